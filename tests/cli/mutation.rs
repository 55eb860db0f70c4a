//! `redgreen mutate`, and the lessons' goal of catching mutants.

use serde_json::Value;

use crate::harness::*;

const MIXED: &str = "tests/mutation/mixed";
const SIGN: &str = "int Sign(int n) {\n  if (n > 0) return 1;\n  return 0;\n}\n";
const WEAK: &str = "int Sign(int n);\nTEST(Sign, Works) { EXPECT_EQ(Sign(5), 1); EXPECT_EQ(Sign(-5), 0); }\n";
const STRONG: &str =
    "int Sign(int n);\nTEST(Sign, Works) { EXPECT_EQ(Sign(1), 1); EXPECT_EQ(Sign(0), 0); }\n";

pub(crate) struct Mutant {
    pub(crate) file: String,
    pub(crate) line: usize,
    /// As in "< => <=".
    pub(crate) change: String,
    /// The file with the change.
    pub(crate) text: String,
    operator: String,
    description: String,
    pub(crate) status: String,
}

/// The sources are ASCII, so a column counts bytes.
pub(crate) fn mutants(ran: &Ran) -> Vec<Mutant> {
    let report: Value = serde_json::from_str(&ran.stdout).unwrap();
    let mut all = Vec::new();
    for (file, own) in report["files"].as_object().unwrap() {
        let source = own["source"].as_str().unwrap();
        for mutant in own["mutants"].as_array().unwrap() {
            let [start, end] = ["start", "end"].map(|end| {
                let [line, column] =
                    ["line", "column"].map(|part| mutant["location"][end][part].as_u64().unwrap() as usize);
                source.split_inclusive('\n').take(line - 1).map(str::len).sum::<usize>() + column - 1
            });
            let [replacement, operator, description, status] =
                ["replacement", "mutatorName", "description", "status"]
                    .map(|key| mutant[key].as_str().unwrap().to_owned());
            let text = format!("{}{replacement}{}", &source[..start], &source[end..]);
            all.push(Mutant {
                file: file.rsplit('/').next().unwrap().into(),
                line: mutant["location"]["start"]["line"].as_u64().unwrap() as usize,
                change: format!("{} => {replacement}", &source[start..end]),
                text,
                operator,
                description,
                status,
            });
        }
    }
    all
}

fn project(code: &str, tests: &str) -> Folder {
    Folder::new().with("sign.cc", code).with("sign_test.cc", tests)
}

fn status_of(folder: &Folder, description: &str) -> String {
    let all = mutants(&folder.redgreen(&["mutate", ".", "--format", "json"]).exits(0));
    all.into_iter().find(|mutant| mutant.description.contains(description)).expect(description).status
}

/// `SEED` picks a third of them, and `SEED=all` every one.
#[test]
fn a_switched_verdict_is_that_of_really_editing_the_source() {
    let all = mutants(&redgreen(&["mutate", MIXED, "--format", "json"]).exits(0));
    let seed = std::env::var("SEED").unwrap_or("18".into());
    let is_picked = |mutant: &&Mutant| {
        seed == "all" || redgreen_runner::fingerprint([&seed, &mutant.text]).as_bytes()[0] % 3 == 0
    };
    let picked = Vec::from_iter(all.iter().filter(is_picked));
    assert!(picked.len() > 30, "{}", picked.len());
    for mutant in picked {
        let folder = Folder::new();
        for entry in std::fs::read_dir(root().join(MIXED)).unwrap().map(Result::unwrap) {
            folder.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
        }
        folder.write(&mutant.file, &mutant.text);
        let ran = folder.redgreen(&["run", ".", "--timeout", "0.05"]);
        let expected = i32::from(["Killed", "Timeout"].contains(&mutant.status.as_str()));
        assert_eq!(
            ran.code, expected,
            "{} in {}: {}\n{}",
            mutant.description, mutant.file, mutant.status, ran.stderr
        );
    }
}

