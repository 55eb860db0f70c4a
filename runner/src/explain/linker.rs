//! The linker's complaints, with their advice.

use redgreen_engine::Location;

use super::finding::Finding;
use super::own_names::plainer;
use crate::compiler::{Diagnostic, Level, Place, is_left_out};
use crate::frameworks::Framework;
use crate::limits::{self, MIB};
use crate::link::{Difference, Excess, LinkError, Reference, demangle};
use crate::project::{Project, Unit};
use crate::scanning::skeleton::Skeleton;

fn at(reference: Reference, message: String) -> Diagnostic {
    match reference.place {
        Some(Location { file, line }) => {
            Diagnostic::new(Level::Error, Some(Place { file, line, column: 0 }), message)
        }
        None => Diagnostic::error(format!("{}: {message}", reference.source)),
    }
}

/// A symbol as its user knows it.
fn shown(symbol: &str) -> String {
    let name = plainer(&demangle(symbol)).replace("redgreen_registered", "TestBody()");
    name.replace("{vtable(", "vtable for ").replace(")}", "")
}

pub(crate) fn link_error(error: LinkError, project: &Project) -> Diagnostic {
    let finding: Finding = match error {
        LinkError::Undefined(reference, _) if is_left_out(&reference.symbol) => {
            return at(reference, "this function does not compile".into());
        }
        LinkError::Undefined(reference, namesake) => {
            let symbol = &reference.symbol;
            let clue = namesake.map(|other| match other.symbol.starts_with("_Z") == symbol.starts_with("_Z") {
                false => format!("other language in {}", other.source),
                true if other.symbol.replace("_ZL", "_Z") == *symbol => format!("static in {}", other.source),
                true => format!("namesake {} in {}", shown(&other.symbol), other.source),
            });
            let message = format!("undefined reference to '{}'", shown(symbol));
            Finding { diagnostic: at(reference, message), clues: Vec::from_iter(clue) }
        }
        LinkError::Mismatch(reference, difference) => {
            let message = format!("'{}' is used with another type than it is defined with", shown(&reference.symbol));
            let clue = difference.map(|difference| match difference {
                Difference::MoreArguments => "more arguments".into(),
                Difference::FewerArguments => "fewer arguments".into(),
            });
            Finding { diagnostic: at(reference, message), clues: Vec::from_iter(clue) }
        }
        LinkError::Barred(reference) => at(reference, "the code under test uses the test framework".into())
            .with_hint("Keep assertions and mocks in your test files.")
            .into(),
        LinkError::Duplicate { symbol, sources: [first, second], is_tentative } => {
            let message = format!("multiple definition of '{}', in {first} and in {second}", shown(&symbol));
            let finding = Finding::from(Diagnostic::error(message));
            if is_tentative { finding.with_clue("tentative") } else { finding }
        }
        LinkError::TooLarge(excess) => return too_large(excess),
        LinkError::Unreadable => Diagnostic::error(
            "the program cannot be linked: it uses assembly that is not supported, or is past the limit of 1000 \
             parameters for a function or of 100000 characters for a name",
        )
        .into(),
    };
    finding.explain(project, None).0
}

fn too_large(excess: Excess) -> Diagnostic {
    const SPLIT_FUNCTION: &str = "Split it into several functions or tests, or loop over a table of its cases. \
        A call of setjmp makes a function far larger, so give that a small function of its own.";
    const SPLIT_PROGRAM: &str = "Run fewer test files at once, or instantiate fewer templates.";
    let about_function = |function: Reference, limit: String| {
        let subject = match function.place {
            Some(_) => "this function".into(),
            None => format!("'{}'", shown(&function.symbol)),
        };
        at(function, format!("{subject} is too large: it needs more than the limit of {limit}"))
            .with_hint(SPLIT_FUNCTION)
    };
    match excess {
        Excess::StaticData { bytes, largest } => {
            let message = format!(
                "the global and static variables take {} MiB, which is more than the limit of {} MiB",
                bytes.div_ceil(MIB as u64),
                limits::STATIC_DATA / MIB,
            );
            let name = match &largest.symbol[..] {
                "" => "a constant".into(),
                symbol => format!("'{}'", shown(symbol)),
            };
            Diagnostic::error(message)
                .with_hint(format!("The largest is {name}, in {}. Make it smaller.", largest.source))
        }
        Excess::Functions(count) => Diagnostic::error(format!(
            "the program has {count} functions, which is more than the limit of {}",
            limits::FUNCTIONS
        ))
        .with_hint(SPLIT_PROGRAM),
        Excess::Code => Diagnostic::error(format!(
            "the program has more code than the limit of {} MiB",
            limits::PROGRAM_CODE / MIB
        ))
        .with_hint(SPLIT_PROGRAM),
        Excess::FunctionCode(function) => {
            about_function(function, format!("{} bytes of code", limits::FUNCTION_CODE))
        }
        Excess::Locals(function) => {
            about_function(function, format!("{} variables and temporary values", limits::FUNCTION_LOCALS))
        }
    }
}

/// The warning for a `main` in `source` that has tests beside it, and never starts them.
pub(crate) fn idle_main(source: &str, project: &Project) -> Diagnostic {
    let unit = Unit::new(project, source);
    let place = unit.scans.iter().find(|(_, scan)| scan.has_main).and_then(|(&path, _)| {
        let text = String::from_utf8_lossy(&project.files[path]);
        let main = Skeleton::of(&text).functions.into_iter().find(|function| function.name == "main")?;
        Some(Place::at(path, &text, main.name_offset))
    });
    let diagnostic = Diagnostic::new(Level::Warning, place, "main() never runs the tests");
    let clues =
        Vec::from_iter(unit.frameworks(project).contains(&Framework::Catch2).then(|| "Catch2".into()));
    Finding { diagnostic, clues }.explain(project, Some(&unit)).0
}

pub(crate) fn several_mains(sources: &[&str]) -> Diagnostic {
    Diagnostic::error(format!("several files define main(): {}", sources.join(", "))).with_hint(
        "A program has one main(): remove the others, or leave their files out with --exclude GLOB.",
    )
}
