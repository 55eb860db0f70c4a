//! The changes that an author makes to a draft. Each is made whole, or not at all.

use bytes::Bytes;
use redgreen_course::authoring::lesson_id;
use redgreen_runner::Project;
use redgreen_runner::source::name_problem;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::folder::{Folder, MANIFEST};
use crate::manifest::{self, Step};

/// A `path` is within the lesson's folder, and a `file` within its starter. `web/src/author/draft.ts` has the same.
#[derive(Deserialize)]
pub(crate) enum Edit {
    Write {
        path: String,
        text: String,
    },
    /// Makes an empty file.
    Create {
        path: String,
    },
    /// Adds a file from the disk, in the place of any with its path.
    #[serde(skip)]
    Import {
        path: String,
        bytes: Bytes,
    },
    /// A starter's file takes the solution's and the bugs' copies along, here and in `Remove`.
    Rename {
        from: String,
        to: String,
    },
    Remove {
        path: String,
    },
    SetEditable {
        file: String,
        editable: bool,
    },
    SetKey {
        path: Vec<Step>,
        value: Value,
    },
    /// With no `text`, it starts as a copy of the correct file.
    AddBug {
        name: String,
        file: String,
        text: Option<String>,
        hint: Option<String>,
    },
    RenameBug {
        from: String,
        to: String,
    },
    RemoveBug {
        name: String,
    },
    SetName {
        name: String,
    },
}

impl Folder {
    pub(crate) fn edited(&self, edit: Edit) -> Result<Self, String> {
        let mut next = self.clone();
        next.apply(edit)?;
        Project::excess(next.files.len(), next.files.values().map(Bytes::len).sum()).map_or(Ok(next), Err)
    }

    fn apply(&mut self, edit: Edit) -> Result<(), String> {
        match edit {
            Edit::Write { path, text } => self.write(&path, &text),
            Edit::Create { path } => self.add(path, Bytes::new())?,
            Edit::Import { path, bytes } => {
                self.files.remove(&path);
                self.add(path, bytes)?;
            }
            Edit::Rename { from, to } => self.rename(&from, &to)?,
            Edit::Remove { path } => self.remove(&path)?,
            Edit::SetEditable { file, editable } => self.set_editable(&file, editable)?,
            Edit::SetKey { path, value } => {
                self.write(MANIFEST, &manifest::set(&self.manifest(), &path, &value)?)
            }
            Edit::AddBug { name, file, text, hint } => {
                self.require_new_bug(&name)?;
                let text =
                    text.or_else(|| self.correct(&file)).ok_or(format!("the starter has no {file}"))?;
                self.add(format!("bugs/{name}/{file}"), text.into())?;
                self.set_key(&["bugs", &name, "hint"], &json!(hint))?;
            }
            Edit::RenameBug { from, to } => self.rename_bug(&from, &to)?,
            Edit::RemoveBug { name } => {
                self.files.retain(|path, _| !path.starts_with(&format!("bugs/{name}/")));
                self.set_key(&["bugs", &name], &Value::Null)?;
            }
            Edit::SetName { name } if name.is_empty() || name != lesson_id(&name) => {
                return Err("a folder's name has letters, digits, `-`, `_` and `.`".into());
            }
            Edit::SetName { name } => self.name = name,
        }
        Ok(())
    }

    /// Windows and macOS take names that differ in case for the same.
    fn add(&mut self, path: String, bytes: Bytes) -> Result<(), String> {
        name_problem(&path).map_or(Ok(()), Err)?;
        let as_folder = |path: &str| format!("{}/", path.to_lowercase());
        let own = as_folder(&path);
        if self
            .files
            .keys()
            .map(|other| as_folder(other))
            .any(|other| other.starts_with(&own) || own.starts_with(&other))
        {
            return Err("another file has that name".into());
        }
        self.files.insert(path, bytes);
        Ok(())
    }

    fn move_file(&mut self, from: &str, to: String) -> Result<(), String> {
        self.files.remove(from).map_or(Ok(()), |bytes| self.add(to, bytes))
    }

    /// The folders that have copies of the starter's files.
    fn layers(&self) -> Vec<String> {
        self.bugs().iter().map(|bug| format!("bugs/{bug}/")).chain(["solution/".into()]).collect()
    }

    /// Changes the names under `editable`, if `lesson.toml` has that key.
    fn change_editable(&mut self, change: impl Fn(&String) -> Option<String>) -> Result<(), String> {
        let Some(old) = self.stated_editable() else { return Ok(()) };
        let new = Vec::from_iter(old.iter().filter_map(change));
        if new == old { Ok(()) } else { self.set_key(&["editable"], &json!(new)) }
    }

    fn rename(&mut self, from: &str, to: &str) -> Result<(), String> {
        self.move_file(from, to.into())?;
        let Some((old, new)) = from.strip_prefix("starter/").zip(to.strip_prefix("starter/")) else {
            return Ok(());
        };
        for layer in self.layers() {
            self.move_file(&format!("{layer}{old}"), format!("{layer}{new}"))?;
        }
        self.change_editable(|name| Some(if name == old { new.into() } else { name.clone() }))
    }

    fn remove(&mut self, path: &str) -> Result<(), String> {
        let bugs = self.bugs();
        self.files.remove(path);
        if let Some(file) = path.strip_prefix("starter/") {
            for layer in self.layers() {
                self.files.remove(&format!("{layer}{file}"));
            }
            self.change_editable(|name| (name != file).then(|| name.clone()))?;
        }
        bugs.difference(&self.bugs()).try_for_each(|gone| self.set_key(&["bugs", gone], &Value::Null))
    }

    fn set_editable(&mut self, file: &str, editable: bool) -> Result<(), String> {
        let mut names = self.stated_editable().unwrap_or_else(|| self.editable());
        names.retain(|name| name != file);
        names.extend(editable.then(|| file.into()));
        self.set_key(&["editable"], &json!(names))?;
        let solution = format!("solution/{file}");
        if editable {
            self.files.insert(solution, self.correct(file).unwrap_or_default().into());
        } else if self.editable().iter().any(|name| name == file) {
            return Err("a pattern makes it editable: change that under Goals and points".into());
        } else {
            self.files.remove(&solution);
        }
        Ok(())
    }

    fn require_new_bug(&self, name: &str) -> Result<(), String> {
        if name.contains('/') {
            Err("a bug's name cannot contain /".into())
        } else if self.bugs().iter().any(|other| other.to_lowercase() == name.to_lowercase()) {
            Err("another bug has that name".into())
        } else {
            Ok(())
        }
    }

    fn rename_bug(&mut self, from: &str, to: &str) -> Result<(), String> {
        self.require_new_bug(to)?;
        for file in self.inside(&format!("bugs/{from}/")) {
            self.move_file(&format!("bugs/{from}/{file}"), format!("bugs/{to}/{file}"))?;
        }
        self.write(MANIFEST, &manifest::rename_bug(&self.manifest(), from, to)?);
        Ok(())
    }
}
