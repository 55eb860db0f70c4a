//! The page's side of `<redgreen-playground>`. `web/src/embed-messages.ts` has the same messages.

use std::collections::BTreeSet;

use redgreen_course::Texts;
use redgreen_engine::Status;
use redgreen_runner::{fingerprint, source};
use serde::Deserialize;
use serde_json::json;

use crate::document::{Document, Work};
use crate::results::Ending;
use crate::state::{Focus, Mode, State};

#[derive(Deserialize)]
pub(crate) struct Opening {
    key: String,
    files: Vec<(String, String)>,
    hidden: BTreeSet<String>,
    readonly: BTreeSet<String>,
    std: Option<String>,
    lesson: Option<String>,
}

#[derive(Deserialize)]
pub(crate) enum FromElement {
    Open(Opening),
    Files(Texts),
    Run,
    RunForScript,
    Focus,
}

/// The editor keeps only `\n`, and would otherwise see a change in each file that it is shown.
fn as_typed(files: impl IntoIterator<Item = (String, String)>) -> Texts {
    files.into_iter().map(|(name, text)| (name, source::decode(text.as_bytes()))).collect()
}

impl State {
    pub(crate) fn hear_element(&mut self, message: FromElement) {
        match message {
            FromElement::Open(Opening { lesson: Some(address), .. }) => self.fetch_lesson(&address),
            FromElement::Open(opening) => match Self::embedded_document(opening) {
                Ok(document) => self.open(document),
                Err(problem) => self.fall_back(format!("This example cannot be opened: {problem}.")),
            },
            FromElement::Files(files) => self.script_files = Some(as_typed(files)),
            FromElement::Run => self.waiting_runs.push_back(("*".into(), false)),
            FromElement::RunForScript => self.waiting_runs.push_back(("*".into(), true)),
            FromElement::Focus => self.focus = Some(Focus::Editor(0)),
        }
        self.take_script_files();
        self.start_waiting_run();
    }

    fn embedded_document(opening: Opening) -> Result<Document, String> {
        let std = opening.std.map(|text| text.parse()).transpose()?.unwrap_or_default();
        let (count, work) =
            (opening.files.len(), Work { files: as_typed(opening.files), std, ..Work::default() });
        let problem =
            work.problem().or((work.files.len() < count).then(|| "two of its blocks have one name".into()));
        let key = format!("embed {} {}", opening.key, &fingerprint(work.files.values())[..12]);
        problem.map_or(
            Ok(Document { hidden: opening.hidden, readonly: opening.readonly, ..Document::new(key, work) }),
            Err,
        )
    }

    /// A script's files are not the reader's work, so they are not saved over it.
    pub(crate) fn take_script_files(&mut self) {
        let Some(files) = self.script_files.take_if(|_| self.awaited_lesson.is_none()) else { return };
        let document = self.document.get_or_insert_with(|| {
            Document::new("embed".into(), Work { files: files.clone(), ..Work::default() })
        });
        document.work.files =
            document.lesson.as_ref().map_or(files.clone(), |lesson| lesson.with_work(&files));
        document.settle();
        (self.notice, self.results.is_stale) = (None, true);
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
        let (results, record) = (&self.results, &self.results.record);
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
        let mut output: String = results.diagnostics.iter().map(|diagnostic| diagnostic.text()).collect();
        output.extend(results.text.iter().map(|(_, text)| text.as_str()));
        let result = json!({ "status": status, "output": output, "tests": tests });
        self.bridge.tell_element(&json!({ "Result": result, "isAwaited": is_awaited }).to_string());
    }
}
