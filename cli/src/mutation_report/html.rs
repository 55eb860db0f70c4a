//! A page with each file, and each line's mutants under it.

use redgreen_runner::Project;
use redgreen_runner::mutation::{Fate, Report, Verdict};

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

fn row(number: u32, line: &str, own: &[&Verdict]) -> String {
    let (missed, others): (Vec<&Verdict>, Vec<&Verdict>) =
        own.iter().partition(|verdict| verdict.fate.is_missed());
    let list = |verdicts: &[&Verdict]| {
        format!("<ul>{}</ul>", verdicts.iter().copied().map(item).collect::<String>())
    };
    let open = if missed.is_empty() { String::new() } else { list(&missed) };
    let summary = tally(&Report(others.iter().copied().cloned().collect()));
    let folded = if others.is_empty() {
        String::new()
    } else {
        format!("<details><summary>{summary}</summary>{}</details>", list(&others))
    };
    let class = if missed.is_empty() { "" } else { " class=missed" };
    format!("<tr{class}><th>{number}</th><td><pre>{}</pre>{open}</td><td>{folded}</td></tr>\n", escaped(line))
}

pub(crate) fn html(report: &Report, project: &Project) -> String {
    let mut page = format!(
        "<!doctype html>\n<html lang=en><meta charset=utf-8><meta name=viewport content=\"width=device-width\">\n\
         <title>Mutants</title>\n<style>\n{STYLE}</style>\n<h1>{}</h1>\n<p>{}.</p>\n",
        report.summary(),
        tally(report)
    );
    for own in report.0.chunk_by(|a, b| a.mutant.file == b.mutant.file) {
        let path = &own[0].mutant.file;
        page +=
            &format!("<h2>{} <small>{}</small></h2>\n<table>\n", escaped(path), Report(own.into()).summary());
        for (number, line) in (1..).zip(String::from_utf8_lossy(&project.files[path]).lines()) {
            page += &row(
                number,
                line,
                &Vec::from_iter(own.iter().filter(|verdict| verdict.mutant.line == number)),
            );
        }
        page += "</table>\n";
    }
    page + "</html>\n"
}
