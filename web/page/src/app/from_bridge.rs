//! What the bridge sends, as JSON, and the message that each stands for.

use redgreen_protocol::Update;
use redgreen_runner::{Fix, Place};
use serde::{Deserialize, Serialize};

use super::message::Message;
use crate::features::assistance::analysis::AnalysisMessage;
use crate::features::assistance::questions::{Question, QuestionMessage};
use crate::features::compiler::CompilerMessage;
use crate::features::editing::EditMessage;
use crate::features::embedding::EmbedMessage;
use crate::features::mutation::MutationMessage;
use crate::features::navigation::NavigationMessage;
use crate::features::runs::RunMessage;
use crate::features::saving::SavingMessage;
use crate::features::stepping::StepMessage;
use crate::features::transfer::TransferMessage;
use crate::project::LocalFiles;

/// What the page has the bridge send back after a while. Each is read as the [`FromBridge`] of the same name.
#[derive(Serialize)]
pub(super) enum Timer {
    WarmUp,
    Paused,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum FromBridge {
    Navigated,
    NoHandout(String),
    Saving(SavingMessage),
    Element(EmbedMessage),
    /// The bridge passes the worker's text on, and does not parse it.
    #[cfg_attr(test, ts(skip))]
    Update(u32, Update),
    /// A download has stalled, and the jobs that waited for it have failed with these words.
    HostIsSilent(String),
    CompilerIsCached,
    WarmUp,
    Paused,
    Edited(String, String),
    Ask(u32, Question, Place),
    Apply(Fix),
    GoTo(Place),
    Select(String),
    Opened(LocalFiles),
    Run(Option<u32>),
    StepAt(u32),
    CloseStepper,
}

impl From<FromBridge> for Message {
    fn from(sent: FromBridge) -> Self {
        match sent {
            FromBridge::Navigated => Self::Navigation(NavigationMessage::AddressChanged),
            FromBridge::NoHandout(problem) => Self::Navigation(NavigationMessage::NoHandout(problem)),
            FromBridge::Saving(message) => Self::Saving(message),
            FromBridge::Element(message) => Self::Embed(message),
            FromBridge::Update(id, update) => Self::Job { id, update },
            FromBridge::HostIsSilent(reason) => Self::Run(RunMessage::RefuseWaiting(reason)),
            FromBridge::CompilerIsCached => Self::Compiler(CompilerMessage::IsCached),
            FromBridge::WarmUp => Self::Compiler(CompilerMessage::WarmUp),
            FromBridge::Paused => Self::Analysis(AnalysisMessage::TypingPaused),
            FromBridge::Edited(name, text) => Self::Mutation(MutationMessage::Typed { name, text }),
            FromBridge::Ask(number, question, place) => {
                Self::Question(QuestionMessage::Ask { number, question, place })
            }
            FromBridge::Apply(fix) => Self::Analysis(AnalysisMessage::ApplyFix(fix)),
            FromBridge::GoTo(place) => Self::Edit(EditMessage::GoTo(place)),
            FromBridge::Select(name) => Self::Edit(EditMessage::Select(name)),
            FromBridge::Opened(files) => Self::Transfer(TransferMessage::Opened(files)),
            FromBridge::Run(None) => Self::Run(RunMessage::RunAll),
            FromBridge::Run(Some(line)) => Self::Run(RunMessage::RunAtLine(line)),
            FromBridge::StepAt(line) => Self::Step(StepMessage::AtLine(line)),
            FromBridge::CloseStepper => Self::Step(StepMessage::Close),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::json;

    fn read(text: &str) -> Message {
        serde_json::from_str::<FromBridge>(text).unwrap().into()
    }

    #[test]
    fn each_timer_comes_back_as_its_message() {
        assert!(matches!(read(&json(&Timer::WarmUp)), Message::Compiler(CompilerMessage::WarmUp)));
        assert!(matches!(read(&json(&Timer::Paused)), Message::Analysis(AnalysisMessage::TypingPaused)));
    }

    #[test]
    fn a_run_with_no_line_is_of_all_tests() {
        assert!(matches!(read(r#"{"Run":null}"#), Message::Run(RunMessage::RunAll)));
        assert!(matches!(read(r#"{"Run":3}"#), Message::Run(RunMessage::RunAtLine(3))));
    }
}
