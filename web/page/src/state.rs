//! The page's state.

use std::collections::VecDeque;

use redgreen_course::site::Site;
use redgreen_course::{Grade, Texts};
use redgreen_protocol::Task;
use redgreen_runner::mutation::Mutant;
use redgreen_runner::{Diagnostic, Mistake, Place};
use yew::Callback;

use crate::bridge::{Bridge, location};
use crate::document::Document;
use crate::input::Input;
use crate::mutants::Mutants;
use crate::results::Results;
use crate::storage;

/// A reader who stays this long gets the compiler, so that the site then works offline.
const STAY_MILLISECONDS: u32 = 15_000;

/// Where the page is shown.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Mode {
    #[default]
    Page,
    /// In a plain `<iframe>`.
    Frame,
    /// In the frame of a `<redgreen-playground>`.
    Element,
}

/// A message above the editor.
pub(crate) enum Notice {
    Problem(String),
    Done(String),
    /// Something that Undo takes back.
    Undoable(String),
    /// A share link, and whether it is on the clipboard.
    Link(String, bool),
}

impl Notice {
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Problem(text) | Self::Done(text) | Self::Undoable(text) => text.clone(),
            Self::Link(_, true) => "Link copied. It holds the whole project.".into(),
            Self::Link(_, false) => "This link holds the whole project.".into(),
        }
    }
}

/// Where the keyboard goes after the next render.
pub(crate) enum Focus {
    /// To this line, or for 0 to where it was.
    Editor(u32),
    Place(Place),
    Selector(&'static str),
}

/// A run or a check.
#[derive(Clone, Copy)]
pub(crate) struct MainJob {
    pub(crate) id: u32,
    /// Whether `element.run()` asked for it, and not the reader.
    pub(crate) is_awaited: bool,
}

/// A run that has to wait for the document to open, or for another run.
pub(crate) struct WaitingRun {
    pub(crate) filter: String,
    pub(crate) is_awaited: bool,
}

/// The run that is being stepped through. `web/src/page/stepping-link.ts` has the same.
#[derive(serde::Serialize)]
pub(crate) struct Stepping {
    pub(crate) job: String,
    pub(crate) hidden: Vec<String>,
    /// Tells one opening from the next.
    pub(crate) number: u32,
}

/// The jobs under way, by their ids.
#[derive(Default)]
pub(crate) struct Jobs {
    pub(crate) main: Option<MainJob>,
    /// What Retry repeats.
    pub(crate) last: Option<Task>,
    pub(crate) analysis: Option<u32>,
    /// Whether the files have changed since the analysis under way, or the last one, started.
    pub(crate) is_analysis_due: bool,
    /// The job that answers the editor, and the number of its question.
    pub(crate) question: Option<(u32, u32)>,
    /// Of those that came since, only the last still matters.
    pub(crate) next_question: Option<(u32, Task)>,
    pub(crate) warm_up: Option<u32>,
    pub(crate) is_warm: bool,
}

#[derive(Default)]
pub(crate) struct State {
    pub(crate) bridge: Bridge,
    pub(crate) send: Callback<Input>,
    pub(crate) mode: Mode,
    pub(crate) site: Site,
    pub(crate) document: Option<Document>,
    pub(crate) awaited_lesson: Option<String>,
    /// What a script set before there was a document to set it in.
    pub(crate) script_files: Option<Texts>,
    pub(crate) jobs: Jobs,
    pub(crate) waiting_runs: VecDeque<WaitingRun>,
    pub(crate) results: Results,
    /// The latest check, which outlasts later runs.
    pub(crate) grade: Option<Grade>,
    /// The diagnostics in the editor, from a run or from analysis.
    pub(crate) underlined: Vec<Diagnostic>,
    /// Whether those are of the files as they are now, so that their fixes fit.
    pub(crate) can_fix: bool,
    /// The manual's mistakes, once one has been asked about, and the ID of the one that is open.
    pub(crate) mistakes: Vec<Mistake>,
    pub(crate) explained: Option<String>,
    pub(crate) runs_as_typed: bool,
    /// The latest mutants, which outlast later runs; the one that is laid over the work; and the files of the job
    /// that is finding them.
    pub(crate) mutants: Option<Mutants>,
    pub(crate) applied: Option<Mutant>,
    pub(crate) mutated_files: Texts,
    /// Whether there is a button for that.
    pub(crate) offers_mutation: bool,
    pub(crate) stepping: Option<Stepping>,
    /// The filter of the tests to step through once the document is open.
    pub(crate) waiting_step: Option<String>,
    pub(crate) download: Option<(usize, usize)>,
    pub(crate) notice: Option<Notice>,
    pub(crate) cannot_save: bool,
    pub(crate) has_asked_for_lasting_storage: bool,
    /// Whether to say that this browser clears the work of a learner who stays away.
    pub(crate) warns_of_clearing: bool,
    /// While a file is being named: its old name, if it has one.
    pub(crate) naming: Option<Option<String>>,
    pub(crate) filter: String,
    /// How many times more rows of tests were asked for.
    pub(crate) rows: usize,
    pub(crate) shows_input: bool,
    pub(crate) shows_coverage: bool,
    pub(crate) shows_solution: bool,
    /// How many hints of the bugs that survive were asked for, besides the first.
    pub(crate) more_bug_hints: usize,
    /// Whether the course's overview is there in place of a document, and whether this is a first visit.
    pub(crate) shows_course: bool,
    pub(crate) welcomes: bool,
    pub(crate) focus: Option<Focus>,
    /// What the editor was last given, so that it is not given the same again.
    pub(crate) shown: [String; 6],
}

impl State {
    pub(crate) fn new(bridge: Bridge, send: Callback<Input>) -> Self {
        let query = location().search().unwrap_or_default();
        let mode = match query.split(['?', '&']).find(|part| part.starts_with("embed")) {
            Some("embed=element") => Mode::Element,
            Some(_) => Mode::Frame,
            None => Mode::Page,
        };
        if mode == Mode::Page {
            bridge.later("\"WarmUp\"", STAY_MILLISECONDS);
        }
        let site = serde_json::from_str(&bridge.site()).unwrap_or_default();
        let offers_mutation = mode == Mode::Page || query.split(['?', '&']).any(|part| part == "mutate");
        Self {
            bridge,
            send,
            mode,
            site,
            offers_mutation,
            cannot_save: !storage::is_available(),
            ..Self::default()
        }
    }

    pub(crate) fn save(&mut self) {
        self.cannot_save = self.document.as_ref().is_some_and(|document| !storage::save(document));
    }
}
