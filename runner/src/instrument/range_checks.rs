//! Finds Clang's checks that a `bool` or an enum is in its range.
//!
//! Each is a load, a comparison, a branch and a call of the handler. The comparison is no use of the value, so an unset
//! one may still be copied. And Clang does not tell the handler what was read, which a message names.

use std::ops::Range;

use wasmparser::Operator;

use super::access::Access;
use super::context::{CalleeRole, Context};
use super::steps::Step;

/// By the indices of its steps.
struct RangeCheck {
    read: usize,
    access: Access,
    branch: usize,
    report: usize,
}

/// In order.
pub(super) struct RangeChecks(Vec<RangeCheck>);

impl RangeCheck {
    fn ending_at(report: usize, steps: &[Step<'_>]) -> Option<Self> {
        let branch =
            steps[..report].iter().rposition(|step| matches!(step.operator, Operator::BrIf { .. }))?;
        let read =
            steps[..branch].iter().rposition(|step| step.access.is_some_and(|access| !access.is_store))?;
        let is_straight = steps[read..report].iter().all(|step| step.operator != Operator::End);
        is_straight.then_some(Self { read, access: steps[read].access?, branch, report })
    }

    fn comparison(&self) -> Range<usize> {
        self.read + 1..self.branch
    }
}

impl RangeChecks {
    pub(super) fn of(steps: &[Step<'_>], context: &Context<'_>) -> Self {
        let is_report = |&index: &usize| steps[index].callee_role(context) == Some(CalleeRole::RangeHandler);
        Self(
            (0..steps.len())
                .filter(is_report)
                .filter_map(|report| RangeCheck::ending_at(report, steps))
                .collect(),
        )
    }

    pub(super) fn comparing_steps(&self) -> impl Iterator<Item = usize> {
        self.0.iter().flat_map(RangeCheck::comparison)
    }

    /// The steps that give the handlers their values.
    pub(super) fn reported_values(&self, steps: &[Step<'_>]) -> impl Iterator<Item = usize> {
        self.0.iter().filter_map(|check| steps[check.report].operand(1))
    }

    pub(super) fn is_read(&self, step: usize) -> bool {
        self.0.binary_search_by_key(&step, |check| check.read).is_ok()
    }

    /// The load whose value the step reports, if it reports one.
    pub(super) fn reported_at(&self, step: usize) -> Option<Access> {
        let found = self.0.binary_search_by_key(&step, |check| check.report).ok()?;
        Some(self.0[found].access)
    }
}
