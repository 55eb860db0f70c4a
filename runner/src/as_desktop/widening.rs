//! Gives `long` and `size_t` 64 bits in the user's own code. The libraries keep theirs, and what they return is
//! widened.

use std::collections::BTreeSet;

use super::narrow::{NarrowPlace, narrow_places};
use super::variant::{Prelude, Variant};
use crate::files::paths::normalise;
use crate::project::Project;
use crate::scanning::located::code_and_directives;

const PRELUDE: &str = include_str!("widening.h");

/// What has to stay as it is, since the build broke.
#[derive(Default)]
pub(crate) struct Exceptions {
    lines: BTreeSet<(String, u32)>,
    /// The variables and functions that keep their types, each with its file.
    names: BTreeSet<(String, String)>,
}

impl Exceptions {
    /// Leaves a line alone, and the declarations of the names on it. Returns whether it is a new one.
    pub(crate) fn add(&mut self, project: &Project, file: &str, line: u32) -> bool {
        let Some((_, content)) = project.find(file) else { return false };
        let text = String::from_utf8_lossy(content);
        let on_line = code_and_directives(&text).0.into_iter().filter(|token| token.line == line);
        self.names.extend(on_line.map(|token| (normalise(file), token.text.into())));
        self.lines.insert((normalise(file), line))
    }

    fn has(&self, file: &str, place: &NarrowPlace) -> bool {
        let is_named = |name: &String| self.names.contains(&(file.into(), name.clone()));
        self.lines.contains(&(file.into(), place.line)) || place.declared.as_ref().is_some_and(is_named)
    }
}

/// `flags` are for Clang.
pub(crate) fn widened(
    project: &Project,
    source: &str,
    exceptions: &Exceptions,
    flags: &'static [&'static str],
) -> Variant {
    Variant::new(project, source, &Prelude { text: PRELUDE, flags }, |path, text| {
        let file = normalise(path);
        let mut places = narrow_places(text);
        places.retain(|place| !exceptions.has(&file, place));
        edited(text, places)
    })
}

fn edited(text: &str, places: Vec<NarrowPlace>) -> String {
    let mut edits = Vec::from_iter(places.into_iter().flat_map(|place| place.edits));
    edits.sort_by_key(|&(offset, length, _)| (offset, length));
    let (mut result, mut copied) = (String::new(), 0);
    for (offset, length, replacement) in edits {
        // What lies in a replaced name, as `long` does in `vector<long>::size_type`, has gone with it.
        if offset >= copied {
            result.extend([&text[copied..offset], &replacement]);
            copied = offset + length;
        }
    }
    result + &text[copied..]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn widen(text: &str) -> String {
        edited(text, narrow_places(text)).replace(" redgreen_wide", "W").replace("redgreen_", "")
    }

    #[test]
    fn types_literals_and_functions_are_widened() {
        assert_eq!(
            widen("unsigned long a = 1UL + long(b) + atol(c); std::vector<long>::size_type d;"),
            "unsigned long long a = 1ULL + long(b) + atoll(c); size d;"
        );
        assert_eq!(widen("auto f() -> size_t; decltype(v)::size_type n;"), "auto f() -> size; size n;");
        assert_eq!(widen("#define BIT(n) (1L << n)\n"), "#define BIT(n) (1LL << n)\n");
        assert_eq!(widen(r#"printf("%5lu %zu %lf %%ld")"#), r#"printf("%5llu %llu %lf %%ld")"#);
    }

    #[test]
    fn a_size_is_wrapped_with_all_of_its_object() {
        assert_eq!(widen("2*a->b(c.size())[0].length()"), "2*W(a->b(W(c.size()))[0].length())");
        assert_eq!(
            widen("return (*a).find(b)==std::string::npos;"),
            "return W((*a).find(b))==W(std::string::npos);"
        );
    }

    #[test]
    fn what_is_wide_already_or_must_be_narrow_stays() {
        for text in [
            "long long a = 1LL; long double b = 1.5L + 1e9L;",
            "using std::size_t; typedef unsigned size_t;",
            "template <size_t N> void* operator new(std::size_t n);",
            "m.find(key)->second",
        ] {
            assert_eq!(widen(text), text);
        }
    }
}
