//! This computer: its files, cache, cores and terminal.

pub(crate) mod address_space;
pub(crate) mod cache_folder;
pub(crate) mod checksums;
pub(crate) mod files;
pub(crate) mod lost_output;
pub(crate) mod objects;
pub(crate) mod parallel;
pub(crate) mod stages;
pub(crate) mod stdin;
pub(crate) mod terminal;
pub(crate) mod watch;
pub(crate) mod writing;
