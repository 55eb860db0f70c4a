//! The texts of an example that its reader does not see.

pub(super) const HIDDEN_FOLDER: &str = ".hidden/";
pub(super) const IN_HIDDEN_LINE: &str =
    "This line is not shown in the example, and runs with it. It may expect other code than there is now.";

/// A text of an example that is none of the reader's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The library's prelude.
    Prelude,
    /// A block that it continues, by its index in [`earlier`](super::Surroundings::earlier).
    Earlier(usize),
    /// The hidden lines at its start.
    Before,
    /// The hidden lines at its end.
    After,
}

impl Source {
    /// Its name in the project, and so in messages. No file of a reader's starts with a dot.
    pub fn path(self) -> String {
        match self {
            Self::Prelude => format!("{HIDDEN_FOLDER}prelude.h"),
            Self::Earlier(index) => format!("{HIDDEN_FOLDER}earlier-block-{}.h", index + 1),
            Self::Before => format!("{HIDDEN_FOLDER}first-lines.h"),
            Self::After => format!("{HIDDEN_FOLDER}last-lines.h"),
        }
    }
}
