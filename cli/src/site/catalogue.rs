//! The catalogue of macros, matchers and actions: the tables in `docs/reference`.
//!
//! A row has one or more signatures, a description and an example. The editor completes from it.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use serde::Serialize;

pub(super) const PAGES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/reference"));

/// An assertion that goes on after a failure has a twin that does not, and one row stands for both.
const TWINS: [(&str, &str, &str); 3] = [
    ("CTEST_EXPECT", "CTEST_ASSERT", "A failure ends the test."),
    ("EXPECT_", "ASSERT_", "A failure returns from the function."),
    ("CHECK", "REQUIRE", "A failure ends the test case."),
];
const WITHOUT_TWIN: [&str; 6] = [
    "EXPECT_CALL",
    "EXPECT_FATAL_FAILURE",
    "EXPECT_NONFATAL_FAILURE",
    "CHECKED_IF",
    "CHECKED_ELSE",
    "CHECK_NOFAIL",
];

/// One name that the editor can complete.
#[derive(Clone, Debug, Serialize)]
pub struct Entry {
    /// The page that it is on, such as `gmock`.
    pub family: String,
    /// Its name.
    pub name: String,
    /// How it is called.
    pub signature: String,
    /// What it does.
    pub description: String,
    /// Code that uses it, and passes.
    pub example: String,
    /// What its page's examples assume.
    #[serde(skip)]
    pub prelude: String,
}

fn twin(entry: &Entry) -> Option<Entry> {
    let (from, to, remark) = TWINS
        .iter()
        .find(|twins| entry.name.starts_with(twins.0) && !WITHOUT_TWIN.contains(&entry.name.as_str()))?;
    let [name, signature, example] =
        [&entry.name, &entry.signature, &entry.example].map(|text| text.replace(from, to));
    Some(Entry {
        name,
        signature,
        example,
        description: format!("{} {remark}", entry.description),
        ..entry.clone()
    })
}

/// Every entry, in the order of the pages.
pub fn entries() -> Vec<Entry> {
    let mut entries = Vec::new();
    for &(file, page) in PAGES {
        // The cells of the current row, each as its code spans and its whole text.
        let (mut cells, mut prelude, mut in_code) =
            (Vec::<(Vec<String>, String)>::new(), String::new(), false);
        for event in Parser::new_ext(page, Options::ENABLE_TABLES) {
            match (event, cells.last_mut()) {
                (Event::Start(Tag::CodeBlock(_)), _) => in_code = true,
                (Event::End(TagEnd::CodeBlock), _) => in_code = false,
                (Event::Text(text), _) if in_code => prelude += &text,
                (Event::Start(Tag::TableRow), _) => cells.clear(),
                (Event::Start(Tag::TableCell), _) => cells.push(Default::default()),
                (Event::Text(text), Some(cell)) => cell.1 += &text,
                (Event::Code(code), Some(cell)) => {
                    cell.1 += &format!("`{code}`");
                    cell.0.push(code.into_string());
                }
                (Event::End(TagEnd::TableRow), _) => {
                    let [(signatures, _), (_, description), (example, _)] = &cells[..] else { continue };
                    for signature in signatures {
                        let entry = Entry {
                            family: file.trim_end_matches(".md").into(),
                            name: signature
                                .trim_start_matches('.')
                                .chars()
                                .take_while(|&c| c.is_alphanumeric() || c == '_')
                                .collect(),
                            signature: signature.clone(),
                            description: description.clone(),
                            example: example.join("\n"),
                            prelude: prelude.clone(),
                        };
                        entries.extend([Some(entry.clone()), twin(&entry)].into_iter().flatten());
                    }
                }
                _ => {}
            }
        }
    }
    entries
}
