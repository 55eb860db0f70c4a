//! `redgreen run`: builds a project's test programs, and runs them.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, ensure};
use clap::Args;
use pollster::block_on;
use redgreen_runner::check_kind::CheckKind;
use redgreen_runner::layout::{CoverageScope, StatedRoles};
use redgreen_runner::retrial::Origins;
use redgreen_runner::{
    Framework, Programs, Project, Remainder, RunSettings, TestRun, build_programs, limits, run_programs,
};

use super::build_errors::show_errors_plainly;
use super::build_systems;
use super::compiler_options::CompilerOptions;
use super::enum_names::NamingPrinter;
use super::exit::Exit;
use super::gtest_flags::GtestFlags;
use super::gtest_output::Output;
use super::report::{Printer, coverage_table};
use super::retrial::tell_what_may_pass;
use crate::input::project::{Collected, ProjectArguments, collect};
use crate::native::NativeHost;
use crate::system::watch::Watch;
use crate::system::writing::{SetAside, WriteFailure};
use crate::system::{files, lost_output, stdin, terminal};

#[derive(Args, Debug)]
pub(super) struct Arguments {
    #[command(flatten)]
    project: ProjectArguments,
    /// The time that one test may take, counted as work and not by a clock
    #[arg(long, value_name = "SECONDS", default_value_t = limits::TEST_SECONDS, value_parser = seconds)]
    timeout: f64,
    #[command(flatten)]
    compiler: CompilerOptions,
    /// Run the Catch2 or doctest cases with these names or tags, as in 'parse*' or '[fast]~[network]'
    #[arg(long, value_name = "SPEC")]
    select: Option<String>,
    /// The heap that the program may use
    #[arg(long, value_name = "MIB", default_value_t = (limits::MEMORY / limits::MIB) as u16, value_parser = clap::value_parser!(u16).range(1..=2000))]
    memory: u16,
    /// Do not check for memory mistakes and undefined behaviour; signed integers wrap around
    #[arg(long)]
    no_checks: bool,
    /// Do not check for these kinds of mistake, as in misaligned,bad-shift
    #[arg(long, value_name = "KINDS", value_delimiter = ',')]
    allow: Vec<CheckKind>,
    /// Fail each test that leaks heap memory
    #[arg(long)]
    leaks: bool,
    /// Give the program this file as its standard input, in place of what is piped in
    #[arg(long, value_name = "FILE")]
    stdin: Option<PathBuf>,
    /// Print line and branch coverage, and write it as LCOV (to lcov.info by default)
    #[arg(long, value_name = "FILE", num_args = 0..=1, require_equals = true, default_missing_value = "lcov.info")]
    coverage: Option<PathBuf>,
    /// Show the compiler's own text, with nothing folded and no hints
    #[arg(long)]
    compiler_output: bool,
    /// Run again whenever a file is saved
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    gtest: GtestFlags,
}

impl Arguments {
    /// The project with its settings, and how to run it. This also shows what was noted of its files.
    pub(super) fn prepare(&self, collected: &Collected) -> Result<(Project, RunSettings)> {
        let reads_pipe = self.stdin.is_none() && !self.watch;
        let settings = RunSettings {
            options: self.gtest.options()?,
            timeout: self.timeout,
            memory: usize::from(self.memory) * limits::MIB,
            leaks: self.leaks,
            arguments: Vec::from_iter(self.select.clone()),
            stdin: self.stdin.as_deref().map(files::read).transpose()?.unwrap_or_default(),
            data: collected.data.clone(),
            outside: if reads_pipe { Some(Arc::new(stdin::Piped)) } else { None },
            ..RunSettings::default()
        };
        let mut project = collected.project.clone();
        project.settings.checks = !self.no_checks;
        project.settings.allowed.extend(&self.allow);
        project.settings.coverage = self.coverage.is_some();
        project.settings.compile_seconds = self.compiler.compile_timeout;
        for note in &collected.notes {
            terminal::tell(&format!("note: {note}"));
        }
        Ok((project, settings))
    }

    /// The paths on the command line.
    pub(super) fn named(&self) -> Vec<String> {
        self.project.paths.iter().map(|path| files::with_slashes(path)).collect()
    }

    /// For a command that takes these options, and writes none of their files.
    pub(super) fn refuse_reports(&self) -> Result<()> {
        ensure!(
            self.reports().next().is_none(),
            "--coverage and --gtest_output tell of one run: give them to `redgreen run`, and use --format here"
        );
        Ok(())
    }

    /// The files that a run writes.
    fn reports(&self) -> impl Iterator<Item = PathBuf> {
        self.coverage.iter().cloned().chain(self.gtest.gtest_output.as_ref().map(Output::path))
    }

    /// While watching, even a folder keeps only the latest report.
    fn output(&self) -> Option<Output> {
        let output = self.gtest.gtest_output.as_ref()?;
        Some(if self.watch { output.as_one_file() } else { output.clone() })
    }
}

/// Keeps the options that [`Arguments::refuse_reports`] refuses out of a command's help.
pub(super) fn hide_reports(option: clap::Arg) -> clap::Arg {
    if ["coverage", "gtest_output"].contains(&option.get_id().as_str()) { option.hide(true) } else { option }
}

fn seconds(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|seconds| (0.001..=86_400.0).contains(seconds))
        .ok_or("use a number from 0.001 to 86400".into())
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let host = Arc::new(NativeHost::new()?);
    once_or_watching(arguments, |collected| run_once(&host, arguments, collected))
}

