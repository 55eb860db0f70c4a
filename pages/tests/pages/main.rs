//! Gives pages to the crate, and looks at the blocks that it finds.

mod comments;
mod html;
mod includes;
mod limits;
mod markdown;
mod sphinx;

use std::io;
use std::path::Path;

use redgreen_pages::{Block, PageError, is_page, is_source};

/// The blocks of the first of `files`. The others are what it can include.
fn read(files: &[(&str, &str)]) -> Result<Vec<Block>, PageError> {
    let read = |path: &Path| match files.iter().find(|(name, _)| Path::new(name) == path) {
        Some((_, text)) => Ok(text.to_string()),
        None => Err(io::Error::other("no such file")),
    };
    redgreen_pages::blocks(files[0].0.as_ref(), files[0].1, &read)
}

/// Its line, language and words, its code's line, its code and its output.
fn describe(block: &Block, page: &str) -> String {
    let mut parts = vec![block.line.to_string(), format!("{:?}", block.language)];
    parts.extend(block.words.iter().cloned());
    match &block.files {
        Err(reason) => parts.push(format!("! {reason}")),
        Ok(files) => {
            for code in files {
                let path = if code.path == Path::new(page) { "" } else { code.path.to_str().unwrap() };
                parts.push(format!("{path}@{} `{}`", code.first_line, code.text));
            }
        }
    }
    parts.extend(block.output.iter().map(|output| format!("=> `{}`", output.text)));
    parts.join(" ")
}

#[track_caller]
fn assert_project(files: &[(&str, &str)], expected: &[&str]) {
    let found = Vec::from_iter(read(files).unwrap().iter().map(|block| describe(block, files[0].0)));
    assert_eq!(found, expected, "in\n{}", files[0].1);
}

#[track_caller]
fn assert_page(name: &str, text: &str, expected: &[&str]) {
    assert_project(&[(name, text)], expected);
}

#[test]
fn pages_are_known_by_their_names() {
    for name in ["a.md", "A.MD", "a.markdown", "a.mdx", "a.rst", "a.rest", "a.html", "a.htm", "a.dox"] {
        assert!(is_page(name.as_ref()) && !is_source(name.as_ref()), "{name}");
    }
    for name in ["a.h", "a.hpp", "a.c", "a.cc", "a.cpp", "a.inl"] {
        assert!(is_page(name.as_ref()) && is_source(name.as_ref()), "{name}");
    }
    for name in ["a.rst.txt", "md", "a.py", "a.h5"] {
        assert!(!is_page(name.as_ref()), "{name}");
        assert_eq!(read(&[(name, "")]), Err(PageError::UnknownFormat));
    }
}
