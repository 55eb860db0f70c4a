//! All work and progress as one file, to take to another computer.

use std::collections::BTreeMap;

use redgreen_runner::{limits, source};
use serde::{Deserialize, Serialize};

use super::saved_work::Saved;
use crate::project::LocalFiles;

const FORMAT: u32 = 1;
const DAMAGED: &str = "this is not a file that \"Save all my work\" made, or it is damaged";
pub(crate) const FILE_NAME: &str = "redgreen-work.json";

#[derive(Serialize, Deserialize)]
pub(crate) struct Backup {
    #[serde(rename = "redgreen_backup")]
    format: u32,
    /// This site's by their IDs, so that they open in a site at another address too.
    pub(crate) lessons: BTreeMap<String, Saved>,
    /// By their keys.
    pub(crate) others: BTreeMap<String, Saved>,
}

/// What every version of the file has.
#[derive(Deserialize)]
struct Versioned {
    redgreen_backup: u32,
}

impl Backup {
    /// The key of one of this site's lessons is `lesson_prefix` and its ID.
    pub(crate) fn of(all: Vec<(String, Saved)>, lesson_prefix: &str) -> Self {
        let mut backup = Self { format: FORMAT, lessons: BTreeMap::new(), others: BTreeMap::new() };
        for (key, saved) in all {
            match key.strip_prefix(lesson_prefix) {
                Some(id) => backup.lessons.insert(id.into(), saved),
                None => backup.others.insert(key, saved),
            };
        }
        backup
    }

    pub(crate) fn read(files: &LocalFiles) -> Result<Self, String> {
        let [(_, bytes)] = &files[..] else { return Err("choose one file".into()) };
        let Some(bytes) = bytes else {
            return Err(format!("the file is larger than {} MiB", limits::BACKUP / limits::MIB));
        };
        let text = source::decode(bytes);
        let versioned: Versioned = serde_json::from_str(&text).map_err(|_| DAMAGED)?;
        if versioned.redgreen_backup != FORMAT {
            return Err("the file was made by a newer Redgreen than this site has".into());
        }
        let backup: Self = serde_json::from_str(&text).map_err(|_| DAMAGED)?;
        if !backup.lessons.values().chain(backup.others.values()).all(Saved::is_sound) {
            return Err(DAMAGED.into());
        }
        Ok(backup)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::json::json;
    use crate::project::Document;

    fn read(text: &str) -> Result<Backup, String> {
        Backup::read(&vec![(FILE_NAME.into(), Some(text.into()))])
    }

    #[test]
    fn only_this_sites_lessons_are_kept_by_their_ids() {
        let saved = |key: &str| (key.to_owned(), Saved::of(&Document::default()));
        let text = json(&Backup::of(vec![saved("lesson here/a"), saved("lesson there/b")], "lesson here/"));
        assert!(text.starts_with(r#"{"redgreen_backup":1,"lessons":{"a":{"format":1,"#), "{text}");
        assert_eq!(Vec::from_iter(read(&text).unwrap().others.keys()), ["lesson there/b"]);
    }

    #[test]
    fn a_newer_file_is_not_called_damaged() {
        assert!(read(r#"{"redgreen_backup":2}"#).err().unwrap().contains("newer Redgreen"));
        assert_eq!(read(r#"{"redgreen_backup":1}"#).err().unwrap(), DAMAGED);
    }
}
