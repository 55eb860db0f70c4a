//! The XML and JSON reports, as GoogleTest 1.17 writes them for `--gtest_output`.

use serde_json::{Map, Value, json};

use super::xml::Element;
use crate::event::{Part, Selection, Severity};
use crate::record::{Outcome, Record, Status};
use crate::registry::is_disabled;
use crate::scope::Scope;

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

    /// Counts a failure outside the tests. GoogleTest does not, and its totals then say that nothing failed.
    fn count_failure(&mut self) {
        let count = self.attributes.get("failures").and_then(Value::as_u64).unwrap_or(0);
        self.set("failures", count + 1);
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
                let outcome = &record.suites[suite];
                let mut child = self.group(&record.plan.suites[suite].name, &tests, outcome);
                child.children = tests.iter().map(|&test| self.test(test)).collect();
                if outcome.failed() {
                    child.children.push(self.nameless_test(outcome));
                    child.count_failure();
                    node.count_failure();
                }
                node.children.push(child);
            }
        }
        let outside = self.outside_suites();
        if outside.failed() {
            let mut suite = self.group("NonTestSuiteFailure", &[], &Outcome::default());
            suite.set("tests", 1);
            suite.set("skipped", 0);
            suite.children.push(self.nameless_test(&outside));
            suite.count_failure();
            node.count_failure();
            node.children.push(suite);
        }
        node
    }

    /// What happened outside every suite, with a part for each failure of the run that has none of its own.
    fn outside_suites(&self) -> Outcome {
        let record = self.record;
        let mut outside = record.run.clone();
        let has_failed_parts = outside.failed() || record.suites.iter().any(Outcome::failed);
        for failure in &record.run_failures {
            let is_among_parts = has_failed_parts && failure.kind.activity().is_some();
            if !is_among_parts {
                outside.parts.push(Part::new(Severity::Fatal, None, failure.to_string()));
            }
        }
        outside
    }

    /// Stands for a failure outside the tests.
    fn nameless_test(&self, outcome: &Outcome) -> Node {
        let mut node = Node::default();
        node.set("name", "");
        self.with_result(node, "", Selection::Selected, outcome)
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
        let point = if seconds.fract() == 0.0 { "." } else { "" };
        let (time, timestamp) = match self.format {
            Format::Xml => {
                (format!("{seconds}{point}"), format!("{}.{:03}", utc(started / 1000), started % 1000))
            }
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

/// As GoogleTest's, a message ends its line. A test that was skipped along with others has none.
fn located(part: &Part, test: &Node) -> String {
    let line = part.location.as_ref().map(|place| Value::from(place.line));
    if part.message.is_empty() && line.as_ref() == test.attributes.get("line") {
        return format!("{}\n", part.place());
    }
    format!("{}\n{}\n", part.place(), part.message_with_platform_notes())
}

/// `names` are those of the element and of its descendants.
fn xml_element(node: &Node, names: &[&'static str]) -> Element {
    let mut xml = Element::new(names[0]);
    for (key, value) in &node.attributes {
        xml = xml.with(key, value.as_str().map_or_else(|| value.to_string(), String::from));
    }
    for part in node.parts.iter().filter(|part| part.severity != Severity::Success) {
        let text = located(part, node);
        let element = if part.failed() {
            Element::new("failure").with("message", &text).with("type", "")
        } else {
            Element::new("skipped").with("message", &text)
        };
        xml = xml.containing([element.text(text)]);
    }
    let mut properties = Vec::new();
    for (key, value) in &node.properties {
        properties.push(Element::new("property").with("name", key).with("value", value));
        // Earlier versions of GoogleTest, and of Redgreen, have those outside a test only as attributes.
        if names.len() > 1 {
            xml = xml.with(key, value);
        }
    }
    if !properties.is_empty() {
        xml = xml.containing([Element::new("properties").containing(properties)]);
    }
    xml.containing(node.children.iter().map(|child| xml_element(child, &names[1..])))
}

/// The report that `--gtest_output=xml` writes.
pub fn junit(record: &Record) -> String {
    let run = Layout { record, format: Format::Xml }.run();
    xml_element(&run, &["testsuites", "testsuite", "testcase"]).document()
}

/// `keys` are those of the list of its children, and of theirs.
fn json_object(node: &Node, keys: &[&str]) -> Value {
    let mut map = node.attributes.clone();
    for (key, value) in &node.properties {
        map.entry(key).or_insert(value.as_str().into());
    }
    let mut failures = Vec::new();
    let mut skips = Vec::new();
    for part in &node.parts {
        match part.severity {
            Severity::Success => {}
            Severity::NonFatal | Severity::Fatal => {
                failures.push(json!({"failure": located(part, node), "type": ""}))
            }
            Severity::Skip => skips.push(json!({"message": located(part, node)})),
        }
    }
    for (key, list) in [("failures", failures), ("skipped", skips)] {
        if !list.is_empty() {
            map.insert(key.into(), list.into());
        }
    }
    if let [key, deeper @ ..] = keys {
        map.insert((*key).into(), node.children.iter().map(|child| json_object(child, deeper)).collect());
    }
    map.into()
}

/// The report that `--gtest_output=json` writes.
pub fn json(record: &Record) -> String {
    let run = Layout { record, format: Format::Json }.run();
    format!("{:#}\n", json_object(&run, &["testsuites", "testsuite"]))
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
