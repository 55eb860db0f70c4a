//! The chunks of all an example's blocks, in order.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::chunks::{Chunk, chunks};
use super::kinds::{Kind, class_defined_by};
use super::passage::{Form, Passage};
use super::placement::{Scope, scopes};
use crate::scanning::located::text;

pub(super) struct Piece<'a> {
    pub(super) passage: usize,
    pub(super) chunk: Chunk<'a>,
    /// The line of its passage on which it starts, from 0.
    pub(super) line: usize,
}

/// Each piece that the source has, and its scope.
pub(super) fn placed(passages: &[Passage]) -> (Vec<Piece<'_>>, Vec<Scope>) {
    let pieces = pieces(passages);
    let scopes = scopes(&Vec::from_iter(pieces.iter().map(|piece| &piece.chunk)));
    let is_kept = |(piece, scope): &(Piece<'_>, Scope)| {
        // It would end the program before the block that continues this one.
        let is_earlier_return =
            piece.passage + 1 < passages.len() && text(&piece.chunk.tokens, 0) == "return";
        *scope != Scope::Function || !(is_earlier_return || passages[piece.passage].is_unrun)
    };
    pieces.into_iter().zip(scopes).filter(is_kept).unzip()
}

fn pieces(passages: &[Passage]) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    let all_chunks = Vec::from_iter(passages.iter().map(|passage| chunks(&passage.text)));
    let superseded = superseded(&all_chunks);
    for (index, (passage, mut own)) in passages.iter().zip(all_chunks).enumerate() {
        let is_whole = passage.form() == Form::Complete;
        if is_whole {
            let tokens = own.into_iter().flat_map(|chunk| chunk.tokens).collect();
            own = vec![Chunk { kind: Kind::Definition, tokens, range: 0..passage.text.len() }];
        }
        let mut line = 0;
        for chunk in own {
            let lines = passage.text[chunk.range.clone()].matches('\n').count();
            if is_whole
                || class_defined_by(&chunk.tokens).is_none_or(|name| !superseded.contains(&(index, name)))
            {
                pieces.push(Piece { passage: index, chunk, line });
            }
            line += lines;
        }
    }
    pieces
}

/// Lines of one passage that stay together.
pub(super) struct Run {
    pub(super) passage: usize,
    pub(super) line: usize,
    pub(super) range: Range<usize>,
}

/// What goes into one scope, in order.
pub(super) fn runs(pieces: &[Piece<'_>], scopes: &[Scope], wanted: Scope) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for (piece, _) in pieces.iter().zip(scopes).filter(|(_, scope)| [wanted, Scope::Both].contains(scope)) {
        let range = piece.chunk.range.clone();
        match runs.last_mut() {
            Some(last) if (last.passage, last.range.end) == (piece.passage, range.start) => {
                last.range.end = range.end
            }
            _ => runs.push(Run { passage: piece.passage, line: piece.line, range }),
        }
    }
    runs
}

/// The classes and enums that a later block defines anew, each with the passage whose definition is left out.
/// One that is used before that stays, and the compiler then reports both.
fn superseded<'a>(passages: &[Vec<Chunk<'a>>]) -> BTreeSet<(usize, &'a str)> {
    let mut superseded = BTreeSet::new();
    let mut unused: BTreeMap<&str, usize> = BTreeMap::new();
    for (passage, chunks) in passages.iter().enumerate() {
        for chunk in chunks {
            if let Some(name) = class_defined_by(&chunk.tokens)
                && let Some(&earlier) = unused.get(name).filter(|&&earlier| earlier < passage)
            {
                superseded.insert((earlier, name));
            }
            chunk.tokens.iter().for_each(|token| _ = unused.remove(token.text));
            unused.extend(class_defined_by(&chunk.tokens).map(|name| (name, passage)));
        }
    }
    superseded
}
