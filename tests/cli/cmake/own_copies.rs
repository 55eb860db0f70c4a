//! The ways in which a project gets its framework all lead to ours.

use super::projects::*;
use crate::harness::*;
use crate::suite::Case;

/// A way in which a project brings its own copy of a framework.
struct OwnCopy {
    name: &'static str,
    source: &'static str,
    lines: String,
}

impl Case for OwnCopy {
    fn name(&self) -> String {
        self.name.into()
    }
}

fn fetch(name: &str, repository: &str) -> String {
    format!(
        "include(FetchContent)\nFetchContent_Declare({name} GIT_REPOSITORY ${{PROJECT_SOURCE_DIR}}/nowhere/{repository}.git)\nFetchContent_MakeAvailable({name})"
    )
}

fn own_copies() -> [OwnCopy; 6] {
    let vendor = |folder: &str| format!("add_subdirectory({folder})");
    [
        OwnCopy { name: "fetched", source: GOOGLETEST, lines: fetch("googletest", "googletest") },
        OwnCopy { name: "renamed", source: GOOGLETEST, lines: fetch("testing", "googletest") },
        OwnCopy { name: "vendored", source: GOOGLETEST, lines: vendor("lib/copy") },
        OwnCopy { name: "absent", source: GOOGLETEST, lines: vendor("not_checked_out/googletest") },
        OwnCopy { name: "fetched_catch2", source: CATCH2, lines: fetch("Catch2", "Catch2") },
        OwnCopy { name: "vendored_catch2", source: CATCH2, lines: vendor("lib/other") },
    ]
}

#[test(for_each = own_copies())]
fn a_fetched_or_vendored_framework_is_ours(copy: &OwnCopy) {
    let after = if copy.source == CATCH2 {
        "target_link_libraries(t Catch2::Catch2WithMain)\ninclude(Catch)\ncatch_discover_tests(t)"
    } else {
        "target_link_libraries(t gtest_main GTest::gmock)\ntarget_compile_options(gtest PRIVATE -w)\ninclude(GoogleTest)\ngtest_discover_tests(t DISCOVERY_TIMEOUT 120)"
    };
    project(copy.source, &format!("{}\ninclude_directories(lib/copy/include)", copy.lines), after)
        .with("lib/copy/CMakeLists.txt", "project(googletest-distribution)\nmessage(FATAL_ERROR)")
        .with("lib/copy/include/gtest/gtest.h", "#error")
        .with("lib/other/CMakeLists.txt", "project(Catch2\n)\nmessage(FATAL_ERROR)")
        .redgreen(&["cmake", "-B", "build"])
        .exits(0)
        .prints(" 0 tests failed out of 1\n");
}

#[test]
fn a_projects_own_dependency_provider_works_beside_ours() {
    let provider = "macro(give method name)\n  if(\"${name}\" STREQUAL Widget)\n    set(Widget_FOUND TRUE)\n  endif()\nendmacro()\n\
        cmake_language(SET_DEPENDENCY_PROVIDER give SUPPORTED_METHODS FIND_PACKAGE)";
    let before = format!("find_package(Widget REQUIRED)\n{}", fetch("testing", "googletest"));
    project(GOOGLETEST, &before, "target_link_libraries(t gtest_main)\nadd_test(NAME t COMMAND t)")
        .with("provider.cmake", provider)
        .redgreen(&["cmake", "-B", "build", "-DCMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake"])
        .exits(0)
        .prints(" 0 tests failed out of 1\n");
}

