//! Writes all of a file's mutants into it at once, each behind a test that is made at run time.
//!
//! The mutant's branch holds a copy of the plain text, since no other mutant is on at the same time. Only one branch
//! runs, so an operand's side effects happen once. Every line keeps its number.

use std::cmp::Reverse;
use std::ops::Range;

/// What each switch calls. `engine/guest/src/mutants.cc` defines it.
pub(super) const FUNCTION: &str = "redgreen_mutant";
/// A switched number is no constant, which braces would mind.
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
        let is_on = format!("{FUNCTION}({number})");
        match &self.form {
            Form::Return(value) => (0, format!("if ({is_on}) return {value}; else "), ""),
            Form::Skip => (1, format!("({is_on} ? (void)0 : (void)("), "))"),
            Form::Condition(value) => (2, format!("({is_on} ? {} : ((", u8::from(*value)), ") ? 1 : 0))"),
            Form::Value(value) => (3, format!("({is_on} ? ({value}) : ("), "))"),
        }
    }
}

/// Where the test and the mutant's branch of one switch are, as Clang counts.
struct Opening {
    line: u32,
    columns: Range<usize>,
    number: usize,
}

/// A file with its switches.
pub(super) struct Switched {
    pub(super) text: String,
    openings: Vec<Opening>,
}

impl Switched {
    /// `text` with the switches, each by its mutant's number.
    pub(super) fn new<'a>(text: &str, switches: impl Iterator<Item = (usize, &'a Switch)>) -> Self {
        let mut all =
            Vec::from_iter(switches.map(|(number, switch)| (&switch.around, switch.parts(number), number)));
        all.sort_by_key(|(around, (depth, ..), _)| (around.start, Reverse(around.end), *depth));
        let mut insertions: Vec<(usize, &str, Option<usize>)> = Vec::new();
        // At one place, what ends there comes first, from the inside out.
        insertions.extend(all.iter().rev().map(|(around, (.., close), _)| (around.end, *close, None)));
        insertions.extend(
            all.iter().map(|(around, (_, open, _), number)| (around.start, &open[..], Some(*number))),
        );
        insertions.sort_by_key(|&(at, ..)| at);

        let mut switched = Self { text: PRELUDE.to_owned(), openings: Vec::new() };
        let (mut line, mut column, mut copied) = (1, 1, 0);
        for (at, insertion, number) in insertions {
            for (piece, number) in [(&text[copied..at], None), (insertion, number)] {
                let columns = column..column + piece.len();
                switched.openings.extend(number.map(|number| Opening { line, columns, number }));
                switched.text += piece;
                line += piece.matches('\n').count() as u32;
                column = piece.rfind('\n').map_or(column + piece.len(), |end| piece.len() - end);
            }
            copied = at;
        }
        switched.text += &text[copied..];
        switched
    }

    /// The number of the switch whose own text is at this place.
    pub(super) fn switch_at(&self, line: u32, column: usize) -> Option<usize> {
        let is_there = |opening: &&Opening| opening.line == line && opening.columns.contains(&column);
        self.openings.iter().find(is_there).map(|opening| opening.number)
    }

    pub(super) fn switches_on(&self, line: u32) -> Vec<usize> {
        self.openings.iter().filter(|opening| opening.line == line).map(|opening| opening.number).collect()
    }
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
            Switched::new("a+1;", switches.iter().enumerate()).text[PRELUDE.len()..]
                .replace("redgreen_mutant", "on"),
            "(on(2) ? (void)0 : (void)((on(1) ? (a-1) : ((on(0) ? (b) : (a))+1))));"
        );
    }

    #[test]
    fn a_place_in_a_mutants_branch_is_traced_to_its_switch() {
        let switches = [(3..4, "x"), (5..6, "y")]
            .map(|(around, other)| Switch { around, form: Form::Value(other.into()) });
        let switched = Switched::new("a;\nb+c;", switches.iter().enumerate());
        let last_line = switched.text.lines().last().unwrap();
        let at = |text: &str| switched.switch_at(2, last_line.find(text).unwrap() + 1);
        assert_eq!([at("x"), at("b"), at("y")], [Some(0), None, Some(1)]);
        assert_eq!([switched.switches_on(1), switched.switches_on(2)], [vec![], vec![0, 1]]);
    }
}
