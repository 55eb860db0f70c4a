//! Builds the test programs that a project's layout has.

use std::collections::BTreeSet;

use crate::build::{Build, Entry, Piece, assemble, excess, library_pieces, link_whole};
use crate::compiler::{CompileOutcome, Diagnostic, Level};
use crate::error::HostError;
use crate::frameworks::Framework;
use crate::host::Host;
use crate::layout::{Layout, Member, ProgramPlan, SourceFacts};
use crate::link::{LinkOptions, Owner, Program};
use crate::project::Project;
use crate::sources::{CompiledProject, compile_project};

/// The result of building a project.
#[derive(Default)]
pub struct Programs {
    /// In the order of their sources; none if there were errors.
    pub programs: Vec<Program>,
    /// The errors, warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
    /// What they were built from.
    pub layout: Layout,
    /// After errors, where each test file is a program of its own: what was built all the same.
    pub remainder: Remainder,
}

/// What a failed build leaves that can run. Its results are those of a part, so they give no verdict and no score.
#[derive(Default)]
pub struct Remainder {
    /// The programs that were built.
    pub programs: Vec<Program>,
    /// The test sources that are in none of those.
    pub unbuilt: Vec<String>,
}

impl From<Build> for Programs {
    fn from(build: Build) -> Self {
        Self { programs: Vec::from_iter(build.program), diagnostics: build.diagnostics, ..Self::default() }
    }
}

impl Programs {
    fn failed(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics, ..Self::default() }
    }
}

/// Compiles `project` and links nothing, so the result has no programs.
pub async fn compile_programs(host: &impl Host, project: &Project) -> Result<Programs, HostError> {
    if let Some(error) = excess(project) {
        return Ok(Programs::failed(vec![error]));
    }
    let compiled = compile_project(host, project).await?;
    Ok(Programs { layout: Layout::of_compiled(project, &compiled), ..Programs::failed(compiled.diagnostics) })
}

/// Builds `project` as one program if it is one, and otherwise each test file as its own. A source that no test
/// needs may have errors, unless it is among `named`.
pub async fn build_programs(
    host: &impl Host,
    project: &Project,
    named: &[String],
) -> Result<Programs, HostError> {
    if let Some(error) = excess(project) {
        return Ok(Programs::failed(vec![error]));
    }
    let compiled = compile_project(host, project).await?;
    let layout = Layout::of_compiled(project, &compiled);
    let has_tests = has_evident_tests(&layout);
    let is_wanted = |source: &SourceFacts| {
        // The tests of a harness such as CppUTest are in files that nothing refers to.
        let may_have_tests = layout.has_test_mains() && source.is_library() && source.has_tests_path();
        !has_tests
            || named.contains(&source.path)
            || source.is_for_tests()
            || !source.frameworks.is_empty()
            || may_have_tests
    };
    let is_all_named = project.sources.iter().all(|path| named.contains(path));
    let entry = if layout.has_test_mains() { Entry::MainAsTest } else { Entry::Tests };
    let is_one_program = layout.tests_fit_together() && (entry == Entry::Tests || layout.is_application());
    let mut rejected = Vec::from_iter(layout.sources().iter().filter(|source| is_wanted(source)));
    rejected.retain(|source| source.object().is_none());
    let mut built = if !rejected.is_empty() {
        Programs::failed(compiled.diagnostics)
    } else if !has_tests || (is_all_named && is_one_program) {
        link_whole(host, project, compiled, entry).await?.into()
    } else {
        link_each(host, project, compiled, &layout).await?
    };
    if !built.programs.is_empty() {
        built.diagnostics.extend(layout.tests_never_run(project));
    } else if has_tests && has_separate_tests(&layout) {
        built.remainder = remainder(host, project, &layout, &rejected).await?;
    }
    Ok(Programs { layout, ..built })
}

/// Whether its test files are natively a program each, as those with no framework and Unity's are.
fn has_separate_tests(layout: &Layout) -> bool {
    let frameworks = BTreeSet::from_iter(layout.sources().iter().flat_map(|source| &source.frameworks));
    layout.has_test_mains() || frameworks == [&Framework::Unity].into()
}

