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

impl Objection {
    fn wrong_output(text: String) -> Self {
        Self { text, gist: "The output is wrong.", credit: 0.0 }
    }
}

/// As in CTest, `.` matches a line's end too.
fn is_found(pattern: &str, output: &str) -> bool {
    let regex = RegexBuilder::new(pattern).dot_matches_new_line(true).build();
    regex.is_ok_and(|regex| regex.is_match(output))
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
        if self.exit_code.is_none() && self.pass_regex.is_none() {
            return Some(0);
        }
        self.exit_code
    }

    /// Why a run that ended with `code` fails this test, if it does.
    pub(crate) fn objection(&self, code: u8, run: &ProgramRun) -> Option<Objection> {
        let first_fault = self
            .fault_in_exit_code(code)
            .or_else(|| self.fault_in_patterns(&run.output))
            .or_else(|| self.fault_in_stdout(&run.stdout));
        if !self.will_fail {
            return first_fault;
        }
        if first_fault.is_some() {
            return None;
        }
        let gist = "The program succeeded, and should have failed.";
        Some(Objection { text: gist.into(), gist, credit: 0.0 })
    }

    fn fault_in_exit_code(&self, code: u8) -> Option<Objection> {
        let expected = self.expected_code()?;
        if code == expected {
            return None;
        }
        let text = format!("The exit code is {code}, and should be {expected}.");
        Some(Objection { text, gist: "The exit code is wrong.", credit: 0.0 })
    }

    fn fault_in_patterns(&self, output: &str) -> Option<Objection> {
        if let Some(pattern) = &self.pass_regex
            && !is_found(pattern, output)
        {
            return Some(Objection::wrong_output(format!("The output does not match {pattern:?}.")));
        }
        if let Some(pattern) = &self.fail_regex
            && is_found(pattern, output)
        {
            return Some(Objection::wrong_output(format!("The output must not match {pattern:?}.")));
        }
        None
    }

    fn fault_in_stdout(&self, stdout: &str) -> Option<Objection> {
        let mismatch = self.whitespace.compare(self.stdout.as_ref()?, stdout)?;
        let text = format!("The output is wrong (- expected, + printed):\n{}", mismatch.diff);
        let credit = if self.partial_credit { mismatch.likeness } else { 0.0 };
        Some(Objection { credit, ..Objection::wrong_output(text) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_to_pass_frees_the_exit_code_unless_one_is_stated() {
        let with_pattern = ProgramTest { pass_regex: Some("ok".into()), ..ProgramTest::default() };
        assert_eq!(ProgramTest::default().expected_code(), Some(0));
        assert_eq!(with_pattern.expected_code(), None);
        assert_eq!(ProgramTest { exit_code: Some(3), ..with_pattern }.expected_code(), Some(3));
    }

    #[test]
    fn the_output_has_one_pattern_and_lacks_the_other() {
        let test = ProgramTest {
            pass_regex: Some("a.b".into()),
            fail_regex: Some("oops".into()),
            ..ProgramTest::default()
        };
        let fault = |output| test.fault_in_patterns(output).map(|fault| fault.text);
        assert_eq!(fault("a\nb"), None);
        assert_eq!(fault("oops").unwrap(), "The output does not match \"a.b\".");
        assert_eq!(fault("a b oops").unwrap(), "The output must not match \"oops\".");
    }

    #[test]
    fn right_lines_earn_credit_only_where_the_test_says_so() {
        let strict = ProgramTest { stdout: Some("1\n2\n".into()), ..ProgramTest::default() };
        let lenient = ProgramTest { partial_credit: true, ..strict.clone() };
        assert_eq!(strict.fault_in_stdout("1\n3\n").unwrap().credit, 0.0);
        assert_eq!(lenient.fault_in_stdout("1\n3\n").unwrap().credit, 0.5);
    }
}
