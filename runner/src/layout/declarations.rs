//! Gives a role to each declaration of a file in which code under test stands beside tests.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::beside::Beside;
use super::conventions::is_named_as_check;
use super::facts::SourceFacts;
use super::role::Role;
use crate::compiler::syntax_tree::{Node, Tree};
use crate::frameworks::unity::is_test_name;
use crate::frameworks::{Framework, is_hook, is_name_of};

/// A declaration at the top of a file, or in a namespace.
pub(crate) struct Declaration<'a> {
    pub(crate) node: &'a Node,
    pub(crate) lines: RangeInclusive<u32>,
    pub(crate) role: Role,
}

/// What shows a declaration to belong to the tests.
#[derive(Clone, Copy)]
pub(super) enum TestSigns<'a> {
    /// The file has no tests.
    None,
    /// It uses one of these.
    Frameworks(&'a BTreeSet<Framework>),
    /// In a program that is a test: its name, or that it does nothing but `assert`.
    Checks,
}

impl<'a> TestSigns<'a> {
    pub(super) fn of(source: &'a SourceFacts) -> Self {
        if source.main_is_test {
            Self::Checks
        } else if source.frameworks.is_empty() {
            Self::None
        } else {
            Self::Frameworks(&source.frameworks)
        }
    }

    fn are_in(self, entry: &Entry<'_>) -> bool {
        match self {
            Self::None => false,
            Self::Frameworks(frameworks) => entry.uses_framework(frameworks) || is_hook(&entry.node.name),
            Self::Checks => {
                let gives_nothing = ["void ()", "void (void)"].contains(&entry.node.own_type.plain());
                let is_check =
                    is_named_as_check(&entry.node.name) || (gives_nothing && entry.contents.asserts);
                entry.is_main() || (entry.node.is_function() && is_check)
            }
        }
    }
}

/// What a declaration has in it, at any depth.
#[derive(Default)]
struct Contents<'a> {
    /// The IDs of what it declares, or declares again.
    declares: BTreeSet<&'a str>,
    /// Those of what it refers to, or is a member of.
    refers_to: BTreeSet<&'a str>,
    /// Those of what the instantiations of its templates refer to.
    instances_refer_to: BTreeSet<&'a str>,
    /// The qualified names in its types.
    type_names: BTreeSet<&'a str>,
    has_framework_macro: bool,
    /// Whether it has an `assert`.
    asserts: bool,
}

impl<'a> Contents<'a> {
    fn of(declaration: &'a Node) -> Self {
        let mut contents = Self::default();
        contents.declares.extend(declaration.previous_decl.as_deref());
        contents.refers_to.extend(declaration.parent_decl_context_id.as_deref());
        let mut waiting = vec![declaration];
        let mut instances = Vec::new();
        while let Some(node) = waiting.pop() {
            if node.kind.ends_with("Decl") {
                contents.declares.insert(&node.id);
            }
            if let Some((pattern, own_instances)) = node.pattern_and_instances() {
                waiting.push(pattern);
                instances.extend(own_instances);
                continue;
            }
            contents.refers_to.extend(node.referenced_decl.as_ref().map(|target| target.id.as_str()));
            contents.refers_to.extend(node.referenced_member_decl.as_deref());
            contents.asserts |=
                node.referenced_decl.as_ref().is_some_and(|target| target.name == "__assert_fail");
            contents.has_framework_macro |= node.first.is_frameworks || node.last.is_frameworks;
            for text in [&node.own_type.qual_type[..], node.own_type.plain()] {
                contents
                    .type_names
                    .extend(text.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':'));
            }
            // A class that lets a test see its private members is no test for that.
            waiting.extend(node.inner.iter().filter(|child| child.kind != "FriendDecl").chain(&node.bases));
        }
        // A template is no test because a test instantiates it with a mock or a lambda.
        while let Some(node) = instances.pop() {
            if node.kind.ends_with("Decl") {
                contents.declares.insert(&node.id);
            }
            contents
                .instances_refer_to
                .extend(node.referenced_decl.as_ref().map(|target| target.id.as_str()));
            contents.instances_refer_to.extend(node.referenced_member_decl.as_deref());
            instances.extend(&node.inner);
        }
        contents
    }
}

struct Entry<'a> {
    node: &'a Node,
    contents: Contents<'a>,
}

