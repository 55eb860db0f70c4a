//! Steps through a run. It is a module of its own, which a worker fetches only when it is first needed.

use std::cell::RefCell;
use std::rc::Rc;

use redgreen_browser_host::{BrowserHost, Platform, example_of};
use redgreen_protocol::{Job, Task, Update};
use redgreen_runner::debug::{NoTrace, ProgramPieces, Request, Stepper, View, with_debug_information};
use redgreen_runner::{Host, HostError, RunSettings};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

fn main() {}

/// A move in a run. The `hidden` files are not stepped into.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Move {
    hidden: Vec<String>,
    request: Request,
}

/// The last update of a move that was made. The others are those of any job.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
enum StepperUpdate<'a> {
    Stepped(View<'a>),
}

/// A job's text, and its run.
type Session = (String, Stepper<JsValue>);

/// Keeps the latest run that was stepped through.
#[wasm_bindgen]
pub struct SteppingJobs {
    host: Rc<BrowserHost>,
    session: Rc<RefCell<Option<Session>>>,
}

#[wasm_bindgen]
impl SteppingJobs {
    /// One for the toolchain of this name.
    #[wasm_bindgen(constructor)]
    pub fn new(platform: Platform, toolchain: String) -> Self {
        Self { host: BrowserHost::new(platform, toolchain).into(), session: Rc::default() }
    }

    /// Whether it has the run of this [`Job`], and so needs no objects.
    pub fn has(&self, job: &str) -> bool {
        self.session.borrow().as_ref().is_some_and(|(own, _)| own == job)
    }

    /// Makes a move in the run of a [`Job`], and reports what is to be shown then.
    pub fn go(&self, job: String, objects: Option<Vec<u8>>, wanted: String) -> js_sys::Promise {
        let (host, kept) = (self.host.clone(), self.session.clone());
        wasm_bindgen_futures::future_to_promise(async move {
            let mut session = kept.take();
            match go(&host, &mut session, job, objects, &wanted).await {
                Ok(update) => host.reporter.send_json(&update),
                Err(error) => host.reporter.send(&Update::Failed(error.0)),
            }
            kept.replace(session);
            Ok(JsValue::UNDEFINED)
        })
    }
}

fn failure(error: impl ToString) -> HostError {
    HostError(error.to_string())
}

async fn go(
    host: &BrowserHost,
    session: &mut Option<Session>,
    job: String,
    objects: Option<Vec<u8>>,
    wanted: &str,
) -> Result<String, HostError> {
    let Move { hidden, request } = serde_json::from_str(wanted).map_err(failure)?;
    if let Some(objects) = objects {
        *session = None;
        let stepper = record(host, serde_json::from_str(&job).map_err(failure)?, objects, &hidden).await?;
        *session = Some((job, stepper));
    }
    let (_, stepper) = session.as_mut().ok_or(failure("there is no run to step through"))?;
    serde_json::to_string(&StepperUpdate::Stepped(stepper.go(host, &request).await?)).map_err(failure)
}

async fn record(
    host: &BrowserHost,
    job: Job,
    objects: Vec<u8>,
    hidden: &[String],
) -> Result<Stepper<JsValue>, HostError> {
    let example = example_of(host, &job, job.settings.project(&job.files, false)).await?;
    let project = with_debug_information(&example.project);
    // The library, and the lines that are put around an example, are not in the editor.
    let unseen =
        project.files.keys().chain(project.library.keys()).filter(|path| !job.files.contains_key(*path));
    let hidden = Vec::from_iter(hidden.iter().chain(unseen).cloned());
    let Task::Run { filter, stdin, arguments } = job.task else {
        return Err(failure("only a run has steps"));
    };
    let mut settings =
        RunSettings { stdin: stdin.into(), arguments, ..job.settings.open_run_settings(&job.files) };
    settings.options.filter = filter;
    let pieces = ProgramPieces::from_bytes(&objects)?;
    host.progress("Recording the steps");
    let started = host.now();
    let nothing_to_show = |reason| failure(format!("There is nothing to step through: {reason}."));
    let mut traces = match pieces.trace(host, &project, &settings, &hidden).await? {
        Ok(traces) => traces,
        Err(NoTrace::NoTests(reason)) => return Err(nothing_to_show(reason)),
        Err(NoTrace::Build(_)) => {
            return Err(failure("The code has to build first. Press Run to see why it does not."));
        }
    };
    // The page steps through one test, so there are several only if two programs have a test of that name.
    let chosen = traces.iter().position(|trace| !trace.passed).unwrap_or(0);
    Stepper::new(traces.swap_remove(chosen), host.now() - started)
        .ok_or(nothing_to_show("none of your lines ran"))
}

#[cfg(test)]
mod tests {
    use redgreen_typescript::Declarations;

    use super::{Move, StepperUpdate};

    #[test]
    fn typescript_is_current() {
        Declarations::default().with::<Move>().with::<StepperUpdate>().assert_current("stepper");
    }
}
