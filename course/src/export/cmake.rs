//! CMake's syntax.

/// Of the items of a command.
const LONGEST_LINE: usize = 60;

/// `text` as one argument, whatever it holds.
pub(super) fn quote(text: &str) -> String {
    if !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "_./+-".contains(c)) {
        return text.into();
    }
    let escape = |c| match c {
        '\\' | '"' | '$' => format!("\\{c}"),
        '\n' => "\\n".into(),
        '\r' => "\\r".into(),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// `name(head item…)` on one line, or with a line for each item if that is long. Nothing if there is no item.
pub(super) fn call<T: AsRef<str>>(name: &str, head: &str, items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| quote(item.as_ref())).collect();
    let line = items.join(" ");
    if items.is_empty() {
        String::new()
    } else if line.len() < LONGEST_LINE {
        format!("{name}({head} {line})\n")
    } else {
        format!("{name}({head}\n  {})\n", items.join("\n  "))
    }
}
