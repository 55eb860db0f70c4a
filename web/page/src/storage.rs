//! Saved work: one entry of `localStorage` for each document, written on every edit.

use serde::{Deserialize, Serialize};

use crate::bridge::json;
use crate::document::{Document, Progress, Work};

const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
struct Saved {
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
    let Some(saved) = parse(&text) else {
        let aside = format!("{key} unread {}", &redgreen_runner::fingerprint([&text])[..8]);
        _ = storage.set_item(&aside, &text);
        return Err(aside);
    };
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

/// The address that the page last showed, where it opens when given none.
pub(crate) fn last_place(site: &str) -> Option<String> {
    storage()?.get_item(&storage_key(&format!("last {site}"))).ok()?
}

pub(crate) fn set_last_place(site: &str, fragment: &str) {
    storage().inspect(|storage| _ = storage.set_item(&storage_key(&format!("last {site}")), fragment));
}
