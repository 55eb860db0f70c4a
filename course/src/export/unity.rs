//! An export's Unity, and the runners that a native build needs.

use redgreen_runner::frameworks::Package;
use redgreen_runner::layout::SourceFacts;
use redgreen_runner::link::UnityTests;
use redgreen_runner::source::split_path;
use redgreen_runner::{Framework, Scan};

use super::output::{HEADERS_TARGET, Output};
use super::targets::TestProgram;

pub(super) const TARGET: &str = "unity";
const FIXTURE_HEADER: &str = "unity_fixture.h";
const HEADERS: [&str; 4] = ["unity.h", "unity_internals.h", FIXTURE_HEADER, "unity_memory.h"];
/// The folder that leads names such as `unity/unity.h` to the headers.
const LONG_NAMES_FOLDER: &str = "support/unity-long-names";
/// Only upstream's generator reads the arguments in these.
const ARGUMENT_MACROS: [&str; 3] = ["TEST_CASE", "TEST_RANGE", "TEST_MATRIX"];

/// The text of a project's own copy of one of Unity's headers, which leads to the one that CMake downloads.
pub(super) fn forwarding_header(path: &str) -> String {
    let name = split_path(path).1;
    // The only other is an older name of this one.
    format!("#include_next <{}>\n", if HEADERS.contains(&name) { name } else { "unity_memory.h" })
}

/// Adds the target [`TARGET`].
pub(super) fn download(output: &mut Output<'_>, package: &Package) {
    let Package { repository, tag, .. } = package;
    for hook in ["setUp", "tearDown"] {
        output.add_file(&format!("support/unity_{hook}.c"), format!("void {hook}(void) {{}}\n"));
    }
    output.lists += &format!(
        r#"
# Unity is compiled here, and not by its own CMakeLists.txt, so that it has the options that the tests have.
include(FetchContent)
FetchContent_Declare(unity GIT_REPOSITORY {repository} GIT_TAG {tag} SOURCE_SUBDIR none)
FetchContent_MakeAvailable(unity)
# A program takes the empty setUp and tearDown only if it has none of its own.
add_library({TARGET} STATIC "${{unity_SOURCE_DIR}}/src/unity.c" "${{unity_SOURCE_DIR}}/extras/memory/src/unity_memory.c"
  support/unity_setUp.c support/unity_tearDown.c)
set_target_properties({TARGET} PROPERTIES C_STANDARD 11)
target_include_directories({TARGET} SYSTEM PUBLIC
  "${{unity_SOURCE_DIR}}/src" "${{unity_SOURCE_DIR}}/extras/fixture/src" "${{unity_SOURCE_DIR}}/extras/memory/src")
target_compile_definitions({TARGET} PUBLIC UNITY_INCLUDE_DOUBLE= UNITY_SUPPORT_64= UNITY_INCLUDE_PRINT_FORMATTED=)
target_link_libraries({TARGET} PRIVATE {HEADERS_TARGET})
"#
    );
    let mut has_long_names = false;
    for name in HEADERS {
        let long_name = format!("unity/{name}");
        if output.includes().iter().any(|include| include.name == long_name) {
            output.add_file(&format!("{LONG_NAMES_FOLDER}/{long_name}"), format!("#include <{name}>\n"));
            has_long_names = true;
        }
    }
    if has_long_names {
        output.lists += &format!("target_include_directories({TARGET} INTERFACE {LONG_NAMES_FOLDER})\n");
    }
}

fn uses_fixtures(output: &Output<'_>, source: &SourceFacts) -> bool {
    source.includes.iter().chain([&source.path]).any(|path| {
        Scan::of(&output.text(path))
            .includes
            .iter()
            .any(|include| split_path(&include.name).1 == FIXTURE_HEADER)
    })
}

