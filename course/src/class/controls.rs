//! Advice in the terms of the place where it is read.

use super::download_kind::DownloadKind;

/// How the instructor sets the options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Controls {
    /// With the flags of `redgreen grade`.
    #[default]
    Flags,
    /// With the form in `grade.html`.
    Form,
}

impl Controls {
    pub(super) fn choose_layout(self, kind: DownloadKind) -> String {
        match self {
            Self::Flags => format!("use --layout {}", kind.keyword()),
            Self::Form => format!("choose the layout \"{}\"", kind.name()),
        }
    }

    pub(super) fn give_gradebook(self, file: &str) -> String {
        match self {
            Self::Flags => format!("give {file} to --gradebook"),
            Self::Form => format!("choose {file} as the exported gradebook"),
        }
    }

    pub(super) fn give_download(self, system: &str) -> String {
        match self {
            Self::Flags => format!("give --class the download from {system}"),
            Self::Form => format!("choose the download from {system}"),
        }
    }

    pub(super) fn name_assignment(self) -> &'static str {
        match self {
            Self::Flags => "name one with --assignment",
            Self::Form => "enter one as the assignment's name",
        }
    }

    pub(super) fn scale(self) -> &'static str {
        match self {
            Self::Flags => "scale the marks with --out-of",
            Self::Form => "scale the marks with \"Marks out of\"",
        }
    }

    pub(super) fn overwrite(self) -> &'static str {
        match self {
            Self::Flags => "use --overwrite",
            Self::Form => "tick \"Overwrite existing marks\"",
        }
    }

    pub(super) fn grade_one_student(self) -> &'static str {
        match self {
            Self::Flags => "grade it without --class",
            Self::Form => "put it in a folder of its own, and choose the folder around that",
        }
    }
}
