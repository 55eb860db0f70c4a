//! Blanks the string literals that nothing uses any more, so that they take no room in a download.

use anyhow::{Context, Result};
use wasmparser::{BinaryReader, FunctionBody, Operator};

use super::landmarks::LITERALS;
use super::parts::Parts;

/// An optimised loop may hold an address just before the text that it reads.
const MARGIN: usize = 4;

pub(super) fn blank_unused(parts: &mut Parts<'_>) -> Result<()> {
    let is_mentioned = mentioned(parts)?;
    let segment = parts.segments.iter_mut().find(|segment| segment.address as usize == LITERALS.start);
    let literals =
        segment.and_then(|segment| segment.bytes.get_mut(..LITERALS.len())).context("no literals")?;
    let mut start = LITERALS.start;
    for text in literals.split_inclusive_mut(|&byte| byte == 0) {
        let end = start + text.len();
        if !is_mentioned[start - MARGIN..end].contains(&true) {
            text.fill(0);
        }
        start = end;
    }
    Ok(())
}

/// For each address up to the literals' end, whether any number in the code or the other data could be that address.
fn mentioned(parts: &Parts<'_>) -> Result<Vec<bool>> {
    let mut is_mentioned = vec![false; LITERALS.end];
    let mut note = |number: u32| _ = is_mentioned.get_mut(number as usize).map(|mark| *mark = true);
    for body in &parts.bodies {
        let mut operators = FunctionBody::new(BinaryReader::new(body, 0)).get_operators_reader()?;
        while !operators.eof() {
            match operators.read_with_offset()? {
                (Operator::I32Const { value }, _) => note(value.cast_unsigned()),
                (Operator::I64Const { value }, _) => {
                    [value as u32, (value >> 32) as u32].into_iter().for_each(&mut note)
                }
                (_, start) => offset_of_access(&body[start..]).into_iter().for_each(&mut note),
            }
        }
    }
    for segment in &parts.segments {
        let start = LITERALS.end.max(segment.address as usize).next_multiple_of(4) - segment.address as usize;
        segment.bytes[start..].as_chunks().0.iter().for_each(|&word| note(u32::from_le_bytes(word)));
    }
    Ok(is_mentioned)
}

/// A load or a store is its opcode, a byte for its alignment, and its offset.
fn offset_of_access(code: &[u8]) -> Option<u32> {
    const LOADS_AND_STORES: std::ops::RangeInclusive<u8> = 0x28..=0x3e;
    let [opcode, _, offset @ ..] = code else { return None };
    LOADS_AND_STORES.contains(opcode).then(|| BinaryReader::new(offset, 0).read_var_u32().ok())?
}
