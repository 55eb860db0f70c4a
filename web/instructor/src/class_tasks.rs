//! What an instructor asks of a lesson and a class that handed in work for it.

use redgreen_course::authoring::zip;
use redgreen_course::class::{
    Class, Controls, DownloadKind, Format, Options, Outcome, Reports, Row, Student, Submission,
    feedback_files, read_gradebook,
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
    /// Tells what to know before the course system imports these rows.
    ImportNotes(Vec<String>),
}

/// The options in `grade.html`.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ClassForm"))]
pub(crate) struct Form {
    /// A layout's keyword.
    layout: Option<String>,
    gradebook: Option<Chosen>,
    assignment: Option<String>,
    out_of: Option<f64>,
    overwrite: bool,
}

impl Form {
    fn options(&self, lesson: &Lesson) -> Result<Options, String> {
        let controls = Controls::Form;
        let mut options =
            Options { out_of: self.out_of, overwrite: self.overwrite, controls, ..Options::default() };
        if let Some(keyword) = &self.layout {
            options.layout = Some(DownloadKind::of_keyword(keyword).ok_or("There is no such layout.")?);
        }
        if let Some(chosen) = &self.gradebook {
            let unusable =
                |problem: String| format!("The gradebook {} cannot be used: {problem}.", chosen.name);
            let file = chosen.file().map_err(unusable)?;
            let gradebook = read_gradebook(&file, lesson, self.assignment.as_deref(), controls);
            options.gradebook = Some(gradebook.map_err(unusable)?);
        }
        Ok(options)
    }
}

/// A lesson, ready for grading, with the class to grade.
pub(crate) struct Assignment {
    lesson: Lesson,
    class: Class,
    options: Options,
}

fn class_in(chosen: &Chosen, lesson: &Lesson, options: &Options) -> Result<Class, String> {
    Class::with_options(chosen.uploads()?, &Vec::from_iter(lesson.editable.clone()), options)
}

fn parse_rows(texts: &[String]) -> Result<Vec<Row>, String> {
    texts.iter().map(|text| serde_json::from_str(text).map_err(|error| error.to_string())).collect()
}

impl Assignment {
    pub(crate) async fn open(
        host: &impl Host,
        lesson: &Chosen,
        download: &Chosen,
        form: &Form,
    ) -> Result<Self, String> {
        let unusable = |problem: String| format!("The lesson {} cannot be used: {problem}.", lesson.name);
        let lesson = lesson.folder().map_err(unusable)?.load(host).await.map_err(unusable)?;
        let options = form.options(&lesson)?;
        let class = class_in(download, &lesson, &options)
            .map_err(|problem| format!("The download {} cannot be used: {problem}.", download.name))?;
        let reports = Reports { lesson: &lesson, download: Some(class.layout), options: &options };
        reports
            .check(&class.students)
            .map_err(|problem| format!("The options cannot be used: {problem}."))?;
        // A broken lesson must not give a class zeros.
        let of_solution = grade(host, &lesson, &lesson.solution).await.map_err(|error| error.0)?;
        if !of_solution.passed() {
            return Err(unusable("its own solution does not get full marks".into()));
        }
        Ok(Self { lesson, class, options })
    }

    pub(crate) async fn perform(&self, host: &impl Host, task: Task) -> Result<Answer, String> {
        match task {
            Task::Describe => Ok(self.describe()),
            Task::Grade(index) => self.describe_row(self.student(index)?.grade(host, &self.lesson).await),
            Task::GiveUp(index) => self.describe_row(self.given_up(self.student(index)?)),
            Task::Open(index) => Ok(self.work_of(self.student(index)?)),
            Task::Render(name, rows) => self.render_file(&name, &parse_rows(&rows)?).map(Answer::File),
            Task::ImportNotes(rows) => Ok(self.import_notes(&parse_rows(&rows)?)),
        }
    }

    fn reports(&self) -> Reports<'_> {
        Reports { lesson: &self.lesson, download: Some(self.class.layout), options: &self.options }
    }

    fn import_notes(&self, rows: &[Row]) -> Answer {
        let reports = self.reports();
        let notes = reports.import_format().map(|format| reports.import_notes(format, rows));
        Answer::Json(JsonAnswer::Notes(notes.unwrap_or_default()))
    }

    fn student(&self, index: usize) -> Result<&Student, String> {
        self.class.students.get(index).ok_or("there is no such student".into())
    }

    fn describe(&self) -> Answer {
        let Self { lesson, class, options } = self;
        let mut formats = Vec::new();
        for (name, format) in Format::NAMED {
            if self.reports().objection(format).is_none() {
                formats.push(name);
            }
        }
        Answer::Json(JsonAnswer::Class(ClassDescription {
            id: lesson.id.clone(),
            title: lesson.title.clone(),
            points: options.points(lesson),
            layout: class.layout.name(),
            strays: class.strays.clone(),
            doubts: class.doubts.clone(),
            students: class.students.iter().map(|student| student.identity.clone()).collect(),
            formats,
        }))
    }

    fn describe_row(&self, mut row: Row) -> Result<Answer, String> {
        row.scale_to(self.options.points(&self.lesson));
        let details = self.reports().render(Format::Text, std::slice::from_ref(&row))?;
        let text = serde_json::to_string(&row).map_err(|error| error.to_string())?;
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

    fn render_file(&self, name: &str, rows: &[Row]) -> Result<Vec<u8>, String> {
        if let Some(format) = Format::named(name) {
            return Ok(self.reports().render(format, rows)?.into_bytes());
        }
        let feedback = Texts::from_iter(feedback_files(&self.lesson, rows, self.class.layout));
        zip(&to_files(&feedback), "")
    }
}
