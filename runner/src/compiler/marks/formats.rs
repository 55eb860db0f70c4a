//! From Clang's warnings about formats to marks. One that does harm stops the test when its call runs, and a
//! conversion that is right where `long` has 64 bits is made right here too.

use super::calls::{Call, calls_in};
use super::changes::Changes;
use super::conversions::{Conversion, Direction, conversions, format_of};
use super::types::{Mismatch, Type, Verdict, judge};
use crate::compiler::diagnostic::Diagnostic;
use crate::scanning::located::{Token, code};

const WANTED: &str = "format specifies type ";
const GIVEN: &str = " but the argument has ";
const TOO_FEW: &str = "more '%' conversions than data arguments";

/// A warning, and the call that it is about.
struct Finding<'f, 't, 'a> {
    warning: &'f Diagnostic,
    call: &'f Call<'t, 'a>,
    direction: Direction,
    /// The indices of the format, and of the argument that the warning points into.
    format: usize,
    argument: usize,
}

/// `warnings` are about `text`.
pub(super) fn marks_in(text: &str, warnings: &[Diagnostic], has_checks: bool) -> Changes {
    let tokens = code(text);
    let calls = calls_in(&tokens, |_| true);
    let mut changes = Changes::default();
    for warning in warnings {
        let Some(place) = &warning.place else { continue };
        let offset = place.offset_in(text);
        if let Some((wanted, given)) = types_in(&warning.message) {
            let starts_there =
                |argument: &[Token<'_>]| argument.first().is_some_and(|first| first.offset == offset);
            let finding = Finding::of(warning, &calls, starts_there);
            if let Some(finding) = finding.filter(|finding| finding.argument > finding.format) {
                finding.mark_types(&wanted, &given, has_checks, &mut changes);
            }
        } else if has_checks && warning.message.starts_with(TOO_FEW) {
            let is_there =
                |argument: &[Token<'_>]| argument.iter().any(|own| (own.offset..own.end()).contains(&offset));
            let finding = Finding::of(warning, &calls, is_there);
            if let Some(Finding { call, .. }) = finding.filter(|finding| finding.argument == finding.format) {
                let mark =
                    format!(r#", __REDGREEN_MISMATCH({}, "", "", "", "", 0)"#, Mismatch::TooFew as u32);
                changes.replace(call.end..call.end, mark);
            }
        }
    }
    changes
}

fn types_in(message: &str) -> Option<(Type<'_>, Type<'_>)> {
    let (wanted, given) = message.strip_prefix(WANTED)?.split_once(GIVEN)?;
    Some((Type::read(wanted)?, Type::read(given)?))
}

impl<'f, 't, 'a> Finding<'f, 't, 'a> {
    /// The format must be in the same call as the argument. One in the body of a macro may be among several, as with
    /// `_Generic`. And a function of the user's may have conversions of its own.
    fn of(
        warning: &'f Diagnostic,
        calls: &'f [Call<'t, 'a>],
        is_meant: impl Fn(&[Token<'a>]) -> bool,
    ) -> Option<Self> {
        let position = |call: &Call<'t, 'a>| call.arguments.iter().position(|argument| is_meant(argument));
        let (call, argument) = calls.iter().find_map(|call| Some((call, position(call)?)))?;
        let (direction, format) = match format_of(call.name) {
            Some(known) if call.is_plain => known,
            _ if warning.original.contains(&format!("expanded from macro '{}'", call.name)) => {
                let is_format = |token: &Token<'_>| token.text.starts_with('"') && token.text.contains('%');
                let format = call.arguments.iter().position(|argument| argument.iter().any(is_format))?;
                let scans = warning.original.contains("scanf");
                (if scans { Direction::Scanning } else { Direction::Printing }, format)
            }
            _ => return None,
        };
        (argument >= format).then_some(Self { warning, call, direction, format, argument })
    }

    fn conversion(&self) -> Option<Conversion<'a>> {
        let index = self.argument.checked_sub(self.format + 1)?;
        conversions(self.call, self.format, self.direction)?.into_iter().nth(index)
    }

    fn mark_types(&self, wanted: &Type<'_>, given: &Type<'_>, has_checks: bool, changes: &mut Changes) {
        let is_in_template = self.warning.original.contains("note: in instantiation of");
        let conversion = self.conversion();
        match judge(self.direction, wanted, given) {
            Verdict::Resize(length) => match conversion {
                Some(conversion) if !is_in_template && "diouxX".contains(conversion.letter) => {
                    changes.replace(conversion.length, length.into());
                }
                // The argument then gives way, which at least keeps the later ones in their places.
                _ if self.direction == Direction::Printing => {
                    changes.wrap(self.call.arguments[self.argument], format!("({})(", wanted.canonical));
                }
                _ => {}
            },
            Verdict::Wrong(mismatch) if has_checks => {
                let name = match is_in_template {
                    false => "__REDGREEN_MISMATCH(".into(),
                    true if given.is_built_in() => format!("__REDGREEN_MISMATCH_IF({}, ", given.canonical),
                    true => return,
                };
                let written = conversion.map_or("", |conversion| conversion.text);
                let fitting = given.conversion(self.direction);
                let (cause, wanted, given) = (mismatch as u32, wanted.name, given.name);
                let opening = format!(r#"{name}{cause}, "{written}", {wanted:?}, {given:?}, "{fitting}", "#);
                changes.wrap(self.call.arguments[self.argument], opening);
            }
            _ => {}
        }
    }
}
