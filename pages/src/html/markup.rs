//! The elements and classes that highlighters put around code and into it.

use scraper::ElementRef;

use crate::label::{self, Label};

/// Line numbers, buttons and tooltips.
const DECORATIONS: [&str; 20] = [
    "linenos",
    "lineno",
    "linenodiv",
    "line-number",
    "line-numbers-rows",
    "ln",
    "lnt",
    "gutter",
    "rouge-gutter",
    "hljs-ln-numbers",
    "ttc",
    "foldclosed",
    "linenumber",
    "clipboard",
    "buttons",
    "copybtn",
    "copy-button",
    "md-clipboard",
    "md-code__nav",
    "md-annotation",
];
const LANGUAGE_PREFIXES: [&str; 4] = ["language-", "lang-", "highlight-source-", "highlight-"];
const WRAPPERS: [&str; 9] = [
    "highlight",
    "highlighter-rouge",
    "codehilite",
    "chroma",
    "sourceCode",
    "code-toolbar",
    "literal-block-wrapper",
    "theme-code-block",
    "doxygen-awesome-fragment-wrapper",
];
const MAX_WRAPPERS: usize = 10;

pub(super) fn classes(element: ElementRef<'_>) -> impl Iterator<Item = &str> {
    label::words(element.attr("class").unwrap_or_default())
}

pub(super) fn has_class(element: ElementRef<'_>, name: &str) -> bool {
    classes(element).any(|class| class == name)
}

/// Doxygen's block of code.
pub(super) fn is_fragment(element: ElementRef<'_>) -> bool {
    element.value().name() == "div" && has_class(element, "fragment")
}

/// Doxygen uses the same markup for whole source files, and after "Value:" for what a macro or variable is.
pub(super) fn is_doxygen_example(element: ElementRef<'_>) -> bool {
    let is_line_anchor = |inner: ElementRef<'_>| {
        inner.value().name() == "a"
            && inner.attr("id").or(inner.attr("name")).is_some_and(|id| id.starts_with("l0"))
    };
    let is_value = element.prev_sibling().and_then(ElementRef::wrap).is_some_and(|before| {
        before.value().name() == "b" && before.text().last().is_some_and(|text| text.ends_with(':'))
    });
    is_fragment(element) && !is_value && !element.descendent_elements().any(is_line_anchor)
}

/// Whether it is a column of line numbers beside a block, or a part of the page that is not shown.
pub(super) fn is_gutter(element: ElementRef<'_>) -> bool {
    match element.value().name() {
        "td" | "pre" | "template" => is_decoration(element),
        _ => has_class(element, "linenodiv"),
    }
}

/// Whether it is in a block, and no part of the code.
pub(super) fn is_decoration(element: ElementRef<'_>) -> bool {
    match element.value().name() {
        "button" | "script" | "style" | "svg" | "template" => true,
        // On these, such a class asks for line numbers.
        "pre" | "code" => has_class(element, "lineno"),
        // Chroma's table has a cell of numbers and a cell of code, with the same class.
        "td" if has_class(element, "lntd") => element.next_siblings().any(|next| next.value().is_element()),
        _ if element.attr("hidden").is_some() => true,
        _ if is_wrapper_by_class(element) => false,
        _ => {
            classes(element).any(|class| DECORATIONS.contains(&class) || class.starts_with("codeLineNumber"))
        }
    }
}

fn language_in(class: &str) -> Option<&str> {
    LANGUAGE_PREFIXES.iter().find_map(|prefix| class.strip_prefix(prefix))
}

fn is_wrapper_by_class(element: ElementRef<'_>) -> bool {
    classes(element).any(|class| {
        WRAPPERS.contains(&class) || class.starts_with("codeBlock") || language_in(class).is_some()
    })
}

/// The block's `<code>`, the block itself and the wrappers that a generator has put around it, from the inside out.
pub(super) fn own_elements(block: ElementRef<'_>) -> Vec<ElementRef<'_>> {
    let mut elements = Vec::from_iter(block.child_elements().find(|child| child.value().name() == "code"));
    elements.push(block);
    let mut length = elements.len();
    for ancestor in block.ancestors().filter_map(ElementRef::wrap).take(MAX_WRAPPERS) {
        elements.push(ancestor);
        match ancestor.value().name() {
            "div" | "figure" if is_wrapper_by_class(ancestor) || ancestor.attr("data-redgreen").is_some() => {
                length = elements.len();
            }
            // These count only on the way to a wrapper, as in a table of line numbers.
            "div" if ancestor.attr("class").is_none() => {}
            "td" | "tr" | "tbody" | "table" => {}
            _ => break,
        }
    }
    elements.truncate(length);
    elements
}

/// The language that the innermost of `elements` names, and the words of all.
pub(super) fn label(elements: &[ElementRef<'_>]) -> Label {
    let mut label =
        elements.iter().find_map(|&element| language_name(element)).map(Label::named).unwrap_or_default();
    for &element in elements {
        if element.attr("data-output").is_some() {
            label.words.push("output".into());
        }
        label.words.extend(classes(element).map(as_written));
        label.add_words(element.attr("data-redgreen").unwrap_or_default());
    }
    label
}

/// Sphinx turns each `_`, `=` and `+` of a class into a hyphen.
fn as_written(class: &str) -> String {
    match (class, class.strip_prefix("std-c-")) {
        ("no-run" | "should-panic" | "compile-fail", _) => class.replace('-', "_"),
        (_, Some(year)) if year.parse::<u8>().is_ok() => format!("std=c++{year}"),
        _ => class.into(),
    }
}

fn language_name(element: ElementRef<'_>) -> Option<&str> {
    let attribute =
        ["data-lang", "data-language", "language"].into_iter().find_map(|name| element.attr(name));
    let bare =
        classes(element).chain(element.attr("lang")).find(|name| label::language_named(name).is_some());
    // A wrapper such as `highlight-wrapper` looks like a language, so C and C++ come first.
    let mut prefixed = classes(element).filter_map(language_in);
    let known = classes(element).filter_map(language_in).find(|name| label::language_named(name).is_some());
    known.or(attribute).or(prefixed.next()).or(bare)
}
