//! The open document as a zip to download.

use redgreen_course::export::export;
use redgreen_course::to_files;
use redgreen_runner::Files;

use super::state::State;
use crate::features::transfer::zip;
use crate::project::Document;

pub(super) fn download_as_cmake_project(state: &mut State) {
    let Some(document) = state.document() else { return };
    let name = lesson_id(document).unwrap_or("project");
    let program_tests = match &document.lesson {
        Some(lesson) => lesson.timed_program_tests(),
        None => Vec::new(),
    };
    let project = document.settings().project(&document.work.files, false);
    match export(name, &project, &program_tests) {
        Ok(files) => download(state, format!("{name}-cmake"), &files),
        Err(problem) => state.notices.complain(problem),
    }
}

pub(super) fn download_work(state: &mut State) {
    let document = state.document();
    let name = document.and_then(lesson_id).unwrap_or("my-work").to_owned();
    let files = document.map(|document| to_files(&document.work.files)).unwrap_or_default();
    download(state, name, &files);
}

fn lesson_id(document: &Document) -> Option<&str> {
    document.lesson.as_ref().map(|lesson| lesson.id.as_str())
}

/// `name` is that of the zip, and of the folder in it.
fn download(state: &mut State, name: String, files: &Files) {
    match zip(&name, files) {
        Ok(archive) => state.bridge.download(&format!("{name}.zip"), archive),
        Err(error) => state.notices.complain(error.to_string()),
    }
}
