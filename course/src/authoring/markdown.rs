//! A lesson's text, as HTML that can run nothing.

use std::borrow::Cow;

use pulldown_cmark::{Options, Parser};

/// Whether a file beside `lesson.md` is a picture that a site should carry. An SVG could hold a script.
pub fn is_image(path: &str) -> bool {
    [".png", ".jpg", ".jpeg", ".gif", ".webp"]
        .iter()
        .any(|ending| path.to_ascii_lowercase().ends_with(ending))
}

/// CommonMark with tables, as HTML that is not sanitised.
pub fn render_markdown(markdown: &str) -> String {
    let mut html = String::new();
    pulldown_cmark::html::push_html(
        &mut html,
        Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH),
    );
    html
}

/// The page is at the site's top, so a lesson's relative links get its folder put before them.
struct InFolder(String);

impl<'a> ammonia::UrlRelativeEvaluate<'a> for InFolder {
    fn evaluate<'url>(&self, url: &'url str) -> Option<Cow<'url, str>> {
        Some(if url.starts_with(['#', '/']) {
            url.into()
        } else {
            format!("lessons/{}/{url}", self.0).into()
        })
    }
}

pub(super) fn lesson_html(markdown: &str, id: &str) -> String {
    let mut sanitiser = ammonia::Builder::default();
    sanitiser
        .url_relative(ammonia::UrlRelative::Custom(Box::new(InFolder(id.into()))))
        .set_tag_attribute_value("pre", "tabindex", "0");
    sanitiser.clean(&render_markdown(markdown)).to_string()
}
