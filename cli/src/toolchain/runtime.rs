//! The last stage: the runtime module, with all else that compiling and linking a program needs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use redgreen_runner::compile::flags::words;
use redgreen_runner::link::Runtime;
use redgreen_runner::{Files, Host, fingerprint, limits, recipe, unpack};

use super::glue;
use super::header::{self, Header};
use super::library::{self, Libraries};
use super::produce::produce;
use super::sysroot::Resources;
use crate::system::{files, stages};

/// Every header, as a pack.
pub(crate) const SYSROOT: &str = "sysroot.pack";
/// The precompiled header.
pub(crate) const HEADER: &str = "precompiled.pch";
/// The names that the precompiled header declares.
pub(crate) const NAMES: &str = "precompiled.names";
/// The runtime module.
pub(crate) const RUNTIME: &str = "runtime.wasm";
/// The runtime module with the memory checks.
pub(crate) const CHECKED_RUNTIME: &str = "checked-runtime.wasm";
/// The runtime's symbols.
pub(crate) const SYMBOLS: &str = "runtime.symbols";
/// The licences of the libraries in the toolchain.
pub(crate) const NOTICES: &str = "NOTICES.txt";

/// Where two objects define a symbol, the first wins: that is how the glue replaces `malloc` or `abort`.
const LINK: &str = "wasm-ld --export-all --import-memory --import-table --allow-multiple-definition --strip-debug \
    --no-demangle --compress-relocations --stack-first --threads=1 --wrap=__libc_malloc --wrap=__libc_calloc \
    --wrap=__libc_free --wrap=read --wrap=readv --wrap=write --wrap=writev --wrap=__cxa_throw --wrap=__cxa_begin_catch \
    --wrap=__wasilibc_find_relpath --wrap=__wasilibc_find_relpath_alloc --wrap=__fmodeflags --wrap=__get_locale";

const NOTICE: &str = "Redgreen's toolchain contains Clang, LLD, libc++, libc++abi, libunwind and compiler-rt from the \
    LLVM Project\n(Apache 2.0 with LLVM exceptions), as packaged by YoWASP (ISC), and wasi-libc, which includes musl.\n\
    Their licences follow.\n";

/// A name for all that this stage, and each object compiled with it, depends on.
pub(crate) fn id() -> String {
    let others = [header::name(), library::name(), glue::name(), limits::STACK.to_string()];
    let mut inputs = vec![include_str!("runtime.rs"), recipe::RUNTIME];
    inputs.extend(others.iter().map(String::as_str).chain(redgreen_packing::SOURCES));
    format!("{:.16}", fingerprint(inputs))
}

pub(crate) fn stage(host: &(impl Host + Sync)) -> Result<PathBuf> {
    stages::stage(&format!("runtime-{}", id()), |folder| build(host, folder))
}

fn build(host: &(impl Host + Sync), folder: &Path) -> Result<()> {
    pollster::block_on(host.complete_compiler())?;
    let resources = Resources::read()?;
    let libraries = Libraries::get(host, &resources)?;
    let header = Header::get(host, &resources)?;
    let sysroot = Arc::new(unpack(&header.sysroot)?);

    let mut objects = vec![header.object.clone()];
    objects.extend(glue::objects(host, &sysroot, &header.precompiled.header)?);
    objects.extend(libraries.objects.into_values().chain(resources.objects()?));
    let objects: Files =
        objects.into_iter().enumerate().map(|(index, object)| (format!("{index:05}.o"), object)).collect();
    let arguments = words(LINK)
        .chain(["-z".into(), format!("stack-size={}", limits::STACK)])
        .chain(objects.keys().cloned());
    let linked = produce(host, &sysroot, &objects, arguments.collect())?;
    let (runtime, symbols) = Runtime::prepare(&linked)?;

    files::write(&folder.join(HEADER), header.for_users()?)?;
    files::write(&folder.join(SYSROOT), header.sysroot)?;
    files::write(&folder.join(NAMES), header.precompiled.names)?;
    files::write(&folder.join(RUNTIME), runtime)?;
    files::write(&folder.join(CHECKED_RUNTIME), Runtime::prepare_checked(&linked)?)?;
    files::write(&folder.join(SYMBOLS), symbols)?;
    files::write(&folder.join(NOTICES), [NOTICE.as_bytes(), &libraries.licences].concat())
}
