//! `redgreen make`, with the real make, and an ordinary make as the oracle.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::time::SystemTime;

use walkdir::WalkDir;

use crate::harness::*;
use crate::suite::Case;

/// What `tests/make/faults/t.c` prints, by which a test knows where it ran.
const IN_SANDBOX: &str = "pointers have 4 bytes";
const NATIVE: &str = "pointers have 8 bytes";

/// A copy of a folder of `tests/make`.
fn project(name: &str) -> Folder {
    let (folder, source) = (Folder::at_fixed_path(), root().join("tests/make").join(name));
    for entry in WalkDir::new(&source).into_iter().map(Result::unwrap).filter(|entry| entry.path().is_file())
    {
        folder.write(
            entry.path().strip_prefix(&source).unwrap().to_str().unwrap(),
            fs::read(entry.path()).unwrap(),
        );
    }
    // The repository around the folder is not its project.
    folder.with(".git/HEAD", "")
}

fn files_in(folder: &Folder) -> BTreeMap<PathBuf, (String, SystemTime)> {
    let files =
        WalkDir::new(folder.path()).into_iter().map(Result::unwrap).filter(|entry| entry.path().is_file());
    let facts = |path: &std::path::Path| {
        (
            redgreen_runner::fingerprint([&fs::read(path).unwrap()[..]]),
            path.metadata().unwrap().modified().unwrap(),
        )
    };
    files.map(|entry| (entry.path().to_owned(), facts(entry.path()))).collect()
}

#[test]
fn a_makefile_prints_what_it_prints_natively() {
    let folder = project("course");
    let arguments = ["-s", "test"];
    let native = folder.run("env", &[&["CCACHE_DISABLE=1", "make"], &arguments[..]].concat()).exits(0);
    let native = native.prints("counted 1 and 1").prints("203\n").prints("from src/tool.c");
    for name in ["sum.out", "copy.out"] {
        fs::remove_file(folder.path().join(name)).unwrap();
    }
    let mut before = files_in(&folder);
    let ours = folder.redgreen(&[&["make"], &arguments[..]].concat()).exits(0).warns("outside the sandbox");
    assert_same_text(&native.stdout, &ours.warns("PASSED").warns("(1 test)").stdout);
    assert_eq!(folder.read("copy.out"), "1 2 3\n");
    let mut after = files_in(&folder);
    for files in [&mut before, &mut after] {
        files.retain(|path, _| path.extension().is_none_or(|ending| ending != "out" && ending != "err"));
    }
    assert_eq!(before, after);
}

