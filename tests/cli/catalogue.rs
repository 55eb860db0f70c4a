//! Every example in `docs/reference` compiles and passes.

use std::collections::BTreeSet;

use redgreen::catalogue::{Entry, entries};
use redgreen_runner::Scan;

use crate::harness::*;

fn families() -> BTreeSet<String> {
    // Unity's examples are C, and unity/reference.rs runs them.
    entries().into_iter().map(|entry| entry.family).filter(|family| family != "unity").collect()
}

#[test]
fn every_page_of_the_reference_has_examples() {
    assert_eq!(Vec::from_iter(families()), ["catch2", "ctest", "doctest", "gmock", "googletest", "matchers"]);
}

#[test(for_each = families())]
fn examples_use_their_names_and_pass(family: &str) {
    let own: Vec<Entry> = entries().into_iter().filter(|entry| entry.family == family).collect();
    for entry in &own {
        assert!(!entry.name.is_empty() && entry.example.contains(&entry.name), "{entry:?}");
    }
    let prelude = &own[0].prelude;
    let examples: BTreeSet<&String> = own.iter().map(|entry| &entry.example).collect();
    let mut source = prelude.clone();
    for (number, example) in examples.iter().enumerate() {
        source += &if Scan::of(example).defines_tests() {
            format!("{example}\n")
        } else if ["catch2", "doctest"].contains(&family) {
            format!("TEST_CASE(\"{number}\") {{\n{example}\n}}\n")
        } else {
            format!("TEST(Example, Number{number}) {{\n{example}\n}}\n")
        };
    }
    let ran = run_source(&source, &[]).exits(0).never_says("GMOCK WARNING");
    assert!(ran.test_count() >= examples.len(), "{} examples, but\n{}", examples.len(), ran.stdout);
}

#[test]
fn every_public_assertion_is_listed() {
    let names: BTreeSet<String> = entries().into_iter().map(|entry| entry.name).collect();
    let macros = ["redgreen/macros/assertions.h", "redgreen/macros/catch.h", "redgreen/macros/doctest.h"];
    for header in ["ctest.h", "gmock/gmock.h"].into_iter().chain(macros) {
        let text = std::fs::read_to_string(root().join("engine/guest/include").join(header)).unwrap();
        let is_public = |name: &&String| {
            ["EXPECT_", "ASSERT_", "CTEST", "CHECK", "REQUIRE"].iter().any(|start| name.starts_with(start))
        };
        let scan = Scan::of(&text);
        let public = Vec::from_iter(scan.defines.iter().filter(is_public));
        assert!(!public.is_empty(), "{header} defines no assertion");
        for name in public {
            assert!(names.contains(name), "docs/reference lacks {name}");
        }
    }
}
