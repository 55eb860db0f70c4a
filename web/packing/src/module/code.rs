//! A module's functions in streams of bytes.
//!
//! The same opcodes recur with other locals, offsets and constants, which hides the repeats from a compressor.
//! Here the opcodes are one stream, and each kind of operand is another.

use wasm_encoder::CodeSection;
use wasmparser::FunctionBody;

use crate::bytes::{put_slice, take_slice};

const CALL: u8 = 0x10;
const I32_CONST: u8 = 0x41;
const I32_ADD: u8 = 0x6a;
/// Loads and stores start here, and have these alignments unless their address may be odd.
const FIRST_ACCESS: u8 = 0x28;
const USUAL_ALIGNMENTS: [u8; 23] = [2, 3, 2, 3, 0, 0, 1, 1, 0, 0, 1, 1, 2, 2, 2, 3, 2, 3, 0, 1, 0, 1, 2];
const ACCESSES: u8 = USUAL_ALIGNMENTS.len() as u8;
const LAST_ACCESS: u8 = FIRST_ACCESS + ACCESSES - 1;
/// A number of so many bytes is taken for an address.
const ADDRESS_BYTES: usize = 4;

// The stream of opcodes has these too. Clang's module uses none of their values.
const END_OF_FUNCTION: u8 = 0xc5;
const ADDRESS_CONST: u8 = 0xc6;
/// A run of loads and stores whose offset is an address, and one of those with an unusual alignment.
const FIRST_AT_ADDRESS: u8 = 0xc7;
const FIRST_UNALIGNED: u8 = FIRST_AT_ADDRESS + ACCESSES;
const LAST_UNALIGNED: u8 = FIRST_UNALIGNED + ACCESSES - 1;

#[derive(Clone, Copy)]
enum Stream {
    Opcodes,
    LocalsRead,
    LocalsWritten,
    Globals,
    BlockTypes,
    Labels,
    Callees,
    IndirectCalls,
    Addresses,
    Addends,
    Arguments,
    OtherConstants,
    LongConstants,
    Alignments,
    WordsRead,
    WordsWritten,
    LongWords,
    OtherOffsets,
    /// Declarations of locals, and the operands of all other instructions, as slices.
    Rest,
}

const STREAMS: usize = Stream::Rest as usize + 1;

/// The stream of each operand, if all are LEB128 numbers. The `next` opcode tells what a constant is for.
fn operand_streams(opcode: u8, next: u8) -> Option<&'static [Stream]> {
    Some(match opcode {
        // unreachable, nop, else, end, return, drop, select, and arithmetic
        0x00 | 0x01 | 0x05 | 0x0b | 0x0f | 0x1a | 0x1b | 0x45..=0xc4 => &[],
        // block, loop, if
        0x02..=0x04 => &[Stream::BlockTypes],
        // br, br_if
        0x0c | 0x0d => &[Stream::Labels],
        CALL => &[Stream::Callees],
        0x11 => &[Stream::IndirectCalls, Stream::IndirectCalls],
        0x20 => &[Stream::LocalsRead],
        0x21 | 0x22 => &[Stream::LocalsWritten],
        0x23 | 0x24 => &[Stream::Globals],
        FIRST_ACCESS..=LAST_ACCESS => match opcode {
            // i32.load, i32.store, and the same for i64
            0x28 => &[Stream::WordsRead],
            0x36 => &[Stream::WordsWritten],
            0x29 | 0x37 => &[Stream::LongWords],
            _ => &[Stream::OtherOffsets],
        },
        FIRST_AT_ADDRESS..FIRST_UNALIGNED => &[Stream::Alignments, Stream::Addresses],
        FIRST_UNALIGNED..=LAST_UNALIGNED => &[Stream::Alignments, Stream::LongWords],
        ADDRESS_CONST => &[Stream::Addresses],
        I32_CONST => match next {
            I32_ADD => &[Stream::Addends],
            CALL | I32_CONST | ADDRESS_CONST => &[Stream::Arguments],
            _ => &[Stream::OtherConstants],
        },
        0x42 => &[Stream::LongConstants],
        _ => return None,
    })
}

