//! The classes, functions and variables that a file declares, as far as its tokens tell. It need not compile.

use std::ops::RangeInclusive;

use super::located::{Token, closing, code, items, spelt};
use super::tokens::is_name;
use crate::frameworks::doctest::opens_suite;

/// Words that start a statement which declares no function or variable.
const OTHER_STATEMENTS: [&str; 7] =
    ["using", "typedef", "friend", "static_assert", "class", "struct", "enum"];

pub(crate) struct Class {
    pub(crate) name: String,
    /// With a final `::`, unless it is empty.
    pub(crate) namespace: String,
    /// By their last names.
    pub(crate) bases: Vec<String>,
    pub(crate) is_template: bool,
    pub(crate) lines: RangeInclusive<u32>,
}

/// A function, or a macro's call that looks like one.
pub(crate) struct Function {
    pub(crate) name: String,
    pub(crate) name_offset: usize,
    pub(crate) namespace: String,
    /// The class that it is in, or that stands before its name.
    pub(crate) owner: String,
    pub(crate) is_in_class: bool,
    pub(crate) is_template: bool,
    pub(crate) is_public: bool,
    /// What stands before its name, and where that starts.
    pub(crate) head: String,
    pub(crate) start: usize,
    /// Without their default values.
    pub(crate) parameters: Vec<String>,
    /// What stands after those, and where that starts.
    pub(crate) tail: String,
    pub(crate) tail_offset: usize,
    pub(crate) has_body: bool,
    pub(crate) lines: RangeInclusive<u32>,
}

pub(crate) struct Variable {
    pub(crate) name: String,
    pub(crate) owner: String,
    pub(crate) head: String,
    pub(crate) start: usize,
    pub(crate) has_value: bool,
    pub(crate) line: u32,
}

#[derive(Default)]
pub(crate) struct Skeleton {
    pub(crate) classes: Vec<Class>,
    pub(crate) functions: Vec<Function>,
    pub(crate) variables: Vec<Variable>,
}

#[derive(Clone, Default)]
struct Scope {
    namespace: String,
    /// An index into the classes.
    class: Option<usize>,
    is_private: bool,
}

/// A statement up to its `;` or `{`, without its `template <…>`.
struct Statement<'t, 'a> {
    tokens: &'t [Token<'a>],
    is_template: bool,
    has_braces: bool,
    last_line: u32,
}

pub(crate) fn has_word(text: &str, word: &str) -> bool {
    super::tokens::Tokens(text).any(|token| token == word)
}

impl Function {
    pub(crate) fn is_virtual(&self) -> bool {
        has_word(&self.head, "virtual") || has_word(&self.tail, "override") || has_word(&self.tail, "final")
    }
}

/// The index of the `;`, `{` or `}` that ends the statement at `start`.
pub(super) fn statement_end(tokens: &[Token<'_>], start: usize) -> usize {
    let mut depth = 0;
    let is_end = |&index: &usize| {
        depth += i32::from(tokens[index].text == "(") - i32::from(tokens[index].text == ")");
        depth <= 0 && [";", "{", "}"].contains(&tokens[index].text)
    };
    (start..tokens.len()).find(is_end).unwrap_or(tokens.len())
}

/// The index of the last `}` of a body, which may come after a constructor's `: a{1}, b{2}`.
pub(super) fn body_end(tokens: &[Token<'_>], mut open: usize) -> usize {
    loop {
        let close = closing(tokens, open).unwrap_or(tokens.len() - 1);
        open = statement_end(tokens, close + 1);
        let goes_on = tokens.get(close + 1).is_some_and(|next| [",", "{"].contains(&next.text));
        if !goes_on || tokens.get(open).is_none_or(|token| token.text != "{") {
            return close;
        }
    }
}

fn until<'t, 'a>(tokens: &'t [Token<'a>], stops: &[&str]) -> &'t [Token<'a>] {
    tokens.split(|token| stops.contains(&token.text)).next().unwrap_or_default()
}

