//! The words for what the glue's own checks find. Each file has some kinds, with the enum of their causes.

mod algorithms;
mod c_library;
mod containers;
mod objects;
mod values;
mod wording;

use redgreen_engine::{Location, Part, Severity};

use self::wording::{Scene, Wording};
use super::table::hint_of;
use crate::link::SourceMap;
use crate::sandbox::{Frame, Misuse};

/// The enums that the glue shares with these files, as headers in `engine/guest/src/misuse`.
pub const MISUSE_HEADERS: [(&str, &str); 6] = [
    ("src/misuse/check_kinds.h", crate::check_kind::CPP_HEADER),
    ("src/misuse/algorithm_causes.h", algorithms::CPP_HEADER),
    ("src/misuse/c_library_causes.h", c_library::CPP_HEADER),
    ("src/misuse/container_causes.h", containers::CPP_HEADER),
    ("src/misuse/object_causes.h", objects::CPP_HEADER),
    ("src/misuse/value_causes.h", values::CPP_HEADER),
];

/// `location` is the user's innermost line among `frames`.
pub(super) fn mistake(
    misuse: &Misuse,
    location: Option<Location>,
    frames: &[Frame],
    map: &SourceMap,
) -> Part {
    let scene = Scene { misuse, location: location.as_ref(), frames, map };
    let topics = [values::words, objects::words, c_library::words, containers::words, algorithms::words];
    let id = misuse.kind.id();
    // Only a damaged or forged report lacks the details of its cause.
    let wording = topics.iter().find_map(|words| words(&scene));
    let wording = wording.unwrap_or_else(|| Wording::new(format!("This fails the check {id}.")));
    let mut part = Part {
        hint: wording.hint.or_else(|| hint_of(id)),
        mistake: Some(id.into()),
        ..Part::new(Severity::Fatal, location, wording.message)
    };
    for note in wording.notes {
        part.add_note(note);
    }
    part
}
