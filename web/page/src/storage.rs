//! Saved work: one entry of `localStorage` for each document, written on every edit.

use serde::{Deserialize, Serialize};

use crate::bridge::{json, site_url};
use crate::document::{Document, Progress, Work};

const FORMAT: u32 = 1;
/// Added to the name of a file whose place a restored one takes.
const SET_ASIDE: &str = ".before-restoring";

#[derive(Serialize, Deserialize)]
pub(crate) struct Saved {
    format: u32,
    /// None while the original is untouched.
    work: Option<Work>,
    undo: Option<Work>,
    #[serde(default)]
    progress: Progress,
    /// The file that was open.
    #[serde(default)]
    active: String,
}

fn storage() -> Option<web_sys::Storage> {
    web_sys::window()?.local_storage().ok()?
}

pub(crate) fn storage_key(key: &str) -> String {
    format!("redgreen {key}")
}

pub(crate) fn lesson_key(id: &str) -> String {
    format!("lesson {}lessons/{id}", site_url())
}

fn parse(text: &str) -> Option<Saved> {
    serde_json::from_str(text).ok().filter(|saved: &Saved| saved.format == FORMAT)
}

/// Returns whether it worked.
pub(crate) fn save(document: &Document) -> bool {
    let work = (document.work != document.original).then(|| document.to_saved(&document.work));
    let saved = Saved {
        format: FORMAT,
        work,
        undo: document.undo.as_ref().map(|undo| document.to_saved(undo)),
        progress: document.progress.clone(),
        active: document.active.clone(),
    };
    storage().is_some_and(|storage| storage.set_item(&storage_key(&document.key), &json(&saved)).is_ok())
}

pub(crate) fn is_available() -> bool {
    storage().is_some()
}

/// Lays the saved work over `document`. What cannot be read is set aside under another key, which is returned.
pub(crate) fn restore(document: &mut Document) -> Result<(), String> {
    let key = storage_key(&document.key);
    let Some((storage, text)) =
        storage().and_then(|storage| storage.get_item(&key).ok()?.map(|text| (storage, text)))
    else {
        return Ok(());
    };
    let Some(saved) = parse(&text) else { return Err(set_aside(&storage, &key, &text)) };
    document.work = saved.work.map_or(document.original.clone(), |work| document.restored(work));
    if document.active.is_empty() {
        document.active = saved.active;
    }
    (document.undo, document.progress) = (saved.undo.map(|undo| document.restored(undo)), saved.progress);
    Ok(())
}

pub(crate) fn progress(key: &str) -> Progress {
    storage()
        .and_then(|storage| parse(&storage.get_item(&storage_key(key)).ok()??))
        .map(|saved| saved.progress)
        .unwrap_or_default()
}

impl Saved {
    /// Lays this over what the browser has. A file of that which differs stays, under another name.
    fn over(mut self, present: Saved) -> Self {
        match (&mut self.work, present.work) {
            (Some(work), Some(present)) => {
                for (mut name, text) in present.files {
                    while work.files.get(&name).is_some_and(|own| *own != text) {
                        name += SET_ASIDE;
                    }
                    work.files.insert(name, text);
                }
            }
            (work, present) => *work = work.take().or(present),
        }
        let (own, other) = (self.progress, present.progress);
        let progress = Progress {
            hints: own.hints.max(other.hints),
            best_score: own.best_score.max(other.best_score),
            done: own.done || other.done,
            revision: own.revision.max(other.revision),
        };
        Self { progress, undo: self.undo.or(present.undo), ..self }
    }

    pub(crate) fn is_sound(&self) -> bool {
        // Of a lesson, only the files that were edited are saved.
        let is_sound = |work: &Work| work.files.is_empty() || work.problem().is_none();
        self.format == FORMAT && self.work.iter().chain(&self.undo).all(is_sound)
    }
}

/// Every document that is saved, with its key.
pub(crate) fn all() -> Vec<(String, Saved)> {
    let Some(storage) = storage() else { return Vec::new() };
    let entry = |index| {
        let key = storage.key(index).ok()??;
        Some((key.strip_prefix(&storage_key(""))?.to_owned(), parse(&storage.get_item(&key).ok()??)?))
    };
    (0..storage.length().unwrap_or(0)).filter_map(entry).collect()
}

/// Adds work from elsewhere. Returns whether there was room.
pub(crate) fn adopt(key: &str, saved: Saved) -> bool {
    let Some(storage) = storage() else { return false };
    let key = storage_key(key);
    let saved = match storage.get_item(&key).ok().flatten().map(|text| (parse(&text), text)) {
        Some((Some(present), _)) => saved.over(present),
        Some((None, text)) if set_aside(&storage, &key, &text).is_empty() => return false,
        _ => saved,
    };
    storage.set_item(&key, &json(&saved)).is_ok()
}

/// Keeps what cannot be read under another key, which it gives. That is empty if there was no room.
fn set_aside(storage: &web_sys::Storage, key: &str, text: &str) -> String {
    let aside = format!("{key} unread {}", &redgreen_runner::fingerprint([text])[..8]);
    storage.set_item(&aside, text).map_or(String::new(), |()| aside)
}

/// The address that the page last showed, where it opens when given none.
pub(crate) fn last_place(site: &str) -> Option<String> {
    storage()?.get_item(&storage_key(&format!("last {site}"))).ok()?
}

pub(crate) fn set_last_place(site: &str, fragment: &str) {
    storage().inspect(|storage| _ = storage.set_item(&storage_key(&format!("last {site}")), fragment));
}
