//! What a tree declares, as far as the choice of a mutant depends on it.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::source::bare;
use crate::compiler::syntax_tree::{Node, Tree};

/// How Clang names such a namespace in a type.
const ANONYMOUS: &str = "(anonymous namespace)::";

pub(super) struct Enumerator<'a> {
    pub(super) name: &'a str,
    /// None if Clang did not print it.
    pub(super) value: Option<i128>,
}

pub(super) struct Enum<'a> {
    /// What C++ writes before an enumerator, as in `net::State::`.
    pub(super) qualifier: String,
    pub(super) enumerators: Vec<Enumerator<'a>>,
}

/// Where the instantiations of a class template are in the tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instances {
    Listed,
    /// Those of a partial specialisation such as `std::hash<Box<T>>` are under the library's template, which is not
    /// printed.
    Hidden,
}

/// An overloaded operator's class, if it is a member, and its parameters as they are written.
type Overload<'a> = (&'a str, &'a str);

#[derive(Default)]
pub(super) struct Declared<'a> {
    enums: Vec<Enum<'a>>,
    /// Indices into `enums`, by the qualified name of the type.
    enum_types: BTreeMap<String, usize>,
    /// Indices into `enums` and then into its enumerators, by ID.
    enumerators: BTreeMap<&'a str, (usize, usize)>,
    /// The qualified names of the plain structures that `{}` can make.
    aggregates: BTreeSet<String>,
    overloads_by_id: BTreeMap<&'a str, Overload<'a>>,
    overloads_by_name: BTreeSet<(&'a str, Overload<'a>)>,
    class_templates: BTreeSet<&'a str>,
    /// The classes that are templates as they are written, or lie in one, by ID.
    patterns: BTreeMap<&'a str, Instances>,
    /// The fold expressions of each file, by its index among the tree's.
    folds: BTreeMap<usize, Vec<Range<usize>>>,
}

/// What lies around a declaration.
#[derive(Clone, Default)]
struct Scope<'a> {
    /// As in `net::Socket::`.
    qualifier: String,
    class_id: &'a str,
    pattern: Option<Instances>,
}

fn parameters(function: &Node) -> &str {
    let signature = &function.own_type.qual_type;
    let ends = signature.find('(').zip(signature.rfind(')'));
    ends.and_then(|(open, close)| signature.get(open..close)).unwrap_or(signature)
}

/// `name` without the keyword that C writes before it.
fn untagged(name: &str) -> &str {
    name.trim_start_matches("enum ").trim_start_matches("struct ")
}

impl<'a> Declared<'a> {
    pub(super) fn of(tree: &'a Tree) -> Self {
        let mut declared = Self::default();
        declared.read_children(&tree.root, &Scope::default());
        declared
    }

    fn read_children(&mut self, parent: &'a Node, scope: &Scope<'a>) {
        for (index, node) in parent.inner.iter().enumerate() {
            // As in `typedef struct { … } Point;`.
            let name = match parent.inner.get(index + 1) {
                Some(next) if node.name.is_empty() && next.kind == "TypedefDecl" => &next.name,
                _ => &node.name,
            };
            self.read(node, name, scope);
        }
    }

    fn read(&mut self, node: &'a Node, name: &str, scope: &Scope<'a>) {
        if let Some((pattern, instances)) = node.pattern_and_instances() {
            if node.kind == "ClassTemplateDecl" {
                self.class_templates.insert(&node.name);
            }
            let pattern_scope = Scope { pattern: scope.pattern.or(Some(Instances::Listed)), ..scope.clone() };
            self.read(pattern, name, &pattern_scope);
            for instance in instances {
                self.read(instance, name, scope);
                if let Some(&overload) = self.overloads_by_id.get(pattern.id.as_str()) {
                    self.overloads_by_id.insert(&instance.id, overload);
                }
            }
            return;
        }
        match node.kind.as_str() {
            "NamespaceDecl" if !node.is_inline => {
                let own = if node.name.is_empty() { ANONYMOUS.into() } else { format!("{name}::") };
                self.read_children(
                    node,
                    &Scope { qualifier: scope.qualifier.clone() + &own, ..scope.clone() },
                );
            }
            "RecordDecl"
            | "CXXRecordDecl"
            | "ClassTemplateSpecializationDecl"
            | "ClassTemplatePartialSpecializationDecl" => self.read_class(node, name, scope),
            "EnumDecl" => self.read_enum(node, name, scope),
            "FunctionDecl" | "CXXMethodDecl" => self.read_function(node, scope),
            "CXXFoldExpr" => {
                if let (Some(first), Some(last)) = (node.first.spelt, node.last.spelt) {
                    self.folds.entry(first.file).or_default().push(first.offset..last.offset + last.length);
                }
                self.read_children(node, scope);
            }
            _ => self.read_children(node, scope),
        }
    }

