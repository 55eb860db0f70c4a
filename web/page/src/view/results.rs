//! The results pane: a summary, the tests or the compiler's messages, and GoogleTest's own text.

use redgreen_engine::report::{Colour, Span};
use redgreen_engine::{Status, counted};
use redgreen_runner::Level;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::comparison::output_diff;
use super::controls::button;
use super::failure::{diagnostic, failure, link};
use super::verdict::Verdict;
use super::workspace::InTabs;
use super::{landmarks, lesson, mutants, no_tests, tree};
use crate::app::{Message, State};
use crate::features::compiler::Download;
use crate::features::runs::first_test::{Lack, found_no_test};
use crate::features::runs::{Ending, RunMessage, intention};

/// Of a long text, this many pieces and bytes are shown from each end.
const END_SPANS: usize = 600;
const END_BYTES: usize = 40_000;

fn span((colour, text): (Colour, &str)) -> Html {
    match colour {
        Colour::Plain => text.into(),
        Colour::Green => html! { <span class="green">{text}</span> },
        Colour::Red => html! { <span class="red">{text}</span> },
        Colour::Yellow => html! { <span class="yellow">{text}</span> },
    }
}

fn output(state: &State, spans: &[Span]) -> Html {
    let total: usize = spans.iter().map(|(_, text)| text.len()).sum();
    let bytes = |spans: &mut dyn Iterator<Item = &Span>| {
        spans.take(END_SPANS).map(|(_, text)| text.len()).sum::<usize>().min(END_BYTES)
    };
    let (head_end, tail_start) = (bytes(&mut spans.iter()), total - bytes(&mut spans.iter().rev()));
    let between = |from: usize, to: usize| {
        let starts = spans.iter().scan(0, |at, (_, text)| Some(std::mem::replace(at, *at + text.len())));
        let inside = spans
            .iter()
            .zip(starts)
            .filter(move |((_, text), start)| start + text.len() > from && *start < to);
        inside.map(move |((colour, text), start)| {
            span((
                *colour,
                &text[text.floor_char_boundary(from.saturating_sub(start))
                    ..text.floor_char_boundary(to - start)],
            ))
        })
    };
    html! {
        <pre class="output" tabindex="0" role={landmarks::region(state)} aria-label="Output">
            if tail_start > head_end {
                { for between(0, head_end) }
                <span class="yellow">{format!("\n\n[{} bytes are not shown]\n\n", tail_start - head_end)}</span>
                { for between(tail_start, total) }
            } else {
                { for between(0, total) }
            }
        </pre>
    }
}

fn status_bar(state: &State) -> Html {
    let results = state.runs.results();
    let Verdict { class, sign, text } = Verdict::of(results);
    let oninput = state.send.reform(|event: InputEvent| {
        Message::Run(RunMessage::Search(event.target_unchecked_into::<HtmlInputElement>().value()))
    });
    html! {
        <div class={classes!("status", class)}>
            {sign}
            // It changes at each step of a job. The announcer speaks once, at the end.
            <strong role="status" aria-live="off">{text}</strong>
            if results.is_outdated() { <span class="outdated">{"Out of date: the code has changed"}</span> }
            if let Some(Download { received, expected }) = state.compiler.download() {
                <label class="download">
                    {format!("Downloading the compiler, once: {:.0} of {:.0} MB", received as f64 / 1e6, (expected as f64 / 1e6).ceil())}
                    <progress value={received.to_string()} max={expected.to_string()} />
                </label>
            }
            <div class="group end">
                if results.ending().is_some() && results.with_status(Status::Failed).next().is_some() {
                    {button(state, "", "Rerun failed", "", Message::Run(RunMessage::RerunFailed))}
                }
                if matches!(results.ending(), Some(Ending::Exited(_))) || results.record().run.failed() {
                    {tree::step_button(state, None)}
                }
                if results.ending() == Some(&Ending::Ran) && results.record().passed() {
                    <InTabs>{mutants::start_button(state)}</InTabs>
                }
                if results.record().tests.len() > 1 {
                    <input type="search" placeholder="Filter" aria-label="Filter the tests" value={state.runs.search().to_owned()} {oninput} />
                }
            </div>
        </div>
    }
}

