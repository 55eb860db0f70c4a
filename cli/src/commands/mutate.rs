//! `redgreen mutate`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use clap::{Args, ValueEnum};
use globset::{Glob, GlobSetBuilder};
use pollster::block_on;
use redgreen_runner::Project;
use redgreen_runner::layout::StatedRoles;
use redgreen_runner::mutation::{Campaign, ChangedLines, Refusal, Report, Selection};

use super::exit::Exit;
use super::report::show_diagnostics;
use super::run;
use crate::input::diff::Diff;
use crate::input::project::Collected;
use crate::mutation_report::{html, json, text};
use crate::native::NativeHost;
use crate::system::{parallel, terminal};

/// With more mutants than this that are built alone, the user is told why it takes so long.
const MANY_COMPILATIONS: usize = 50;

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// Each missed mutant as a diff, and the score
    Text,
    /// The report of mutation-testing-elements
    Json,
    /// A page that needs no other file
    Html,
}

#[derive(Args, Debug)]
#[command(mut_args = run::hide_reports)]
pub(super) struct Arguments {
    /// Exit with 1 if less than this share of the mutants is caught
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    min_score: Option<f64>,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Mutate only the files whose paths or names match; the others are still built
    #[arg(long, value_name = "GLOB")]
    only: Vec<Glob>,
    /// Mutate only the lines that this unified diff adds or changes; - reads it from the standard input
    #[arg(long, value_name = "FILE", conflicts_with = "watch")]
    in_diff: Option<PathBuf>,
    #[command(flatten)]
    run: run::Arguments,
}

fn percent(text: &str) -> Result<f64, String> {
    let number = text.trim_end_matches('%').parse().ok();
    number.filter(|number| (0.0..=100.0).contains(number)).ok_or("use a number from 0 to 100".into())
}

pub(super) fn mutate(arguments: &Arguments) -> Result<Exit> {
    arguments.run.refuse_reports()?;
    let host = NativeHost::new()?;
    run::once_or_watching(&arguments.run, |collected| mutate_once(&host, arguments, collected))
}

fn mutate_once(host: &NativeHost, arguments: &Arguments, collected: &Collected) -> Result<Exit> {
    let (project, mut settings) = arguments.run.prepare(collected)?;
    let lines = arguments.in_diff.as_deref().map(|path| changed_lines(path, &project)).transpose()?;
    if arguments.in_diff.as_deref() == Some(Path::new("-")) {
        // The standard input was the diff, so the program gets none.
        settings.outside = None;
    }
    let only =
        arguments.only.iter().cloned().fold(&mut GlobSetBuilder::new(), GlobSetBuilder::add).build()?;
    let is_wanted = |path: &str| {
        let mut endings = path.match_indices('/').map(|(at, _)| &path[at + 1..]).chain([path]);
        only.is_empty() || endings.any(|ending| only.is_match(ending))
    };
    let selection = Selection { is_wanted: &is_wanted, lines: lines.as_ref() };
    let prepared = host.after_compiling(&project, || {
        let named = arguments.run.named();
        Ok(block_on(Campaign::prepare(host, &project, &named, &settings, selection, &StatedRoles::new()))?)
    })?;
    let campaign = match prepared {
        Ok(campaign) => campaign,
        Err(Refusal::Build(diagnostics)) => {
            show_diagnostics(&diagnostics);
            return Ok(Exit::BuildFailed);
        }
        Err(refusal @ Refusal::TestsFail(_)) => {
            terminal::tell(&format!("error: {refusal}"));
            return Ok(Exit::Failed);
        }
        Err(refusal) => bail!("{refusal}"),
    };

    if campaign.built_alone() > MANY_COMPILATIONS {
        terminal::tell(&format!(
            "note: {} mutants need a compilation each, as those in constants and in the constexpr functions that \
             compute them do; --only and --in-diff choose fewer",
            campaign.built_alone()
        ));
    }
    let numbers = Vec::from_iter(0..campaign.mutants().count());
    let bar = terminal::progress("Trying the mutants", numbers.len());
    let outcomes =
        parallel::map(&numbers, |&number| block_on(campaign.judge(host, number)).inspect(|_| bar.inc(1)));
    drop(bar);
    let report = campaign.report(outcomes.into_iter().collect::<Result<Vec<_>, _>>()?);
    terminal::print(&match arguments.format {
        Format::Text => text(&report, &project, terminal::has_colour(&std::io::stdout())),
        Format::Json => json(&report, &project),
        Format::Html => html(&report, &project),
    });
    for note in &report.notes {
        terminal::tell(&format!("note: {note}"));
    }
    Ok(against_min_score(&report, arguments))
}

fn changed_lines(diff: &Path, project: &Project) -> Result<ChangedLines> {
    let (lines, outside) = Diff::read(diff).and_then(|diff| diff.lines_in(project)).context("--in-diff")?;
    for path in outside {
        terminal::tell(&format!("note: the diff also changes {path}, which is not among the paths given"));
    }
    Ok(lines)
}

fn against_min_score(report: &Report, arguments: &Arguments) -> Exit {
    if arguments.in_diff.is_some() && report.total() == 0 && report.gaps.is_empty() {
        terminal::tell("note: the diff changes no line that has a mutant to try");
        return Exit::Passed;
    }
    match arguments.min_score {
        Some(wanted) if report.score() < wanted && report.total() == 0 => {
            terminal::tell(&format!("error: no mutant was tried, so there is no score of {wanted}%"));
            Exit::Failed
        }
        Some(wanted) if report.score() < wanted => {
            terminal::tell(&format!("error: the score is below {wanted}%"));
            Exit::Failed
        }
        _ => Exit::Passed,
    }
}
