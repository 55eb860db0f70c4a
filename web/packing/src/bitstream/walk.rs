//! The grammar of a bitstream: blocks, abbreviations and records.

use super::bits::Encoding::{self, Fixed, Variable};
use super::columns::Column;
use super::offsets::Starts;

/// What a precompiled header has before its stream.
pub(super) const MAGIC: &[u8] = b"CPCH";

// What an entry starts with. Any higher number names an abbreviation.
const END_BLOCK: u64 = 0;
const START_BLOCK: u64 = 1;
const DEFINE_ABBREVIATION: u64 = 2;
const PLAIN_RECORD: u64 = 3;
const FIRST_ABBREVIATION: u64 = 4;

// Clang's numbers for blocks and records. Were they wrong, the form would only be larger.
pub(super) const AST_BLOCK: u64 = 8;
const TYPE_OFFSETS: u64 = 1;
const DECLARATION_OFFSETS: u64 = 2;
const SOURCE_LOCATION_OFFSETS: u64 = 14;
const TOP_LEVEL_CONTENTS: u64 = 22;
const FILE_DECLARATIONS: u64 = 42;
const MACRO_OFFSETS: u64 = 47;
const DECLARATIONS_BLOCK: u64 = 11;
const FIRST_DECLARATION: u64 = 51;
const CONTENTS: u64 = 82;
const NAME_LOOKUP: u64 = 83;
const LAST_DECLARATION: u64 = 142;

/// Takes each piece from one form and puts it into the other. A method gives nothing if its source has run out.
pub(super) trait Copier {
    fn number(&mut self, encoding: Encoding, column: Column) -> Option<u64>;
    /// A number of 32 bits that is likely to be one of `starts`.
    fn offset(&mut self, starts: &mut Starts, column: Column) -> Option<()>;
    fn align(&mut self);
    fn blob(&mut self, length: usize) -> Option<()>;
    /// How many bits of the bitstream are done.
    fn position(&self) -> usize;
}

#[derive(Clone, Copy)]
enum Operand {
    Literal(u64),
    Number(Encoding),
    /// The next operand is its element.
    Array,
    Blob,
}

struct Block {
    id: u64,
    /// In bits.
    start: usize,
    /// The width of the number that starts an entry.
    width: u32,
    abbreviations: Vec<Vec<Operand>>,
}

/// The records that the tables of offsets lead to.
#[derive(Default)]
struct Targets {
    types: Starts,
    declarations: Starts,
}

/// Copies a stream of `length` bytes. Clang shares no abbreviations between blocks, so this knows of none.
pub(super) fn walk(copier: &mut impl Copier, length: usize) -> Option<()> {
    let mut blocks = vec![Block { id: 0, start: 0, width: 2, abbreviations: Vec::new() }];
    let mut targets = Targets::default();
    while copier.position() / 8 < length {
        let block = blocks.last_mut()?;
        let offset = (copier.position() - block.start) as u64;
        let code = match copier.number(Fixed(block.width), Column::ENTRIES)? {
            END_BLOCK => {
                copier.align();
                blocks.pop();
                continue;
            }
            START_BLOCK => {
                blocks.push(start_block(copier)?);
                continue;
            }
            DEFINE_ABBREVIATION => {
                block.abbreviations.push(abbreviation(copier)?);
                continue;
            }
            PLAIN_RECORD => plain_record(copier, block.id)?,
            entry => {
                let operands = block.abbreviations.get((entry - FIRST_ABBREVIATION) as usize)?;
                abbreviated_record(copier, block.id, operands, &mut targets)?
            }
        };
        match (block.id, code) {
            (DECLARATIONS_BLOCK, ..FIRST_DECLARATION) => targets.types.add(offset),
            (DECLARATIONS_BLOCK, CONTENTS | NAME_LOOKUP) => {}
            (DECLARATIONS_BLOCK, FIRST_DECLARATION..=LAST_DECLARATION) => targets.declarations.add(offset),
            _ => {}
        }
    }
    Some(())
}

fn width(copier: &mut impl Copier, encoding: Encoding, least: u64) -> Option<u32> {
    copier
        .number(encoding, Column::STRUCTURE)
        .filter(|width| (least..=32).contains(width))
        .map(|width| width as u32)
}

