//! All that can happen to the page.

use redgreen_protocol::Update;

use crate::features::assistance::analysis::AnalysisMessage;
use crate::features::assistance::explanations::ExplanationMessage;
use crate::features::assistance::questions::QuestionMessage;
use crate::features::checking::CheckMessage;
use crate::features::compiler::CompilerMessage;
use crate::features::editing::EditMessage;
use crate::features::embedding::EmbedMessage;
use crate::features::mutation::MutationMessage;
use crate::features::navigation::NavigationMessage;
use crate::features::notices::NoticeMessage;
use crate::features::runs::RunMessage;
use crate::features::saving::SavingMessage;
use crate::features::stepping::StepMessage;
use crate::features::transfer::TransferMessage;

#[derive(Clone)]
pub(crate) enum Message {
    Analysis(AnalysisMessage),
    Check(CheckMessage),
    Compiler(CompilerMessage),
    Edit(EditMessage),
    Embed(EmbedMessage),
    Explanation(ExplanationMessage),
    Mutation(MutationMessage),
    Navigation(NavigationMessage),
    Notice(NoticeMessage),
    Question(QuestionMessage),
    Run(RunMessage),
    Saving(SavingMessage),
    Step(StepMessage),
    Transfer(TransferMessage),
    /// News from a worker, for whichever feature started the job.
    Job {
        id: u32,
        update: Update,
    },
}
