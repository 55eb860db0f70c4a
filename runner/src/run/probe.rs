//! A way to look into a running program without changing its run.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::rc::Rc;

use crate::sandbox::Machine;

pub(crate) type SharedProbe = Rc<RefCell<dyn Probe>>;

/// It follows a run's first instance, and no forked child.
pub(crate) trait Probe {
    /// The program has paused. After a break the run ends at once, with an error.
    fn paused(&mut self, machine: &mut dyn Machine) -> ControlFlow<()>;
    /// The program is about to give rise to events.
    fn before_events(&mut self, _: &mut dyn Machine) {}
    /// Takes a last look at the memory.
    fn ended(&mut self, machine: &mut dyn Machine);
}
