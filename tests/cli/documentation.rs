//! `redgreen check` on a library's documentation.

use std::fs;

use crate::harness::{Folder, Ran, redgreen, redgreen_command, root};

const RIGHT: &str = "tests/documentation/docs/right.md";
const WRONG: &str = "tests/documentation/docs/wrong.md";

fn fence(words: &str, code: &str) -> String {
    format!("```{words}\n{code}\n```\n\n")
}

fn check(page: &str, options: &[&str]) -> Ran {
    Folder::new().with("a.md", page).redgreen(&[&["check", "a.md"], options].concat())
}

#[test]
fn examples_hold_as_authors_write_them() {
    let page = fs::read_to_string(root().join(RIGHT)).unwrap();
    let count = page.matches("```c").count();
    redgreen(&["check", "--strict", RIGHT])
        .exits(0)
        .prints(&format!("{count} checks: {count} ok, 0 failed. Compiled only: 5 examples.\n"))
        .never_says("note:");
}

#[test]
fn a_failure_names_its_line_in_the_page() {
    let page = fs::read_to_string(root().join(WRONG)).unwrap();
    let mut command = redgreen_command(&root(), &["check", WRONG]);
    let ran = Ran::of(command.env("GITHUB_ACTIONS", "true").env_remove("GITHUB_WORKSPACE"));
    let ran = ran
        .exits(1)
        .prints("10 checks: 0 ok, 10 failed")
        .never_says("example_test.cc")
        .never_says(".hidden/");
    let mut named = Vec::new();
    for annotation in ran.stderr.lines().filter(|line| line.starts_with("::error ")) {
        let (_, place) = annotation.split_once(&format!(",file={WRONG},line=")).expect(annotation);
        named.push(place.split_once("::").unwrap().0.parse::<usize>().unwrap());
    }
    named.dedup();
    let marked = (1..).zip(page.lines()).skip(1).filter(|(_, line)| line.contains("HERE"));
    assert_eq!(named, Vec::from_iter(marked.map(|(number, _)| number)));
    for line in named {
        assert!(ran.stdout.contains(&format!("{WRONG}:{line}:")), "{line}\n{}", ran.stdout);
    }
}

#[test]
fn a_program_passes_only_with_code_0_and_its_stated_output() {
    let program =
        |body: &str| format!("<redgreen-playground><pre>#include &lt;cstdio>\nint main() {{ {body} }}</pre>");
    let page = [
        program("std::puts(\"hi\");") + "</redgreen-playground>\n",
        program("std::puts(\"why\"); return 3;") + "</redgreen-playground>\n",
        program("std::puts(\"hi\");") + "<pre data-output>ho</pre></redgreen-playground>\n",
    ];
    Folder::new()
        .with("a.html", page.concat())
        .redgreen(&["check", "."])
        .exits(1)
        .prints("ok     ./a.html:1\n")
        .prints("FAILED ./a.html:3\n  It exits with code 3.\n  It printed:\n    | why\n")
        .prints("FAILED ./a.html:5\n")
        .prints("    | -ho\n    | +hi\n");
}

#[test]
fn a_block_that_should_fail_fails_by_passing_or_by_failing_in_another_way() {
    let page = fence("cpp failed", "int a = 1;")
        + &fence("cpp failed", "oops();")
        + &fence("cpp build-failed", "return 1;");
    check(&page, &[])
        .exits(1)
        .prints("is passed, and should be failed")
        .prints("is build-failed, and should be failed")
        .prints("is failed, and should be build-failed")
        .prints("0 ok, 3 failed");
}

#[test]
fn a_compiler_that_gives_up_proves_no_build_failure() {
    let endless = "#define A(x) x x x x x x x x x x\nint a = A(A(A(A(A(A(A(A(A(+1)))))))));";
    check(&fence("cpp build-failed", endless), &["--compile-timeout", "1"]).exits(1).prints("gave up");
}

#[test]
fn every_kind_of_block_is_seen() {
    let test = "TEST(Doc, Fails) { FAIL(); }";
    let markdown = format!(
        "!!! example\n\n    ```cpp\n    {test}\n    ```\n\n=== \"C++\"\n\n    ```cpp\n    {test}\n    ```\n\n\
         ``` {{ .cpp }}\n{test}\n```\n\n```{{code-block}} cpp\n{test}\n```\n\n> ~~~c++ title=\"ignore this\"\n> {test}\n> ~~~\n"
    );
    Folder::new()
        .with("docs/page.md", markdown)
        .with("docs/page.mdx", fence("cpp", test))
        .with("docs/page.rst", format!(".. code-block:: cpp\n\n   {test}\n"))
        .with("docs/api.h", format!("/**\n * @code\n * {test}\n * @endcode\n */\nvoid f();\n"))
        .redgreen(&["check", "docs"])
        .exits(1)
        .prints("8 checks: 0 ok, 8 failed")
        .prints("docs/page.md:22: Failed")
        .prints("docs/page.rst:3: Failed")
        .prints("docs/api.h:3: Failed");
}

#[test]
fn a_highlighters_markup_is_no_code() {
    let page = "<script type=module src=/redgreen/embed.js data-selector=pre.cpp></script>\n\
        <pre class=cpp><span class=linenos>1</span>TEST(Doc, Sphinx) {\n<span class=linenos>2</span>}</pre>\n\
        <pre class=cpp><code><span>#include &lt;string><br></span><span>TEST(Doc, Docusaurus) {}<br></span></code></pre>";
    Folder::new()
        .with("a.html", page)
        .redgreen(&["check", "a.html"])
        .exits(0)
        .prints("2 checks: 2 ok, 0 failed.\n");
}

