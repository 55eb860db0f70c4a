//! Runs a program: its tests, through as many instances as their crashes take, or just its `main`.

mod fault;
mod guest;

use std::cell::RefCell;
use std::rc::Rc;

use bytes::Bytes;
use redgreen_engine::{Engine, Event, Options, Part, Record, Recovery};

use crate::coverage::Coverage;
use crate::sandbox::{Clock, Ending, FileSystem, Process, Role};
use crate::{Files, Host, HostError, Program, limits};
pub(crate) use fault::{Cause, Fault, LONG_HINT};
pub(crate) use guest::Guest;

/// How to run a program.
#[derive(Clone, Debug)]
pub struct RunSettings {
    /// GoogleTest's flags.
    pub options: Options,
    /// The seconds that one test may take.
    pub timeout: f64,
    /// The bytes of heap that the program may use.
    pub memory: usize,
    /// Whether a test that leaks heap memory fails.
    pub leaks: bool,
    /// The arguments of `main`, after the program's name.
    pub arguments: Vec<String>,
    /// What the program reads from standard input.
    pub stdin: Bytes,
    /// The files in its scratch folder when it starts.
    pub data: Files,
}

impl Default for RunSettings {
    fn default() -> Self {
        Self {
            options: Options::default(),
            timeout: limits::TEST_SECONDS,
            memory: limits::MEMORY,
            leaks: false,
            arguments: Vec::new(),
            stdin: Bytes::new(),
            data: Files::new(),
        }
    }
}

/// A finished run of tests.
pub struct TestRun {
    /// Every result.
    pub record: Record,
    /// What ran of the code under test, if the program was built to count that.
    pub coverage: Coverage,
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
}

fn run_seconds(timeout: f64) -> f64 {
    (timeout * limits::TIMEOUTS_PER_RUN).max(limits::MIN_RUN_SECONDS)
}

/// Runs the tests in `program`. `observer` hears each event as it happens.
pub async fn run_tests<H: Host>(
    host: &H,
    program: &Program,
    settings: &RunSettings,
    observer: impl FnMut(Event) + 'static,
) -> Result<TestRun, HostError> {
    let module = host.load(program).await?;
    let mut guest = new_guest(program, settings, Box::new(observer));
    guest.run_deadline = host.now() + run_seconds(settings.timeout) * 1e3;
    let mut clock = Clock::default();
    loop {
        let ending;
        (guest, ending) = run_instance(host, &module, guest, &mut clock, settings).await?;
        let now = host.now() + clock.slept;
        let fault = match ending {
            Ending::Exited(code) if guest.engine.may_exit() => {
                guest.engine.exited(code, now);
                break;
            }
            Ending::Exited(code) => Fault::new(Cause::Exit(code), Vec::new()),
            Ending::Returned(_) => Fault::new(Cause::Exit(0), Vec::new()),
            Ending::Faulted(fault) => fault,
        };
        let part = fault.describe(guest.engine.activity(), program, settings);
        if guest.engine.faulted(part, now) == Recovery::Finished {
            break;
        } else if let Some(reason) = guest.exhaustion(host.now()) {
            guest.engine.abandon(&reason, now);
            break;
        }
        guest.publish();
    }
    guest.publish();
    Ok(TestRun {
        coverage: Coverage::measure(program, &guest.counters),
        record: guest.engine.record().clone(),
    })
}

/// Runs the `main` of `program` once for each of `runs`.
pub async fn run_program<H: Host>(
    host: &H,
    program: &Program,
    runs: &[RunSettings],
) -> Result<Vec<ProgramRun>, HostError> {
    let module = host.load(program).await?;
    let mut results = Vec::new();
    for settings in runs {
        let output = Rc::new(RefCell::new(String::new()));
        let sink = output.clone();
        let observer = move |event| {
            if let Event::Output(_, text) = event {
                sink.borrow_mut().push_str(&text);
            }
        };
        let guest = new_guest(program, settings, Box::new(observer));
        let ending = match run_instance(host, &module, guest, &mut Clock::default(), settings).await?.1 {
            Ending::Exited(code) => ProgramEnding::Exited(code as u8),
            Ending::Returned(code) => ProgramEnding::Exited(code as u8),
            Ending::Faulted(fault) => {
                ProgramEnding::Faulted(fault.describe("the program", program, settings).into())
            }
        };
        results.push(ProgramRun { ending, output: output.take() });
    }
    Ok(results)
}

fn new_guest(program: &Program, settings: &RunSettings, observer: Box<dyn FnMut(Event)>) -> Box<Guest> {
    let engine = Engine::new(settings.options.clone());
    let mut guest = Guest::new(engine, observer, program.layout(settings.memory), settings.timeout);
    (guest.finds_leaks, guest.counter_range) = (settings.leaks, program.counter_range());
    Box::new(guest)
}

async fn run_instance<H: Host>(
    host: &H,
    module: &H::Module,
    mut guest: Box<Guest>,
    clock: &mut Clock,
    settings: &RunSettings,
) -> Result<(Box<Guest>, Ending), HostError> {
    guest.start_stage(clock, host.now());
    let arguments = ["program".to_owned()].into_iter().chain(settings.arguments.iter().cloned()).collect();
    let files = FileSystem::new(Default::default(), &settings.data);
    let process = Process::new(arguments, files, settings.stdin.clone(), *clock, Role::Guest(guest));
    host.run(module, &process).await?;
    let state = &mut *process.0.borrow_mut();
    *clock = state.clock;
    match (std::mem::replace(&mut state.role, Role::Tool(Default::default())), state.ending.take()) {
        (Role::Guest(guest), Some(ending)) => Ok((guest, ending)),
        _ => Err(HostError("the host did not say how the program ended".into())),
    }
}
