//! Keeps `web/src/generated` in step with the Rust types that cross to TypeScript as JSON.
//!
//! Each crate that talks to a script has a test called `typescript_is_current`, which lists those types.
//! The test fails if their file is stale, and `cargo xtask types` rewrites it.

use std::any::{TypeId, type_name};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use ts_rs::{Config, TS, TypeVisitor};

const HEADING: &str = "// Generated from the Rust types by `cargo xtask types`. Do not edit.\n";

/// The content of one generated file.
#[derive(Default)]
pub struct Declarations {
    seen: BTreeSet<TypeId>,
    /// The names that are taken from each other file.
    imports: BTreeMap<&'static str, Vec<String>>,
    by_name: BTreeMap<String, String>,
}

fn config() -> Config {
    // `JSON.parse` makes no `bigint`.
    Config::new().with_large_int("number")
}

fn checkout() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

impl Declarations {
    /// Takes `T` from the generated file of this name. Call it before [`Self::with`].
    pub fn importing<T: TS + 'static>(mut self, file: &'static str) -> Self {
        self.seen.insert(TypeId::of::<T>());
        self.imports.entry(file).or_default().push(T::ident(&config()));
        self
    }

    /// Declares `T`, and every type that it mentions.
    pub fn with<T: TS + 'static>(mut self) -> Self {
        self.visit::<T>();
        self
    }

    /// Panics unless `web/src/generated/{name}.ts` has these. With `UPDATE_SNAPSHOTS` set, it writes that file.
    pub fn assert_current(&self, name: &str) {
        let file = format!("web/src/generated/{name}.ts");
        let wanted = formatted(&self.text(), &file);
        if env::var_os("UPDATE_SNAPSHOTS").is_some() {
            fs::write(checkout().join(&file), &wanted).expect("the file can be written");
        }
        let present = fs::read_to_string(checkout().join(&file)).unwrap_or_default();
        assert!(present.lines().eq(wanted.lines()), "{file} is stale: run `cargo xtask types`");
    }

    fn text(&self) -> String {
        let mut text = String::from(HEADING);
        for (file, names) in &self.imports {
            text += &format!("import type {{ {} }} from \"./{file}.js\";\n", names.join(", "));
        }
        for declaration in self.by_name.values() {
            text += &format!("\n{declaration}\n");
        }
        text
    }
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let is_built_in = T::output_path().is_none();
        if is_built_in || !self.seen.insert(TypeId::of::<T>()) {
            return;
        }
        let declaration = format!("{}export {}", T::docs().unwrap_or_default(), T::decl(&config()));
        let earlier = self.by_name.insert(T::ident(&config()), declaration.clone());
        assert!(
            earlier.is_none_or(|earlier| earlier == declaration),
            "another type has the name of {}: give one a `ts(rename)`",
            type_name::<T>()
        );
        T::visit_dependencies(self);
    }
}

/// `text` as Prettier would have it in `file`.
fn formatted(text: &str, file: &str) -> String {
    let mut prettier = Command::new("node")
        .args(["node_modules/prettier/bin/prettier.cjs", "--stdin-filepath", file])
        .current_dir(checkout())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("Node is installed");
    let written = prettier.stdin.take().expect("its input is a pipe").write_all(text.as_bytes());
    let output = prettier.wait_with_output().expect("Prettier ends");
    assert!(written.is_ok() && output.status.success(), "Prettier failed. Has `npm ci` been run?");
    String::from_utf8(output.stdout).expect("Prettier writes UTF-8")
}
