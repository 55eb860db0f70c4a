//! The crates whose code is in a binary.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use super::component::{Component, Text};
use super::licence_files;
use crate::shell::{output, words};

/// The name and the version of each. `cargo metadata` cannot tell: it turns on the features of the whole workspace.
fn linked(packages: &str, target: &str) -> Result<BTreeSet<(String, String)>> {
    let line = format!(
        "cargo tree --locked --edges normal,no-proc-macro --prefix none --target {target} {packages}"
    );
    let tree = output(&mut words(&line))?;
    let name_and_version = |line: &str| {
        let mut words = line.split(' ');
        Some((words.next()?.into(), words.next()?.strip_prefix('v')?.into()))
    };
    let lines = tree.lines().filter(|line| !line.is_empty());
    lines.map(|line| name_and_version(line).with_context(|| format!("cargo tree printed `{line}`"))).collect()
}

/// `package` is as `cargo metadata` describes it.
fn component(package: &Value) -> Result<Component> {
    let field = |name: &str| package[name].as_str().unwrap_or_default();
    let name = format!("{} {}", field("name"), field("version"));
    let folder = Path::new(field("manifest_path")).with_file_name("");
    let mut texts = licence_files::texts_in(&folder)?;
    let mut has_own_text = licence_files::has_own(&texts);
    if !field("license_file").is_empty() {
        texts.push(Text::read(&folder, field("license_file"))?);
        has_own_text = true;
    }
    let authors: Vec<&str> =
        package["authors"].as_array().into_iter().flatten().flat_map(Value::as_str).collect();
    let authors =
        if authors.is_empty() { format!("the authors of {}", field("name")) } else { authors.join(", ") };

    let mut component = if has_own_text {
        let licence = package["license"].as_str().unwrap_or("see its text");
        Component::new(&name, licence, Vec::new()).remark(&format!("By {authors}"))
    } else {
        Component::with_standard_texts(&name, field("license"), &authors)?
    };
    component.texts.extend(texts);
    component.remarks.extend(package["repository"].as_str().map(String::from));
    Ok(component)
}

/// Others' crates in what cargo builds for `target` with the options `packages`.
pub(super) fn linked_into(packages: &str, target: &str) -> Result<Vec<Component>> {
    let line =
        format!("cargo metadata --locked --all-features --format-version 1 --filter-platform {target}");
    let metadata: Value = serde_json::from_str(&output(&mut words(&line))?)?;
    let known = metadata["packages"].as_array().context("cargo metadata lists no packages")?;
    let mut components = Vec::new();
    for (name, version) in linked(packages, target)? {
        let package = known
            .iter()
            .find(|package| package["name"] == name && package["version"] == version)
            .with_context(|| format!("cargo metadata does not list {name} {version}"))?;
        let is_ours = package["source"].is_null();
        if !is_ours {
            components.push(component(package)?);
        }
    }
    Ok(components)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use serde_json::json;

    use super::*;
    use crate::other_systems::WINDOWS;

    fn find<'a>(components: &'a [Component], name: &str) -> Option<&'a Component> {
        components.iter().find(|component| component.name.split(' ').next() == Some(name))
    }

    #[test]
    fn a_target_has_its_own_crates_with_their_c_code_and_none_that_only_builds_or_tests() {
        let [linux, windows] = ["x86_64-unknown-linux-gnu", WINDOWS]
            .map(|target| linked_into("--package redgreen", target).unwrap());
        assert!(find(&linux, "inotify").is_some() && find(&windows, "inotify").is_none());
        assert!(find(&linux, "libmimalloc-sys").is_none());
        assert!(find(&windows, "libmimalloc-sys").unwrap().says("Microsoft Corporation, Daan Leijen"));
        for name in ["libtest-mimic", "cc", "clap_derive", "yew", "redgreen-runner"] {
            assert!(find(&linux, name).is_none(), "{name}");
        }
    }

    #[test]
    fn a_crate_with_no_text_of_its_own_gets_the_standard_one_or_stops_the_build() {
        let folder = tempfile::tempdir().unwrap();
        fs::create_dir(folder.path().join("vendor")).unwrap();
        fs::write(folder.path().join("vendor/COPYING"), "Copied code's terms").unwrap();
        fs::write(folder.path().join("copying.rs"), "fn collect() {}").unwrap();
        let manifest = folder.path().join("Cargo.toml");
        let mut package =
            json!({ "name": "bare", "version": "1.0.0", "authors": ["Ann"], "manifest_path": manifest });
        assert_eq!(component(&package).unwrap_err().to_string(), "bare 1.0.0 has no licence text");

        package["license"] = "MIT".into();
        let bare = component(&package).unwrap();
        let origins = Vec::from_iter(bare.texts.iter().map(|text| &text.origin));
        assert_eq!(origins, ["the standard text of MIT", "vendor/COPYING"]);
        assert_eq!(bare.holders.as_deref(), Some("Ann"));
    }
}
