//! Writes all of a file's mutants into it at once, each behind a test that is made at run time.
//!
//! The mutant's branch holds a copy of the plain text, since no other mutant is on at the same time. Only one branch
//! runs, so an operand's side effects happen once. Every line keeps its number.

use std::cmp::Reverse;
use std::ops::Range;

/// `engine/guest/src/mutants.cc` defines the function. A switched number is no constant, which braces would mind.
const PRELUDE: &str = "#pragma clang diagnostic ignored \"-Weverything\"\n#ifdef __cplusplus\nextern \"C\"\n#endif\n\
    int redgreen_mutant(int);\n#line 1\n";

/// From the outermost to the innermost, where several are around the same text.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Form {
    /// A `return`, and what is returned in its place.
    Return(String),
    /// A statement that is left out.
    Skip,
    /// A condition, and what it is forced to be.
    Condition(bool),
    /// An expression, and another of the same type.
    Value(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Switch {
    pub(super) around: Range<usize>,
    pub(super) form: Form,
}

impl Switch {
    /// How deep it lies, and what goes before and after its text.
    fn parts(&self, number: usize) -> (u8, String, &'static str) {
        let is_on = format!("redgreen_mutant({number})");
        match &self.form {
            Form::Return(value) => (0, format!("if ({is_on}) return {value}; else "), ""),
            Form::Skip => (1, format!("({is_on} ? (void)0 : (void)("), "))"),
            Form::Condition(value) => (2, format!("({is_on} ? {} : ((", u8::from(*value)), ") ? 1 : 0))"),
            Form::Value(value) => (3, format!("({is_on} ? ({value}) : ("), "))"),
        }
    }
}

/// `text` with the switches, each by its mutant's number.
pub(super) fn switched<'a>(text: &str, switches: impl Iterator<Item = (usize, &'a Switch)>) -> String {
    let mut all = Vec::from_iter(switches.map(|(number, switch)| (&switch.around, switch.parts(number))));
    all.sort_by_key(|(around, (depth, ..))| (around.start, Reverse(around.end), *depth));
    let mut insertions: Vec<(usize, &str)> = Vec::new();
    // At one place, what ends there comes first, from the inside out.
    insertions.extend(all.iter().rev().map(|(around, (.., close))| (around.end, *close)));
    insertions.extend(all.iter().map(|(around, (_, open, _))| (around.start, open.as_str())));
    insertions.sort_by_key(|&(at, _)| at);
    let mut result = PRELUDE.to_owned();
    let mut copied = 0;
    for (at, insertion) in insertions {
        result.extend([&text[copied..at], insertion]);
        copied = at;
    }
    result + &text[copied..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn switches_nest_as_their_texts_do() {
        let switches =
            [(0..1, Form::Value("b".into())), (0..3, Form::Value("a-1".into())), (0..3, Form::Skip)];
        let switches = switches.map(|(around, form)| Switch { around, form });
        assert_eq!(
            switched("a+1;", switches.iter().enumerate())[PRELUDE.len()..].replace("redgreen_mutant", "on"),
            "(on(2) ? (void)0 : (void)((on(1) ? (a-1) : ((on(0) ? (b) : (a))+1))));"
        );
    }
}
