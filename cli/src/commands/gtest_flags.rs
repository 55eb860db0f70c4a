//! GoogleTest's flags, spelt as a native test program takes them.

use std::path::PathBuf;

use clap::Args;
use redgreen_engine::{Options, Record, report};

/// A report file that `--gtest_output` asks for.
#[derive(Clone, Debug)]
pub(super) struct Output {
    pub(super) render: fn(&Record) -> String,
    pub(super) path: PathBuf,
}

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
    /// Write a report file too
    #[arg(long, value_name = "xml[:FILE]|json[:FILE]", value_parser = output)]
    pub(super) gtest_output: Option<Output>,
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
        "auto" => Ok(crate::terminal::has_colour(&std::io::stdout())),
        _ => switch(text).map_err(|_| "use yes, no or auto".into()),
    }
}

fn output(text: &str) -> Result<Output, String> {
    let (format, path) = text.split_once(':').unwrap_or((text, ""));
    let render = match format {
        "xml" => report::junit,
        "json" => report::json,
        _ => return Err("use xml:FILE or json:FILE".into()),
    };
    let is_folder = path.is_empty() || path.ends_with('/');
    Ok(Output {
        render,
        path: if is_folder { format!("{path}test_detail.{format}").into() } else { path.into() },
    })
}

impl GtestFlags {
    pub(super) fn options(&self) -> Options {
        Options {
            filter: self.gtest_filter.clone(),
            repeat: self.gtest_repeat,
            shuffle: self.gtest_shuffle.unwrap_or(false),
            random_seed: self.gtest_random_seed,
            also_run_disabled_tests: self.gtest_also_run_disabled_tests.unwrap_or(false),
            brief: self.gtest_brief.unwrap_or(false),
            print_time: self.gtest_print_time.unwrap_or(true),
            fail_fast: self.gtest_fail_fast.unwrap_or(false),
            list_tests: self.gtest_list_tests.unwrap_or(false),
        }
    }
}
