//! The steps of a trace, as text and as JSON.

use std::collections::BTreeMap;
use std::rc::Rc;

use redgreen_runner::Project;
use redgreen_runner::debug::{Block, Fate, Frame, MarkKind, State, Timeline, Trace, Value};
use serde_json::json;

const FORMAT: u32 = 1;
/// Deeper calls are indented no further.
const INDENT_LIMIT: usize = 12;

/// One program's part of a report.
#[derive(Clone)]
pub(crate) struct TracedProgram {
    /// Those with its tests and its `main`.
    sources: Vec<String>,
    /// How many steps of other programs come before its own.
    first_step: usize,
    passed: bool,
    pub(crate) timeline: Rc<Timeline>,
}

impl TracedProgram {
    pub(crate) fn list<Module>(traces: &[Trace<Module>]) -> Vec<Self> {
        let mut programs = Vec::new();
        let mut first_step = 0;
        for trace in traces {
            let sources = trace.test_sources().into_iter().map(String::from).collect();
            programs.push(Self {
                sources,
                first_step,
                passed: trace.passed,
                timeline: trace.timeline.clone(),
            });
            first_step += trace.timeline.count();
        }
        programs
    }
}

pub(crate) trait Report {
    fn start(&self, programs: &[TracedProgram]) -> String;
    /// What stands before a program's steps, if there are several programs.
    fn heading(&self, program: &TracedProgram) -> String;
    fn step(&self, position: usize, state: &State, program: &TracedProgram) -> String;
    fn end(&self, programs: &[TracedProgram]) -> String;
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
    fn start(&self, _: &[TracedProgram]) -> String {
        String::new()
    }

    fn heading(&self, program: &TracedProgram) -> String {
        format!("[The program of {}]\n", program.sources.join(", "))
    }

    /// What has changed comes first, and so stands under the line that changed it.
    fn step(&self, position: usize, state: &State, program: &TracedProgram) -> String {
        let timeline = &program.timeline;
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

    fn end(&self, programs: &[TracedProgram]) -> String {
        let count = programs.iter().map(|program| program.timeline.count()).sum();
        format!("{}\n", redgreen_engine::counted(count, "step"))
    }
}

pub(crate) struct Json;

fn variables(values: &[Value]) -> Vec<serde_json::Value> {
    let variable = |own: &Value| json!({ "name": own.name, "value": own.text, "type": own.type_name, "changed": own.is_changed });
    values.iter().map(variable).collect()
}

fn left_out(program: &TracedProgram) -> Option<serde_json::Value> {
    let (position, count) = program.timeline.gap?;
    Some(json!({ "before_step": program.first_step + position, "count": count }))
}

impl Report for Json {
    fn start(&self, programs: &[TracedProgram]) -> String {
        let summary = |program: &TracedProgram| {
            json!({
                "sources": program.sources,
                "first_step": program.first_step,
                "passed": program.passed,
                "left_out": left_out(program),
            })
        };
        let first_gap = json!(programs.iter().find_map(left_out));
        let programs = json!(Vec::from_iter(programs.iter().map(summary)));
        format!("{{\"format\": {FORMAT}, \"left_out\": {first_gap}, \"programs\": {programs}, \"steps\": [")
    }

    fn heading(&self, _: &TracedProgram) -> String {
        String::new()
    }

    fn step(&self, position: usize, state: &State, program: &TracedProgram) -> String {
        let timeline = &program.timeline;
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
        format!("{}\n{step}", if program.first_step + position == 0 { "" } else { "," })
    }

    fn end(&self, _: &[TracedProgram]) -> String {
        "\n]}\n".into()
    }
}
