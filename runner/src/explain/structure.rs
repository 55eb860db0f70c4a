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

    /// The first block that the indentation leaves with no `}`, or else the innermost that the file's end does.
    fn unclosed_brace(&self) -> Option<Finding> {
        // Each has the indentation of the statement that it belongs to.
        let mut open: Vec<(usize, usize)> = Vec::new();
        let mut statement = self.code.first()?;
        let mut suspect = None;
        for (index, token) in self.code.iter().enumerate() {
            let previous = self.code[..index].last();
            let starts_line = previous.is_none_or(|previous| previous.line < token.line);
            if let Some(&(brace, outer)) = open.last().filter(|_| starts_line) {
                let own = self.indentation(token);
                let is_indented = self.code[brace..index]
                    .iter()
                    .find(|inner| inner.line > self.code[brace].line)
                    .is_none_or(|inner| self.indentation(inner) > outer);
                let is_label = ["public", "private", "protected", "case", "default"].contains(&token.text);
                let has_content = index > brace + 1;
                let has_left = if token.text == "}" {
                    own < outer
                } else {
                    own <= outer && is_indented && has_content && !is_label
                };
                if has_left {
                    suspect = Some((brace, index - 1));
                    break;
                }
            }
            if starts_line && previous.is_none_or(|previous| [";", "{", "}", ":"].contains(&previous.text)) {
                statement = token;
            }
            match token.text {
                "{" => open.push((index, self.indentation(statement).min(self.indentation(token)))),
                "}" => _ = open.pop(),
                _ => {}
            }
        }
        let (brace, last) = suspect.or(open.last().map(|&(brace, _)| (brace, self.code.len() - 1)))?;
        Some(
            self.error(self.code[brace].offset, "this { is never closed")
                .with_clue(format!("ends after {}", self.code[last].line)),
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
