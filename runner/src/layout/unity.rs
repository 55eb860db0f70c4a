//! Sorts the sources with Unity's tests into programs.
//!
//! A runner names its tests, so its program is what its symbols lead to. A file of tests that no runner reaches is a
//! program of its own, since its `setUp` is for its own tests alone.

use super::facts::SourceFacts;
use crate::compiler::Diagnostic;
use crate::explain;
use crate::frameworks::unity::{
    END_SYMBOLS, FOUND_TEST_SYMBOL, RUN_SYMBOL_START, fixture_test_of, is_test_name,
};
use crate::link::{UnityTests, short_name};
use crate::project::Project;

/// Gives a source, and all that it cannot do without.
pub(super) type Needs<'a, 'b> = &'b dyn Fn(&'a SourceFacts) -> Vec<&'a SourceFacts>;

fn runs_tests(source: &SourceFacts) -> bool {
    let is_runners =
        |symbol: &String| symbol.starts_with(RUN_SYMBOL_START) || END_SYMBOLS.contains(&symbol.as_str());
    source.outline.needed.iter().any(is_runners)
}

fn has_found_tests(source: &SourceFacts) -> bool {
    source.outline.needed.contains(FOUND_TEST_SYMBOL)
}

fn is_unitys(source: &SourceFacts) -> bool {
    runs_tests(source) || has_found_tests(source)
}

/// Whether another of `program` refers to a test of `source`, and so decides whether that runs.
fn has_tests_named_in(source: &SourceFacts, program: &[&SourceFacts]) -> bool {
    let is_test = |symbol: &str| fixture_test_of(symbol).is_some() || is_test_name(&short_name(symbol));
    let names_one = |other: &&SourceFacts| {
        other.outline.needed.intersection(&source.outline.defined).any(|symbol| is_test(symbol))
    };
    program.iter().any(|member| member.path == source.path) && program.iter().any(names_one)
}

/// The roots of each of Unity's programs, and the sources that are left for other programs to start from.
pub(super) fn split<'a>(
    sources: &[&'a SourceFacts],
    needs: Needs<'a, '_>,
) -> (Vec<Vec<&'a SourceFacts>>, Vec<&'a SourceFacts>) {
    if !sources.iter().any(|source| is_unitys(source)) {
        return (Vec::new(), sources.to_vec());
    }
    let starts = sources.iter().copied().filter(|source| source.outline.has_main || source.is_for_tests());
    let reaches = Vec::from_iter(starts.map(|source| (source, needs(source))));
    let mut programs = Vec::new();
    for (source, reached) in &reaches {
        // Another runner may be there for a helper beside it.
        let is_own = |other: &&SourceFacts| other.path == source.path || !other.outline.has_main;
        let own = Vec::from_iter(reached.iter().copied().filter(is_own));
        if source.outline.has_main && own.iter().any(|other| runs_tests(other)) {
            let is_root = |other: &&SourceFacts| {
                other.path == source.path || runs_tests(other) || has_tests_named_in(other, &own)
            };
            programs.push(Vec::from_iter(
                own.iter().copied().filter(is_root).filter(|other| !other.is_library()),
            ));
        }
    }
    let is_taken = |source: &SourceFacts, programs: &[Vec<&SourceFacts>]| {
        programs.iter().flatten().any(|root| root.path == source.path)
    };
    for &source in sources.iter().filter(|source| has_found_tests(source) && !source.outline.has_main) {
        let is_named = reaches.iter().any(|(_, reached)| has_tests_named_in(source, reached));
        if !is_named && !is_taken(source, &programs) {
            programs.push(vec![source]);
        }
    }
    // With no `main` that reaches a RUN_TEST, the run must say that there were no tests.
    let keeps_all = programs.is_empty();
    let is_left = |source: &&SourceFacts| keeps_all || !(is_unitys(source) || is_taken(source, &programs));
    let rest = sources.iter().copied().filter(is_left).collect();
    programs.sort_by_key(|roots| &roots[0].path);
    (programs, rest)
}

/// Warns of the tests that are left to a runner in another source, and that it does not name. `programs` has the roots
/// of each.
pub(super) fn tests_never_run(
    project: &Project,
    sources: &[SourceFacts],
    programs: &[Vec<&SourceFacts>],
) -> Vec<Diagnostic> {
    let is_named = |symbol: &str| sources.iter().any(|source| source.outline.needed.contains(symbol));
    let mut warnings = Vec::new();
    for source in sources.iter().filter(|source| is_unitys(source) && !source.outline.has_main) {
        let runs_alone = programs.iter().any(|roots| matches!(roots[..], [root] if root.path == source.path));
        let Some(object) = source.object() else { continue };
        let mut tests = UnityTests::of(&source.path, object.clone());
        if runs_alone && has_found_tests(source) {
            tests = UnityTests { near_misses: tests.near_misses, ..UnityTests::default() };
        }
        warnings.extend(explain::tests_never_run(&tests, &is_named, project));
    }
    warnings
}
