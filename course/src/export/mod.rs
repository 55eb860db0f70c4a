//! A project as a CMake project that builds with real GoogleTest or Catch2.

mod cmake;
mod portability;

use std::collections::BTreeSet;

use redgreen_runner::source::{name_problem, normalise, split_path};
use redgreen_runner::{FileKind, Files, Project, Scan, Spelling, limits};

use crate::program_test::ProgramTest;
use cmake::{call, quote};
pub use portability::problem_in_ctest;

const CTEST_HEADER: &str = include_str!("ctest.h");
const STUB_HEADERS: [&str; 2] = [
    include_str!("../../../engine/guest/include/redgreen/stub.h"),
    include_str!("../../../engine/guest/include/redgreen/macros/stub.h"),
];
const CATCH_V3_NAMES: &str = include_str!("catch_v3.h");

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
    /// The libraries that have the applications' sources, for tests of the functions beside `main`.
    beside_mains: Vec<String>,
    /// The folder that unit tests run in, as CMake spells it.
    test_folder: &'static str,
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
        // An object library, so that a source which only registers something is linked too.
        self.lists += &call(
            "add_library",
            if sources.is_empty() { "code" } else { "code OBJECT" },
            sources.iter().map(|path| self.path(path)).chain(sources.is_empty().then(|| "INTERFACE".into())),
        );
        self.lists += &call("target_include_directories", scope, folders);
        self.lists += &call("target_compile_definitions", scope, &self.project.settings.defines);
        self.lists += &format!("if(UNIX)\n  target_link_libraries({scope} m)\nendif()\n");
    }

    fn tests(&mut self, target: &str, sources: &[&String], library: &str) {
        let paths = sources.iter().map(|path| self.path(path));
        self.lists += &format!(
            "\n{}target_link_libraries({target} PRIVATE code {library})\n",
            call("add_executable", target, paths)
        );
        self.lists += &call("target_link_libraries", &format!("{target} PRIVATE"), &self.beside_mains);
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
        for (index, sources) in self.split_at_mains(sources).iter().enumerate() {
            let target = numbered("unit_tests", index);
            self.tests(
                &target,
                sources,
                if self.has_main(sources) { "GTest::gmock" } else { "GTest::gmock_main" },
            );
            self.lists +=
                &format!("gtest_discover_tests({target} WORKING_DIRECTORY \"{}\")\n", self.test_folder);
        }
    }

    /// The sources of each test program. With several `main`s, each gets one, and the other tests another.
    fn split_at_mains<'a>(&self, sources: &[&'a String]) -> Vec<Vec<&'a String>> {
        let (mains, others): (Vec<&String>, Vec<&String>) =
            sources.iter().partition(|path| self.has_main(&[path]));
        if mains.len() < 2 {
            return vec![sources.to_vec()];
        }
        let (tests, helpers): (Vec<&String>, Vec<&String>) =
            others.iter().partition(|path| Scan::of(&self.text(path)).defines_tests());
        let programs = mains.into_iter().map(|main| vec![main]).chain((!tests.is_empty()).then_some(tests));
        programs.map(|own| [own, helpers.clone()].concat()).collect()
    }

    /// Makes what is beside each application's `main` available to the tests that need it.
    fn applications_as_libraries(&mut self, sources: &[&String]) {
        for (index, source) in sources.iter().enumerate() {
            let target = numbered("beside_main", index);
            self.lists += &format!(
                "\n{}target_compile_definitions({target} PRIVATE main=main_of_{target})\ntarget_link_libraries({target} PRIVATE code)\n",
                call("add_library", &format!("{target} STATIC"), [self.path(source)])
            );
            self.beside_mains.push(target);
        }
    }

    /// In the sandbox `../` leads to the project's folder too, so tests that use it run in a folder of their own.
    fn allow_parent_paths(&mut self) {
        let (data, code): (Vec<&String>, Vec<&String>) =
            self.project.files.keys().partition(|path| FileKind::of(path) == FileKind::Data);
        let texts = Vec::from_iter(code.into_iter().map(|path| self.text(path)));
        let lines = texts.iter().flat_map(|text| text.lines()).filter(|line| !line.contains("include"));
        let climbs = Vec::from_iter(
            lines.flat_map(|line| line.split("\"../").skip(1)).filter_map(|rest| rest.split('"').next()),
        );
        for path in data.into_iter().filter(|_| !climbs.is_empty()) {
            let content = &self.project.files[path];
            self.files.insert(format!("run/{}", self.path(path)), content.clone());
            // The export may have dropped a leading folder that such a path names.
            let named = climbs
                .iter()
                .filter(|climb| !climb.is_empty())
                .filter_map(|climb| Some(&path[path.rfind(climb)?..]));
            self.files.extend(
                named.filter(|name| !name.starts_with('.')).map(|name| (name.into(), content.clone())),
            );
            self.test_folder = "${PROJECT_SOURCE_DIR}/run";
        }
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
                if is_v3(name) { "#include <catch_v3.h>\n" } else { "#include <catch2/catch.hpp>\n" },
            );
        }
        if includes.iter().any(is_v3) {
            self.add("support/catch2-v2/catch_v3.h", CATCH_V3_NAMES);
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
        self.lists +=
            &format!("catch_discover_tests(catch_tests WORKING_DIRECTORY \"{}\")\n", self.test_folder);
    }

    fn programs(&mut self, sources: &[&String], tests: &[ProgramTest]) {
        for (index, source) in sources.iter().enumerate() {
            let target = numbered("program", index);
            self.lists += &format!(
                "\n{}target_link_libraries({target} PRIVATE code)\n",
                call("add_executable", &target, [self.path(source)])
            );
        }
        for (number, test) in (1..).zip(tests) {
            let stem = format!("program_tests/{number}");
            self.add(&format!("{stem}.txt"), &test.stdin);
            self.add(&format!("{stem}.cmake"), cmake::program_test_script(test, &stem, limits::TEST_SECONDS));
            if let Some(stdout) = &test.stdout {
                self.add(&format!("{stem}.out"), stdout);
            }
            // A test with files of its own runs in a folder of its own, which needs the project's data too.
            let data = self
                .project
                .files
                .keys()
                .filter(|path| FileKind::of(path) == FileKind::Data && !test.files.is_empty());
            let data: Vec<(String, String)> =
                data.map(|path| (self.path(path), self.text(path).to_string())).collect();
            for (name, text) in data.into_iter().chain(test.files.clone()) {
                self.files.insert(format!("{stem}/{name}"), text.into());
            }
            self.lists += &format!(
                "add_test(NAME {} WORKING_DIRECTORY \"${{PROJECT_SOURCE_DIR}}\"\n  COMMAND \"${{CMAKE_COMMAND}}\" \"-DPROGRAM=$<TARGET_FILE:program>\" -P {stem}.cmake)\n",
                quote(&test.name),
            );
        }
    }
}

/// `name` for the first of a kind, then `name2` and so on.
fn numbered(name: &str, index: usize) -> String {
    if index == 0 { name.into() } else { format!("{name}{}", index + 1) }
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
    if let Some(problem) = program_tests.iter().find_map(problem_in_ctest) {
        return Err(format!("cannot export {problem}"));
    }
    let base = common_folder(project.files.keys().map(|path| normalise(path)));
    let mut exporter = Exporter {
        project,
        base,
        files: Files::new(),
        lists: String::new(),
        beside_mains: Vec::new(),
        test_folder: "${PROJECT_SOURCE_DIR}",
    };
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
    if !targets.googletest.is_empty() || !targets.catch2.is_empty() {
        exporter.applications_as_libraries(&targets.programs);
        exporter.allow_parent_paths();
    }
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
