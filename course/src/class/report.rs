//! The grades of a class, in each format.

use redgreen_engine::report::xml::Element;
use serde_json::{Value, json};

use super::layout::Layout;
use super::row::Row;
use super::{feedback, gradebook, gradescope, overview};
use crate::grading::{Goal, Item};
use crate::lesson::Lesson;

/// The version of the JSON report.
const FORMAT: u32 = 1;

/// A form of the results. `docs/teaching.md` describes each.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Csv,
    Junit,
    Gradescope,
    Canvas,
    Moodle,
    Html,
}

impl Format {
    /// Each, by its name on the command line.
    pub const NAMED: [(&str, Self); 8] = [
        ("text", Self::Text),
        ("json", Self::Json),
        ("csv", Self::Csv),
        ("junit", Self::Junit),
        ("gradescope", Self::Gradescope),
        ("canvas", Self::Canvas),
        ("moodle", Self::Moodle),
        ("html", Self::Html),
    ];

    /// The one with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED.into_iter().find(|&(own, _)| own == name).map(|(_, format)| format)
    }

    /// Why it cannot be had of submissions in this layout, if it cannot. IDs mean nothing to another system.
    pub fn objection(self, layout: Option<Layout>) -> Option<String> {
        let needed = match self {
            Self::Canvas => Layout::Canvas,
            Self::Moodle => Layout::Moodle,
            _ => return None,
        };
        (layout != Some(needed)).then(|| {
            format!(
                "{0}'s gradebook needs its students' IDs: give --class the download from {0}",
                needed.name()
            )
        })
    }
}

fn junit(lesson: &Lesson, rows: &[Row]) -> String {
    let suite = |row: &Row| {
        let case = |name: &str, kind, problem: Option<&String>| {
            let problem = problem.map(|text| {
                Element::new(kind).with("message", text.lines().next().unwrap_or_default()).text(text)
            });
            Element::new("testcase")
                .with("name", name)
                .with("classname", &row.identity.name)
                .containing(problem)
        };
        let mut cases: Vec<_> = row
            .items()
            .map(|item| case(&item.name, "failure", (!item.passed).then_some(&item.detail)))
            .collect();
        cases.extend(
            row.grade.penalties.iter().map(|penalty| case(&penalty.name, "failure", Some(&penalty.detail))),
        );
        cases
            .extend(row.error().iter().map(|error| case("The submission can be read", "error", Some(error))));
        let score =
            row.score().map(|score| Element::new("property").with("name", "score").with("value", score));
        let remarks = Element::new("system-out").text(row.remarks().join("\n"));
        (Element::new("testsuite").with("name", &row.identity.name).with("tests", cases.len()))
            .with("failures", row.items().filter(|item| !item.passed).count() + row.grade.penalties.len())
            .with("errors", usize::from(row.error().is_some()))
            .containing(
                [Element::new("properties").containing(score)].into_iter().chain(cases).chain([remarks]),
            )
    };
    Element::new("testsuites").with("name", &lesson.title).containing(rows.iter().map(suite)).document()
}

fn json(lesson: &Lesson, rows: &[Row]) -> Value {
    let item = |item: &Item| {
        json!({
            "name": item.name,
            "passed": item.passed,
            "score": item.score,
            "max_score": item.max_score,
            "hidden": item.hidden,
            "detail": item.detail,
            "visibility": item.visibility,
        })
    };
    let goal = |goal: &Goal| {
        let items: Vec<Value> = goal.items.iter().map(item).collect();
        json!({ "kind": goal.kind, "passed": goal.passed(), "summary": goal.summary, "items": items })
    };
    let row = |row: &Row| {
        json!({
            "name": row.identity.name,
            "status": row.status(),
            "score": row.score(),
            "max_score": row.grade.max_score,
            "error": row.error(),
            "goals": row.grade.goals.iter().map(goal).collect::<Vec<_>>(),
            "id": row.identity.id,
            "late": row.identity.late,
            "penalties": row.grade.penalties,
            "files": row.files,
            "notes": row.grade.notes,
        })
    };
    json!({ "format": FORMAT, "lesson": lesson.id, "submissions": rows.iter().map(row).collect::<Vec<_>>() })
}

/// `layout` is that of the download, if the rows come from one.
pub fn render(
    format: Format,
    lesson: &Lesson,
    rows: &[Row],
    layout: Option<Layout>,
) -> Result<String, String> {
    if let Some(objection) = format.objection(layout) {
        return Err(objection);
    }
    match format {
        Format::Text => Ok(rows.iter().map(feedback::for_instructor).collect()),
        Format::Json => Ok(format!("{:#}\n", json(lesson, rows))),
        Format::Csv => gradebook::plain(rows, layout.is_some()),
        Format::Junit => Ok(junit(lesson, rows)),
        Format::Canvas => gradebook::canvas(lesson, rows),
        Format::Moodle => gradebook::moodle(lesson, rows),
        Format::Html => Ok(overview::page(lesson, rows)),
        Format::Gradescope => match rows {
            // With no results, Gradescope reports that the autograder failed, and gives no mark.
            [row] if row.score().is_none() => {
                Err(format!("cannot grade {}: {}", row.identity.name, row.summary()))
            }
            [row] => Ok(format!("{:#}\n", gradescope::results(row))),
            _ => Err("Gradescope's format is for one submission at a time".into()),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::super::row::{Identity, Outcome};
    use super::*;

    #[test]
    fn a_failure_of_the_host_is_no_mark_in_any_format() {
        let lesson = Lesson { points: 10.0, ..Lesson::default() };
        let identity = Identity { name: "ann".into(), ..Identity::default() };
        let rows = [Row::ungraded(&lesson, identity, Outcome::HostFailed("no memory".into()))];
        let of = |format| render(format, &lesson, &rows, None);
        assert_eq!(of(Format::Text).unwrap(), "ann: ?/10 error (no memory)\n");
        assert!(of(Format::Csv).unwrap().ends_with("\nann,,10,error,no memory\n"));
        assert!(of(Format::Json).unwrap().contains("\"score\": null"));
        assert!(!of(Format::Junit).unwrap().contains("score"));
        assert_eq!(of(Format::Gradescope).unwrap_err(), "cannot grade ann: no memory");
        assert!(!render(Format::Canvas, &lesson, &rows, Some(Layout::Canvas)).unwrap().contains("ann"));
        assert!(!render(Format::Moodle, &lesson, &rows, Some(Layout::Moodle)).unwrap().contains("ann"));
    }
}
