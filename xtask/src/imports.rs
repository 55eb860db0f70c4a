//! Checks that no source files import each other in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use regex_lite::Regex;

use crate::folders::checkout;
use crate::shell::{output, words};

type Sources = BTreeMap<PathBuf, String>;
type Imports = BTreeMap<PathBuf, BTreeSet<PathBuf>>;

pub(crate) fn forbid_circles() -> Result<()> {
    let mut sources = Sources::new();
    for path in output(&mut words("git ls-files --cached --others --exclude-standard *.rs *.ts"))?.lines() {
        sources.extend(fs::read_to_string(checkout().join(path)).map(|text| (path.into(), text)));
    }
    if let Some(circle) = find_circle(&imports(&sources)?) {
        let names: Vec<_> = circle.iter().map(|path| path.display().to_string()).collect();
        bail!("these files import each other in a circle: {}", names.join(" -> "));
    }
    Ok(())
}

fn imports(sources: &Sources) -> Result<Imports> {
    let in_script = Regex::new(r#"from "\./([\w-]+)\.js""#)?;
    // A path, with the list in braces that may follow it.
    let in_rust = Regex::new(r"(?:\buse |\b(crate::|super::))([\w:]*)(?:\{([^;]*)\})?")?;
    let mut imports = Imports::new();
    for (file, text) in sources {
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
        let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        let mut used: BTreeSet<PathBuf> = in_script
            .captures_iter(&code)
            .map(|found| file.with_file_name(format!("{}.ts", &found[1])))
            .collect();
        for found in in_rust.captures_iter(&code) {
            let [start, rest, list] =
                [1, 2, 3].map(|group| found.get(group).map_or("", |part| part.as_str()));
            used.extend(
                list.split(',')
                    .filter_map(|item| module_file(sources, file, &format!("{start}{rest}{}", item.trim()))),
            );
        }
        used.remove(file);
        imports.insert(file.clone(), used);
    }
    Ok(imports)
}

/// The file of the innermost module in `path`, as it is written in `file`.
fn module_file(sources: &Sources, file: &Path, path: &str) -> Option<PathBuf> {
    let root = file.ancestors().find(|folder| folder.ends_with("src"))?;
    let file_of = |module: &Path| {
        let candidates = [
            module.with_extension("rs"),
            module.join("mod.rs"),
            module.join("lib.rs"),
            module.join("main.rs"),
        ];
        candidates.into_iter().find(|candidate| sources.contains_key(candidate))
    };
    let is_folders_own = ["mod.rs", "lib.rs", "main.rs"].iter().any(|name| file.ends_with(name));
    let mut module = if is_folders_own { file.parent()?.to_owned() } else { file.with_extension("") };
    for name in path.split("::") {
        module = match name {
            "crate" => root.to_owned(),
            "super" => module.parent()?.to_owned(),
            _ if !name.is_empty() && file_of(&module.join(name)).is_some() => module.join(name),
            _ => break,
        };
    }
    file_of(&module)
}

fn find_circle(imports: &Imports) -> Option<Vec<&PathBuf>> {
    // Whatever imports nothing that is left is in no circle.
    let mut left: BTreeSet<&PathBuf> = imports.keys().collect();
    while let Some(&free) = left.iter().find(|&&file| imports[file].iter().all(|used| !left.contains(used))) {
        left.remove(free);
    }
    let mut trail = vec![*left.first()?];
    loop {
        let next = imports[*trail.last()?].iter().find(|used| left.contains(used))?;
        let start = trail.iter().position(|&file| file == next);
        trail.push(next);
        if let Some(start) = start {
            return Some(trail.split_off(start));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn circle_in(files: &[(&str, &str)]) -> Option<String> {
        let sources =
            files.iter().map(|&(path, text)| (Path::new("x/src").join(path), text.into())).collect();
        let imports = imports(&sources).unwrap();
        let names =
            find_circle(&imports)?.into_iter().map(|path| path.file_name().unwrap().to_str().unwrap());
        Some(names.collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn a_circle_is_found_through_lists_re_exports_and_scripts() {
        let lib = ("lib.rs", "mod a; mod b; pub use a::A;");
        assert_eq!(circle_in(&[lib, ("a.rs", "use crate::{b, b::B};"), ("b.rs", "")]), None);
        let through_lib =
            circle_in(&[lib, ("a.rs", "use crate::{b, b::B};"), ("b.rs", "fn f(a: crate::A) {}")]);
        assert_eq!(through_lib.unwrap(), "a.rs b.rs lib.rs a.rs");
        assert_eq!(
            circle_in(&[("d/mod.rs", "use e::E;"), ("d/e.rs", "use super::D;")]).unwrap(),
            "e.rs mod.rs e.rs"
        );
        let scripts =
            [("a.ts", r#"import { B } from "./b.js";"#), ("b.ts", r#"import { A } from "./a.js";"#)];
        assert_eq!(circle_in(&scripts).unwrap(), "a.ts b.ts a.ts");
    }
}
