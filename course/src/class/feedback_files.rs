//! A file of feedback for each student, under a name that is safe on every system.

use std::collections::BTreeSet;

use super::download_kind::DownloadKind;
use super::feedback::feedback;
use super::identity::Identity;
use super::row::Row;
use crate::lesson::Lesson;

/// The most characters that are kept of a name or an ID.
const LENGTH_LIMIT: usize = 60;

/// The name and the text of a file for each row that has a score.
pub fn feedback_files(lesson: &Lesson, rows: &[Row], kind: DownloadKind) -> Vec<(String, String)> {
    let mut files = Vec::new();
    let mut used_names = BTreeSet::new();
    for row in rows.iter().filter(|row| row.score().is_some()) {
        let mut name = feedback_name(&row.identity, kind);
        // Some file systems take two names that differ only in case for one.
        while !used_names.insert(name.to_lowercase()) {
            name = name.replace(".txt", "_.txt");
        }
        files.push((name, feedback(lesson, row)));
    }
    files
}

/// A name for a student's feedback file, which is safe on every system. Moodle takes a zip of such files back.
pub fn feedback_name(identity: &Identity, kind: DownloadKind) -> String {
    let mut name = made_safe(&identity.name);
    if name.is_empty() {
        name = "student".into();
    }
    if let Some(id) = identity.id.as_deref().map(made_safe)
        && id != name
    {
        if kind == DownloadKind::Moodle {
            // Moodle takes what follows the first `_` for the participant's number.
            return format!("{}_{id}_assignsubmission_file_feedback.txt", name.replace('_', " "));
        }
        return format!("{name}_{id}.txt");
    }
    if is_device_on_windows(&name) {
        name.push('_');
    }
    format!("{name}.txt")
}

/// Of a long text it keeps the end, which is where two paths differ.
fn made_safe(text: &str) -> String {
    let excess = text.chars().count().saturating_sub(LENGTH_LIMIT);
    let end: String = text.chars().skip(excess).collect();
    let safe = end.replace(|c: char| !c.is_alphanumeric() && !" -'".contains(c), "_");
    safe.trim_matches(['_', ' ', '-']).into()
}

/// What is written to `Con.txt` goes to the screen there.
fn is_device_on_windows(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let port = name.strip_suffix(|c: char| c.is_ascii_digit());
    matches!(&name[..], "con" | "prn" | "aux" | "nul") || matches!(port, Some("com" | "lpt"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::class::row::Outcome;

    fn identity(name: &str, id: Option<&str>) -> Identity {
        Identity { name: name.into(), id: id.map(String::from), late: None }
    }

    #[test]
    fn a_name_is_short_and_has_the_id_where_that_says_more() {
        let name = |name, id| feedback_name(&identity(name, id), DownloadKind::Canvas);
        assert_eq!(name("../O'Neil: A", Some("7")), "O'Neil_ A_7.txt");
        assert_eq!(name("ann", Some("ann")), "ann.txt");
        assert_eq!(name("?", None), "student.txt");
        assert_eq!(name(&format!("x{}", "é".repeat(60)), None), "é".repeat(60) + ".txt");
    }

    #[test]
    fn moodle_finds_the_number_after_the_first_underscore() {
        let name = feedback_name(&identity("A.J. Lee", Some("7")), DownloadKind::Moodle);
        assert_eq!(name, "A J  Lee_7_assignsubmission_file_feedback.txt");
    }

    #[test]
    fn names_that_differ_only_in_case_get_files_of_their_own() {
        let lesson = Lesson::default();
        let rows = ["ann", "Ann"].map(|name| Row::ungraded(&lesson, identity(name, None), Outcome::Graded));
        let files = feedback_files(&lesson, &rows, DownloadKind::Plain);
        assert_eq!(Vec::from_iter(files.iter().map(|(name, _)| name)), ["ann.txt", "Ann_.txt"]);
    }
}
