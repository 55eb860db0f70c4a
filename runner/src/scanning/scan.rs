//! A quick look at a source without the compiler: its includes, its names and its tests.
//!
//! It evaluates no `#if`, so it serves only for choices that are safe when it sees too much.

use std::collections::BTreeSet;

use super::tokens::{LineCounter, Tokens, is_name};
use crate::frameworks::doctest::opens_suite;
use crate::frameworks::unity::is_test_name;
use crate::frameworks::{Framework, Naming, test_macros_named};

/// Keywords that a parenthesis follows, as it does a function's name.
const NOT_FUNCTIONS: [&str; 9] =
    ["decltype", "noexcept", "requires", "sizeof", "alignas", "alignof", "explicit", "operator", "throw"];

/// An `#include`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Include {
    /// What stands between the delimiters.
    pub name: String,
    /// Whether those are quotes.
    pub quoted: bool,
}

impl Include {
    /// Where a compiler looks for it, in order. `beside` is the folder of the file that has it.
    pub fn search_folders<'a>(&self, beside: &'a str, others: &'a [String]) -> Vec<&'a str> {
        let mut folders = Vec::from_iter(others.iter().map(String::as_str));
        if self.quoted {
            folders.insert(0, beside);
        }
        folders
    }
}

/// Where a test starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TestLine {
    /// Counted from 1.
    pub line: u32,
    /// Empty where the text does not name one, as for Catch2.
    pub suite: String,
    /// The test's own name.
    pub name: String,
}

impl TestLine {
    /// The test that `macro_name` starts, if it starts one. `arguments` follow its parenthesis.
    fn read(macro_name: &str, arguments: &Tokens<'_>, line: u32) -> Option<Self> {
        test_macros_named(macro_name).find_map(|test| Self::named(test.naming, arguments.clone(), line))
    }

    fn named(naming: Naming, arguments: Tokens<'_>, line: u32) -> Option<Self> {
        let mut arguments = arguments.filter(|&token| token != "\n").take_while(|&token| token != ")");
        match naming {
            Naming::SuiteAndName => {
                let [suite, ",", name] = arguments.take(4).collect::<Vec<_>>()[..] else { return None };
                Some(Self { line, suite: suite.into(), name: name.into() })
            }
            Naming::Title(prefix) => {
                let title = arguments.find_map(|token| token.strip_prefix('"')?.strip_suffix('"'))?;
                let name = format!("{prefix}{}", title.replace("\\\"", "\""));
                Some(Self { line, suite: String::new(), name })
            }
            Naming::AtRunTime => None,
        }
    }
}

/// What a file says, as far as its tokens tell.
#[derive(Debug, Default)]
pub struct Scan {
    /// In order.
    pub includes: Vec<Include>,
    /// The test macros that it calls, and their families.
    pub test_macros: BTreeSet<(String, Framework)>,
    /// The tests that it defines, in order.
    pub tests: Vec<TestLine>,
    /// The functions that it declares outside classes.
    pub functions: BTreeSet<String>,
    /// Those of them that take no instance of a template and none of the file's own classes. A call can
    /// reach such a function without naming any type of its header's.
    pub loose_functions: BTreeSet<String>,
    /// The macros that it defines.
    pub defines: BTreeSet<String>,
    /// The names that it tests with `#if` and its kin, or undefines.
    pub conditions: BTreeSet<String>,
    /// Whether it defines `main`.
    pub has_main: bool,
    /// The classes that it names after `class` or `struct`.
    pub classes: BTreeSet<String>,
    /// Whether it adds to `namespace std`.
    pub opens_std: bool,
    /// The names in the namespaces that it opens, uses or gives another name.
    pub namespaces: BTreeSet<String>,
    /// Whether it declares or imports a module of C++20.
    pub uses_modules: bool,
}

/// Whether the line that starts with `tokens` declares or imports a module. Elsewhere those words are plain names.
fn is_module_directive(mut tokens: Tokens<'_>) -> bool {
    let Some(first @ ("module" | "export" | "import")) = tokens.next() else { return false };
    match (first, tokens.next().unwrap_or_default()) {
        ("module", ";") | ("export", "module" | "import") => true,
        ("import", name) if is_name(name) => matches!(tokens.next(), Some(";" | ".")),
        ("import", header) => header.starts_with(['<', '"']),
        _ => false,
    }
}

impl Scan {
    /// Whether it has a test, and not just mocks or assertions.
    pub fn defines_tests(&self) -> bool {
        !self.tests.is_empty() && self.includes_unity()
            || self.test_macros.iter().any(|(name, _)| test_macros_named(name).next().is_some())
    }

