//! Reads HTML. `embed.js` must read a page in the same way: `tests/markup` has the cases that both are held to.

mod markup;
mod parse;
mod text;

use ego_tree::iter::Edge;
use parse::Document;
use scraper::{ElementRef, Selector};

use crate::block::{Code, Language, Origin};
use crate::label::{self, Label};
use crate::listing::Listing;
use crate::page::{Page, PageError};

const PLAYGROUND: &str = "redgreen-playground";
const STAND_IN: &str = "data-redgreen-listing";

/// An element for a block that a Markdown page has as a fence, as a generator would write it.
pub(crate) fn stand_in(index: usize, listing: &Listing) -> String {
    let classes = format!("language-{} {}", listing.label.name, listing.label.words.join(" "));
    format!("<pre {STAND_IN}={index}><code class=\"{}\"></code></pre>", classes.replace(['"', '<'], ""))
}

/// `text` starts on `first_line` of the page. `fences` are the blocks for which it has a [`stand_in`].
pub(crate) fn read(
    page: Page<'_>,
    text: &str,
    first_line: usize,
    fences: Vec<Listing>,
) -> Result<Vec<Listing>, PageError> {
    let document = Document::parse(text, first_line)?;
    let root = document.html.root_element();
    let mut scripts = root.descendent_elements().filter(|element| element.value().name() == "script");
    let script = scripts.find(|script| script.attr("data-selector").is_some());
    let attribute = |name| script.and_then(|script| script.attr(name));
    let selection = match attribute("data-selector").map(str::trim) {
        // Choosing every labelled block says nothing of any one, so each is judged as in the page's source.
        None | Some("" | "auto") => Selection::Nothing,
        Some(text) => {
            Selection::Matching(Selector::parse(text).map_err(|_| PageError::Selector(text.into()))?)
        }
    };
    let language = attribute("data-language").and_then(label::language_named);
    let fences = fences.into_iter().map(Some).collect();
    let mut reader = Reader { page, document: &document, selection, language, fences };
    let mut listings = reader.listings(root);
    // Broken HTML can swallow a stand-in, and must not lose the fence.
    listings.extend(reader.fences.into_iter().flatten());
    listings.sort_by_key(|listing| listing.line);
    // A block's own word comes first, and so counts.
    if let Some(version) = root.descendent_elements().find_map(library_of_script) {
        listings.iter_mut().for_each(|listing| listing.label.words.push(format!("library={version}")));
    }
    Ok(listings)
}

fn library_of_script(element: ElementRef<'_>) -> Option<&str> {
    if element.value().name() == "script" { element.attr("data-library") } else { None }
}

fn is_block(element: ElementRef<'_>) -> bool {
    element.value().name() == "pre" || markup::is_fragment(element)
}

/// The elements in `root` for which `is_it` holds, except those in one another or in a decoration.
fn outermost<'a>(root: ElementRef<'a>, is_it: impl Fn(ElementRef<'a>) -> bool) -> Vec<ElementRef<'a>> {
    let mut found = Vec::new();
    let mut skipped = None;
    for edge in root.traverse().skip(1) {
        match edge {
            Edge::Close(node) => _ = skipped.take_if(|id| *id == node.id()),
            Edge::Open(node) if skipped.is_none() => match ElementRef::wrap(node) {
                Some(element) if markup::is_gutter(element) => skipped = Some(node.id()),
                Some(element) if is_it(element) => {
                    found.push(element);
                    skipped = Some(node.id());
                }
                _ => {}
            },
            Edge::Open(_) => {}
        }
    }
    found
}

/// The blocks that a page's `data-selector` singles out.
enum Selection {
    Nothing,
    Matching(Selector),
}

struct Reader<'a> {
    page: Page<'a>,
    document: &'a Document,
    selection: Selection,
    /// The script's `data-language`, for blocks that name none.
    language: Option<Language>,
    fences: Vec<Option<Listing>>,
}

