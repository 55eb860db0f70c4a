//! GoogleTest's flags, spelt as a native test program takes them.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use redgreen_engine::{Options, Shard};

use super::gtest_output::Output;
use crate::system::{files, terminal};

#[derive(Args, Clone, Debug)]
#[command(next_help_heading = "GoogleTest's flags", rename_all = "snake_case")]
pub(super) struct GtestFlags {
    /// Run only the tests that match, as in 'Stack.*:Queue.*-*Slow'
    #[arg(long, value_name = "PATTERNS", default_value = "*", allow_hyphen_values = true)]
    gtest_filter: String,
    /// List the tests in place of running them
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch)]
    gtest_list_tests: Option<bool>,
    /// Run the tests this many times
    #[arg(long, value_name = "COUNT", default_value_t = 1, allow_negative_numbers = true)]
    gtest_repeat: i32,
    /// Run the tests in a random order
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch)]
    gtest_shuffle: Option<bool>,
    /// The seed of that order; 0 takes one from the clock
    #[arg(long, value_name = "SEED", default_value_t = 0)]
    gtest_random_seed: u32,
    /// Run DISABLED_ tests too
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch)]
    gtest_also_run_disabled_tests: Option<bool>,
    /// Print only failures and the summary
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch)]
    gtest_brief: Option<bool>,
    /// Print timings (the default)
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch)]
    gtest_print_time: Option<bool>,
    /// Skip all tests after the first failure
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch)]
    gtest_fail_fast: Option<bool>,
    /// Colour the report; auto does so on a terminal, unless NO_COLOR is set
    #[arg(long, value_name = "yes|no|auto", default_value = "auto", value_parser = colour)]
    pub(super) gtest_color: std::primitive::bool,
    /// Write a report file too; a path that ends in / is a folder, which keeps earlier reports
    #[arg(long, value_name = "xml[:PATH]|json[:PATH]", value_parser = Output::parse)]
    pub(super) gtest_output: Option<Output>,
    /// Read more of these flags from a file, one on each line
    #[arg(long, value_name = "FILE")]
    gtest_flagfile: Option<PathBuf>,
    /// Stop at the first failure; there is no debugger to break into
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gtest_break_on_failure: Option<bool>,
    /// Stop at the first failure
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gtest_throw_on_failure: Option<bool>,
    /// Has no effect: an exception always fails only its own test
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gtest_catch_exceptions: Option<bool>,
    /// Print strings as text beside their escapes (the default)
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gtest_print_utf8: Option<bool>,
    /// Set the environments up again for each repetition
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gtest_recreate_environments_when_repeating: Option<bool>,
    /// Fail if there is no test, as `run` always does
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gtest_fail_if_no_test_linked: Option<bool>,
    /// Has no effect
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gtest_death_test_use_fork: Option<bool>,
    /// Has no effect
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gtest_install_failure_signal_handler: Option<bool>,
    /// Has no effect
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gtest_show_internal_stack_frames: Option<bool>,
    /// Fail if a mock object is never deleted (the default)
    #[arg(long, value_name = "0|1", num_args = 0..=1, require_equals = true, default_missing_value = "1", value_parser = switch, hide_short_help = true)]
    gmock_catch_leaked_mocks: Option<bool>,
    /// Has no effect: every death test gets a copy of the program
    #[arg(long, value_name = "STYLE", hide_short_help = true, value_parser = ["fast", "threadsafe"])]
    gtest_death_test_style: Option<String>,
    /// Has no effect
    #[arg(long, value_name = "DEPTH", hide_short_help = true)]
    gtest_stack_trace_depth: Option<String>,
    /// How much gMock says
    #[arg(long, value_name = "LEVEL", hide_short_help = true, value_parser = ["info", "warning", "error"])]
    gmock_verbose: Option<String>,
    /// Whether a plain mock is nice (0), naggy (1) or strict (2)
    #[arg(long, value_name = "N", hide_short_help = true, value_parser = ["0", "1", "2"])]
    gmock_default_mock_behavior: Option<String>,
    /// Has no effect but a warning: there is no network
    #[arg(long, value_name = "HOST:PORT", hide_short_help = true)]
    gtest_stream_result_to: Option<String>,
}

fn switch(text: &str) -> Result<bool, String> {
    match text.to_ascii_lowercase().as_str() {
        "1" | "t" | "true" | "yes" => Ok(true),
        "0" | "f" | "false" | "no" => Ok(false),
        _ => Err("use 1 or 0".into()),
    }
}

fn colour(text: &str) -> Result<bool, String> {
    match text {
        "auto" => Ok(terminal::has_colour(&std::io::stdout())),
        _ => switch(text).map_err(|_| "use yes, no or auto".into()),
    }
}

