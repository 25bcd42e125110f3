//! The reader.

#[path = "../common/mod.rs"]
mod common;

mod notations;
mod refusals;
