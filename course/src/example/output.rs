//! The output that an example states in its `// Output:` comments.

/// How other tools' comments start. None is a line of output.
const DIRECTIONS: [&str; 7] =
    ["redgreen:", "highlight-", "ANCHOR", "--8<--", "clang-format", "[!code", "! ["];

/// What follows `Output:` in a comment that starts so, however that is spelt.
fn after_label(comment: &str) -> Option<&str> {
    let (label, rest) = comment.trim_start_matches(['/', '*']).split_once(':')?;
    let is_label = ["output", "expected output"].iter().any(|known| label.trim().eq_ignore_ascii_case(known));
    if is_label && !rest.starts_with(':') { Some(rest) } else { None }
}

/// The text of the comment that ends `line`, with the sign that opens it.
fn comment_in(line: &str) -> Option<(&str, &str)> {
    let mut quote = None;
    let mut characters = line.char_indices();
    while let Some((at, c)) = characters.next() {
        match (quote, c) {
            (Some(_), '\\') => _ = characters.next(),
            (Some(open), _) if c == open => quote = None,
            // After a digit it only parts the thousands.
            (None, '\'') if line[..at].ends_with(|c: char| c.is_ascii_digit()) => {}
            (None, '"' | '\'') => quote = Some(c),
            (None, '/') if line[at + 1..].starts_with(['/', '*']) => return Some(line[at..].split_at(2)),
            _ => {}
        }
    }
    None
}

/// What all the comments state together, if there is any.
pub(super) fn stated_in(code: &str) -> Option<String> {
    let mut stated: Option<Vec<&str>> = None;
    let mut lines = code.lines().peekable();
    while let Some(line) = lines.next() {
        let Some((opener, comment)) = comment_in(line) else { continue };
        let Some(rest) = after_label(comment) else { continue };
        let stated = stated.get_or_insert_default();
        let (rest, is_closed) = match rest.split_once("*/") {
            Some((inside, _)) if opener == "/*" => (inside, true),
            _ => (rest, false),
        };
        if !rest.trim().is_empty() {
            stated.push(rest.trim());
        }
        if opener == "/*" && !is_closed {
            let indent = line.len() - line.trim_start().len();
            stated.extend(rest_of_comment(&mut lines, indent));
        } else if opener == "//" && rest.trim().is_empty() {
            while let Some(text) = lines.peek().and_then(|line| next_line_of_output(line)) {
                stated.push(text);
                lines.next();
            }
        }
    }
    stated.map(|lines| lines.join("\n"))
}

fn next_line_of_output(line: &str) -> Option<&str> {
    let text = line.trim_start().strip_prefix("//")?;
    let text = text.strip_prefix('/').unwrap_or(text);
    let is_other_comment =
        after_label(text).is_some() || DIRECTIONS.iter().any(|start| text.trim_start().starts_with(start));
    if is_other_comment { None } else { Some(text.strip_prefix(' ').unwrap_or(text)) }
}

/// The lines up to `*/`, without the margin that they share: white space, and perhaps a column of `*`.
fn rest_of_comment<'a>(lines: &mut impl Iterator<Item = &'a str>, indent: usize) -> Vec<&'a str> {
    let mut rest = Vec::new();
    for line in lines {
        let Some((last, _)) = line.split_once("*/") else {
            rest.push(line);
            continue;
        };
        if !last.trim().is_empty() {
            rest.push(last);
        }
        break;
    }
    let has_stars = rest.iter().all(|line| line.get(indent..).is_some_and(|text| text.starts_with(" *")));
    let margins = rest
        .iter()
        .filter(|line| !line.trim().is_empty())
        .map(|line| line.len() - line.trim_ascii_start().len());
    let margin = if has_stars { indent + " * ".len() } else { margins.min().unwrap_or(0) };
    rest.into_iter().map(|line| line.get(margin..).unwrap_or_default()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_stating_it_gives_the_same_lines() {
        for code in [
            "f();\n// Output:\n// a\n//\n//   b\n\n// More words.",
            "f(\"//\", 1'000); // Output: a\ng();\n  // Output:\n  //\n  //   b\n  // redgreen: failed",
            "  /* Output:\n   * a\n   *\n   *   b\n   */",
            "/// expected output :\n/// a\n///\n///   b\n// highlight-end",
            "/* Output:\n   a\n\n     b*/",
        ] {
            assert_eq!(stated_in(code).as_deref(), Some("a\n\n  b"), "{code}");
        }
        assert_eq!(stated_in("f(); /* Output: 1 */ g();").as_deref(), Some("1"));
        assert_eq!(stated_in("f();\n// Output:").as_deref(), Some(""));
    }

    #[test]
    fn a_string_or_other_words_state_nothing() {
        assert_eq!(stated_in("puts(\"// Output: 1\"); // The Output: 2"), None);
    }
}
