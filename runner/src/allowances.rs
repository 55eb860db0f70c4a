//! The checks that a program's own sources switch off, as with `int redgreen_allow_bad_shift;`.
//!
//! That is an ordinary variable, so it goes with the project to the page, to CMake and to other compilers.

use crate::check_kind::{Allowed, listed};
use crate::compiler::{Diagnostic, Level};
use crate::link::{Definition, Object};
use crate::project::Settings;

const PREFIX: &str = "redgreen_allow_";

/// The kinds that `objects` add to those of `settings`, with the remarks on them.
pub(crate) fn of(
    objects: &[Object],
    settings: &Settings,
) -> Result<(Allowed, Vec<Diagnostic>), Box<Diagnostic>> {
    let mut all = Allowed::new();
    let mut remarks = Vec::new();
    for object in objects {
        let variables =
            object.symbols.iter().filter(|symbol| matches!(symbol.definition, Definition::Data { .. }));
        let mut kinds = Allowed::new();
        for name in variables.filter_map(|symbol| symbol.name.strip_prefix(PREFIX)) {
            let unknown =
                |error| Diagnostic::error(format!("{} has {PREFIX}{name}, but {error}", object.source));
            kinds.insert(name.replace('_', "-").parse().map_err(unknown)?);
        }
        kinds.retain(|&kind| settings.looks_for(kind) && !all.contains(&kind));
        if kinds.is_empty() {
            continue;
        }
        let (source, names) = (&object.source, listed(&kinds));
        if settings.allows_opt_outs {
            remarks.push(Diagnostic::note(format!("not checked, as {source} asks: {names}")));
            all.extend(kinds);
        } else {
            let message = format!("{source} switches off {names}, which only the lesson's settings can do");
            remarks.push(Diagnostic::new(Level::Warning, None, message));
        }
    }
    Ok((all, remarks))
}