fn start_block(copier: &mut impl Copier) -> Option<Block> {
    let id = copier.number(Variable(8), Column::STRUCTURE)?;
    let width = width(copier, Variable(4), 2)?;
    copier.align();
    let _length = copier.number(Fixed(32), Column::STRUCTURE)?;
    Some(Block { id, start: copier.position(), width, abbreviations: Vec::new() })
}

fn abbreviation(copier: &mut impl Copier) -> Option<Vec<Operand>> {
    let count = copier.number(Variable(5), Column::STRUCTURE)?;
    (0..count).map(|_| operand(copier)).collect()
}

fn operand(copier: &mut impl Copier) -> Option<Operand> {
    let is_literal = copier.number(Fixed(1), Column::STRUCTURE)? == 1;
    if is_literal {
        return copier.number(Variable(8), Column::STRUCTURE).map(Operand::Literal);
    }
    Some(match copier.number(Fixed(3), Column::STRUCTURE)? {
        1 => Operand::Number(Fixed(width(copier, Variable(5), 0)?)),
        2 => Operand::Number(Variable(width(copier, Variable(5), 2)?)),
        3 => Operand::Array,
        4 => Operand::Number(Fixed(6)),
        5 => Operand::Blob,
        _ => return None,
    })
}

/// Gives the record's code.
fn plain_record(copier: &mut impl Copier, block: u64) -> Option<u64> {
    let code = copier.number(Variable(6), Column::ENTRIES)?;
    for index in 0..copier.number(Variable(6), Column::length(block, code))? {
        copier.number(Variable(6), Column::field(block, code, index))?;
    }
    Some(code)
}

/// Gives the record's code.
fn abbreviated_record(
    copier: &mut impl Copier,
    block: u64,
    operands: &[Operand],
    targets: &mut Targets,
) -> Option<u64> {
    let (code, fields) = match operands.split_first()? {
        (&Operand::Literal(code), fields) => (code, fields),
        (&Operand::Number(encoding), fields) => (copier.number(encoding, Column::ENTRIES)?, fields),
        _ => return None,
    };
    for (index, &field) in (0..).zip(fields) {
        match field {
            Operand::Literal(_) => {}
            Operand::Number(encoding) => _ = copier.number(encoding, Column::field(block, code, index))?,
            Operand::Array => {
                let &Operand::Number(encoding) = fields.last()? else { return None };
                for index in index..index + copier.number(Variable(6), Column::length(block, code))? {
                    copier.number(encoding, Column::field(block, code, index))?;
                }
                break;
            }
            Operand::Blob => blob(copier, block, code, index, targets)?,
        }
    }
    Some(code)
}

/// Copies the blob that is a record's field number `index`.
fn blob(copier: &mut impl Copier, block: u64, code: u64, index: u64, targets: &mut Targets) -> Option<()> {
    let length = copier.number(Variable(6), Column::length(block, code))?;
    copier.align();
    // For a table of numbers: how many words an entry has, and which of them leads to a record.
    let (words, mut target) = match (block, code) {
        (AST_BLOCK, TYPE_OFFSETS) => (2, Some((0, &mut targets.types))),
        (AST_BLOCK, DECLARATION_OFFSETS) => (4, Some((2, &mut targets.declarations))),
        (AST_BLOCK, SOURCE_LOCATION_OFFSETS | MACRO_OFFSETS) => (1, None),
        (AST_BLOCK, FILE_DECLARATIONS) => (2, None),
        (AST_BLOCK, TOP_LEVEL_CONTENTS) | (DECLARATIONS_BLOCK, CONTENTS) => (4, None),
        _ => {
            copier.blob(usize::try_from(length).ok()?)?;
            copier.align();
            return Some(());
        }
    };
    for word in 0..length / 4 {
        let column = Column::field(block, code, index + word % words);
        match &mut target {
            Some((place, starts)) if *place == word % words => copier.offset(starts, column)?,
            _ => _ = copier.number(Fixed(32), column)?,
        }
    }
    Some(())
}
