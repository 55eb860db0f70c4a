//! Starts mutation testing, shows a mutant, and writes what is typed into the work.

use super::state::State;
use super::{changes, editing, jobs};
use crate::browser::storage;
use crate::features::editing::{EditMessage, OpenDocument};
use crate::features::mutation::{MutationEffect, MutationMessage};
use crate::features::notices::Notice;
use crate::project::KeepReason;

pub(super) fn update(state: &mut State, message: MutationMessage) {
    let document = state.editing.as_ref().map(OpenDocument::document);
    match state.mutation.update(message, document, state.runs.is_running()) {
        Some(MutationEffect::Start(task)) => {
            state.notices.clear();
            jobs::start_main(state, task);
        }
        Some(MutationEffect::Applied(place)) => {
            storage::keep(KeepReason::Mutant.into());
            editing::update(state, EditMessage::GoTo(place));
            changes::files_changed(state);
        }
        Some(MutationEffect::TakenBack) => changes::files_changed(state),
        Some(MutationEffect::Write { name, text }) => write(state, name, text),
        Some(MutationEffect::WriteOverMutant { name, text }) => {
            write(state, name, text);
            let story = "You edited the code that the mutant changed, so the mutant is taken back.";
            state.notices.show(Notice::Done(story.into()));
        }
        Some(MutationEffect::Adopt { name, text }) => {
            editing::update(state, EditMessage::AdoptMutant { name, text })
        }
        None => {}
    }
}

fn write(state: &mut State, name: String, text: String) {
    let Some(open) = &mut state.editing else { return };
    open.write(name, text);
    changes::work_edited(state);
}
