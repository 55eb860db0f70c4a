//! A program whose `main` is its one test.

use redgreen_engine::Location;

use super::lines::Lines;
use super::names::MAIN_SYMBOLS;
use super::object::Object;
use super::symbols::Barrier;
use crate::files::paths::normalise;

/// What a run needs to know of such a program.
#[derive(Clone, Debug)]
pub(crate) struct MainTest {
    /// Its source, and the line where `main` starts.
    pub(crate) start: Location,
    /// With one, a call of `exit` by the learner's code fails it, whatever the code.
    pub(crate) barrier: Option<Barrier>,
}

/// Where the `main` of `object` starts. One that a harness's header brings is put at the top of the source.
pub(crate) fn start_of_main(object: &Object) -> Location {
    let lines = Lines::of(object);
    let functions = object.functions.iter().enumerate();
    let mut starts = functions
        .filter(|(_, function)| MAIN_SYMBOLS.contains(&function.name.as_str()))
        .filter_map(|(index, _)| lines.locate(index, 0));
    let own = starts.find(|start| normalise(&start.file).ends_with(&normalise(&object.source)));
    let file = object.source.strip_prefix("./").unwrap_or(&object.source).into();
    Location { file, line: own.map_or(1, |start| start.line) }
}
