//! The classes in `tests/assignments` get their fair marks.

use std::collections::BTreeMap;

use redgreen_runner::source::library_headers;
use serde_json::Value;

use crate::grading::{missed, rows};
use crate::harness::*;

/// In hundredths of a point.
#[derive(Debug, PartialEq)]
struct Marks {
    score: i64,
    goals: BTreeMap<String, i64>,
    penalties: i64,
}

fn hundredths(points: f64) -> i64 {
    (points * 100.0).round() as i64
}

fn number(value: &Value) -> i64 {
    hundredths(value.as_f64().unwrap_or_else(|| panic!("{value} is no number")))
}

fn sum(list: &Value, key: &str) -> i64 {
    hundredths(list.as_array().unwrap().iter().map(|entry| entry[key].as_f64().unwrap()).sum())
}

impl Marks {
    /// From an entry of `marks.json`.
    fn fair(entry: &Value) -> Self {
        let goals = entry["goals"].as_object().unwrap().iter();
        Self {
            score: number(&entry["score"]),
            goals: goals.map(|(kind, points)| (kind.clone(), number(points))).collect(),
            penalties: number(&entry["penalties"]),
        }
    }

    /// From a row of the JSON report.
    fn given(row: &Value) -> Self {
        assert!(row["score"].is_number(), "{row:#}");
        let mut goals = BTreeMap::new();
        for goal in row["goals"].as_array().unwrap() {
            goals.insert(goal["kind"].as_str().unwrap().into(), sum(&goal["items"], "score"));
        }
        Self { score: number(&row["score"]), goals, penalties: sum(&row["penalties"], "points") }
    }
}

fn assignments() -> Vec<String> {
    let mut names = names_in("tests/assignments");
    names.retain(|name| name != "README.md");
    names
}

#[test(for_each = assignments())]
fn every_submission_gets_its_fair_mark(name: &String) {
    let folder = root().join("tests/assignments").join(name);
    let text = std::fs::read_to_string(folder.join("marks.json")).unwrap();
    let fair_marks: BTreeMap<String, Value> = serde_json::from_str(&text).unwrap();
    let [lesson, class] = ["lesson", "class"].map(|part| folder.join(part).display().to_string());
    let rows = rows(&Folder::new(), &[&lesson, "--class", &class]);
    let mut students = Vec::from_iter(rows.iter().map(|row| row["name"].as_str().unwrap()));
    students.sort();
    assert_eq!(students, Vec::from_iter(fair_marks.keys()));

    let mut unfair = String::new();
    for row in &rows {
        let student = row["name"].as_str().unwrap();
        let entry = &fair_marks[student];
        let (fair, given) = (Marks::fair(entry), Marks::given(row));
        if given != fair {
            let (why, missed) = (&entry["why"], missed(row));
            unfair +=
                &format!("\n{student}: {why}\n  fair:  {fair:?}\n  given: {given:?}\n  missed: {missed:?}");
        }
    }
    assert!(unfair.is_empty(), "{unfair}");
}

/// If the libraries lacked one of these names, a student's header with that name would not be found.
#[test]
fn the_libraries_have_each_header_that_a_students_cannot_replace() {
    let require = |name| format!("#if !__has_include(<{name}>)\n#error there is no {name}\n#endif\n");
    let checks: String = library_headers().map(require).collect();
    run_source(&(checks + "TEST(Headers, AreThere) {}"), &[]).passes(1);
}
