//! Decides what each name means.
//!
//! An ordinary program has one space of names. A graded one has two, the instructor's and the learner's,
//! each of which takes from the other only what it lacks. So two helpers of one name do not clash, and
//! neither side can replace a function of the other's.

use std::collections::{BTreeSet, HashMap};

use super::error::LinkError;
use super::names::{MAIN_SYMBOLS, is_allocation_operator, is_framework, is_mangled, is_virtual_table};
use super::object::{Object, Owner};
use super::runtime::Runtime;
use super::tables::Tables;
use super::target::Target;
use crate::files::FileKind;

/// A runtime function with one of these prefixes is called in place of the library's own.
const WRAPPERS: [&str; 2] = ["redgreen_checked_", "__wrap_"];

/// A runtime function with this prefix stands in for the rest of its name, if no source of the project has that.
const FALLBACK: &str = "redgreen_fallback_";

/// What keeps a learner's code from meddling with the instructor's tests.
#[derive(Clone, Debug, Default)]
pub struct Barrier {
    /// The only functions of the C library that the tests take from the learner, who was asked to write them.
    pub replaceable: BTreeSet<String>,
    /// Whether the learner's code may call the test frameworks.
    pub admits_framework: bool,
    /// The learner's files. A call of `exit` in one fails a program that is a test.
    pub learners_files: BTreeSet<String>,
}

/// A definition that other objects can see.
#[derive(Clone, Copy)]
struct Global {
    object: usize,
    target: Target,
    is_weak: bool,
}

/// Whether `target` is a variable of C with no value but zero, as `int count;` is.
fn is_tentative(objects: &[Object], target: Target) -> bool {
    let Target::Data { segment, .. } = target else { return false };
    let object = &objects[segment.object];
    FileKind::of(&object.source) == FileKind::C && object.segments[segment.index].name.starts_with(".bss")
}

pub(super) struct Symbols<'a> {
    runtime: &'a Runtime,
    barrier: Option<&'a Barrier>,
    globals: HashMap<(Owner, &'a str), Global>,
    /// Whether the program has a `std::PrintTo`, which the runtime's copies of templates know nothing of.
    has_own_printer: bool,
    pub(super) tables: Tables<'a>,
    pub(super) duplicates: Vec<LinkError>,
}

impl<'a> Symbols<'a> {
    /// Only the `main` of the object at index `main` counts.
    pub(super) fn new(
        objects: &'a [Object],
        runtime: &'a Runtime,
        main: Option<usize>,
        barrier: Option<&'a Barrier>,
    ) -> Self {
        let mut symbols = Self {
            runtime,
            barrier,
            globals: HashMap::new(),
            has_own_printer: false,
            tables: Tables::of(objects),
            duplicates: Vec::new(),
        };
        for index in 0..objects.len() {
            symbols.define(objects, index, main == Some(index));
        }
        symbols.has_own_printer = symbols.globals.keys().any(|(_, name)| name.starts_with("_ZSt7PrintTo"));
        symbols
    }

    fn define(&mut self, objects: &'a [Object], index: usize, has_the_main: bool) {
        let object = &objects[index];
        for symbol in object.symbols.iter().filter(|symbol| !symbol.is_local) {
            let Some(target) = Target::defined_in(index, symbol.definition) else { continue };
            if !has_the_main && MAIN_SYMBOLS.contains(&symbol.name.as_str()) {
                continue;
            }
            let key = (object.owner, symbol.name.as_str());
            match self.globals.get(&key) {
                Some(first) if symbol.is_weak || (object.is_spare && !first.is_weak) => {}
                Some(first) if !first.is_weak => self.duplicates.push(LinkError::Duplicate {
                    symbol: symbol.name.clone(),
                    sources: [objects[first.object].source.clone(), object.source.clone()],
                    is_tentative: is_tentative(objects, target) || is_tentative(objects, first.target),
                }),
                _ => _ = self.globals.insert(key, Global { object: index, target, is_weak: symbol.is_weak }),
            }
        }
    }

