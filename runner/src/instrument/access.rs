//! Loads and stores, by what they have in common.

use wasm_encoder::{InstructionSink, MemArg};
use wasmparser::Operator;

use crate::wasm::ValueType;

pub(super) fn at(offset: u32) -> MemArg {
    MemArg { offset: offset.into(), align: 0, memory_index: 0 }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Access {
    pub(super) is_store: bool,
    pub(super) value_type: ValueType,
    /// In bytes.
    pub(super) width: u32,
    /// What is added to the address.
    pub(super) offset: u32,
    /// What Clang takes the sum to be a multiple of. That is 1 for a packed member, and for `memcpy` from bytes.
    pub(super) alignment: u32,
}

impl Access {
    pub(super) fn of(operator: &Operator<'_>) -> Option<Self> {
        use Operator::*;
        use ValueType::{F32, F64, I32, I64};
        let (is_store, value_type, width, argument) = match operator {
            I32Load8S { memarg } | I32Load8U { memarg } => (false, I32, 1, memarg),
            I32Load16S { memarg } | I32Load16U { memarg } => (false, I32, 2, memarg),
            I32Load { memarg } => (false, I32, 4, memarg),
            I64Load8S { memarg } | I64Load8U { memarg } => (false, I64, 1, memarg),
            I64Load16S { memarg } | I64Load16U { memarg } => (false, I64, 2, memarg),
            I64Load32S { memarg } | I64Load32U { memarg } => (false, I64, 4, memarg),
            I64Load { memarg } => (false, I64, 8, memarg),
            F32Load { memarg } => (false, F32, 4, memarg),
            F64Load { memarg } => (false, F64, 8, memarg),
            I32Store8 { memarg } => (true, I32, 1, memarg),
            I32Store16 { memarg } => (true, I32, 2, memarg),
            I32Store { memarg } => (true, I32, 4, memarg),
            I64Store8 { memarg } => (true, I64, 1, memarg),
            I64Store16 { memarg } => (true, I64, 2, memarg),
            I64Store32 { memarg } => (true, I64, 4, memarg),
            I64Store { memarg } => (true, I64, 8, memarg),
            F32Store { memarg } => (true, F32, 4, memarg),
            F64Store { memarg } => (true, F64, 8, memarg),
            _ => return None,
        };
        Some(Self {
            is_store,
            value_type,
            width,
            offset: argument.offset as u32,
            alignment: 1 << argument.align,
        })
    }

    /// Takes the shadow's counterpart of the address, and gives the shadow bytes of what it reads or writes.
    pub(super) fn load_states(self, code: &mut InstructionSink<'_>) {
        match self.width {
            1 => code.i64_load8_u(at(self.offset)),
            2 => code.i64_load16_u(at(self.offset)),
            4 => code.i64_load32_u(at(self.offset)),
            _ => code.i64_load(at(self.offset)),
        };
    }

    /// Takes the shadow's counterpart of the address and an `i64`, and makes that the shadow bytes.
    pub(super) fn store_states(self, code: &mut InstructionSink<'_>) {
        match self.width {
            1 => code.i64_store8(at(self.offset)),
            2 => code.i64_store16(at(self.offset)),
            4 => code.i64_store32(at(self.offset)),
            _ => code.i64_store(at(self.offset)),
        };
    }

    /// A one for each bit that it reads or writes.
    pub(super) fn bits(self) -> i64 {
        (u64::MAX >> (64 - 8 * self.width)).cast_signed()
    }
}
