//! The linker's complaints, with their advice.

use redgreen_engine::Location;

use super::finding::Finding;
use super::own_names::plainer;
use crate::compiler::{Diagnostic, Level, Place, is_left_out};
use crate::frameworks::Framework;
use crate::link::{LinkError, Reference, demangle};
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
        LinkError::Mismatch(reference) => {
            let message = format!("'{}' is used with another type than it is defined with", shown(&reference.symbol));
            at(reference, message).into()
        }
        LinkError::Barred(reference) => at(reference, "the code under test uses the test framework".into())
            .with_hint("Keep assertions and mocks in your test files.")
            .into(),
        LinkError::Duplicate { symbol, sources: [first, second] } => {
            Diagnostic::error(format!("multiple definition of '{}', in {first} and in {second}", shown(&symbol))).into()
        }
        LinkError::Unreadable => Diagnostic::error(
            "the program cannot be linked: it has too much static data, or uses assembly that is not supported",
        )
        .into(),
    };
    finding.explain(project, None).0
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
