//! Writes the program's module.
//!
//! Its imports are, in order: `tick`, the runtime's functions by table slot, the table, the memory,
//! the stack pointer and the exception tag. It exports nothing: the runtime reaches it through hooks.

use std::collections::HashMap;

use wasm_encoder::{
    CodeSection, ConstExpr, DataSection, ElementSection, Elements, EntityType, FunctionSection,
    GlobalSection, GlobalType, ImportSection, MemoryType, Module, NameSection, RefType, TableType, TagKind,
    TagSection, TagType, ValType,
};

use super::capacity;
use super::data::DataLayout;
use super::error::LinkError;
use super::hooks::HOOK;
use super::lifetimes::{Code, Plan};
use super::lines::Lines;
use super::names::{is_test_itself, runs_once};
use super::object::Object;
use super::opt_outs::{is_of_lax_framework, unchecked_in};
use super::program::Program;
use super::relocate::{JUMP_TAG, Relocator, TICK_FUNCTION};
use super::request::{LinkOptions, Request};
use super::resolve::Resolution;
use super::runtime::Runtime;
use super::runtime_code::SHADOW_VARIABLE;
use super::source_map::{Function, SourceMap};
use super::spacing::Spacing;
use super::target::{ChunkId, Target};
use super::watch::Watch;
use crate::instrument::{
    Callee, CalleeRole, Checks, Compaction, Context, Helper, Listing, PAGE_LOG, Routines, Scrutiny, Sites,
    Stepping, Subject, TICK_INTERVAL, instrument, ledger,
};
use crate::project::Project;
use crate::wasm::{Signature, Unreadable, ValueType};

const NOP: u8 = 0x01;
const COUNTER: GlobalType = GlobalType { val_type: ValType::I32, mutable: true, shared: false };
/// It comes after the imported stack pointer.
const FUEL_GLOBAL: u32 = 1;
/// For compact functions: the exception that was just caught, and its payload.
const EXCEPTION_GLOBAL: u32 = 2;
const PAYLOAD_GLOBAL: u32 = 3;
/// `web/src/worker/instance.ts` knows the program's calls in a stack trace by this.
const MODULE_NAME: &str = "program";
const SITE_VARIABLE: &str = "redgreen_site";
/// A broken function, or the stub of a missing one, calls this with the index of its gap.
const GAP_FUNCTION: &str = "redgreen_undefined";
/// `operator new` and `operator delete` find the class of their object here.
const CLASS_VARIABLE: &str = "redgreen_class_at_operator";
const PAUSE_FUNCTION: &str = "redgreen_shadow_pause";

struct Emitter<'a> {
    objects: &'a [Object],
    lines: &'a [Lines],
    resolution: &'a Resolution,
    runtime: &'a Runtime,
    data: &'a DataLayout,
    gap_function: Option<Target>,
    pause_function: Option<Target>,
    watches: HashMap<Watch, Target>,
    lifetimes: Plan,
    options: &'a LinkOptions,
    project: &'a Project,
    spacing: Spacing,
    relocator: Relocator<'a>,
    signatures: FunctionSection,
    code: CodeSection,
    /// Those that the objects' functions need. They come last in the module.
    routines: Vec<(Signature, wasm_encoder::Function)>,
}

