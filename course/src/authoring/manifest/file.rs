//! A manifest's text: parsing it, and finding the line of a mistake in it.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use crate::authoring::mistake::{Mistake, suggestion};
use crate::lesson::FORMAT;

/// `lesson.toml`, `course.toml` or `redgreen.toml`.
#[derive(Clone, Copy)]
pub(crate) struct ManifestFile<'a> {
    pub(crate) name: &'static str,
    pub(crate) text: &'a str,
}

#[derive(Deserialize)]
struct Versioned {
    format: Option<Spanned<u32>>,
}

impl ManifestFile<'_> {
    /// The version is read first, since a newer format may well have keys that this one lacks.
    pub(super) fn parse<T: DeserializeOwned>(self) -> Result<T, Mistake> {
        let versioned: Versioned = toml::from_str(self.text).map_err(|error| self.explain(&error))?;
        let Some(format) = versioned.format else {
            return Err(self.mistake_at(0, format!("start the file with the line `format = {FORMAT}`")));
        };
        if *format.get_ref() != FORMAT {
            let message =
                format!("this Redgreen reads format {FORMAT}: correct the number, or update Redgreen");
            return Err(self.mistake_in(&format, message));
        }
        toml::from_str(self.text).map_err(|error| self.explain(&error))
    }

    /// A mistake on the line where `value` starts.
    pub(crate) fn mistake_in<T>(self, value: &Spanned<T>, message: String) -> Mistake {
        self.mistake_at(value.span().start, message)
    }

    /// A mistake on the first line that sets `key`, from the table that starts at the byte `table_start`.
    pub(crate) fn mistake_in_key(self, table_start: usize, key: &str, message: &str) -> Mistake {
        let starts_a_line =
            |&offset: &usize| self.text[..offset].trim_end_matches([' ', '\t']).ends_with('\n');
        let mut mentions =
            self.text[table_start..].match_indices(key).map(|(offset, _)| table_start + offset);
        let offset = mentions.find(starts_a_line).unwrap_or(table_start);
        self.mistake_at(offset, format!("{key}: {message}"))
    }

    pub(super) fn line_at(self, offset: usize) -> usize {
        self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count() + 1
    }

    fn mistake_at(self, offset: usize, message: String) -> Mistake {
        Mistake { file: self.name.into(), line: Some(self.line_at(offset)), message }
    }

    /// The parser gives its errors only as text, in which a key is called a field.
    fn explain(self, error: &toml::de::Error) -> Mistake {
        let message = error
            .message()
            .trim()
            .replace("unknown field", "unknown key")
            .replace("missing field", "add the missing key");
        let offset = error.span().map_or(0, |span| span.start);
        self.mistake_at(offset, format!("{message}{}", suggestion_for(&message)))
    }
}

/// The parser's message for an unknown word quotes that word, and then each known one.
fn suggestion_for(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    match quoted.next() {
        Some(unknown) if message.starts_with("unknown") => suggestion(unknown, quoted),
        _ => String::new(),
    }
}
