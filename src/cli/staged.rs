//! Files that are written whole or not at all.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use super::stop;

/// A file that is written beside its place and then renamed. Devices, pipes and the file that
/// takes the messages are appended to directly.
pub struct Staged {
    temporary: Option<NamedTempFile>,
    target: PathBuf,
}

/// Whether the path names the regular file that is open as `handle`.
pub fn is_open_as(path: &Path, handle: io::Result<Handle>) -> bool {
    path.is_file() && handle.is_ok_and(|handle| Handle::from_path(path).is_ok_and(|other| other == handle))
}

/// The path with links resolved, so that renaming replaces the file and not a link to it.
pub fn resolve(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path).or_else(|error| {
        let missing = error.kind() == io::ErrorKind::NotFound && !path.to_string_lossy().ends_with('/');
        let name = path.file_name().filter(|_| missing).ok_or(error)?;
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let folder = fs::canonicalize(folder.unwrap_or(Path::new(".")))?;
        // A link may lead to a file that is yet to be made. A cycle of links is not `missing`.
        fs::read_link(path).map_or_else(|_| Ok(folder.join(name)), |target| resolve(&folder.join(target)))
    })
}

impl Staged {
    /// Fails if the file could not be written. Dropping the result leaves no trace.
    pub fn new(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        match &existing {
            Some(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Some(metadata) if !metadata.is_file() || is_open_as(path, Handle::stderr()) => {
                return Ok(Self { temporary: None, target: path.into() });
            }
            Some(_) => drop(File::options().append(true).open(path)?),
            None => {}
        }
        let target = resolve(path)?;
        let mut unfinished = stop::unfinished();
        let folder = target.parent().unwrap_or(&target);
        let temporary =
            tempfile::Builder::new().prefix(".latcert-").make_in(folder, |path| File::create_new(path))?;
        unfinished.push(temporary.path().into());
        if let Some(metadata) = existing {
            temporary.as_file().set_permissions(metadata.permissions())?;
        }
        Ok(Self { temporary: Some(temporary), target })
    }

    pub fn open(&self) -> io::Result<File> {
        match &self.temporary {
            Some(temporary) => temporary.as_file().try_clone(),
            None => File::options().append(true).open(&self.target),
        }
    }

    pub fn put_in_place(self) -> io::Result<()> {
        self.temporary
            .map_or(Ok(()), |temporary| temporary.persist(self.target).map(drop).map_err(io::Error::from))
    }
}
