//! All that can happen to the page. The bridge sends its share as JSON.

use redgreen_protocol::Update;
use redgreen_runner::{Place, Standard};
use serde::Deserialize;

use crate::embedding::FromElement;

#[derive(Deserialize)]
pub(crate) enum Input {
    /// The address has changed.
    Navigated,
    /// A lesson's address, and its JSON or why there is none.
    LessonArrived(String, Result<String, String>),
    /// Another tab has changed this key of the storage.
    Stored(Option<String>),
    Element(FromElement),
    Update(u32, Update),
    CompilerIsCached,
    WarmUp,
    /// Typing has paused.
    Paused,

    Edited(String, String),
    Complete(Place),
    /// The names of local files, and the bytes of those that are small enough.
    Opened(Vec<(String, Option<Vec<u8>>)>),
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

    /// Runs all tests, or the one around this line.
    Run(Option<u32>),
    RerunFailed,
    Check,
    Stop,
    Retry,
    Filter(String),
    ShowMore,

    Reset,
    Undo,
    Share,
    Copied,
    Export,
    DownloadWork,
    NextHint,
    ShowSolution,
    Dismiss,
}
