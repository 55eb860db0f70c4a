//! All that can happen to the page. The bridge sends its share as JSON.

use std::collections::BTreeSet;

use redgreen_course::Texts;
use redgreen_protocol::Update;
use redgreen_runner::{Fix, Place, Standard};
use serde::Deserialize;

/// `web/src/embed/messages.ts` has the same messages.
#[derive(Deserialize)]
pub(crate) struct Opening {
    pub(crate) key: String,
    pub(crate) files: Vec<(String, String)>,
    pub(crate) hidden: BTreeSet<String>,
    pub(crate) readonly: BTreeSet<String>,
    pub(crate) std: Option<String>,
    pub(crate) lesson: Option<String>,
}

#[derive(Deserialize)]
pub(crate) enum FromElement {
    Open(Opening),
    Files(Texts),
    Run,
    RunForScript,
    /// With a filter.
    Step(String),
    Focus,
}

/// The names of local files, and the bytes of those that are small enough.
pub(crate) type LocalFiles = Vec<(String, Option<Vec<u8>>)>;

/// What the editor can ask about a place. `web/src/editor/questions.ts` has the answers' types.
#[derive(Clone, Copy, Deserialize)]
pub(crate) enum Question {
    Members,
    Overloads,
    Meaning,
    Fixes,
}

#[derive(Deserialize)]
pub(crate) enum Input {
    /// The address has changed.
    Navigated,
    /// A lesson's address, and its JSON or why there is none.
    LessonArrived(String, Result<String, String>),
    /// The same for a handout.
    HandoutArrived(String, Result<String, String>),
    /// A file that was to be a handout is none, for this reason.
    NoHandout(String),
    /// Another tab has changed this key of the storage.
    Stored(Option<String>),
    Element(FromElement),
    Update(u32, Update),
    CompilerIsCached,
    WarmUp,
    /// Typing has paused.
    Paused,

    Edited(String, String),
    /// With a number for its answer.
    Ask(u32, Question, Place),
    Apply(Fix),
    GoTo(Place),
    Opened(LocalFiles),
    /// The same in Unicode, with what was assumed of their encodings; or why they cannot be read.
    Decoded(Result<(LocalFiles, Vec<String>), String>),
    ChooseFiles,
    Select(String),
    Reveal(String, u32),
    /// Starts naming a new file, or renaming this one.
    StartNaming(Option<String>),
    /// Ends that, with the name unless it was cancelled.
    Named(Option<String>),
    Delete,
    SetStandard(Standard),
    SetStdin(String),
    SetArguments(String),
    ToggleStdin,
    ToggleCoverage,
    ToggleRunAsTyped,

    /// Runs all tests, or the one around this line.
    Run(Option<u32>),
    RerunFailed,
    Check,
    Mutate,
    /// By its index in the report.
    ApplyMutant(usize),
    TakeMutantBack,
    CloseMutants,
    /// Steps through the test around this line; through the one with this index, or else through `main`.
    StepAt(u32),
    StepThrough(Option<usize>),
    CloseStepper,
    Stop,
    Retry,
    Filter(String),
    ShowMore,
    /// Opens or closes the explanation of the mistake with this ID.
    Explain(String),
    MistakesArrived(Result<String, String>),

    Reset,
    Undo,
    Share,
    Copied,
    Export,
    DownloadWork,
    SaveBackup,
    NextHint,
    NextBugHint,
    ShowSolution,
    Dismiss,
    DismissWarning,
}
