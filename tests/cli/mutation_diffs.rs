//! `redgreen mutate --in-diff`, with diffs from the real `git` and `diff`.

use std::collections::BTreeSet;
use std::fs::File;

use crate::harness::*;
use crate::mutation::mutants;

const OLD: &str = "int Sign(int n) {\n  if (n > 0) return 1;\n  return 0;\n}\n\n// Doubles.\nint Twice(int n) {\n  return n + n;\n}\n";
const TESTS: &str = "int Sign(int), Twice(int);\nTEST(A, B) { Sign(1); EXPECT_EQ(Twice(3), 6); }\n";

fn changed() -> String {
    OLD.replace("n + n", "n * 2")
}

fn git(folder: &Folder, arguments: &str) -> String {
    let settings = "-c user.name=A -c user.email=a@example.com -c diff.renames=true";
    let words = Vec::from_iter(settings.split(' ').chain(arguments.split(' ')));
    folder.run("git", &words).exits(0).stdout
}

fn repository() -> Folder {
    let folder = Folder::new().with("lib/src/a.cc", OLD).with("lib/a_test.cc", TESTS).with("README", "A\n");
    for command in ["init -q", "add .", "commit -qm Start"] {
        git(&folder, command);
    }
    folder
}

fn mutate(folder: &Folder, diff: impl AsRef<[u8]>, options: &[&str]) -> Ran {
    folder.write("changes.diff", diff);
    folder.redgreen(&[&["mutate", "lib", "--in-diff", "changes.diff"], options].concat())
}

fn mutated_lines(ran: Ran) -> BTreeSet<usize> {
    mutants(&ran.exits(0)).into_iter().map(|mutant| mutant.line).collect()
}

#[test]
fn only_the_changed_lines_are_mutated_however_the_diff_is_written() {
    let folder = repository().with("lib/src/a.cc", changed()).with("README", "B\n").with("old/src/a.cc", OLD);
    let gits = git(&folder, "diff");
    let as_powershell_saves: Vec<u8> =
        format!("\u{feff}{}", gits.replace('\n', "\r\n")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    for diff in [
        gits.into(),
        as_powershell_saves,
        git(&folder, "diff --no-prefix -U0").into(),
        folder.run("diff", &["-ru", "old", "lib"]).stdout.into(),
    ] {
        assert_eq!(mutated_lines(mutate(&folder, diff, &["--format", "json"])), [8].into());
    }
    mutate(&folder, git(&folder, "diff"), &["--min-score", "100"]).exits(0).prints("4 of 4 mutants caught");
}

#[test]
fn a_renamed_file_is_found_from_a_subfolder_with_the_diff_piped_in() {
    let folder = repository();
    git(&folder, "mv lib/src/a.cc lib/src/é.cc");
    folder.write("lib/src/é.cc", changed());
    let diff = git(&folder, "diff HEAD");
    assert!(diff.contains("rename to"), "{diff}");
    folder.write("changes.diff", diff);
    let mut command =
        redgreen_command(&folder.path().join("lib"), &["mutate", ".", "--in-diff", "-", "--format", "json"]);
    command.stdin(File::open(folder.path().join("changes.diff")).unwrap());
    assert_eq!(mutated_lines(Ran::of(&mut command)), [8].into());
}

#[test]
fn a_change_with_no_code_passes_and_one_that_is_all_left_out_does_not() {
    let folder = repository().with("lib/src/a.cc", OLD.replace("Doubles.", "Twice as much."));
    for diff in [git(&folder, "diff"), String::new()] {
        mutate(&folder, diff, &["--min-score", "80"])
            .exits(0)
            .prints("No mutant was tried.")
            .never_says("100%");
    }
    folder.write("lib/src/a.cc", format!("{OLD}template <class T> T Next(T n) {{ return n + 1; }}\n"));
    mutate(&folder, git(&folder, "diff"), &["--min-score", "80"])
        .exits(1)
        .prints("a.cc:10: left out: `Next`")
        .prints("No mutant was tried, with 1 place left out.");
}

#[test]
fn a_diff_that_does_not_fit_the_files_is_refused() {
    let folder = repository().with("lib/src/a.cc", changed()).with("old.cc", OLD);
    let diff = git(&folder, "diff");
    let refused = |diff: &str| mutate(&folder, diff, &[]).exits(2);
    refused(&git(&folder, "diff -R")).warns("line 8 of lib/src/a.cc is not what the diff has there");
    refused(&diff.replace("a.cc", "other.cc")).warns("changes b/lib/src/other.cc, and there is no such file");
    let context_diff = folder.run("diff", &["-c", "old.cc", "lib/src/a.cc"]).stdout;
    let cut_off = &diff[..diff.find("+  return").unwrap()];
    for other in ["Hello\n", &git(&folder, "diff --color=always"), &context_diff, cut_off] {
        refused(other).warns("not a unified diff");
    }
    refused(&"x".repeat(redgreen_runner::limits::DIFF + 1)).warns("limit of 32 MiB");
    folder
        .redgreen(&["mutate", "lib", "--in-diff", "missing.diff"])
        .exits(2)
        .warns("cannot read missing.diff");
}

#[test]
fn changed_code_outside_the_paths_is_named() {
    let folder = repository().with("tool/main.cc", "int main() { return 1 + 1; }\n");
    git(&folder, "add tool");
    mutate(&folder, git(&folder, "diff HEAD"), &[]).exits(0).warns("also changes b/tool/main.cc");
}
