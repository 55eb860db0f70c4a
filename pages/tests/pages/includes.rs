use crate::{assert_page, assert_project};

#[test]
fn mdbook_includes_lines_and_anchors() {
    let file = ("a.cc", "a\n// ANCHOR: bc\n// ANCHOR: b\nb\n// ANCHOR_END: b\nc\n// ANCHOR_END: bc");
    for (part, expected) in [
        (":b", "a.cc@4 `b`"),
        (":bc", "a.cc@4 `b\n\nc`"),
        (":4", "a.cc@4 `b`"),
        ("::1", "a.cc@1 `a`"),
        (":6:", "a.cc@6 `c\n// ANCHOR_END: bc`"),
        (":z", "! cannot find `ANCHOR: z` in a.cc"),
        ("x", "! cannot read the included file ../a.ccx: no such file"),
    ] {
        let page = format!("```cpp\n{{{{#include ../a.cc{part}}}}}\n```");
        assert_project(&[("src/a.md", &page), file], &[&format!("1 Cpp {expected}")]);
    }
    let page = "```c\nf();\n{{ #include a.cc:b }}\n```\n```output\n{{#include a.cc:1}}\n```";
    assert_project(&[("a.md", page), file], &["1 C @2 `f();\nb` => `a`"]);
}

#[test]
fn an_output_that_cannot_be_read_is_reported() {
    let expected = "1 C ! its output, on line 4: cannot read the included file b: no such file";
    assert_page("a.md", "```c\nf();\n```\n```output\n{{#include b}}\n```", &[expected]);
}

#[test]
fn mdbook_hides_lines() {
    let page = "```cpp\n  ~f();\ng();\n```\n```cpp,hidelines=!!\n!!f();\n~g();\n```\n```c\n~f();\n```";
    assert_project(
        &[("src/a.md", page), ("book.toml", "[output.html.code.hidelines]\ncpp = \"~\"")],
        &[
            "1 Cpp @2 `  f(); // redgreen: hide\ng();`",
            "5 Cpp @6 `f(); // redgreen: hide\n~g();`",
            "9 C @10 `~f();`",
        ],
    );
}

#[test]
fn mkdocs_includes_lines_and_sections() {
    let file = ("site/code/a.c", "a\n// --8<-- [start:b]\nb\n// --8<-- [end:b]\nc");
    for base_path in ["code", "[x, 'code'] # A", "\n      - x\n      - !relative $config_dir/code"] {
        let settings = format!("markdown_extensions:\n  - pymdownx.snippets:\n      base_path: {base_path}");
        for (include, expected) in [
            ("--8<-- \"a.c\"", "site/code/a.c@1 `a\n\nb\n\nc`"),
            ("--8<-- \"a.c:b\"", "site/code/a.c@3 `b`"),
            ("-8<- 'a.c:5'", "site/code/a.c@5 `c`"),
            ("--8<-- \"a.c::1\"", "site/code/a.c@1 `a`"),
            ("--8<-- \"a.c:-1\"", "site/code/a.c@5 `c`"),
            ("--8<--\na.c:b\n; off.c\na.c:5\n--8<--", "@2 `\nb\n\nc\n`"),
            (
                "--8<-- \"https://a.test/a\"",
                "! https://a.test/a is not downloaded: include a file of the project",
            ),
        ] {
            let page = format!("```c\n{include}\n```");
            let files = [("site/docs/a.md", page.as_str()), ("site/mkdocs.yml", &settings), file];
            assert_project(&files, &[&format!("1 C {expected}")]);
        }
    }
}

#[test]
fn an_included_page_has_its_blocks_found() {
    for include in ["{{#include b.md}}", "--8<-- \"b.md\"", "```{include} b.md\n```"] {
        let page = format!("A\n\n{include}");
        assert_project(&[("a.md", &page), ("b.md", "```c\nf();\n```")], &["3 C b.md@2 `f();`"]);
        assert_page("a.md", &page, &["3 OfLibrary ! cannot read the included file b.md: no such file"]);
    }
    assert_page("a.md", "\\{{#include b.md}} and\n`{{#include b.md}}`\n<!-- {{#include b.md}} -->", &[]);
}

#[test]
fn a_page_that_includes_itself_is_reported() {
    let reason = "! includes go more than 10 deep: does a.md include itself?";
    assert_page("a.md", "{{#include a.md}}", &[&format!("1 OfLibrary {reason}")]);
    assert_page("a.md", "```c\n{{#include a.md}}\n```", &[&format!("1 C {reason}")]);
}
