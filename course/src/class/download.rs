//! Sorts the files of a course system's download by student.

use std::collections::BTreeMap;
use std::io::Cursor;

use redgreen_runner::FileKind;

use super::download_kind::DownloadKind;
use super::names::fit;
use super::student::{LabelledFile, Student};
use super::upload::{Upload, unzip};

/// The most students in a class.
const STUDENT_LIMIT: usize = 5000;
/// The most bytes in a download that lies inside a folder or another zip.
const INNER_DOWNLOAD_LIMIT: usize = 1 << 30;
/// The most folders and zips that may lie around a download.
const WRAPPER_LIMIT: usize = 5;

/// A download, by student.
pub struct Class {
    /// What made it.
    pub layout: DownloadKind,
    /// In the order of their names.
    pub students: Vec<Student>,
    /// The files that belong to no student.
    pub strays: Vec<String>,
}

impl Class {
    /// `wanted` has the names of the files that the lesson asks for.
    pub fn of(files: Vec<Upload>, wanted: &[String]) -> Result<Self, String> {
        let files = without_wrappers(files, wanted)?;
        let mut kind = DownloadKind::of(&files);
        let is_work_at_top = |file: &Upload| !file.path.contains('/') && wanted.contains(&file.path);
        if kind == DownloadKind::Plain && files.iter().any(is_work_at_top) {
            return Err("it is one student's work, and no class: grade it without --class".into());
        }
        let SortedFiles { by_student, strays } = SortedFiles::of(kind, files);
        if by_student.is_empty() {
            return Err("it has no student's files".into());
        }
        if by_student.len() > STUDENT_LIMIT {
            return Err(format!("it has more students than the limit of {STUDENT_LIMIT}"));
        }

        let mut students: Vec<Student> =
            by_student.into_values().map(|files| Student::of(kind, files)).collect();
        if kind == DownloadKind::Plain
            && let Some(prefix) = assignment_prefix(&students)
        {
            kind = DownloadKind::GitHubClassroom;
            for Student { identity, .. } in &mut students {
                identity.name.replace_range(..prefix.len(), "");
                identity.id = Some(identity.name.clone());
            }
        }
        students.sort_by_key(|student| (student.identity.name.to_lowercase(), student.identity.id.clone()));
        Ok(Self { layout: kind, students, strays })
    }
}

#[derive(Default)]
struct SortedFiles {
    /// By the student's ID, or by their name where the download has no IDs.
    by_student: BTreeMap<String, Vec<LabelledFile>>,
    strays: Vec<String>,
}

impl SortedFiles {
    fn of(kind: DownloadKind, files: Vec<Upload>) -> Self {
        let mut sorted = Self::default();
        for upload in files {
            let is_no_students = kind == DownloadKind::Plain && is_data_at_top(&upload);
            if !is_no_students && let Some(label) = kind.label(&upload.path) {
                let student = label.identity.id.as_ref().unwrap_or(&label.identity.name).clone();
                sorted.by_student.entry(student).or_default().push(LabelledFile { label, upload });
            } else {
                sorted.strays.push(upload.path);
            }
        }
        sorted
    }
}

fn is_data_at_top(file: &Upload) -> bool {
    !file.path.contains('/') && !file.is_zip() && FileKind::of(&file.path) == FileKind::Data
}

/// Takes the files out of each folder or zip that holds the whole class.
fn without_wrappers(mut files: Vec<Upload>, wanted: &[String]) -> Result<Vec<Upload>, String> {
    for _ in 0..WRAPPER_LIMIT {
        files.retain(|file| !file.is_clutter());
        if DownloadKind::of(&files) != DownloadKind::Plain {
            break;
        }
        let Some(inside) = inside_only_entry(&files)? else { break };
        let is_one_students = inside.iter().any(|file| is_work(&file.path, wanted));
        if is_one_students {
            break;
        }
        files = inside;
    }
    Ok(files)
}

/// What the one folder or zip at the top holds. None if there is anything else at the top.
fn inside_only_entry(files: &[Upload]) -> Result<Option<Vec<Upload>>, String> {
    if let [zip] = files
        && zip.is_zip()
    {
        return Ok(Some(unzip(Cursor::new(zip.read(INNER_DOWNLOAD_LIMIT)?))?));
    }
    Ok(inside_only_folder(files))
}

fn inside_only_folder(files: &[Upload]) -> Option<Vec<Upload>> {
    let (folder, _) = files.first()?.path.split_once('/')?;
    let mut inside = Vec::new();
    for file in files {
        let path = file.path.strip_prefix(folder)?.strip_prefix('/')?;
        inside.push(Upload { path: path.into(), ..file.clone() });
    }
    Some(inside)
}

/// Whether `path` is one of the lesson's files: in its own place, at the top, or in a usual folder for sources.
fn is_work(path: &str, wanted: &[String]) -> bool {
    if wanted.iter().any(|wanted| wanted == path) {
        return true;
    }
    let mut name = path;
    for folder in ["src/", "include/", "test/", "tests/"] {
        name = name.trim_start_matches(folder);
    }
    !name.contains('/') && wanted.iter().any(|wanted| fit(name, wanted).is_some())
}

/// GitHub Classroom's folders all start with the assignment's name and a `-`, and end with a user's name.
fn assignment_prefix(students: &[Student]) -> Option<String> {
    let [first, _, ..] = students else { return None };
    let name = &first.identity.name;
    for (dash, _) in name.rmatch_indices('-') {
        let prefix = &name[..=dash];
        let fits = |student: &Student| student.identity.name.strip_prefix(prefix).is_some_and(is_github_user);
        if students.iter().all(fits) {
            return Some(prefix.into());
        }
    }
    None
}

fn is_github_user(name: &str) -> bool {
    name.contains(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
}
