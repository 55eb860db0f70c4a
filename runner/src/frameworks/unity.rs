//! The table's entry for Unity.

use super::entry::Entry;
use super::packages::UNITY;

pub(super) const ENTRY: Entry = Entry::new("Unity", "unity.h", &UNITY);
