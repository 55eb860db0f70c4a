//! Answers the editor's questions, applies fixes, and explains mistakes.

use redgreen_protocol::{Task, Update};
use redgreen_runner::assist::offers;
use redgreen_runner::source::normalise;
use redgreen_runner::{Edit, Fix, Place};

use crate::bridge::{fetch, json};
use crate::input::{Input, Question};
use crate::state::{Focus, Notice, State};

const NO_ANSWER: &str = "null";

impl State {
    pub(crate) fn ask(&mut self, number: u32, question: Question, place: Place) {
        let task = match question {
            Question::Members => Task::Complete(place),
            Question::Overloads => Task::Overloads(place),
            Question::Meaning => Task::Meaning(place),
            Question::Fixes => return self.bridge.answer(number, &json(&self.fixes_at(&place))),
        };
        if let Some((overtaken, _)) = self.jobs.next_question.replace((number, task)) {
            self.bridge.answer(overtaken, NO_ANSWER);
        }
        self.start_question();
    }

    fn start_question(&mut self) {
        if let Some((number, task)) = self.jobs.next_question.take_if(|_| self.jobs.question.is_none()) {
            self.jobs.question = self.submit("analysis", task).map(|job| (job, number));
        }
    }

    pub(crate) fn answer(&mut self, number: u32, update: &Update) {
        let answer = match update {
            Update::Completions(members) => json(members),
            Update::Overloads(overloads) => json(overloads),
            Update::Meaning(meaning) => json(meaning),
            _ => NO_ANSWER.into(),
        };
        self.bridge.answer(number, &answer);
        self.start_question();
    }

    fn is_editable(&self, name: &str) -> bool {
        self.document.as_ref().is_some_and(|document| {
            document.visible().any(|known| known == name) && !document.is_readonly(name)
        })
    }

    pub(crate) fn may_apply(&self, fix: &Fix) -> bool {
        self.can_fix && fix.edits.iter().all(|edit| self.is_editable(&edit.start.file))
    }

    fn fixes_at(&self, place: &Place) -> Vec<Fix> {
        let Some(document) = &self.document else { return Vec::new() };
        let is_here = |other: &Place| other.line == place.line && normalise(&other.file) == place.file;
        let here = self
            .underlined
            .iter()
            .filter(|diagnostic| !diagnostic.follows && diagnostic.place.as_ref().is_some_and(is_here));
        let mends = here.flat_map(|diagnostic| &diagnostic.fixes).filter(|fix| self.may_apply(fix)).cloned();
        let project = document.settings().project(&self.shown_files(), false);
        mends.chain(offers(&project, place, |name| self.is_editable(name))).collect()
    }

    pub(crate) fn apply(&mut self, fix: &Fix) {
        let Some(last) = fix.edits.last() else { return };
        for (name, old) in self.shown_files() {
            let text = fix.applied(&name, &old);
            if text != old {
                self.edit_shown(name, text);
            }
        }
        let is_above =
            |edit: &&Edit| edit.start.file == last.start.file && edit.start.line <= last.start.line;
        let added: usize =
            fix.edits.iter().rev().skip(1).filter(is_above).map(|edit| edit.text.matches('\n').count()).sum();
        self.go_to(Place { line: last.start.line + added as u32, ..last.start.clone() });
    }

    pub(crate) fn go_to(&mut self, place: Place) {
        self.focus = self.select(&place.file).then_some(Focus::Place(place));
    }

    pub(crate) fn explain(&mut self, id: String) {
        self.explained = Some(id).filter(|id| self.explained.as_ref() != Some(id));
        if self.mistakes.is_empty() {
            fetch(&self.bridge, "mistakes.json".into(), self.send.reform(Input::MistakesArrived));
        }
    }

    pub(crate) fn read_mistakes(&mut self, text: Result<String, String>) {
        match text.and_then(|text| serde_json::from_str(&text).map_err(|error| error.to_string())) {
            Ok(mistakes) => self.mistakes = mistakes,
            Err(reason) => {
                self.notice = Some(Notice::Problem(format!("The explanation could not be loaded: {reason}.")))
            }
        }
    }
}
