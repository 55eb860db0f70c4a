//! What the page tells the `<redgreen-playground>` around it, and the files that a script has set there.

use redgreen_engine::Status;
use serde_json::json;

use crate::document::{Document, Work};
use crate::results::Ending;
use crate::state::{Mode, State};

impl State {
    /// A script's files are not the reader's work, so they are not saved over it.
    pub(crate) fn take_script_files(&mut self) {
        let Some(files) = self.script_files.take_if(|_| self.awaited_lesson.is_none()) else { return };
        let document = self.document.get_or_insert_with(|| {
            Document::new("embed".into(), Work { files: files.clone(), ..Work::default() })
        });
        document.work.files =
            document.lesson.as_ref().map_or(files.clone(), |lesson| lesson.with_work(&files));
        document.settle();
        self.notice = None;
        self.applied = None;
        self.results.is_stale = true;
        self.can_fix = false;
        self.stepping = None;
        self.tell_files();
    }

    pub(crate) fn tell_files(&self) {
        if let Some(document) = self.document.as_ref().filter(|_| self.mode == Mode::Element) {
            self.bridge.tell_element(&json!({ "Files": document.work.files }).to_string());
        }
    }

    pub(crate) fn tell_error(&self, error: &str) {
        self.bridge.tell_element(&json!({ "Error": error }).to_string());
    }

    /// `is_awaited` says that `element.run()` asked for this run, and not the reader.
    pub(crate) fn tell_result(&self, is_awaited: bool) {
        let results = &self.results;
        let record = &results.record;
        let status = match &results.ending {
            _ if self.mode != Mode::Element => return,
            Some(Ending::Failed(reason)) if is_awaited => return self.tell_error(reason),
            Some(Ending::Stopped) if is_awaited => return self.tell_error("The run was stopped."),
            Some(Ending::BuildFailed) => "build-failed",
            Some(Ending::Ran) if record.passed() => "passed",
            Some(Ending::Ran | Ending::Exited(_)) => "failed",
            _ => return,
        };
        let ran = record.selected().filter(|&test| record.tests[test].status() != Status::NotRun);
        let tests: Vec<_> = ran
            .map(|test| json!({ "name": record.full_name(test), "status": record.tests[test].status() }))
            .collect();
        let mut output: String = results
            .diagnostics
            .iter()
            .filter(|diagnostic| !diagnostic.follows)
            .map(|diagnostic| diagnostic.text())
            .collect();
        output.extend(results.text.iter().map(|(_, text)| text.as_str()));
        let result = json!({ "status": status, "output": output, "tests": tests });
        self.bridge.tell_element(&json!({ "Result": result, "isAwaited": is_awaited }).to_string());
    }
}
