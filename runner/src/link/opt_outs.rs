//! The user's functions that get fewer memory checks than others. An object names those that get none in a custom
//! section, with a symbol on each line.

use std::collections::HashSet;

use wasm_encoder::{CustomSection, Section};

use super::lines::Lines;
use super::object::Object;
use crate::files::paths::split_path;

const SECTION: &str = "redgreen.unchecked.1";

/// Test frameworks that pass unset values which nothing then reads. They are checked as a library's templates are.
const LAX_FRAMEWORKS: [&str; 2] = ["acutest.h", "utest.h"];

pub(super) fn is_of_lax_framework(lines: &Lines, function: usize) -> bool {
    lines.locate(function, 0).is_some_and(|start| LAX_FRAMEWORKS.contains(&split_path(&start.file).1))
}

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
