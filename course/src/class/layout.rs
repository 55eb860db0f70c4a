//! Recognises a course system's download, and sorts its files by student.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use redgreen_runner::source::decode;
use regex_lite::Regex;

use super::row::{Identity, Row};
use super::upload::{Upload, unzip};
use crate::lesson::Lesson;

/// The most students in a class, and the most bytes in a download that lies inside a folder or another zip.
const STUDENT_LIMIT: usize = 5000;
const INNER_DOWNLOAD_LIMIT: usize = 1 << 30;
const RECEIPT_LIMIT: usize = 1 << 20;

/// How a download names its files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// `NAME_[LATE_]USER_ATTACHMENT_FILE`, with `anon_ID` for the name and the user in anonymous grading.
    Canvas,
    /// `NAME_PARTICIPANT_assignsubmission_file`, as a folder or before a file's name.
    Moodle,
    /// `ASSIGNMENT_USER_attempt_TIME_FILE`, and a receipt with no `_FILE` that has the student's name.
    Blackboard,
    /// A folder `ASSIGNMENT-USER` for each repository.
    GitHubClassroom,
    /// A folder, a zip or a file for each student.
    Plain,
}

/// One student's part of a download.
pub struct Student {
    /// Who it is.
    pub identity: Identity,
    /// Their files, under the names that they gave them.
    pub uploads: Vec<Upload>,
    /// What the instructor should know of the choice of those.
    pub notes: Vec<String>,
}

/// A download, by student.
pub struct Class {
    /// What made it.
    pub layout: Layout,
    /// In the order of their names.
    pub students: Vec<Student>,
    /// The files that belong to no student.
    pub strays: Vec<String>,
}

/// What a path says of its file.
struct Label {
    identity: Identity,
    /// Only a student's last attempt counts.
    attempt: String,
    order: u64,
    path: String,
}

impl Student {
    /// Grades their work.
    pub async fn grade(&self, host: &impl redgreen_runner::Host, lesson: &Lesson) -> Row {
        let mut row = Row::grade(host, lesson, self.identity.clone(), self.uploads.clone()).await;
        row.grade.notes.extend(self.notes.clone());
        row
    }
}

impl Layout {
    /// The system's own name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Canvas => "Canvas",
            Self::Moodle => "Moodle",
            Self::Blackboard => "Blackboard",
            Self::GitHubClassroom => "GitHub Classroom",
            Self::Plain => "one folder or file a student",
        }
    }

    fn label(self, path: &str) -> Option<Label> {
        static PATTERNS: LazyLock<[Regex; 3]> = LazyLock::new(|| {
            [
                r"^(?:(?<name>[^/]*?)_)??(?<late>LATE_|late_)?(?<id>anon_[[:alnum:]]+|\d+)_(?:(?<order>\d+)_|(?:text|link)\.html$)(?<file>.*)$",
                r"^(?<name>[^/]*)_(?<id>\d+)_assignsubmission_[a-z]+_?/?(?<file>.*)$",
                r"^[^/]*?_(?<id>[^_/]+(?:_[^_/]+)*?)_attempt_(?<attempt>\d{4}(?:-\d\d){5})(?:_|\.txt$)(?<file>.*)$",
            ]
            .map(|pattern| Regex::new(pattern).expect("the pattern is valid"))
        });
        let mut label =
            Label { identity: Identity::default(), attempt: String::new(), order: 0, path: String::new() };
        let Some(pattern) = PATTERNS.get(self as usize) else {
            let (first, rest) = path.split_once('/').unwrap_or((path, path));
            label.identity.name = first.strip_suffix(".zip").unwrap_or(first).into();
            return Some(Label { path: rest.into(), ..label });
        };
        let found = pattern.captures(path)?;
        let part = |name| found.name(name).map_or("", |part| part.as_str());
        let name = if part("name").is_empty() { part("id") } else { part("name") };
        let late = (self == Self::Canvas).then(|| !part("late").is_empty());
        label.identity = Identity { name: name.into(), id: Some(part("id").into()), late };
        Some(Label {
            attempt: part("attempt").into(),
            order: part("order").parse().unwrap_or(0),
            path: part("file").into(),
            ..label
        })
    }
}

/// The system that names most of the entries at the top of `files`.
fn system_of(files: &[Upload]) -> Option<Layout> {
    let tops: BTreeMap<&str, &str> =
        files.iter().map(|file| (file.path.split('/').next().unwrap_or_default(), &file.path[..])).collect();
    let names_most =
        |layout: &Layout| 2 * tops.values().filter(|path| layout.label(path).is_some()).count() > tops.len();
    [Layout::Moodle, Layout::Blackboard, Layout::Canvas].into_iter().find(names_most)
}

/// The files inside the one folder or zip that holds them all, if there is one that holds a class.
fn unwrapped(files: &[Upload], wanted: &[String]) -> Result<Option<Vec<Upload>>, String> {
    let inside = match files {
        [zip] if zip.is_zip() => unzip(std::io::Cursor::new(zip.read(INNER_DOWNLOAD_LIMIT)?))?,
        _ => {
            let Some((folder, _)) = files.first().and_then(|file| file.path.split_once('/')) else {
                return Ok(None);
            };
            let strip = |file: &Upload| {
                Some(Upload {
                    path: file.path.strip_prefix(folder)?.strip_prefix('/')?.into(),
                    ..file.clone()
                })
            };
            let Some(inside) = files.iter().map(strip).collect::<Option<Vec<_>>>() else { return Ok(None) };
            inside
        }
    };
    // With one of the lesson's files at its top, or in a folder for sources, it is one student's.
    let is_work = |file: &Upload| {
        let path = ["src/", "include/", "test/", "tests/"]
            .iter()
            .fold(&file.path[..], |path, folder| path.trim_start_matches(folder));
        wanted.contains(&file.path)
            || (!path.contains('/') && wanted.iter().any(|wanted| super::names::fit(path, wanted).is_some()))
    };
    Ok((!inside.iter().any(is_work)).then_some(inside))
}

