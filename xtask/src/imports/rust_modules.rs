//! The modules of each crate, found as the compiler finds them: from the crate's root, by `mod`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result};
use syn::{Attribute, Expr, ExprLit, Item, ItemMod, Lit, Meta};

use crate::shell::{output, words};

/// The names that lead from `crate` to a module.
pub(super) type ModulePath = Vec<String>;

pub(super) struct Module {
    /// Relative to the repository's root.
    pub(super) file: PathBuf,
    /// All but the modules inside it.
    pub(super) items: Vec<Item>,
    pub(super) is_unit_test: bool,
}

pub(super) struct Crate {
    root: PathBuf,
    pub(super) modules: BTreeMap<ModulePath, Module>,
}

/// Every library, program, test and build script of the workspace at `root`.
pub(super) fn crates(root: &Path) -> Result<Vec<Crate>> {
    let metadata = output(words("cargo metadata --no-deps --format-version 1").current_dir(root))?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let workspace = metadata["workspace_root"].as_str().context("cargo names no workspace")?;
    let mut crates = Vec::new();
    for package in metadata["packages"].as_array().context("cargo names no packages")? {
        for target in package["targets"].as_array().context("cargo names no targets")? {
            let path = Path::new(target["src_path"].as_str().context("cargo names no source")?);
            let file = without_dots(path.strip_prefix(workspace)?);
            let mut found = Crate { root: root.into(), modules: BTreeMap::new() };
            let module = Module { items: found.parse(&file)?, file, is_unit_test: false };
            found.add(ModulePath::new(), &module.file.with_file_name(""), module)?;
            crates.push(found);
        }
    }
    Ok(crates)
}

impl Crate {
    fn parse(&self, file: &Path) -> Result<Vec<Item>> {
        let parse = || anyhow::Ok(syn::parse_file(&fs::read_to_string(self.root.join(file))?)?.items);
        parse().with_context(|| format!("cannot read {}", file.display()))
    }

    /// Adds `module` and the modules inside it, whose files are in `folder`.
    fn add(&mut self, path: ModulePath, folder: &Path, mut module: Module) -> Result<()> {
        for item in std::mem::take(&mut module.items) {
            match item {
                Item::Mod(declaration) => self.add_declared(&path, folder, &module, declaration)?,
                other => module.items.push(other),
            }
        }
        self.modules.insert(path, module);
        Ok(())
    }

    fn add_declared(
        &mut self,
        path: &[String],
        folder: &Path,
        parent: &Module,
        declaration: ItemMod,
    ) -> Result<()> {
        let name = declaration.ident.to_string();
        let is_unit_test = parent.is_unit_test || is_only_for_tests(&declaration.attrs);
        let mut own_folder = folder.join(&name);
        let module = if let Some((_, items)) = declaration.content {
            Module { file: parent.file.clone(), items, is_unit_test }
        } else if let Some(stated) = stated_path(&declaration.attrs) {
            let file = without_dots(&parent.file.with_file_name("").join(stated));
            own_folder = file.with_file_name("");
            Module { items: self.parse(&file)?, file, is_unit_test }
        } else {
            let candidates = [own_folder.with_extension("rs"), own_folder.join("mod.rs")];
            let line = declaration.ident.span().start().line;
            let file =
                candidates.into_iter().find(|file| self.root.join(file).is_file()).with_context(|| {
                    format!("{}:{line} declares the module {name}, which has no file", parent.file.display())
                })?;
            Module { items: self.parse(&file)?, file, is_unit_test }
        };
        self.add([path, &[name]].concat(), &own_folder, module)
    }
}

/// Whether one of them is `#[cfg(test)]`.
pub(super) fn is_only_for_tests(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| match &attribute.meta {
        Meta::List(list) => list.path.is_ident("cfg") && list.tokens.to_string() == "test",
        _ => false,
    })
}

/// What `#[path = "…"]` says.
fn stated_path(attributes: &[Attribute]) -> Option<String> {
    let attribute = attributes.iter().find(|attribute| attribute.path().is_ident("path"))?;
    match &attribute.meta.require_name_value().ok()?.value {
        Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => Some(text.value()),
        _ => None,
    }
}

fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::ParentDir => _ = plain.pop(),
            Component::CurDir => {}
            name => plain.push(name),
        }
    }
    plain
}
