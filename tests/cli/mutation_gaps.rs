//! Each construct has its mutants, and every report names what has none.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde_json::Value;

use crate::harness::*;
use crate::mutation::{Mutant, mutants};

const CONSTRUCTS: &str = "tests/mutation/constructs";
const WITH_GAPS: &str = "#define HALF(n) ((n) / 2)\ntemplate <class T> T Next(T n) { return n + 1; }\n\
    inline bool Ready() { return true; }\n";
const READY_TEST: &str = "#include \"a.h\"\nTEST(A, B) { EXPECT_TRUE(Ready()); }\n";
const MACRO_GAP: &str = "the body of the macro `HALF` is not mutated";
const TEMPLATE_GAP: &str = "`Next` is template code that nothing instantiates";

static REPORT: LazyLock<Ran> =
    LazyLock::new(|| redgreen(&["mutate", CONSTRUCTS, "--format", "json"]).exits(0));

/// A file's name, a line, and what is there.
type Place = (String, usize, String);

fn construct_files() -> Vec<(String, String)> {
    let entries = std::fs::read_dir(root().join(CONSTRUCTS)).unwrap().map(Result::unwrap);
    entries
        .map(|own| (own.file_name().into_string().unwrap(), std::fs::read_to_string(own.path()).unwrap()))
        .collect()
}

/// What the comments that start with `label` state.
fn stated(label: &str) -> BTreeSet<Place> {
    let mut places = BTreeSet::new();
    for (name, text) in construct_files() {
        for (number, line) in (1..).zip(text.lines()) {
            let comments = line.split("  // ").filter_map(|comment| comment.strip_prefix(label));
            places.extend(comments.map(|comment| (name.clone(), number, comment.into())));
        }
    }
    places
}

fn gaps(ran: &Ran) -> BTreeSet<Place> {
    let report: Value = serde_json::from_str(&ran.stdout).unwrap();
    let place = |gap: &Value| {
        let name = gap["file"].as_str().unwrap().rsplit('/').next().unwrap();
        (name.into(), gap["line"].as_u64().unwrap() as usize, gap["reason"].as_str().unwrap().into())
    };
    report["leftOut"].as_array().unwrap().iter().map(place).collect()
}

fn changes(ran: &Ran) -> Vec<String> {
    mutants(ran).into_iter().map(|mutant| format!("{}: {}", mutant.change, mutant.status)).collect()
}

fn json_of(folder: &Folder) -> Ran {
    folder.redgreen(&["mutate", ".", "--format", "json"]).exits(0)
}

#[test]
fn each_construct_has_its_mutant_and_each_gap_is_named() {
    let found = BTreeSet::from_iter(mutants(&REPORT).into_iter().map(|own| (own.file, own.line, own.change)));
    let wanted = stated("Mutant: ");
    assert!(wanted.len() > 30, "{}", wanted.len());
    assert_eq!(Vec::from_iter(wanted.difference(&found)), Vec::<&Place>::new());
    assert_eq!(gaps(&REPORT), stated("Left out: "));
}

/// `SEED` picks a sixteenth of them, and `SEED=all` every one.
#[test]
fn a_mutant_compiles_as_it_is_shown_and_then_has_the_same_verdict() {
    let seed = std::env::var("SEED").unwrap_or("1".into());
    let is_picked = |mutant: &Mutant| {
        seed == "all" || redgreen_runner::fingerprint([&seed, &mutant.text]).starts_with('0')
    };
    let picked = Vec::from_iter(mutants(&REPORT).into_iter().filter(is_picked));
    assert!(picked.len() > 3, "{}", picked.len());
    for mutant in picked {
        let folder = Folder::new();
        construct_files().iter().for_each(|(name, text)| folder.write(name, text));
        folder.write(&mutant.file, &mutant.text);
        let ran = folder.redgreen(&["run", "."]);
        let expected = i32::from(mutant.status == "Killed");
        assert_eq!(ran.code, expected, "{}:{}: {}\n{}", mutant.file, mutant.line, mutant.change, ran.stderr);
    }
}

#[test]
fn a_template_has_the_mutants_of_the_same_plain_function() {
    let template = changes(&redgreen(&["mutate", "tests/mutation/templates/submission", "--format", "json"]));
    let plain = Folder::new()
        .with("a.cc", "bool Big(int n) { return n > 10; }\nTEST(A, B) { EXPECT_TRUE(Big(11)); }");
    assert_eq!(template, changes(&json_of(&plain)));
    assert_eq!(template.len(), 6);
    redgreen(&["check", "tests/mutation/templates/lesson"])
        .exits(0)
        .prints("in big.h, `>` on line 2 were `>=`");
}

#[test]
fn a_returned_enum_that_no_test_looks_at_survives() {
    redgreen(&["mutate", "tests/mutation/returned-enum"])
        .exits(0)
        .prints("r.h:3: survived (return)")
        .prints("+ inline Result Status() { return Result::kBad; }")
        .prints("1 of 2 mutants caught (50%):");
}

