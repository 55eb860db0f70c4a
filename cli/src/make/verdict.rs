//! Judges a run of make by its status and the tools' journal.

use std::collections::BTreeSet;
use std::path::PathBuf;

use crate::driver::journal::{Ending, Entry};

#[derive(Debug, PartialEq)]
pub(crate) enum Verdict {
    /// Make succeeded, programs ran, and none had a failure.
    Passed,
    /// A program had a failed test, a fault or a leak, whether or not make heard of it.
    ProgramFailed,
    /// Make failed after programs had run, as for an exit code or a `diff`.
    RecipeFailed,
    NothingRan,
    /// The compiler, the linker or the archiver failed.
    BuildFailed,
    /// Make failed before any program ran, and none of our tools did.
    MakeFailed,
    /// Make failed, and may have needed what a skipped tool would have written.
    LackedTool(String),
    /// With the reason.
    Refused(String),
}

/// What the journal says, in sum.
#[derive(Debug, Default)]
pub(crate) struct Summary {
    /// Each run that came to its end, in order.
    pub(crate) runs: Vec<(PathBuf, Ending)>,
    /// The programs of the runs that were killed.
    pub(crate) unfinished: Vec<PathBuf>,
    /// The programs that were linked and never started.
    pub(crate) idle: Vec<PathBuf>,
    pub(crate) skipped_tools: BTreeSet<String>,
    pub(crate) created: Vec<PathBuf>,
    /// How many of a framework's tests started in the runs that passed, and how many of those were skipped.
    pub(crate) test_count: usize,
    pub(crate) skipped_test_count: usize,
    has_idle_tests: bool,
    /// Whether a `main` has run since the last link, and so was no step of the build.
    has_run_after_build: bool,
    pub(crate) has_failed_build: bool,
    /// Whether a command that failed was to build a program.
    lacks_program: bool,
    /// The last skipped tool, unless a program has run since.
    lacking_tool: Option<String>,
    refusal: Option<String>,
}

impl Summary {
    pub(crate) fn of(entries: Vec<Entry>) -> Self {
        let mut summary = Self::default();
        let mut linked = Vec::new();
        let mut started = BTreeSet::new();
        for entry in entries {
            match entry {
                Entry::Created(path) => summary.created.push(path),
                Entry::Linked { program, has_tests } => {
                    linked.push((program, has_tests));
                    summary.has_run_after_build = false;
                }
                Entry::BuildFailed { was_for_program } => {
                    summary.has_failed_build = true;
                    summary.lacks_program |= was_for_program;
                }
                Entry::Started(program) => {
                    // A recipe may move a program before it starts it.
                    started.extend(program.file_name().map(PathBuf::from));
                    summary.unfinished.push(program);
                    summary.lacking_tool = None;
                }
                Entry::Ended(program, ending) => {
                    if let Some(index) = summary.unfinished.iter().rposition(|other| *other == program) {
                        summary.unfinished.remove(index);
                    }
                    if let Ending::Passed { tests, skipped } = ending {
                        summary.test_count += tests;
                        summary.skipped_test_count += skipped;
                    }
                    summary.has_run_after_build |= matches!(ending, Ending::Exited(_));
                    summary.runs.push((program, ending));
                }
                Entry::Skipped(tool) => {
                    summary.lacking_tool = Some(tool.clone());
                    summary.skipped_tools.insert(tool);
                }
                Entry::Refused(reason) => _ = summary.refusal.get_or_insert(reason),
            }
        }
        for (program, has_tests) in linked {
            // Linking it again does not list it again.
            if started.insert(program.file_name().unwrap_or_default().into()) {
                summary.has_idle_tests |= has_tests;
                summary.idle.push(program);
            }
        }
        summary
    }

    fn has_run(&self, is_wanted: impl Fn(&Ending) -> bool) -> bool {
        self.runs.iter().any(|(_, ending)| is_wanted(ending))
    }

    pub(crate) fn verdict(&self, has_make_succeeded: bool) -> Verdict {
        if self.has_run(|ending| matches!(ending, Ending::Failed(_))) {
            Verdict::ProgramFailed
        } else if let Some(reason) = &self.refusal {
            Verdict::Refused(reason.clone())
        } else if has_make_succeeded {
            self.verdict_on_success()
        } else if self.has_failed_build {
            Verdict::BuildFailed
        } else if let Some(tool) = &self.lacking_tool {
            Verdict::LackedTool(tool.clone())
        } else if self.runs.is_empty() && self.unfinished.is_empty() {
            Verdict::MakeFailed
        } else {
            Verdict::RecipeFailed
        }
    }

    fn verdict_on_success(&self) -> Verdict {
        // Where a framework's tests were built and not run, a `main` that ran before that only made their sources.
        let has_main_run = self.has_run_after_build
            || (!self.has_idle_tests && self.has_run(|ending| matches!(ending, Ending::Exited(_))));
        if self.lacks_program {
            // A loop in a recipe goes on past a test that does not compile.
            Verdict::BuildFailed
        } else if self.test_count > 0 || has_main_run {
            Verdict::Passed
        } else {
            Verdict::NothingRan
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ran(ending: Ending) -> Vec<Entry> {
        vec![Entry::Started("t".into()), Entry::Ended("t".into(), ending)]
    }

    /// If make succeeds, and if it fails.
    fn verdicts(parts: &[Vec<Entry>]) -> [Verdict; 2] {
        [true, false].map(|has_succeeded| Summary::of(parts.concat()).verdict(has_succeeded))
    }

    #[test]
    fn only_what_ran_can_pass() {
        let tests = vec![Entry::Linked { program: "tests".into(), has_tests: true }];
        assert_eq!(verdicts(&[]), [Verdict::NothingRan, Verdict::MakeFailed]);
        assert_eq!(verdicts(&[ran(Ending::Passed { tests: 0, skipped: 0 })])[0], Verdict::NothingRan);
        assert_eq!(verdicts(&[tests.clone(), ran(Ending::Exited(0))])[0], Verdict::Passed);
        assert_eq!(verdicts(&[ran(Ending::Exited(0)), tests])[0], Verdict::NothingRan);
        assert_eq!(
            verdicts(&[vec![Entry::Started("t".into())]]),
            [Verdict::NothingRan, Verdict::RecipeFailed]
        );
    }

    #[test]
    fn make_judges_an_exit_code_but_not_a_fault() {
        assert_eq!(verdicts(&[ran(Ending::Exited(2))]), [Verdict::Passed, Verdict::RecipeFailed]);
        assert_eq!(
            verdicts(&[ran(Ending::Failed("".into()))]),
            [Verdict::ProgramFailed, Verdict::ProgramFailed]
        );
    }

    #[test]
    fn a_skipped_tool_is_blamed_only_if_nothing_ran_after_it() {
        let (skipped, passed) =
            (vec![Entry::Skipped("lcov".into())], ran(Ending::Passed { tests: 1, skipped: 0 }));
        assert_eq!(
            verdicts(&[passed.clone(), skipped.clone()]),
            [Verdict::Passed, Verdict::LackedTool("lcov".into())]
        );
        assert_eq!(verdicts(&[skipped, passed])[1], Verdict::RecipeFailed);
    }
}
