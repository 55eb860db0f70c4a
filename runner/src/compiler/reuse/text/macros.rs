//! The names that tie code to its place in a source, or let it change the code that follows.

use std::collections::{BTreeMap, BTreeSet};

use super::friends::has_shared_friend;
use super::lambdas::{ends_captures, has_lambda_in_type};
use super::late_declarations::OpenNames;
use crate::scanning::located::{Token, code_and_directives};

const PLACE_MACROS: [&str; 4] = ["__LINE__", "__FILE__", "__FILE_NAME__", "__BASE_FILE__"];
/// With these a function learns the line of a caller that names nothing special.
const CALLER_LINES: [&str; 3] = ["source_location", "__builtin_LINE", "__builtin_source_location"];

/// What a project's own macros can do. No `#if` is evaluated, so every definition counts.
#[derive(Default)]
pub(crate) struct Macros {
    defined: BTreeSet<String>,
    /// Those that expand to a line or to the file's name.
    placed: BTreeSet<String>,
    /// Those that expand to a pragma, or to a brace without its partner.
    leaking: BTreeSet<String>,
    /// The names in their definitions.
    mentioned: BTreeSet<String>,
    pub(super) open_in_headers: OpenNames,
    sees_callers: bool,
    file_name: String,
}

/// `text` with the same offsets, as the scan has to see it. None if the scan would read it wrongly.
pub(super) fn scannable(text: &str) -> Option<String> {
    let text = text.replace("\\\r\n", " \\\n").replace("\r\n", " \n");
    let has_continued_comment = text.lines().any(|line| line.ends_with('\\') && line.contains("//"));
    let is_unusual = has_continued_comment || text.contains('\r') || text.contains("\\ \n");
    if is_unusual { None } else { Some(text) }
}

impl Macros {
    /// Those in a source called `file_name` and in its headers.
    /// None if a test's code depends on the tests before it.
    pub(crate) fn of<'a>(
        file_name: &str,
        source: &'a str,
        headers: impl IntoIterator<Item = &'a str>,
    ) -> Option<Self> {
        let texts = [source].into_iter().chain(headers);
        let texts = Vec::from_iter(texts.map(|text| text.replace("\\\r\n", " \\\n")));
        let mut codes = Vec::new();
        let mut macros = Self { file_name: file_name.into(), ..Self::default() };
        let mut definitions: BTreeMap<&str, Vec<Vec<Token<'_>>>> = BTreeMap::new();
        for text in &texts {
            let (code, directives) = code_and_directives(text);
            for token in code.iter().chain(directives.iter().flatten()) {
                if token.text == "__COUNTER__" {
                    return None;
                }
                macros.sees_callers |= CALLER_LINES.contains(&token.text);
            }
            for directive in directives {
                match &directive[..] {
                    [_, word, name, rest @ ..] if word.text == "define" => {
                        definitions.entry(name.text).or_default().push(rest.to_vec());
                    }
                    [_, word, ..] if word.text == "line" || word.text.parse::<u32>().is_ok() => return None,
                    _ => {}
                }
            }
            codes.push(code);
        }
        let lambdas = spread(&definitions, |tokens| (0..tokens.len()).any(|at| ends_captures(tokens, at)));
        let is_stateful = |tokens: &Vec<Token<'_>>| {
            has_lambda_in_type(tokens, |name| lambdas.contains(name)) || has_shared_friend(tokens)
        };
        if codes.iter().chain(definitions.values().flatten()).any(is_stateful) {
            return None;
        }
        for tokens in codes[1..].iter().chain(definitions.values().flatten()) {
            macros.open_in_headers.add(tokens);
        }
        macros.placed = spread(&definitions, |tokens| tokens.iter().any(|token| macros.is_place(token.text)));
        macros.leaking = spread(&definitions, |tokens| {
            let count = |text: &str| tokens.iter().filter(|token| token.text == text).count();
            count("_Pragma") > 0 || count("{") != count("}")
        });
        macros.mentioned = definitions.values().flatten().flatten().map(|token| token.text.into()).collect();
        macros.defined = definitions.into_keys().map(String::from).collect();
        Some(macros)
    }

    fn is_place(&self, token: &str) -> bool {
        PLACE_MACROS.contains(&token) || (token.ends_with('"') && token.contains(&self.file_name))
    }

    pub(super) fn defines(&self, name: &str) -> bool {
        self.defined.contains(name)
    }

    pub(crate) fn mentions(&self, name: &str) -> bool {
        self.mentioned.contains(name)
    }

    /// Whether code with `token` may use its line in another way than the frameworks' macros do.
    pub(super) fn pins(&self, token: &str) -> bool {
        self.sees_callers || self.is_place(token) || self.placed.contains(token)
    }

    /// Whether `token` in a test's body can reach out of it. A name such as `Suite_Name_Test` is another test's class.
    pub(super) fn leaks(&self, token: &str) -> bool {
        ["_Pragma", "extern"].contains(&token) || token.ends_with("_Test") || self.leaking.contains(token)
    }
}

/// The macros with a definition that `holds` for, and all that may expand to one of those.
fn spread(
    definitions: &BTreeMap<&str, Vec<Vec<Token<'_>>>>,
    holds: impl Fn(&[Token<'_>]) -> bool,
) -> BTreeSet<String> {
    let mut users: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    let mut waiting = Vec::new();
    let mut pasting = Vec::new();
    for (&name, tokens) in definitions.iter().flat_map(|(name, all)| all.iter().map(move |one| (name, one))) {
        if holds(tokens) {
            waiting.push(name);
        }
        if tokens.windows(2).any(|pair| pair[0].text == "#" && pair[1].text == "#") {
            pasting.push(name);
        }
        tokens.iter().for_each(|token| users.entry(token.text).or_default().push(name));
    }
    // `##` can make the name of any macro.
    if !waiting.is_empty() {
        waiting.extend(pasting);
    }
    let mut found = BTreeSet::new();
    while let Some(name) = waiting.pop() {
        if found.insert(name.to_owned()) {
            waiting.extend(users.get(name).into_iter().flatten());
        }
    }
    found
}
