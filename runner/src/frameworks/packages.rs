//! The frameworks as they are downloaded, and as CMake knows them.

/// A framework as it is downloaded, and as CMake knows it.
#[derive(Debug, PartialEq, Eq)]
pub struct Package {
    /// The name of its repository, in lower case.
    pub id: &'static str,
    /// The name in its `project()`.
    pub project: &'static str,
    /// The projects inside that, whose `_SOURCE_DIR` users refer to.
    pub subprojects: &'static [&'static str],
    /// The version that we claim to be.
    pub version: &'static str,
    /// What projects call its folder, or its download, in lower case.
    pub folder_names: &'static [&'static str],
    /// A folder with such a name is a copy of it if it holds one of these.
    pub marker_files: &'static [&'static str],
    /// Its own sources, which projects compile beside theirs. The runtime stands in for them.
    pub sources: &'static [&'static str],
    /// Its names in `find_package`. The first is also the namespace of its targets.
    pub find_names: &'static [&'static str],
    /// Its targets, without that namespace.
    pub targets: &'static [&'static str],
    /// The target that an exported program links if it has a `main`.
    pub library: &'static str,
    /// The one that it links otherwise.
    pub library_with_main: &'static str,
    /// Where an exported project downloads it.
    pub repository: &'static str,
    /// The release that it downloads.
    pub tag: &'static str,
    /// The options that it turns on for that download.
    pub options: &'static [&'static str],
    /// The name of an exported test program.
    pub program: &'static str,
    /// How CTest learns of its tests.
    pub discovery: Discovery,
}

/// The CMake module that lists a program's tests.
#[derive(Debug, PartialEq, Eq)]
pub struct Discovery {
    /// As in `include(GoogleTest)`.
    pub module: &'static str,
    /// The command that it defines.
    pub command: &'static str,
    /// Our script in `cli/cmake`, unless CMake itself has the module.
    pub script: Option<&'static str>,
    /// Where upstream keeps that. The first is on the module path.
    pub paths: &'static [&'static str],
}

impl Package {
    /// One of its targets, with its namespace.
    pub fn target(&self, name: &str) -> String {
        format!("{}::{name}", self.find_names[0])
    }
}

pub(super) const GOOGLETEST: Package = Package {
    id: "googletest",
    project: "googletest-distribution",
    subprojects: &["gtest", "gmock"],
    version: "1.17.0",
    folder_names: &["googletest", "googletest-distribution", "googlemock", "gtest", "gmock"],
    marker_files: &["gtest.h", "gmock.h"],
    sources: &["gtest-all.cc", "gmock-all.cc", "gmock-gtest-all.cc", "gtest_main.cc", "gmock_main.cc"],
    find_names: &["GTest", "GMock"],
    targets: &["gtest", "gtest_main", "gmock", "gmock_main"],
    library: "gmock",
    library_with_main: "gmock_main",
    repository: "https://github.com/google/googletest.git",
    tag: "v1.14.0",
    options: &["gtest_force_shared_crt"],
    program: "unit_tests",
    discovery: Discovery { module: "GoogleTest", command: "gtest_discover_tests", script: None, paths: &[] },
};

pub(super) const CATCH2: Package = Package {
    id: "catch2",
    project: "Catch2",
    subprojects: &[],
    version: "3.7.1",
    folder_names: &["catch2", "catch"],
    marker_files: &["catch_test_macros.hpp", "catch_reporter_tap.hpp"],
    sources: &["catch_amalgamated.cpp"],
    find_names: &["Catch2"],
    targets: &["Catch2", "Catch2WithMain"],
    library: "Catch2",
    library_with_main: "Catch2WithMain",
    repository: "https://github.com/catchorg/Catch2.git",
    tag: "v3.7.1",
    options: &[],
    program: "catch_tests",
    discovery: Discovery {
        module: "Catch",
        command: "catch_discover_tests",
        script: Some("catch-discover.cmake"),
        paths: &[
            "extras/Catch.cmake",
            "extras/ParseAndAddCatchTests.cmake",
            "contrib/Catch.cmake",
            "contrib/ParseAndAddCatchTests.cmake",
        ],
    },
};

pub(super) const DOCTEST: Package = Package {
    id: "doctest",
    project: "doctest",
    subprojects: &[],
    version: "2.4.12",
    folder_names: &["doctest"],
    marker_files: &["doctest_fwd.h"],
    sources: &[],
    find_names: &["doctest"],
    targets: &["doctest", "doctest_with_main"],
    library: "doctest",
    library_with_main: "doctest_with_main",
    repository: "https://github.com/doctest/doctest.git",
    tag: "v2.4.12",
    options: &[],
    program: "doctest_tests",
    discovery: Discovery { module: "doctest", command: "doctest_discover_tests", script: None, paths: &[] },
};

pub(super) const UNITY: Package = Package {
    id: "unity",
    project: "unity",
    subprojects: &[],
    version: "2.6.1",
    folder_names: &["unity"],
    marker_files: &["unity_internals.h"],
    sources: &["unity.c", "unity_fixture.c", "unity_memory.c"],
    find_names: &["unity"],
    targets: &["framework"],
    library: "framework",
    library_with_main: "framework",
    repository: "https://github.com/ThrowTheSwitch/Unity.git",
    tag: "v2.6.1",
    options: &[],
    program: "unity_tests",
    discovery: Discovery { module: "CTest", command: "add_test", script: None, paths: &[] },
};
