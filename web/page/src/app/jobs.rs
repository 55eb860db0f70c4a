//! Giving jobs to the workers.

use redgreen_protocol::{Job, Task};

use super::from_bridge::Timer;
use super::state::State;
use crate::browser::storage;
use crate::features::compiler::{CompilerEffect, CompilerMessage};
use crate::features::runs::{MainJob, Requester};
use crate::formats::json;
use crate::project::{Document, KeepReason};

const WARM_UP_MILLISECONDS: u32 = 400;

pub(super) fn job(state: &State, document: &Document, task: Task) -> Job {
    // All else is about the text in the editor, which never has a mutant.
    let files = match task {
        Task::Run { .. } => state.mutation.files_to_run(document),
        _ => document.work.files.clone(),
    };
    Job {
        task,
        files,
        settings: document.settings(),
        roles: document
            .lesson
            .as_ref()
            .map(|lesson| lesson.stated_roles(&document.work.files))
            .unwrap_or_default(),
        coverage: state.runs.measures_coverage(),
        compiled: document.folder.as_ref().map(|folder| format!("{folder}/compiled.bin")),
        surroundings: document.example.as_ref().map(|example| example.surroundings.clone()),
        library: document.example.as_ref().and_then(|example| example.library.clone()),
    }
}

/// Starts a job that the results do not show, and gives its ID. The feature that keeps the ID hears of its end.
pub(super) fn submit_in_background(state: &State, job: &Job) -> u32 {
    state.bridge.submit("analysis", &json(job))
}

/// The same for a task on the open document, if there is one.
pub(super) fn start_in_background(state: &State, task: Task) -> Option<u32> {
    Some(submit_in_background(state, &job(state, state.document()?, task)))
}

/// Starts the reader's task as the job that the results show.
pub(super) fn start_main(state: &mut State, task: Task) {
    if !matches!(task, Task::Run { .. }) {
        state.mutation.drop_applied();
    }
    let Some(document) = state.document() else { return };
    submit_main(state, job(state, document, task), Requester::Reader);
}

pub(super) fn submit_main(state: &mut State, job: Job, requester: Requester) {
    let reason = if matches!(job.task, Task::Check { .. }) { KeepReason::Check } else { KeepReason::Run };
    storage::keep(reason.into());
    let id = state.bridge.submit("run", &json(&job));
    state.runs.started(MainJob { id, requester }, job);
    state.analysis.yield_to_run();
    state.stepping.close();
}

/// Not at once, so that a run that starts meanwhile has the processor to itself.
pub(super) fn warm_up_soon(state: &State) {
    state.set_timer(Timer::WarmUp, WARM_UP_MILLISECONDS);
}

pub(super) fn update_compiler(state: &mut State, message: CompilerMessage) {
    match state.compiler.update(message, state.embedding.mode(), state.runs.is_running()) {
        Some(CompilerEffect::WarmUpSoon) => warm_up_soon(state),
        Some(CompilerEffect::WarmUp) => {
            if let Some(id) = start_in_background(state, Task::WarmUp) {
                state.compiler.started(id);
            }
        }
        None => {}
    }
}