pub(super) fn emit(
    Request { objects, project, options, .. }: Request<'_>,
    mut resolution: Resolution,
    runtime: &Runtime,
) -> Result<Program, LinkError> {
    let has_checks = project.settings.checks;
    let mut helpers = HashMap::new();
    for helper in Helper::all().filter(|_| has_checks) {
        helpers.insert(helper, Target::from(*runtime.symbols.get(&helper.name()).ok_or(Unreadable)?));
    }
    let mut watches = HashMap::new();
    for watch in Watch::ALL.into_iter().filter(|_| has_checks) {
        watches.insert(watch, Target::from(*runtime.symbols.get(&watch.name()).ok_or(Unreadable)?));
    }
    resolution.live.imports.extend(helpers.values().chain(watches.values()));
    let gap_function = runtime.symbols.get(GAP_FUNCTION).filter(|_| !resolution.gaps.is_empty());
    let gap_function = gap_function.map(|&export| Target::from(export));
    resolution.live.imports.extend(gap_function);
    let pause_function = runtime.symbols.get(PAUSE_FUNCTION).filter(|_| options.stops.is_some());
    let pause_function = pause_function.map(|&export| Target::from(export));
    resolution.live.imports.extend(pause_function);
    let lines: Vec<Lines> = objects.iter().map(Lines::of).collect();
    capacity::check_program(&objects, &lines, &resolution)?;
    let spacing = Spacing::choose(resolution.live.functions.len(), options.shift);
    let data = DataLayout::new(
        &objects,
        &resolution.live.segments,
        runtime.memory_end,
        has_checks,
        spacing,
        options,
    )
    .ok_or(Unreadable)?;
    let mut emitter = Emitter {
        objects: &objects,
        lines: &lines,
        resolution: &resolution,
        runtime,
        data: &data,
        gap_function,
        pause_function,
        watches,
        lifetimes: Plan::default(),
        options,
        project,
        spacing,
        relocator: Relocator::new(&objects, &resolution, &data, runtime.table_end, spacing),
        signatures: FunctionSection::new(),
        code: CodeSection::new(),
        routines: Vec::new(),
    };
    emitter.relocator.table.resize(options.shift.into(), TICK_FUNCTION);
    let mut slots = Vec::new();
    let imports = emitter.imports(&mut slots);
    let functions = emitter.add_objects_functions(&helpers)?;
    emitter.add_initialiser_and_stubs().ok_or(Unreadable)?;
    emitter.add_routines();
    let segments = emitter.data_section().ok_or(Unreadable)?;

    let mut tags = TagSection::new();
    tags.tag(TagType {
        kind: TagKind::Exception,
        func_type_idx: emitter.relocator.types.index_of(&thrown_signature()),
    });
    let mut globals = GlobalSection::new();
    globals.global(COUNTER, &constant(TICK_INTERVAL));
    let exception = GlobalType { val_type: ValType::EXNREF, ..COUNTER };
    globals.global(exception, &ConstExpr::ref_null(RefType::EXNREF.heap_type));
    globals.global(COUNTER, &constant(0));
    let mut elements = ElementSection::new();
    elements.active(
        None,
        &constant(runtime.table_end),
        Elements::Functions((&emitter.relocator.table).into()),
    );
    let mut module = Module::new();
    module.section(&emitter.relocator.types.section()).section(&imports).section(&emitter.signatures);
    module.section(&tags).section(&globals).section(&elements).section(&emitter.code);
    let code_start = (module.as_slice().len() - emitter.code.byte_len()) as u32;
    let mut names = NameSection::new();
    names.module(MODULE_NAME);
    module.section(&segments).section(&names);

    let addresses = |targets: &Vec<Target>| targets.iter().map(|&target| data.address_of(target)).collect();
    let addresses = resolution.targets.iter().map(addresses).collect();
    let map = SourceMap {
        project: project.clone(),
        table: emitter.relocator.table,
        first_slot: runtime.table_end,
        first_function: TICK_FUNCTION + 1 + slots.len() as u32,
        class_names: emitter.lifetimes.class_names,
        gaps: resolution.gaps,
        objects,
        lines,
        functions,
        code_start,
        data,
    };
    let site_variable = runtime.variable(SITE_VARIABLE).ok_or(Unreadable)?;
    let page_log = runtime.variable(PAGE_LOG).ok_or(Unreadable)?;
    Ok(Program {
        module: module.finish(),
        imports: slots,
        addresses,
        map: map.into(),
        site_variable,
        page_log,
        main_test: None,
    })
}

fn constant(value: u32) -> ConstExpr {
    ConstExpr::i32_const(value.cast_signed())
}

fn thrown_signature() -> Signature {
    Signature::new(&[ValueType::I32], &[])
}

fn tick_signature() -> Signature {
    Signature::new(&[ValueType::I32], &[ValueType::I32])
}

