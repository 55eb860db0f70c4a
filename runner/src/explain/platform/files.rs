//! Data files that were made on Windows, or that are named as only Windows and macOS allow.

use redgreen_engine::{Difference, Observation, PartKind, PlatformNote};

use super::case::{Case, note_on};
use super::sides::words;
use crate::scanning::located::code;

/// These give a line's `\r` to their caller. `>>` and `scanf` skip it as a space.
const C_READERS: [&str; 9] =
    ["fgets", "getline", "getdelim", "fgetc", "getc", "getchar", "fread", "read", "gets"];
const STREAM_READERS: [&str; 6] = ["getline", "::get", "::peek", "::read", "::rdbuf", "istreambuf_iterator"];
const STANDARD_INPUT: &str = "The standard input";

/// An observation has the file's path, and the start of its text. Standard input has no path.
pub(super) fn line_ends(case: &Case<'_>) -> Option<PlatformNote> {
    let mut reads = case.all(Difference::LineEnds);
    let read = if shows_carriage_return(case) {
        let shown = words(case.circumstances.output.unwrap_or(&case.part.message));
        let has_shown_word = |read: &&Observation| last_words(read).any(|word| shown.contains(&word));
        reads.rfind(has_shown_word).or_else(|| case.own(Difference::LineEnds).next_back())?
    } else if case.is_wrong_result() {
        reads.rfind(|read| may_have_misread(case, read))?
    } else {
        return None;
    };
    let file = if read.text.is_empty() { STANDARD_INPUT } else { &read.text };
    let text = format!(
        "{file} has Windows line ends: a carriage return, '\\r', before each '\\n'. Windows drops those as it reads, \
         but here and on Linux and macOS each line keeps its '\\r'. Remove it from each line that you read, or save \
         the text with LF line ends."
    );
    Some(note_on(read, text))
}

/// Whether a value has one that the test does not ask for.
fn shows_carriage_return(case: &Case<'_>) -> bool {
    let has_one = |text: &str| text.contains('\r') || text.contains("\\r") || text.contains("\\x0D");
    match (case.circumstances.output, &case.sides) {
        (Some(output), _) => output.contains('\r'),
        (None, Some(sides)) => {
            has_one(sides.values[0]) != has_one(sides.values[1]) && !has_one(&case.statement)
        }
        (None, None) => has_one(&case.part.message) && !has_one(&case.statement),
    }
}

fn last_words(read: &Observation) -> impl Iterator<Item = &str> {
    read.excerpt.lines().filter_map(|line| words(line).pop())
}

/// Whether the function that made `read` keeps the carriage returns, and they would spoil what failed.
fn may_have_misread(case: &Case<'_>, read: &Observation) -> bool {
    let Some(location) = &read.location else { return false };
    let Some(lines) = case.uses().function_around(location) else { return false };
    let names = case.uses().names(&location.file, lines.clone());
    let keeps_them = |name: &String| {
        let is_of_stream = name.contains("stream") || name.starts_with("std::getline");
        C_READERS.contains(&&name[..])
            || (is_of_stream && STREAM_READERS.iter().any(|reader| name.contains(reader)))
    };
    let reader = case.text_of(&location.file, lines);
    let may_remove_them = case.text_of(&location.file, 1..=u32::MAX).contains("\\r");
    if !names.iter().any(keeps_them) || may_remove_them {
        return false;
    }
    let is_own = read.scope == case.circumstances.scope;
    let looks_for_blank_line = read.excerpt.contains("\r\n\r\n")
        && ["empty()", "\"\"", "\"\\n\""].iter().any(|blank| reader.contains(blank));
    let has_extra_letter =
        case.sides.as_ref().and_then(|sides| sides.whole_numbers()).is_some_and(|[one, other]| {
            let (fewer, more) = (one.min(other), one.max(other));
            let is_length = |line: &str| line.len() as i128 == fewer;
            more == read.excerpt.len() as i128
                || (more == fewer + 1 && fewer > 3 && read.excerpt.lines().any(is_length))
        });
    names_a_line_end(&case.statement, read)
        || (is_own && (names_a_line_end(&reader, read) || looks_for_blank_line || has_extra_letter))
        || (is_own && case.part.kind == PartKind::Exception && read.excerpt.contains("\r\n\r\n"))
}

/// Whether a string in `text` ends as a line of the file does, but for the carriage return.
fn names_a_line_end(text: &str, read: &Observation) -> bool {
    let strings = code(text).into_iter().filter_map(|token| token.text.strip_prefix('"')?.strip_suffix('"'));
    let mut ends =
        strings.map(|string| string.trim_end_matches("\\n")).filter(|string| !words(string).is_empty());
    ends.any(|end| {
        let is_whole = |before: &str| !before.ends_with(char::is_alphanumeric);
        read.excerpt.lines().any(|line| line.strip_suffix(end).is_some_and(is_whole))
    })
}

/// An observation has the path that was asked for, and as its excerpt that of the file.
pub(super) fn file_name(case: &Case<'_>) -> Option<PlatformNote> {
    // A program that has opened another file since may have tried several names.
    let is_still_missing = |attempt: &&Observation| {
        case.circumstances.clues.iter().any(|clue| clue.strip_prefix("missing file ") == Some(&attempt.text))
    };
    let attempt = case.own(Difference::FileName).rfind(is_still_missing)?;
    let (asked, found) = (&attempt.text, &attempt.excerpt);
    let rule = if !asked.contains('\\') {
        "Windows and macOS ignore capitals in a file's name, but here and on Linux they count"
    } else if asked.replace('\\', "/") == *found {
        "Only Windows takes \\ between folders, and / works everywhere"
    } else {
        "Only Windows takes \\ between folders, and here and on Linux capitals count too"
    };
    Some(note_on(attempt, format!("There is no {asked}, but there is {found}. {rule}.")))
}