    fn read_class(&mut self, class: &'a Node, name: &str, scope: &Scope<'a>) {
        let mut pattern = scope.pattern.or(self.pattern_around(class));
        if class.kind == "ClassTemplatePartialSpecializationDecl" && pattern.is_none() {
            let is_users = self.class_templates.contains(name);
            pattern = Some(if is_users { Instances::Listed } else { Instances::Hidden });
        }
        if let Some(instances) = pattern {
            self.patterns.insert(&class.id, instances);
        }
        let fields = Vec::from_iter(class.inner.iter().filter(|member| member.kind == "FieldDecl"));
        let has_reference = fields.iter().any(|field| field.own_type.plain().ends_with('&'));
        let is_aggregate = class.kind == "RecordDecl" || class.definition_data.is_aggregate;
        let qualified = format!("{}{name}", scope.qualifier);
        let has_data = !fields.is_empty() || !class.bases.is_empty();
        if is_aggregate && has_data && !has_reference {
            self.aggregates.insert(qualified.clone());
        }
        self.read_children(class, &Scope { qualifier: qualified + "::", class_id: &class.id, pattern });
    }

    fn read_enum(&mut self, node: &'a Node, name: &str, scope: &Scope<'a>) {
        let mut enumerators = Vec::new();
        let mut next = Some(0);
        for constant in node.inner.iter().filter(|child| child.kind == "EnumConstantDecl") {
            let value = match constant.inner.iter().find(|child| !child.value_category.is_empty()) {
                Some(initialiser) => bare(initialiser).value.as_str().and_then(|value| value.parse().ok()),
                None => next,
            };
            next = value.map(|value: i128| value.saturating_add(1));
            self.enumerators.insert(&constant.id, (self.enums.len(), enumerators.len()));
            enumerators.push(Enumerator { name: &constant.name, value });
        }
        if enumerators.is_empty() {
            return;
        }
        self.enum_types.insert(format!("{}{name}", scope.qualifier), self.enums.len());
        let mut qualifier = scope.qualifier.replace(ANONYMOUS, "");
        if node.scoped_enum_tag.is_some() {
            qualifier += &format!("{name}::");
        }
        self.enums.push(Enum { qualifier, enumerators });
    }

    fn read_function(&mut self, function: &'a Node, scope: &Scope<'a>) {
        if function.name.starts_with("operator") && !function.is_implicit {
            let class = match function.kind.as_str() {
                "CXXMethodDecl" => function.parent_decl_context_id.as_deref().unwrap_or(scope.class_id),
                _ => "",
            };
            let overload = (class, parameters(function));
            self.overloads_by_id.insert(&function.id, overload);
            self.overloads_by_name.insert((&function.name, overload));
        }
        // Clang names a local type with no qualifier.
        self.read_children(function, &Scope { pattern: scope.pattern, ..Scope::default() });
    }

    /// Whether `member`, which may be defined outside its class, belongs to a template as it is written.
    pub(super) fn pattern_around(&self, member: &Node) -> Option<Instances> {
        self.patterns.get(member.parent_decl_context_id.as_deref()?).copied()
    }

    pub(super) fn pattern_of_class(&self, class: &Node) -> Option<Instances> {
        self.patterns.get(class.id.as_str()).copied()
    }

    pub(super) fn folds_in(&self, file: usize) -> &[Range<usize>] {
        self.folds.get(&file).map_or(&[], Vec::as_slice)
    }

    pub(super) fn enum_named(&self, name: &str) -> Option<&Enum<'a>> {
        self.enum_types.get(untagged(name)).map(|&index| &self.enums[index])
    }

    /// The enumerator that `reference` names, and its enum.
    pub(super) fn enumerator(&self, reference: &Node) -> Option<(&Enumerator<'a>, &Enum<'a>)> {
        let &(owner, index) = self.enumerators.get(reference.referenced_decl.as_ref()?.id.as_str())?;
        Some((&self.enums[owner].enumerators[index], &self.enums[owner]))
    }

    pub(super) fn is_aggregate(&self, name: &str) -> bool {
        let template = name.strip_suffix('>').and_then(|name| name.split('<').next());
        self.aggregates.contains(untagged(template.unwrap_or(name)))
    }

    /// Whether `sign` is overloaded for the same operands as `callee` is. None if `callee` is the library's.
    pub(super) fn has_twin(&self, callee: &Node, sign: &str) -> Option<bool> {
        let overload = *self.overloads_by_id.get(callee.id.as_str())?;
        Some(self.overloads_by_name.contains(&(&format!("operator{sign}"), overload)))
    }
}
