//! The report of [mutation-testing-elements](https://github.com/stryker-mutator/mutation-testing-elements).

use std::collections::BTreeSet;

use redgreen_runner::mutation::{Fate, Gap, Report, Verdict};
use redgreen_runner::{FileKind, Project};
use serde_json::{Map, Value, json};

/// Its viewer is written in JavaScript, so a column counts units of UTF-16.
fn position(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    let column = before.rsplit('\n').next().unwrap_or_default().encode_utf16().count() + 1;
    json!({ "line": before.matches('\n').count() + 1, "column": column })
}

fn test_of(fate: &Fate) -> Option<&String> {
    match fate {
        Fate::Killed(test) | Fate::TimedOut(test) => Some(test).filter(|test| !test.is_empty()),
        _ => None,
    }
}

fn entry(number: usize, Verdict { mutant, fate }: &Verdict, source: &str) -> Value {
    let mut entry = json!({
        "id": number.to_string(),
        "mutatorName": mutant.operator.name(),
        "replacement": mutant.replacement,
        "description": format!("If {}", mutant.supposition()),
        "location": { "start": position(source, mutant.range.start), "end": position(source, mutant.range.end) },
        "status": match fate {
            Fate::Killed(_) => "Killed",
            Fate::TimedOut(_) => "Timeout",
            Fate::Survived => "Survived",
            Fate::NotCovered => "NoCoverage",
            Fate::Ignored(_) => "Ignored",
        },
    });
    if let Some(test) = test_of(fate) {
        entry["killedBy"] = json!([test]);
    } else if let Fate::Ignored(reason) = fate {
        entry["statusReason"] = json!(reason);
    }
    entry
}

fn left_out(Gap { file, line, last_line, reason }: &Gap) -> Value {
    json!({ "file": file, "line": line, "lastLine": last_line, "reason": reason.id(), "description": reason.to_string() })
}

pub(crate) fn json(report: &Report, project: &Project) -> String {
    let mut files = Map::new();
    let mut numbers = 1..;
    for own in report.verdicts.chunk_by(|a, b| a.mutant.file == b.mutant.file) {
        let path = &own[0].mutant.file;
        let source = String::from_utf8_lossy(&project.files[path]);
        let mutants = Vec::from_iter(
            own.iter().zip(&mut numbers).map(|(verdict, number)| entry(number, verdict, &source)),
        );
        let language = if FileKind::of(path) == FileKind::C { "c" } else { "cpp" };
        files.insert(path.clone(), json!({ "language": language, "source": source, "mutants": mutants }));
    }
    let tests = BTreeSet::from_iter(report.verdicts.iter().filter_map(|verdict| test_of(&verdict.fate)));
    let tests = Vec::from_iter(tests.into_iter().map(|test| json!({ "id": test, "name": test })));
    let document = json!({
        "schemaVersion": "2",
        "thresholds": { "high": 80, "low": 60 },
        "framework": { "name": "Redgreen", "version": env!("CARGO_PKG_VERSION") },
        "files": files,
        "testFiles": { "": { "tests": tests } },
        // The format has no place for these, and allows more keys.
        "summary": report.summary(),
        "leftOut": Vec::from_iter(report.gaps.iter().map(left_out)),
        "notes": report.notes,
    });
    format!("{document:#}\n")
}
