//! What an instructor asks of a lesson and a class that handed in work for it.

use redgreen_course::authoring::zip;
use redgreen_course::class::{
    CLASS_LIMIT, Class, Format, Outcome, Row, Student, Submission, feedback_files, render,
};
use redgreen_course::{Lesson, Texts, grade, to_files};
use redgreen_runner::Host;
use serde::Deserialize;

use crate::answer::{Answer, ClassDescription, GradedRow, JsonAnswer};
use crate::chosen::Chosen;

/// A student is given by their index, and a row as the text that `Grade` gave.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ClassTask"))]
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

/// A lesson, ready for grading, with the class to grade.
pub(crate) struct Assignment {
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

impl Assignment {
    pub(crate) async fn open(host: &impl Host, lesson: &Chosen, download: &Chosen) -> Result<Self, String> {
        let unusable = |problem: String| format!("The lesson {} cannot be used: {problem}.", lesson.name);
        let lesson = lesson.folder().map_err(unusable)?.load(host).await.map_err(unusable)?;
        let class = class_in(download, &lesson)
            .map_err(|problem| format!("The download {} cannot be used: {problem}.", download.name))?;
        // A broken lesson must not give a class zeros.
        let of_solution = grade(host, &lesson, &lesson.solution).await.map_err(|error| error.0)?;
        if !of_solution.passed() {
            return Err(unusable("its own solution does not get full marks".into()));
        }
        Ok(Self { lesson, class })
    }

    pub(crate) async fn perform(&self, host: &impl Host, task: Task) -> Result<Answer, String> {
        match task {
            Task::Describe => Ok(self.describe()),
            Task::Grade(index) => self.describe_row(&self.student(index)?.grade(host, &self.lesson).await),
            Task::GiveUp(index) => self.describe_row(&self.given_up(self.student(index)?)),
            Task::Open(index) => Ok(self.work_of(self.student(index)?)),
            Task::Render(name, rows) => self.render_file(&name, &rows).map(Answer::File),
        }
    }

    fn student(&self, index: usize) -> Result<&Student, String> {
        self.class.students.get(index).ok_or("there is no such student".into())
    }

    fn describe(&self) -> Answer {
        let Self { lesson, class } = self;
        let mut formats = Vec::new();
        for (name, format) in Format::NAMED {
            if format.objection(Some(class.layout)).is_none() {
                formats.push(name);
            }
        }
        Answer::Json(JsonAnswer::Class(ClassDescription {
            id: lesson.id.clone(),
            title: lesson.title.clone(),
            points: lesson.points,
            layout: class.layout.name(),
            strays: class.strays.clone(),
            students: class.students.iter().map(|student| student.identity.clone()).collect(),
            formats,
        }))
    }

    fn describe_row(&self, row: &Row) -> Result<Answer, String> {
        let details = render(Format::Text, &self.lesson, std::slice::from_ref(row), None)?;
        let text = serde_json::to_string(row).map_err(|error| error.to_string())?;
        Ok(Answer::Json(JsonAnswer::Row(GradedRow {
            row: text,
            score: row.score(),
            status: row.status(),
            summary: row.summary(),
            details,
        })))
    }

    fn given_up(&self, student: &Student) -> Row {
        let reason = "the browser could not finish this one: grade it with `redgreen grade`";
        Row::ungraded(&self.lesson, student.identity.clone(), Outcome::HostFailed(reason.into()))
    }

    fn work_of(&self, student: &Student) -> Answer {
        let submission = Submission::find(&self.lesson, student.uploads.clone()).unwrap_or_default();
        Answer::Json(JsonAnswer::Work(submission.work))
    }

    fn render_file(&self, name: &str, row_texts: &[String]) -> Result<Vec<u8>, String> {
        let mut rows: Vec<Row> = Vec::new();
        for text in row_texts {
            rows.push(serde_json::from_str(text).map_err(|error| error.to_string())?);
        }
        if let Some(format) = Format::named(name) {
            return Ok(render(format, &self.lesson, &rows, Some(self.class.layout))?.into_bytes());
        }
        let feedback = Texts::from_iter(feedback_files(&self.lesson, &rows, self.class.layout));
        zip(&to_files(&feedback), "")
    }
}
