//! Tests of the public API and of the command. Those that need the search are left out of a build
//! without it.

mod algebra_checker;
#[cfg(feature = "search")]
mod algebras;
mod alterations;
mod catalogue_checker;
mod checker;
#[cfg(feature = "search")]
mod command;
mod enumeration_checker;
#[cfg(feature = "search")]
mod families;
mod formats;
#[cfg(feature = "search")]
mod gauss;
#[cfg(feature = "search")]
mod hard;
#[cfg(feature = "search")]
mod hermite;
mod hnf_checker;
mod limits;
#[cfg(feature = "search")]
mod manual;
mod operator_checker;
mod oracle;
#[cfg(feature = "search")]
mod peers;
#[cfg(feature = "search")]
mod reduction;
#[cfg(feature = "search")]
mod rings;
mod rules;
mod run;
#[cfg(feature = "search")]
mod streams;
#[cfg(feature = "search")]
mod symmetric;
mod symmetric_checker;
mod value_checker;
#[cfg(feature = "search")]
mod values;
mod vector_checker;
#[cfg(feature = "search")]
mod vectors;
mod verify_command;
#[cfg(feature = "search")]
mod volumes;
