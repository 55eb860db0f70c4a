//! Their coverage and mutants, which count only the code under test.

use crate::harness::*;

const SIGN: &str =
    "int sign(int n) {\n  if (n < 0) return -1;\n  if (n > 0)\n    return 1;\n  return 0;\n}\n";
const CHECKS: &str = "#include <assert.h>\nint sign(int);\nstatic int failures;\n\
    static void expect_equal(int a, int b) { if (a != b) ++failures; }\n\
    static void negative(void) { assert(sign(-1) == -1); }\n\
    static int test_zero(void) { return sign(0) != 0; }\n\
    int main(void) { negative(); expect_equal(test_zero(), 0); return failures; }\n";

fn lcov(folder: &Folder) -> Vec<String> {
    folder.redgreen(&["run", ".", "--coverage"]).exits(0);
    let report = folder.read("lcov.info");
    report
        .lines()
        .filter(|line| line.starts_with("SF:") || line.starts_with("DA:"))
        .map(String::from)
        .collect()
}

/// The files and lines of the mutants, and the lines of those that no program fails on.
fn mutants(folder: &Folder) -> (Vec<String>, Vec<u64>) {
    let report = folder.redgreen(&["mutate", ".", "--format", "json"]).stdout;
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    let (mut places, mut missed) = (Vec::new(), Vec::new());
    for (path, file) in report["files"].as_object().unwrap() {
        for mutant in file["mutants"].as_array().unwrap() {
            let line = mutant["location"]["start"]["line"].as_u64().unwrap();
            places.push(format!("{path}:{line}"));
            if mutant["status"] != "Killed" {
                missed.push(line);
            }
        }
    }
    places.dedup();
    missed.dedup();
    (places, missed)
}

#[test(for_each = ["apart", "in_one_file"])]
fn only_the_code_under_test_counts(arrangement: &str) {
    let folder = match arrangement {
        "apart" => Folder::new().with("sign.c", SIGN).with("sign_test.c", CHECKS),
        _ => Folder::new().with("sign.c", format!("{SIGN}{CHECKS}")),
    };
    assert_eq!(lcov(&folder), ["SF:sign.c", "DA:1,2", "DA:2,2", "DA:3,1", "DA:4,0", "DA:5,1", "DA:6,1"]);
    let (places, missed) = mutants(&folder);
    assert_eq!(places, ["sign.c:2", "sign.c:3", "sign.c:4", "sign.c:5"]);
    assert!(missed.contains(&4) && !missed.contains(&2) && !missed.contains(&5), "{missed:?}");
}

#[test]
fn several_programs_add_up_and_a_harness_is_left_out() {
    let harness = "int failed(int holds) { return !holds; }";
    let other = "int sign(int), failed(int);\nint main(void) { return failed(sign(1) == 1); }";
    let folder = Folder::new().with("sign.c", SIGN).with("a_test.c", CHECKS).with("b_test.c", other);
    let folder = folder.with("vendor/minunit/run.c", harness);
    assert_eq!(lcov(&folder), ["SF:sign.c", "DA:1,3", "DA:2,3", "DA:3,2", "DA:4,1", "DA:5,1", "DA:6,2"]);
    assert!(!mutants(&folder).1.contains(&4));
    folder
        .redgreen(&["run", ".", "--coverage"])
        .warns("help the tests: negative() in a_test.c, vendor/minunit/run.c");
}