    /// Whether it includes one of Unity's headers.
    pub fn includes_unity(&self) -> bool {
        self.includes.iter().any(|include| Framework::of_header(&include.name) == Some(Framework::Unity))
    }

    /// Whether `name`, which `void` comes before, is that of a Unity test. `rest` follows its parenthesis.
    fn is_test_function(&self, name: &str, rest: Tokens<'_>) -> bool {
        let mut rest = rest.filter(|token| !["\n", "void"].contains(token));
        is_test_name(name) && [rest.next(), rest.next()] == [Some(")"), Some("{")] && self.includes_unity()
    }

    /// Whether it includes a test framework, or calls a macro that needs one.
    pub fn uses_framework(&self) -> bool {
        !self.test_macros.is_empty()
            || self.includes.iter().any(|include| Framework::of_header(&include.name).is_some())
    }

    /// Scans `text`.
    pub fn of(text: &str) -> Self {
        let mut scan = Self::default();
        let mut tokens = Tokens(text);
        // Each open brace, as whether it belongs to a namespace.
        let mut braces = Vec::new();
        let mut parentheses = 0_usize;
        let mut opens_namespace = false;
        let mut before_last = "";
        let mut last = "";
        let mut lines = LineCounter::new(text);
        scan.uses_modules = is_module_directive(tokens.clone());
        while let Some(token) = tokens.next() {
            match token {
                "\n" | "#" => {
                    if token == "#" {
                        scan.directive(&mut tokens);
                    }
                    scan.uses_modules |= is_module_directive(tokens.clone());
                    continue;
                }
                "namespace" => {
                    opens_namespace = true;
                    let head = tokens.clone().take_while(|token| !["{", ";", "namespace"].contains(token));
                    scan.namespaces.extend(head.filter(|token| is_name(token)).map(String::from));
                }
                "extern" => opens_namespace = true,
                ";" => opens_namespace = false,
                "{" => braces.push(std::mem::take(&mut opens_namespace)),
                "}" => _ = braces.pop(),
                ")" => parentheses = parentheses.saturating_sub(1),
                "(" => {
                    let outside = parentheses == 0 && !braces.contains(&false);
                    let typed = is_name(before_last) || ["*", "&", ">"].contains(&before_last);
                    if outside && typed && is_name(last) && !NOT_FUNCTIONS.contains(&last) {
                        scan.has_main |= last == "main" && braces.is_empty();
                        scan.function(last, tokens.clone());
                    } else if let Some(family) = Framework::of_macro(last) {
                        scan.test_macros.insert((last.into(), family));
                    }
                    if outside && before_last == "void" && scan.is_test_function(last, tokens.clone()) {
                        let line = lines.line_at(&tokens);
                        scan.tests.push(TestLine { line, suite: String::new(), name: last.into() });
                    } else if outside {
                        scan.tests.extend(TestLine::read(last, &tokens, lines.line_at(&tokens)));
                    }
                    if parentheses == 0 {
                        opens_namespace = opens_suite(last);
                    }
                    parentheses += 1;
                }
                "std" if last == "namespace" && before_last != "using" => scan.opens_std = true,
                _ if ["class", "struct"].contains(&last)
                    && !["<", ","].contains(&before_last)
                    && is_name(token) =>
                {
                    scan.classes.insert(token.into());
                }
                _ => {}
            }
            before_last = last;
            last = token;
        }
        scan
    }

    fn function(&mut self, name: &str, parameters: Tokens<'_>) {
        let mut parameters = parameters.take_while(|token| ![")", "(", ";", "{"].contains(token));
        if !parameters.any(|token| token == "<" || self.classes.contains(token)) {
            self.loose_functions.insert(name.into());
        }
        self.functions.insert(name.into());
    }

