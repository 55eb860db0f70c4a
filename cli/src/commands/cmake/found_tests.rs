//! The tests of a project in whose top folder CTest would find none.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::Result;
use redgreen_runner::layout::has_test_word;

use super::ctest::{self, ListedTest};
use crate::cmake::codemodel::{Codemodel, Executable};
use crate::cmake::programs::{Omission, OtherTests, Programs, omissions};
use crate::cmake::variables::Variables;
use crate::system::{files, terminal};

/// Where in the build folder CTest starts for such a project. CMake would overwrite a script in its own folders.
const FOLDER: &str = "redgreen-tests";
const SCRIPT: &str = "CTestTestfile.cmake";

/// A project that has been built.
pub(super) struct Built<'a> {
    pub(super) source: &'a Path,
    pub(super) build: &'a Path,
    pub(super) model: &'a Codemodel,
    pub(super) variables: &'a Variables,
}

/// `text` as one argument of a CMake command.
fn quoted(text: impl AsRef<Path>) -> String {
    let text = text.as_ref().to_string_lossy();
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('$', "\\$"))
}

fn reason(omission: Omission) -> &'static str {
    match omission {
        Omission::NoAddTest => "no add_test runs it",
        Omission::NotNamedAsTest => "it is not named as a test, and uses no test framework",
        Omission::ReadsInput => "it reads standard input, as an application does",
        Omission::Empty => "it has no tests",
        Omission::Dependency => "it belongs to a dependency",
        Omission::NotBuilt => "it is not built by default",
    }
}

impl Built<'_> {
    /// A folder for CTest with the tests that were found, which notes name. None if the project has told CTest
    /// of its tests in the usual way.
    pub(super) fn find_tests(&self) -> Result<Option<PathBuf>> {
        // `testing.cmake` puts this in the cache only if CTest would find no test.
        if self.variables.get("CMAKE_TESTING_ENABLED").is_none() {
            return Ok(None);
        }
        let folder = self.build.join(FOLDER);
        let mut script = self.added_tests();
        files::write(&folder.join(SCRIPT), &script)?;
        let listed = ctest::list(ctest::command(&folder, self.model.configuration.as_deref()));
        let (added, unbuilt): (Vec<_>, Vec<_>) =
            listed.unwrap_or_default().into_iter().partition(|test| !test.command.is_empty());
        if !added.is_empty() {
            terminal::tell(
                "note: the top CMakeLists.txt has no enable_testing() before its tests, so Redgreen added one",
            );
        }
        for test in &unbuilt {
            script += &format!("set_tests_properties({} PROPERTIES DISABLED ON)\n", quoted(&test.name));
            terminal::tell(&format!("note: the test {} is not run: its program was not built", test.name));
        }
        let programs = self.choose_programs(&added)?;
        for Executable { name, path, build_folder, .. } in &programs {
            let [name, path, folder] = [Path::new(name), path, build_folder].map(quoted);
            script += &format!("add_test({name} {path})\n");
            script += &format!("set_tests_properties({name} PROPERTIES WORKING_DIRECTORY {folder})\n");
        }
        files::write(&folder.join(SCRIPT), script)?;
        Ok(Some(folder))
    }

    /// The lines that lead CTest to what `add_test` has added.
    fn added_tests(&self) -> String {
        // A target of this name keeps testing off in the top folder.
        let folders =
            if self.model.has_target("test") { self.model.subdirectories() } else { vec![self.build.into()] };
        folders.iter().map(|folder| format!("subdirs({})\n", quoted(folder))).collect()
    }

    /// The programs to run beside the `added` tests.
    fn choose_programs(&self, added: &[ListedTest]) -> Result<Vec<Executable>> {
        let words = added.iter().flat_map(|test| &test.command);
        let in_use = BTreeSet::from_iter(words.filter_map(|word| word.canonicalize().ok()));
        let mut programs = self.model.executables()?;
        programs.retain(|program| !program.path.canonicalize().is_ok_and(|path| in_use.contains(&path)));
        let mut known = Programs::new(self.source, self.build);
        let natures = programs.iter().map(|program| known.examine(program)).collect::<Result<Vec<_>>>()?;
        let unbuilt = known.unbuilt_test();
        let others = match unbuilt {
            _ if !added.is_empty() => OtherTests::Added,
            Some(_) => OtherTests::Unbuilt,
            None => OtherTests::None,
        };
        let omissions = omissions(&natures, others);
        let mut chosen = Vec::new();
        for (program, omission) in programs.into_iter().zip(omissions) {
            match omission {
                Some(why) => terminal::tell(&format!("note: {} is not run: {}", program.name, reason(why))),
                None => chosen.push(program),
            }
        }
        if !chosen.is_empty() {
            let names = Vec::from_iter(chosen.iter().map(|program| program.name.as_str())).join(", ");
            terminal::tell(&format!("note: these have no add_test, so each runs as one test: {names}"));
        } else if added.is_empty() {
            terminal::tell(&format!("note: {}", self.advice(unbuilt)));
        }
        Ok(chosen)
    }

    /// For a project with nothing to run, in which the source `unbuilt` is named as a test.
    fn advice(&self, unbuilt: Option<PathBuf>) -> String {
        let options = self.variables.options_that_are_off().filter(|name| has_test_word(name));
        let flags = Vec::from_iter(options.map(|name| format!("-D{name}=ON")));
        if !flags.is_empty() {
            format!("the project's tests may be turned off: try {}", flags.join(" or "))
        } else if let Some(path) = unbuilt {
            format!(
                "{} was not built: if a variable turns the tests on, set it with -D, or else use `redgreen run`",
                path.display()
            )
        } else {
            "to make a program a test, give it an add_test".into()
        }
    }
}
