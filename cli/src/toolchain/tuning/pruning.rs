//! Removes from a function the branches to calls that are never made, and all that only served those branches.
//!
//! The code is read backwards. An instruction is needed if it has an effect, or a needed one uses its result. A branch
//! is needed if its two ways lead to different needed instructions. Loops are read again until nothing changes.

use anyhow::{Result, ensure};

use super::calls::Callee;
use super::code::{Code, Instruction, Label, Signatures};

/// The first needed thing that happens from some place on.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Next {
    /// A call that is never made, so the place is never reached.
    #[default]
    Nothing,
    /// A return with no value. All of those are alike.
    Return,
    Instruction(usize),
}

/// What lies ahead of a place.
#[derive(Clone, Default, PartialEq, Eq)]
struct Ahead {
    next: Next,
    /// How often a loop starts again on the way there. Where any way will do, the shortest is taken, so loops end.
    turns: u32,
    /// A bit for each local whose value will be used.
    live: Vec<u64>,
}

impl Ahead {
    fn set_live(&mut self, local: u32, is_live: bool) -> bool {
        let (word, bit) = (local as usize / 64, 1 << (local % 64));
        self.live.resize(self.live.len().max(word + 1), 0);
        let was_live = self.live[word] & bit != 0;
        self.live[word] = if is_live { self.live[word] | bit } else { self.live[word] & !bit };
        was_live
    }

    fn add_live(&mut self, other: &Self) {
        self.live.resize(self.live.len().max(other.live.len()), 0);
        self.live.iter_mut().zip(&other.live).for_each(|(own, other)| *own |= other);
    }
}

struct Pruning<'a, 'm> {
    signatures: &'m Signatures,
    callees: &'m [Callee],
    returns_a_value: bool,
    /// What lies ahead of each label's target.
    targets: Vec<Ahead>,
    /// For each instruction, whether it is a branch that some reading has found to be needed.
    needed_branches: Vec<bool>,
    has_changed: bool,
    ahead: Ahead,
    /// For each value on the stack, whether it is used. One that is not used is not made.
    stack: Vec<bool>,
    /// Whether the latest `Get` that was kept is known to be the last use of its local's value.
    is_last_use: bool,
    /// The last instruction comes first.
    kept: Vec<Instruction<'a>>,
}

pub(super) fn prune(
    code: &mut Code<'_>,
    function: u32,
    signatures: &Signatures,
    callees: &[Callee],
) -> Result<()> {
    let mut pruning = Pruning {
        signatures,
        callees,
        returns_a_value: !signatures.of(function).results().is_empty(),
        targets: vec![Ahead::default(); code.labels as usize],
        needed_branches: vec![false; code.instructions.len()],
        has_changed: true,
        ahead: Ahead::default(),
        stack: Vec::new(),
        is_last_use: false,
        kept: Vec::new(),
    };
    code.tidy();
    while std::mem::take(&mut pruning.has_changed) {
        pruning.kept.clear();
        for (index, instruction) in code.instructions.iter().enumerate().rev() {
            pruning.read(index, instruction)?;
        }
    }
    pruning.kept.reverse();
    code.instructions = pruning.kept;
    code.tidy();
    Ok(())
}

