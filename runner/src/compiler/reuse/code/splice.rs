//! Fills the emptied bodies of a *patch* with those of a *base*, and copies what else they need.
//!
//! A name that both define is one function or variable, and the patch's is the one that stays.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::RangeInclusive;

use wasmparser::RelocationType;

use super::graph::{Graph, Kind, Meaning, Part, Symbol};
use super::moving::Mover;
use super::names::{
    base_variants, case_numbers, has_identity, is_body, is_numbered, is_of_one_test, is_variable, renumbered,
};
use crate::frameworks::doctest::SUITE_PREFIX;

/// The functions of an object that are the bodies of tests, by their first lines.
pub(crate) struct Bodies(BTreeMap<u32, Vec<usize>>);

impl Bodies {
    /// Those in the file at `path`.
    pub(crate) fn of(graph: &Graph, path: &str) -> Self {
        let mut parts = Vec::from_iter(graph.parts.iter().enumerate());
        parts.retain(|(_, part)| is_body(graph.name_of(part)));
        parts.sort_by_key(|(_, part)| graph.name_of(part));
        let mut bodies: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        for (index, part) in parts {
            if let Some(line) = part.start_in(path) {
                bodies.entry(line).or_default().push(index);
            }
        }
        Self(bodies)
    }

    /// An `#if` may hide a test, and a typed test has a body for each type.
    fn in_lines(&self, lines: &RangeInclusive<u32>) -> Vec<usize> {
        self.0.range(lines.clone()).flat_map(|(_, bodies)| bodies).copied().collect()
    }

    pub(crate) fn has(&self, lines: &RangeInclusive<u32>) -> bool {
        !self.in_lines(lines).is_empty()
    }

    /// Each body in `lines` with its partner among `others`. None unless there are some, and as many of each.
    pub(crate) fn paired(
        &self,
        lines: &RangeInclusive<u32>,
        others: &Self,
        other_lines: &RangeInclusive<u32>,
    ) -> Option<Vec<(usize, usize)>> {
        let (own, others) = (self.in_lines(lines), others.in_lines(other_lines));
        if own.is_empty() || own.len() != others.len() {
            return None;
        }
        Some(own.into_iter().zip(others).collect())
    }
}

/// An object with the bodies of both.
pub(crate) struct Splice {
    pub(crate) graph: Graph,
    /// The symbols with internal linkage that only the base had.
    pub(crate) copied_statics: Vec<String>,
    /// The symbols that only the patch uses, and that neither defines.
    pub(crate) newly_missing: Vec<String>,
}

impl Splice {
    /// `bodies` has each body of `base` with the one of `patch` that it replaces. None if the two do not fit.
    pub(crate) fn of(
        patch: Graph,
        base: &Graph,
        bodies: &[(usize, usize)],
        mover: &Mover<'_>,
    ) -> Option<Self> {
        let priorities =
            |graph: &Graph| Vec::from_iter(graph.initialisers.iter().map(|first| first.priority));
        if priorities(&patch) != priorities(base)
            || initialised_variables(&patch) != initialised_variables(base)
        {
            return None;
        }
        let mut copier = Copier::new(patch, base, mover);
        for &(original, emptied) in bodies {
            copier.pair(original, emptied)?;
        }
        let newly_missing = copier.define_what_patch_lacks()?;
        while let Some(copy) = copier.waiting.pop() {
            copier.fill(copy)?;
        }
        Some(Self { graph: copier.patch, copied_statics: copier.copied_statics, newly_missing })
    }
}

/// The variables that the start-up uses, in order, but for the tests' own. A body adds to them when it instantiates
/// a template's static member.
fn initialised_variables(graph: &Graph) -> Vec<String> {
    let roots = graph.initialisers.iter().map(|initialiser| initialiser.symbol).collect();
    let parts = graph.reached_from(roots, is_numbered).into_iter().map(|part| &graph.parts[part]);
    let names = parts.filter(|part| is_variable(part)).map(|part| graph.name_of(part));
    let shared = names.filter(|name| has_identity(name) && !is_of_one_test(name));
    // A suite has another number in each compilation.
    shared.map(|name| renumbered(name, |_| Some(0)).unwrap_or_else(|| name.into())).collect()
}

