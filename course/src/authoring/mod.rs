//! From a lesson's folder to a [`Lesson`](crate::Lesson), and from that to what a site may show of it.

mod archive;
mod assembly;
mod check;
mod check_mutants;
mod deployment;
mod example_run;
mod findings;
mod folder;
pub mod handout;
mod html;
mod manifest;
mod markdown;
mod mistake;
mod mutants;
mod publish;
mod required;
mod stored_lesson;

pub use archive::{read_all, zip};
pub use assembly::{Assembly, Publication, untouched_project};
pub use check::check_lesson;
pub use example_run::{Outcome, run_example};
pub use findings::Findings;
pub use folder::{is_clutter, lesson_id, read_lesson};
pub use html::{is_image, lesson_html, standalone_html};
pub use manifest::{
    CourseManifest, LIBRARY_MANIFEST, LibraryManifest, OnLine, read_course, read_library_manifest,
};
pub use markdown::{Example, examples, render_markdown};
pub use mistake::Mistake;
pub use mutants::solution_campaign;
pub use publish::{Reach, exposure_warnings, publish, publish_for};
pub use required::find_required_tests;
