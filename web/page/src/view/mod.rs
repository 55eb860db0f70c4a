//! The page as a function of its state. Each part has a file.

mod failure;
mod files;
mod lesson;
mod results;
mod toolbar;
mod tree;

use yew::prelude::*;

use crate::input::Input;
use crate::state::{Mode, Notice, State};

/// A handler for any event, which sends what `input` makes.
fn sends<E: 'static>(state: &State, input: impl Fn() -> Input + 'static) -> Callback<E> {
    state.send.reform(move |_| input())
}

/// A handler that sends what `input` makes of its event, if anything.
fn sends_if<E: 'static>(state: &State, input: impl Fn(E) -> Option<Input> + 'static) -> Callback<E> {
    let send = state.send.clone();
    Callback::from(move |event| input(event).into_iter().for_each(|input| send.emit(input)))
}

fn button(
    state: &State,
    class: &'static str,
    label: &'static str,
    title: &'static str,
    input: fn() -> Input,
) -> Html {
    html! { <button {class} title={(!title.is_empty()).then_some(title)} onclick={sends(state, input)}>{label}</button> }
}

/// `web/src/panes.ts` makes it set the CSS variable `size` of its parent.
fn separator(size: &'static str, is_vertical: bool, start: u8, label: &'static str) -> Html {
    html! {
        <div role="separator" tabindex="0" data-size={size} aria-label={label} aria-valuenow={start.to_string()}
            aria-orientation={if is_vertical { "vertical" } else { "horizontal" }} />
    }
}

fn notices(state: &State) -> Html {
    let notice = state.notice.as_ref().map(|notice| {
        let is_problem = matches!(notice, Notice::Problem(_));
        html! {
            <div class={classes!("notice", is_problem.then_some("problem"))} role={if is_problem { "alert" } else { "status" }}>
                <span>{notice.text()}</span>
                if let Notice::Link(link, _) = notice {
                    <input id="share-link" readonly=true value={link.clone()} aria-label="Share link" />
                }
                if let Notice::Undoable(_) = notice { {button(state, "", "Undo", "", || Input::Undo)} }
                {button(state, "quiet", "Close", "", || Input::Dismiss)}
            </div>
        }
    });
    html! {
        <div class="notices">
            if let Some(problem) = &state.site.problem {
                <div class="notice problem" role="alert"><pre>{problem}</pre></div>
            }
            if state.cannot_save {
                <div class="notice problem" role="alert">
                    {"Your work is not being saved, because this browser's storage is full or blocked. Use Share to keep a copy."}
                </div>
            }
            {notice}
        </div>
    }
}

pub(crate) fn page(state: &State) -> Html {
    let Some(document) = &state.document else { return notices(state) };
    let is_wide = document.lesson.is_none() && state.mode == Mode::Page;
    html! {
        <div class="app">
            {toolbar::toolbar(state, document)}
            {notices(state)}
            <main class={classes!("panes", document.lesson.is_some().then_some("with-lesson"))}>
                if let Some(lesson) = &document.lesson {
                    {lesson::lesson(state, document, lesson)}
                    {separator("--lesson", true, 34, "Width of the lesson")}
                }
                <div class={classes!("workbench", if is_wide { "wide" } else { "stacked" })}>
                    <section class="code" aria-label="Code">
                        {files::tabs(state, document)}
                        <div id="editor" />
                        <span id="after-editor" tabindex="-1" />
                        {files::options(state, document)}
                    </section>
                    {separator("--code", is_wide, 55, "Size of the editor")}
                    {results::results(state)}
                </div>
            </main>
        </div>
    }
}
