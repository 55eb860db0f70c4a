//! Changes how Clang's module gets its memory.
//!
//! The memory has a limit, and grows in large steps, since each step costs the host dearly. How much of it Clang
//! has asked for is kept in a global. So a host can start an instance again, in memory that is already mapped, by
//! restoring the memory from `variables_start` on, and the globals `stack_pointer` and `pages_in_use`.

use wasm_encoder::{
    BlockType, CodeSection, ConstExpr, ExportKind, ExportSection, GlobalSection, GlobalType, InstructionSink,
    MemorySection, MemoryType, Module, RawSection, ValType,
};
use wasmparser::{DataKind, ExternalKind, FunctionBody, Operator, Parser, Payload};

use crate::error::HostError;
use crate::limits;
use crate::wasm::{PAGE, Unreadable};

/// The limit is a multiple of this.
const STEP_PAGES: i32 = 256;
// The globals. Clang has only the first.
const STACK_POINTER: u32 = 0;
const PAGES_IN_USE: u32 = 1;
const PAGES_WANTED: u32 = 2;
const VARIABLES_START: u32 = 3;

/// Clang's module with a cap on its memory, which every host then enforces.
pub fn cap_compiler_memory(compiler: &[u8]) -> Result<Vec<u8>, HostError> {
    rewritten(compiler).map_err(|_| HostError("Clang's module is unreadable".into()))
}

fn rewritten(compiler: &[u8]) -> Result<Vec<u8>, Unreadable> {
    let mut module = Module::new();
    let mut minimum = 0;
    let mut code = CodeSection::new();
    let mut function_count = 0;
    for payload in Parser::new(0).parse_all(compiler) {
        match payload? {
            Payload::MemorySection(memories) => {
                minimum = memories.into_iter().next().ok_or(Unreadable)??.initial;
                let maximum = Some(limits::COMPILER_MEMORY as u64 / u64::from(PAGE));
                let memory =
                    MemoryType { minimum, maximum, memory64: false, shared: false, page_size_log2: None };
                module.section(MemorySection::new().memory(memory));
            }
            Payload::GlobalSection(globals) if globals.count() == 1 => {
                let stack_top = number(&globals.into_iter().next().ok_or(Unreadable)??.init_expr)?;
                let mut section = GlobalSection::new();
                for value in [stack_top, minimum as i32, 0, variables_start(compiler)?] {
                    let kind = GlobalType { val_type: ValType::I32, mutable: true, shared: false };
                    section.global(kind, &ConstExpr::i32_const(value));
                }
                module.section(&section);
            }
            Payload::GlobalSection(_) => return Err(Unreadable),
            Payload::ExportSection(exports) => {
                let mut section = ExportSection::new();
                for export in exports {
                    let export = export?;
                    let kind =
                        if export.kind == ExternalKind::Func { ExportKind::Func } else { ExportKind::Memory };
                    section.export(export.name, kind, export.index);
                }
                section.export("stack_pointer", ExportKind::Global, STACK_POINTER);
                section.export("variables_start", ExportKind::Global, VARIABLES_START);
                module.section(section.export("pages_in_use", ExportKind::Global, PAGES_IN_USE));
            }
            Payload::CodeSectionStart { count, .. } => function_count = count,
            Payload::CodeSectionEntry(body) => {
                code.raw(&with_counted_pages(&body, compiler)?);
                if code.len() == function_count {
                    module.section(&code);
                }
            }
            other => {
                if let Some((id, range)) = other.as_section() {
                    module.section(&RawSection { id, data: &compiler[range] });
                }
            }
        }
    }
    Ok(module.finish())
}

fn number(expression: &wasmparser::ConstExpr<'_>) -> Result<i32, Unreadable> {
    let Operator::I32Const { value } = expression.get_operators_reader().read()? else {
        return Err(Unreadable);
    };
    Ok(value)
}

/// The address of the second of the two segments. The first has what is constant.
fn variables_start(compiler: &[u8]) -> Result<i32, Unreadable> {
    for payload in Parser::new(0).parse_all(compiler) {
        if let Payload::DataSection(segments) = payload?
            && segments.count() == 2
            && let DataKind::Active { offset_expr, .. } = segments.into_iter().last().ok_or(Unreadable)??.kind
        {
            return number(&offset_expr);
        }
    }
    Err(Unreadable)
}

fn with_counted_pages(body: &FunctionBody<'_>, module: &[u8]) -> Result<Vec<u8>, Unreadable> {
    let mut code = Vec::new();
    let mut copied = body.range().start;
    let mut operators = body.get_operators_reader()?;
    while !operators.eof() {
        let (operator, offset) = operators.read_with_offset()?;
        if let Operator::MemorySize { .. } | Operator::MemoryGrow { .. } = operator {
            code.extend(&module[copied..offset]);
            copied = operators.original_position();
            match operator {
                Operator::MemorySize { .. } => _ = InstructionSink::new(&mut code).global_get(PAGES_IN_USE),
                _ => grow(&mut InstructionSink::new(&mut code)),
            }
        }
    }
    code.extend(&module[copied..body.range().end]);
    Ok(code)
}

/// Stands for `memory.grow`: takes a number of pages, and leaves the old size or -1. Like LLVM's code, it has no `if`.
fn grow(code: &mut InstructionSink<'_>) {
    code.global_get(PAGES_IN_USE).i32_add().global_set(PAGES_WANTED);
    let fits = |code: &mut InstructionSink<'_>| _ = code.global_get(PAGES_WANTED).memory_size(0).i32_le_u();

    fits(code.block(BlockType::Empty));
    code.br_if(0);
    code.global_get(PAGES_WANTED).i32_const(STEP_PAGES - 1).i32_add().i32_const(-STEP_PAGES).i32_and();
    code.memory_size(0).i32_sub().memory_grow(0).drop().end();

    fits(code.global_get(PAGES_IN_USE).i32_const(-1));
    code.select();
    fits(code.global_get(PAGES_WANTED).global_get(PAGES_IN_USE));
    code.select().global_set(PAGES_IN_USE);
}