impl GtestFlags {
    pub(super) fn options(&self) -> Result<Options> {
        let switches = [
            ("gtest_break_on_failure", self.gtest_break_on_failure),
            ("gtest_throw_on_failure", self.gtest_throw_on_failure),
            ("gtest_catch_exceptions", self.gtest_catch_exceptions),
            ("gtest_print_utf8", self.gtest_print_utf8),
            ("gtest_recreate_environments_when_repeating", self.gtest_recreate_environments_when_repeating),
            ("gtest_fail_if_no_test_linked", self.gtest_fail_if_no_test_linked),
            ("gtest_death_test_use_fork", self.gtest_death_test_use_fork),
            ("gtest_install_failure_signal_handler", self.gtest_install_failure_signal_handler),
            ("gtest_show_internal_stack_frames", self.gtest_show_internal_stack_frames),
            ("gmock_catch_leaked_mocks", self.gmock_catch_leaked_mocks),
        ];
        let texts = [
            ("gtest_death_test_style", &self.gtest_death_test_style),
            ("gtest_stack_trace_depth", &self.gtest_stack_trace_depth),
            ("gmock_verbose", &self.gmock_verbose),
            ("gmock_default_mock_behavior", &self.gmock_default_mock_behavior),
        ];
        let switches = switches
            .into_iter()
            .filter_map(|(name, value)| Some((name.into(), u8::from(value?).to_string())));
        let texts = texts.into_iter().filter_map(|(name, value)| Some((name.into(), value.clone()?)));
        if self.gtest_stream_result_to.is_some() {
            terminal::tell("warning: --gtest_stream_result_to is ignored, since tests have no network");
        }
        Ok(Options {
            shard: shard()?,
            others: switches.chain(texts).collect(),
            filter: self.gtest_filter.clone(),
            repeat: self.gtest_repeat,
            shuffle: self.gtest_shuffle.unwrap_or(false),
            random_seed: self.gtest_random_seed,
            also_run_disabled_tests: self.gtest_also_run_disabled_tests.unwrap_or(false),
            brief: self.gtest_brief.unwrap_or(false),
            print_time: self.gtest_print_time.unwrap_or(true),
            fail_fast: self.gtest_fail_fast.unwrap_or(false),
            list_tests: self.gtest_list_tests.unwrap_or(false),
        })
    }
}

/// The flags that variables such as `GTEST_FILTER` set, with their values.
pub(super) fn in_environment() -> impl Iterator<Item = (String, String)> {
    let command = GtestFlags::augment_args(clap::Command::new("flags"));
    let names: Vec<String> =
        command.get_arguments().filter_map(|flag| Some(flag.get_long()?.into())).collect();
    let names = names.into_iter().filter(|name| name != "gtest_stream_result_to");
    names.filter_map(|name| {
        std::env::var(name.to_uppercase()).ok().filter(|value| !value.is_empty()).map(|value| (name, value))
    })
}

/// The arguments of `run`, after the flags from the environment, and with those from each flag file.
pub(super) fn expand(arguments: Vec<OsString>) -> Result<Vec<OsString>> {
    let from_environment = in_environment().map(|(name, value)| OsString::from(format!("--{name}={value}")));
    let mut expanded = Vec::new();
    let mut rest = from_environment.chain(arguments);
    while let Some(argument) = rest.next() {
        let joined =
            argument.to_str().and_then(|text| text.strip_prefix("--gtest_flagfile=")).map(OsString::from);
        match if argument == "--gtest_flagfile" { rest.next() } else { joined } {
            Some(path) => {
                let text = files::read_text(path.as_ref())?;
                expanded
                    .extend(text.lines().map(str::trim).filter(|line| !line.is_empty()).map(OsString::from));
            }
            None => expanded.push(argument),
        }
    }
    Ok(expanded)
}

/// The share of the tests that `GTEST_SHARD_INDEX` and `GTEST_TOTAL_SHARDS` ask for.
pub(super) fn shard() -> Result<Option<Shard>> {
    // A runner learns from this file that the program knows of sharding.
    if let Some(path) = std::env::var_os("GTEST_SHARD_STATUS_FILE") {
        files::write(path.as_ref(), "")?;
    }
    let number = |name| std::env::var(name).ok().map(|text| text.parse::<usize>());
    match (number("GTEST_SHARD_INDEX"), number("GTEST_TOTAL_SHARDS")) {
        (None, None) => Ok(None),
        (Some(Ok(index)), Some(Ok(total))) if index < total => Ok(Some(Shard { index, total })),
        _ => bail!(
            "set both GTEST_TOTAL_SHARDS and GTEST_SHARD_INDEX, which counts from 0 and is below the total"
        ),
    }
}
