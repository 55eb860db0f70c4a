//! The rules of the layout, on facts that are given. `tests/cli/roles.rs` has them with the real compiler.

use std::collections::BTreeSet;

use super::facts::SourceFacts;
use super::programs::plan;
use super::role::{Role, StatedRole, StatedRoles};
use super::roles::Roles;
use super::usage::{Check, Function, NamedFunction, Test, Usage};
use super::without_compiler::role_of_text;
use crate::link::Outline;

fn names(list: &[&str]) -> BTreeSet<String> {
    list.iter().map(|&name| name.into()).collect()
}

fn source(path: &str, outline: Outline) -> SourceFacts {
    SourceFacts {
        path: path.into(),
        outcome: None,
        outline,
        includes: names(&[]),
        frameworks: BTreeSet::new(),
        main_is_test: false,
        is_in_test_folder: false,
    }
}

fn tests() -> Outline {
    Outline { has_tests: true, ..Outline::default() }
}

fn with_main(outline: Outline) -> Outline {
    Outline { has_main: true, runs_tests: true, ..outline }
}

fn roots(sources: &[SourceFacts]) -> Vec<Vec<String>> {
    let plans = plan(&Vec::from_iter(sources));
    plans.iter().map(|plan| plan.roots.iter().map(|root| root.path.clone()).collect()).collect()
}

#[test]
fn test_files_share_a_program_unless_two_have_a_main_or_the_same_name() {
    assert_eq!(roots(&[source("a", with_main(tests())), source("b", tests())]), [["a", "b"]]);
    assert_eq!(roots(&[source("a", with_main(tests())), source("b", with_main(tests()))]), [["a"], ["b"]]);
    let defining = || Outline { exclusive: names(&["f"]), ..tests() };
    assert_eq!(roots(&[source("a", defining()), source("b", defining())]), [["a"], ["b"]]);
}

#[test]
fn tests_with_no_main_get_the_nearest() {
    let main = || with_main(Outline::default());
    let sources =
        [source("x/a", tests()), source("x/main", main()), source("y/b", tests()), source("y/main", main())];
    assert_eq!(roots(&sources), [["x/a", "x/main"], ["y/b", "y/main"]]);
}

/// A project whose first file has the tests.
struct Sample {
    paths: Vec<&'static str>,
    usage: Usage,
    stated: StatedRoles,
}