#[test]
fn what_is_not_run_is_named_and_fails_a_strict_check() {
    let page = fence("cpp", "int a = 1;") + &fence("cpp ignore", "oops");
    check(&page, &["--strict"]).exits(0).prints("not run a.md:5: it is marked `ignore`");
    let page =
        page + &fence("cpp", "void f() { ... }") + &fence("cpp", "stack.Push(1);") + &fence("c", "// Later.");
    let ran =
        check(&page, &[]).exits(0).prints("1 check: 1 ok, 0 failed. Not run: 4 blocks (1 marked `ignore`).");
    ran.prints("not run a.md:9: it has `...`")
        .prints(
            "not run a.md:13: it does not build on its own, and there is no redgreen.toml\n  a.md:14: error:",
        )
        .prints("not run a.md:17: it has no code");
    check(&page, &["--strict"]).exits(1).warns("3 blocks not run");
}

#[test]
fn with_a_manifest_statements_that_do_not_build_fail() {
    let folder =
        Folder::new().with("a.md", fence("cpp", "stack.Push(1);")).with("redgreen.toml", "format = 1");
    folder.redgreen(&["check", "."]).exits(1).prints("FAILED ./a.md:1");
}

#[test]
fn blocks_that_are_all_left_out_are_no_pass() {
    check(&fence("cpp ignore", "f();"), &[]).exits(1).warns("found no").prints("Not run: 1 block");
}

#[test]
fn a_mistake_in_the_marks_fails_its_block() {
    for (page, said) in [
        (fence("cpp", "// redgreen: compile_only\nf();"), "`compile_only` is not a mark"),
        (fence("cpp build-faild", "int a;"), "write `build-failed`"),
        (fence("cpp continue", "f();"), "no example before it"),
        (fence("cpp", "// redgreen: hide-start\nf();"), "has no `hide-end`"),
        (fence("cpp std=c++98", "f();"), "unknown standard"),
    ] {
        check(&page, &[]).exits(1).prints("FAILED a.md:1").prints(said);
    }
}

#[test]
fn output_that_is_not_compared_is_named() {
    let page = fence("cpp", "void Greet() { std::puts(\"hi\"); }  // Output: ho");
    check(&page, &[]).exits(0).prints("(compiled only)\n  note: its stated output was not compared");
    check(&page, &["--strict"]).exits(1).prints("Output not compared: 1 example.");
}

#[test]
fn pages_that_are_left_out_are_named() {
    let failing = fence("cpp", "return 1;");
    Folder::new()
        .with("redgreen.toml", "format = 1\n[examples]\nexclude = [\"docs/old\", \"NEWS.*\"]")
        .with("docs/a.md", fence("cpp", "return 0;"))
        .with("docs/old/a.md", &failing)
        .with("NEWS.md", &failing)
        .with("build/_deps/a.md", &failing)
        .redgreen(&["check", "."])
        .exits(0)
        .prints("not read ./docs/old: redgreen.toml excludes it")
        .prints("not read ./build: it is a build folder")
        .prints("1 ok, 0 failed. Not read: 3 paths.");
}

#[test]
fn a_page_includes_nothing_from_outside_the_project() {
    let page = fence("cpp", "{{#include a.cc}}") + &fence("cpp", "{{#include ../../secret.cc}}");
    Folder::new()
        .with("secret.cc", "hunter2;")
        .with("project/redgreen.toml", "format = 1")
        .with("project/docs/a.md", page)
        .with("project/docs/a.cc", "\nassert(false);")
        .redgreen(&["check", "project/docs/a.md"])
        .exits(1)
        .prints("project/docs/a.cc:2:")
        .prints("not run project/docs/a.md:5")
        .never_says("hunter2");
}

#[test]
fn a_whole_program_needs_its_own_includes() {
    let page = fence("cpp", "#include <string>\nint main() { std::cout << std::string(); }");
    check(&page, &[]).exits(1).prints("a.md:3: error: no member named 'cout'");
}

#[test]
fn an_earlier_block_gives_a_later_one_no_verdict() {
    let page = fence("cpp", "if (argc > 0) return 0;") + &fence("cpp continue", "assert(false);");
    check(&page, &[]).exits(1).prints("FAILED a.md:5\n  An earlier block ended the program");
    let page = fence("cpp", "int a = ...;") + &fence("cpp continue build-failed", "int b;");
    check(&page, &[]).exits(1).prints("FAILED a.md:5");
}

#[test]
fn no_mark_excuses_wrong_output() {
    for code in ["std::puts(\"1\");  // Output: 2", "std::puts(\"1\");  // Output: 2\nstd::abort();"] {
        check(&fence("cpp failed", code), &[]).exits(1).prints("FAILED a.md:1");
    }
    check(&fence("cpp failed", "std::puts(\"1\");  // Output: 1\nstd::abort();"), &[]).exits(0);
}

#[test]
fn a_hint_has_the_pages_lines() {
    let page = "Words.\n\n".repeat(20) + &fence("cpp", "if (true) {\n  std::puts(\"a\");\nstd::puts(\"b\");");
    let folder = Folder::new().with("a.md", page).with("redgreen.toml", "format = 1");
    folder
        .redgreen(&["check", "a.md"])
        .exits(1)
        .prints("a.md:42: error: this { is never closed")
        .prints("line 43");
}
