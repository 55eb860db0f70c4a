//! Finds the licence files of a package, with those of the code that it has copied into its sub-folders.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use super::component::Text;

const NAMES: [&str; 7] =
    ["licen", "unlicense", "copying", "copyright", "notice", "thirdparty", "third-party"];
/// Code can have such a name too, as a garbage collector's `copying.rs` does.
const CODE: [&str; 7] = [".rs", ".js", ".ts", ".map", ".c", ".h", ".py"];

/// The path of each file under `folder`, with `/`, in order. Other packages inside it are left out.
pub(super) fn paths_in(folder: &Path) -> Result<Vec<String>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if !entry.file_type()?.is_dir() {
            paths.push(name);
        } else if name != "node_modules" {
            paths.extend(paths_in(&entry.path())?.iter().map(|path| format!("{name}/{path}")));
        }
    }
    paths.sort();
    Ok(paths)
}

fn is_licence(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
    NAMES.iter().any(|start| name.starts_with(start)) && !CODE.iter().any(|ending| name.ends_with(ending))
}

pub(super) fn texts_in(folder: &Path) -> Result<Vec<Text>> {
    paths_in(folder)?.iter().filter(|path| is_licence(path)).map(|path| Text::read(folder, path)).collect()
}

/// Whether the package's own licence is among `texts`, and not only that of some code which it has copied.
pub(super) fn has_own(texts: &[Text]) -> bool {
    texts.iter().any(|text| !text.origin.contains('/'))
}
