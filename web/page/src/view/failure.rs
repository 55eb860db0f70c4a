//! One failure, or one of the compiler's messages, with a link to its line.

use redgreen_engine::{Comparison, Part};
use redgreen_runner::{Diagnostic, Level};
use yew::prelude::*;

use super::sends;
use crate::input::Input;
use crate::state::State;

/// Values longer than this are shown as a diff.
const SHORT_VALUE: usize = 60;
const DIFF_LINES: usize = 200;
const TEXT_LIMIT: usize = 4000;

pub(super) fn clipped(text: &str) -> String {
    let end = text.floor_char_boundary(TEXT_LIMIT);
    format!("{}{}", text[..end].trim_end(), if end < text.len() { "…" } else { "" })
}

fn link(state: &State, file: &str, line: u32) -> Html {
    let name = file.to_owned();
    html! { <button class="place" onclick={sends(state, move || Input::Reveal(name.clone(), line))}>{format!("{file}:{line}")}</button> }
}

fn hint(hint: Option<&String>) -> Html {
    html! { if let Some(hint) = hint { <p class="hint"><b>{"Hint "}</b>{hint}</p> } }
}

fn compared(both: &Comparison) -> Html {
    let sides = [&both.left, &both.right];
    if sides.iter().all(|(_, value)| value.len() <= SHORT_VALUE && !value.contains("\\n")) {
        // A literal says nothing as its own label, and is what the test expected.
        let side = |(label, value): &(String, String)| html! { <><dt>{if label == value { "Expected".into() } else { clipped(label) }}</dt><dd>{value}</dd></> };
        return html! { <dl class="values">{ for sides.map(side) }</dl> };
    }
    let line = |(edit, text): (redgreen_engine::Edit, &str)| {
        let class = match edit.sign() {
            '-' => "removed",
            '+' => "added",
            _ => "",
        };
        html! { <span {class}>{format!("{} {}\n", edit.sign(), clipped(text))}</span> }
    };
    html! {
        <pre class="diff">
            <b>{format!("- {}\n+ {}\n", clipped(&both.left.0), clipped(&both.right.0))}</b>
            { for both.diff().into_iter().take(DIFF_LINES).map(line) }
        </pre>
    }
}

pub(super) fn failure(state: &State, part: &Part) -> Html {
    // A matcher's description is a sentence, and no value to set beside another.
    let comparison = part.comparison.as_ref().filter(|_| part.message.starts_with("Expected equality"));
    html! {
        <div class="failure">
            if let Some(location) = &part.location { {link(state, &location.file, location.line)} }
            if let Some(both) = comparison {
                {compared(both)}
                <details><summary>{"Full message"}</summary><pre>{clipped(&part.message)}</pre></details>
            } else {
                <pre>{clipped(&part.message)}</pre>
            }
            {hint(part.hint.as_ref())}
        </div>
    }
}

pub(super) fn diagnostic(state: &State, diagnostic: &Diagnostic) -> Html {
    let (class, word) = match diagnostic.level {
        Level::Error => ("error", "Error "),
        Level::Warning => ("warning", "Warning "),
        Level::Note => ("note", "Note "),
    };
    html! {
        <div class={classes!("diagnostic", class)}>
            <p><b>{word}</b>if let Some(place) = &diagnostic.place { {link(state, &place.file, place.line)} }</p>
            <p class="message">{&diagnostic.message}</p>
            if !diagnostic.detail.is_empty() { <pre class="excerpt" tabindex="0">{clipped(&diagnostic.detail)}</pre> }
            {hint(diagnostic.hint.as_ref())}
            if !diagnostic.folded.is_empty() {
                <details><summary>{"Notes from the library"}</summary><pre class="excerpt" tabindex="0">{clipped(&diagnostic.folded)}</pre></details>
            }
        </div>
    }
}
