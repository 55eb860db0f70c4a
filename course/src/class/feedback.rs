//! One result as plain text, for the instructor or for the student.

use super::printable::printable;
use super::row::Row;
use crate::grading::{Goal, Grade, Item};
use crate::lesson::Lesson;
use crate::marking::Visibility;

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

fn score_of(row: &Row) -> String {
    match row.score() {
        Some(score) => format!("{score}/{}", row.grade.max_score),
        None => format!("?/{}", row.grade.max_score),
    }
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
    if let Some(error) = row.error() {
        text += &format!("\nThe submission cannot be graded: {error}.\n");
    }
    for goal in &row.grade.goals {
        text += &section(&goal.summary, &checklist_for_student(goal));
    }
    let mut penalties = List::default();
    penalties.add_penalties(&row.grade);
    text += &section("Penalties", &penalties.text);
    text += &section("Your files", &remarks(row));
    printable(&text)
}

/// With no body, it has no heading either.
fn section(heading: &str, body: &str) -> String {
    if body.is_empty() { String::new() } else { format!("\n{heading}\n{body}") }
}

fn checklist_for_student(goal: &Goal) -> String {
    let mut list = List::default();
    for item in goal.items.iter().filter(|item| item.visibility != Visibility::Hidden) {
        let wording = item.for_student();
        let mark = if item.passed { "[passed]" } else { "[FAILED]" };
        list.add(&format!("{mark} {}{}", wording.name, points_of(item)), &wording.detail);
    }
    list.text
}

fn points_of(item: &Item) -> String {
    if item.max_score > 0.0 {
        format!(" ({}/{})", rounded(item.score), rounded(item.max_score))
    } else {
        String::new()
    }
}
