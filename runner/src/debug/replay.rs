//! Runs the program again, to read its states or to see when some memory changes.

use std::collections::VecDeque;
use std::ops::{ControlFlow, Range};
use std::rc::Rc;

use super::changes;
use super::ledger::Ledger;
use super::memory::Memory;
use super::snapshot::Scene;
use super::state::State;
use crate::run::Probe;
use crate::sandbox::Machine;

/// What is done at each step that a replay stops at.
pub(super) trait Visitor {
    fn step(&mut self, position: usize, scene: &Scene, machine: &mut dyn Machine);

    /// Whether to hear of returns too.
    const HEARS_RETURNS: bool = false;
    fn returned(&mut self, _: &Scene, _: &mut dyn Machine) {}
}

pub(super) struct Replay<V> {
    pub(super) scene: Rc<Scene>,
    pub(super) ledger: Ledger,
    /// The positions and numbers of the steps that are still to come.
    pub(super) wanted: VecDeque<(usize, u64)>,
    pub(super) visitor: V,
}

impl<V: Visitor> Replay<V> {
    fn visit(&mut self, number: u64, machine: &mut dyn Machine) {
        if let Some((position, _)) = self.wanted.pop_front_if(|&mut (_, own)| own == number) {
            self.visitor.step(position, &self.scene, machine);
            if V::HEARS_RETURNS {
                self.ledger.pause_on_returns(machine);
            }
        }
    }
}

impl<V: Visitor> Probe for Replay<V> {
    fn paused(&mut self, machine: &mut dyn Machine) -> ControlFlow<()> {
        if V::HEARS_RETURNS && !self.ledger.is_at_step(machine) {
            self.visitor.returned(&self.scene, machine);
            return ControlFlow::Continue(());
        }
        self.visit(self.ledger.step(), machine);
        let Some(&(_, next)) = self.wanted.front() else { return ControlFlow::Break(()) };
        self.ledger.run_to(next, machine);
        ControlFlow::Continue(())
    }

    /// The line of a fault may be a step that the program did not count.
    fn ended(&mut self, machine: &mut dyn Machine) {
        self.visit(self.ledger.taken(machine), machine);
    }
}

/// Passes each state on, with what has changed since the one before.
pub(super) struct States<F> {
    pub(super) previous: Option<State>,
    pub(super) receive: F,
}

impl<F: FnMut(usize, &State)> Visitor for States<F> {
    fn step(&mut self, position: usize, scene: &Scene, machine: &mut dyn Machine) {
        let mut state = scene.state(machine);
        if let Some(previous) = &self.previous {
            changes::mark(&mut state, previous);
        }
        (self.receive)(position, self.previous.insert(state));
    }
}

/// Finds the last step whose line changed some memory.
#[derive(Default)]
pub(super) struct Watch {
    ranges: Vec<Range<u32>>,
    /// What they held at the last look, with their shadow.
    content: Option<Vec<Option<Vec<u8>>>>,
    /// For each call in progress, the outermost first: its depth and its latest step.
    calls: Vec<(u32, usize)>,
    pub(super) last_change: Option<usize>,
}

impl Watch {
    pub(super) fn of(ranges: Vec<Range<u32>>) -> Self {
        Self { ranges, ..Self::default() }
    }

    /// Gives the depth.
    fn look(&mut self, scene: &Scene, machine: &mut dyn Machine) -> u32 {
        let mut memory = Memory::uncached(machine, scene.shadow_distance);
        let mut content = Vec::new();
        for range in &self.ranges {
            content.push(memory.bytes(range.start, range.len() as u32));
            content.push(memory.shadow(range.start, range.len() as u32));
        }
        if self.content.as_ref().is_some_and(|earlier| *earlier != content) {
            self.last_change = self.calls.last().map(|&(_, position)| position).or(self.last_change);
        }
        self.content = Some(content);
        scene.ledger.depth(machine)
    }
}

impl Visitor for Watch {
    const HEARS_RETURNS: bool = true;

    fn step(&mut self, position: usize, scene: &Scene, machine: &mut dyn Machine) {
        let depth = self.look(scene, machine);
        self.calls.truncate(self.calls.partition_point(|&(own, _)| own < depth));
        self.calls.push((depth, position));
    }

    /// What changes from here on is the doing of the caller's line.
    fn returned(&mut self, scene: &Scene, machine: &mut dyn Machine) {
        let depth = self.look(scene, machine);
        self.calls.truncate(self.calls.partition_point(|&(own, _)| own <= depth));
    }
}
