//! Keeps the errors of a failed build from being buried under other files' warnings.

use std::collections::BTreeSet;

use redgreen_runner::{Diagnostic, Level};

use super::report::show_diagnostics;
use crate::system::terminal;

/// So many such warnings are still shown.
const WARNING_LIMIT: usize = 5;

fn file_of(diagnostic: &Diagnostic) -> Option<&str> {
    Some(&diagnostic.place.as_ref()?.file)
}

/// Shows `diagnostics`. Beside an error, many warnings in files that have none are only counted.
pub(super) fn show_errors_plainly(diagnostics: &[Diagnostic]) {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.level == Level::Error);
    let files_with_errors = BTreeSet::from_iter(errors.map(file_of));
    let (elsewhere, shown): (Vec<_>, Vec<_>) = diagnostics.iter().cloned().partition(|diagnostic| {
        diagnostic.level == Level::Warning && !files_with_errors.contains(&file_of(diagnostic))
    });
    if files_with_errors.is_empty() || elsewhere.len() <= WARNING_LIMIT {
        return show_diagnostics(diagnostics);
    }
    show_diagnostics(&shown);
    let count = elsewhere.len();
    terminal::tell(&format!(
        "note: other files have {count} warnings; `redgreen run --compiler-output` shows all"
    ));
}