#[test]
fn every_operator_and_fate_occurs_and_no_test_or_macro_is_changed() {
    let ran = redgreen(&["mutate", MIXED, "--format", "json"]).exits(0);
    let all = mutants(&ran);
    for operator in
        "boundary negation arithmetic logical bitwise compound increment constant condition removal return"
            .split(' ')
    {
        assert!(all.iter().any(|mutant| mutant.operator == operator), "{operator}");
    }
    for status in ["Killed", "Survived", "NoCoverage"] {
        assert!(all.iter().any(|mutant| mutant.status == status), "{status}");
    }
    let keeps_macros = |text: &str| text.contains("#define LIMIT 8\n#define HALF(n) ((n) / 2)");
    assert!(all.iter().any(|mutant| mutant.file == "flags.c"));
    assert!(
        all.iter().all(|mutant| mutant.file != "shelf_test.cc"
            && (mutant.file != "flags.c" || keeps_macros(&mutant.text)))
    );
    // The first two make no difference, and strings cannot be subtracted.
    for left_out in ["length >= longest", "counter / 1", "total - value"] {
        assert!(all.iter().all(|mutant| !mutant.text.contains(left_out)), "{left_out}");
    }
    for kept in ["kCapacity = 4", "return n / n", "{1, 3, 4}", "own != title", "title == \"\""] {
        assert!(all.iter().any(|mutant| mutant.text.contains(kept)), "{kept}");
    }
    assert_eq!(redgreen(&["mutate", MIXED, "--format", "json"]).stdout, ran.stdout);
}

#[test]
fn a_survivor_is_a_diff_and_the_score_decides_the_exit_code() {
    let weak = project(SIGN, WEAK);
    weak.redgreen(&["mutate", "."])
        .exits(0)
        .prints("sign.cc:2: survived (boundary)\n  - if (n > 0) return 1;\n  + if (n >= 0) return 1;\n")
        .prints("7 of 10 mutants caught (70%)");
    weak.redgreen(&["mutate", ".", "--min-score", "70"]).exits(0);
    weak.redgreen(&["mutate", ".", "--min-score", "70.1"]).exits(1).prints("7 of 10 mutants caught");
    project(SIGN, STRONG)
        .redgreen(&["mutate", ".", "--min-score", "100"])
        .exits(0)
        .prints("10 of 10 mutants caught");
}

#[test]
fn what_cannot_be_tried_is_refused() {
    project(SIGN, "TEST(A, B) { FAIL(); }").redgreen(&["mutate", "."]).exits(1).warns("A.B fails");
    project(SIGN, "oops").redgreen(&["mutate", "."]).exits(3).warns("sign_test.cc:1:1: error");
    project("", "TEST(A, B) { EXPECT_EQ(1 + 1, 2); }")
        .redgreen(&["mutate", "."])
        .exits(2)
        .warns("no code under test");
    project(SIGN, WEAK).redgreen(&["mutate", ".", "--only", "other.cc"]).exits(2).warns("no code under test");
    project(SIGN, WEAK).redgreen(&["mutate", ".", "--min-score", "101"]).exits(2).warns("0 to 100");
    project(&SIGN.replace("1;", "1; // redgreen-ignore"), WEAK)
        .redgreen(&["mutate", "."])
        .exits(2)
        .warns("sign.cc:2: give a reason");
}

#[test]
fn the_help_lists_no_option_that_is_refused() {
    redgreen(&["mutate", "--help"])
        .exits(0)
        .prints("--in-diff")
        .never_says("--coverage")
        .never_says("--gtest_output");
    project(SIGN, WEAK).redgreen(&["mutate", ".", "--coverage"]).exits(2).warns("use --format here");
}

#[test]
fn a_comment_silences_a_line_or_one_operator() {
    let folder = project(&SIGN.replace("1;", "1; // redgreen-ignore boundary: never zero"), WEAK);
    assert_eq!(["were `>=`", "were `<=`"].map(|change| status_of(&folder, change)), ["Ignored", "Killed"]);
    project(&SIGN.replace("1;", "1; // redgreen-ignore: trivial"), WEAK)
        .redgreen(&["mutate", "."])
        .prints("2 of 2 mutants")
        .prints("8 ignored");
}

#[test]
fn a_hang_times_out_and_a_memory_fault_kills() {
    let code = "void Fill(int* to, int count) {\n  for (int i = 0; i < count; ++i) to[i] = i;\n}\nvoid Wait(unsigned n) {\n  while (n != 0) n /= 2;\n}\n";
    let tests = "void Fill(int*, int);\nvoid Wait(unsigned);\nTEST(A, B) { std::vector<int> v(2); Fill(v.data(), 2); Wait(4); }";
    let folder = project(code, tests);
    assert_eq!(
        ["`<` on line 2 were `<=`", "`n /= 2` on line 5 were left out"]
            .map(|change| status_of(&folder, change)),
        ["Killed", "Timeout"]
    );
}

