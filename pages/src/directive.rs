//! Sphinx's directives that show code. reStructuredText and MyST both have them.

use crate::block::Code;
use crate::excerpt::Excerpt;
use crate::html;
use crate::label::{self, Label};
use crate::line::{self, Line};
use crate::listing::Listing;
use crate::page::{Page, PageError};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Code,
    LiteralInclude,
    Include,
    Highlight,
    Raw,
    /// Its content is shown as it is, and is in no language.
    Verbatim,
}

impl Kind {
    /// `None` for a directive whose content is more of the page, such as `note`.
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "code-block" | "code" | "sourcecode" | "code-tab" | "code-cell" => Some(Self::Code),
            "literalinclude" => Some(Self::LiteralInclude),
            "include" => Some(Self::Include),
            "highlight" | "highlightlang" => Some(Self::Highlight),
            "raw" => Some(Self::Raw),
            "parsed-literal" | "doctest" | "testcode" | "testoutput" => Some(Self::Verbatim),
            _ => None,
        }
    }
}

pub(crate) struct Directive<'a> {
    line: usize,
    kind: Kind,
    argument: &'a str,
    options: Vec<(&'a str, String)>,
    content: Vec<Line<'a>>,
}

/// The name and the value of `:name: value`.
fn option(text: &str) -> Option<(&str, &str)> {
    let (name, value) = text.strip_prefix(':')?.split_once(':')?;
    let is_option = !name.is_empty() && (value.is_empty() || value.starts_with([' ', '\t']));
    if is_option { Some((name, value.trim())) } else { None }
}

