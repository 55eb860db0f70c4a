//! Cuts a piece out of a file. Every line keeps its number.

use std::collections::BTreeMap;
use std::ops::Range;

use super::file::{File, Leeway};
use crate::compiler::left_out_body;

/// From the least to the most.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Depth {
    Statement,
    /// The body of a typed test, for this one type.
    BodyForType(String),
    Body,
    Declaration,
}

pub(super) struct Cut {
    pub(super) depth: Depth,
    /// The indices of those that go.
    pub(super) tokens: Range<usize>,
}

pub(super) fn type_check(test_type: &str) -> String {
    format!("if constexpr (__is_same(TypeParam, {test_type}))")
}

/// The text of `file` with `cuts` made, which are in order and apart. Their bodies are numbered from `first_number`.
pub(super) fn apply(file: &File<'_>, cuts: &[&Cut], first_number: usize) -> String {
    let mut is_removed = vec![false; file.tokens.len()];
    let mut before = BTreeMap::new();
    let mut after = BTreeMap::new();
    for (number, Cut { depth, tokens }) in (first_number..).zip(cuts) {
        let replacement = match depth {
            Depth::Statement if file.leeway == Leeway::SkipsStatements => ";".into(),
            Depth::Statement | Depth::Body => left_out_body(number),
            Depth::Declaration => String::new(),
            Depth::BodyForType(test_type) => {
                before.insert(
                    tokens.start,
                    format!("{{ {} {} else ", type_check(test_type), left_out_body(number)),
                );
                after.insert(tokens.end - 1, " }");
                continue;
            }
        };
        before.insert(tokens.start, replacement);
        is_removed[tokens.clone()].fill(true);
    }
    // Directives are no tokens here, so each `#if` keeps its `#endif`.
    let mut text = String::new();
    let mut copied = 0;
    for (index, token) in file.tokens.iter().enumerate() {
        text += &file.text[copied..token.offset];
        text += before.get(&index).map_or("", String::as_str);
        if is_removed[index] {
            // The replacement takes the room of the first letter, so a skipped statement moves no column.
            let replaced = usize::from(before.get(&index).is_some_and(|replacement| !replacement.is_empty()));
            text.extend(token.text.bytes().skip(replaced).map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        } else {
            text += token.text;
        }
        text += after.get(&index).unwrap_or(&"");
        copied = token.end();
    }
    text + &file.text[copied..]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cut_keeps_the_lines_and_the_directives() {
        let text = "#line 1 \"t.cc\"\nint f() {\n#if A\n  R\"(a\nb)\";\n#endif\n}\nint n;\nint kept;";
        let file = File::new("secret.cc", text, &[("t.cc".into(), Leeway::Bodies)].into()).unwrap();
        let body = Cut { depth: Depth::Body, tokens: file.extents[0].body.clone() };
        let variable = Cut { depth: Depth::Declaration, tokens: file.extents[1].whole.clone() };
        let cut = apply(&file, &[&body, &variable], 0);
        let head = format!("int f() {}", left_out_body(0));
        let lines = Vec::from_iter(cut.lines().skip(1).map(str::trim));
        assert_eq!(lines, [&head, "#if A", "", "", "#endif", "", "", "int kept;"]);
        assert_eq!(file.lines(&body.tokens), 1..=6);
    }
}
