//! Which of the files from the learner's computer join the work.

use redgreen_runner::limits;
use redgreen_runner::source::{decode, is_text, name_problem};

use crate::project::{Document, LocalFiles, Work};

pub(super) struct Intake {
    /// The document's work, with the files that were taken.
    pub(super) work: Work,
    pub(super) taken: Vec<String>,
    /// A sentence for each of the others.
    pub(super) refusals: Vec<String>,
}

pub(super) fn take_in(document: &Document, files: LocalFiles) -> Intake {
    let mut intake = Intake { work: document.work.clone(), taken: Vec::new(), refusals: Vec::new() };
    for (name, bytes) in files {
        match text_of(document, &name, bytes) {
            Ok(text) => {
                intake.work.files.insert(name.clone(), text);
                intake.taken.push(name);
            }
            Err(problem) => intake.refusals.push(format!("{name} was not opened: {problem}.")),
        }
    }
    intake
}

fn text_of(document: &Document, name: &str, bytes: Option<Vec<u8>>) -> Result<String, String> {
    if let Some(problem) = name_problem(name) {
        return Err(problem.into());
    }
    if document.is_readonly(name) {
        return Err("it is not one of the files that you may edit".into());
    }
    match bytes {
        Some(bytes) if is_text(&bytes) => Ok(decode(&bytes)),
        _ => Err(format!("it is not a text file of at most {} MiB", limits::OPENED_FILE / limits::MIB)),
    }
}
