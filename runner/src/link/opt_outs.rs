//! How an object names its functions that get no memory checks: a custom section, with a symbol on each line.

use std::collections::HashSet;

use wasm_encoder::{CustomSection, Section};

use super::object::Object;

const SECTION: &str = "redgreen.unchecked.1";

/// `object`, with these functions named.
pub(crate) fn with_unchecked(object: &[u8], symbols: &[&str]) -> Vec<u8> {
    let mut object = object.to_vec();
    CustomSection { name: SECTION.into(), data: symbols.join("\n").into_bytes().into() }
        .append_to(&mut object);
    object
}

pub(super) fn unchecked_in(object: &Object) -> HashSet<&[u8]> {
    let sections = object.sections.iter().filter(|section| section.name == SECTION);
    sections.flat_map(|section| object.content(section).split(|&byte| byte == b'\n')).collect()
}
