use crate::{assert_page, assert_project};

#[track_caller]
fn assert_md(text: &str, expected: &[&str]) {
    assert_page("a.md", text, expected);
}

#[test]
fn what_follows_a_fence_gives_the_language_and_the_words() {
    for (info, label) in [
        ("cpp", "Cpp"),
        (" C++", "Cpp"),
        ("cxx", "Cpp"),
        ("cc", "Cpp"),
        ("hpp", "Cpp"),
        ("c++17", "Cpp"),
        ("h", "C"),
        ("c", "C"),
        ("cpp,failed", "Cpp failed"),
        ("cpp, ignore continue", "Cpp ignore continue"),
        ("cpp title=\"a ignore b\" linenums=\"1\"", "Cpp"),
        ("cpp title='it failed' no_run", "Cpp no_run"),
        ("cpp [it failed]", "Cpp"),
        ("cpp{1,3}", "Cpp"),
        ("cpp:file.cc", "Cpp"),
        ("{ .cpp .ignore #id }", "Cpp ignore"),
        ("{.ignore .c}", "C ignore"),
        ("{.cpp}", "Cpp"),
        ("{cpp}", "Cpp"),
        ("cpp,std=c++17", "Cpp std=c++17"),
        ("{ .cpp std=\"c++17\" data-redgreen=\"failed\" }", "Cpp std=c++17 failed"),
    ] {
        assert_md(&format!("```{info}\nf();\n```"), &[&format!("1 {label} @2 `f();`")]);
    }
    for info in ["", "csharp", "cmake", "console", "text cpp", "title=\"cpp\"", "objective-c"] {
        assert_md(&format!("```{info}\nf();\n```"), &[]);
    }
}

#[test]
fn fences_are_found_in_any_container() {
    assert_md("- a\n\n  ```c\n  f();\n   g();\n  ```", &["3 C @4 `f();\n g();`"]);
    assert_md("1. ```c\n   f();\n   ```", &["1 C @2 `f();`"]);
    assert_md("> - a\n>\n>   ~~~c\n>   f();\n>\n>   ~~~", &["3 C @4 `f();\n`"]);
    assert_md("-\ta\n\n\t```c\n\t\tf();\n\t```", &["3 C @4 `\tf();`"]);
    assert_md("- a\n`lazy` line\n\n    ```c\n    f();\n    ```", &["4 C @5 `f();`"]);
    assert_md("- a\n\n      ```c\n      f();\n      ```", &["3 C @4 `f();`"]);
    assert_md("Term\n\n:   Text\n\n    ```c\n    f();\n    ```", &["5 C @6 `f();`"]);
    assert_md("[^1]: Text\n\n    ```c\n    f();\n    ```", &["3 C @4 `f();`"]);
    assert_md("/// tab | C\n    new: true\n\n```c\nf();\n```\n///", &["4 C @5 `f();`"]);
    assert_md("<details>\n\n    ```c\n    f();\n    ```\n</details>", &["3 C @4 `f();`"]);
    for opener in ["!!! note", "??? example \"A\"", "???+ tip", "=== \"C\""] {
        let page = format!("{opener}\n\n    === \"B\"\n\n        ```c\n        f();\n        ```");
        assert_md(&page, &["5 C @6 `f();`"]);
    }
}

#[test]
fn line_ends_and_front_matter_keep_the_lines_right() {
    assert_md("\u{feff}```c\r\nf();\r\ng();\r\n```\r\n", &["1 C @2 `f();\ng();`"]);
    assert_md("---\na: |\n  ```c\n---\n```c\nf();\n```", &["5 C @6 `f();`"]);
    assert_md("---\n```c\nf();\n```\n---", &["2 C @3 `f();`"]);
}

#[test]
fn a_fence_that_is_only_shown_is_no_block() {
    assert_md("````md\n```c\nf();\n```\n````\n```c\ng();\n```", &["6 C @7 `g();`"]);
    assert_md("~~~\n```c\nf();\n```\n~~~", &[]);
    assert_md("Text\n\n    ```c\n    f();\n    ```", &[]);
    assert_md("<!--\n\n```c\nf();\n```\n\n-->\n```c\ng();\n```", &["8 C @9 `g();`"]);
    assert_md("```c f();``` is a span\n\n`<pre class=c>f();</pre>` too", &[]);
}

