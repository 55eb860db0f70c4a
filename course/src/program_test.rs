//! A run of a program's `main`, judged as CMake's CTest judges one.

use redgreen_runner::{ProgramEnding, ProgramRun, RunSettings};
use regex_lite::RegexBuilder;
use serde::{Deserialize, Serialize};

/// One `[[program_tests]]` table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
        let (arguments, stdin) = (self.args.clone(), self.stdin.clone().into());
        RunSettings { arguments, stdin, timeout: self.timeout.unwrap_or(base.timeout), ..base.clone() }
    }

    pub(crate) fn expected_code(&self) -> Option<u8> {
        self.exit_code.or(self.pass_regex.is_none().then_some(0))
    }

    /// Why `run` fails this test, if it does.
    pub(crate) fn objection(&self, run: &ProgramRun) -> Option<String> {
        let code = match &run.ending {
            ProgramEnding::Exited(code) => *code,
            ProgramEnding::Faulted(part) => return Some(format!("{}: {}", part.place(), part.message)),
        };
        let finds = |pattern: &str| {
            RegexBuilder::new(pattern)
                .dot_matches_new_line(true)
                .build()
                .is_ok_and(|regex| regex.is_match(&run.output))
        };
        let objection = (self.expected_code().filter(|&wanted| wanted != code))
            .map(|wanted| format!("The exit code is {code}, and should be {wanted}."))
            .or_else(|| {
                self.pass_regex
                    .as_ref()
                    .filter(|pattern| !finds(pattern))
                    .map(|pattern| format!("The output does not match {pattern:?}."))
            })
            .or_else(|| {
                self.fail_regex
                    .as_ref()
                    .filter(|pattern| finds(pattern))
                    .map(|pattern| format!("The output must not match {pattern:?}."))
            });
        match objection {
            None if self.will_fail => Some("The program succeeded, and should have failed.".into()),
            objection => objection.filter(|_| !self.will_fail),
        }
    }
}
