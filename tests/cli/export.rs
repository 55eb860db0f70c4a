//! Exports, built with real CMake and g++, give our verdicts.

use std::collections::BTreeSet;

use regex_lite::Regex;

use crate::harness::*;
use crate::suite::Case;
use crate::unity::real::real_unity;

const EXPORT: &str = "my project";

/// Exports `path`, builds it and runs `ctest`.
fn ctest(path: &std::path::Path, options: &[&str]) -> Ran {
    ctest_of(&[path.to_str().unwrap()], options)
}

fn ctest_of(paths: &[&str], options: &[&str]) -> Ran {
    exported(paths).native_ctest(EXPORT, options)
}

/// A folder that has the export of `paths`, under the name [`EXPORT`].
fn exported(paths: &[&str]) -> Folder {
    let folder = Folder::at_fixed_path();
    folder.redgreen(&[&["export", "-o", EXPORT], paths].concat()).exits(0);
    folder
}

/// Puts real Unity in `folder`, laid out as its repository is, and gives the option that has CMake use it.
fn in_place_of_download(folder: &Folder) -> String {
    for file in std::fs::read_dir(real_unity()).unwrap().map(Result::unwrap) {
        let name = file.file_name().into_string().unwrap();
        let extra = ["fixture", "memory"].into_iter().find(|extra| name.contains(extra));
        let place = extra.map_or("src".into(), |extra| format!("extras/{extra}/src"));
        folder.write(&format!("Unity/{place}/{name}"), std::fs::read(file.path()).unwrap());
    }
    format!("-DFETCHCONTENT_SOURCE_DIR_UNITY={}", folder.path().join("Unity").display())
}

#[test(for_each = lessons())]
fn a_lesson_passes_natively_and_under_redgreen_cmake(id: &str) {
    let folder = exported(&[root().join("lessons").join(id).to_str().unwrap()]);
    let native = folder.native_ctest(EXPORT, &[&in_place_of_download(&folder)]).exits(0);
    let summary = native.stdout.lines().find(|line| line.starts_with("100% tests passed")).unwrap();
    folder.redgreen(&["cmake", EXPORT, "-B", "build"]).exits(0).prints(&format!("{summary}\n"));
}

