//! Clang's command line. It cannot spawn itself here, so these are the flags of `-cc1`.

use crate::files::FileKind;
pub use crate::files::sysroot::SYSROOT;
use crate::project::{Project, Settings, Unit};

const TARGET: &str = "clang++ -cc1 -triple wasm32-unknown-wasip1 -disable-free -disable-llvm-verifier \
    -discard-value-names -mrelocation-model static -mframe-pointer=none -ffp-contract=off -fno-rounding-math \
    -mconstructor-aliases -target-cpu generic -target-feature +exception-handling -target-feature +multivalue \
    -target-feature +reference-types -exception-model=wasm -mllvm -wasm-enable-eh -mllvm -wasm-use-legacy-eh=false \
    -fexceptions -fvisibility=hidden -fgnuc-version=4.2.1 -nostdsysteminc -nobuiltininc \
    -D_WASI_EMULATED_SIGNAL -D_WASI_EMULATED_PROCESS_CLOCKS -D_WASI_EMULATED_GETPID -D_GNU_SOURCE";
const GNU_NAMES: &str = "-D_GNU_SOURCE";
/// Libraries take the macro to mean that there are no exceptions, signals or `setjmp`.
const NOT_WASI: &str = "-U__wasi__";
/// µnit forks for each test, unless it has this switch of its own.
const NO_FORK: &str = "-DMUNIT_NO_FORK=";
/// acutest turns its `--time` on only for Unix, where it also forks. These are its own switches, old and new.
const ACUTEST_TIMER: &str = "-DACUTEST_HAS_POSIX_TIMER_=1 -DACUTEST_HAS_POSIX_TIMER__=1 -include time.h";
const DIAGNOSTICS: &str = "-Wall -Wextra -ferror-limit 12 -ftemplate-backtrace-limit=16 -fmacro-backtrace-limit=0 \
    -ftemplate-depth=512 -fno-diagnostics-fixit-info -fdiagnostics-parseable-fixits -Wno-error=parentheses -mllvm -wasm-enable-sjlj";
const LINE_TABLES: &str =
    "-debug-info-kind=line-tables-only -dwarf-version=4 -fdebug-compilation-dir=. -gno-column-info";
/// As one of a project's extra flags, this also has the line tables get columns.
pub(crate) const DEBUG_INFORMATION: &str = "-debug-info-kind=standalone";
const CHECKS: &str = "-fsanitize=array-bounds,null,pointer-overflow,return,unreachable \
    -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_EXTENSIVE";
/// The handlers of these return if the user has switched their kind off. Division by zero shares one with overflow.
const RECOVERABLE_CHECKS: &str = "integer-divide-by-zero,signed-integer-overflow,shift-base,shift-exponent,\
    float-cast-overflow,bool,enum,vla-bound,builtin,nonnull-attribute,returns-nonnull-attribute,vptr";
/// These leave the type of each call through a pointer in the object, for `link/lifetimes/functions.rs`.
const CALL_TYPES: &str = "-fsanitize=cfi-icall -fsanitize-recover=cfi-icall";
/// Of AddressSanitizer we take only the redzones, scopes and names of local variables, as calls to
/// `engine/guest/src/memory/variables.cc`. The linker adds the checks themselves, and guards the globals.
const VARIABLE_GUARDS: &str = "-fsanitize=address -fsanitize-address-use-after-scope \
    -fsanitize-address-use-after-return=always -fsanitize-address-destructor=none \
    -fsanitize-ignorelist=/.sysroot/redgreen/redgreen/unguarded.txt -mllvm -asan-instrument-reads=0 \
    -mllvm -asan-instrument-writes=0 -mllvm -asan-instrument-atomics=0 -mllvm -asan-instrument-byval=0 \
    -mllvm -asan-globals=0 -mllvm -asan-constructor-kind=none -mllvm -asan-mapping-offset=0 \
    -mllvm -asan-max-inline-poisoning-size=0 -mllvm -asan-use-stack-safety=0";
/// The attributes that turn checks off in a function. Each may also have `__` on both sides.
pub(super) const OPT_OUTS: [&str; 4] =
    ["no_sanitize", "no_sanitize_address", "no_address_safety_analysis", "disable_sanitizer_instrumentation"];
const NO_CHECKS: &str = "-fwrapv -D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_NONE";
/// With modules, which C++20 turns on, Clang starts by reading every built-in function's overloads from the
/// precompiled header, and all that those name.
const NO_MODULES: &str = "-fno-cxx-modules";
const COVERAGE: &str = "-fprofile-instrument=clang -fcoverage-mapping -fcoverage-compilation-dir=.";

/// Splits a list of flags at its spaces.
pub fn words(flags: &str) -> impl Iterator<Item = String> {
    flags.split_whitespace().map(String::from)
}

/// The flags of every compilation in one language, the toolchain's own included.
pub fn target_flags(kind: FileKind) -> Vec<String> {
    let mut flags: Vec<String> = words(TARGET).collect();
    let folders: &[&str] =
        if kind == FileKind::C { &["redgreen", "clang", "c"] } else { &["redgreen", "c++", "clang", "c"] };
    for folder in folders {
        flags.extend(["-internal-isystem".into(), format!("/{SYSROOT}/{folder}")]);
    }
    if kind != FileKind::C {
        flags.extend(words("-fcxx-exceptions -fdeprecated-macro"));
    }
    flags
}

