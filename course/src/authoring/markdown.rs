//! Markdown as HTML, and the examples in a lesson's text.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

/// How an example may end, as its fence spells it.
pub(super) const PASSED: &str = "passed";
pub(super) const FAILED: &str = "failed";
pub(super) const BUILD_FAILED: &str = "build-failed";

fn parse(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH)
}

fn html_of<'a>(events: impl Iterator<Item = Event<'a>>) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

/// CommonMark with tables, as HTML that is not sanitised.
pub fn render_markdown(markdown: &str) -> String {
    html_of(parse(markdown))
}

/// The same as [`render_markdown`], with the classes by which the page colours a block of code and runs it.
pub(super) fn render_lesson_text(markdown: &str) -> String {
    html_of(parse(markdown).map(with_classes))
}

fn with_classes(event: Event<'_>) -> Event<'_> {
    match Fence::opened_by(&event) {
        Some(fence) if fence.is_example() => Event::Html("<pre><code class=\"cpp runnable\">".into()),
        Some(fence) if fence.is_c_or_cpp() => Event::Html("<pre><code class=\"cpp\">".into()),
        _ => event,
    }
}

/// The line that opens a block of code.
struct Fence<'a> {
    /// The language, and then any others.
    words: Vec<&'a str>,
}

impl<'a> Fence<'a> {
    fn opened_by(event: &'a Event<'_>) -> Option<Self> {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(words))) = event else { return None };
        Some(Self { words: words.split([',', ' ']).collect() })
    }

    fn is_c_or_cpp(&self) -> bool {
        matches!(self.words[..], ["c" | "cpp" | "c++", ..])
    }

    fn is_example(&self) -> bool {
        self.words.contains(&"run")
    }

    fn expected_status(&self) -> &'static str {
        [FAILED, BUILD_FAILED].into_iter().find(|status| self.words.contains(status)).unwrap_or(PASSED)
    }
}

/// A block of a lesson's text that is marked `cpp,run`.
pub struct Example {
    /// The line of its fence.
    pub line: usize,
    /// Its text.
    pub code: String,
    /// `passed`, `failed` or `build-failed`.
    pub expected: &'static str,
}

/// Those of a lesson's text. Other blocks may be mere fragments.
pub fn examples(markdown: &str) -> Vec<Example> {
    let mut events = parse(markdown).into_offset_iter();
    let mut examples = Vec::new();
    while let Some((event, range)) = events.next() {
        if let Some(fence) = Fence::opened_by(&event)
            && fence.is_example()
        {
            let mut code = String::new();
            while let Some((Event::Text(text), _)) = events.next() {
                code += &text;
            }
            let line = markdown[..range.start].matches('\n').count() + 1;
            examples.push(Example { line, code, expected: fence.expected_status() });
        }
    }
    examples
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_marked_block_is_an_example() {
        let text = "```cpp\nfragment\n```\n\n```cpp,run,failed\na < b\n```\n";
        let found = Vec::from_iter(examples(text).into_iter().map(|own| (own.line, own.code, own.expected)));
        assert_eq!(found, [(5, "a < b\n".into(), "failed")]);
    }
}
