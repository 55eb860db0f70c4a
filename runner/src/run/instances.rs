//! Runs a program: its tests, through as many instances as their crashes take, or just its `main`.

use std::cell::RefCell;
use std::rc::Rc;

use redgreen_engine::protocol::FaultKind;
use redgreen_engine::{Activity, Adviser, Event, Part, PartKind, PlatformNote, Record, Recovery, Stream};

use super::coverage::Coverage;
use super::measures::Reach;
use super::probe::SharedProbe;
use super::settings::RunSettings;
use super::shares::{Resource, Share};
use super::supervisor::TestSupervisor;
use super::verdict;
use crate::error::HostError;
use crate::host::Host;
use crate::link::{MainTest, Program};
use crate::sandbox::{Cause, Clock, Ending, Fault, FileSystem, Process, Wasi, World};

/// Puts a fault into words. It is also told what the program was doing.
pub(crate) type Describe<'a> = &'a dyn Fn(&Fault, Activity) -> Part;

/// A finished run of tests.
#[derive(Default)]
pub struct TestRun {
    /// Every result.
    pub record: Record,
    /// What ran of the code under test, if the program was built to count that.
    pub coverage: Coverage,
    /// Whether the program read the time, or the random bytes of a [repeatable](RunSettings::repeatable) run.
    pub used_chance: bool,
    /// The seconds that it slept, which took no real time.
    pub slept: f64,
    /// The counted time that each test took, by its index.
    pub test_seconds: Vec<f64>,
    /// The tests that came to each mutant's switch. None stands for all that runs outside tests.
    pub reach: Reach,
}

/// How a program's `main` ended.
#[derive(Clone, Debug, PartialEq)]
pub enum ProgramEnding {
    /// With this exit code, from 0 to 255.
    Exited(u8),
    /// With a crash, or over a limit.
    Faulted(Box<Part>),
}

/// A finished run of a program's `main`.
pub struct ProgramRun {
    /// How it ended.
    pub ending: ProgramEnding,
    /// Its stdout and stderr, interleaved.
    pub output: String,
    /// Its stdout alone.
    pub stdout: String,
    /// What it leaked, if leaks were looked for.
    pub leak: Option<Part>,
    /// For whoever finds its output or its exit code wrong. A fault has its own.
    pub platform_notes: Vec<PlatformNote>,
    /// The seconds that it slept, which took no real time.
    pub slept: f64,
}

/// The error for a test that met the backstop.
pub fn too_slow() -> HostError {
    HostError(
        "this machine was too slow to finish a test, so there is no verdict: try again when it is less busy"
            .into(),
    )
}

/// One run of a program, which outlasts its instances.
pub(crate) struct Run<'a, H: Host> {
    host: &'a H,
    module: &'a H::Module,
    program: &'a Program,
    settings: &'a RunSettings,
    describe: Describe<'a>,
    adviser: Adviser,
    probe: Option<SharedProbe>,
}

impl<'a, H: Host> Run<'a, H> {
    /// `module` is `program` as the host has loaded it.
    pub(crate) fn new(
        host: &'a H,
        module: &'a H::Module,
        program: &'a Program,
        settings: &'a RunSettings,
        describe: Describe<'a>,
        adviser: Adviser,
    ) -> Self {
        Self { host, module, program, settings, describe, adviser, probe: None }
    }

    pub(crate) fn with_probe(self, probe: SharedProbe) -> Self {
        Self { probe: Some(probe), ..self }
    }

    fn supervisor(&self, observer: Box<dyn FnMut(Event)>) -> Rc<RefCell<TestSupervisor>> {
        let mut supervisor = TestSupervisor::new(self.program, self.settings, observer);
        supervisor.engine.set_adviser(self.adviser.clone());
        supervisor.probe = self.probe.clone();
        Rc::new(RefCell::new(supervisor))
    }

