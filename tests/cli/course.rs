//! The course in `lessons/`, and what `check` demands of one.

use serde_json::{Value, json};

use crate::harness::*;
use crate::lessons::new_lesson;

#[test]
fn the_course_lists_each_of_its_thirty_one_lessons_once() {
    let manifest = std::fs::read_to_string(root().join("lessons/course.toml")).unwrap();
    let list = manifest.split_once("\nlessons = [").unwrap().1.split_once(']').unwrap().0;
    let mut listed: Vec<&str> = list.split('"').skip(1).step_by(2).collect();
    listed.sort();
    assert_eq!(listed, lessons());
    assert_eq!(listed.len(), 31);
}

#[test(for_each = lessons())]
fn checks_out(id: &str) {
    redgreen(&["check", &format!("lessons/{id}")])
        .exits(0)
        .prints("1 check: 1 ok, 0 failed")
        .never_says("fallen behind");
}

/// Each folder of `tests/weak` is work that builds, passes its own tests, and might well be handed in.
#[test(for_each = lessons())]
fn plausible_but_weak_work_falls_short(id: &str) {
    let ran = redgreen(&["grade", &format!("lessons/{id}"), &format!("tests/weak/{id}"), "--format", "json"])
        .exits(0);
    let report: Value = serde_json::from_str(&ran.stdout).unwrap();
    let work = &report["submissions"][0];
    let gate = &work["goals"][0]["items"][0];
    assert_eq!((&work["status"], &gate["passed"]), (&"failed".into(), &true.into()), "{work:#}");
    assert!(work["score"].as_f64().unwrap() < work["max_score"].as_f64().unwrap(), "{work:#}");
}

#[test(for_each = lessons())]
fn has_its_sections_an_example_and_links_that_lead_somewhere(id: &str) {
    let link = regex_lite::Regex::new(r"\]\(\.\./\.\./(docs/reference/\w+\.md)#?([\w-]*)\)").unwrap();
    let text = std::fs::read_to_string(root().join(format!("lessons/{id}/lesson.md"))).unwrap();
    for part in ["## An example", "```cpp,run", "## The code", "## Your task", "## Remember"] {
        assert!(text.contains(part), "it lacks {part}");
    }
    assert!((300..=600).contains(&text.split_whitespace().count()));
    assert!(link.is_match(&text), "it has no link to the reference");
    for found in link.captures_iter(&text) {
        let page = std::fs::read_to_string(root().join(&found[1])).unwrap().to_lowercase();
        let heading = format!("## {}\n", found[2].replace('-', " "));
        assert!(found[2].is_empty() || page.contains(&heading), "{}", &found[0]);
    }
}

#[test]
fn a_course_is_checked_lesson_by_lesson() {
    let course = "format = 1\ntitle = \"C\"\nlessons = [\"leap\", \"broken\"]\n";
    let folder = new_lesson().with("course.toml", course);
    folder.redgreen(&["new", "broken"]).exits(0);
    folder.redgreen(&["check", "."]).exits(0).prints("2 checks: 2 ok, 0 failed");
    folder.write("broken/starter/leap_test.cc", "oops");
    folder.redgreen(&["check", "."]).exits(1).prints("FAILED ./broken").prints("2 checks: 1 ok, 1 failed");
}

#[test]
fn check_runs_the_marked_examples_of_a_lesson_and_no_fragment() {
    let check = |text: &str| new_lesson().with("leap/lesson.md", text).redgreen(&["check", "leap"]);
    check("```cpp\nTEST(A, B) { Unknown(); }\n```\n```cpp,run,failed\nTEST(A, B) { FAIL(); }\n```\n")
        .exits(0)
        .prints("1 ok, 0 failed");
    check("Text.\n\n```cpp,run\nTEST(A, B) { FAIL(); }\n```\n")
        .exits(1)
        .prints("lesson.md:3 has the status failed");
}

#[test]
fn a_missed_mutant_fails_only_a_lesson_that_asks_for_that() {
    let folder = new_lesson();
    folder.write(
        "leap/starter/leap.cc",
        folder.read("leap/starter/leap.cc") + "int Unused(int n) { return n + 1; }\n",
    );
    folder.redgreen(&["check", "leap"]).exits(0).prints("note: the solution's tests would pass");
    folder.write("leap/lesson.toml", format!("check_mutants = true\n{}", folder.read("leap/lesson.toml")));
    folder.redgreen(&["check", "leap"]).exits(1).prints("The solution's tests would pass");
}

#[test]
fn a_part_must_start_at_a_lesson() {
    let course =
        "format = 1\ntitle = \"C\"\nlessons = [\"leap\"]\n[[parts]]\ntitle = \"P\"\nfirst = \"lep\"\n";
    new_lesson().with("course.toml", course).redgreen(&["check", "."]).exits(2).warns("course.toml:6: first");
}

#[test(for_each = lessons())]
fn says_what_it_teaches_and_how_long_it_takes(id: &str) {
    let manifest = std::fs::read_to_string(root().join(format!("lessons/{id}/lesson.toml"))).unwrap();
    assert!(manifest.contains("\nsummary = ") && manifest.contains("\nminutes = "));
}

#[test]
fn a_site_carries_what_its_course_says_of_itself() {
    let course = "format = 1\ntitle = 'C'\nintroduction = 'Hello.'\nending = 'Goodbye.'\nlessons = ['leap']\n\
                  [[parts]]\ntitle = 'P'\nfirst = 'leap'\noutcome = 'Test a rule.'\n";
    let folder = new_lesson().with("course.toml", course);
    folder.redgreen(&["build", ".", "-o", "site"]).exits(0);
    let site: Value = serde_json::from_str(&folder.read("site/site.json")).unwrap();
    assert_eq!((&site["introduction"], &site["ending"]), (&json!(["Hello."]), &json!(["Goodbye."])));
    let lesson = &site["lessons"][0];
    assert_eq!(lesson["summary"], "Test each part of a rule that has exceptions.");
    assert_eq!(lesson["minutes"], 15);
    assert_eq!(lesson["part"], json!({ "title": "P", "outcome": "Test a rule." }));

    folder.write("course.toml", course.replace("Test a rule.", &"x".repeat(3000)));
    folder.redgreen(&["build", ".", "-o", "site"]).exits(2).warns("course.toml:9: outcome: this has 3000");
}
