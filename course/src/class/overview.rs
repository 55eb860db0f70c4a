//! A class at a glance, as one HTML file with no script: the spread of scores, and what most students missed.

use std::cmp::Reverse;

use redgreen_engine::counted;

use super::feedback::{for_instructor, rounded};
use super::row::Row;
use crate::lesson::{Bug, Lesson};
use crate::marking::GoalKind;

/// How many equal bands the scores below full marks are counted in.
const BANDS: usize = 10;

pub(super) fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// One line of a chart.
struct Bar {
    label: String,
    students: usize,
}

/// A table in which each bar is as long as its share of `whole`.
fn chart(css_class: &str, heading: &str, bars: &[Bar], whole: usize) -> String {
    let mut html = format!("<table class=\"chart {css_class}\">\n");
    html += &format!("<tr><th>{heading}<th class=\"number\">Students<td>\n");
    for Bar { label, students } in bars {
        let width = 100 * students / whole.max(1);
        html += &format!("<tr><td>{}<td class=\"number\">{students}", escaped(label));
        html += &format!("<td><div class=\"bar\" style=\"width: {width}%\"></div>\n");
    }
    html + "</table>\n"
}

fn spread(points: f64, graded: &[&Row]) -> String {
    let mut scores: Vec<f64> = graded.iter().map(|row| row.grade.score).collect();
    scores.sort_by(f64::total_cmp);
    let (Some(lowest), Some(highest)) = (scores.first(), scores.last()) else { return String::new() };
    let mean = rounded(scores.iter().sum::<f64>() / scores.len() as f64);
    let median = rounded(f64::midpoint(scores[(scores.len() - 1) / 2], scores[scores.len() / 2]));
    let bands = score_bands(&scores, points);
    let tallest = bands.iter().map(|band| band.students).max().unwrap_or(0);
    format!(
        "<h2>Scores</h2>\n<p>Mean {mean}, median {median}, lowest {lowest}, highest {highest}.</p>\n{}",
        chart("", "Score", &bands, tallest)
    )
}

/// The highest first. Full marks are a band of their own.
fn score_bands(scores: &[f64], full_marks: f64) -> Vec<Bar> {
    // A score on a band's lower edge must not fall below it by a rounding error.
    let band_of = |score: f64| (score * BANDS as f64 / full_marks + 1e-9) as usize;
    let lower_edge = |band: usize| rounded(full_marks * band as f64 / BANDS as f64);
    let mut bars = Vec::new();
    for band in (0..=BANDS).rev() {
        let label = if band == BANDS {
            format!("{full_marks} (full marks)")
        } else {
            format!("{} to under {}", lower_edge(band), lower_edge(band + 1))
        };
        bars.push(Bar { label, students: scores.iter().filter(|&&score| band_of(score) == band).count() });
    }
    bars
}

/// The bug that the item at `index` of a goal is about, if it is about one.
pub(crate) fn planted_bug(lesson: &Lesson, goal: GoalKind, index: usize) -> Option<&Bug> {
    if goal != GoalKind::Tests {
        return None;
    }
    // The first item is that the tests pass on correct code.
    lesson.bugs.get(index.checked_sub(1)?)
}

/// Invariant: every graded row has the same goals and items, in the same order.
fn most_missed(lesson: &Lesson, graded: &[&Row]) -> String {
    let Some(first) = graded.first() else { return String::new() };
    let mut html = String::new();
    for (goal_index, goal) in first.grade.goals.iter().enumerate() {
        let mut bars = Vec::new();
        for (index, item) in goal.items.iter().enumerate() {
            let label = match planted_bug(lesson, goal.kind, index) {
                Some(bug) => format!("Bug {index}: {}", bug.name),
                None => item.name.clone(),
            };
            let students =
                graded.iter().filter(|row| !row.grade.goals[goal_index].items[index].passed).count();
            bars.push(Bar { label, students });
        }
        bars.sort_by_key(|bar| Reverse(bar.students));
        html += &format!("<h2>Most missed: {}</h2>\n", subject_of(goal.kind));
        html += &chart("missed", "Missed", &bars, graded.len());
    }
    html
}

fn subject_of(goal: GoalKind) -> &'static str {
    match goal {
        GoalKind::Tests => "bugs and the students' own tests",
        GoalKind::Code => "your tests",
        GoalKind::Coverage => "coverage",
        GoalKind::Mutation => "mutants",
        GoalKind::Program => "program tests",
    }
}

fn student(row: &Row) -> String {
    let name = escaped(&row.identity.name);
    let lateness = if row.identity.is_late() { " (late)" } else { "" };
    let details = escaped(&for_instructor(row));
    let id = escaped(row.identity.id.as_deref().unwrap_or_default());
    let score = row.score().map(|score| score.to_string()).unwrap_or_default();
    let status = row.status();
    format!(
        "<tr><td><details><summary>{name}{lateness}</summary><pre>{details}</pre></details>\
         <td class=\"number\">{id}<td class=\"number\">{score}<td class=\"number\">{status}\n"
    )
}

pub(super) fn page(lesson: &Lesson, rows: &[Row], points: f64) -> String {
    let graded: Vec<&Row> = rows.iter().filter(|row| row.is_graded()).collect();
    let title = escaped(&lesson.title);
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{title}: grades</title>\n<style>\n{style}</style>\n<h1>{title}</h1>\n\
         <p>{graded} of {submissions} graded, out of {points} points. \
         This report names hidden tests: keep it from students.</p>\n{spread}{most_missed}\
         <h2>Students</h2>\n<table>\n\
         <tr><th>Name<th class=\"number\">ID<th class=\"number\">Score<th class=\"number\">Status\n\
         {students}</table>\n</html>\n",
        style = include_str!("overview.css"),
        graded = graded.len(),
        submissions = counted(rows.len(), "submission"),
        spread = spread(points, &graded),
        most_missed = most_missed(lesson, &graded),
        students = rows.iter().map(student).collect::<String>(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_score_on_an_edge_is_in_the_band_above_it() {
        let mut bands = score_bands(&[0.0, 0.49, 0.69, 0.7], 0.7);
        bands.retain(|band| band.students > 0);
        let labels = Vec::from_iter(bands.iter().map(|band| &band.label));
        assert_eq!(
            labels,
            ["0.7 (full marks)", "0.63 to under 0.7", "0.49 to under 0.56", "0 to under 0.07"]
        );
    }
}
