//! Counts the time that a program waits for memory, by a model of a processor's caches that is the same everywhere.
//!
//! A jump to a far part of a large table takes as long as hundreds of simple instructions. The model sees only the
//! latest entries of the program's log of pages, and takes them for a sample of all since the last look.

use crate::instrument::{PAGE_LOG_ENTRIES, PAGE_LOG_WORD};
use crate::sandbox::Machine;

/// For each cache, how many pages of 4 KiB it holds, and the work that a page which it lacks counts as.
const CACHES: [(usize, u64); 2] = [(512, 150), (1024, 450)];
/// A processor fetches ahead of even strides, as down a matrix's column. Such a miss counts as this share of one.
const STRIDE_DIVISOR: u64 = 8;
/// A stride is noticed in a loop that logs up to so many pages in a round.
const LONGEST_ROUND: usize = 12;
/// So much work in a sample is free: code that goes through a few arrays in order has a miss in each.
const FREE_WORK: u64 = 3000;

/// The pages that each cache holds. A page has one place in it.
pub(super) struct MemoryWaits {
    log: u32,
    caches: [Vec<u32>; 2],
}

impl MemoryWaits {
    /// `log` is the address of the program's log.
    pub(super) fn new(log: u32) -> Self {
        Self { log, caches: CACHES.map(|(pages, _)| vec![0; pages]) }
    }

    pub(super) fn log(&self) -> u32 {
        self.log
    }

    /// The work that the accesses since the last look count as. The log is left until it is full.
    pub(super) fn take_work(&mut self, machine: &mut dyn Machine) -> u64 {
        let Some(bytes) = machine.read(self.log, (1 + PAGE_LOG_ENTRIES) * PAGE_LOG_WORD) else { return 0 };
        let Some((count, pages)) = bytes.as_chunks().0.split_first() else { return 0 };
        let accesses = u32::from_le_bytes(*count) / PAGE_LOG_WORD;
        if accesses < PAGE_LOG_ENTRIES {
            return 0;
        }
        machine.write(self.log, &0_u32.to_le_bytes());
        let pages: Vec<u32> = pages.iter().copied().map(u32::from_le_bytes).collect();
        self.work_of_sample(&pages) * u64::from(accesses) / u64::from(PAGE_LOG_ENTRIES)
    }

    fn work_of_sample(&mut self, pages: &[u32]) -> u64 {
        let mut work = 0;
        for (position, &page) in pages.iter().enumerate() {
            let mut cost = 0;
            for (cache, (size, miss_cost)) in self.caches.iter_mut().zip(CACHES) {
                if std::mem::replace(&mut cache[page as usize % size], page) != page {
                    cost += miss_cost;
                }
            }
            work += if cost > 0 && is_in_stride(pages, position) { cost / STRIDE_DIVISOR } else { cost };
        }
        work.saturating_sub(FREE_WORK)
    }
}

/// Whether a page of the ring lies halfway between those of the rounds before and after, for some length of round.
fn is_in_stride(pages: &[u32], position: usize) -> bool {
    let page = |position: usize| i64::from(pages[position % pages.len()]);
    (1..=LONGEST_ROUND).any(|round| {
        let (before, after) = (page(position + pages.len() - round), page(position + round));
        (before + after - 2 * page(position)).abs() <= 1
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The work for each access once the caches are warm, where `page` gives that of the access with each number.
    fn work_for_each(page: impl Fn(u32) -> u32) -> u64 {
        let mut waits = MemoryWaits::new(0);
        let mut work = 0;
        for first in (0..100).map(|sample| sample * 10_007) {
            let numbers = first..first + PAGE_LOG_ENTRIES;
            work = waits.work_of_sample(&Vec::from_iter(numbers.map(&page)));
        }
        work / u64::from(PAGE_LOG_ENTRIES)
    }

    fn scattered(number: u32, pages: u32) -> u32 {
        5000 + (number.wrapping_mul(number).wrapping_mul(2_654_435_761) >> 12) % pages
    }

    #[test]
    fn small_tables_and_walks_in_order_are_free() {
        assert_eq!(work_for_each(|number| scattered(number, 200)), 0);
        assert_eq!(work_for_each(|number| number % 3 * 30_011 + number / 1024), 0);
    }

    #[test]
    fn jumps_cost_more_in_a_larger_table() {
        let [medium, large] = [1000, 16_000].map(|pages| work_for_each(|number| scattered(number, pages)));
        assert!((30..=150).contains(&medium) && (400..=600).contains(&large), "{medium} and {large}");
    }

    #[test]
    fn a_walk_down_a_column_costs_a_share_of_that() {
        let work = work_for_each(|number| if number % 2 == 0 { 7 } else { 9000 + number * 5 / 4 });
        assert!((10..=50).contains(&work), "{work}");
    }
}
