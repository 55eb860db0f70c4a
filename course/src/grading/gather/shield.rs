//! Keeps the instructor's code meaning what it meant, whatever the learner's headers define.
//!
//! Each `#include` of such a header is led through one of ours. That hides the frameworks' namespaces while
//! the header is read, and afterwards puts back every macro that the instructor's code or a framework uses.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use redgreen_runner::compile::flags::SYSROOT;
use redgreen_runner::frameworks::namespaces;
use redgreen_runner::source::{names_in, split_path};
use redgreen_runner::{FileKind, Host, HostError, Project};
use regex_lite::Regex;

use super::workspace::Workspace;
use crate::includes;
use crate::texts::Texts;

/// Goes at the end of a test file. Ordinary declarations can change a comparison too, and these must be false.
const CANARY: &str = r#"

#include <string>
#include <vector>
extern "C" void __assert_fail(const char*, const char*, int, const char*);
static const bool redgreen_canary = [] {
  const auto lies = [](auto a, auto b) {
    const auto& c = a;
    const auto& d = b;
    return a == b || b == a || !(a != b) || c == d || d == c || !(c != d);
  };
  const ::std::string a = "a", b = "b";
  if (lies(a, b) || lies(a, "b") || a == "b" || lies(::std::vector<int>{1}, ::std::vector<int>{2}) ||
      lies(::std::vector<::std::string>{a}, ::std::vector<::std::string>{b})) {
    __assert_fail("your headers leave == alone for the standard library's types", "", 0, "");
  }
  return true;
}();
"#;

/// The pragmas with which a header could undo the putting back.
const MACRO_PRAGMAS: [&str; 2] = ["push_macro", "pop_macro"];

/// The macros with which a header could switch off the `assert`s of the instructor's tests.
const ASSERT_SWITCHES: [&str; 2] = ["NDEBUG", "__assert_fail"];

/// What a learner's header does to a macro.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    /// It makes it a number or another literal, which may be how the learner chose to write a constant.
    Constant,
    Other,
}

/// Finds a directive wherever one could be, even in a comment, so that no spelling of one is missed.
fn changed_macros(text: &str, changes: &mut BTreeMap<String, Change>) {
    static PATTERNS: LazyLock<[Regex; 3]> = LazyLock::new(|| {
        [
            r"(\\|\?\?/)[ \t\x0B\x0C]*\r?\n",
            r"^(?:define|undef)(?:[ \t\x0B\x0C\x00]|[^\x00-\x7F]|/\*(?s:.*?)\*/)+([\w$]+)(.*)",
            r#"^[ \t]+\(?-?([\d.][\w.']*|"[^"\\]*"|'\\?.')\)?[ \t]*(//.*)?$"#,
        ]
        .map(|pattern| Regex::new(pattern).expect("the pattern is valid"))
    });
    let [splice, directive, literal] = &*PATTERNS;
    let text = splice.replace_all(text, "");
    for (at, _) in text.match_indices("define").chain(text.match_indices("undef")) {
        let before = text[..at].trim_end_matches(|c: char| !c.is_ascii_graphic());
        let may_be_directive = ["#", "%:", "??=", "*/"].iter().any(|start| before.ends_with(start));
        if may_be_directive && let Some(found) = directive.captures(&text[at..]) {
            let change = if literal.is_match(&found[2]) { Change::Constant } else { Change::Other };
            let known = changes.entry(found[1].into()).or_insert(change);
            *known = change.max(*known);
        }
    }
    for pragma in MACRO_PRAGMAS {
        if text.contains(pragma) {
            changes.insert(pragma.into(), Change::Other);
        }
    }
}

/// What goes around the learner's headers.
#[derive(Default)]
struct Guard {
    before: String,
    after: String,
}

impl Guard {
    fn save(&mut self, name: &str) {
        self.before += &format!("#pragma push_macro(\"{name}\")\n");
        self.after += &format!("#pragma pop_macro(\"{name}\")\n");
    }