/// Does `work` with the project, and with `--watch` again after each change.
pub(super) fn once_or_watching(
    arguments: &Arguments,
    work: impl Fn(&Collected) -> Result<Exit>,
) -> Result<Exit> {
    let mut collected = collect(&arguments.project)?;
    if !arguments.watch {
        return work(&collected);
    }
    let mut watch = Watch::new()?;
    for path in arguments
        .project
        .paths
        .iter()
        .chain(&arguments.project.include_folders)
        .chain(&collected.library_root)
    {
        watch.add(path);
    }
    loop {
        work(&collected)?;
        lost_output::check()?;
        terminal::tell("\nWatching for changes; press Ctrl+C to stop.");
        collected = next_change(&watch, arguments, &collected);
    }
}

fn next_change(watch: &Watch, arguments: &Arguments, last: &Collected) -> Collected {
    let inputs = |collected: &Collected| {
        let mut files = collected.project.files.clone();
        files.retain(|path, _| {
            !arguments.reports().any(|report| report.file_name() == std::path::Path::new(path).file_name())
        });
        (files, collected.project.settings.clone())
    };
    let mut last_error = String::new();
    loop {
        watch.wait();
        match collect(&arguments.project) {
            Ok(collected) if inputs(&collected) != inputs(last) => return collected,
            Err(error) if error.to_string() != last_error => {
                terminal::tell(&format!("error: {error:#}"));
                last_error = error.to_string();
            }
            _ => {}
        }
    }
}

fn run_once(host: &Arc<NativeHost>, arguments: &Arguments, collected: &Collected) -> Result<Exit> {
    let (project, settings) = arguments.prepare(collected)?;
    let output = arguments.output();
    // A report of the last run must not pass for one of this. It comes back only if the new one cannot be written.
    let mut last_reports = Vec::from_iter(arguments.coverage.as_deref().and_then(SetAside::new));
    if let Some(output) = &output {
        last_reports.extend(output.make_way()?);
    }
    let result = run_and_report(host, arguments, &project, &settings, output);
    if result.as_ref().is_err_and(|error| error.is::<WriteFailure>()) {
        last_reports.into_iter().for_each(SetAside::put_back);
    }
    if matches!(result, Ok(Exit::Failed | Exit::BuildFailed)) {
        for note in build_systems::suggestions(&arguments.project.paths) {
            terminal::tell(&format!("note: {note}"));
        }
    }
    result
}

fn run_and_report(
    shared_host: &Arc<NativeHost>,
    arguments: &Arguments,
    project: &Project,
    settings: &RunSettings,
    output: Option<Output>,
) -> Result<Exit> {
    let host = &**shared_host;
    let Programs { programs, layout, remainder, .. } =
        host.after_compiling(project, || build(host, arguments, project))?;
    if programs.is_empty() {
        run_remainder(host, arguments, &remainder, settings)?;
        return Ok(Exit::BuildFailed);
    }
    let mut settings = settings.clone();
    if let Some(patterns) = &arguments.select {
        let uses = |framework| layout.sources().iter().any(|source| source.frameworks.contains(&framework));
        if !uses(Framework::Catch2) {
            ensure!(
                uses(Framework::Doctest),
                "--select picks Catch2's or doctest's test cases, and there are none: use --gtest_filter"
            );
            settings.arguments = vec![format!("--dt-test-case={patterns}")];
        }
    }
    let compiled = project.clone();
    let project_of = Box::new(move |_: &str| Some(compiled.clone()));
    let mut printer =
        NamingPrinter::new(Printer::new(arguments.gtest.gtest_color), shared_host.clone(), project_of);
    let TestRun { mut record, coverage, .. } =
        block_on(run_programs(host, &programs, &settings, move |event| printer.show(event)))?;
    tell_what_may_pass(host, &programs, &Origins::default(), &settings, &mut record);
    if let Some(output) = output {
        output.write(&record)?;
    }
    if let Some(path) = &arguments.coverage {
        let scope = block_on(CoverageScope::of(host, project, &layout, &StatedRoles::new()))?;
        let coverage = scope.apply(coverage);
        terminal::print(&coverage_table(&coverage));
        for note in &scope.notes {
            terminal::tell(&format!("note: {note}"));
        }
        files::write(path, coverage.lcov())?;
    }
    if let Some(reason) = record.why_empty() {
        // With more shards than tests, some shards have none.
        if record.plan.tests.iter().any(|test| test.is_in_another_shard) {
            return Ok(Exit::Passed);
        }
        terminal::tell(&format!("error: {reason}"));
    }
    Ok(if record.passed() { Exit::Passed } else { Exit::Failed })
}

/// Runs the programs that were built beside one that was not. The run has failed whatever they do.
fn run_remainder(
    host: &NativeHost,
    arguments: &Arguments,
    remainder: &Remainder,
    settings: &RunSettings,
) -> Result<()> {
    if remainder.programs.is_empty() {
        return Ok(());
    }
    let mut printer = Printer::new(arguments.gtest.gtest_color);
    block_on(run_programs(host, &remainder.programs, settings, move |event| printer.show(&event)))?;
    terminal::tell(&format!(
        "error: these did not build, so their tests did not run: {}. Mend the errors above, or use --exclude GLOB",
        remainder.unbuilt.join(", ")
    ));
    Ok(())
}

/// Shows the diagnostics. After an error there is no program.
fn build(host: &NativeHost, arguments: &Arguments, project: &Project) -> Result<Programs> {
    let built = block_on(build_programs(host, project, &arguments.named()))?;
    if arguments.compiler_output {
        for diagnostic in &built.diagnostics {
            let is_ours = diagnostic.original.is_empty();
            terminal::print_aside(&if is_ours {
                diagnostic.headline() + "\n"
            } else {
                diagnostic.original.clone()
            });
        }
    } else {
        show_errors_plainly(&built.diagnostics);
    }
    Ok(built)
}
