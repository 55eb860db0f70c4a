//! What Clang said of a source, with one plain sentence beside it for the classic mistakes.

use super::evidence::Evidence;
use super::finding::Finding;
use super::lints::lints;
use super::own_names::hide_own_names;
use super::structure::root_cause;
use super::table::Recognised;
use crate::compiler::{CompileOutcome, Diagnostic, Level, Limit, Output, parse};
use crate::limits;
use crate::project::{Project, Unit};
use crate::scanning::tokens::Tokens;

/// The most diagnostics that one source gives.
const DIAGNOSTIC_LIMIT: usize = 100;

/// The errors and warnings of one compilation.
pub(crate) fn compilation(output: &Output, unit: &Unit<'_>, project: &Project) -> Vec<Diagnostic> {
    let mut said = parse(&output.stderr);
    said.truncate(DIAGNOSTIC_LIMIT);
    put_causes_first(&mut said);
    let cause = root_cause(&said, unit, project);
    let mut findings: Vec<Finding> =
        said.into_iter().map(|diagnostic| finding(diagnostic, unit, project)).collect();
    if let Some((index, cause)) = cause {
        findings.insert(index, cause);
    }
    // With a header missing, the macros may be another framework's.
    if !output.stderr.contains("file not found") {
        findings.splice(0..0, lints(output, unit, project));
    }
    let mut diagnostics =
        fold_followers(findings.iter().map(|finding| finding.explain(project, Some(unit))), project);
    if let CompileOutcome::GaveUp(limit) = output.outcome {
        let last_words = output
            .stderr
            .lines()
            .rfind(|line| line.starts_with("Assertion") || line.starts_with("LLVM ERROR"));
        let detail = last_words.map(|line| format!("{line}\n")).unwrap_or_default();
        diagnostics.push(Diagnostic { detail, ..gave_up(unit.path, limit) });
    } else if output.outcome == CompileOutcome::Rejected
        && diagnostics.iter().all(|diagnostic| diagnostic.level != Level::Error)
    {
        let last = output.stderr.lines().next_back().unwrap_or_default();
        diagnostics.push(Diagnostic::error(format!("cannot compile {}: {last}", unit.path)));
    }
    diagnostics
}

/// Looking ahead from an unknown type, Clang may find the variable's name undeclared before it reports the type.
fn put_causes_first(said: &mut [Diagnostic]) {
    for index in 1..said.len() {
        let [first, second] = [&said[index - 1], &said[index]];
        let is_earlier_on_line =
            first.place.as_ref().zip(second.place.as_ref()).is_some_and(|(first, second)| {
                (&first.file, first.line) == (&second.file, second.line) && second.column < first.column
            });
        let is_about_type =
            ["no type named", "unknown type name"].iter().any(|start| second.message.starts_with(start));
        if is_earlier_on_line && is_about_type && first.message.starts_with("use of undeclared identifier") {
            said.swap(index - 1, index);
        }
    }
}

fn gave_up(subject: &str, limit: Limit) -> Diagnostic {
    const ENDLESS: &str =
        "Look for a template, a macro or an #include that expands without end, or for a huge array.";
    Diagnostic::error(format!("the compiler gave up on {subject}: {limit}")).with_hint(match limit {
        Limit::Time { .. } => "Split the file, or instantiate fewer templates. On the command line, --compile-timeout gives it longer.".into(),
        Limit::Memory => format!("{ENDLESS} The limit for all global and static variables is {} MiB.", limits::STATIC_DATA / limits::MIB),
        _ => ENDLESS.to_owned(),
    })
}

/// What to report where a host has to end a compiler that is past its deadline, and so gets no result.
pub fn compiler_timeout() -> Diagnostic {
    gave_up("a source", Limit::Time { seconds: limits::COMPILE_SECONDS })
}

fn finding(diagnostic: Diagnostic, unit: &Unit<'_>, project: &Project) -> Finding {
    let missing =
        diagnostic.message.strip_prefix('\'').and_then(|rest| rest.strip_suffix("' file not found"));
    let candidates = missing.and_then(|name| unit.ambiguous.get(name));
    let clues = Vec::from_iter(candidates.map(|paths| format!("candidates {}", paths.join(", "))));
    Finding { diagnostic: hide_own_names(diagnostic, project), clues }
}

/// A diagnostic that later ones may follow from.
struct Cause {
    index: usize,
    derails: bool,
    /// The user's name that it is about.
    name: Option<String>,
}

fn follows(later: &Diagnostic, earlier: &Diagnostic, cause: &Cause, project: &Project) -> bool {
    let line =
        |diagnostic: &Diagnostic| diagnostic.place.as_ref().map(|place| (place.file.clone(), place.line));
    let evidence = Evidence::new("", later.place.as_ref(), project);
    let uses_name =
        cause.name.as_ref().is_some_and(|name| Tokens(evidence.line()).any(|token| token == name));
    match earlier.level {
        Level::Error => {
            let is_in_library = evidence.path.is_empty();
            // Clang skips ahead after a slip in the grammar, and may land in the middle of the next statement.
            let is_next = line(earlier).map(|(file, line)| (file, line + 1)) == line(later);
            let is_out_of_step = is_next && later.message == "expected expression";
            cause.derails
                || is_in_library
                || is_out_of_step
                || line(later) == line(earlier)
                || later.message == earlier.message && uses_name
        }
        // Such as the vexing parse, which is only a warning until the name is used.
        _ => later.level == Level::Error && (line(later) == line(earlier) || uses_name),
    }
}

/// Marks those that merely follow from an earlier one. A warning that an error follows from becomes the error.
fn fold_followers(
    explained: impl Iterator<Item = (Diagnostic, Option<Recognised>)>,
    project: &Project,
) -> Vec<Diagnostic> {
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    let mut causes: Vec<Cause> = Vec::new();
    for (mut diagnostic, recognised) in explained {
        let derails = recognised.as_ref().is_some_and(|known| known.rule.derails);
        let name = recognised.and_then(|mut known| known.values.remove("name"));
        match causes.iter().find(|cause| follows(&diagnostic, &diagnostics[cause.index], cause, project)) {
            Some(cause) => {
                diagnostic.follows = true;
                diagnostics[cause.index].level = Level::Error;
            }
            None if diagnostic.level == Level::Error || derails => {
                causes.push(Cause {
                    index: diagnostics.len(),
                    derails: derails && diagnostic.level == Level::Error,
                    name,
                });
            }
            None => {}
        }
        diagnostics.push(diagnostic);
    }
    diagnostics
}