impl Entry<'_> {
    fn is_type(&self) -> bool {
        let kinds = ["CXXRecordDecl", "ClassTemplateDecl", "EnumDecl", "TypeAliasDecl", "TypedefDecl"];
        kinds.contains(&self.node.kind.as_str()) && !self.node.name.is_empty()
    }

    fn uses(&self, other: &Self) -> bool {
        let names_it = |name: &&str| name.rsplit("::").next() == Some(&other.node.name);
        other.contents.declares.iter().any(|id| self.contents.refers_to.contains(id))
            || (other.is_type() && self.contents.type_names.iter().any(names_it))
    }

    fn instances_use(&self, other: &Self) -> bool {
        other.contents.declares.iter().any(|id| self.contents.instances_refer_to.contains(id))
    }

    fn is_main(&self) -> bool {
        self.node.kind == "FunctionDecl" && self.node.name == "main"
    }

    fn uses_framework(&self, frameworks: &BTreeSet<Framework>) -> bool {
        // A test of Unity's need not assert anything.
        let is_plain_test = frameworks.contains(&Framework::Unity)
            && is_test_name(&self.node.name)
            && ["void (void)", "void ()"].contains(&self.node.own_type.plain());
        is_plain_test
            || self.contents.has_framework_macro
            || self.contents.type_names.iter().any(|name| is_name_of(frameworks, name))
    }
}

/// Every declaration in `scope` and its namespaces.
pub(super) fn top_level(scope: &Node) -> Vec<&Node> {
    let mut found = Vec::new();
    for node in &scope.inner {
        if ["NamespaceDecl", "LinkageSpecDecl"].contains(&node.kind.as_str()) {
            found.extend(top_level(node));
        } else {
            found.push(node);
        }
    }
    found
}

/// One file of a tree.
pub(super) struct File<'a> {
    tree: &'a Tree,
    /// Its index among the tree's files.
    index: usize,
    /// The offset of each line's end.
    line_ends: Vec<usize>,
}

impl<'a> File<'a> {
    pub(super) fn new(tree: &'a Tree, index: usize, text: &[u8]) -> Self {
        Self { tree, index, line_ends: (0..text.len()).filter(|&at| text[at] == b'\n').collect() }
    }

    /// None if it is in another file.
    fn lines_of(&self, node: &Node) -> Option<RangeInclusive<u32>> {
        let [first, last] = [node.first.used?, node.last.used?];
        let line_at = |offset| self.line_ends.partition_point(|&end| end < offset) as u32 + 1;
        if first.file != self.index || last.file != self.index {
            return None;
        }
        Some(line_at(first.offset)..=line_at(last.offset).max(line_at(first.offset)))
    }

    /// Its declarations, all with one role.
    pub(super) fn all_as(&self, role: Role) -> Vec<Declaration<'a>> {
        let declaration = |node| Some(Declaration { node, lines: self.lines_of(node)?, role });
        top_level(&self.tree.root).into_iter().filter_map(declaration).collect()
    }

    /// Its declarations. A `main` with none of the `signs` has the role `of_main`.
    pub(super) fn sorted(
        &self,
        of_main: Role,
        beside: &Beside,
        signs: TestSigns<'_>,
    ) -> Vec<Declaration<'a>> {
        let entries =
            top_level(&self.tree.root).into_iter().map(|node| Entry { node, contents: Contents::of(node) });
        let (for_tests, plain) = split_off_tests(entries.collect(), signs);
        let (mains, mut plain): (Vec<_>, Vec<_>) = plain.into_iter().partition(Entry::is_main);

        // A variable is under test if code under test uses it. Otherwise it is the tests' data.
        let is_subject = |entry: &mut Entry<'_>| {
            let is_data = entry.node.kind == "VarDecl" && for_tests.iter().any(|test| test.uses(entry));
            !is_data && self.lines_of(entry.node).is_some_and(|lines| beside.has_any_of(lines))
        };
        let mut under_test = Vec::from_iter(plain.extract_if(.., is_subject));
        grow(&mut under_test, &mut plain, |known, other| known.uses(other) || known.instances_use(other));

        let groups = [
            (for_tests, Role::Tests),
            (mains, of_main),
            (under_test, Role::CodeUnderTest),
            (plain, Role::TestHelper),
        ];
        let mut declarations = Vec::new();
        for (entries, role) in groups {
            for Entry { node, .. } in entries {
                declarations.extend(self.lines_of(node).map(|lines| Declaration { node, lines, role }));
            }
        }
        declarations
    }
}

/// Those that have the `signs`, or use one that has, and the rest.
fn split_off_tests<'a>(entries: Vec<Entry<'a>>, signs: TestSigns<'_>) -> (Vec<Entry<'a>>, Vec<Entry<'a>>) {
    let (mut for_tests, mut plain): (Vec<_>, Vec<_>) =
        entries.into_iter().partition(|entry| signs.are_in(entry));
    grow(&mut for_tests, &mut plain, |known, other| other.uses(known));
    (for_tests, plain)
}

/// Moves from `rest` to `group` all that `is_linked` ties to the group, at any distance.
fn grow<'a>(
    group: &mut Vec<Entry<'a>>,
    rest: &mut Vec<Entry<'a>>,
    is_linked: impl Fn(&Entry<'a>, &Entry<'a>) -> bool,
) {
    let mut next = 0;
    while let Some(known) = group.get(next) {
        let linked = Vec::from_iter(rest.extract_if(.., |other| is_linked(known, other)));
        group.extend(linked);
        next += 1;
    }
}