impl<'a> Directive<'a> {
    /// `body` has the options and the content.
    pub(crate) fn new(line: usize, kind: Kind, argument: &'a str, mut body: &[Line<'a>]) -> Self {
        let mut argument = argument.trim();
        let mut options: Vec<(&str, String)> = Vec::new();
        if argument.is_empty()
            && matches!(kind, Kind::LiteralInclude | Kind::Include | Kind::Highlight)
            && let Some(first) = body.split_off_first()
        {
            argument = first.content().trim_end();
        }
        let is_rule = |line: &Line<'_>| line.content().trim_end() == "---";
        if body.first().is_some_and(is_rule)
            && let Some(end) = body[1..].iter().position(is_rule)
        {
            // MyST's options can be YAML.
            let pairs = body[1..=end].iter().filter_map(|line| line.content().split_once(':'));
            options.extend(pairs.map(|(name, value)| (name, value.trim().into())));
            body = &body[end + 2..];
        }
        let indent = body.first().map_or(0, |first| first.indent());
        while let Some(first) = body.first() {
            match (option(first.content()), options.last_mut()) {
                (Some((name, value)), _) => options.push((name, value.into())),
                (None, Some((_, value))) if !first.is_blank() && first.indent() > indent => {
                    value.extend([" ", first.content()]);
                }
                _ => break,
            }
            body = &body[1..];
        }
        Self { line, kind, argument, options, content: line::trim(body) }
    }

    /// For MyST, whose options are YAML values.
    pub(crate) fn unquote_options(&mut self) {
        for (_, value) in &mut self.options {
            let inner =
                ['"', '\''].into_iter().find_map(|quote| value.strip_prefix(quote)?.strip_suffix(quote));
            if let Some(inner) = inner {
                *value = inner.into();
            }
        }
    }

    fn option(&self, name: &str) -> Option<&str> {
        self.options.iter().find(|(key, _)| *key == name).map(|(_, value)| value.trim())
    }

    /// `read_included` reads a page in the format that the directive is written in.
    pub(crate) fn read(
        &self,
        page: Page<'_>,
        read_included: impl FnOnce(Page<'_>, &[Line<'_>]) -> Result<Vec<Listing>, PageError>,
    ) -> Result<Vec<Listing>, PageError> {
        let shows_file = self.option("code").or(self.option("literal")).is_some();
        Ok(match self.kind {
            Kind::Code => {
                let label = self.label(page, self.argument.split_whitespace().next());
                let code = match self.content[..] {
                    [] => Err("the directive has no content: is its code indented?".into()),
                    _ => Ok(page.code(self.line, &self.content)),
                };
                vec![Listing::new(self.line, label, code)]
            }
            Kind::LiteralInclude => vec![self.included_code(page)],
            Kind::Include if shows_file => vec![self.included_code(page)],
            // `<isonum.txt>` and its like are docutils' own lists of characters.
            Kind::Include if self.argument.starts_with('<') => Vec::new(),
            Kind::Include => page.include(self.line, self.excerpt(page, self.argument), read_included),
            Kind::Highlight => {
                page.project.highlight.replace(Some(self.argument.into()));
                Vec::new()
            }
            Kind::Raw if self.argument.split_whitespace().any(|format| format == "html") => {
                match self.option("file") {
                    Some(name) => page.include(self.line, self.excerpt(page, name), read_html),
                    None => read_html(page, &self.content)?,
                }
            }
            Kind::Raw => Vec::new(),
            Kind::Verbatim => {
                let label = self.label(page, Some("text"));
                vec![Listing::new(self.line, label, Ok(page.code(self.line, &self.content)))]
            }
        })
    }

    fn label(&self, page: Page<'_>, language: Option<&str>) -> Label {
        let mut label = match language {
            None | Some("") => Label::named(&page.project.default_language()),
            Some(name) => Label::named(name),
        };
        label.add_words(self.option("class").unwrap_or_default().trim_matches(['[', ']']));
        label
    }

    fn included_code(&self, page: Page<'_>) -> Listing {
        let language = self.option("language").or(self.option("code"));
        let mut label = self.label(page, language);
        if language.is_none() && label.language.is_none() {
            label.language = label::language_of_file(self.argument.as_ref());
        }
        if !label.is_wanted() || self.option("diff").is_some() {
            return Listing::other(self.line);
        }
        let code = self.excerpt(page, self.argument).map(|excerpt| self.surround(excerpt.into_code(&label)));
        Listing::new(self.line, label, code)
    }

    fn surround(&self, mut code: Code) -> Code {
        if let Some(first) = self.option("prepend") {
            code.text = format!("{first}\n{}", code.text);
            code.first_line = code.first_line.saturating_sub(1).max(1);
        }
        if let Some(last) = self.option("append") {
            code.text.extend(["\n", last]);
        }
        code
    }

    /// The options apply in the order in which Sphinx applies them.
    fn excerpt(&self, page: Page<'_>, name: &str) -> Result<Excerpt, String> {
        let mut excerpt = match (name.strip_prefix('/'), &page.project.settings.sphinx().root) {
            (Some(name), Some(root)) => page.project.open(std::slice::from_ref(root), name)?,
            (Some(_), None) => {
                return Err(format!("cannot find the conf.py from whose folder {name} starts"));
            }
            (None, _) => page.project.open(&[page.folder()], name)?,
        };
        if let Some(end) = self.option("end-line").and_then(|end| end.parse().ok()) {
            excerpt.truncate(end);
        }
        if let Some(start) = self.option("start-line").and_then(|start| start.parse().ok()) {
            excerpt.skip(start);
        }
        for (option, offset) in [("start-at", 0), ("start-after", 1)] {
            if let Some(text) = self.option(option) {
                excerpt.skip(excerpt.find(text, |line| line.contains(text))? + offset);
            }
        }
        if let Some(text) = self.option("end-at") {
            excerpt.truncate(excerpt.find(text, |line| line.contains(text))? + 1);
        }
        if let Some(text) = self.option("end-before") {
            // Sphinx passes over the first line, so that one text can mark both ends.
            let is_first = std::cell::Cell::new(self.kind == Kind::LiteralInclude);
            excerpt.truncate(excerpt.find(text, |line| !is_first.replace(false) && line.contains(text))?);
        }
        if let Some(lines) = self.option("lines") {
            let ranges: Option<Vec<_>> = lines.split(',').map(range).collect();
            excerpt.select(&ranges.ok_or_else(|| format!("cannot read `:lines: {lines}`"))?)?;
        }
        Ok(excerpt)
    }
}

fn read_html(page: Page<'_>, lines: &[Line<'_>]) -> Result<Vec<Listing>, PageError> {
    html::read(page, &line::join(lines), lines.first().map_or(1, |line| line.number), Vec::new())
}

/// Reads `3`, `3-5`, `-5` or `3-`.
fn range(text: &str) -> Option<(usize, usize)> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let number = |text: &str, default| if text.is_empty() { Some(default) } else { text.parse().ok() };
    Some((number(first.trim(), 1)?, number(last.trim(), usize::MAX)?))
}
