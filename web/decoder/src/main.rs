//! The tables of the legacy encodings, as a module that the page loads only when it meets such a file.

use redgreen_runner::{Files, encoding};
use wasm_bindgen::prelude::*;

fn main() {}

/// Takes the JSON of some files. Gives that of the same in Unicode with what was assumed, or of an error.
#[wasm_bindgen]
pub fn to_unicode(files: &str) -> String {
    let convert = || {
        let mut files: Files = serde_json::from_str(files).map_err(|error| error.to_string())?;
        let assumptions =
            encoding::to_unicode(&mut files, |_| true).map_err(|ambiguity| ambiguity.to_string())?;
        Ok::<_, String>((files, assumptions.iter().map(ToString::to_string).collect::<Vec<_>>()))
    };
    serde_json::to_string(&convert()).unwrap_or_default()
}
