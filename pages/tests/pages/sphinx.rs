use crate::{assert_page, assert_project};

#[track_caller]
fn assert_rst(text: &str, expected: &[&str]) {
    assert_page("a.rst", text, expected);
}

#[test]
fn directives_have_options_and_content() {
    for name in ["code-block", "code", "sourcecode", "code-tab"] {
        let page = format!(
            ".. {name}:: c++\n   :caption: A\n      b\n   :class: ignore\n\n   f();\n\n     g();\n\nText"
        );
        assert_rst(&page, &["1 Cpp ignore @6 `f();\n\n  g();`"]);
    }
    assert_rst(
        ".. code:: c\n\n   f();\n\n.. code:: text\n   :class: output\n\n   1",
        &["1 C @3 `f();` => `1`"],
    );
    assert_rst(
        ".. rst-class:: failed\n\n.. code:: c\n\n\tf();\n        g();",
        &["3 C failed @5 `f();\ng();`"],
    );
    assert_rst(".. code:: c\n\nf();", &["1 C ! the directive has no content: is its code indented?"]);
}

#[test]
fn directives_are_found_at_any_depth() {
    assert_rst(
        ".. note::\n\n   #. A\n\n      .. code:: c\n\n         f();\n\n      Text",
        &["5 C @7 `f();`"],
    );
    assert_rst("* - .. code:: c\n\n       f();\n  - Text", &["1 C @3 `f();`"]);
    assert_rst(".. cpp:function:: void a::b()\n\n   .. code:: c\n\n      f();", &["3 C @5 `f();`"]);
    assert_rst("| .. code:: c |", &["1 OfLibrary ! a block in a grid table is not read: use `list-table`"]);
}

#[test]
fn comments_and_shown_markup_are_no_blocks() {
    assert_rst(".. A comment\n\n   .. code:: c\n\n      f();", &[]);
    assert_rst("..\n   .. code:: c\n\n      f();", &[]);
    assert_rst(".. code-block: c\n\n   f();", &[]);
    assert_rst(".. code:: rst\n\n   .. code:: c\n\n      f();", &[]);
    assert_rst("Write::\n\n   .. code:: c\n\n      f();", &[]);
    assert_rst("..\n\n   .. code:: c\n\n      f();", &["3 C @5 `f();`"]);
}

#[test]
fn a_literal_block_is_in_the_language_of_highlight() {
    let page = "A::\n\n  a();\n\n.. highlight:: cpp\n\n- B\n  b::\n\n    b();\n\n  Text\n\n\
                .. highlight:: sh\n\n::\n\n  ls";
    assert_rst(page, &["8 Cpp @10 `b();`"]);
    let conf = ("docs/conf.py", "# highlight_language = 'sh'\nhighlight_language = \"c\"  # A");
    assert_project(&[("docs/api/a.rst", page), conf], &["1 C @3 `a();`", "8 Cpp @10 `b();`"]);
    assert_project(&[("docs/a.rst", ".. code-block::\n\n  f();"), conf], &["1 C @3 `f();`"]);
    assert_project(&[("docs/a.md", "```\nf();\n```"), conf], &["1 C @2 `f();`"]);
    assert_project(&[("docs/a.rst", "A\n::::\n\n  Quote"), conf], &[]);
}

#[test]
fn raw_html_has_its_lines() {
    let page = "A\n\n.. raw:: html\n\n   <redgreen-playground><pre>\n   f();</pre></redgreen-playground>";
    assert_rst(page, &["5 Cpp @6 `f();`"]);
}

#[test]
fn literalinclude_takes_a_part_of_a_file() {
    let file = ("src/a.cc", "a\n// mark\nb\nc\n// mark\nd");
    for (options, expected) in [
        (":start-after: mark\n   :end-before: mark", "1 Cpp src/a.cc@3 `b\nc`"),
        (":start-at: b\n   :end-at: c\n   :language: c", "1 C src/a.cc@3 `b\nc`"),
        (":lines: 1,3-4", "1 Cpp src/a.cc@1 `a\n\nb\nc`"),
        (":lines: 6-\n   :prepend: {\n   :append: }", "1 Cpp src/a.cc@5 `{\nd\n}`"),
        (":lines: 9", "1 Cpp ! src/a.cc does not have the lines that the page includes"),
        (":lines: x", "1 Cpp ! cannot read `:lines: x`"),
        (":start-after: z", "1 Cpp ! cannot find `z` in src/a.cc"),
    ] {
        let page = format!(".. literalinclude:: ../src/a.cc\n   {options}");
        assert_project(&[("docs/a.rst", &page), file], &[expected]);
    }
    let page = ".. literalinclude:: /a.c\n.. literalinclude:: a.py\n.. literalinclude:: b.c";
    assert_project(
        &[("docs/api/a.rst", page), ("docs/conf.py", ""), ("docs/a.c", "f();")],
        &["1 C docs/a.c@1 `f();`", "3 C ! cannot read the included file b.c: no such file"],
    );
}

#[test]
fn an_included_page_has_its_blocks_found() {
    let files =
        [("a.rst", ".. include:: <isonum.txt>\n.. include:: b.inc"), ("b.inc", ".. code:: c\n\n  f();")];
    assert_project(&files, &["2 C b.inc@3 `f();`"]);
}

#[test]
fn myst_has_the_same_directives() {
    let assert_myst = |text, expected| assert_project(&[("a.md", text), ("a.c", "a\n// b\nc")], &[expected]);
    assert_myst("```{code-block} cpp\n:class: ignore\n\nf();\n```", "1 Cpp ignore @4 `f();`");
    assert_myst("```{code} c\n---\nclass: failed\n---\nf();\n```", "1 C failed @5 `f();`");
    assert_myst(":::{sourcecode} c\n::f();\n:::", "1 C @2 `::f();`");
    assert_myst("```{literalinclude} a.c\n:start-after: \"// b\"\n```", "1 C a.c@3 `c`");
    assert_myst("`````{tab-set}\n````{tab-item} A\n```c\nf();\n```\n````\n`````", "3 C @4 `f();`");
    assert_myst("::::{note}\n:::{code} c\nf();\n:::\n::::", "2 C @3 `f();`");
    assert_myst("```{note}\nA\n```\n```c\nf();\n```", "4 C @5 `f();`");
    assert_myst("```{eval-rst}\n.. code:: c\n\n   f();\n```", "2 C @4 `f();`");
}
