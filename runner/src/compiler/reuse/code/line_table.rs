//! Writes DWARF's table of lines, with what the linker reads of it.

use std::collections::BTreeMap;

use gimli::constants::{
    DW_LNE_end_sequence, DW_LNE_set_address, DW_LNS_advance_line, DW_LNS_advance_pc, DW_LNS_copy,
    DW_LNS_set_file,
};
use wasm_encoder::Encode;

use super::graph::Row;
use crate::files::sysroot::SYSROOT;

const VERSION: u16 = 4;
/// The length of an instruction, operations in each, `is_stmt`, and the base and the range of special opcodes' lines.
const PARAMETERS: [u8; 5] = [1, 1, 1, 0, 1];
/// The first special opcode, and the count of operands of each standard one.
const OPCODES: [u8; 13] = [13, 0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 1];
const EXTENDED: u8 = 0;

pub(super) struct LineTable {
    pub(super) bytes: Vec<u8>,
    /// Where the address of each function goes.
    pub(super) addresses: Vec<u32>,
}

impl LineTable {
    /// That of the functions with these rows.
    pub(super) fn of(functions: &[&[Row]]) -> Self {
        let mut files: BTreeMap<Option<&str>, u32> =
            functions.iter().copied().flatten().map(|row| (row.file.as_deref(), 0)).collect();
        let mut header = [&PARAMETERS[..], &OPCODES, &[0]].concat();
        for ((path, number), next) in files.iter_mut().zip(1..) {
            *number = next;
            header.extend(path.unwrap_or(SYSROOT).bytes());
            // The end of the name, and no folder, time or size.
            header.extend([0; 4]);
        }
        header.push(0);

        let mut bytes =
            [&[0; 4][..], &VERSION.to_le_bytes(), &(header.len() as u32).to_le_bytes(), &header].concat();
        let mut addresses = Vec::new();
        for rows in functions {
            bytes.extend([EXTENDED, 5, DW_LNE_set_address.0]);
            addresses.push(bytes.len() as u32);
            bytes.extend([0; 4]);
            let (mut offset, mut file, mut line) = (0, 1, 1);
            for row in *rows {
                let own_file = files[&row.file.as_deref()];
                if own_file != file {
                    bytes.push(DW_LNS_set_file.0);
                    own_file.encode(&mut bytes);
                }
                bytes.push(DW_LNS_advance_line.0);
                (i64::from(row.line) - i64::from(line)).encode(&mut bytes);
                bytes.push(DW_LNS_advance_pc.0);
                row.offset.saturating_sub(offset).encode(&mut bytes);
                bytes.push(DW_LNS_copy.0);
                (offset, file, line) = (row.offset, own_file, row.line);
            }
            bytes.extend([EXTENDED, 1, DW_LNE_end_sequence.0]);
        }
        let length = bytes.len() as u32 - 4;
        bytes[..4].copy_from_slice(&length.to_le_bytes());
        Self { bytes, addresses }
    }
}
