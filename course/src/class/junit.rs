//! The grades as JUnit's XML, with a suite for each submission.

use redgreen_engine::report::xml::Element;

use super::row::Row;
use crate::lesson::Lesson;

pub(super) fn report(lesson: &Lesson, rows: &[Row]) -> String {
    Element::new("testsuites").with("name", &lesson.title).containing(rows.iter().map(suite)).document()
}

fn suite(row: &Row) -> Element {
    let cases = cases(row);
    let failures = row.items().filter(|item| !item.passed).count() + row.grade.penalties.len();
    let suite = Element::new("testsuite")
        .with("name", &row.identity.name)
        .with("tests", cases.len())
        .with("failures", failures)
        .with("errors", usize::from(row.error().is_some()));
    let mut children = vec![properties(row)];
    children.extend(cases);
    children.push(Element::new("system-out").text(row.remarks().join("\n")));
    suite.containing(children)
}

fn properties(row: &Row) -> Element {
    let properties = Element::new("properties");
    match row.score() {
        Some(score) => {
            properties.containing([Element::new("property").with("name", "score").with("value", score)])
        }
        None => properties,
    }
}

fn cases(row: &Row) -> Vec<Element> {
    let case = |name: &str| Element::new("testcase").with("name", name).with("classname", &row.identity.name);
    let mut cases = Vec::new();
    for item in row.items() {
        if item.passed {
            cases.push(case(&item.name));
        } else {
            cases.push(case(&item.name).containing([problem("failure", &item.detail)]));
        }
    }
    for penalty in &row.grade.penalties {
        cases.push(case(&penalty.name).containing([problem("failure", &penalty.detail)]));
    }
    if let Some(error) = row.error() {
        cases.push(case("The submission can be read").containing([problem("error", error)]));
    }
    cases
}

fn problem(tag: &'static str, text: &str) -> Element {
    Element::new(tag).with("message", text.lines().next().unwrap_or_default()).text(text)
}
