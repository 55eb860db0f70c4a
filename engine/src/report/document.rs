//! The XML and JSON reports, in the schemas of `--gtest_output`.

use serde_json::{Map, Value, json};

use super::xml::Element;
use crate::event::{Part, Selection, Severity};
use crate::record::{Outcome, Record, Scope, Status};
use crate::registry::is_disabled;

/// The attributes of a scope's element, which `RecordProperty` may not reuse.
pub(crate) fn reserved_attributes(scope: Scope) -> &'static [&'static str] {
    match scope {
        Scope::Run => {
            &["disabled", "errors", "failures", "name", "random_seed", "tests", "time", "timestamp"]
        }
        Scope::Suite(_) => {
            &["disabled", "errors", "failures", "name", "tests", "time", "timestamp", "skipped"]
        }
        Scope::Test(_) => {
            &["classname", "name", "status", "time", "type_param", "value_param", "file", "line"]
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Xml,
    Json,
}

/// A test, a suite or the run, as both formats lay it out.
#[derive(Default)]
struct Node {
    attributes: Map<String, Value>,
    properties: Vec<(String, String)>,
    parts: Vec<Part>,
    children: Vec<Node>,
}

impl Node {
    fn set(&mut self, key: &str, value: impl Into<Value>) {
        self.attributes.insert(key.into(), value.into());
    }
}

struct Layout<'a> {
    record: &'a Record,
    format: Format,
}

impl Layout<'_> {
    fn run(&self) -> Node {
        let record = self.record;
        let mut node = self.group("AllTests", &record.reportable().collect::<Vec<_>>(), &record.run);
        node.attributes.shift_remove("skipped");
        if record.plan.options.shuffle {
            node.set("random_seed", record.seed);
        }
        for suite in record.suite_order() {
            let tests: Vec<usize> = record.reportable_in(suite).collect();
            if !tests.is_empty() {
                let name = &record.plan.suites[suite].name;
                let mut child = self.group(name, &tests, &record.suites[suite]);
                child.children = tests.iter().map(|&test| self.test(test)).collect();
                node.children.push(child);
            }
        }
        // A failure in a suite's own set-up must not leave a report in which nothing failed.
        let mut outside = record.run.clone();
        outside.parts.extend(record.suites.iter().flat_map(|suite| &suite.parts).cloned());
        let has_failed_parts = outside.failed();
        for failure in &record.run_failures {
            let is_among_parts = has_failed_parts && failure.kind.activity().is_some();
            if !is_among_parts {
                outside.parts.push(Part::new(Severity::Fatal, None, failure.to_string()));
            }
        }
        if outside.failed() {
            let mut suite = self.group("NonTestSuiteFailure", &[], &Outcome::default());
            suite.set("tests", 1);
            suite.set("failures", 1);
            let mut case = Node::default();
            case.set("name", "");
            suite.children.push(self.with_result(case, "", Selection::Selected, &outside));
            node.children.push(suite);
        }
        node
    }

    fn group(&self, name: &str, tests: &[usize], outcome: &Outcome) -> Node {
        let record = self.record;
        let mut node = Node { properties: outcome.properties.clone(), ..Node::default() };
        node.set("name", name);
        node.set("tests", tests.len());
        if !record.plan.options.list_tests {
            let with = |status| tests.iter().filter(|&&test| record.tests[test].status() == status).count();
            let infos = tests.iter().map(|&test| &record.plan.tests[test]);
            node.set("failures", with(Status::Failed));
            node.set(
                "disabled",
                infos.filter(|info| is_disabled(&record.plan.suites[info.suite].name, &info.name)).count(),
            );
            if self.format == Format::Xml {
                node.set("skipped", with(Status::Skipped));
            }
            node.set("errors", 0);
            self.set_times(&mut node, outcome);
        }
        node
    }

    fn test(&self, test: usize) -> Node {
        let (info, mut node) = (&self.record.plan.tests[test], Node::default());
        let suite = &self.record.plan.suites[info.suite];
        node.set("name", info.name.as_str());
        if let Some(value) = &info.value_param {
            node.set("value_param", value.as_str());
        }
        if let Some(name) = &suite.type_param {
            node.set("type_param", name.as_str());
        }
        node.set("file", info.location.file.as_str());
        node.set("line", info.location.line);
        if self.record.plan.options.list_tests {
            return node;
        }
        self.with_result(node, &suite.name, info.selection, &self.record.tests[test])
    }

    fn with_result(&self, mut node: Node, suite: &str, selection: Selection, outcome: &Outcome) -> Node {
        let (status, result) = match (selection, outcome.status()) {
            (Selection::Disabled | Selection::FilteredOut, _) => ("notrun", "suppressed"),
            (Selection::Selected, Status::Skipped) => ("run", "skipped"),
            (Selection::Selected, _) => ("run", "completed"),
        };
        for (key, word) in [("status", status), ("result", result)] {
            node.set(key, if self.format == Format::Json { word.to_uppercase() } else { word.into() });
        }
        self.set_times(&mut node, outcome);
        node.set("classname", suite);
        Node { properties: outcome.properties.clone(), parts: outcome.parts.clone(), ..node }
    }

    fn set_times(&self, node: &mut Node, outcome: &Outcome) {
        let (seconds, started) =
            (outcome.elapsed.unwrap_or(0) as f64 / 1000.0, outcome.started.unwrap_or(0.0) as u64);
        let (time, timestamp) = match self.format {
            Format::Xml => (format!("{seconds}"), format!("{}.{:03}", utc(started / 1000), started % 1000)),
            Format::Json => (format!("{seconds}s"), format!("{}Z", utc(started / 1000))),
        };
        node.set("time", time);
        node.set("timestamp", timestamp);
    }
}

