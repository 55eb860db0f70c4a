//! Fingerprints the sources behind each thing that is cached. `src/recipe.rs` names the results.
//! Also reads the table of mistakes, so that no program has to parse it.

use std::collections::BTreeSet;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::Deserialize;
use sha2::{Digest, Sha256};

#[allow(unreachable_pub, reason = "the library makes these types public")]
#[path = "src/explain/entry.rs"]
mod entry;

const GUEST_HEADERS: &str = "../engine/guest/include";
/// In the order in which they are tried, so the general ones come after the special.
const CHAPTERS: &str = "syntax googletest gmock catch2 unity names c width types linking platform values objects \
    c-library containers algorithms running";

const RECIPES: [(&str, &[&str]); 4] = [
    (
        "HEADER",
        &["compiler/precompiled.rs", "compiler/header_index.rs", "scanning/scan.rs", "scanning/tokens.rs"],
    ),
    (
        "OBJECTS",
        &["compiler", "encoding", "files", "frameworks", "limits.rs", "project", "sandbox", "scanning"],
    ),
    ("RUNTIME", &["frameworks", "link", "instrument", "wasm"]),
    ("COMPILER", &["link/compiler_memory.rs"]),
];

fn add(hasher: &mut Sha256, path: &Path) -> io::Result<()> {
    if path.is_file() {
        hasher.update(fs::read(path)?);
        return Ok(());
    }
    let mut entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    entries.sort();
    entries.iter().try_for_each(|entry| add(hasher, entry))
}

#[derive(Deserialize)]
struct Chapter<Entry> {
    title: String,
    mistake: Vec<Entry>,
}

/// Writes the rules apart from the manual, which the page's worker has no use for.
fn write_mistakes(folder: &Path) -> Result<(), Box<dyn Error>> {
    let mut rules: Vec<entry::Rule> = Vec::new();
    let mut manual: Vec<entry::Mistake> = Vec::new();
    println!("cargo::rerun-if-changed=mistakes");
    for name in CHAPTERS.split_whitespace() {
        let text = fs::read_to_string(format!("mistakes/{name}.toml"))?;
        rules.extend(toml::from_str::<Chapter<_>>(&text)?.mistake);
        let Chapter { title, mistake } = toml::from_str::<Chapter<entry::Mistake>>(&text)?;
        manual
            .extend(mistake.into_iter().map(|mistake| entry::Mistake { chapter: title.clone(), ..mistake }));
    }
    fs::write(folder.join("rules"), postcard::to_stdvec(&rules)?)?;
    Ok(fs::write(folder.join("manual"), postcard::to_stdvec(&manual)?)?)
}

/// The classes of the guest's `namespace redgreen`, which Clang may name without it.
fn inner_classes(path: &Path) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    if path.is_dir() {
        for entry in fs::read_dir(path)? {
            names.extend(inner_classes(&entry?.path())?);
        }
        return Ok(names);
    }
    let text = fs::read_to_string(path)?;
    let parts = text
        .split("\nnamespace redgreen {")
        .skip(1)
        .filter_map(|part| part.split("\n}  // namespace redgreen").next());
    for line in parts.flat_map(str::lines) {
        let declared = ["class ", "struct ", "using "].iter().find_map(|keyword| line.strip_prefix(keyword));
        names.extend(
            declared.and_then(|rest| rest.split(|c: char| !c.is_alphanumeric()).next()).map(String::from),
        );
    }
    Ok(names)
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    write_mistakes(&folder)?;
    println!("cargo::rerun-if-changed={GUEST_HEADERS}");
    let classes = BTreeSet::from_iter(inner_classes(Path::new(GUEST_HEADERS))?);
    fs::write(folder.join("inner-classes"), Vec::from_iter(classes).join(" "))?;
    for (name, sources) in RECIPES {
        let mut hasher = Sha256::new();
        for source in sources {
            println!("cargo::rerun-if-changed=src/{source}");
            add(&mut hasher, &Path::new("src").join(source))?;
        }
        println!("cargo::rustc-env=RECIPE_{name}={:.16x}", hasher.finalize());
    }
    Ok(())
}