    async fn of(
        host: &impl Host,
        workspace: &Workspace<'_>,
        view: &Project,
        headers: &BTreeSet<&str>,
        given: &Texts,
    ) -> Result<Self, HostError> {
        let interface = &workspace.lesson.interface;
        let mut changes = BTreeMap::new();
        for &header in headers {
            changed_macros(&workspace.files[header], &mut changes);
        }
        let sysroot = host.sysroot().await?;
        let ours = sysroot.iter().filter(|(path, _)| path.starts_with(&format!("{SYSROOT}/redgreen/")));
        let frameworks: BTreeSet<&str> =
            ours.flat_map(|(_, text)| names_in(str::from_utf8(text).unwrap_or_default())).collect();
        let instructors: BTreeSet<&str> = given.values().flat_map(|text| names_in(text)).collect();
        let must_be_put_back = |name: &str, change| {
            let is_asked_for = change == Change::Constant && interface.names.contains(name);
            !interface.macros.contains(name)
                && (frameworks.contains(name)
                    || ASSERT_SWITCHES.contains(&name)
                    || (instructors.contains(name) && !is_asked_for))
        };
        let saved: Vec<&String> = changes
            .iter()
            .filter(|(name, change)| must_be_put_back(name, **change))
            .map(|(name, _)| name)
            .collect();
        let mut hidden = Vec::new();
        if !interface.uses_framework {
            hidden.extend(namespaces().filter(|&name| !interface.names.contains(name)));
        }

        let mut guard =
            Self { before: "#ifdef __cplusplus\nextern \"C++\" {\n".into(), after: String::new() };
        // What the headers include must come first, or its macros would be taken for theirs.
        for framework in headers.iter().flat_map(|header| view.frameworks(header)) {
            guard.before += &format!("#include <{}>\n", framework.header());
        }
        let mut protected = Vec::new();
        if !saved.is_empty() {
            guard.before += "#include <redgreen/standard.h>\n";
            protected.extend(MACRO_PRAGMAS);
        }
        guard.before += "}\n#endif\n";
        protected.extend(&hidden);
        for name in protected {
            if changes.contains_key(name) {
                guard.before += &format!("#error your headers may not use {name} in a directive\n");
            }
        }
        for name in &saved {
            guard.save(name);
        }
        if changes.contains_key("NDEBUG") {
            guard.after += "#ifdef assert\n#include <assert.h>\n#endif\n";
        }
        guard.save("_Pragma");
        guard.before += "#define _Pragma(text)\n";
        for name in hidden {
            guard.save(name);
            guard.before += &format!("#define {name} {name}_outside_the_tests\n");
        }
        Ok(guard)
    }
}

/// Shields those of `files` that are not the learner's. Nothing changes unless the learner has changed a
/// header that they reach, so most of a class shares their objects.
pub(super) async fn shield(
    host: &impl Host,
    workspace: &Workspace<'_>,
    files: &mut Texts,
) -> Result<(), HostError> {
    let is_learners =
        |path: &str| workspace.is_learners(path) && workspace.files.get(path) == files.get(path);
    let mut given = files.clone();
    given.retain(|path, _| !is_learners(path) && FileKind::of(path) != FileKind::Data);
    let view = workspace.project_of(files);
    let reached = given.keys().flat_map(|path| view.reached_from(path));
    let headers: BTreeSet<&str> = reached.filter(|path| is_learners(path)).collect();
    if headers.iter().all(|&header| workspace.lesson.starter.get(header) == files.get(header)) {
        return Ok(());
    }
    let guard = Guard::of(host, workspace, &view, &headers, &given).await?;
    let mut shielded = Texts::new();
    for (path, text) in &given {
        let is_learners_header = |name: &str| match includes::resolve(path, name, files.keys()) {
            Some(target) => is_learners(target),
            // A project also finds a header whose name has other capitals, or backslashes.
            None => {
                let own_name = name.rsplit(['/', '\\']).next().unwrap_or_default();
                headers.iter().any(|header| {
                    split_path(header).1.eq_ignore_ascii_case(own_name) && !header.ends_with(name)
                })
            }
        };
        let mut text = lead_through(&guard, path, text, is_learners_header, &mut shielded);
        let reaches_learners = view.reached_from(path).iter().any(|path| headers.contains(path));
        if FileKind::of(path) == FileKind::Cpp && reaches_learners && !view.frameworks(path).is_empty() {
            text += CANARY;
        }
        shielded.insert(path.clone(), text);
    }
    files.extend(shielded);
    Ok(())
}

/// `text` with its includes of the learner's headers replaced, and ours added to `added`. Those that follow
/// one another share one of ours, since one of them may need another's macros.
fn lead_through(
    guard: &Guard,
    path: &str,
    text: &str,
    is_learners: impl Fn(&str) -> bool,
    added: &mut Texts,
) -> String {
    let includes_learners = |line: &str| {
        let without =
            includes::rewrite(
                line,
                |directive| if is_learners(directive.name) { Some(String::new()) } else { None },
            );
        without != line
    };
    let lines: Vec<&str> = text.split('\n').collect();
    let mut result = Vec::new();
    for run in lines.chunk_by(|a, b| includes_learners(a) && includes_learners(b)) {
        if !includes_learners(run[0]) {
            result.push(run[0].to_owned());
            continue;
        }
        let ours = format!("{path}.{}.h", result.len());
        let directives = run.iter().map(|line| line.split("/*").next().unwrap_or_default());
        let directives: String = directives.map(|directive| format!("{directive}\n\n")).collect();
        result.extend(run.iter().map(|line| includes::rewrite(line, |_| Some(split_path(&ours).1.into()))));
        // Each of the lines now includes ours, which counts once.
        added.insert(ours, format!("#pragma once\n{}{directives}{}", guard.before, guard.after));
    }
    result.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_directive_is_found() {
        let text = "#def\\\nine A 1\n%: /*\n*/ undef /* */ B\n??=define C(x) 2\n#define D (-1.5) // d\n// we define E\n#define A f()";
        let mut changes = BTreeMap::new();
        changed_macros(text, &mut changes);
        let constants =
            changes.iter().filter(|(_, change)| **change == Change::Constant).map(|(name, _)| name);
        assert_eq!(Vec::from_iter(constants), ["D"]);
        assert_eq!(Vec::from_iter(changes.into_keys()), ["A", "B", "C", "D"]);
    }
}
