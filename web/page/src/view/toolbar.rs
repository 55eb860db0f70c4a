//! The bar at the top: where to go, and what to do with the project. On a small screen, Run and the verdict
//! have a bar at the bottom, and the lesser actions a menu.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::controls::{button, link_to_licences};
use super::mutants::start_button;
use super::panes::{LeadsToResults, PaneTabs, SkipLinks};
use super::verdict::Verdict;
use super::ways_back::ways_back;
use super::workspace::{InTabs, SideBySide};
use super::{files, landmarks};
use crate::app::{Message, State};
use crate::browser::address::location;
use crate::browser::storage::{self, lesson_key};
use crate::features::checking::CheckMessage;
use crate::features::editing::OpenDocument;
use crate::features::runs::RunMessage;
use crate::features::transfer::TransferMessage;
use crate::project::Document;

fn menu(state: &State, document: &Document) -> Html {
    let option = |kind: &str, id: &str, title: String| {
        let selected = document.folder == Some(format!("{kind}s/{id}"));
        html! { <option value={format!("{kind}={id}")} {selected}>{title}</option> }
    };
    let lessons = (1..).zip(&state.navigation.site().lessons).map(|(number, lesson)| {
        let done = if storage::progress(&lesson_key(&lesson.id)).done { " ✓" } else { "" };
        option("lesson", &lesson.id, format!("{number}. {}{done}", lesson.title))
    });
    let onchange = Callback::from(|event: Event| {
        _ = location().set_hash(&event.target_unchecked_into::<HtmlSelectElement>().value())
    });
    let value = match &document.folder {
        Some(folder) => folder.replacen("s/", "=", 1),
        None => String::new(),
    };
    html! {
        // A new element goes by `selected`, and a used one by `value`. It is kept, and so keeps the focus.
        <select ~value={value} class="menu" aria-label="Examples and lessons" {onchange}>
            if document.folder.is_none() { <option value="" selected=true disabled=true>{if document.lesson.is_some() { "Shared lesson" } else { "Shared project" }}</option> }
            <optgroup label="Examples">
                { for state.navigation.site().examples.iter().map(|example| option("example", &example.id, example.title.clone())) }
            </optgroup>
            if !state.navigation.site().lessons.is_empty() { <optgroup label={state.navigation.site().title.clone()}>{ for lessons }</optgroup> }
        </select>
    }
}

fn run_and_check(state: &State, document: &Document) -> Html {
    html! {
        <>
            {button(state, "run", "Run", "Run the tests (Ctrl+Enter)", Message::Run(RunMessage::RunPressed))}
            if document.lesson.is_some() { {button(state, "check", "Check", "Grade your work", Message::Check(CheckMessage::Check))} }
        </>
    }
}

fn stop(state: &State) -> Html {
    html! { if state.runs.is_running() { {button(state, "stop", "Stop", "", Message::Run(RunMessage::Stop))} } }
}

fn other_pages(state: &State, document: &Document) -> Html {
    html! {
        if state.is_full_page() {
            <a class="course" href="#course">{if state.navigation.site().lessons.is_empty() { "My work" } else { "Course" }}</a>
            if document.lesson.is_none() { <a class="course" href="#author" title="Write a lesson, or grade a class">{"Teach"}</a> }
        }
    }
}

fn project_actions(state: &State, document: &Document) -> Html {
    html! {
        <>
            {ways_back(state, document)}
            if document.stands_alone() { {button(state, "quiet", "Share", "Make a link that holds this project", Message::Transfer(TransferMessage::Share))} }
            if state.is_full_page() { {button(state, "quiet", "Export", "Download as a CMake project", Message::Transfer(TransferMessage::Export))} }
        </>
    }
}

/// `web/src/page/more-actions.ts` closes it once something is chosen.
fn more_actions(state: &State, editing: &OpenDocument) -> Html {
    let document = editing.document();
    html! {
        <>
            <button class="quiet more-button" popovertarget="more-actions" aria-label="More actions" title="More actions" />
            <div id="more-actions" popover="auto" role="group" aria-label="More actions">
                <div class="group">{other_pages(state, document)}{start_button(state)}</div>
                <div class="group">{project_actions(state, document)}</div>
                if files::can_be_managed(state, document) {
                    <div class="group" role="group" aria-label="File"><p>{&document.active}</p>{files::actions(state, document)}</div>
                }
                <div class="options">{files::options(state, editing)}</div>
            </div>
        </>
    }
}

pub(super) fn toolbar(state: &State, editing: &OpenDocument) -> Html {
    let document = editing.document();
    html! {
        <@{landmarks::tag(state, "header")} class="toolbar">
            if state.is_full_page() {
                <SkipLinks />
                <h1><a href={if document.lesson.is_some() { "#course" } else { "#example=first" }}><img src="icon.svg" alt="" width="24" height="24" /><span>{"Redgreen"}</span></a></h1>
                <div class="places">{menu(state, document)}</div>
            } else if landmarks::has_landmarks(state) {
                <h1 class="spoken">{"Redgreen"}</h1>
            }
            <SideBySide>
                <div class="group">{run_and_check(state, document)}{start_button(state)}{stop(state)}</div>
                <div class="group end">
                    {other_pages(state, document)}{project_actions(state, document)}
                    if !files::shows_options(state, document) { {link_to_licences()} }
                </div>
            </SideBySide>
            <InTabs>{more_actions(state, editing)}<PaneTabs /></InTabs>
        </@>
    }
}

/// Stop comes first, so that Run and Check stay under the thumb when it appears.
pub(super) fn run_bar(state: &State, document: &Document) -> Html {
    let results = state.runs.results();
    let Verdict { class, sign, text } = Verdict::of(results);
    html! {
        <section class={classes!("run-bar", class)} role={landmarks::region(state)} aria-label="Verdict">
            <LeadsToResults>
                {sign}
                <p>
                    if results.is_outdated() { {"Out of date · "} }
                    if results.is_idle() { {"Not run yet"} } else { {text} }
                </p>
            </LeadsToResults>
            <div class="group">{stop(state)}{run_and_check(state, document)}</div>
        </section>
    }
}
