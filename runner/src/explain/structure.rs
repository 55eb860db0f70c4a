//! Mistakes in a file's shape, which Clang reports far from where they are.

use super::finding::Finding;
use crate::compiler::{Diagnostic, Level, Place};
use crate::files::FileKind;
use crate::files::sysroot::is_in_sysroot;
use crate::project::{Project, Unit};
use crate::scanning::located::{Token, code_and_directives};

/// The first such mistake, and the index of the first of Clang's diagnostics that it explains.
pub(super) fn root_cause(
    said: &[Diagnostic],
    unit: &Unit<'_>,
    project: &Project,
) -> Option<(usize, Finding)> {
    let errors = || said.iter().enumerate().filter(|(_, diagnostic)| diagnostic.level == Level::Error);
    // Without its end or its header, the rest of a file says nothing of its braces.
    let is_unread = |error: &Diagnostic| {
        ["file not found", "unterminated"].iter().any(|words| error.message.contains(words))
    };
    errors().next().filter(|(_, first)| !is_unread(first))?;
    if said.iter().any(|diagnostic| diagnostic.message.starts_with("missing terminating")) {
        return None;
    }
    let is_in_library = |error: &Diagnostic| error.original.split(':').next().is_some_and(is_in_sysroot);
    let headers_first = unit.scans.keys().filter(|&&path| path != unit.path).chain([&unit.path]);
    let finding = headers_first.into_iter().find_map(|&path| {
        let text = String::from_utf8_lossy(&project.files[path]);
        let (code, directives) = code_and_directives(&text);
        let file = File { path, text: &text, code, directives };
        let include =
            || file.include_inside_braces().filter(|_| errors().any(|(_, error)| is_in_library(error)));
        file.unpaired_brace().or_else(include).or_else(|| file.unended_header(errors().next()?.1))
    })?;
    let cause = finding.diagnostic.place.as_ref()?;
    let is_later = |error: &Diagnostic| {
        error.place.as_ref().is_none_or(|place| place.file != cause.file || place.line >= cause.line)
    };
    errors().find(|(_, error)| is_later(error))?;
    Some((said.iter().position(is_later)?, finding))
}

/// The brace in the file at `path` that has no partner, if there is one. It takes no compiler to find.
pub fn unpaired_brace(project: &Project, path: &str) -> Option<Diagnostic> {
    let text = String::from_utf8_lossy(project.files.get(path)?);
    let (code, directives) = code_and_directives(&text);
    Some(File { path, text: &text, code, directives }.unpaired_brace()?.explain(project, None).0)
}

/// Where the `}` stands that counting gives to a block.
#[derive(PartialEq)]
enum End {
    /// At the start of a line, as far in as the block's statement. Or a block around it ends so.
    InLine,
    Elsewhere,
    Missing,
}

/// Its places are indexes of tokens.
struct Block {
    brace: usize,
    /// That of the statement that it belongs to.
    indentation: usize,
    /// The last token before a line that is not indented as part of it.
    left_after: Option<usize>,
    end: End,
}

/// Many styles do not indent a line that starts so.
fn is_label(token: &Token<'_>) -> bool {
    ["public", "private", "protected", "case", "default"].contains(&token.text)
}

struct File<'a> {
    path: &'a str,
    text: &'a str,
    code: Vec<Token<'a>>,
    directives: Vec<Vec<Token<'a>>>,
}

