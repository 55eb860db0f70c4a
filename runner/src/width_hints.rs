//! The hint for a compile error that a `long` and a `size_t` of 64 bits would not have.

use crate::as_desktop::{Exceptions, is_narrow_type, widened};
use crate::compiler::{Diagnostic, Level, compile_unit, parse};
use crate::host::Host;
use crate::project::{Project, Unit};
use crate::scanning::located::code;

const OTHER_TYPE: (&str, &str) = (
    "size-t-is-not-uint64",
    "size_t and long have 32 bits here, so they are other types than uint64_t and int64_t, though they are the same \
     on 64-bit Linux: use one of the two types in both places.",
);
const TOO_NARROW: (&str, &str) = (
    "long-has-32-bits",
    "long, size_t and pointers have 32 bits here, and 64 on Linux and macOS, where this compiles: use int64_t or \
     uint64_t, and 1ULL in place of 1UL.",
);

/// Compiles `source` again with wider types if Clang has named narrow ones, and gives a hint to each error that goes.
pub(crate) async fn add_width_hints(
    host: &impl Host,
    project: &Project,
    source: &str,
    diagnostics: &mut [Diagnostic],
) {
    let suspects = diagnostics.iter_mut().filter_map(|error| Some((advice_for(error, project)?, error)));
    let suspects = Vec::from_iter(suspects);
    if suspects.is_empty() {
        return;
    }
    let wide = widened(project, source, &Exceptions::default(), &[]).project;
    let Ok(output) = compile_unit(host, &wide, &Unit::new(&wide, source)).await else { return };
    // After a fatal error, Clang has not come to the later lines.
    if output.outcome.limit().is_some() || output.stderr.contains("fatal error:") {
        return;
    }
    let line_of = |error: &Diagnostic| error.place.as_ref().map(|place| (place.file.clone(), place.line));
    let remaining = Vec::from_iter(parse(&output.stderr).iter().map(line_of));
    for ((mistake, hint), error) in suspects {
        if !remaining.contains(&line_of(error)) {
            error.mistake = Some(mistake.into());
            error.hint = Some(hint.into());
            error.fixes.clear();
        }
    }
}

/// The widened `long` is `long long`, which on a desktop it is not. So a clash of types needs an `int64_t` in it.
fn advice_for(error: &Diagnostic, project: &Project) -> Option<(&'static str, &'static str)> {
    let said = &error.original;
    if error.level != Level::Error || error.place.is_none() {
        return None;
    }
    // Clang quotes its types, and the lines that it speaks of.
    let unquoted = said.replace(['\'', '"'], " ");
    let tokens = code(&unquoted);
    let has_narrow_type = (0..tokens.len()).any(|index| is_narrow_type(&tokens, index));
    let is_about_value = ["static assertion", "constant expression", "evaluates to", "exceeds the width"]
        .iter()
        .any(|words| error.message.contains(words));
    let is_about_overloads =
        error.message.contains("ambiguous") && project.code_with("int64_t").next().is_some();
    if said.contains("int64_t")
        && (has_narrow_type || is_about_overloads)
        && !error.message.contains("evaluates")
    {
        Some(OTHER_TYPE)
    } else if is_about_value && (has_narrow_type || said.contains("sizeof") || said.contains("_MAX")) {
        Some(TOO_NARROW)
    } else {
        None
    }
}
