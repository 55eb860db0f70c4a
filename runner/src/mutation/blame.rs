//! Finds the switches that keep the switched sources from compiling, by the places that Clang's errors name.

use std::collections::{BTreeMap, BTreeSet};

use super::candidate::Candidate;
use super::switches::{FUNCTION, Switched};
use crate::compiler::{Diagnostic, Level, heads};
use crate::project::Project;

/// A place in one of the project's files that an error or one of its notes is about.
struct Mention<'a> {
    path: &'a str,
    line: u32,
    column: usize,
    /// Whether it says that the call of a switch keeps an expression from being a constant.
    needs_constant: bool,
}

fn mention_in(said: Diagnostic, project: &Project) -> Option<Mention<'_>> {
    let place = said.place?;
    Some(Mention {
        path: project.find(&place.file)?.0,
        line: place.line,
        column: place.column as usize,
        needs_constant: said.message.starts_with(&format!("non-constexpr function '{FUNCTION}'")),
    })
}

pub(super) struct Blame<'a> {
    pub(super) project: &'a Project,
    pub(super) candidates: &'a [Candidate],
    /// By their paths.
    pub(super) files: &'a BTreeMap<String, Switched>,
}

impl Blame<'_> {
    /// The numbers of the switches to take out.
    pub(super) fn culprits(&self, diagnostics: &[Diagnostic]) -> BTreeSet<usize> {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.level == Level::Error);
        errors.flat_map(|error| self.culprits_of(error)).collect()
    }

    fn culprits_of(&self, error: &Diagnostic) -> Vec<usize> {
        let mentions =
            Vec::from_iter(heads(&error.original).filter_map(|said| mention_in(said, self.project)));
        for mention in &mentions {
            let Some(file) = self.files.get(mention.path) else { continue };
            match file.switch_at(mention.line, mention.column) {
                Some(number) if mention.needs_constant => return self.with_rest_of_function(number),
                Some(number) if !mentions.iter().any(|other| other.needs_constant) => return vec![number],
                _ => {}
            }
        }
        let on_its_line =
            |mention: &Mention<'_>| Some(self.files.get(mention.path)?.switches_on(mention.line));
        mentions.iter().filter_map(on_its_line).find(|numbers| !numbers.is_empty()).unwrap_or_default()
    }

    /// A function that is run by the compiler can have no switch at all.
    fn with_rest_of_function(&self, number: usize) -> Vec<usize> {
        let function_of = |number: usize| {
            let Candidate { mutant, constexpr_function, .. } = &self.candidates[number];
            constexpr_function.map(|start| (&mutant.file, start))
        };
        let Some(function) = function_of(number) else { return vec![number] };
        (0..self.candidates.len()).filter(|&other| function_of(other) == Some(function)).collect()
    }
}
