//! A hint's remedy, as edits.

use std::ops::Range;

use super::checks::PASTED;
use super::entry::Remedy;
use super::evidence::Evidence;
use super::pattern::{Values, fill};
use crate::compiler::{Edit, Fix};
use crate::scanning::skeleton::{Function, Skeleton};

type Maker = fn(&Evidence<'_>, &Values) -> Option<Fix>;

pub(super) fn named(name: &str) -> Option<Maker> {
    Some(match name {
        "retype" => retype,
        "close_block" => close_block,
        "end_statement" => end_statement,
        "move_to_top" => move_to_top,
        "guard_header" => |evidence, _| one("Add #pragma once", here(evidence, 0..0, "#pragma once\n")),
        "swap_access" => swap_access,
        "qualify_method" => {
            |evidence, values| insert_at(evidence, values, "Write $class::$method", "$class::")
        }
        "define_in_class" => |evidence, values| insert_at(evidence, values, "Make it $keyword", "$keyword "),
        "use_fixture" => use_fixture,
        "make_const" => make_const,
        "make_virtual" => make_virtual,
        _ => return None,
    })
}

pub(super) fn make(remedy: &Remedy, evidence: &Evidence<'_>, values: &Values) -> Option<Fix> {
    if evidence.path.is_empty() {
        return None;
    } else if let Some(name) = &remedy.check {
        return named(name)?(evidence, values);
    }
    let mut fix = Fix { title: String::new(), edits: Vec::new() };
    if let Some(header) = remedy.include.as_ref().map(|header| fill(header, values)) {
        fix.title = format!("Add #include {header}");
        fix.edits.extend(
            (!evidence.text.contains(&header)).then(|| Edit::include(evidence.path, &evidence.text, &header)),
        );
    }
    if let (Some(old), Some(new)) = (&remedy.replace, &remedy.with) {
        let [old, new] = [old, new].map(|text| fill(text, values));
        let start = evidence.find_near(&old)?;
        fix.title =
            if new.is_empty() { format!("Remove {}", old.trim()) } else { format!("Change {old} to {new}") };
        fix.edits.push(here(evidence, start..start + old.len(), &new));
    }
    Some(fix).filter(|fix| !fix.edits.is_empty())
}

fn here(evidence: &Evidence<'_>, range: Range<usize>, text: &str) -> Edit {
    Edit::new(evidence.path, &evidence.text, range, text)
}

fn one(title: &str, edit: Edit) -> Option<Fix> {
    Some(Fix { title: title.into(), edits: vec![edit] })
}

fn line_range(evidence: &Evidence<'_>) -> Range<usize> {
    evidence.offset - evidence.before().len()..evidence.offset + evidence.rest().len()
}

fn retype(evidence: &Evidence<'_>, _: &Values) -> Option<Fix> {
    let plain = PASTED
        .iter()
        .fold(evidence.line().to_owned(), |line, (odd, _, plain)| line.replace(|c| odd.contains(c), plain));
    one("Use plain characters", here(evidence, line_range(evidence), &plain))
}

fn close_block(evidence: &Evidence<'_>, values: &Values) -> Option<Fix> {
    let last: usize = values.get("last")?.parse().ok()?;
    let through: usize = evidence.text.split_inclusive('\n').take(last).map(str::len).sum();
    let end = evidence.text[..through].trim_end().len();
    let indentation = &evidence.line()[..evidence.line().len() - evidence.line().trim_start().len()];
    let is_class =
        evidence.skeleton().classes.iter().any(|class| *class.lines.start() == evidence.line_number);
    one(
        &format!("Add }} after line {last}"),
        here(evidence, end..end, &format!("\n{indentation}}}{}", if is_class { ";" } else { "" })),
    )
}

fn end_statement(evidence: &Evidence<'_>, _: &Values) -> Option<Fix> {
    one("Insert ;", here(evidence, evidence.offset..evidence.offset, ";"))
}

fn move_to_top(evidence: &Evidence<'_>, values: &Values) -> Option<Fix> {
    let edits = vec![
        Edit::include(evidence.path, &evidence.text, values.get("header")?),
        here(evidence, line_range(evidence), ""),
    ];
    Some(Fix { title: "Move the #include to the top".into(), edits })
}

fn swap_access(evidence: &Evidence<'_>, values: &Values) -> Option<Fix> {
    let start: usize = values.get("access")?.parse().ok()?;
    let (old, new) =
        [(".", "->"), ("->", ".")].into_iter().find(|(old, _)| evidence.text[start..].starts_with(old))?;
    one(&format!("Change {old} to {new}"), here(evidence, start..start + old.len(), new))
}

/// Inserts at the offset `at` of `file`, which a check has found.
fn insert_at(evidence: &Evidence<'_>, values: &Values, title: &str, text: &str) -> Option<Fix> {
    let path = values.get("file")?;
    let at = values.get("at")?.parse().ok()?;
    let old = String::from_utf8_lossy(evidence.project.files.get(path)?);
    one(&fill(title, values), Edit::new(path, &old, at..at, fill(text, values)))
}

fn use_fixture(evidence: &Evidence<'_>, values: &Values) -> Option<Fix> {
    let at: usize = values.get("at")?.parse().ok()?;
    one("Change TEST to TEST_F", here(evidence, at..at + "TEST".len(), "TEST_F"))
}

/// An edit for each declaration of the method `$class::$name` at which `place` gives an offset.
fn edit_method(
    evidence: &Evidence<'_>,
    values: &Values,
    word: &str,
    place: fn(&Function) -> Option<usize>,
) -> Option<Fix> {
    let name = values.get("name")?;
    let class = values.get("class")?.split('<').next()?.rsplit("::").next()?;
    let mut edits = Vec::new();
    for (path, text) in evidence.project.code_with(name) {
        let methods = Skeleton::of(&text)
            .functions
            .into_iter()
            .filter(|method| method.name == *name && method.owner == class);
        edits.extend(
            methods.filter_map(|method| place(&method)).map(|at| Edit::new(path, &text, at..at, word)),
        );
    }
    Some(Fix { title: format!("Make {class}::{name} {}", word.trim()), edits })
        .filter(|fix| !fix.edits.is_empty())
}

fn make_const(evidence: &Evidence<'_>, values: &Values) -> Option<Fix> {
    edit_method(evidence, values, " const", |method| {
        (!method.tail.starts_with("const")).then_some(method.tail_offset)
    })
}

fn make_virtual(evidence: &Evidence<'_>, values: &Values) -> Option<Fix> {
    edit_method(evidence, values, "virtual ", |method| method.is_in_class.then_some(method.start))
}
