use std::time::{Duration, Instant};

use redgreen_pages::PageError;

use crate::read;

const NAMES: [&str; 6] = ["a.md", "a.mdx", "a.rst", "a.html", "a.h", "a.dox"];

/// Between the bars are the pieces of every format.
const PIECES: &str = "\n|\n|\n\n|\r\n| |    |\t|é|\u{a0}|\u{feff}|`|```|```c\n|~~~|````{note}\n|```{code} c\n|\
    ```{eval-rst}\n|:::|:class: output\n|---\n|> |- |1. |: |[^a]: |!!! a\n|=== \"|<!--|-->|{/*|*/}|<pre>|<pre class=c>|\
    </pre>|<code>|<br>|<div class=fragment>|</div>|<table><td>|<span class=boring>|<template>|<svg>|\\<|<|>|&|\
    <redgreen-playground>|</redgreen-playground>|<script data-selector=*>|</script>|<CodeBlock |{{#include b|:2|:a|}}|\
    --8<-- \"b|--8<--\n|\"|'|\\|{|}|[|{% highlight c %}|.. code:: c\n|.. literalinclude:: b\n|.. include:: b\n|.. |::|\
    .. raw:: html\n|:lines: 2-1|/**|/*|*/| * |///|R\"(|@code|@code{.|@endcode|\\rst|\\endrst|@snippet b.c a|f();";

/// Far more than any of these pages needs, and far less than a quadratic cost comes to.
const PATIENCE: Duration = Duration::from_secs(60);

#[test]
fn no_mixture_of_markup_panics() {
    let pieces = Vec::from_iter(PIECES.split('|'));
    let mut seed: u64 = 1;
    let mut random = |limit: usize| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) as usize % limit
    };
    let mut found = 0;
    for _ in 0..3000 {
        let text = String::from_iter((0..random(60)).map(|_| pieces[random(pieces.len())]));
        let lines = text.matches(['\n', '\r']).count() + 1;
        for name in NAMES {
            for block in read(&[(name, &text), ("b", "a\n```c\nb\n```")]).unwrap() {
                assert!((1..=lines).contains(&block.line), "{name}: {text:?}");
                found += 1;
            }
        }
    }
    assert!(found > 1000, "{found}");
}

#[test]
fn thousands_of_blocks_are_all_found() {
    for (name, block) in [
        ("a.md", "- A <b>b</b>\n\n  ```c\n  f();\n  ```\n\n"),
        ("a.md", "<pre class=c>f();</pre>\n\n"),
        ("a.rst", ".. code:: c\n\n   f();\n\n"),
        ("a.html", "<div class=highlight-c><pre><span>f</span>();</pre></div>\n"),
        ("a.h", "/// @code\n/// f();\n/// @endcode\nint a;\n"),
    ] {
        let blocks = read(&[(name, &block.repeat(5000))]).unwrap();
        assert_eq!(blocks.len(), 5000, "{block}");
        assert_eq!(blocks[4999].line - blocks[0].line, 4999 * block.lines().count(), "{block}");
    }
}

#[test]
fn a_piece_that_is_repeated_costs_linear_time() {
    let pieces =
        ["`a``", "<!--", "{/*", "<pre>", "<pre></pre>", "@code{ @endcode ", "- ", "a::\n\n", "R\"", "\n"];
    for piece in pieces {
        for name in ["a.md", "a.rst", "a.h"] {
            let start = Instant::now();
            let result = read(&[(name, &format!("/** {} --> */", piece.repeat(200_000 / piece.len())))]);
            assert!(matches!(result, Ok(_) | Err(PageError::TooDeep(_))));
            assert!(start.elapsed() < PATIENCE, "{piece:?} in {name}");
        }
    }
}

#[test]
fn nesting_has_a_limit() {
    assert_eq!(read(&[("a.md", &"> ".repeat(100_000))]), Err(PageError::TooDeep(1)));
    assert_eq!(read(&[("a.html", &"<div>".repeat(100_000))]), Err(PageError::TooDeep(1)));
    let quotes = "> ".repeat(400);
    assert_eq!(read(&[("a.md", &format!("{quotes}```c\n{quotes}```"))]).unwrap().len(), 1);
}

#[test]
fn includes_that_multiply_have_a_limit() {
    let page = format!("{}\n{}", "a".repeat(10_000), "{{#include a.md}}\n".repeat(10));
    let blocks = read(&[("a.md", &page)]).unwrap();
    assert_eq!(blocks.last().unwrap().files, Err("the page includes more than 64 MiB: split it".into()));
}
