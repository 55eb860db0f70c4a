//! A process's time and chance. Time is counted and not read off a clock, so it is the same on every machine.

use sha2::{Digest, Sha256};

use super::abi::Awaited;

/// The simple instructions of unoptimised code that a laptop does in a second, with no memory checks.
const WORK_PER_SECOND: u64 = 7_000_000_000;
const WORK_PER_NANOSECOND: u64 = WORK_PER_SECOND / 1_000_000_000;

/// When a repeatable run starts, give or take its seed: noon on 1 January 2030, in seconds since the Unix epoch.
const REPEATABLE_START: u64 = 1_893_499_200;
const NANOSECONDS_PER_SECOND: u64 = 1_000_000_000;

/// What takes the place of the host's clock and randomness, so that a run can be repeated exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Repeatable {
    /// Chooses the random bytes, and the time at the start.
    pub seed: u32,
    /// Whether the program's clock moves on with its work. If not, it takes one step each time that it is
    /// read, and so tells nothing of the code that ran.
    pub shows_work: bool,
}

fn work_in(seconds: f64) -> u64 {
    (seconds * WORK_PER_SECOND as f64) as u64
}

/// Work moves it on, and so does a sleep, which takes no real time. Both are kept in units of work.
#[derive(Clone, Copy)]
pub(crate) struct Clock {
    /// In nanoseconds since the Unix epoch.
    pub(super) start: u64,
    worked: u64,
    slept: u64,
    /// Of those two together.
    budget: u64,
    /// When the host gives up on the process, in its milliseconds since the Unix epoch.
    pub(crate) backstop: f64,
    repeatable: Option<Repeatable>,
    /// How often the program has read the time, and how many random blocks it has had.
    readings: u64,
    draws: u64,
}

impl Clock {
    /// One with no limits, which starts at these milliseconds since the Unix epoch.
    pub(crate) fn starting_at(milliseconds: f64) -> Self {
        let start = (milliseconds as u64).saturating_mul(1_000_000);
        Self {
            start,
            worked: 0,
            slept: 0,
            budget: u64::MAX,
            backstop: f64::INFINITY,
            repeatable: None,
            readings: 0,
            draws: 0,
        }
    }

    pub(crate) fn repeating(repeatable: Repeatable) -> Self {
        let offset = u64::from(repeatable.seed % 30_000) * (NANOSECONDS_PER_SECOND + 1_234_567);
        let start = REPEATABLE_START * NANOSECONDS_PER_SECOND + offset;
        Self { start, repeatable: Some(repeatable), ..Self::starting_at(0.0) }
    }

    /// The time, as the program asks for it.
    pub(super) fn read(&mut self) -> u64 {
        self.readings += 1;
        self.nanoseconds()
    }

    /// Fills `bytes` from the seed. Returns false if there is none.
    pub(super) fn draw(&mut self, bytes: &mut [u8]) -> bool {
        let Some(Repeatable { seed, .. }) = self.repeatable else { return false };
        for chunk in bytes.chunks_mut(Sha256::output_size()) {
            self.draws += 1;
            let block = Sha256::new().chain_update(seed.to_le_bytes()).chain_update(self.draws.to_le_bytes());
            chunk.copy_from_slice(&block.finalize()[..chunk.len()]);
        }
        true
    }

    /// Whether the program has read the time or its seed's random bytes.
    pub(crate) fn was_consulted(&self) -> bool {
        self.readings + self.draws > 0
    }

    fn elapsed(&self) -> u64 {
        self.worked.saturating_add(self.slept)
    }

    /// Of work and sleep, whatever the program is shown.
    pub(crate) fn seconds_elapsed(&self) -> f64 {
        self.elapsed() as f64 / WORK_PER_SECOND as f64
    }

    /// The seconds that the program has slept.
    pub(crate) fn seconds_slept(&self) -> f64 {
        self.slept as f64 / WORK_PER_SECOND as f64
    }

    pub(super) fn nanoseconds(&self) -> u64 {
        let passed = match self.repeatable {
            Some(Repeatable { seed, shows_work: false }) => {
                let step = 1000 + u64::from(seed % 1000);
                self.slept / WORK_PER_NANOSECOND + self.readings * step
            }
            _ => self.elapsed() / WORK_PER_NANOSECOND,
        };
        self.start.saturating_add(passed)
    }

    pub(crate) fn milliseconds(&self) -> f64 {
        self.nanoseconds() as f64 / 1e6
    }

    pub(crate) fn charge(&mut self, work: u64) {
        self.worked = self.worked.saturating_add(work);
    }

    pub(crate) fn microseconds_worked(&self) -> u64 {
        self.worked / (1000 * WORK_PER_NANOSECOND)
    }

    pub(crate) fn has_worked_for(&self, seconds: f64) -> bool {
        self.worked > work_in(seconds)
    }

    /// Gives the process `seconds` from now on.
    pub(crate) fn allow(&mut self, seconds: f64) {
        self.budget = self.elapsed().saturating_add(work_in(seconds));
    }

    pub(super) fn is_spent(&self) -> bool {
        self.elapsed() > self.budget
    }

    /// The nanoseconds until `awaited`. Files are always ready.
    pub(super) fn wait_for(&self, awaited: Awaited) -> u64 {
        match awaited {
            Awaited::Duration { nanoseconds } => nanoseconds,
            Awaited::Instant { nanoseconds } => nanoseconds.saturating_sub(self.nanoseconds()),
            Awaited::File => 0,
        }
    }

    /// A sleep ends just past the budget at the latest.
    pub(super) fn sleep(&mut self, nanoseconds: u64) {
        let left = self.budget.saturating_sub(self.elapsed()).saturating_add(1);
        self.slept = self.slept.saturating_add(nanoseconds.saturating_mul(WORK_PER_NANOSECOND).min(left));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeatable_clock_can_hide_the_work() {
        let seen = |seed, work| {
            let mut clock = Clock::repeating(Repeatable { seed, shows_work: false });
            let mut bytes = [0; 40];
            clock.charge(work);
            assert!(!clock.was_consulted() && clock.draw(&mut bytes) && clock.was_consulted());
            (clock.read(), bytes)
        };
        assert_eq!(seen(1, 0), seen(1, WORK_PER_SECOND));
        assert!(seen(1, 0).0 != seen(2, 0).0 && seen(1, 0).1 != seen(2, 0).1);
    }

    #[test]
    fn work_and_sleep_share_a_budget_that_each_test_gets_anew() {
        let mut clock = Clock::starting_at(1000.0);
        clock.allow(2.0);
        clock.charge(WORK_PER_SECOND);
        clock.sleep(1_000_000_000);
        assert_eq!((clock.milliseconds(), clock.is_spent()), (3000.0, false));
        clock.sleep(u64::MAX);
        assert_eq!((clock.milliseconds(), clock.is_spent()), (3000.0, true));
        clock.allow(2.0);
        assert!(!clock.is_spent() && !clock.has_worked_for(1.0));
    }
}
