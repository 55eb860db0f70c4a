//! Fetches and opens what the address names.

use super::message::Message;
use super::state::State;
use super::{element, export, opening};
use crate::browser::{address, storage};
use crate::features::navigation::{NavigationEffect, NavigationMessage, Tab};
use crate::features::notices::Notice;

struct ThisTab;

impl Tab for ThisTab {
    fn fragment(&self) -> String {
        address::location().hash().unwrap_or_default()
    }

    fn site_url(&self) -> String {
        address::site_url()
    }

    fn unescape(&self, text: &str) -> String {
        js_sys::decode_uri_component(text).map_or(text.into(), String::from)
    }

    fn lesson_key(&self, id: &str) -> String {
        storage::lesson_key(id)
    }

    fn has_saved_work(&self) -> bool {
        storage::has_any()
    }

    fn last_place(&self) -> Option<String> {
        storage::last_place()
    }

    fn set_last_place(&self, fragment: &str) {
        storage::set_last_place(fragment);
    }
}

pub(super) fn update(state: &mut State, message: NavigationMessage) {
    let is_load_failure = matches!(message, NavigationMessage::LessonArrived { json: None, .. });
    let Some(effect) = state.navigation.update(message, &ThisTab, state.editing.is_some()) else { return };
    match effect {
        NavigationEffect::LeaveForAuthoring => opening::leave_for_authoring(state),
        NavigationEffect::CloseDocument => opening::close(state),
        NavigationEffect::FetchLesson { id } => {
            let url = format!("lessons/{id}/lesson.json");
            state.fetch(url, |json| Message::Navigation(NavigationMessage::LessonArrived { id, json }));
        }
        NavigationEffect::FetchHandout { address } => fetch_handout(state, address),
        NavigationEffect::Open(document) => opening::open(state, *document),
        NavigationEffect::Export(document) => export::download_starter_project(state, &document),
        NavigationEffect::Refuse(problem) => {
            if is_load_failure {
                element::give_up(state, &problem);
            }
            opening::refuse(state, problem);
        }
    }
}

fn fetch_handout(state: &mut State, address: String) {
    state.notices.show(Notice::Done("Opening the lesson…".into()));
    let bridge = state.bridge.clone();
    state.send_later(async move {
        let json = match bridge.read_handout(&address).await {
            Ok(text) => Ok(text.as_string().unwrap_or_default()),
            Err(error) => Err(error.message().into()),
        };
        Message::Navigation(NavigationMessage::HandoutArrived { address, json })
    });
}