    fn directive(&mut self, tokens: &mut Tokens<'_>) {
        let keyword = tokens.next().unwrap_or("\n");
        if keyword == "include" {
            let line = tokens.0.lines().next().unwrap_or_default().trim_start();
            let name = |open, close| Some(line.strip_prefix(open)?.split_once(close)?.0.to_owned());
            self.includes.extend(name('"', '"').map(|name| Include { name, quoted: true }));
            self.includes.extend(name('<', '>').map(|name| Include { name, quoted: false }));
        } else if keyword == "\n" {
            return;
        }
        let rest = tokens.take_while(|&token| token != "\n").filter(|&token| is_name(token));
        let mut names = rest.map(String::from).collect::<Vec<_>>().into_iter();
        match keyword {
            "define" => {
                self.defines.extend(names.next());
                self.namespaces.extend(names.skip_while(|name| name != "namespace").skip(1));
            }
            "if" | "ifdef" | "ifndef" | "elif" | "elifdef" | "elifndef" | "undef" => {
                self.conditions.extend(names)
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tests_in(text: &str) -> Vec<String> {
        Scan::of(text)
            .tests
            .iter()
            .map(|test| format!("{} {}.{}", test.line, test.suite, test.name))
            .collect()
    }

    #[test]
    fn finds_each_test_at_its_line() {
        let text = "TEST(A, One) {}\nnamespace n {\nTEST_F(B,\n  Two) {}\n}\n\
            TEST_CASE_METHOD(F, \"a (b)\", \"[tag]\") {}\nSCENARIO(\"c\") {}";
        assert_eq!(tests_in(text), ["1 A.One", "3 B.Two", "6 .a (b)", "7 .Scenario: c"]);
    }

    #[test]
    fn a_suite_of_doctests_is_a_namespace() {
        let text = "TEST_SUITE(\"s\" * doctest::skip()) {\nint f();\nTEST_CASE(\"a\") { int g(); }\n}";
        assert_eq!(tests_in(text), ["3 .a"]);
        assert_eq!(Vec::from_iter(Scan::of(text).functions), ["f"]);
    }

    #[test]
    fn a_function_is_a_test_only_with_unity() {
        let text =
            "\nvoid test_a(void);\nstatic void test_a(void)\n{}\nvoid testB() {}\nvoid test_c(int n) {}";
        assert_eq!(tests_in(&format!("#include \"lib/unity.h\"{text}")), ["3 .test_a", "5 .testB"]);
        assert!(!Scan::of(text).defines_tests());
    }

    #[test]
    fn a_comment_a_literal_and_a_macro_hold_no_test() {
        let text =
            "/*\nTEST(A, B) {}\n*/\nauto s = R\"(\nTEST(A, C))\";\n#define T \\\nTEST(A, D)\nTEST(A, E) {}";
        assert_eq!(tests_in(text), ["8 A.E"]);
    }

    #[test]
    fn tells_free_functions_from_methods_and_calls() {
        let scan = Scan::of("int* f(int);\nstruct S { void g(); };\nint main() { return h(1); }");
        assert_eq!(Vec::from_iter(scan.functions), ["f", "main"]);
        assert!(scan.has_main);
        assert_eq!(Vec::from_iter(Scan::of("auto f(int x) -> decltype(x);").functions), ["f"]);
        assert!(!Scan::of("namespace n { int main(); }").has_main);
    }

    #[test]
    fn reads_directives() {
        let scan = Scan::of("#include <a>\n# include \"b.h\"\n#define C 1\n#ifdef D\n#endif");
        let includes: Vec<_> =
            scan.includes.iter().map(|include| (&include.name[..], include.quoted)).collect();
        assert_eq!(includes, [("a", false), ("b.h", true)]);
        assert_eq!(Vec::from_iter(scan.defines), ["C"]);
        assert_eq!(Vec::from_iter(scan.conditions), ["D"]);
    }

    #[test]
    fn tells_the_directives_of_modules_from_names() {
        let directives = ["module;", "export module a;", "import a;", "import a.b;", "import <map>;"];
        for text in directives.iter().flat_map(|line| ["", "int a;\n", "#pragma once\n"].map(|at| [at, line]))
        {
            assert!(Scan::of(&text.concat()).uses_modules, "{text:?}");
        }
        for text in [
            "module = 1;",
            "module Make();",
            "import a = b;",
            "module::Load();",
            "import(a);",
            "int\nimport;",
            "// import a;",
            "a module;",
        ] {
            assert!(!Scan::of(text).uses_modules, "{text}");
        }
    }

    #[test]
    fn finds_the_namespaces_whose_names_need_no_qualifier() {
        let text =
            "using namespace ::a::b;\nnamespace c { x::f(); }\nnamespace d = e;\n#define U using namespace f";
        assert_eq!(Vec::from_iter(Scan::of(text).namespaces), ["a", "b", "c", "d", "e", "f"]);
    }

    #[test]
    fn a_mock_is_no_test() {
        assert!(!Scan::of("struct M { MOCK_METHOD(int, F, ()); };").defines_tests());
        assert!(!Scan::of("void F() { CTEST_LOG(1); }").defines_tests());
        assert!(Scan::of("CTEST(A, B) {}").defines_tests());
        assert!(Scan::of("GTEST_TEST(A, B) {}").defines_tests());
    }
}