/// Configuring shows that the targets and commands exist.
#[test(for_each = requests())]
fn doctest_and_unity_have_their_usual_targets(request: &Request) {
    let source = if request.language == "C" { "t.c" } else { "t.cc" };
    let lists = format!(
        "cmake_minimum_required(VERSION 3.16)\nproject(p {})\nadd_executable(t {source})\n{}\n",
        request.language, request.lines
    );
    let folder = Folder::new()
        .with(source, "")
        .with("CMakeLists.txt", lists)
        .with("copy/doctest/CMakeLists.txt", "project(doctest VERSION ${ver})\nmessage(FATAL_ERROR)")
        .with("copy/doctest/scripts/version.txt", "")
        .with(
            "own/unity/CMakeLists.txt",
            "project(unity C)\nadd_library(own::unity INTERFACE IMPORTED GLOBAL)",
        )
        .with(
            "own/doctest/CMakeLists.txt",
            "project(doctest C)\nadd_library(own::doctest INTERFACE IMPORTED GLOBAL)",
        )
        .with("own/doctest.cmake", "add_library(own::module INTERFACE IMPORTED)");
    for name in ["empty/doctest", "empty/Unity"] {
        std::fs::create_dir_all(folder.path().join(name)).unwrap();
    }
    let toolchain = folder.redgreen(&["cmake", "--print-toolchain"]).exits(0).stdout;
    folder.run("cmake", &["--toolchain", toolchain.trim(), "-B", "build"]).exits(0);
}

/// The lines with which a project in one language asks for doctest or Unity.
struct Request {
    name: &'static str,
    language: &'static str,
    lines: String,
}

impl Case for Request {
    fn name(&self) -> String {
        self.name.into()
    }
}

fn requests() -> [Request; 6] {
    let require = |targets: &str| {
        format!(
            "foreach(name {targets})\n  get_target_property(type ${{name}} TYPE)\n  target_link_libraries(t ${{name}})\nendforeach()\n"
        )
    };
    let doctest = require("doctest doctest_with_main doctest::doctest doctest::doctest_with_main");
    let unity = require("unity unity::framework");
    let discover = "doctest_discover_tests(t)";
    [
        Request {
            name: "found",
            language: "CXX",
            lines: format!(
                "find_package(doctest 2.4 REQUIRED)\nfind_package(Unity REQUIRED)\n{}\
                 include(doctest)\ninclude(${{doctest_DIR}}/doctest.cmake)\n{discover}",
                require("doctest::doctest unity::framework unity::unity")
            ),
        },
        Request {
            name: "fetched",
            language: "CXX",
            lines: format!(
                "{}\n{}\n{doctest}{unity}include(${{doctest_SOURCE_DIR}}/scripts/cmake/doctest.cmake)\n{discover}\n\
                 enable_language(C)\nadd_library(by_hand ${{tester_SOURCE_DIR}}/src/unity.c)",
                fetch("doctest", "doctest"),
                fetch("tester", "Unity")
            ),
        },
        Request {
            name: "vendored",
            language: "CXX",
            lines: format!(
                "add_subdirectory(copy/doctest)\n{doctest}\
                 include(${{DOCTEST_CMAKE_HELPER}})\n{discover}"
            ),
        },
        Request {
            name: "absent",
            language: "C",
            lines: format!(
                "add_subdirectory(absent/Unity)\n{unity}write_basic_package_version_file(v.cmake VERSION 1 COMPATIBILITY ExactVersion)"
            ),
        },
        Request {
            name: "empty_submodules",
            language: "CXX",
            lines: format!(
                "add_subdirectory(empty/doctest)\ninclude(${{PROJECT_SOURCE_DIR}}/empty/doctest/scripts/cmake/doctest.cmake)\n\
                 include(doctest)\n{discover}\ninclude(FetchContent)\nFetchContent_GetProperties(doctest)\n\
                 add_library(by_hand empty/Unity/src/unity.c empty/Unity/src/unity.h)"
            ),
        },
        Request {
            name: "namesakes",
            language: "C",
            lines: format!(
                "add_subdirectory(own/unity)\nadd_subdirectory(own/doctest)\n\
                 list(APPEND CMAKE_MODULE_PATH ${{PROJECT_SOURCE_DIR}}/own)\ninclude(doctest)\n{}",
                require("own::unity own::doctest own::module")
            ),
        },
    ]
}

#[test]
fn an_external_project_that_fails_gets_the_way_round() {
    let before = "include(ExternalProject)\nExternalProject_Add(googletest DOWNLOAD_COMMAND ${CMAKE_COMMAND} -E false)";
    project(GOOGLETEST, before, "add_dependencies(t googletest)")
        .redgreen(&["cmake", "-B", "build"])
        .exits(3)
        .warns("ExternalProject downloads and builds googletest by itself")
        .warns("try `redgreen run .`");
}
