//! What `redgreen run` takes: files as people save them, and source trees as people lay them out.

use std::io::{BufRead, BufReader};
use std::os::unix::fs::symlink;
use std::process::Stdio;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::harness::*;

#[test]
fn exit_codes() {
    run_source("TEST(A, B) {}", &[]).passes(1).never_says("\x1b");
    run_source("TEST(A, B) { FAIL(); }", &[]).exits(1).prints("1 FAILED TEST");
    run_source("int n;", &[]).exits(1).warns("no tests were found");
    run_source("TEST(A, B) {}", &["--gtest_filter=C.*"]).exits(1).warns("no test matches");
    run_source("TEST(A, B) {}", &["--std", "c++98"]).exits(2).warns("c++14");
    run_source("TEST(A, B) {}", &["missing.cc"]).exits(2).warns("missing.cc");
    run_source("TEST(A, B) { oops }", &[]).exits(3).warns("test.cc:1:14: error");
}

#[test(for_each = ["14", "17", "20", "23"])]
fn every_standard_takes_every_spelling(year: &str) {
    let source = "#include <ctest.h>\n#include <gmock/gmock.h>\n#include <catch2/catch.hpp>\nusing namespace testing;\n\
        struct M { MOCK_METHOD(int, F, (int), (const)); CMOCK_METHOD(int, G, (), ); };\n\
        CTEST(A, B) { M m; EXPECT_CALL(m, F(Gt(0))).WillOnce(Return(1)); EXPECT_THAT((std::vector<int>{m.F(1), m.G()}), ElementsAre(1, _)); }\n\
        TEST_CASE(\"c\") { CHECK(__cplusplus / 100 == GENERATE(YEAR)); }";
    run_source(source, &["--std", &format!("c++{year}"), "-D", &format!("YEAR=20{year}")])
        .passes(2)
        .never_says("warning");
}

#[test]
fn encodings_and_names() {
    let text = "// é\nTEST(A, B) {\n  EXPECT_EQ(std::string(\"é\"), \"\");\n}";
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let clean = comparable(&run_source(text, &[]).exits(1).prints("\\xC3\\xA9").stdout);
    for (name, bytes) in [
        ("a.cpp", format!("\u{feff}{text}").into_bytes()),
        ("a b/é.CPP", text.replace('\n', "\r\n").into_bytes()),
        ("a.cxx", utf16(u16::to_le_bytes)),
        ("@b.cc", utf16(u16::to_be_bytes)),
        ("c.cc", text.chars().map(|c| c as u8).collect()),
    ] {
        let ran = Folder::new().with(name, bytes).redgreen(&["run", name]).exits(1);
        assert_same_text(&clean, &comparable(&ran.stdout.replace("./@", "@").replace(name, "test.cc")));
    }
}

#[test]
fn the_precompiled_header_changes_no_valid_program() {
    for code in [
        "#include <cstdio>\nusing namespace std;\nint map = 6;\nint F() { return map; }",
        "#include <string>\nusing namespace std;\nint map = 6, testing;\nint F() { return map; }",
        "#include <string>\n#define TEST(a) a\nint F() { return TEST(6); }",
        "#include <utility>\nusing namespace std;\nlong gcd(long, long) { return 6; }\nint F() { return gcd(4, 2); }",
        "#include <utility>\n#ifndef EOF\n#define EOF 6\n#endif\nint F() { return EOF; }",
        "#include <utility>\nenum { BUFSIZ = 6 };\nint F() { return BUFSIZ; }",
        "#include <utility>\nusing namespace std;\nlong gcd(long, long) { return 6; }\nint F() { int n = 4; n = gcd(n, 2); return n; }",
        "#include <utility>\nusing namespace std;\nconstexpr long gcd(long, long) { return 6; }\nint F() { const int n = gcd(4, 2); return n; }",
        "#include <vector>\nusing namespace std;\nstruct queue { int n = 6; };\nint list, random_device;\nint F() { return queue().n; }",
        "#include <vector>\ntemplate <class I> int accumulate(I, I, long) { return 6; }\nint F() { std::vector<int> v; return accumulate(v.begin(), v.end(), 0); }",
    ] {
        Folder::new()
            .with("f.cc", code)
            .with("t.cc", "int F();\nTEST(A, B) { EXPECT_EQ(F(), 6); }")
            .redgreen(&["run", "."])
            .passes(1);
    }
    run_source(
        "#include <gtest/gtest.h>\nusing namespace testing;\nint _ = 1;\nTEST(A, B) { EXPECT_EQ(_, 1); }",
        &[],
    )
    .passes(1);
    // With gMock's header read, the fixture's base would lead this call to its `Not`.
    for call in [
        "const int n = Not(this);",
        "auto m = Not(this);\nint n = m;",
        "int n = 6 * std::is_same_v<decltype(Not(this)), int>;",
    ] {
        let not = "#include <gtest/gtest.h>\nint Not(const testing::Test*) { return 6; }";
        run_source(&format!("{not}\nTEST(A, B) {{ {call} EXPECT_EQ(n, 6); }}"), &[]).passes(1);
    }
}

