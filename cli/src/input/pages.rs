//! The runnable examples in a documentation page, found as `embed.js` finds them.

use anyhow::{Result, anyhow};
use redgreen_course::Texts;
use redgreen_course::authoring::render_markdown;
use redgreen_runner::{Scan, Standard};
use scraper::{ElementRef, Html, Selector};
use serde::Deserialize;

/// The names of blocks that give none, which `embed.js` takes from the same file.
#[derive(Deserialize)]
struct BlockNames {
    first: String,
    /// With `#` for the block's number.
    later: String,
}

pub(crate) struct PageExample {
    pub(crate) files: Texts,
    pub(crate) standard: Standard,
    /// `passed`, `failed` or `build-failed`.
    pub(crate) expected: String,
    /// Where its code starts in the page, if that can be told.
    pub(crate) line: Option<usize>,
}

fn selector(text: &str) -> Result<Selector> {
    Selector::parse(text).map_err(|error| anyhow!("cannot read the selector {text:?}: {error}"))
}

fn example(element: ElementRef<'_>, blocks: &[ElementRef<'_>]) -> Result<PageExample> {
    let names: BlockNames = serde_json::from_str(include_str!("../../../web/src/embed/block-names.json"))?;
    let mut files = Texts::new();
    for (index, block) in blocks.iter().enumerate() {
        let is_taken = files.contains_key(&names.first);
        let default =
            if is_taken { names.later.replace('#', &(index + 1).to_string()) } else { names.first.clone() };
        files.insert(block.attr("data-file").map_or(default, String::from), block.text().collect());
    }
    // A fence such as ```cpp,failed becomes a class.
    let words: Vec<&str> = element.attr("class").unwrap_or_default().split([' ', ',']).collect();
    let expected = element
        .attr("expect")
        .or(["failed", "build-failed"].into_iter().find(|word| words.contains(word)))
        .unwrap_or("passed");
    let standard = element
        .attr("std")
        .map(str::parse)
        .transpose()
        .map_err(|error: String| anyhow!(error))?
        .unwrap_or_default();
    Ok(PageExample { files, standard, expected: expected.into(), line: None })
}

/// The examples in the page `text`.
pub(crate) fn examples(text: &str, is_markdown: bool) -> Result<Vec<PageExample>> {
    let page = Html::parse_document(&if is_markdown { render_markdown(text) } else { text.into() });
    let (playground, pre) = (selector("redgreen-playground")?, selector("pre")?);
    let script = page.select(&selector("script[data-selector]")?).next();
    let upgraded = script.and_then(|script| script.attr("data-selector")).map(selector).transpose()?;
    let fence = selector("pre > code[class*=language-cpp], pre > code[class*='language-c++']")?;
    let mut examples = Vec::new();
    for element in page.root_element().descendent_elements() {
        let is_inside =
            element.ancestors().filter_map(ElementRef::wrap).any(|ancestor| playground.matches(&ancestor));
        let has_tests = || Scan::of(&element.text().collect::<String>()).defines_tests();
        let is_fence = is_markdown
            && fence.matches(&element)
            && !element.attr("class").unwrap_or_default().contains("ignore")
            && has_tests();
        if playground.matches(&element) && element.attr("lesson").is_none() {
            examples.push(example(element, &element.select(&pre).collect::<Vec<_>>())?);
        } else if !is_inside
            && (is_fence || upgraded.as_ref().is_some_and(|upgraded| upgraded.matches(&element)))
        {
            examples.push(example(element, &[element])?);
        }
    }
    // The parser keeps no positions, so a line that needs no escapes is looked for in the page.
    let mut from = 0;
    for example in &mut examples {
        let lines =
            example.files.values().flat_map(|code| code.lines()).map(str::trim).filter(|line| line.len() > 8);
        let at = lines
            .filter(|line| line.contains("TEST"))
            .find_map(|line| text[from..].find(line).map(|at| from + at + line.len()));
        (example.line, from) = (at.map(|at| text[..at].lines().count()), at.unwrap_or(from));
    }
    Ok(examples)
}
