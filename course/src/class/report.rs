//! The grades of a class, in each format.

use std::ops::RangeInclusive;

use super::download_kind::DownloadKind;
use super::gradebook::{Gradebook, Source};
use super::import::{Directory, Plan, System};
use super::options::Options;
use super::row::Row;
use super::student::Student;
use super::{csv_report, feedback, gradescope, import, json_report, junit, overview};
use crate::lesson::Lesson;

/// What the marks may be scaled to.
const POINTS: RangeInclusive<f64> = 0.01..=100_000.0;

/// A form of the results. `docs/classes.md` describes each.
#[allow(missing_docs)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Csv,
    Junit,
    Gradescope,
    Canvas,
    Moodle,
    Html,
}

impl Format {
    /// Each, by its name on the command line.
    pub const NAMED: [(&str, Self); 8] = [
        ("text", Self::Text),
        ("json", Self::Json),
        ("csv", Self::Csv),
        ("junit", Self::Junit),
        ("gradescope", Self::Gradescope),
        ("canvas", Self::Canvas),
        ("moodle", Self::Moodle),
        ("html", Self::Html),
    ];

    /// The one with this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED.into_iter().find(|&(own, _)| own == name).map(|(_, format)| format)
    }

    fn importing_system(self) -> Option<System> {
        match self {
            Self::Canvas => Some(System::Canvas),
            Self::Moodle => Some(System::Moodle),
            _ => None,
        }
    }

    /// Why it cannot be had of this kind of download, if it cannot. IDs mean nothing to another system.
    pub fn objection(self, download: Option<DownloadKind>) -> Option<String> {
        self.objection_with(download, &Options::default())
    }

    fn objection_with(self, download: Option<DownloadKind>, options: &Options) -> Option<String> {
        let system = self.importing_system()?;
        let name = system.name();
        if download.and_then(System::of_download) != Some(system) {
            let advice = options.controls.give_download(name);
            return Some(format!("{name}'s gradebook needs its students' IDs: {advice}"));
        }
        if download == Some(DownloadKind::MoodleGroups) && options.gradebook.is_none() {
            let advice = options.controls.give_gradebook("Moodle's grading worksheet");
            return Some(format!(
                "Moodle imports marks by student, and the download has only groups: {advice}"
            ));
        }
        None
    }
}

/// `download` is the kind of the one that the rows come from, if they do.
pub fn render(
    format: Format,
    lesson: &Lesson,
    rows: &[Row],
    download: Option<DownloadKind>,
) -> Result<String, String> {
    Reports { lesson, download, options: &Options::default() }.render(format, rows)
}

/// Writes the reports of one grading. Its rows must be [scaled](Row::scale_to) to [`Options::points`].
pub struct Reports<'a> {
    /// What was graded.
    pub lesson: &'a Lesson,
    /// The kind of the one that the rows come from, if they do.
    pub download: Option<DownloadKind>,
    /// What the instructor chose.
    pub options: &'a Options,
}

