//! The grader, in two steps. [`gather`] builds and runs a learner's work, and notes what happened as
//! [`evidence`]. [`mark`] turns that into a grade, and decides every point and word.

mod evidence;
mod fair_host;
mod gather;
mod mark;
mod verdict;

use redgreen_runner::{Host, HostError};

pub(crate) use fair_host::FairHost;
#[cfg(feature = "authoring")]
pub(crate) use gather::discover;
#[cfg(feature = "authoring")]
pub(crate) use mark::Allocation;
pub use verdict::{Goal, Grade, Item, Penalty, Unchecked, Wording, rounded};

use crate::lesson::Lesson;
use crate::texts::Texts;

/// Grades `work`. The learner's copies of files that they may not edit count for nothing, and a header or
/// source that the lesson does not ask for counts only if another file needs it.
///
/// An error is this machine's trouble, and says nothing of the work.
pub async fn grade(host: &impl Host, lesson: &Lesson, work: &Texts) -> Result<Grade, HostError> {
    let host = FairHost::new(host, work);
    let evidence = gather::gather(&host, lesson, work).await?;
    host.rule_out_slow_machine(lesson).await?;
    Ok(mark::mark(lesson, &evidence))
}
