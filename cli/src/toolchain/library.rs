//! libc++ and libc++abi, rebuilt because those in Clang's package cannot throw exceptions.

use std::path::Path;
use std::sync::Arc;

use anyhow::Result;
use bytes::Bytes;
use redgreen_runner::compile::flags::{target_flags, words};
use redgreen_runner::{FileKind, Files, Host, fingerprint, pack, unpack};

use super::fetch;
use super::produce::produce;
use super::sysroot::Resources;
use crate::system::{files, parallel, stages, terminal};

const COMMON: &str = "-emit-obj -Os -w -DNDEBUG -D_LIBCPP_BUILDING_LIBRARY -Ilibcxx/src -Ilibcxxabi/include -Ilibunwind/include";

/// Each library's folder, flags and sources. The slowest come first, to keep all cores busy.
const LIBRARIES: [(&str, &str, &str); 3] = [
    (
        "libcxx/src/*.cpp",
        "-std=c++23 -DLIBCXX_BUILDING_LIBCXXABI -DLIBC_NAMESPACE=__llvm_libc_common_utils -Ilibcxx/libc",
        "locale algorithm ios.instantiations filesystem/operations string charconv filesystem/path \
         filesystem/directory_iterator filesystem/directory_entry filesystem/filesystem_clock \
         filesystem/filesystem_error any bind call_once chrono error_category exception expected functional hash \
         memory memory_resource new_handler new_helpers optional print random_shuffle ryu/d2fixed ryu/d2s ryu/f2s \
         stdexcept system_error typeinfo valarray variant vector verbose_abort atomic barrier \
         condition_variable_destructor condition_variable future mutex_destructor mutex shared_mutex thread random \
         fstream ios iostream ostream regex",
    ),
    (
        "libcxxabi/src/*.cpp",
        "-std=c++23 -D_LIBCXXABI_BUILDING_LIBRARY",
        "cxa_demangle cxa_aux_runtime cxa_default_handlers cxa_exception_storage cxa_guard cxa_handlers cxa_vector \
         cxa_virtual stdlib_exception stdlib_stdexcept stdlib_typeinfo abort_message fallback_malloc \
         private_typeinfo stdlib_new_delete cxa_exception cxa_personality",
    ),
    ("libunwind/src/*.c", "-D_LIBUNWIND_HIDE_SYMBOLS", "Unwind-wasm"),
];

pub(super) fn name() -> String {
    let flags = target_flags(FileKind::Cpp).join(" ");
    let inputs = [
        include_str!("library.rs"),
        include_str!("sysroot.rs"),
        fetch::CLANG_SHA256,
        fetch::SOURCES_SHA256,
        &flags,
    ];
    format!("libcxx-{:.16}", fingerprint(inputs))
}

pub(super) struct Libraries {
    pub(super) objects: Files,
    /// The text of every licence in the toolchain.
    pub(super) licences: Bytes,
}

impl Libraries {
    pub(super) fn get(host: &(impl Host + Sync), resources: &Resources) -> Result<Self> {
        let folder = stages::stage(&name(), |folder| build(host, resources, folder))?;
        Ok(Self {
            objects: unpack(&files::read(&folder.join("objects"))?)?,
            licences: files::read(&folder.join("licences"))?,
        })
    }
}

fn build(host: &(impl Host + Sync), resources: &Resources, folder: &Path) -> Result<()> {
    let sources = fetch::library_sources()?;
    let sysroot = Arc::new(resources.headers());
    let mut jobs = Vec::new();
    for (pattern, flags, names) in LIBRARIES {
        jobs.extend(words(names).map(|name| (pattern.replace('*', &name), flags)));
    }
    let bar = terminal::progress("Building libc++ with exceptions (a few minutes, once)", jobs.len());
    let objects = parallel::map(&jobs, |(path, flags)| {
        let mut arguments = target_flags(FileKind::of(path));
        arguments.extend(words(COMMON).chain(words(flags)).chain([path.clone()]));
        let object = produce(host, &sysroot, &sources, arguments)?;
        bar.inc(1);
        Ok((path.clone(), object))
    });
    files::write(&folder.join("objects"), pack(&objects.into_iter().collect::<Result<_>>()?))?;
    let licences =
        sources.iter().filter(|(path, _)| path.contains("/LICENSE") || path.ends_with("/COPYRIGHT"));
    let licences =
        licences.map(|(path, text)| format!("\n===== {path} =====\n\n{}", String::from_utf8_lossy(text)));
    files::write(&folder.join("licences"), licences.collect::<String>())
}