impl Reports<'_> {
    /// Fails if the options do not suit each other or the class. This needs no grades, so it can come first.
    pub fn check(&self, students: &[Student]) -> Result<(), String> {
        let points = self.options.points(self.lesson);
        let is_scaled = self.options.out_of.is_some() || self.options.gradebook.is_some();
        if is_scaled && !POINTS.contains(&points) {
            return Err(format!(
                "the marks cannot be out of {points}: {} to between {} and {}",
                self.options.controls.scale(),
                POINTS.start(),
                POINTS.end()
            ));
        }
        let Some(gradebook) = &self.options.gradebook else { return Ok(()) };
        let system = System::of_gradebook(gradebook);
        if self.download.and_then(System::of_download) != Some(system) {
            return Err(format!("the gradebook is from {}, and the download is not", system.name()));
        }
        if system == System::Moodle && points > gradebook.points {
            let maximum = gradebook.points;
            return Err(format!(
                "the marks cannot be out of {points}, since Moodle skips any above {maximum}"
            ));
        }
        let directory = Directory::of(Some(gradebook));
        if students.iter().all(|student| directory.recipients(&student.identity).is_err()) {
            return Err("the gradebook has none of the download's students or groups".into());
        }
        Ok(())
    }

    /// Why `format` cannot be had, if it cannot.
    pub fn objection(&self, format: Format) -> Option<String> {
        format.objection_with(self.download, self.options)
    }

    /// The format that the download's course system imports, if there is one.
    pub fn import_format(&self) -> Option<Format> {
        match System::of_download(self.download?)? {
            System::Canvas => Some(Format::Canvas),
            System::Moodle => Some(Format::Moodle),
        }
    }

    /// The report's text.
    pub fn render(&self, format: Format, rows: &[Row]) -> Result<String, String> {
        if let Some(objection) = self.objection(format) {
            return Err(objection);
        }
        let Self { lesson, download, options } = *self;
        match format {
            Format::Text => Ok(rows.iter().map(feedback::for_instructor).collect()),
            Format::Json => Ok(json_report::report(lesson, rows)),
            Format::Csv if download.is_some() => csv_report::of_class(rows),
            Format::Csv => csv_report::of_submissions(rows),
            Format::Junit => Ok(junit::report(lesson, rows)),
            Format::Canvas => import::canvas_file(lesson, &self.plan(System::Canvas, rows)?, options),
            Format::Moodle => import::moodle_file(lesson, &self.plan(System::Moodle, rows)?, options),
            Format::Html => Ok(overview::page(lesson, rows, options.points(lesson))),
            Format::Gradescope => gradescope::report(rows),
        }
    }

    /// Fails where the download has no IDs at all, as in anonymous grading.
    fn plan<'r>(&self, system: System, rows: &'r [Row]) -> Result<Plan<'r>, String> {
        let directory = Directory::of(self.options.gradebook.as_ref());
        if let Some(row) = rows.iter().find(|row| row.is_graded())
            && rows.iter().all(|row| directory.recipients(&row.identity).is_err())
        {
            return Err(format!(
                "the download does not give {}'s ID for {}",
                system.name(),
                row.identity.name
            ));
        }
        Ok(Plan::of(rows, self.options))
    }

    /// What the instructor should know before a course system imports `format`: who is left out, and what changes.
    pub fn import_notes(&self, format: Format, rows: &[Row]) -> Vec<String> {
        let Some(system) = format.importing_system() else { return Vec::new() };
        if let Some(objection) = self.objection(format) {
            return vec![objection + "."];
        }
        let mut notes = Plan::of(rows, self.options).notes;
        let points = self.options.points(self.lesson);
        match &self.options.gradebook {
            Some(gradebook) => notes.extend(self.notes_on_gradebook(gradebook, points)),
            None => notes.extend(system.cautions(points, self.options)),
        }
        notes
    }

    fn notes_on_gradebook(&self, gradebook: &Gradebook, points: f64) -> Vec<String> {
        let system = System::of_gradebook(gradebook);
        let name = system.name();
        let mut notes = Vec::new();
        if points != gradebook.points {
            notes.push(format!(
                "The marks are out of {points}, but the assignment in {name} is out of {}.",
                gradebook.points
            ));
        } else if points != self.lesson.points {
            notes.push(format!(
                "The marks are scaled from the lesson's {} points to {name}'s {points}.",
                self.lesson.points
            ));
        }
        if let Source::Canvas { column } = &gradebook.source {
            notes.push(format!(
                "The marks go to \"{column}\". Canvas replaces any mark that was given there after the export, \
                 and gives a group's mark to all its members."
            ));
        }
        notes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::class::feedback_files::feedback_files;
    use crate::class::identity::Identity;
    use crate::class::row::Outcome;

    #[test]
    fn a_failure_of_the_host_is_no_mark_in_any_format() {
        let lesson = Lesson { points: 10.0, ..Lesson::default() };
        let identity = Identity { name: "ann".into(), ..Identity::default() };
        let rows = [Row::ungraded(&lesson, identity, Outcome::HostFailed("no memory".into()))];
        let of = |format| render(format, &lesson, &rows, None);
        assert_eq!(of(Format::Text).unwrap(), "ann: ?/10 error (no memory)\n");
        assert!(of(Format::Csv).unwrap().ends_with("\nann,,10,error,no memory\n"));
        assert!(of(Format::Json).unwrap().contains("\"score\": null"));
        assert!(!of(Format::Junit).unwrap().contains("score"));
        assert!(of(Format::Html).unwrap().contains("<td class=\"number\"><td class=\"number\">error\n"));
        assert_eq!(feedback_files(&lesson, &rows, DownloadKind::Plain), []);
        assert_eq!(of(Format::Gradescope).unwrap_err(), "cannot grade ann: no memory");
        assert!(!render(Format::Canvas, &lesson, &rows, Some(DownloadKind::Canvas)).unwrap().contains("ann"));
        assert!(!render(Format::Moodle, &lesson, &rows, Some(DownloadKind::Moodle)).unwrap().contains("ann"));
    }
}
