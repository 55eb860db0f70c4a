//! A run of a program's `main`, judged as CMake's CTest judges one.

use redgreen_runner::{ProgramRun, RunSettings};
use regex_lite::RegexBuilder;
use serde::{Deserialize, Serialize};

use crate::expected_output::Whitespace;
use crate::marking::Visibility;
use crate::texts::{Texts, to_files};

/// One `[[program_tests]]` table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProgramTest {
    /// Its name.
    pub name: String,
    /// The program's arguments.
    #[serde(default)]
    pub args: Vec<String>,
    /// Its standard input.
    #[serde(default)]
    pub stdin: String,
    /// The exit code that it must give. With none, that is 0, unless there is a `pass_regex`.
    pub exit_code: Option<u8>,
    /// What its output must contain.
    pub pass_regex: Option<String>,
    /// What its output must not contain.
    pub fail_regex: Option<String>,
    /// Whether the verdict is turned round. A crash or a timeout still fails.
    #[serde(default)]
    pub will_fail: bool,
    /// Its seconds, if not the lesson's.
    pub timeout: Option<f64>,
    /// All that it must print to stdout.
    pub stdout: Option<String>,
    /// How strictly that is compared.
    #[serde(default)]
    pub whitespace: Whitespace,
    /// Whether a wrong `stdout` earns the share of its lines that are right.
    #[serde(default)]
    pub partial_credit: bool,
    /// The lesson's file that has `stdin`. Reading the lesson puts its text there.
    pub stdin_file: Option<String>,
    /// The same for `stdout`.
    pub stdout_file: Option<String>,
    /// Files for the program to read, by their names. `lesson.toml` gives the lesson's file that has each,
    /// and reading the lesson puts the text in its place.
    #[serde(default)]
    pub files: Texts,
    /// Whether learners are kept from seeing it.
    #[serde(default)]
    pub hidden: bool,
    /// When a student sees its result.
    pub visibility: Option<Visibility>,
    /// What it is worth.
    pub points: Option<f64>,
}

/// Why a run fails a program test.
pub(crate) struct Objection {
    pub(crate) text: String,
    /// The same with nothing of the test in it.
    pub(crate) gist: &'static str,
    /// The share of the test's points that the run still earns.
    pub(crate) credit: f64,
}

/// `pattern` as CMake spells it, or why CMake could not match it as we do.
pub(crate) fn cmake_regex(pattern: &str) -> Result<String, String> {
    RegexBuilder::new(pattern).build().map_err(|error| format!("it is not a regular expression: {error}"))?;
    let (mut result, mut characters, mut in_class) = (String::new(), pattern.chars(), false);
    while let Some(c) = characters.next() {
        let class = |members: &str| if in_class { members.into() } else { format!("[{members}]") };
        result += &match (c, if c == '\\' { characters.next() } else { None }) {
            (_, Some('d')) => class("0-9"),
            (_, Some('s')) => class(" \t\r\n"),
            (_, Some('w')) => class("A-Za-z0-9_"),
            (_, Some('n')) => "\n".into(),
            (_, Some('t')) => "\t".into(),
            (_, Some(c)) if c.is_ascii_punctuation() && !in_class => format!("\\{c}"),
            (_, Some(c)) => return Err(format!("CTest's regular expressions have no \\{c} here")),
            ('{', _) if !in_class => {
                return Err("CTest's regular expressions have no {n}: repeat the part, or write \\{".into());
            }
            ('?', _)
                if !in_class
                    && result.ends_with(['(', '*', '+'])
                    && !result[..result.len() - 1].ends_with('\\') =>
            {
                return Err("CTest's regular expressions have no (?…), *? or +?".into());
            }
            _ => c.into(),
        };
        in_class = c == '[' || (in_class && c != ']');
    }
    Ok(result)
}

impl ProgramTest {
    pub(crate) fn settings(&self, base: &RunSettings) -> RunSettings {
        let mut settings = base.clone();
        settings.arguments.clone_from(&self.args);
        settings.stdin = self.stdin.clone().into();
        settings.timeout = self.timeout.unwrap_or(base.timeout);
        settings.data.extend(to_files(&self.files));
        settings
    }

    pub(crate) fn expected_code(&self) -> Option<u8> {
        self.exit_code.or(self.pass_regex.is_none().then_some(0))
    }

    /// Why a run that ended with `code` fails this test, if it does.
    pub(crate) fn objection(&self, code: u8, run: &ProgramRun) -> Option<Objection> {
        match self.fault_in(code, run) {
            None if self.will_fail => {
                let gist = "The program succeeded, and should have failed.";
                Some(Objection { text: gist.into(), gist, credit: 0.0 })
            }
            objection => objection.filter(|_| !self.will_fail),
        }
    }

    fn fault_in(&self, code: u8, run: &ProgramRun) -> Option<Objection> {
        let finds = |pattern: &str| {
            let regex = RegexBuilder::new(pattern).dot_matches_new_line(true).build();
            regex.is_ok_and(|regex| regex.is_match(&run.output))
        };
        let wrong_output = |text, credit| Some(Objection { text, gist: "The output is wrong.", credit });
        if let Some(wanted) = self.expected_code().filter(|&wanted| wanted != code) {
            let text = format!("The exit code is {code}, and should be {wanted}.");
            return Some(Objection { text, gist: "The exit code is wrong.", credit: 0.0 });
        } else if let Some(pattern) = self.pass_regex.as_ref().filter(|pattern| !finds(pattern)) {
            return wrong_output(format!("The output does not match {pattern:?}."), 0.0);
        } else if let Some(pattern) = self.fail_regex.as_ref().filter(|pattern| finds(pattern)) {
            return wrong_output(format!("The output must not match {pattern:?}."), 0.0);
        }
        let mismatch = self.whitespace.compare(self.stdout.as_ref()?, &run.stdout)?;
        let credit = if self.partial_credit { mismatch.likeness } else { 0.0 };
        wrong_output(format!("The output is wrong (- expected, + printed):\n{}", mismatch.diff), credit)
    }
}
