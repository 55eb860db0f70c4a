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
    /// The language in its `project()`.
    pub language: &'static str,
    /// A file that tells its CMake project from another of the same name. With none, a project's copy is built as it
    /// is, and only its sources and headers give way.
    pub cmake_sign: Option<&'static str>,
    /// What projects call its folder, or its download, in lower case.
    pub folder_names: &'static [&'static str],
    /// A folder with such a name is a copy of it, of which nothing is read, if it holds one of these. There are none
    /// if projects include a copy's headers by any path, and keep their own files beside them.
    pub marker_files: &'static [&'static str],
    /// Such a copy is a checkout, and not just a few files, if it has one of these paths.
    pub checkout_signs: &'static [&'static str],
    /// The folders of a checkout that are not read, such as those with upstream's examples and tests.
    pub side_folders: &'static [&'static str],
    /// Its own sources, which projects compile beside theirs. The runtime stands in for them.
    pub sources: &'static [&'static str],
    /// Where its repository has those that projects name in a target of their own.
    pub source_paths: &'static [&'static str],
    /// Its names in `find_package`. The first is also the namespace of its targets.
    pub find_names: &'static [&'static str],
    /// Its targets, without that namespace.
    pub targets: &'static [&'static str],
    /// Further names of the first, which exist only in that namespace.
    pub aliases: &'static [&'static str],
    /// The target that an exported program links if it has a `main`.
    pub library: &'static str,
    /// The one that it links otherwise. If there is none that is installed, the export writes a `main`.
    pub library_with_main: Option<&'static str>,
    /// Where an exported project downloads it.
    pub repository: &'static str,
    /// The release that it downloads.
    pub tag: &'static str,
    /// The options that it turns on for that download.
    pub options: &'static [&'static str],
    /// The name of an exported test program.
    pub program: &'static str,
    /// How CTest learns of its tests. With none, a program is one test.
    pub discovery: Option<Discovery>,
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
    /// Where upstream keeps that. `find_package` puts the first on the module path.
    pub paths: &'static [&'static str],
    /// Whether it is on the module path from the start. There it would hide a project's module of the same name.
    pub is_always_on_path: bool,
    /// The variable in which upstream gives the first path.
    pub variable: Option<&'static str>,
}

impl Package {
    /// One of its targets, with its namespace.
    pub fn target(&self, name: &str) -> String {
        format!("{}::{name}", self.find_names[0])
    }

    /// The target, with its namespace, that an exported program with no `main` links.
    pub fn target_with_main(&self) -> String {
        self.target(self.library_with_main.unwrap_or(self.library))
    }
}

pub(super) const GOOGLETEST: Package = Package {
    id: "googletest",
    project: "googletest-distribution",
    subprojects: &["gtest", "gmock"],
    version: "1.17.0",
    language: "CXX",
    cmake_sign: Some("CMakeLists.txt"),
    folder_names: &["googletest", "googletest-distribution", "googlemock", "gtest", "gmock"],
    marker_files: &["gtest.h", "gmock.h"],
    checkout_signs: &[],
    side_folders: &[],
    sources: &["gtest-all.cc", "gmock-all.cc", "gmock-gtest-all.cc", "gtest_main.cc", "gmock_main.cc"],
    source_paths: &[],
    find_names: &["GTest", "GMock"],
    targets: &["gtest", "gtest_main", "gmock", "gmock_main"],
    aliases: &[],
    library: "gmock",
    library_with_main: Some("gmock_main"),
    repository: "https://github.com/google/googletest.git",
    tag: "v1.14.0",
    options: &["gtest_force_shared_crt"],
    program: "unit_tests",
    discovery: Some(Discovery {
        module: "GoogleTest",
        command: "gtest_discover_tests",
        script: None,
        paths: &[],
        is_always_on_path: false,
        variable: None,
    }),
};

pub(super) const CATCH2: Package = Package {
    id: "catch2",
    project: "Catch2",
    subprojects: &[],
    version: "3.7.1",
    language: "CXX",
    cmake_sign: Some("CMakeLists.txt"),
    folder_names: &["catch2", "catch"],
    marker_files: &["catch_test_macros.hpp", "catch_reporter_tap.hpp"],
    checkout_signs: &[],
    side_folders: &[],
    sources: &["catch_amalgamated.cpp"],
    source_paths: &[],
    find_names: &["Catch2"],
    targets: &["Catch2", "Catch2WithMain"],
    aliases: &[],
    library: "Catch2",
    library_with_main: Some("Catch2WithMain"),
    repository: "https://github.com/catchorg/Catch2.git",
    tag: "v3.7.1",
    options: &[],
    program: "catch_tests",
    discovery: Some(Discovery {
        module: "Catch",
        command: "catch_discover_tests",
        script: Some("catch-discover.cmake"),
        paths: &[
            "extras/Catch.cmake",
            "extras/ParseAndAddCatchTests.cmake",
            "contrib/Catch.cmake",
            "contrib/ParseAndAddCatchTests.cmake",
        ],
        is_always_on_path: true,
        variable: None,
    }),
};

pub(super) const DOCTEST: Package = Package {
    id: "doctest",
    project: "doctest",
    subprojects: &[],
    version: "2.4.12",
    language: "CXX",
    cmake_sign: Some("scripts/version.txt"),
    folder_names: &["doctest"],
    marker_files: &[],
    checkout_signs: &["doctest/parts/doctest_fwd.h"],
    side_folders: &["doc", "doctest/extensions", "doctest/parts", "examples", "scripts", "tests"],
    sources: &[],
    source_paths: &[],
    find_names: &["doctest"],
    targets: &["doctest", "doctest_with_main"],
    aliases: &[],
    library: "doctest",
    library_with_main: None,
    repository: "https://github.com/doctest/doctest.git",
    tag: "v2.4.12",
    options: &[],
    program: "doctest_tests",
    discovery: Some(Discovery {
        module: "doctest",
        command: "doctest_discover_tests",
        script: Some("doctest-discover.cmake"),
        // The second is where an installation has it, beside doctestConfig.cmake.
        paths: &["scripts/cmake/doctest.cmake", "doctest.cmake"],
        is_always_on_path: false,
        variable: Some("DOCTEST_CMAKE_HELPER"),
    }),
};

pub(super) const UNITY: Package = Package {
    id: "unity",
    project: "unity",
    subprojects: &[],
    version: "2.6.1",
    language: "C",
    cmake_sign: None,
    folder_names: &["unity"],
    marker_files: &[],
    checkout_signs: &[
        "examples/example_1/src/ProductionCode.c",
        "extras/fixture/test/unity_fixture_Test.c",
        "test/testdata/testRunnerGenerator.c",
    ],
    side_folders: &[
        "auto",
        "docs",
        "examples",
        "extras/bdd/test",
        "extras/fixture/test",
        "extras/memory/test",
        "test",
    ],
    sources: &["unity.c", "unity_fixture.c", "unity_memory.c"],
    source_paths: &["src/unity.c", "extras/fixture/src/unity_fixture.c", "extras/memory/src/unity_memory.c"],
    find_names: &["unity", "Unity"],
    targets: &["unity"],
    aliases: &["framework"],
    library: "framework",
    library_with_main: None,
    repository: "https://github.com/ThrowTheSwitch/Unity.git",
    tag: "v2.6.1",
    options: &[],
    program: "unity_tests",
    discovery: None,
};
