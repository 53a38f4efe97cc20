//! Arithmetic whose results are proved to contain the true value. Trusted.
#![forbid(unsafe_code)]

mod interval;

pub(crate) use interval::Interval;
