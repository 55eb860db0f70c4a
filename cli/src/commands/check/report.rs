//! Prints a verdict for each lesson and block, and a summary that counts them all.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use redgreen_course::authoring::Findings;
use redgreen_engine::counted;
use redgreen_runner::HostError;

use super::origins::PageLine;
use crate::commands::annotation::{Severity, annotate};
use crate::commands::exit::Exit;
use crate::system::files::with_slashes;
use crate::system::terminal;

/// How much of an example was tried.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Depth {
    Compiled,
    Whole,
}

pub(super) struct Failure {
    /// The line at fault, or else the block's.
    pub(super) place: PageLine,
    pub(super) story: String,
}

pub(super) enum Verdict {
    Lesson(Findings),
    /// An example ended as it is meant to.
    Held {
        depth: Depth,
        has_unchecked_output: bool,
    },
    Failed(Failure),
    Ignored,
    NotRun(String),
}

pub(super) struct Checked {
    pub(super) path: PathBuf,
    /// That of a block.
    pub(super) line: Option<usize>,
    pub(super) verdict: Result<Verdict>,
}

#[derive(Default)]
pub(super) struct Report {
    is_strict: bool,
    ok: usize,
    only_compiled: usize,
    uncompared: usize,
    failed: usize,
    warned: usize,
    ignored: usize,
    /// The blocks that were not run, other than the ignored ones.
    not_run: usize,
    /// A line for each block of those two kinds.
    left_out: String,
    /// What this machine failed on, which gets no verdict.
    unchecked: Vec<String>,
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}

fn annotate_at(severity: Severity, place: &PageLine, title: &str, message: &str) {
    annotate(severity, Some((&with_slashes(&place.path), place.line as u32)), title, message);
}

impl Report {
    pub(super) fn new(is_strict: bool) -> Self {
        Self { is_strict, ..Self::default() }
    }

    pub(super) fn add(&mut self, Checked { path, line, verdict }: Checked) {
        let name = format!("{}{}", path.display(), line.map(|line| format!(":{line}")).unwrap_or_default());
        let place = PageLine { path, line: line.unwrap_or(1) };
        match verdict {
            Err(error) if error.is::<HostError>() => {
                self.unchecked.push(format!("this machine could not check {name}: {error:#}"));
            }
            Err(error) => self.print(false, &name, &indented(&format!("{error:#}"))),
            Ok(Verdict::Lesson(Findings { problems, warnings, notes })) => {
                self.warned += usize::from(!warnings.is_empty());
                self.print(problems.is_empty(), &name, &format!("{problems}{warnings}{notes}"));
            }
            Ok(Verdict::Held { depth, has_unchecked_output }) => {
                self.only_compiled += usize::from(depth == Depth::Compiled);
                let name = if depth == Depth::Compiled { format!("{name} (compiled only)") } else { name };
                self.print(true, &name, "");
                if has_unchecked_output {
                    self.uncompared += 1;
                    let note = "its stated output was not compared, since it does not run as a program";
                    terminal::print(&format!("  note: {note}\n"));
                    annotate_at(self.severity_of_gaps(), &place, "This block's output was not checked", note);
                }
            }
            Ok(Verdict::Failed(Failure { place, story })) => {
                self.print(false, &name, &indented(&story));
                annotate_at(Severity::Error, &place, &format!("The example at {name} fails"), &story);
            }
            Ok(Verdict::Ignored) => {
                self.ignored += 1;
                self.left_out += &format!("not run {name}: it is marked `ignore`\n");
            }
            Ok(Verdict::NotRun(reason)) => {
                self.not_run += 1;
                self.left_out += &format!("not run {name}: {reason}\n");
                annotate_at(self.severity_of_gaps(), &place, "This block was not run", &reason);
            }
        }
    }

    fn severity_of_gaps(&self) -> Severity {
        if self.is_strict { Severity::Error } else { Severity::Warning }
    }

    fn print(&mut self, is_ok: bool, name: &str, details: &str) {
        let (word, count) = if is_ok { ("ok    ", &mut self.ok) } else { ("FAILED", &mut self.failed) };
        *count += 1;
        terminal::print(&format!("{word} {name}\n{details}"));
    }

    fn summary(&self, unread: usize) -> String {
        let Self { ok, failed, ignored, not_run, .. } = *self;
        let mut summary =
            format!("{}: {ok} ok, {failed} failed.", counted(ok + failed + self.unchecked.len(), "check"));
        if self.only_compiled > 0 {
            summary += &format!(" Compiled only: {}.", counted(self.only_compiled, "example"));
        }
        if self.uncompared > 0 {
            summary += &format!(" Output not compared: {}.", counted(self.uncompared, "example"));
        }
        if ignored + not_run > 0 {
            summary +=
                &format!(" Not run: {} ({ignored} marked `ignore`).", counted(ignored + not_run, "block"));
        }
        if unread > 0 {
            summary += &format!(" Not read: {}.", counted(unread, "path"));
        }
        if self.warned > 0 {
            summary += &format!(" See the warnings on {}.", counted(self.warned, "lesson"));
        }
        summary
    }

    /// `unread` are the files and folders that were left out, with the reasons.
    pub(super) fn finish(self, unread: &[(PathBuf, &str)]) -> Result<Exit> {
        terminal::print(&self.left_out);
        for (path, reason) in unread {
            terminal::print(&format!("not read {}: {reason}\n", path.display()));
        }
        terminal::print(&format!("{}\n", self.summary(unread.len())));
        ensure!(self.unchecked.is_empty(), "{}", self.unchecked.join("\n"));
        if self.ok + self.failed == 0 {
            terminal::tell("error: found no lesson, course or runnable example");
            return Ok(Exit::Failed);
        } else if self.is_strict && self.not_run > 0 {
            let count = counted(self.not_run, "block");
            terminal::tell(&format!(
                "error: --strict, and {count} not run: make each an example, or mark it `ignore`"
            ));
            return Ok(Exit::Failed);
        } else if self.is_strict && self.uncompared > 0 {
            terminal::tell(
                "error: --strict, and some stated output was not compared: have the block print it, or reword the comment",
            );
            return Ok(Exit::Failed);
        }
        Ok(if self.failed == 0 { Exit::Passed } else { Exit::Failed })
    }
}
