//! The `#include` lines of a text.

use std::sync::LazyLock;

use redgreen_runner::source::{is_library_header, normalise, split_path};
use regex_lite::{Captures, Regex};

static DIRECTIVE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(
        r#"(?m)^(?<keyword>[ \t]*#[ \t]*(?:include|embed)[ \t]*)(?<opening>["<])(?<name>[^">\n]+)[">]"#,
    )
    .expect("the pattern is valid")
});

/// One `#include` or `#embed`.
pub(crate) struct Directive<'a> {
    pub(crate) name: &'a str,
    pub(crate) is_quoted: bool,
}

/// `text` with each name that `rename` changes put in quotes. Every line keeps its number.
///
/// `rename` is not asked about a library's header such as `<math.h>`, which no file of that name replaces.
pub(crate) fn rewrite(text: &str, mut rename: impl FnMut(Directive<'_>) -> Option<String>) -> String {
    let replace = |found: &Captures<'_>| {
        let directive = Directive { name: &found["name"], is_quoted: &found["opening"] == "\"" };
        if !directive.is_quoted && is_library_header(directive.name) {
            return found[0].to_owned();
        }
        match rename(directive) {
            Some(name) => format!("{}\"{name}\"", &found["keyword"]),
            None => found[0].to_owned(),
        }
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
    if let Some(path) = paths.clone().find(|path| **path == beside) {
        return Some(path);
    }
    let ending = format!("/{}", normalise(name));
    let candidates: Vec<&String> = paths.filter(|path| format!("/{path}").ends_with(&ending)).collect();
    match candidates[..] {
        [only] => Some(only),
        _ => None,
    }
}

/// How the file `includer` names the one at `path`.
pub(crate) fn relative(includer: &str, path: &str) -> String {
    let folder = split_path(includer).0;
    match path.strip_prefix(folder) {
        Some(inside) => inside.into(),
        None => "../".repeat(folder.matches('/').count()) + path,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_is_changed_where_it_stands() {
        let rename = |directive: Directive<'_>| match directive.name {
            "a.h" => Some(relative("src/x.cc", "b.h")),
            _ => None,
        };
        assert_eq!(
            rewrite(" # include <a.h> // a.h\n#include <c>\n", rename),
            " # include \"../b.h\" // a.h\n#include <c>\n"
        );
    }

    #[test]
    fn a_librarys_name_is_changed_only_in_quotes() {
        assert_eq!(
            rewrite("#include <math.h>\n#include <map>\n#include \"math.h\"\n", |_| Some("own.h".into())),
            "#include <math.h>\n#include <map>\n#include \"own.h\"\n"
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