#[test]
fn a_literal_keeps_its_suffix() {
    let ran = redgreen(&["mutate", "tests/mutation/literals", "--format", "json"]).exits(0);
    let survivors =
        Vec::from_iter(changes(&ran).into_iter().filter(|change| change.ends_with("ms: Survived")));
    assert_eq!(survivors, ["250ms => 249ms: Survived", "250ms => 251ms: Survived"]);
    assert!(changes(&ran).contains(&"0ms => 1ms: Killed".into()));
    assert_eq!(gaps(&ran), BTreeSet::new());
}

#[test]
fn a_template_beside_its_tests_is_mutated_though_they_give_it_a_mock_or_a_lambda() {
    let source = "#include <gmock/gmock.h>\ntemplate <class Source> int Twice(Source& source) { return source.Get() * 2; }\n\
        template <class F> int Next(F f) { return f() + 1; }\nstruct Mock { MOCK_METHOD(int, Get, ()); };\n\
        TEST(A, B) { Mock mock; EXPECT_CALL(mock, Get).WillOnce(testing::Return(4)); EXPECT_EQ(Twice(mock), 8); }\n\
        TEST(A, C) { EXPECT_EQ(Next([] { return 7; }), 8); }\n";
    let found = mutants(&json_of(&Folder::new().with("a.cc", source)));
    assert_eq!(BTreeSet::from_iter(found.iter().map(|mutant| mutant.line)), [2, 3].into());
}

#[test]
fn every_format_names_the_gaps_and_says_so_beside_the_score() {
    let folder = Folder::new().with("a.h", WITH_GAPS).with("a_test.cc", READY_TEST);
    let figure = "1 of 1 mutant caught (100%), with 2 places left out";
    let report = |format| folder.redgreen(&["mutate", ".", "--format", format]).exits(0).prints(figure);
    report("text")
        .prints(&format!("a.h:1: left out: {MACRO_GAP}"))
        .prints(&format!("a.h:2: left out: {TEMPLATE_GAP}"));
    report("json").prints(MACRO_GAP).prints(TEMPLATE_GAP);
    report("html")
        .prints("a.h:1: the body of the macro <code>HALF</code>")
        .prints("a.h:2: <code>Next</code>");
}

#[test]
fn code_that_is_all_left_out_gets_no_score() {
    Folder::new()
        .with("a.h", WITH_GAPS.replace("inline bool Ready() { return true; }", ""))
        .with("a_test.cc", "#include \"a.h\"\nTEST(A, B) { EXPECT_EQ(HALF(4), 2); }\n")
        .redgreen(&["mutate", "."])
        .exits(2)
        .warns(&format!("a.h:1: {MACRO_GAP}"))
        .warns(&format!("a.h:2: {TEMPLATE_GAP}"));
}

fn lesson(code: &str, tests: &str) -> Folder {
    Folder::new()
        .with("l/lesson.toml", "format = 1\ntitle = \"A\"\npoints = 10\n[mutation]\nscore = 100\n")
        .with("l/lesson.md", "Test it.")
        .with("l/starter/a.h", code)
        .with("l/starter/a_test.cc", "#include \"a.h\"\n")
        .with("l/solution/a_test.cc", tests)
}

#[test]
fn a_lessons_check_and_its_grades_name_the_gaps() {
    let folder = lesson(WITH_GAPS, READY_TEST).with("work/a_test.cc", READY_TEST);
    folder
        .redgreen(&["check", "l"])
        .exits(0)
        .prints(&format!("note: left out of the mutants: a.h:1: {MACRO_GAP}"));
    folder.redgreen(&["grade", "l", "work", "--format", "json"]).exits(0).prints("\"score\": 10").prints(
        "1 of 1 mutant caught (100%), with 2 places left out: a.h:1 (a macro's body), \
         a.h:2 (a template that nothing instantiates)",
    );
}

#[test]
fn a_learner_who_also_tests_a_type_that_the_solution_does_not_loses_nothing() {
    let with_numbers = "#include \"a.h\"\nTEST(A, Numbers) { EXPECT_EQ(Join(2, 3), 5); }\n";
    let with_strings = "TEST(A, Strings) { Join<std::string>(\"a\", \"b\"); }\n";
    let folder = lesson("template <class T> T Join(T a, T b) { return a + b; }\n", with_numbers);
    let grade = |tests: String| {
        folder.write("work/a_test.cc", tests);
        folder.redgreen(&["grade", "l", "work", "--format", "json"]).exits(0)
    };
    grade(format!("{with_numbers}{with_strings}")).prints("2 of 2 mutants caught");
    grade(format!("#include \"a.h\"\n{with_strings}")).prints("0 of 2 mutants caught");
}
