//! The table of mistakes, against the real compiler: each wrong example, right example, and near miss.

use redgreen_runner::{Mistake, mistakes};
use regex_lite::Regex;

use crate::harness::*;
use crate::suite::Case;

/// A near miss that goes wrong as the wrong example does must have this [`likeness`] to it.
const RESEMBLANCE: f64 = 0.5;
/// Any other near miss must be a small edit of the wrong example.
const SMALL_EDIT: f64 = 0.75;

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

/// How far an example gets.
#[derive(Debug, PartialEq)]
enum Outcome {
    DoesNotBuild,
    Fails,
    Warns,
    Passes,
}

impl Outcome {
    fn of(ran: &Ran) -> Self {
        match ran.code {
            0 if ran.stderr.contains("warning") || !ids(ran).is_empty() => Self::Warns,
            0 => Self::Passes,
            1 => Self::Fails,
            3 => Self::DoesNotBuild,
            _ => panic!("the example did not run: {ran:?}"),
        }
    }
}

/// The share of their words and signs that two examples have in common, in the same order. It is from 0 to 1.
fn likeness(first: &str, second: &str) -> f64 {
    let token = Regex::new(r"\w+|\S").unwrap();
    let [first, second] =
        [first, second].map(|text| Vec::from_iter(token.find_iter(text).map(|found| found.as_str())));
    let edits = redgreen_engine::diff_lines(&first, &second);
    let shared = edits.iter().filter(|(edit, _)| edit.sign() == ' ').count();
    2.0 * shared as f64 / (first.len() + second.len()) as f64
}

impl Case for Mistake {
    fn name(&self) -> String {
        self.id.clone()
    }
}

#[test(for_each = mistakes())]
fn examples(mistake: &Mistake) {
    let inner_name =
        Regex::new(r"redgreen_|redgreen::|REDGREEN_|__[12]::|\.sysroot|Constructible|\$[a-z]").unwrap();
    let id = mistake.id.as_str();

    let wrong = run(mistake, &mistake.wrong);
    assert_eq!(ids(&wrong).first(), Some(&id), "the wrong example gets another first hint: {wrong:#?}");
    assert!(wrong.stderr.matches(": error: ").count() <= 1, "later errors are not folded: {wrong:#?}");
    assert!(!inner_name.is_match(&wrong.stderr), "the wrong example shows an inner name: {wrong:#?}");

    let right = run(mistake, &mistake.right);
    assert_eq!(Outcome::of(&right), Outcome::Passes, "the right example is not right: {right:#?}");

    let near_miss = run(mistake, &mistake.near_miss);
    assert!(!ids(&near_miss).contains(&id), "the near miss gets the hint: {near_miss:#?}");
    assert!(!inner_name.is_match(&near_miss.stderr), "the near miss shows an inner name: {near_miss:#?}");
    assert_ne!(mistake.near_miss, mistake.right);
    let goes_wrong_alike = Outcome::of(&near_miss) == Outcome::of(&wrong);
    let needed = if goes_wrong_alike { RESEMBLANCE } else { SMALL_EDIT };
    let likeness = likeness(&mistake.wrong, &mistake.near_miss);
    assert!(likeness >= needed, "the near miss is not near: {likeness:.2} < {needed}: {near_miss:#?}");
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
