//! The patterns of `editable`. The page needs them too, where `globset` would add a whole engine for regular
//! expressions.

use regex_lite::Regex;

#[cfg(feature = "authoring")]
pub(crate) fn is_pattern(text: &str) -> bool {
    text.contains(['*', '?'])
}

/// `*` and `?` stand for characters of one name, and `**` for any number of folders too.
pub fn matches(pattern: &str, path: &str) -> bool {
    let pieces = regex_lite::escape(pattern)
        .replace(r"\*\*/", "(?:.+/|)")
        .replace(r"\*\*", ".*")
        .replace(r"\*", "[^/]*")
        .replace(r"\?", "[^/]");
    Regex::new(&format!("^{pieces}$")).is_ok_and(|regex| regex.is_match(path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_two_stars_cross_folders() {
        assert!(matches("*.cc", "a.cc") && !matches("*.cc", "src/a.cc") && !matches("*.cc", "a_cc"));
        assert!(matches("**/*.h", "a.h") && matches("**/*.h", "a/b/c.h") && matches("src/**", "src/a/b"));
        assert!(matches("part?.c", "part1.c") && !matches("part?.c", "part10.c"));
    }
}
