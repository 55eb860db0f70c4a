//! The playground page. Each folder uses only those before it.
//!
//! [`project`] is the data, and [`formats`] its stored forms. [`features`] hold the state and decide, with no
//! [`browser`]. [`app`] routes each message to one of them and carries out its effects. [`view`] renders the state,
//! and [`editor`] shows it in Monaco.

mod app;
mod browser;
mod editor;
mod features;
mod formats;
mod project;
#[cfg(test)]
mod typescript;
mod view;

use redgreen_runner::limits;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use app::{FromBridge, Message, State};
use browser::Bridge;
use editor::Editor;
use features::navigation::NavigationMessage;

fn main() {}

#[derive(Properties, PartialEq)]
struct Start {
    bridge: Bridge,
}

struct Page {
    state: State,
    editor: Editor,
}

impl Component for Page {
    type Message = Message;
    type Properties = Start;

    fn create(context: &Context<Self>) -> Self {
        let bridge = context.props().bridge.clone();
        let send = context.link().callback(|message| message);
        let forward = send.clone();
        let listener = move |text: String| {
            if let Ok(sent) = serde_json::from_str::<FromBridge>(&text) {
                forward.emit(Message::from(sent));
            }
        };
        bridge.listen(&Closure::<dyn Fn(String)>::new(listener).into_js_value(), limits::BACKUP);
        let mut state = State::new(bridge, send);
        app::route(&mut state, Message::Navigation(NavigationMessage::AddressChanged));
        Self { state, editor: Editor::default() }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        app::route(&mut self.state, message);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        view::page(&self.state)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        self.editor.show(&mut self.state);
    }
}

/// Starts the page.
#[wasm_bindgen]
pub fn start(bridge: Bridge) {
    yew::Renderer::<Page>::with_props(Start { bridge }).render();
}
