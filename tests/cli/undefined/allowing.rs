//! One kind of check is switched off, and the others stay.

use redgreen_runner::check_kind::CheckKind;
use redgreen_runner::mistakes;

use crate::harness::*;

const TWO_KINDS: &str = "#include <gtest/gtest.h>\nint row[3] = {3, 1, 2};\n\
    TEST(A, Searches) { EXPECT_TRUE(std::binary_search(row, row + 3, 2)); }\n\
    TEST(A, Copies) { std::copy(row, row + 2, row + 1); }\n";
const VARIABLE: &str = "int redgreen_allow_unsorted_range;\n";

fn fails_only_the_copy(ran: Ran) -> Ran {
    ran.exits(1).prints("[       OK ] A.Searches").prints("[  FAILED  ] A.Copies")
}

#[test]
fn on_the_command_line() {
    run_source(TWO_KINDS, &[]).exits(1).prints("[  FAILED  ] 2 tests");
    fails_only_the_copy(run_source(TWO_KINDS, &["--allow", "unsorted-range"]));
    run_source(TWO_KINDS, &["--allow", "unsorted-range,overlapping-ranges"]).passes(2);
    run_source(TWO_KINDS, &["--allow", "unsorted"]).exits(2).warns("Those are: signed-overflow, ");
}

#[test]
fn in_a_source() {
    fails_only_the_copy(run_source(&format!("{TWO_KINDS}{VARIABLE}"), &[])).warns("not checked, as ");
    run_source(&format!("{TWO_KINDS}int redgreen_allow_all;"), &[]).exits(3).warns("`all` is no check");
}

#[test]
fn in_a_lesson_and_never_by_its_learner() {
    let code =
        "#include <algorithm>\nbool Has(int* row, int n) { return std::binary_search(row, row + 3, n); }\n";
    let right = code.replace("binary_search", "count");
    let manifest = "format = 1\ntitle = \"Has\"\neditable = [\"has.cc\"]\n";
    let folder = Folder::new()
        .with("has/lesson.toml", manifest)
        .with("has/lesson.md", "Write `Has`.\n")
        .with("has/starter/has.cc", "bool Has(int*, int) { return false; }\n")
        .with(
            "has/starter/has_test.cc",
            "#include <gtest/gtest.h>\nbool Has(int* row, int n);\n\
            TEST(Has, Finds) { int row[] = {3, 1, 2}; EXPECT_TRUE(Has(row, 2)); }\n",
        )
        .with("has/solution/has.cc", &right)
        .with("ann/has.cc", format!("{code}{VARIABLE}"));
    folder.redgreen(&["grade", "has", "ann"]).prints("needs a sorted range");
    folder.write("has/lesson.toml", format!("{manifest}[settings]\nallow = [\"unsorted-range\"]\n"));
    folder.redgreen(&["grade", "has", "ann"]).exits(0).never_says("needs a sorted range");
    folder.write("has/lesson.toml", format!("{manifest}[settings]\nallow = [\"sorting\"]\n"));
    folder.redgreen(&["grade", "has", "ann"]).exits(2).warns("lesson.toml:5").warns("`sorting` is no check");
}

#[test(for_each = CheckKind::ALL.iter().map(|kind| kind.to_string()).collect::<Vec<_>>())]
fn each_kind_has_an_entry_whose_example_it_lets_through(id: &str) {
    let mistake = mistakes().into_iter().find(|mistake| mistake.id == id).expect("the table lacks it");
    let folder = Folder::new();
    for (name, text) in redgreen_runner::Mistake::files_of(&mistake.wrong) {
        folder.write(&name, text);
    }
    let run = |more: &[&str]| {
        let options = mistake.options.iter().map(String::as_str);
        folder.redgreen(&Vec::from_iter(["run", "."].into_iter().chain(options).chain(more.iter().copied())))
    };
    let caught = run(&[]).exits(1);
    let (_, failure) = caught.stdout.split_once(": Failure\n").unwrap();
    run(&["--allow", id]).prints("[==========]").never_says(failure.lines().next().unwrap());
}
