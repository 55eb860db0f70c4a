//! What a worker tells its hub while it does a job.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use redgreen_engine::Event;
use redgreen_protocol::Update;
use redgreen_runner::compile::compiler_timeout;
use redgreen_runner::sandbox::Process;
use redgreen_runner::too_slow;

use crate::platform::{Platform, now};

/// Events are sent in batches, no more often than this.
const BATCH_MILLISECONDS: f64 = 50.0;

/// Sends a job's updates, with its events in batches.
#[derive(Clone)]
pub struct Reporter {
    platform: Platform,
    events: Rc<RefCell<Vec<Event>>>,
    last_batch: Rc<Cell<f64>>,
    last_words: Rc<RefCell<Option<Update>>>,
}

impl Reporter {
    pub(crate) fn new(platform: Platform) -> Self {
        Self { platform, events: Rc::default(), last_batch: Rc::default(), last_words: Rc::default() }
    }

    /// Has the job end with `update` if a deadline is passed. That is for work whose failure changes no verdict.
    pub fn set_last_words(&self, update: Option<Update>) {
        self.last_words.replace(update);
    }

    /// Has the hub end this worker if `process` passes its deadline in silence, as Clang can.
    pub(crate) fn watch(&self, process: &Process) {
        let last_words = match (self.last_words.borrow().clone(), process.layout().pages) {
            (Some(update), _) => vec![update],
            (None, 0) => vec![Update::Diagnostics(vec![compiler_timeout()]), Update::BuildFailed],
            (None, _) => vec![Update::Failed(too_slow().0)],
        };
        self.platform
            .deadline(process.deadline() - now(), &serde_json::to_string(&last_words).unwrap_or_default());
    }

    pub(crate) fn stop_watching(&self) {
        self.platform.deadline(f64::INFINITY, "[]");
    }

    /// Sends the events so far and the latest deadline, if it is time for that.
    pub(crate) fn keep_up(&self, process: &Process) {
        if now() > self.last_batch.get() + BATCH_MILLISECONDS {
            self.flush();
            self.watch(process);
        }
    }

    /// Adds an event to the next batch.
    pub fn queue(&self, event: Event) {
        let events = &mut *self.events.borrow_mut();
        match (events.last_mut(), event) {
            (Some(Event::Output(last, text)), Event::Output(stream, more)) if *last == stream => {
                *text += &more
            }
            (_, event) => events.push(event),
        }
    }

    /// Sends the events so far.
    pub fn flush(&self) {
        self.last_batch.set(now());
        if !self.events.borrow().is_empty() {
            self.send(&Update::Events(self.events.take()));
        }
    }

    /// Sends an update, after the events so far.
    pub fn send(&self, update: &Update) {
        self.send_json(&serde_json::to_string(update).unwrap_or_default());
    }

    /// The same for one that the page's Rust half does not read.
    pub fn send_json(&self, update: &str) {
        self.flush();
        self.platform.report(update);
    }
}
