//! Links small objects that are written here, with no compiler.

use wasm_encoder::{
    CodeSection, CustomSection, Encode, EntityType, Function, FunctionSection, ImportSection, LinkingSection,
    Module, SymbolTable, TypeSection, ValType,
};
use wasmparser::RelocationType;

use super::error::{Excess, LinkError, Namesake, Reference};
use super::join::link;
use super::object::Object;
use super::program::Program;
use super::request::Request;
use super::runtime::{Export, Runtime};
use crate::limits;
use crate::project::{Project, Settings};
use crate::wasm::Signature;

const WEAK: u32 = SymbolTable::WASM_SYM_BINDING_WEAK;
const LOCAL: u32 = SymbolTable::WASM_SYM_BINDING_LOCAL;
const RUNTIME_SLOT: u32 = 5;

/// An object that defines one function, which calls `callee` if there is one.
#[derive(Default)]
struct Sketch {
    name: &'static str,
    flags: u32,
    has_parameter: bool,
    callee: Option<&'static str>,
    locals: u32,
    /// How many instructions that do nothing it has.
    padding: usize,
}

impl Sketch {
    fn object(&self, source: &str) -> Object {
        const CODE_SECTION_INDEX: u32 = 3;
        /// Past the count of functions, the body's size, its count of locals and the opcode.
        const CALLEE_OFFSET: u32 = 4;
        const NOP: u8 = 1;
        const PADDED_CALL: [u8; 6] = [0x10, 0x80, 0x80, 0x80, 0x80, 0];
        let mut types = TypeSection::new();
        types.ty().function([], []);
        types.ty().function([ValType::I32], []);
        let mut imports = ImportSection::new();
        let mut symbols = SymbolTable::new();
        let mut body =
            Function::new(if self.locals > 0 { vec![(self.locals, ValType::I32)] } else { Vec::new() });
        let mut relocations = Vec::new();
        CODE_SECTION_INDEX.encode(&mut relocations);
        u32::from(self.callee.is_some()).encode(&mut relocations);
        if let Some(callee) = self.callee {
            imports.import("env", callee, EntityType::Function(0));
            symbols.function(SymbolTable::WASM_SYM_UNDEFINED, 0, None);
            body.raw(PADDED_CALL);
            relocations.extend([RelocationType::FunctionIndexLeb as u8, CALLEE_OFFSET as u8, 0]);
        }
        body.raw(vec![NOP; self.padding]).instructions().end();
        symbols.function(self.flags, imports.len(), Some(self.name));
        let mut module = Module::new();
        module
            .section(&types)
            .section(&imports)
            .section(FunctionSection::new().function(self.has_parameter.into()));
        module
            .section(CodeSection::new().function(&body))
            .section(LinkingSection::new().symbol_table(&symbols));
        module.section(&CustomSection { name: "reloc.CODE".into(), data: relocations.into() });
        Object::read(source, module.finish().into()).unwrap()
    }
}

/// Links a `main` that calls `callee` with `others`, whose sources are `1.cc`, `2.cc` and so on.
fn link_main(callee: &'static str, others: &[Sketch]) -> Result<Program, Vec<LinkError>> {
    let variables = "hook___main_void hook_redgreen_initialise hook_redgreen_data_end hook_redgreen_static_marks \
        hook_redgreen_replaces_operators hook_redgreen_shift hook_redgreen_jump hook_redgreen_zeroes_objects \
        site shadow_distance page_log";
    let mut runtime =
        Runtime { types: vec![Signature::default()], table_end: 9, memory_end: 1024, ..Runtime::default() };
    for (name, address) in variables.split_whitespace().zip((16..).step_by(4)) {
        runtime.symbols.insert(format!("redgreen_{name}"), Export::Data(address));
    }
    runtime.symbols.insert("_Z6sharedv".into(), Export::Function { slot: RUNTIME_SLOT, signature: 0 });
    let main = Sketch { name: "__main_void", callee: Some(callee), ..Sketch::default() };
    let mut objects = vec![main.object("main.cc")];
    objects.extend((1..).zip(others).map(|(number, sketch)| sketch.object(&format!("{number}.cc"))));
    let project = &Project::new(Default::default(), Settings { checks: false, ..Settings::default() });
    let program = link(Request { objects, main: Some(0), project, options: &Default::default() }, &runtime)?;
    wasmparser::validate(&program.module).unwrap();
    Ok(program)
}

fn defines(name: &'static str, flags: u32) -> Sketch {
    Sketch { name, flags, ..Sketch::default() }
}

fn live_objects(program: &Program) -> Vec<usize> {
    program.map.functions.iter().map(|function| function.id.object).collect()
}

fn from_main(symbol: &str) -> Reference {
    Reference { symbol: symbol.into(), source: "main.cc".into(), place: None }
}

#[test]
fn only_what_is_reached_is_kept_or_has_to_be_defined() {
    let unused = Sketch { name: "unused", callee: Some("missing"), ..Sketch::default() };
    assert_eq!(live_objects(&link_main("f", &[unused, defines("f", 0)]).unwrap()), [0, 2]);
}

#[test]
fn a_strong_definition_beats_weak_ones_and_clashes_with_its_like() {
    let program = link_main("f", &[defines("f", WEAK), defines("f", 0), defines("f", WEAK)]).unwrap();
    assert_eq!(live_objects(&program), [0, 2]);
    let duplicate = LinkError::Duplicate {
        symbol: "f".into(),
        sources: ["1.cc".into(), "2.cc".into()],
        is_tentative: false,
    };
    assert_eq!(link_main("f", &[defines("f", 0), defines("f", 0)]).err(), Some(vec![duplicate]));
}

#[test]
fn an_inline_function_that_the_runtime_has_is_imported() {
    let program = link_main("_Z6sharedv", &[defines("_Z6sharedv", WEAK)]).unwrap();
    assert_eq!((live_objects(&program), program.imports), (vec![0], vec![RUNTIME_SLOT]));
}

#[test]
fn a_missing_function_names_its_namesake() {
    let namesake = Namesake { symbol: "f".into(), source: "1.cc".into() };
    let undefined = LinkError::Undefined(from_main("_Z1fv"), Some(namesake.into()));
    assert_eq!(link_main("_Z1fv", &[defines("f", LOCAL)]).err(), Some(vec![undefined]));
}

#[test]
fn a_call_with_another_type_is_refused() {
    let other = Sketch { name: "f", has_parameter: true, ..Sketch::default() };
    assert_eq!(link_main("f", &[other]).err(), Some(vec![LinkError::Mismatch(from_main("f"), None)]));
}

#[test]
fn a_function_that_no_engine_accepts_is_refused() {
    let refusal = |sketch| link_main("f", &[sketch]).err();
    let f = || Reference { symbol: "f".into(), source: "1.cc".into(), place: None };
    let locals = limits::FUNCTION_LOCALS as u32;
    assert_eq!(refusal(Sketch { locals: locals - 100, ..defines("f", 0) }), None);
    assert_eq!(
        refusal(Sketch { locals: locals + 1, ..defines("f", 0) }),
        Some(vec![Excess::Locals(f()).into()])
    );
    let long = Sketch { padding: limits::FUNCTION_CODE, ..defines("f", 0) };
    assert_eq!(refusal(long), Some(vec![Excess::FunctionCode(f()).into()]));
}
