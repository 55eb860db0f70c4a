//! Buttons and handlers, which turn events into messages.

use yew::prelude::*;

use crate::app::{Message, State};

/// A handler for any event, which sends `message`.
pub(super) fn sends<E: 'static>(state: &State, message: Message) -> Callback<E> {
    state.send.reform(move |_| message.clone())
}

/// A handler that sends what `make` makes of its event, if anything.
pub(super) fn sends_if<E: 'static>(
    state: &State,
    make: impl Fn(E) -> Option<Message> + 'static,
) -> Callback<E> {
    let send = state.send.clone();
    Callback::from(move |event| {
        if let Some(message) = make(event) {
            send.emit(message);
        }
    })
}

pub(super) fn button(
    state: &State,
    class: &'static str,
    label: &'static str,
    title: &'static str,
    message: Message,
) -> Html {
    let title = if title.is_empty() { None } else { Some(title) };
    html! { <button {class} {title} onclick={sends(state, message)}>{label}</button> }
}

/// It opens a tab of its own, since a frame would have no way back.
pub(super) fn link_to_licences() -> Html {
    html! { <a class="licences" href="LICENSES.txt" target="_blank">{"Licences"}</a> }
}

/// A button that gives its place to its opposite, which the second half of a double click must not press.
pub(super) fn turning_button(
    state: &State,
    label: &'static str,
    title: &'static str,
    message: Message,
) -> Html {
    let onclick = sends_if(state, move |click: MouseEvent| (click.detail() < 2).then(|| message.clone()));
    html! { <button class="quiet" {title} {onclick}>{label}</button> }
}
