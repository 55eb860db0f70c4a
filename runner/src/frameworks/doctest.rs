//! The table's entry for doctest.

use super::entry::Entry;
use super::packages::DOCTEST;

pub(super) const ENTRY: Entry = Entry::new("doctest", "doctest/doctest.h", &DOCTEST);
