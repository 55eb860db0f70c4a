//! libc++ and libc++abi, rebuilt because those in Clang's package cannot throw exceptions.

use std::sync::Arc;

use anyhow::Result;
use bytes::Bytes;
use redgreen_runner::compile::flags::{target_flags, words};
use redgreen_runner::{FileKind, Files, fingerprint, pack, unpack};

use super::sysroot::Resources;
use super::{CLANG, fetch, produce};
use crate::{NativeHost, cache, parallel, terminal};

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
    let recipe = LIBRARIES.iter().flat_map(|&(sources, flags, names)| [sources, flags, names]);
    format!("libcxx-{}", &fingerprint(recipe.chain([COMMON, CLANG, fetch::SOURCES_SHA256, &flags]))[..16])
}

/// The libraries' objects, and the text of the licences in the toolchain.
pub(super) fn objects(host: &NativeHost, resources: &Resources) -> Result<(Files, Bytes)> {
    let folder = cache::stage(&name(), |folder| {
        let (sources, sysroot) = (fetch::library_sources()?, Arc::new(resources.headers()));
        let jobs: Vec<(String, &str)> = (LIBRARIES.iter())
            .flat_map(|&(pattern, flags, names)| {
                words(names).map(move |name| (pattern.replace('*', &name), flags))
            })
            .collect();
        let bar = terminal::progress("Building libc++ with exceptions (a few minutes, once)", jobs.len());
        let objects = parallel::map(&jobs, |(path, flags)| {
            let mut arguments = target_flags(FileKind::of(path));
            arguments.extend(words(COMMON).chain(words(flags)).chain([path.clone()]));
            let object = produce(host, &sysroot, &sources, arguments)?;
            bar.inc(1);
            Ok((path.clone(), object))
        });
        cache::write(&folder.join("objects"), pack(&objects.into_iter().collect::<Result<_>>()?))?;
        let licences =
            sources.iter().filter(|(path, _)| path.contains("/LICENSE") || path.ends_with("/COPYRIGHT"));
        let licences =
            licences.map(|(path, text)| format!("\n===== {path} =====\n\n{}", String::from_utf8_lossy(text)));
        cache::write(&folder.join("licences"), licences.collect::<String>())
    })?;
    Ok((unpack(&cache::read(&folder.join("objects"))?)?, cache::read(&folder.join("licences"))?))
}
