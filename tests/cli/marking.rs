//! The optional keys of a lesson: points, penalties, forbidden code, visibility and expected output.

use std::process::Command;

use serde_json::{Value, json};

use crate::grading::{graded, list_lesson, missed, rows, submit};
use crate::harness::*;

const NO_REVERSE: [&str; 3] = ["list.cc", "void List::Reverse() {", "void List::Reverse() { return;"];

#[test]
fn points_and_visibility() {
    let keys = "[goals.program]\npoints = 10\n[suites.Public]\npoints = 4\n[tests.\"ListTest.Reverse\"]\npoints = 30\nvisibility = \"visible\"\n\
        [tests.\"ListTest.PushBack\"]\nvisibility = \"hidden\"";
    let folder = list_lesson(keys);
    submit(&folder, "a", "solution", &[NO_REVERSE]);
    let results = folder
        .redgreen(&["grade", "list", "a", "--format", "gradescope", "--feedback", "out"])
        .exits(0)
        .stdout;
    let results: Value = serde_json::from_str(&results).unwrap();
    let shown =
        |index: usize| json!(["name", "max_score", "visibility"].map(|key| &results["tests"][index][key]));
    assert_eq!(results["score"], 60.0);
    assert_eq!(shown(0), json!(["Hidden test 1", 7.0, "after_published"]));
    assert_eq!(shown(2), json!(["Hidden test 3", 7.0, "hidden"]));
    assert_eq!(shown(5), json!(["ListTest.Reverse", 30.0, "visible"]));
    let feedback = folder.read("out/a.txt");
    assert!(feedback.contains("ListTest.Reverse") && !feedback.contains("Hidden test 3"), "{feedback}");
}

#[test]
fn keys_that_fit_nothing_are_refused_with_the_nearest_that_does() {
    for (keys, complaint) in [
        ("[goals.code]\npionts = 1", "did you mean `points`?"),
        ("[penalty]\nleaks = 1", "did you mean `penalties`?"),
        ("[goals.programs]", "did you mean `program`?"),
        ("[tests.\"ListTest.Revers\"]", "did you mean `ListTest.Reverse`?"),
        ("[goals.coverage]", "no such goal"),
        ("[goals.code]\npoints = 100", "leaves nothing for the others"),
        ("[goals.code]\npoints = -1", "lesson.toml:16: points: give a number from 0"),
        ("stdout_file = \"../x\"", "has no text file ../x"),
    ] {
        list_lesson(keys).redgreen(&["grade", "list", "list/solution"]).exits(2).warns(complaint);
    }
}

#[test]
fn a_leak_can_cost_points_once_in_place_of_each_test() {
    let folder = list_lesson("[penalties]\nleaks = 15");
    folder.write("list/lesson.toml", folder.read("list/lesson.toml").replace("leaks = true", ""));
    submit(&folder, "in-tests", "solution", &[["list.cc", "delete head_;", ""]]);
    submit(&folder, "in-main", "solution", &[["main.cc", "List list;", "List& list = *new List;"]]);
    submit(&folder, "kept", "solution", &[["main.cc", "List list;", "static List list;"]]);
    let rows = rows(&folder, &["list", "in-tests", "in-main", "kept"]);
    assert_eq!(Vec::from_iter(rows.iter().map(|row| row["score"].clone())), [85.0, 85.0, 100.0]);
    assert!(
        missed(&rows[0]).is_empty()
            && rows[1]["penalties"][0]["detail"].as_str().unwrap().contains("main.cc:4")
    );
}

