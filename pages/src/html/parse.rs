//! Parses HTML as a browser does, and keeps the lines that its elements are on.

use std::cell::{Cell, RefCell};

use ego_tree::NodeId;
use html5ever::tokenizer::{BufferQueue, TagKind, Token, TokenSink, TokenSinkResult, Tokenizer};
use html5ever::tree_builder::{Tracer, TreeBuilder, TreeSink};
use html5ever::{Attribute, QualName, TokenizerResult, ns};
use scraper::{ElementRef, Html, HtmlTreeSink};

use crate::page::{MAX_NESTING, PageError};

/// Has the index of an element's position. No attribute that is written in a page has a space in its name.
const POSITION: &str = "redgreen position";
/// These are many, or the parser compares their attributes. None of them opens a block.
const UNPLACED: [&str; 12] = ["span", "a", "b", "i", "u", "s", "em", "strong", "font", "tt", "small", "big"];
const TAGS_BETWEEN_DEPTH_CHECKS: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Position {
    /// The line on which the opening tag starts.
    pub(super) opening: usize,
    /// The line on which the content starts.
    pub(super) content: usize,
    /// The page has a closing tag for it. Only a `<pre>` and a playground are followed.
    pub(super) is_closed: bool,
}

pub(super) struct Document {
    pub(super) html: Html,
    positions: Vec<Position>,
}

impl Document {
    pub(super) fn parse(text: &str, first_line: usize) -> Result<Self, PageError> {
        let sink = Sink {
            builder: TreeBuilder::new(HtmlTreeSink::new(Html::new_document()), Default::default()),
            line: Cell::new(first_line),
            next_token_line: Cell::new(first_line),
            follows_pre: Cell::new(false),
            positions: RefCell::default(),
            unclosed: RefCell::default(),
            tags: Cell::new(0),
            too_deep: Cell::new(None),
        };
        let tokenizer = Tokenizer::new(sink, Default::default());
        let queue = BufferQueue::default();
        // The tokenizer's own count misses line ends in some states, so it is given one line at a time.
        for (line, number) in text.split_inclusive('\n').zip(first_line..) {
            tokenizer.sink.line.set(number);
            queue.push_back(line.into());
            while !matches!(tokenizer.feed(&queue), TokenizerResult::Done) {}
        }
        tokenizer.end();
        let sink = tokenizer.sink;
        match sink.too_deep.get() {
            Some(line) => Err(PageError::TooDeep(line)),
            None => Ok(Self { html: sink.builder.sink.finish(), positions: sink.positions.into_inner() }),
        }
    }

    pub(super) fn own_position(&self, element: ElementRef<'_>) -> Option<Position> {
        let (_, index) = element.value().attrs().find(|(name, _)| *name == POSITION)?;
        self.positions.get(index.parse::<usize>().ok()?).copied()
    }

    /// Its own, or else that of the nearest element around it that has one.
    pub(super) fn position(&self, element: ElementRef<'_>) -> Position {
        let mut elements = [element].into_iter().chain(element.ancestors().filter_map(ElementRef::wrap));
        let position = elements.find_map(|element| self.own_position(element));
        position.unwrap_or(Position { opening: 1, content: 1, is_closed: true })
    }
}

/// Stands between the tokenizer and the tree's builder.
struct Sink {
    builder: TreeBuilder<NodeId, HtmlTreeSink>,
    /// The line that is being read.
    line: Cell<usize>,
    next_token_line: Cell<usize>,
    follows_pre: Cell<bool>,
    positions: RefCell<Vec<Position>>,
    /// The positions of the `<pre>`s that are open, and of the playgrounds.
    unclosed: RefCell<[Vec<usize>; 2]>,
    tags: Cell<usize>,
    too_deep: Cell<Option<usize>>,
}

impl Sink {
    fn note_tag(&self, tag: &mut html5ever::tokenizer::Tag) {
        let mut positions = self.positions.borrow_mut();
        let mut unclosed = self.unclosed.borrow_mut();
        let followed = ["pre", "redgreen-playground"].iter().position(|name| *name == &*tag.name);
        if tag.kind == TagKind::EndTag {
            if let Some(index) = followed.and_then(|kind| unclosed[kind].pop()) {
                positions[index].is_closed = true;
            }
        } else if !UNPLACED.contains(&&*tag.name) {
            if let Some(kind) = followed {
                unclosed[kind].push(positions.len());
            }
            let name = QualName::new(None, ns!(), POSITION.into());
            tag.attrs.push(Attribute { name, value: positions.len().to_string().into() });
            let (opening, content) = (self.next_token_line.get(), self.line.get());
            positions.push(Position { opening, content, is_closed: followed.is_none() });
            self.follows_pre.set(&*tag.name == "pre");
        }
    }

    fn check_depth(&self) {
        self.tags.update(|tags| tags + 1);
        if self.tags.get().is_multiple_of(TAGS_BETWEEN_DEPTH_CHECKS) {
            let open = Counter(Cell::new(0));
            self.builder.trace_handles(&open);
            if open.0.get() > MAX_NESTING {
                self.too_deep.set(Some(self.line.get()));
            }
        }
    }
}

impl TokenSink for Sink {
    type Handle = NodeId;

    fn process_token(&self, mut token: Token, line_number: u64) -> TokenSinkResult<NodeId> {
        if self.too_deep.get().is_some() || matches!(token, Token::ParseError(_)) {
            return TokenSinkResult::Continue;
        }
        let follows_pre = self.follows_pre.take();
        let mut next_token_line = self.line.get();
        match &mut token {
            Token::TagToken(tag) => {
                self.note_tag(tag);
                self.check_depth();
            }
            Token::CharacterTokens(text) => {
                next_token_line += usize::from(text.ends_with('\n'));
                // A line end straight after `<pre>` is not part of its text.
                if follows_pre
                    && text.starts_with('\n')
                    && let Some(pre) = self.positions.borrow_mut().last_mut()
                {
                    pre.content += 1;
                }
            }
            _ => {}
        }
        self.next_token_line.set(next_token_line);
        self.builder.process_token(token, line_number)
    }

    fn end(&self) {
        self.builder.end();
    }

    fn adjusted_current_node_present_but_not_in_html_namespace(&self) -> bool {
        self.builder.adjusted_current_node_present_but_not_in_html_namespace()
    }
}

struct Counter(Cell<usize>);

impl Tracer for Counter {
    type Handle = NodeId;

    fn trace_handle(&self, _: &NodeId) {
        self.0.update(|count| count + 1);
    }
}
