//! Has a Unity source with no runner register its own tests.
//!
//! Its first object tells which functions are tests. It is then compiled again with their list as a macro, which
//! `engine/guest/include/redgreen/unity/running.h` expands. So the object needs nothing from whoever links it.

use std::fmt::Write;

use super::output::Output;
use crate::frameworks::Framework;
use crate::link::{TestFunction, UnityTests};
use crate::project::{Project, Unit};
use crate::scanning::tokens::Tokens;

/// Only upstream's generator reads the arguments in these.
const ARGUMENT_MACROS: [&str; 3] = ["TEST_CASE", "TEST_RANGE", "TEST_MATRIX"];

/// The flag for the second compilation. None if the source needs none.
pub(super) fn flag_with_found_tests(output: &Output, unit: &Unit<'_>, project: &Project) -> Option<String> {
    if !output.frameworks.contains(&Framework::Unity) {
        return None;
    }
    let tests = UnityTests::of(unit.path, output.outcome.object()?.clone());
    if tests.has_main || tests.starts_tests {
        return None;
    }
    let has_cases = project.files.get(unit.path).is_some_and(|text| {
        Tokens(&String::from_utf8_lossy(text)).any(|token| ARGUMENT_MACROS.contains(&token))
    });
    let mut list = String::new();
    for (id, test) in tests.functions.iter().enumerate() {
        let TestFunction { name, symbol, start, .. } = test;
        let arguments = format!("{id}, {}, {}, {}", literal(name), literal(&start.file), start.line);
        if !test.has_parameters {
            _ = write!(list, "REDGREEN_UNITY_RUN_({arguments}, {}) ", literal(symbol));
        } else if has_cases && !test.is_used {
            _ = write!(list, "REDGREEN_UNITY_REFUSE_({arguments}) ");
        }
    }
    if list.is_empty() { None } else { Some(format!("-DREDGREEN_UNITY_FOUND={list}")) }
}

/// `text` as a string literal of C, whatever is in it.
fn literal(text: &str) -> String {
    let mut literal = String::from('"');
    for letter in text.chars() {
        // With a second one, a question mark could start a trigraph.
        if letter.is_ascii_control() || ['"', '\\', '?'].contains(&letter) {
            _ = write!(literal, "\\{:03o}", u32::from(letter));
        } else {
            literal.push(letter);
        }
    }
    literal + "\""
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_cannot_leave_its_literal() {
        assert_eq!(literal("a \"b\"\\\n??/é.c"), r#""a \042b\042\134\012\077\077/é.c""#);
    }
}
