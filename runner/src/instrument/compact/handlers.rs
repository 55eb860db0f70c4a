//! Turns a function's exception handling into branches.
//!
//! Each call that has a handler goes through a routine, which catches what it throws and returns a flag. Cranelift
//! gives every call in a `try_table` an edge to every handler around it, and every block that takes an exception a
//! table as long as the function.

use wasm_encoder::BlockType;

use super::super::context::{CalleeRole, Context};
use super::super::routines::{Call, Routine, Routines};
use super::code::{Code, Handler, Instruction, Label, LabelId, LabelKind, Op};

/// None if a block that takes values from a handler can also be left in another way.
pub(super) fn turn_into_branches(
    code: &mut Code<'_>,
    context: &Context<'_>,
    routines: &mut Routines,
) -> Option<()> {
    let landings = landings(code)?;
    let instructions = std::mem::take(&mut code.instructions);
    let mut lowering = Lowering { code, routines, handlers: Vec::new(), offset: 0 };
    for Instruction { op, offset } in instructions {
        lowering.offset = offset;
        match op {
            Op::Open(label) => lowering.open(label),
            Op::End(label) => lowering.close(label, landings[label as usize]),
            Op::Call(call) if !lowering.handlers.is_empty() && may_throw(call, context) => {
                lowering.call(call)
            }
            Op::ThrowRef if !lowering.handlers.is_empty() => {
                lowering.push(Op::GlobalSet(lowering.routines.exception));
                lowering.dispatch();
            }
            _ => lowering.push(op),
        }
    }
    Some(())
}

/// A routine is not among the callees, and throws nothing.
fn may_throw(call: Call, context: &Context<'_>) -> bool {
    match call {
        Call::Direct(function) if function == context.tick => false,
        Call::Direct(function) => {
            context.callees.get(function as usize).is_some_and(|callee| callee.role == CalleeRole::Ordinary)
        }
        Call::Indirect(_) => true,
    }
}

/// For each label, one of the handlers that give it values. Its type says that they all give the same.
fn landings(code: &Code<'_>) -> Option<Vec<Option<Handler>>> {
    let is_used = code.used_labels();
    let mut landings = vec![None; code.labels.len()];
    for &handler in code.labels.iter().flat_map(|label| &label.handlers) {
        if handler.tag.is_some() || handler.gives_exception {
            if is_used[handler.label as usize] || code.kind(handler.label) != LabelKind::Block {
                return None;
            }
            landings[handler.label as usize] = Some(handler);
        }
    }
    for pair in code.instructions.windows(2) {
        if let Op::End(label) = pair[1].op
            && landings[label as usize].is_some()
            && !pair[0].op.is_jump()
        {
            return None;
        }
    }
    Some(landings)
}

struct Lowering<'a, 'b> {
    code: &'a mut Code<'b>,
    routines: &'a mut Routines,
    /// Those in force. The last is tried first.
    handlers: Vec<Handler>,
    /// Of the instruction at hand.
    offset: u32,
}

impl Lowering<'_, '_> {
    fn push(&mut self, op: Op) {
        self.code.instructions.push(Instruction { op, offset: self.offset });
    }

    fn call_routine(&mut self, routine: Routine) {
        let index = self.routines.index_of(routine);
        self.push(Op::Call(Call::Direct(index)));
    }

    fn open(&mut self, label: LabelId) {
        self.handlers.extend(self.code.labels[label as usize].handlers.iter().rev());
        self.push(Op::Open(label));
    }

    fn close(&mut self, label: LabelId, landing: Option<Handler>) {
        let own = std::mem::take(&mut self.code.labels[label as usize].handlers);
        self.handlers.truncate(self.handlers.len() - own.len());
        self.push(Op::End(label));
        let Some(handler) = landing else { return };
        self.code.labels[label as usize].block_type = BlockType::Empty;
        if handler.tag.is_some() {
            self.push(Op::GlobalGet(self.routines.payload));
        }
        if handler.gives_exception {
            self.push(Op::GlobalGet(self.routines.exception));
        }
    }

    fn call(&mut self, call: Call) {
        self.call_routine(Routine::Try(call));
        if let Some(&Handler { tag: None, label, .. }) = self.handlers.last() {
            return self.push(Op::BrIf(label));
        }
        let threw = self.code.labels.len() as LabelId;
        self.code.labels.push(Label {
            kind: LabelKind::If,
            block_type: BlockType::Empty,
            handlers: Vec::new(),
        });
        self.push(Op::Open(threw));
        self.dispatch();
        self.push(Op::End(threw));
    }

    /// Goes to the handler of the exception in the global, or else throws it on to the caller.
    fn dispatch(&mut self) {
        let mut tried = Vec::new();
        for position in (0..self.handlers.len()).rev() {
            let Handler { tag, label, .. } = self.handlers[position];
            let Some(tag) = tag else { return self.push(Op::Br(label)) };
            if !tried.contains(&tag) {
                tried.push(tag);
                self.call_routine(Routine::HasTag(tag));
                self.push(Op::BrIf(label));
            }
        }
        self.push(Op::GlobalGet(self.routines.exception));
        self.push(Op::ThrowRef);
    }
}
