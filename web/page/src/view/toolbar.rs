//! The bar at the top: where to go, and what to do with the project.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::controls::{button, sends};
use crate::bridge::location;
use crate::document::Document;
use crate::input::Input;
use crate::state::{Mode, State};
use crate::storage::{self, lesson_key};

fn menu(state: &State, document: &Document) -> Html {
    let option = |kind: &str, id: &str, title: String| {
        let selected = document.folder == Some(format!("{kind}s/{id}"));
        html! { <option value={format!("{kind}={id}")} {selected}>{title}</option> }
    };
    let lessons = (1..).zip(&state.site.lessons).map(|(number, lesson)| {
        let done = if storage::progress(&lesson_key(&lesson.id)).done { " ✓" } else { "" };
        option("lesson", &lesson.id, format!("{number}. {}{done}", lesson.title))
    });
    let onchange = Callback::from(|event: Event| {
        _ = location().set_hash(&event.target_unchecked_into::<HtmlSelectElement>().value())
    });
    html! {
        // The key makes a new element for each document, since a used one ignores `selected`.
        <select key={document.key.clone()} class="menu" aria-label="Examples and lessons" {onchange}>
            if document.folder.is_none() { <option selected=true disabled=true>{if document.lesson.is_some() { "Shared lesson" } else { "Shared project" }}</option> }
            <optgroup label="Examples">
                { for state.site.examples.iter().map(|example| option("example", &example.id, example.title.clone())) }
            </optgroup>
            if !state.site.lessons.is_empty() { <optgroup label={state.site.title.clone()}>{ for lessons }</optgroup> }
        </select>
    }
}

pub(super) fn toolbar(state: &State, document: &Document) -> Html {
    let (is_busy, is_page) = (state.jobs.main.is_some(), state.mode == Mode::Page);
    html! {
        <header class="toolbar">
            if is_page {
                <h1><a href="#example=first"><img src="icon.svg" alt="" width="24" height="24" /><span>{"Redgreen"}</span></a></h1>
                <div class="places">{menu(state, document)}</div>
            }
            <div class="group">
                <button class="run" title="Run the tests (Ctrl+Enter)" onclick={sends(state, || Input::Run(None))}>{"Run"}</button>
                if document.lesson.is_some() { {button(state, "check", "Check", "Grade your work", || Input::Check)} }
                if state.offers_mutation { {button(state, "mutate", "Test my tests", "Plant small bugs, and see which your tests miss", || Input::Mutate)} }
                if is_busy { {button(state, "stop", "Stop", "", || Input::Stop)} }
            </div>
            <div class="group end">
                if is_page {
                    <a class="course" href="#course">{if state.site.lessons.is_empty() { "My work" } else { "Course" }}</a>
                    if document.lesson.is_none() { <a class="course" href="#author" title="Write a lesson, or grade a class">{"Teach"}</a> }
                }
                if document.undo.is_some() && document.work == document.original {
                    {button(state, "quiet", "Undo reset", "Bring your work back", || Input::Undo)}
                } else {
                    {button(state, "quiet", "Reset", "Go back to the original files", || Input::Reset)}
                }
                {button(state, "quiet", "Share", "Make a link that holds this project", || Input::Share)}
                if is_page { {button(state, "quiet", "Export", "Download as a CMake project", || Input::Export)} }
            </div>
        </header>
    }
}
