//! What to link.

use std::collections::{BTreeMap, BTreeSet};

use super::object::Object;
use super::symbols::Barrier;
use crate::instrument::Stops;
use crate::project::Project;

pub(crate) struct Request<'a> {
    pub(crate) objects: Vec<Object>,
    /// The index of the one whose `main` counts.
    pub(crate) main: Option<usize>,
    /// Their sources and settings.
    pub(crate) project: &'a Project,
    pub(crate) options: &'a LinkOptions,
}

/// What grading or stepping asks of the linker. The default is an ordinary link.
#[derive(Clone, Debug, Default)]
pub struct LinkOptions {
    /// Whether something undefined stops the program once it is reached, and is no error before.
    pub allows_gaps: bool,
    /// The same for a function that is only called with the wrong type, as CMake does to see if it exists.
    pub allows_mismatches: bool,
    /// The sources, by the paths of their objects' pieces, that are linked as with `-fcommon`.
    pub common_sources: BTreeSet<String>,
    /// With one, the learner's objects are code under test: they add no tests, and cannot change any.
    pub barrier: Option<Barrier>,
    /// Moves the functions, variables, stack and heap to other addresses, unless it is zero.
    pub shift: u8,
    /// The functions that are to tell of their steps: by source, and by their index in its object.
    pub stops: Option<BTreeMap<String, BTreeMap<usize, Stops>>>,
}
