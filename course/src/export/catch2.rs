//! Catch2 has two versions in use. An export builds with version 2, and with version 3 too if it can.

use std::collections::BTreeSet;

use redgreen_runner::Framework;
use redgreen_runner::frameworks::Package;
use redgreen_runner::source::{name_problem, split_path};

use super::output::Output;

const VERSION_2_HEADER: &str = "catch2/catch.hpp";
const VERSION_2_TAG: &str = "v2.13.10";
/// The folder that leads the names in the tests' `#include`s to version 2's header.
const VERSION_2_SUPPORT: &str = "support/catch2-v2";
const VERSION_3_NAMES: &str = include_str!("catch_v3.h");
const MAIN: &str = "support/catch_main.cc";

pub(super) struct Catch2 {
    package: &'static Package,
    /// Whether version 3 has every header that the project includes.
    suits_version_3: bool,
}

fn is_of_version_3(header: &str) -> bool {
    split_path(header).1 != split_path(VERSION_2_HEADER).1
}

/// The text of a project's own copy of Catch2, which leads to the one that CMake finds, and not to itself.
pub(super) fn forwarding_header(path: &str) -> String {
    let has_the_same_name = format!("/{path}").ends_with(&format!("/{VERSION_2_HEADER}"));
    let directive = if has_the_same_name { "include_next" } else { "include" };
    format!("#{directive} <{VERSION_2_HEADER}>\n")
}

impl Catch2 {
    /// Adds the headers for version 2. None if `package` is another.
    pub(super) fn prepare(output: &mut Output<'_>, package: &'static Package) -> Option<Self> {
        if package != Framework::Catch2.entry().package {
            return None;
        }
        let mut headers: BTreeSet<String> =
            output.includes().into_iter().map(|include| include.name).collect();
        headers.retain(|name| Framework::of_header(name) == Some(Framework::Catch2));
        for name in headers.iter().filter(|name| *name != VERSION_2_HEADER && name_problem(name).is_none()) {
            let target = if is_of_version_3(name) { "catch_v3.h" } else { VERSION_2_HEADER };
            output.add_file(&format!("{VERSION_2_SUPPORT}/{name}"), format!("#include <{target}>\n"));
        }
        if headers.iter().any(|name| is_of_version_3(name)) {
            output.add_file(&format!("{VERSION_2_SUPPORT}/catch_v3.h"), VERSION_3_NAMES);
        }
        let suits_version_3 = !headers.is_empty()
            && headers.iter().all(|name| name.starts_with("catch2/") && is_of_version_3(name));
        Some(Self { package, suits_version_3 })
    }

    pub(super) fn find_or_download(&self) -> String {
        if self.suits_version_3 {
            return format!("\nfind_package(Catch2 QUIET)\n{}", self.download(self.package.tag, "extras"));
        }
        format!(
            "\n# Version 2 has one header. The headers in support/ lead the names that the tests use to it.\n\
             find_package(Catch2 2 QUIET)\n{}",
            self.download(VERSION_2_TAG, "contrib")
        )
    }

    fn download(&self, tag: &str, module_folder: &str) -> String {
        let repository = self.package.repository;
        format!(
            r#"if(NOT Catch2_FOUND)
  include(FetchContent)
  FetchContent_Declare(Catch2 GIT_REPOSITORY {repository} GIT_TAG {tag})
  FetchContent_MakeAvailable(Catch2)
  list(APPEND CMAKE_MODULE_PATH "${{catch2_SOURCE_DIR}}/{module_folder}")
endif()
include(Catch)
"#
        )
    }

    /// Gives the program `target` its headers, and a `main` if it has none.
    pub(super) fn finish(&self, output: &mut Output<'_>, target: &str, has_main: bool) {
        let mut for_version_2 =
            vec![format!("target_include_directories({target} PRIVATE {VERSION_2_SUPPORT})")];
        if !has_main {
            output.add_file(MAIN, format!("#define CATCH_CONFIG_MAIN\n#include <{VERSION_2_HEADER}>\n"));
            for_version_2.push(format!("target_sources({target} PRIVATE {MAIN})"));
        }
        if !self.suits_version_3 {
            output.lists += &(for_version_2.join("\n") + "\n");
            return;
        }
        let with_main = self.package.target_with_main();
        output.lists += &format!("if(Catch2_VERSION_MAJOR EQUAL 2)\n  {}\n", for_version_2.join("\n  "));
        output.lists += &format!("else()\n  target_link_libraries({target} PRIVATE {with_main})\nendif()\n");
    }
}
