//! Small functions that the linker adds to a program, each in place of code that compact functions would repeat.

use std::collections::HashMap;

use wasm_encoder::{BlockType, Catch, Function, InstructionSink, ValType};

use super::access::{Access, at};
use super::alignment::add_misalignment;
use super::context::{Checks, Context, Helper};
use super::frame::STACK_POINTER;
use crate::wasm::{Signature, Unreadable, ValueType};

/// Each that takes a site notes it first.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Routine {
    /// Takes an address and a site. Gives the value, and its shadow if that is wanted.
    Load { opcode: u8, access: Access, helper: Helper, gives_shadow: bool },
    /// Takes an address, the value, its shadow if it has one, and a site.
    Store { opcode: u8, access: Access, helper: Helper, takes_shadow: bool },
    /// Takes a shadow and a site, and calls the helper unless the shadow is zero.
    RequireSet { helper: Helper, may_be_local: bool },
    /// Takes the new stack pointer, and prepares what that adds to the stack.
    MoveStack { starts_unset: bool },
    /// Makes a call. After its results comes a flag that it threw, and then the exception is in its global.
    Try(Call),
    /// Tells whether the exception in the global has this tag, and if so puts its payload in the other global.
    HasTag(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Call {
    Direct(u32),
    /// Through the table, with the index of its type.
    Indirect(u32),
}

/// The routines that a module needs so far.
pub(crate) struct Routines {
    first_index: u32,
    site_variable: u32,
    /// The globals for an exception that was just caught, and for its payload.
    pub(super) exception: u32,
    pub(super) payload: u32,
    listed: Vec<Routine>,
    indices: HashMap<Routine, u32>,
}

impl Routines {
    /// The routines must come last in the module, from `first_index` on.
    pub(crate) fn new(first_index: u32, site_variable: u32, exception: u32, payload: u32) -> Self {
        Self { first_index, site_variable, exception, payload, listed: Vec::new(), indices: HashMap::new() }
    }

    /// Adds `routine` if it is new.
    pub(super) fn index_of(&mut self, routine: Routine) -> u32 {
        *self.indices.entry(routine).or_insert_with(|| {
            self.listed.push(routine);
            self.first_index + self.listed.len() as u32 - 1
        })
    }

    /// Pushes the site that was noted last, for a function that has none of its own.
    pub(super) fn push_latest_site(&self, code: &mut InstructionSink<'_>) {
        code.i32_const(0).i32_load(at(self.site_variable));
    }

    /// The type and the body of each, in order.
    pub(crate) fn define(&self, context: &Context<'_>) -> Result<Vec<(Signature, Function)>, Unreadable> {
        self.listed.iter().map(|&routine| self.definition(routine, context).ok_or(Unreadable)).collect()
    }

    fn definition(&self, routine: Routine, context: &Context<'_>) -> Option<(Signature, Function)> {
        Some(match routine {
            Routine::Load { opcode, access, helper, gives_shadow } => {
                self.load(opcode, access, helper, gives_shadow, context.checks?)
            }
            Routine::Store { opcode, access, helper, takes_shadow } => {
                self.store(opcode, access, helper, takes_shadow, context.checks?)
            }
            Routine::RequireSet { helper, may_be_local } => {
                self.require_set((context.checks?.helper)(helper), may_be_local)
            }
            Routine::MoveStack { starts_unset } => move_stack(starts_unset, context.checks?),
            Routine::Try(call) => self.try_call(call, context)?,
            Routine::HasTag(tag) => self.has_tag(tag),
        })
    }

    fn note_site(&self, code: &mut InstructionSink<'_>, parameter: u32) {
        code.i32_const(0).local_get(parameter).i32_store(at(self.site_variable));
    }

    fn load(
        &self,
        opcode: u8,
        access: Access,
        helper: Helper,
        gives_shadow: bool,
        checks: Checks<'_>,
    ) -> (Signature, Function) {
        let [address, site, shadow] = [0, 1, 2];
        let mut signature = Signature::new(&[ValueType::I32; 2], &[access.value_type]);
        let mut body = Function::new([(1, ValType::I64)]);
        let code = &mut body.instructions();
        self.note_site(code, site);
        push_states(code, address, access, checks);
        add_misalignment(code, address, access, helper);
        code.i64_const(0).i64_ne().if_(BlockType::Empty).local_get(address).call((checks.helper)(helper));
        if helper.gives_shadow() {
            code.local_set(shadow);
        }
        code.end().local_get(address);
        body.raw(plain_access(opcode));
        if gives_shadow {
            signature.results.push(ValueType::I64);
            body.instructions().local_get(shadow);
        }
        body.instructions().end();
        (signature, body)
    }

    fn store(
        &self,
        opcode: u8,
        access: Access,
        helper: Helper,
        takes_shadow: bool,
        checks: Checks<'_>,
    ) -> (Signature, Function) {
        let [address, value, shadow] = [0, 1, 2];
        let mut signature = Signature::new(&[ValueType::I32, access.value_type], &[]);
        if takes_shadow {
            signature.parameters.push(ValueType::I64);
        }
        let site = signature.parameters.len() as u32;
        signature.parameters.push(ValueType::I32);
        let mut body = Function::new([]);
        let code = &mut body.instructions();
        self.note_site(code, site);
        push_states(code, address, access, checks);
        add_misalignment(code, address, access, helper);
        if takes_shadow {
            code.local_get(shadow).i64_or();
        }
        code.i64_const(0).i64_ne().if_(BlockType::Empty).local_get(address);
        if takes_shadow {
            code.local_get(shadow);
        }
        code.call((checks.helper)(helper)).end().local_get(address).local_get(value);
        body.raw(plain_access(opcode)).instructions().end();
        (signature, body)
    }

    fn require_set(&self, helper: u32, may_be_local: bool) -> (Signature, Function) {
        let [shadow, site] = [0, 1];
        let mut body = Function::new([]);
        let code = &mut body.instructions();
        self.note_site(code, site);
        code.local_get(shadow).i64_const(0).i64_ne().if_(BlockType::Empty);
        code.i32_const(may_be_local.into()).call(helper).end().end();
        (Signature::new(&[ValueType::I64, ValueType::I32], &[]), body)
    }

    fn try_call(&self, call: Call, context: &Context<'_>) -> Option<(Signature, Function)> {
        let type_index = match call {
            Call::Direct(function) => context.callees.get(function as usize)?.signature,
            Call::Indirect(type_index) => type_index,
        };
        let mut signature = context.types.get(type_index as usize)?.clone();
        if let Call::Indirect(_) = call {
            signature.parameters.push(ValueType::I32);
        }
        let mut body = Function::new([]);
        let code = &mut body.instructions();
        code.block(BlockType::Result(ValType::EXNREF));
        code.try_table(BlockType::Empty, [Catch::AllRef { label: 0 }]);
        for parameter in 0..signature.parameters.len() {
            code.local_get(parameter as u32);
        }
        call.write(code);
        code.i32_const(0).return_().end().unreachable().end().global_set(self.exception);
        for &result in &signature.results {
            match result {
                ValueType::I32 => code.i32_const(0),
                ValueType::I64 => code.i64_const(0),
                ValueType::F32 => code.f32_const(0.0.into()),
                ValueType::F64 => code.f64_const(0.0.into()),
                ValueType::Vector => code.v128_const(0),
                ValueType::Exception => code.global_get(self.exception),
            };
        }
        code.i32_const(1).end();
        signature.results.push(ValueType::I32);
        Some((signature, body))
    }

    /// The payload of each of a program's tags is one address.
    fn has_tag(&self, tag: u32) -> (Signature, Function) {
        let mut body = Function::new([]);
        let code = &mut body.instructions();
        code.block(BlockType::Empty).block(BlockType::Result(ValType::I32));
        code.try_table(BlockType::Empty, [Catch::One { tag, label: 0 }, Catch::All { label: 1 }]);
        code.global_get(self.exception).throw_ref().end().unreachable().end();
        code.global_set(self.payload).i32_const(1).return_().end().i32_const(0).end();
        (Signature::new(&[], &[ValueType::I32]), body)
    }
}

impl Call {
    pub(super) fn write(self, code: &mut InstructionSink<'_>) {
        match self {
            Self::Direct(function) => code.call(function),
            Self::Indirect(type_index) => code.call_indirect(0, type_index),
        };
    }
}

/// A load or a store with no alignment and no offset.
fn plain_access(opcode: u8) -> [u8; 3] {
    [opcode, 0, 0]
}

/// Pushes the shadow bytes of an access at the address in a local.
fn push_states(code: &mut InstructionSink<'_>, address: u32, access: Access, checks: Checks<'_>) {
    code.local_get(address).i32_const(0).i32_load(at(checks.shadow_variable)).i32_add();
    access.load_states(code);
}

fn move_stack(starts_unset: bool, checks: Checks<'_>) -> (Signature, Function) {
    let mut body = Function::new([]);
    let code = &mut body.instructions();
    code.local_get(0).global_get(STACK_POINTER).i32_const(starts_unset.into());
    code.call((checks.helper)(Helper::Grow)).global_set(STACK_POINTER).end();
    (Signature::new(&[ValueType::I32], &[]), body)
}