impl Emitter<'_> {
    /// Lists the table slots of the imported functions in `slots`.
    fn imports(&mut self, slots: &mut Vec<u32>) -> ImportSection {
        let types = &mut self.relocator.types;
        let mut imports = ImportSection::new();
        imports.import("redgreen", "tick", EntityType::Function(types.index_of(&tick_signature())));
        for &target in &self.relocator.imports {
            if let Target::Imported { slot, signature } = target {
                let signature = types.index_of(&self.runtime.types[signature as usize]);
                imports.import("slot", &slot.to_string(), EntityType::Function(signature));
                slots.push(slot);
            }
        }
        let table = TableType {
            element_type: RefType::FUNCREF,
            table64: false,
            minimum: 0,
            maximum: None,
            shared: false,
        };
        let memory =
            MemoryType { minimum: 0, maximum: None, memory64: false, shared: false, page_size_log2: None };
        let thrown = types.index_of(&thrown_signature());
        imports.import("env", "__indirect_function_table", table);
        imports.import("env", "memory", memory);
        imports.import("env", "__stack_pointer", COUNTER);
        imports.import("env", "__cpp_exception", TagType { kind: TagKind::Exception, func_type_idx: thrown });
        imports
    }

    /// Every function of the module that the objects' code can call, in order.
    fn callees(&mut self, helpers: &HashMap<Helper, Target>) -> Vec<Callee> {
        let added = helpers.values().chain(self.watches.values()).chain(&self.pause_function);
        let mut roles: HashMap<_, _> = added.map(|&target| (target, CalleeRole::Check)).collect();
        for (object, targets) in self.objects.iter().zip(&self.resolution.targets) {
            let of_symbols = targets
                .iter()
                .zip(&object.symbols)
                .map(|(&target, symbol)| (target, CalleeRole::of(&symbol.name)));
            roles.extend(of_symbols.filter(|&(_, role)| role != CalleeRole::Ordinary));
        }
        let types = &mut self.relocator.types;
        let ordinary = |signature| Callee { signature, role: CalleeRole::Ordinary };
        let mut callees = vec![ordinary(types.index_of(&tick_signature()))];
        for target in &self.relocator.imports {
            if let Target::Imported { signature, .. } = *target {
                let role = roles.get(target).copied().unwrap_or(CalleeRole::Ordinary);
                callees.push(Callee {
                    signature: types.index_of(&self.runtime.types[signature as usize]),
                    role,
                });
            }
        }
        for id in &self.resolution.live.functions {
            callees.push(ordinary(types.index_of(self.objects[id.object].signature_of(id.index))));
        }
        callees.push(ordinary(types.index_of(&Signature::default())));
        callees.extend(self.relocator.stubs.iter().map(|stub| ordinary(stub.signature)));
        callees
    }

    /// Those of the live functions, relocated.
    fn bodies(&mut self) -> Option<Vec<Vec<u8>>> {
        let mut bodies = Vec::new();
        let mut tests = 0;
        for &id in &self.resolution.live.functions {
            if is_test_itself(&self.objects[id.object].functions[id.index].name) {
                let table = &mut self.relocator.table;
                tests += 1;
                table.resize(self.spacing.table_length(table.len(), tests), TICK_FUNCTION);
            }
            bodies.push(self.body_of(id)?);
        }
        Some(bodies)
    }

    fn body_of(&mut self, id: ChunkId) -> Option<Vec<u8>> {
        let function = &self.objects[id.object].functions[id.index];
        if let Some(&gap) = self.resolution.broken.get(&id) {
            return Some(self.stopping_body(Some(gap))?.into_raw_body());
        } else if !function.is_emptied {
            let mut body = self.relocator.relocate(id.object, function)?;
            for &(_, offset) in self.resolution.idle_drops.range((id, 0)..=(id, usize::MAX)) {
                *body.get_mut(offset)? = NOP;
            }
            return Some(body);
        }
        let mut empty = wasm_encoder::Function::new([]);
        empty.instructions().end();
        Some(empty.into_raw_body())
    }

    /// One that stops the program, and reports `gap` if there is one.
    fn stopping_body(&self, gap: Option<usize>) -> Option<wasm_encoder::Function> {
        let mut body = wasm_encoder::Function::new([]);
        if let Some(gap) = gap {
            body.instructions().i32_const(gap as i32).call(self.relocator.index_of(self.gap_function?)?);
        }
        body.instructions().unreachable().end();
        Some(body)
    }

    fn stepping(&self, id: ChunkId) -> Option<Stepping<'_>> {
        Some(Stepping {
            stops: self.options.stops.as_ref()?.get(&self.objects[id.object].source)?.get(&id.index)?,
            ledger: self.data.ledger?,
            pause: self.relocator.index_of(self.pause_function?)?,
        })
        .filter(|_| !self.objects[id.object].functions[id.index].is_emptied)
    }

    fn add_objects_functions(
        &mut self,
        helpers: &HashMap<Helper, Target>,
    ) -> Result<Vec<Function>, LinkError> {
        let live = &self.resolution.live;
        let bodies = self.bodies().ok_or(Unreadable)?;
        let callees = self.callees(helpers);
        let relocator = &self.relocator;
        let helper = |helper| relocator.index_of(helpers[&helper]).unwrap_or_default();
        let checks = Checks {
            shadow_variable: self.runtime.variable(SHADOW_VARIABLE).ok_or(Unreadable)?,
            helper: &helper,
        };
        let context = Context {
            types: &relocator.types.0,
            callees: &callees,
            fuel: FUEL_GLOBAL,
            tick: TICK_FUNCTION,
            page_log: self.runtime.variable(PAGE_LOG).ok_or(Unreadable)?,
            callee_check: self.resolution.callee_check.and_then(|check| relocator.index_of(check)),
            checks: (!helpers.is_empty()).then_some(checks),
        };
        if context.checks.is_some() {
            let code = Code::new(relocator, self.lines, &bodies, &context);
            let watches = |watch| relocator.index_of(self.watches[&watch]).unwrap_or_default();
            self.lifetimes =
                Plan::new(&code, &watches, self.runtime.variable(CLASS_VARIABLE).ok_or(Unreadable)?);
        }
        // Site zero stands for none.
        let least_site = 1 + u32::from(self.options.shift);
        let mut used_sites = 0..0;
        let site_variable = self.runtime.variable(SITE_VARIABLE).ok_or(Unreadable)?;
        let mut routines =
            Routines::new(relocator.jump_index() + 1, site_variable, EXCEPTION_GLOBAL, PAYLOAD_GLOBAL);
        let unchecked = Vec::from_iter(self.objects.iter().map(unchecked_in));
        let mut functions = Vec::new();
        for (&id, body) in live.functions.iter().zip(&bodies) {
            let is_users = self.lines[id.object].is_users(id.index);
            used_sites = self.spacing.sites(used_sites.end, body.len() as u32, is_users);
            let sites = Sites { variable: site_variable, first: least_site + used_sites.start };
            let name = &self.objects[id.object].functions[id.index].name;
            let scrutiny = match is_users {
                true if unchecked[id.object].contains(name.as_bytes()) => Scrutiny::Exempt,
                true if self.project.settings.allows_opt_outs
                    && is_of_lax_framework(&self.lines[id.object], id.index) =>
                {
                    Scrutiny::Template
                }
                true => Scrutiny::User,
                false => Scrutiny::Template,
            };
            let locate = |offset| self.lines[id.object].locate(id.index, offset);
            let content = |path: &str| Some(self.project.find(path)?.1.clone());
            let subject = Subject {
                body,
                signature: self.objects[id.object].signature_of(id.index),
                scrutiny,
                sites: is_users.then_some(sites),
                listing: Some(Listing { locate: &locate, content: &content }),
                is_result_used: live.results_used.contains(&Target::Function(id)),
            };
            let runs_once = runs_once(name);
            let compaction = Compaction { routines: &mut routines, runs_once };
            let notices = self.lifetimes.notices.remove(&id).unwrap_or_default();
            let rewritten = instrument(&subject, &context, &notices, self.stepping(id), Some(compaction))?;
            self.signatures.function(callees[1 + relocator.imports.len() + functions.len()].signature);
            self.code.raw(&rewritten.body);
            capacity::check_function(self.objects, self.lines, id, &rewritten.body, self.code.byte_len())?;
            let end = self.code.byte_len() as u32;
            let range = end - rewritten.body.len() as u32..end;
            functions.push(Function { id, range, origins: rewritten.origins, first_site: sites.first });
        }
        self.routines = routines.define(&context)?;
        Ok(functions)
    }

    fn add_routines(&mut self) {
        for (signature, body) in &self.routines {
            self.signatures.function(self.relocator.types.index_of(signature));
            self.code.function(body);
        }
    }

    fn add_initialiser_and_stubs(&mut self) -> Option<()> {
        let initialiser = self.lifetimes.initialiser(&mut self.relocator);
        self.signatures.function(self.relocator.types.index_of(&Signature::default()));
        self.code.function(&initialiser);

        for stub in &self.relocator.stubs {
            let body = self.stopping_body(stub.gap)?;
            self.signatures.function(stub.signature);
            self.code.function(&body);
        }

        let mut jump = wasm_encoder::Function::new([]);
        jump.instructions().local_get(0).throw(JUMP_TAG).end();
        self.signatures.function(self.relocator.types.index_of(&thrown_signature()));
        self.code.function(&jump);
        Some(())
    }

    /// The program's own data, and what it tells the runtime through that one's variables.
    fn data_section(&mut self) -> Option<DataSection> {
        let data = self.data;
        let mut section = DataSection::new();
        for (address, content) in self.relocator.image()?.segments() {
            section.active(0, &constant(address), content);
        }
        for hook in &self.resolution.hooks {
            section.active(0, &constant(hook.address), self.relocator.pointer(hook.function)?.to_le_bytes());
        }
        if let Some(address) = data.marks_address {
            section.active(0, &constant(address), data.encode_marks());
        }
        if let Some(address) = data.ledger {
            section.active(0, &constant(address + ledger::COUNTDOWN), 1_u32.to_le_bytes());
        }
        let values = [
            ("initialise", self.relocator.slot(self.relocator.initialiser_index())),
            ("jump", self.relocator.slot(self.relocator.jump_index())),
            ("data_end", data.end),
            ("static_marks", data.marks_address.unwrap_or(0)),
            ("shift", self.options.shift.into()),
            ("replaces_operators", self.resolution.replaces_operators.into()),
            ("zeroes_objects", self.lifetimes.zeroes_objects.into()),
        ];
        for (name, value) in values {
            section.active(
                0,
                &constant(self.runtime.variable(&format!("{HOOK}redgreen_{name}"))?),
                value.to_le_bytes(),
            );
        }
        Some(section)
    }
}
