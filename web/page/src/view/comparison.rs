//! Two values that should have been equal, side by side or as a diff.

use redgreen_engine::{Comparison, Edit};
use yew::prelude::*;

use crate::features::runs::DIFF_LEGEND;

const DIFF_LINES: usize = 200;
/// How many equal lines, and how many equal characters, are shown before a difference.
const CONTEXT_LINES: usize = 2;
const CONTEXT_BYTES: usize = 30;
const LINE_LIMIT: usize = 300;

fn cut(text: &str) -> String {
    let end = text.floor_char_boundary(LINE_LIMIT);
    format!("{}{}", &text[..end], if end < text.len() { "…" } else { "" })
}

fn common_length(left: &str, right: &str) -> usize {
    left.chars().zip(right.chars()).take_while(|(a, b)| a == b).map(|(c, _)| c.len_utf8()).sum()
}

/// `text`, with the character at `at` marked.
fn marked(text: &str, at: usize) -> Html {
    let start = text.ceil_char_boundary(at.saturating_sub(CONTEXT_BYTES));
    let end = text.ceil_char_boundary((at + 1).min(text.len()));
    html! { <>{if start > 0 { "…" } else { "" }}{&text[start..at]}<mark>{&text[at..end]}</mark>{cut(&text[end..])}</> }
}

/// Where the two first differ, in words.
fn first_difference(both: &Comparison, equal_pieces: usize) -> String {
    let (left, right) = (&both.left.1, &both.right.1);
    let common = &left[..common_length(left, right)];
    if left == right {
        "What is printed of both is the same, so they differ in what is left out.".into()
    } else if left.starts_with('{') && !common[common.len().min(1)..].contains(['{', '(', '"']) {
        format!("The first difference is at index {equal_pieces}.")
    } else if left.contains("\\n") {
        format!("The first difference is on line {}.", equal_pieces + 1)
    } else {
        "The first difference is marked.".into()
    }
}

/// How a program's output differs from what its example states.
pub(super) fn output_diff(diff: &str) -> Html {
    let line = |text: &str| {
        let class = match text.as_bytes().first() {
            Some(b'-') => "removed",
            Some(b'+') => "added",
            _ => "",
        };
        html! { <span {class}>{cut(text)}{"\n"}</span> }
    };
    html! {
        <div class="failure">
            <p class="more">{DIFF_LEGEND}</p>
            <pre class="diff">
                { for diff.lines().take(DIFF_LINES).map(line) }
                if diff.lines().nth(DIFF_LINES).is_some() { {"…"} }
            </pre>
        </div>
    }
}

pub(super) fn compared(both: &Comparison) -> Html {
    if both.is_short() {
        // A literal says nothing as its own label, and is what the test expected.
        let side = |(label, value): &(String, String)| html! { <><dt>{if label == value { "Expected".into() } else { cut(label) }}</dt><dd>{value}</dd></> };
        return html! { <dl class="values">{ for [&both.left, &both.right].map(side) }</dl> };
    }
    let diff = both.diff();
    let first = diff.iter().position(|(edit, _)| *edit != Edit::Keep).unwrap_or(0);
    let removed = diff[first..].iter().take_while(|(edit, _)| *edit == Edit::Remove).count();
    let pair = diff.get(first + removed).filter(|(edit, _)| removed > 0 && *edit == Edit::Add);
    let column = pair.map_or(0, |(_, added)| common_length(diff[first].1, added));
    let line = |(index, &(edit, text)): (usize, &(Edit, &str))| {
        let class = match edit {
            Edit::Remove => "removed",
            Edit::Add => "added",
            Edit::Keep => "",
        };
        let is_first = edit != Edit::Keep && (index == first || index == first + removed);
        html! { <span {class}>{edit.sign()}{" "}{if is_first { marked(text, column) } else { cut(text).into() }}{"\n"}</span> }
    };
    let skipped = first.saturating_sub(CONTEXT_LINES);
    html! {
        <>
            <p class="more">{first_difference(both, first)}</p>
            <pre class="diff">
                <b>{format!("- {}\n+ {}\n", cut(&both.left.0), cut(&both.right.0))}</b>
                if skipped > 0 { <span>{"  …\n"}</span> }
                { for diff.iter().enumerate().skip(skipped).take(DIFF_LINES).map(line) }
            </pre>
        </>
    }
}
