//! The grades of a class, in each format.

use std::fmt::Write;

use anyhow::Result;
use redgreen_course::{Grade, Item, Lesson};
use redgreen_engine::report::xml::Element;
use serde::Serialize;
use serde_json::json;

/// The version of the JSON report.
const FORMAT: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Csv,
    Junit,
    Gradescope,
}

/// One submission's result.
pub(crate) struct Row {
    pub(crate) name: String,
    /// Why it could not be graded, if it could not.
    pub(crate) error: Option<String>,
    pub(crate) grade: Grade,
}

impl Row {
    fn status(&self) -> &'static str {
        match self {
            Self { error: Some(_), .. } => "unreadable",
            _ if self.grade.passed() => "passed",
            _ if self.grade.build_failed() => "build-failed",
            _ => "failed",
        }
    }

    fn summary(&self) -> String {
        self.error.clone().unwrap_or_else(|| {
            self.grade.goals.iter().map(|goal| goal.summary.as_str()).collect::<Vec<_>>().join("; ")
        })
    }

    fn items(&self) -> impl Iterator<Item = &Item> {
        self.grade.goals.iter().flat_map(|goal| &goal.items)
    }
}

/// A learner's text, made unable to move a terminal's cursor.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}")
}

/// The goals of `grade` that are not met, with the reasons.
pub(crate) fn shortfalls(grade: &Grade) -> String {
    let (mut text, mut last) = (String::new(), "");
    for item in grade.goals.iter().flat_map(|goal| &goal.items).filter(|item| !item.passed) {
        _ = writeln!(text, "  - {}", item.name.replace('\n', " "));
        if std::mem::replace(&mut last, &item.detail) != item.detail {
            item.detail.lines().for_each(|line| _ = writeln!(text, "      {line}"));
        }
    }
    printable(&text)
}

fn text(rows: &[Row]) -> String {
    let row = |row: &Row| {
        let headline = format!(
            "{}: {}/{} {} ({})",
            row.name,
            row.grade.score,
            row.grade.max_score,
            row.status(),
            row.summary()
        );
        format!("{}\n{}", printable(&headline).replace('\n', " "), shortfalls(&row.grade))
    };
    rows.iter().map(row).collect()
}

fn csv(rows: &[Row]) -> Result<String> {
    // A spreadsheet would take a cell that starts like this for a formula.
    let safe = |cell: &str| {
        if cell.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n']) {
            format!("'{cell}")
        } else {
            cell.into()
        }
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(["submission", "score", "max_score", "status", "summary"])?;
    for row in rows {
        writer.write_record([
            safe(&row.name),
            row.grade.score.to_string(),
            row.grade.max_score.to_string(),
            row.status().into(),
            safe(&row.summary()),
        ])?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}

fn junit(lesson: &Lesson, rows: &[Row]) -> String {
    let suite = |row: &Row| {
        let case = |name: &str, kind, problem: Option<&String>| {
            let problem = problem.map(|text| {
                Element::new(kind).with("message", text.lines().next().unwrap_or_default()).text(text)
            });
            Element::new("testcase").with("name", name).with("classname", &row.name).containing(problem)
        };
        let mut cases: Vec<_> = row
            .items()
            .map(|item| case(&item.name, "failure", (!item.passed).then_some(&item.detail)))
            .collect();
        cases.extend(row.error.iter().map(|error| case("The submission can be read", "error", Some(error))));
        let score = Element::new("property").with("name", "score").with("value", row.grade.score);
        (Element::new("testsuite").with("name", &row.name).with("tests", cases.len()))
            .with("failures", row.items().filter(|item| !item.passed).count())
            .with("errors", usize::from(row.error.is_some()))
            .containing([Element::new("properties").containing([score])].into_iter().chain(cases))
    };
    Element::new("testsuites").with("name", &lesson.title).containing(rows.iter().map(suite)).document()
}

fn score(item: &Item) -> f64 {
    if item.passed { item.max_score } else { 0.0 }
}

fn gradescope(row: &Row) -> serde_json::Value {
    let rounded = |points: f64| (points * 1e4).round() / 1e4;
    let test = |item: &Item| {
        json!({
            "name": item.name,
            "name_format": "text",
            "score": rounded(score(item)),
            "max_score": rounded(item.max_score),
            "status": if item.passed { "passed" } else { "failed" },
            "output": item.detail,
            "output_format": "text",
            "visibility": if item.hidden { "after_published" } else { "visible" },
        })
    };
    // The summary counts hidden tests, so only an error is told at the top.
    json!({
        "score": row.grade.score,
        "output": row.error.as_ref().map(|error| format!("The submission cannot be graded: {error}.")).unwrap_or_default(),
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": row.items().map(test).collect::<Vec<_>>(),
    })
}

fn json(lesson: &Lesson, rows: &[Row]) -> serde_json::Value {
    let item = |item: &Item| json!({ "name": item.name, "passed": item.passed, "score": score(item), "max_score": item.max_score, "hidden": item.hidden, "detail": item.detail });
    let row = |row: &Row| {
        let goals = row.grade.goals.iter().map(|goal| {
            json!({ "kind": goal.kind, "passed": goal.passed(), "summary": goal.summary, "items": goal.items.iter().map(item).collect::<Vec<_>>() })
        });
        let (score, max_score) = (row.grade.score, row.grade.max_score);
        json!({ "name": row.name, "status": row.status(), "score": score, "max_score": max_score, "error": row.error, "goals": goals.collect::<Vec<_>>() })
    };
    json!({ "format": FORMAT, "lesson": lesson.id, "submissions": rows.iter().map(row).collect::<Vec<_>>() })
}

pub(crate) fn render(format: Format, lesson: &Lesson, rows: &[Row]) -> Result<String> {
    fn pretty(value: impl Serialize) -> Result<String> {
        Ok(serde_json::to_string_pretty(&value)? + "\n")
    }
    match format {
        Format::Text => Ok(text(rows)),
        Format::Json => pretty(json(lesson, rows)),
        Format::Csv => csv(rows),
        Format::Junit => Ok(junit(lesson, rows)),
        Format::Gradescope => pretty(rows.first().map(gradescope)),
    }
}
