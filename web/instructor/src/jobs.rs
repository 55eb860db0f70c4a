//! The jobs that a worker does for an instructor.

use std::cell::RefCell;
use std::rc::Rc;

use redgreen_browser_host::{BrowserHost, Platform};
use redgreen_protocol::Update;
use serde::Deserialize;

use wasm_bindgen::prelude::*;

use crate::answer::{Answer, InstructorUpdate, JsonAnswer};
use crate::chosen::{self, Chosen, Reader};
use crate::class_tasks::{self, Assignment};
use crate::lesson_tasks;

#[wasm_bindgen]
extern "C" {
    /// A function that gives an address from which the page can download some bytes.
    pub type Offer;
    #[wasm_bindgen(method, js_name = call)]
    fn call(this: &Offer, receiver: JsValue, content: &[u8]) -> String;
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) enum Job {
    /// The key changes whenever the files or the form do.
    Class {
        key: u32,
        lesson: Chosen,
        download: Chosen,
        form: Box<class_tasks::Form>,
        task: class_tasks::Task,
    },
    Lesson {
        lesson: Chosen,
        task: lesson_tasks::Task,
    },
}

/// An assignment, with the key of the job that opened it.
struct KeptAssignment {
    key: u32,
    assignment: Assignment,
}

/// Keeps the lesson and the class of its latest job for a class.
#[wasm_bindgen]
pub struct InstructorJobs {
    host: Rc<BrowserHost>,
    kept: Rc<RefCell<Option<KeptAssignment>>>,
}

#[wasm_bindgen]
impl InstructorJobs {
    /// One for the toolchain of this name.
    #[wasm_bindgen(constructor)]
    pub fn new(platform: Platform, toolchain: String) -> Self {
        Self { host: BrowserHost::new(platform, toolchain).into(), kept: Rc::default() }
    }

    /// Does a job, whose files `reader` has, and reports the answer.
    pub fn perform(&self, job: String, reader: Reader, offer: Offer) -> js_sys::Promise {
        let host = self.host.clone();
        let shared = self.kept.clone();
        chosen::read_with(reader);
        wasm_bindgen_futures::future_to_promise(async move {
            let mut kept = shared.take();
            match perform(&host, &mut kept, &job).await {
                Ok(answer) => send_answer(&host, answer, &offer),
                Err(problem) => host.reporter.send(&Update::Failed(problem)),
            }
            // No other worker takes these, and they would pile up.
            host.take_news();
            shared.replace(kept);
            Ok(JsValue::UNDEFINED)
        })
    }
}

fn send_answer(host: &BrowserHost, answer: Answer, offer: &Offer) {
    let value = match answer {
        Answer::Json(value) => value,
        Answer::File(content) => JsonAnswer::Text(offer.call(JsValue::NULL, &content)),
    };
    host.reporter.send_json(&serde_json::to_string(&InstructorUpdate::Answer(value)).unwrap_or_default());
}

async fn perform(host: &BrowserHost, kept: &mut Option<KeptAssignment>, job: &str) -> Result<Answer, String> {
    match serde_json::from_str(job).map_err(|error| error.to_string())? {
        Job::Lesson { lesson, task } => lesson_tasks::perform(host, &lesson.folder()?, task).await,
        Job::Class { key, lesson, download, form, task } => {
            // One of other files is dropped first, so that two are never in memory at once.
            kept.take_if(|kept| kept.key != key);
            let assignment = match kept.take() {
                Some(kept) => kept.assignment,
                None => Assignment::open(host, &lesson, &download, &form).await?,
            };
            let answer = assignment.perform(host, task).await;
            *kept = Some(KeptAssignment { key, assignment });
            answer
        }
    }
}
