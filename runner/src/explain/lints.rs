//! Warnings of our own, for code that compiles and does not do what it seems to.

use std::collections::BTreeSet;

use super::finding::Finding;
use super::windows_includes::windows_includes;
use crate::compiler::{Diagnostic, Level, Output, Place};
use crate::frameworks::Framework;
use crate::link::UnityTests;
use crate::project::{Project, Unit};
use crate::scanning::skeleton::{Function, Skeleton, has_word};
use crate::scanning::tokens::Tokens;

const SUITE_HOOKS: [&str; 4] = ["SetUpTestSuite", "TearDownTestSuite", "SetUpTestCase", "TearDownTestCase"];
const TEST_HOOKS: [&str; 4] = ["SetUp", "TearDown", "SetUpTest", "TearDownTest"];
const UNITY_HOOKS: [&str; 2] = ["setUp", "tearDown"];
/// One of these is in the name of each base class that has hooks, and in most of those that projects derive from them.
const FIXTURE_WORDS: [&str; 3] = ["Test", "Fixture", "Environment"];

/// Whether at most `tolerance` letters differ, apart from their case.
fn is_near(name: &str, hook: &str, tolerance: usize) -> bool {
    name.len() < 2 * hook.len()
        && strsim::levenshtein(&name.to_lowercase(), &hook.to_lowercase()) <= tolerance
}

/// Whether `class` derives from one of GoogleTest's, as far as its own file tells.
fn is_fixture(class: &str, own: &Skeleton) -> bool {
    let mut waiting = vec![class];
    let mut seen = BTreeSet::new();
    while let Some(name) = waiting.pop() {
        match own.class(name) {
            Some(class) if seen.insert(name) => waiting.extend(class.bases.iter().map(String::as_str)),
            None if name != class && FIXTURE_WORDS.iter().any(|word| name.contains(word)) => return true,
            _ => {}
        }
    }
    false
}

/// Whether the project has the name of `function` only where it declares or defines one.
fn is_unused(function: &Function, project: &Project) -> bool {
    let name = function.name.as_str();
    let mentions = |text: &str| Tokens(text).filter(|&token| token == name).count();
    let count: usize = project.code_with(name).map(|(_, text)| mentions(&text)).sum();
    let declarations =
        |text: &str| Skeleton::of(text).functions.iter().filter(|other| other.name == name).count();
    count <= project.code_with(name).map(|(_, text)| declarations(&text)).sum()
}

fn misspelt(file: &str, text: &str, function: &Function, message: String, meant: &str) -> Finding {
    let place = Place { column: 0, ..Place::at(file, text, function.name_offset) };
    Finding::at(Level::Warning, place, text, message).with_clue(format!("meant {meant}"))
}

fn misspelt_hooks(file: &str, text: &str, project: &Project) -> Vec<Finding> {
    let own = Skeleton::of(text);
    let mut findings = Vec::new();
    // With `Setup`, the compiler has an error of its own.
    for function in own.functions.iter().filter(|function| function.is_in_class && function.name != "Setup") {
        let is_static = has_word(&function.head, "static");
        let (hooks, tolerance) = if is_static { (SUITE_HOOKS, 2) } else { (TEST_HOOKS, 0) };
        if let Some(meant) = hooks.into_iter().find(|hook| is_near(&function.name, hook, tolerance))
            && !hooks.contains(&function.name.as_str())
            && !has_word(&function.tail, "override")
            && is_fixture(&function.owner, &own)
            && is_unused(function, project)
        {
            let message = format!("'{}' is never called", function.name);
            findings.push(misspelt(file, text, function, message, meant));
        }
    }
    findings
}

/// The functions that would be Unity's hooks, but for their capitals and underscores.
fn misspelt_unity_hooks(file: &str, text: &str, project: &Project) -> Vec<Finding> {
    let own = Skeleton::of(text);
    let mut findings = Vec::new();
    for function in own.functions.iter().filter(|function| function.has_body && function.owner.is_empty()) {
        if let Some(meant) =
            UNITY_HOOKS.into_iter().find(|hook| is_near(&function.name.replace('_', ""), hook, 0))
            && !own.functions.iter().any(|other| other.name == meant)
            && is_unused(function, project)
        {
            let message = format!("Unity never calls '{}'", function.name);
            findings.push(misspelt(file, text, function, message, meant));
        }
    }
    findings
}

