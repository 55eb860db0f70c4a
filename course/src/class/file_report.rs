//! What became of a submission's files.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::listing::listed;
use super::names::file_name;
use super::submission::{Submission, is_starters};
use crate::lesson::Lesson;

/// A file that was taken for one of another name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Renamed {
    /// Its path in the submission.
    pub from: String,
    /// The lesson's name for it.
    pub to: String,
}

/// What became of a submission's files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FileReport {
    /// Those that were graded, by their paths in the submission.
    pub taken: Vec<String>,
    /// Those of them that have another name in the lesson.
    pub renamed: Vec<Renamed>,
    /// The lesson's files that were handed in just as the starter has them.
    pub unchanged: Vec<String>,
    /// The lesson's files that were not handed in, so that the starter's were graded.
    pub missing: Vec<String>,
    /// All the others, but for what systems leave behind.
    pub ignored: Vec<String>,
}

impl FileReport {
    /// `linked` has the sources that were of use.
    pub(super) fn of(submission: &Submission, lesson: &Lesson, linked: &BTreeSet<String>) -> Self {
        let work = &submission.work;
        let project = lesson.settings.project(work, false);
        let mut used = BTreeSet::new();
        for path in work.keys() {
            if lesson.is_editable(path) || linked.contains(path) {
                used.extend(project.reached_from(path));
            }
        }

        let mut report = Self::default();
        for (path, origin) in &submission.origins {
            if !used.contains(path.as_str()) {
                continue;
            }
            report.taken.push(origin.clone());
            if file_name(path) != file_name(origin) {
                report.renamed.push(Renamed { from: origin.clone(), to: path.clone() });
            }
            if is_starters(lesson, path, &work[path]) {
                report.unchanged.push(path.clone());
            }
        }
        report.missing = lesson.editable.iter().filter(|path| !work.contains_key(*path)).cloned().collect();
        let taken = BTreeSet::from_iter(&report.taken);
        report.ignored = submission.paths.iter().filter(|path| !taken.contains(path)).cloned().collect();
        report
    }

    /// Whether files were graded, and each is just as the starter has it.
    pub(super) fn is_all_unchanged(&self) -> bool {
        !self.taken.is_empty() && self.unchanged.len() == self.taken.len()
    }

    /// One for each list that is not empty.
    pub(super) fn sentences(&self) -> Vec<String> {
        let renamed: Vec<String> =
            self.renamed.iter().map(|file| format!("{} as {}", file.from, file.to)).collect();
        let mut sentences = Vec::new();
        for (heading, paths) in [
            ("taken", &self.taken),
            ("renamed", &renamed),
            ("the same as the starter's", &self.unchanged),
            ("missing, so the starter's was graded", &self.missing),
            ("ignored", &self.ignored),
        ] {
            if !paths.is_empty() {
                sentences.push(format!("{heading}: {}", listed(paths)));
            }
        }
        sentences
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_empty_list_has_no_sentence_and_a_long_one_is_cut() {
        let report = FileReport {
            taken: vec!["a.cpp".into()],
            renamed: vec![Renamed { from: "a.cpp".into(), to: "a.cc".into() }],
            ignored: ('a'..='n').map(String::from).collect(),
            ..FileReport::default()
        };
        let ignored = "ignored: a, b, c, d, e, f, g, h, i, j, k, l and 2 more";
        assert_eq!(report.sentences(), ["taken: a.cpp", "renamed: a.cpp as a.cc", ignored]);
    }
}
