//! Spells a program test's regular expression for CTest, whose syntax is smaller than ours.

use regex_lite::Regex;

/// `pattern` as CMake spells it, or why CMake could not match it as we do.
pub(crate) fn cmake_regex(pattern: &str) -> Result<String, String> {
    Regex::new(pattern).map_err(|error| format!("it is not a regular expression: {error}"))?;
    let mut translation = Translation::default();
    let mut characters = pattern.chars();
    while let Some(character) = characters.next() {
        if character == '\\'
            && let Some(escaped) = characters.next()
        {
            translation.push_escaped(escaped)?;
        } else {
            translation.push_plain(character)?;
        }
    }
    Ok(translation.text)
}

#[derive(Default)]
struct Translation {
    text: String,
    /// Whether the text ends between `[` and `]`.
    in_class: bool,
}

impl Translation {
    fn push_plain(&mut self, character: char) -> Result<(), String> {
        match character {
            '{' if !self.in_class => {
                return Err("CTest's regular expressions have no {n}: repeat the part, or write \\{".into());
            }
            '?' if !self.in_class && self.ends_with_operator() => {
                return Err("CTest's regular expressions have no (?…), *? or +?".into());
            }
            '[' => self.in_class = true,
            ']' => self.in_class = false,
            _ => {}
        }
        self.text.push(character);
        Ok(())
    }

    /// `character` is the one after a backslash.
    fn push_escaped(&mut self, character: char) -> Result<(), String> {
        match character {
            'd' => self.push_class("0-9"),
            's' => self.push_class(" \t\r\n"),
            'w' => self.push_class("A-Za-z0-9_"),
            'n' => self.text.push('\n'),
            't' => self.text.push('\t'),
            _ if character.is_ascii_punctuation() && !self.in_class => self.text.extend(['\\', character]),
            _ => return Err(format!("CTest's regular expressions have no \\{character} here")),
        }
        Ok(())
    }

    fn push_class(&mut self, members: &str) {
        if self.in_class {
            self.text += members;
        } else {
            self.text += &format!("[{members}]");
        }
    }

    fn ends_with_operator(&self) -> bool {
        self.text.strip_suffix(['(', '*', '+']).is_some_and(|before| !before.ends_with('\\'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_named_class_is_spelt_out() {
        assert_eq!(cmake_regex(r"\d+\.[\w{]\n").unwrap(), "[0-9]+\\.[A-Za-z0-9_{]\n");
        assert_eq!(cmake_regex(r"a?\(?[*?]").unwrap(), r"a?\(?[*?]");
    }

    #[test]
    fn what_ctest_would_read_otherwise_is_refused() {
        for (pattern, reason) in [
            ("a{2}", "no {n}"),
            ("a+?", "no (?…)"),
            ("(?i)a", "no (?…)"),
            (r"\b", r"no \b here"),
            (r"[\.]", r"no \. here"),
            ("(", "not a regular expression"),
        ] {
            assert!(cmake_regex(pattern).unwrap_err().contains(reason), "{pattern}");
        }
    }
}
