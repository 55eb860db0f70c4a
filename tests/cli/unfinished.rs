//! What a student's code lacks costs only the tests that need it, and what it has besides costs nothing.

use serde_json::Value;

use crate::grading::{graded, missed};
use crate::harness::*;

const TESTS: &str = "#include <gtest/gtest.h>\n#include <string>\n#include \"box.h\"\n";

/// A lesson `l` in which the student edits every file of the starter.
fn lesson(files: &[(&str, &str)]) -> Folder {
    let folder = Folder::new()
        .with("l/lesson.toml", "format = 1\ntitle = \"T\"\neditable = [\"box*\"]")
        .with("l/lesson.md", "");
    files.iter().for_each(|(path, text)| folder.write(&format!("l/{path}"), text));
    folder
}

fn detail<'a>(row: &'a Value, name: &str) -> &'a str {
    let mut items =
        row["goals"].as_array().unwrap().iter().flat_map(|goal| goal["items"].as_array().unwrap());
    items.find(|item| item["name"] == name).unwrap()["detail"].as_str().unwrap()
}

#[test]
fn a_template_loses_the_tests_of_the_member_or_the_type_that_it_lacks() {
    let code = "template <class T> struct Box {\n using Value = T;\n T value = T();\n void Clear();\n T Get() const { return value; }\n};\n\
        template <class T> void Box<T>::Clear() { value = T(); }\n";
    let hidden = format!(
        "{TESTS}int Read(const Box<int>& box) {{ return box.Get(); }}\n\
        struct Fixture : testing::Test {{ Box<int> box; Box<int>::Value expected = 0; }};\n\
        TEST_F(Fixture, Alias) {{ EXPECT_EQ(box.value, expected); }}\n\
        TEST_F(Fixture, Helper) {{ EXPECT_EQ(Read(box), 0); }}\n\
        TEST(Text, Clear) {{ Box<std::string>().Clear(); }}\n\
        TEST(Text, ClearAgain) {{ Box<std::string>().Clear(); }}\n\
        template <class T> struct Typed : testing::Test {{}};\nusing Types = testing::Types<int, std::string>;\n\
        TYPED_TEST_SUITE(Typed, Types);\nTYPED_TEST(Typed, Clear) {{ Box<TypeParam>().Clear(); }}\n"
    );
    let folder =
        lesson(&[("starter/box.h", "\n"), ("solution/box.h", code), ("hidden/hidden_test.cc", &hidden)]);
    let text_tests = ["Text.Clear", "Text.ClearAgain", "Typed/1.Clear"];
    let class: [(&str, &str, &str, &[&str]); 4] = [
        ("no-alias", "using Value = T;", "", &["Fixture.Alias"]),
        ("not-const", "Get() const", "Get()", &["Fixture.Helper"]),
        ("numbers-only", "{ value = T(); }", "{ value *= 0; }", &text_tests),
        (
            "other-head",
            "Box<T>::Clear()",
            "Box<T>::Clear(int)",
            &["Text.Clear", "Text.ClearAgain", "Typed/0.Clear", "Typed/1.Clear"],
        ),
    ];
    for (name, old, new, _) in class {
        folder.write(&format!("{name}/box.h"), code.replace(old, new));
    }
    let rows = graded(&folder, "l", &class.map(|(name, ..)| name));
    for (row, (name, .., expected)) in rows.iter().zip(class) {
        assert_eq!(missed(row), expected, "{name}: {row:#}");
    }
    assert!(detail(&rows[0], "Fixture.Alias").contains("no type named 'Value'"), "{:#}", rows[0]);
    assert!(detail(&rows[1], "Fixture.Helper").contains("not marked const"), "{:#}", rows[1]);
}

