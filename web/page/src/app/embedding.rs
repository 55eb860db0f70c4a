//! Does what the `<redgreen-playground>` around the page asks.

use super::state::State;
use super::{changes, jobs, navigation, opening, runs, stepping};
use crate::features::editing::OpenDocument;
use crate::features::embedding::EmbedEffect;
use crate::features::focus::Focus;
use crate::features::navigation::NavigationMessage;
use crate::features::notices::Notice;
use crate::features::runs::{WaitingRun, filters, run_task};
use crate::project::Document;

/// They wait while a document is on its way.
pub(super) fn take_requests(state: &mut State) {
    while !state.awaits_document() {
        let document = state.editing.as_ref().map(OpenDocument::document);
        let Some(effect) = state.embedding.take_next(document, &state.navigation.site().libraries) else {
            return;
        };
        carry_out(state, effect);
        runs::start_waiting_run(state);
    }
}

fn carry_out(state: &mut State, effect: EmbedEffect) {
    match effect {
        EmbedEffect::OpenLesson { address } => {
            navigation::update(state, NavigationMessage::OpenLesson(address))
        }
        EmbedEffect::Open(document) => opening::open(state, *document),
        EmbedEffect::Refuse(problem) => opening::refuse(state, problem),
        EmbedEffect::SetExample(work, example) => {
            let blank = || OpenDocument::new(Document::new("embed".into(), work.clone()));
            state.editing.get_or_insert_with(blank).set_script_example(work, *example);
            script_files_taken(state);
        }
        EmbedEffect::SetLessonFiles(files) => {
            if let Some(editing) = &mut state.editing {
                editing.set_lesson_files(&files);
            }
            script_files_taken(state);
        }
        EmbedEffect::RunForReader => state.runs.queue(WaitingRun::Reader { filter: filters::ALL.into() }),
        EmbedEffect::RunForScript { refusal } => state.runs.queue(scripts_run(state, refusal)),
        EmbedEffect::Step { filter } => stepping::start(state, filter),
        EmbedEffect::FocusEditor => state.focus = Some(Focus::Editor),
    }
}

/// A script's files are not the reader's work, so they are not saved over it.
fn script_files_taken(state: &mut State) {
    state.notices.clear();
    state.mutation.drop_applied();
    changes::outdate(state);
}

fn scripts_run(state: &State, refusal: Option<String>) -> WaitingRun {
    match (refusal, state.document()) {
        (Some(refusal), _) => WaitingRun::Refused(refusal),
        (None, None) => WaitingRun::Refused(
            state.notices.current().map_or("There is nothing to run.", Notice::text).into(),
        ),
        (None, Some(document)) => {
            let job = jobs::job(state, document, run_task(filters::ALL.into(), &document.work));
            WaitingRun::Script { job: Box::new(job), is_stale: false }
        }
    }
}
