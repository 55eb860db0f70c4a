//! A student's coverage is that of the code which the lesson asks for: all of it, and nothing else.

use crate::grading::graded;
use crate::harness::*;

const CODE: &str = "#pragma once
#include <string>
#include <vector>
template <class T> class Box {
 public:
  void Put(T value) {
    /*put*/
    value_ = value;
  }
  T Take() {
    T taken = value_;
    Clear();
    return taken;
  }
  /*more*/
 private:
  void Clear() { value_ = T(); }
  T value_;
};
";
const TEST: &str =
    "#include <gtest/gtest.h>\n#include \"box.h\"\nTEST(Box, Put) { Box<int> box; box.Put(1); /*test*/ }\n";

fn with_lesson(folder: Folder) -> Folder {
    folder
        .with("l/lesson.toml", "format = 1\ntitle = \"T\"\neditable = [\"box*\"]\n[coverage]\nlines = 100")
        .with("l/lesson.md", "Write `Box`, with `Put`, `Take` and a `size`.")
        .with("l/starter/box.h", "\n")
        .with("l/starter/box_test.cc", "#include <gtest/gtest.h>\n")
        .with("l/solution/box.h", CODE)
        .with("l/solution/box_test.cc", TEST.replace("/*test*/", "EXPECT_EQ(box.Take(), 1);"))
}

/// The lines that count for each of `class`, which has the text for each gap of the files, as `covered/total`.
fn figures(class: &[[&str; 4]]) -> Vec<String> {
    let folder = with_lesson(Folder::new());
    let names = Vec::from_iter((0..class.len()).map(|number| number.to_string()));
    for (name, [put, more, after, test]) in names.iter().zip(class) {
        folder
            .write(&format!("{name}/box.h"), CODE.replace("/*put*/", put).replace("/*more*/", more) + after);
        folder.write(&format!("{name}/box_test.cc"), TEST.replace("/*test*/", test));
    }
    let figure = |row: &serde_json::Value| {
        let detail = row["goals"][0]["items"][1]["detail"].as_str().unwrap();
        let words = Vec::from_iter(detail.split(' '));
        if detail.is_empty() { "all".into() } else { format!("{}/{}", words[3], words[5]) }
    };
    graded(&folder, "l", &names).iter().map(figure).collect()
}

#[test]
fn members_that_no_test_instantiates_count_and_padding_does_not() {
    let padded = [
        ["", "", "", ""],
        ["int n = 0;\nfor (int i = 0; i < 3; ++i) {\nn += i;\n}\n(void)n;\n;", "", "", ""],
        ["std::string s = \"a\";\ns += \"b\";\nstd::vector<int> v;\nv.push_back(1);", "", "", ""],
        ["size += 0;\nsize = size;\nsize = size * 1;", "int size = 0;", "", ""],
        ["++calls_;\nStep();", "int calls_ = 0;\nvoid Step() {\ncalls_ = calls_ + 1;\n}", "", ""],
        ["", "T Peek() {\nreturn value_;\n}", "", "box.Peek();"],
        ["", "", "struct Other {\nOther() {\n}\nint Take() {\nreturn 1;\n}\n};", "Other().Take();"],
        ["", "", "inline int Fill() {\nreturn 1;\n}\ninline int filled = Fill();", ""],
    ];
    assert_eq!(figures(&padded), ["3/9"; 8]);
}

#[test]
fn statements_and_helpers_with_an_effect_count() {
    let class = [
        ["int n = 1;\nn += 2;\nvalue += n;", "", "", ""],
        ["Note();\nif (count_ > 1) return;", "int count_ = 0;\nvoid Note() {\n++count_;\n}", "", ""],
        ["", "bool operator==(const Box&) const {\nreturn true;\n}\nvoid Unused() {\n}", "", "box.Take();"],
    ];
    assert_eq!(figures(&class), ["6/12", "8/14", "all"]);
}

#[test]
fn a_header_that_no_test_includes_is_not_covered() {
    let test = "#include <gtest/gtest.h>\n#include \"one.h\"\nTEST(A, One) { One(); }\n";
    let two = "inline int Two() { return 2; }\n";
    let folder = Folder::new()
        .with("l/lesson.toml", "format = 1\ntitle = \"T\"\n[coverage]\nlines = 100")
        .with("l/lesson.md", "")
        .with("l/starter/one.h", "inline int One() { return 1; }\n")
        .with("l/starter/two.h", two)
        .with("l/starter/a_test.cc", "#include <gtest/gtest.h>\n")
        .with(
            "l/solution/a_test.cc",
            format!("{test}#include \"two.h\"\nTEST(A, Two) {{ EXPECT_EQ(Two(), 2); }}")
                .replace("One();", "EXPECT_EQ(One(), 1);"),
        )
        .with("half/a_test.cc", test);
    folder
        .redgreen(&["grade", "l", "half"])
        .exits(0)
        .prints("Your tests run 1 of 2 lines. The others are at two.h: 1.");
}

#[test]
fn a_template_with_a_requires_clause_counts_and_a_misdeclared_function_is_named() {
    let constrained = "template <class U> requires (sizeof(U) > 0)\nU Take(U other) {\nreturn other;\n}";
    assert_eq!(figures(&[["", constrained, "", ""]]), ["3/12"]);

    let folder =
        Folder::new().with("work/box.h", format!("{CODE}template <class T> void Box<T>::Put() {{\n}}\n"));
    let folder = with_lesson(folder).with("work/box_test.cc", TEST);
    let ran = folder.redgreen(&["grade", "l", "work"]).exits(0);
    ran.prints("the function at box.h:20 is not counted, as it does not fit its declaration");
}
