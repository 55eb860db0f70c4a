//! The grader, in two steps. [`gather`] builds and runs a learner's work, and notes what happened as
//! [`evidence`]. [`mark`] turns that into a grade, and decides every point and word.

mod evidence;
mod gather;
mod mark;
mod verdict;

use redgreen_runner::{Host, HostError};

#[cfg(feature = "authoring")]
pub(crate) use gather::discover;
#[cfg(feature = "authoring")]
pub(crate) use mark::Allocation;
pub use verdict::{Goal, Grade, Item, Penalty, Wording};

use crate::lesson::Lesson;
use crate::texts::Texts;

/// Grades `work`. The learner's copies of files that they may not edit count for nothing, and a header or
/// source that the lesson does not ask for counts only if another file needs it.
pub async fn grade(host: &impl Host, lesson: &Lesson, work: &Texts) -> Result<Grade, HostError> {
    let evidence = gather::gather(host, lesson, work).await?;
    Ok(mark::mark(lesson, &evidence))
}
