//! What the buttons do to files and to the whole project.

use std::io::{Cursor, Write};

use redgreen_course::export::export;
use redgreen_course::to_files;
use redgreen_runner::source::{decode, is_legacy_text, is_text, name_problem};
use redgreen_runner::{FileKind, Files, limits};
use zip::write::SimpleFileOptions;

use crate::bridge::{json, site_url};
use crate::document::Work;
use crate::input::{Input, LocalFiles};
use crate::share;
use crate::state::{Focus, Notice, State};

fn zip(folder: &str, files: &Files) -> zip::result::ZipResult<Vec<u8>> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        writer.start_file(format!("{folder}/{name}"), SimpleFileOptions::default())?;
        writer.write_all(content)?;
    }
    Ok(writer.finish()?.into_inner())
}

impl State {
    fn work(&self) -> Work {
        self.document.as_ref().map(|document| document.work.clone()).unwrap_or_default()
    }

    pub(crate) fn complain(&mut self, problem: impl Into<String>) {
        self.notice = Some(Notice::Problem(problem.into()));
    }

    fn replace_work(&mut self, work: Work, story: String) {
        self.notice = (work != self.work()).then_some(Notice::Undoable(story));
        self.underlined.clear();
        self.edit(|document| document.replace(work));
    }

    pub(crate) fn reset(&mut self) {
        let original = self.document.as_ref().map(|document| document.original.clone()).unwrap_or_default();
        self.replace_work(original, "Reset to the original files.".into());
    }

    /// Swaps, so that what is undone can be got back too.
    pub(crate) fn undo(&mut self) {
        if let Some(earlier) = self.document.as_ref().and_then(|document| document.undo.clone()) {
            self.replace_work(earlier, "Your earlier work is back.".into());
        }
    }

    pub(crate) fn name_file(&mut self, name: Option<String>) {
        let (Some(old), mut work) = (self.naming.take(), self.work()) else { return };
        let name = name.map(|name| name.trim().to_owned());
        self.focus = Some(Focus::Editor(0));
        let Some(name) = name.filter(|name| !name.is_empty() && Some(name) != old.as_ref()) else { return };
        let clashes = |other: &String| {
            Some(other) != old.as_ref()
                && (*other == name
                    || other.starts_with(&format!("{name}/"))
                    || name.starts_with(&format!("{other}/")))
        };
        if let Some(problem) =
            name_problem(&name).or(work.files.keys().any(clashes).then_some("another file has that name"))
        {
            (self.naming, self.focus) = (Some(old), Some(Focus::Selector("#file-name")));
            return self.complain(format!("Choose another name: {problem}."));
        }
        let fresh = if FileKind::of(&name) == FileKind::Header { "#pragma once\n\n" } else { "" };
        let text = old.and_then(|old| work.files.remove(&old)).unwrap_or(fresh.into());
        work.files.insert(name.clone(), text);
        self.notice = None;
        self.edit(|document| (document.work, document.active) = (work, name));
    }

    pub(crate) fn delete_file(&mut self) {
        let (mut work, name) =
            (self.work(), self.document.as_ref().map(|document| document.active.clone()).unwrap_or_default());
        work.files.remove(&name);
        self.replace_work(work, format!("Deleted {name}."));
    }