/// A folder in `tests`, and the paths in it that the commands are given.
struct Project(&'static str, &'static [&'static str]);

impl Case for Project {
    fn name(&self) -> String {
        self.0.into()
    }
}

const PROJECTS: [Project; 6] = [
    Project("export/catch2_v3", &["."]),
    Project("export/data_file", &["src", "tests"]),
    Project("export/function_beside_main", &["."]),
    Project("export/self_registration", &["."]),
    Project("layouts/data_via_parent", &["."]),
    Project("layouts/several_test_mains", &["."]),
];

#[test(for_each = PROJECTS)]
fn what_run_accepts_passes_after_export(Project(folder, paths): &Project) {
    let paths: Vec<_> = paths.iter().map(|path| root().join("tests").join(folder).join(path)).collect();
    let paths: Vec<&str> = paths.iter().map(|path| path.to_str().unwrap()).collect();
    let count = redgreen(&[&["run"], &paths[..]].concat()).exits(0).test_count();
    ctest_of(&paths, &[]).exits(0).prints(&format!(" 0 tests failed out of {count}\n"));
}

#[test]
fn a_lone_c_program_is_a_test_and_links_with_libm() {
    ctest(&root().join("tests/export/c_needs_libm"), &[]).exits(0).prints(" 0 tests failed out of 1\n");
}

#[test]
fn check_accepts_only_the_program_tests_that_ctest_judges_alike() {
    let lesson = root().join("tests/export/program_tests");
    let report = redgreen(&["check", lesson.to_str().unwrap()]).exits(1).stdout;
    let names = Regex::new(r#"program test "(\w+)""#).unwrap();
    let refused: Vec<String> = names.captures_iter(&report).map(|found| found[1].into()).collect();
    assert_eq!(
        refused,
        ["posix", "bracket", "nested", "lazyopt", "utf8", "utf8class", "wordb", "keyword", "crlf"]
    );

    let folder = Folder::new();
    for file in ["lesson.toml", "lesson.md", "starter/main.cc", "solution/main.cc"] {
        folder.write(file, std::fs::read(lesson.join(file)).unwrap());
    }
    folder.redgreen(&["export", ".", "-o", "out"]).exits(2).warns("[:digit:]");
    let manifest = folder.read("lesson.toml");
    let is_accepted =
        |table: &&str| !refused.iter().any(|name| table.contains(&format!("name = \"{name}\"")));
    folder.write(
        "lesson.toml",
        manifest.split("[[program_tests]]").filter(is_accepted).collect::<Vec<_>>().join("[[program_tests]]"),
    );
    folder.redgreen(&["check", "."]).exits(0).prints("1 ok, 0 failed");
    ctest(folder.path(), &[]).exits(0).prints("out of 10");
}

#[test]
fn ctest_macros_give_our_verdicts() {
    let source = root().join("tests/snapshots/ctest.cc");
    let ours = names(r"\[  FAILED  \] \S+\.(\w+)", &redgreen(&["run", source.to_str().unwrap()]).stdout);
    let native = ctest(&source, &[]).never_says("unreachable").stdout;
    assert!(ours.len() > 20);
    assert_eq!(names(r"\d+ - \S+\.(\w+).* \(Failed\)", &native), ours);
}

#[test]
fn catch2_and_coverage() {
    ctest(&root().join("examples/playground/catch2"), &["-DCOVERAGE=ON"])
        .exits(0)
        .prints("a vector can change size");
}

#[test]
fn a_vendored_catch2_gives_way() {
    for (copy, include) in
        [("test/catch.hpp", "\"test/catch.hpp\""), ("lib/catch2/catch.hpp", "<catch2/catch.hpp>")]
    {
        let source = format!(
            "#define CATCH_CONFIG_MAIN\n#include {include}\nTEST_CASE(\"one\") {{ CHECK(1 == Approx(1)); }}"
        );
        let folder = Folder::new().with(copy, "junk").with("a_test.cpp", source);
        folder.redgreen(&["run", ".", "-I", copy.split('/').next().unwrap()]).passes(1);
        ctest(folder.path(), &[]).exits(0).prints(" 0 tests failed out of 1\n");
    }
}

#[test]
fn failing_program_tests_fail_natively() {
    let folder = Folder::new();
    for file in ["lesson.toml", "lesson.md", "starter/total.cc"] {
        folder.write(file, std::fs::read(root().join("lessons/16-command-line").join(file)).unwrap());
    }
    folder.write("solution/total.cc", folder.read("starter/total.cc") + "\n");
    folder.redgreen(&["check", "."]).exits(1).prints("gets 2 of 10 points");
    ctest(folder.path(), &[]).prints("12 tests failed out of 15");
}

/// The first group of each match of `pattern`.
fn names(pattern: &str, text: &str) -> BTreeSet<String> {
    Regex::new(pattern).unwrap().captures_iter(text).map(|found| found[1].to_owned()).collect()
}

/// In these cases, the name of each test ends in its verdict.
#[track_caller]
fn assert_verdicts(text: &str, [passed, failed]: [&str; 2], expected: &[&str]) {
    let named =
        |verdict| expected.iter().filter(move |name| name.ends_with(verdict)).map(|&name| name.to_owned());
    assert_eq!(names(passed, text), named("passes").collect(), "{text}");
    assert_eq!(names(failed, text), named("fails").collect(), "{text}");
}

const IN_OUR_REPORT: [&str; 2] = [r"\[       OK \] .*?(\w*passes)", r"\[  FAILED  \] .*?(\w*fails)"];
const IN_CTESTS_REPORT: [&str; 2] =
    [r"#\d+: \S*?(\w+)(?:\.c)? \.+ +Passed", r"#\d+: \S*?(\w+)(?:\.c)? \.+ *\**(?:Failed|Subprocess)"];

fn case(name: &str) -> String {
    root().join("tests/export").join(name).to_str().unwrap().into()
}

#[test(for_each = ["doctest", "doctest_own_main"])]
fn doctest_gives_our_verdicts(name: &str) {
    let expected = ["passes", "fails"];
    assert_verdicts(&redgreen(&["run", &case(name)]).exits(1).stdout, IN_OUR_REPORT, &expected);
    assert_verdicts(&ctest_of(&[&case(name)], &[]).stdout, IN_CTESTS_REPORT, &expected);
}

#[test]
fn programs_that_are_tests_keep_their_standard_and_their_wrappers() {
    let arguments = [&case("own_mains"), "--std", "c99"];
    let expected = ["assertion_fails", "standard_passes", "wrapper_passes"];
    assert_verdicts(
        &redgreen(&[&["run"], &arguments[..]].concat()).exits(1).stdout,
        IN_OUR_REPORT,
        &expected,
    );
    assert_verdicts(&ctest_of(&arguments, &[]).stdout, IN_CTESTS_REPORT, &expected);
}

#[test]
fn unity_gives_our_verdicts() {
    let expected = [
        "test_fake_passes",
        "test_double_passes",
        "test_fake_fails",
        "sensor_passes",
        "fixture_passes",
        "fixture_fails",
    ];
    assert_verdicts(&redgreen(&["run", &case("unity")]).exits(1).stdout, IN_OUR_REPORT, &expected);

    let folder = exported(&[&case("unity")]);
    let summary = "2 tests failed out of 3\n";
    let native = folder.native_ctest(EXPORT, &[&in_place_of_download(&folder)]).prints(summary).stdout;
    // Only with -v does a fixture name the tests that pass.
    let passed = ["unity_tests", "unity_tests2", "unity_tests3"]
        .map(|name| folder.run(folder.path().join("native").join(name).to_str().unwrap(), &["-v"]).stdout);
    assert_verdicts(&(native + &passed.concat()), [r"(\w+)(?::|\) )PASS", r"(\w+)\)?:FAIL"], &expected);
    folder.redgreen(&["cmake", EXPORT, "-B", "build"]).exits(1).prints(summary);
}