    pub(super) fn exported(&self, name: &str) -> Option<Target> {
        self.runtime.symbols.get(name).map(|&export| export.into())
    }

    fn in_library(&self, name: &str) -> Option<Target> {
        if is_mangled(name) {
            return self.exported(name);
        }
        WRAPPERS.iter().chain(&[""]).find_map(|prefix| self.exported(&format!("{prefix}{name}")))
    }

    fn fallback(&self, name: &str) -> Option<Target> {
        if is_mangled(name) { None } else { self.exported(&format!("{FALLBACK}{name}")) }
    }

    /// The names that only a fallback defines so far.
    pub(super) fn provisional(&self, objects: &[Object]) -> BTreeSet<String> {
        let undefined =
            objects.iter().flat_map(|object| &object.symbols).filter(|symbol| symbol.is_undefined());
        let names = undefined.map(|symbol| &symbol.name);
        names.filter(|name| self.fallback(name).is_some() && self.defined(name).is_none()).cloned().collect()
    }

    fn global(&self, owner: Owner, name: &str) -> Option<Global> {
        self.globals.get(&(owner, name)).copied()
    }

    /// The program's own definition, on whichever side.
    pub(super) fn defined(&self, name: &str) -> Option<Target> {
        Some(self.global(Owner::Instructor, name).or(self.global(Owner::Learner, name))?.target)
    }

    /// Whether the program defines a global `operator new` or `operator delete`.
    pub(super) fn replaces_operators(&self) -> bool {
        self.globals.iter().any(|((_, name), global)| !global.is_weak && is_allocation_operator(name))
    }

    /// Whether the barrier keeps `name` from the code of `owner`.
    pub(super) fn is_barred(&self, owner: Owner, name: &str) -> bool {
        let is_shut = self.barrier.is_some_and(|barrier| !barrier.admits_framework);
        is_shut && owner == Owner::Learner && is_framework(name) && self.exported(name).is_some()
    }

    fn meaning(&self, owner: Owner, name: &str) -> Option<Target> {
        if self.is_barred(owner, name) {
            return None;
        }
        let other = self.global(owner.other(), name);
        let Some(own) = self.global(owner, name) else {
            let is_kept =
                |barrier: &Barrier| !barrier.replaceable.contains(name) && !is_allocation_operator(name);
            let prefers_library = owner == Owner::Instructor && self.barrier.is_some_and(is_kept);
            let other = other.map(|global| global.target);
            return if prefers_library {
                self.in_library(name).or(other)
            } else {
                other.or_else(|| self.in_library(name))
            };
        };
        let may_print =
            self.has_own_printer && is_framework(name) && matches!(own.target, Target::Function(_));
        if !own.is_weak || !is_mangled(name) || may_print {
            return Some(own.target);
        }
        // Sharing the runtime's copy of an inline C++ entity keeps it unique, and saves compiling it. An inline
        // variable or a type's identity must be one on both sides too.
        let is_shared = matches!(own.target, Target::Data { .. })
            && !is_virtual_table(name)
            && other.is_some_and(|other| other.is_weak);
        self.exported(name).or(if is_shared { self.defined(name) } else { Some(own.target) })
    }

    /// One for each symbol of the object at `index`.
    pub(super) fn targets_of(&self, objects: &[Object], index: usize) -> Vec<Target> {
        let object = &objects[index];
        let mut targets = Vec::new();
        for symbol in &object.symbols {
            let is_optional = symbol.is_weak && Target::defined_in(index, symbol.definition).is_none();
            targets.push(match symbol.is_local {
                true => Target::defined_in(index, symbol.definition).unwrap_or(Target::Null),
                false => self
                    .meaning(symbol.side.unwrap_or(object.owner), &symbol.name)
                    .or_else(|| self.fallback(&symbol.name))
                    .or_else(|| self.tables.bound(&symbol.name))
                    .unwrap_or(match is_optional {
                        true => Target::Null,
                        false => Target::Missing,
                    }),
            });
        }
        targets
    }
}
