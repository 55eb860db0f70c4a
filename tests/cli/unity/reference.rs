//! The examples of `docs/reference/unity.md`, as C.

use std::collections::BTreeSet;

use redgreen::catalogue::entries;

use crate::harness::*;

#[test]
fn examples_use_their_names_and_pass() {
    let own = Vec::from_iter(entries().into_iter().filter(|entry| entry.family == "unity"));
    for entry in &own {
        assert!(!entry.name.is_empty() && entry.example.contains(&entry.name), "{entry:?}");
    }
    let examples: BTreeSet<&String> = own.iter().map(|entry| &entry.example).collect();
    let defines_function = |example: &&String| example.ends_with('}') && !example.starts_with("if ");
    let (definitions, statements): (Vec<&String>, Vec<&String>) =
        examples.into_iter().partition(defines_function);
    let mut source = own[0].prelude.clone();
    source.extend(definitions.iter().flat_map(|example| [example.as_str(), "\n"]));
    for (number, example) in statements.iter().enumerate() {
        source += &format!("TEST(Example, Number{number}) {{\n{example}\n}}\n");
    }
    let ran = Folder::new().with("t.c", source).redgreen(&["run", "."]).exits(0).never_says("warning");
    assert!(statements.len() > 20 && ran.test_count() > statements.len(), "{}", ran.stdout);
}
