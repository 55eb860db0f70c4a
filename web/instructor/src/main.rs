//! Grades a class in a worker. It is a module of its own, which only `grade.html` needs.

mod chosen;
mod sitting;

use std::cell::RefCell;
use std::rc::Rc;

use redgreen_browser_host::{BrowserHost, Platform};
use redgreen_protocol::Update;
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use chosen::{Chosen, Reader};
use sitting::{Sitting, Task};

fn main() {}

/// `web/src/grading/protocol.ts` has the same.
#[derive(Deserialize)]
struct Job {
    /// Changes whenever the files do.
    key: u32,
    lesson: Chosen,
    download: Chosen,
    task: Task,
}

/// Keeps the lesson and the class of its latest job.
#[wasm_bindgen]
pub struct Grader {
    host: Rc<BrowserHost>,
    sitting: Rc<RefCell<Option<(u32, Sitting)>>>,
}

#[wasm_bindgen]
impl Grader {
    /// One for the toolchain of this name.
    #[wasm_bindgen(constructor)]
    pub fn new(platform: Platform, toolchain: String) -> Self {
        Self { host: BrowserHost::new(platform, toolchain).into(), sitting: Rc::default() }
    }

    /// Does a job, whose files `reader` has, and reports the answer.
    pub fn perform(&self, job: String, reader: Reader) -> js_sys::Promise {
        let (host, kept) = (self.host.clone(), self.sitting.clone());
        chosen::read_with(reader);
        wasm_bindgen_futures::future_to_promise(async move {
            let mut sitting = kept.take();
            match perform(&host, &mut sitting, &job).await {
                Ok(answer) => host.reporter.send_json(&serde_json::json!({ "Answer": answer }).to_string()),
                Err(problem) => host.reporter.send(&Update::Failed(problem)),
            }
            // No other worker takes these, and they would pile up.
            host.take_news();
            kept.replace(sitting);
            Ok(JsValue::UNDEFINED)
        })
    }
}

async fn perform(
    host: &BrowserHost,
    kept: &mut Option<(u32, Sitting)>,
    job: &str,
) -> Result<serde_json::Value, String> {
    let Job { key, lesson, download, task } = serde_json::from_str(job).map_err(|error| error.to_string())?;
    let sitting = match kept.take().filter(|(own, _)| *own == key) {
        Some((_, sitting)) => sitting,
        None => Sitting::open(host, &lesson, &download).await?,
    };
    kept.insert((key, sitting)).1.perform(host, task).await
}