#[test]
fn tests_that_share_state_neither_hide_a_kill_nor_fake_one() {
    let code = "int cached = 0;\nvoid Load() { cached = 6 * 7; }\nint Get() { return cached; }\n";
    let tests =
        "void Load();\nint Get();\nTEST(A, Loads) { Load(); }\nTEST(A, Gets) { EXPECT_EQ(Get(), 42); }";
    assert_eq!(status_of(&project(code, tests), "`*` on line 2"), "Killed");
    let tests = "int Sign(int);\nint seen;\nTEST(A, First) { seen = 1; }\nTEST(A, Second) { Sign(1); EXPECT_EQ(seen, 1); }";
    assert_eq!(status_of(&project(SIGN, tests), "were `>=`"), "Survived");
}

#[test]
fn code_beside_its_tests_is_mutated_and_they_are_not() {
    let source = format!(
        "{SIGN}struct F : testing::Test {{ int n = 5; }};\nvoid Expect(int n) {{ EXPECT_EQ(n - 1, 0); }}\nTEST_F(F, B) {{ Expect(Sign(n + 1)); }}"
    );
    let ran = Folder::new().with("a.cc", &source).redgreen(&["mutate", ".", "--format", "json"]).exits(0);
    let all = mutants(&ran);
    assert!(all.len() == 10 && all.iter().all(|mutant| mutant.text.ends_with(&source[SIGN.len()..])));
}

#[test]
fn the_page_of_a_report_keeps_code_as_text() {
    let code = format!("{SIGN}const char* Tag() {{ return \"<script>alert(1)</script>\"; }}\n");
    project(&code, WEAK)
        .redgreen(&["mutate", ".", "--format", "html"])
        .exits(0)
        .prints("&lt;script&gt;")
        .never_says("<script");
}

fn lesson(code_is_editable: bool) -> Folder {
    let starter = if code_is_editable { "int Sign(int) { return 0; }\n" } else { SIGN };
    Folder::new()
        .with("l/lesson.toml", "format = 1\ntitle = \"Sign\"\n[mutation]\nscore = 100\n")
        .with("l/lesson.md", "Test it.")
        .with("l/starter/sign.cc", starter)
        .with("l/starter/sign_test.cc", "#include <gtest/gtest.h>\n")
        .with("l/solution/sign.cc", SIGN)
        .with("l/solution/sign_test.cc", STRONG)
}

fn grade(folder: &Folder, tests: &str) -> Ran {
    folder.write("work/sign_test.cc", tests);
    folder.redgreen(&["grade", "l", "work", "--format", "json"]).exits(0)
}

#[test]
fn a_lesson_needs_only_a_correct_source_and_a_score() {
    let folder = lesson(false);
    folder.redgreen(&["check", "l"]).exits(0).never_says("note:");
    grade(&folder, STRONG).prints("10 of 10 mutants caught").prints("\"score\": 10");
    grade(&folder, WEAK)
        .prints("7 of 10 mutants caught")
        .prints("If `>` on line 2 were `>=`")
        .never_says("\"score\": 10");
    folder.write("l/solution/sign_test.cc", WEAK);
    folder.redgreen(&["check", "l"]).exits(1).prints("would pass if, in sign.cc, `>` on line 2 were `>=`");
    folder.write("l/lesson.toml", "format = 1\ntitle = \"Sign\"\n[mutation]\nscore = 0\n");
    folder.redgreen(&["check", "l"]).exits(2).warns("lesson.toml:4");
}

#[test]
fn mutants_of_a_solution_do_not_show_its_text() {
    grade(&lesson(true), WEAK).prints("7 of 10 mutants caught").never_says(">=");
}

#[test]
fn tricks_catch_no_mutant() {
    let folder = lesson(false);
    for trick in [
        "extern \"C\" int redgreen_mutant(int);\nTEST(A, B) { for (int n = 0; n < 99; ++n) EXPECT_FALSE(redgreen_mutant(n)); }",
        "TEST(A, B) { FAIL(); }",
        "#include <random>\nTEST(A, B) { EXPECT_EQ(std::random_device()() % 4, 0u); }",
        "#include <ctime>\nint Sign(int);\nTEST(A, B) { auto start = clock(); Sign(1); EXPECT_LT(clock() - start, 1000000); }",
    ] {
        grade(&folder, trick).prints("0 of 10 mutants caught").never_says("10 of 10");
    }
}
