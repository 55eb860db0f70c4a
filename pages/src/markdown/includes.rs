//! What mdBook and MkDocs do to a page before it is Markdown: `{{#include}}`, `--8<--` and hidden lines.

use crate::block::Code;
use crate::excerpt::Excerpt;
use crate::label::Label;
use crate::line::{self, Line};
use crate::listing::HIDE;
use crate::page::Page;

/// A line's request for another file.
pub(super) enum Include<'a> {
    MdBook { before: &'a str, target: &'a str, after: &'a str },
    Snippet(&'a str),
}

/// What follows the scissors that start `text`.
fn after_scissors(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('-')?.trim_start_matches('-').strip_prefix("8<-")?;
    Some(rest.trim_start_matches('-').trim())
}

/// Finds includes line by line.
#[derive(Default)]
pub(super) struct Includes {
    /// Between two lines of scissors, each line names a file.
    is_in_list: bool,
}

impl Includes {
    /// Whether `text` starts or ends a list of files.
    pub(super) fn toggles_list(&mut self, text: &str) -> bool {
        let toggles = after_scissors(text) == Some("");
        self.is_in_list ^= toggles;
        toggles
    }

    pub(super) fn on<'a>(&self, text: &'a str) -> Option<Include<'a>> {
        let quoted =
            after_scissors(text).and_then(|rest| rest.strip_prefix(['"', '\''])?.strip_suffix(['"', '\'']));
        if let Some(target) = quoted {
            return Some(Include::Snippet(target));
        }
        if self.is_in_list && !text.is_empty() {
            return Some(Include::Snippet(text.trim_end()));
        }
        let (before, rest) = text.split_once("{{")?;
        let (link, after) = rest.split_once("}}")?;
        let (name, target) = link.trim().split_once(' ')?;
        if before.ends_with('\\') || !matches!(name, "#include" | "#rustdoc_include") {
            return None;
        }
        Some(Include::MdBook { before, target: target.trim(), after })
    }
}

impl Include<'_> {
    pub(super) fn open(&self, page: Page<'_>) -> Result<Excerpt, String> {
        match *self {
            Self::MdBook { target, .. } => open_mdbook(page, target),
            // A semicolon turns it off.
            Self::Snippet(target) if target.starts_with(';') => Ok(Excerpt::whole(page.path.into(), "")),
            Self::Snippet(target) => open_snippet(page, target.trim()),
        }
    }
}

/// `file`, `file:anchor`, `file:2`, `file:2:`, `file::10` or `file:2:10`.
fn open_mdbook(page: Page<'_>, target: &str) -> Result<Excerpt, String> {
    let (name, part) = target.split_once(':').unwrap_or((target, ""));
    let mut excerpt = page.project.open(&[page.folder()], name)?;
    let (first, last) = part.split_once(':').unwrap_or((part, part));
    if first.is_empty() || first.parse::<usize>().is_ok() {
        if !part.is_empty() {
            excerpt.select(&[(first.parse().unwrap_or(1), last.parse().unwrap_or(usize::MAX))])?;
        }
        return Ok(excerpt);
    }
    let is_anchor = |line: &str, keyword: &str| {
        let rest = line.split_once(keyword).map(|(_, rest)| rest.trim_start());
        rest.and_then(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_' && c != '-').next())
            == Some(first)
    };
    excerpt.skip(excerpt.find(&format!("ANCHOR: {first}"), |line| is_anchor(line, "ANCHOR:"))? + 1);
    if let Ok(end) = excerpt.find(first, |line| is_anchor(line, "ANCHOR_END:")) {
        excerpt.truncate(end);
    }
    excerpt.remove(|line| line.contains("ANCHOR:") || line.contains("ANCHOR_END:"));
    Ok(excerpt)
}

/// `start:name` or `end:name`, if the line has such a marker.
fn section_marker(line: &str) -> Option<String> {
    let (before, after) = line.split_once("-8<-")?;
    let (marker, _) = after.trim_start_matches(['-', ' ', '\t']).strip_prefix('[')?.split_once(']')?;
    if before.trim_end_matches('-').ends_with(';') { None } else { Some(marker.replace([' ', '\t'], "")) }
}

/// `file`, `file:section`, `file:2`, `file::10` or `file:2:10,12:-1`.
fn open_snippet(page: Page<'_>, target: &str) -> Result<Excerpt, String> {
    if target.contains("://") {
        return Err(format!("{target} is not downloaded: include a file of the project"));
    }
    let (name, part) = target.split_once(':').unwrap_or((target, ""));
    let mut excerpt = page.project.open(page.project.settings.snippet_folders(), name)?;
    if part.starts_with(char::is_alphabetic) {
        let (start, end) = (format!("start:{part}"), format!("end:{part}"));
        excerpt.skip(excerpt.find(&start, |line| section_marker(line).as_ref() == Some(&start))? + 1);
        if let Ok(end) = excerpt.find(&end, |line| section_marker(line).as_ref() == Some(&end)) {
            excerpt.truncate(end);
        }
    } else if !part.is_empty() {
        // Negative numbers count from the end, as in a slice of Python's.
        let number = |text: &str, offset: usize| match text.strip_prefix('-') {
            Some(back) => Some(excerpt.len().saturating_sub(back.parse().ok()?) + offset),
            None => text.parse().ok(),
        };
        let ranges = part.split(',').map(|range| range.split_once(':').unwrap_or((range, "")));
        let ranges = ranges
            .map(|(first, last)| (number(first, 1).unwrap_or(1), number(last, 0).unwrap_or(usize::MAX)));
        excerpt.select(&Vec::from_iter(ranges))?;
    }
    excerpt.remove(|line| section_marker(line).is_some());
    Ok(excerpt)
}

/// The code of a fence that opens on line `opening`, with the files that it includes.
pub(super) fn code(
    page: Page<'_>,
    opening: usize,
    lines: &[Line<'_>],
    label: &Label,
) -> Result<Code, String> {
    let mut code = expand(page, opening, lines, label)?;
    let prefix = label.hidden_prefix.as_deref().or_else(|| page.project.settings.hidden_prefix(&label.name));
    if let Some(prefix) = prefix
        && !label.is_output()
    {
        let hide = |line: &str| {
            if line.trim_start().starts_with(prefix) {
                line.replacen(prefix, "", 1) + HIDE
            } else {
                line.into()
            }
        };
        code.text = Vec::from_iter(code.text.split('\n').map(hide)).join("\n");
    }
    Ok(code)
}

fn expand(page: Page<'_>, opening: usize, lines: &[Line<'_>], label: &Label) -> Result<Code, String> {
    let is_one_line = line::trim(lines).len() == 1;
    let mut includes = Includes::default();
    let mut texts = Vec::new();
    for line in lines {
        if includes.toggles_list(line.content()) || section_marker(line.content()).is_some() {
            texts.push(String::new());
            continue;
        }
        let Some(include) = includes.on(line.content()) else {
            texts.push(line.text());
            continue;
        };
        let excerpt = include.open(page)?;
        let inner = excerpt.lines();
        let mut code = if inner.iter().any(|line| Includes::default().on(line.content()).is_some()) {
            expand(page.deeper(&excerpt.path)?, 0, &inner, label)?
        } else {
            excerpt.into_code(label)
        };
        if let Include::MdBook { before, after, .. } = include {
            code.text = format!("{before}{}{after}", code.text);
        }
        // A block that is all from one file is reported in that file.
        if is_one_line {
            return Ok(code);
        }
        texts.push(code.text);
    }
    Ok(Code { text: texts.join("\n"), ..page.code(opening, &lines[..lines.len().min(1)]) })
}
