//! "It works on my machine": the notes on a failure that may come from how this platform differs from a desktop.
//!
//! A note needs two things: the test did what differs, and the failure looks as that would make it look. One on an
//! unrelated failure sends the reader the wrong way.

mod case;
mod files;
mod library;
mod locale;
mod order;
mod random;
mod sides;

use std::sync::{Arc, OnceLock};

use redgreen_engine::{Circumstances, Part, PlatformNote};

use self::case::Case;
use crate::link::{SourceMap, Uses};

/// The enums that the glue shares with these files, as headers in `engine/guest/src/platform`.
pub const PLATFORM_HEADERS: [(&str, &str); 2] = [
    ("src/platform/differences.h", redgreen_engine::DIFFERENCES_HEADER),
    ("src/platform/platform_causes.h", crate::sandbox::CAUSES_HEADER),
];

/// A loop can fail any number of times, and only a test's first failures are looked into.
const FAILURE_LIMIT: usize = 16;

const TOPICS: [fn(&Case<'_>) -> Option<PlatformNote>; 9] = [
    files::line_ends,
    files::file_name,
    locale::missing,
    random::recorded,
    order::unordered,
    order::equal_elements,
    library::hash,
    library::capacity,
    library::text,
];

/// Finds the notes for one program's failures.
pub(super) struct Annotator {
    map: Arc<SourceMap>,
    uses: OnceLock<Uses>,
}

impl Annotator {
    pub(super) fn new(map: Arc<SourceMap>) -> Self {
        Self { map, uses: OnceLock::new() }
    }

    pub(super) fn notes(&self, part: &Part, circumstances: &Circumstances<'_>) -> Vec<PlatformNote> {
        if circumstances.earlier_failures >= FAILURE_LIMIT {
            return Vec::new();
        }
        let case = Case::new(part, circumstances, &self.map, &self.uses);
        TOPICS.iter().filter_map(|topic| topic(&case)).collect()
    }
}