impl Reader<'_> {
    fn is_selected(&self, element: ElementRef<'_>) -> bool {
        matches!(&self.selection, Selection::Matching(selector) if selector.matches(&element))
    }

    fn listings(&mut self, root: ElementRef<'_>) -> Vec<Listing> {
        let is_whole = |element: ElementRef<'_>| element.value().name() == PLAYGROUND || is_block(element);
        let mut listings = Vec::new();
        for element in outermost(root, |element| is_whole(element) || self.is_selected(element)) {
            // A selector may match a block, or what is around blocks.
            let mut blocks = if is_whole(element) { Vec::new() } else { outermost(element, is_whole) };
            if blocks.is_empty() {
                blocks.push(element);
            }
            for block in blocks {
                if block.value().name() == PLAYGROUND {
                    listings.extend(self.playground(block));
                    continue;
                }
                let mut listing = self.block(block);
                let is_selected = match self.selection {
                    Selection::Nothing => false,
                    Selection::Matching(_) => {
                        self.is_selected(element)
                            || block.descendent_elements().any(|inner| self.is_selected(inner))
                    }
                };
                // Its reader can run it, whatever its label says.
                if is_selected {
                    listing.origin = Origin::Embed;
                    listing.label.language.get_or_insert(self.language.unwrap_or(Language::Cpp));
                }
                listings.push(listing);
            }
        }
        listings
    }

    fn block(&mut self, block: ElementRef<'_>) -> Listing {
        let elements = markup::own_elements(block);
        let mut label = markup::label(&elements);
        let index = block.attr(STAND_IN).and_then(|index| index.parse::<usize>().ok());
        if let Some(mut fence) = index.and_then(|index| self.fences.get_mut(index)?.take()) {
            for words in elements.iter().filter_map(|element| element.attr("data-redgreen")) {
                fence.label.add_words(words);
            }
            return fence;
        }
        if label.name.is_empty() && markup::is_doxygen_example(block) {
            label.language = Some(self.language.unwrap_or(Language::OfLibrary));
        }
        let position = self.document.position(block);
        if !position.is_closed {
            // It may have swallowed the blocks after it.
            if outermost(block, is_block).iter().any(|inner| inner.attr(STAND_IN).is_none()) {
                label.language.get_or_insert(Language::OfLibrary);
            }
            return Listing::new(position.opening, label, Err("the block has no </pre>".into()));
        }
        let (text, first_line) = text::read(self.document, block);
        let code = Code {
            name: block.attr("data-file").map(String::from),
            text,
            path: self.page.path.into(),
            first_line,
        };
        Listing::new(position.opening, label, Ok(code))
    }

    fn playground(&mut self, element: ElementRef<'_>) -> Option<Listing> {
        let mut label = markup::label(&[element]);
        let (mut files, mut output) = (Vec::new(), None);
        let mut problem = add_attributes(element, &mut label).err();
        for block in outermost(element, is_block) {
            let listing = self.block(block);
            let is_output = listing.label.is_output();
            match listing.files {
                Err(reason) => problem = Some(reason),
                Ok(codes) if is_output => output = codes.into_iter().next(),
                Ok(codes) => {
                    // The language is for naming the files that have no name.
                    if codes.iter().any(|code| code.name.is_none()) {
                        label.language = listing.label.language.or(label.language);
                    }
                    files.extend(codes);
                    label.words.extend(listing.label.words);
                }
            }
        }
        if element.attr("lesson").is_some() {
            return None;
        }
        let position = self.document.position(element);
        if !position.is_closed {
            problem = Some(format!("the element has no </{PLAYGROUND}>"));
        } else if files.is_empty() {
            problem.get_or_insert("the element has no <pre> with code in it".into());
        }
        label.language.get_or_insert(Language::Cpp);
        let files = problem.map_or(Ok(files), Err);
        Some(Listing { line: position.opening, label, origin: Origin::Embed, files, output })
    }
}

/// Adds the marks that a playground has as attributes.
fn add_attributes(element: ElementRef<'_>, label: &mut Label) -> Result<(), String> {
    let flags =
        ["compile-only", "continue", "ignore"].into_iter().filter(|name| element.attr(name).is_some());
    label.words.extend(flags.map(String::from));
    label.words.extend(element.attr("std").map(|standard| format!("std={standard}")));
    label.words.splice(0..0, element.attr("library").map(|version| format!("library={version}")));
    match element.attr("expect") {
        None => {}
        // The attribute counts for more than a class.
        Some(status @ ("passed" | "failed" | "build-failed")) => {
            label.words.retain(|word| word != "failed" && word != "build-failed");
            if status != "passed" {
                label.words.push(status.into());
            }
        }
        Some(other) => return Err(format!("`expect` is {other:?}: use passed, failed or build-failed")),
    }
    match element.attr("language") {
        Some(name) if label::language_named(name).is_none() => {
            Err(format!("`language` is {name:?}: use c or cpp"))
        }
        _ => Ok(()),
    }
}