/// An instruction's opcode as the stream has it, and the operands that this does not imply.
fn split_instruction(instruction: &[u8]) -> Option<(u8, &[u8])> {
    let (&opcode, operands) = instruction.split_first()?;
    Some(match opcode {
        I32_CONST if operands.len() >= ADDRESS_BYTES => (ADDRESS_CONST, operands),
        FIRST_ACCESS..=LAST_ACCESS => {
            let access = opcode - FIRST_ACCESS;
            let (&alignment, offset) = operands.split_first()?;
            if offset.len() >= ADDRESS_BYTES {
                (FIRST_AT_ADDRESS + access, operands)
            } else if alignment != USUAL_ALIGNMENTS[usize::from(access)] {
                (FIRST_UNALIGNED + access, operands)
            } else {
                (opcode, offset)
            }
        }
        END_OF_FUNCTION..=LAST_UNALIGNED => return None,
        _ => (opcode, operands),
    })
}

/// Writes what an opcode of the stream stands for.
fn start_instruction(opcode: u8, body: &mut Vec<u8>) {
    match opcode {
        ADDRESS_CONST => body.push(I32_CONST),
        FIRST_ACCESS..=LAST_ACCESS => {
            body.extend([opcode, USUAL_ALIGNMENTS[usize::from(opcode - FIRST_ACCESS)]])
        }
        FIRST_AT_ADDRESS..=LAST_UNALIGNED => body.push(FIRST_ACCESS + (opcode - FIRST_AT_ADDRESS) % ACCESSES),
        _ => body.push(opcode),
    }
}

/// Copies the bytes as they are, since a linker leaves some numbers longer than they need be.
fn move_number(from: &mut &[u8], to: &mut Vec<u8>) -> Option<()> {
    loop {
        let byte = *from.split_off_first()?;
        to.push(byte);
        if byte < 0x80 {
            return Some(());
        }
    }
}

fn split_function(body: &FunctionBody<'_>, streams: &mut [Vec<u8>; STREAMS]) -> Option<()> {
    let piece = |from: usize, to: usize| &body.as_bytes()[from - body.range().start..to - body.range().start];
    let mut operators = body.get_operators_reader().ok()?;
    put_slice(&mut streams[Stream::Rest as usize], piece(body.range().start, operators.original_position()));
    let mut instructions = Vec::new();
    while !operators.eof() {
        let (_, start) = operators.read_with_offset().ok()?;
        instructions.push(split_instruction(piece(start, operators.original_position()))?);
    }
    for (index, &(opcode, mut operands)) in instructions.iter().enumerate() {
        let next = instructions.get(index + 1).map_or(END_OF_FUNCTION, |&(next, _)| next);
        streams[Stream::Opcodes as usize].push(opcode);
        match operand_streams(opcode, next) {
            Some(places) => {
                for &place in places {
                    move_number(&mut operands, &mut streams[place as usize])?;
                }
            }
            None => put_slice(&mut streams[Stream::Rest as usize], operands),
        }
    }
    streams[Stream::Opcodes as usize].push(END_OF_FUNCTION);
    Some(())
}

fn join_function(streams: &mut [&[u8]; STREAMS], body: &mut Vec<u8>) -> Option<()> {
    body.extend(take_slice(&mut streams[Stream::Rest as usize])?);
    loop {
        let opcodes = &mut streams[Stream::Opcodes as usize];
        let opcode = *opcodes.split_off_first()?;
        if opcode == END_OF_FUNCTION {
            return Some(());
        }
        start_instruction(opcode, body);
        match operand_streams(opcode, *opcodes.first()?) {
            Some(places) => {
                for &place in places {
                    move_number(&mut streams[place as usize], body)?;
                }
            }
            None => body.extend(take_slice(&mut streams[Stream::Rest as usize])?),
        }
    }
}

pub(super) fn put(packed: &mut Vec<u8>, bodies: &[FunctionBody<'_>]) -> Option<()> {
    let mut streams: [Vec<u8>; STREAMS] = Default::default();
    for body in bodies {
        split_function(body, &mut streams)?;
    }
    for stream in streams {
        put_slice(packed, &stream);
    }
    Some(())
}

pub(super) fn take(packed: &mut &[u8]) -> Option<CodeSection> {
    let mut streams: [&[u8]; STREAMS] = Default::default();
    for stream in &mut streams {
        *stream = take_slice(packed)?;
    }
    let mut section = CodeSection::new();
    let mut body = Vec::new();
    while !streams[Stream::Opcodes as usize].is_empty() {
        body.clear();
        join_function(&mut streams, &mut body)?;
        section.raw(&body);
    }
    Some(section)
}
