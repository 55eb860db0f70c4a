//! Writing lessons and grading classes. It is a module of its own, which a learner loads only for a handout.

mod answer;
mod chosen;
mod class_tasks;
mod draft;
mod edit;
mod folder;
mod jobs;
mod lesson_tasks;
mod manifest;
mod new_lesson;
mod open_draft;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod typescript;

use redgreen_course::authoring::handout;
use redgreen_runner::fingerprint;
use wasm_bindgen::prelude::*;

pub use jobs::InstructorJobs;
pub use open_draft::OpenDraft;

fn main() {}

/// Gives the JSON of a handout's fingerprint and its lesson, which is safe to show.
#[wasm_bindgen(js_name = readHandout)]
pub fn read_handout(text: &str) -> Result<String, JsError> {
    let lesson = handout::decode(text).map_err(|problem| JsError::new(&problem))?;
    Ok(serde_json::to_string(&(fingerprint([text]), lesson))?)
}
