//! Checks of a name that the compiler does not know, or cannot call.

use super::support::{last_name, require, tell, value};
use crate::explain::declarations::NOT_TYPES;
use crate::explain::evidence::Evidence;
use crate::explain::pattern::{Values, matches};
use crate::files::FileKind;
use crate::scanning::located::code;
use crate::scanning::tokens::is_name;

const FOREIGN_WORDS: [(&str, &str); 8] = [
    ("null", "nullptr"),
    ("None", "nullptr"),
    ("True", "true"),
    ("False", "false"),
    ("boolean", "bool"),
    ("String", "std::string"),
    ("elif", "else if"),
    ("elseif", "else if"),
];

pub(super) fn is_declared_later(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let line =
        evidence.skeleton().line_of(values.get("name")?).filter(|&line| line > evidence.line_number)?;
    tell(values, &[("later", &line.to_string())])
}

pub(super) fn is_out_of_scope(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = value(values, "name")?;
    let tokens = code(&evidence.text[..evidence.offset]);
    let declaration = tokens.windows(3).rfind(|three| {
        let has_type = is_name(three[0].text) && !NOT_TYPES.contains(&three[0].text);
        has_type && three[1].text == name && ["=", ";", ":", "{"].contains(&three[2].text)
    })?[1];
    let skeleton = evidence.skeleton();
    require(
        skeleton.function_around(declaration.line)?.has_body
            && !evidence.message.contains("did you mean 'std::"),
    )?;
    require(!skeleton.variables.iter().any(|variable| variable.name == name))?;
    tell(values, &[("earlier", &declaration.line.to_string())])
}

pub(super) fn is_foreign_word(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = value(values, "name")?;
    let (_, other) = FOREIGN_WORDS.iter().find(|(word, _)| *word == name)?;
    require(evidence.unit?.kind != FileKind::C)?;
    tell(values, &[("other", other)])
}

pub(super) fn is_own_space(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    require(
        evidence.project.code_with(last_name(values.get("space")?)).next().is_some()
            && !values["space"].contains("std"),
    )
}

pub(super) fn is_scoped_enumerator(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = value(values, "name")?;
    let space = evidence.project.code_with(&name).find_map(|(_, text)| {
        let tokens = code(&text);
        let mut statements = tokens.split(|token| token.text == ";" || token.text == "}");
        statements.find_map(|statement| match statement {
            [keyword, class, space, rest @ ..] if keyword.text == "enum" && class.text == "class" => {
                rest.iter().any(|token| token.text == name).then(|| space.text.to_owned())
            }
            _ => None,
        })
    })?;
    tell(values, &[("space", &space)])
}

/// Clang also offers names from far away in the library.
pub(super) fn is_likely_typo(_: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = values.get("name")?.to_lowercase();
    let other = last_name(values.get("other")?).to_lowercase();
    let distance = strsim::damerau_levenshtein(&name, &other);
    let is_from_elsewhere = values["other"].contains("::");
    require(distance <= if is_from_elsewhere { name.len() / 5 } else { name.len().div_ceil(4) })
}

pub(super) fn passes_function(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let line = code(evidence.line());
    let skeleton = evidence.skeleton();
    let is_function = |name: &str| {
        skeleton.functions.iter().any(|function| function.name == name && !function.head.is_empty())
    };
    let uncalled = line.windows(2).find(|pair| pair[1].text != "(" && is_function(pair[0].text))?;
    tell(values, &[("name", uncalled[0].text)])
}

/// Whether there is only one function that could be meant. The constructors that every class has do not count.
pub(super) fn has_one_candidate(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let mut candidates = evidence
        .notes
        .lines()
        .filter(|line| line.contains("note: candidate") && !line.contains("the implicit"));
    let only = candidates.next().filter(|_| candidates.next().is_none())?;
    let sign = ["no known conversion", "requires", "expects an lvalue", "would lose const"]
        .into_iter()
        .find(|sign| only.contains(sign))?;
    let read = |pattern| matches(pattern, only, &Values::new());
    let (needed, own) = match sign {
        "requires" => ("wanted", read("…requires $wanted, but $given provided")),
        "no known conversion" => ("to", read("…from '$from'… to '$to'… for $position argument…")),
        _ => return require(!values.contains_key("wanted") && !values.contains_key("to")),
    };
    require(values.contains_key(needed))?;
    values.extend(own?);
    if let Some(wanted) = values.get_mut("wanted").filter(|wanted| wanted.starts_with("single argument")) {
        *wanted = "1 argument".into();
    }
    Some(())
}