/// The sources of the program `target`, as paths in the export. A runner takes the place of tests that have none.
pub(super) fn sources(output: &mut Output<'_>, target: &str, program: &TestProgram<'_>) -> Vec<String> {
    let mut paths = Vec::from_iter(program.sources.iter().map(|source| output.path(&source.path)));
    let is_tests =
        |source: &&SourceFacts| source.frameworks.contains(&Framework::Unity) && source.is_for_tests();
    if !program.has_main()
        && let Some(index) = program.sources.iter().position(is_tests)
    {
        let extension = paths[index].rsplit('.').next().unwrap_or_default();
        let runner_path = format!("support/{target}_runner.{extension}");
        output.add_file(&runner_path, runner(output, program.sources[index]));
        paths[index] = runner_path;
    }
    paths
}

/// Gives the program `target` the code of fixtures. That has a `setUp` of its own, so no other program may have it.
pub(super) fn finish(output: &mut Output<'_>, target: &str, program: &TestProgram<'_>) {
    if program.sources.iter().any(|source| uses_fixtures(output, source)) {
        output.lists += &format!(
            "target_sources({target} PRIVATE \"${{unity_SOURCE_DIR}}/extras/fixture/src/unity_fixture.c\")\n"
        );
    }
}

/// A source that includes `tests`, and has a `main` which runs them.
fn runner(output: &Output<'_>, tests: &SourceFacts) -> String {
    let path = output.path(&tests.path);
    let start = format!(
        "/* Runs the tests of the file that it includes. Add each new test here. */\n#include \"../{path}\"\n\n"
    );
    let text = output.text(&tests.path);
    if uses_fixtures(output, tests) {
        return start + &main_of_fixtures(tests, &text);
    }
    let mut functions = String::new();
    let mut lines = Vec::new();
    for (name, has_parameters) in test_functions(tests, &text) {
        if has_parameters {
            let refusal = format!("refuse_{}", lines.len());
            functions += &format!(
                "static void {refusal}(void) {{ TEST_FAIL_MESSAGE(\"{name} needs a runner from Unity's generator\"); }}\n\n"
            );
            lines.push(format!("RUN_TEST({refusal});"));
        } else {
            lines.push(format!("RUN_TEST({name});"));
        }
    }
    let has = |hook: &str| tests.outline.defined.contains(hook);
    lines.insert(0, format!("UnityBegin({path:?});"));
    if has("suiteSetUp") {
        lines.insert(0, "suiteSetUp();".into());
    }
    let failures = if has("suiteTearDown") {
        "suiteTearDown(UNITY_END()) || Unity.TestFailures"
    } else {
        "UNITY_END() != 0"
    };
    format!("{start}{functions}int main(void) {{\n  {}\n  return {failures};\n}}\n", lines.join("\n  "))
}

/// The name of each test, and whether it has parameters.
fn test_functions(tests: &SourceFacts, text: &str) -> Vec<(String, bool)> {
    let Some(object) = tests.object() else {
        return Scan::of(text).tests.into_iter().map(|test| (test.name, false)).collect();
    };
    let has_cases = ARGUMENT_MACROS.iter().any(|name| text.contains(name));
    let mut functions = UnityTests::of(&tests.path, object.clone()).functions;
    // With no such macro, a function with parameters only helps the tests.
    functions.retain(|function| !function.has_parameters || (has_cases && !function.is_used));
    functions.into_iter().map(|function| (function.name, function.has_parameters)).collect()
}

fn main_of_fixtures(tests: &SourceFacts, text: &str) -> String {
    let mut cases = String::new();
    for test in Scan::of(text).tests {
        // An `#if` may have turned it off.
        let symbol = format!("TEST_{}_{}_run", test.suite, test.name);
        if tests.object().is_none() || tests.outline.defined.iter().any(|defined| defined.contains(&symbol)) {
            cases += &format!("  RUN_TEST_CASE({}, {});\n", test.suite, test.name);
        }
    }
    format!(
        "static void run_every_case(void) {{\n{cases}}}\n\n\
         int main(int argc, const char* argv[]) {{ return UnityMain(argc, argv, run_every_case) != 0; }}\n"
    )
}
