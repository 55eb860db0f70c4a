//! Has chosen calls evaluate their arguments from right to left, each behind a switch that is read at run time.
//!
//! Only the arguments are rewritten, so it is the same for a function, a constructor and `new`. `f(a(), b())` becomes
//! `f((EARLY(b()), a()), LATE(b()))`, where `LATE` takes what `EARLY` has kept.

use std::ops::Range;

use super::calls::{Call, calls_in};
use super::variant::{Prelude, Variant};
use crate::project::Project;

const PRELUDE: Prelude = Prelude { text: include_str!("reversal.h"), flags: &[] };

/// `codes` are those of the chosen calls.
pub(crate) fn reversed(project: &Project, source: &str, codes: &[&str]) -> Variant {
    Variant::new(project, source, &PRELUDE, |_, text| with_switches(text, codes))
}

/// The variable of the environment that sets the switches.
pub(crate) fn reversing_variable(switches: impl Iterator<Item = bool>) -> String {
    format!("REDGREEN_REVERSED={}", String::from_iter(switches.map(|is_on| if is_on { '1' } else { '0' })))
}

fn with_switches(text: &str, codes: &[&str]) -> String {
    let numbered = |call: Call| Some((codes.iter().position(|&code| code == call.code)?, call));
    let calls = Vec::from_iter(calls_in(text).into_iter().filter_map(numbered));
    rewritten(text, 0..text.len(), &calls)
}

/// The part of `text` at `bytes`, with the calls that lie in it.
fn rewritten(text: &str, bytes: Range<usize>, calls: &[(usize, Call)]) -> String {
    let mut result = String::new();
    let mut copied = bytes.start;
    for (number, call) in calls {
        let arguments = &call.arguments;
        if arguments[0].bytes.start <= copied || arguments[0].bytes.start >= bytes.end {
            continue;
        }
        let Some(first) = arguments.iter().position(|own| own.can_be_moved() || !own.variables.is_empty())
        else {
            continue;
        };
        let mut early = String::new();
        for later in arguments[first + 1..].iter().rev().filter(|later| later.can_be_moved()) {
            // The copy is on one line, and its own calls are found anew.
            let codes = codes_by_number(calls);
            early += &format!("REDGREEN_EARLY({number}, {}), ", with_switches(&later.code, &codes));
        }
        for (index, argument) in arguments.iter().enumerate() {
            result += &text[copied..argument.bytes.start];
            let own = rewritten(text, argument.bytes.clone(), calls);
            result += &if index == first {
                format!("({early}{own})")
            } else if index > first && argument.can_be_moved() {
                format!("REDGREEN_LATE({number}, {own})")
            } else {
                own
            };
            copied = argument.bytes.end;
        }
    }
    result + &text[copied..bytes.end]
}

fn codes_by_number(calls: &[(usize, Call)]) -> Vec<&str> {
    let mut codes = Vec::new();
    for (number, call) in calls {
        codes.resize(codes.len().max(number + 1), "");
        codes[*number] = &call.code[..];
    }
    codes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_later_arguments_come_first_and_lines_stay() {
        let text = with_switches(
            "x = f(0, a(), n,\n g(i++, i++), b());",
            &["g(i++, i++)", "f(0, a(), n, g(i++, i++), b())"],
        );
        let inner = "g((EARLY(0, i++), i++), LATE(0, i++))";
        assert_eq!(
            text.replace("REDGREEN_", ""),
            format!(
                "x = f(0, (EARLY(1, b()), EARLY(1, {inner}), a()), n,\n LATE(1, {inner}), LATE(1, b()));"
            )
        );
    }
}
