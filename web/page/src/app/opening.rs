//! What each feature does when a document opens, closes, or cannot be opened.

use super::message::Message;
use super::state::State;
use super::{element, runs, stepping};
use crate::browser::storage::{self, Unreadable};
use crate::features::checking::Checking;
use crate::features::editing::OpenDocument;
use crate::features::mutation::Mutation;
use crate::features::saving::{Purpose, SavingMessage};
use crate::formats::json;
use crate::project::Document;

pub(super) fn close(state: &mut State) {
    if let Some(job) = state.runs.leave_document() {
        state.bridge.stop(job.id);
    }
    state.analysis.leave_document();
    state.stepping.close();
    state.mutation.drop_applied();
    state.notices.clear();
    state.editing = None;
    state.saving.stop_waiting();
    storage::leave();
}

/// The document that is open stays until the saved work of this one has been read.
pub(super) fn open(state: &mut State, document: Document) {
    load(state, document, Purpose::Open { problem: None });
}

/// Leaves for the page in which lessons are written, with the project that is open, or else the one that the
/// playground would open with.
pub(super) fn leave_for_authoring(state: &mut State) {
    if let Some(document) = state.document()
        && document.lesson.is_none()
    {
        return state.bridge.open_authoring(&json(&document.work));
    }
    let last = storage::last_place().unwrap_or_default();
    match state.navigation.example(last.trim_start_matches("#example=")) {
        Some(example) => load(state, example, Purpose::Author),
        None => state.bridge.open_authoring("null"),
    }
}

fn load(state: &mut State, document: Document, purpose: Purpose) {
    let key = document.key.clone();
    state.navigation.stop_waiting();
    state.saving.await_work(document, purpose);
    state.send_later(async move {
        storage::load(&key).await;
        Message::Saving(SavingMessage::Loaded(key))
    });
}

pub(super) fn work_loaded(state: &mut State, key: &str) {
    let Some((mut document, purpose)) = state.saving.take_awaited(key) else { return };
    close(state);
    if let Err(unreadable) = storage::enter(&mut document) {
        state.notices.complain(about_unreadable(unreadable));
    }
    match purpose {
        Purpose::Author => {
            storage::leave();
            state.bridge.open_authoring(&json(&document.work));
        }
        Purpose::Open { problem } => {
            if let Some(problem) = problem {
                state.notices.complain(problem);
            }
            show(state, document);
        }
    }
}

fn about_unreadable(Unreadable { kept_as }: Unreadable) -> String {
    let name = kept_as.map(|key| format!(" as \"{key}\"")).unwrap_or_default();
    format!("Your saved work here is damaged, or from a newer Redgreen. It is kept in this browser{name}.")
}

fn show(state: &mut State, document: Document) {
    state.checking = Checking::default();
    state.mutation = Mutation::default();
    state.runs.enter_document(&document);
    state.editing = Some(OpenDocument::new(document));

    element::tell_files(state);
    runs::start_waiting_run(state);
    if let Some(filter) = state.stepping.take_waiting() {
        stepping::start(state, filter);
    }
}

/// Says why the address cannot be shown. The full page shows the playground meanwhile.
pub(super) fn refuse(state: &mut State, problem: String) {
    if state.editing.is_none()
        && state.is_full_page()
        && !state.navigation.shows_course()
        && let Some(first) = state.navigation.example("")
    {
        return load(state, first, Purpose::Open { problem: Some(problem) });
    }
    if state.editing.is_none() {
        element::tell_refusal(state, &problem);
    }
    state.navigation.stop_waiting();
    state.notices.complain(problem);
    runs::start_waiting_run(state);
}
