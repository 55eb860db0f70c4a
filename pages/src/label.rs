//! What is written on a block: its language and its other words.

use std::path::Path;

use crate::block::Language;

/// The language that highlighters know by `name`.
pub(crate) fn language_named(name: &str) -> Option<Language> {
    // Some authors add the version, as in `c++17` and `c99`.
    match name.to_ascii_lowercase().trim_end_matches(|c: char| c.is_ascii_digit()) {
        "c" | "h" => Some(Language::C),
        "cpp" | "c++" | "cxx" | "cc" | "cplusplus" | "hpp" | "h++" | "hxx" | "hh" => Some(Language::Cpp),
        _ => None,
    }
}

pub(crate) fn language_of_file(path: &Path) -> Option<Language> {
    match path.extension()?.to_str()? {
        "h" | "H" => Some(Language::OfLibrary),
        "C" | "ipp" | "tpp" | "tcc" | "inl" | "cppm" | "ixx" => Some(Language::Cpp),
        extension if extension.ends_with(|c: char| c.is_ascii_digit()) => None,
        extension => language_named(extension),
    }
}

/// The words of a `class` attribute. Some generators leave the commas of a fence in it.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty())
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Label {
    /// The language as it is written. It is empty if none is.
    pub(crate) name: String,
    /// `None` for any language but C and C++.
    pub(crate) language: Option<Language>,
    pub(crate) words: Vec<String>,
    /// What starts the lines that mdBook hides.
    pub(crate) hidden_prefix: Option<String>,
}

impl Label {
    pub(crate) fn named(name: &str) -> Self {
        Self { name: name.into(), language: language_named(name), ..Self::default() }
    }

    pub(crate) fn of(language: Option<Language>) -> Self {
        Self { language, ..Self::default() }
    }

    /// Reads what follows a fence, such as `cpp,failed`, `cpp title="a b"` or `{ .cpp .ignore }`.
    pub(crate) fn of_fence(info: &str) -> Self {
        let mut label = Self::default();
        let mut words = Vec::new();
        for token in tokens(info) {
            match token.split_once('=') {
                Some((name, "")) => words.push(name),
                Some((key, value)) => label.set(key, value.trim_matches(['"', '\''])),
                None if token.starts_with(|c: char| c.is_alphabetic() || c == '.') => words.push(token),
                None => {}
            }
        }
        // Among classes, the language need not be the first.
        let is_language = |word: &&str| word.strip_prefix('.').and_then(language_named).is_some();
        let position = match words.first() {
            Some(first) if first.starts_with('.') => words.iter().position(is_language).unwrap_or(0),
            Some(_) => 0,
            None => return label,
        };
        let name = words.remove(position).trim_start_matches('.');
        let name = name.split([':', '#']).next().unwrap_or(name);
        label.name = name.strip_prefix("language-").or(name.strip_prefix("lang-")).unwrap_or(name).into();
        label.language = language_named(&label.name);
        label.words.extend(words.iter().map(|word| word.trim_start_matches('.').into()));
        label
    }

    fn set(&mut self, key: &str, value: &str) {
        match key.trim_start_matches('.') {
            "std" => self.words.push(format!("std={value}")),
            "library" => self.words.push(format!("library={value}")),
            "class" | "className" | "data-redgreen" => self.add_words(value),
            "hidelines" if !value.is_empty() => self.hidden_prefix = Some(value.into()),
            _ => {}
        }
    }

    pub(crate) fn add_words(&mut self, text: &str) {
        self.words.extend(words(text).map(String::from));
    }

    /// Whether the block is what the one before it prints.
    pub(crate) fn is_output(&self) -> bool {
        self.name.eq_ignore_ascii_case("output") || self.words.iter().any(|word| word == "output")
    }

    /// Whether the block's text is of any use.
    pub(crate) fn is_wanted(&self) -> bool {
        self.language.is_some() || self.is_output()
    }
}

/// Splits at spaces, commas and braces, except within quotes and brackets.
pub(crate) fn tokens(info: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut start = 0;
    let mut closer = None;
    for (at, c) in info.char_indices() {
        match (closer, c) {
            (Some(end), _) if c == end => closer = None,
            (Some(_), _) => {}
            (None, '"' | '\'') if at == start || info[..at].ends_with('=') => closer = Some(c),
            (None, '[') => {
                tokens.push(&info[start..at]);
                (start, closer) = (at, Some(']'));
            }
            (None, ' ' | '\t' | '\n' | ',' | '{' | '}') => {
                tokens.push(&info[start..at]);
                start = at + 1;
            }
            _ => {}
        }
    }
    tokens.push(&info[start..]);
    tokens.retain(|token| !token.is_empty());
    tokens
}
