//! A project as a CMake project that builds with real GoogleTest or Catch2.

mod cmake;

use std::collections::BTreeSet;

use redgreen_runner::source::{name_problem, normalise, split_path};
use redgreen_runner::{FileKind, Files, Project, Scan, Spelling, limits};

use crate::ProgramTest;
use cmake::{call, quote};

const CTEST_HEADER: &str = include_str!("ctest.h");
const STUB_HEADERS: [&str; 2] = [
    include_str!("../../../engine/guest/include/redgreen/stub.h"),
    include_str!("../../../engine/guest/include/redgreen/macros/stub.h"),
];
const CATCH_V3_NAMES: &str = "// Leads a header of Catch2 version 3 to version 2.\n#pragma once\n#include <catch2/catch.hpp>\n\n\
    #ifndef CATCH_VERSION_3_NAMES\n#define CATCH_VERSION_3_NAMES\nnamespace Catch {\nusing Detail::Approx;\nnamespace Matchers {\n\
    using Impl::MatcherBase;\ninline auto ContainsSubstring(const std::string& text, CaseSensitive::Choice cased = CaseSensitive::Yes) {\n  \
    return Contains(text, cased);\n}\n}  // namespace Matchers\n}  // namespace Catch\n#endif\n";

const README: &str = "\n\nBuild it, and run its tests:\n\n```sh\ncmake -S . -B build\ncmake --build build\nctest --test-dir build --output-on-failure\n```\n\n\
    CMake uses the test framework that is installed, and downloads it if there is none.\n\
    For coverage, configure with `-DCOVERAGE=ON`, run the tests, and read the counts with `gcov` or `gcovr`.\n";

/// The sources, by the target that each belongs to.
#[derive(Default)]
struct Targets<'a> {
    code: Vec<&'a String>,
    programs: Vec<&'a String>,
    googletest: Vec<&'a String>,
    catch2: Vec<&'a String>,
}

struct Exporter<'a> {
    project: &'a Project,
    /// The folder that all paths start with, which the export leaves out.
    base: String,
    files: Files,
    lists: String,
}

impl Exporter<'_> {
    fn path(&self, path: &str) -> String {
        normalise(path).strip_prefix(&self.base).unwrap_or(path).into()
    }

    fn text(&self, path: &str) -> String {
        String::from_utf8_lossy(&self.project.files[path]).into_owned()
    }

    fn add(&mut self, path: &str, text: impl Into<String>) {
        self.files.insert(path.into(), text.into().into());
    }

    fn library(&mut self, sources: &[&String]) {
        let headers = self
            .project
            .files
            .keys()
            .filter(|path| FileKind::of(path) == FileKind::Header)
            .map(|path| self.path(path));
        let headers: Vec<String> = headers.collect();
        let mut folders = BTreeSet::from([".".to_owned()]);
        for include in self.project.files.keys().flat_map(|path| Scan::of(&self.text(path)).includes) {
            let holders =
                headers.iter().filter_map(|header| header.strip_suffix(&format!("/{}", include.name)));
            folders.extend(holders.map(String::from));
        }
        let scope = if sources.is_empty() { "code INTERFACE" } else { "code PUBLIC" };
        self.lists += "\n# The code under test.\n";
        self.lists += &call(
            "add_library",
            "code",
            sources.iter().map(|path| self.path(path)).chain(sources.is_empty().then(|| "INTERFACE".into())),
        );
        self.lists += &call("target_include_directories", scope, folders);
        self.lists += &call("target_compile_definitions", scope, &self.project.settings.defines);
    }

    fn tests(&mut self, target: &str, sources: &[&String], library: &str) {
        let paths = sources.iter().map(|path| self.path(path));
        self.lists += &format!(
            "\n{}target_link_libraries({target} PRIVATE code {library})\n",
            call("add_executable", target, paths)
        );
        if self.files.keys().any(|path| path == "support/ctest.h") {
            self.lists += &format!("target_include_directories({target} PRIVATE support)\n");
        }
        // A real compiler includes nothing by itself.
        for source in sources {
            let includes = self
                .project
                .implied_frameworks(source)
                .into_iter()
                .map(|family| format!("#include <{}>\n", family.header()));
            self.add(&self.path(source), includes.collect::<String>() + &self.text(source));
        }
    }

    fn has_main(&self, sources: &[&String]) -> bool {
        sources
            .iter()
            .map(|path| self.text(path))
            .any(|text| Scan::of(&text).has_main || Scan::of(&text).defines.contains("CATCH_CONFIG_MAIN"))
    }

    fn googletest(&mut self, sources: &[&String]) {
        if sources.iter().any(|path| self.project.frameworks(path).contains(&Spelling::Ctest)) {
            self.add("support/ctest.h", CTEST_HEADER);
            self.add("support/cmock.h", STUB_HEADERS.join("\n"));
        }
        self.lists += cmake::FIND_GOOGLETEST;
        self.tests(
            "unit_tests",
            sources,
            if self.has_main(sources) { "GTest::gmock" } else { "GTest::gmock_main" },
        );
        self.lists += "gtest_discover_tests(unit_tests WORKING_DIRECTORY \"${PROJECT_SOURCE_DIR}\")\n";
    }

    fn catch2(&mut self, sources: &[&String]) {
        let includes = self
            .project
            .files
            .keys()
            .flat_map(|path| Scan::of(&self.text(path)).includes)
            .map(|include| include.name);
        let includes: BTreeSet<String> =
            includes.filter(|name| Spelling::of_header(name) == Some(Spelling::Catch2)).collect();
        let is_v3 = |name: &String| split_path(name).1 != "catch.hpp";
        let only_v3 = includes.iter().any(is_v3)
            && includes.iter().all(|name| name.starts_with("catch2/") && is_v3(name));
        for name in includes.iter().filter(|name| *name != "catch2/catch.hpp" && name_problem(name).is_none())
        {
            self.add(
                &format!("support/catch2-v2/{name}"),
                if is_v3(name) { CATCH_V3_NAMES } else { "#include <catch2/catch.hpp>\n" },
            );
        }
        let main = (!self.has_main(sources)).then_some("support/catch_main.cc");
        main.inspect(|path| self.add(path, "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n"));
        self.lists += if only_v3 { cmake::FIND_CATCH2_V3 } else { cmake::FIND_CATCH2 };
        self.tests("catch_tests", sources, "Catch2::Catch2");
        let for_v2 = format!(
            "target_include_directories(catch_tests PRIVATE support/catch2-v2)\n{}",
            call("target_sources", "catch_tests PRIVATE", main)
        );
        self.lists += &match only_v3 {
            true => format!(
                "if(Catch2_VERSION_MAJOR EQUAL 2)\n  {}\nelse()\n  target_link_libraries(catch_tests PRIVATE Catch2::Catch2WithMain)\nendif()\n",
                for_v2.trim().replace('\n', "\n  ")
            ),
            false => for_v2,
        };
        self.lists += "catch_discover_tests(catch_tests WORKING_DIRECTORY \"${PROJECT_SOURCE_DIR}\")\n";
    }

    fn programs(&mut self, sources: &[&String], tests: &[ProgramTest]) {
        for (index, source) in sources.iter().enumerate() {
            let target = if index == 0 { "program".into() } else { format!("program{}", index + 1) };
            self.lists += &format!(
                "\n{}target_link_libraries({target} PRIVATE code)\n",
                call("add_executable", &target, [self.path(source)])
            );
        }
        for (number, test) in (1..).zip(tests) {
            let stem = format!("program_tests/{number}");
            self.add(&format!("{stem}.txt"), &test.stdin);
            self.add(
                &format!("{stem}.cmake"),
                cmake::program_test_script(test, &format!("{stem}.txt"), limits::TEST_SECONDS),
            );
            self.lists += &format!(
                "add_test(NAME {} WORKING_DIRECTORY \"${{PROJECT_SOURCE_DIR}}\"\n  COMMAND \"${{CMAKE_COMMAND}}\" \"-DPROGRAM=$<TARGET_FILE:program>\" -P {stem}.cmake)\n",
                quote(&test.name),
            );
        }
    }
}