impl Class {
    /// `wanted` has the names of the files that the lesson asks for.
    pub fn of(mut files: Vec<Upload>, wanted: &[String]) -> Result<Self, String> {
        const WRAPPER_LIMIT: usize = 5;
        for _ in 0..WRAPPER_LIMIT {
            files.retain(|file| !file.is_clutter());
            match system_of(&files).is_none().then(|| unwrapped(&files, wanted)).transpose()?.flatten() {
                Some(inside) => files = inside,
                None => break,
            }
        }
        let layout = system_of(&files).unwrap_or(Layout::Plain);
        if layout == Layout::Plain
            && files.iter().any(|file| !file.path.contains('/') && wanted.contains(&file.path))
        {
            return Err("it is one student's work, and no class: grade it without --class".into());
        }
        let mut class = Self { layout, students: Vec::new(), strays: Vec::new() };
        let mut by_student: BTreeMap<String, Vec<(Label, Upload)>> = BTreeMap::new();
        for file in files {
            let is_loose_data = layout == Layout::Plain
                && !file.path.contains('/')
                && !file.is_zip()
                && redgreen_runner::FileKind::of(&file.path) == redgreen_runner::FileKind::Data;
            match layout.label(&file.path).filter(|_| !is_loose_data) {
                Some(label) => by_student
                    .entry(label.identity.id.clone().unwrap_or(label.identity.name.clone()))
                    .or_default()
                    .push((label, file)),
                None => class.strays.push(file.path),
            }
        }
        if by_student.is_empty() {
            return Err("it has no student's files".into());
        } else if by_student.len() > STUDENT_LIMIT {
            return Err(format!("it has more students than the limit of {STUDENT_LIMIT}"));
        }
        class.students = by_student.into_values().map(|files| Student::of(layout, files)).collect();
        class.name_repositories();
        class
            .students
            .sort_by_key(|student| (student.identity.name.to_lowercase(), student.identity.id.clone()));
        Ok(class)
    }

    /// GitHub Classroom's folders all start with the assignment's name.
    fn name_repositories(&mut self) {
        let [first, _, ..] = &self.students[..] else { return };
        let starts = first.identity.name.rmatch_indices('-').map(|(at, _)| &first.identity.name[..=at]);
        let has_user_after = |start: &str, student: &Student| {
            let user = student.identity.name.strip_prefix(start);
            user.is_some_and(|user| {
                user.contains(|c: char| c.is_ascii_alphabetic())
                    && user.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
            })
        };
        let shared = starts
            .into_iter()
            .find(|start| self.students.iter().all(|student| has_user_after(start, student)));
        if let Some(length) = shared.map(str::len).filter(|_| self.layout == Layout::Plain) {
            self.layout = Layout::GitHubClassroom;
            for Student { identity, .. } in &mut self.students {
                identity.name.replace_range(..length, "");
                identity.id = Some(identity.name.clone());
            }
        }
    }
}

impl Student {
    fn of(layout: Layout, mut files: Vec<(Label, Upload)>) -> Self {
        files.sort_by(|(a, _), (b, _)| (&a.attempt, a.order).cmp(&(&b.attempt, b.order)));
        let attempts: Vec<&[(Label, Upload)]> =
            files.chunk_by(|(a, _), (b, _)| a.attempt == b.attempt).collect();
        let has_work =
            |attempt: &&&[(Label, Upload)]| attempt.iter().any(|(label, _)| !label.path.is_empty());
        let last = attempts.iter().rfind(has_work).or(attempts.last()).copied().unwrap_or_default();
        let mut student = Self { identity: Identity::default(), uploads: Vec::new(), notes: Vec::new() };
        for (label, file) in last {
            student.identity.clone_from(&label.identity);
            if !label.path.is_empty() {
                student.uploads.push(Upload { path: label.path.clone(), order: label.order, ..file.clone() });
            }
        }
        if let Some((label, _)) = last.first().filter(|_| attempts.len() > 1) {
            student.notes.push(format!(
                "of {} attempts, the last with files was graded: {}",
                attempts.len(),
                label.attempt
            ));
        }
        if let Some((_, receipt)) =
            last.iter().find(|(label, _)| layout == Layout::Blackboard && label.path.is_empty())
        {
            student.read_receipt(receipt);
        }
        student
    }

    /// Blackboard's starts with "Name: Full Name (user)".
    fn read_receipt(&mut self, receipt: &Upload) {
        let text = decode(&receipt.read(RECEIPT_LIMIT).unwrap_or_default());
        let line = text
            .lines()
            .next()
            .and_then(|line| line.split_once(": ")?.1.trim().strip_suffix(')')?.rsplit_once(" ("));
        if let Some((name, user)) = line {
            self.identity = Identity { name: name.into(), id: Some(user.into()), late: None };
        }
    }
}
