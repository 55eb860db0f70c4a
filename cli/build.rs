//! Embeds the files that the binary needs anywhere, and names the page's sources by their content.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::{env, fs, io};

const EMBEDDED: [(&str, &str); 5] = [
    ("cmake", "cli/cmake"),
    ("guest", "engine/guest"),
    ("lesson", "cli/templates/lesson"),
    ("examples", "examples/playground"),
    ("reference", "docs/reference"),
];
const PAGE_SOURCES: [&str; 13] = [
    "web",
    "engine/src",
    "runner/build.rs",
    "runner/src",
    "course/src",
    "xtask/src/app.rs",
    "xtask/src/notices",
    "LICENSE",
    "index.html",
    "Trunk.toml",
    "Cargo.toml",
    "Cargo.lock",
    "package-lock.json",
];

fn files_in(path: &Path) -> io::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let mut files =
        fs::read_dir(path)?.map(|entry| files_in(&entry?.path())).collect::<io::Result<Vec<_>>>()?.concat();
    files.sort();
    Ok(files)
}

fn main() -> io::Result<()> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("");
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let watched = |name: &str| {
        println!("cargo::rerun-if-changed={}", root.join(name).display());
        files_in(&root.join(name))
    };
    for (table, folder) in EMBEDDED {
        let entry = |path: &PathBuf| {
            let inside = path.strip_prefix(root.join(folder)).unwrap_or(path);
            let name = inside.to_string_lossy().replace(MAIN_SEPARATOR, "/");
            format!("({name:?}, include_str!({path:?})),\n")
        };
        fs::write(out.join(table), format!("&[{}]", watched(folder)?.iter().map(entry).collect::<String>()))?;
    }
    let mut hasher = DefaultHasher::new();
    for name in PAGE_SOURCES {
        watched(name)?.iter().try_for_each(|path| fs::read(path).map(|content| content.hash(&mut hasher)))?;
    }
    println!("cargo::rustc-env=REDGREEN_APP_ID={:016x}", hasher.finish());
    println!("cargo::rustc-env=REDGREEN_TARGET={}", env::var("TARGET").unwrap_or_default());
    Ok(())
}
