//! One result as plain text, for the instructor or for the student.

use super::layout::Layout;
use super::row::{Identity, Row};
use crate::grading::{Grade, Item};
use crate::lesson::Lesson;
use crate::marking::Visibility;

/// A learner's text, made unable to move a terminal's cursor.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n' && c != '\t', "\u{fffd}")
}

pub(super) fn rounded(points: f64) -> f64 {
    (points * 100.0).round() / 100.0
}

/// A list of entries, which gives a detail once where several in a row have it.
#[derive(Default)]
struct List {
    text: String,
    last_detail: String,
}

impl List {
    fn add(&mut self, heading: &str, detail: &str) {
        self.text += &format!("  {}\n", heading.replace('\n', " "));
        if detail != self.last_detail {
            self.text.extend(detail.lines().map(|line| format!("      {line}\n")));
        }
        self.last_detail = detail.into();
    }

    fn add_penalties(&mut self, grade: &Grade) {
        for penalty in &grade.penalties {
            self.add(&format!("- {}: {} points off", penalty.name, penalty.points), &penalty.detail);
        }
    }
}

/// The goals of `grade` that are not met, with the reasons. This is for the instructor.
pub fn shortfalls(grade: &Grade) -> String {
    let mut list = List::default();
    for item in grade.goals.iter().flat_map(|goal| &goal.items).filter(|item| !item.passed) {
        list.add(&format!("- {}", item.name), &item.detail);
    }
    list.add_penalties(grade);
    printable(&list.text)
}

impl Identity {
    fn title(&self) -> String {
        let id = self.id.as_ref().filter(|id| **id != self.name).map(|id| format!(" ({id})"));
        format!(
            "{}{}{}",
            self.name,
            id.unwrap_or_default(),
            if self.late == Some(true) { ", late" } else { "" }
        )
    }
}

fn score_of(row: &Row) -> String {
    format!("{}/{}", row.score().map_or("?".into(), |score| score.to_string()), row.grade.max_score)
}

fn remarks(row: &Row) -> String {
    row.remarks().iter().map(|remark| format!("  {}\n", remark.replace('\n', " "))).collect()
}

pub(super) fn for_instructor(row: &Row) -> String {
    let headline =
        format!("{}: {} {} ({})", row.identity.title(), score_of(row), row.status(), row.summary());
    printable(&format!("{}\n{}{}", headline.replace('\n', " "), shortfalls(&row.grade), remarks(row)))
}

/// What a student is told once the grades are out. It has no text of a hidden test.
pub fn feedback(lesson: &Lesson, row: &Row) -> String {
    let mut text = format!("{}\n{}: {}\n", lesson.title, row.identity.title(), score_of(row));
    text.extend(row.error().map(|error| format!("\nThe submission cannot be graded: {error}.\n")));
    let is_shown = |item: &&Item| item.visibility != Visibility::Hidden;
    for goal in row.grade.goals.iter().filter(|goal| goal.items.iter().any(|item| is_shown(&item))) {
        let mut list = List::default();
        for item in goal.items.iter().filter(is_shown) {
            let wording = item.for_student();
            let points = if item.max_score > 0.0 {
                format!(" ({}/{})", rounded(item.score), rounded(item.max_score))
            } else {
                String::new()
            };
            list.add(
                &format!("{} {}{points}", if item.passed { "[passed]" } else { "[FAILED]" }, wording.name),
                &wording.detail,
            );
        }
        text += &format!("\n{}\n{}", goal.summary, list.text);
    }
    let mut penalties = List::default();
    penalties.add_penalties(&row.grade);
    for (heading, body) in [("Penalties", penalties.text), ("Your files", remarks(row))] {
        text.extend((!body.is_empty()).then(|| format!("\n{heading}\n{body}")));
    }
    printable(&text)
}

/// A name for a student's feedback file, which is safe on every system. Moodle takes a zip of such files back.
pub fn feedback_name(identity: &Identity, layout: Layout) -> String {
    const LENGTH: usize = 60;
    let safe = |text: &str| {
        let kept = text.chars().map(|c| if c.is_alphanumeric() || " -'".contains(c) { c } else { '_' });
        kept.rev()
            .take(LENGTH)
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
            .collect::<String>()
            .trim_matches(['_', ' ', '-'])
            .to_owned()
    };
    let name = Some(safe(&identity.name)).filter(|name| !name.is_empty()).unwrap_or("student".into());
    match identity.id.as_deref().map(safe).filter(|id| *id != name) {
        Some(id) if layout == Layout::Moodle => format!("{name}_{id}_assignsubmission_file_feedback.txt"),
        Some(id) => format!("{name}_{id}.txt"),
        None if is_device_on_windows(&name) => format!("{name}_.txt"),
        None => format!("{name}.txt"),
    }
}

/// What is written to `Con.txt` goes to the screen there.
fn is_device_on_windows(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let port = name.strip_suffix(|c: char| c.is_ascii_digit());
    matches!(&name[..], "con" | "prn" | "aux" | "nul") || matches!(port, Some("com" | "lpt"))
}

/// The name and the text of a file for each row that has a score.
pub fn feedback_files(lesson: &Lesson, rows: &[Row], layout: Layout) -> Vec<(String, String)> {
    let mut used = std::collections::BTreeSet::new();
    let file = |row: &Row| {
        let mut name = feedback_name(&row.identity, layout);
        // Some file systems take two names that differ only in case for one.
        while !used.insert(name.to_lowercase()) {
            name = name.replace(".txt", "_.txt");
        }
        (name, feedback(lesson, row))
    };
    rows.iter().filter(|row| row.score().is_some()).map(file).collect()
}
