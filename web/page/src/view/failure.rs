//! One failure, or one of the compiler's messages, with a link to its line.

use redgreen_engine::{ComparisonKind, Part, PlatformNote};
use redgreen_runner::source::normalise;
use redgreen_runner::{Diagnostic, Fix, Level, Place};
use yew::prelude::*;

use super::comparison::compared;
use super::controls::sends;
use crate::app::{Message, State};
use crate::features::assistance::analysis::AnalysisMessage;
use crate::features::assistance::explanations::ExplanationMessage;
use crate::features::assistance::fixes::may_apply;
use crate::features::editing::EditMessage;

const TEXT_LIMIT: usize = 4000;

pub(super) fn clipped(text: &str) -> String {
    let end = text.floor_char_boundary(TEXT_LIMIT);
    format!("{}{}", text[..end].trim_end(), if end < text.len() { "…" } else { "" })
}

/// It is plain text where an example's editor lacks the file, as it does the library's and the hidden lines.
pub(super) fn link(state: &State, file: &str, line: u32) -> Html {
    let name = normalise(file);
    if let Some(document) = state.document()
        && document.example.is_some()
        && document.visible().all(|known| *known != name)
    {
        return html! { <code class="place">{format!("{file}:{line}")}</code> };
    }
    let place = Place { file: file.into(), line, column: 1 };
    html! { <button class="place" onclick={sends(state, Message::Edit(EditMessage::GoTo(place)))}>{format!("{file}:{line}")}</button> }
}

fn explanation(state: &State, id: &str) -> Html {
    let Some(mistake) = state.explanations.mistake(id) else { return html! {} };
    html! {
        <div class="why">
            <p><b>{&mistake.title}</b></p>
            <p>{&mistake.why}</p>
            <p>{"Wrong:"}</p><pre class="excerpt" tabindex="0">{&mistake.wrong}</pre>
            <p>{"Right:"}</p><pre class="excerpt" tabindex="0">{&mistake.right}</pre>
        </div>
    }
}

fn hint(state: &State, hint: Option<&String>, mistake: Option<&String>) -> Html {
    let Some(hint) = hint else { return html! {} };
    advice(state, "Hint ", Html::from(hint.clone()), mistake)
}

fn platform_note(state: &State, note: &PlatformNote) -> Html {
    let text = html! {
        <>
            if let Some(location) = &note.location { {link(state, &location.file, location.line)}{" "} }
            {&note.text}
        </>
    };
    advice(state, "Note ", text, Some(&note.difference.id().to_owned()))
}

fn advice(state: &State, label: &'static str, text: Html, mistake: Option<&String>) -> Html {
    let is_open = mistake.is_some_and(|id| state.explanations.is_open(id));
    html! {
        <>
            <p class="hint">
                <b>{label}</b>{text}
                if let Some(id) = mistake {
                    {" "}<button class="place" aria-expanded={is_open.to_string()} onclick={sends(state, Message::Explanation(ExplanationMessage::Toggle(id.clone())))}>{"Why?"}</button>
                }
            </p>
            if is_open { {mistake.map(|id| explanation(state, id))} }
        </>
    }
}

/// The message, in which the place of each note is a link.
fn message(state: &State, part: &Part) -> Html {
    let text = clipped(&part.message);
    let line = |line: &str| match part.notes.iter().find(|note| line.trim_end() == note.to_string()) {
        Some(note) => {
            let (before, after) = line.split_once(&note.location.to_string()).unwrap_or_default();
            html! { <>{before}{link(state, &note.location.file, note.location.line)}{after}</> }
        }
        None => line.into(),
    };
    if part.notes.is_empty() { text.into() } else { text.split_inclusive('\n').map(line).collect() }
}

pub(super) fn failure(state: &State, part: &Part) -> Html {
    // A matcher's description is a sentence, and no value to set beside another.
    let comparison = part.comparison.as_ref().filter(|both| match both.kind {
        ComparisonKind::Equality => true,
        ComparisonKind::ExpandedEquality => !both.is_short(),
        ComparisonKind::ExpandedRelation | ComparisonKind::Description => false,
    });
    html! {
        <div class="failure">
            if let Some(location) = &part.location { {link(state, &location.file, location.line)} }
            if let Some(both) = comparison {
                {compared(both)}
                <details><summary>{"Full message"}</summary><pre>{clipped(&part.message)}</pre></details>
            } else {
                <pre>{message(state, part)}</pre>
            }
            {hint(state, part.hint.as_ref(), part.mistake.as_ref())}
            { for part.platform_notes.iter().map(|note| platform_note(state, note)) }
        </div>
    }
}

pub(super) fn diagnostic(state: &State, diagnostic: &Diagnostic) -> Html {
    let (class, word) = match diagnostic.level {
        Level::Error => ("error", "Error "),
        Level::Warning => ("warning", "Warning "),
        Level::Note => ("note", "Note "),
    };
    let fix = |fix: Fix| {
        let title = fix.title.clone();
        html! { <button class="fix" onclick={sends(state, Message::Analysis(AnalysisMessage::ApplyFix(fix)))}>{title}</button> }
    };
    let is_offered = |fix: &&Fix| {
        !state.runs.results().is_stale()
            && state.document().is_some_and(|document| may_apply(fix, &state.analysis, document))
    };
    html! {
        <div class={classes!("diagnostic", class)}>
            <p><b>{word}</b>if let Some(place) = &diagnostic.place { {link(state, &place.file, place.line)} }</p>
            <p class="message">{&diagnostic.message}</p>
            if !diagnostic.detail.is_empty() { <pre class="excerpt" tabindex="0">{clipped(&diagnostic.detail)}</pre> }
            {hint(state, diagnostic.hint.as_ref(), diagnostic.mistake.as_ref())}
            { for diagnostic.fixes.iter().filter(is_offered).cloned().map(fix) }
            if !diagnostic.original.is_empty() {
                <details><summary>{"The compiler's own text"}</summary><pre class="excerpt" tabindex="0">{clipped(&diagnostic.original)}</pre></details>
            }
        </div>
    }
}