fn findings(state: &State, lack: Option<&Lack>) -> Html {
    let results = state.runs.results();
    let record = results.record();
    let (followers, own): (Vec<_>, Vec<_>) =
        results.diagnostics().iter().partition(|diagnostic| diagnostic.follows);
    let (errors, others): (Vec<_>, Vec<_>) =
        own.into_iter().partition(|diagnostic| diagnostic.level == Level::Error);
    let (lines, branches) = (results.coverage().lines(), results.coverage().branches());
    html! {
        <div class="findings" tabindex="0" role={landmarks::region(state)} aria-label="Tests">
            if let Some((name, location)) = results.still_running() {
                <p class="still-running">
                    {format!("{name} is still running")}
                    if let Some(location) = location { {", now at "}{link(state, &location.file, location.line)} }
                </p>
            }
            if let Some(intention) = intention(results) { <p class="intention">{intention}</p> }
            { for errors.into_iter().map(|error| diagnostic(state, error)) }
            if !followers.is_empty() {
                <details class="followers">
                    <summary>{format!("{} that probably came from the same cause", counted(followers.len(), "more message"))}</summary>
                    { for followers.into_iter().map(|follower| diagnostic(state, follower)) }
                </details>
            }
            {lack.map(|lack| no_tests::card(state, lack))}
            { match results.ending() {
                _ if lack.is_some() => html! {},
                _ if results.is_idle() || found_no_test(results) => html! { <p class="empty">{"Press Run, and the results appear here."}</p> },
                Some(Ending::Failed(reason)) => html! { <p class="trouble" role="alert">{reason}{" "}{button(state, "", "Try again", "", Message::Run(RunMessage::Retry))}</p> },
                Some(Ending::Exited(Err(part))) => failure(state, part),
                Some(Ending::Graded(grade)) => lesson::checklist(state, grade),
                Some(Ending::Ran) => html! {
                    <>
                        { for record.run_failures.iter().map(|failure| html! { <p class="trouble">{format!("The run failed: {failure}")}</p> }) }
                        if record.passed() && state.document().is_some_and(|document| document.lesson.is_some()) {
                            <p class="empty">{"Press Check to see whether that meets the lesson's goals."}</p>
                        }
                        if let Some(reason) = record.why_empty() { <p class="trouble">{format!("The run failed: {reason}")}</p> }
                    </>
                },
                _ => html! {},
            } }
            {results.output_diff().map(output_diff)}
            { for record.run.parts.iter().filter(|part| part.failed()).take(10).map(|part| failure(state, part)) }
            {tree::tree(state)}
            if lines.total > 0 {
                <p class="coverage-total">
                    <b>{"Coverage "}</b>
                    {format!("{} of {} lines ({}%), {} of {} branches ({}%). ", lines.covered, lines.total, lines.percent(), branches.covered, branches.total, branches.percent())}
                    {format!("See the margin of {}.", results.coverage().0.keys().cloned().collect::<Vec<_>>().join(", "))}
                </p>
            } else if state.runs.measures_coverage() && results.ending() == Some(&Ending::Ran) && !results.is_stale() {
                <p class="coverage-total">{"Coverage counts the code under test, and there is none: write some outside the tests, and run."}</p>
            }
            {mutants::mutants(state)}
            { for others.into_iter().map(|other| diagnostic(state, other)) }
        </div>
    }
}

pub(super) fn results(state: &State, lack: Option<&Lack>) -> Html {
    let is_idle = state.runs.results().is_idle() && lack.is_none() && state.compiler.download().is_none();
    html! {
        <section key="results" class={classes!("results", is_idle.then_some("idle"))} role={landmarks::region(state)} aria-label="Results">
            {status_bar(state)}
            <div class="report">
                {findings(state, lack)}
                if !state.runs.results().text().is_empty() { {output(state, state.runs.results().text())} }
            </div>
        </section>
    }
}
