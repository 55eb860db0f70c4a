//! Tunes small modules that are written here, and runs them on wasmtime.

use wasm_encoder::{
    BlockType, CodeSection, ExportKind, ExportSection, Function, FunctionSection, InstructionSink, MemArg,
    MemorySection, MemoryType, Module, TypeSection, ValType,
};
use wasmtime::{Engine, Instance, Store};

use super::calls::Known;
use super::code::Instruction;
use super::parts::Parts;
use super::{FLAG_COUNT, FLAGS, for_wasmtime, remove_dead_ends};

// Each function takes a number and gives one. `MAIN` has locals 1 and 2 besides.
const FAIL: u32 = 0;
/// Gives 1 for any number, after a loop of that many turns.
const PURE: u32 = 1;
/// Adds its argument to the total, and gives that.
const ADD: u32 = 2;
const MAIN: u32 = 3;
const TOTAL: MemArg = MemArg { offset: 0, align: 2, memory_index: 0 };

fn function(locals: u32, write: impl FnOnce(&mut InstructionSink<'_>)) -> Function {
    let mut function = Function::new([(locals, ValType::I32)]);
    write(&mut function.instructions());
    function.instructions().end();
    function
}

fn module(main: impl FnOnce(&mut InstructionSink<'_>)) -> Vec<u8> {
    let pure = function(0, |code| {
        code.loop_(BlockType::Empty).local_get(0).i32_const(1).i32_sub().local_tee(0);
        code.i32_const(0).i32_gt_s().br_if(0).end().i32_const(1);
    });
    let add = function(1, |code| {
        code.i32_const(0).i32_const(0).i32_load(TOTAL).local_get(0).i32_add().local_tee(1).i32_store(TOTAL);
        code.local_get(1);
    });
    let (mut types, mut functions, mut bodies) =
        (TypeSection::new(), FunctionSection::new(), CodeSection::new());
    types.ty().function([ValType::I32], [ValType::I32]);
    for body in [function(0, |code| _ = code.unreachable()), pure, add, function(2, main)] {
        functions.function(0);
        bodies.function(&body);
    }
    let memory =
        MemoryType { minimum: 1, maximum: None, memory64: false, shared: false, page_size_log2: None };
    let mut module = Module::new();
    module.section(&types).section(&functions).section(MemorySection::new().memory(memory));
    module.section(ExportSection::new().export("main", ExportKind::Func, MAIN)).section(&bodies);
    module.finish()
}

/// Writes `assert(condition)` as LLVM does.
fn assertion(code: &mut InstructionSink<'_>, condition: impl FnOnce(&mut InstructionSink<'_>)) {
    condition(code.block(BlockType::Empty));
    code.br_if(0).i32_const(7).call(FAIL).unreachable().end();
}

fn pruned(module: &[u8]) -> Vec<u8> {
    let mut parts = Parts::read(module).unwrap();
    remove_dead_ends(&mut parts, &Known { never_called: &[FAIL], crashing: &[], checking: &[] }).unwrap();
    parts.write().unwrap()
}

fn calls_of_main(module: &[u8]) -> Vec<u32> {
    let parts = Parts::read(module).unwrap();
    let callee =
        |instruction| if let Instruction::Call(function) = instruction { Some(function) } else { None };
    parts.code(MAIN).unwrap().instructions.into_iter().filter_map(callee).collect()
}

/// None for a trap.
fn run(module: &[u8], argument: i32, is_flagged: bool) -> Option<i32> {
    let mut store = Store::new(&Engine::default(), ());
    let module = wasmtime::Module::new(store.engine(), module).unwrap();
    let instance = Instance::new(&mut store, &module, &[]).unwrap();
    if is_flagged {
        instance.get_memory(&mut store, FLAGS).unwrap().write(&mut store, 0, &[1; FLAG_COUNT]).unwrap();
    }
    instance.get_typed_func(&mut store, "main").unwrap().call(&mut store, argument).ok()
}

#[test]
fn an_assertion_goes_with_all_that_only_it_uses() {
    let module = module(|code| {
        code.local_get(0).call(PURE).local_set(1);
        assertion(code, |code| _ = code.local_get(1).i32_eqz());
        code.local_get(0);
    });
    assert_eq!(run(&module, 5, false), None);
    assert_eq!(
        Parts::read(&pruned(&module)).unwrap().code(MAIN).unwrap().instructions,
        [Instruction::Get(0), Instruction::Return]
    );
}

#[test]
fn the_effects_of_a_condition_stay_and_so_do_values_that_are_used_later() {
    let module = pruned(&module(|code| {
        assertion(code, |code| _ = code.local_get(0).call(ADD).call(PURE));
        assertion(code, |code| _ = code.local_get(0).call(PURE).local_tee(2));
        code.local_get(2).call(ADD);
    }));
    assert_eq!(calls_of_main(&module), [ADD, PURE, ADD]);
    assert_eq!(run(&module, 5, false), Some(6));
}

#[test]
fn a_loop_that_only_asserts_is_left_and_one_that_works_is_kept() {
    let counting_down = |works: bool| {
        pruned(&module(|code| {
            code.block(BlockType::Empty).loop_(BlockType::Empty);
            code.block(BlockType::Empty).local_get(0).br_if(0).br(2).end();
            assertion(code, |code| _ = code.local_get(0).call(PURE));
            if works {
                code.local_get(0).call(ADD).drop();
            }
            code.local_get(0).i32_const(1).i32_sub().local_set(0).br(0).end().end();
            code.i32_const(0).call(ADD);
        }))
    };
    assert_eq!(
        (calls_of_main(&counting_down(false)), run(&counting_down(false), 4, false)),
        (vec![ADD], Some(0))
    );
    assert_eq!(
        (calls_of_main(&counting_down(true)), run(&counting_down(true), 4, false)),
        (vec![ADD, ADD], Some(10))
    );
}

#[test]
fn inlined_functions_give_the_same_and_a_flag_stops_a_loop() {
    let module = module(|code| {
        code.local_get(0).call(ADD).local_get(0).call(PURE).call(ADD).i32_mul().local_get(0).i32_add();
    });
    let tuned = for_wasmtime(&module, |_| true).unwrap();
    assert!(calls_of_main(&tuned).is_empty());
    assert_eq!(
        (run(&module, 5, false), run(&tuned, 5, false), run(&tuned, 5, true)),
        (Some(35), Some(35), None)
    );
}
