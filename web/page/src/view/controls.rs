//! Buttons and handlers, which turn events into inputs.

use yew::prelude::*;

use crate::input::Input;
use crate::state::State;

/// A handler for any event, which sends what `input` makes.
pub(super) fn sends<E: 'static>(state: &State, input: impl Fn() -> Input + 'static) -> Callback<E> {
    state.send.reform(move |_| input())
}

/// A handler that sends what `input` makes of its event, if anything.
pub(super) fn sends_if<E: 'static>(
    state: &State,
    input: impl Fn(E) -> Option<Input> + 'static,
) -> Callback<E> {
    let send = state.send.clone();
    Callback::from(move |event| input(event).into_iter().for_each(|input| send.emit(input)))
}

pub(super) fn button(
    state: &State,
    class: &'static str,
    label: &'static str,
    title: &'static str,
    input: fn() -> Input,
) -> Html {
    html! { <button {class} title={(!title.is_empty()).then_some(title)} onclick={sends(state, input)}>{label}</button> }
}
