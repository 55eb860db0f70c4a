//! `redgreen check`: proves lessons, and runs the examples in documentation pages.

mod command;
mod examples;
mod origins;
mod report;
mod trial;

pub(super) use command::{Arguments, check};
