//! Finds declarations after a test that can change what a template says about an earlier type.
//!
//! Clang works out a trait or a concept once, and keeps the answer. If a test asks whether a type can be printed, and
//! its `operator<<` comes later, the tests after that get the old answer only if they are compiled with that test.
//! A false alarm costs only time.

use std::collections::HashSet;

use crate::frameworks::doctest::opens_suite;
use crate::scanning::located::{Token, closing};
use crate::scanning::tokens::is_name;

/// The functions that the standard library and the frameworks look for beside a type.
const LIBRARY_HOOKS: &str = "swap begin end rbegin rend size get iter_move iter_swap make_error_code \
    make_error_condition strong_order weak_order partial_order PrintTo AbslStringify";
pub(super) const CLASS_KEYS: [&str; 4] = ["struct", "class", "union", "enum"];
/// Parentheses after these hold no parameters.
const SPECIFIERS: [&str; 6] = ["decltype", "alignas", "__attribute__", "requires", "static_assert", "void"];

/// The names to which a later declaration can give more meaning.
#[derive(Clone, Default)]
pub(super) struct OpenNames {
    /// Those that are called or declared without a qualifier.
    functions: HashSet<String>,
    classes: HashSet<String>,
}

/// What the head of a declaration declares.
enum Declared<'t, 'a> {
    Class(&'a str),
    Variable(&'a str),
    Function { class: Option<&'a str>, name: &'a str },
    DeductionGuide(&'a str),
    Specialisation { template: &'a str, arguments: &'t [Token<'a>] },
    Other,
}

impl OpenNames {
    pub(super) fn add(&mut self, tokens: &[Token<'_>]) {
        for window in tokens.windows(3) {
            let [before, name, after] = [0, 1, 2].map(|index| window[index].text);
            let names = match after {
                // A template's parameter is no class.
                "," | ">" | "=" => continue,
                _ if CLASS_KEYS.contains(&before) => &mut self.classes,
                "(" | "<" if ![".", "::"].contains(&before) => &mut self.functions,
                _ => continue,
            };
            if is_name(name) && !names.contains(name) {
                names.insert(name.into());
            }
        }
    }

    /// Whether `code`, which follows a test, may complete an earlier class, or add an overload or a specialisation for
    /// earlier types. `is_macro` knows the project's macros, which may expand to any of those.
    pub(super) fn may_be_extended_by(&self, code: &[Token<'_>], is_macro: impl Fn(&str) -> bool) -> bool {
        let (mut new_classes, mut new_variables) = (HashSet::new(), HashSet::new());
        let Some(heads) = heads(code) else { return true };
        for head in heads {
            let Some(declared) = declared_by(head, &is_macro) else { return true };
            let extends = match declared {
                Declared::Class(name) => {
                    new_classes.insert(name);
                    self.classes.contains(name)
                }
                Declared::Variable(name) => {
                    new_variables.insert(name);
                    false
                }
                // Even a parameter of a new type may take an earlier one, by a conversion.
                Declared::Function { class, name } => {
                    self.may_call(name) && !class.is_some_and(|class| new_classes.contains(class))
                }
                Declared::DeductionGuide(class) => !new_classes.contains(class),
                Declared::Specialisation { template, arguments } => {
                    let is_full = head.get(2).is_some_and(|token| token.text == ">");
                    let is_for_new =
                        is_full && arguments.iter().any(|token| new_classes.contains(token.text));
                    !is_for_new && !new_classes.contains(template) && !new_variables.contains(template)
                }
                Declared::Other => false,
            };
            if extends {
                return true;
            }
        }
        false
    }

    fn may_call(&self, name: &str) -> bool {
        let is_library_macro = !name.contains(char::is_lowercase);
        name == "operator"
            || LIBRARY_HOOKS.split(' ').any(|hook| hook == name)
            || (self.functions.contains(name) && !is_library_macro)
    }
}

/// Each declaration up to its body or its end. Those in a namespace count, and those in any other braces do not.
/// None if a bracket has no partner, as under `#if`.
fn heads<'t, 'a>(code: &'t [Token<'a>]) -> Option<Vec<&'t [Token<'a>]>> {
    let mut heads = Vec::new();
    let (mut start, mut index) = (0, 0);
    while index < code.len() {
        if code[index].text == "(" {
            index = closing(code, index)?;
        } else if [";", "{", "}"].contains(&code[index].text) {
            let head = &code[start..index];
            let opens_scope = head.iter().any(|token| token.text == "namespace" || opens_suite(token.text))
                || head.last().is_some_and(|token| token.text.starts_with('"'));
            if code[index].text == "{" && !opens_scope {
                index = closing(code, index)?;
            }
            heads.push(head);
            start = index + 1;
        }
        index += 1;
    }
    // A macro may need no semicolon.
    heads.push(&code[start..]);
    Some(heads)
}

/// None if that cannot be told.
fn declared_by<'t, 'a>(head: &'t [Token<'a>], is_macro: impl Fn(&str) -> bool) -> Option<Declared<'t, 'a>> {
    let has = |text: &str| head.iter().any(|token| token.text == text);
    let mut declared = Declared::Other;
    let mut is_class = false;
    let mut index = 0;
    while let Some(token) = head.get(index) {
        let previous = head[..index].last().map_or("", |token| token.text);
        match token.text {
            "using" if has("operator") => return None,
            "using" if !has("=") && !has("namespace") => {
                return Some(Declared::Function { class: None, name: head.last()?.text });
            }
            "using" | "typedef" => return Some(Declared::Other),
            "=" | ":" => break,
            "operator" => return Some(function_at(head, index)),
            "(" if is_name(previous) && !SPECIFIERS.contains(&previous) => {
                let has_arrow = head.get(closing(head, index)? + 1).is_some_and(|next| next.text == "-");
                let is_guide = has_arrow && !head[..index].iter().any(|token| token.text == "auto");
                return Some(if is_guide {
                    Declared::DeductionGuide(previous)
                } else {
                    function_at(head, index - 1)
                });
            }
            "(" | "[" | "<" => {
                let close = closing(head, index)?;
                if token.text == "<" && previous != "template" {
                    declared =
                        Declared::Specialisation { template: previous, arguments: &head[index..close] };
                }
                index = close;
            }
            name if is_macro(name) => return None,
            name if CLASS_KEYS.contains(&name) => is_class = true,
            "final" => {}
            name if is_name(name) && is_class => declared = Declared::Class(name),
            name if is_name(name) => declared = Declared::Variable(name),
            _ => {}
        }
        index += 1;
    }
    Some(declared)
}

/// The function whose name is at `index`.
fn function_at<'t, 'a>(head: &[Token<'a>], index: usize) -> Declared<'t, 'a> {
    let class = match &head[..index] {
        [.., class, colons] if colons.text == "::" => Some(class.text),
        _ => None,
    };
    Declared::Function { class, name: head[index].text }
}

#[cfg(test)]
mod tests {
    use super::super::division::Division;
    use super::super::macros::Macros;

    const HEADER: &str = "struct Old {}; struct Later; enum class Colour : int;\n\
        template <class T> int Use(T t) { return Hook(t); }\n\
        #define PRINTABLE(T) void PrintTo(T, void*);";

    /// Whether the first of two tests can be left out when `between` stands between them.
    fn is_apart(between: &str) -> bool {
        let source = format!("FIXTURE(F);\nTEST(A, One) {{}}\n{between}\nTEST(A, Two) {{}}\n");
        let macros = Macros::of("a.cc", &source, [HEADER]).unwrap();
        let tests = Division::of(&source, &macros).unwrap().tests;
        assert!(tests.last().unwrap().stretch.text.contains("Two"));
        tests.len() == 2
    }

    #[test]
    fn a_test_stays_with_what_extends_its_types_later() {
        for between in [
            "std::ostream& operator<<(std::ostream& out, Old) { return out; }",
            "struct New {}; New operator+(Old, Old);",
            "namespace { inline int Hook(Old) { return 1; } }",
            "extern \"C++\" { [[nodiscard]] std::function<int(int)> Hook(Old); }",
            "void PrintTo(const Old&, std::ostream*);",
            "struct New {}; struct alignas(8) Later final : New {};",
            "template <> struct std::hash<Old> {};",
            "template <class T> constexpr bool kIsBox<Box<T>> = true;",
            "using io::operator<<;",
            "namespace other { using ::more::Hook; }",
            "struct New { New(Old); }; int Hook(New);",
            "Old(const char*) -> Old<std::string>;",
            "enum class Colour : int { kRed };",
            "template <class T = int> struct Old;",
            "PRINTABLE(Old)",
            "#include <old/printing.h>",
        ] {
            assert!(!is_apart(between), "{between}");
        }
    }

    #[test]
    fn new_helpers_and_types_leave_it_apart() {
        for between in [
            "static int Helper(Old old) { return Hook(old); } int Helper(int);",
            "class New : public testing::TestWithParam<int> { void Hook(); }; void New::Hook() {}",
            "struct New { friend bool operator==(New, New) { return true; } }; template <> struct std::hash<New> {};",
            "template <class T, class = void> bool kHas = false; template <class T> bool kHas<T, decltype(T{})> = true;",
            "template <class T> struct New {}; New(int) -> New<int>; auto Make() -> New<int>;",
            "using namespace more; using testing::Return;",
            "struct T {};",
            "#include <span>",
            "using Types = testing::Types<int>; FIXTURE(G); static_assert(sizeof(Old) == 1);",
            "namespace { const std::vector<int> kNumbers{1, 2}; int total = Use(Old{}); }",
            "INSTANTIATE_TEST_SUITE_P(A, B, Values(Old{}, Old{}));",
        ] {
            assert!(is_apart(between), "{between}");
        }
    }
}
