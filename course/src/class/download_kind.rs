//! The layouts of a download.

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
    /// As `Moodle`, with a group's name and number. The default group has no number.
    MoodleGroups,
}

impl DownloadKind {
    /// Each, in the order in which they are offered.
    pub const ALL: [Self; 6] = [
        Self::Canvas,
        Self::Moodle,
        Self::MoodleGroups,
        Self::Blackboard,
        Self::GitHubClassroom,
        Self::Plain,
    ];

    /// The system's own name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Canvas => "Canvas",
            Self::Moodle => "Moodle",
            Self::MoodleGroups => "Moodle, by group",
            Self::Blackboard => "Blackboard",
            Self::GitHubClassroom => "GitHub Classroom",
            Self::Plain => "one folder or file a student",
        }
    }

    /// Its name on the command line.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Canvas => "canvas",
            Self::Moodle => "moodle",
            Self::MoodleGroups => "moodle-groups",
            Self::Blackboard => "blackboard",
            Self::GitHubClassroom => "github",
            Self::Plain => "folders",
        }
    }

    /// The one with this keyword.
    pub fn of_keyword(keyword: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.keyword() == keyword)
    }
}
