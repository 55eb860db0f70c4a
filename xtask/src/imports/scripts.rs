//! The relative imports of TypeScript and JavaScript, as `list-imports.js` has TypeScript find them.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::import::Import;
use crate::folders::checkout;
use crate::shell::{command, output, words};

/// The files under `root` that match one of `patterns`, and that git does not ignore.
pub(super) fn files_matching(root: &Path, patterns: &str) -> Result<Vec<PathBuf>> {
    let line = format!("git ls-files -z --cached --others --exclude-standard {patterns}");
    let names = output(words(&line).current_dir(root))?;
    // Git also lists a file whose deletion is not yet staged.
    Ok(names.split('\0').map(PathBuf::from).filter(|path| root.join(path).is_file()).collect())
}

pub(super) fn imports(root: &Path) -> Result<Vec<Import>> {
    let lister = checkout().join("xtask/src/imports/list-imports.js");
    let files = files_matching(root, "*.ts *.js")?;
    let listed = output(command("node").arg(lister).args(files).current_dir(root))?;
    let listed: Vec<(PathBuf, usize, String, Option<PathBuf>)> =
        serde_json::from_str(&listed).context("cannot read the list of imports")?;
    let mut imports = Vec::new();
    let mut unresolved = Vec::new();
    for (from, line, name, to) in listed {
        match to {
            Some(to) => imports.push(Import { from, line, to, is_in_unit_test: false }),
            None => {
                unresolved.push(format!("{}:{line} imports {name}, which does not exist", from.display()))
            }
        }
    }
    ensure!(unresolved.is_empty(), unresolved.join("\n"));
    Ok(imports)
}
