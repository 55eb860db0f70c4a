//! Clang's command line. It cannot spawn itself here, so these are the flags of `-cc1`.

use crate::{FileKind, Settings};

/// Where the sysroot is mounted. Hidden folders are never part of a project, so nothing collides.
pub const SYSROOT: &str = ".sysroot";

const TARGET: &str = "clang++ -cc1 -triple wasm32-unknown-wasip1 -disable-free -disable-llvm-verifier \
    -discard-value-names -mrelocation-model static -mframe-pointer=none -ffp-contract=off -fno-rounding-math \
    -mconstructor-aliases -target-cpu generic -target-feature +exception-handling -target-feature +multivalue \
    -target-feature +reference-types -exception-model=wasm -mllvm -wasm-enable-eh -mllvm -wasm-use-legacy-eh=false \
    -fexceptions -fvisibility=hidden -fgnuc-version=4.2.1 -nostdsysteminc -nobuiltininc \
    -D_WASI_EMULATED_SIGNAL -D_WASI_EMULATED_PROCESS_CLOCKS -D_WASI_EMULATED_GETPID -D_GNU_SOURCE";
const DIAGNOSTICS: &str = "-Wall -Wextra -ferror-limit 12 -ftemplate-backtrace-limit=16 -fmacro-backtrace-limit=0 \
    -ftemplate-depth=512 -fno-diagnostics-fixit-info";
const LINE_TABLES: &str =
    "-debug-info-kind=line-tables-only -dwarf-version=4 -fdebug-compilation-dir=. -gno-column-info";
const CHECKS: &str = "-fsanitize=array-bounds,null,integer-divide-by-zero,signed-integer-overflow,shift-base,\
    shift-exponent,pointer-overflow,return,unreachable -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE";
const NO_CHECKS: &str = "-fwrapv -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_NONE";
const COVERAGE: &str = "-fprofile-instrument=clang -fcoverage-mapping -fcoverage-compilation-dir=.";

/// Splits a list of flags at its spaces.
pub fn words(flags: &str) -> impl Iterator<Item = String> {
    flags.split_whitespace().map(String::from)
}

/// Whether a path in the compiler's output is that of a library's or our own header.
pub(crate) fn is_in_sysroot(path: &str) -> bool {
    path.trim_start_matches("./").trim_start_matches('/').starts_with(SYSROOT)
}

/// A path from the compiler without the `./` that it puts before a header beside the source.
pub(crate) fn shown_path(path: &str) -> &str {
    path.strip_prefix("./").unwrap_or(path)
}

/// The flags of every compilation in one language, the toolchain's own included.
pub fn target_flags(kind: FileKind) -> Vec<String> {
    let mut flags: Vec<String> = words(TARGET).collect();
    let folders: &[&str] =
        if kind == FileKind::C { &["redgreen", "clang", "c"] } else { &["redgreen", "c++", "clang", "c"] };
    for folder in folders {
        flags.extend(["-internal-isystem".into(), format!("/{SYSROOT}/{folder}")]);
    }
    flags.extend(words(if kind == FileKind::C { "" } else { "-fcxx-exceptions -fdeprecated-macro" }));
    flags
}

/// The flags that a precompiled header shares with the sources that use it.
pub fn language_flags(kind: FileKind, settings: &Settings) -> Vec<String> {
    let mut flags = target_flags(kind);
    flags.push(if kind == FileKind::C { "-std=c17".into() } else { format!("-std={}", settings.standard) });
    flags.extend(words(if settings.checks { CHECKS } else { NO_CHECKS }));
    flags
}

/// The flags for a user's source, but for its headers and what to do with it.
pub(super) fn source_flags(kind: FileKind, settings: &Settings) -> Vec<String> {
    let mut flags = language_flags(kind, settings);
    flags.extend(words(DIAGNOSTICS).chain(words(LINE_TABLES)).chain(words(if settings.coverage {
        COVERAGE
    } else {
        ""
    })));
    flags.extend(settings.defines.iter().map(|define| format!("-D{define}")));
    flags.extend(settings.include_folders.iter().map(|folder| format!("-I{}", as_argument(folder))));
    flags
}

/// A path that Clang takes for neither an option nor a file of options.
pub(super) fn as_argument(path: &str) -> String {
    if path.is_empty() || path.starts_with(['-', '@', '=']) { format!("./{path}") } else { path.into() }
}
