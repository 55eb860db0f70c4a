//! A lesson's text, as HTML that can run nothing.

use std::borrow::Cow;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;
use redgreen_runner::source::normalise;
use redgreen_runner::{Files, limits};

use super::markdown::render_lesson_text;

/// A link to a page of the manual's reference leads to the site's copy of it.
const REFERENCE: &str = "docs/reference/";

/// Whether a file beside `lesson.md` is a picture that a site should carry. An SVG could hold a script.
pub fn is_image(path: &str) -> bool {
    media_type(path).is_some()
}

fn media_type(path: &str) -> Option<&'static str> {
    let (_, extension) = path.rsplit_once('.')?;
    match extension.to_ascii_lowercase().as_str() {
        "png" => Some("image/png"),
        "jpg" | "jpeg" => Some("image/jpeg"),
        "gif" => Some("image/gif"),
        "webp" => Some("image/webp"),
        _ => None,
    }
}

/// The text of the lesson `id`, as a site has it.
pub fn lesson_html(markdown: &str, id: &str) -> String {
    sanitise(&render_lesson_text(markdown), LinksInSite { folder: folder_in_site(id) })
}

/// The HTML of the lesson `id`, from anyone, as HTML that runs nothing and needs no site for its pictures.
pub fn standalone_html(html: &str, id: &str, pictures: Files) -> String {
    sanitise(html, InlinePictures { folder: folder_in_site(id), pictures, bytes_used: 0.into() })
}

fn folder_in_site(id: &str) -> String {
    format!("lessons/{id}/")
}

fn sanitise(html: &str, links: impl ammonia::UrlRelativeEvaluate<'static> + 'static) -> String {
    let mut sanitiser = ammonia::Builder::default();
    sanitiser
        .url_relative(ammonia::UrlRelative::Custom(Box::new(links)))
        .add_allowed_classes("code", ["cpp", "runnable"])
        .set_tag_attribute_value("pre", "tabindex", "0");
    sanitiser.clean(html).to_string()
}

/// The page is at the site's top, so a lesson's relative links get its folder put before them.
struct LinksInSite {
    folder: String,
}

impl<'a> ammonia::UrlRelativeEvaluate<'a> for LinksInSite {
    fn evaluate<'url>(&self, url: &'url str) -> Option<Cow<'url, str>> {
        if url.starts_with(['#', '/']) {
            return Some(url.into());
        }
        if url.starts_with("../")
            && let Some(page) = url.trim_start_matches("../").strip_prefix(REFERENCE)
        {
            return Some(format!("reference/{}", page.replace(".md", ".html")).into());
        }
        Some(format!("{}{url}", self.folder).into())
    }
}

/// Puts each picture in the place of its address.
struct InlinePictures {
    folder: String,
    pictures: Files,
    /// A text may name one picture any number of times.
    bytes_used: AtomicUsize,
}

impl<'a> ammonia::UrlRelativeEvaluate<'a> for InlinePictures {
    fn evaluate<'url>(&self, url: &'url str) -> Option<Cow<'url, str>> {
        let Some(inside) = url.strip_prefix(&self.folder) else { return Some(url.into()) };
        let path = normalise(&percent_decode_str(inside).decode_utf8_lossy());
        let media_type = media_type(&path)?;
        let picture = self.pictures.get(&path)?;
        let bytes_used = self.bytes_used.load(Relaxed) + picture.len();
        if bytes_used > limits::PROJECT_BYTES {
            return None;
        }
        self.bytes_used.store(bytes_used, Relaxed);
        Some(format!("data:{media_type};base64,{}", BASE64_STANDARD.encode(picture)).into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_example_keeps_its_classes() {
        let html = lesson_html("```cpp,run,failed\na < b\n```\n", "l");
        assert!(html.contains("<code class=\"cpp runnable\">a &lt; b"), "{html}");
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
