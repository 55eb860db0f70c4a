//! The guest's stage: our headers in the sysroot, the precompiled header, and the runtime module.

use std::path::Path;
use std::sync::Arc;

use anyhow::Result;
use bytes::Bytes;
use redgreen_runner::compile::flags::{SYSROOT, language_flags, words};
use redgreen_runner::compile::{PRECOMPILED_PATH, Precompiled};
use redgreen_runner::link::Runtime;
use redgreen_runner::{FileKind, Files, Host, Settings, limits, pack};

use super::sysroot::Resources;
use super::{GUEST_FILES, library, produce};
use crate::{NativeHost, cache, parallel, terminal};

/// Where two objects define a symbol, the first wins: that is how the glue replaces `malloc` or `abort`.
const LINK: &str = "wasm-ld --export-all --import-memory --import-table --allow-multiple-definition --strip-all \
    --compress-relocations --stack-first --threads=1";

const NOTICE: &str = "Redgreen's toolchain contains Clang, LLD, libc++, libc++abi, libunwind and compiler-rt from the \
    LLVM Project\n(Apache 2.0 with LLVM exceptions), as packaged by YoWASP (ISC), and wasi-libc, which includes musl.\n\
    Their licences follow.\n";

pub(super) fn build(host: &NativeHost, folder: &Path) -> Result<()> {
    pollster::block_on(host.prepare_compiler())?;
    let resources = Resources::read()?;
    let (libraries, licences) = library::objects(host, &resources)?;
    let (mut sysroot, mut files) = (resources.headers(), Files::new());
    let protocol = ("include/redgreen/protocol.h", redgreen_engine::protocol::CPP_HEADER);
    for &(path, content) in GUEST_FILES.iter().chain([&protocol]) {
        match path.strip_prefix("include/") {
            Some(path) => sysroot.insert(format!("{SYSROOT}/redgreen/{path}"), content.into()),
            None => files.insert(path.into(), content.into()),
        };
    }
    for line in String::from_utf8_lossy(&files["aliases.txt"]).lines().filter(|line| !line.starts_with('#')) {
        let (header, aliases) = line.split_once(' ').unwrap_or_default();
        let forward = Bytes::from(format!("#include <{header}>\n"));
        sysroot.extend(words(aliases).map(|alias| (format!("{SYSROOT}/redgreen/{alias}"), forward.clone())));
    }
    let sysroot = Arc::new(sysroot);
    let mut sources: Vec<String> =
        files.keys().filter(|path| path.starts_with("src/") && path.ends_with(".cc")).cloned().collect();
    let bar = terminal::progress("Building the test frameworks", sources.len() + 3);

    // The header's inline functions are compiled here, and not with each source. This flag is what the
    // driver makes of `-fpch-codegen`; `-cc1` accepts that one too, and ignores it.
    let settings = Settings::default();
    let precompiled =
        pollster::block_on(Precompiled::build(host, sysroot.clone(), &settings, "-fmodules-codegen"))?;
    bar.inc(1);
    files.insert(PRECOMPILED_PATH.into(), precompiled.header.clone());
    sources.insert(0, PRECOMPILED_PATH.into());
    let glue = parallel::map(&sources, |path| {
        let mut arguments = language_flags(FileKind::Cpp, &settings);
        // Those functions keep their checks, as if they were the user's.
        arguments.retain(|flag| path == PRECOMPILED_PATH || !flag.starts_with("-fsanitize"));
        arguments.extend(words("-emit-obj -Oz -Wall -Wextra -Werror -fno-validate-pch"));
        let input = if path == PRECOMPILED_PATH {
            "-x precompiled-header".into()
        } else {
            format!("-include-pch {PRECOMPILED_PATH}")
        };
        arguments.extend(words(&input).chain([path.clone()]));
        produce(host, &sysroot, &files, arguments).inspect(|_| bar.inc(1))
    });

    let errors: Vec<String> =
        glue.iter().filter_map(|result| Some(result.as_ref().err()?.to_string())).collect();
    anyhow::ensure!(errors.is_empty(), errors.join("\n"));
    let objects: Vec<Bytes> =
        glue.into_iter().flatten().chain(libraries.into_values()).chain(resources.objects()?).collect();
    let objects: Files =
        objects.into_iter().enumerate().map(|(index, object)| (format!("{index:05}.o"), object)).collect();
    let arguments = words(LINK)
        .chain(["-z".into(), format!("stack-size={}", limits::STACK)])
        .chain(objects.keys().cloned());
    let (runtime, symbols) = Runtime::prepare(&produce(host, &sysroot, &objects, arguments.collect())?)?;

    cache::write(&folder.join(super::SYSROOT), pack(&sysroot))?;
    cache::write(&folder.join(super::HEADER), precompiled.header)?;
    cache::write(&folder.join(super::NAMES), precompiled.names)?;
    cache::write(&folder.join(super::RUNTIME), runtime)?;
    cache::write(&folder.join(super::SYMBOLS), symbols)?;
    cache::write(&folder.join(super::NOTICES), [NOTICE.as_bytes(), &licences].concat())
}
