//! Steps through a run. It is a module of its own, which a worker fetches only when it is first needed.

use std::cell::RefCell;
use std::rc::Rc;

use redgreen_browser_host::{BrowserHost, Platform};
use redgreen_protocol::{Job, Task, Update};
use redgreen_runner::debug::{Request, Stepper, Subject, Trace, View, with_debug_information};
use redgreen_runner::link::Owner;
use redgreen_runner::{Entry, Host, HostError, Piece, RunSettings, unpack};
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
    let Task::Run { filter, stdin, arguments } = job.task else {
        return Err(failure("only a run has steps"));
    };
    let project = with_debug_information(&job.settings.project(&job.files, false));
    let mut settings =
        RunSettings { stdin: stdin.into(), arguments, ..job.settings.run_settings(&job.files) };
    settings.options.filter = filter;
    let piece = |(path, object)| Piece { path, object, owner: Owner::Learner, is_spare: false };
    let pieces = Vec::from_iter(unpack(&objects.into())?.into_iter().map(piece));
    let entry = if project.is_application() { Entry::Main } else { Entry::Tests };
    host.progress("Recording the steps");
    let started = host.now();
    let trace =
        Trace::record(host, Subject { project: &project, pieces: &pieces, entry, settings, hidden }).await?;
    let trace =
        trace.map_err(|_| failure("The code has to build first. Press Run to see why it does not."))?;
    let reason =
        trace.record.why_empty().filter(|_| entry == Entry::Tests).unwrap_or("none of your lines ran");
    Stepper::new(trace, host.now() - started)
        .ok_or(failure(format!("There is nothing to step through: {reason}.")))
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
