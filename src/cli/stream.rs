//! Runs a command on the lattice in a file, or on each of a stream of lattices.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use latcert::{Certificate, Matrix, Ring, Statement};

use super::failure::Failure;
use super::input::{self, Vectors};
use super::matrices::Layout;
use super::output::{self, Content};
use super::pieces::{self, Contents, Kind, Piece, Pieces};
use super::staged::Staged;
use super::{awake, ordered, progress, stop, terminal};

/// Where the answer for one lattice goes.
pub struct Sink<'a> {
    layout: &'a Layout,
    transform: Option<&'a Path>,
    /// In a stream, the text for each output.
    texts: Option<Vec<Vec<u8>>>,
}

impl<'a> Sink<'a> {
    pub fn new(layout: &'a Layout, transform: Option<&'a Path>) -> Self {
        Self { layout, transform, texts: None }
    }

    /// False in a stream, where nothing is said about each lattice.
    pub fn is_alone(&self) -> bool {
        self.texts.is_none()
    }

    pub fn deliver(
        &mut self,
        proof: (&Certificate, &Statement),
        result: Content,
        transform: Option<Content>,
    ) -> Result<(), Failure> {
        let (destinations, further) = (&self.layout.destinations, self.transform.zip(transform));
        let Some(texts) = &mut self.texts else { return destinations.deliver(proof, result, further) };
        let json: Content = &|out| proof.0.write_json_line(out);
        let gap = self.layout.gap();
        for (path, (content, gap)) in destinations.parts(
            (json, ""),
            (result, gap),
            further.map(|(path, content)| (path, (content, gap))),
        ) {
            let mut text = Vec::new();
            content(&mut text).map_err(output::failure(path))?;
            text.extend(gap.bytes());
            texts.push(text);
        }
        Ok(())
    }

    /// Gives `job` each matrix of the file, with vectors as rows.
    pub fn fill(
        mut self,
        path: &Path,
        (vectors, ring): (Vectors, Ring),
        job: impl Fn(Matrix, &mut Sink) -> Result<(), Failure> + Sync,
    ) -> Result<(), Failure> {
        match pieces::open(path, Kind::Matrices)? {
            Contents::One(bytes) => awake::during(|| {
                let file = input::parse(path, &bytes, ring)?;
                drop(bytes);
                job(input::oriented(file, vectors, ring, Some(path)), &mut self)
            }),
            Contents::Many(pieces) => self.stream(pieces, &|piece| {
                let mut sink = Sink { texts: Some(Vec::new()), ..self };
                job(piece.matrix(path, vectors, ring)?, &mut sink)
                    .map_err(|failure| piece.blame(path, failure))?;
                Ok(sink.texts.unwrap_or_default())
            }),
        }
    }

    fn stream(
        &self,
        pieces: Pieces,
        job: &(dyn Fn(Piece) -> Result<Vec<Vec<u8>>, Failure> + Sync),
    ) -> Result<(), Failure> {
        if self.layout.is_binary() {
            return Err(Failure::bad_input("npy holds one matrix, and this is a stream of many"));
        }
        let paths = self.layout.destinations.parts((), (), self.transform.map(|path| (path, ())));
        let mut outlets = paths.map(|(path, ())| Outlet::new(path)).collect::<Result<Vec<_>, _>>()?;
        let mut count = 0u64;
        let take = |texts: Result<Vec<Vec<u8>>, Failure>| {
            let write = |(outlet, text): (&mut Outlet, Vec<u8>)| outlet.write(&text, outlet.file.is_none());
            let written = texts.and_then(|texts| outlets.iter_mut().zip(texts).try_for_each(write));
            if written.is_err() || outlets.iter().all(|outlet| outlet.writer.is_none()) {
                stop::now(written.err());
            }
            count += 1;
            progress::show(format_args!("{count} lattices are proved"));
        };
        ordered::for_each(pieces, |piece| job(piece?), take);
        outlets.iter_mut().try_for_each(|outlet| outlet.write(&[], true))?;
        output::put_in_place(
            outlets.into_iter().filter_map(|outlet| Some((outlet.path, outlet.file?))).collect(),
        )?;
        terminal::say("proved", &format!("the result for each of the {count} lattices"));
        Ok(())
    }
}

/// One output of a stream.
struct Outlet<'a> {
    path: &'a Path,
    /// Nothing once the reader of standard output has stopped listening.
    writer: Option<BufWriter<Box<dyn Write + Send>>>,
    file: Option<Staged>,
}

impl<'a> Outlet<'a> {
    fn new(path: &'a Path) -> Result<Self, Failure> {
        let file = (!output::is_printed(path))
            .then(|| Staged::new(path))
            .transpose()
            .map_err(output::failure(path))?;
        let writer: Box<dyn Write + Send> = match &file {
            Some(file) => Box::new(file.open().map_err(output::failure(path))?),
            None => Box::new(io::stdout()),
        };
        Ok(Self { path, writer: Some(BufWriter::with_capacity(1 << 16, writer)), file })
    }

    fn write(&mut self, text: &[u8], flush: bool) -> Result<(), Failure> {
        let Some(writer) = &mut self.writer else { return Ok(()) };
        match writer.write_all(text).and_then(|()| if flush { writer.flush() } else { Ok(()) }) {
            Ok(()) => Ok(()),
            Err(error) if self.file.is_some() => Err(output::failure(self.path)(error)),
            Err(error) => {
                self.writer = None;
                terminal::unless_closed(error)
            }
        }
    }
}
