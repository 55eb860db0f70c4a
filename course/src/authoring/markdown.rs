//! A lesson's text, as HTML that can run nothing.

use std::borrow::Cow;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};
use redgreen_runner::source::normalise;
use redgreen_runner::{Files, limits};

/// A link to a page of the manual's reference leads to the site's copy of it.
const REFERENCE: &str = "docs/reference/";

/// Whether a file beside `lesson.md` is a picture that a site should carry. An SVG could hold a script.
pub fn is_image(path: &str) -> bool {
    [".png", ".jpg", ".jpeg", ".gif", ".webp"]
        .iter()
        .any(|ending| path.to_ascii_lowercase().ends_with(ending))
}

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

/// A block of a lesson's text that is marked `cpp,run`.
pub struct Example {
    /// The line of its fence.
    pub line: usize,
    /// Its text.
    pub code: String,
    /// `passed`, `failed` or `build-failed`.
    pub expected: &'static str,
}

/// The language of the block that `event` starts, and the words after that.
fn fence_words<'e>(event: &'e Event<'_>) -> Option<Vec<&'e str>> {
    let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(words))) = event else { return None };
    Some(words.split([',', ' ']).collect())
}

/// Those of a lesson's text. Other blocks may be mere fragments.
pub fn examples(markdown: &str) -> Vec<Example> {
    let mut events = parse(markdown).into_offset_iter();
    let mut examples = Vec::new();
    while let Some((event, range)) = events.next() {
        let Some(words) = fence_words(&event).filter(|words| words.contains(&"run")) else { continue };
        let texts = events
            .by_ref()
            .map_while(|(event, _)| if let Event::Text(text) = event { Some(text) } else { None });
        examples.push(Example {
            line: markdown[..range.start].matches('\n').count() + 1,
            code: texts.map(|text| text.to_string()).collect(),
            expected: ["failed", "build-failed"]
                .into_iter()
                .find(|word| words.contains(word))
                .unwrap_or("passed"),
        });
    }
    examples
}

/// Gives the code of a block the classes by which the page colours it and runs it.
fn with_classes(event: Event<'_>) -> Event<'_> {
    match fence_words(&event) {
        Some(words) if words.contains(&"run") => Event::Html("<pre><code class=\"cpp runnable\">".into()),
        Some(words) if ["c", "cpp", "c++"].contains(&words[0]) => {
            Event::Html("<pre><code class=\"cpp\">".into())
        }
        _ => event,
    }
}

/// The page is at the site's top, so a lesson's relative links get its folder put before them.
struct InFolder(String);

impl<'a> ammonia::UrlRelativeEvaluate<'a> for InFolder {
    fn evaluate<'url>(&self, url: &'url str) -> Option<Cow<'url, str>> {
        if let Some(page) =
            url.trim_start_matches("../").strip_prefix(REFERENCE).filter(|_| url.starts_with("../"))
        {
            return Some(format!("reference/{}", page.replace(".md", ".html")).into());
        }
        Some(if url.starts_with(['#', '/']) {
            url.into()
        } else {
            format!("lessons/{}/{url}", self.0).into()
        })
    }
}

fn sanitise(html: &str, links: impl ammonia::UrlRelativeEvaluate<'static> + 'static) -> String {
    let mut sanitiser = ammonia::Builder::default();
    sanitiser
        .url_relative(ammonia::UrlRelative::Custom(Box::new(links)))
        .add_allowed_classes("code", ["cpp", "runnable"])
        .set_tag_attribute_value("pre", "tabindex", "0");
    sanitiser.clean(html).to_string()
}

/// The text of the lesson `id`, as a site has it.
pub fn lesson_html(markdown: &str, id: &str) -> String {
    sanitise(&html_of(parse(markdown).map(with_classes)), InFolder(id.into()))
}

/// Puts each picture in the place of its address.
struct WithPictures {
    folder: String,
    pictures: Files,
    /// A text may name one picture any number of times.
    bytes_used: AtomicUsize,
}

impl<'a> ammonia::UrlRelativeEvaluate<'a> for WithPictures {
    fn evaluate<'url>(&self, url: &'url str) -> Option<Cow<'url, str>> {
        let Some(inside) = url.strip_prefix(&self.folder) else { return Some(url.into()) };
        let path = normalise(&percent_decode_str(inside).decode_utf8_lossy());
        let picture = self.pictures.get(&path).filter(|_| is_image(&path))?;
        let has_room =
            |used: usize| Some(used + picture.len()).filter(|&total| total <= limits::PROJECT_BYTES);
        self.bytes_used.fetch_update(Relaxed, Relaxed, has_room).ok()?;
        let kind = path.rsplit('.').next()?.to_ascii_lowercase().replace("jpg", "jpeg");
        Some(format!("data:image/{kind};base64,{}", BASE64_STANDARD.encode(picture)).into())
    }
}

/// The HTML of the lesson `id`, from anyone, as HTML that runs nothing and needs no site for its pictures.
pub fn standalone_html(html: &str, id: &str, pictures: Files) -> String {
    sanitise(html, WithPictures { folder: format!("lessons/{id}/"), pictures, bytes_used: 0.into() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_marked_block_is_an_example() {
        let text = "```cpp\nfragment\n```\n\n```cpp,run,failed\na < b\n```\n";
        let found = Vec::from_iter(examples(text).into_iter().map(|own| (own.line, own.code, own.expected)));
        assert_eq!(found, [(5, "a < b\n".into(), "failed")]);
        assert!(lesson_html(text, "l").contains("<code class=\"cpp runnable\">a &lt; b"));
    }

    #[test]
    fn a_link_to_the_reference_leads_to_the_sites_copy() {
        let html = lesson_html("[a](../../docs/reference/gmock.md#mocks) [b](b.png)", "l");
        assert!(
            html.contains("\"reference/gmock.html#mocks\"") && html.contains("\"lessons/l/b.png\""),
            "{html}"
        );
    }
}
