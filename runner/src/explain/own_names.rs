//! Keeps the names from inside the frameworks and the library out of what a learner reads first.

use super::evidence::Evidence;
use crate::compiler::Diagnostic;
use crate::project::Project;
use crate::scanning::skeleton::has_word;
use crate::scanning::tokens::{is_name, is_word};

const INNER_CLASSES: &str = include_str!(concat!(env!("OUT_DIR"), "/inner-classes"));
/// Our subclass of a fixture, which stands for that.
const FIXTURE: &str = "Constructible<";
const PLAINER: [(&str, &str); 7] = [
    ("::__1::", "::"),
    ("::__2::", "::"),
    ("::__fs::", "::"),
    (", std::char_traits<char>, std::allocator<char>>", ">"),
    (", char_traits<char>, allocator<char>>", ">"),
    ("std::basic_string<char>", "std::string"),
    ("redgreen_body", "TestBody"),
];

/// A type or a function's name with the library's own namespaces left out.
pub(crate) fn plainer(text: &str) -> String {
    PLAINER.iter().fold(text.into(), |text, (inner, plain)| text.replace(inner, plain))
}

/// The macro that the user wrote, if the notes lead through one.
fn outer_macro(notes: &str) -> Option<&str> {
    let names = notes.split("expanded from macro '").skip(1).filter_map(|rest| rest.split('\'').next());
    names.into_iter().find(|name| !name.starts_with("REDGREEN_"))
}

/// The length of the qualified name at the start of `text`, with its template arguments.
fn name_length(text: &str) -> usize {
    let mut depth = 0;
    let end = text.find(|c: char| match c {
        '<' => {
            depth += 1;
            false
        }
        '>' if depth > 0 => {
            depth -= 1;
            false
        }
        _ => c == '\'' || depth == 0 && !is_word(c) && c != ':',
    });
    end.unwrap_or(text.len())
}

fn replace_ours(text: &str, stand_in: &str) -> String {
    let mut rest = text;
    let mut replaced = String::new();
    while let Some(start) =
        ["redgreen::", "redgreen_", "REDGREEN_"].iter().filter_map(|mark| rest.find(mark)).min()
    {
        replaced += rest[..start].trim_end_matches(|c| is_word(c) || c == ':');
        replaced += stand_in;
        rest = &rest[start + name_length(&rest[start..])..];
    }
    replaced + rest
}

/// Replaces each quoted type that starts with a class of ours, unless the user has one of that name.
fn replace_inner_classes(text: &str, stand_in: &str, project: &Project) -> String {
    let replace = |(index, piece): (usize, &str)| {
        let name = piece.trim_start_matches("const ").split(|c| !is_word(c)).next().unwrap_or_default();
        let is_ours = index % 2 == 1 && INNER_CLASSES.split(' ').any(|inner| inner == name && is_name(name));
        match piece.strip_prefix(FIXTURE).and_then(|rest| rest.strip_suffix('>')) {
            Some(fixture) => fixture.into(),
            None if is_ours && !project.code_with(name).any(|(_, code)| has_word(&code, name)) => {
                stand_in.into()
            }
            None => piece.to_owned(),
        }
    };
    Vec::from_iter(text.split('\'').enumerate().map(replace)).join("'")
}

pub(super) fn hide_own_names(mut diagnostic: Diagnostic, project: &Project) -> Diagnostic {
    let line = Evidence::new("", diagnostic.place.as_ref(), project).line().to_owned();
    let written = outer_macro(&diagnostic.folded).map(String::from);
    let stand_in = format!("(part of {})", written.as_deref().unwrap_or("the test framework"));
    let hide = |text: &str| match line.to_lowercase().contains("redgreen") {
        true => plainer(text),
        false => replace_inner_classes(&replace_ours(&plainer(text), &stand_in), &stand_in, project),
    };
    if let Some(suggestion) = diagnostic.message.find("; did you mean 'redgreen") {
        diagnostic.message.truncate(suggestion);
        diagnostic.fixes.clear();
    }
    let mut message = hide(&diagnostic.message);
    // Clang names a function without its namespace, so ours is known by the user not having written it.
    let callee = message.split_once("call to ").and_then(|(_, rest)| rest.split('\'').nth(1));
    let ours = callee.filter(|name| is_declared_by_us(name, &line, &diagnostic.folded));
    if let (Some(name), Some(written)) = (ours, &written) {
        message = message.replace(&format!("'{name}'"), &format!("'{written}'"));
    }
    let is_excerpt = |line: &str| {
        line.trim_start().trim_start_matches(|c: char| c.is_ascii_digit()).trim_start().starts_with('|')
    };
    diagnostic.detail = diagnostic
        .detail
        .split_inclusive('\n')
        .map(|line| if is_excerpt(line) { line.into() } else { hide(line) })
        .collect();
    diagnostic.folded = plainer(&diagnostic.folded);
    Diagnostic { message, ..diagnostic }
}

/// Whether a note in one of our headers shows `name`, and the user's `line` does not.
fn is_declared_by_us(name: &str, line: &str, notes: &str) -> bool {
    let mut lines = notes.lines().zip(notes.lines().skip(1));
    is_name(name)
        && !line.contains(name)
        && lines.any(|(head, excerpt)| head.contains("/redgreen/") && excerpt.contains(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_of_ours_goes_with_its_arguments() {
        let text = "no 'x' in '::redgreen::Call<int (std::pair<int, int>)>::Inner *' or 'A_B_Test::redgreen_registered'";
        assert_eq!(replace_ours(text, "?"), "no 'x' in '? *' or '?'");
    }
}
