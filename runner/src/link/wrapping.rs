//! GNU ld's `--wrap=NAME`: an object's undefined `NAME` means `__wrap_NAME`, and its `__real_NAME` means `NAME`.
//!
//! The runtime is linked already, so like a shared library it keeps its own calls.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{REAL, WRAPPER, is_check, is_framework};
use super::object::{Definition, Object, Owner};
use super::request::Request;

/// The names that are wrapped, each with the side whose wrapper it gets.
pub(super) struct Wrapping {
    wrapped: BTreeMap<String, Owner>,
    /// By source and name. A test that calls a function of the project itself, and uses nothing of the file with its
    /// wrapper, is a test of the real one.
    unwrapped: BTreeSet<(String, String)>,
    /// Whether the instructor's code judges the learner's, whose wrappers are then ordinary functions.
    is_learner_judged: bool,
}

/// The names for which `object` has a wrapper.
fn wrapped_by(object: &Object) -> impl Iterator<Item = &str> {
    let functions =
        object.symbols.iter().filter(|symbol| matches!(symbol.definition, Definition::Function(_)));
    functions.filter(|symbol| !symbol.is_local).filter_map(|symbol| symbol.name.strip_prefix(WRAPPER))
}

fn has_tests_or_main(object: &Object) -> bool {
    object.has_tests() || object.defines_main()
}

impl Wrapping {
    /// `spares` are the objects that are not in the program so far.
    pub(super) fn of(request: &Request<'_>, spares: &[Object]) -> Self {
        let is_given_application =
            |main: &Object| main.owner == Owner::Instructor && !main.has_tests() && !main.runs_tests();
        let is_learner_judged = request.options.barrier.is_some()
            || request.main.is_some_and(|main| is_given_application(&request.objects[main]));
        let mut wrapping = Self { wrapped: BTreeMap::new(), unwrapped: BTreeSet::new(), is_learner_judged };
        if let Some(names) = &request.project.settings.wrapped {
            names.iter().for_each(|name| wrapping.add(name, Owner::Learner));
            return wrapping;
        }
        let all = || request.objects.iter().chain(spares);
        // The wrappers beside another program's tests are for those tests.
        for object in all().filter(|object| !object.is_spare || !has_tests_or_main(object)) {
            for name in wrapped_by(object) {
                wrapping.add(name, object.owner);
                if !has_tests_or_main(object) && all().any(|other| other.defines(name)) {
                    let tests =
                        request.objects.iter().filter(|test| has_tests_or_main(test) && !test.uses(object));
                    wrapping.unwrapped.extend(tests.map(|test| (test.source.clone(), name.into())));
                }
            }
        }
        wrapping
    }

    fn add(&mut self, name: &str, owner: Owner) {
        if self.may_wrap(owner) && !is_framework(name) && !is_check(name) {
            let known = self.wrapped.entry(name.into()).or_insert(owner);
            if owner == Owner::Instructor {
                *known = owner;
            }
        }
    }

    fn may_wrap(&self, owner: Owner) -> bool {
        owner == Owner::Instructor || !self.is_learner_judged
    }

    /// Gives the undefined symbols of `object` the names that they mean.
    pub(super) fn apply(&self, object: &mut Object) {
        if self.wrapped.is_empty() {
            return;
        }
        let may_wrap = self.may_wrap(object.owner);
        for symbol in object.symbols.iter_mut().filter(|symbol| symbol.is_undefined()) {
            let written = symbol.written_name.take().unwrap_or_else(|| std::mem::take(&mut symbol.name));
            let real = written.strip_prefix(REAL);
            symbol.side = None;
            symbol.name = match real {
                Some(name) if may_wrap && self.wrapped.contains_key(name) => name.into(),
                // Code that is being judged has no way round the instructor's wrapper.
                Some(name) if !may_wrap => self.redirected(name, &mut symbol.side),
                _ if self.unwrapped.contains(&(object.source.clone(), written.clone())) => written.clone(),
                _ => self.redirected(&written, &mut symbol.side),
            };
            if symbol.name != written {
                symbol.written_name = Some(written);
            }
        }
    }

    fn redirected(&self, name: &str, side: &mut Option<Owner>) -> String {
        *side = self.wrapped.get(name).copied();
        if side.is_some() { format!("{WRAPPER}{name}") } else { name.into() }
    }
}
