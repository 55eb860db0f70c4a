//! The grammar of a bitstream: blocks, abbreviations and records.

use super::bits::Encoding::{self, Fixed, Variable};
use super::columns::Column;

// What an entry starts with. Any higher number names an abbreviation.
const END_BLOCK: u64 = 0;
const START_BLOCK: u64 = 1;
const DEFINE_ABBREVIATION: u64 = 2;
const PLAIN_RECORD: u64 = 3;
const FIRST_ABBREVIATION: u64 = 4;

/// Takes each piece from one form and puts it into the other. A method gives nothing if its source has run out.
pub(super) trait Copier {
    fn number(&mut self, encoding: Encoding, column: Column) -> Option<u64>;
    fn align(&mut self);
    fn blob(&mut self, length: usize) -> Option<()>;
    /// How many bytes of the bitstream are done.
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
    /// The width of the number that starts an entry.
    width: u32,
    abbreviations: Vec<Vec<Operand>>,
}

/// Copies a stream of `length` bytes. Clang shares no abbreviations between blocks, so this knows of none.
pub(super) fn walk(copier: &mut impl Copier, length: usize) -> Option<()> {
    let mut blocks = vec![Block { id: 0, width: 2, abbreviations: Vec::new() }];
    while copier.position() < length {
        let block = blocks.last_mut()?;
        match copier.number(Fixed(block.width), Column::ENTRIES)? {
            END_BLOCK => {
                copier.align();
                blocks.pop();
            }
            START_BLOCK => blocks.push(start_block(copier)?),
            DEFINE_ABBREVIATION => block.abbreviations.push(abbreviation(copier)?),
            PLAIN_RECORD => plain_record(copier, block.id)?,
            entry => {
                let operands = block.abbreviations.get((entry - FIRST_ABBREVIATION) as usize)?;
                abbreviated_record(copier, block.id, operands)?;
            }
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
    Some(Block { id, width, abbreviations: Vec::new() })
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

fn plain_record(copier: &mut impl Copier, block: u64) -> Option<()> {
    let code = copier.number(Variable(6), Column::ENTRIES)?;
    let count = copier.number(Variable(6), Column::length(block, code))?;
    (0..count).try_for_each(|index| copier.number(Variable(6), Column::field(block, code, index)).map(drop))
}

fn abbreviated_record(copier: &mut impl Copier, block: u64, operands: &[Operand]) -> Option<()> {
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
                let end = index + copier.number(Variable(6), Column::length(block, code))?;
                return (index..end).try_for_each(|index| {
                    copier.number(encoding, Column::field(block, code, index)).map(drop)
                });
            }
            Operand::Blob => {
                let length = copier.number(Variable(6), Column::length(block, code))?;
                copier.align();
                if let Some(words) = words_in_entry(block, code) {
                    for word in 0..length / 4 {
                        copier.number(Fixed(32), Column::field(block, code, index + word % words))?;
                    }
                } else {
                    copier.blob(usize::try_from(length).ok()?)?;
                }
                copier.align();
            }
        }
    }
    Some(())
}

/// For the blobs that are tables of offsets: how many numbers of 32 bits an entry has.
fn words_in_entry(block: u64, code: u64) -> Option<u64> {
    const AST_BLOCK: u64 = 8;
    const TYPE_OFFSETS: u64 = 1;
    const DECLARATION_OFFSETS: u64 = 2;
    const SOURCE_LOCATION_OFFSETS: u64 = 14;
    match (block, code) {
        (AST_BLOCK, TYPE_OFFSETS) => Some(2),
        (AST_BLOCK, DECLARATION_OFFSETS) => Some(4),
        (AST_BLOCK, SOURCE_LOCATION_OFFSETS) => Some(1),
        _ => None,
    }
}