impl Skeleton {
    pub(crate) fn of(text: &str) -> Self {
        let tokens = code(text);
        let mut skeleton = Self::default();
        let mut scope = Scope::default();
        let mut outer = Vec::new();
        let mut at = 0;
        while let Some(first) = tokens.get(at) {
            if first.text == "}" {
                if let Some(class) = scope.class.map(|index| &mut skeleton.classes[index]) {
                    class.lines = *class.lines.start()..=first.line;
                }
                scope = outer.pop().unwrap_or_default();
                at += 1;
                continue;
            } else if ["public", "protected", "private"].contains(&first.text) {
                scope.is_private = first.text != "public";
                at += 2;
                continue;
            } else if first.text == "[" {
                // An attribute, such as `[[nodiscard]]`.
                at = closing(&tokens, at).unwrap_or(at) + 1;
                continue;
            }
            let end = statement_end(&tokens, at);
            let is_template = first.text == "template";
            let start =
                if is_template { closing(&tokens[..end], at + 1).map_or(end, |close| close + 1) } else { at };
            let ending = tokens.get(end).map_or("", |token| token.text);
            let mut statement = Statement {
                tokens: &tokens[start..end],
                is_template,
                has_braces: ending == "{",
                last_line: first.line,
            };
            if let Some(inner) = skeleton.open_scope(&statement, &scope) {
                outer.push(std::mem::replace(&mut scope, inner));
                at = end + 1;
                continue;
            }
            let last =
                if statement.has_braces { body_end(&tokens, end) } else { end - usize::from(ending != ";") };
            statement.last_line = tokens[last].line;
            skeleton.declare(&statement, &scope);
            at = last + 1;
        }
        skeleton
    }

    fn open_scope(&mut self, statement: &Statement<'_, '_>, scope: &Scope) -> Option<Scope> {
        let tokens = Some(statement.tokens).filter(|_| statement.has_braces)?;
        let tokens = if tokens.first()?.text == "typedef" { &tokens[1..] } else { tokens };
        let (keyword, rest) = tokens.split_first()?;
        match keyword.text {
            "namespace" if rest.is_empty() => Some(scope.clone()),
            "namespace" => {
                Some(Scope { namespace: format!("{}{}::", scope.namespace, spelt(rest)), ..Scope::default() })
            }
            name if opens_suite(name) => Some(scope.clone()),
            "extern" if rest.len() == 1 => Some(scope.clone()),
            "class" | "struct" | "union" if until(rest, &["(", "="]).len() == rest.len() => {
                let head = until(rest, &[":"]);
                let last_name =
                    |tokens| until(tokens, &["<", "final"]).last().map(|name| name.text.to_owned());
                let bases =
                    items(rest.get(head.len() + 1..).unwrap_or_default()).into_iter().filter_map(last_name);
                let owner =
                    scope.class.map(|index| format!("{}::", self.classes[index].name)).unwrap_or_default();
                self.classes.push(Class {
                    name: last_name(head).unwrap_or_default(),
                    namespace: format!("{}{owner}", scope.namespace),
                    bases: bases.collect(),
                    is_template: statement.is_template,
                    lines: keyword.line..=u32::MAX,
                });
                let class = Some(self.classes.len() - 1);
                Some(Scope { namespace: scope.namespace.clone(), class, is_private: keyword.text == "class" })
            }
            _ => None,
        }
    }

