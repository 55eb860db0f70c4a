//! Sorts the files of a download by student.

use std::collections::BTreeMap;

use super::entries::entries;
use super::guess::Guess;
use super::wrappers::Unwrapped;
use super::{blackboard, canvas, folders, moodle};
use crate::class::download_kind::DownloadKind;
use crate::class::label::Label;
use crate::class::listing::listed;
use crate::class::options::Options;
use crate::class::printable::printable_name;
use crate::class::student::{LabelledFile, Student};
use crate::class::upload::Upload;

/// The most students in a class.
const STUDENT_LIMIT: usize = 5000;

/// A download, by student.
pub struct Class {
    /// What made it.
    pub layout: DownloadKind,
    /// In the order of their names.
    pub students: Vec<Student>,
    /// The files that belong to no student.
    pub strays: Vec<String>,
    /// What had to be guessed, and how the instructor can settle it.
    pub doubts: Vec<String>,
}

impl Class {
    /// `wanted` has the names of the files that the lesson asks for.
    pub fn of(files: Vec<Upload>, wanted: &[String]) -> Result<Self, String> {
        Self::with_options(files, wanted, &Options::default())
    }

    /// As [`Class::of`], with the instructor's choices.
    pub fn with_options(files: Vec<Upload>, wanted: &[String], options: &Options) -> Result<Self, String> {
        Self::read(files, wanted, options).map_err(|problem| printable_name(&problem))
    }

    fn read(files: Vec<Upload>, wanted: &[String], options: &Options) -> Result<Self, String> {
        let Unwrapped { files, strays } = Unwrapped::of(files, wanted)?;
        let guess = match options.layout {
            Some(kind) => Guess::sure(kind),
            None => Guess::of(&entries(&files), wanted, options),
        };
        let is_work_at_top = |file: &Upload| !file.path.contains('/') && wanted.contains(&file.path);
        if guess.kind == DownloadKind::Plain && files.iter().any(is_work_at_top) {
            let advice = options.controls.grade_one_student();
            return Err(format!("it is one student's work, and no class: {advice}"));
        }

        let doubts = Vec::from_iter(guess.note(options));
        let mut class = Self { layout: guess.kind, students: Vec::new(), strays, doubts };
        let labels = class.label(&files, options)?;
        class.sort_by_student(files, labels, options)?;
        class.settle_ids(options);
        for text in class.strays.iter_mut().chain(&mut class.doubts) {
            *text = printable_name(text);
        }
        class
            .students
            .sort_by_key(|Student { identity, .. }| (identity.name.to_lowercase(), identity.id.clone()));
        Ok(class)
    }

    /// One for each of `files`: none for a stray.
    fn label(&mut self, files: &[Upload], options: &Options) -> Result<Vec<Option<Label>>, String> {
        let paths: Vec<&str> = files.iter().map(|file| file.path.as_str()).collect();
        let label = match self.layout {
            DownloadKind::Canvas => return Ok(self.label_as_canvas(&paths, options)),
            DownloadKind::Moodle | DownloadKind::MoodleGroups => moodle::label,
            DownloadKind::Blackboard => blackboard::label,
            DownloadKind::GitHubClassroom | DownloadKind::Plain => folders::label,
        };
        let labels: Vec<Option<Label>> = paths.into_iter().map(label).collect();
        if self.layout == DownloadKind::Moodle
            && let Some(group) = labels.iter().flatten().find(|label| moodle::is_default_group(label))
        {
            return Err(format!(
                "\"{}\" has no number, so this is the work of groups: {}",
                group.identity.name,
                options.controls.choose_layout(DownloadKind::MoodleGroups)
            ));
        }
        Ok(labels)
    }

    fn label_as_canvas(&mut self, paths: &[&str], options: &Options) -> Vec<Option<Label>> {
        let canvas::Labels { labels, guesses } = canvas::labels(paths, &options.canvas_users());
        let mut guessed = Vec::new();
        for index in guesses {
            if let Some(label) = &labels[index] {
                guessed.push(format!("{} as {}", paths[index], label.identity.title()));
            }
        }
        if !guessed.is_empty() {
            self.doubts.push(format!(
                "It is unsure which number is the student's ID in some names. They are read so: {}. To be sure, {}.",
                listed(&guessed),
                options.controls.give_gradebook("the CSV file that Canvas exports")
            ));
        }
        labels
    }

    fn sort_by_student(
        &mut self,
        files: Vec<Upload>,
        labels: Vec<Option<Label>>,
        options: &Options,
    ) -> Result<(), String> {
        let mut by_student: BTreeMap<_, Vec<LabelledFile>> = BTreeMap::new();
        for (upload, label) in files.into_iter().zip(labels) {
            match label {
                Some(label) => {
                    by_student.entry(label.owner()).or_default().push(LabelledFile { label, upload })
                }
                None => self.strays.push(upload.path),
            }
        }
        if by_student.is_empty() {
            return Err(match options.layout {
                Some(kind) => format!("it has no student's files in the layout \"{}\"", kind.name()),
                None => "it has no student's files".into(),
            });
        }
        if by_student.len() > STUDENT_LIMIT {
            return Err(format!("it has more students than the limit of {STUDENT_LIMIT}"));
        }
        self.students = by_student.into_values().map(|files| Student::of(self.layout, files)).collect();
        Ok(())
    }

    /// Finds GitHub's users in the names of their folders, and drops the numbers of groups.
    fn settle_ids(&mut self, options: &Options) {
        let prefix = folders::assignment_prefix(&self.students);
        if self.layout == DownloadKind::Plain && options.layout.is_none() && prefix.is_some() {
            self.layout = DownloadKind::GitHubClassroom;
        }
        for Student { identity, .. } in &mut self.students {
            if self.layout == DownloadKind::GitHubClassroom {
                identity.name.replace_range(..prefix.as_ref().map_or(0, String::len), "");
                identity.id = Some(identity.name.clone());
            } else if self.layout == DownloadKind::MoodleGroups {
                // Some participant is likely to have the same number.
                identity.id = None;
            }
        }
    }
}
