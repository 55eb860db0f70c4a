//! Finds the code that an assignment does not need: it counts in a learner's coverage neither way.
//!
//! A function is needed if the assignment names it, or if needed code does. Going by names covers a template that
//! nothing instantiates, and errs towards counting.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::definitions::{CodeFile, Definition, Function, descendants, is_class};
use super::idle::{Judge, Needed};
use crate::compiler::syntax_tree::Node;
use crate::scanning::tokens::is_name;

/// What one file has that is not needed.
#[derive(Default)]
pub(super) struct Padding {
    /// The lines with nothing else on them.
    pub(super) lines: BTreeSet<u32>,
    /// By the names that a reader knows.
    pub(super) functions: Vec<String>,
    /// The first line of each statement with no effect.
    pub(super) idle_statements: BTreeSet<u32>,
}

/// One for each of `files`. `asked` has the names in the assignment.
pub(super) fn find<'a>(files: &'a [CodeFile<'a>], asked: &'a BTreeSet<String>) -> Vec<Padding> {
    let mut search = Search { files, asked, needed: Needed::default(), harmless: BTreeSet::new() };
    search.needed.names.extend(asked.iter().map(String::as_str));
    let functions = || files.iter().flat_map(|file| &file.functions);
    // An assignment that names none of the functions leaves them all to the learner.
    if !functions().any(|function| search.is_needed(function)) {
        for Function { definition, .. } in functions() {
            search.needed.names.extend(definition.owner.into_iter().chain([definition.node.name.as_str()]));
        }
    }
    loop {
        let known = (search.needed.names.len(), search.needed.locals.len());
        search.find_harmless();
        let padding = Vec::from_iter(files.iter().map(|file| search.visit_file(file)));
        if known == (search.needed.names.len(), search.needed.locals.len()) {
            return padding;
        }
    }
}

struct Search<'a> {
    files: &'a [CodeFile<'a>],
    asked: &'a BTreeSet<String>,
    needed: Needed<'a>,
    harmless: BTreeSet<&'a str>,
}

fn locals_of<'a>(function: &Function<'a>) -> BTreeSet<&'a str> {
    let nodes = descendants(function.definition.node).into_iter();
    nodes.filter(|node| node.kind.ends_with("VarDecl")).map(|node| node.id.as_str()).collect()
}

impl<'a> Search<'a> {
    fn is_in_needed_class(&self, definition: &Definition<'_>) -> bool {
        definition.owner.is_none_or(|owner| self.needed.names.contains(owner))
    }

    fn is_needed(&self, function: &Function<'_>) -> bool {
        let Definition { node, owner, .. } = function.definition;
        let is_learners_class = owner.is_some_and(|owner| !self.asked.contains(owner));
        // Code calls these without naming them.
        let is_unnamed = !["FunctionDecl", "CXXMethodDecl"].contains(&node.kind.as_str())
            || ["operator=", "operator()"].contains(&node.name.as_str())
            || (is_learners_class && node.name.starts_with("operator"))
            || node.inner.iter().any(|child| child.kind == "OverrideAttr");
        self.is_in_needed_class(&function.definition)
            && (is_unnamed || self.needed.names.contains(&node.name[..]))
    }

    fn find_harmless(&mut self) {
        let mut by_name: BTreeMap<&str, Vec<_>> = BTreeMap::new();
        for function in self.files.iter().flat_map(|file| &file.functions) {
            by_name
                .entry(&function.definition.node.name)
                .or_default()
                .push((function.body, locals_of(function)));
        }
        self.harmless.clear();
        loop {
            let known = self.harmless.len();
            by_name.retain(|name, overloads| {
                let is_harmless = overloads.iter().all(|(body, locals)| {
                    Judge { needed: &self.needed, harmless: &self.harmless, locals, is_for_caller: true }
                        .is_idle(body)
                });
                if is_harmless {
                    self.harmless.insert(name);
                }
                !is_harmless
            });
            if known == self.harmless.len() {
                return;
            }
        }
    }

    /// Notes what the needed code of `file` needs in turn, and gives the rest.
    fn visit_file(&mut self, file: &'a CodeFile<'a>) -> Padding {
        file.others.iter().for_each(|definition| self.visit_other(file, definition));
        let mut padding = Padding::default();
        let mut is_padding = vec![false; file.tokens.len()];
        for function in &file.functions {
            let tokens = function.definition.tokens.clone();
            if !self.is_needed(function) {
                is_padding[tokens].fill(true);
                padding.functions.push(function.shown_name());
                continue;
            }
            let mut idle = Vec::new();
            self.visit(file, function.definition.node, &locals_of(function), &mut idle);
            for statement in idle {
                padding.idle_statements.insert(file.tokens[statement.start].line);
                is_padding[statement].fill(true);
            }
            // What a template calls is known only by its name.
            self.need_names_in(file, tokens.filter(|&index| !is_padding[index]));
        }
        padding.lines = lines_of_padding(file, &is_padding);
        padding.idle_statements.retain(|line| padding.lines.contains(line));
        padding
    }

    fn visit_other(&mut self, file: &'a CodeFile<'a>, definition: &Definition<'a>) {
        let Definition { node, tokens, .. } = definition;
        let is_field = node.kind == "FieldDecl";
        let is_named = self.needed.names.contains(node.name.as_str()) || node.name.is_empty();
        if !self.is_in_needed_class(definition) || !(is_named || is_field) {
            return;
        }
        let text = |index: usize| file.tokens[index].text;
        // A class needs its bases, and the types of its fields. A field needs no value until something reads it.
        let own = tokens.clone().take_while(|&index| !is_class(node) || text(index) != "{");
        self.need_names_in(file, own.filter(|&index| !is_field || text(index) != node.name));
    }

    fn need_names_in(&mut self, file: &'a CodeFile<'a>, tokens: impl Iterator<Item = usize>) {
        self.needed.names.extend(tokens.map(|index| file.tokens[index].text).filter(|text| is_name(text)));
    }

    /// Adds the tokens of each idle statement in `node` to `idle`, and notes what the rest refers to.
    fn visit(
        &mut self,
        file: &CodeFile<'_>,
        node: &'a Node,
        locals: &BTreeSet<&'a str>,
        idle: &mut Vec<Range<usize>>,
    ) {
        match &node.referenced_decl {
            Some(target) if locals.contains(target.id.as_str()) => _ = self.needed.locals.insert(&target.id),
            Some(target) => _ = self.needed.names.insert(&target.name),
            None if node.kind == "MemberExpr" => _ = self.needed.names.insert(&node.name),
            None => {}
        }
        // From the last, since a statement needs those before it.
        for part in node.inner.iter().rev() {
            let judge =
                Judge { needed: &self.needed, harmless: &self.harmless, locals, is_for_caller: false };
            let is_written_statement = node.kind == "CompoundStmt" && part.first.spelt == part.first.used;
            match file.tokens_of(part) {
                Some(tokens) if is_written_statement && !tokens.is_empty() && judge.is_idle(part) => {
                    idle.push(tokens)
                }
                _ => self.visit(file, part, locals, idle),
            }
        }
    }
}

/// Clang leaves a statement's `;` out of its range.
fn lines_of_padding(file: &CodeFile<'_>, is_padding: &[bool]) -> BTreeSet<u32> {
    let mut with_padding = BTreeSet::new();
    let mut with_other = BTreeSet::new();
    for (token, &is_padding) in file.tokens.iter().zip(is_padding) {
        if is_padding {
            with_padding.insert(token.line);
        } else if token.text != ";" {
            with_other.insert(token.line);
        }
    }
    &with_padding - &with_other
}