/// A name that is the same for one thing however Clang numbered it.
fn without_digits(name: &str) -> String {
    name.replace(|c: char| c.is_ascii_digit() || c == '.', "")
}

/// A part of the base, and its place in the patch.
struct Copy {
    original: usize,
    place: usize,
    /// The part of the base that led to it.
    user: Option<usize>,
}

struct Copier<'a> {
    patch: Graph,
    base: &'a Graph,
    mover: &'a Mover<'a>,
    /// The patch's symbols that are defined, and not numbered.
    defined: HashMap<String, usize>,
    /// The patch's numbered symbols that must not be there twice, [`without_digits`].
    numbered: HashSet<String>,
    /// From the base's numbers for cases to the patch's.
    cases: HashMap<u32, u32>,
    /// For each of the base's symbols, its index in the patch once it has one.
    indices: Vec<Option<usize>>,
    waiting: Vec<Copy>,
    copied_statics: Vec<String>,
}

impl<'a> Copier<'a> {
    fn new(patch: Graph, base: &'a Graph, mover: &'a Mover<'a>) -> Self {
        let (mut defined, mut numbered) = (HashMap::new(), HashSet::new());
        for (index, symbol) in patch.symbols.iter().enumerate().filter(|(_, symbol)| symbol.part().is_some())
        {
            if !is_numbered(symbol) {
                defined.insert(symbol.name.clone(), index);
            } else if has_identity(&symbol.name) {
                numbered.insert(without_digits(&symbol.name));
            }
        }
        Self {
            patch,
            base,
            mover,
            defined,
            numbered,
            cases: HashMap::new(),
            indices: vec![None; base.symbols.len()],
            waiting: Vec::new(),
            copied_statics: Vec::new(),
        }
    }

    fn renamed(&self, name: &str) -> Option<String> {
        renumbered(name, |number| self.cases.get(&number).copied())
    }

    fn pair(&mut self, original: usize, emptied: usize) -> Option<()> {
        let old_name = self.base.name_of(&self.base.parts[original]);
        let new_name = self.patch.name_of(&self.patch.parts[emptied]);
        self.cases.extend(case_numbers(old_name).into_iter().zip(case_numbers(new_name)));
        self.waiting.push(Copy { original, place: emptied, user: None });
        if self.renamed(old_name)? == new_name { Some(()) } else { None }
    }

    /// A patch that is compiled with a preamble has none of the preamble's functions. Gives what neither knows.
    fn define_what_patch_lacks(&mut self) -> Option<Vec<String>> {
        let mut known = HashMap::new();
        let own_count = self.patch.symbols.len();
        for (index, symbol) in self.base.symbols.iter().enumerate().filter(|(_, symbol)| !symbol.is_local) {
            known.insert(&symbol.name[..], index);
            // A suite's number is known only if one of its tests is kept, and no other source can name what it has.
            let is_for_others = !is_of_one_test(&symbol.name) && !symbol.name.contains(SUITE_PREFIX);
            if symbol.part().is_some() && !symbol.is_weak && is_for_others {
                self.index_of(index, None)?;
            }
        }
        let mut unknown = Vec::new();
        for index in 0..own_count {
            let symbol = &self.patch.symbols[index];
            if !symbol.is_missing() {
                continue;
            }
            let mut variants =
                base_variants(&symbol.name).into_iter().filter_map(|name| known.get(&name[..]));
            match known
                .get(&symbol.name[..])
                .or_else(|| variants.find(|&&other| self.can_stand_for(other, symbol)))
            {
                None => unknown.push(symbol.name.clone()),
                Some(&original) if self.base.symbols[original].part().is_some() => {
                    let copy = self.index_of(original, None)?;
                    self.patch.symbols[index] = self.patch.symbols[copy].clone();
                }
                Some(_) => {}
            }
        }
        Some(unknown)
    }

