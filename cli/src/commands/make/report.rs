//! The last lines of `redgreen make`. They go to stderr, so that stdout has only what make prints.

use std::path::{Path, PathBuf};

use redgreen_engine::counted;

use crate::commands::exit::Exit;
use crate::driver::journal::Ending;
use crate::make::verdict::{Summary, Verdict};
use crate::system::terminal;

/// The most files that one line names, and the most failures that are repeated.
const LISTED: usize = 5;

pub(super) struct Report<'a> {
    pub(super) summary: &'a Summary,
    /// Where make worked. Paths are shown from there.
    pub(super) folder: &'a Path,
    /// The native files that make did not see, and did not build again.
    pub(super) set_aside: &'a [PathBuf],
}

fn note(text: &str) {
    terminal::tell(&format!("note: {text}"));
}

fn end(exit: Exit, text: &str) -> Exit {
    let label = match exit {
        Exit::Passed => "PASSED",
        Exit::Failed => "FAILED",
        Exit::BadInput | Exit::BuildFailed => "error",
    };
    terminal::tell(&format!("{label}: {text}"));
    exit
}

impl Report<'_> {
    fn shown(&self, path: &Path) -> String {
        path.strip_prefix(self.folder).unwrap_or(path).display().to_string()
    }

    fn list<'p>(&self, paths: impl IntoIterator<Item = &'p PathBuf>) -> String {
        let mut names = Vec::from_iter(paths.into_iter().map(|path| self.shown(path)));
        names.sort();
        names.dedup();
        match names.split_at_checked(LISTED) {
            Some((first, rest @ [_, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
            _ => names.join(", "),
        }
    }

    /// For a run in which something other than Redgreen has built the file at `path`.
    pub(super) fn tell_of_native_file(&self, path: &Path, verdict: &Verdict) -> Exit {
        if let Verdict::Refused(reason) = verdict {
            return end(Exit::BadInput, reason);
        }
        let reason = format!(
            "a recipe made the native file {}, which Redgreen cannot check, so there is no verdict: \
            choose a target that builds only with gcc, g++ or clang",
            self.shown(path)
        );
        end(Exit::BadInput, &reason)
    }

    pub(super) fn tell(&self, verdict: &Verdict, has_make_succeeded: bool) -> Exit {
        if !self.summary.unfinished.is_empty() {
            note(&format!("stopped from outside before its end: {}", self.list(&self.summary.unfinished)));
        }
        if matches!(verdict, Verdict::MakeFailed | Verdict::RecipeFailed) && !self.set_aside.is_empty() {
            note(&format!(
                "make did not see these native files, since only what is built from source runs in the sandbox: {}",
                self.list(self.set_aside)
            ));
        }
        match verdict {
            Verdict::Passed => self.passed(),
            Verdict::ProgramFailed => self.program_failed(has_make_succeeded),
            Verdict::RecipeFailed => self.recipe_failed(),
            Verdict::NothingRan => self.nothing_ran(),
            Verdict::BuildFailed if has_make_succeeded => {
                end(Exit::BuildFailed, "a program did not build, though the Makefile went on without it")
            }
            Verdict::BuildFailed => end(Exit::BuildFailed, "the build failed"),
            Verdict::MakeFailed => end(Exit::BuildFailed, "make failed before any program ran"),
            Verdict::LackedTool(tool) => end(
                Exit::BadInput,
                &format!(
                    "make failed after `{tool}` was skipped, so there is no verdict: choose a target without it"
                ),
            ),
            Verdict::Refused(reason) => end(Exit::BadInput, reason),
        }
    }

    fn passed(&self) -> Exit {
        let Summary { runs, idle, skipped_tools, has_failed_build, .. } = self.summary;
        let unsuccessful =
            Vec::from_iter(runs.iter().filter(|(_, ending)| matches!(ending, Ending::Exited(1..))));
        if !unsuccessful.is_empty() {
            let programs = self.list(unsuccessful.iter().map(|(program, _)| program));
            note(&format!("the Makefile accepted an exit code other than 0 from {programs}"));
        }
        if *has_failed_build {
            note("the Makefile accepted an error of the compiler's");
        }
        if !idle.is_empty() {
            note(&format!("built, but not run: {}", self.list(idle)));
        }
        let mut text = format!(
            "make succeeded, with {} of {}",
            counted(runs.len(), "run"),
            self.list(runs.iter().map(|(program, _)| program))
        );
        match (self.summary.test_count, self.summary.skipped_test_count) {
            (0, _) => {}
            (count, 0) => text += &format!(" ({})", counted(count, "test")),
            (count, skipped) => text += &format!(" ({}, {skipped} skipped)", counted(count, "test")),
        }
        if !skipped_tools.is_empty() {
            text += &format!(", and without {}", Vec::from_iter(skipped_tools.iter().cloned()).join(" or "));
        }
        end(Exit::Passed, &text)
    }

    /// A recipe may have sent the failures to a file, so each program's first is repeated.
    fn program_failed(&self, has_make_succeeded: bool) -> Exit {
        let mut count = 0;
        for (program, ending) in &self.summary.runs {
            let Ending::Failed(failure) = ending else { continue };
            count += 1;
            if count <= LISTED {
                terminal::tell(&format!("{} failed: {failure}", self.shown(program)));
            }
        }
        let remark = if has_make_succeeded { ", though the Makefile ignored that" } else { "" };
        end(Exit::Failed, &format!("{count} of {} failed{remark}", counted(self.summary.runs.len(), "run")))
    }

    fn recipe_failed(&self) -> Exit {
        let text = match self.summary.runs.last() {
            Some((program, Ending::Exited(code @ 1..))) => {
                format!("a command failed, after {} exited with code {code}", self.shown(program))
            }
            Some((program, _)) => {
                format!("a command failed, after {} had run with no fault", self.shown(program))
            }
            None => "a command failed".into(),
        };
        end(Exit::Failed, &text)
    }

    fn nothing_ran(&self) -> Exit {
        let Summary { idle, .. } = self.summary;
        let Some(program) = idle.iter().find(|path| self.shown(path).contains("test")).or(idle.first())
        else {
            return end(
                Exit::Failed,
                "no test ran: name the target that runs the tests, as in `redgreen make test`. \
                 If make found its results up to date, add -B",
            );
        };
        let path = Path::new(".").join(self.shown(program)).display().to_string();
        let word = shlex::try_quote(&path).unwrap_or_default();
        let text = format!(
            "make built {}, but no test ran: name the target that runs the tests, or add `--run {}`",
            self.list(idle),
            shlex::try_quote(&word).unwrap_or_default()
        );
        end(Exit::Failed, &text)
    }
}
