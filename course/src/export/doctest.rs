//! An export's doctest, which is one header that one source of each program must implement.

use redgreen_runner::frameworks::Package;
use redgreen_runner::{Framework, Scan};

use super::output::Output;
use super::targets::TestProgram;

/// The header by the name that it has in a project with its own copy.
const SHORT_HEADER: &str = "doctest.h";
const SHORT_HEADER_FOLDER: &str = "support/doctest-short-name";
const IMPLEMENT: &str = "DOCTEST_CONFIG_IMPLEMENT";
const IMPLEMENT_WITH_MAIN: &str = "DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN";

pub(super) fn find_or_download(package: &Package) -> String {
    let Package { repository, tag, .. } = package;
    format!(
        r#"
find_package(doctest CONFIG QUIET)
if(doctest_FOUND)
  include("${{doctest_DIR}}/doctest.cmake")
else()
  include(FetchContent)
  FetchContent_Declare(doctest GIT_REPOSITORY {repository} GIT_TAG {tag})
  FetchContent_MakeAvailable(doctest)
  include("${{doctest_SOURCE_DIR}}/scripts/cmake/doctest.cmake")
endif()
"#
    )
}

/// Whether the project defines the macro `name` for one of the sources of `program`.
fn defines(output: &Output<'_>, program: &TestProgram<'_>, name: &str) -> bool {
    let mut files = program.sources.iter().flat_map(|source| source.includes.iter().chain([&source.path]));
    let mut settings = output.project.settings.defines.iter();
    settings.any(|define| define.split('=').next() == Some(name))
        || files.any(|path| Scan::of(&output.text(path)).defines.contains(name))
}

/// Gives the program `target` the header by both of its names, and doctest's code and `main` if it lacks them.
pub(super) fn finish(output: &mut Output<'_>, target: &str, program: &TestProgram<'_>) {
    let include = format!("#include <{}>\n", Framework::Doctest.header());
    if output.includes().iter().any(|include| include.name == SHORT_HEADER) {
        output.add_file(&format!("{SHORT_HEADER_FOLDER}/{SHORT_HEADER}"), &include);
        output.lists += &format!("target_include_directories({target} PRIVATE {SHORT_HEADER_FOLDER})\n");
    }
    let is_implemented = defines(output, program, IMPLEMENT);
    let has_main = program.has_main();
    let (path, text) = if defines(output, program, IMPLEMENT_WITH_MAIN) || (is_implemented && has_main) {
        return;
    } else if is_implemented {
        let main = "int main(int argc, char** argv) { return doctest::Context(argc, argv).run(); }";
        ("support/doctest_runner.cc", format!("{include}\n{main}\n"))
    } else if has_main {
        ("support/doctest_code.cc", format!("#define {IMPLEMENT}\n{include}"))
    } else {
        ("support/doctest_main.cc", format!("#define {IMPLEMENT_WITH_MAIN}\n{include}"))
    };
    output.add_file(path, text);
    output.lists += &format!("target_sources({target} PRIVATE {path})\n");
}
