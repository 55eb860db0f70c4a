//! The lines that led to an error: its own, and each that asked for a template on the way there.

use crate::compiler::{Diagnostic, Level, Place, heads};

/// How Clang's notes end or start, if they tell who needed the code with the error.
const REQUEST_ENDINGS: [&str; 3] = ["requested here", "required here", "needed here"];
const REQUEST_STARTS: [&str; 2] = ["in instantiation of ", "while substituting "];

pub(super) struct Trail<'a> {
    pub(super) error: &'a Diagnostic,
    /// That of the error itself is the first.
    pub(super) places: Vec<Place>,
    /// Whether the error arose only when a template was used.
    pub(super) is_requested: bool,
    /// The type for which a typed test was being built, as Clang spells it.
    pub(super) test_type: Option<String>,
}

impl<'a> Trail<'a> {
    /// None for what Clang did not call an error at some place, such as our own remarks.
    pub(super) fn of(error: &'a Diagnostic) -> Option<Self> {
        let mut heads = heads(&error.original);
        let own = heads.next()?;
        if own.level != Level::Error {
            return None;
        }
        let mut trail = Self { error, places: vec![own.place?], is_requested: false, test_type: None };
        for note in heads.filter(|note| is_request(&note.message)) {
            trail.is_requested = true;
            trail.places.extend(note.place);
            trail.test_type = test_type(&note.message).or(trail.test_type);
        }
        Some(trail)
    }
}

fn is_request(note: &str) -> bool {
    REQUEST_ENDINGS.iter().any(|ending| note.ends_with(ending))
        || REQUEST_STARTS.iter().any(|start| note.starts_with(start))
}

fn test_type(note: &str) -> Option<String> {
    let (class, _) = note.split_once(">::redgreen_body'")?;
    Some(class.split_once('<')?.1.replace("(anonymous namespace)::", ""))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compiler::parse;

    #[test]
    fn a_trail_has_the_requests_and_none_of_the_candidates() {
        let said = parse(
            "./box.h:4:9: error: no viable conversion\n\
             ./box.h:9:3: note: candidate constructor not viable\n\
             t.cc:7:5: note: in instantiation of member function 'Box<std::string>::Put' requested here\n\
             /.sysroot/typed.h:1:1: note: in instantiation of member function \
             'S_N_Test<std::pair<(anonymous namespace)::A, int>>::redgreen_body' requested here\n",
        );
        let trail = Trail::of(&said[0]).unwrap();
        assert_eq!(Vec::from_iter(trail.places.iter().map(|place| place.line)), [4, 7, 1]);
        assert_eq!(trail.test_type.as_deref(), Some("std::pair<A, int>"));
    }
}
