//! The code that keeps a value's unset bits in a local, as the value is copied, masked and shifted.

use wasm_encoder::InstructionSink;
use wasmparser::Operator;

use super::flow::Transform;
use super::rewriter::Rewriter;
use super::steps::Step;
use crate::wasm::ValueType;

/// Locals for a moment's use, by their type and a number to tell two of one type apart.
#[derive(Default)]
pub(super) struct Scratch(Vec<(ValueType, u8, u32)>);

impl Scratch {
    pub(super) fn local(&mut self, rewriter: &mut Rewriter<'_>, value_type: ValueType, number: u8) -> u32 {
        if let Some(&(.., local)) = self.0.iter().find(|known| (known.0, known.1) == (value_type, number)) {
            return local;
        }
        let local = rewriter.add_local(value_type);
        self.0.push((value_type, number, local));
        local
    }
}

/// A value with no local for its shadow is set.
pub(super) fn push_shadow(code: &mut InstructionSink<'_>, shadow: Option<u32>) {
    match shadow {
        Some(shadow) => code.local_get(shadow),
        None => code.i64_const(0),
    };
}

pub(super) fn copy_shadow(
    rewriter: &mut Rewriter<'_>,
    step: &Step<'_>,
    from: Option<u32>,
    to: Option<u32>,
    kept: i64,
) {
    let Some(to) = to else { return };
    rewriter.insert(step.offset, |code| {
        push_shadow(code, from);
        if kept != -1 {
            code.i64_const(kept).i64_and();
        }
        code.local_set(to);
    });
}

/// Makes the shadow in the local `result` from those of the step's operands.
pub(super) fn transform_shadow(
    step: &Step<'_>,
    transform: Transform,
    shadows: [Option<u32>; 2],
    result: u32,
    scratch: &mut Scratch,
    rewriter: &mut Rewriter<'_>,
) {
    if let Transform::Move { shift, kept } = transform {
        return rewriter.insert(step.offset, |code| {
            push_shadow(code, shadows[0]);
            match shift {
                0 => code,
                1.. => code.i64_const(shift.into()).i64_shl(),
                _ => code.i64_const((-shift).into()).i64_shr_u(),
            }
            .i64_const(kept)
            .i64_and()
            .local_set(result);
        });
    }
    if let Transform::Xor = transform {
        return rewriter.insert(step.offset, |code| {
            shadows.into_iter().for_each(|shadow| push_shadow(code, shadow));
            code.i64_or().local_set(result);
        });
    }
    use Operator::{I32And, I32Or, I32Shl, I32ShrS, I32ShrU};
    let is_narrow = matches!(step.operator, I32And | I32Or | I32Shl | I32ShrS | I32ShrU);
    let value_type = if is_narrow { ValueType::I32 } else { ValueType::I64 };
    let values = [0, 1].map(|number| scratch.local(rewriter, value_type, number));
    if let Transform::Shift { is_left } = transform {
        return rewriter.insert(step.offset, |code| {
            code.local_tee(values[1]);
            push_shadow(code, shadows[0]);
            if is_narrow {
                code.i32_wrap_i64();
            }
            code.local_get(values[1]);
            match (is_narrow, is_left) {
                (true, true) => code.i32_shl().i64_extend_i32_u(),
                (true, false) => code.i32_shr_u().i64_extend_i32_u(),
                (false, true) => code.i64_shl(),
                (false, false) => code.i64_shr_u(),
            }
            .local_set(result);
        });
    }
    rewriter.insert(step.offset, |code| {
        code.local_set(values[1]).local_tee(values[0]).local_get(values[1]).i64_const(0);
        for (own, other) in [(0, 1), (1, 0)] {
            let Some(shadow) = shadows[own] else { continue };
            // A bit stays unset unless the other operand has a set 0 (for `and`) or a set 1 (for `or`).
            code.local_get(values[other]);
            if is_narrow {
                code.i64_extend_i32_u();
            }
            if let Transform::Or = transform {
                code.i64_const(-1).i64_xor();
            }
            push_shadow(code, shadows[other]);
            code.i64_or().local_get(shadow).i64_and().i64_or();
        }
        code.local_set(result);
    });
}
