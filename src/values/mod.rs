//! Real numbers to any number of digits, each with a certificate. Not trusted: this chooses the
//! precision and the claim, and the checker proves it.

mod enclosed;
mod quantity;
mod spectrum;

pub use enclosed::Enclosed;
pub use quantity::{Listing, Quantity};
pub use spectrum::{Spectrum, SpectrumMethod};