    /// Files in a legacy encoding wait for its tables to arrive.
    pub(crate) fn open_files(&mut self, mut files: LocalFiles) {
        for (_, bytes) in &mut files {
            bytes.take_if(|bytes| bytes.len() > limits::OPENED_FILE);
        }
        let legacy = files
            .iter()
            .filter_map(|(name, bytes)| Some((name, bytes.as_ref().filter(|bytes| is_legacy_text(bytes))?)));
        let legacy: Files = legacy.map(|(name, bytes)| (name.clone(), bytes.clone().into())).collect();
        if legacy.is_empty() {
            return self.add_files(files, &[]);
        }
        let bridge = self.bridge.clone();
        let send = self.send.clone();
        wasm_bindgen_futures::spawn_local(async move {
            let answer = bridge.to_unicode(&json(&legacy)).await.ok().and_then(|answer| answer.as_string());
            let answer: Result<(Files, Vec<String>), String> =
                answer.and_then(|answer| serde_json::from_str(&answer).ok()).unwrap_or(Err(
                    "they are not in UTF-8, and the tables of other encodings could not be loaded".into(),
                ));
            send.emit(Input::Decoded(answer.map(|(decoded, assumptions)| {
                for (name, bytes) in &mut files {
                    *bytes = decoded.get(name).map(|text| text.to_vec()).or(bytes.take());
                }
                (files, assumptions)
            })));
        });
    }

    pub(crate) fn add_files(&mut self, files: LocalFiles, assumptions: &[String]) {
        let Some(document) = &self.document else { return };
        let (mut work, mut taken, mut refused) = (self.work(), Vec::new(), Vec::new());
        for (name, bytes) in files {
            let problem = name_problem(&name)
                .or(document.is_readonly(&name).then_some("it is not one of the files that you may edit"));
            match (problem, bytes) {
                (Some(problem), _) => refused.push(format!("{name} was not opened: {problem}.")),
                (_, Some(bytes)) if is_text(&bytes) => {
                    work.files.insert(name.clone(), decode(&bytes));
                    taken.push(name);
                }
                _ => refused.push(format!(
                    "{name} was not opened: it is not a text file of at most {} MiB.",
                    limits::OPENED_FILE / limits::MIB
                )),
            }
        }
        if let Some(problem) = work.problem() {
            return self.complain(format!("The files were not opened: {problem}."));
        } else if let Some(first) = taken.first() {
            let assumed: String = assumptions.iter().map(|assumption| format!(" {assumption}.")).collect();
            self.replace_work(work, format!("Opened {}.{assumed}", taken.join(", ")));
            self.select(first);
        }
        if !refused.is_empty() {
            self.complain(refused.join(" "));
        }
    }

    pub(crate) fn share(&mut self) {
        let link = format!("{}#share={}", site_url(), share::encode(&self.work()));
        (self.notice, self.focus) =
            (Some(Notice::Link(link.clone(), false)), Some(Focus::Selector("#share-link")));
        let (bridge, send) = (self.bridge.clone(), self.send.clone());
        wasm_bindgen_futures::spawn_local(async move {
            if bridge.copy(&link).await.is_ok() {
                send.emit(Input::Copied);
            }
        });
    }

    pub(crate) fn mark_copied(&mut self) {
        if let Some(Notice::Link(_, is_copied)) = &mut self.notice {
            *is_copied = true;
        }
    }

    fn offer(&mut self, name: &str, files: Result<Files, String>) {
        match files.and_then(|files| zip(name, &files).map_err(|error| error.to_string())) {
            Ok(archive) => self.bridge.download(&format!("{name}.zip"), archive),
            Err(problem) => self.complain(problem),
        }
    }

    pub(crate) fn export(&mut self) {
        let Some(document) = &self.document else { return };
        let (name, tests) = document.lesson.as_ref().map_or(("project".into(), Vec::new()), |lesson| {
            (lesson.id.clone(), lesson.timed_program_tests())
        });
        let files = export(&name, &document.settings().project(&document.work.files, false), &tests);
        self.offer(&format!("{name}-cmake"), files);
    }

    pub(crate) fn download_work(&mut self) {
        let lesson = self.document.as_ref().and_then(|document| document.lesson.clone());
        let name = lesson.as_ref().map_or("my-work", |lesson| &lesson.id);
        self.offer(name, Ok(to_files(&self.work().files)));
    }

    pub(crate) fn next_hint(&mut self) {
        self.document.iter_mut().for_each(|document| document.progress.hints += 1);
        self.save();
    }
}
