//! Writes the whole export: the project's files, its library and its applications.

use std::borrow::Cow;
use std::collections::BTreeSet;

use redgreen_runner::layout::SourceFacts;
use redgreen_runner::source::name_problem;
use redgreen_runner::{CEdition, CStandard, FileKind, Files, Framework, Layout, Project};

use super::linking::wrap_options;
use super::output::{Output, numbered};
use super::portability::problem_in_ctest;
use super::targets::Targets;
use super::{catch2, program_tests, test_programs, unity};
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
    let layout = &*with_its_application(layout, tests);
    let targets = Targets::of(project, layout);
    let has_c = layout.sources().iter().any(|source| FileKind::of(&source.path) == FileKind::C);
    heading(&mut output, &name, has_c || targets.uses(Framework::Unity));
    library(&mut output, &targets.code);
    applications(&mut output, &targets);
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

/// A program that could be a test is none if `tests` need it as their application, or if it would wait for input.
fn with_its_application<'a>(layout: &'a Layout, tests: &[ProgramTest]) -> Cow<'a, Layout> {
    let has_application =
        layout.sources().iter().any(|source| source.has_plain_main() && !source.main_is_test);
    let waits = layout.is_application() && layout.sources().iter().any(|source| source.outline.reads_input());
    if waits || (!tests.is_empty() && !has_application) {
        Cow::Owned(layout.clone().with_test_mains(|_| false))
    } else {
        Cow::Borrowed(layout)
    }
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
        match Framework::of_file(&path, content) {
            Some(_) if FileKind::of(&path).is_source() => {}
            Some(Framework::Unity) => output.add_file(&path, unity::forwarding_header(&path)),
            Some(Framework::Catch2) => output.add_file(&path, catch2::forwarding_header(&path)),
            Some(framework) => output.add_file(&path, format!("#include_next <{}>\n", framework.header())),
            None => _ = output.files.insert(path, content.clone()),
        }
    }
    Ok(())
}

fn heading(output: &mut Output<'_>, name: &str, has_c: bool) {
    let standard = output.project.settings.standard as u8;
    let CStandard { edition, has_gnu_extensions } = output.project.settings.c_standard;
    let languages = if has_c { "C CXX" } else { "CXX" };
    // That is the first to know these two.
    let version = if has_c && matches!(edition, CEdition::C17 | CEdition::C23) { "3.21" } else { "3.20" };
    output.lists +=
        &format!("cmake_minimum_required(VERSION {version})\nproject(\"{name}\" LANGUAGES {languages})\n\n");
    output.lists += &format!("set(CMAKE_CXX_STANDARD {standard})\nset(CMAKE_CXX_STANDARD_REQUIRED ON)\n");
    if has_c {
        let year = if edition == CEdition::C89 { 90 } else { edition as u8 };
        output.lists += &format!("set(CMAKE_C_STANDARD {year})\n");
        if !has_gnu_extensions {
            output.lists += "set(CMAKE_C_EXTENSIONS OFF)\n";
        }
    }
    output.lists += "enable_testing()\n";
    output.lists += COVERAGE;
}

fn library(output: &mut Output<'_>, sources: &[&SourceFacts]) {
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

fn applications(output: &mut Output<'_>, targets: &Targets<'_>) {
    for (index, &source) in targets.applications.iter().enumerate() {
        let target = numbered("program", index);
        output.lists += "\n";
        output.call("add_executable", &target, [output.path(&source.path)]);
        output.lists += &format!("target_link_libraries({target} PRIVATE code)\n");
        let options = wrap_options(&output.project.settings, &[&targets.code[..], &[source]].concat());
        output.call("target_link_options", &format!("{target} PRIVATE"), options);
    }
}

#[cfg(test)]
mod tests {
    use redgreen_runner::Settings;

    use super::*;

    #[test]
    fn with_no_compiler_each_unity_file_still_gets_a_runner() {
        let source =
            |name: &str| (format!("{name}.c"), format!("#include <unity.h>\nvoid {name}(void) {{}}").into());
        let project = Project::new(Files::from(["test_a", "test_b"].map(source)), Settings::default());
        let files = export("p", &project, &[]).unwrap();
        for (target, call) in [("unity_tests", "RUN_TEST(test_a);"), ("unity_tests2", "RUN_TEST(test_b);")] {
            assert!(String::from_utf8_lossy(&files[&format!("support/{target}_runner.c")]).contains(call));
        }
    }
}
