//! Reshapes functions that are written here, with no compiler.

use wasm_encoder::{BlockType, Catch, Function, InstructionSink, ValType};

use super::super::access::at;
use super::super::context::{Callee, CalleeRole, Context};
use super::super::frame::RETIRED_FRAME_MARK;
use super::super::rewriter::{Origins, Rewritten};
use super::super::routines::{Call, Routines};
use super::code::{Code, Op};
use super::read::read;
use super::reshape;
use crate::wasm::{Signature, ValueType};

/// The functions that can be called. The last two take an integer.
const TICK: u32 = 0;
const THROWING: u32 = 1;
const CHECK: u32 = 2;
const FIRST_ROUTINE: u32 = 3;

/// Reshapes a function that has one parameter and these locals. Gives it to `inspect`.
fn reshaped<R>(
    locals: &[(u32, ValType)],
    write: impl FnOnce(&mut InstructionSink<'_>),
    inspect: impl FnOnce(&Code<'_>) -> R,
) -> Option<R> {
    let mut function = Function::new(locals.iter().copied());
    write(&mut function.instructions());
    function.instructions().end();
    let function = Rewritten { body: function.into_raw_body(), origins: Origins::default() };
    let types = [Signature::new(&[ValueType::I32], &[])];
    let callees = [CalleeRole::Ordinary, CalleeRole::Ordinary, CalleeRole::Check]
        .map(|role| Callee { signature: 0, role });
    let context = Context {
        types: &types,
        callees: &callees,
        fuel: 1,
        tick: TICK,
        page_log: 0,
        callee_check: None,
        checks: None,
    };
    let result = reshape(&function, &types[0], &[], &context, &mut Routines::new(FIRST_ROUTINE, 0, 2, 3))?;
    Some(inspect(&read(&result.body, &types[0]).unwrap()))
}

fn ops(code: &Code<'_>) -> Vec<Op> {
    code.instructions.iter().map(|instruction| instruction.op).collect()
}

fn locals_read(code: &Code<'_>) -> Vec<u32> {
    let read = |op| if let Op::LocalGet(local) = op { Some(local) } else { None };
    ops(code).into_iter().filter_map(read).collect()
}

/// A test as Clang writes it. Each variable has an address from the start, a value, a handler and an exit.
fn write_test(code: &mut InstructionSink<'_>, variables: u32) {
    let [address, value, exception] = [0, 1, 2].map(|group| 1 + group * variables);
    for index in 0..variables {
        code.local_get(0).i32_const(16 * index.cast_signed()).i32_add().local_set(address + index);
    }
    code.block(BlockType::Empty).try_table(BlockType::Empty, [Catch::All { label: 0 }]);
    for index in 0..variables {
        code.local_get(address + index).i32_load(at(0)).local_set(value + index);
        code.block(BlockType::Empty).block(BlockType::Result(ValType::EXNREF));
        code.try_table(BlockType::Empty, [Catch::AllRef { label: 0 }]);
        code.local_get(value + index).call(THROWING).br(2).end().unreachable().end();
        code.local_set(exception + index);
        code.local_get(0).i32_const(RETIRED_FRAME_MARK).i32_store(at(0));
        code.block(BlockType::Empty).block(BlockType::Empty).local_get(0).i32_eqz().br_if(0);
        code.local_get(0).i32_const(64).call(CHECK).br(1).end();
        for other in 0..variables {
            code.local_get(address + other).call(CHECK);
        }
        code.end().local_get(exception + index).throw_ref().end();
    }
    code.end().end();
}

#[test]
fn ten_times_the_variables_take_no_more_locals_and_ten_times_the_code() {
    let [small, large] = [10, 100].map(|variables| {
        let locals = [(2 * variables, ValType::I32), (variables, ValType::EXNREF)];
        let measure = |code: &Code<'_>| {
            assert!(code.labels.iter().all(|label| label.handlers.is_empty()));
            assert!(code.labels.iter().all(|label| matches!(label.block_type, BlockType::Empty)));
            (code.locals.len(), code.labels.len(), code.instructions.len())
        };
        reshaped(&locals, |code| write_test(code, variables), measure).unwrap()
    });
    assert_eq!([small.0, large.0], [3, 3]);
    assert!(large.1 <= 10 * small.1 && large.2 <= 10 * small.2 + 10, "{small:?} {large:?}");
}

#[test]
fn only_a_call_that_may_throw_is_tried_and_only_for_the_nearest_handler() {
    let write = |code: &mut InstructionSink<'_>| {
        code.block(BlockType::Empty).try_table(BlockType::Empty, [Catch::All { label: 0 }]);
        code.block(BlockType::Empty).try_table(BlockType::Empty, [Catch::All { label: 0 }]);
        code.i32_const(1).call(CHECK).i32_const(2).call(THROWING).end().end().end().end();
    };
    use Op::{BrIf, Constant, End, Open};
    let [check, tried] = [CHECK, FIRST_ROUTINE].map(|function| Op::Call(Call::Direct(function)));
    let expected = [Open(1), Constant(1), check, Constant(2), tried, BrIf(1), End(1), End(0)];
    assert_eq!(reshaped(&[], write, ops).unwrap(), expected);
}

#[test]
fn a_block_that_takes_an_exception_from_a_branch_too_leaves_the_function_as_it_is() {
    let write = |code: &mut InstructionSink<'_>| {
        code.block(BlockType::Result(ValType::EXNREF));
        code.try_table(BlockType::Empty, [Catch::AllRef { label: 0 }]).end().local_get(1).br(0).end().drop();
    };
    assert_eq!(reshaped(&[(1, ValType::EXNREF)], write, ops), None);
}

#[test]
fn a_value_that_the_next_turn_of_a_loop_reads_keeps_its_local() {
    let write = |code: &mut InstructionSink<'_>| {
        code.local_get(0).i32_eqz().local_set(1).loop_(BlockType::Empty).local_get(1).call(CHECK);
        code.local_get(0).i32_eqz().local_set(2).local_get(2).br_if(0).end();
        code.local_get(0).i32_eqz().local_set(3).local_get(3).call(CHECK);
    };
    let read = reshaped(&[(3, ValType::I32)], write, locals_read).unwrap();
    assert_eq!(read[..4], [0, 1, 0, 2]);
    assert!(read[5] < 3, "after the loop, either is free");
}

#[test]
fn a_local_that_may_be_read_before_it_is_set_is_still_zero() {
    let write = |code: &mut InstructionSink<'_>| {
        code.i64_const(7).local_set(1).local_get(1).drop();
        code.local_get(0).if_(BlockType::Empty).i64_const(8).local_set(2).end().local_get(2).drop();
    };
    let read = reshaped(&[(2, ValType::I64)], write, locals_read).unwrap();
    assert_ne!(read[0], read[2]);
}

#[test]
fn an_address_is_not_computed_again_from_a_local_that_a_loop_changes() {
    let write = |code: &mut InstructionSink<'_>| {
        code.loop_(BlockType::Empty).local_get(0).i32_load(at(0)).local_set(1);
        code.block(BlockType::Empty).local_get(1).br_if(0);
        code.local_get(1).i32_const(4).i32_add().local_set(2).end().local_get(2).br_if(0).end();
    };
    let ops = reshaped(&[(2, ValType::I32)], write, ops).unwrap();
    assert!(matches!(ops[ops.len() - 4..], [Op::LocalGet(_), Op::BrIf(_), ..]), "{ops:?}");
}
