//! Around the editor: the file tabs above it, and the build's options below.

use redgreen_runner::Standard;
use web_sys::{HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::controls::{button, sends, sends_if};
use crate::document::Document;
use crate::input::Input;
use crate::state::{Mode, State};

fn name_field(state: &State, old: Option<&String>) -> Html {
    let onkeydown = sends_if(state, |event: KeyboardEvent| {
        let name = event.target_unchecked_into::<HtmlInputElement>().value();
        // Or the key would reach the editor, which gets the focus next.
        ["Enter", "Escape"].contains(&event.key().as_str()).then(|| event.prevent_default())?;
        Some(Input::Named((event.key() == "Enter").then_some(name)))
    });
    let onblur = state.send.reform(|event: FocusEvent| {
        Input::Named(Some(event.target_unchecked_into::<HtmlInputElement>().value()))
    });
    html! { <input id="file-name" aria-label="File name" placeholder="name.cc" ~defaultValue={old.cloned().unwrap_or_default()} {onkeydown} {onblur} /> }
}

pub(super) fn tabs(state: &State, document: &Document) -> Html {
    let tab = |name: &String| {
        let chosen = name.clone();
        html! {
            <button class="tab" aria-current={(*name == document.active).then_some("true")} onclick={sends(state, move || Input::Select(chosen.clone()))}>
                {name}
                if document.is_readonly(name) { {" "}<span class="tag">{"read-only"}</span> }
            </button>
        }
    };
    let (is_free, active) = (state.mode == Mode::Page && document.lesson.is_none(), document.active.clone());
    html! {
        <div class="tabs" hidden={state.mode != Mode::Page && document.visible().count() < 2}>
            <nav aria-label="Files">{ for document.visible().map(tab) }</nav>
            if let Some(old) = &state.naming {
                {name_field(state, old.as_ref())}
            } else if is_free {
                <div class="group">
                    {button(state, "quiet", "New", "Add a file", || Input::StartNaming(None))}
                    {button(state, "quiet", "Open", "Open local files, or drop them on the page", || Input::ChooseFiles)}
                    <button class="quiet" title="Rename this file" onclick={sends(state, move || Input::StartNaming(Some(active.clone())))}>{"Rename"}</button>
                    if document.work.files.len() > 1 { {button(state, "quiet", "Delete", "Delete this file", || Input::Delete)} }
                </div>
            }
        </div>
    }
}

pub(super) fn options(state: &State, document: &Document) -> Html {
    let choose = sends_if(state, |event: Event| {
        event.target_unchecked_into::<HtmlSelectElement>().value().parse().ok().map(Input::SetStandard)
    });
    let standards = Standard::ALL.map(|standard| {
        html! { <option value={standard.to_string()} selected={standard == document.work.std}>{standard.to_string().to_uppercase()}</option> }
    });
    let set_stdin = state.send.reform(|event: InputEvent| {
        Input::SetStdin(event.target_unchecked_into::<HtmlTextAreaElement>().value())
    });
    let set_arguments = state.send.reform(|event: InputEvent| {
        Input::SetArguments(event.target_unchecked_into::<HtmlInputElement>().value())
    });
    html! {
        <div class="options" hidden={state.mode != Mode::Page && document.lesson.is_none()}>
            <div class="group">
                <select aria-label="Language standard" ~value={document.work.std.to_string()} disabled={document.lesson.is_some()} onchange={choose}>
                    { for standards }
                </select>
                <label><input type="checkbox" checked={state.shows_coverage} onchange={sends(state, || Input::ToggleCoverage)} />{"Coverage"}</label>
                <label><input type="checkbox" checked={state.shows_input} onchange={sends(state, || Input::ToggleStdin)} />{"Input"}</label>
                <label><input type="checkbox" checked={state.runs_as_typed} onchange={sends(state, || Input::ToggleRunAsTyped)} />{"Run as I type"}</label>
            </div>
            if state.shows_input {
                <div class="program-input">
                    <label>{"Standard input"}<textarea rows="2" value={document.work.stdin.clone()} oninput={set_stdin} /></label>
                    <label>{"Arguments"}<input value={document.work.arguments.clone()} oninput={set_arguments} /></label>
                </div>
            }
        </div>
    }
}
