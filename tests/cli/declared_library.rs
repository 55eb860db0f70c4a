//! `redgreen.toml` in every command that uses it.

use crate::harness::{Folder, Ran, redgreen_command};

const MANIFEST: &str = "format = 1\n\n[library]\ninclude = [\"include\"]\nsources = [\"src/*.cc\"]\n\
    defines = [\"BONUS=1\"]\nstd = \"c++17\"\n";
const SOURCE: &str = "#include <score.h>\nint Score(int hits) {\n  return hits + BONUS;\n}\n";

fn project() -> Folder {
    let test = "#include <score.h>\nstatic_assert(__cplusplus == 201703L);\nTEST(Score, Adds) { EXPECT_EQ(Score(2), 3); }";
    Folder::new()
        .with("redgreen.toml", MANIFEST)
        .with("include/score.h", "int Score(int hits);")
        .with("src/score.cc", SOURCE)
        .with("tests/score_test.cc", test)
        .with("docs/a.md", "```cpp\n#include <score.h>\nassert(Score(2) == 3);\n```")
}

#[test]
fn run_mutate_and_trace_need_no_flags() {
    let folder = project();
    folder.redgreen(&["run", "tests"]).passes(1).warns("note: using redgreen.toml");
    folder.redgreen(&["run", "."]).passes(1);
    folder.redgreen(&["mutate", "tests"]).exits(0).prints("2 of 2 mutants caught");
    folder.redgreen(&["trace", "tests"]).exits(0).prints("return hits + BONUS;");
}

#[test]
fn it_is_found_from_a_folder_below() {
    let folder = project();
    let inside =
        |name: &str, arguments: &[&str]| Ran::of(&mut redgreen_command(&folder.path().join(name), arguments));
    inside("tests", &["run", "score_test.cc"]).passes(1);
    inside("docs", &["check", "."]).exits(0).prints("1 ok");
    Folder::new().redgreen(&["run", folder.path().join("tests").to_str().unwrap()]).passes(1);
}

#[test]
fn the_command_line_has_the_last_word() {
    let folder = project();
    folder.redgreen(&["run", "tests", "-DBONUS=2"]).exits(1).never_says("redefined");
    folder.redgreen(&["run", "tests", "--std", "c++20"]).exits(3).warns("static assertion");
    folder.redgreen(&["run", "tests", "--no-library"]).exits(3).warns("score.h");
}

#[test]
fn a_mistake_in_it_has_its_line() {
    for (right, wrong, said) in [
        ("include =", "includes =", "redgreen.toml:4: unknown key `includes`"),
        ("\"include\"", "\"inc\"", "redgreen.toml:4: \"inc\": there is no such folder"),
        ("*.cc", "*.cpp", "redgreen.toml:5: \"src/*.cpp\": it matches no source"),
        ("src/*.cc", "*.cc", "redgreen.toml:5: \"*.cc\": it matches no source"),
        ("src/*.cc", "src", "redgreen.toml:5: \"src\": that is a folder"),
        ("src/*.cc", "src/[a.cc", "redgreen.toml:5: \"src/[a.cc\": unclosed"),
        ("format = 1", "format = 2", "redgreen.toml:1: this Redgreen reads format 1"),
    ] {
        let folder = project().with("redgreen.toml", MANIFEST.replace(right, wrong));
        for command in [&["check", "docs"][..], &["run", "tests"], &["build", "-o", "site"]] {
            folder.redgreen(command).exits(2).warns(said);
        }
    }
}

#[test]
fn a_library_that_does_not_compile_is_reported_once() {
    let folder = project().with("src/score.cc", SOURCE.replace("hits +", "hit +"));
    let ran =
        folder.redgreen(&["check", "docs"]).exits(3).warns("the library of redgreen.toml does not compile");
    ran.warns("src/score.cc:3:10: error").never_says(".library").never_says("FAILED");
}

#[test]
fn a_change_of_the_library_reaches_its_examples() {
    let folder = project();
    folder.redgreen(&["check", "docs"]).exits(0);
    folder.write("src/score.cc", SOURCE.replace('+', "-"));
    folder.redgreen(&["check", "docs"]).exits(1).prints("docs/a.md:3");
}

#[cfg(unix)]
#[test]
fn no_link_leads_out_of_the_project() {
    let outside = Folder::new().with("secret.h", "#error hunter2");
    let folder = project().with("docs/a.md", "```cpp\n#include <secret.h>\n```");
    std::os::unix::fs::symlink(outside.path().join("secret.h"), folder.path().join("include/secret.h"))
        .unwrap();
    folder.redgreen(&["check", "docs"]).exits(1).prints("file not found").never_says("hunter2");
}

#[test]
fn versions_in_one_site_need_different_names() {
    let folder = project().with("old/redgreen.toml", "format = 1");
    let build = ["build", "--library", ".", "--library", "old", "-o", "site"];
    folder.redgreen(&build).exits(2).warns("give it a `version`");
    folder.write("redgreen.toml", format!("{MANIFEST}version = \"1\""));
    folder.write("old/redgreen.toml", "format = 1\n[library]\nversion = \"1\"");
    folder.redgreen(&build).exits(2).warns("already has a version \"1\"");
}

#[test]
fn an_example_of_another_version_is_not_run_with_this_one() {
    let embed = |version| {
        format!(
            "<redgreen-playground library={version}><pre>#include &lt;score.h>\nScore(1);</pre></redgreen-playground>\n"
        )
    };
    project()
        .with("redgreen.toml", format!("{MANIFEST}version = \"2\""))
        .with("a.html", embed(1) + &embed(2))
        .redgreen(&["check", "a.html"])
        .exits(0)
        .prints("not run a.html:1: it is for version 1 of the library")
        .prints("ok     a.html:3");
}

#[test]
fn a_prelude_that_does_not_compile_is_reported_once() {
    let folder =
        project().with("redgreen.toml", format!("{MANIFEST}[examples]\nprelude = \"#include <scor.h>\""));
    folder
        .redgreen(&["check", "docs"])
        .exits(3)
        .warns("redgreen.toml:9: error: 'scor.h' file not found")
        .never_says("FAILED");
}

#[test]
fn an_error_in_the_prelude_proves_no_build_failure() {
    let prelude = "'''\n#ifdef __cplusplus\n#include <scor.h>\n#endif\n'''";
    project()
        .with("redgreen.toml", format!("{MANIFEST}[examples]\nprelude = {prelude}"))
        .with("docs/a.md", "```cpp build-failed\nint a = 1;\n```")
        .redgreen(&["check", "docs"])
        .exits(1)
        .prints("redgreen.toml:11: error: 'scor.h' file not found");
}
