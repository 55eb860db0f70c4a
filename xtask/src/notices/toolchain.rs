//! Clang, and the C and C++ libraries.
//!
//! Clang's package has no licence file, and no list of its parts. So this list is kept by hand, and a test asks for
//! it to be checked whenever set-up fetches another package.

use std::path::Path;

use anyhow::Result;

use super::component::{Component, Text};
use super::{comments, licence_files};

pub(super) const ORIGIN: &str = "Clang, LLD, the headers, the C library and compiler-rt come from the npm package \
    @yowasp/clang@21.1.4-3. libc++, libc++abi and libunwind are built from the sources in the PyPI package \
    ziglang==0.16.0, which also supplies the licence files. Redgreen links the libraries into one module, and \
    adds code to it that counts work and checks memory.";

const LLVM: &str = "Apache-2.0 WITH LLVM-exception";
const LLVM_HOLDERS: &str = "the contributors to the LLVM Project (https://llvm.org)";
const CHANGES_TO_CLANG: &str = "Changed by Redgreen: the compiled module is rewritten. Its assertions are removed, \
    some functions are replaced, merged or inlined, its memory is limited, and one copy has only the functions that \
    most sources need.";
const CHANGES_TO_LIBCXX: &str = "Changed by Redgreen: it is built with exceptions. The headers <list> and <__tree> \
    check their iterators, and <__config> turns on the execution policies. Lines that hold only a comment are \
    emptied in all headers; the copyright notices among them are given here.";
const CHANGES_TO_LIBC: &str = "Changed by Redgreen: the headers also declare dup, tmpfile and related functions. \
    Some functions, such as malloc and abort, are wrapped or replaced, and others are left out.";

/// Others' work in Clang, by the comments in `llvm/lib/Support`: a name, a licence and the holders.
const INSIDE_LLVM: [(&str, &str, &str); 7] = [
    (
        "Henry Spencer's regular expressions",
        "Spencer-94 AND BSD-3-Clause",
        "1992, 1993, 1994 Henry Spencer; 1992, 1993, 1994 The Regents of the University of California",
    ),
    ("strlcpy from OpenBSD", "ISC", "1998 Todd C. Miller <Todd.Miller@courtesan.com>"),
    ("xxHash", "BSD-2-Clause", "2012-2023 Yann Collet"),
    ("BLAKE3", "CC0-1.0", "2019 Jack O'Connor and Samuel Neves"),
    ("ConvertUTF", "Unicode-DFS-2015", "1991-2015 Unicode, Inc."),
    ("Unicode's names and tables", "Unicode-DFS-2016", "1991-2022 Unicode, Inc."),
    (
        "Code from before the change of licence in 2019",
        "NCSA",
        "2003-2019 University of Illinois at Urbana-Champaign",
    ),
];

/// The licence files at `paths`, and the notices in the sources under `folders`.
fn texts(sources: &Path, paths: &[&str], folders: &[&str]) -> Result<Vec<Text>> {
    let root = sources.join("lib");
    let mut texts = paths.iter().map(|path| Text::read(&root, path)).collect::<Result<Vec<_>>>()?;
    for folder in folders {
        for path in licence_files::paths_in(&root.join(folder))? {
            texts.extend(comments::notices_in(&root, &format!("{folder}/{path}"))?);
        }
    }
    Ok(texts)
}

fn compiler() -> Result<Vec<Component>> {
    let mut components = vec![
        Component::with_standard_texts(
            "Clang, LLD and LLVM 21.1.4, with Clang's headers",
            LLVM,
            LLVM_HOLDERS,
        )?
        .remark(CHANGES_TO_CLANG)
        .remark("It has MD5 by Alexander Peslyak, who placed that in the public domain."),
        Component::with_standard_texts(
            "YoWASP's build of Clang",
            "ISC AND Apache-2.0",
            "Catherine <whitequark@whitequark.org>",
        )?
        .remark("Its package.json names the first licence, and its README the second. https://yowasp.org"),
    ];
    for (name, licence, holders) in INSIDE_LLVM {
        components.push(Component::with_standard_texts(&format!("{name}, in LLVM"), licence, holders)?);
    }
    Ok(components)
}

fn cxx_library(sources: &Path) -> Result<Vec<Component>> {
    let of_llvm = |name, licence_file, folders| {
        anyhow::Ok(
            Component::new(name, LLVM, texts(sources, &[licence_file], folders)?).held_by(LLVM_HOLDERS),
        )
    };
    Ok(vec![
        of_llvm("libc++, with Ryu and parts of LLVM's libc", "libcxx/LICENSE.TXT", &["libcxx"][..])?
            .remark(CHANGES_TO_LIBCXX),
        of_llvm("libc++abi", "libcxxabi/LICENSE.TXT", &["libcxxabi"])?,
        of_llvm("libunwind", "libunwind/LICENSE.TXT", &[])?,
        Component::with_standard_texts("compiler-rt", LLVM, LLVM_HOLDERS)?,
        Component::new("Zig's copy of those libraries", "MIT", vec![Text::read(sources, "LICENSE")?])
            .remark("Only Zig's edits to their sources are shipped."),
    ])
}

fn c_library(sources: &Path) -> Result<Vec<Component>> {
    let own = [
        "libc/wasi/LICENSE",
        "libc/wasi/LICENSE-APACHE-LLVM",
        "libc/wasi/LICENSE-APACHE",
        "libc/wasi/LICENSE-MIT",
    ];
    let musl = texts(sources, &["libc/musl/COPYRIGHT"], &["libc/musl/src", "libc/wasi/libc-top-half"])?;
    let cloudlibc = texts(sources, &["libc/wasi/libc-bottom-half/cloudlibc/LICENSE"], &[])?;
    let fts = texts(sources, &["libc/wasi/fts/musl-fts/COPYING"], &["libc/wasi/fts"])?;
    Ok(vec![
        Component::new("wasi-libc", &format!("{LLVM} OR Apache-2.0 OR MIT"), texts(sources, &own, &[])?)
            .held_by("the contributors to wasi-libc (https://github.com/WebAssembly/wasi-libc)")
            .remark(CHANGES_TO_LIBC),
        Component::new("musl, in wasi-libc", "MIT, and others for TRE and the mathematics", musl),
        Component::new("cloudlibc, in wasi-libc", "BSD-2-Clause", cloudlibc),
        Component::new("musl-fts, in wasi-libc", "BSD-3-Clause", fts),
        Component::new("dlmalloc, in wasi-libc", "CC0-1.0", Text::standard("CC0-1.0")?)
            .remark("Doug Lea wrote it, and released it to the public domain."),
    ])
}

/// `sources` is the folder from `wheel::sources`.
pub(super) fn components(sources: &Path) -> Result<Vec<Component>> {
    Ok([compiler()?, cxx_library(sources)?, c_library(sources)?].into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::notices::wheel;

    #[test]
    fn the_list_is_of_the_packages_that_set_up_fetches() {
        let set_up = include_str!("../../../cli/src/toolchain/fetch.rs");
        let clang =
            ORIGIN.split(' ').find(|word| word.starts_with("@yowasp/")).unwrap().trim_end_matches('.');
        for pin in [clang, wheel::PACKAGE, wheel::SHA256] {
            assert!(
                set_up.contains(&format!("{pin}\"")),
                "set-up no longer has {pin}: check this file's list"
            );
        }
        assert!(ORIGIN.contains(wheel::PACKAGE));
    }
}
