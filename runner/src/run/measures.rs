//! What mutation testing needs to know of a run: how long each test took, and which mutants it reached.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

pub(super) type Reach = BTreeMap<u32, BTreeSet<Option<usize>>>;

#[derive(Clone, Default)]
pub(super) struct Measures {
    /// A forked child shares this.
    pub(super) reach: Rc<RefCell<Reach>>,
    seconds: BTreeMap<usize, f64>,
    /// The test that is running, and when it started.
    running: Option<(usize, f64)>,
}

impl Measures {
    pub(super) fn start_stage(&mut self, test: Option<usize>, now: f64) {
        if let Some((last, start)) = std::mem::replace(&mut self.running, test.map(|test| (test, now))) {
            let longest = self.seconds.entry(last).or_default();
            *longest = longest.max(now - start);
        }
    }

    pub(super) fn note_reach(&self, mutant: u32) {
        self.reach.borrow_mut().entry(mutant).or_default().insert(self.running.map(|(test, _)| test));
    }

    pub(super) fn seconds_of(&self, test_count: usize) -> Vec<f64> {
        (0..test_count).map(|test| self.seconds.get(&test).copied().unwrap_or_default()).collect()
    }
}
