//! A write that fails ends its command with 2, is named, and leaves an earlier file as it was.

use std::fs::{self, File};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::harness::*;
use crate::lessons::new_lesson;

/// Runs `redgreen` after `ulimit LIMIT`.
pub(crate) fn limited(folder: &Folder, limit: &str, arguments: &[&str]) -> Ran {
    let script = format!("ulimit {limit} && RAYON_NUM_THREADS=2 exec \"$0\" \"$@\"");
    folder.run("sh", &[&["-c", &script, env!("CARGO_BIN_EXE_redgreen")], arguments].concat())
}

const PRINTING: [&str; 11] = [
    "--help",
    "--version",
    "explain",
    "completions bash",
    "cmake --print-toolchain",
    "run leap/starter",
    "trace leap/starter",
    "mutate leap/starter",
    "check leap",
    "grade leap leap/solution",
    "grade leap leap/solution --format csv",
];

#[test(for_each = PRINTING)]
fn a_full_stdout(line: &str) {
    let folder = new_lesson();
    let mut command = redgreen_command(folder.path(), &Vec::from_iter(line.split(' ')));
    Ran::of(command.stdout(File::create("/dev/full").unwrap()))
        .exits(2)
        .warns("error: cannot write the standard output: No space left");
}

#[test]
fn marks_that_cannot_be_printed_are_still_written_to_their_files() {
    let folder = new_lesson();
    let mut command =
        redgreen_command(folder.path(), &["grade", "leap", "leap/solution", "--report", "class.html"]);
    Ran::of(command.stdout(File::create("/dev/full").unwrap())).exits(2);
    assert!(folder.read("class.html").contains("leap/solution"));
}

const WRITING: [&str; 4] = [
    "grade leap leap/solution --report /dev/full",
    "run leap/starter --gtest_output=xml:/dev/full",
    "run leap/starter --gtest_output=json:/dev/full",
    "run leap/starter --coverage=/dev/full",
];

#[test(for_each = WRITING)]
fn a_full_device(line: &str) {
    new_lesson()
        .redgreen(&Vec::from_iter(line.split(' ')))
        .exits(2)
        .warns("cannot write /dev/full: No space left");
}

#[test]
fn half_a_report_never_replaces_a_whole_one() {
    let source = "TEST(A, B) { RecordProperty(\"text\", std::string(20000, 'x')); }";
    let folder = Folder::new().with("t.cc", source).with("out/report.xml", "whole");
    limited(&folder, "-f 8", &["run", "t.cc", "--gtest_output=xml:out/report.xml"])
        .exits(2)
        .warns("cannot write out/report.xml: File too large");
    assert_eq!(folder.read("out/report.xml"), "whole");
    assert_eq!(fs::read_dir(folder.path().join("out")).unwrap().count(), 1);
}

#[test]
fn half_a_class_report_never_replaces_a_whole_one() {
    let folder = new_lesson().with("class.html", "whole");
    limited(&folder, "-f 1", &["grade", "leap", "leap/solution", "--report", "class.html"])
        .exits(2)
        .warns("cannot write class.html: File too large");
    assert_eq!(folder.read("class.html"), "whole");
}

#[test]
fn a_folder_that_cannot_be_written_whole_is_not_left_behind() {
    let folder = Folder::new().with("a_test.cc", "TEST(A, B) {}").with("z_test.cc", "// long\n".repeat(9999));
    limited(&folder, "-f 16", &["export", ".", "-o", "out/project"])
        .exits(2)
        .warns("z_test.cc: File too large");
    limited(&folder, "-f 0", &["new", "out/lesson"]).exits(2).warns("cannot write out/lesson/");
    assert!(!folder.path().join("out").exists());
}

#[test]
fn a_link_is_followed_and_permissions_are_kept() {
    let folder = Folder::new().with("marks/real", "old").with("plain", "");
    let path = |name| folder.path().join(name);
    let mode = |name| path(name).metadata().unwrap().permissions().mode();
    fs::set_permissions(path("marks/real"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("marks/real", path("link")).unwrap();
    folder.write("link", "new");
    assert!(path("link").is_symlink());
    assert_eq!((folder.read("marks/real"), mode("marks/real") & 0o777), ("new".into(), 0o640));
    File::create(path("usual")).unwrap();
    assert_eq!(mode("plain"), mode("usual"));
}

#[test]
fn a_report_can_follow_the_text_on_stdout() {
    let folder = Folder::new().with("t.cc", "TEST(A, B) {}");
    let mut command = redgreen_command(folder.path(), &["run", "t.cc", "--gtest_output=xml:/dev/fd/1"]);
    Ran::of(command.stdout(File::create(folder.path().join("log")).unwrap())).exits(0);
    let log = folder.read("log");
    assert!(log.contains("[  PASSED  ] 1 test.\n<?xml"), "{log}");
}
