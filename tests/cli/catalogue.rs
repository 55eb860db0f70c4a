//! Every example in `docs/reference` compiles and passes.

use std::collections::BTreeSet;

use redgreen::catalogue::{Entry, entries};
use redgreen_runner::{Scan, Spelling};

use crate::harness::*;

#[test]
fn examples_use_their_names_and_pass() {
    let all = entries();
    for entry in &all {
        assert!(!entry.name.is_empty() && entry.example.contains(&entry.name), "{entry:?}");
    }
    for family in ["googletest", "ctest", "gmock", "matchers", "catch2"] {
        let own: Vec<&Entry> = all.iter().filter(|entry| entry.family == family).collect();
        let (prelude, examples) =
            (&own[0].prelude, own.iter().map(|entry| &entry.example).collect::<BTreeSet<_>>());
        let is_catch2 = Scan::of(prelude)
            .includes
            .iter()
            .any(|include| Spelling::of_header(&include.name) == Some(Spelling::Catch2));
        let wrap = |(number, example): (usize, &String)| match () {
            _ if Scan::of(example).defines_tests() => format!("{example}\n"),
            _ if is_catch2 => format!("TEST_CASE(\"{number}\") {{\n{example}\n}}\n"),
            _ => format!("TEST(Example, Number{number}) {{\n{example}\n}}\n"),
        };
        let source = prelude.clone() + &examples.into_iter().enumerate().map(wrap).collect::<String>();
        run_source(&source, &[]).exits(0).never_says("GMOCK WARNING");
    }
}

#[test]
fn every_public_assertion_is_listed() {
    let names: BTreeSet<String> = entries().into_iter().map(|entry| entry.name).collect();
    for header in ["ctest.h", "gmock/gmock.h", "redgreen/macros/assertions.h", "redgreen/macros/catch.h"] {
        let text = std::fs::read_to_string(root().join("engine/guest/include").join(header)).unwrap();
        let is_public = |name: &&String| {
            ["EXPECT_", "ASSERT_", "CTEST", "CHECK", "REQUIRE"].iter().any(|start| name.starts_with(start))
        };
        for name in Scan::of(&text).defines.iter().filter(is_public) {
            assert!(names.contains(name), "docs/reference lacks {name}");
        }
    }
}