impl File<'_> {
    fn error(&self, offset: usize, message: impl Into<String>) -> Finding {
        Finding::at(Level::Error, Place::at(self.path, self.text, offset), self.text, message)
    }

    fn indentation(&self, token: &Token<'_>) -> usize {
        let start = self.text[..token.offset].rfind('\n').map_or(0, |end| end + 1);
        self.text[start..]
            .chars()
            .map_while(|c| [' ', '\t'].iter().position(|&space| space == c))
            .map(|kind| 1 + 3 * kind)
            .sum()
    }

    fn unpaired_brace(&self) -> Option<Finding> {
        let count = |brace| self.code.iter().filter(|token| token.text == brace).count();
        // The branches of an #if, and a macro's body, need not have their braces in pairs.
        let may_hide_braces = |directive: &Vec<Token<'_>>| {
            let count = |brace| directive.iter().filter(|token| token.text == brace).count();
            count("{") != count("}")
                || directive.get(1).is_some_and(|word| ["else", "elif", "if"].contains(&word.text))
        };
        if count("{") == count("}") || self.directives.iter().any(may_hide_braces) {
            return None;
        }
        if count("{") > count("}") { self.unclosed_brace() } else { self.extra_brace() }
    }

    /// Whether the block's first line of its own, before the token at `end`, is further in than its statement.
    fn is_indented(&self, block: &Block, end: usize) -> bool {
        self.code[block.brace..end]
            .windows(2)
            .find(|pair| pair[0].line < pair[1].line && !is_label(&pair[1]))
            .is_none_or(|pair| self.indentation(&pair[1]) > block.indentation)
    }

    /// Whether the line that starts with the token at `index` is outside the block, by its indentation.
    fn has_left(&self, block: &Block, index: usize) -> bool {
        let token = &self.code[index];
        let own = self.indentation(token);
        if token.text == "}" {
            return own < block.indentation;
        }
        let has_content = index > block.brace + 1;
        own <= block.indentation && has_content && !is_label(token) && self.is_indented(block, index)
    }

    /// Every block, in the order of their ends. Those that the file's end leaves open are last, the innermost first.
    fn blocks(&self) -> Vec<Block> {
        let (mut open, mut ended): (Vec<Block>, Vec<Block>) = Default::default();
        let mut statement_indentation = 0;
        for (index, token) in self.code.iter().enumerate() {
            let previous = self.code[..index].last();
            let starts_line = previous.is_none_or(|previous| previous.line < token.line);
            if let Some(block) = open.last_mut().filter(|block| starts_line && block.left_after.is_none()) {
                block.left_after = self.has_left(block, index).then(|| index - 1);
            }
            if starts_line && previous.is_none_or(|previous| [";", "{", "}", ":"].contains(&previous.text)) {
                statement_indentation = self.indentation(token);
            }
            if token.text == "{" {
                let indentation = statement_indentation.min(self.indentation(token));
                open.push(Block { brace: index, indentation, left_after: None, end: End::Missing });
            } else if token.text == "}"
                && let Some(block) = open.pop()
            {
                let is_in_line = starts_line && self.indentation(token) == block.indentation;
                if is_in_line {
                    for inner in ended.iter_mut().rev().take_while(|inner| inner.brace > block.brace) {
                        inner.end = End::InLine;
                    }
                }
                ended.push(Block { end: if is_in_line { End::InLine } else { End::Elsewhere }, ..block });
            }
        }
        ended.extend(open.into_iter().rev());
        ended
    }

    /// The first block that the indentation leaves with no `}`, or else the innermost that the file's end does.
    fn unclosed_brace(&self) -> Option<Finding> {
        let blocks = self.blocks();
        let first_left = |is_wanted: fn(&Block) -> bool| {
            let left = blocks.iter().filter(|block| block.left_after.is_some() && is_wanted(block));
            left.min_by_key(|block| block.left_after)
        };
        let innermost = blocks.iter().find(|block| block.end == End::Missing);
        // A block with its } in line mostly has a line that is badly indented. But in a namespace, whose lines are
        // not indented, it may have taken the namespace's }.
        let block = first_left(|block| block.end != End::InLine)
            .or(innermost.filter(|block| self.is_indented(block, self.code.len())))
            .or_else(|| first_left(|_| true))
            .or(innermost)?;
        let last = &self.code[block.left_after.unwrap_or(self.code.len() - 1)];
        Some(
            self.error(self.code[block.brace].offset, "this { is never closed")
                .with_clue(format!("ends after {}", last.line)),
        )
    }

    /// The first `}` that is further in than its `{`, or else the first that has none.
    fn extra_brace(&self) -> Option<Finding> {
        let mut open: Vec<&Token<'_>> = Vec::new();
        let extra = self.code.iter().enumerate().find(|&(index, token)| {
            if token.text == "{" {
                open.push(token);
            }
            let starts_line = self.code[..index].last().is_none_or(|previous| previous.line < token.line);
            token.text == "}"
                && open
                    .pop()
                    .is_none_or(|brace| starts_line && self.indentation(token) > self.indentation(brace))
        })?;
        Some(self.error(extra.1.offset, "this } has no { of its own"))
    }

    fn include_inside_braces(&self) -> Option<Finding> {
        self.directives.iter().find_map(|directive| {
            let [hash, word, opening, .., last] = &directive[..] else { return None };
            (word.text == "include" && opening.text == "<").then_some(())?;
            let mut is_linkage = Vec::new();
            for (index, token) in
                self.code.iter().enumerate().take_while(|(_, token)| token.offset < hash.offset)
            {
                match token.text {
                    "{" => is_linkage
                        .push(self.code[..index].last().is_some_and(|before| before.text.starts_with('"'))),
                    "}" => _ = is_linkage.pop(),
                    _ => {}
                }
            }
            let header = &self.text[opening.offset..last.end()];
            is_linkage
                .contains(&false)
                .then(|| self.error(hash.offset, format!("#include {header} is inside braces")))
        })
    }

    fn unended_header(&self, first_error: &Diagnostic) -> Option<Finding> {
        let last = self.code.last().filter(|last| ![";", "}"].contains(&last.text))?;
        let statement = self.code.rsplit(|token| [";", "{", "}"].contains(&token.text)).next()?;
        let is_macro = !statement[0].text.contains(|c: char| c.is_lowercase());
        let is_sign = first_error.message.starts_with("expected function body")
            || first_error.message.starts_with("expected ';'");
        let is_here = first_error
            .place
            .as_ref()
            .is_some_and(|place| place.file == self.path && place.line < statement[0].line);
        (FileKind::of(self.path) == FileKind::Header && is_sign && !is_here && !is_macro)
            .then(|| self.error(last.end(), "the last declaration in this header has no ;"))
    }
}
