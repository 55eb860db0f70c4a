//! The core of Clang: a module with only the functions that ordinary sources need.
//!
//! It is a quarter of the whole, so it is quick to download and to turn into machine code. A call of any other
//! function traps, and the runner then starts again with the whole.

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use wasm_encoder::{
    CodeSection, ConstExpr, ElementSection, Elements, ExportKind, ExportSection, Function, FunctionSection,
    InstructionSink, Module, RawSection,
};
use wasmparser::{ElementItems, ElementKind, ExternalKind, FunctionBody, Operator, Parser, Payload};

/// `cargo xtask profile` writes these. The second has what only the command line's core has, as that is no download.
pub(super) const PROFILES: [&str; 2] =
    [include_str!("core-functions.txt"), include_str!("command-line-functions.txt")];

/// Whether each function that the module defines is in any of `profiles`.
pub(super) fn union(profiles: &[&str]) -> Vec<bool> {
    let mut all = Vec::new();
    for profile in profiles {
        let digits = profile.lines().filter(|line| !line.starts_with('#')).flat_map(str::chars);
        let own = digits
            .filter_map(|digit| digit.to_digit(16))
            .flat_map(|bits| [1, 2, 4, 8].map(|bit| bits & bit != 0));
        for (function, is_kept) in own.enumerate() {
            all.resize(all.len().max(function + 1), false);
            all[function] |= is_kept;
        }
    }
    all
}

/// The new index of each function that stays, imports included.
#[derive(Default)]
struct Numbers {
    new: Vec<Option<u32>>,
    count: u32,
}

impl Numbers {
    fn of(&self, function: u32) -> Option<u32> {
        self.new.get(function as usize).copied().flatten()
    }

    fn take(&mut self) -> u32 {
        self.count += 1;
        self.count - 1
    }

    fn renumbered(&self, body: &FunctionBody<'_>, module: &[u8]) -> Result<Vec<u8>> {
        let mut code = Vec::new();
        let mut copied = body.range().start;
        let mut operators = body.get_operators_reader()?;
        while !operators.eof() {
            match operators.read_with_offset()? {
                (Operator::Call { function_index }, offset) => {
                    code.extend(&module[copied..offset]);
                    copied = operators.original_position();
                    match self.of(function_index) {
                        Some(index) => InstructionSink::new(&mut code).call(index),
                        None => InstructionSink::new(&mut code).unreachable(),
                    };
                }
                (Operator::RefFunc { .. } | Operator::ReturnCall { .. }, _) => {
                    bail!("an unexpected instruction")
                }
                _ => {}
            }
        }
        code.extend(&module[copied..body.range().end]);
        Ok(code)
    }
}

/// `whole` with only the functions that `is_kept` holds for, and a last one that traps in the others' places in the table.
///
/// Functions with the same code become one, as many instances of a template do. Each keeps its own place in the table.
pub(super) fn cut(whole: &[u8], is_kept: impl Fn(usize) -> bool) -> Result<Vec<u8>> {
    let bodies = bodies(whole)?;
    let mut kept_bodies = Vec::new();
    let mut core = Module::new();
    let mut numbers = Numbers::default();
    for payload in Parser::new(0).parse_all(whole) {
        let payload = payload?;
        match &payload {
            Payload::FunctionSection(types) => {
                let mut section = FunctionSection::new();
                let mut known = HashMap::new();
                for (index, (signature, body)) in types.clone().into_iter().zip(&bodies).enumerate() {
                    let signature = signature?;
                    let number = is_kept(index).then(|| {
                        *known.entry((signature, body.as_bytes())).or_insert_with(|| {
                            section.function(signature);
                            kept_bodies.push(body);
                            numbers.take()
                        })
                    });
                    numbers.new.push(number);
                }
                core.section(section.function(0));
            }
            Payload::ExportSection(exports) => {
                core.section(&renumbered_exports(exports.clone(), &numbers)?);
            }
            Payload::ElementSection(segments) => _ = core.section(&table(segments.clone(), &numbers)?),
            Payload::CodeSectionStart { .. } => {
                let mut section = CodeSection::new();
                for body in &kept_bodies {
                    section.raw(&numbers.renumbered(body, whole)?);
                }
                let mut trap = Function::new([]);
                trap.instructions().unreachable().end();
                core.section(section.function(&trap));
            }
            Payload::CustomSection(_) => {}
            other => {
                // Clang imports only functions.
                if let Payload::ImportSection(imports) = other {
                    numbers =
                        Numbers { new: (0..imports.count()).map(Some).collect(), count: imports.count() };
                }
                copy_section(&mut core, other, whole);
            }
        }
    }
    Ok(core.finish())
}

fn renumbered_exports(
    exports: wasmparser::ExportSectionReader<'_>,
    numbers: &Numbers,
) -> Result<ExportSection> {
    let mut section = ExportSection::new();
    for export in exports {
        let wasmparser::Export { name, kind, index } = export?;
        match kind {
            ExternalKind::Func => {
                section.export(name, ExportKind::Func, numbers.of(index).context("the core has no start")?)
            }
            ExternalKind::Global => section.export(name, ExportKind::Global, index),
            _ => section.export(name, ExportKind::Memory, index),
        };
    }
    Ok(section)
}

fn table(segments: wasmparser::ElementSectionReader<'_>, numbers: &Numbers) -> Result<ElementSection> {
    let trap = numbers.count;
    let mut section = ElementSection::new();
    for segment in segments {
        let segment = segment?;
        let (ElementKind::Active { offset_expr, .. }, ElementItems::Functions(functions)) =
            (segment.kind, segment.items)
        else {
            bail!("an unexpected kind of table");
        };
        let Operator::I32Const { value } = offset_expr.get_operators_reader().read()? else {
            bail!("an unexpected start of the table");
        };
        let entries = functions.into_iter().map(|function| Ok(numbers.of(function?).unwrap_or(trap)));
        section.active(
            None,
            &ConstExpr::i32_const(value),
            Elements::Functions(entries.collect::<Result<_>>()?),
        );
    }
    Ok(section)
}

fn bodies(module: &[u8]) -> Result<Vec<FunctionBody<'_>>> {
    let mut bodies = Vec::new();
    for payload in Parser::new(0).parse_all(module) {
        if let Payload::CodeSectionEntry(body) = payload? {
            bodies.push(body);
        }
    }
    Ok(bodies)
}

fn copy_section(target: &mut Module, payload: &Payload<'_>, source: &[u8]) {
    if let Some((id, range)) = payload.as_section() {
        target.section(&RawSection { id, data: &source[range] });
    }
}
