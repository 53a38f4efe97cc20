//! The certificate format, as serde types. Trusted; it holds no mathematics.
#![forbid(unsafe_code)]

mod algebra;
mod blocks;
mod enclosure;
mod gauss;
mod growth;
mod hnf;
mod json;
mod limits;
mod lll;
mod matrix;
mod number;
mod numeric;
mod objects;
mod ring;
mod spelled;
mod symmetric;
mod vectors;

use std::io;

use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

pub use algebra::{Algebra, Ramification};
pub(crate) use algebra::{Curve, OrderClaim, OrderWitness, Place, SplitClaim, SplitWitness};
pub use enclosure::Enclosure;
pub(crate) use enclosure::{End, magnitude, shifted};
pub(crate) use gauss::GaussClaim;
use gauss::NoWitness;
use growth::Growth;
pub(crate) use hnf::{HnfClaim, HnfWitness};
pub(crate) use json::{Fields, List, Row, Stack};
pub use limits::{Limit, SettingError};
pub(crate) use lll::{LllClaim, LllWitness};
pub(crate) use matrix::MatrixBuilder;
pub use matrix::{Matrix, MatrixError};
pub(crate) use number::is_number;
pub use number::{Number, NumberError};
pub(crate) use numeric::{OperatorWitness, QuantityClaim, SpectrumClaim, Whole};
use objects::Object;
pub use ring::{Ring, UnknownRing};
pub(crate) use symmetric::{CovariantWitness, Projection, Shape, SymmetricClaim, SymmetricWitness};
pub use symmetric::{Group, UnknownGroup};
pub(crate) use vectors::{
    BallClaim, BasisWitness, BoundClaim, CvpClaim, InvariantsClaim, InvariantsWitness, Ranks, SvpClaim,
};

const FORMAT: &str = "latcert";
const VERSION: u64 = 1;

/// A claim and the hints for checking it. Holding one proves nothing until [`verify`](crate::verify())
/// has accepted it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate(pub(crate) Body);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Body {
    Lll(LllClaim, LllWitness),
    Gauss(GaussClaim),
    Hnf(HnfClaim, HnfWitness),
    Svp(SvpClaim, BasisWitness),
    Cvp(CvpClaim, BasisWitness),
    Ball(BallClaim, BasisWitness),
    Bound(BoundClaim, BasisWitness),
    Invariants(Box<InvariantsClaim>, Box<InvariantsWitness>),
    Symmetric(SymmetricClaim, SymmetricWitness),
    Period(SymmetricClaim),
    Covariant(SymmetricClaim, CovariantWitness),
    Split(Box<SplitClaim>, SplitWitness),
    Order(OrderClaim, OrderWitness),
    Spectrum(SpectrumClaim, OperatorWitness),
    Constant(QuantityClaim, OperatorWitness),
    Density(QuantityClaim, OperatorWitness),
    Volume(QuantityClaim, OperatorWitness),
}

/// Why bytes are not a [`Certificate`]. The text names the cause and its line and column.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// The bytes do not follow the format, or use a version or a kind that is not known.
    #[error("{0}")]
    Malformed(String),
    /// Something in the certificate is past a [`Limit`].
    #[error("{0}")]
    Limit(String),
}