#[test]
fn a_function_of_c_with_another_head_is_missing_and_any_other_mistake_costs_its_source() {
    let header = "#ifdef __cplusplus\nextern \"C\" {\n#endif\nint one(void);\nint two(void);\n#ifdef __cplusplus\n}\n#endif\n";
    let code = "#include \"box.h\"\nint one(void) { return 1; }\nint two(void) { return 2; }\n";
    let hidden =
        format!("{TESTS}TEST(C, One) {{ EXPECT_EQ(one(), 1); }}\nTEST(C, Two) {{ EXPECT_EQ(two(), 2); }}\n");
    let folder = lesson(&[
        ("starter/box.h", header),
        ("starter/box.c", "\n"),
        ("solution/box.c", code),
        ("hidden/hidden_test.cc", &hidden),
    ])
    .with("head/box.c", code.replace("int two", "long two"))
    .with("typo/box.c", code.replace("return 2;", "return 2"));
    let rows = graded(&folder, "l", &["head", "typo"]);
    assert_eq!([missed(&rows[0]), missed(&rows[1])], [vec!["C.Two"], vec!["C.One", "C.Two"]]);
    assert!(rows[0]["notes"][0].as_str().unwrap().contains("conflicting types for 'two'"), "{:#}", rows[0]);
}

#[test]
fn no_check_of_the_instructors_is_lost_with_what_does_not_compile() {
    let hidden = format!(
        "{TESTS}static_assert(sizeof(Box) == 4);\nvoid Verify(Box box) {{ EXPECT_EQ(box.n, 1); }}\nTEST(A, B) {{ Verify(Box()); }}\n"
    );
    let folder = lesson(&[
        ("starter/box.h", "\n"),
        ("solution/box.h", "struct Box { int n = 1; };"),
        ("hidden/a_test.cc", &hidden),
    ])
    .with("large/box.h", "struct Box { int n = 1, more; };")
    .with("replaces/box.h", "struct Box { int n = 0; };\ninline void Verify(Box) {}");
    for row in graded(&folder, "l", &["large", "replaces"]) {
        assert_eq!(missed(&row), ["A.B"], "{row:#}");
    }
}

#[test]
fn only_a_test_that_builds_with_the_students_code_is_left_out_of_the_search_for_bugs() {
    let header = "struct Box { int One(); int Read(int* n); };\n";
    let code = |value| {
        format!(
            "#include \"box.h\"\nint Box::One() {{ return {value}; }}\nint Box::Read(int* n) {{ return *n; }}\n"
        )
    };
    let catches = "TEST(Mine, One) { EXPECT_EQ(Box().One(), 1); }\n";
    let folder = lesson(&[
        ("starter/box.h", header),
        ("starter/box.cc", &code(0)),
        ("starter/box_test.cc", TESTS),
        ("solution/box.cc", &code(1)),
        ("solution/box_test.cc", &format!("{TESTS}{catches}")),
        ("bugs/two/box.cc", &code(2)),
    ]);
    let extra = "TEST(Mine, Extra) { EXPECT_EQ(Box().Extra(), 5); }\n";
    let class = [
        ("extra", format!("{extra}{catches}"), 10.0),
        (
            "mixed",
            "TEST(Mine, Both) {\nEXPECT_EQ(Box().Extra(), 5);\nEXPECT_EQ(Box().One(), 1);\n}".into(),
            10.0,
        ),
        ("safer", format!("{catches}TEST(Mine, Null) {{ EXPECT_EQ(Box().Read(nullptr), 0); }}"), 10.0),
        ("ends-early", "TEST(Mine, Sum) {\nEXPECT_EQ(Box().One(), 1);\nint n = 0;\nn += Box().Extra();\nEXPECT_EQ(n, 5); }".into(), 10.0),
        ("only-extra", extra.into(), 0.0),
        ("typo", format!("{catches}TEST(Mine, Typo) {{ Box().Etxra(); }}"), 0.0),
        ("undefined", format!("{catches}int f();\nTEST(Mine, Undefined) {{ f(); }}"), 0.0),
        (
            "depends",
            "int n;\nTEST(Mine, A) { n = Box().Extra(); }\nTEST(Mine, B) { EXPECT_EQ(n, 5); }".into(),
            0.0,
        ),
    ];
    for (name, tests, _) in &class {
        folder.write(&format!("{name}/box.h"), header.replace("};", "int Extra(); };"));
        folder.write(
            &format!("{name}/box.cc"),
            code(1).replace("return *n", "return n ? *n : 0") + "int Box::Extra() { return 5; }\n",
        );
        folder.write(&format!("{name}/box_test.cc"), format!("{TESTS}{tests}"));
    }
    let rows = graded(&folder, "l", &class.each_ref().map(|(name, ..)| *name));
    for (row, (name, _, score)) in rows.iter().zip(&class) {
        assert_eq!(row["score"], *score, "{name}: {row:#}");
    }
    let notes = |row: usize| rows[row]["notes"].to_string();
    assert!(
        notes(1).contains("So it skips box_test.cc:5 (the first for this error: no member named 'Extra'"),
        "{}",
        notes(1)
    );
    assert!(notes(2).contains("So it leaves out Mine.Null."), "{}", notes(2));
}

