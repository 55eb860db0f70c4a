//! A class at a glance, as one HTML file with no script: the spread of scores, and what most students missed.

use redgreen_engine::counted;

use super::feedback::{for_instructor, rounded};
use super::row::{Outcome, Row};
use crate::lesson::Lesson;
use crate::marking::GoalKind;

const BANDS: usize = 10;

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A table with a bar for each count, as long as its share of `whole`.
fn chart(class: &str, heading: &str, counts: &[(String, usize)], whole: usize) -> String {
    let row = |(label, count): &(String, usize)| {
        let width = 100 * count / whole.max(1);
        format!(
            "<tr><td>{}<td class=\"number\">{count}<td><div class=\"bar\" style=\"width: {width}%\"></div>\n",
            escaped(label)
        )
    };
    let rows: String = counts.iter().map(row).collect();
    format!(
        "<table class=\"chart {class}\">\n<tr><th>{heading}<th class=\"number\">Students<td>\n{rows}</table>\n"
    )
}

fn spread(lesson: &Lesson, graded: &[&Row]) -> String {
    let mut scores: Vec<f64> = graded.iter().map(|row| row.grade.score).collect();
    scores.sort_by(f64::total_cmp);
    let (Some(lowest), Some(highest)) = (scores.first(), scores.last()) else { return String::new() };
    let mean = rounded(scores.iter().sum::<f64>() / scores.len() as f64);
    let median = rounded(f64::midpoint(scores[(scores.len() - 1) / 2], scores[scores.len() / 2]));
    let band_of = |score: f64| (score * BANDS as f64 / lesson.points + 1e-9) as usize;
    let edge = |band: usize| rounded(lesson.points * band as f64 / BANDS as f64);
    let band = |band| {
        let label = if band == BANDS {
            format!("{} (full marks)", lesson.points)
        } else {
            format!("{} to under {}", edge(band), edge(band + 1))
        };
        (label, scores.iter().filter(|&&score| band_of(score) == band).count())
    };
    let bands: Vec<(String, usize)> = (0..=BANDS).rev().map(band).collect();
    let tallest = bands.iter().map(|&(_, count)| count).max().unwrap_or(0);
    format!(
        "<h2>Scores</h2>\n<p>Mean {mean}, median {median}, lowest {lowest}, highest {highest}.</p>\n{}",
        chart("", "Score", &bands, tallest)
    )
}

/// Every graded row has the same goals and items, in the same order.
fn most_missed(lesson: &Lesson, graded: &[&Row]) -> String {
    let mut html = String::new();
    for (position, goal) in graded.first().iter().flat_map(|row| row.grade.goals.iter().enumerate()) {
        let mut counts = Vec::new();
        for (index, item) in goal.items.iter().enumerate() {
            let bug = index
                .checked_sub(1)
                .and_then(|bug| lesson.bugs.get(bug))
                .filter(|_| goal.kind == GoalKind::Tests);
            let name = bug.map_or(item.name.clone(), |bug| format!("Bug {index}: {}", bug.name));
            counts.push((
                name,
                graded.iter().filter(|row| !row.grade.goals[position].items[index].passed).count(),
            ));
        }
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        let heading = match goal.kind {
            GoalKind::Tests => "Bugs and the students' own tests",
            GoalKind::Code => "Your tests",
            GoalKind::Coverage => "Coverage",
            GoalKind::Mutation => "Mutants",
            GoalKind::Program => "Program tests",
        };
        html += &format!(
            "<h2>Most missed: {}</h2>\n{}",
            heading.to_lowercase(),
            chart("missed", "Missed", &counts, graded.len())
        );
    }
    html
}

fn student(row: &Row) -> String {
    format!(
        "<tr><td><details><summary>{}{}</summary><pre>{}</pre></details><td class=\"number\">{}<td class=\"number\">{}<td class=\"number\">{}\n",
        escaped(&row.identity.name),
        if row.identity.late == Some(true) { " (late)" } else { "" },
        escaped(&for_instructor(row)),
        escaped(row.identity.id.as_deref().unwrap_or_default()),
        row.score().map(|score| score.to_string()).unwrap_or_default(),
        row.status(),
    )
}

pub(super) fn page(lesson: &Lesson, rows: &[Row]) -> String {
    let graded: Vec<&Row> = rows.iter().filter(|row| matches!(row.outcome, Outcome::Graded)).collect();
    let title = escaped(&lesson.title);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{title}: grades</title>\n<style>\n{}</style>\n<h1>{title}</h1>\n\
         <p>{} of {} graded, out of {} points. This report names hidden tests: keep it from students.</p>\n{}{}\
         <h2>Students</h2>\n<table>\n\
         <tr><th>Name<th class=\"number\">ID<th class=\"number\">Score<th class=\"number\">Status\n{}</table>\n</html>\n",
        include_str!("overview.css"),
        graded.len(),
        counted(rows.len(), "submission"),
        lesson.points,
        spread(lesson, &graded),
        most_missed(lesson, &graded),
        rows.iter().map(student).collect::<String>(),
    )
}
