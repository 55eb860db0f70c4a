//! Rewrites one function: each kind of addition takes its turn before each instruction.

use wasmparser::Operator;

use super::access::at;
use super::compact::reshape;
use super::context::{CalleeRole, Context, Helper, Scrutiny, Subject};
use super::flow::Flow;
use super::frame::Frame;
use super::lifetimes::{Notices, Notifier};
use super::locality;
use super::memory::{MemoryChecks, Scratch, note_site};
use super::rewriter::{Rewriter, Rewritten};
use super::routines::Routines;
use super::shape::Compaction;
use super::steps::{Step, decode, in_loops};
use super::stops::{Stepping, Stopper};
use super::survey::exempt_class_checks;
use super::work::{self, BULK_SHIFT, Costs, THROW_COST};
use crate::wasm::{Unreadable, ValueType};

pub(crate) fn instrument(
    subject: &Subject<'_>,
    context: &Context<'_>,
    notices: &Notices,
    stepping: Option<Stepping<'_>>,
    compaction: Option<Compaction<'_>>,
) -> Result<Rewritten, Unreadable> {
    let mut steps = decode(subject, context)?;
    if subject.sites.is_some() {
        exempt_class_checks(&mut steps);
    }
    let runs_once = compaction.as_ref().is_some_and(|compaction| compaction.runs_once);
    let mut routines = compaction.and_then(|compaction| compaction.routines_for(&steps));
    let rewritten = add_code(steps, subject, context, notices, stepping, routines.as_deref_mut(), runs_once)?;
    let Some(routines) = routines else { return Ok(rewritten) };
    let watched = stepping.map_or(&[][..], |stepping| &stepping.stops.saved);
    Ok(reshape(&rewritten, subject.signature, watched, context, routines).unwrap_or(rewritten))
}

fn add_code(
    steps: Vec<Step<'_>>,
    subject: &Subject<'_>,
    context: &Context<'_>,
    notices: &Notices,
    stepping: Option<Stepping<'_>>,
    routines: Option<&mut Routines>,
    runs_once: bool,
) -> Result<Rewritten, Unreadable> {
    let parameters = subject.signature.parameters.len();
    let mut rewriter = Rewriter::new(subject.body, parameters)?;
    let mut memory_checks = context.checks.map(|checks| {
        let mut frame = Frame::of(&steps, parameters, rewriter.original_locals as usize);
        // Whoever steps through it reads from the shadow which variables are unset.
        frame.is_closed &= stepping.is_none();
        let flow = Flow::of(&steps, &frame, subject, context, stepping.is_some());
        MemoryChecks::new(&steps, subject, checks, frame, flow, routines)
    });
    let mut notifier = context
        .checks
        .map(|checks| Notifier::enter(notices, checks.shadow_variable, steps[0].offset, &mut rewriter));
    let mut bookkeeping = Bookkeeping::enter(&steps, subject, context, &mut rewriter);
    if runs_once {
        bookkeeping.count_closely_in_loops_only();
    }
    if let Some(checks) = &mut memory_checks {
        checks.enter(&mut rewriter);
    }
    let mut stopper =
        stepping.map(|stepping| Stopper::enter(&steps, subject, stepping, &mut rewriter)).transpose()?;
    for (index, step) in steps.iter().enumerate() {
        bookkeeping.after_previous(index, &mut rewriter);
        if let Some(stopper) = &mut stopper {
            stopper.before(index, &mut rewriter);
        }
        if let Some(checks) = &mut memory_checks {
            checks.before(index, &mut rewriter);
        }
        bookkeeping.before(index, &mut rewriter);
        if let Some(notifier) = &mut notifier {
            notifier.before(step, index + 1 == steps.len(), &mut rewriter);
        }
        if let Some(stopper) = &stopper {
            let shadow = memory_checks.as_ref().and_then(|checks| checks.shadow_of(step, 0));
            stopper.at_last(index, shadow, &mut rewriter);
        }
    }
    Ok(rewriter.finish())
}

/// Counts the work, notes the sites of calls, and gives back what the function took for its variables.
struct Bookkeeping<'a> {
    steps: &'a [Step<'a>],
    subject: &'a Subject<'a>,
    context: &'a Context<'a>,
    costs: Costs,
    /// For each step, whether its page is logged.
    logged: Vec<bool>,
    scratch: Scratch,
    /// A library that calls the user's code goes on for its own caller, whose site is put back on return.
    callers_site: Option<u32>,
    /// The local with the place that the runtime gave for the variables.
    variables: Option<u32>,
}

