//! The playground page. [`reducer`] changes its one [`state`], and [`view`] renders that.

mod actions;
mod assistance;
mod backup;
mod bridge;
mod document;
mod editing;
mod editor_view;
mod element;
mod embedding;
mod input;
mod jobs;
mod mutants;
mod mutating;
mod navigation;
mod reducer;
mod results;
mod share;
mod state;
mod stepping;
mod storage;
mod view;

use redgreen_runner::limits;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use bridge::Bridge;
use input::Input;
use state::State;

fn main() {}

#[derive(Properties, PartialEq)]
struct Start {
    bridge: Bridge,
}

impl Component for State {
    type Message = Input;
    type Properties = Start;

    fn create(context: &Context<Self>) -> Self {
        let (bridge, send) = (context.props().bridge.clone(), context.link().callback(|input| input));
        let forward = send.clone();
        let listener = move |input: String| {
            serde_json::from_str(&input).into_iter().for_each(|input| forward.emit(input))
        };
        bridge.listen(&Closure::<dyn Fn(String)>::new(listener).into_js_value(), limits::BACKUP);
        let mut state = Self::new(bridge, send);
        state.reduce(Input::Navigated);
        state
    }

    fn update(&mut self, _: &Context<Self>, input: Input) -> bool {
        self.reduce(input);
        true
    }

    fn view(&self, _: &Context<Self>) -> Html {
        view::page(self)
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        editor_view::show(self);
    }
}

/// Starts the page.
#[wasm_bindgen]
pub fn start(bridge: Bridge) {
    yew::Renderer::<State>::with_props(Start { bridge }).render();
}
