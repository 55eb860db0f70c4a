//! One lesson with one class, and what can be asked of them.

use redgreen_course::authoring::zip;
use redgreen_course::class::{
    CLASS_LIMIT, Class, Format, Outcome, Row, Student, Submission, feedback_files, render,
};
use redgreen_course::{Lesson, grade, to_files};
use redgreen_runner::Host;
use serde::Deserialize;
use serde_json::json;

use crate::answer::Answer;
use crate::chosen::Chosen;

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
    /// Gives a file: one of a format's name, or `feedback` for a zip.
    Render(String, Vec<String>),
}

pub(crate) struct Sitting {
    lesson: Lesson,
    class: Class,
}

fn class_in(chosen: &Chosen, lesson: &Lesson) -> Result<Class, String> {
    let uploads = chosen.uploads()?;
    if uploads.len() > CLASS_LIMIT {
        return Err(format!("it has more files than the limit of {CLASS_LIMIT}"));
    }
    Class::of(uploads, &Vec::from_iter(lesson.editable.clone()))
}

impl Sitting {
    pub(crate) async fn open(host: &impl Host, lesson: &Chosen, download: &Chosen) -> Result<Self, String> {
        let unusable = |problem: String| format!("The lesson {} cannot be used: {problem}.", lesson.name);
        let lesson = lesson.folder().map_err(unusable)?.load(host).await.map_err(unusable)?;
        let class = class_in(download, &lesson)
            .map_err(|problem| format!("The download {} cannot be used: {problem}.", download.name))?;
        // A broken lesson must not give a class zeros.
        if !grade(host, &lesson, &lesson.solution).await.map_err(|error| error.0)?.passed() {
            return Err(unusable("its own solution does not get full marks".into()));
        }
        Ok(Self { lesson, class })
    }

    fn student(&self, index: usize) -> Result<&Student, String> {
        self.class.students.get(index).ok_or("there is no such student".into())
    }

    fn answer_of(&self, row: Row) -> Result<Answer, String> {
        let details = render(Format::Text, &self.lesson, std::slice::from_ref(&row), None)?;
        let text = serde_json::to_string(&row).map_err(|error| error.to_string())?;
        Ok(Answer::Json(
            json!({ "row": text, "score": row.score(), "status": row.status(), "summary": row.summary(), "details": details }),
        ))
    }

    pub(crate) async fn perform(&self, host: &impl Host, task: Task) -> Result<Answer, String> {
        let Self { lesson, class } = self;
        match task {
            Task::Describe => {
                let fits = |(_, format): &&(&str, Format)| format.objection(Some(class.layout)).is_none();
                Ok(Answer::Json(json!({
                    "id": lesson.id,
                    "title": lesson.title,
                    "points": lesson.points,
                    "layout": class.layout.name(),
                    "strays": class.strays,
                    "students": Vec::from_iter(class.students.iter().map(|student| &student.identity)),
                    "formats": Vec::from_iter(Format::NAMED.iter().filter(fits).map(|(name, _)| name)),
                })))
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
            Task::Open(index) => {
                let submission = Submission::find(lesson, self.student(index)?.uploads.clone());
                Ok(Answer::Json(json!(submission.unwrap_or_default().work)))
            }
            Task::Render(name, rows) => {
                let rows: Result<Vec<Row>, _> = rows.iter().map(|row| serde_json::from_str(row)).collect();
                let rows = rows.map_err(|error| error.to_string())?;
                Ok(Answer::File(match Format::named(&name) {
                    Some(format) => render(format, lesson, &rows, Some(class.layout))?.into_bytes(),
                    None => zip(
                        &to_files(&feedback_files(lesson, &rows, class.layout).into_iter().collect()),
                        "",
                    )?,
                }))
            }
        }
    }
}
