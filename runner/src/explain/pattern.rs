//! The patterns and sentences of the table of mistakes.
//!
//! `…` stands for any text. `$name` does too, and remembers it; once known, it stands for that text. ` | ` parts
//! alternatives. A gap ends where the text after it first occurs, so matching takes one pass. A name after a gap
//! takes as little as it can.

use std::collections::BTreeMap;

const GAP: char = '…';

/// What the names stand for.
pub(super) type Values = BTreeMap<String, String>;

/// The name after a `$`, and what follows it.
fn split_name(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(text.len()))
}

/// `template` with the known names filled in.
pub(super) fn fill(template: &str, values: &Values) -> String {
    let mut pieces = template.split('$');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for (name, rest) in pieces.map(split_name) {
        text += values.get(name).map_or(name, String::as_str);
        text += rest;
    }
    text
}

/// The fixed text at the start of `pattern`, and the pattern from its first gap or unknown name on.
fn split_fixed<'a>(mut pattern: &'a str, values: &Values) -> (String, &'a str) {
    let mut fixed = String::new();
    loop {
        let (text, rest) = pattern.split_at(pattern.find([GAP, '$']).unwrap_or(pattern.len()));
        fixed += text;
        let known =
            rest.strip_prefix('$').map(split_name).and_then(|(name, rest)| Some((values.get(name)?, rest)));
        let Some((value, after)) = known else { return (fixed, rest) };
        fixed += value;
        pattern = after;
    }
}

fn match_one(mut pattern: &str, mut text: &str, mut values: Values) -> Option<Values> {
    let mut follows_gap = false;
    loop {
        let (fixed, rest) = split_fixed(pattern, &values);
        text = text.strip_prefix(&fixed)?;
        let (name, after) = match rest.strip_prefix('$') {
            Some(named) => split_name(named),
            None if rest.is_empty() => return text.is_empty().then_some(values),
            None => ("", &rest[GAP.len_utf8()..]),
        };
        let (next, beyond) = split_fixed(after, &values);
        let length = if beyond.is_empty() { text.strip_suffix(&next)?.len() } else { text.find(&next)? };
        if !name.is_empty() {
            let nearest = text[..length].rsplit(&fixed).next().filter(|_| follows_gap && !fixed.is_empty());
            values.insert(name.into(), nearest.unwrap_or(&text[..length]).into());
        }
        follows_gap = name.is_empty();
        text = &text[length..];
        pattern = after;
    }
}

/// `values` with those that the match adds, if all of `text` matches.
pub(super) fn matches(pattern: &str, text: &str, values: &Values) -> Option<Values> {
    let may_match = |one: &&str| text.starts_with(one.split([GAP, '$']).next().unwrap_or_default());
    pattern.split(" | ").filter(may_match).find_map(|one| match_one(one, text, values.clone()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn named(pattern: &str, text: &str) -> Option<String> {
        matches(pattern, text, &Values::new()).map(|values| fill("<$a>", &values))
    }

    #[test]
    fn a_name_takes_the_text_between_its_neighbours() {
        assert_eq!(named("no '$a'…", "no 'x'; try 'y'").unwrap(), "<x>");
        assert_eq!(named("yes | …try '$a'", "no 'x'; try 'y'").unwrap(), "<y>");
        assert_eq!(named("…'$a' is here", "'x' and 'y' is here").unwrap(), "<y>");
        assert_eq!(named("no '$a'", "no 'x' here"), None);
    }

    #[test]
    fn a_name_that_comes_again_must_be_the_same() {
        assert_eq!(named("$a or std::$a", "map or std::map").unwrap(), "<map>");
        assert_eq!(named("$a or std::$a", "map or std::max"), None);
    }

    #[test]
    fn a_value_is_never_read_as_a_pattern() {
        assert_eq!(named("$a,$a", "…$a,…$a").unwrap(), "<…$a>");
        assert_eq!(named("$a,$a", "…,x"), None);
    }
}
