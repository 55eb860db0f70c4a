//! The table agrees with the headers.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use super::lookup::{
    is_assertion_macro, is_in_framework_namespace, is_symbol_of, matches, test_macros_named,
};
use super::table::Framework;

fn guest(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../engine/guest").join(path)
}

fn texts_in(path: &Path) -> String {
    if path.is_file() {
        return fs::read_to_string(path).unwrap();
    }
    fs::read_dir(path).unwrap().map(|entry| texts_in(&entry.unwrap().path())).collect()
}

/// Each macro of our headers, with the words in its definitions.
fn macros() -> BTreeMap<String, BTreeSet<String>> {
    let mut macros: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for line in texts_in(&guest("include")).replace("\\\n", " ").lines() {
        let Some(definition) = line.strip_prefix("#define ") else { continue };
        let mut words = definition.split(|c: char| !c.is_alphanumeric() && c != '_').map(String::from);
        macros.entry(words.next().unwrap()).or_default().extend(words);
    }
    macros
}

#[test]
fn every_macro_that_defines_a_test_is_in_the_table() {
    let macros = macros();
    let mut defining = BTreeSet::from(["redgreen_body".to_owned(), "RegisterCase".to_owned()]);
    while let Some((name, _)) =
        macros.iter().find(|(name, words)| !defining.contains(*name) && !words.is_disjoint(&defining))
    {
        defining.insert(name.clone());
    }
    defining.retain(|name| macros.contains_key(name) && !name.starts_with("REDGREEN_"));
    let listed = macros.into_keys().filter(|name| test_macros_named(name).next().is_some());
    assert!(defining.contains("GTEST_TEST") && defining.contains("TEMPLATE_LIST_TEST_CASE"));
    assert_eq!(listed.collect::<BTreeSet<_>>(), defining);
}

#[test]
fn every_macro_and_header_in_the_table_exists() {
    let macros = macros();
    let aliases = texts_in(&guest("aliases.txt"));
    for framework in Framework::ALL {
        let entry = framework.entry();
        let tests = entry.tests.iter().map(|test| &test.name);
        for pattern in tests.chain(entry.telling_macros).chain(entry.assertions) {
            assert!(macros.keys().any(|name| matches(pattern, name)), "no header defines {pattern}");
        }
        let lists = [entry.production_headers, entry.single_headers, entry.shared_parts, entry.own_parts];
        let stand_ins = entry.copied_files.iter().map(|file| file.stand_in);
        for header in lists.concat().into_iter().chain([entry.header, entry.stand_in]).chain(stand_ins) {
            let is_alias = aliases.split_whitespace().any(|alias| alias == header);
            assert!(is_alias || guest("include").join(header).is_file(), "there is no {header}");
        }
    }
}

#[test]
fn every_alias_of_a_header_has_its_framework() {
    let aliases = texts_in(&guest("aliases.txt"));
    let lines = aliases.lines().filter(|line| !line.starts_with('#'));
    let names = Vec::from_iter(lines.flat_map(|line| line.split_whitespace().skip(1)));
    assert!(names.len() > 40);
    for name in names {
        assert!(Framework::of_header(name).is_some(), "{name}");
    }
}

#[test]
fn a_header_tells_its_framework() {
    assert_eq!(Framework::of_header("gtest/gtest-spi.h"), Some(Framework::GoogleTest));
    assert_eq!(Framework::of_header("ctest.h"), Some(Framework::Ctest));
    assert_eq!(Framework::of_header("../third_party/catch.hpp"), Some(Framework::Catch2));
    assert_eq!(Framework::of_header("gtest/gtest_prod.h"), None);
    assert_eq!(Framework::of_header("my/ctest.h"), None);
}

#[test]
fn only_its_content_makes_a_file_a_copy_of_unity() {
    let copy = b"void UnityPrintMask(); void UnityAssertEqualIntArray();";
    let (framework, stand_in) = Framework::stand_in_for("lib/unity.c", copy).unwrap();
    assert_eq!(framework, Framework::Unity);
    assert_eq!(Framework::of_file("lib/unity.c", stand_in.as_bytes()), Some(Framework::Unity));
    assert_eq!(Framework::of_file("lib/unity.c", b"#include \"a.c\""), None);
    assert_eq!(Framework::of_file("lib/other.c", copy), None);
    assert_eq!(Framework::of_header("../lib/unity_fixture.h"), Some(Framework::Unity));
    assert_eq!(Framework::of_header("../lib/unity_memory.h"), None);
}

#[test]
fn a_name_that_only_starts_like_a_frameworks_is_not_one() {
    assert!(is_assertion_macro("CHECK") && is_assertion_macro("REQUIRE_FALSE"));
    assert!(!is_assertion_macro("CHECKSUM") && !is_assertion_macro("REQUIRED_AGE"));
    assert!(is_in_framework_namespace("::testing::Test"));
    assert!(!is_in_framework_namespace("backtesting::Test") && !is_in_framework_namespace("testing"));
}

#[test]
fn a_symbol_is_a_frameworks_only_in_a_namespace_that_was_included() {
    let googletest = BTreeSet::from([Framework::GoogleTest]);
    assert!(
        is_symbol_of(&googletest, "_ZNK7testing4Test5SetUpEv")
            && is_symbol_of(&googletest, "_ZN8redgreen3LogEv")
    );
    for symbol in ["_ZN5Catch6WeightEv", "_ZN3app7testing1fEv", "_ZN12testing_kits1fEv", "testing"] {
        assert!(!is_symbol_of(&googletest, symbol), "{symbol}");
    }
}

#[test]
fn every_part_of_the_precompiled_header_has_its_framework() {
    let precompiled = texts_in(&guest("include/redgreen/precompiled.h"));
    let parts = precompiled.lines().filter_map(|line| line.strip_prefix("#include <")?.strip_suffix('>'));
    let ours = parts.filter(|part| part.starts_with("redgreen/") && *part != "redgreen/warm_up.h");
    let entries = Framework::ALL.iter().map(|framework| framework.entry());
    let listed = entries.flat_map(|entry| [entry.shared_parts, entry.own_parts].concat());
    assert_eq!(ours.collect::<BTreeSet<_>>(), listed.collect());
}
