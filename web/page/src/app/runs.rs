//! Starts and stops runs, and gives an empty project something to run.

use redgreen_protocol::Task;

use super::message::Message;
use super::state::State;
use super::{editing, element, jobs, mutation};
use crate::features::assistance::analysis::AnalysisMessage;
use crate::features::editing::{EditMessage, Naming, OpenDocument};
use crate::features::mutation::MutationMessage;
use crate::features::runs::first_test::{self, Target};
use crate::features::runs::{Requester, RunEffect, RunMessage, WaitingRun, run_task};

pub(super) fn update(state: &mut State, message: RunMessage) {
    // The keys for running work everywhere, but the course has nothing to run.
    if state.navigation.shows_course() {
        return;
    }
    let document = state.editing.as_ref().map(OpenDocument::document);
    match state.runs.update(message, document) {
        Some(RunEffect::StartWaitingRun) => start_waiting_run(state),
        // The report must be paired with the files as they are now.
        Some(RunEffect::Start(Task::Mutate { .. })) => mutation::update(state, MutationMessage::Start),
        Some(RunEffect::Start(task)) => jobs::start_main(state, task),
        Some(RunEffect::Stop { job }) => state.bridge.stop(job),
        Some(RunEffect::AddFirstTest) => add_first_test(state),
        None => {}
    }
}

fn add_first_test(state: &mut State) {
    let file = match state.document().and_then(first_test::target) {
        Some(Target::Existing(file)) => file,
        Some(Target::New(file)) => {
            editing::update(state, EditMessage::StartNaming(Naming::New));
            editing::update(state, EditMessage::Named(Some(file.clone())));
            file
        }
        None => return,
    };
    if let Some(document) = state.document() {
        let fix = first_test::first_test(document, &file);
        state.send.emit(Message::Analysis(AnalysisMessage::ApplyFix(fix)));
    }
}

/// Runs wait for the document to open, and for each other. So a script's are answered in the order of its calls.
pub(super) fn start_waiting_run(state: &mut State) {
    if state.awaits_document() {
        return;
    }
    while let Some(run) = state.runs.take_next() {
        match run {
            WaitingRun::Reader { filter } => {
                if let Some(document) = state.document() {
                    jobs::start_main(state, run_task(filter, &document.work));
                }
            }
            WaitingRun::Script { job, is_stale } => {
                jobs::submit_main(state, *job, Requester::Script);
                if is_stale {
                    state.runs.files_changed();
                }
            }
            WaitingRun::Refused(reason) => element::tell_error(state, &reason),
        }
    }
}