/// The flags that a precompiled header shares with the sources that use it.
pub fn language_flags(kind: FileKind, settings: &Settings) -> Vec<String> {
    let mut flags = target_flags(kind);
    flags.push(NOT_WASI.into());
    if kind == FileKind::C {
        flags.push(NO_FORK.into());
        // As in glibc, a strict standard leaves names such as `getline` to the program. The macro is empty, as
        // programs define it.
        flags.retain(|flag| flag != GNU_NAMES);
        if settings.c_standard.has_gnu_extensions {
            flags.push(format!("{GNU_NAMES}="));
        }
        flags.push(format!("-std={}", settings.c_standard));
    } else {
        flags.extend([format!("-std={}", settings.standard), NO_MODULES.into()]);
    }
    if settings.checks {
        flags.extend(words(CHECKS).chain(words(VARIABLE_GUARDS)));
        flags.extend(["-fsanitize", "-fsanitize-recover"].map(|flag| format!("{flag}={RECOVERABLE_CHECKS}")));
    } else {
        flags.extend(words(NO_CHECKS));
    }
    flags
}

/// All the flags for a user's source. `action` says what to do with it.
pub(super) fn source_flags(unit: &Unit<'_>, project: &Project, action: &[&str]) -> Vec<String> {
    let settings = &project.settings;
    let mut flags = language_flags(unit.kind, settings);
    flags.extend(words(DIAGNOSTICS).chain(words(LINE_TABLES)));
    if unit.kind == FileKind::C {
        // With it, Clang crashes on a variable that has a `cleanup` attribute. An exception passes through C either way.
        flags.retain(|flag| flag != "-fexceptions");
    }
    if unit.uses_modules() {
        flags.retain(|flag| flag != NO_MODULES);
    }
    if settings.coverage {
        flags.extend(words(COVERAGE));
    }
    if settings.extra_flags.iter().any(|flag| flag == "-fwrapv") {
        flags.iter_mut().for_each(|flag| *flag = flag.replace("signed-integer-overflow,", ""));
    }
    if settings.extra_flags.iter().any(|flag| flag == DEBUG_INFORMATION) {
        flags.retain(|flag| flag != "-gno-column-info");
    }
    // Any other source has the same flags when it is graded as when it is run, and so shares its object.
    if !settings.allows_opt_outs && (mentions(unit, project, &OPT_OUTS) || mentions(unit, project, &["##"])) {
        // Clang then warns that it ignores an attribute of that name.
        for name in OPT_OUTS {
            flags.extend(
                [name.into(), format!("__{name}__")].map(|own| format!("-D{own}={name}_in_a_lesson")),
            );
        }
    }

    // Only a source that spells a function's type pays for this. In C it is the custom to cast a callback.
    if settings.checks && unit.kind != FileKind::C && mentions(unit, project, &[")(", ") ("]) {
        flags.extend(words(CALL_TYPES));
    }
    if mentions(unit, project, &["EventListenerBase"]) {
        // Catch2's listeners would nearly double the time of a small source, so only one that has them gets them.
        flags.push("-DREDGREEN_WANTS_CATCH_LISTENERS".into());
    }
    let has_posix_names = unit.kind != FileKind::C || settings.c_standard.has_gnu_extensions;
    if has_posix_names && mentions(unit, project, &["ACUTEST_HAS_POSIX_TIMER_"]) {
        flags.extend(words(ACUTEST_TIMER));
    }
    flags.extend(settings.defines.iter().map(|define| format!("-D{define}")));
    flags.extend(settings.include_folders.iter().map(|folder| format!("-I{}", as_argument(folder))));
    for folder in unit.folders.iter().map(|folder| as_argument(folder)) {
        // After the library for <…>, so that a project's "string.h" does not replace the standard one.
        flags.extend(["-iquote".into(), folder.clone(), "-idirafter".into(), folder]);
    }
    if settings.coverage {
        // Clang takes what it finds through -idirafter for a system header, and measures none of those.
        flags.extend(unit.found_by_search.iter().map(|name| format!("--no-system-header-prefix={name}")));
    }
    for family in unit.implied_frameworks(project) {
        flags.extend(["-include".into(), family.header().into()]);
    }
    flags.extend(settings.extra_flags.clone());
    flags.extend(action.iter().map(|&flag| flag.into()));
    let language = match unit.kind {
        FileKind::C => "c",
        FileKind::Cpp => "c++",
        FileKind::Header | FileKind::Data => "c++-header",
    };
    let path = as_argument(unit.path);
    flags.extend(["-main-file-name".into(), path.clone(), "-x".into(), language.into(), path]);
    flags
}

/// Whether one of `words` is in the text of the source, of a project's header that it reaches, or of a `-D`.
pub(super) fn mentions(unit: &Unit<'_>, project: &Project, words: &[&str]) -> bool {
    let has_word = |text: &str| words.iter().any(|word| text.contains(word));
    let mut contents = unit.scans.keys().filter_map(|&path| project.files.get(path));
    contents.any(|content| has_word(&String::from_utf8_lossy(content)))
        || project.settings.defines.iter().any(|define| has_word(define))
}

/// A path that Clang takes for neither an option nor a file of options.
pub(super) fn as_argument(path: &str) -> String {
    if path.is_empty() || path.starts_with(['-', '@', '=']) { format!("./{path}") } else { path.into() }
}
