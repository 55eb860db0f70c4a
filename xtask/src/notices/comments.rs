//! The copyright notices in the comments of C, C++ and JavaScript, which compiling or minifying drops.

use std::path::Path;
use std::sync::LazyLock;

use anyhow::Result;
use regex_lite::Regex;

use super::component::Text;

static CLAIM: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"Copyright +(\(|©|[0-9A-Z])|@license").expect("the pattern is valid"));

/// Each comment that starts a line. Lines with `//` are one comment until some code comes.
fn comments(source: &str) -> Vec<String> {
    let mut comments = Vec::new();
    let mut lines = source.lines().peekable();
    while let Some(first) = lines.next() {
        let mut comment = vec![first];
        if first.trim_start().starts_with("/*") {
            let mut last = first;
            while !last.contains("*/") {
                let Some(line) = lines.next() else { break };
                comment.push(line);
                last = line;
            }
        } else if first.trim_start().starts_with("//") {
            while let Some(line) =
                lines.next_if(|line| line.is_empty() || line.trim_start().starts_with("//"))
            {
                comment.push(line);
            }
        } else {
            continue;
        }
        comments.push(comment.join("\n"));
    }
    comments
}

/// The comments that claim a copyright, in the file at `path` in `folder`.
pub(super) fn notices_in(folder: &Path, path: &str) -> Result<Vec<Text>> {
    let source = Text::read(folder, path)?.body;
    if !source.contains("Copyright") && !source.contains("@license") {
        return Ok(Vec::new());
    }
    let claims = comments(&source).into_iter().filter(|comment| CLAIM.is_match(comment));
    Ok(claims.map(|body| Text { origin: format!("a comment in {path}"), body }).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_notice_is_taken_whole_and_other_comments_are_not() {
        let block = "/*\n * Copyright (c) 1993 Sun\n\n * Keep this.\n */";
        let lines = "// Copyright 2018 Ulf\n\n// Keep this too.";
        let source = format!(
            "/* origin */\n{block}\nint a;\n{lines}\nint b;\n// No Copyright here.\nf(\"Copyright 1\");"
        );
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("a.c"), source).unwrap();
        let found = notices_in(folder.path(), "a.c").unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|text| &text.body)), [block, lines]);
    }
}
