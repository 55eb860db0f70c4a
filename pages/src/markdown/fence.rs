//! The lines that open and close a block of code in Markdown.

use super::tagged::{Tagged, TaggedContent};
use crate::directive::Kind;
use crate::label::{self, Label};

/// A run of backticks, tildes or colons.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    mark: u8,
    length: usize,
}

impl Marks {
    pub(super) fn starting(text: &str) -> Option<Self> {
        let mark = *text.as_bytes().first()?;
        let length = text.bytes().take_while(|&byte| byte == mark).count();
        if b"`~:".contains(&mark) && length >= 3 { Some(Self { mark, length }) } else { None }
    }

    pub(super) fn alone_on(text: &str) -> Option<Self> {
        let marks = Self::starting(text)?;
        if text[marks.length..].trim().is_empty() { Some(marks) } else { None }
    }

    pub(super) fn closes(self, opening: Self) -> bool {
        self.mark == opening.mark && self.length >= opening.length
    }
}

/// What a block holds.
pub(super) enum Content<'a> {
    Code(Label),
    /// A MyST directive, with its argument.
    Directive(Kind, &'a str),
    Rst,
}

pub(super) enum Opening<'a> {
    Fence(Marks, Content<'a>),
    /// A fence whose content is more Markdown.
    Container(Marks),
}

/// `text` has no indentation.
pub(super) fn opening(text: &str) -> Option<Opening<'_>> {
    let marks = Marks::starting(text)?;
    let info = text[marks.length..].trim();
    let content = match directive(info) {
        Some(("eval-rst", _)) => Content::Rst,
        Some((name, argument)) => match Kind::named(name) {
            Some(kind) => Content::Directive(kind, argument),
            // Its closing colons are read as text, which hides nothing.
            None if marks.mark == b':' => return None,
            None => return Some(Opening::Container(marks)),
        },
        None if marks.mark == b':' || (marks.mark == b'`' && info.contains('`')) => return None,
        None if info == "mdx-code-block" => return Some(Opening::Container(marks)),
        None if info == "eval_rst" => Content::Rst,
        None => Content::Code(Label::of_fence(info)),
    };
    Some(Opening::Fence(marks, content))
}

/// The marks of the fence that `text` opens, if that may be an example.
pub(super) fn example_opened_by(text: &str) -> Option<Marks> {
    match opening(text)? {
        Opening::Fence(_, Content::Code(label)) if label.language.is_none() => None,
        Opening::Fence(marks, _) | Opening::Container(marks) => Some(marks),
    }
}

/// The name and the argument in `{name} argument`.
fn directive(info: &str) -> Option<(&str, &str)> {
    let (name, argument) = info.strip_prefix('{')?.split_once('}')?;
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().all(|c| c.is_alphanumeric() || "-_:".contains(c))
        && label::language_named(name).is_none()
        && name != "output";
    if is_name { Some((name, argument)) } else { None }
}

/// Jekyll's `{% highlight cpp %}` and Hugo's `{{< highlight cpp >}}`.
pub(super) fn highlight_tag(text: &str) -> Option<Tagged<'_>> {
    const JEKYLL: &[&str] = &["{% endhighlight", "{%- endhighlight", "{%endhighlight"];
    const HUGO: &[&str] = &["{{< /highlight", "{{< / highlight", "{{</ highlight", "{{</highlight"];
    let (tag, end, closers) = match text.strip_prefix("{%") {
        Some(tag) => (tag, "%}", JEKYLL),
        None => (text.strip_prefix("{{<")?, ">}}", HUGO),
    };
    let (info, rest) = tag.trim_start_matches(['-', ' ']).strip_prefix("highlight ")?.split_once(end)?;
    // Hugo's language may be in quotes.
    let info = info.strip_prefix('"').map_or(info.into(), |quoted| quoted.replacen('"', "", 1));
    let label = Label::of_fence(&info);
    Some(Tagged { content: TaggedContent::Code(label), closers, rest })
}

/// The label of Docusaurus's `<CodeBlock language="cpp">`, given what follows its name.
pub(super) fn component_label(attributes: &str) -> Label {
    let mut label = Label::default();
    for token in label::tokens(attributes.split('>').next().unwrap_or(attributes)) {
        match token.split_once('=').map(|(key, value)| (key, value.trim_matches(['"', '\'', '/']))) {
            Some(("language", name)) => label.language = label::language_named(name),
            Some(("className" | "metastring", words)) => label.add_words(words),
            _ => {}
        }
    }
    let mut named =
        label.words.iter().filter_map(|word| label::language_named(word.strip_prefix("language-")?));
    label.language = label.language.or(named.next());
    label
}
