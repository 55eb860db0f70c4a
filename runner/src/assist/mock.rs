//! The text of a mock for a class.

use crate::project::Project;
use crate::scanning::located::{code, items};
use crate::scanning::skeleton::{Class, Function, Skeleton, has_word};

/// Also ends a circle of bases, which a file that does not compile may have.
const BASE_LIMIT: usize = 20;

/// A macro would split a type that has a comma.
fn guarded(text: &str) -> String {
    let has_bare_comma =
        text.split('(').next().is_some_and(|before| before.contains(',')) || items(&code(text)).len() > 1;
    if has_bare_comma { format!("({text})") } else { text.into() }
}

fn mock_method(method: &Function) -> String {
    let (qualifiers, trailing) = method.tail.split_once("->").unwrap_or((&method.tail, ""));
    let leading = method.head.replace("virtual", "");
    let trailing =
        ["override", "="].iter().fold(trailing, |text, end| text.split(end).next().unwrap_or_default());
    let result = if trailing.is_empty() { leading.trim() } else { trailing.trim() };
    let parameters =
        method.parameters.iter().filter(|parameter| *parameter != "void").map(|parameter| guarded(parameter));
    let reference =
        ["&&", "&"].into_iter().find(|sign| qualifiers.contains(sign)).map(|sign| format!("ref({sign})"));
    let words = ["const", "noexcept"].into_iter().filter(|word| has_word(qualifiers, word)).map(String::from);
    let qualifiers = Vec::from_iter(words.chain(reference).chain(["override".into()])).join(", ");
    format!(
        "  MOCK_METHOD({}, {}, ({}), ({qualifiers}));\n",
        guarded(result),
        method.name,
        Vec::from_iter(parameters).join(", ")
    )
}

/// Gives nothing if the class and its bases have no virtual method.
pub(super) fn mock_of(class: &Class, project: &Project) -> Option<String> {
    let mut names = vec![class.name.clone()];
    let mut seen = Vec::new();
    let mut methods = String::new();
    for index in 0..BASE_LIMIT {
        let Some(name) = names.get(index).cloned() else { break };
        let mut files = project.code_with(&name).map(|(_, text)| Skeleton::of(&text));
        let Some(file) = files.find(|file| file.class(&name).is_some()) else { continue };
        for method in
            file.methods_of(&name).filter(|method| method.is_virtual() && !method.head.ends_with('~'))
        {
            let key = (method.name.clone(), method.parameters.len(), has_word(&method.tail, "const"));
            let is_overridden = seen.iter().any(|(owner, other)| *owner != name && *other == key);
            if !is_overridden && !has_word(&method.tail, "final") && !method.name.starts_with("operator") {
                methods += &mock_method(method);
            }
            seen.push((name.clone(), key));
        }
        names.extend(file.class(&name)?.bases.clone());
    }
    let Class { name, namespace, .. } = class;
    (!methods.is_empty())
        .then(|| format!("class Mock{name} : public {namespace}{name} {{\n public:\n{methods}}};\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_virtual_method_is_mocked_once() {
        let text = "struct Base { virtual ~Base(); virtual void a(void) = 0; virtual int b() = 0; };\n\
            namespace n { struct S : Base { int b() override; void plain();\n\
            [[nodiscard]] virtual std::map<int, int> c(std::pair<int, int> p, int n = 1) const noexcept = 0; }; }";
        let project = Project::new([("s.h".into(), text.into())].into(), Default::default());
        assert_eq!(
            mock_of(Skeleton::of(text).class("S").unwrap(), &project).unwrap(),
            "class MockS : public n::S {\n public:\n  MOCK_METHOD(int, b, (), (override));\n  \
             MOCK_METHOD((std::map<int, int>), c, ((std::pair<int, int> p), int n), (const, noexcept, override));\n  \
             MOCK_METHOD(void, a, (), (override));\n};\n"
        );
    }
}