    pub(crate) async fn tests(&self, observer: Box<dyn FnMut(Event)>) -> Result<TestRun, HostError> {
        let shared = self.supervisor(observer);
        let mut clock = self.settings.clock(self.host.now());
        let mut kept_files = None;
        while self.needs_instance(&mut shared.borrow_mut(), &clock) {
            let (ending, mut files) = self.instance(&shared, &mut clock, kept_files.take()).await?;
            let supervisor = &mut *shared.borrow_mut();
            let recovery = match retry(supervisor, &ending) {
                // Only a test that is short of file space loses the files that earlier ones have written.
                Some(share) if share.resource != Resource::FileSpace => {
                    files.undo_creations();
                    kept_files = Some(files.clone());
                    Recovery::Restart
                }
                Some(_) => Recovery::Restart,
                None => self.conclude(supervisor, ending, &clock),
            };
            files.hand_back();
            supervisor.publish();
            if recovery == Recovery::Finished {
                break;
            }
        }
        let supervisor = &mut *shared.borrow_mut();
        supervisor.publish();
        let record = supervisor.engine.record().clone();
        Ok(TestRun {
            test_seconds: supervisor.measures.seconds_of(record.tests.len()),
            reach: supervisor.measures.reach.take(),
            record,
            coverage: Coverage::measure(self.program, &supervisor.counters),
            used_chance: clock.was_consulted(),
            slept: clock.seconds_slept(),
        })
    }

    /// Whether there is anything for an instance to do. A program that is a test may be filtered out.
    fn needs_instance(&self, supervisor: &mut TestSupervisor, clock: &Clock) -> bool {
        let Some(test) = &self.program.main_test else { return true };
        let is_to_run = supervisor.engine.start_program(&test.start, clock.milliseconds());
        supervisor.publish();
        is_to_run
    }

    /// Tells the engine how a program that is a test ended.
    fn conclude_program(
        &self,
        test: &MainTest,
        supervisor: &mut TestSupervisor,
        ending: Ending,
        clock: &Clock,
    ) -> Recovery {
        let frames = std::mem::take(&mut supervisor.exit_frames);
        let failure = match ending {
            Ending::Faulted(fault) => {
                let part = (self.describe)(&fault, Activity::Program);
                Some(verdict::with_kind_of_own_assert(test, &fault, part))
            }
            Ending::Exited(code) => verdict::of_exit(test, code, &frames, &self.program.map),
            _ => None,
        };
        supervisor.measures.start_stage(None, clock.seconds_elapsed());
        let recovery = supervisor.engine.end_program(failure, clock.milliseconds());
        unless_exhausted(recovery, supervisor, clock)
    }

    /// Tells the engine how an instance ended.
    fn conclude(&self, supervisor: &mut TestSupervisor, ending: Ending, clock: &Clock) -> Recovery {
        if let Some(test) = &self.program.main_test {
            return self.conclude_program(test, supervisor, ending, clock);
        }
        let now = clock.milliseconds();
        let frames = std::mem::take(&mut supervisor.exit_frames);
        let early_exit = |code| Fault { cause: Cause::Exit(code), location: None, frames };
        let fault = match ending {
            Ending::Exited(code) if supervisor.engine.may_exit() => {
                let recovery = supervisor.engine.exited(code, now);
                return unless_exhausted(recovery, supervisor, clock);
            }
            Ending::Exited(code) => early_exit(code),
            Ending::Faulted(fault) => fault,
            _ => early_exit(0),
        };
        let mut part = (self.describe)(&fault, supervisor.engine.activity());
        if let Some(share) = supervisor.share_to_blame(&fault.cause) {
            part.message += &format!("\nBefore it, {}.", supervisor.describe(share));
        }
        // A test that is short of room in a fresh instance too has only itself to blame.
        let was_restarted = supervisor.restart_remark.take().is_some();
        if was_restarted && matches!(fault.cause, Cause::Reported(FaultKind::OutOfMemory, _)) {
            supervisor.engine.set_remarks(Vec::new());
        }
        let recovery = supervisor.engine.faulted(part, now);
        unless_exhausted(recovery, supervisor, clock)
    }

