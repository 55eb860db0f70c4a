//! Gives a worker's news to the feature that started the job.

use redgreen_protocol::Update;

use super::state::State;
use super::{assistance, checking, element, export, jobs, runs};
use crate::features::runs::{Ending, Requester};

fn is_last(update: &Update) -> bool {
    !matches!(
        update,
        Update::Activity(_)
            | Update::Download(..)
            | Update::Diagnostics(_)
            | Update::Events(_)
            | Update::NotMutated(_)
            | Update::WrongOutput(_)
    )
}

pub(super) fn hear(state: &mut State, id: u32, update: Update) {
    let is_last = is_last(&update);
    state.compiler.hear(id, &update, is_last);
    if is_last {
        export::hear_end(state, id, &update);
    }
    match state.runs.results().job() {
        Some(main) if main.id == id => hear_main(state, update, main.requester),
        _ => assistance::hear(state, id, update, is_last),
    }
}

fn hear_main(state: &mut State, update: Update, requester: Requester) {
    match &update {
        Update::Graded(grade) => checking::graded(state, grade.clone()),
        Update::Mutated(report) => state.mutation.found(report.clone()),
        Update::NotMutated(reason) => state.notices.complain(format!("No mutant was tried: {reason}.")),
        _ => {}
    }
    let tells_of_build = matches!(update, Update::Diagnostics(_) | Update::Graded(_));
    state.runs.hear(update);
    let results = state.runs.results();
    // With a mutant, the places of its fixes are not those of the text in the editor.
    if tells_of_build && !results.is_stale() && state.mutation.applied().is_none() {
        state.analysis.underline(results.diagnostics().to_vec());
    }
    if state.runs.is_running() {
        return;
    }
    element::tell_result(state, requester);
    runs::start_waiting_run(state);
    let could_not_run = matches!(state.runs.results().ending(), Some(Ending::Failed(_)));
    if state.is_full_page() && !could_not_run {
        jobs::warm_up_soon(state);
    }
}
