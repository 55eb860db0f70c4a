//! The release archive.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::folders::{self, checkout};
use crate::shell::{command, output, run, words};

/// Our licence, and those of Monaco and of every crate that we depend on. Equal texts are given once.
pub(crate) fn licences() -> Result<String> {
    let metadata: serde_json::Value =
        serde_json::from_str(&output(&mut words("cargo metadata --locked --format-version 1"))?)?;
    let mut owners = vec![
        ("Redgreen".to_owned(), checkout()),
        ("monaco-editor".into(), checkout().join("node_modules/monaco-editor")),
    ];
    for package in
        metadata["packages"].as_array().into_iter().flatten().filter(|package| !package["source"].is_null())
    {
        let field = |name: &str| package[name].as_str().unwrap_or_default();
        owners.push((
            format!("{} ({})", field("name"), field("license")),
            Path::new(field("manifest_path")).with_file_name(""),
        ));
    }
    let mut texts: Vec<(String, Vec<&str>)> = Vec::new();
    for (owner, folder) in &owners {
        let is_notice = |entry: &fs::DirEntry| {
            ["LICEN", "COPYING", "NOTICE", "ThirdParty"]
                .iter()
                .any(|start| entry.file_name().to_string_lossy().starts_with(start))
        };
        let mut own: Vec<String> = fs::read_dir(folder)?
            .flatten()
            .filter(is_notice)
            .flat_map(|entry| fs::read_to_string(entry.path()))
            .collect();
        own.extend(own.is_empty().then(|| "Under the licences named; the packages include no text.".into()));
        for text in own {
            match texts.iter_mut().find(|(known, _)| known.split_whitespace().eq(text.split_whitespace())) {
                Some((_, names)) => names.push(owner),
                None => texts.push((text, vec![owner])),
            }
        }
    }
    Ok(texts
        .iter()
        .map(|(text, names)| format!("===== {} =====\n\n{}\n\n", names.join(", "), text.trim()))
        .collect())
}

pub(crate) fn archive() -> Result<PathBuf> {
    let name =
        format!("redgreen-{}-{}-{}", env!("CARGO_PKG_VERSION"), std::env::consts::ARCH, std::env::consts::OS);
    let (dist, archive) = (checkout().join("dist"), format!("{name}.tar.gz"));
    let folder = dist.join(&name);
    _ = fs::remove_dir_all(&folder);
    run(command(folders::redgreen()).arg("setup").arg("--copy-to").arg(folder.join("toolchain")))?;
    fs::copy(folders::redgreen(), folder.join("redgreen"))?;
    for file in ["README.md", "LICENSE"] {
        fs::copy(checkout().join(file), folder.join(file))?;
    }
    for part in ["docs", "lessons", "examples"] {
        folders::copy_into(&checkout().join(part), &folder.join(part))?;
    }
    let stages: Vec<PathBuf> =
        fs::read_dir(folder.join("toolchain"))?.flatten().map(|stage| stage.path()).collect();
    let notices = stages
        .iter()
        .flat_map(|stage| ["LICENSES.txt", "NOTICES.txt"].map(|name| fs::read_to_string(stage.join(name))));
    fs::write(folder.join("NOTICES.txt"), notices.flatten().collect::<String>())?;
    run(words(&format!("tar -czf {archive} {name}")).current_dir(&dist))?;
    fs::remove_dir_all(folder)?;
    Ok(dist.join(archive))
}
