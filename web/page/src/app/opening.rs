//! What each feature does when a document opens, closes, or cannot be opened.

use super::state::State;
use super::{changes, element, runs, stepping};
use crate::browser::storage::{self, Unreadable};
use crate::features::checking::Checking;
use crate::features::editing::OpenDocument;
use crate::features::mutation::Mutation;
use crate::project::{Document, Work};

pub(super) fn close(state: &mut State) {
    if let Some(job) = state.runs.leave_document() {
        state.bridge.stop(job.id);
    }
    state.analysis.leave_document();
    state.stepping.close();
    state.mutation.drop_applied();
    state.notices.clear();
    state.editing = None;
}

pub(super) fn open(state: &mut State, mut document: Document) {
    close(state);
    if let Err(Unreadable { kept_as }) = storage::restore(&mut document) {
        let key = kept_as.unwrap_or_default();
        state.notices.complain(format!(
            "Your saved work here is damaged, or from a newer Redgreen. It is kept in this browser as \"{key}\"."
        ));
    }
    state.navigation.stop_waiting();
    state.checking = Checking::default();
    state.mutation = Mutation::default();
    state.runs.enter_document(&document);
    state.editing = Some(OpenDocument::new(document));

    element::tell_files(state);
    take_script_files(state);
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
        open(state, first);
    }
    state.navigation.stop_waiting();
    state.notices.complain(problem);
    runs::start_waiting_run(state);
}

/// A script's files are not the reader's work, so they are not saved over it.
pub(super) fn take_script_files(state: &mut State) {
    if state.navigation.is_waiting() {
        return;
    }
    let Some(files) = state.embedding.take_script_files() else { return };
    match &mut state.editing {
        Some(editing) => editing.set_script_files(files),
        None => state.editing = Some(OpenDocument::new(Document::new("embed".into(), Work::of(files)))),
    }
    state.notices.clear();
    state.mutation.drop_applied();
    changes::outdate(state);
}
