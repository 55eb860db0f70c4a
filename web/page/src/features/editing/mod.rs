//! The open document, and changes to its files.

mod file_names;
mod local_files;
mod open_document;

pub(crate) use file_names::Naming;
pub(crate) use open_document::{EditEffect, EditMessage, OpenDocument};
