//! Text files in memory.

use std::collections::BTreeMap;

use redgreen_runner::Files;

/// Text files by their paths.
pub type Texts = BTreeMap<String, String>;

/// `texts` as bytes.
pub fn to_files(texts: &Texts) -> Files {
    texts.iter().map(|(path, text)| (path.clone(), text.clone().into())).collect()
}
