//! A host for grading, on which a compile that gives up costs marks only if its source is shown to be the cause.
//! Any other is an error of the host, and the work gets no mark.

#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use bytes::Bytes;
use redgreen_runner::compile::{GiveUp, Limit, Precompiled, compile};
use redgreen_runner::limits::PROCESSOR_COMPILE_SECONDS;
use redgreen_runner::link::Runtime;
use redgreen_runner::sandbox::Process;
use redgreen_runner::{FileKind, Files, Host, HostError, Program};

use crate::lesson::Lesson;
use crate::texts::Texts;

/// A source is too slow only if each of the lesson's own compiles this many times within the limit.
const MARGIN: u32 = 10;

/// What a stopped compile says of its source.
#[derive(Debug, PartialEq)]
enum Blame {
    /// No machine would compile it.
    Source,
    /// It is too slow, if this machine proves to be quick enough.
    SourceUnlessMachineIsSlow { seconds: u32 },
    /// It may well be right.
    Unproven,
}

impl Blame {
    fn of(give_up: GiveUp<'_>, has_fixed_stack: bool) -> Self {
        match give_up.limit {
            // These limits are the same everywhere.
            Limit::Memory | Limit::Output => Self::Source,
            Limit::Nesting if has_fixed_stack => Self::Source,
            Limit::Nesting | Limit::Crash if give_up.had_found_error => Self::Source,
            // A limit that is shorter than the default may stop what `redgreen run` accepts.
            Limit::Time { seconds } if seconds >= PROCESSOR_COMPILE_SECONDS.into() => {
                Self::SourceUnlessMachineIsSlow { seconds: seconds as u32 }
            }
            Limit::Time { .. } | Limit::Nesting | Limit::Crash => Self::Unproven,
        }
    }
}

pub(crate) struct FairHost<'a, H> {
    host: &'a H,
    /// Only these may be named, since a student may read the error.
    own_paths: Vec<String>,
    /// The seconds that each source has had in vain, by its path.
    too_slow: RefCell<BTreeMap<String, u32>>,
}

impl<'a, H: Host> FairHost<'a, H> {
    pub(crate) fn new(host: &'a H, work: &Texts) -> Self {
        Self { host, own_paths: work.keys().cloned().collect(), too_slow: RefCell::default() }
    }

    /// What was done on this host counts only if this succeeds. If a source ran out of time, it compiles the
    /// lesson's solution and tests anew, each in a small part of that time.
    pub(crate) async fn rule_out_slow_machine(self, lesson: &Lesson) -> Result<(), HostError> {
        let Some((path, seconds)) = self.too_slow.take().pop_first() else { return Ok(()) };
        let mut files = lesson.with_work(&lesson.solution);
        files.extend(lesson.hidden.clone());
        for (_, text) in files.iter_mut().filter(|(path, _)| FileKind::of(path).is_source()) {
            // No cache has this text.
            *text += &format!("\n\n// {}\n", self.host.now());
        }
        let project = lesson.settings.project(&files, lesson.coverage.is_some());
        self.too_slow.replace(project.sources.iter().map(|path| (path.clone(), seconds)).collect());
        for source in &project.sources {
            let outcome = compile(&self, &project, source).await?.outcome();
            if outcome.limit().is_some() {
                return Err(self.no_mark(&path, Limit::Time { seconds: seconds.into() }));
            }
        }
        Ok(())
    }

    fn no_mark(&self, path: &str, limit: Limit) -> HostError {
        let is_own = self.own_paths.iter().any(|own| own == path);
        let name = if is_own { path } else { "one of the lesson's files" };
        HostError(format!(
            "the compiler gave up on {name}: {limit}. That does not show that the work is wrong, so there is no mark"
        ))
    }
}

impl<H: Host> Host for FairHost<'_, H> {
    type Module = H::Module;

    /// A source is compiled for each goal, and only the first of those has to wait for the whole limit.
    fn compile_seconds(&self, path: &str, requested: u32) -> u32 {
        match self.too_slow.borrow().get(path) {
            Some(seconds) => seconds / MARGIN,
            None => self.host.compile_seconds(path, requested),
        }
    }

    fn compiler_gave_up(&self, give_up: GiveUp<'_>) -> Result<Limit, HostError> {
        let too_slow = &mut *self.too_slow.borrow_mut();
        if let (Limit::Time { .. }, Some(&seconds)) = (give_up.limit, too_slow.get(give_up.path)) {
            return Ok(Limit::Time { seconds: seconds.into() });
        }
        match Blame::of(give_up, self.has_fixed_stack()) {
            Blame::Source => {}
            Blame::SourceUnlessMachineIsSlow { seconds } => _ = too_slow.insert(give_up.path.into(), seconds),
            Blame::Unproven => return Err(self.no_mark(give_up.path, give_up.limit)),
        }
        Ok(give_up.limit)
    }

    // All the rest is the inner host's.

    fn toolchain_id(&self) -> &str {
        self.host.toolchain_id()
    }

    async fn sysroot(&self) -> Result<Arc<Files>, HostError> {
        self.host.sysroot().await
    }

    async fn precompiled(&self) -> Result<Precompiled, HostError> {
        self.host.precompiled().await
    }

    async fn runtime(&self) -> Result<Arc<Runtime>, HostError> {
        self.host.runtime().await
    }

    async fn prepare_compiler(&self) -> Result<(), HostError> {
        self.host.prepare_compiler().await
    }

    async fn run_compiler(&self, process: &Process) -> Result<(), HostError> {
        self.host.run_compiler(process).await
    }

    fn compiler_is_partial(&self) -> bool {
        self.host.compiler_is_partial()
    }

    async fn complete_compiler(&self) -> Result<(), HostError> {
        self.host.complete_compiler().await
    }

    fn has_fixed_stack(&self) -> bool {
        self.host.has_fixed_stack()
    }

    async fn load(&self, program: &Program) -> Result<Self::Module, HostError> {
        self.host.load(program).await
    }

    async fn run(&self, module: &Self::Module, process: &Process) -> Result<(), HostError> {
        self.host.run(module, process).await
    }

    fn fetch(&self, key: &str) -> Option<Bytes> {
        self.host.fetch(key)
    }

    fn store(&self, key: &str, value: Bytes) {
        self.host.store(key, value);
    }

    fn now(&self) -> f64 {
        self.host.now()
    }

    fn progress(&self, activity: &str) {
        self.host.progress(activity);
    }

    fn count(&self, activity: &str, number: usize, total: usize) {
        self.host.count(activity, number, total);
    }
}