impl<'a> Bookkeeping<'a> {
    fn enter(
        steps: &'a [Step<'a>],
        subject: &'a Subject<'a>,
        context: &'a Context<'a>,
        rewriter: &mut Rewriter<'_>,
    ) -> Self {
        let calls = |wanted| steps.iter().any(|step| step.callee_role(context) == Some(wanted));
        let costs = work::costs(steps, subject.scrutiny, context);
        let logged = locality::logged_steps(steps, subject.scrutiny, context);
        // Templates do not recurse for long without a loop or a call to the user's code, where the fuel is
        // looked at. The runtime has fuel of its own, which nothing else looks at.
        let settles = match subject.scrutiny {
            Scrutiny::User => calls(CalleeRole::Ordinary),
            scrutiny => scrutiny != Scrutiny::Template,
        };
        let changes_site = calls(CalleeRole::Ordinary) || context.checks.is_some();
        let callers_site = subject.sites.filter(|_| changes_site).map(|_| rewriter.add_local(ValueType::I32));
        let variables = calls(CalleeRole::FrameSource).then(|| rewriter.add_local(ValueType::I32));
        rewriter.insert(steps[0].offset, |code| {
            work::charge(code, costs.entry, context);
            if settles {
                work::settle(code, context, |_| {});
            }
            if let (Some(sites), Some(local)) = (subject.sites, callers_site) {
                code.i32_const(0).i32_load(at(sites.variable)).local_set(local);
            }
        });
        Self { steps, subject, context, costs, logged, scratch: Scratch::default(), callers_site, variables }
    }

    /// What runs once is not worth more code than its entry's charge.
    fn count_closely_in_loops_only(&mut self) {
        let in_loops = in_loops(self.steps);
        self.costs.surcharges.retain(|&step, _| in_loops[step]);
        for (is_logged, is_in_loop) in self.logged.iter_mut().zip(in_loops) {
            *is_logged &= is_in_loop;
        }
    }

    fn after_previous(&self, index: usize, rewriter: &mut Rewriter<'_>) {
        let Some(previous) = index.checked_sub(1) else { return };
        let offset = self.steps[index].offset;
        if let Operator::Loop { .. } = self.steps[previous].operator {
            rewriter.insert(offset, |code| {
                work::charge(code, self.costs.loops[previous], self.context);
                work::settle(code, self.context, |code| {
                    if self.callers_site.is_some() {
                        note_site(code, self.subject, offset);
                    }
                });
            });
        } else if let Some(variables) = self.variables
            && self.steps[previous].callee_role(self.context) == Some(CalleeRole::FrameSource)
        {
            rewriter.insert(offset, |code| {
                code.local_tee(variables);
            });
        }
    }

    fn before(&mut self, index: usize, rewriter: &mut Rewriter<'_>) {
        let step = &self.steps[index];
        let context = self.context;
        if let Some(&cost) = self.costs.surcharges.get(&index) {
            if let Operator::BrIf { .. } = step.operator {
                let condition = self.scratch.local(rewriter, ValueType::I32, 0);
                rewriter.insert(step.offset, |code| work::charge_if(code, cost, condition, context));
            } else {
                rewriter.insert(step.offset, |code| work::charge(code, cost, context));
            }
        }
        if self.logged[index] {
            self.log_page(step, rewriter);
        }
        if step.callee_role(context) == Some(CalleeRole::Ordinary) {
            rewriter.insert(step.offset, |code| {
                note_site(code, self.subject, step.offset);
                if let (Operator::CallIndirect { .. }, Some(check)) = (&step.operator, context.callee_check) {
                    code.call(check);
                }
            });
        } else if step.operator == Operator::Return || index + 1 == self.steps.len() {
            self.leave(step, rewriter);
        } else if let Operator::Throw { .. } | Operator::ThrowRef = step.operator {
            rewriter.insert(step.offset, |code| work::charge(code, THROW_COST, context));
        } else if let Operator::MemoryCopy { .. } | Operator::MemoryFill { .. } = step.operator {
            let length = self.scratch.local(rewriter, ValueType::I32, 0);
            rewriter.insert(step.offset, |code| {
                code.local_tee(length)
                    .global_get(context.fuel)
                    .local_get(length)
                    .i32_const(BULK_SHIFT)
                    .i32_shr_u();
                code.i32_sub().global_set(context.fuel);
            });
        }
    }

    fn log_page(&mut self, step: &Step<'_>, rewriter: &mut Rewriter<'_>) {
        let Some(access) = step.access else { return };
        let [address, count] = [0, 1].map(|number| self.scratch.local(rewriter, ValueType::I32, number));
        let value =
            if access.is_store { Some(self.scratch.local(rewriter, access.value_type, 2)) } else { None };
        rewriter.insert(step.offset, |code| {
            if let Some(value) = value {
                code.local_set(value);
            }
            locality::log_page(code, self.context.page_log, address, count);
            if let Some(value) = value {
                code.local_get(value);
            }
        });
    }

    /// Clang's own code gives the variables back on every path of an exception too, even one that is
    /// caught in the same function. So the runtime ignores that, and hears of a real return from here.
    fn leave(&self, step: &Step<'_>, rewriter: &mut Rewriter<'_>) {
        rewriter.insert(step.offset, |code| {
            if let (Some(variables), Some(checks)) = (self.variables, self.context.checks) {
                note_site(code, self.subject, step.offset);
                code.local_get(variables).call((checks.helper)(Helper::Leave));
            }
            if let (Some(sites), Some(local)) = (self.subject.sites, self.callers_site) {
                code.i32_const(0).local_get(local).i32_store(at(sites.variable));
            }
        });
    }
}
