//! Finds Clang's checks that a `bool` or an enum is in its range.
//!
//! Each is a load, a comparison, a branch and a call of the handler. The comparison is no use of the value, so an unset
//! one may still be copied. And Clang does not tell the handler what was read, which a message names.

use std::collections::BTreeMap;

use wasmparser::Operator;

use super::access::Access;
use super::context::{CalleeRole, Context, Scrutiny};
use super::steps::Step;

/// By the indices of its steps.
struct RangeCheck {
    read: usize,
    branch: usize,
}

#[derive(Default)]
pub(super) struct RangeChecks {
    /// In order.
    checks: Vec<RangeCheck>,
    /// The calls of the handler that are to report, each with its load if that is known.
    reports: BTreeMap<usize, Option<Access>>,
}

impl RangeCheck {
    fn ending_at(report: usize, steps: &[Step<'_>]) -> Option<Self> {
        let branch =
            steps[..report].iter().rposition(|step| matches!(step.operator, Operator::BrIf { .. }))?;
        let read =
            steps[..branch].iter().rposition(|step| step.access.is_some_and(|access| !access.is_store))?;
        let is_straight = steps[read..report].iter().all(|step| step.operator != Operator::End);
        is_straight.then_some(Self { read, branch })
    }
}

impl RangeChecks {
    pub(super) fn of(steps: &[Step<'_>], scrutiny: Scrutiny, context: &Context<'_>) -> Self {
        let mut found = Self::default();
        let is_report = |&index: &usize| steps[index].callee_role(context) == Some(CalleeRole::RangeHandler);
        for report in (0..steps.len()).filter(is_report) {
            match scrutiny {
                Scrutiny::User | Scrutiny::Template => {
                    let Some(check) = RangeCheck::ending_at(report, steps) else { continue };
                    found.reports.insert(report, steps[check.read].access);
                    found.checks.push(check);
                }
                // Optimised code has no fixed shape. This kind has already stopped for a value that is unset.
                Scrutiny::Reader => _ = found.reports.insert(report, None),
                Scrutiny::Optimised | Scrutiny::Exempt | Scrutiny::Allocator => {}
            }
        }
        found
    }

    pub(super) fn comparing_steps(&self) -> impl Iterator<Item = usize> {
        self.checks.iter().flat_map(|check| check.read + 1..check.branch)
    }

    /// The steps that give the handlers their values.
    pub(super) fn reported_values(&self, steps: &[Step<'_>]) -> impl Iterator<Item = usize> {
        self.reports.keys().filter_map(|&report| steps[report].operand(1))
    }

    pub(super) fn is_read(&self, step: usize) -> bool {
        self.checks.binary_search_by_key(&step, |check| check.read).is_ok()
    }

    pub(super) fn is_report(&self, step: usize) -> bool {
        self.reports.contains_key(&step)
    }

    pub(super) fn read_for(&self, report: usize) -> Option<Access> {
        *self.reports.get(&report)?
    }
}
