//! Checks of what the project's classes declare.

use super::support::{last_name, quoted, require, tell, value};
use crate::explain::evidence::Evidence;
use crate::explain::pattern::Values;
use crate::files::FileKind;
use crate::scanning::skeleton::{Function, Skeleton, has_word};

/// Tells where `function` is, for the hint and for its fix.
fn tell_function(values: &mut Values, path: &str, function: &Function) -> Option<()> {
    let place = format!("{path}:{}", function.lines.start());
    tell(
        values,
        &[
            ("method", &function.name),
            ("place", &place),
            ("file", path),
            ("at", &function.name_offset.to_string()),
        ],
    )
}

pub(super) fn is_in_loose_method(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let skeleton = evidence.skeleton();
    let function = skeleton
        .function_around(evidence.line_number)
        .filter(|function| function.has_body && function.owner.is_empty())?;
    let unknown = quoted(evidence.message).filter(|_| evidence.message.contains("undeclared"));
    let class = evidence.project.code_with(&function.name).find_map(|(_, text)| {
        let other = Skeleton::of(&text);
        let has = |class: &str, name| {
            other.member(class, name).is_some() || other.methods_of(class).any(|method| method.name == name)
        };
        let mut declared = other
            .functions
            .iter()
            .filter(|method| method.is_in_class && !method.has_body && method.name == function.name);
        declared
            .find(|method| unknown.is_none_or(|name| has(&method.owner, name)))
            .map(|method| method.owner.clone())
    })?;
    tell(values, &[("class", &class)])?;
    tell_function(values, evidence.path, function)
}

/// The class, or nothing, and the name in a symbol such as `int n::Box<int>::get(int) const`.
fn split_symbol(symbol: &str) -> (String, String) {
    let mut depth = 0;
    let outside = symbol.chars().filter(|&c| {
        depth += i32::from(c == '<') - i32::from(c == '>');
        depth == 0 && c != '>'
    });
    let plain: String = outside.take_while(|&c| c != '(').collect();
    let (owner, name) = plain.rsplit_once("::").unwrap_or(("", &plain));
    (last_name(owner).into(), last_name(name).into())
}

pub(super) fn has_loose_method(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let (class, name) = split_symbol(values.get("symbol")?);
    require(
        !class.is_empty()
            && evidence
                .project
                .code_with(&class)
                .any(|(_, text)| Skeleton::of(&text).class(&class).is_some()),
    )?;
    evidence.project.code_with(&name).find_map(|(path, text)| {
        let skeleton = Skeleton::of(&text);
        let loose = skeleton
            .functions
            .iter()
            .find(|function| function.name == name && function.has_body && function.owner.is_empty())?;
        tell(values, &[("class", &class)])?;
        tell_function(values, path, loose)
    })
}

pub(super) fn has_member_type(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = value(values, "name")?;
    let member = evidence.project.code_with(&name).find_map(|(_, text)| {
        Skeleton::of(&text)
            .variables
            .into_iter()
            .find(|variable| variable.name == name && !variable.owner.is_empty())
    })?;
    tell(values, &[("class", &member.head)])
}

pub(super) fn is_own_method(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let class = last_name(values.get("class")?);
    require(evidence.project.code_with(class).any(|(_, text)| Skeleton::of(&text).class(class).is_some()))
}

pub(super) fn is_template_in_source(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let (class, name) = split_symbol(values.get("symbol").filter(|symbol| symbol.contains('<'))?);
    let is_it = |function: &Function| function.name == name && function.is_template && function.has_body;
    let mut sources = evidence
        .project
        .code_with(&name)
        .filter(|(path, _)| FileKind::of(path).is_source() && *path != evidence.path);
    let (path, text) = sources.find(|(_, text)| Skeleton::of(text).functions.iter().any(is_it))?;
    let is_method = Skeleton::of(&text)
        .functions
        .iter()
        .any(|function| is_it(function) && function.owner == class && !class.is_empty());
    let name = if is_method { format!("{class}::{name}") } else { name.clone() };
    tell(values, &[("name", &name), ("file", path)])
}

pub(super) fn is_static_member(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let (class, name) = split_symbol(values.get("symbol").filter(|symbol| !symbol.contains('('))?);
    evidence.project.code_with(&name).find_map(|(path, text)| {
        let skeleton = Skeleton::of(&text);
        let member = skeleton
            .member(&class, &name)
            .filter(|member| !class.is_empty() && has_word(&member.head, "static"))?;
        let keyword = if member.has_value { "constexpr" } else { "inline" };
        tell(values, &[("keyword", keyword), ("file", path), ("at", &member.start.to_string())])
    })
}
