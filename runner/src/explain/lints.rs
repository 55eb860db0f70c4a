//! Warnings of our own, for code that compiles and does not do what it seems to.

use super::finding::Finding;
use crate::compiler::{Level, Place};
use crate::project::{Project, Unit};
use crate::scanning::skeleton::Skeleton;

const SUITE_HOOKS: [&str; 4] = ["SetUpTestSuite", "TearDownTestSuite", "SetUpTestCase", "TearDownTestCase"];
const TEST_HOOKS: [&str; 4] = ["SetUp", "TearDown", "SetUpTest", "TearDownTest"];

/// Whether at most `tolerance` letters differ, apart from their case.
fn is_near(name: &str, hook: &str, tolerance: usize) -> bool {
    name.len() < 2 * hook.len()
        && strsim::levenshtein(&name.to_lowercase(), &hook.to_lowercase()) <= tolerance
}

fn misspelt_hooks(file: &str, text: &str) -> Vec<Finding> {
    let check = |(line, source): (u32, &str)| {
        let (before, rest) = source.split("//").next()?.split_once("void ")?;
        let name = rest.split_once('(')?.0.trim();
        let is_static = before.contains("static");
        let (hooks, tolerance) = if is_static { (SUITE_HOOKS, 2) } else { (TEST_HOOKS, 0) };
        let meant = hooks.into_iter().find(|hook| is_near(name, hook, tolerance))?;
        let is_called = text.matches(&format!("{name}(")).count() > 1;
        (!hooks.contains(&name) && name != "Setup" && !is_called).then(|| {
            let place = Place { file: file.into(), line, column: 0 };
            Finding::at(Level::Warning, place, text, format!("'{name}' is never called"))
                .with_clue(format!("meant {meant}"))
        })
    };
    (1..).zip(text.lines()).filter_map(check).collect()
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

pub(super) fn lints(unit: &Unit<'_>, project: &Project) -> Vec<Finding> {
    let mut findings = Vec::new();
    for (&path, scan) in unit.scans.iter().filter(|(_, scan)| !scan.test_macros.is_empty()) {
        let text = String::from_utf8_lossy(&project.files[path]);
        findings.extend(misspelt_hooks(path, &text));
        if scan.test_macros.iter().any(|(name, _)| name == "MOCK_METHOD") {
            findings.extend(unreachable_mocks(path, &text, unit, project));
        }
    }
    findings
}
