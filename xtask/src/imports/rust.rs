//! The imports within each Rust crate: every `use`, and every path in the code or in a macro's arguments.
//!
//! A path imports the file of the last module that it names. So `crate::Name` imports `lib.rs`, wherever
//! that has the name from. `mod name;` alone imports nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::Result;
use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Item, ItemUse, UseTree, Visibility};

use super::import::Import;
use super::rust_modules::{Crate, ModulePath, crates, is_only_for_tests};

pub(super) fn imports(root: &Path) -> Result<Vec<Import>> {
    let mut imports = Vec::new();
    for found in crates(root)? {
        for (path, module) in &found.modules {
            let mut search = Search {
                within: &found,
                module: path,
                aliases: BTreeMap::new(),
                is_in_unit_test: module.is_unit_test,
                uses: BTreeSet::new(),
            };
            // A `use` holds for the code above it too.
            let (uses, others): (Vec<_>, Vec<_>) =
                module.items.iter().partition(|item| matches!(item, Item::Use(_)));
            for item in uses.into_iter().chain(others) {
                search.visit_item(item);
            }
            imports.extend(search.uses.into_iter().map(|Use { line, module: used, is_in_unit_test }| {
                Import {
                    from: module.file.clone(),
                    line,
                    to: found.modules[&used].file.clone(),
                    is_in_unit_test,
                }
            }));
        }
    }
    Ok(imports)
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    line: usize,
    module: ModulePath,
    is_in_unit_test: bool,
}

/// Gathers the modules that one module uses.
struct Search<'a> {
    within: &'a Crate,
    module: &'a ModulePath,
    /// The modules that a `use` has brought in, by their names here.
    aliases: BTreeMap<String, ModulePath>,
    is_in_unit_test: bool,
    uses: BTreeSet<Use>,
}

impl Search<'_> {
    /// The module that `name` stands for after `outer::`.
    fn module_in(&self, outer: &[String], name: &Ident) -> Option<ModulePath> {
        let path = match name.to_string().as_str() {
            "crate" => ModulePath::new(),
            "self" => outer.to_vec(),
            "super" => outer.split_last()?.1.to_vec(),
            name => [outer, &[name.to_owned()]].concat(),
        };
        self.within.modules.contains_key(&path).then_some(path)
    }

    /// Notes the last module of this crate that `names` lead through. Gives it if they end there.
    fn follow(&mut self, names: &[&Ident]) -> Option<ModulePath> {
        let (first, mut rest) = names.split_first()?;
        let alias = self.aliases.get(&first.to_string()).cloned();
        let mut module = self.module_in(self.module, first).or(alias)?;
        while let [name, later @ ..] = rest
            && let Some(inner) = self.module_in(&module, name)
        {
            module = inner;
            rest = later;
        }
        let line = first.span().start().line;
        self.uses.insert(Use { line, module: module.clone(), is_in_unit_test: self.is_in_unit_test });
        rest.is_empty().then_some(module)
    }

    /// Outside a `use` the last name is never a module's, even where a module is called the same.
    fn follow_to_item(&mut self, names: &[&Ident]) {
        if let [modules @ .., _] = names {
            self.follow(modules);
        }
    }

    fn follow_tree(&mut self, prefix: &[&Ident], tree: &UseTree) {
        match tree {
            UseTree::Path(path) => self.follow_tree(&[prefix, &[&path.ident]].concat(), &path.tree),
            UseTree::Group(group) => group.items.iter().for_each(|item| self.follow_tree(prefix, item)),
            UseTree::Name(leaf) => {
                if let Some(module) = self.follow(&[prefix, &[&leaf.ident]].concat()) {
                    self.add_alias(module);
                }
            }
            UseTree::Rename(leaf) => {
                if let Some(module) = self.follow(&[prefix, &[&leaf.ident]].concat()) {
                    self.aliases.insert(leaf.rename.to_string(), module);
                }
            }
            UseTree::Glob(_) => {
                let Some(outer) = self.follow(prefix) else { return };
                for module in self.within.modules.keys() {
                    if module.len() == outer.len() + 1 && module.starts_with(&outer) {
                        self.add_alias(module.clone());
                    }
                }
            }
        }
    }

    fn add_alias(&mut self, module: ModulePath) {
        if let Some(name) = module.last() {
            self.aliases.insert(name.clone(), module);
        }
    }
}

fn is_path_separator(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), TokenTree::Punct(second), ..] if first.as_char() == ':' && second.as_char() == ':')
}

/// Those of the items that a unit test may add to a module.
fn attributes_of(item: &Item) -> &[Attribute] {
    match item {
        Item::Const(item) => &item.attrs,
        Item::Enum(item) => &item.attrs,
        Item::Fn(item) => &item.attrs,
        Item::Impl(item) => &item.attrs,
        Item::Macro(item) => &item.attrs,
        Item::Struct(item) => &item.attrs,
        Item::Use(item) => &item.attrs,
        _ => &[],
    }
}

impl Visit<'_> for Search<'_> {
    fn visit_item(&mut self, item: &Item) {
        let was_in_unit_test = self.is_in_unit_test;
        self.is_in_unit_test |= is_only_for_tests(attributes_of(item));
        visit::visit_item(self, item);
        self.is_in_unit_test = was_in_unit_test;
    }

    fn visit_item_use(&mut self, item: &ItemUse) {
        if item.leading_colon.is_none() {
            self.follow_tree(&[], &item.tree);
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.leading_colon.is_none() {
            self.follow_to_item(&Vec::from_iter(path.segments.iter().map(|segment| &segment.ident)));
        }
        visit::visit_path(self, path);
    }

    /// `pub(in crate::outer)` uses nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}

    /// A macro's arguments have no syntax but their own, so any names that `::` joins count as a path.
    fn visit_token_stream(&mut self, tokens: &TokenStream) {
        let tokens = Vec::from_iter(tokens.clone());
        let mut names = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            match token {
                TokenTree::Ident(name) => {
                    names.push(name);
                    if !is_path_separator(&tokens[index + 1..]) {
                        self.follow_to_item(&std::mem::take(&mut names));
                    }
                }
                TokenTree::Punct(sign) if sign.as_char() == ':' => {}
                TokenTree::Group(group) => {
                    self.follow_to_item(&std::mem::take(&mut names));
                    self.visit_token_stream(&group.stream());
                }
                _ => self.follow_to_item(&std::mem::take(&mut names)),
            }
        }
    }
}
