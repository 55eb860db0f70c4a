//! A lesson's folder, byte for byte.

use redgreen_course::Lesson;
use redgreen_course::authoring::{
    Mistake, find_required_tests, is_clutter, is_image, lesson_id, read_all, read_lesson,
};
use redgreen_course::class::Upload;
use redgreen_runner::source::normalise;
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
    let tops = uploads.iter().filter_map(|upload| upload.path.strip_suffix(MANIFEST));
    let tops = Vec::from_iter(tops.filter(|top| top.is_empty() || top.ends_with('/')));
    match tops.iter().min_by_key(|top| top.len()) {
        Some(top) if tops.iter().all(|other| other.starts_with(top)) => Ok((*top).into()),
        Some(_) => Err("it has several lessons: choose the folder of one".into()),
        None => {
            let first = uploads.first().and_then(|upload| upload.path.split_inclusive('/').next());
            let has_all =
                |top: &&str| top.ends_with('/') && uploads.iter().all(|upload| upload.path.starts_with(top));
            Ok(first.filter(has_all).unwrap_or_default().into())
        }
    }
}

impl Folder {
    /// `name` is that of the folder or the zip which has `uploads`.
    pub(crate) fn of(name: &str, mut uploads: Vec<Upload>) -> Result<Self, String> {
        uploads.retain(|upload| !upload.path.split('/').any(|part| NOT_THE_AUTHORS.contains(&part)));
        for upload in &mut uploads {
            upload.path = normalise(&upload.path);
        }
        let top = top_of(&uploads)?;
        let inside = |upload: Upload| Some(Upload { path: upload.path.strip_prefix(&top)?.into(), ..upload });
        let files = read_all(&Vec::from_iter(uploads.into_iter().filter_map(inside)))?;
        let name = top.rsplit('/').nth(1).unwrap_or(name.trim_end_matches(".zip"));
        let folder = Self {
            name: Some(lesson_id(name)).filter(|id| !id.is_empty()).unwrap_or("lesson".into()),
            files,
        };
        folder.as_read().map_err(|mistake| mistake.to_string())?;
        Ok(folder)
    }

    /// The files as the command reads them: in Unicode, and with no hidden ones.
    pub(crate) fn as_read(&self) -> Result<Files, Mistake> {
        let mut files = self.files.clone();
        files.retain(|path, _| !path.split('/').any(is_clutter));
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
