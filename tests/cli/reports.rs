//! The files of `--gtest_output`, and tests that a skipped environment keeps from running.

use std::collections::BTreeMap;

use regex_lite::Regex;
use serde_json::Value;

use crate::harness::*;

const SKIPPED_ENVIRONMENT: &str = "#include <gtest/gtest.h>\n\
    struct NeedsBoard : testing::Environment { void SetUp() override { GTEST_SKIP() << \"no board\"; } };\n\
    auto* const board = testing::AddGlobalTestEnvironment(new NeedsBoard);\n\
    TEST(Board, Boots) { FAIL(); }\nTEST(Board, Blinks) { FAIL(); }\n";

fn cases() -> Vec<String> {
    let mut names = names_in("tests/reports");
    names.retain(|name| name != "README.md");
    names
}

/// GoogleTest's report of a case, and ours. The digits of each time are all the same.
fn both_reports(case: &str, format: &str) -> [String; 2] {
    let read =
        |name: &str| std::fs::read_to_string(root().join("tests/reports").join(case).join(name)).unwrap();
    let folder = Folder::new().with("test.cc", read("test.cc"));
    folder.redgreen(&["run", "test.cc", &format!("--gtest_output={format}:ours")]).exits(1);
    let duration = Regex::new(r#"(time"?[=:] ?")\d+(\.\d*")|(time": ")[\d.]+s""#).unwrap();
    let date = Regex::new(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d{3})?").unwrap();
    [read(&format!("googletest.{format}")), folder.read("ours")]
        .map(|text| date.replace_all(&duration.replace_all(&text, "$1${3}TIME\""), "DATE").into_owned())
}

/// With `as_ours`, it makes the two additions that docs/differences.md lists.
fn outline(element: roxmltree::Node<'_, '_>, as_ours: bool) -> String {
    let mut attributes = BTreeMap::new();
    for attribute in element.attributes() {
        attributes.insert(attribute.name().to_owned(), attribute.value().to_owned());
    }
    if as_ours && element.tag_name().name().starts_with("testsuite") {
        let has_failed =
            |case: &roxmltree::Node<'_, '_>| case.children().any(|part| part.has_tag_name("failure"));
        attributes.insert("failures".into(), element.descendants().filter(has_failed).count().to_string());
        let lists = element.children().filter(|child| child.has_tag_name("properties"));
        for property in lists.flat_map(|list| list.children()).filter(|child| child.is_element()) {
            let [name, value] = ["name", "value"].map(|key| property.attribute(key).unwrap());
            attributes.insert(name.replace(' ', "_"), value.into());
        }
    }
    let (elements, texts): (Vec<_>, Vec<_>) = element.children().partition(|child| child.is_element());
    let text: String = texts.iter().filter_map(|child| child.text()).collect();
    let text = if elements.is_empty() { &text } else { text.trim() };
    let children: String = elements.iter().map(|&child| outline(child, as_ours)).collect();
    format!("{} {attributes:?} {text:?}\n{children}", element.tag_name().name())
}

#[test(for_each = cases())]
fn xml_is_googletests(case: &str) {
    let [theirs, ours] = both_reports(case, "xml");
    let outline = |text, as_ours| outline(roxmltree::Document::parse(text).unwrap().root_element(), as_ours);
    assert_same_text(&outline(&theirs, true), &outline(&ours, false));
}

#[test(for_each = cases())]
fn json_is_googletests(case: &str) {
    let [mut theirs, mut ours] =
        both_reports(case, "json").map(|text| serde_json::from_str::<Value>(&text).unwrap());
    // We also count the failures outside tests.
    let mut total = 0;
    for suite in theirs["testsuites"].as_array_mut().unwrap() {
        let count =
            suite["testsuite"].as_array().unwrap().iter().filter(|test| test["failures"].is_array()).count();
        suite["failures"] = count.into();
        total += count;
    }
    theirs["failures"] = total.into();
    theirs.sort_all_objects();
    ours.sort_all_objects();
    assert_same_text(&format!("{theirs:#}"), &format!("{ours:#}"));
}

#[test]
fn a_run_that_fails_only_outside_its_tests_has_a_failure_in_its_total() {
    let source = "TEST(A, B) {}\nint main() { testing::InitGoogleTest(); return RUN_ALL_TESTS() + 3; }";
    let folder = Folder::new().with("t.cc", source);
    folder.redgreen(&["run", "t.cc", "--gtest_output=xml"]).exits(1);
    let report = folder.read("test_detail.xml");
    assert_eq!(roxmltree::Document::parse(&report).unwrap().root_element().attribute("failures"), Some("1"));
}

/// The names of a folder's files, each with its text.
fn files_in(folder: &Folder, name: &str) -> BTreeMap<String, String> {
    let names = names_in(folder.path().join(name).to_str().unwrap());
    names.into_iter().map(|file| (file.clone(), folder.read(&format!("{name}/{file}")))).collect()
}

#[test]
fn a_folder_gets_a_file_for_each_test_under_ctest() {
    let lists = "cmake_minimum_required(VERSION 3.16)\nproject(p CXX)\nset(CMAKE_CXX_STANDARD 20)\nenable_testing()\n\
        find_package(GTest REQUIRED)\nadd_executable(t t.cc)\ntarget_link_libraries(t GTest::gtest_main)\n\
        include(GoogleTest)\ngtest_discover_tests(t)\n";
    let source = "#include <gtest/gtest.h>\nTEST(A, Fails) { EXPECT_EQ(1, 2); }\nTEST(A, Passes) {}";
    let folder = Folder::at_fixed_path().with("CMakeLists.txt", lists).with("t.cc", source);
    let cmake = |output| {
        Ran::of(redgreen_command(folder.path(), &["cmake", "--", "-j", "2"]).env("GTEST_OUTPUT", output))
    };
    cmake("xml:reports/").exits(1);
    let reports = files_in(&folder, "reports");
    assert_eq!(Vec::from_iter(reports.keys()), ["t.xml", "t_1.xml"]);
    for name in ["\"Fails\"", "\"Passes\""] {
        assert_eq!(reports.values().filter(|report| report.contains(name)).count(), 1, "{reports:#?}");
    }
    cmake("xml:/dev/full").exits(2).prints("cannot write /dev/full");
}

#[test]
fn a_folder_keeps_every_run_and_the_latest_has_the_plain_name() {
    let folder = Folder::new().with("t.cc", "TEST(A, First) {}\nTEST(A, Second) {}\nTEST(A, Third) {}");
    for name in ["First", "Second", "Third"] {
        folder
            .redgreen(&["run", "t.cc", &format!("--gtest_filter=A.{name}"), "--gtest_output=json:out/"])
            .passes(1);
    }
    let name_in = |text: &str| {
        serde_json::from_str::<Value>(text).unwrap()["testsuites"][0]["testsuite"][0]["name"].take()
    };
    let reports = files_in(&folder, "out");
    assert_eq!(
        Vec::from_iter(reports.keys()),
        ["test_detail.json", "test_detail_1.json", "test_detail_2.json"]
    );
    assert_eq!(Vec::from_iter(reports.values().map(|text| name_in(text))), ["Third", "First", "Second"]);
}

#[test]
fn runs_at_the_same_time_each_keep_their_report() {
    let folder = Folder::new().with("t.cc", "TEST(A, B) {}");
    let run = || folder.redgreen(&["run", "t.cc", "--gtest_output=xml:out/"]).passes(1);
    run();
    std::thread::scope(|scope| (0..8).for_each(|_| _ = scope.spawn(run)));
    assert_eq!(files_in(&folder, "out").len(), 9);
}

#[test]
fn tests_under_a_skipped_environment_are_skipped_in_every_report() {
    let folder = Folder::new().with("t.cc", SKIPPED_ENVIRONMENT);
    for format in ["xml", "json"] {
        folder
            .redgreen(&["run", "t.cc", &format!("--gtest_output={format}")])
            .exits(1)
            .prints("[  PASSED  ] 0 tests.\n[  SKIPPED ] 2 tests")
            .warns("no test ran");
    }
    let xml = folder.read("test_detail.xml");
    assert_eq!(xml.matches("result=\"skipped\"").count(), 2, "{xml}");
    assert!(xml.contains("skipped=\"2\"") && xml.contains("no board"), "{xml}");
    let json: Value = serde_json::from_str(&folder.read("test_detail.json")).unwrap();
    let tests = json["testsuites"][0]["testsuite"].as_array().unwrap();
    assert_eq!(Vec::from_iter(tests.iter().map(|test| &test["result"])), ["SKIPPED", "SKIPPED"]);
}

#[test]
fn a_skipped_environment_skips_only_its_own_program() {
    let main =
        "int main(int argc, char** argv) { testing::InitGoogleTest(&argc, argv); return RUN_ALL_TESTS(); }";
    Folder::new()
        .with("a_test.cc", format!("TEST(A, Works) {{}}\n{main}"))
        .with("b_test.cc", format!("{SKIPPED_ENVIRONMENT}{main}"))
        .with("c_test.cc", format!("TEST(C, Works) {{}}\n{main}"))
        .redgreen(&["run", "."])
        .passes(2)
        .prints("[  SKIPPED ] Board.Boots\n[  SKIPPED ] Board.Blinks\n");
}

#[test]
fn tests_under_a_skipped_environment_earn_nothing() {
    let folder = crate::lessons::new_lesson();
    let solution = folder.read("leap/solution/leap_test.cc");
    folder.write("ann/leap_test.cc", format!("{solution}{}", SKIPPED_ENVIRONMENT.replace("FAIL();", "")));
    assert_eq!(crate::grading::graded(&folder, "leap", &["ann"])[0]["score"], 0.0);
}
