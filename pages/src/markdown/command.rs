//! Doxygen's commands that show code. They are written in comments, and in Markdown pages.

use super::tagged::{Tagged, TaggedContent};
use crate::block::Language;
use crate::excerpt::Excerpt;
use crate::label::{self, Label};
use crate::line::Line;
use crate::listing::Listing;
use crate::page::Page;

const NAMES: [&str; 11] = [
    "code",
    "verbatim",
    "rst",
    "include",
    "includelineno",
    "snippet",
    "snippetlineno",
    "example",
    "dontinclude",
    "verbinclude",
    "includedoc",
];

const POXY_NAMES: [&str; 2] = ["cpp", "out"];
const MAX_OPTIONS_LENGTH: usize = 200;

pub(super) enum Command<'a> {
    Opens(Tagged<'a>),
    Listings(Vec<Listing>),
}

/// The name of the command that starts `text`, and what follows it.
fn split(text: &str) -> (&str, &str) {
    let text = &text[1..];
    text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()))
}

/// Where the first of these commands is.
pub(super) fn find(page: Page<'_>, text: &str) -> Option<usize> {
    text.match_indices(['@', '\\']).map(|(at, _)| at).find(|&at| {
        let (name, rest) = split(&text[at..]);
        let is_escaped = text[..at].ends_with(|c: char| c.is_alphanumeric() || "@\\\"".contains(c));
        // Javadoc's `{@code name}` is no block, nor is the `@code:` of a parameter in the Linux kernel's style.
        let is_inline = text[..at].ends_with('{') && !rest.trim().is_empty();
        let ends = rest.is_empty() || rest.starts_with([' ', '\t', '{']);
        let is_known =
            NAMES.contains(&name) || (POXY_NAMES.contains(&name) && page.project.settings.is_poxy());
        is_known && ends && !is_escaped && !is_inline
    })
}

/// Reads the command that starts `line`. `language` is that of a block that names none.
pub(super) fn read<'a>(page: Page<'_>, line: Line<'a>, language: Language) -> Command<'a> {
    let (name, rest) = split(line.content());
    let braces = match rest.trim_start().strip_prefix('{') {
        // After a space, a brace may be the code's own.
        Some(inner) if rest.starts_with('{') || inner.starts_with('.') => {
            let end = inner.bytes().take(MAX_OPTIONS_LENGTH).position(|byte| byte == b'}');
            end.map(|end| (&inner[..end], &inner[end + 1..]))
        }
        _ => None,
    };
    let (options, rest) = braces.unwrap_or(("", rest));
    let opens = |content, closers, rest| Command::Opens(Tagged { content, closers, rest });
    match name {
        "code" => {
            let mut label = Label::of_fence(options);
            if label.name.is_empty() {
                label.language = Some(language);
            }
            opens(TaggedContent::Code(label), &["@endcode", "\\endcode"], rest)
        }
        "cpp" => {
            opens(TaggedContent::Code(Label::named("cpp")), &["@ecpp", "\\ecpp", "@endcpp", "\\endcpp"], rest)
        }
        "out" => opens(
            TaggedContent::Code(Label::named("text")),
            &["@eout", "\\eout", "@endout", "\\endout"],
            rest,
        ),
        "rst" => opens(TaggedContent::Rst, &["@endrst", "\\endrst"], rest),
        "verbatim" if rest.trim_start().starts_with("embed:rst") => {
            opens(TaggedContent::Rst, &["@endverbatim", "\\endverbatim"], "")
        }
        "verbatim" => {
            opens(TaggedContent::Code(Label::named("text")), &["@endverbatim", "\\endverbatim"], rest)
        }
        _ if name == "includedoc" || options.contains("doc") => Command::Listings(Vec::new()),
        _ => Command::Listings(Vec::from_iter(included(page, line.number, name, rest.trim()))),
    }
}

fn included(page: Page<'_>, line: usize, command: &str, arguments: &str) -> Option<Listing> {
    let (file, id) = match arguments.strip_prefix('"') {
        Some(quoted) => quoted.split_once('"')?,
        None => arguments.split_once([' ', '\t']).unwrap_or((arguments, "")),
    };
    let own_name = page.path.file_name()?.to_str()?;
    let file = if file == "this" { own_name } else { file };
    let label = Label::of(label::language_of_file(file.as_ref()));
    if label.language.is_none() || command == "verbinclude" {
        // `@example` with no file is a heading, as in JSDoc.
        return if command == "example" { None } else { Some(Listing::other(line)) };
    }
    let open = || page.project.open(page.project.settings.example_folders(), file);
    let excerpt = match command {
        "dontinclude" => Err("the lines that `@dontinclude` picks are not read: use `@snippet`".into()),
        "snippet" | "snippetlineno" => open().and_then(|excerpt| snippet(excerpt, id.trim())),
        _ => open(),
    };
    let code = excerpt.map(|excerpt| excerpt.into_code(&label));
    Some(Listing::new(line, label, code))
}

/// The lines between the two that have `[id]`.
fn snippet(mut excerpt: Excerpt, id: &str) -> Result<Excerpt, String> {
    let marker = format!("[{id}]");
    excerpt.skip(excerpt.find(&marker, |line| line.contains(&marker))? + 1);
    excerpt
        .truncate(excerpt.find(&format!("{marker}` again after `{marker}"), |line| line.contains(&marker))?);
    Ok(excerpt)
}
