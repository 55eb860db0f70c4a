//! Finds circles among the children of each folder, which are its files and its sub-folders alike.
//!
//! That finds every circle of files too: it is a circle in the innermost folder that holds them all.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fmt;
use std::path::{Path, PathBuf};

use super::import::Import;

/// How many imports are named for each step of a circle.
const NAMED_IMPORTS: usize = 5;

/// From one child of a folder to another.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Step {
    from: PathBuf,
    to: PathBuf,
}

impl Step {
    /// None where a file imports from itself.
    fn of(import: &Import) -> Option<Self> {
        let last = import.from.iter().zip(&import.to).position(|(from, to)| from != to)?;
        let child = |file: &Path| file.iter().take(last + 1).collect();
        Some(Self { from: child(&import.from), to: child(&import.to) })
    }
}

/// Its steps in order, each with the imports that make it.
pub(super) struct Circle<'a>(Vec<(Step, Vec<&'a Import>)>);

impl fmt::Display for Circle<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut names: Vec<String> = self.0.iter().map(|(step, _)| step.from.display().to_string()).collect();
        names.push(names[0].clone());
        writeln!(out, "A circle: {}", names.join(" -> "))?;
        for (_, imports) in &self.0 {
            for import in imports.iter().take(NAMED_IMPORTS) {
                writeln!(out, "  {import}")?;
            }
            if imports.len() > NAMED_IMPORTS {
                writeln!(out, "  and {} more like these", imports.len() - NAMED_IMPORTS)?;
            }
        }
        Ok(())
    }
}

type Steps<'a> = BTreeMap<Step, Vec<&'a Import>>;

/// Gives enough circles that none is left once each is broken at the step with the fewest imports.
pub(super) fn find(imports: &[Import]) -> Vec<Circle<'_>> {
    let mut steps = Steps::new();
    for import in imports {
        if let Some(step) = Step::of(import) {
            steps.entry(step).or_default().push(import);
        }
    }
    // The step with the fewest imports is most likely the one that points the wrong way.
    let mut suspects: Vec<Step> = steps.keys().cloned().collect();
    suspects.sort_by_key(|step| steps[step].len());
    let mut circles = Vec::new();
    for suspect in suspects {
        if let Some(way) = shortest_circle(&steps, &suspect) {
            circles.push(Circle(way.into_iter().map(|step| (step.clone(), steps[step].clone())).collect()));
            steps.remove(&suspect);
        }
    }
    circles
}

fn shortest_circle<'a>(steps: &'a Steps, first: &'a Step) -> Option<Vec<&'a Step>> {
    let mut reached = BTreeSet::from([&first.to]);
    let mut ways = VecDeque::from([vec![first]]);
    while let Some(way) = ways.pop_front() {
        let end = &way.last()?.to;
        if *end == first.from {
            return Some(way);
        }
        let onward = steps.range(Step { from: end.clone(), to: PathBuf::new() }..).map(|(step, _)| step);
        for next in onward.take_while(|step| step.from == *end) {
            if reached.insert(&next.to) {
                ways.push_back([&way[..], &[next]].concat());
            }
        }
    }
    None
}
