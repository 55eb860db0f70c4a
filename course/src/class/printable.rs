//! A student's text, made unable to move a terminal's cursor or to reorder the text around it.

const REPLACEMENT: &str = "\u{fffd}";

/// Unicode's controls, its separators of lines, and the characters that set the direction of text.
fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// Keeps line ends and tabs.
pub(super) fn printable(text: &str) -> String {
    text.replace(|c: char| is_control(c) && c != '\n' && c != '\t', REPLACEMENT)
}

/// A name or a path, with U+FFFD in place of each control character.
pub fn printable_name(name: &str) -> String {
    name.replace(is_control, REPLACEMENT)
}
