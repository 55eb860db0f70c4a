//! Finds bugs that have fallen behind the correct code.
//!
//! A bug is a copy of a file, so a later change to that file is a second difference in the bug. A test of that change
//! alone then catches it. A difference is not the planted fault if the solution's tests still catch the bug without
//! it. But that can also hold for one half of a moved or rewritten line, so one more sign is needed.

use std::collections::BTreeMap;

use redgreen_runner::{Host, HostError};

use super::differences::{Difference, differences};
use crate::authoring::findings::Findings;
use crate::class::planted_bug;
use crate::grading::{Item, grade};
use crate::lesson::{Bug, Lesson};
use crate::marking::Marking;
use crate::texts::Texts;

/// How many differences of one bug are tried. Each takes a build or two.
const TRIALS_PER_BUG: usize = 4;

/// A difference in one file of one bug.
struct Change<'a> {
    bug: &'a Bug,
    path: &'a String,
    difference: Difference,
}

/// What suggests that a change came later than the bug, from the strongest sign to the weakest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    /// Another bug has it too, besides a change of its own.
    Shared,
    /// The bug lacks some lines, away from its other changes, and has no new ones that they may have moved to.
    MissingApart,
    /// It lacks some lines that may be a part of its fault. They count only if no test of the solution's needs them.
    MissingNearby,
}

impl Change<'_> {
    /// The other changes of its bug.
    fn siblings<'b>(&'b self, all: &'b [Self]) -> impl Iterator<Item = &'b Self> {
        all.iter().filter(move |other| other.bug.name == self.bug.name && !std::ptr::eq(*other, self))
    }

    /// The only change of a bug is its fault, and has no sign.
    fn sign(&self, all: &[Self]) -> Option<Sign> {
        self.siblings(all).next()?;
        let is_shared = all.iter().any(|other| {
            other.bug.name != self.bug.name
                && other.path == self.path
                && other.difference.is_same_as(&self.difference)
                && other.siblings(all).next().is_some()
        });
        let adds_lines = self.siblings(all).any(|change| change.difference.correct.is_empty());
        if is_shared {
            Some(Sign::Shared)
        } else if !self.difference.faulty_code.is_empty() {
            None
        } else if self.difference.stands_apart && !adds_lines {
            Some(Sign::MissingApart)
        } else {
            Some(Sign::MissingNearby)
        }
    }

    /// The bug without it.
    fn undone(&self, correct: &Texts) -> Bug {
        let mut bug = self.bug.clone();
        let text = self.difference.undone(&correct[self.path], &bug.overlay.files[self.path]);
        bug.overlay.files.insert(self.path.clone(), text);
        bug
    }

    /// The bug with nothing else.
    fn alone(&self, correct: &Texts) -> Bug {
        let mut bug = self.bug.clone();
        for (path, text) in &mut bug.overlay.files {
            *text = if path == self.path {
                self.difference.alone(&correct[path], text)
            } else {
                correct[path].clone()
            };
        }
        bug
    }
}

impl Findings {
    pub(super) async fn check_stale_bugs(
        &mut self,
        host: &impl Host,
        lesson: &Lesson,
    ) -> Result<(), HostError> {
        let correct = lesson.with_work(&lesson.solution);
        let changes = changes_in_bugs(lesson, &correct);
        let mut bugs_by_place: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for (sign, change) in suspects(lesson, &changes) {
            if try_bug(host, lesson, change.undone(&correct)).await? != Outcome::Caught {
                continue;
            }
            if sign != Sign::MissingNearby
                || try_bug(host, lesson, change.alone(&correct)).await? == Outcome::Survived
            {
                let place = (change.path, change.difference.correct.start);
                bugs_by_place.entry(place).or_default().push(format!("bugs/{}", change.bug.name));
            }
        }
        for ((path, index), bugs) in bugs_by_place {
            let folder = if lesson.is_changed_by_solution(path) { "solution" } else { "starter" };
            self.warn(&format!(
                "{} may have fallen behind {folder}/{path}:{}. That place differs besides the planted fault, so a \
                 test of it alone may earn the points. Copy the correct code there into each bug.",
                bugs.join(", "),
                index + 1
            ));
        }
        Ok(())
    }
}

fn changes_in_bugs<'a>(lesson: &'a Lesson, correct: &Texts) -> Vec<Change<'a>> {
    let mut changes = Vec::new();
    for bug in &lesson.bugs {
        for (path, faulty) in &bug.overlay.files {
            let found = differences(&correct[path], faulty);
            changes.extend(found.into_iter().map(|difference| Change { bug, path, difference }));
        }
    }
    changes
}

/// The likeliest changes of each bug.
fn suspects<'a>(lesson: &Lesson, changes: &'a [Change<'a>]) -> Vec<(Sign, &'a Change<'a>)> {
    let mut suspects = Vec::new();
    for bug in &lesson.bugs {
        let own = changes.iter().filter(|change| change.bug.name == bug.name);
        let mut own = Vec::from_iter(own.filter_map(|change| Some((change.sign(changes)?, change))));
        own.sort_by_key(|(sign, _)| *sign);
        suspects.extend(own.into_iter().take(TRIALS_PER_BUG));
    }
    suspects
}

/// What the solution's tests make of a bug.
#[derive(PartialEq, Eq)]
enum Outcome {
    Caught,
    Survived,
    /// It does not build, or the tests fail on the correct code.
    Untried,
}

async fn try_bug(host: &impl Host, lesson: &Lesson, bug: Bug) -> Result<Outcome, HostError> {
    let trial = Lesson {
        // Only a bug that was tried and survived shows its hint.
        bugs: vec![Bug { hint: Some(String::new()), ..bug }],
        required: lesson.required.iter().filter(|test| !test.hidden).cloned().collect(),
        coverage: None,
        mutation: None,
        mutants: Vec::new(),
        program_tests: Vec::new(),
        marking: Marking::default(),
        ..lesson.clone()
    };
    for goal in grade(host, &trial, &lesson.solution).await?.goals {
        let mut items = goal.items.iter().enumerate();
        match items.find(|(index, _)| planted_bug(&trial, goal.kind, *index).is_some()) {
            Some((_, Item { passed: true, .. })) => return Ok(Outcome::Caught),
            Some((_, Item { is_hint: true, .. })) => return Ok(Outcome::Survived),
            _ => {}
        }
    }
    Ok(Outcome::Untried)
}
