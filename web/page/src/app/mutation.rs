//! Starts mutation testing, shows a mutant, and writes what is typed around it into the work.

use super::state::State;
use super::{changes, editing, jobs};
use crate::features::editing::{EditMessage, OpenDocument};
use crate::features::mutation::{MutationEffect, MutationMessage};
use crate::features::notices::Notice;
use crate::features::runs::Requester;

pub(super) fn update(state: &mut State, message: MutationMessage) {
    let document = state.editing.as_ref().map(OpenDocument::document);
    match state.mutation.update(message, document, state.runs.is_running()) {
        Some(MutationEffect::Start(task)) => {
            state.notices.clear();
            jobs::start_main(state, task, Requester::Reader);
        }
        Some(MutationEffect::Applied(place)) => {
            editing::update(state, EditMessage::GoTo(place));
            changes::files_changed(state);
        }
        Some(MutationEffect::TakenBack) => changes::files_changed(state),
        Some(MutationEffect::Write { name, text }) => {
            let Some(open) = &mut state.editing else { return };
            open.write(name, text);
            changes::work_edited(state);
        }
        Some(MutationEffect::WriteWithMutant { name, text }) => {
            let Some(open) = &mut state.editing else { return };
            open.write_undoably(name, text);
            changes::work_edited(state);
            let story = "You edited the mutant itself, so it is part of your code now.";
            state.notices.show(Notice::Undoable(story.into()));
        }
        None => {}
    }
}
