//! An assignment in a course system: its points, its students and their marks.

use std::collections::BTreeMap;

/// An assignment in a course system, as it was when the instructor exported it.
#[derive(Debug)]
pub struct Gradebook {
    pub(in crate::class) source: Source,
    /// What full marks are worth there.
    pub(in crate::class) points: f64,
    pub(in crate::class) participants: Vec<Participant>,
}

#[derive(Debug)]
pub(in crate::class) enum Source {
    Canvas {
        /// The assignment's name and its ID, by which Canvas finds it.
        column: String,
    },
    Moodle,
}

/// A student in a course system.
#[derive(Clone, Debug, Default)]
pub(in crate::class) struct Participant {
    pub(in crate::class) id: String,
    pub(in crate::class) name: String,
    /// Only where Moodle's students hand in as groups.
    pub(in crate::class) group: Option<String>,
    /// As it is written: it may be a letter, or Canvas's `EX` for excused.
    pub(in crate::class) mark: Option<String>,
    /// Moodle's "Last modified (grade)".
    pub(in crate::class) modified: String,
    pub(in crate::class) comment: String,
    pub(in crate::class) is_locked: bool,
}

/// The participants, by their groups.
pub(in crate::class) struct Groups<'a>(BTreeMap<String, Vec<&'a Participant>>);

impl Gradebook {
    pub(in crate::class) fn groups(&self) -> Groups<'_> {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for participant in &self.participants {
            if let Some(group) = &participant.group {
                groups.entry(name_in_download(group)).or_default().push(participant);
            }
        }
        Groups(groups)
    }
}

impl<'a> Groups<'a> {
    /// The members of each group that a download may call `name`.
    pub(in crate::class) fn members(&self, name: &str) -> &[&'a Participant] {
        self.0.get(&name_in_download(name)).map_or(&[], Vec::as_slice)
    }
}

/// What is sure to be left of a name once Moodle has made a file's name of it.
pub(in crate::class) fn name_in_download(name: &str) -> String {
    let is_dropped = |c: char| c.is_whitespace() || "&<>\"`|':\\/*?_.\u{fffd}".contains(c);
    // Moodle escapes `&` as in HTML, and then drops the `&`.
    name.replace("amp;", "").replace(is_dropped, "")
}
