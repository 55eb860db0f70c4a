//! Gives Clang a quick way to read the numbers of a precompiled header.
//!
//! A number is in chunks, of which the highest bit says that another follows. LLVM reads each chunk by a call whose
//! result it wraps and checks. The code here takes all of them from one load, and leaves the rest to LLVM's: the end of
//! the stream, and very long numbers.

use anyhow::Result;
use wasm_encoder::{BlockType, InstructionSink, MemArg, ValType};

use super::code::Instruction;
use super::parts::Parts;

/// The parameters of `SimpleBitstreamCursor::ReadVBR` and `ReadVBR64`.
const RESULT: u32 = 0;
const CURSOR: u32 = 1;
const CHUNK_BITS: u32 = 2;
const PARAMETERS: u32 = 3;

/// The cursor's fields. It holds what is left of the word before `NEXT_BYTE`.
const BYTES: MemArg = at(0);
const BYTE_COUNT: MemArg = at(4);
const NEXT_BYTE: MemArg = at(8);
const WORD: MemArg = at(12);
const BITS_IN_WORD: MemArg = at(16);

/// The flags of an `Expected` that has a value, which follow that.
const HAS_UNCHECKED_VALUE: i32 = 2;

const fn at(offset: u64) -> MemArg {
    MemArg { offset, align: 0, memory_index: 0 }
}

/// What a function's `Expected` holds.
#[derive(Clone, Copy)]
pub(super) enum Number {
    Of32Bits,
    Of64Bits,
}

impl Number {
    /// Of all its chunks. A load has 57 from any bit on.
    fn most_bits(self) -> i32 {
        match self {
            Self::Of32Bits => 32,
            Self::Of64Bits => 56,
        }
    }
}

struct Locals {
    /// The bits that are still to be read.
    window: u32,
    /// The highest bit of a chunk.
    more: u32,
    value: u32,
    value_bits: u32,
    bits_read: u32,
    /// Those left in the cursor's word. It is negative for a while, if the number went past that.
    bits_left: u32,
}

impl Locals {
    const TYPES: [ValType; 6] =
        [ValType::I64, ValType::I64, ValType::I64, ValType::I32, ValType::I32, ValType::I32];

    fn starting_at(first: u32) -> Self {
        let [window, more, value, value_bits, bits_read, bits_left] = [0, 1, 2, 3, 4, 5].map(|n| first + n);
        Self { window, more, value, value_bits, bits_read, bits_left }
    }
}

pub(super) fn add_quick_way(parts: &mut Parts<'_>, function: u32, number: Number) -> Result<()> {
    let mut bytes = Vec::new();
    let mut code = parts.code(function)?;
    let locals = Locals::starting_at(PARAMETERS + code.locals.len() as u32);
    let mut sink = InstructionSink::new(&mut bytes);
    // To leave this block is to take LLVM's way.
    sink.block(BlockType::Empty);
    load_window(&mut sink, &locals);
    read_chunks(&mut sink, &locals, number);
    move_cursor(&mut sink, &locals);
    sink.local_get(RESULT).local_get(locals.value);
    let flags = match number {
        Number::Of32Bits => {
            sink.i64_store32(at(0));
            at(4)
        }
        Number::Of64Bits => {
            sink.i64_store(at(0));
            at(8)
        }
    };
    sink.local_get(RESULT).i32_const(HAS_UNCHECKED_VALUE).i32_store8(flags).return_().end();

    code.locals.extend(Locals::TYPES);
    code.instructions
        .insert(0, Instruction::Plain { bytes: &bytes, operands: 0, has_result: false, has_effect: true });
    let index = (function - parts.first) as usize;
    parts.bodies[index] = code.write();
    Ok(())
}

/// Leaves the block if the stream has fewer than eight more bytes.
fn load_window(sink: &mut InstructionSink<'_>, locals: &Locals) {
    sink.local_get(CURSOR).i32_load(NEXT_BYTE).i32_const(8).i32_add();
    sink.local_get(CURSOR).i32_load(BYTE_COUNT).i32_gt_u().br_if(0);
    sink.local_get(CURSOR).i32_load(BITS_IN_WORD).local_set(locals.bits_left);
    // The next bit is `bits_left` before the next byte.
    sink.local_get(CURSOR).i32_load(BYTES).local_get(CURSOR).i32_load(NEXT_BYTE).i32_add();
    sink.local_get(locals.bits_left)
        .i32_const(7)
        .i32_add()
        .i32_const(3)
        .i32_shr_u()
        .i32_sub()
        .i64_load(at(0));
    sink.i32_const(0).local_get(locals.bits_left).i32_sub().i32_const(7).i32_and().i64_extend_i32_u();
    sink.i64_shr_u().local_set(locals.window);
}

/// Leaves the block if the number is too long.
fn read_chunks(sink: &mut InstructionSink<'_>, locals: &Locals, number: Number) {
    let &Locals { window, more, value, value_bits, bits_read, .. } = locals;
    sink.i64_const(1)
        .local_get(CHUNK_BITS)
        .i32_const(1)
        .i32_sub()
        .i64_extend_i32_u()
        .i64_shl()
        .local_set(more);
    sink.loop_(BlockType::Empty);
    sink.local_get(bits_read).local_get(CHUNK_BITS).i32_add().local_tee(bits_read);
    sink.i32_const(number.most_bits()).i32_gt_u().br_if(1);
    sink.local_get(window).local_get(more).i64_const(1).i64_sub().i64_and();
    sink.local_get(value_bits).i64_extend_i32_u().i64_shl().local_get(value).i64_or().local_set(value);
    sink.local_get(value_bits).local_get(CHUNK_BITS).i32_add().i32_const(1).i32_sub().local_set(value_bits);
    sink.local_get(window).local_get(more).i64_and().i32_wrap_i64();
    sink.local_get(window).local_get(CHUNK_BITS).i64_extend_i32_u().i64_shr_u().local_set(window);
    sink.br_if(0).end();
}