    pub(crate) async fn main(
        &self,
        mut listener: impl FnMut(Event) + 'static,
    ) -> Result<ProgramRun, HostError> {
        let events = Rc::new(RefCell::new(Vec::new()));
        let sink = events.clone();
        let observer = move |event: Event| {
            sink.borrow_mut().push(event.clone());
            listener(event);
        };
        let supervisor = self.supervisor(Box::new(observer));
        let mut clock = self.settings.clock(self.host.now());
        let (ending, files) = self.instance(&supervisor, &mut clock, None).await?;
        files.hand_back();
        let ending = match ending {
            Ending::Exited(code) => ProgramEnding::Exited(code as u8),
            Ending::Returned(code) => ProgramEnding::Exited(code as u8),
            Ending::Faulted(fault) => {
                let mut part = (self.describe)(&fault, Activity::Program);
                supervisor.borrow_mut().engine.advise(&mut part);
                ProgramEnding::Faulted(part.into())
            }
            Ending::HostFailed(reason) => return Err(HostError(reason)),
        };
        let mut run = ProgramRun {
            ending,
            output: String::new(),
            stdout: String::new(),
            leak: None,
            platform_notes: Vec::new(),
            slept: clock.seconds_slept(),
        };
        for event in events.take() {
            match event {
                Event::Output(stream, text) => {
                    run.output += &text;
                    run.stdout += if stream == Stream::Stdout { &text } else { "" };
                }
                Event::Reported(part) if part.kind == PartKind::Leak => run.leak = Some(part),
                _ => {}
            }
        }
        if let ProgramEnding::Exited(_) = run.ending {
            run.platform_notes = supervisor.borrow_mut().engine.notes_on_output(&run.output);
        }
        Ok(run)
    }

    /// Without `kept_files`, it starts with just the project's data. Returns the files as it leaves them.
    async fn instance(
        &self,
        supervisor: &Rc<RefCell<TestSupervisor>>,
        clock: &mut Clock,
        kept_files: Option<FileSystem>,
    ) -> Result<(Ending, FileSystem), HostError> {
        let settings = self.settings;
        supervisor.borrow_mut().start_stage(clock, self.host.now());
        let shares = supervisor.borrow().shares.clone();
        for resource in [Resource::Heap, Resource::HeapExtent, Resource::OpenFiles, Resource::EngineMemory] {
            shares.borrow_mut().forget(resource);
        }
        let arguments = [&settings.name].into_iter().chain(&settings.arguments).cloned().collect();
        let files = kept_files.unwrap_or_else(|| {
            shares.borrow_mut().forget(Resource::FileSpace);
            FileSystem::new(Default::default(), &settings.data).over(settings.outside.clone())
        });
        let mut wasi = Wasi::new(arguments, files, settings.stdin.clone());
        wasi.environment.clone_from(&settings.environment);
        wasi.start_stage();
        let footprint = self.program.footprint(settings.memory);
        let process = Process::new(World { wasi, clock: *clock }, Some(footprint), supervisor.clone());
        self.host.run(self.module, &process).await?;
        *clock = process.clock();
        supervisor.borrow_mut().note_mishaps(&process.mishaps());
        match process.ending()? {
            Ending::Faulted(Fault { cause: Cause::TooSlow, .. }) => Err(too_slow()),
            ending => Ok((ending, process.take_files())),
        }
    }
}

/// Ends the run in place of a restart, if it has reached one of its limits.
fn unless_exhausted(recovery: Recovery, supervisor: &mut TestSupervisor, clock: &Clock) -> Recovery {
    if recovery == Recovery::Finished {
        return recovery;
    }
    supervisor.settle_shares(clock);
    let Some(reason) = supervisor.exhaustion(clock) else { return recovery };
    supervisor.engine.abandon(&reason, clock.milliseconds());
    Recovery::Finished
}

/// Has a fresh instance run the current test again, if it was stopped for lack of what earlier tests hold.
/// Returns the largest share of that. No test comes before it there, so it is not run a third time.
fn retry(supervisor: &mut TestSupervisor, ending: &Ending) -> Option<Share> {
    let Ending::Faulted(fault) = ending else { return None };
    let share = supervisor.share_to_blame(&fault.cause)?;
    let reason = supervisor.describe(share);
    let log = format!("This test is short of room, since {reason}. It starts again in a fresh instance.");
    supervisor.engine.retry_test(&log)?;
    supervisor.restart_remark = Some(format!(
        "The program was started afresh since {reason}, so what earlier tests stored may be gone."
    ));
    Some(share)
}
