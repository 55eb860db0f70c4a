//! What the page does when the `<redgreen-playground>` around it asks.

use redgreen_course::Texts;
use redgreen_runner::{fingerprint, source};

use crate::document::{Document, Work};
use crate::input::{FromElement, Opening};
use crate::state::{Focus, State, WaitingRun};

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
            FromElement::Run => {
                self.waiting_runs.push_back(WaitingRun { filter: "*".into(), is_awaited: false })
            }
            FromElement::RunForScript => {
                self.waiting_runs.push_back(WaitingRun { filter: "*".into(), is_awaited: true })
            }
            FromElement::Step(filter) => self.step_through(filter),
            FromElement::Focus => self.focus = Some(Focus::Editor(0)),
        }
        self.take_script_files();
        self.start_waiting_run();
    }

    fn embedded_document(opening: Opening) -> Result<Document, String> {
        let std = opening.std.map(|text| text.parse()).transpose()?.unwrap_or_default();
        let count = opening.files.len();
        let work = Work { files: as_typed(opening.files), std, ..Work::default() };
        let problem =
            work.problem().or((work.files.len() < count).then(|| "two of its blocks have one name".into()));
        let key = format!("embed {} {}", opening.key, &fingerprint(work.files.values())[..12]);
        problem.map_or(
            Ok(Document { hidden: opening.hidden, readonly: opening.readonly, ..Document::new(key, work) }),
            Err,
        )
    }
}
