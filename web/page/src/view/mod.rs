//! The page as a function of its state. Each part has a file.

mod comparison;
mod controls;
mod course;
mod failure;
mod files;
mod lesson;
mod mutants;
mod results;
mod toolbar;
mod tree;

use yew::prelude::*;

use crate::app::{Message, State};
use crate::features::editing::EditMessage;
use crate::features::mutation::MutationMessage;
use crate::features::notices::{Notice, NoticeMessage};
use crate::features::saving::SavingMessage;
use crate::features::transfer::TransferMessage;
use controls::button;

/// `web/src/page/panes.ts` makes it set the CSS variable `size` of its parent.
fn separator(size: &'static str, is_vertical: bool, start: u8, label: &'static str) -> Html {
    html! {
        <div role="separator" tabindex="0" data-size={size} aria-label={label} aria-valuenow={start.to_string()}
            aria-orientation={if is_vertical { "vertical" } else { "horizontal" }} />
    }
}

fn notices(state: &State) -> Html {
    let notice = state.notices.current().map(|notice| {
        let is_problem = matches!(notice, Notice::Problem(_));
        html! {
            <div class={classes!("notice", is_problem.then_some("problem"))} role={if is_problem { "alert" } else { "status" }}>
                <span>{notice.text()}</span>
                if let Notice::Link { url, .. } = notice {
                    <input id="share-link" readonly=true value={url.clone()} aria-label="Share link" />
                }
                if let Notice::Undoable(_) = notice { {button(state, "", "Undo", "", Message::Edit(EditMessage::Undo))} }
                {button(state, "quiet", "Close", "", Message::Notice(NoticeMessage::Dismiss))}
            </div>
        }
    });
    // The course has no open document, so there it is all the work that is downloaded.
    let download =
        if state.document().is_some() { TransferMessage::DownloadWork } else { TransferMessage::SaveBackup };
    html! {
        <div class="notices">
            if let Some(problem) = &state.navigation.site().problem {
                <div class="notice problem" role="alert"><pre>{problem}</pre></div>
            }
            if !state.saving.is_working() {
                <div class="notice problem" role="alert">
                    {"Your work is not being saved, because this browser's storage is full or blocked. Use Share to keep a copy."}
                </div>
            }
            if state.saving.warns_of_clearing() {
                <div class="notice" role="status">
                    <span>{"This browser deletes your work here if you stay away for seven days. Download it to keep it."}</span>
                    {button(state, "", "Download now", "", Message::Transfer(download))}
                    {button(state, "quiet", "Got it", "", Message::Saving(SavingMessage::DismissWarning))}
                </div>
            }
            if state.exporting.is_under_way() {
                <div class="notice" role="status">{"Preparing the export…"}</div>
            }
            if let Some(mutant) = state.mutation.applied() {
                <div class="notice" role="status">
                    <span>{mutants::prose(&format!("The code now runs as if {}. Write a test that fails on it. Your own code is kept.", mutant.supposition()))}</span>
                    {button(state, "", "Take it back", "", Message::Mutation(MutationMessage::TakeBack))}
                </div>
            }
            {notice}
        </div>
    }
}

pub(crate) fn page(state: &State) -> Html {
    if state.navigation.shows_course() {
        return course::overview(state, notices(state));
    }
    let Some(editing) = &state.editing else { return notices(state) };
    let document = editing.document();
    let is_wide = document.lesson.is_none() && state.is_full_page();
    html! {
        <div class="app">
            {toolbar::toolbar(state, document)}
            {course::welcome(state)}
            {notices(state)}
            <main class={classes!("panes", document.lesson.is_some().then_some("with-lesson"), state.runs.results().is_outdated().then_some("stale"))}>
                if let Some(lesson) = &document.lesson {
                    {lesson::lesson(state, document, lesson)}
                    {separator("--lesson", true, 34, "Width of the lesson")}
                }
                <div class={classes!("workbench", if is_wide { "wide" } else { "stacked" })}>
                    <section class="code" aria-label="Code">
                        {files::tabs(state, editing)}
                        <div id="editor" />
                        <span id="after-editor" tabindex="-1" />
                        {files::options(state, editing)}
                    </section>
                    {separator("--code", is_wide, 55, "Size of the editor")}
                    if state.stepping.is_open() {
                        // The key keeps Yew from using this element for the results, as the stepper empties it.
                        <section key="stepper" id="stepper" aria-label="Steps" />
                    } else {
                        <>{results::results(state)}</>
                    }
                </div>
            </main>
        </div>
    }
}