impl Sample {
    fn of(paths: &[&'static str]) -> Self {
        Self { paths: paths.into(), usage: Usage::default(), stated: StatedRoles::new() }
    }

    /// Adds a test that reaches `files`, and checks what the last one gives.
    fn with_test(mut self, files: &[&str]) -> Self {
        let reached = files.iter().chain(&self.paths[..1]);
        let functions = reached.map(|&file| Function { file: file.into(), line: Some(1) }).collect();
        self.usage.tests.push(Test { functions });
        let checked = files.last().unwrap_or(&self.paths[0]).to_string();
        self.usage.checks.insert(Check {
            file: self.paths[0].into(),
            checked,
            calls_other_files: files.len() > 1,
        });
        self
    }

    fn with_use(mut self, user: &str, used: &str) -> Self {
        self.usage.uses.entry(user.into()).or_default().insert(used.into());
        self
    }

    fn with_stated(mut self, path: &str, role: StatedRole) -> Self {
        self.stated.insert(path.into(), role);
        self
    }

    fn with_function_beside_tests(mut self) -> Self {
        let function = NamedFunction { line: 1, name: "Own".into(), is_unused: false };
        self.usage.plain_functions.entry(self.paths[0].into()).or_default().insert(function);
        self
    }

    fn roles(&self) -> Roles {
        Roles::from_usage(&self.paths, &[source(self.paths[0], tests())], &self.usage, &self.stated)
    }

    fn helpers(&self) -> Vec<String> {
        self.roles().files_with(Role::TestHelper).map(String::from).collect()
    }
}

#[test]
fn a_header_that_only_feeds_the_code_under_test_is_a_helper_and_is_named() {
    let sample = Sample::of(&["all_test.cc", "sign.cc", "pick.h"])
        .with_use("all_test.cc", "pick.h")
        .with_test(&["pick.h", "sign.cc"]);
    assert_eq!(sample.helpers(), ["pick.h"]);
    assert_eq!(sample.roles().notes(), ["pick.h is not counted, as it only helps the tests"]);
}

#[test]
fn any_sign_that_a_header_is_tested_keeps_it_under_test() {
    let fed = |paths: &[&'static str]| Sample::of(paths).with_test(&[paths[2], paths[1]]);
    let flat = || fed(&["all_test.cc", "sign.cc", "pick.h"]);
    for (reason, sample) in [
        ("an assertion checks it", flat().with_test(&["sign.cc", "pick.h"])),
        ("the code includes it", flat().with_use("sign.cc", "pick.h")),
        ("a test file has its name", fed(&["pick_test.cc", "sign.cc", "pick.h"])),
        ("it has a folder of its own", fed(&["all_test.cc", "sign.cc", "include/util.h"])),
        ("the project is header-only", fed(&["all_test.cc", "sign.h", "pick.h"])),
        ("it is a source", fed(&["all_test.cc", "sign.cc", "pick.cc"])),
        ("a test reaches only it", fed(&["all_test.cc", "sign.cc", "helpers.h"]).with_test(&["helpers.h"])),
        ("no test uses it", Sample::of(&["all_test.cc", "sign.cc", "pick.h"]).with_test(&["sign.cc"])),
        ("a lesson says so", flat().with_stated("pick.h", StatedRole::Fixed(Role::CodeUnderTest))),
    ] {
        assert_eq!(sample.helpers(), [""; 0], "{reason}");
    }
}

#[test]
fn a_helpers_name_or_folder_settles_what_the_code_leaves_open() {
    for helper in ["helpers.h", "fake_clock.cc", "tests/oracle.h"] {
        let sample = Sample::of(&["sign_test.cc", "sign.h", helper]).with_test(&["sign.h", helper]);
        assert_eq!(sample.helpers(), [helper]);
    }
}

#[test]
fn a_stub_in_the_tests_folder_stays_a_helper_but_a_lesson_lets_nobody_hide_code_there() {
    let sample = || {
        Sample::of(&["tests/sign_test.cc", "sign.cc", "tests/a.h", "spec/b.h"])
            .with_use("sign.cc", "tests/a.h")
            .with_use("sign.cc", "spec/b.h")
    };
    assert_eq!(sample().helpers(), ["tests/a.h"]);
    assert_eq!(sample().with_stated("spec/b.h", StatedRole::Extra).helpers(), [""; 0]);
    assert_eq!(sample().with_stated("spec/b.h", StatedRole::Fixed(Role::TestHelper)).helpers(), ["spec/b.h"]);
}

#[test]
fn a_function_beside_tests_is_under_test_if_a_test_is_about_nothing_else() {
    let sample =
        || Sample::of(&["a_test.cc", "sign.cc"]).with_function_beside_tests().with_test(&["sign.cc"]);
    let roles = sample().roles();
    assert!(!roles.is_mixed("a_test.cc") && roles.notes()[0].starts_with("Own() in a_test.cc"));
    let roles = sample().with_test(&[]).roles();
    assert!(roles.is_mixed("a_test.cc") && roles.notes().is_empty());
    assert!(
        !sample()
            .with_test(&[])
            .with_stated("a_test.cc", StatedRole::Fixed(Role::Tests))
            .roles()
            .is_mixed("a_test.cc")
    );
}

#[test]
fn a_lone_text_has_a_role() {
    assert_eq!(role_of_text("GTEST_TEST(A, B) {}"), Role::Tests);
    assert_eq!(role_of_text("#include <gtest/gtest.h>\nint main() {}"), Role::Tests);
    assert_eq!(role_of_text("struct M { MOCK_METHOD(void, F, ()); };"), Role::TestHelper);
    assert_eq!(role_of_text("int main() {}"), Role::Application);
    assert_eq!(role_of_text("int CHECKSUM(int);"), Role::CodeUnderTest);
}
