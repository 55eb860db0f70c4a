//! All work and progress as one file, to take to another computer.

use std::collections::BTreeMap;

use redgreen_engine::counted;
use redgreen_runner::limits;
use serde::{Deserialize, Serialize};

use crate::bridge::json;
use crate::input::LocalFiles;
use crate::state::{Notice, State};
use crate::storage::{self, Saved, lesson_key};

const FORMAT: u32 = 1;
const FILE_NAME: &str = "redgreen-work.json";

#[derive(Serialize, Deserialize)]
struct Backup {
    #[serde(rename = "redgreen_backup")]
    format: u32,
    /// This site's by their IDs, so that they open in a site at another address too.
    lessons: BTreeMap<String, Saved>,
    /// By their keys.
    others: BTreeMap<String, Saved>,
}

fn read(files: LocalFiles) -> Result<Backup, String> {
    #[derive(Deserialize)]
    struct Versioned {
        redgreen_backup: u32,
    }
    let Ok([(_, bytes)]) = <[_; 1]>::try_from(files) else { return Err("choose one file".into()) };
    let bytes = bytes.ok_or(format!("the file is larger than {} MiB", limits::BACKUP / limits::MIB))?;
    let text = redgreen_runner::source::decode(&bytes);
    let damaged = || "this is not a file that \"Save all my work\" made, or it is damaged".to_owned();
    if serde_json::from_str::<Versioned>(&text).map_err(|_| damaged())?.redgreen_backup != FORMAT {
        return Err("the file was made by a newer Redgreen than this site has".into());
    }
    let is_sound =
        |backup: &Backup| backup.lessons.values().chain(backup.others.values()).all(Saved::is_sound);
    serde_json::from_str(&text).ok().filter(is_sound).ok_or_else(damaged)
}

impl State {
    pub(crate) fn save_backup(&self) {
        let mut backup = Backup { format: FORMAT, lessons: BTreeMap::new(), others: BTreeMap::new() };
        for (key, saved) in storage::all() {
            match key.strip_prefix(&lesson_key("")) {
                Some(id) => backup.lessons.insert(id.into(), saved),
                None => backup.others.insert(key, saved),
            };
        }
        self.bridge.download(FILE_NAME, json(&backup).into());
    }

    pub(crate) fn restore_backup(&mut self, files: LocalFiles) {
        let backup = match read(files) {
            Ok(backup) => backup,
            Err(problem) => return self.complain(format!("Nothing was restored: {problem}.")),
        };
        let story = format!(
            "Restored {} and {}.",
            counted(backup.lessons.len(), "lesson"),
            counted(backup.others.len(), "other project")
        );
        let lessons = backup.lessons.into_iter().map(|(id, saved)| (lesson_key(&id), saved));
        let failures = lessons
            .chain(backup.others)
            .map(|(key, saved)| storage::adopt(&key, saved))
            .filter(|fitted| !fitted)
            .count();
        self.notice = Some(match failures {
            0 => Notice::Done(story),
            _ => Notice::Problem(format!(
                "This browser's storage is full or blocked, so {} could not be restored. Keep the file.",
                counted(failures, "project")
            )),
        });
    }
}
