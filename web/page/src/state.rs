//! The page's state, and its one reducer.

use std::collections::VecDeque;

use redgreen_course::site::Site;
use redgreen_course::{Grade, Texts};
use redgreen_runner::Diagnostic;
use redgreen_runner::source::normalise;
use yew::Callback;

use crate::bridge::{Bridge, location};
use crate::document::Document;
use crate::input::Input;
use crate::jobs::Jobs;
use crate::results::Results;
use crate::storage;

const PAUSE_MILLISECONDS: u32 = 350;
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
    /// Something that Undo takes back.
    Undoable(String),
    /// A share link, and whether it is on the clipboard.
    Link(String, bool),
}

impl Notice {
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Problem(text) | Self::Undoable(text) => text.clone(),
            Self::Link(_, true) => "Link copied. It holds the whole project.".into(),
            Self::Link(_, false) => "This link holds the whole project.".into(),
        }
    }
}

/// Where the keyboard goes after the next render.
pub(crate) enum Focus {
    /// To this line, or for 0 to where it was.
    Editor(u32),
    Selector(&'static str),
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
    /// Each run's filter, and whether a script awaits it.
    pub(crate) waiting_runs: VecDeque<(String, bool)>,
    pub(crate) results: Results,
    /// The latest check, which outlasts later runs.
    pub(crate) grade: Option<Grade>,
    /// The diagnostics in the editor, from a run or from analysis.
    pub(crate) underlined: Vec<Diagnostic>,
    pub(crate) download: Option<(usize, usize)>,
    pub(crate) notice: Option<Notice>,
    pub(crate) cannot_save: bool,
    /// While a file is being named: its old name, if it has one.
    pub(crate) naming: Option<Option<String>>,
    pub(crate) filter: String,
    /// How many times more rows of tests were asked for.
    pub(crate) rows: usize,
    pub(crate) shows_input: bool,
    pub(crate) shows_coverage: bool,
    pub(crate) shows_solution: bool,
    pub(crate) focus: Option<Focus>,
    /// What the editor was last given, so that it is not given the same again.
    pub(crate) shown: [String; 4],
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
        Self { bridge, send, mode, site, cannot_save: !storage::is_available(), ..Self::default() }
    }

    pub(crate) fn reduce(&mut self, input: Input) {
        match input {
            Input::Navigated => self.navigate(),
            Input::LessonArrived(id, text) => self.open_lesson(&id, text),
            Input::Stored(key) => self.follow_other_tab(key),
            Input::Element(message) => self.hear_element(message),
            Input::Update(id, update) => self.hear(id, update),
            Input::CompilerIsCached if self.mode == Mode::Page => self.warm_up_soon(),
            Input::CompilerIsCached => {}
            Input::WarmUp => self.warm_up(),
            Input::Paused => self.analyse(),

            Input::Edited(name, text) => self.edit(|document| _ = document.work.files.insert(name, text)),
            Input::Complete(place) => self.complete(place),
            Input::Opened(files) => self.add_files(files),
            Input::ChooseFiles => self.bridge.choose_files(),
            Input::Select(name) => _ = self.select(&name),
            Input::Reveal(name, line) => self.focus = self.select(&name).then_some(Focus::Editor(line)),
            Input::StartNaming(old) => {
                (self.naming, self.focus) = (Some(old), Some(Focus::Selector("#file-name")))
            }
            Input::Named(name) => self.name_file(name),
            Input::Delete => self.delete_file(),
            Input::SetStandard(standard) => self.edit(|document| document.work.std = standard),
            Input::SetStdin(stdin) => self.edit(|document| document.work.stdin = stdin),
            Input::SetArguments(arguments) => self.edit(|document| document.work.arguments = arguments),
            Input::ToggleStdin => self.shows_input = !self.shows_input,
            Input::ToggleCoverage => self.shows_coverage = !self.shows_coverage,

            Input::Run(line) => self.run(line),
            Input::RerunFailed => self.rerun_failed(),
            Input::Check => self.check(),
            Input::Stop => self.stop(),
            Input::Retry => self.retry(),
            Input::Filter(text) => self.filter = text,
            Input::ShowMore => self.rows += 1,

            Input::Reset => self.reset(),
            Input::Undo => self.undo(),
            Input::Share => self.share(),
            Input::Copied => self.mark_copied(),
            Input::Export => self.export(),
            Input::DownloadWork => self.download_work(),
            Input::NextHint => self.next_hint(),
            Input::ShowSolution => self.shows_solution = !self.shows_solution,
            Input::Dismiss => self.notice = None,
        }
    }

    pub(crate) fn open(&mut self, mut document: Document) {
        self.forget_jobs();
        self.notice = storage::restore(&mut document).err().map(|key| {
            Notice::Problem(format!("Your saved work here is damaged, or from a newer Redgreen. It is kept in this browser as \"{key}\"."))
        });
        document.settle();
        let lesson = document.lesson.as_deref();
        self.shows_coverage = lesson.is_some_and(|lesson| lesson.coverage.is_some());
        self.shows_input =
            lesson.is_some_and(|lesson| !lesson.program_tests.is_empty()) || !document.work.stdin.is_empty();
        (self.results, self.grade, self.underlined, self.filter) = Default::default();
        (self.document, self.awaited_lesson, self.naming, self.shows_solution) =
            (Some(document), None, None, false);
        self.tell_files();
        self.take_script_files();
        self.start_waiting_run();
    }

    pub(crate) fn save(&mut self) {
        self.cannot_save = self.document.as_ref().is_some_and(|document| !storage::save(document));
    }

    /// Changes the work, and saves it at once.
    pub(crate) fn edit(&mut self, change: impl FnOnce(&mut Document)) {
        let Some(document) = &mut self.document else { return };
        change(document);
        self.save();
        self.changed();
        self.warm_up_soon();
    }

    fn changed(&mut self) {
        (self.results.is_stale, self.jobs.is_analysis_due) = (true, true);
        self.tell_files();
        self.bridge.later("\"Paused\"", PAUSE_MILLISECONDS);
    }

    /// Two tabs on one document show the same, so neither can save over the other's edits.
    fn follow_other_tab(&mut self, key: Option<String>) {
        let document =
            self.document.as_mut().filter(|document| key == Some(storage::storage_key(&document.key)));
        if let Some(document) = document.filter(|_| !self.cannot_save)
            && storage::restore(document).is_ok()
        {
            document.settle();
            self.changed();
        }
    }

    /// Returns whether there is such a file to show.
    fn select(&mut self, name: &str) -> bool {
        let Some(document) = &mut self.document else { return false };
        let found = document.visible().find(|known| **known == normalise(name)).cloned();
        found.map(|name| document.active = name).is_some()
    }
}