fn move_cursor(sink: &mut InstructionSink<'_>, locals: &Locals) {
    let &Locals { bits_read, bits_left, .. } = locals;
    sink.local_get(bits_left).local_get(bits_read).i32_sub().local_set(bits_left);
    // Four more bytes for each word that the number has entered.
    sink.local_get(CURSOR).local_get(CURSOR).i32_load(NEXT_BYTE);
    sink.local_get(bits_left).i32_const(5).i32_shr_s().i32_const(4).i32_mul().i32_sub().i32_store(NEXT_BYTE);
    sink.local_get(CURSOR)
        .local_get(bits_left)
        .i32_const(31)
        .i32_and()
        .local_tee(bits_left)
        .i32_store(BITS_IN_WORD);
    sink.local_get(CURSOR).local_get(CURSOR).i32_load(BYTES).local_get(CURSOR).i32_load(NEXT_BYTE).i32_add();
    sink.i32_const(4).i32_sub().i32_load(at(0));
    sink.i32_const(32).local_get(bits_left).i32_sub().i32_shr_u().i32_store(WORD);
}

#[cfg(test)]
mod tests {
    use wasm_encoder::{
        CodeSection, ExportKind, ExportSection, Function, FunctionSection, MemorySection, MemoryType, Module,
        TypeSection,
    };
    use wasmtime::{Engine, Instance, Store};

    use super::*;

    const CURSOR_ADDRESS: usize = 16;
    const STREAM_ADDRESS: usize = 64;

    /// A module whose function traps where LLVM's code would start.
    fn reader(number: Number) -> wasmtime::Module {
        let (mut types, mut body) = (TypeSection::new(), Function::new([]));
        types.ty().function([ValType::I32; 3], []);
        body.instructions().unreachable().end();
        let memory =
            MemoryType { minimum: 1, maximum: None, memory64: false, shared: false, page_size_log2: None };
        let mut module = Module::new();
        module
            .section(&types)
            .section(FunctionSection::new().function(0))
            .section(MemorySection::new().memory(memory));
        module.section(ExportSection::new().export("read", ExportKind::Func, 0).export(
            "memory",
            ExportKind::Memory,
            0,
        ));
        module.section(CodeSection::new().function(&body));
        let mut parts = Parts::read(module.as_slice()).unwrap();
        add_quick_way(&mut parts, 0, number).unwrap();
        wasmtime::Module::new(&Engine::default(), parts.write().unwrap()).unwrap()
    }

    /// Reads chunks of six bits from the bit `start` of a stream. Gives the number, and the cursor's position and the
    /// bits of its word.
    fn read(reader: &wasmtime::Module, stream: u128, start: u32) -> Option<(u64, u32, u32)> {
        let mut store = Store::new(reader.engine(), ());
        let instance = Instance::new(&mut store, reader, &[]).unwrap();
        let memory = instance.get_memory(&mut store, "memory").unwrap();
        let end_of_word = start.next_multiple_of(32);
        let cursor = [STREAM_ADDRESS as u32, 16, end_of_word / 8, 0, end_of_word - start];
        memory.write(&mut store, CURSOR_ADDRESS, &cursor.map(u32::to_le_bytes).concat()).unwrap();
        memory.write(&mut store, STREAM_ADDRESS, &stream.to_le_bytes()).unwrap();
        let read = instance.get_typed_func::<(u32, u32, u32), ()>(&mut store, "read").unwrap();
        read.call(&mut store, (0, CURSOR_ADDRESS as u32, 6)).ok()?;
        let bytes = memory.data(&store);
        let field = |field: MemArg| {
            u32::from_le_bytes(*bytes[CURSOR_ADDRESS + field.offset as usize..].first_chunk().unwrap())
        };
        let word = field(WORD) & ((1 << field(BITS_IN_WORD)) - 1);
        Some((
            u64::from_le_bytes(*bytes.first_chunk().unwrap()),
            8 * field(NEXT_BYTE) - field(BITS_IN_WORD),
            word,
        ))
    }

    /// Ones, but for a number of `chunks` chunks at the bit `start`. Each of those holds 0b10110.
    fn stream(start: u32, chunks: u32) -> (u128, u64) {
        let number = (0..chunks).fold(0, |bits, n| bits << 6 | u128::from(n > 0) << 5 | 0b10110);
        let ones = !(((1 << (6 * chunks)) - 1) << start);
        (ones | number << start, (0..chunks).fold(0, |value, _| value << 5 | 0b10110))
    }

    #[test]
    fn a_number_is_read_from_any_bit() {
        let reader = reader(Number::Of64Bits);
        for (start, chunks) in (0..=64).flat_map(|start| (1..=9).map(move |chunks| (start, chunks))) {
            let (stream, value) = stream(start, chunks);
            let end = start + 6 * chunks;
            let rest_of_word = (1 << (end.next_multiple_of(32) - end)) - 1;
            assert_eq!(read(&reader, stream, start), Some((value, end, rest_of_word)), "{chunks} at {start}");
        }
    }

    #[test]
    fn long_numbers_and_the_end_of_the_stream_are_left_to_llvm() {
        let [short, long] = [Number::Of32Bits, Number::Of64Bits].map(reader);
        let is_read = |reader, start, chunks| read(reader, stream(start, chunks).0, start).is_some();
        assert_eq!([is_read(&short, 3, 5), is_read(&short, 3, 6)], [true, false]);
        assert_eq!([is_read(&long, 3, 10), is_read(&long, 65, 1)], [false, false]);
    }
}
