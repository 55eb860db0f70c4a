//! "It works on my machine": the notes on a failure that may come from how this platform differs from a desktop.
//!
//! A note needs evidence from the run, since one on an unrelated failure sends the reader the wrong way.

mod case;
mod width;

use redgreen_engine::{Circumstances, Part, PlatformNote};

use self::case::Case;
use crate::link::SourceMap;

/// The enums that the glue shares with these files, as headers in `engine/guest/src/platform`.
pub const PLATFORM_HEADERS: [(&str, &str); 2] = [
    ("src/platform/differences.h", redgreen_engine::DIFFERENCES_HEADER),
    ("src/platform/width_causes.h", width::CPP_HEADER),
];

/// `part` has its hint already. A note on the same mistake would only repeat that.
pub(super) fn notes(part: &Part, circumstances: &Circumstances<'_>, map: &SourceMap) -> Vec<PlatformNote> {
    let mut notes = width::notes(&Case { part, circumstances, map });
    notes.retain(|note| part.mistake.as_deref() != Some(note.difference.id()));
    notes
}
