//! The text of a submitted file.

use redgreen_runner::encoding;
use redgreen_runner::limits::MIB;
use redgreen_runner::source::{decode, is_text};

use crate::class::upload::Upload;
use crate::lesson::Lesson;

/// The most bytes that one submitted file may have, once expanded.
const FILE_LIMIT: usize = MIB;

pub(super) struct Decoded {
    pub(super) text: String,
    /// The encoding that was assumed, if that needs saying.
    pub(super) note: Option<String>,
}

pub(super) fn read_text(file: &Upload) -> Result<Decoded, String> {
    let bytes = file.read(FILE_LIMIT)?;
    if !is_text(&bytes) {
        return Err(format!("{} is not a text file", file.path));
    }
    let mut files = [(file.path.clone(), bytes.into())].into();
    let assumptions =
        encoding::to_unicode(&mut files, |_| true).map_err(|ambiguity| ambiguity.to_string())?;
    Ok(Decoded { text: decode(&files[&file.path]), note: assumptions.first().map(ToString::to_string) })
}

/// Whether `text` is that of the starter's file at `path`, but for white space.
pub(crate) fn is_starters(lesson: &Lesson, path: &str, text: &str) -> bool {
    lesson.starter.get(path).is_some_and(|starter| starter.split_whitespace().eq(text.split_whitespace()))
}
