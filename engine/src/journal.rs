//! The events of a run, on their way to the record and the host.

use crate::event::Event;
use crate::protocol::Step;
use crate::record::Record;

/// The events of a run, and the record that they add up to.
#[derive(Clone, Default)]
pub(crate) struct Journal {
    pub(crate) record: Record,
    pub(crate) unread: Vec<Event>,
    /// What listeners were last told of, which one of them may pass on to the default printer.
    heard: Option<Event>,
    /// Listeners hear of an end before it is an event, so passing it on has to wait.
    awaited: Option<Step>,
}

impl Journal {
    pub(crate) fn emit(&mut self, event: Event) {
        self.record.apply(&event);
        self.unread.push(event.clone());
        if let Some(step) = listener_step(&event) {
            self.heard = Some(event);
            if self.awaited.take() == Some(step) {
                self.forward(None);
            }
        }
    }

    /// Emits what no listener will hear of, since the guest is gone. It is printed whoever has the printer.
    pub(crate) fn emit_unheard(&mut self, event: Event) {
        self.emit(event.clone());
        if self.record.silenced {
            self.unread.push(Event::Forwarded(event.into()));
        }
    }

    /// The guest's listeners are told of `event`, which was emitted earlier.
    pub(crate) fn hear(&mut self, event: Event) {
        self.heard = Some(event);
    }

    /// Prints the event of `step`, or with none the last that was heard, though the printer is released.
    pub(crate) fn forward(&mut self, step: Option<Step>) {
        match self.heard.take_if(|heard| step.is_none() || listener_step(heard) == step) {
            Some(event) => self.unread.push(Event::Forwarded(event.into())),
            None => self.awaited = step,
        }
    }
}

/// The call to a listener in which upstream's printer prints `event`.
fn listener_step(event: &Event) -> Option<Step> {
    Some(match event {
        Event::IterationStarted(..) => Step::OnIterationStart,
        Event::EnvironmentSetUp => Step::OnEnvironmentsSetUpStart,
        Event::SuiteStarted(..) => Step::OnCaseStart,
        Event::TestDisabled(_) => Step::OnTestDisabled,
        Event::TestStarted(..) => Step::OnTestStart,
        Event::TestEnded(_) => Step::OnTestEnd,
        Event::SuiteEnded(_) => Step::OnSuiteEnd,
        Event::EnvironmentTearDown => Step::OnEnvironmentsTearDownStart,
        Event::IterationEnded(_) => Step::OnIterationEnd,
        _ => return None,
    })
}
