//! For a terminal.

use redgreen_engine::report::Colour;
use redgreen_runner::Project;
use redgreen_runner::mutation::Report;

use super::lines::{changed_lines, tally, word_for};
use crate::system::terminal::paint;

pub(crate) fn text(report: &Report, project: &Project, is_coloured: bool) -> String {
    let mut text = String::new();
    for verdict in report.verdicts.iter().filter(|verdict| verdict.fate.is_missed()) {
        let mutant = &verdict.mutant;
        text += &format!(
            "{}:{}: {} ({})\n",
            mutant.file,
            mutant.line,
            word_for(&verdict.fate),
            mutant.operator.name()
        );
        for (lines, (sign, colour)) in
            changed_lines(mutant, project).iter().zip([('-', Colour::Red), ('+', Colour::Green)])
        {
            text.extend(
                lines.lines().map(|line| paint(colour, &format!("  {sign} {line}"), is_coloured) + "\n"),
            );
        }
        text += &format!("  {}\n\n", verdict.advice().1);
    }
    for gap in &report.gaps {
        text += &format!("{}:{}: left out: {}\n", gap.file, gap.line, gap.reason);
    }
    if !report.gaps.is_empty() {
        text.push('\n');
    }
    match tally(report.verdicts.iter()) {
        counts if counts.is_empty() => text + &format!("{}.\n", report.summary()),
        counts => text + &format!("{}: {counts}.\n", report.summary()),
    }
}
