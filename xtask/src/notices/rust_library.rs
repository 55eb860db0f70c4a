//! Rust's standard library, and the crates inside it. Their texts come with the compiler.

use std::fs;
use std::path::Path;

use anyhow::Result;
use regex_lite::{Captures, Regex};

use super::component::{Component, Text};
use crate::shell::{output, words};

/// The first is about the library alone, but lacks some of its crates. A distribution's Rust may have neither.
const PAGES: [&str; 2] = ["share/doc/rust/COPYRIGHT-library.html", "share/doc/rust/COPYRIGHT.html"];
const LICENCE: &str = "(MIT OR Apache-2.0) AND Unicode-3.0 AND BSD-2-Clause";
const HOLDERS: &str = "The Rust Project Developers (see https://thanks.rust-lang.org); 2014 Alex Crichton; 2019 The \
    Crossbeam Project Developers; 2016 The Fuchsia Authors; 1991-2024 Unicode, Inc.";
/// What the library links on one target or another.
const CRATES: [(&str, &str); 12] = [
    ("addr2line", "Apache-2.0 OR MIT"),
    ("adler2", "0BSD OR MIT OR Apache-2.0"),
    ("cfg-if", "MIT OR Apache-2.0"),
    ("dlmalloc", "MIT OR Apache-2.0"),
    ("gimli", "MIT OR Apache-2.0"),
    ("hashbrown", "MIT OR Apache-2.0"),
    ("libc", "MIT OR Apache-2.0"),
    ("memchr", "Unlicense OR MIT"),
    ("miniz_oxide", "MIT OR Zlib OR Apache-2.0"),
    ("object", "Apache-2.0 OR MIT"),
    ("rustc-demangle", "MIT OR Apache-2.0"),
    ("windows-link", "MIT OR Apache-2.0"),
];

fn unescaped(html: &str) -> Result<String> {
    let character = |found: &Captures| match &found[1] {
        "lt" => "<".into(),
        "gt" => ">".into(),
        "amp" => "&".into(),
        "quot" => "\"".into(),
        other => other[1..].parse().ok().and_then(char::from_u32).map_or(found[0].to_owned(), String::from),
    };
    Ok(Regex::new(r"&(lt|gt|amp|quot|#\d+);")?.replace_all(html, character).into())
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> Option<&'a str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

/// The files that `page` quotes for the crate `name`.
fn quoted_texts(page: &str, name: &str) -> Result<Vec<Text>> {
    let heading = format!("📦 {name}-");
    let is_about_it = |part: &&str| {
        part.strip_prefix(&heading)
            .is_some_and(|version| version.starts_with(|first: char| first.is_ascii_digit()))
    };
    let mut texts = Vec::new();
    for details in page.split("<h3>").find(is_about_it).unwrap_or_default().split("<details>").skip(1) {
        if let (Some(file), Some(body)) =
            (between(details, "<code>", "</code>"), between(details, "<pre>", "</pre>"))
        {
            texts.push(Text { origin: file.into(), body: unescaped(body)? });
        }
    }
    Ok(texts)
}

pub(super) fn components() -> Result<Vec<Component>> {
    let sysroot = output(&mut words("rustc --print sysroot"))?;
    let pages: String =
        PAGES.iter().flat_map(|page| fs::read_to_string(Path::new(&sysroot).join(page))).collect();
    let mut components = vec![
        Component::with_standard_texts("std, core and alloc", LICENCE, HOLDERS)?,
        Component::with_standard_texts(
            "compiler_builtins, with libm",
            "MIT AND Apache-2.0 WITH LLVM-exception",
            "The Rust Project Developers; the contributors to the LLVM Project; 2018 Jorge Aparicio",
        )?
        .remark("Its mathematics comes from musl, whose notices are given with the toolchain."),
    ];
    for (name, licence) in CRATES {
        let (title, texts) = (format!("{name}, in std"), quoted_texts(&pages, name)?);
        components.push(if texts.is_empty() {
            Component::with_standard_texts(&title, licence, &format!("the authors of {name}"))?
        } else {
            Component::new(&title, licence, texts)
        });
    }
    Ok(components)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::other_systems::{MACOS, WINDOWS};
    use crate::rust_wasm;

    /// Rust's own, and those that only its test harness and its macros use.
    const NOT_LISTED: &str = "alloc core std std_detect sysroot unwind panic_abort panic_unwind compiler_builtins \
        rustc_std_workspace_alloc rustc_std_workspace_core rustc_std_workspace_std \
        test getopts profiler_builtins proc_macro rustc_literal_escaper";

    #[test]
    fn every_crate_of_the_installed_libraries_is_listed() {
        let options = [rust_wasm::TARGET, WINDOWS, MACOS].map(|target| format!("--target {target}"));
        let mut found = Vec::new();
        for option in options.iter().map(String::as_str).chain([""]) {
            let folder = output(&mut words(&format!("rustc --print target-libdir {option}"))).unwrap();
            for entry in fs::read_dir(folder).into_iter().flatten() {
                let file = entry.unwrap().file_name().into_string().unwrap();
                if file.ends_with(".rlib") {
                    found.push(between(&file, "lib", "-").unwrap().to_owned());
                }
            }
        }
        assert!(found.iter().any(|name| name == "hashbrown"), "{found:?}");
        found.retain(|name| !NOT_LISTED.split(' ').any(|own| own == name));
        found.retain(|name| !CRATES.iter().any(|(listed, _)| listed.replace('-', "_") == *name));
        assert_eq!(found, [""; 0]);
    }

    #[test]
    fn a_crate_has_its_own_texts_as_they_were_before_they_were_html() {
        let part = |name, body| {
            format!(
                "<h3>📦 {name}</h3><details><summary><code>COPYING</code></summary><pre>{body}</pre></details>"
            )
        };
        let page = part("libc-print-1.0", "Other") + &part("libc-0.2.1", "&#34;A&#34; &#60;a@b&gt; &amp;lt;");
        let texts = quoted_texts(&page, "libc").unwrap();
        assert_eq!(Vec::from_iter(texts.iter().map(|text| &text.body)), ["\"A\" <a@b> &lt;"]);
    }
}
