//! The steps of a trace, as text and as JSON.

use std::collections::BTreeMap;

use redgreen_runner::Project;
use redgreen_runner::debug::{Block, Fate, Frame, MarkKind, State, Timeline, Value};
use serde_json::json;

const FORMAT: u32 = 1;
/// Deeper calls are indented no further.
const INDENT_LIMIT: usize = 12;

pub(crate) trait Report {
    fn start(&self, timeline: &Timeline) -> String;
    fn step(&self, position: usize, state: &State, timeline: &Timeline) -> String;
    fn end(&self, timeline: &Timeline) -> String;
}

pub(crate) struct Text {
    lines: BTreeMap<String, Vec<String>>,
}

impl Text {
    pub(crate) fn of(project: Project) -> Self {
        let lines = |bytes: &[u8]| {
            String::from_utf8_lossy(bytes).lines().map(|line| line.trim().to_owned()).collect()
        };
        Self { lines: project.files.into_iter().map(|(path, bytes)| (path, lines(&bytes))).collect() }
    }

    fn source_of(&self, frame: &Frame) -> &str {
        let lines = self.lines.get(&frame.file).or(self.lines.get(&format!("./{}", frame.file)));
        lines.and_then(|lines| lines.get(frame.line as usize - 1)).map_or("", String::as_str)
    }
}

/// A sentence for each value that differs from the step before.
fn changes(state: &State) -> Vec<String> {
    let changed = |value: &Value| value.is_changed.then(|| format!("{} = {}", value.name, value.text));
    let mut changes = Vec::new();
    for (index, frame) in state.frames.iter().enumerate() {
        let place = if index == 0 { String::new() } else { format!(" (in {})", frame.function) };
        changes.extend(frame.variables.iter().filter_map(changed).map(|change| change + &place));
    }
    changes.extend(state.globals.iter().filter_map(changed));
    for Block { value, fate, note } in state.heap.iter().filter(|block| block.value.is_changed) {
        let what = if *fate == Fate::Live { format!("= {}", value.text) } else { format!("is {note}") };
        changes.push(format!("{} at {:#x} {what}", value.type_name, value.address));
    }
    changes
}

impl Report for Text {
    fn start(&self, _: &Timeline) -> String {
        String::new()
    }

    /// What has changed comes first, and so stands under the line that changed it.
    fn step(&self, position: usize, state: &State, timeline: &Timeline) -> String {
        let Some(frame) = state.frames.first() else { return String::new() };
        let indent = "  ".repeat((frame.depth as usize - 1).min(INDENT_LIMIT));
        let mut text = String::new();
        if let Some((_, count)) = timeline.gap.filter(|&(after, _)| after == position) {
            text += &format!("[{count} steps are left out]\n");
        }
        text.extend(changes(state).iter().map(|change| format!("{indent}    {change}\n")));
        text += &format!("{indent}{}:{}: {}\n", frame.file, frame.line, self.source_of(frame));
        for mark in timeline.marks_at(position) {
            match mark.kind {
                MarkKind::Output => text += &format!("{indent}    prints {:?}\n", mark.text),
                MarkKind::Failure => {
                    text += &format!(
                        "{indent}    fails: {}\n",
                        mark.text.replace('\n', &format!("\n{indent}      "))
                    )
                }
                MarkKind::Assertion | MarkKind::MockCall => {}
            }
        }
        text
    }

    fn end(&self, timeline: &Timeline) -> String {
        format!("{}\n", redgreen_engine::counted(timeline.count(), "step"))
    }
}

pub(crate) struct Json;

fn variables(values: &[Value]) -> Vec<serde_json::Value> {
    let variable = |own: &Value| json!({ "name": own.name, "value": own.text, "type": own.type_name, "changed": own.is_changed });
    values.iter().map(variable).collect()
}

impl Report for Json {
    fn start(&self, timeline: &Timeline) -> String {
        let left_out = timeline.gap.map(|(after, count)| json!({ "before_step": after, "count": count }));
        format!("{{\"format\": {FORMAT}, \"left_out\": {}, \"steps\": [", json!(left_out))
    }

    fn step(&self, position: usize, state: &State, timeline: &Timeline) -> String {
        let frame = |own: &Frame| json!({ "function": own.function, "file": own.file, "line": own.line, "variables": variables(&own.variables) });
        let block = |Block { value, fate, .. }: &Block| json!({ "address": format!("{:#x}", value.address), "type": value.type_name, "value": value.text, "state": fate });
        let innermost = state.frames.first();
        let step = json!({
            "file": innermost.map(|own| &own.file),
            "line": innermost.map(|own| own.line),
            "depth": innermost.map(|own| own.depth),
            "frames": Vec::from_iter(state.frames.iter().map(frame)),
            "globals": variables(&state.globals),
            "heap": Vec::from_iter(state.heap.iter().map(block)),
            "events": Vec::from_iter(timeline.marks_at(position).iter().map(|mark| json!({ "kind": mark.kind, "text": mark.text }))),
        });
        format!("{}\n{step}", if position == 0 { "" } else { "," })
    }

    fn end(&self, _: &Timeline) -> String {
        "\n]}\n".into()
    }
}
