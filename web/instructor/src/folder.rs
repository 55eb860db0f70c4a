//! A lesson's folder, byte for byte.

use redgreen_course::Lesson;
use redgreen_course::authoring::{
    Mistake, find_required_tests, is_clutter, is_image, lesson_id, read_all, read_lesson,
};
use redgreen_course::class::Upload;
use redgreen_runner::source::{normalise, split_path};
use redgreen_runner::{Files, Host, encoding};

pub(crate) const MANIFEST: &str = "lesson.toml";
/// What a system or a tool puts in a folder. Other hidden files are the author's own, and are kept.
const NOT_THE_AUTHORS: [&str; 5] = [".git", ".DS_Store", "__MACOSX", "Thumbs.db", "desktop.ini"];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Folder {
    pub(crate) name: String,
    pub(crate) files: Files,
}

/// The folder with the outermost `lesson.toml`, or else the one that has all the files. It ends in `/`.
fn top_of(uploads: &[Upload]) -> Result<String, String> {
    let tops: Vec<&str> = uploads.iter().filter_map(|upload| folder_of_manifest(&upload.path)).collect();
    let Some(&outermost) = tops.iter().min_by_key(|top| top.len()) else {
        return Ok(only_folder(uploads).unwrap_or_default());
    };
    if !tops.iter().all(|top| top.starts_with(outermost)) {
        return Err("it has several lessons: choose the folder of one".into());
    }
    Ok(outermost.into())
}

/// None unless `path` is that of a `lesson.toml`.
fn folder_of_manifest(path: &str) -> Option<&str> {
    match split_path(path) {
        (folder, MANIFEST) => Some(folder),
        _ => None,
    }
}

/// The folder at the top, if there is nothing beside it.
fn only_folder(uploads: &[Upload]) -> Option<String> {
    let (name, _) = uploads.first()?.path.split_once('/')?;
    let folder = format!("{name}/");
    if uploads.iter().all(|upload| upload.path.starts_with(&folder)) { Some(folder) } else { None }
}

/// Whether `path` is, or lies in, something that the command does not read as part of a lesson.
pub(crate) fn is_in_clutter(path: &str) -> bool {
    path.split('/').any(is_clutter)
}

impl Folder {
    /// `name` is that of the folder or the zip which has `uploads`.
    pub(crate) fn of(name: &str, mut uploads: Vec<Upload>) -> Result<Self, String> {
        uploads.retain(|upload| !upload.path.split('/').any(|part| NOT_THE_AUTHORS.contains(&part)));
        for upload in &mut uploads {
            upload.path = normalise(&upload.path);
        }
        let top = top_of(&uploads)?;
        let mut inside = Vec::new();
        for upload in uploads {
            if let Some(path) = upload.path.strip_prefix(&top) {
                inside.push(Upload { path: path.into(), ..upload });
            }
        }
        let name_of_top = top.rsplit('/').nth(1);
        let mut id = lesson_id(name_of_top.unwrap_or(name.trim_end_matches(".zip")));
        if id.is_empty() {
            id = "lesson".into();
        }
        let folder = Self { name: id, files: read_all(&inside)? };
        // A file whose encoding cannot be told is refused now, and not at the first edit.
        folder.as_read().map_err(|mistake| mistake.to_string())?;
        Ok(folder)
    }

    /// The files as the command reads them: in Unicode, and with no hidden ones.
    pub(crate) fn as_read(&self) -> Result<Files, Mistake> {
        let mut files = self.files.clone();
        files.retain(|path, _| !is_in_clutter(path));
        encoding::to_unicode(&mut files, |path| !is_image(path)).map_err(|ambiguity| Mistake {
            message: format!("it could be in {}: save it as UTF-8", ambiguity.encodings.join(" or ")),
            file: ambiguity.path,
            line: Some(ambiguity.line),
        })?;
        Ok(files)
    }

    /// The lesson that it describes, without running anything.
    pub(crate) fn parse(&self) -> Result<Lesson, Mistake> {
        read_lesson(&self.name, &self.as_read()?)
    }

    /// The lesson, ready for grading.
    pub(crate) async fn load(&self, host: &impl Host) -> Result<Lesson, String> {
        let mut lesson = self.parse().map_err(|mistake| mistake.to_string())?;
        let found = find_required_tests(host, &mut lesson).await.map_err(|error| error.0)?;
        found.map_err(|mistake| mistake.to_string())?;
        Ok(lesson)
    }
}