    /// Whether the base defines `original` as a function with the parameters of one that the patch lacks.
    fn can_stand_for(&self, original: usize, missing: &Symbol) -> bool {
        let kind = self.base.symbols[original].part().map(|part| &self.base.parts[part].kind);
        match (kind, missing.meaning) {
            (Some(&Kind::Function { signature, .. }), Meaning::MissingFunction { signature: wanted }) => {
                self.base.signature(signature) == self.patch.signature(wanted)
            }
            _ => false,
        }
    }

    /// The patch's index for a symbol of the base. What the patch lacks gets a place there, and waits to be copied.
    fn index_of(&mut self, original: usize, user: Option<usize>) -> Option<usize> {
        if let Some(index) = self.indices[original] {
            return Some(index);
        }
        let symbol = &self.base.symbols[original];
        let index = match (self.namesake(symbol), symbol.meaning) {
            (Some(index), _) => index,
            (None, Meaning::Defined { part, .. }) => {
                self.reserve(part, user)?;
                self.indices[original]?
            }
            (None, Meaning::MissingFunction { signature }) => {
                let signature = self.patch.types.index_of(self.base.signature(signature));
                self.patch.add(Symbol { meaning: Meaning::MissingFunction { signature }, ..symbol.clone() })
            }
            (None, Meaning::MissingData | Meaning::Other) => self.patch.add(symbol.clone()),
        };
        self.indices[original] = Some(index);
        Some(index)
    }

    /// The patch's definition of what a symbol of the base means.
    fn namesake(&self, symbol: &Symbol) -> Option<usize> {
        if is_numbered(symbol) {
            return None;
        }
        self.defined.get(&self.renamed(&symbol.name)?).copied()
    }

    fn reserve(&mut self, original: usize, user: Option<usize>) -> Option<()> {
        let base = self.base;
        let part = &base.parts[original];
        let place = self.patch.parts.len();
        self.patch.parts.push(Part::placeholder());
        self.waiting.push(Copy { original, place, user });
        for &index in &part.symbols {
            let symbol = &base.symbols[index];
            let Meaning::Defined { offset, .. } = symbol.meaning else { continue };
            if self.namesake(symbol).is_some() {
                continue;
            }
            let mut name = symbol.name.clone();
            if has_identity(&name) {
                if is_numbered(symbol) && self.numbered.contains(&without_digits(&name)) {
                    return None;
                }
                name = self.renamed(&name)?;
                if symbol.is_local && !is_of_one_test(&name) {
                    self.copied_statics.push(name.clone());
                }
            }
            let meaning = Meaning::Defined { part: place, offset };
            self.indices[index] = Some(self.patch.add(Symbol { name, meaning, ..*symbol }));
        }
        Some(())
    }

    /// Gives a copy its content, with the patch's numbers for what that refers to.
    fn fill(&mut self, Copy { original, place, user }: Copy) -> Option<()> {
        let base = self.base;
        let mut part = self.mover.moved(base, &base.parts[original], user.map(|user| &base.parts[user]))?;
        for entry in &mut part.relocations {
            entry.index = match entry.ty {
                RelocationType::TypeIndexLeb => self.patch.types.index_of(base.signature(entry.index)),
                _ => self.index_of(entry.index as usize, Some(original))? as u32,
            };
        }
        if let Kind::Function { signature, .. } = &mut part.kind {
            *signature = self.patch.types.index_of(base.signature(*signature));
        }
        part.symbols = std::mem::take(&mut self.patch.parts[place].symbols);
        self.patch.parts[place] = part;
        Some(())
    }
}