/// A recipe for `tests/make/faults`, with the exit code and a part of stderr that it must give.
struct Recipe(&'static str, &'static str, i32, &'static str);

impl Case for Recipe {
    fn name(&self) -> String {
        self.0.into()
    }
}

const RECIPES: [Recipe; 21] = [
    Recipe("passes", "./t", 0, "PASSED: make succeeded, with 1 run of t"),
    Recipe("exit_code", "./t fail", 1, "t exited with code 1"),
    Recipe("expected_exit_code", "! ./t fail", 0, "accepted an exit code other than 0 from t"),
    Recipe("wrong_output", "./t | diff - t.c", 1, "after t had run with no fault"),
    Recipe("fault", "./t overflow", 1, "t.c:9: Failure"),
    Recipe("ignored_fault", "env -i ./t overflow 2> /dev/null | cat", 1, "though the Makefile ignored that"),
    Recipe("unchecked_leak", "./t leak", 0, "PASSED"),
    Recipe("sanitized_leak", "gcc -fsanitize=address,undefined t.c && ./a.out leak", 1, "leaked 4 bytes"),
    Recipe("valgrind_leak", "valgrind --leak-check=full --error-exitcode=42 ./t leak", 1, "Error 42"),
    Recipe("valgrind_clean", "valgrind --leak-check=full ./t", 0, "ERROR SUMMARY: 0 errors"),
    Recipe("nothing_runs", "true", 1, "make built t, but no test ran"),
    Recipe("compile_error", "./t && gcc-12 -Dmain=1 -c t.c", 3, "the build failed"),
    Recipe("ignored_compile_error", "./t; gcc -Dmain=1 t.c; true", 3, "went on without it"),
    Recipe("coverage", "./t && gcov t.c", 0, "`redgreen run --coverage`"),
    Recipe("needs_coverage", "./t && gcov t.c && cat t.c.gcov", 2, "after `gcov` was skipped"),
    Recipe("debugger", "gdb ./t", 2, "`redgreen trace`"),
    Recipe("compiler_by_path", "/usr/bin/gcc t.c && ./a.out", 2, "CC=gcc CXX=g++"),
    Recipe("other_native_file", "./t && cp /bin/true . && ./true", 2, "made the native file true"),
    Recipe("outside_file", "./t read /etc", 1, "t exited with code 1"),
    Recipe("version", "./t version | grep -F \"$$(gcc -dumpversion)\"", 0, "PASSED"),
    Recipe("missing_library", "gcc -Dfree=compress t.c -lz", 3, "there is no library z"),
];

#[test(for_each = RECIPES)]
fn a_recipe_gets_its_verdict(&Recipe(_, recipe, code, message): &Recipe) {
    let ran =
        project("faults").redgreen(&["make", "test", &format!("DO={recipe}")]).exits(code).warns(message);
    assert_eq!(ran.stderr.contains("PASSED"), code == 0, "{}", ran.stderr);
    ran.never_says(NATIVE);
}

#[test]
fn native_files_and_ours_never_meet() {
    let folder = project("faults");
    let clean = files_in(&folder);
    folder
        .redgreen(&["make", "-j", "2", "--run", "cp t copy && ln -s copy link && ./link"])
        .exits(0)
        .prints(IN_SANDBOX);
    assert_eq!(files_in(&folder), clean);
    assert!(!folder.path().join("link").is_symlink());

    folder.run("make", &["test", "DO=cp t given && ./t"]).exits(0).prints(NATIVE);
    let built = files_in(&folder);
    folder.redgreen(&["make", "test", "DO=./t read given"]).exits(0).prints(IN_SANDBOX);
    folder
        .redgreen(&["make", "test", "DO=./given"])
        .exits(3)
        .warns("runs in the sandbox: given")
        .never_says(NATIVE);
    folder.redgreen(&["make", "test", "DO=make clean"]).exits(1);
    assert_eq!(files_in(&folder), built);

    let signal = |name: &str| folder.redgreen(&["make", "--run", &format!("kill -{name} $PPID")]);
    signal("TERM").exits(2).warns("interrupted");
    assert_eq!(files_in(&folder), built);
    signal("KILL");
    assert_ne!(files_in(&folder), built);
    folder.redgreen(&["make", "-n"]).exits(0);
    assert_eq!(files_in(&folder), built);

    folder.redgreen(&["make", "clean"]).exits(0).never_says("PASSED");
    assert!(!folder.path().join("t").exists());
}

#[test]
fn files_that_were_set_aside_in_format_1_return() {
    let folder = project("faults")
        .with(".redgreen-set-aside/places", r#"{ "format": 1, "places": ["obj/t.o"] }"#)
        .with(".redgreen-set-aside/0", "kept");
    folder.redgreen(&["make", "-n"]).exits(0);
    assert_eq!(folder.read("obj/t.o"), "kept");
    assert!(!folder.path().join(".redgreen-set-aside").exists());
}

#[test]
fn a_framework_is_ours_however_the_makefile_brings_it() {
    let makefile = "CXXFLAGS += -DWIDE -std=c++20 -isystem gtest/include -I/usr/include\n\
        test: t.o libgtest.a\n\t$(CXX) $^ /usr/lib/libgtest_main.a -lgtest -pthread -o t\n\t-./t $(FLAGS) > log\n\
        libgtest.a: gtest/src/gtest-all.o\n\t$(AR) $(ARFLAGS) $@ $^\n";
    let source =
        "#include <gtest/gtest.h>\nTEST(A, Passes) { EXPECT_EQ(WIDE, 1); }\nTEST(A, Fails) { FAIL(); }";
    let folder = Folder::at_fixed_path()
        .with(".git/HEAD", "")
        .with("my tests/build.mk", makefile)
        .with("my tests/t.cc", source)
        .with("my tests/gtest/src/gtest-all.cc", "#error")
        .with("my tests/gtest/include/gtest/gtest.h", "#error");
    let make = |flags: &str| {
        folder.redgreen(&["make", "-C", "my tests", "-f", "build.mk", &format!("FLAGS={flags}")])
    };
    make("").exits(1).warns("t failed: t.cc:3");
    make("--gtest_filter=*Passes").exits(0).warns("(1 test)");
    make("--gtest_filter=None").exits(1).warns("no test ran");
}

#[test]
fn a_compiler_by_its_path_and_a_failed_probe_do_no_harm() {
    let makefile = "CC = /usr/bin/gcc $(LATE)\nLATE = -DLATE\nPROBE := $(if $(QUICK),,$(shell gcc -Dmain=1 t.c))\n\
        test:\n\t$(CC) t.c -o $@\n\t./$@\nabove:\n\t$(MAKE) test\n";
    let folder = project("faults").with("Makefile", makefile);
    folder.redgreen(&["make"]).exits(0).prints("gcc -DLATE t.c").prints(IN_SANDBOX);
    folder.redgreen(&["make", "above", "CC=/usr/bin/cc", "QUICK=1"]).exits(0).prints(IN_SANDBOX);
}

#[test]
fn a_missing_make_or_makefile_is_explained() {
    let folder = project("faults");
    Ran::of(redgreen_command(folder.path(), &["make"]).env("PATH", folder.path()))
        .exits(2)
        .warns("apt install make");
    folder.redgreen(&["make", "nothing"]).exits(3).warns("No rule to make target");
    Folder::new().redgreen(&["make"]).exits(2).warns("has no Makefile");
}
