//! How each course system names the files of a download.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex_lite::{Captures, Regex};

use super::identity::Identity;
use super::upload::Upload;

static CANVAS: LazyLock<Regex> = LazyLock::new(|| {
    compiled(
        r"^(?:(?<name>[^/]*?)_)??(?<late>LATE_|late_)?(?<id>anon_[[:alnum:]]+|\d+)_(?:(?<order>\d+)_|(?:text|link)\.html$)(?<file>.*)$",
    )
});
static MOODLE: LazyLock<Regex> =
    LazyLock::new(|| compiled(r"^(?<name>[^/]*)_(?<id>\d+)_assignsubmission_[a-z]+_?/?(?<file>.*)$"));
static BLACKBOARD: LazyLock<Regex> = LazyLock::new(|| {
    compiled(
        r"^[^/]*?_(?<id>[^_/]+(?:_[^_/]+)*?)_attempt_(?<attempt>\d{4}(?:-\d\d){5})(?:_|\.txt$)(?<file>.*)$",
    )
});

fn compiled(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the pattern is valid")
}

/// How a download names its files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DownloadKind {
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

impl DownloadKind {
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

    /// That of the system which names most of the entries at the top of `files`, or else `Plain`.
    pub(super) fn of(files: &[Upload]) -> Self {
        // One path stands for each entry.
        let mut entries = BTreeMap::new();
        for file in files {
            entries.insert(file.path.split('/').next(), &file.path);
        }
        for kind in [Self::Moodle, Self::Blackboard, Self::Canvas] {
            let named = entries.values().filter(|path| kind.label(path).is_some()).count();
            if 2 * named > entries.len() {
                return kind;
            }
        }
        Self::Plain
    }

    /// None if this kind of download has no such path.
    pub(super) fn label(self, path: &str) -> Option<Label> {
        match self {
            Self::Canvas => {
                let found = CANVAS.captures(path)?;
                let mut label = Label::captured(&found);
                label.identity.late = Some(found.name("late").is_some());
                Some(label)
            }
            Self::Moodle => Some(Label::captured(&MOODLE.captures(path)?)),
            Self::Blackboard => Some(Label::captured(&BLACKBOARD.captures(path)?)),
            Self::GitHubClassroom | Self::Plain => Some(Label::by_top_entry(path)),
        }
    }
}

/// What a path in a download says of its file.
pub(super) struct Label {
    pub(super) identity: Identity,
    /// The time of the attempt, where the system tells attempts apart.
    pub(super) attempt: String,
    /// As [`Upload::order`].
    pub(super) order: u64,
    /// The student's own name for the file. None for one that the system wrote, such as a receipt.
    pub(super) path: Option<String>,
}

impl Label {
    fn captured(found: &Captures<'_>) -> Self {
        let part = |name| found.name(name).map_or("", |part| part.as_str());
        let name = if part("name").is_empty() { part("id") } else { part("name") };
        Self {
            identity: Identity { name: name.into(), id: Some(part("id").into()), late: None },
            attempt: part("attempt").into(),
            order: part("order").parse().unwrap_or(0),
            path: unless_empty(part("file")),
        }
    }

    /// The folder, the zip or the file at the top has the student's name.
    fn by_top_entry(path: &str) -> Self {
        let (top, inside) = path.split_once('/').unwrap_or((path, path));
        let name = top.strip_suffix(".zip").unwrap_or(top);
        Self {
            identity: Identity { name: name.into(), id: None, late: None },
            attempt: String::new(),
            order: 0,
            path: unless_empty(inside),
        }
    }
}

fn unless_empty(text: &str) -> Option<String> {
    if text.is_empty() { None } else { Some(text.into()) }
}
