//! What an embed asks of the page in its frame.

mod opening;

use std::collections::VecDeque;

use redgreen_course::Texts;
use redgreen_course::site::LibraryListing;
use serde::Deserialize;

use super::mode::Mode;
use crate::project::{Document, Example, Work};
use opening::{Blocks, Opening, as_typed};

/// From the `<redgreen-playground>`.
#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum EmbedMessage {
    Open(Box<Opening>),
    Files(Blocks),
    Run,
    RunForScript,
    /// With a filter.
    Step(String),
    Focus,
}

pub(crate) enum EmbedEffect {
    OpenLesson {
        address: String,
    },
    Open(Box<Document>),
    Refuse(String),
    SetExample(Work, Box<Example>),
    SetLessonFiles(Texts),
    RunForReader,
    /// With the reason why the script's files cannot be run, if there is one.
    RunForScript {
        refusal: Option<String>,
    },
    Step {
        filter: String,
    },
    FocusEditor,
}

pub(crate) struct Embedding {
    mode: Mode,
    asks_for_mutation: bool,
    /// They wait for the document, and keep their order: a run is of the files that were set before it.
    requests: VecDeque<EmbedMessage>,
    opening: Opening,
    /// Why the files that a script last set cannot be used.
    refusal: Option<String>,
}

impl Embedding {
    /// `query` is the address from its `?` on.
    pub(crate) fn new(query: &str) -> Self {
        let asks_for_mutation = query.split(['?', '&']).any(|part| part == "mutate");
        Self {
            mode: Mode::of(query),
            asks_for_mutation,
            requests: VecDeque::new(),
            opening: Opening::default(),
            refusal: None,
        }
    }

    pub(crate) fn receive(&mut self, message: EmbedMessage) {
        self.requests.push_back(message);
    }

    /// What to do about the oldest request. `document` is the one that is open.
    pub(crate) fn take_next(
        &mut self,
        document: Option<&Document>,
        libraries: &[LibraryListing],
    ) -> Option<EmbedEffect> {
        let effect = match self.requests.pop_front()? {
            EmbedMessage::Open(opening) => self.open(*opening, libraries),
            EmbedMessage::Files(blocks) => self.set_files(blocks, document, libraries),
            EmbedMessage::Run => EmbedEffect::RunForReader,
            EmbedMessage::RunForScript => EmbedEffect::RunForScript { refusal: self.refusal.clone() },
            EmbedMessage::Step(filter) => EmbedEffect::Step { filter },
            EmbedMessage::Focus => EmbedEffect::FocusEditor,
        };
        Some(effect)
    }

    pub(crate) fn mode(&self) -> Mode {
        self.mode
    }

    /// Whether there is a button for mutation testing.
    pub(crate) fn offers_mutation(&self) -> bool {
        self.mode == Mode::Page || self.asks_for_mutation
    }

    fn open(&mut self, opening: Opening, libraries: &[LibraryListing]) -> EmbedEffect {
        if let Some(address) = opening.lesson {
            return EmbedEffect::OpenLesson { address };
        }
        self.opening = opening;
        match self.opening.document(libraries) {
            Ok(document) => EmbedEffect::Open(Box::new(document)),
            Err(problem) => EmbedEffect::Refuse(format!("This example cannot be opened: {problem}.")),
        }
    }

    fn set_files(
        &mut self,
        mut blocks: Blocks,
        document: Option<&Document>,
        libraries: &[LibraryListing],
    ) -> EmbedEffect {
        if document.is_some_and(|document| document.lesson.is_some()) {
            return EmbedEffect::SetLessonFiles(as_typed(blocks).into_iter().collect());
        }
        // A script gets the files in the order of their names. The one with the hidden lines must stay the last.
        let last = document.and_then(|document| document.example.as_ref()?.surroundings.file.as_ref());
        if let Some(index) = blocks.iter().position(|(name, _)| Some(name) == last) {
            let block = blocks.remove(index);
            blocks.push(block);
        }
        match self.opening.with_blocks(blocks, libraries) {
            Ok((work, example)) => {
                self.refusal = None;
                EmbedEffect::SetExample(work, Box::new(example))
            }
            Err(problem) => {
                let refusal = format!("These files cannot be used: {problem}.");
                self.refusal = Some(refusal.clone());
                EmbedEffect::Refuse(refusal)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn ask(embedding: &mut Embedding, message: Value, document: Option<&Document>) -> EmbedEffect {
        embedding.receive(serde_json::from_value(message).unwrap());
        embedding.take_next(document, &[]).unwrap()
    }

    fn opening(files: Value) -> Value {
        json!({ "Open": { "key": "k", "files": files, "hidden": [], "readonly": [] } })
    }

    #[test]
    fn the_query_gives_the_mode_and_the_button_for_mutants() {
        for (query, mode, offers_mutation) in [
            ("", Mode::Page, true),
            ("?embed", Mode::Frame, false),
            ("?theme=dark&embed=element&mutate", Mode::Element, true),
        ] {
            let embedding = Embedding::new(query);
            assert_eq!((embedding.mode(), embedding.offers_mutation()), (mode, offers_mutation), "{query}");
        }
    }

    #[test]
    fn an_example_that_cannot_be_opened_is_refused() {
        let effect =
            ask(&mut Embedding::new("?embed=element"), opening(json!([["a.cc", ""], ["a.cc", ""]])), None);
        let EmbedEffect::Refuse(problem) = effect else { panic!("opened") };
        assert_eq!(problem, "This example cannot be opened: two of its blocks have one name.");
    }

    #[test]
    fn setting_back_what_a_script_got_changes_nothing() {
        let mut embedding = Embedding::new("?embed=element");
        let files =
            json!([["z.cc", "int z;"], ["a.cc", "// redgreen: failed\nint a; // redgreen: hide\nf();\n"]]);
        let EmbedEffect::Open(document) = ask(&mut embedding, opening(files), None) else {
            panic!("refused")
        };
        let example = document.example.clone().unwrap();
        let got = Vec::from_iter(example.with_hidden_lines(&document.work.files));
        let EmbedEffect::SetExample(work, set) =
            ask(&mut embedding, json!({ "Files": got }), Some(&document))
        else {
            panic!("refused")
        };
        assert_eq!((work, *set), (document.work, example));
    }

    #[test]
    fn files_that_are_refused_are_not_run_and_later_ones_are() {
        let mut embedding = Embedding::new("?embed=element");
        for (text, is_refused) in [("// redgreen: hide-start", true), ("f();", false)] {
            ask(&mut embedding, json!({ "Files": [["a.cc", text]] }), None);
            let EmbedEffect::RunForScript { refusal } = ask(&mut embedding, json!("RunForScript"), None)
            else {
                panic!("no run")
            };
            assert_eq!(refusal.is_some(), is_refused);
        }
    }
}