#[test(for_each = names_in("bench/programs"))]
fn a_program_of_the_benchmark_passes(name: &str) {
    let ran = redgreen(&["run", &format!("bench/programs/{name}")]);
    let count = ran.test_count();
    ran.passes(count);
}

fn tree() -> Folder {
    (Folder::new().with("include/lib/f.h", "#ifdef __cplusplus\nextern \"C\"\n#endif\nint f(void);\n#define N 1"))
        .with("src/f.c", "#include <lib/f.h>\nint f(void) { return N; }")
        .with("src/main.cpp", "int main() { return 9; }")
        .with("tests/f_test.cc", "#include <fstream>\n#include \"lib/f.h\"\nTEST(A, B) { int n = 0; std::ifstream(\"data/n.txt\") >> n; EXPECT_EQ(f(), n); }")
        .with("data/n.txt", "1")
        .with("build/junk.cc", "junk")
        .with("third_party/googletest/include/gtest/gtest.h", "junk")
        .with("third_party/googletest/src/gtest.cc", "junk")
}

#[test]
fn a_usual_tree() {
    let tree = tree();
    tree.redgreen(&["run", "."])
        .exits(0)
        .warns("the main() in src/main.cpp runs no tests")
        .warns("skipped build");
    tree.write("include/lib/f.h", tree.read("include/lib/f.h").replace("N 1", "N 2"));
    tree.redgreen(&["run", "."]).exits(1).prints("tests/f_test.cc:3: Failure");
}

#[test]
fn ambiguity_names_its_remedy() {
    let main = "#include <gtest/gtest.h>\nint main() { return RUN_ALL_TESTS(); }";
    let tree = tree().with("tests/a.cc", main).with("tests/b.cc", main);
    tree.redgreen(&["run", "."]).exits(3).warns("tests/a.cc, tests/b.cc").warns("--exclude");
    tree.redgreen(&["run", ".", "--exclude", "b.cc"]).passes(1);
    tree.write("old/lib/f.h", "junk");
    tree.redgreen(&["run", ".", "--exclude", "b.cc"]).exits(3).warns("choose a folder with -I");
    tree.redgreen(&["run", ".", "--exclude", "b.cc", "-I", "include"]).passes(1);
}

#[test]
fn nothing_leads_out_of_the_paths_given() {
    let folder = Folder::new()
        .with("secret.h", "#error leaked")
        .with("in/a.cc", "#include \"../secret.h\"")
        .with("in/b.cc", "#include \"link.h\"");
    symlink("../secret.h", folder.path().join("in/link.h")).unwrap();
    folder.write("in/c.cc", format!("#include \"{}/secret.h\"", folder.path().display()));
    for path in ["in", "in/a.cc", "in/b.cc", "in/c.cc"] {
        folder.redgreen(&["run", path]).exits(3).warns("file not found").never_says("leaked");
    }
}

#[test]
fn stdin_and_an_included_source() {
    let folder =
        Folder::new().with("in.txt", "42").with("f.cpp", "int F() { int n; std::cin >> n; return n; }");
    folder.write("t.cc", "#include <gtest/gtest.h>\n#include \"f.cpp\"\nTEST(A, B) { EXPECT_EQ(F(), 42); }");
    folder.redgreen(&["run", ".", "--stdin", "in.txt"]).passes(1);
}

#[test]
fn coverage_counts_lines_and_branches() {
    let code = "inline int F(int n) {\n  // A comment.\n  if (n > 0 && n < 9) {\n    return 1;\n  }\n  return 2;\n}\ninline void Unused() {}\n";
    let folder = Folder::new()
        .with("f.h", code)
        .with("t.cc", "#include \"f.h\"\nTEST(A, B) { F(1); F(2); }\nTEST(A, C) { F(3); abort(); }");
    folder.redgreen(&["run", ".", "--coverage"]).exits(1).prints("2/4  50%").never_says("t.cc  ");
    let lcov = folder.read("lcov.info");
    for record in [
        "SF:f.h\nDA:1,3\nDA:3,3\nDA:4,3\n",
        "DA:6,0\n",
        "DA:8,0\n",
        "BRDA:3,0,0,3\nBRDA:3,0,1,0\n",
        "BRF:4\nBRH:2\n",
    ] {
        assert!(lcov.contains(record), "{record:?} is not in\n{lcov}");
    }
}

