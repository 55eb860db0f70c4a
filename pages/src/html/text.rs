//! The code that a reader sees in a highlighted block.

use ego_tree::iter::Edge;
use scraper::{ElementRef, Node};

use super::markup::{has_class, is_decoration, is_fragment};
use super::parse::Document;
use crate::listing::HIDE;

#[derive(Default)]
struct Text {
    text: String,
    /// How many of mdBook's `boring` elements are open.
    hiding: usize,
    is_line_hidden: bool,
}

impl Text {
    fn push(&mut self, text: &str) {
        for part in text.split_inclusive('\n') {
            let content = part.strip_suffix('\n');
            self.is_line_hidden |= self.hiding > 0 && (content != Some("") || self.is_at_line_start());
            self.text.push_str(&content.unwrap_or(part).replace('\u{a0}', " "));
            if content.is_some() {
                self.end_line();
            }
        }
    }

    fn end_line(&mut self) {
        if std::mem::take(&mut self.is_line_hidden) {
            self.text.push_str(HIDE);
        }
        self.text.push('\n');
    }

    fn is_at_line_start(&self) -> bool {
        self.text.is_empty() || self.text.ends_with('\n')
    }
}

fn is_line(element: ElementRef<'_>) -> bool {
    matches!(element.value().name(), "div" | "tr" | "li" | "p")
        || ["line", "token-line", "code-line"].iter().any(|class| has_class(element, class))
}

/// The elements beside a block's one `<code>` are its title or its toolbar.
fn code_element(block: ElementRef<'_>) -> ElementRef<'_> {
    let has_text =
        block.children().filter_map(|child| child.value().as_text()).any(|text| !text.trim().is_empty());
    match Vec::from_iter(block.child_elements().filter(|child| child.value().name() == "code"))[..] {
        [code] if !has_text => code,
        _ => block,
    }
}

/// The text of `block`, and the line of the page on which it starts.
pub(super) fn read(document: &Document, block: ElementRef<'_>) -> (String, usize) {
    let block = code_element(block);
    let mut text = Text::default();
    let mut first_line = document.position(block).content;
    // Where each line's element started in the text.
    let mut starts = Vec::new();
    let mut decoration = None;
    for edge in block.traverse() {
        let (Edge::Open(node) | Edge::Close(node)) = edge;
        if decoration.is_some() || node == *block {
            decoration.take_if(|id| *id == node.id());
            continue;
        }
        match (edge, node.value(), ElementRef::wrap(node)) {
            (Edge::Open(_), Node::Text(content), _) => {
                let siblings = [node.prev_sibling(), node.next_sibling()];
                let is_between_lines = content.trim_ascii().is_empty()
                    && (content.contains('\n') || is_fragment(block))
                    && siblings.into_iter().flatten().filter_map(ElementRef::wrap).any(is_line);
                // Docusaurus fills an empty line with a line break, and still ends it with a `<br>`.
                let mut around = node.ancestors().take(2).filter_map(ElementRef::wrap);
                let is_filler = &**content == "\n" && around.any(|element| has_class(element, "token-line"));
                if !is_between_lines && !is_filler {
                    text.push(content);
                }
            }
            (Edge::Open(_), _, Some(element)) if is_decoration(element) => decoration = Some(node.id()),
            (Edge::Open(_), _, Some(element)) => {
                if text.text.is_empty()
                    && let Some(position) = document.own_position(element)
                {
                    first_line = position.content;
                }
                if element.value().name() == "br" {
                    text.end_line();
                } else if is_line(element) {
                    if !text.is_at_line_start() {
                        text.end_line();
                    }
                    starts.push(text.text.len());
                }
                text.hiding += usize::from(has_class(element, "boring"));
            }
            (Edge::Close(_), _, Some(element)) => {
                text.hiding -= usize::from(has_class(element, "boring"));
                if is_line(element) && (starts.pop() == Some(text.text.len()) || !text.is_at_line_start()) {
                    text.end_line();
                }
            }
            _ => {}
        }
    }
    if !text.is_at_line_start() {
        text.end_line();
    }
    text.text.pop();
    (text.text, first_line)
}
