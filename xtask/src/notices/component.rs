//! One piece of software that is shipped, with the texts that must go with it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use spdx::{Expression, ParseMode};

#[derive(Clone, Debug)]
pub(super) struct Text {
    /// Where it is from, such as a file's path in its package.
    pub(super) origin: String,
    pub(super) body: String,
}

impl Text {
    pub(super) fn read(folder: &Path, path: &str) -> Result<Self> {
        let file = folder.join(path);
        let bytes = fs::read(&file).with_context(|| format!("cannot read the licence {}", file.display()))?;
        Ok(Self { origin: path.into(), body: String::from_utf8_lossy(&bytes).into() })
    }

    /// SPDX's text of each licence and exception in the expression `licence`.
    pub(super) fn standard(licence: &str) -> Result<Vec<Self>> {
        let unknown = || format!("`{licence}` is not a licence that SPDX has a text for");
        let expression = Expression::parse_mode(licence, ParseMode::LAX).ok().with_context(unknown)?;
        let text =
            |name, body: &str| Self { origin: format!("the standard text of {name}"), body: body.into() };
        let mut texts = Vec::new();
        for term in expression.requirements() {
            let id = term.req.license.id().with_context(unknown)?;
            texts.push(text(id.name, id.text()));
            if let Some(addition) = &term.req.addition {
                let exception = addition.id().with_context(unknown)?;
                texts.push(text(exception.name, exception.text()));
            }
        }
        Ok(texts)
    }
}

#[derive(Debug)]
pub(super) struct Component {
    pub(super) name: String,
    /// An SPDX expression, or words where there is none.
    pub(super) licence: String,
    /// Who holds the copyright. Many licence texts do not say.
    pub(super) holders: Option<String>,
    /// Where it is from, and what Redgreen changes in it.
    pub(super) remarks: Vec<String>,
    pub(super) texts: Vec<Text>,
}

impl Component {
    pub(super) fn new(name: &str, licence: &str, texts: Vec<Text>) -> Self {
        Self { name: name.into(), licence: licence.into(), holders: None, remarks: Vec::new(), texts }
    }

    /// For software whose package has no licence text.
    pub(super) fn with_standard_texts(name: &str, licence: &str, holders: &str) -> Result<Self> {
        let texts = Text::standard(licence).with_context(|| format!("{name} has no licence text"))?;
        Ok(Self::new(name, licence, texts).held_by(holders))
    }

    pub(super) fn held_by(mut self, holders: &str) -> Self {
        self.holders = Some(holders.into());
        self
    }

    pub(super) fn remark(mut self, remark: &str) -> Self {
        self.remarks.push(remark.into());
        self
    }

    #[cfg(test)]
    pub(super) fn says(&self, words: &str) -> bool {
        self.texts.iter().any(|text| text.body.contains(words))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_licence_and_exception_of_an_expression_has_its_text() {
        let origins =
            |licence| Vec::from_iter(Text::standard(licence).unwrap().into_iter().map(|text| text.origin));
        let expected = |names: [&str; 2]| names.map(|name| format!("the standard text of {name}"));
        assert_eq!(origins("Apache-2.0 WITH LLVM-exception"), expected(["Apache-2.0", "LLVM-exception"]));
        assert_eq!(origins("MIT/Apache-2.0"), expected(["MIT", "Apache-2.0"]));
    }

    #[test]
    fn a_licence_with_no_standard_text_is_an_error() {
        for licence in ["", "LicenseRef-Own", "SEE LICENSE IN x", "MIT AND Nonesuch"] {
            let error = Component::with_standard_texts("left-pad", licence, "Someone").unwrap_err();
            assert_eq!(error.to_string(), "left-pad has no licence text");
        }
    }
}