#[test]
fn watch_reruns_on_save() {
    let folder = Folder::new().with("t.cc", "TEST(A, B) { FAIL(); }");
    let mut watcher = redgreen_command(folder.path(), &["run", ".", "--watch"])
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(watcher.stdout.take().unwrap()).lines().map(Result::unwrap);
    let failed = lines.any(|line| line.contains("1 FAILED TEST"));
    folder.write("t.cc", "TEST(A, B) {}");
    let passed = lines.any(|line| line.contains("[       OK ] A.B"));
    watcher.kill().and_then(|()| watcher.wait()).unwrap();
    assert!(failed && passed);
}

#[test]
fn a_stage_is_built_once_and_whole() {
    let (folder, builds) = (Folder::new(), AtomicUsize::new(0));
    let stage = |fails: bool| {
        redgreen::cache::stage_in(folder.path(), "stage", |partial| {
            redgreen::cache::write(&partial.join(if fails { "half" } else { "whole" }), "")?;
            builds.fetch_add(1, Ordering::SeqCst);
            if fails { Err(std::io::Error::other("interrupted").into()) } else { Ok(()) }
        })
    };
    assert!(stage(true).is_err() && !folder.path().join("stage").exists());
    std::thread::scope(|scope| (0..4).for_each(|_| _ = scope.spawn(|| stage(false).unwrap())));
    assert_eq!(builds.into_inner(), 2);
    assert!(folder.path().join("stage/whole").exists() && !folder.path().join("stage/half").exists());
}

#[test]
fn help_has_examples() {
    for command in
        "run trace mutate cmake explain serve new check build grade export setup completions".split(' ')
    {
        let help = redgreen(&[command, "--help"]).exits(0).stdout;
        let (_, examples) = help.split_once("Examples:").expect(&help);
        assert!(examples.contains(&format!("redgreen {command}")), "{help}");
    }
    redgreen(&["--version"]).exits(0).prints(env!("CARGO_PKG_VERSION"));
    redgreen(&["completions", "bash"]).exits(0).prints("--gtest_filter");
}

#[test]
fn a_source_is_compiled_if_its_include_is_switched_off() {
    let folder = Folder::new()
        .with("a.cc", "int A() { return 1; }\nTEST(A, InTheOtherFile) {}")
        .with("t.cc", "#ifdef UNITY\n#include \"a.cc\"\n#endif\nint A();\nTEST(A, B) { EXPECT_EQ(A(), 1); }");
    folder.redgreen(&["run", "."]).passes(2);
    folder.redgreen(&["run", ".", "-DUNITY"]).passes(2);
    folder.redgreen(&["export", ".", "-o", "out"]).exits(0);
    assert!(folder.read("out/CMakeLists.txt").contains("a.cc"));
}

#[test]
fn a_reader_that_goes_away_causes_no_panic() {
    let folder =
        Folder::new().with("t.cc", "TEST(A, B) { int unused; fputs(\"x\\n\", stderr); puts(\"y\"); }");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = redgreen_command(folder.path(), &["run", "t.cc"]);
    assert_eq!(command.stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap().code(), Some(0));
}

#[test]
fn a_legacy_encoding_changes_no_verdict() {
    // In Shift-JIS the comment's last character ends with the byte of a backslash.
    let source = |comment: &[u8]| [b"TEST(A, B) {\n  // ", comment, b"\n  EXPECT_EQ(1, 2);\n}"].concat();
    let folder = Folder::new()
        .with("long.cc", source(b"\x8c\x8b\x89\xca\x82\xf0\x8a\x6d\x94\x46\x82\xb7\x82\xe9\x95\x5c"))
        .with("short.cc", source(b"\x95\x5c"));
    folder.redgreen(&["run", "long.cc"]).exits(1).warns("long.cc is not in UTF-8, and was read as Shift_JIS");
    folder
        .redgreen(&["run", "short.cc"])
        .exits(2)
        .warns("short.cc:2: this file could be in")
        .warns("save it as UTF-8");
}
