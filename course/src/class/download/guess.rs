//! Tells the layout of a download from its names, and says when those leave a doubt.

use std::collections::BTreeSet;

use super::entries::{Naming, is_named_by};
use super::{canvas, moodle};
use crate::class::download_kind::DownloadKind;
use crate::class::label::Label;
use crate::class::names::fit;
use crate::class::options::Options;

pub(super) struct Guess {
    pub(super) kind: DownloadKind,
    pub(super) doubt: Option<Doubt>,
}

/// Why the download may have another layout.
pub(super) struct Doubt {
    reason: String,
    alternative: DownloadKind,
}

impl Guess {
    /// `entries` has a path for each folder or file at the top.
    pub(super) fn of(entries: &[&str], wanted: &[String], options: &Options) -> Self {
        match Naming::of(entries) {
            Naming::Most(DownloadKind::Canvas) => Self::of_canvas_names(entries, wanted, options),
            Naming::Most(DownloadKind::Moodle) => Self::of_moodle_names(entries, options),
            Naming::Most(kind) => Self::sure(kind),
            Naming::Some(kind) => {
                let reason = format!("only some of its names are like {}'s", kind.name());
                Self::unsure(DownloadKind::Plain, &reason, kind)
            }
            Naming::None => Self::sure(DownloadKind::Plain),
        }
    }

    pub(super) fn sure(kind: DownloadKind) -> Self {
        Self { kind, doubt: None }
    }

    fn unsure(kind: DownloadKind, reason: &str, alternative: DownloadKind) -> Self {
        Self { kind, doubt: Some(Doubt { reason: reason.into(), alternative }) }
    }

    /// Any name with two numbers in a row is like Canvas's, so the names must also make sense together.
    fn of_canvas_names(entries: &[&str], wanted: &[String], options: &Options) -> Self {
        let mut named = entries.to_vec();
        named.retain(|path| is_named_by(DownloadKind::Canvas, path));
        let labels: Vec<Label> =
            canvas::labels(&named, &options.canvas_users()).labels.into_iter().flatten().collect();
        let students = BTreeSet::from_iter(labels.iter().map(Label::owner));
        let names = BTreeSet::from_iter(students.iter().map(|(name, _)| name));
        let ids = BTreeSet::from_iter(students.iter().map(|(_, id)| id));
        let are_folders = named.iter().all(|path| path.contains('/'));

        let objection = if are_folders && students.len() < named.len() {
            Some("its folders are named like Canvas's files, but several would then be one student's")
        } else if 2 * ids.len() <= students.len() {
            Some("its names are like Canvas's, but several students would then have one ID")
        } else if names.len() == 1 && named.len() > 1 && (are_folders || !are_lessons_files(&labels, wanted))
        {
            Some("its names are like Canvas's, but all students would then have one name")
        } else {
            None
        };
        match objection {
            Some(reason) => Self::unsure(DownloadKind::Plain, reason, DownloadKind::Canvas),
            None if are_folders => {
                let reason = "its folders are named like Canvas's files, but Canvas makes no folders";
                Self::unsure(DownloadKind::Canvas, reason, DownloadKind::Plain)
            }
            None => Self::sure(DownloadKind::Canvas),
        }
    }

    fn of_moodle_names(entries: &[&str], options: &Options) -> Self {
        let labels: Vec<Label> = entries.iter().filter_map(|path| moodle::label(path)).collect();
        if labels.iter().any(moodle::is_default_group) {
            return Self::sure(DownloadKind::MoodleGroups);
        }
        if let Some(worksheet) = options.moodle_worksheet() {
            let groups = worksheet.groups();
            let is_group = |label: &Label| !groups.members(&label.identity.name).is_empty();
            let has_groups = labels.iter().any(is_group);
            return Self::sure(if has_groups { DownloadKind::MoodleGroups } else { DownloadKind::Moodle });
        }
        if moodle::look_like_groups(&labels) {
            let reason = "Moodle names groups just as it names students, and these names are like groups'";
            return Self::unsure(DownloadKind::MoodleGroups, reason, DownloadKind::Moodle);
        }
        Self::sure(DownloadKind::Moodle)
    }

    pub(super) fn note(&self, options: &Options) -> Option<String> {
        let Doubt { reason, alternative } = self.doubt.as_ref()?;
        Some(format!(
            "The download's layout is unsure: {reason}. It is read as \"{}\". If that is wrong, {}.",
            self.kind.name(),
            options.controls.choose_layout(*alternative)
        ))
    }
}

/// Whether some are named as the lesson's files are, and no student has a name twice.
fn are_lessons_files(labels: &[Label], wanted: &[String]) -> bool {
    let mut seen = BTreeSet::new();
    let mut paths = labels.iter().filter_map(|label| label.path.as_ref());
    paths.any(|path| wanted.iter().any(|wanted| fit(path, wanted).is_some()))
        && labels.iter().all(|label| seen.insert((label.owner(), &label.path)))
}
