//! The code that the preprocessor keeps from being mutated: macros' bodies, and what an `#if` switches off.

use std::collections::BTreeSet;
use std::ops::Range;

use super::literals::is_number;
use super::source::SourceFile;
use crate::scanning::located::{Token, closing};

const CONDITIONALS: [&str; 8] = ["if", "ifdef", "ifndef", "elif", "elifdef", "elifndef", "else", "endif"];

pub(super) struct Macro<'a> {
    pub(super) name: &'a str,
    /// From its `#` to its end.
    pub(super) range: Range<usize>,
    pub(super) has_parameters: bool,
    /// Whether its tokens have what an operator changes. They alone tell of a macro that no expression uses.
    pub(super) looks_like_logic: bool,
    /// Whether Clang made an expression or a statement of its body.
    pub(super) is_expanded: bool,
}

/// Code that lies between two conditional directives.
struct Block {
    range: Range<usize>,
    is_compiled: bool,
}

pub(super) struct Directives<'a> {
    /// Both are in the order of the file.
    pub(super) macros: Vec<Macro<'a>>,
    blocks: Vec<Block>,
    /// The names that conditional directives ask about.
    pub(super) conditions: BTreeSet<&'a str>,
}

fn looks_like_logic(body: &[Token<'_>]) -> bool {
    let texts = Vec::from_iter(body.iter().map(|token| token.text));
    if texts.iter().any(|text| ["__attribute__", "__declspec", "_Pragma", "__pragma"].contains(text)) {
        return false;
    }
    let signs = ["+", "/", "%", "?", "!", "|", "^", "true", "false", "return", "throw", "if", "for"];
    let is_operator = |pair: &[&str]| match pair {
        ["-", ">"] => false,
        ["-", _] | ["=", "="] | [")", "*" | "<" | ">" | "&"] => true,
        _ => false,
    };
    texts.iter().any(|text| signs.contains(text) || (is_number(text) && *text != "."))
        || texts.windows(2).any(is_operator)
}

fn has_statement(tokens: &[Token<'_>]) -> bool {
    tokens.iter().any(|token| token.text == ";")
        && tokens.iter().any(|token| ["(", "=", "+", "-", "return", "throw"].contains(&token.text))
}

fn macro_in<'a>(directive: &[Token<'a>]) -> Option<Macro<'a>> {
    let [hash, _, name, rest @ ..] = directive else { return None };
    let has_parameters = rest.first().is_some_and(|open| open.text == "(" && open.offset == name.end());
    let body = if has_parameters { &rest[closing(rest, 0)? + 1..] } else { rest };
    Some(Macro {
        name: name.text,
        range: hash.offset..body.last()?.end(),
        has_parameters,
        looks_like_logic: looks_like_logic(body),
        is_expanded: false,
    })
}

impl<'a> Directives<'a> {
    pub(super) fn of(file: &SourceFile<'a>) -> Self {
        let mut found = Self { macros: Vec::new(), blocks: Vec::new(), conditions: BTreeSet::new() };
        let mut depth = 0_usize;
        let mut block_start = 0;
        for directive in &file.directives {
            let [hash, word, rest @ ..] = &directive[..] else { continue };
            if word.text == "define" {
                found.macros.extend(macro_in(directive));
            } else if CONDITIONALS.contains(&word.text) {
                if depth > 0
                    && let Some(range) = file.trimmed(&(block_start..hash.offset))
                {
                    // With no statement it may have no node either, as the `}` of `extern "C"` has none.
                    found.blocks.push(Block { is_compiled: !has_statement(file.tokens_in(&range)), range });
                }
                found.conditions.extend(rest.iter().map(|token| token.text));
                depth = (depth + usize::from(word.text.starts_with("if")))
                    .saturating_sub((word.text == "endif").into());
                block_start = hash.offset;
            }
        }
        found
    }

    /// Notes that Clang has a node at `offset`.
    pub(super) fn note_compiled(&mut self, offset: usize) {
        let index = self.blocks.partition_point(|block| block.range.end <= offset);
        if let Some(block) = self.blocks.get_mut(index).filter(|block| block.range.contains(&offset)) {
            block.is_compiled = true;
        }
    }

    /// Notes that a node which could have mutants is written at `offset`.
    pub(super) fn note_expanded(&mut self, offset: usize) {
        let index = self.macros.partition_point(|own| own.range.end <= offset);
        if let Some(own) = self.macros.get_mut(index).filter(|own| own.range.contains(&offset)) {
            own.is_expanded = true;
        }
    }

    /// The stretches of code in which no tree has had a node so far.
    pub(super) fn switched_off(&self) -> Vec<Range<usize>> {
        self.blocks.iter().filter(|block| !block.is_compiled).map(|block| block.range.clone()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_switched_off_until_it_has_a_node() {
        let text =
            "#ifndef A_H\n#define A_H\nint f() {\n#if X\nreturn 1;\n#else\nreturn 2;\n#endif\n}\n#endif\n";
        let mut directives = Directives::of(&SourceFile::new("a.h", text));
        directives.note_compiled(text.find("return 2").unwrap());
        let off = Vec::from_iter(directives.switched_off().into_iter().map(|range| &text[range]));
        assert_eq!(off, ["return 1;"]);
    }

    #[test]
    fn a_macro_with_an_operator_or_a_number_looks_like_logic() {
        let text = "#define GUARD\n#define SQUARE(x) ((x) * (x))\n#define LIMIT 8\n#define NAME \"a\"\n\
            #define ALIGNED __attribute__((aligned(8)))\n#define NEXT(p) p->next\n";
        let macros = Directives::of(&SourceFile::new("a.h", text)).macros;
        let names = Vec::from_iter(macros.iter().filter(|own| own.looks_like_logic).map(|own| own.name));
        assert_eq!(names, ["SQUARE", "LIMIT"]);
    }
}
