use std::fs;
use std::path::Path;

use redgreen_pages::{Block, Language, Origin, PageError};
use serde_json::{Value, json};

use crate::{assert_page, read};

const MARKS: [&str; 8] = [
    "ignore",
    "compile-only",
    "no_run",
    "continue",
    "failed",
    "should_panic",
    "build-failed",
    "compile_fail",
];

#[track_caller]
fn assert_html(text: &str, expected: &[&str]) {
    assert_page("a.html", text, expected);
}

fn as_json(block: &Block) -> Value {
    let marks = block.words.iter().filter(|word| MARKS.contains(&word.as_str()) || word.starts_with("std="));
    json!({
        "language": if block.language == Language::C { "c" } else { "cpp" },
        "words": Vec::from_iter(marks),
        "text": block.files.as_ref().unwrap()[0].text,
        "output": block.output.as_ref().map(|output| &output.text),
    })
}

/// `embed.js` is held to the same cases. A text has no line break at its end.
#[test]
fn a_highlighters_markup_does_not_change_the_code() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/markup");
    let mut pages = Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    pages.retain(|path| path.extension().is_some_and(|extension| extension == "html"));
    assert!(!pages.is_empty());
    for page in pages {
        let blocks = read(&[("a.html", &fs::read_to_string(&page).unwrap())]).unwrap();
        let expected: Value =
            serde_json::from_slice(&fs::read(page.with_extension("json")).unwrap()).unwrap();
        assert_eq!(Value::from_iter(blocks.iter().map(as_json)), expected, "{}", page.display());
    }
}

#[test]
fn lines_are_those_of_the_page() {
    let page = "<!-- a\n<pre class=c>no</pre> -->\n<p title=\n'a\nb'>&amp\n\
                <pre\nclass=c>\nf();</pre><pre><code class=c\n>g();\n</code></pre>";
    assert_html(page, &["6 C c @8 `f();`", "8 C c @9 `g();`"]);
    assert_html("<script>\n'<pre class=c>'\n</script>\r\n<pre class=c>f();</pre>", &["4 C c @4 `f();`"]);
}

#[test]
fn a_playground_has_files_marks_and_output() {
    let page = "<redgreen-playground std=c++17 expect=failed continue>\n<pre data-file=a.h hidden>a</pre>\n\
                <pre>b</pre><pre data-output>1</pre></redgreen-playground><pre class=output>2</pre>";
    assert_html(page, &["1 Cpp continue std=c++17 failed @2 `a` @3 `b` => `1`"]);
    let files = read(&[("a.html", page)]).unwrap().remove(0).files.unwrap();
    assert_eq!(Vec::from_iter(files.iter().map(|file| file.name.as_deref())), [Some("a.h"), None]);
    for (attributes, expected) in [
        ("language=c compile-only ignore", "C compile-only ignore @1 `a`"),
        ("class=failed expect=passed", "Cpp @1 `a`"),
        ("expect=fail", "Cpp ! `expect` is \"fail\": use passed, failed or build-failed"),
        ("language=rust", "Cpp ! `language` is \"rust\": use c or cpp"),
    ] {
        let page = format!("<redgreen-playground {attributes}><pre>a</pre></redgreen-playground>");
        assert_html(&page, &[&format!("1 {expected}")]);
    }
    assert_html("<redgreen-playground lesson=a><pre class=c>a</pre></redgreen-playground>", &[]);
}

#[test]
fn broken_markup_is_reported() {
    assert_html("<redgreen-playground><pre>a</pre>", &["1 Cpp ! the element has no </redgreen-playground>"]);
    assert_html(
        "<redgreen-playground>a</redgreen-playground>",
        &["1 Cpp ! the element has no <pre> with code in it"],
    );
    assert_html("<pre class=c>a", &["1 C c ! the block has no </pre>"]);
    assert_html("<pre>a\n<pre class=c>b</pre>", &["1 OfLibrary ! the block has no </pre>"]);
    assert_eq!(
        read(&[("a.html", "<script data-selector='pre['></script>")]),
        Err(PageError::Selector("pre[".into()))
    );
}

#[test]
fn a_selector_makes_embeds_of_blocks() {
    let origins = |name, selector: &str, blocks: &str| {
        let page = format!("<script data-selector='{selector}'></script>\n\n{blocks}");
        Vec::from_iter(read(&[(name, &page)]).unwrap().iter().map(|block| (block.line, block.origin)))
    };
    let blocks = "<div class=a><pre class=b><code class=d>f();</code></pre></div>\n<pre class=c>g();</pre>";
    for selector in [".a", ".b", "pre > .d", ".a, .d"] {
        assert_eq!(origins("a.html", selector, blocks), [(3, Origin::Embed), (4, Origin::Listing)]);
    }
    for selector in ["", "auto"] {
        assert_eq!(origins("a.html", selector, blocks), [(4, Origin::Listing)]);
    }
    let fences = "```cpp\nf();\n```\n```c\ng();\n```";
    assert_eq!(origins("a.md", "code.language-cpp", fences), [(3, Origin::Embed), (6, Origin::Listing)]);
}
