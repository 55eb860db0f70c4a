//! The jobs that a worker does for an instructor.

use std::cell::RefCell;
use std::rc::Rc;

use redgreen_browser_host::{BrowserHost, Platform};
use redgreen_protocol::Update;
use serde::Deserialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::answer::Answer;
use crate::chosen::{self, Chosen, Reader};
use crate::lesson_tasks;
use crate::sitting::{self, Sitting};

#[wasm_bindgen]
extern "C" {
    /// A function that gives an address from which the page can download some bytes.
    pub type Offer;
    #[wasm_bindgen(method, js_name = call)]
    fn call(this: &Offer, receiver: JsValue, content: &[u8]) -> String;
}

/// `web/src/instructor/worker.ts` has the same.
#[derive(Deserialize)]
enum Job {
    /// The key changes whenever the files do.
    Class {
        key: u32,
        lesson: Chosen,
        download: Chosen,
        task: sitting::Task,
    },
    Lesson {
        lesson: Chosen,
        task: lesson_tasks::Task,
    },
}

/// Keeps the lesson and the class of its latest job for a class.
#[wasm_bindgen]
pub struct Assistant {
    host: Rc<BrowserHost>,
    sitting: Rc<RefCell<Option<(u32, Sitting)>>>,
}

#[wasm_bindgen]
impl Assistant {
    /// One for the toolchain of this name.
    #[wasm_bindgen(constructor)]
    pub fn new(platform: Platform, toolchain: String) -> Self {
        Self { host: BrowserHost::new(platform, toolchain).into(), sitting: Rc::default() }
    }

    /// Does a job, whose files `reader` has, and reports the answer.
    pub fn perform(&self, job: String, reader: Reader, offer: Offer) -> js_sys::Promise {
        let host = self.host.clone();
        let kept = self.sitting.clone();
        chosen::read_with(reader);
        wasm_bindgen_futures::future_to_promise(async move {
            let mut sitting = kept.take();
            let answer = perform(&host, &mut sitting, &job).await.map(|answer| match answer {
                Answer::Json(value) => value,
                Answer::File(content) => offer.call(JsValue::NULL, &content).into(),
            });
            match answer {
                Ok(answer) => host.reporter.send_json(&json!({ "Answer": answer }).to_string()),
                Err(problem) => host.reporter.send(&Update::Failed(problem)),
            }
            // No other worker takes these, and they would pile up.
            host.take_news();
            kept.replace(sitting);
            Ok(JsValue::UNDEFINED)
        })
    }
}

async fn perform(host: &BrowserHost, kept: &mut Option<(u32, Sitting)>, job: &str) -> Result<Answer, String> {
    match serde_json::from_str(job).map_err(|error| error.to_string())? {
        Job::Lesson { lesson, task } => lesson_tasks::perform(host, &lesson.folder()?, task).await,
        Job::Class { key, lesson, download, task } => {
            let sitting = match kept.take().filter(|(own, _)| *own == key) {
                Some((_, sitting)) => sitting,
                None => Sitting::open(host, &lesson, &download).await?,
            };
            kept.insert((key, sitting)).1.perform(host, task).await
        }
    }
}
