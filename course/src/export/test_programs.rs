//! The targets of the unit tests.

use redgreen_runner::Framework;
use redgreen_runner::frameworks::{Package, packages};

use super::catch2::Catch2;
use super::data::test_folder;
use super::doctest;
use super::output::{Output, numbered};
use super::targets::{Targets, TestProgram};

const CTEST_HEADER: &str = include_str!("ctest.h");
const STUB_HEADERS: [&str; 2] = [
    include_str!("../../../engine/guest/include/redgreen/stub.h"),
    include_str!("../../../engine/guest/include/redgreen/macros/stub.h"),
];

pub(super) fn write(output: &mut Output<'_>, targets: &Targets<'_>) {
    if targets.tests.is_empty() {
        return;
    }
    let beside_mains = applications_as_libraries(output, &targets.applications);
    let folder = test_folder(output);
    for package in packages() {
        let programs = Vec::from_iter(targets.tests.iter().filter(|program| program.package == package));
        if programs.is_empty() {
            continue;
        }
        let catch2 = Catch2::prepare(output, package);
        let is_doctest = package == Framework::Doctest.entry().package;
        output.lists += &match &catch2 {
            Some(catch2) => catch2.find_or_download(),
            None if is_doctest => doctest::find_or_download(package),
            None => find_or_download(package),
        };
        for (index, program) in programs.into_iter().enumerate() {
            let target = numbered(package.program, index);
            let needs_main = !program.has_main() && catch2.is_none();
            let library =
                if needs_main { package.target_with_main() } else { package.target(package.library) };
            executable(output, &target, program, &library);
            output.call("target_link_libraries", &format!("{target} PRIVATE"), &beside_mains);
            if program.uses(Framework::Ctest) {
                output.add_file("support/ctest.h", CTEST_HEADER);
                output.add_file("support/cmock.h", STUB_HEADERS.join("\n"));
                output.lists += &format!("target_include_directories({target} PRIVATE support)\n");
            }
            if let Some(catch2) = &catch2 {
                catch2.finish(output, &target, program.has_main());
            }
            if is_doctest {
                doctest::finish(output, &target, program);
            }
            if let Some(discovery) = &package.discovery {
                output.lists += &format!("{}({target} WORKING_DIRECTORY \"{folder}\")\n", discovery.command);
            }
        }
    }
}

fn find_or_download(package: &Package) -> String {
    let Package { id, repository, tag, .. } = package;
    let mut text = format!("\nfind_package({} CONFIG QUIET)\n", package.find_names[0]);
    text += &format!("if(NOT TARGET {})\n  include(FetchContent)\n", package.target_with_main());
    for option in package.options {
        text += &format!("  set({option} ON CACHE BOOL \"\" FORCE)\n");
    }
    text += &format!("  FetchContent_Declare({id} GIT_REPOSITORY {repository} GIT_TAG {tag})\n");
    text += &format!("  FetchContent_MakeAvailable({id})\nendif()\n");
    if let Some(discovery) = &package.discovery {
        text += &format!("include({})\n", discovery.module);
    }
    text
}

fn executable(output: &mut Output<'_>, target: &str, program: &TestProgram<'_>, library: &str) {
    let sources = Vec::from_iter(program.sources.iter().map(|source| source.path.as_str()));
    output.lists += "\n";
    output.call("add_executable", target, output.paths(&sources));
    output.lists += &format!("target_link_libraries({target} PRIVATE code {library})\n");
    // A real compiler includes nothing by itself.
    for source in sources {
        let implied = output.project.implied_frameworks(source).into_iter();
        let includes: String =
            implied.map(|framework| format!("#include <{}>\n", framework.header())).collect();
        output.add_file(&output.path(source), includes + &output.text(source));
    }
}

/// Makes what is beside each application's `main` available to the tests that need it. Gives the targets.
fn applications_as_libraries(output: &mut Output<'_>, sources: &[&str]) -> Vec<String> {
    let mut targets = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        let target = numbered("beside_main", index);
        output.lists += "\n";
        output.call("add_library", &format!("{target} STATIC"), [output.path(source)]);
        output.lists += &format!("target_compile_definitions({target} PRIVATE main=main_of_{target})\n");
        output.lists += &format!("target_link_libraries({target} PRIVATE code)\n");
        targets.push(target);
    }
    targets
}
