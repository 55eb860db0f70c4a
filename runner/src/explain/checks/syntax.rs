//! Checks of the tokens around an error.

use super::support::{require, tell};
use crate::explain::evidence::Evidence;
use crate::explain::pattern::Values;
use crate::scanning::located::{closing, code, spelt};
use crate::scanning::tokens::{is_name, is_word};

/// Characters that come with pasted text: what they are, and what to type.
pub(crate) const PASTED: [(&str, &str, &str); 5] = [
    ("“”„", "curly quotes", "\""),
    ("‘’", "curly quotes", "'"),
    ("\u{a0}\u{202f}", "a non-breaking space", " "),
    ("\u{200b}\u{feff}", "an invisible zero-width space", ""),
    ("–—−", "a long dash", "-"),
];

pub(super) fn is_pasted(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let is_about_characters = ["character", "<U+"].iter().any(|word| evidence.message.contains(word));
    // A test's failure has no column.
    require(is_about_characters && evidence.unit.is_some() || !evidence.before().is_empty())?;
    let mut suspects = evidence.rest().chars().take(if is_about_characters { usize::MAX } else { 1 });
    let (_, what, plain) = suspects.find_map(|c| PASTED.iter().find(|(odd, ..)| odd.contains(c)))?;
    let remedy = match *plain {
        "" => "retype the line".into(),
        " " => "retype it as a space".into(),
        _ => format!("type {plain} in their place"),
    };
    tell(values, &[("what", what), ("remedy", &remedy)])
}

pub(super) fn closes_class(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let class =
        evidence.skeleton().classes.into_iter().find(|class| *class.lines.end() == evidence.line_number);
    tell(values, &[("class", &class.map_or("this type".into(), |class| class.name))])
}

pub(super) fn is_at_line_end(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    let is_last = code(evidence.rest()).iter().all(|token| token.text == "}");
    let follows_call = evidence.before().trim_end().ends_with(')');
    require(is_last || follows_call && evidence.rest().trim_start().starts_with(is_word))
}

pub(super) fn has_open_parenthesis(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    let line = code(evidence.line());
    let count = |sign| line.iter().filter(|token| token.text == sign).count();
    require(count("(") > count(")") && line.last().is_some_and(|last| [";", "{", "}"].contains(&last.text)))
}

pub(super) fn is_quoted_text(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let literal = code(evidence.rest()).first()?.text;
    tell(values, &[("text", literal.strip_prefix('\'')?.strip_suffix('\'')?)])
}

pub(super) fn follows_declaration(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let before = &evidence.text[..evidence.offset];
    let is_last = |tail_offset: usize| {
        before
            .get(tail_offset..)
            .is_some_and(|tail| tail.matches(';').count() == 1 && tail.trim_end().ends_with(';'))
    };
    let function = evidence
        .skeleton()
        .functions
        .into_iter()
        .find(|function| !function.has_body && is_last(function.tail_offset))?;
    tell(values, &[("name", &function.name)])
}

pub(super) fn is_outer_statement(evidence: &Evidence<'_>, _: &mut Values) -> Option<()> {
    let line = code(evidence.line());
    let [first, second, ..] = &line[..] else { return None };
    let is_keyword = ["for", "while", "if", "return", "switch", "do", "cout"].contains(&first.text);
    let is_assertion = ["EXPECT_", "ASSERT_"].iter().any(|start| first.text.starts_with(start));
    let is_statement =
        is_keyword || is_assertion || second.text == "=" || spelt(&line).starts_with("std::cout");
    let around = evidence.skeleton().functions.into_iter().any(|function| {
        function.has_body
            && function.lines.contains(&evidence.line_number)
            && *function.lines.start() < evidence.line_number
    });
    require(is_statement && !around)
}

pub(super) fn has_splitting_comma(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = evidence.notes.split("macro '").nth(1)?.split('\'').next()?;
    let start = evidence.text[..evidence.offset].rfind(name)?;
    let tokens = code(&evidence.text[start..]);
    let arguments = tokens.get(2..closing(&tokens, 1)?)?;
    let mut parentheses = 0;
    let splits = (0..arguments.len()).any(|index| {
        let text = arguments[index].text;
        parentheses += i32::from(text == "(") - i32::from(text == ")");
        let inside =
            closing(arguments, index).filter(|_| parentheses == 0 && ["<", "{", "["].contains(&text));
        inside.is_some_and(|close| arguments[index..close].iter().any(|token| token.text == ","))
    });
    require(splits)?;
    tell(values, &[("macro", name)])
}

/// Finds the `.` or `->` at the column or before its member, and the name before that.
pub(super) fn has_operand(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let head = evidence.before().trim_end().trim_end_matches("->").trim_end_matches('.');
    let operand = &head[head.trim_end_matches(is_word).len()..];
    let access = evidence.offset - evidence.before().len() + head.len();
    tell(
        values,
        &[("operand", if is_name(operand) { operand } else { "this" }), ("access", &access.to_string())],
    )
}

pub(super) fn has_callee(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let tokens = code(evidence.rest());
    let chain =
        tokens.iter().take_while(|token| is_name(token.text) || [".", "-", ">", "::"].contains(&token.text));
    let mut callee = tokens.first()?;
    for (previous, token) in chain.clone().zip(chain.skip(1)) {
        if is_name(token.text) && previous.end() == token.offset {
            callee = token;
        }
    }
    require(
        is_name(callee.text) && !callee.text.starts_with("EXPECT_") && !callee.text.starts_with("ASSERT_"),
    )?;
    tell(values, &[("name", callee.text)])
}

pub(super) fn declares_function(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let statement = evidence.before().rsplit([';', '{']).next()?;
    let tokens = code(statement);
    let (name, kind) = tokens.split_last()?;
    tell(values, &[("name", name.text), ("type", &spelt(kind))])
}
