//! Compiles as the learner types, answers the editor, applies fixes, and fetches explanations.

use redgreen_protocol::{Task, Update};
use redgreen_runner::{Fix, Place};

use super::message::Message;
use super::state::State;
use super::{editing, jobs, mutation, runs};
use crate::features::assistance::analysis::{AnalysisEffect, AnalysisMessage};
use crate::features::assistance::explanations::{ExplanationEffect, ExplanationMessage};
use crate::features::assistance::fixes;
use crate::features::assistance::questions::{Question, QuestionEffect, QuestionMessage};
use crate::features::editing::EditMessage;
use crate::features::mutation::MutationMessage;
use crate::features::runs::RunMessage;
use crate::formats::json;

pub(super) fn update_analysis(state: &mut State, message: AnalysisMessage) {
    if let Some(effect) = state.analysis.update(message, state.runs.runs_as_typed()) {
        carry_out_for_analysis(state, effect);
    }
}

pub(super) fn update_questions(state: &mut State, message: QuestionMessage) {
    let has_library =
        state.document().and_then(|document| document.example.as_ref()?.library.as_ref()).is_some();
    if let QuestionMessage::Ask { number, question: Question::LibraryNames, .. } = message
        && !has_library
    {
        state.bridge.answer(number, "[]");
    } else if let Some(effect) = state.questions.update(message) {
        carry_out_for_question(state, effect);
    }
}

pub(super) fn update_explanations(state: &mut State, message: ExplanationMessage) {
    match state.explanations.update(message) {
        Some(ExplanationEffect::Fetch) => {
            state.fetch("mistakes.json".into(), |json| {
                Message::Explanation(ExplanationMessage::Arrived(json))
            });
        }
        Some(ExplanationEffect::Complain(problem)) => state.notices.complain(problem),
        None => {}
    }
}

/// The job may be an analysis, a question, or neither.
pub(super) fn hear(state: &mut State, id: u32, update: Update, is_last: bool) {
    if is_last {
        for effect in state.questions.hear_end(id, &update) {
            carry_out_for_question(state, effect);
        }
    }
    if let Some(effect) = state.analysis.hear(id, update, is_last) {
        carry_out_for_analysis(state, effect);
    }
}

fn carry_out_for_analysis(state: &mut State, effect: AnalysisEffect) {
    match effect {
        AnalysisEffect::Analyse => {
            if let Some(id) = jobs::start_in_background(state, Task::Analyse) {
                state.analysis.started(id);
            }
        }
        AnalysisEffect::RunAll => runs::update(state, RunMessage::RunAll),
        AnalysisEffect::ApplyFix(fix) => apply(state, &fix),
    }
}

fn carry_out_for_question(state: &mut State, effect: QuestionEffect) {
    match effect {
        QuestionEffect::Submit { number, task } => {
            if let Some(id) = jobs::start_in_background(state, task) {
                state.questions.started(id, number);
            }
        }
        QuestionEffect::Answer { number, json } => state.bridge.answer(number, &json),
        QuestionEffect::AnswerWithFixes { number, place } => {
            state.bridge.answer(number, &json(&fixes_at(state, &place)))
        }
    }
}

fn fixes_at(state: &State, place: &Place) -> Vec<Fix> {
    let Some(document) = state.document() else { return Vec::new() };
    fixes::at(place, &state.analysis, document)
}

fn apply(state: &mut State, fix: &Fix) {
    let Some(document) = state.document() else { return };
    let Some(place) = fixes::place_after(fix) else { return };
    for (name, old) in document.work.files.clone() {
        let text = fix.applied(&name, &old);
        if text != old {
            mutation::update(state, MutationMessage::Typed { name, text });
        }
    }
    editing::update(state, EditMessage::GoTo(place));
}
