//! One lesson with one class, and what can be asked of them.

use std::io::{Cursor, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use redgreen_course::authoring::{find_required_tests, is_clutter, is_image, lesson_id, read_lesson};
use redgreen_course::class::{
    CLASS_LIMIT, Class, Format, Outcome, Row, Student, Submission, feedback_files, render,
};
use redgreen_course::{Lesson, grade};
use redgreen_runner::{Files, Host, Project, encoding, limits};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::chosen::Chosen;

const MANIFEST: &str = "lesson.toml";

/// A student is given by their index, and a row as the text that `Grade` gave.
#[derive(Deserialize)]
pub(crate) enum Task {
    /// Tells of the lesson and the class.
    Describe,
    Grade(usize),
    /// Makes the row of a student on whose work a worker had to be ended.
    GiveUp(usize),
    /// Gives a student's files, as they were graded.
    Open(usize),
    /// Gives a file in Base64: one of a format's name, or `feedback` for a zip.
    Render(String, Vec<String>),
}

pub(crate) struct Sitting {
    lesson: Lesson,
    class: Class,
}

/// Reads the folder that has the outermost `lesson.toml`.
fn lesson_in(chosen: &Chosen) -> Result<Lesson, String> {
    let mut uploads = chosen.uploads()?;
    uploads.retain(|upload| !upload.path.split('/').any(is_clutter));
    for upload in &mut uploads {
        upload.path = redgreen_runner::source::normalise(&upload.path);
    }
    let tops = uploads.iter().filter_map(|upload| upload.path.strip_suffix(MANIFEST));
    let tops = Vec::from_iter(tops.filter(|top| top.is_empty() || top.ends_with('/')));
    let top = *tops.iter().min_by_key(|top| top.len()).ok_or("it has no lesson.toml")?;
    if tops.iter().any(|other| !other.starts_with(top)) {
        return Err("it has several lessons: choose the folder of one".into());
    }
    let mut files = Files::new();
    let mut size = 0;
    for (path, upload) in uploads.iter().filter_map(|upload| Some((upload.path.strip_prefix(top)?, upload))) {
        let bytes =
            (upload.content)(limits::PROJECT_BYTES as u64 + 1).map_err(|error| format!("{path}: {error}"))?;
        size += bytes.len();
        Project::excess(files.len(), size).map_or(Ok(()), Err)?;
        files.insert(path.into(), bytes.into());
    }
    encoding::to_unicode(&mut files, |path| !is_image(path)).map_err(|ambiguity| ambiguity.to_string())?;
    let name = top.rsplit('/').nth(1).unwrap_or(chosen.name.trim_end_matches(".zip"));
    read_lesson(&lesson_id(name), &files).map_err(|mistake| mistake.to_string())
}

fn class_in(chosen: &Chosen, lesson: &Lesson) -> Result<Class, String> {
    let uploads = chosen.uploads()?;
    if uploads.len() > CLASS_LIMIT {
        return Err(format!("it has more files than the limit of {CLASS_LIMIT}"));
    }
    Class::of(uploads, &Vec::from_iter(lesson.editable.clone()))
}

fn zip(files: Vec<(String, String)>) -> zip::result::ZipResult<Vec<u8>> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        writer.start_file(name, zip::write::SimpleFileOptions::default())?;
        writer.write_all(text.as_bytes())?;
    }
    Ok(writer.finish()?.into_inner())
}

impl Sitting {
    pub(crate) async fn open(host: &impl Host, lesson: &Chosen, download: &Chosen) -> Result<Self, String> {
        let unusable = |problem: String| format!("The lesson {} cannot be used: {problem}.", lesson.name);
        let mut lesson = lesson_in(lesson).map_err(unusable)?;
        let class = class_in(download, &lesson)
            .map_err(|problem| format!("The download {} cannot be used: {problem}.", download.name))?;
        let found = find_required_tests(host, &mut lesson).await.map_err(|error| error.0)?;
        found.map_err(|mistake| unusable(mistake.to_string()))?;
        // A broken lesson must not give a class zeros.
        if !grade(host, &lesson, &lesson.solution).await.map_err(|error| error.0)?.passed() {
            return Err(unusable("its own solution does not get full marks".into()));
        }
        Ok(Self { lesson, class })
    }

    fn student(&self, index: usize) -> Result<&Student, String> {
        self.class.students.get(index).ok_or("there is no such student".into())
    }

    fn answer_of(&self, row: Row) -> Result<Value, String> {
        let details = render(Format::Text, &self.lesson, std::slice::from_ref(&row), None)?;
        let text = serde_json::to_string(&row).map_err(|error| error.to_string())?;
        Ok(
            json!({ "row": text, "score": row.score(), "status": row.status(), "summary": row.summary(), "details": details }),
        )
    }

    pub(crate) async fn perform(&self, host: &impl Host, task: Task) -> Result<Value, String> {
        let Self { lesson, class } = self;
        match task {
            Task::Describe => {
                let fits = |(_, format): &&(&str, Format)| format.objection(Some(class.layout)).is_none();
                Ok(json!({
                    "id": lesson.id,
                    "title": lesson.title,
                    "points": lesson.points,
                    "layout": class.layout.name(),
                    "strays": class.strays,
                    "students": Vec::from_iter(class.students.iter().map(|student| &student.identity)),
                    "formats": Vec::from_iter(Format::NAMED.iter().filter(fits).map(|(name, _)| name)),
                }))
            }
            Task::Grade(index) => self.answer_of(self.student(index)?.grade(host, lesson).await),
            Task::GiveUp(index) => {
                let reason = "the browser could not finish this one: grade it with `redgreen grade`".into();
                self.answer_of(Row::ungraded(
                    lesson,
                    self.student(index)?.identity.clone(),
                    Outcome::HostFailed(reason),
                ))
            }
            Task::Open(index) => Ok(json!(
                Submission::find(lesson, self.student(index)?.uploads.clone()).unwrap_or_default().work
            )),
            Task::Render(name, rows) => {
                let rows: Result<Vec<Row>, _> = rows.iter().map(|row| serde_json::from_str(row)).collect();
                let rows = rows.map_err(|error| error.to_string())?;
                let bytes = match Format::named(&name) {
                    Some(format) => render(format, lesson, &rows, Some(class.layout))?.into_bytes(),
                    None => {
                        zip(feedback_files(lesson, &rows, class.layout)).map_err(|error| error.to_string())?
                    }
                };
                Ok(BASE64_STANDARD.encode(bytes).into())
            }
        }
    }
}
