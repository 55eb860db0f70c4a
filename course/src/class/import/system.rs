//! The course systems that import marks, and what each does with them.

use crate::class::download_kind::DownloadKind;
use crate::class::gradebook::{Gradebook, Source};
use crate::class::options::Options;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::class) enum System {
    Canvas,
    Moodle,
}

impl System {
    pub(in crate::class) fn of_download(kind: DownloadKind) -> Option<Self> {
        match kind {
            DownloadKind::Canvas => Some(Self::Canvas),
            DownloadKind::Moodle | DownloadKind::MoodleGroups => Some(Self::Moodle),
            DownloadKind::Blackboard | DownloadKind::GitHubClassroom | DownloadKind::Plain => None,
        }
    }

    pub(in crate::class) fn of_gradebook(gradebook: &Gradebook) -> Self {
        match gradebook.source {
            Source::Canvas { .. } => Self::Canvas,
            Source::Moodle => Self::Moodle,
        }
    }

    pub(in crate::class) fn name(self) -> &'static str {
        match self {
            Self::Canvas => "Canvas",
            Self::Moodle => "Moodle",
        }
    }

    /// What an import may do when nothing is known of the assignment's points and marks.
    pub(in crate::class) fn cautions(self, points: f64, options: &Options) -> Vec<String> {
        let scale = options.controls.scale();
        match self {
            Self::Canvas => vec![
                format!(
                    "The marks are out of {points}, and Canvas does not scale them. It uses \"Points Possible\" \
                     only if you let it make a new assignment. If yours has other points, {scale}."
                ),
                format!(
                    "Canvas replaces the marks that these students have, even newer ones. To keep those, {}.",
                    options.controls.give_gradebook("the CSV file that Canvas exports")
                ),
            ],
            Self::Moodle => {
                let give_worksheet = options.controls.give_gradebook("Moodle's grading worksheet");
                vec![
                    format!(
                        "The marks are out of {points}. Moodle does not scale them, and skips any above the \
                         assignment's maximum grade. If that is not {points}, {scale}."
                    ),
                    format!(
                        "Moodle skips each student whom someone has begun to grade, unless you tick \"Allow \
                         updating records…\", which overwrites even newer marks. To avoid both, {give_worksheet}."
                    ),
                    format!(
                        "If the work was handed in by groups, do not upload this file: the marks would go to \
                         other students. Instead, {give_worksheet}."
                    ),
                ]
            }
        }
    }
}
