//! Around the editor: the file tabs above it, and the build's options below.

use redgreen_runner::{CEdition, CStandard, FileKind, Standard, StandardChoice};
use web_sys::{HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};
use yew::prelude::*;

use super::controls::{button, link_to_licences, sends, sends_if};
use super::landmarks::has_landmarks;
use super::workspace::SideBySide;
use crate::app::{Message, State};
use crate::features::editing::{EditMessage, Naming, OpenDocument};
use crate::features::runs::RunMessage;
use crate::features::transfer::TransferMessage;
use crate::project::Document;

fn name_field(state: &State, naming: &Naming) -> Html {
    let onkeydown = sends_if(state, |event: KeyboardEvent| {
        let name = match event.key().as_str() {
            "Enter" => Some(event.target_unchecked_into::<HtmlInputElement>().value()),
            "Escape" => None,
            _ => return None,
        };
        // Or the key would reach the editor, which gets the focus next.
        event.prevent_default();
        Some(Message::Edit(EditMessage::Named(name)))
    });
    let onblur = state.send.reform(|event: FocusEvent| {
        Message::Edit(EditMessage::Named(Some(event.target_unchecked_into::<HtmlInputElement>().value())))
    });
    html! { <input id="file-name" aria-label="File name" placeholder="name.cc" autocapitalize="off" autocorrect="off" spellcheck="false" ~defaultValue={naming.old_name().unwrap_or_default().to_owned()} {onkeydown} {onblur} /> }
}

/// Whether the learner may add, rename and delete files.
pub(super) fn can_be_managed(state: &State, document: &Document) -> bool {
    state.is_full_page() && document.lesson.is_none()
}

pub(super) fn actions(state: &State, document: &Document) -> Html {
    let rename = EditMessage::StartNaming(Naming::Rename(document.active.clone()));
    html! {
        <>
            {button(state, "quiet", "New", "Add a file", Message::Edit(EditMessage::StartNaming(Naming::New)))}
            {button(state, "quiet", "Open", "Open local files, or drop them on the page", Message::Transfer(TransferMessage::ChooseFiles))}
            {button(state, "quiet", "Rename", "Rename this file", Message::Edit(rename))}
            if document.work.files.len() > 1 { {button(state, "quiet", "Delete", "Delete this file", Message::Edit(EditMessage::Delete))} }
        </>
    }
}

pub(super) fn tabs(state: &State, editing: &OpenDocument) -> Html {
    let document = editing.document();
    let tab = |name: &String| {
        html! {
            <button class="tab" aria-current={(*name == document.active).then_some("true")} onclick={sends(state, Message::Edit(EditMessage::Select(name.clone())))}>
                {name}
                if document.is_readonly(name) { {" "}<span class="tag">{"read-only"}</span> }
            </button>
        }
    };
    html! {
        <div class="tabs" hidden={!state.is_full_page() && document.visible().count() < 2}>
            <div class="file-tabs" role={if has_landmarks(state) { "navigation" } else { "group" }} aria-label="Files">
                { for document.visible().map(tab) }
            </div>
            if let Some(naming) = editing.naming() {
                {name_field(state, naming)}
            } else if can_be_managed(state, document) {
                <SideBySide><div class="group">{actions(state, document)}</div></SideBySide>
            }
        </div>
    }
}

/// Escape brings the focus here from the editor. The styles show each sentence when it applies.
pub(super) fn way_out() -> Html {
    html! {
        <div class="way-out">
            <span class="before"><kbd>{"Esc"}</kbd>{" leaves the editor"}</span>
            <span id="after-editor" tabindex="-1">{"Out of the editor. "}<kbd>{"Tab"}</kbd>{" moves on"}</span>
        </div>
    }
}

/// A list of the versions of one language.
fn standard_list(
    state: &State,
    document: &Document,
    label: &'static str,
    names: Vec<String>,
    current: String,
) -> Html {
    let standards = document.work.std;
    let choose = sends_if(state, move |event: Event| {
        let choice: StandardChoice =
            event.target_unchecked_into::<HtmlSelectElement>().value().parse().ok()?;
        Some(Message::Edit(EditMessage::SetStandard(choice.over(standards))))
    });
    let options = names.iter().map(|name| {
        html! { <option value={name.clone()} selected={*name == current}>{name.to_uppercase()}</option> }
    });
    html! {
        <select aria-label={label} ~value={current.clone()} disabled={document.lesson.is_some()} onchange={choose}>
            { for options }
        </select>
    }
}

/// One list for each language that the project has.
fn standard_lists(state: &State, document: &Document) -> Html {
    let has = |kind| document.work.files.keys().any(|path| FileKind::of(path) == kind);
    let cpp_names = Vec::from(Standard::ALL.map(String::from));
    let dialect = |has_gnu_extensions| {
        CEdition::ALL.map(|edition| CStandard { edition, has_gnu_extensions }.to_string())
    };
    let c_names = [dialect(false), dialect(true)].concat();
    html! {
        <>
            if has(FileKind::Cpp) || !has(FileKind::C) {
                {standard_list(state, document, "Language standard", cpp_names, document.work.std.cpp.to_string())}
            }
            if has(FileKind::C) {
                {standard_list(state, document, "Version of C", c_names, document.work.std.c.to_string())}
            }
        </>
    }
}

pub(super) fn options(state: &State, editing: &OpenDocument) -> Html {
    html! {
        <div class="group">
            {standard_lists(state, editing.document())}
            <label><input type="checkbox" checked={state.runs.measures_coverage()} onchange={sends(state, Message::Run(RunMessage::ToggleCoverage))} />{"Coverage"}</label>
            <label><input type="checkbox" checked={editing.shows_input()} onchange={sends(state, Message::Edit(EditMessage::ToggleInput))} />{"Input"}</label>
            <label><input type="checkbox" checked={state.runs.runs_as_typed()} onchange={sends(state, Message::Run(RunMessage::ToggleRunAsTyped))} />{"Run as I type"}</label>
            {link_to_licences()}
        </div>
    }
}

pub(super) fn shows_options(state: &State, document: &Document) -> bool {
    state.is_full_page() || document.lesson.is_some()
}

/// On a small screen the options are in the toolbar's menu, and only the program's input is here.
pub(super) fn under_editor(state: &State, editing: &OpenDocument) -> Html {
    let document = editing.document();
    let set_stdin = state.send.reform(|event: InputEvent| {
        Message::Edit(EditMessage::SetStdin(event.target_unchecked_into::<HtmlTextAreaElement>().value()))
    });
    let set_arguments = state.send.reform(|event: InputEvent| {
        Message::Edit(EditMessage::SetArguments(event.target_unchecked_into::<HtmlInputElement>().value()))
    });
    html! {
        <div class="options" hidden={!shows_options(state, document)}>
            <SideBySide>{options(state, editing)}</SideBySide>
            if editing.shows_input() {
                <div class="program-input" spellcheck="false">
                    <label>{"Standard input"}<textarea rows="2" autocapitalize="off" value={document.work.stdin.clone()} oninput={set_stdin} /></label>
                    <label>{"Arguments"}<input autocapitalize="off" value={document.work.arguments.clone()} oninput={set_arguments} /></label>
                </div>
            }
        </div>
    }
}
