//! The `#include` lines of a text.

use std::sync::LazyLock;

use redgreen_runner::source::{normalise, split_path};
use regex_lite::{Captures, Regex};

static DIRECTIVE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"(?m)^([ \t]*#[ \t]*(?:include|embed)[ \t]*)(["<])([^">\n]+)[">]"#)
        .expect("the pattern is valid")
});

/// One `#include` or `#embed`.
pub(crate) struct Directive<'a> {
    pub(crate) name: &'a str,
    #[cfg_attr(not(feature = "classes"), expect(dead_code))]
    pub(crate) is_quoted: bool,
}

/// `text` with each name that `rename` changes put in quotes. Every line keeps its number.
pub(crate) fn rewrite(text: &str, mut rename: impl FnMut(Directive<'_>) -> Option<String>) -> String {
    let replace =
        |found: &Captures<'_>| match rename(Directive { name: &found[3], is_quoted: &found[2] == "\"" }) {
            Some(name) => format!("{}\"{name}\"", &found[1]),
            None => found[0].to_owned(),
        };
    DIRECTIVE.replace_all(text, replace).into_owned()
}

/// Which of `paths` the file `includer` means by `name`: the one beside it, or else the only one that ends so.
pub(crate) fn resolve<'a>(
    includer: &str,
    name: &str,
    paths: impl Iterator<Item = &'a String> + Clone,
) -> Option<&'a String> {
    let beside = normalise(&format!("{}{name}", split_path(includer).0));
    let ending = format!("/{}", normalise(name));
    let mut ending_so = paths.clone().filter(|path| format!("/{path}").ends_with(&ending));
    let only = ending_so.next().filter(|_| ending_so.next().is_none());
    paths.into_iter().find(|path| **path == beside).or(only)
}

/// How the file `includer` names the one at `path`.
pub(crate) fn relative(includer: &str, path: &str) -> String {
    let folder = split_path(includer).0;
    path.strip_prefix(folder).map_or_else(|| "../".repeat(folder.matches('/').count()) + path, String::from)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_changed_where_it_stands() {
        let rename =
            |directive: Directive<'_>| (directive.name == "a.h").then(|| relative("src/x.cc", "b.h"));
        assert_eq!(
            rewrite(" # include <a.h> // a.h\n#include <c>\n", rename),
            " # include \"../b.h\" // a.h\n#include <c>\n"
        );
    }

    #[test]
    fn the_file_beside_wins_and_two_others_are_no_answer() {
        let paths = ["a/x.h", "b/x.h", "b/y.h"].map(String::from);
        let found = |includer, name| resolve(includer, name, paths.iter()).map(String::as_str);
        assert_eq!(
            [found("b/z.cc", "x.h"), found("z.cc", "y.h"), found("z.cc", "x.h")],
            [Some("b/x.h"), Some("b/y.h"), None]
        );
    }
}
