//! `lesson.toml`, `course.toml` and `redgreen.toml`.

mod course;
mod file;
mod lesson;
mod library;
mod prose;
mod rules;

pub use course::{CourseManifest, read_course};
pub(super) use file::ManifestFile;
pub(super) use lesson::LessonManifest;
pub use library::{LIBRARY_MANIFEST, LibraryManifest, OnLine, read_library_manifest};
pub(super) use rules::{SECONDS, read_lesson_manifest};
