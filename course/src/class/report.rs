//! The grades of a class, in each format.

use super::download_kind::DownloadKind;
use super::row::Row;
use super::{feedback, gradebook, gradescope, json_report, junit, overview};
use crate::lesson::Lesson;

/// A form of the results. `docs/teaching.md` describes each.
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

    /// Why it cannot be had of this kind of download, if it cannot. IDs mean nothing to another system.
    pub fn objection(self, download: Option<DownloadKind>) -> Option<String> {
        let needed = match self {
            Self::Canvas => DownloadKind::Canvas,
            Self::Moodle => DownloadKind::Moodle,
            _ => return None,
        };
        if download == Some(needed) {
            return None;
        }
        let system = needed.name();
        Some(format!("{system}'s gradebook needs its students' IDs: give --class the download from {system}"))
    }
}

/// `download` is the kind of the one that the rows come from, if they do.
pub fn render(
    format: Format,
    lesson: &Lesson,
    rows: &[Row],
    download: Option<DownloadKind>,
) -> Result<String, String> {
    if let Some(objection) = format.objection(download) {
        return Err(objection);
    }
    match format {
        Format::Text => Ok(rows.iter().map(feedback::for_instructor).collect()),
        Format::Json => Ok(json_report::report(lesson, rows)),
        Format::Csv if download.is_some() => gradebook::of_class(rows),
        Format::Csv => gradebook::of_submissions(rows),
        Format::Junit => Ok(junit::report(lesson, rows)),
        Format::Canvas => gradebook::canvas(lesson, rows),
        Format::Moodle => gradebook::moodle(lesson, rows),
        Format::Html => Ok(overview::page(lesson, rows)),
        Format::Gradescope => gradescope::report(rows),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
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
        assert_eq!(of(Format::Gradescope).unwrap_err(), "cannot grade ann: no memory");
        assert!(!render(Format::Canvas, &lesson, &rows, Some(DownloadKind::Canvas)).unwrap().contains("ann"));
        assert!(!render(Format::Moodle, &lesson, &rows, Some(DownloadKind::Moodle)).unwrap().contains("ann"));
    }
}