/// The longest folder, with its last `/`, that holds all of `paths`.
fn common_folder(mut paths: impl Iterator<Item = String>) -> String {
    let first = split_path(&paths.next().unwrap_or_default()).0.to_owned();
    paths.fold(first, |mut folder, path| {
        while !path.starts_with(&folder) {
            folder = split_path(folder.trim_end_matches('/')).0.into();
        }
        folder
    })
}

/// The files of a CMake project called `name`, or why there can be none.
pub fn export(name: &str, project: &Project, program_tests: &[ProgramTest]) -> Result<Files, String> {
    let name: String = name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
    let base = common_folder(project.files.keys().map(|path| normalise(path)));
    let mut exporter = Exporter { project, base, files: Files::new(), lists: String::new() };
    for (path, content) in &project.files {
        let path = exporter.path(path);
        if let Some(problem) = name_problem(&path) {
            return Err(format!("cannot export {path}: {problem}"));
        }
        // A copy of Catch2 leads to the one that CMake finds, and must not lead to itself.
        let directive =
            if format!("/{path}").ends_with("/catch2/catch.hpp") { "include_next" } else { "include" };
        let forward =
            Project::is_copy_of_catch2(&path).then(|| format!("#{directive} <catch2/catch.hpp>\n").into());
        exporter.files.insert(path, forward.unwrap_or(content.clone()));
    }
    let mut targets = Targets::default();
    for path in &project.sources {
        let frameworks = project.frameworks(path);
        let is_application = Scan::of(&exporter.text(path)).has_main;
        match (frameworks.is_empty(), frameworks.contains(&Spelling::Catch2)) {
            (true, _) if is_application => &mut targets.programs,
            (true, _) => &mut targets.code,
            (_, true) => &mut targets.catch2,
            _ => &mut targets.googletest,
        }
        .push(path);
    }
    let has_c = project.sources.iter().any(|path| FileKind::of(path) == FileKind::C);
    exporter.lists = format!(
        "cmake_minimum_required(VERSION 3.20)\nproject(\"{name}\" LANGUAGES {}CXX)\n\nset(CMAKE_CXX_STANDARD {})\nset(CMAKE_CXX_STANDARD_REQUIRED ON)\n{}enable_testing()\n{}",
        if has_c { "C " } else { "" },
        project.settings.standard as u8,
        if has_c { "set(CMAKE_C_STANDARD 11)\n" } else { "" },
        cmake::COVERAGE,
    );
    exporter.library(&targets.code);
    exporter.programs(&targets.programs, program_tests);
    if !targets.googletest.is_empty() {
        exporter.googletest(&targets.googletest);
    }
    if !targets.catch2.is_empty() {
        exporter.catch2(&targets.catch2);
    }
    // The project's own files of these names are kept beside ours.
    for (path, text) in [("CMakeLists.txt", exporter.lists), ("README.md", format!("# {name}{README}"))] {
        let own = exporter.files.insert(path.into(), text.into());
        exporter.files.extend(own.map(|own| (format!("original-{path}"), own)));
    }
    Ok(exporter.files)
}
