//! Gives each message to its feature.

use super::message::Message;
use super::state::State;
use super::{
    assistance, checking, editing, embedding, job_updates, jobs, mutation, navigation, runs, saving,
    stepping, transfer,
};

pub(crate) fn route(state: &mut State, message: Message) {
    match message {
        Message::Analysis(message) => assistance::update_analysis(state, message),
        Message::Check(message) => checking::update(state, message),
        Message::Compiler(message) => jobs::update_compiler(state, message),
        Message::Edit(message) => editing::update(state, message),
        Message::Embed(message) => state.embedding.receive(message),
        Message::Explanation(message) => assistance::update_explanations(state, message),
        Message::Mutation(message) => mutation::update(state, message),
        Message::Navigation(message) => navigation::update(state, message),
        Message::Notice(message) => state.notices.update(message),
        Message::Question(message) => assistance::update_questions(state, message),
        Message::Run(message) => runs::update(state, message),
        Message::Saving(message) => saving::update(state, message),
        Message::Step(message) => stepping::update(state, message),
        Message::Transfer(message) => transfer::update(state, message),
        Message::Job { id, update } => job_updates::hear(state, id, update),
    }
    embedding::take_requests(state);
}
