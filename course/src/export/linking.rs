//! What a native linker must be given for a program. Ours drops a library that does not link, and wraps a
//! function for which there is a wrapper. A native one does neither.

use std::collections::BTreeSet;

use redgreen_runner::frameworks::is_hook;
use redgreen_runner::layout::{ProgramPlan, SourceFacts};
use redgreen_runner::{FileKind, Settings};

const WRAPPER: &str = "__wrap_";
const REAL: &str = "__real_";

pub(super) fn is_among(source: &SourceFacts, others: &[&SourceFacts]) -> bool {
    others.iter().any(|other| other.path == source.path)
}

fn wrappers_in(source: &SourceFacts) -> impl Iterator<Item = &str> {
    source.outline.defined.iter().filter_map(|symbol| symbol.strip_prefix(WRAPPER))
}

/// Whether `library` can change what a program does, though nothing refers to it.
fn acts_unasked(library: &SourceFacts, plan: &ProgramPlan<'_>) -> bool {
    let is_called_by_test = |name: &str| plan.roots.iter().any(|root| root.outline.needed.contains(name));
    if wrappers_in(library).next().is_some() {
        // A test that calls a function itself, and uses nothing of a file of wrappers, wants the real one.
        return !wrappers_in(library).any(is_called_by_test);
    }
    // With no object, nothing is known of it. In C++ it may register something as it starts.
    library.object().is_none()
        || FileKind::of(&library.path) == FileKind::Cpp
        || library.outline.defined.iter().any(|symbol| is_hook(symbol))
}

/// The sources of a program, in the project's order.
pub(super) fn sources_of<'a>(plan: &ProgramPlan<'a>) -> Vec<&'a SourceFacts> {
    let mut possible = plan.sources();
    let mut taken = plan.needed();
    let knows_symbols = plan.roots.iter().all(|root| root.object().is_some());
    taken.extend(possible.iter().filter(|source| !knows_symbols || acts_unasked(source, plan)));
    let mut next = 0;
    while let Some(&user) = taken.get(next) {
        next += 1;
        for symbol in &user.outline.needed {
            let symbol = symbol.strip_prefix(REAL).unwrap_or(symbol);
            let defines = |source: &&SourceFacts| source.outline.defined.contains(symbol);
            if !taken.iter().any(defines) {
                taken.extend(possible.iter().copied().find(defines));
            }
        }
    }
    possible.retain(|source| is_among(source, &taken));
    possible
}

/// The linker's options for a program of `sources`.
pub(super) fn wrap_options(settings: &Settings, sources: &[&SourceFacts]) -> Vec<String> {
    let names: BTreeSet<&str> = match &settings.wrapped {
        Some(names) => names.iter().map(String::as_str).collect(),
        None => sources.iter().flat_map(|source| wrappers_in(source)).collect(),
    };
    names.iter().map(|name| format!("-Wl,--wrap={name}")).collect()
}
