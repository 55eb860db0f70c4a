//! Does what the `<redgreen-playground>` around the page asks.

use super::state::State;
use super::{navigation, opening, runs, stepping};
use crate::features::embedding::{EmbedEffect, EmbedMessage};
use crate::features::focus::Focus;
use crate::features::navigation::NavigationMessage;
use crate::features::runs::filters;

pub(super) fn update(state: &mut State, message: EmbedMessage) {
    match state.embedding.update(message) {
        Some(EmbedEffect::OpenLesson { address }) => {
            navigation::update(state, NavigationMessage::OpenLesson(address))
        }
        Some(EmbedEffect::Open(document)) => opening::open(state, *document),
        Some(EmbedEffect::Refuse(problem)) => opening::refuse(state, problem),
        Some(EmbedEffect::QueueRun(requester)) => state.runs.queue(filters::ALL.into(), requester),
        Some(EmbedEffect::Step { filter }) => stepping::start(state, filter),
        Some(EmbedEffect::FocusEditor) => state.focus = Some(Focus::Editor),
        None => {}
    }
    opening::take_script_files(state);
    runs::start_waiting_run(state);
}
