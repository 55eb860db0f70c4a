//! Finds the stretch of a function in which each local holds a value that may still be read.

use super::code::{Code, LabelKind, Op};

/// The first and the last instruction of a stretch.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) first: u32,
    pub(super) last: u32,
}

impl Span {
    fn include(&mut self, position: u32) {
        self.first = self.first.min(position);
        self.last = self.last.max(position);
    }
}

/// Instructions that run one after another.
struct BasicBlock {
    span: Span,
    predecessors: Vec<usize>,
}

/// Where a local appears. The lists are of basic blocks.
#[derive(Clone, Default)]
struct Appearances {
    span: Option<Span>,
    /// Those that read it before they assign it.
    readers: Vec<usize>,
    writers: Vec<usize>,
}

/// For each local; none if it never appears. One whose first value may be read starts at zero.
///
/// The function must have no handlers. The work is in line with the sum of the spans.
pub(super) fn spans(code: &Code<'_>) -> Vec<Option<Span>> {
    let blocks = basic_blocks(code);
    // For each block, the latest local of which this was found.
    let mut writes = vec![usize::MAX; blocks.len()];
    let mut needs = vec![usize::MAX; blocks.len()];
    let mut spans = Vec::new();
    for (local, Appearances { mut span, readers, writers }) in
        appearances(code, &blocks).into_iter().enumerate()
    {
        for block in writers {
            writes[block] = local;
        }
        let mut waiting = readers;
        while let (Some(block), Some(span)) = (waiting.pop(), &mut span) {
            if std::mem::replace(&mut needs[block], local) == local {
                continue;
            }
            span.include(blocks[block].span.first);
            for &predecessor in &blocks[block].predecessors {
                span.include(blocks[predecessor].span.last);
                if writes[predecessor] != local {
                    waiting.push(predecessor);
                }
            }
        }
        spans.push(span);
    }
    spans
}

fn basic_blocks(code: &Code<'_>) -> Vec<BasicBlock> {
    let mut blocks = vec![BasicBlock { span: Span { first: 0, last: 0 }, predecessors: Vec::new() }];
    // For each label: the blocks that branch to it, and the one after its start.
    let mut sources = vec![Vec::new(); code.labels.len()];
    let mut starts = vec![0; code.labels.len()];
    let mut has_else = vec![false; code.labels.len()];
    for (position, instruction) in (0..).zip(&code.instructions) {
        let current = blocks.len() - 1;
        blocks[current].span.last = position;
        for &label in code.targets(&instruction.op) {
            sources[label as usize].push(current);
        }
        let predecessors = match instruction.op {
            Op::Open(label) if code.kind(label) != LabelKind::Block => {
                starts[label as usize] = current + 1;
                vec![current]
            }
            Op::Else(label) => {
                has_else[label as usize] = true;
                sources[label as usize].push(current);
                vec![starts[label as usize] - 1]
            }
            Op::End(label) => {
                let mut branches = std::mem::take(&mut sources[label as usize]);
                let start = starts[label as usize];
                match code.kind(label) {
                    LabelKind::Loop => blocks[start].predecessors.append(&mut branches),
                    LabelKind::If if !has_else[label as usize] => branches.push(start - 1),
                    _ => {}
                }
                branches.push(current);
                branches
            }
            Op::BrIf(_) => vec![current],
            op if op.is_jump() => Vec::new(),
            _ => continue,
        };
        blocks.push(BasicBlock { span: Span { first: position + 1, last: position + 1 }, predecessors });
    }
    // The last one starts past the function's end.
    blocks.pop();
    blocks
}

fn appearances(code: &Code<'_>, blocks: &[BasicBlock]) -> Vec<Appearances> {
    let mut all = vec![Appearances::default(); code.locals.len()];
    for (block, &BasicBlock { span, .. }) in blocks.iter().enumerate() {
        for position in span.first..=span.last {
            let op = code.instructions[position as usize].op;
            let (Op::LocalGet(local) | Op::LocalSet(local) | Op::LocalTee(local)) = op else { continue };
            let own = &mut all[local as usize];
            own.span.get_or_insert(Span { first: position, last: position }).include(position);
            if own.writers.last() == Some(&block) {
                continue;
            }
            let list = if let Op::LocalGet(_) = op { &mut own.readers } else { &mut own.writers };
            list.push(block);
        }
    }
    all
}
