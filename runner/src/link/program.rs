//! A linked program.

use std::ops::Range;
use std::sync::Arc;

use redgreen_engine::Location;

use super::main_test::MainTest;
use super::source_map::SourceMap;
use crate::limits::MIB;
use crate::sandbox::{Footprint, Layout};
use crate::wasm::PAGE;

/// Just under half of the address space, which keeps every pointer positive and leaves room for a shadow.
const MAX_PAGES: u32 = (1 << 15) - 1;
/// What the memory checks take from the heap: a fixed amount, and a share for redzones. It is added to
/// the limit, so that what fits without the checks fits with them.
const CHECKS_OVERHEAD: usize = 16 * MIB;
const REDZONE_SHARE: usize = 16;

/// A linked program.
#[derive(Default)]
pub struct Program {
    /// Its WebAssembly module.
    pub module: Vec<u8>,
    /// The slots of the runtime's table whose functions it imports, in order, after `tick`.
    pub imports: Vec<u32>,
    /// For each symbol of each object, its address if it is live data of the program's own.
    pub(crate) addresses: Vec<Vec<Option<u32>>>,
    pub(crate) map: Arc<SourceMap>,
    pub(super) site_variable: u32,
    /// The address of the log of the pages that it touches.
    pub(crate) page_log: u32,
    /// If its `main` is its one test.
    pub(crate) main_test: Option<MainTest>,
}

impl Program {
    /// Whether it has the memory checks, and so needs the runtime that has them.
    pub fn has_checks(&self) -> bool {
        self.map.data.marks_address.is_some()
    }

    /// The sources of the objects that it was linked from.
    pub fn sources(&self) -> impl Iterator<Item = &str> {
        self.map.objects.iter().map(|object| object.source.as_str())
    }

    /// The functions and variables that the user's own lines refer to, by their full names in C++.
    pub fn references(&self) -> Vec<(Location, String)> {
        self.map.references()
    }

    /// With the checks on, the memory starts with room for the whole heap. The system provides only the
    /// pages that are touched.
    pub(crate) fn footprint(&self, heap: usize) -> Footprint {
        let heap = if self.has_checks() { heap + heap / REDZONE_SHARE + CHECKS_OVERHEAD } else { heap };
        let pages = self.map.data.end.div_ceil(PAGE);
        let max_pages = (pages + (heap / PAGE as usize) as u32).min(MAX_PAGES).max(pages);
        let table = self.map.first_slot + self.map.table.len() as u32;
        let site_variable = self.site_variable;
        if !self.has_checks() {
            return Footprint {
                layout: Layout { pages, max_pages, table },
                shadow_distance: None,
                site_variable,
            };
        }
        let layout = Layout { pages: max_pages + pages, max_pages: 2 * max_pages, table };
        Footprint { layout, shadow_distance: Some(max_pages * PAGE), site_variable }
    }

    /// Zero unless it was linked with [stops](super::LinkOptions::stops).
    pub(crate) fn ledger(&self) -> u32 {
        self.map.data.ledger.unwrap_or(0)
    }

    /// That of the symbol with this index in the object of `source`.
    pub(crate) fn address_of(&self, source: &str, symbol: u32) -> Option<u32> {
        *self.addresses[self.sources().position(|own| own == source)?].get(symbol as usize)?
    }

    pub(crate) fn counter_range(&self) -> Range<u32> {
        self.map.data.counters.clone()
    }
}