impl From<serde_json::Error> for FormatError {
    fn from(error: serde_json::Error) -> Self {
        let mut message = error.to_string();
        // serde quotes the offending text in full. Its position comes last and is kept.
        if message.len() > 400 {
            let mut cut = (200..message.len() - 150).filter(|&at| message.is_char_boundary(at));
            if let (Some(from), Some(to)) = (cut.next(), cut.next_back()) {
                message.replace_range(from..to, "...");
            }
        }
        if message.starts_with(limits::PAST_LIMIT) { Self::Limit(message) } else { Self::Malformed(message) }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Envelope<C, W> {
    format: String,
    version: u64,
    kind: String,
    claim: C,
    witness: W,
}

fn read<C: DeserializeOwned, W: DeserializeOwned>(
    json: &[u8],
    body: fn(C, W) -> Body,
) -> Result<Certificate, FormatError> {
    let Envelope { claim, witness, .. } = serde_json::from_slice(json)?;
    Ok(Certificate(body(claim, witness)))
}

fn write<C: Serialize, W: Serialize>(
    (out, laid_out): (&mut dyn io::Write, bool),
    kind: &str,
    claim: C,
    witness: W,
) -> io::Result<()> {
    let envelope = Envelope { format: FORMAT.into(), version: VERSION, kind: kind.into(), claim, witness };
    json::write(&envelope, laid_out, out)
}

impl Certificate {
    /// Reads a certificate from JSON in UTF-8.
    ///
    /// # Errors
    /// Unknown or repeated fields, unknown kinds and versions, and sizes past a [`Limit`] are refused.
    pub fn from_json(json: &[u8]) -> Result<Self, FormatError> {
        Limit::FileSize.check(json.len() as u64).map_err(|limit| FormatError::Limit(limit.to_string()))?;
        let json = json.strip_prefix("\u{feff}".as_bytes()).unwrap_or(json);
        let malformed = |message| Err(FormatError::Malformed(message));
        if !json.trim_ascii_start().starts_with(b"{") {
            return malformed("not a certificate: expected a JSON object in UTF-8".into());
        }
        let head: Envelope<Object<IgnoredAny>, Object<IgnoredAny>> = serde_json::from_slice(json)?;
        if head.format != FORMAT {
            return malformed(format!("the format is `{:.40}`, not `{FORMAT}`", head.format));
        }
        if head.version != VERSION {
            return malformed(format!(
                "unknown format version {}; this release reads version {VERSION}",
                head.version
            ));
        }
        if growth::is_possible(json) {
            serde_json::from_slice::<Envelope<Growth, Growth>>(json)?;
        }
        match head.kind.as_str() {
            "lll" => read(json, Body::Lll),
            "gauss" => read(json, |claim, NoWitness {}| Body::Gauss(claim)),
            "hnf" => read(json, Body::Hnf),
            "svp" => read(json, Body::Svp),
            "cvp" => read(json, Body::Cvp),
            "ball" => read(json, Body::Ball),
            "bound" => read(json, Body::Bound),
            "invariants" => read(json, Body::Invariants),
            "symmetric" => read(json, Body::Symmetric),
            "period" => read(json, |claim, NoWitness {}| Body::Period(claim)),
            "covariant" => read(json, Body::Covariant),
            "split" => read(json, Body::Split),
            "order" => read(json, Body::Order),
            "spectrum" => read(json, Body::Spectrum),
            "constant" => read(json, Body::Constant),
            "density" => read(json, Body::Density),
            "volume" => read(json, Body::Volume),
            kind => malformed(format!("unknown kind `{kind:.40}`")),
        }
    }

    /// Writes the certificate as JSON, a matrix row to a line.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write_json(&self, mut out: impl io::Write) -> io::Result<()> {
        self.write((&mut out, true))
    }

    /// Writes the certificate as JSON on one line, so that a file can hold many.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn write_json_line(&self, mut out: impl io::Write) -> io::Result<()> {
        self.write((&mut out, false))
    }

    fn write(&self, out: (&mut dyn io::Write, bool)) -> io::Result<()> {
        match &self.0 {
            Body::Lll(claim, witness) => write(out, "lll", claim, witness),
            Body::Gauss(claim) => write(out, "gauss", claim, NoWitness {}),
            Body::Hnf(claim, witness) => write(out, "hnf", claim, witness),
            Body::Svp(claim, witness) => write(out, "svp", claim, witness),
            Body::Cvp(claim, witness) => write(out, "cvp", claim, witness),
            Body::Ball(claim, witness) => write(out, "ball", claim, witness),
            Body::Bound(claim, witness) => write(out, "bound", claim, witness),
            Body::Invariants(claim, witness) => write(out, "invariants", claim, witness),
            Body::Symmetric(claim, witness) => write(out, "symmetric", claim, witness),
            Body::Period(claim) => write(out, "period", claim, NoWitness {}),
            Body::Covariant(claim, witness) => write(out, "covariant", claim, witness),
            Body::Split(claim, witness) => write(out, "split", claim, witness),
            Body::Order(claim, witness) => write(out, "order", claim, witness),
            Body::Spectrum(claim, witness) => write(out, "spectrum", claim, witness),
            Body::Constant(claim, witness) => write(out, "constant", claim, witness),
            Body::Density(claim, witness) => write(out, "density", claim, witness),
            Body::Volume(claim, witness) => write(out, "volume", claim, witness),
        }
    }

    /// The ring that the matrices of the claim are over.
    pub fn ring(&self) -> Ring {
        match &self.0 {
            Body::Lll(LllClaim { ring, .. }, _) | Body::Gauss(GaussClaim { ring, .. }) => *ring,
            Body::Period(_) => Ring::Gaussian,
            _ => Ring::Integers,
        }
    }

    /// The matrix that the claim is about, if it is about one. Of a projection, it is the original.
    pub fn input(&self) -> Option<&Matrix> {
        match &self.0 {
            Body::Lll(claim, _) => Some(&claim.input),
            Body::Gauss(claim) => Some(&claim.input),
            Body::Hnf(claim, _) => Some(&claim.input),
            Body::Svp(claim, _) => Some(&claim.input),
            Body::Cvp(claim, _) => Some(&claim.input),
            Body::Ball(claim, _) => Some(&claim.input),
            Body::Bound(claim, _) => Some(&claim.input),
            Body::Invariants(claim, _) => Some(&claim.input),
            Body::Symmetric(claim, _) | Body::Period(claim) | Body::Covariant(claim, _) => {
                Some(claim.projection.as_ref().map_or(&claim.input, |projection| &projection.original))
            }
            _ => None,
        }
    }

    /// The algebra that the claim is about, if it is about one.
    pub fn algebra(&self) -> Option<&Algebra> {
        match &self.0 {
            Body::Split(claim, _) => Some(&claim.structure_constants),
            Body::Order(claim, _) => Some(&claim.structure_constants),
            _ => None,
        }
    }
}
