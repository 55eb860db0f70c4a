//! What an embed asks of the page in its frame.

use std::collections::BTreeSet;

use redgreen_course::Texts;
use redgreen_course::example::Stated;
use redgreen_runner::{Standard, fingerprint, source};
use serde::Deserialize;

use super::mode::Mode;
use super::runs::Requester;
use crate::project::{Document, Work};

#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct Opening {
    key: String,
    files: Vec<(String, String)>,
    hidden: BTreeSet<String>,
    readonly: BTreeSet<String>,
    std: Option<String>,
    lesson: Option<String>,
    #[serde(default)]
    stated: Stated,
    /// A version of the site's library, or `none`.
    library: Option<String>,
}

/// From the `<redgreen-playground>`.
#[derive(Clone, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum EmbedMessage {
    Open(Opening),
    Files(Texts),
    Run,
    RunForScript,
    /// With a filter.
    Step(String),
    Focus,
}

pub(crate) enum EmbedEffect {
    OpenLesson { address: String },
    Open(Box<Document>),
    Refuse(String),
    QueueRun(Requester),
    Step { filter: String },
    FocusEditor,
}

pub(crate) struct Embedding {
    mode: Mode,
    asks_for_mutation: bool,
    /// What a script set before there was a document to set it in.
    script_files: Option<Texts>,
}

impl Embedding {
    /// `query` is the address from its `?` on.
    pub(crate) fn new(query: &str) -> Self {
        let asks_for_mutation = query.split(['?', '&']).any(|part| part == "mutate");
        Self { mode: Mode::of(query), asks_for_mutation, script_files: None }
    }

    pub(crate) fn update(&mut self, message: EmbedMessage) -> Option<EmbedEffect> {
        let effect = match message {
            EmbedMessage::Open(Opening { lesson: Some(address), .. }) => EmbedEffect::OpenLesson { address },
            EmbedMessage::Open(opening) => match document_of(opening) {
                Ok(document) => EmbedEffect::Open(Box::new(document)),
                Err(problem) => EmbedEffect::Refuse(format!("This example cannot be opened: {problem}.")),
            },
            EmbedMessage::Files(files) => {
                self.script_files = Some(as_typed(files));
                return None;
            }
            EmbedMessage::Run => EmbedEffect::QueueRun(Requester::Reader),
            EmbedMessage::RunForScript => EmbedEffect::QueueRun(Requester::Script),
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

    pub(crate) fn take_script_files(&mut self) -> Option<Texts> {
        self.script_files.take()
    }
}

/// The editor keeps only `\n`, and would otherwise see a change in each file that it is shown.
fn as_typed(files: impl IntoIterator<Item = (String, String)>) -> Texts {
    files.into_iter().map(|(name, text)| (name, source::decode(text.as_bytes()))).collect()
}

fn document_of(opening: Opening) -> Result<Document, String> {
    let std = match opening.std {
        Some(text) => text.parse()?,
        None => Standard::default(),
    };
    let blocks = opening.files.len();
    let work = Work { std, ..Work::of(as_typed(opening.files)) };
    if let Some(problem) = work.problem() {
        return Err(problem);
    }
    if work.files.len() < blocks {
        return Err("two of its blocks have one name".into());
    }
    let key = format!("embed {} {}", opening.key, &fingerprint(work.files.values())[..12]);
    Ok(Document { hidden: opening.hidden, readonly: opening.readonly, ..Document::new(key, work) })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn open(files: &[(&str, &str)]) -> Option<EmbedEffect> {
        let message =
            serde_json::json!({ "Open": { "key": "k", "files": files, "hidden": [], "readonly": [] } });
        Embedding::new("?embed=element").update(serde_json::from_value(message).unwrap())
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
    fn blocks_open_as_the_editor_keeps_them_unless_two_share_a_name() {
        let Some(EmbedEffect::Open(document)) = open(&[("a.cc", "a\r\nb")]) else { panic!("not opened") };
        assert_eq!(document.work.files["a.cc"], "a\nb");
        let Some(EmbedEffect::Refuse(problem)) = open(&[("a.cc", ""), ("a.cc", "")]) else {
            panic!("opened")
        };
        assert_eq!(problem, "This example cannot be opened: two of its blocks have one name.");
    }

    #[test]
    fn a_scripts_latest_files_are_taken_once() {
        let mut embedding = Embedding::new("?embed=element");
        for text in ["first", "second"] {
            embedding.update(EmbedMessage::Files([("a.cc".into(), text.into())].into()));
        }
        assert_eq!(embedding.take_script_files().unwrap()["a.cc"], "second");
        assert_eq!(embedding.take_script_files(), None);
    }
}