    fn declare(&mut self, statement: &Statement<'_, '_>, scope: &Scope) -> Option<()> {
        let tokens = statement.tokens;
        let first = tokens.first()?;
        let class = scope.class.map(|index| self.classes[index].name.clone());
        let mut angles = 0;
        let operator = tokens.iter().position(|token| token.text == "operator");
        let stop = (operator.map_or(0, |at| at + 2)..tokens.len()).find(|&index| {
            let text = tokens[index].text;
            angles +=
                i32::from(text == "<" && operator.is_none()) - i32::from(text == ">" && operator.is_none());
            angles <= 0 && (text == "(" || operator.is_none() && ["=", "["].contains(&text))
        });
        let name_end = stop.unwrap_or(tokens.len());
        let name_start = operator.or(name_end.checked_sub(1))?;
        let (before, name) = tokens[..name_end].split_at(name_start);
        if !is_name(name.first()?.text)
            || OTHER_STATEMENTS.contains(&first.text) && before.len() < 2
            || first.text == "friend"
        {
            return None;
        }
        let Some(open) = stop.filter(|&index| tokens[index].text == "(") else {
            self.variables.push(Variable {
                name: spelt(name),
                owner: class.unwrap_or_default(),
                head: spelt(before),
                start: first.offset,
                has_value: statement.has_braces || tokens.iter().any(|token| token.text == "="),
                line: first.line,
            });
            return Some(());
        };
        let close = closing(tokens, open)?;
        let qualifier = before.split_last().filter(|(last, _)| last.text == "::").map(|(_, rest)| rest);
        let qualifier = qualifier.and_then(|rest| match rest.last()?.text {
            ">" => rest[..rest.iter().rposition(|token| token.text == "<")?].last(),
            _ => rest.last(),
        });
        self.functions.push(Function {
            name: spelt(name),
            name_offset: name[0].offset,
            namespace: scope.namespace.clone(),
            is_in_class: class.is_some(),
            owner: class.or(qualifier.map(|name| name.text.into())).unwrap_or_default(),
            is_template: statement.is_template,
            is_public: !scope.is_private,
            head: spelt(before),
            start: first.offset,
            parameters: items(&tokens[open + 1..close])
                .into_iter()
                .map(|item| spelt(until(item, &["="])))
                .collect(),
            tail: spelt(&tokens[close + 1..]),
            tail_offset: tokens[close].end(),
            has_body: statement.has_braces,
            lines: first.line..=statement.last_line,
        });
        Some(())
    }

    pub(crate) fn class(&self, name: &str) -> Option<&Class> {
        self.classes.iter().find(|class| class.name == name)
    }

    /// As the class itself lists them.
    pub(crate) fn methods_of(&self, class: &str) -> impl Iterator<Item = &Function> {
        self.functions.iter().filter(move |function| function.is_in_class && function.owner == class)
    }

    pub(crate) fn member(&self, class: &str, name: &str) -> Option<&Variable> {
        self.variables.iter().find(|variable| variable.owner == class && variable.name == name)
    }

    pub(crate) fn function_around(&self, line: u32) -> Option<&Function> {
        self.functions.iter().rfind(|function| function.lines.contains(&line))
    }

    /// The line that first declares `name` outside all classes.
    pub(crate) fn line_of(&self, name: &str) -> Option<u32> {
        let classes =
            self.classes.iter().filter(|class| class.name == name).map(|class| *class.lines.start());
        let functions =
            self.functions.iter().filter(|function| function.name == name && function.owner.is_empty());
        let variable = self.member("", name).map(|variable| variable.line);
        classes.chain(functions.map(|function| *function.lines.start())).chain(variable).min()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn methods_are_told_from_members_and_from_bodies() {
        let skeleton = Skeleton::of(
            "namespace n {\nclass A final : public b::B<int> {\n std::function<void(int)> f;\n public:\n A() : x{1}, y{2} { g(); }\n\
             virtual std::map<int, int> get(int a = 1, char b) const = 0;\n bool operator==(const A&) const;\n};\n}\n\
             template <class T> T Box<T>::put() { return 1; }",
        );
        let class = skeleton.class("A").unwrap();
        assert_eq!(
            (&class.namespace[..], &class.bases[..], class.lines.clone()),
            ("n::", &["B".to_owned()][..], 2..=8)
        );
        let names = Vec::from_iter(
            skeleton.functions.iter().map(|function| format!("{}.{}", function.owner, function.name)),
        );
        assert_eq!(names, ["A.A", "A.get", "A.operator==", "Box.put"]);
        assert_eq!(skeleton.functions[1].parameters, ["int a", "char b"]);
        assert!(skeleton.functions[1].is_virtual() && skeleton.member("A", "f").is_some());
    }

    #[test]
    fn every_start_of_a_file_has_a_skeleton() {
        let text =
            "template <class T> struct A : B { public: A() : x{1} {} int operator()(int); }; } ) template <";
        let counts = Vec::from_iter((0..=text.len()).map(|end| Skeleton::of(&text[..end]).functions.len()));
        assert_eq!(counts.last(), Some(&2));
    }
}