#[test]
fn text_that_names_a_tag_hides_nothing() {
    for text in ["Use `<!--` here", "Use <!-- here", "A <pre> tag", "<b>A</b> <script> tag", "`<pre>`"] {
        assert_md(&format!("{text}\n\n```c\nf();\n```\n\n--> </pre> </script>"), &["3 C @4 `f();`"]);
    }
    assert_md("<!-- never closed\n\n```c\nf();\n```", &["3 C @4 `f();`"]);
}

#[test]
fn a_block_with_no_end_is_reported() {
    assert_md("```c\nf();", &["1 C ! the block has no closing fence"]);
    assert_md(
        "> ```c\n> f();\n\n```c\ng();\n```",
        &["1 C ! the block has no closing fence", "4 C @5 `g();`"],
    );
    let hides = "1 OfLibrary ! the block has no closing fence, and so hides the block after it";
    assert_md("```sh\nmake\n\n```c\nf();\n```", &[hides]);
    assert_md("~~~sh\nmake\n\n```c\nf();\n```", &[hides]);
    assert_md("```sh\nmake", &[]);
}

#[test]
fn only_the_next_block_can_be_the_output() {
    assert_md("```c\nf();\n```\nIt prints:\n```output\n1\n```\n```output\n2\n```", &["1 C @2 `f();` => `1`"]);
    assert_md("```c\nf();\n```\n```{ .text .output }\n1\n```", &["1 C @2 `f();` => `1`"]);
    assert_md("```c\nf();\n```\n```c output\n1\n```", &["1 C @2 `f();` => `1`"]);
    assert_md("```c\nf();\n```\n<pre data-output>1</pre>", &["1 C @2 `f();` => `1`"]);
    assert_md("```c\nf();\n```\n```sh\nls\n```\n```output\n1\n```", &["1 C @2 `f();`"]);
    assert_md("```c\nf();\n```\n\n    ls\n\n```output\n1\n```", &["1 C @2 `f();`"]);
}

#[test]
fn html_in_markdown_has_its_lines() {
    let page = "A `vector<int>`\n\n<redgreen-playground expect=failed>\n<pre>\na &lt; `b`;\n\n    # c\n</pre>\n\
                </redgreen-playground>\n\n```c\nf();\n```\n> <pre class=c>g();\n> h();</pre>";
    assert_md(page, &["3 Cpp failed @5 `a < `b`;\n\n    # c`", "11 C @12 `f();`", "14 C c @14 `g();\nh();`"]);
    let page = "<redgreen-playground>\n\n```cpp\nf();\n```\n\n</redgreen-playground>";
    assert_md(page, &["1 Cpp @4 `f();`"]);
    assert_md("<div data-redgreen=ignore>\n\n```c\nf();\n```\n\n</div>", &["3 C ignore @4 `f();`"]);
}

#[test]
fn the_tags_of_jekyll_hugo_and_doxygen_are_fences() {
    assert_md("{% highlight cpp linenos %}\nf();\n{% endhighlight %}", &["1 Cpp linenos @2 `f();`"]);
    assert_md("{{< highlight \"c\" >}}\nf();\n{{< /highlight >}}", &["1 C @2 `f();`"]);
    assert_md("Write @code here.\n\n    @code\n    f();\n    @endcode", &["3 OfLibrary @4 `f();`"]);
}

#[test]
fn mdx_has_no_indented_code() {
    let page =
        "<Tabs>\n  <TabItem>\n\n      ```c\n      // highlight-next-line\n      ```\n  </TabItem>\n</Tabs>";
    for name in ["a.mdx", "a.md"] {
        assert_page(name, page, &["4 C @5 `// highlight-next-line`"]);
    }
    let page = "A\n\n    ```c\n    f();\n    ```";
    assert_page("a.mdx", page, &["3 C @4 `f();`"]);
    assert_project(&[("docs/a.md", page), ("docusaurus.config.ts", "")], &["3 C @4 `f();`"]);
}

#[test]
fn mdx_has_comments_admonitions_and_components() {
    assert_page("a.mdx", "{/*\n```c\nf();\n```\n*/}\n:::tip\n```c\ng();\n```\n:::", &["7 C @8 `g();`"]);
    assert_page("a.mdx", "````mdx-code-block\n```c\nf();\n```\n````", &["2 C @3 `f();`"]);
    assert_page(
        "a.mdx",
        "<CodeBlock language=\"js\">{a}</CodeBlock>\n\n<CodeBlock\n  language=\"cpp\">{b}</CodeBlock>",
        &["3 Cpp ! the code of a <CodeBlock> is not read: write a fence, or check the built site"],
    );
}
