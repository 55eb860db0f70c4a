//! `redgreen grade`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use pollster::block_on;
use redgreen_course::Grade;

use crate::course::LessonFolder;
use crate::gradebook::{self, Format, Row};
use crate::{NativeHost, parallel, submission, terminal};

pub(super) fn grade(lesson: &Path, submissions: &[PathBuf], format: Format) -> Result<()> {
    ensure!(
        format != Format::Gradescope || submissions.len() == 1,
        "Gradescope's format is for one submission at a time"
    );
    let (folder, host) = (LessonFolder::read(lesson)?, NativeHost::new()?);
    let lesson = folder.load(&host)?;
    // This builds the lesson's own files once, and keeps a broken lesson from giving a class zeros.
    let solution = block_on(redgreen_course::grade(&host, &lesson, &lesson.solution))?;
    ensure!(
        solution.passed(),
        "the lesson's own solution does not get full marks: see `redgreen check {}`",
        folder.path.display()
    );
    let bar = terminal::progress("Grading", submissions.len());
    let rows = parallel::map(submissions, |path| {
        let grade = submission::read(&lesson, path)
            .and_then(|work| Ok(block_on(redgreen_course::grade(&host, &lesson, &work))?));
        let error = grade.as_ref().err().map(|error| format!("{error:#}"));
        bar.inc(1);
        Row {
            name: path.display().to_string(),
            error,
            grade: grade.unwrap_or(Grade { max_score: lesson.points, ..Grade::default() }),
        }
    });
    drop(bar);
    terminal::print(&gradebook::render(format, &lesson, &rows)?);
    Ok(())
}
