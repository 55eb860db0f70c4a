//! The targets of the unit tests.

use redgreen_runner::Framework;
use redgreen_runner::frameworks::{Package, packages};
use redgreen_runner::layout::SourceFacts;

use super::catch2::Catch2;
use super::cmake::quote;
use super::data::test_folder;
use super::linking::wrap_options;
use super::output::{HEADERS_TARGET, Output, numbered};
use super::targets::{Targets, TestProgram};
use super::{doctest, unity};

const CTEST_HEADER: &str = include_str!("ctest.h");
const STUB_HEADERS: [&str; 2] = [
    include_str!("../../../engine/guest/include/redgreen/stub.h"),
    include_str!("../../../engine/guest/include/redgreen/macros/stub.h"),
];

/// The real framework with which an export builds a program.
enum Upstream {
    GoogleTest,
    Catch2(Catch2),
    Doctest,
    Unity,
}

/// What the test programs have in common.
struct Shared<'a> {
    targets: &'a Targets<'a>,
    /// The libraries with what is beside a `main`.
    beside_mains: Vec<String>,
    /// Where they run, as CMake spells it.
    folder: &'static str,
}

pub(super) fn write(output: &mut Output<'_>, targets: &Targets<'_>) {
    if targets.tests.is_empty() {
        return;
    }
    if targets.uses(Framework::Unity) || targets.tests.iter().any(|program| !program.links_code) {
        output.lists += &format!(
            "\n# The code's folders and definitions, without its objects.\n\
             add_library({HEADERS_TARGET} INTERFACE)\ntarget_link_libraries({HEADERS_TARGET} INTERFACE code)\n"
        );
    }
    let shared =
        Shared { targets, beside_mains: as_libraries(output, &targets.lenders), folder: test_folder(output) };
    for package in packages() {
        let programs =
            Vec::from_iter(targets.tests.iter().filter(|program| program.package == Some(package)));
        if programs.is_empty() {
            continue;
        }
        let upstream = Upstream::add(output, package);
        for (index, program) in programs.into_iter().enumerate() {
            let target = numbered(package.program, index);
            upstream.add_program(output, &shared, package, &target, program);
            match &package.discovery {
                Some(discovery) => {
                    output.lists +=
                        &format!("{}({target} WORKING_DIRECTORY \"{}\")\n", discovery.command, shared.folder);
                }
                None => shared.add_as_one_test(output, &target, program),
            }
        }
    }
    for (index, program) in targets.tests.iter().filter(|program| program.package.is_none()).enumerate() {
        let target = numbered("program", targets.applications.len() + index);
        shared.add_executable(output, &target, &output.paths(&program.sources), program, None);
        shared.add_as_one_test(output, &target, program);
    }
}

impl Upstream {
    /// Has CMake find or download `package`.
    fn add(output: &mut Output<'_>, package: &'static Package) -> Self {
        if let Some(catch2) = Catch2::prepare(output, package) {
            output.lists += &catch2.find_or_download();
            Self::Catch2(catch2)
        } else if package == Framework::Doctest.entry().package {
            output.lists += &doctest::find_or_download(package);
            Self::Doctest
        } else if package == Framework::Unity.entry().package {
            unity::download(output, package);
            Self::Unity
        } else {
            output.lists += &find_or_download(package);
            Self::GoogleTest
        }
    }

    fn add_program(
        &self,
        output: &mut Output<'_>,
        shared: &Shared<'_>,
        package: &Package,
        target: &str,
        program: &TestProgram<'_>,
    ) {
        let (paths, library) = match self {
            Self::Unity => (unity::sources(output, target, program), unity::TARGET.into()),
            Self::GoogleTest if !program.has_main() => {
                (output.paths(&program.sources), package.target_with_main())
            }
            _ => (output.paths(&program.sources), package.target(package.library)),
        };
        shared.add_executable(output, target, &paths, program, Some(library));
        if program.uses(Framework::Ctest) {
            output.add_file("support/ctest.h", CTEST_HEADER);
            output.add_file("support/cmock.h", STUB_HEADERS.join("\n"));
            output.lists += &format!("target_include_directories({target} PRIVATE support)\n");
        }
        match self {
            Self::GoogleTest => {}
            Self::Catch2(catch2) => catch2.finish(output, target, program.has_main()),
            Self::Doctest => doctest::finish(output, target, program),
            Self::Unity => unity::finish(output, target, program),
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

impl Shared<'_> {
    fn add_executable(
        &self,
        output: &mut Output<'_>,
        target: &str,
        paths: &[String],
        program: &TestProgram<'_>,
        framework: Option<String>,
    ) {
        let head = format!("{target} PRIVATE");
        let mut linked = program.sources.clone();
        let mut code = HEADERS_TARGET;
        if program.links_code {
            linked.extend(&self.targets.code);
            code = "code";
        }
        output.lists += "\n";
        output.call("add_executable", target, paths);
        let framework = framework.map(|name| format!(" {name}")).unwrap_or_default();
        output.lists += &format!("target_link_libraries({head} {code}{framework})\n");
        output.call("target_link_libraries", &head, &self.beside_mains);
        output.call("target_link_options", &head, wrap_options(&output.project.settings, &linked));
        // A real compiler includes nothing by itself.
        for SourceFacts { path, .. } in &program.sources {
            let implied = output.project.implied_frameworks(path).into_iter();
            let includes: String =
                implied.map(|framework| format!("#include <{}>\n", framework.header())).collect();
            if !includes.is_empty() {
                output.add_file(&output.path(path), includes + &output.text(path));
            }
        }
    }

    /// The test is named after the source with the program's `main`, or else with its tests.
    fn add_as_one_test(&self, output: &mut Output<'_>, target: &str, program: &TestProgram<'_>) {
        let main = program.sources.iter().find(|source| source.outline.has_main);
        let named = main.or(program.sources.iter().find(|source| source.is_for_tests()));
        let name = named.map_or(target.into(), |source| quote(&output.path(&source.path)));
        output.lists +=
            &format!("add_test(NAME {name} COMMAND {target} WORKING_DIRECTORY \"{}\")\n", self.folder);
    }
}

/// Makes what is beside each `main` available to the tests that need it. Gives the targets.
fn as_libraries(output: &mut Output<'_>, sources: &[&SourceFacts]) -> Vec<String> {
    let mut targets = Vec::new();
    for (index, source) in sources.iter().enumerate() {
        let target = numbered("beside_main", index);
        output.lists += "\n";
        output.call("add_library", &format!("{target} STATIC"), [output.path(&source.path)]);
        output.lists += &format!("target_compile_definitions({target} PRIVATE main=main_of_{target})\n");
        output.lists += &format!("target_link_libraries({target} PRIVATE code)\n");
        targets.push(target);
    }
    targets
}
