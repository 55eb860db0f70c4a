use crate::{assert_page, assert_project};

#[track_caller]
fn assert_header(text: &str, expected: &[&str]) {
    assert_page("a.hpp", text, expected);
}

#[test]
fn every_style_of_comment_is_read() {
    for comment in [
        "/// A\n/// @code\n/// f();\n///\n///   *p;\n/// @endcode",
        "  //! A\n  //! \\code\n  //! f();\n  //!\n  //!   *p;\n  //! \\endcode",
        "int a; ///< A\n///< @code\n///< f();\n///<\n///<   *p;\n///< @endcode",
        "/**\n * @code\n * f();\n *\n *   *p;\n * @endcode\n */",
        "/*!\n@code\nf();\n\n  *p;\n@endcode\n*/",
        "/*****\n ** Like so: @code\n ** f();\n **\n **   *p;\n ** @endcode ***/",
        "/** <pre>\n * \\code\n * f();\n *\n *   *p;\n * \\endcode\n * </pre> */",
        "/// - A\n///   ```\n///   f();\n///\n///     *p;\n///   ```",
    ] {
        assert_header(comment, &["2 Cpp @3 `f();\n\n  *p;`"]);
    }
    assert_header(
        "/** @code f(); @endcode or @code { g(); } @endcode */",
        &["1 Cpp @1 `f();`", "1 Cpp @1 `{ g(); }`"],
    );
}

#[test]
fn a_block_with_no_language_is_in_that_of_its_file() {
    for (name, language) in [("a.c", "C"), ("a.cc", "Cpp"), ("a.h", "OfLibrary"), ("a.dox", "OfLibrary")] {
        assert_page(name, "/** @code f(); @endcode */", &[&format!("1 {language} @1 `f();`")]);
    }
    assert_header("/// @code{.c} f(); @endcode @code {.output} 1 @endcode", &["1 C @1 `f();` => `1`"]);
    assert_header("/// @code{.py} f() @endcode\n/// ~~~{.sh}\n/// ls\n/// ~~~", &[]);
}

#[test]
fn only_documentation_has_blocks() {
    for text in [
        "// @code f(); @endcode",
        "/* /** @code f(); @endcode */",
        "/**/ @code f(); @endcode",
        "s = \"\\\" /** @code f(); @endcode */\";",
        "s = R\"x()\"\n/// @code f(); @endcode\n)x\";",
        "/// `@code`, \\@code, a@code b, {@code f()}, @codex and @code: no",
        "/// @verbatim\n/// @code f(); @endcode\n/// @endverbatim",
    ] {
        assert_header(text, &[]);
    }
    assert_header("#error don't\nf('\"', 1'000); /// @code f(); @endcode", &["2 Cpp @2 `f();`"]);
}

#[test]
fn what_cannot_be_read_is_reported() {
    let found = ["1 Cpp ! the block has no `@endcode`", "3 Cpp @3 `g();`"];
    assert_header("/// @code\nint a;\n/// @code g(); @endcode", &found);
    let reason = "1 Cpp ! Javadoc's `{@code` is not read: write `@code` and `@endcode`";
    assert_header("/** <pre>{@code\n f();\n }</pre> */", &[reason]);
}

#[test]
fn an_example_in_a_dox_file_may_have_comments() {
    assert_page(
        "a.dox",
        "/** src/*.c\n@code\nf(); /* a */\n@endcode\n*/",
        &["2 OfLibrary @3 `f(); /* a */`"],
    );
}

#[test]
fn files_are_included_from_the_example_path() {
    let header =
        "/// @snippet a.cc The id\n/// @include{lineno} b.c\n/// @include a.txt\n/// @dontinclude a.cc";
    assert_project(
        &[
            ("include/a.h", header),
            ("docs/Doxyfile.in", "EXAMPLE_PATH = x \\\n  @PROJECT_SOURCE_DIR@/samples"),
            ("samples/a.cc", "a\n//! [The id]\nb\n//! [The id]\nc"),
            ("examples/b.c", "d"),
        ],
        &[
            "1 Cpp samples/a.cc@3 `b`",
            "2 C examples/b.c@1 `d`",
            "4 Cpp ! the lines that `@dontinclude` picks are not read: use `@snippet`",
        ],
    );
}

#[test]
fn breathe_and_poxy_add_commands() {
    for (start, end) in [("\\rst", "\\endrst"), ("@verbatim embed:rst:leading-asterisk", "@endverbatim")] {
        assert_header(
            &format!("/**\n * {start}\n * .. code:: c\n *\n *    f();\n * {end}\n */"),
            &["3 C @5 `f();`"],
        );
    }
    let header = "/// \\cpp\n/// f();\n/// \\ecpp";
    assert_project(&[("include/a.h", header), ("docs/poxy.toml", "")], &["1 Cpp @2 `f();`"]);
    assert_header(header, &[]);
}
