//! Tests and sources that are right with 64 bits, or with g++'s order of arguments.

use std::collections::BTreeMap;
use std::fs;

use crate::harness::*;

/// A mark is `// Name notes: words`, on the line that the note on the test `Name` must name.
#[test(for_each = names_in("tests/retrial"))]
fn just_the_marked_tests_get_notes(name: &str) {
    let path = format!("tests/retrial/{name}");
    let source = fs::read_to_string(root().join(&path)).unwrap();
    let ran = redgreen(&["run", &path]).ends_as_stated_in(&source);
    let lines = Vec::from_iter(ran.stderr.lines());
    let mut notes = BTreeMap::new();
    for pair in lines.windows(2) {
        if let Some(test) = pair[0].strip_suffix(" may pass on your machine:") {
            notes.insert(test.split_once('.').unwrap().1, pair[1]);
        }
    }
    for (index, line) in source.lines().enumerate() {
        let Some((start, words)) = line.split_once(" notes: ") else { continue };
        let test = start.rsplit(' ').next().unwrap();
        let note = notes.remove(test).unwrap_or_else(|| panic!("{test} has no note:\n{}", ran.stderr));
        assert!(note.starts_with(&format!("note: {path}:{}: ", index + 1)), "{test}: {note}");
        assert!(note.contains(words), "{test}: {note}");
    }
    assert!(notes.is_empty(), "{notes:#?}");
}

const PAIRS: &str = "#include <cstddef>\nlong long Pairs(size_t n) {\n  return n * (n - 1) / 2;\n}\n";
const PAIRS_NOTE: &str = "pairs.cc:3: 100000 * 99999 does not fit in size_t";

#[test]
fn the_note_reaches_the_report_from_any_framework() {
    let check = "Pairs(100000) == 4999950000";
    for test in [
        format!(
            "#include <catch2/catch_test_macros.hpp>\nTEST_CASE(\"many\") {{ SECTION(\"a\") {{ CHECK({check}); }} }}"
        ),
        format!("#include <cassert>\nint main() {{ assert({check}); }}"),
    ] {
        let folder = Folder::new()
            .with("pairs.h", "#include <cstddef>\nlong long Pairs(std::size_t n);")
            .with("pairs.cc", PAIRS)
            .with("pairs_test.cc", format!("#include \"pairs.h\"\n{test}"));
        folder.redgreen(&["run", ".", "--gtest_output=xml:report.xml"]).exits(1).warns(PAIRS_NOTE);
        assert!(folder.read("report.xml").contains(PAIRS_NOTE));
    }
}

#[test]
fn and_from_a_makefile() {
    let test = "#include <gtest/gtest.h>\nlong long Pairs(size_t);\nTEST(Pairs, Many) { EXPECT_EQ(Pairs(100000), 4999950000); }";
    let makefile = "test:\n\t$(CXX) pairs.cc pairs_test.cc -lgtest -lgtest_main -o tests\n\t./tests\n";
    let folder = Folder::new().with("pairs.cc", PAIRS).with("pairs_test.cc", test).with("Makefile", makefile);
    folder.redgreen(&["make", "test"]).exits(1).warns(PAIRS_NOTE);
}

#[test]
fn a_student_is_told_their_line_and_no_value_of_a_hidden_test() {
    let manifest = "format = 1\ntitle = \"Pairs\"\npoints = 10\n\
        [[program_tests]]\nname = \"many\"\nstdin = \"200000\"\nstdout = \"19999900000\"";
    let main = "#include <iostream>\n#include \"pairs.h\"\nint main() { size_t n; std::cin >> n; std::cout << Pairs(n); }";
    let hidden = "#include <gtest/gtest.h>\n#include \"pairs.h\"\nTEST(Hidden, Many) { EXPECT_EQ(Pairs(100000), 4999950000); }";
    let folder = Folder::new()
        .with("lesson/lesson.toml", manifest)
        .with("lesson/lesson.md", "Write `Pairs`.")
        .with("lesson/starter/pairs.h", "#include <cstddef>\nlong long Pairs(size_t n);")
        .with("lesson/starter/main.cc", main)
        .with("lesson/starter/pairs.cc", "#include \"pairs.h\"\nlong long Pairs(size_t) { return 0; }")
        .with("lesson/solution/pairs.cc", PAIRS.replace("n * (n", "1LL * n * (n"))
        .with("lesson/hidden/hidden_test.cc", hidden)
        .with("narrow/pairs.cc", PAIRS)
        .with("wrong/pairs.cc", PAIRS.replace("n - 1", "n + 1"));
    let ran = folder.redgreen(&["grade", "lesson", "narrow", "wrong", "--feedback", "feedback"]);
    ran.prints(PAIRS_NOTE);
    let feedback = folder.read("feedback/narrow.txt");
    assert!(feedback.contains("this may be why: pairs.cc:3"), "{feedback}");
    assert!(feedback.contains("pairs.cc:3: 200000 * 199999 does not fit"), "{feedback}");
    assert!(!feedback.contains("100000"), "{feedback}");
    let feedback = folder.read("feedback/wrong.txt");
    assert!(!feedback.contains("bits"), "{feedback}");
}

#[test]
fn an_error_that_64_bits_would_not_have_says_so() {
    const OTHER_TYPE: Option<&str> = Some("other types than uint64_t");
    const TOO_NARROW: Option<&str> = Some("have 32 bits here, and 64 on Linux");
    let cases = [
        ("auto A(std::vector<int>& v, uint64_t n) { return std::max(v.size(), n); }", OTHER_TYPE),
        ("void B(uint64_t& out); void C() { size_t n; B(n); }", OTHER_TYPE),
        ("void D(int32_t); void D(int64_t); void E(long n) { D(n); }", OTHER_TYPE),
        ("std::vector<uint64_t> F() { return std::vector<size_t>(); }", OTHER_TYPE),
        ("static_assert(sizeof(long) == 8);", TOO_NARROW),
        ("static_assert(sizeof(void*) == 8);", TOO_NARROW),
        ("long large{5000000000};", TOO_NARROW),
        ("constexpr auto kTera = 1UL << 40;", TOO_NARROW),
        ("static_assert(sizeof(long) == 2);", None),
        ("auto G(size_t a, int64_t b) { return std::max(a, b); }", None),
        ("auto H(long a, long long b) { return std::max(a, b); }", None),
    ];
    let source = cases.map(|(code, _)| code).join("\n");
    let ran =
        run_source(&format!("#include <algorithm>\n#include <cstdint>\n#include <vector>\n{source}"), &[]);
    let ran = ran.exits(3);
    let errors = Vec::from_iter(ran.stderr.split(": error: ").skip(1));
    for (code, hint) in cases {
        let error =
            errors.iter().find(|error| error.contains(code)).unwrap_or_else(|| panic!("{code}: {ran:#?}"));
        assert!(hint.map_or(!error.contains("32 bits here"), |hint| error.contains(hint)), "{error}");
    }
}

#[test]
fn so_does_a_link_error() {
    Folder::new()
        .with("log.cc", "#include <cstddef>\nbool Put(size_t index) { return index == 3; }")
        .with(
            "log_test.cc",
            "#include <cstdint>\nbool Put(uint64_t);\nTEST(Log, Puts) { EXPECT_TRUE(Put(3)); }",
        )
        .redgreen(&["run", "."])
        .exits(3)
        .warns("explain size-t-is-not-uint64");
}