/// `YYYY-MM-DDThh:mm:ss`.
fn utc(seconds: u64) -> String {
    let (mut days, mut year, mut month) = (seconds / 86_400, 1970_u64, 1);
    loop {
        let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let length = match month {
            2 => 28 + u64::from(leap),
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        if days < length {
            let (hour, minute, second) = (seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
            return format!("{year}-{month:02}-{:02}T{hour:02}:{minute:02}:{second:02}", days + 1);
        }
        (days, year, month) = (days - length, year + month / 12, month % 12 + 1);
    }
}

fn located(part: &Part) -> String {
    format!("{}\n{}", part.place(), part.message)
}

/// The report that `--gtest_output=xml` writes.
pub fn junit(record: &Record) -> String {
    fn element(node: Node, names: &[&'static str]) -> Element {
        let mut xml = Element::new(names[0]);
        for (key, value) in &node.attributes {
            xml = xml.with(key, value.as_str().map_or_else(|| value.to_string(), String::from));
        }
        if names.len() > 1 {
            xml = node.properties.iter().fold(xml, |xml, (key, value)| xml.with(key, value));
            return xml.containing(node.children.into_iter().map(|child| element(child, &names[1..])));
        }
        let parts = node.parts.iter().filter(|part| part.severity != Severity::Success).map(|part| {
            let xml = Element::new(if part.failed() { "failure" } else { "skipped" })
                .with("message", located(part));
            if part.failed() { xml.with("type", "") } else { xml }.text(located(part))
        });
        let properties =
            node.properties.iter().map(|(k, v)| Element::new("property").with("name", k).with("value", v));
        xml = xml.containing(parts);
        if !node.properties.is_empty() {
            xml = xml.containing([Element::new("properties").containing(properties)]);
        }
        xml
    }
    element(Layout { record, format: Format::Xml }.run(), &["testsuites", "testsuite", "testcase"]).document()
}

/// The report that `--gtest_output=json` writes.
pub fn json(record: &Record) -> String {
    fn object(node: Node, keys: &[&str]) -> Value {
        let mut map = node.attributes;
        for (key, value) in node.properties {
            map.entry(key).or_insert(value.into());
        }
        let failures = node.parts.iter().filter(|part| part.failed());
        let failures: Vec<Value> =
            failures.map(|part| json!({"failure": located(part), "type": ""})).collect();
        if let [key, deeper @ ..] = keys {
            map.insert((*key).into(), node.children.into_iter().map(|child| object(child, deeper)).collect());
        } else if !failures.is_empty() {
            map.insert("failures".into(), failures.into());
        }
        map.into()
    }
    format!("{:#}\n", object(Layout { record, format: Format::Json }.run(), &["testsuites", "testsuite"]))
}

#[cfg(test)]
mod tests {
    #[test]
    fn dates_follow_the_calendar() {
        assert_eq!(super::utc(0), "1970-01-01T00:00:00");
        assert_eq!(super::utc(1_709_251_199), "2024-02-29T23:59:59");
        assert_eq!(super::utc(1_798_761_600), "2027-01-01T00:00:00");
    }
}