#[test]
fn a_program_loses_only_the_runs_that_come_to_what_is_missing() {
    let main = "#include \"box.h\"\nint main(int count, char**) {\n Box box;\n Base& base = box;\n\
        if (count == 1) return base.One() - 1;\n else if (count == 2) return box.Two() - 2;\n return base.Three() - 3;\n}\n";
    let header = "struct Base { virtual int One() = 0; virtual int Three() = 0; };\n\
        struct Box : Base { int One() override; int Two(); int Three() override; };\n";
    let [one, two, three] = [("One", 1), ("Two", 2), ("Three", 3)]
        .map(|(name, n)| format!("int Box::{name}() {{ return {n}; }}\n"));
    let code = format!("#include \"box.h\"\n{one}{two}{three}");
    let folder = lesson(&[
        ("starter/main.cc", main),
        ("starter/box.h", header),
        ("starter/box.cc", "\n"),
        ("solution/box.cc", &code),
    ])
    .with("undefined/box.cc", code.replace(&two, ""))
    .with("undeclared/box.cc", code.replace(&two, ""))
    .with("undeclared/box.h", header.replace("int Two();", ""))
    .with("virtual/box.cc", code.replace(&three, ""));
    let tests = [("one", "[]"), ("two", "['a']"), ("three", "['a', 'b']")];
    let keys =
        tests.map(|(name, arguments)| format!("\n[[program_tests]]\nname = '{name}'\nargs = {arguments}"));
    folder.write("l/lesson.toml", folder.read("l/lesson.toml") + &keys.concat());
    let rows = graded(&folder, "l", &["undefined", "undeclared", "virtual"]);
    assert_eq!(Vec::from_iter(rows.iter().map(missed)), [["two"], ["two"], ["three"]], "{rows:#?}");
}

#[test]
fn an_environment_whose_tear_down_fails_costs_the_tests_that_it_surrounds() {
    let hidden = format!(
        "{TESTS}struct Handles : testing::Environment {{ void TearDown() override {{ EXPECT_EQ(Open(), 0); }} }};\n\
        auto* handles = testing::AddGlobalTestEnvironment(new Handles);\nTEST(Hidden, One) {{ EXPECT_EQ(One(), 1); }}\n"
    );
    let code = |open| format!("inline int One() {{ return 1; }}\ninline int Open() {{ return {open}; }}\n");
    let folder = lesson(&[
        ("starter/box.h", "\n"),
        ("starter/open_test.cc", &format!("{TESTS}TEST(Shown, One) {{ EXPECT_EQ(One(), 1); }}")),
        ("solution/box.h", &code("0")),
        ("hidden/hidden_test.cc", &hidden),
    ])
    .with("fails/box.h", code("1"))
    .with("crashes/box.h", code("*(volatile int*)nullptr"));
    for row in graded(&folder, "l", &["fails", "crashes"]) {
        assert_eq!(missed(&row), ["Hidden.One"], "{row:#}");
    }
}

#[test]
fn a_change_to_a_read_only_file_is_named() {
    let folder = lesson(&[
        ("starter/given.h", "int One();\n"),
        ("starter/box.h", "\n"),
        ("solution/box.h", "inline int One() { return 1; }\n"),
        ("hidden/a_test.cc", &format!("{TESTS}TEST(A, B) {{ EXPECT_EQ(One(), 1); }}")),
    ]);
    for (name, given) in [("changed", "int One();\nint Two();\n"), ("same", "int One();\r\n")] {
        folder.write(&format!("{name}/box.h"), folder.read("l/solution/box.h"));
        folder.write(&format!("{name}/given.h"), given);
    }
    let rows = graded(&folder, "l", &["changed", "same"]);
    assert_eq!(rows[0]["notes"][0], "given.h is read-only, so your changes to it were not used.");
    assert_eq!(rows[1]["notes"], serde_json::json!([]));
}
