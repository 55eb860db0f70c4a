//! The functions and other declarations of the code under test, as they are written and not as they are instantiated.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use crate::compiler::syntax_tree::{Node, Tree};
use crate::run::coverage::FileCoverage;
use crate::scanning::located::{Token, code};

const CLASSES: [&str; 4] = [
    "RecordDecl",
    "CXXRecordDecl",
    "ClassTemplateSpecializationDecl",
    "ClassTemplatePartialSpecializationDecl",
];
const SCOPES: [&str; 3] = ["NamespaceDecl", "LinkageSpecDecl", "FriendDecl"];
/// Each has a condition, with two outcomes.
const CHOICES: [&str; 6] =
    ["IfStmt", "WhileStmt", "ForStmt", "DoStmt", "CXXForRangeStmt", "ConditionalOperator"];

/// One file of the code under test.
pub(super) struct CodeFile<'a> {
    pub(super) path: &'a str,
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) functions: Vec<Function<'a>>,
    /// Its classes, variables and aliases.
    pub(super) others: Vec<Definition<'a>>,
    /// Its number in the tree.
    number: usize,
}

pub(super) struct Definition<'a> {
    pub(super) node: &'a Node,
    /// The class that it is a member of.
    pub(super) owner: Option<&'a str>,
    /// Of indices into the file's tokens.
    pub(super) tokens: Range<usize>,
}

/// One with a body.
pub(super) struct Function<'a> {
    pub(super) definition: Definition<'a>,
    pub(super) body: &'a Node,
}

pub(super) fn is_class(node: &Node) -> bool {
    CLASSES.contains(&node.kind.as_str())
}

/// `root` and all that is in it.
pub(super) fn descendants(root: &Node) -> Vec<&Node> {
    let mut nodes = vec![root];
    let mut next = 0;
    while let Some(&node) = nodes.get(next) {
        nodes.extend(&node.inner);
        next += 1;
    }
    nodes
}

impl<'a> CodeFile<'a> {
    /// None if `tree` has nothing of the file at `path`.
    pub(super) fn read(tree: &'a Tree, path: &'a str, text: &'a str) -> Option<Self> {
        let number = tree.file_number(path)?;
        let mut file = Self { path, tokens: code(text), functions: Vec::new(), others: Vec::new(), number };
        let mut class_names = BTreeMap::new();
        tree.root.inner.iter().for_each(|node| file.add(node, None, &mut class_names));
        // An explicit instantiation repeats the functions of its template, after that.
        let mut bodies = BTreeSet::new();
        file.functions.retain(|function| bodies.insert(function.body.first.used.map(|spot| spot.offset)));
        Some(file)
    }

    fn add(&mut self, node: &'a Node, owner: Option<&'a str>, class_names: &mut BTreeMap<&'a str, &'a str>) {
        let kind = node.kind.as_str();
        if node.is_implicit {
            return;
        } else if SCOPES.contains(&kind) {
            return node.inner.iter().for_each(|child| self.add(child, None, class_names));
        } else if let Some((pattern, _)) = node.pattern_and_instances() {
            return self.add(pattern, owner, class_names);
        } else if is_class(node) {
            class_names.insert(&node.id, &node.name);
            let name = if node.name.is_empty() { owner } else { Some(node.name.as_str()) };
            node.inner.iter().for_each(|member| self.add(member, name, class_names));
        }
        let Some(tokens) = self.tokens_of(node) else { return };
        let outside = node.parent_decl_context_id.as_deref().and_then(|id| class_names.get(id).copied());
        let definition = Definition { node, owner: outside.or(owner), tokens };
        if !node.is_function() {
            self.others.push(definition);
        } else if let Some(body) =
            node.inner.iter().find(|child| ["CompoundStmt", "CXXTryStmt"].contains(&child.kind.as_str()))
        {
            self.functions.push(Function { definition, body });
        }
    }

    /// None if it is not wholly in this file.
    pub(super) fn tokens_of(&self, node: &Node) -> Option<Range<usize>> {
        let [first, last] = [node.first.used?, node.last.used?];
        if first.file != self.number || last.file != self.number || last.offset < first.offset {
            return None;
        }
        let start = self.tokens.partition_point(|token| token.offset < first.offset);
        Some(start..self.tokens.partition_point(|token| token.offset < last.offset + last.length))
    }

    /// The lines and the conditions of `function`, none of which has run.
    pub(super) fn unrun(&self, function: &Function<'_>) -> FileCoverage {
        let mut coverage = FileCoverage::default();
        let node = function.definition.node;
        let is_written = function.body.first.spelt == function.body.first.used;
        // What has no body of its own, or never runs in a program, has no lines.
        let Some(tokens) = self.tokens_of(function.body).filter(|_| is_written && !node.consteval) else {
            return coverage;
        };
        if self.tokens.get(tokens.start).is_none_or(|first| !["{", "try"].contains(&first.text)) {
            return coverage;
        }
        coverage.lines.extend(self.tokens[tokens].iter().map(|token| (token.line, 0)));
        for node in descendants(function.body) {
            let outcomes = match node.kind.as_str() {
                "CaseStmt" | "DefaultStmt" => 1,
                "BinaryOperator" if ["&&", "||"].contains(&node.opcode.as_str()) => 2,
                kind if CHOICES.contains(&kind) && !node.is_constexpr => 2,
                _ => continue,
            };
            if node.first.spelt == node.first.used
                && let Some(first) = self.tokens_of(node).and_then(|tokens| self.tokens.get(tokens.start))
            {
                coverage.branches.entry(first.line).or_default().extend(vec![0; outcomes]);
            }
        }
        coverage
    }
}

impl Function<'_> {
    /// As a reader knows it.
    pub(super) fn shown_name(&self) -> String {
        let name = &self.definition.node.name;
        let name = if name.starts_with("operator") { name } else { name.split('<').next().unwrap_or(name) };
        match self.definition.owner {
            Some(owner) => format!("{owner}::{name}()"),
            None => format!("{name}()"),
        }
    }
}
