//! GCC's `-fcommon`: `int count;` in several sources is one variable. Clang has no common symbols for WebAssembly,
//! so each such definition arrives as a variable full of zeroes.

use std::collections::{BTreeSet, HashMap};

use super::object::{Definition, Object};

/// The definition that the others give way to.
struct Chosen {
    /// None if it has a value, which beats any size.
    size: Option<u32>,
    object: usize,
    symbol: usize,
}

/// Makes the zeroed variables of `sources` weak, but for the largest of each name that has no other definition.
pub(super) fn merge(objects: &mut [Object], sources: &BTreeSet<String>) {
    if sources.is_empty() {
        return;
    }
    let mut chosen: HashMap<String, Chosen> = HashMap::new();
    for (index, object) in objects.iter_mut().enumerate() {
        let is_common = sources.contains(&object.source);
        for (position, symbol) in object.symbols.iter_mut().enumerate().filter(|(_, symbol)| !symbol.is_local)
        {
            let Definition::Data { segment, .. } = symbol.definition else { continue };
            let segment = &object.segments[segment];
            let mut size = None;
            if is_common && segment.name.starts_with(".bss") {
                symbol.is_weak = true;
                size = Some(segment.size());
            } else if symbol.is_weak {
                continue;
            }
            let is_better = |other: &Chosen| other.size.is_some() && (size.is_none() || size > other.size);
            if chosen.get(&symbol.name).is_none_or(is_better) {
                chosen.insert(symbol.name.clone(), Chosen { size, object: index, symbol: position });
            }
        }
    }
    for Chosen { object, symbol, .. } in chosen.into_values() {
        objects[object].symbols[symbol].is_weak = false;
    }
}
