use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::import::Import;
use super::scripts::files_matching;
use super::{forbid_circles, rust, rust_modules, scripts};
use crate::folders::checkout;
use crate::shell::{output, words};

const MANIFEST: &str = "[package]\nname = \"sample\"\nedition = \"2024\"\n[workspace]\n";

/// What the lint says of a repository with these files, or nothing if it passes.
fn complaint(files: &[(&str, &str)]) -> String {
    let root = tempfile::tempdir().unwrap();
    output(words("git init --quiet").current_dir(&root)).unwrap();
    for (name, text) in [("Cargo.toml", MANIFEST), ("src/lib.rs", "")].iter().chain(files) {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    match forbid_circles(root.path()) {
        Ok(()) => String::new(),
        Err(error) => format!("{error:#}").replace('\\', "/"),
    }
}

#[test]
fn every_way_for_a_script_to_import_closes_a_circle() {
    let ways = [
        r#"import { a } from "./a.js";"#,
        r#"import type { A } from './a.js';"#,
        r#"import "./a.js";"#,
        r#"export { a } from "./a.js";"#,
        r#"export * from "./a.js";"#,
        r#"const load = async () => await import("./a.js");"#,
        r#"const load = () => import(`./a.js`);"#,
        r#"type A = import("./a.js").A;"#,
        r#"import a = require("./a.js");"#,
        r#"const a = require("./a");"#,
    ];
    let names = Vec::from_iter((0..ways.len()).map(|way| [format!("{way}/a.ts"), format!("{way}/b.ts")]));
    let mut files = Vec::new();
    for ([a, b], way) in names.iter().zip(ways) {
        files.extend([(a.as_str(), "\nimport './b.js';"), (b.as_str(), way)]);
    }
    let said = complaint(&files);
    for ([a, b], way) in names.iter().zip(ways) {
        let circle = format!("A circle: {a} -> {b} -> {a}\n  {a}:2 imports {b}\n  {b}:1 imports {a}\n");
        assert!(said.contains(&circle), "{way} was missed:\n{said}");
    }
}

#[test]
fn folders_of_scripts_form_a_circle_though_no_files_do() {
    let said = complaint(&[
        ("web/editor/hover.ts", "import '../page/deep/state.js';"),
        ("web/editor/monaco.d.ts", ""),
        ("web/page/deep/state.ts", ""),
        ("web/page/main.js", "import '../editor/monaco.js';"),
    ]);
    let expected = "imports must point one way

A circle: web/editor -> web/page -> web/editor
  web/editor/hover.ts:1 imports web/page/deep/state.ts
  web/page/main.js:1 imports web/editor/monaco.d.ts
";
    assert_eq!(said, expected);
}

#[test]
fn a_loose_file_and_a_folder_form_a_circle() {
    let said = complaint(&[
        ("bridge.ts", "import './view/types.js';"),
        ("view/types.ts", ""),
        ("view/picture.ts", "import '../dom.js';"),
        ("dom.ts", "import './bridge.js';"),
    ]);
    assert!(said.contains("A circle: bridge.ts -> view -> dom.ts -> bridge.ts\n"), "{said}");
}

#[test]
fn an_import_of_a_missing_file_is_refused() {
    let said = complaint(&[("a.ts", "import './gone.js';\nimport '../style.css';")]);
    let expected = "a.ts:1 imports ./gone.js, which does not exist\n\
        a.ts:2 imports ../style.css, which does not exist";
    assert_eq!(said, expected);
    let said = complaint(&[("src/lib.rs", "mod gone;")]);
    assert_eq!(said, "src/lib.rs:1 declares the module gone, which has no file");
}

#[test]
fn every_way_for_rust_to_import_closes_a_circle() {
    let ways = [
        "use super::a::A;",
        "use super::{c::{self, C}, a::{A as First}};",
        "pub use crate::WAY::a::*;",
        "fn f(a: Vec<super::a::A>) {}",
        "fn f() { use super::a; }",
        "fn f() { println!(\"{}\", g(crate::WAY::a::f())); }",
        "fn f() { html! { <super::a::View /> } }",
        "mod inner { use super::super::a::A; }",
        "fn f() { outer::a::f() } use crate::WAY as outer;",
        "use super::*; fn f() { a::f() }",
    ];
    let mut files = Vec::new();
    let mut library = String::new();
    for (number, way) in ways.iter().enumerate() {
        let name = format!("way{number}");
        library += &format!("mod {name};");
        files.push((format!("src/{name}/mod.rs"), "mod a; mod b; mod c {}".into()));
        files.push((format!("src/{name}/a.rs"), "\nuse super::b::B;".into()));
        files.push((format!("src/{name}/b.rs"), way.replace("WAY", &name)));
    }
    files.push(("src/lib.rs".into(), library));
    let said = complaint(&Vec::from_iter(files.iter().map(|(name, text)| (name.as_str(), text.as_str()))));
    for (number, way) in ways.iter().enumerate() {
        let [a, b] = ["a", "b"].map(|name| format!("src/way{number}/{name}.rs"));
        let circle = format!("A circle: {a} -> {b} -> {a}\n  {a}:2 imports {b}\n  {b}:1 imports {a}\n");
        assert!(said.contains(&circle), "{way} was missed:\n{said}");
    }
}

#[test]
fn rust_has_circles_through_a_parent_and_between_folders() {
    let said = complaint(&[
        ("src/lib.rs", "mod link; mod run; mod child;\nfn f() { child::f() }"),
        ("src/child.rs", "fn f() { crate::run() }"),
        ("src/link/mod.rs", "mod emit; #[path = \"table.rs\"] mod symbols;"),
        ("src/link/emit.rs", "use crate::run::Limits;"),
        ("src/link/table.rs", ""),
        ("src/run/mod.rs", "use crate::link::symbols::Symbol;"),
    ]);
    let expected = "imports must point one way

A circle: src/child.rs -> src/lib.rs -> src/child.rs
  src/child.rs:1 imports src/lib.rs
  src/lib.rs:2 imports src/child.rs

A circle: src/link -> src/run -> src/link
  src/link/emit.rs:1 imports src/run/mod.rs
  src/run/mod.rs:1 imports src/link/table.rs
";
    assert_eq!(said, expected);
}

#[test]
fn what_only_looks_like_a_circle_passes() {
    let low = r#"
        /// See [`crate::high::High`].
        pub(in crate::high) fn f(high: u8) -> &'static str { other::high::f(high); "crate::high::High" }
        #[cfg(test)] use crate::high::High;
        #[cfg(test)] mod tests { use crate::high::High; }
        #[cfg(test)] mod properties;"#;
    let said = complaint(&[
        ("src/lib.rs", "mod high; mod low; pub use high::High;"),
        ("src/high.rs", "use crate::low::f;"),
        ("src/low/mod.rs", low),
        ("src/low/properties.rs", "use crate::High;"),
        ("high.ts", "import './low/a.js'; import './low/b.js'; import './style.css'; import 'package';"),
        ("low/a.ts", "import './b.js'; // import '../high.js';"),
        ("low/b.ts", "const text = `import '../high.js';`;"),
        ("style.css", ""),
    ]);
    assert_eq!(said, "");
}

/// Each line of the checkout's `files` that `is_import` picks by its text alone.
fn lines_that_import(files: &str, is_import: fn(&str) -> bool) -> BTreeSet<(PathBuf, usize)> {
    let mut lines = BTreeSet::new();
    for file in files_matching(&checkout(), files).unwrap() {
        let text = fs::read_to_string(checkout().join(&file)).unwrap();
        for (line, number) in text.lines().zip(1..) {
            if is_import(line.trim_start()) {
                lines.insert((file.clone(), number));
            }
        }
    }
    assert!(lines.len() > 100, "only {} lines of {files} import", lines.len());
    lines
}

fn assert_all_found(mut lines: BTreeSet<(PathBuf, usize)>, imports: Vec<Import>) {
    for import in imports {
        lines.remove(&(import.from, import.line));
    }
    assert_eq!(lines, BTreeSet::new(), "these imports were missed");
}

#[test]
fn every_import_of_our_own_scripts_is_found() {
    let is_import =
        |line: &str| ["from \".", "import \".", "import(\"."].iter().any(|sign| line.contains(sign));
    assert_all_found(lines_that_import("web/*.ts", is_import), scripts::imports(&checkout()).unwrap());
}

#[test]
fn every_import_of_our_own_rust_is_found() {
    let is_import = |line: &str| line.starts_with("use crate::") || line.starts_with("use super::");
    assert_all_found(lines_that_import("*.rs", is_import), rust::imports(&checkout()).unwrap());
}

#[test]
fn every_rust_file_of_ours_is_read() {
    let crates = rust_modules::crates(&checkout()).unwrap();
    let modules = crates.iter().flat_map(|found| found.modules.values());
    let read: BTreeSet<&Path> = modules.map(|module| module.file.as_path()).collect();
    let mut unread = files_matching(&checkout(), "*.rs").unwrap();
    unread.retain(|file| !read.contains(file.as_path()));
    assert_eq!(unread, Vec::<PathBuf>::new());
}
