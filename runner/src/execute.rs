//! Runs a program, with each fault put into words.

use redgreen_engine::Event;

use crate::error::HostError;
use crate::explain;
use crate::host::Host;
use crate::link::Program;
use crate::run::{ProgramRun, Run, RunSettings, TestRun};
use crate::sandbox::Fault;

/// Runs the tests in `program`. `observer` hears each event as it happens.
pub async fn run_tests<H: Host>(
    host: &H,
    program: &Program,
    settings: &RunSettings,
    observer: impl FnMut(Event) + 'static,
) -> Result<TestRun, HostError> {
    run_loaded_tests(host, &host.load(program).await?, program, settings, observer).await
}

/// The same, where `module` is `program` as the host has loaded it.
pub(crate) async fn run_loaded_tests<H: Host>(
    host: &H,
    module: &H::Module,
    program: &Program,
    settings: &RunSettings,
    observer: impl FnMut(Event) + 'static,
) -> Result<TestRun, HostError> {
    let describe = |fault: &Fault, activity| explain::fault(fault, activity, &program.map, settings);
    Run::new(host, module, program, settings, &describe, explain::adviser(program, settings))
        .tests(Box::new(observer))
        .await
}

/// Runs the `main` of `program`. `observer` hears its output as it comes.
pub async fn run_main<H: Host>(
    host: &H,
    program: &Program,
    settings: &RunSettings,
    observer: impl FnMut(Event) + 'static,
) -> Result<ProgramRun, HostError> {
    let module = host.load(program).await?;
    let describe = |fault: &Fault, activity| explain::fault(fault, activity, &program.map, settings);
    Run::new(host, &module, program, settings, &describe, explain::adviser(program, settings))
        .main(observer)
        .await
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
        let describe = |fault: &Fault, activity| explain::fault(fault, activity, &program.map, settings);
        results.push(
            Run::new(host, &module, program, settings, &describe, explain::adviser(program, settings))
                .main(drop)
                .await?,
        );
    }
    Ok(results)
}
