//! A draft in the page's own thread. Nothing here needs the compiler, so each key is answered at once.

use redgreen_course::authoring::zip;
use redgreen_course::{Texts, to_files};
use redgreen_runner::{Files, Standards, limits};
use serde::Deserialize;
use wasm_bindgen::prelude::*;

use crate::chosen::{self, Chosen, Reader};
use crate::edit::Edit;
use crate::folder::{Folder, MANIFEST, is_in_clutter};
use crate::manifest::Step;
use crate::new_lesson;

fn error(problem: String) -> JsError {
    JsError::new(&problem)
}

/// The playground's project.
#[derive(Deserialize)]
struct Playground {
    files: Texts,
    std: Standards,
}

/// A draft, with its last change and what of it is saved.
#[wasm_bindgen]
#[derive(Default)]
pub struct OpenDraft {
    folder: Folder,
    /// As it was before the last change.
    before: Folder,
    /// The key of `lesson.toml` that the last change set.
    last_key: Option<Vec<Step>>,
    saved: Files,
}

impl From<Folder> for OpenDraft {
    fn from(folder: Folder) -> Self {
        Self { before: folder.clone(), folder, ..Self::default() }
    }
}

#[wasm_bindgen]
impl OpenDraft {
    /// An empty one, for [`Self::restore`] to fill.
    #[wasm_bindgen(constructor)]
    pub fn new(name: String) -> Self {
        Folder { name, files: Files::new() }.into()
    }

    /// The most bytes in a draft.
    pub fn limit() -> usize {
        limits::PROJECT_BYTES
    }

    /// From the JSON of a chosen folder or zip, which has a lesson or only a project.
    pub fn open(chosen: &str, reader: Reader) -> Result<OpenDraft, JsError> {
        chosen::read_with(reader);
        let chosen: Chosen = serde_json::from_str(chosen)?;
        let mut folder = Folder::of(&chosen.name, chosen.uploads().map_err(error)?).map_err(error)?;
        if !folder.files.contains_key(MANIFEST) {
            folder.files.retain(|path, _| !is_in_clutter(path));
            folder =
                new_lesson::from_project(&folder.name, &folder.files, Standards::default()).map_err(error)?;
        }
        Ok(folder.into())
    }

    /// From the JSON of the playground's work.
    #[wasm_bindgen(js_name = ofPlayground)]
    pub fn of_playground(work: &str) -> Result<OpenDraft, JsError> {
        let Playground { files, std } = serde_json::from_str(work)?;
        Ok(new_lesson::from_project("my-lesson", &to_files(&files), std).map_err(error)?.into())
    }

    /// Adds a file as it was saved.
    pub fn restore(&mut self, path: String, bytes: Vec<u8>) {
        self.folder.files.insert(path.clone(), bytes.into());
        self.saved.insert(path.clone(), self.folder.files[&path].clone());
    }

    /// Makes a change, given as JSON.
    pub fn edit(&mut self, edit: &str) -> Result<(), JsError> {
        self.apply(serde_json::from_str(edit)?).map_err(error)
    }

    /// Adds a file from the disk.
    pub fn import(&mut self, path: String, bytes: Vec<u8>) -> Result<(), JsError> {
        self.apply(Edit::Import { path, bytes: bytes.into() }).map_err(error)
    }

    /// Fails if it is larger than a lesson may be.
    #[wasm_bindgen(js_name = requireWithinLimits)]
    pub fn require_within_limits(&self) -> Result<(), JsError> {
        self.folder.require_within_limits().map_err(error)
    }

    /// The paths that were written or removed since the last call.
    #[wasm_bindgen(js_name = takeChanges)]
    pub fn take_changes(&mut self) -> Vec<String> {
        let files = &self.folder.files;
        let written = files.keys().filter(|path| self.saved.get(*path) != files.get(*path));
        let removed = self.saved.keys().filter(|path| !files.contains_key(*path));
        let changes = written.chain(removed).cloned().collect();
        self.saved = files.clone();
        changes
    }

    /// A file's bytes.
    pub fn bytes(&self, path: &str) -> Option<Vec<u8>> {
        self.folder.files.get(path).map(|bytes| bytes.to_vec())
    }

    /// A file's text, if it is text.
    pub fn text(&self, path: &str) -> Option<String> {
        self.folder.text(path)
    }

    /// The solution's text of a file, or else the starter's.
    pub fn correct(&self, file: &str) -> Option<String> {
        self.folder.correct(file)
    }

    /// The JSON of how a bug changes a file.
    pub fn diff(&self, bug: &str, file: &str) -> Result<String, JsError> {
        Ok(serde_json::to_string(&self.folder.diff(bug, file))?)
    }

    /// The lesson's text, as sanitised HTML.
    pub fn preview(&self) -> String {
        self.folder.preview()
    }

    /// The JSON of what it has.
    pub fn outline(&self) -> String {
        serde_json::to_string(&self.folder.outline()).unwrap_or_default()
    }

    /// Its folder, as a zip.
    pub fn zip(&self) -> Result<Vec<u8>, JsError> {
        zip(&self.folder.files, &format!("{}/", self.folder.name)).map_err(error)
    }
}

impl OpenDraft {
    /// The keystrokes in one field count as one change. So a field that is emptied and filled keeps its comments.
    pub(crate) fn apply(&mut self, edit: Edit) -> Result<(), String> {
        let key = match &edit {
            Edit::SetKey { path, .. } if matches!(path.last(), Some(Step::Key(_))) => Some(path.clone()),
            _ => None,
        };
        let continues_last_change = key.is_some() && key == self.last_key;
        if continues_last_change {
            self.folder = self.before.edited(edit)?;
        } else {
            let edited = self.folder.edited(edit)?;
            self.before = std::mem::replace(&mut self.folder, edited);
        }
        self.last_key = key;
        Ok(())
    }
}
