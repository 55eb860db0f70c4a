//! The comments that silence mutants: `// redgreen-ignore: REASON` and `// redgreen-ignore OPERATOR: REASON`.

use super::mutant::{Mutant, Operator};
use crate::scanning::located::code;

const MARK: &str = "redgreen-ignore";

pub(super) struct Silence {
    line: u32,
    /// An operator's name, or the very code that is replaced. With none, it is for the whole line.
    only: Option<String>,
    pub(super) reason: String,
}

impl Silence {
    pub(super) fn covers(&self, mutant: &Mutant) -> bool {
        let is_named = |only: &String| *only == mutant.operator.name() || only == mutant.original.trim();
        self.line == mutant.line && self.only.as_ref().is_none_or(is_named)
    }
}

/// A comment on a line of its own is for the next line of code. An error has the comment's line.
pub(super) fn silences(text: &str) -> Result<Vec<Silence>, (u32, String)> {
    let tokens = code(text);
    let mut found = Vec::new();
    for (offset, _) in text.match_indices(MARK) {
        let (before, after) = tokens.split_at(tokens.partition_point(|token| token.offset <= offset));
        let own_line = text[..offset].matches('\n').count() as u32 + 1;
        let starts_comment = ["//", "/*"].iter().any(|sign| text[..offset].trim_end().ends_with(sign));
        if !starts_comment || before.last().is_some_and(|token| token.end() > offset) {
            continue;
        }
        let rest = text[offset + MARK.len()..].lines().next().unwrap_or_default();
        let rest = rest.split("*/").next().unwrap_or_default();
        let Some((only, reason)) = rest.split_once(':').filter(|(_, reason)| !reason.trim().is_empty())
        else {
            return Err((
                own_line,
                format!("give a reason, as in // {MARK}: both ways give the same result"),
            ));
        };
        let only = Some(only.trim().to_owned()).filter(|only| !only.is_empty());
        let names = Operator::ALL.map(Operator::name);
        let is_word = |only: &&String| {
            only.starts_with(char::is_alphabetic) && !["true", "false"].contains(&only.as_str())
        };
        if let Some(unknown) = only.as_ref().filter(is_word).filter(|only| !names.contains(only)) {
            return Err((
                own_line,
                format!("there is no operator {unknown:?}: use one of {}", names.join(", ")),
            ));
        }
        let follows_code = before.last().is_some_and(|token| token.line == own_line);
        let line = if follows_code { own_line } else { after.first().map_or(own_line, |token| token.line) };
        found.push(Silence { line, only, reason: reason.trim().into() });
    }
    Ok(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comment_is_for_its_own_line_or_the_next() {
        let text = "a; // redgreen-ignore: one\n/* redgreen-ignore >=: two */\n\nb(\"// redgreen-ignore\");";
        let found = Vec::from_iter(
            silences(text).unwrap().into_iter().map(|silence| (silence.line, silence.only, silence.reason)),
        );
        assert_eq!(found, [(1, None, "one".into()), (4, Some(">=".into()), "two".into())]);
    }

    #[test]
    fn it_needs_a_reason_and_a_known_operator() {
        assert_eq!(silences("\na; // redgreen-ignore").err().unwrap().0, 2);
        assert!(silences("a; // redgreen-ignore bounds: why").err().unwrap().1.contains("boundary"));
    }
}
