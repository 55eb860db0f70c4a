//! The npm packages that esbuild puts in the page, and what those have copied from others.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::component::Component;
use super::{comments, licence_files};
use crate::folders::checkout;
use crate::shell::{output, words};

const MODULES: &str = "node_modules/";
/// Monaco keeps copies of whole packages here, without their licences.
const COPIES: &str = "esm/external/";
/// It opens each of Monaco's own files, and says no more than Monaco's licence.
const MONACOS_BANNER: &str = "Licensed under the MIT License. See License.txt in the project root";

/// Work that has no package here, and that a bundled file holds.
struct Embedded {
    file: &'static str,
    name: &'static str,
    licence: &'static str,
    holders: &'static str,
    source: &'static str,
}

const EMBEDDED: [Embedded; 2] = [
    Embedded {
        file: "/codicon.ttf",
        name: "Codicons, the icon font of Monaco, unchanged",
        licence: "CC-BY-4.0",
        holders: "Microsoft Corporation",
        source: "https://github.com/microsoft/vscode-codicons",
    },
    Embedded {
        file: "/dompurify.js",
        name: "Babel's helpers, in DOMPurify",
        licence: "MIT",
        holders: "2014-present Sebastian McKenzie and other contributors; 2014-present, Facebook, Inc.",
        source: "https://github.com/babel/babel",
    },
];

/// Their paths have `/`, and start in the checkout.
pub(super) fn bundled_files() -> Result<BTreeSet<String>> {
    Ok(output(&mut words("node xtask/src/notices/list-bundled.js"))?.lines().map(String::from).collect())
}

/// Splits a path that starts with a package's name, which may have a scope.
fn name_and_rest(path: &str) -> Option<(&str, &str)> {
    let (end, _) = path.match_indices('/').nth(usize::from(path.starts_with('@')))?;
    Some((&path[..end], &path[end + 1..]))
}

struct Package {
    folder: PathBuf,
    manifest: Value,
}

impl Package {
    fn read(folder: PathBuf) -> Result<Self> {
        let manifest = fs::read(folder.join("package.json")).with_context(|| {
            format!("the page has code of {}, whose licence is not there", folder.display())
        })?;
        Ok(Self { manifest: serde_json::from_slice(&manifest)?, folder })
    }

    /// The package of which the file at `path` in this one is a copy, if any.
    fn original_of<'a>(&'a self, path: &'a str) -> Option<&'a str> {
        if let Some(copy) = path.strip_prefix(COPIES) {
            return name_and_rest(copy).map(|(name, _)| name);
        }
        let mut dependencies = self.manifest["dependencies"].as_object()?.keys();
        dependencies.find(|name| path.contains(&format!("/{name}/"))).map(String::as_str)
    }

    /// `bundled` has the paths of its files that are in the page.
    fn component(&self, bundled: &[&str]) -> Result<Component> {
        let field = |name: &str| self.manifest[name].as_str().unwrap_or_default();
        let name = format!("{} {}", field("name"), field("version"));
        let mut texts = licence_files::texts_in(&self.folder)?;
        ensure!(licence_files::has_own(&texts), "{name} is in the page, and has no licence text");
        for path in bundled {
            let notices = comments::notices_in(&self.folder, path)?;
            texts.extend(notices.into_iter().filter(|notice| !notice.body.contains(MONACOS_BANNER)));
        }
        Ok(Component::new(&name, field("license"), texts))
    }
}

fn components_in(root: &Path, files: &BTreeSet<String>) -> Result<Vec<Component>> {
    let mut by_folder: BTreeMap<PathBuf, Vec<&str>> = BTreeMap::new();
    for file in files {
        let Some((before, inside)) = file.rsplit_once(MODULES) else { continue };
        let (name, path) = name_and_rest(inside).with_context(|| format!("{file} is in no package"))?;
        by_folder.entry(root.join(before).join(MODULES).join(name)).or_default().push(path);
    }
    // It adds a few functions of its own to a bundle, which no input has.
    by_folder.entry(root.join(MODULES).join("esbuild")).or_default();

    let mut components = Vec::new();
    for (folder, paths) in by_folder {
        let package = Package::read(folder)?;
        components.push(package.component(&paths)?);
        for original in BTreeSet::from_iter(paths.iter().filter_map(|path| package.original_of(path))) {
            let remark = format!("Part of {}.", package.manifest["name"].as_str().unwrap_or_default());
            components
                .push(Package::read(root.join(MODULES).join(original))?.component(&[])?.remark(&remark));
        }
    }
    for Embedded { file, name, licence, holders, source } in EMBEDDED {
        if files.iter().any(|path| path.ends_with(file)) {
            components.push(Component::with_standard_texts(name, licence, holders)?.remark(source));
        }
    }
    components.sort_by_key(|component| component.name.to_lowercase());
    Ok(components)
}

pub(super) fn components(files: &BTreeSet<String>) -> Result<Vec<Component>> {
    components_in(&checkout(), files)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The names of the components, if `bundled` is a file of the package `@a/b`, which has the file `other` too.
    fn names(bundled: &str, other: &str) -> Result<Vec<String>> {
        let root = tempfile::tempdir()?;
        for (path, text) in [
            ("esbuild/package.json", r#"{ "name": "esbuild", "version": "1" }"#),
            ("esbuild/LICENSE.md", "Terms"),
            ("@a/b/package.json", r#"{ "name": "@a/b", "version": "2", "license": "MIT" }"#),
            (&format!("@a/b/{bundled}"), "run()"),
            (&format!("@a/b/{other}"), "Terms"),
        ] {
            let file = root.path().join(MODULES).join(path);
            fs::create_dir_all(file.with_file_name(""))?;
            fs::write(file, text)?;
        }
        let files = BTreeSet::from(["web/src/own.ts".into(), format!("node_modules/@a/b/{bundled}")]);
        Ok(components_in(root.path(), &files)?.into_iter().map(|component| component.name).collect())
    }

    #[test]
    fn a_bundled_package_with_no_licence_stops_the_build() {
        assert_eq!(names("main.js", "LICENSE").unwrap(), ["@a/b 2", "esbuild 1"]);
        let error = names("main.js", "README").unwrap_err();
        assert_eq!(error.to_string(), "@a/b 2 is in the page, and has no licence text");
    }

    #[test]
    fn so_does_a_copy_of_a_package_that_is_not_installed() {
        let error = names("esm/external/jsonc-parser/main.js", "LICENSE").unwrap_err().to_string();
        assert!(error.ends_with("jsonc-parser, whose licence is not there"), "{error}");
    }
}
