//! A page with each file, and each line's mutants under it.

use std::collections::BTreeSet;

use redgreen_runner::Project;
use redgreen_runner::mutation::{Fate, Gap, Report, Verdict};

use super::lines::{tally, word_for};

const STYLE: &str = include_str!("page.css");

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Text in which backticks mark code.
fn prose(text: &str) -> String {
    let piece = |(index, piece): (usize, &str)| {
        if index % 2 == 1 { format!("<code>{}</code>", escaped(piece)) } else { escaped(piece) }
    };
    text.split('`').enumerate().map(piece).collect()
}

fn item(verdict: &Verdict) -> String {
    let word = word_for(&verdict.fate);
    let supposition = verdict.mutant.supposition();
    let story = match &verdict.fate {
        Fate::Killed(test) | Fate::TimedOut(test) if test.is_empty() => {
            format!("If {supposition}, the run would fail.")
        }
        Fate::Killed(test) | Fate::TimedOut(test) => format!("If {supposition}, {test} would fail."),
        Fate::Ignored(reason) => format!("If {supposition}: {reason}"),
        Fate::Survived | Fate::NotCovered => format!("{} {}", verdict.advice().0, verdict.advice().1),
    };
    format!("<li><b>{word}</b> {}</li>", prose(&story))
}

fn row(number: u32, line: &str, own: &[&Verdict], gaps: &[&Gap]) -> String {
    let (missed, others): (Vec<&Verdict>, Vec<&Verdict>) =
        own.iter().partition(|verdict| verdict.fate.is_missed());
    let list = |verdicts: &[&Verdict]| {
        format!("<ul>{}</ul>", verdicts.iter().copied().map(item).collect::<String>())
    };
    let mut open = if missed.is_empty() { String::new() } else { list(&missed) };
    for gap in gaps {
        open += &format!("<ul><li><b>left out</b> {}</li></ul>", prose(&gap.reason.to_string()));
    }
    let summary = tally(others.iter().copied());
    let folded = if others.is_empty() {
        String::new()
    } else {
        format!("<details><summary>{summary}</summary>{}</details>", list(&others))
    };
    let class = match (&missed[..], gaps) {
        ([], []) => "",
        ([], _) => " class=left-out",
        _ => " class=missed",
    };
    format!("<tr{class}><th>{number}</th><td><pre>{}</pre>{open}</td><td>{folded}</td></tr>\n", escaped(line))
}

/// Nothing if there are no `items`.
fn section(heading: &str, items: impl Iterator<Item = String>) -> String {
    let items: String = items.map(|item| format!("<li>{}</li>\n", prose(&item))).collect();
    if items.is_empty() { items } else { format!("<h2>{heading}</h2>\n<ul>\n{items}</ul>\n") }
}

fn file(path: &str, report: &Report, project: &Project) -> String {
    let own = Report {
        verdicts: report.verdicts.iter().filter(|verdict| verdict.mutant.file == path).cloned().collect(),
        gaps: report.gaps.iter().filter(|gap| gap.file == path).cloned().collect(),
        notes: Vec::new(),
    };
    let mut table = format!("<h2>{} <small>{}</small></h2>\n<table>\n", escaped(path), own.summary());
    for (number, line) in (1..).zip(String::from_utf8_lossy(&project.files[path]).lines()) {
        let verdicts = Vec::from_iter(own.verdicts.iter().filter(|verdict| verdict.mutant.line == number));
        table +=
            &row(number, line, &verdicts, &Vec::from_iter(own.gaps.iter().filter(|gap| gap.line == number)));
    }
    table + "</table>\n"
}

pub(crate) fn html(report: &Report, project: &Project) -> String {
    let mut page = format!(
        "<!doctype html>\n<html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width\">\n\
         <title>Mutants</title>\n<style>\n{STYLE}</style>\n<h1>{}</h1>\n",
        report.summary()
    );
    if !report.verdicts.is_empty() {
        page += &format!("<p>{}.</p>\n", tally(report.verdicts.iter()));
    }
    page += &section("Left out of the score", report.gaps.iter().map(Gap::to_string));
    page += &section("Notes", report.notes.iter().cloned());
    let mut paths = BTreeSet::from_iter(report.verdicts.iter().map(|verdict| &verdict.mutant.file));
    paths.extend(report.gaps.iter().map(|gap| &gap.file));
    page.extend(paths.into_iter().map(|path| file(path, report, project)));
    page + "</html>\n"
}
