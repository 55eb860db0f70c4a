//! The exports that are under way. A worker makes them, since only the compiler can tell a project's layout.

use std::collections::BTreeMap;

use redgreen_course::Texts;
use redgreen_protocol::{Job, Task, Update};

#[derive(Debug)]
pub(crate) enum ExportEffect {
    /// The compiler could not be had, or gave up. The work must still get out, so this job does without it.
    Submit(Box<Job>),
    Download {
        name: String,
        files: Texts,
    },
    Complain(String),
}

#[derive(Default)]
pub(crate) struct Exporting {
    /// By their IDs. Each has its own files, since another project may be open when it ends.
    jobs: BTreeMap<u32, Job>,
}

impl Exporting {
    pub(crate) fn is_under_way(&self) -> bool {
        !self.jobs.is_empty()
    }

    pub(crate) fn started(&mut self, id: u32, job: Job) {
        self.jobs.insert(id, job);
    }

    /// Hears the last update of any job.
    pub(crate) fn hear_end(&mut self, id: u32, update: &Update) -> Option<ExportEffect> {
        let mut job = self.jobs.remove(&id)?;
        let Task::Export(export) = &mut job.task else { return None };
        Some(match update {
            Update::Exported(Ok(files)) => {
                ExportEffect::Download { name: export.name.clone(), files: files.clone() }
            }
            Update::Exported(Err(problem)) => ExportEffect::Complain(problem.clone()),
            _ if export.asks_compiler => {
                export.asks_compiler = false;
                ExportEffect::Submit(Box::new(job))
            }
            Update::Failed(reason) => ExportEffect::Complain(reason.clone()),
            _ => ExportEffect::Complain("The export was stopped. Try again.".into()),
        })
    }
}

#[cfg(test)]
mod tests {
    use redgreen_protocol::Export;

    use super::*;

    fn job(name: &str) -> Job {
        Job {
            task: Task::Export(Export { name: name.into(), program_tests: Vec::new(), asks_compiler: true }),
            files: [(name.into(), String::new())].into(),
            settings: Default::default(),
            roles: Default::default(),
            coverage: false,
            compiled: None,
            surroundings: None,
            library: None,
        }
    }

    #[test]
    fn an_export_that_fails_is_tried_once_more_with_its_own_files_and_no_compiler() {
        let offline = Update::Failed("offline".into());
        let mut exporting = Exporting::default();
        exporting.started(1, job("a"));
        assert!(exporting.hear_end(7, &offline).is_none());
        let Some(ExportEffect::Submit(again)) = exporting.hear_end(1, &offline) else { panic!() };
        assert!(matches!(again.task, Task::Export(Export { asks_compiler: false, .. })));
        assert_eq!(again.files, job("a").files);
        exporting.started(2, *again);
        assert!(matches!(exporting.hear_end(2, &offline), Some(ExportEffect::Complain(_))));
        assert!(!exporting.is_under_way());
    }

    #[test]
    fn a_second_export_does_not_drop_the_first() {
        let mut exporting = Exporting::default();
        exporting.started(1, job("a"));
        exporting.started(2, job("b"));
        for (id, expected) in [(1, "a"), (2, "b")] {
            let effect = exporting.hear_end(id, &Update::Exported(Ok(Texts::new())));
            assert!(matches!(effect, Some(ExportEffect::Download { name, .. }) if name == expected));
        }
    }
}