#[test]
fn forbidden_code_is_what_the_compiler_saw() {
    let folder = list_lesson(
        "[forbidden]\nheaders = [\"deque\", \"cstdio\"]\nnames = [\"std::list\", \"goto\", \"assert\"]\n[penalties]\nforbidden = 40",
    );
    let size = "int List::Size() const {";
    let with = |before: &str, inside: &str| format!("{before}\n{size} {inside}");
    let class = [
        (
            with(
                "// std::list, goto\n#if 0\n#include <deque>\n#endif\n#include <queue>",
                "const char* list = \"std::list\"; (void)list;",
            ),
            "",
        ),
        (with("#define H <deque>\n#include H", ""), "the header deque"),
        (with("#include <stdio.h>", ""), "the header cstdio"),
        (with("#include <list>\nusing namespace std;", "list<int> l;"), "std::list"),
        (with("#include <list>\nnamespace s = std;", "s::list<int> l;"), "std::list"),
        (with("#define G(a, b) a##b", "G(go, to) x; x:"), "goto"),
        (with("#include <cassert>", "assert(true);"), "assert"),
    ];
    let names: Vec<String> = (0..class.len()).map(|number| number.to_string()).collect();
    for (name, (code, _)) in names.iter().zip(&class) {
        submit(
            &folder,
            name,
            "solution",
            &[["list.cc", size, code], ["my_test.cc", "", "#include <list>\nstd::list<int> allowed;"]],
        );
    }
    let rows = graded(&folder, "list", &names);
    for (row, (_, found)) in rows.iter().zip(class) {
        assert_eq!(row["score"], if found.is_empty() { 100.0 } else { 60.0 }, "{row:#}");
        assert!(row["penalties"][0]["detail"].as_str().unwrap_or_default().contains(found), "{row:#}");
    }
}

fn lesson_with_expected_output() -> Folder {
    let keys = "[[program_tests]]\nname = \"from files\"\nstdin_file = \"cases/1.in\"\nstdout_file = \"cases/1.out\"\npartial_credit = true\n\
        [[program_tests]]\nname = \"reads a file\"\nhidden = true\nargs = [\"in.txt\"]\nfiles = { \"in.txt\" = \"hidden/numbers.txt\" }\n\
        stdout = \" 7706\\n\\n7705\"\nwhitespace = \"loose\"";
    let folder = list_lesson(keys)
        .with("list/cases/1.in", "1 2 3 4")
        .with("list/cases/1.out", "4\r\n3\r\n2\r\n1")
        .with("list/hidden/numbers.txt", "7705 7706");
    let main = folder
        .read("list/solution/main.cc")
        .replace("int main() {", "int main(int n, char** v) { if (n > 1) freopen(v[1], \"r\", stdin);");
    folder.with("list/solution/main.cc", format!("#include <cstdio>\n{main}"))
}

#[test]
fn a_program_is_held_to_its_expected_output() {
    let folder = lesson_with_expected_output();
    submit(&folder, "a", "solution", &[["main.cc", "int i = 0", "int i = 1"]]);
    folder
        .redgreen(&["grade", "list", "a", "--feedback", "out"])
        .exits(0)
        .prints("a: 62.5/100")
        .prints("-4\n       3\n")
        .prints("-7706");
    let feedback = folder.read("out/a.txt");
    assert!(
        feedback.contains("Hidden program test 1 (0/16.67)\n      The output is wrong.")
            && !feedback.contains("770"),
        "{feedback}"
    );
    folder.redgreen(&["build", "list", "-o", "site"]).exits(0);
    let published = folder.read("site/lessons/list/lesson.json");
    assert!(
        published.contains("1 2 3 4") && !published.contains("770") && !published.contains("reads a file")
    );
}

#[test]
fn an_exported_lesson_judges_the_output_alike() {
    let folder = lesson_with_expected_output();
    folder.redgreen(&["export", "list", "-o", "out"]).exits(0);
    let run = |script: &str| {
        Ran::of(Command::new("sh").args(["-c", script]).current_dir(folder.path().join("out")))
    };
    let test = "cmake --build b --target program && ctest --test-dir b -R 'file'";
    run(&format!("cmake -B b && {test}")).exits(0).prints("0 tests failed out of 2");
    folder.write("out/main.cc", folder.read("out/main.cc").replace("int i = 0", "int i = 1"));
    run(test).prints("2 tests failed out of 2");
}
