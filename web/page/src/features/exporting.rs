//! An export that is under way. A worker makes it, since only the compiler can tell a project's layout.

use redgreen_course::Texts;
use redgreen_protocol::{Export, Update};

#[derive(Debug, PartialEq)]
pub(crate) enum ExportEffect {
    /// The compiler could not be had, or gave up. The work must still get out.
    TryWithoutCompiler(Export),
    Download {
        name: String,
        files: Texts,
    },
    Complain(String),
}

#[derive(Default)]
pub(crate) struct Exporting {
    under_way: Option<(u32, Export)>,
}

impl Exporting {
    pub(crate) fn is_under_way(&self) -> bool {
        self.under_way.is_some()
    }

    pub(crate) fn started(&mut self, job: u32, export: Export) {
        self.under_way = Some((job, export));
    }

    /// Hears the last update of any job.
    pub(crate) fn hear_end(&mut self, job: u32, update: &Update) -> Option<ExportEffect> {
        let (_, export) = self.under_way.take_if(|(own, _)| *own == job)?;
        Some(match update {
            Update::Exported(Ok(files)) => ExportEffect::Download { name: export.name, files: files.clone() },
            Update::Exported(Err(problem)) => ExportEffect::Complain(problem.clone()),
            _ if export.asks_compiler => {
                ExportEffect::TryWithoutCompiler(Export { asks_compiler: false, ..export })
            }
            Update::Failed(reason) => ExportEffect::Complain(reason.clone()),
            _ => ExportEffect::Complain("The export was stopped. Try again.".into()),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_export_that_fails_is_tried_once_more_without_the_compiler() {
        let export = |asks_compiler| Export { name: "a".into(), program_tests: Vec::new(), asks_compiler };
        let offline = Update::Failed("offline".into());
        let mut exporting = Exporting::default();
        exporting.started(1, export(true));
        assert_eq!(exporting.hear_end(7, &offline), None);
        assert_eq!(exporting.hear_end(1, &offline), Some(ExportEffect::TryWithoutCompiler(export(false))));
        exporting.started(2, export(false));
        assert_eq!(exporting.hear_end(2, &offline), Some(ExportEffect::Complain("offline".into())));
        assert!(!exporting.is_under_way());
    }
}
