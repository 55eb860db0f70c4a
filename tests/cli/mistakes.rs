//! The table of mistakes, against the real compiler: each wrong example, right example, and near miss.

use redgreen_runner::{Mistake, mistakes};
use regex_lite::Regex;

use crate::harness::*;

fn run(mistake: &Mistake, example: &str) -> Ran {
    let folder = Folder::new();
    for (name, text) in Mistake::files_of(example) {
        folder.write(&name, text);
    }
    let options = mistake.options.iter().map(String::as_str);
    folder.redgreen(&Vec::from_iter(["run", ".", "--timeout", "0.5"].into_iter().chain(options)))
}

fn ids(ran: &Ran) -> Vec<&str> {
    ran.stderr.lines().filter_map(|line| line.strip_prefix("  why? redgreen explain ")).collect()
}

fn problems_of(mistake: &Mistake) -> Vec<String> {
    let [wrong, right, near_miss] =
        [&mistake.wrong, &mistake.right, &mistake.near_miss].map(|example| run(mistake, example));
    let inner_name =
        Regex::new(r"redgreen_|redgreen::|REDGREEN_|__[12]::|\.sysroot|Constructible|\$[a-z]").unwrap();
    let errors = wrong.stderr.matches(": error: ").count();
    let findings = [
        (
            ids(&wrong).first() != Some(&mistake.id.as_str()),
            "its wrong example gets another first hint",
            &wrong,
        ),
        (errors > 1, "what follows from its wrong example is not folded", &wrong),
        (
            right.code != 0 || right.stderr.contains("warning") || !ids(&right).is_empty(),
            "its right example is not",
            &right,
        ),
        (ids(&near_miss).contains(&mistake.id.as_str()), "its near miss gets the hint", &near_miss),
        (inner_name.is_match(&wrong.stderr), "its wrong example shows an inner name", &wrong),
        (inner_name.is_match(&near_miss.stderr), "its near miss shows an inner name", &near_miss),
    ];
    let found = findings.into_iter().filter(|(is_found, ..)| *is_found);
    found
        .map(|(_, problem, ran)| format!("== {}: {problem}\n{}{:.600}\n", mistake.id, ran.stderr, ran.stdout))
        .collect()
}

fn check(chapter: &str) {
    let own = Vec::from_iter(mistakes().into_iter().filter(|mistake| mistake.chapter == chapter));
    assert!(!own.is_empty());
    let problems: String = own.iter().flat_map(problems_of).collect();
    assert!(problems.is_empty(), "\n{problems}");
}

macro_rules! chapters {
    ($($name:ident: $title:literal,)*) => {
        $(#[test]
        fn $name() {
            check($title);
        })*

        #[test]
        fn no_chapter_is_left_out() {
            assert!(mistakes().iter().all(|mistake| [$($title),*].contains(&mistake.chapter.as_str())));
        }
    };
}

chapters! {
    punctuation: "Punctuation",
    googletest: "GoogleTest",
    gmock: "gMock",
    catch2: "Catch2",
    names: "Names and headers",
    types: "Types, calls and classes",
    linking: "Linking",
    running: "At run time",
}

#[test]
fn the_manual_has_the_table() {
    assert_file("docs/mistakes.md", &redgreen(&["explain", "--markdown"]).exits(0).stdout);
}

#[test]
fn explain_tells_of_one_or_lists_all() {
    redgreen(&["explain", "missing-std"]).exits(0).prints("Wrong:").prints("std::string word");
    redgreen(&["explain"]).exits(0).prints("vexing-parse");
    redgreen(&["explain", "missing_std"]).exits(2).warns("the nearest is missing-std");
}

#[test]
fn the_compilers_own_text_stays_available() {
    let source = "TEST(A, B) { std::string s; EXPECT_STREQ(s, \"\"); }\nTEST(A, C) {\nTEST(A, D) {}";
    run_source(source, &[]).exits(3).warns("--compiler-output").never_says("CStringsAre");
    run_source(source, &["--compiler-output"])
        .exits(3)
        .warns("CStringsAre")
        .warns("expected '}'")
        .never_says("hint");
}
