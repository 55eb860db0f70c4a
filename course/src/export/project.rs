//! Writes the whole export: the project's files, its library and its applications.

use std::collections::BTreeSet;

use redgreen_runner::source::name_problem;
use redgreen_runner::{FileKind, Files, Framework, Layout, Project};

use super::output::{Output, numbered};
use super::portability::problem_in_ctest;
use super::targets::Targets;
use super::{catch2, program_tests, test_programs};
use crate::program_test::ProgramTest;

const README: &str = "

Build it, and run its tests:

```sh
cmake -S . -B build
cmake --build build
ctest --test-dir build --output-on-failure
```

CMake uses the test framework that is installed, and downloads it if there is none.
For coverage, configure with `-DCOVERAGE=ON`, run the tests, and read the counts with `gcov` or `gcovr`.
";

const COVERAGE: &str = r#"
option(COVERAGE "Count the lines and branches that run, for gcov" OFF)
if(COVERAGE)
  add_compile_options(--coverage -O0)
  add_link_options(--coverage)
endif()
"#;

/// [`export_with_layout`] for a caller that has no compiler.
pub fn export(name: &str, project: &Project, program_tests: &[ProgramTest]) -> Result<Files, String> {
    export_with_layout(name, project, &Layout::without_compiler(project), program_tests)
}

/// The files of a CMake project called `name`, or why there can be none.
pub fn export_with_layout(
    name: &str,
    project: &Project,
    layout: &Layout,
    tests: &[ProgramTest],
) -> Result<Files, String> {
    let name: String = name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
    if let Some(problem) = tests.iter().find_map(problem_in_ctest) {
        return Err(format!("cannot export {problem}"));
    }
    let mut output = Output::new(project);
    copy_files(&mut output)?;
    let targets = Targets::of(project, layout);
    heading(&mut output, &name, layout);
    library(&mut output, &targets.code);
    applications(&mut output, &targets.applications);
    program_tests::write(&mut output, tests);
    test_programs::write(&mut output, &targets);

    let mut readme = format!("# {name}{README}");
    for warning in warnings(layout) {
        readme += &format!("\nNote: {warning}.\n");
    }
    let Output { mut files, lists, .. } = output;
    for (path, text) in [("CMakeLists.txt", lists), ("README.md", readme)] {
        if let Some(projects_own) = files.insert(path.into(), text.into()) {
            files.insert(format!("original-{path}"), projects_own);
        }
    }
    Ok(files)
}

/// A sentence for each source whose target in an export is a guess.
pub fn warnings(layout: &Layout) -> Vec<String> {
    let unbuilt =
        layout.sources().iter().filter(|source| source.outcome.is_some() && source.object().is_none());
    unbuilt
        .map(|source| format!("{} did not compile, so check its place in CMakeLists.txt", source.path))
        .collect()
}

fn copy_files(output: &mut Output<'_>) -> Result<(), String> {
    for (path, content) in &output.project.files {
        let path = output.path(path);
        if let Some(problem) = name_problem(&path) {
            return Err(format!("cannot export {path}: {problem}"));
        }
        match Framework::of_copy(&path) {
            Some(Framework::Catch2) => output.add_file(&path, catch2::forwarding_header(&path)),
            Some(framework) => output.add_file(&path, format!("#include_next <{}>\n", framework.header())),
            None => _ = output.files.insert(path, content.clone()),
        }
    }
    Ok(())
}

fn heading(output: &mut Output<'_>, name: &str, layout: &Layout) {
    let has_c = layout.sources().iter().any(|source| FileKind::of(&source.path) == FileKind::C);
    let languages = if has_c { "C CXX" } else { "CXX" };
    let standard = output.project.settings.standard as u8;
    output.lists +=
        &format!("cmake_minimum_required(VERSION 3.20)\nproject(\"{name}\" LANGUAGES {languages})\n\n");
    output.lists += &format!("set(CMAKE_CXX_STANDARD {standard})\nset(CMAKE_CXX_STANDARD_REQUIRED ON)\n");
    if has_c {
        output.lists += "set(CMAKE_C_STANDARD 11)\n";
    }
    output.lists += "enable_testing()\n";
    output.lists += COVERAGE;
}

fn library(output: &mut Output<'_>, sources: &[&str]) {
    output.lists += "\n# The code under test.\n";
    let scope = if sources.is_empty() {
        output.call("add_library", "code", ["INTERFACE"]);
        "code INTERFACE"
    } else {
        // An object library, so that a source which only registers something is linked too.
        output.call("add_library", "code OBJECT", output.paths(sources));
        "code PUBLIC"
    };
    output.call("target_include_directories", scope, include_folders(output));
    output.call("target_compile_definitions", scope, &output.project.settings.defines);
    output.lists += &format!("if(UNIX)\n  target_link_libraries({scope} m)\nendif()\n");
}

/// Every folder in which an `#include` of the project's could find one of its headers.
fn include_folders(output: &Output<'_>) -> BTreeSet<String> {
    let includes = output.includes();
    let mut folders = BTreeSet::from([".".to_owned()]);
    for header in output.project.files.keys().filter(|path| FileKind::of(path) == FileKind::Header) {
        let header = output.path(header);
        for include in &includes {
            if let Some(folder) = header.strip_suffix(&format!("/{}", include.name)) {
                folders.insert(folder.into());
            }
        }
    }
    folders
}

fn applications(output: &mut Output<'_>, sources: &[&str]) {
    for (index, source) in sources.iter().enumerate() {
        let target = numbered("program", index);
        output.lists += "\n";
        output.call("add_executable", &target, [output.path(source)]);
        output.lists += &format!("target_link_libraries({target} PRIVATE code)\n");
    }
}