/// The tests that neither their own object refers to, nor one that `is_named_elsewhere` knows of.
fn unnamed_tests(
    tests: &UnityTests,
    is_named_elsewhere: &dyn Fn(&str) -> bool,
    project: &Project,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let kinds = [
        (&tests.functions, "test"),
        (&tests.cases, "test case"),
        (&tests.groups, "test group"),
        (&tests.near_misses, "function"),
    ];
    for (list, kind) in kinds {
        for test in list.iter().filter(|test| !test.is_used && !test.has_parameters) {
            if let Some((file, content)) = project.find(&test.start.file)
                && !is_named_elsewhere(&test.symbol)
            {
                let place = Place { file: file.clone(), line: test.start.line.max(1), column: 0 };
                let message = format!("the {kind} '{}' is never run", test.name);
                findings.push(Finding::at(Level::Warning, place, &String::from_utf8_lossy(content), message));
            }
        }
    }
    findings
}

/// Warns of each of Unity's `tests` that its runner, in another source, leaves out.
pub(crate) fn tests_never_run(
    tests: &UnityTests,
    is_named: &dyn Fn(&str) -> bool,
    project: &Project,
) -> Vec<Diagnostic> {
    unnamed_tests(tests, is_named, project).iter().map(|finding| finding.explain(project, None).0).collect()
}

/// The mocked methods that hide a base class's method, and so do not override it.
fn unreachable_mocks(file: &str, text: &str, unit: &Unit<'_>, project: &Project) -> Vec<Finding> {
    let own = Skeleton::of(text);
    let base_named = |name: &str| {
        let mut having = unit.scans.iter().filter(|(_, scan)| scan.classes.contains(name));
        having.find_map(|(&path, _)| {
            Some(Skeleton::of(&String::from_utf8_lossy(&project.files[path])))
                .filter(|file| file.class(name).is_some())
        })
    };
    let mut findings = Vec::new();
    for mock in own.functions.iter().filter(|function| function.name == "MOCK_METHOD") {
        let ([_, name, _, rest @ ..], Some(class)) = (&mock.parameters[..], own.class(&mock.owner)) else {
            continue;
        };
        let [base] = &class.bases[..] else { continue };
        let Some(skeleton) = base_named(base).filter(|_| !rest.concat().contains("override")) else {
            continue;
        };
        let namesakes = Vec::from_iter(skeleton.methods_of(base).filter(|method| method.name == *name));
        // With a base of its own, the method could be virtual without saying so.
        let is_root = skeleton.class(base).is_some_and(|base| base.bases.is_empty());
        if is_root && !namesakes.is_empty() && !namesakes.iter().any(|method| method.is_virtual()) {
            let place = Place::at(file, text, mock.name_offset);
            findings.push(Finding::at(
                Level::Warning,
                place,
                text,
                format!("'{name}' is not virtual in '{base}'"),
            ));
        }
    }
    findings
}

pub(super) fn lints(output: &Output, unit: &Unit<'_>, project: &Project) -> Vec<Finding> {
    // A project's own macro may have the name of a framework's.
    let is_read = |framework: Framework| output.frameworks.contains(&framework);
    let mut findings = windows_includes(output, unit, project);
    for (&path, scan) in &unit.scans {
        let text = || String::from_utf8_lossy(&project.files[path]);
        if !scan.test_macros.is_empty() && (is_read(Framework::GoogleTest) || is_read(Framework::Ctest)) {
            findings.extend(misspelt_hooks(path, &text(), project));
        }
        if scan.test_macros.iter().any(|(name, _)| name == "MOCK_METHOD") {
            findings.extend(unreachable_mocks(path, &text(), unit, project));
        }
        if is_read(Framework::Unity) && scan.defines_tests() {
            findings.extend(misspelt_unity_hooks(path, &text(), project));
        }
    }
    if let Some(object) = output.outcome.object()
        && is_read(Framework::Unity)
    {
        let tests = UnityTests::of(unit.path, object.clone());
        if tests.has_main {
            findings.extend(unnamed_tests(&tests, &|_| false, project));
        }
    }
    findings
}
