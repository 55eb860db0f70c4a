//! A form of a WebAssembly module that compresses well.

mod code;
mod data;

use wasm_encoder::Section;
use wasmparser::{Parser, Payload};

use crate::bytes::{put_slice, take_slice};

const MAGIC: &[u8] = b"RGMODULE";

/// Gives nothing for other content than a module with code.
pub(crate) fn pack(module: &[u8]) -> Option<Vec<u8>> {
    let mut end_of_section = 0;
    let mut code_section = None;
    let mut bodies = Vec::new();
    // The first segment is nearly all of the data, and its words are aligned from here.
    let mut start_of_data = module.len();
    for payload in Parser::new(0).parse_all(module) {
        match payload.ok()? {
            Payload::CodeSectionStart { range, .. } => code_section = Some(end_of_section..range.end),
            Payload::CodeSectionEntry(body) => bodies.push(body),
            Payload::DataSection(segments) => {
                if let Some(Ok(first)) = segments.into_iter().next() {
                    start_of_data = first.range.end - first.data.len();
                }
            }
            other => end_of_section = other.as_section().map_or(end_of_section, |(_, range)| range.end),
        }
    }
    let code_section = code_section?;
    let mut packed = MAGIC.to_vec();
    put_slice(&mut packed, &module[..code_section.start]);
    code::put(&mut packed, &bodies)?;
    put_slice(&mut packed, module.get(code_section.end..start_of_data)?);
    data::put(&mut packed, &module[start_of_data..]);
    Some(packed)
}

/// Undoes [`pack`]. Gives nothing for other content.
pub(crate) fn unpack(packed: &[u8]) -> Option<Vec<u8>> {
    let packed = &mut packed.strip_prefix(MAGIC)?;
    let mut module = take_slice(packed)?.to_vec();
    code::take(packed)?.append_to(&mut module);
    module.extend(take_slice(packed)?);
    module.extend(data::take(packed)?);
    Some(module)
}

#[cfg(test)]
mod tests {
    use wasm_encoder::{
        BlockType, CodeSection, DataSection, Function, FunctionSection, MemArg, Module, TypeSection, ValType,
    };

    use super::*;

    fn varied_function() -> Function {
        let mut function = Function::new([(200, ValType::I32)]);
        // An `i32.const` as a linker leaves it, with more bytes than its number needs.
        function.raw([0x41, 0x81, 0x80, 0x80, 0x80, 0x00]);
        let mut code = function.instructions();
        code.block(BlockType::Empty).local_get(199).i32_const(-1).i32_add().local_tee(3);
        for (offset, align) in [(300, 2), (4, 0), (1 << 23, 2)] {
            let place = MemArg { offset, align, memory_index: 0 };
            code.i32_load(place).i64_store32(place);
        }
        code.br_table([0, 1], 0).end().i32_const(i32::MIN).i32_const(7).i32_const(1 << 27).memory_copy(0, 0);
        code.f64_const(0.5.into()).global_set(1).i64_const(i64::MAX).call_indirect(0, 0).call(1).end();
        function
    }

    fn module_of(function: &Function, data: &[u8]) -> Vec<u8> {
        let mut types = TypeSection::new();
        types.ty().function([], []);
        let mut module = Module::new();
        module.section(&types).section(FunctionSection::new().function(0).function(0));
        module.section(CodeSection::new().function(function).function(function));
        module.section(DataSection::new().passive(data.to_vec()).passive(*b"second"));
        module.finish()
    }

    #[test]
    fn every_kind_of_operand_comes_back() {
        let module = module_of(&varied_function(), b"data");
        assert_eq!(unpack(&pack(&module).unwrap()), Some(module));
    }

    #[test]
    fn a_table_takes_a_byte_for_each_word_and_comes_back() {
        let rows = (0..1000u32).flat_map(|row| [(1 << 23) + 9 * row, 7, u32::MAX - row]);
        let mut data: Vec<u8> = rows.flat_map(u32::to_le_bytes).collect();
        data.extend(b"some text ".repeat(300));
        let module = module_of(&varied_function(), &data);
        let packed = pack(&module).unwrap();
        assert!(packed.len() < module.len() - 8000, "{} bytes of {}", packed.len(), module.len());
        assert_eq!(unpack(&packed), Some(module));
    }

    #[test]
    fn what_is_cut_off_or_of_another_kind_is_refused() {
        let module = module_of(&varied_function(), b"data");
        let packed = pack(&module).unwrap();
        for length in 0..packed.len() {
            assert_eq!(unpack(&packed[..length]), None);
        }
        assert_eq!(unpack(&module), None);
        assert_eq!(pack(b"#include <vector>"), None);

        let mut with_references = Function::new([]);
        with_references.instructions().ref_func(0).drop().end();
        assert_eq!(pack(&module_of(&with_references, b"")), None);
    }
}
