//! Refuses a program that is too large. An engine would do so late, in its own terms, or by running out of memory.

use wasmparser::{BinaryReader, FunctionBody};

use super::error::{Excess, LinkError, Reference};
use super::lines::Lines;
use super::object::Object;
use super::resolve::Resolution;
use super::target::ChunkId;
use crate::limits;
use crate::wasm::Unreadable;

/// All that can be told before any code is rewritten.
pub(super) fn check_program(
    objects: &[Object],
    lines: &[Lines],
    resolution: &Resolution,
) -> Result<(), LinkError> {
    let live = &resolution.live;
    let segments = || live.segments.iter().map(|id| (id, &objects[id.object].segments[id.index]));
    let bytes: u64 = segments().map(|(_, segment)| u64::from(segment.size())).sum();
    if bytes > limits::STATIC_DATA as u64
        && let Some((id, segment)) = segments().max_by_key(|(_, segment)| segment.size())
    {
        let symbol = segment.variable().unwrap_or_default().into();
        let largest = Reference { symbol, source: objects[id.object].source.clone(), place: None };
        return Err(Excess::StaticData { bytes, largest }.into());
    }
    if live.functions.len() > limits::FUNCTIONS {
        return Err(Excess::Functions(live.functions.len()).into());
    }
    let mut code_so_far = 0;
    for &id in &live.functions {
        let object = &objects[id.object];
        let body = object.content(&object.functions[id.index]);
        code_so_far += body.len();
        check_code(objects, lines, id, body, code_so_far)?;
    }
    Ok(())
}

/// `body` is that of the function `id`, rewritten. With it, the program has `code_so_far` bytes.
///
/// Only now do its locals count, since those of a long function have come to be shared.
pub(super) fn check_function(
    objects: &[Object],
    lines: &[Lines],
    id: ChunkId,
    body: &[u8],
    code_so_far: usize,
) -> Result<(), LinkError> {
    check_code(objects, lines, id, body, code_so_far)?;
    let locals = local_count(body)? + objects[id.object].signature_of(id.index).parameters.len() as u64;
    if locals > limits::FUNCTION_LOCALS as u64 {
        return Err(Excess::Locals(reference(objects, lines, id)).into());
    }
    Ok(())
}

fn check_code(
    objects: &[Object],
    lines: &[Lines],
    id: ChunkId,
    body: &[u8],
    code_so_far: usize,
) -> Result<(), LinkError> {
    if body.len() > limits::FUNCTION_CODE {
        Err(Excess::FunctionCode(reference(objects, lines, id)).into())
    } else if code_so_far > limits::PROGRAM_CODE {
        Err(Excess::Code.into())
    } else {
        Ok(())
    }
}

fn reference(objects: &[Object], lines: &[Lines], id: ChunkId) -> Reference {
    let object = &objects[id.object];
    Reference {
        symbol: object.functions[id.index].name.clone(),
        source: object.source.clone(),
        place: lines[id.object].locate(id.index, 0),
    }
}

fn local_count(body: &[u8]) -> Result<u64, Unreadable> {
    let mut count = 0;
    for group in FunctionBody::new(BinaryReader::new(body, 0)).get_locals_reader()? {
        count += u64::from(group?.0);
    }
    Ok(count)
}
