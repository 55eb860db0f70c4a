//! Who has taken how much of what the tests of a run share.

use std::collections::BTreeMap;

use redgreen_engine::{Record, Scope};

use crate::limits::MIB;

/// Something that has one limit for several tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Resource {
    /// In bytes of live blocks.
    Heap,
    /// How far the heap has grown, in bytes. A few live blocks can leave all of that in pieces.
    HeapExtent,
    /// In bytes.
    FileSpace,
    OpenFiles,
    /// In bytes.
    EngineMemory,
    /// In microseconds of work.
    Time,
    /// In bytes.
    Output,
}

impl Resource {
    /// Less than this, left by all earlier tests together, explains no shortage.
    fn notable(self) -> i64 {
        match self {
            Self::Heap | Self::FileSpace | Self::EngineMemory => MIB as i64,
            Self::HeapExtent => 32 * MIB as i64,
            Self::OpenFiles | Self::Time | Self::Output => 1,
        }
    }
}

/// What one test, or one suite's set-up and tear-down, has taken and not given back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Share {
    pub(super) resource: Resource,
    pub(super) owner: Scope,
    pub(super) amount: i64,
}

impl Share {
    /// A clause such as "Order.A left 150 MiB of the heap in use". With no `record`, it names nobody.
    pub(super) fn describe(self, record: Option<&Record>) -> String {
        let owner = match (self.owner, record) {
            (Scope::Test(test), Some(record)) => record.full_name(test),
            (Scope::Suite(suite), Some(record)) => format!("the suite {}", record.plan.suites[suite].name),
            _ => "an earlier test".into(),
        };
        let size = match self.amount as usize {
            bytes @ ..MIB => format!("{} KiB", bytes.div_ceil(1024)),
            bytes => format!("{} MiB", (bytes + MIB / 2) / MIB),
        };
        match self.resource {
            Resource::Heap => format!("{owner} left {size} of the heap in use"),
            Resource::HeapExtent => {
                format!("{owner} used {size} of the heap, and may have left it in pieces")
            }
            Resource::FileSpace => format!("{owner} left {size} in files"),
            Resource::OpenFiles => format!("{owner} left {} of its files open", self.amount),
            Resource::EngineMemory => format!("{owner} left {size} of traces and expectations"),
            Resource::Time => format!("{owner} took the most, {:.2} s", self.amount as f64 / 1e6),
            Resource::Output => format!("{owner} printed the most, {size}"),
        }
    }
}

#[derive(Default)]
struct Account {
    /// What is in use now, and what was when the current stage started.
    latest: i64,
    settled: i64,
    taken: BTreeMap<Scope, i64>,
}

/// What is taken in a stage is put down to its owner when the next one starts.
pub(super) struct Shares {
    owner: Scope,
    accounts: BTreeMap<Resource, Account>,
}

impl Shares {
    pub(super) fn new() -> Self {
        Self { owner: Scope::Run, accounts: BTreeMap::new() }
    }

    /// Hears how much is in use in all.
    pub(super) fn note(&mut self, resource: Resource, total: u64) {
        self.accounts.entry(resource).or_default().latest = total.cast_signed();
    }

    pub(super) fn start_stage(&mut self, owner: Scope) {
        for account in self.accounts.values_mut().filter(|account| account.latest != account.settled) {
            *account.taken.entry(self.owner).or_default() += account.latest - account.settled;
            account.settled = account.latest;
        }
        self.owner = owner;
    }

    /// A fresh instance has given all of it back.
    pub(super) fn forget(&mut self, resource: Resource) {
        self.accounts.remove(&resource);
    }

    /// The largest share, and the earliest of equal ones, if all of them together are notable. What was taken
    /// outside every suite does not count, nor does that of `own_suite`: a fresh instance would take both again.
    pub(super) fn largest(&self, resource: Resource, own_suite: Option<usize>) -> Option<Share> {
        let taken = self.accounts.get(&resource)?.taken.iter();
        let others =
            taken.filter(|&(&owner, _)| owner != Scope::Run && Some(owner) != own_suite.map(Scope::Suite));
        if others.clone().map(|(_, amount)| amount).sum::<i64>() < resource.notable() {
            return None;
        }
        let (&owner, &amount) = others.rev().max_by_key(|&(_, amount)| amount)?;
        Some(Share { resource, owner, amount })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each stage ends with so many MiB of the heap in use.
    fn after(stages: &[(Scope, usize)]) -> Shares {
        let mut shares = Shares::new();
        for &(owner, total) in stages {
            shares.start_stage(owner);
            shares.note(Resource::Heap, (total * MIB) as u64);
        }
        shares
    }

    #[test]
    fn the_largest_share_is_that_of_an_earlier_test() {
        let shares =
            after(&[(Scope::Run, 90), (Scope::Test(0), 95), (Scope::Test(1), 115), (Scope::Test(2), 250)]);
        let share = shares.largest(Resource::Heap, None).unwrap();
        assert_eq!(share.owner, Scope::Test(1));
        assert_eq!(share.describe(None), "an earlier test left 20 MiB of the heap in use");
    }

    #[test]
    fn what_is_given_back_or_belongs_to_the_suite_blames_nobody() {
        let shares = after(&[
            (Scope::Suite(0), 90),
            (Scope::Test(0), 190),
            (Scope::Test(1), 90),
            (Scope::Test(2), 250),
        ]);
        assert_eq!(shares.largest(Resource::Heap, Some(0)), None);
        assert!(shares.largest(Resource::Heap, Some(1)).is_some());
    }
}
