//! A folder, a zip or a file for each student, as people sort work, and as GitHub Classroom does.

use super::entries::{is_data_at_top, top_of};
use crate::class::label::Label;
use crate::class::student::Student;

/// None for a file at the top that cannot be anyone's work.
pub(super) fn label(path: &str) -> Option<Label> {
    if is_data_at_top(path) {
        return None;
    }
    let top = top_of(path);
    // With its first dot, a student's only file would be taken for a hidden one.
    let inside = path.split_once('/').map_or(path.trim_start_matches('.'), |(_, inside)| inside);
    Some(Label::new(top.strip_suffix(".zip").unwrap_or(top), None, inside))
}

/// GitHub Classroom's folders all start with the assignment's name and a `-`, and end with a user's name.
pub(super) fn assignment_prefix(students: &[Student]) -> Option<String> {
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