impl<'a> Pruning<'a, '_> {
    fn read(&mut self, index: usize, instruction: &Instruction<'a>) -> Result<()> {
        use Instruction::*;
        if matches!(instruction, Block(_) | EndBlock(_) | Loop(_) | EndLoop)
            || !instruction.targets().is_empty()
        {
            ensure!(self.stack.is_empty(), "a value is on the stack at a branch");
        }
        match *instruction {
            Block(_) | EndLoop => self.kept.push(instruction.clone()),
            EndBlock(label) => {
                self.targets[label as usize].clone_from(&self.ahead);
                self.kept.push(EndBlock(label));
            }
            Loop(label) => self.start_of_loop(label),
            Branch(label) => self.go_to(label),
            BranchIf(_) | Switch(_) => self.choice(index, instruction),
            Return if self.returns_a_value => self.exit(Return, Next::Instruction(index), &[true]),
            Return => self.exit(Return, Next::Return, &[]),
            Trap => self.exit(Trap, Next::Instruction(index), &[]),
            Call(callee) => {
                let (signature, kind) = (self.signatures.of(callee), self.callees[callee as usize]);
                let (operands, has_result) = (signature.params().len(), !signature.results().is_empty());
                match kind {
                    Callee::NeverCalled => self.exit(Trap, Next::Nothing, &[]),
                    _ => self.compute(index, instruction, operands, has_result, kind == Callee::HasEffects),
                }
            }
            Constant(_) => self.compute(index, instruction, 0, true, false),
            Load(_) => self.compute(index, instruction, 1, true, false),
            LoadByte { .. } => self.compute(index, instruction, 1, true, true),
            StoreByte { .. } => self.compute(index, instruction, 2, false, true),
            Plain { operands, has_result, has_effect, .. } => {
                self.compute(index, instruction, operands.into(), has_result, has_effect);
            }
            Get(local) => {
                if self.is_result_used() {
                    self.is_last_use = !self.ahead.set_live(local, true);
                    self.keep(index, Get(local));
                }
            }
            Set(local) => self.assignment(index, local, false),
            Tee(local) => {
                let is_used = self.is_result_used();
                self.assignment(index, local, is_used);
            }
            Drop => self.stack.push(false),
        }
        Ok(())
    }

    fn is_result_used(&mut self) -> bool {
        self.stack.pop() == Some(true)
    }

    fn keep(&mut self, index: usize, instruction: Instruction<'a>) {
        (self.ahead.next, self.ahead.turns) = (Next::Instruction(index), 0);
        self.kept.push(instruction);
    }

    fn compute(
        &mut self,
        index: usize,
        instruction: &Instruction<'a>,
        operands: usize,
        has_result: bool,
        has_effect: bool,
    ) {
        let is_used = has_result && self.is_result_used();
        if has_effect && has_result && !is_used {
            self.kept.push(Instruction::Drop);
        }
        if has_effect || is_used {
            self.keep(index, instruction.clone());
        }
        self.stack.extend(std::iter::repeat_n(has_effect || is_used, operands));
    }

    /// `is_used` tells whether the value is wanted on the stack too.
    fn assignment(&mut self, index: usize, local: u32, mut is_used: bool) {
        let mut is_live = self.ahead.set_live(local, false);
        // A value that is fetched again at once may as well stay on the stack.
        if !is_used && self.kept.pop_if(|next| *next == Instruction::Get(local)).is_some() {
            (is_used, is_live) = (true, !self.is_last_use);
        }
        if is_live {
            self.keep(index, if is_used { Instruction::Tee(local) } else { Instruction::Set(local) });
        }
        self.is_last_use &= !is_used;
        self.stack.push(is_used || is_live);
    }

    fn exit(&mut self, instruction: Instruction<'a>, next: Next, stack: &[bool]) {
        self.ahead = Ahead { next, ..Ahead::default() };
        self.stack = stack.into();
        self.kept.push(instruction);
    }

    fn go_to(&mut self, label: Label) {
        self.ahead.clone_from(&self.targets[label as usize]);
        self.kept.push(Instruction::Branch(label));
    }

    fn start_of_loop(&mut self, label: Label) {
        let known = &mut self.targets[label as usize];
        let turns = if self.ahead.next == Next::Nothing { 0 } else { self.ahead.turns + 1 };
        let mut again = Ahead { turns, ..self.ahead.clone() };
        again.add_live(known);
        self.has_changed |= again != *known;
        *known = again;
        self.kept.push(Instruction::Loop(label));
    }

    fn choice(&mut self, index: usize, instruction: &Instruction<'a>) {
        let onwards = matches!(instruction, Instruction::BranchIf(_)).then_some((None, &self.ahead));
        let branches =
            instruction.targets().iter().map(|&label| (Some(label), &self.targets[label as usize]));
        let ways = onwards.into_iter().chain(branches);
        let shortest = ways.clone().min_by_key(|(_, way)| (way.next == Next::Nothing, way.turns));
        let (label, next) = shortest.map(|(label, way)| (label, way.next)).unwrap_or_default();
        self.needed_branches[index] |=
            ways.clone().any(|(_, way)| way.next != next && way.next != Next::Nothing);

        if self.needed_branches[index] {
            let mut ahead = Ahead::default();
            ways.for_each(|(_, way)| ahead.add_live(way));
            self.ahead = ahead;
            self.keep(index, instruction.clone());
        } else if let Some(label) = label {
            self.go_to(label);
        }
        self.stack.push(self.needed_branches[index]);
    }
}
