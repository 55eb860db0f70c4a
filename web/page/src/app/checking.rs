//! Starts a lesson's check, and saves what the learner has reached.

use redgreen_course::Grade;
use redgreen_protocol::Update;

use super::state::State;
use super::{changes, jobs};
use crate::features::checking::{CheckEffect, CheckMessage};

pub(super) fn update(state: &mut State, message: CheckMessage) {
    let Some(editing) = &mut state.editing else { return };
    match state.checking.update(message, editing.document().lesson.as_deref(), state.runs.is_running()) {
        Some(CheckEffect::Start(task)) => {
            jobs::start_main(state, task);
            state.runs.hear(Update::Activity("Checking".into()));
        }
        Some(CheckEffect::TakeHint) => {
            editing.take_hint();
            changes::save(state);
        }
        None => {}
    }
}

pub(super) fn graded(state: &mut State, grade: Grade) {
    let Some(editing) = &mut state.editing else { return };
    editing.record_grade(&grade);
    let files =
        if state.runs.results().is_stale() { None } else { Some(editing.document().work.files.clone()) };
    state.checking.graded(grade, files);
    changes::save(state);
}
