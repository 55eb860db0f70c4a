//! Embeds the C++ headers and glue, so that the binary can build its toolchain anywhere.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn files_in(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() { files_in(&path, files)? } else { files.push(path) }
    }
    Ok(())
}

fn main() -> io::Result<()> {
    let root = Path::new("../engine/guest").canonicalize()?;
    println!("cargo::rerun-if-changed=../engine/guest");
    let mut files = Vec::new();
    files_in(&root, &mut files)?;
    files.sort();
    let entry = |path: &PathBuf| {
        format!("({:?}, include_str!({path:?})),\n", path.strip_prefix(&root).unwrap_or(path))
    };
    let table = format!("&[{}]", files.iter().map(entry).collect::<String>());
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("guest.rs"), table)
}