async fn remainder(
    host: &impl Host,
    project: &Project,
    layout: &Layout,
    rejected: &[&SourceFacts],
) -> Result<Remainder, HostError> {
    let unbuilt = rejected.iter().map(|source| source.path.clone()).collect();
    let mut remainder = Remainder { programs: Vec::new(), unbuilt };
    for plan in layout.programs_among(|source| source.object().is_some()) {
        match link_planned(host, project, &plan).await?.program {
            Some(program) => remainder.programs.push(program),
            None => remainder.unbuilt.extend(plan.roots.iter().map(|root| root.path.clone())),
        }
    }
    remainder.unbuilt.sort();
    Ok(remainder)
}

/// Whether some sources are tests, and others may be no part of those. A lone `main.c` needs all that is beside it.
fn has_evident_tests(layout: &Layout) -> bool {
    layout.sources().iter().filter(|source| source.object().is_some()).any(|source| {
        source.outline.has_tests
            || (source.main_is_test && (source.has_tests_path() || !layout.is_application()))
    })
}

async fn link_each(
    host: &impl Host,
    project: &Project,
    compiled: CompiledProject,
    layout: &Layout,
) -> Result<Programs, HostError> {
    let mut result = Programs::default();
    let plans = layout.programs_among(|source| source.object().is_some());
    for plan in &plans {
        let built = link_planned(host, project, plan).await?;
        let Some(program) = built.program else {
            // What is missing is most likely in a source that does not compile.
            let all_compile = compiled.sources.iter().all(|source| source.object.is_some());
            let link_errors =
                if all_compile || layout.has_test_mains() { built.diagnostics } else { Vec::new() };
            return Ok(Programs::failed([compiled.diagnostics, link_errors].concat()));
        };
        result.programs.push(program);
        result.diagnostics.extend(built.diagnostics.into_iter().filter(|new| new.level == Level::Warning));
    }
    let linked: BTreeSet<&str> = result.programs.iter().flat_map(Program::sources).collect();
    for source in compiled.sources.iter().filter(|source| linked.contains(source.path.as_str())) {
        for diagnostic in &source.diagnostics {
            if !result.diagnostics.contains(diagnostic) {
                result.diagnostics.push(diagnostic.clone());
            }
        }
    }
    let roots: BTreeSet<&str> =
        plans.iter().flat_map(|plan| &plan.roots).map(|root| root.path.as_str()).collect();
    let others = layout.sources().iter().filter(|source| !roots.contains(source.path.as_str()));
    let notes = others.filter_map(|source| why_left_out(source, &linked, layout));
    result.diagnostics.extend(notes.map(Diagnostic::note));
    Ok(result)
}

async fn link_planned(
    host: &impl Host,
    project: &Project,
    plan: &ProgramPlan<'_>,
) -> Result<Build, HostError> {
    let piece = |Member { source, is_spare }| {
        Some(Piece {
            path: source.path.clone(),
            object: source.object()?.clone(),
            owner: Owner::Learner,
            is_spare,
        })
    };
    let mut built = Build::default();
    for members in plan.choices() {
        let pieces = Vec::from_iter(members.into_iter().filter_map(piece).chain(library_pieces(project)));
        built = assemble(host, project, &pieces, plan.entry(), &LinkOptions::default()).await?;
        if built.program.is_some() {
            break;
        }
    }
    Ok(built)
}

fn why_left_out(source: &SourceFacts, linked: &BTreeSet<&str>, layout: &Layout) -> Option<String> {
    let path = &source.path;
    match source.outcome {
        Some(CompileOutcome::Rejected) => Some(format!(
            "{path} does not compile, but no test needs it: name it on the command line to see why"
        )),
        Some(CompileOutcome::GaveUp(limit)) => {
            Some(format!("the compiler gave up on {path}, but no test needs it: {limit}"))
        }
        _ if source.outline.has_main && !source.is_for_tests() && layout.has_test_mains() => Some(format!(
            "the main() in {path} is taken for an application's, so it is not run: to run it, name its sources alone"
        )),
        _ if source.outline.has_main && !source.is_for_tests() => {
            Some(format!("the main() in {path} runs no tests, so it is left out"))
        }
        _ if !linked.contains(path.as_str()) => Some(format!("no test needs {path}, so it is left out")),
        _ => None,
    }
}
