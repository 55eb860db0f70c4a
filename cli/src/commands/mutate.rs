//! `redgreen mutate`.

use anyhow::{Result, bail};
use clap::{Args, ValueEnum};
use globset::{Glob, GlobSetBuilder};
use pollster::block_on;
use redgreen_runner::mutation::{Campaign, Refusal, Report};

use super::exit::Exit;
use super::report::show_diagnostics;
use super::run;
use crate::input::project::Collected;
use crate::mutation_report::{html, json, text};
use crate::native::NativeHost;
use crate::system::{parallel, terminal};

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
    let (project, settings) = arguments.run.prepare(collected)?;
    let only =
        arguments.only.iter().cloned().fold(&mut GlobSetBuilder::new(), GlobSetBuilder::add).build()?;
    let is_wanted = |path: &str| {
        let mut endings = path.match_indices('/').map(|(at, _)| &path[at + 1..]).chain([path]);
        only.is_empty() || endings.any(|ending| only.is_match(ending))
    };
    let prepared = host.after_compiling(&project, || {
        Ok(block_on(Campaign::prepare(host, &project, &arguments.run.named(), &settings, &is_wanted))?)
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

    let numbers = Vec::from_iter(0..campaign.mutants().count());
    let bar = terminal::progress("Trying the mutants", numbers.len());
    let verdicts =
        parallel::map(&numbers, |&number| block_on(campaign.judge(host, number)).inspect(|_| bar.inc(1)));
    drop(bar);
    let report = Report(verdicts.into_iter().filter_map(Result::transpose).collect::<Result<_, _>>()?);
    terminal::print(&match arguments.format {
        Format::Text => text(&report, &project, terminal::has_colour(&std::io::stdout())),
        Format::Json => json(&report, &project),
        Format::Html => html(&report, &project),
    });
    for note in campaign.notes() {
        terminal::tell(&format!("note: {note}"));
    }
    match arguments.min_score.filter(|&wanted| report.score() < wanted) {
        Some(wanted) => {
            terminal::tell(&format!("error: the score is below {wanted}%"));
            Ok(Exit::Failed)
        }
        None => Ok(Exit::Passed),
    }
}
