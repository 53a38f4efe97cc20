//! Tests of the public API and of the command. Those that need the search are left out of a build
//! without it.

mod checker;
#[cfg(feature = "search")]
mod command;
mod formats;
#[cfg(feature = "search")]
mod gauss;
#[cfg(feature = "search")]
mod hard;
mod oracle;
#[cfg(feature = "search")]
mod peers;
#[cfg(feature = "search")]
mod reduction;
#[cfg(feature = "search")]
mod rings;
mod run;
mod value_checker;
#[cfg(feature = "search")]
mod values;
mod verify_command;
#[cfg(feature = "search")]
mod volumes;
