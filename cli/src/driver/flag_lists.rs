//! What becomes of each flag of GCC or Clang. An entry matches the flags that start with it.

/// These would make the code disagree with the libraries that are already built.
pub(super) const REFUSED: &[&str] = &[
    "-funsigned-char",
    "-fshort-enums",
    "-fshort-wchar",
    "-fpack-struct",
    "-fopenmp",
    "-fmodules",
    "-fcilk",
    "-fopenacc",
];
/// These change what the code means, and Clang gets them.
pub(super) const PASSED_ON: &[&str] = &[
    "-fwrapv",
    "-fno-access-control",
    "-fno-elide-constructors",
    "-fms-extensions",
    "-fgnu89-inline",
    "-fconstexpr-depth=",
    "-fconstexpr-steps=",
    "-ftemplate-depth=",
];
/// Optimising, warnings, sanitizers, coverage and the like: they leave the verdict of correct code alone.
pub(super) const IGNORED: &[&str] = &[
    "-O",
    "-g",
    "-W",
    "-f",
    "-m",
    "-p",
    "-w",
    "-v",
    "-s",
    "-no",
    "-rdynamic",
    "--coverage",
    "-coverage",
    "--pedantic",
    "--debug",
    "--static",
    "--all-warnings",
    "--extra-warnings",
    "-Qunused",
    "--param",
    "--target=",
];
pub(super) const IGNORED_WITH_VALUE: &[&str] = &["-Xclang", "--param", "-z", "-target", "-arch", "-rpath"];
/// What GCC only warns of.
pub(super) const LENIENT: &[&str] = &[
    "-Wno-error=c++11-narrowing",
    "-Wno-error=implicit-function-declaration",
    "-Wno-error=implicit-int",
    "-Wno-error=int-conversion",
    "-Wno-error=incompatible-function-pointer-types",
    "-Wno-error=incompatible-pointer-types",
    "-Wno-error=return-mismatch",
    "-Wno-error=register",
];

/// The value may be joined to these, or follow them.
pub(super) const WITH_VALUE: &[&str] = &[
    "-isystem",
    "-iquote",
    "-idirafter",
    "-include",
    "-MF",
    "-MT",
    "-MQ",
    "-Xlinker",
    "-o",
    "-I",
    "-D",
    "-U",
    "-L",
    "-l",
    "-x",
];
/// These shape the text of `-E`.
pub(super) const FOR_PREPROCESSOR: &[&str] = &["-P", "-C", "-CC", "-dM", "-dD"];
/// GCC's long options, with their short forms. A value may follow either after `=`, or as the next word.
pub(super) const LONG_FORMS: [(&str, &str); 21] = [
    ("--all-warnings", "-Wall"),
    ("--ansi", "-ansi"),
    ("--assemble", "-S"),
    ("--compile", "-c"),
    ("--debug", "-g"),
    ("--define-macro", "-D"),
    ("--dependencies", "-M"),
    ("--extra-warnings", "-Wextra"),
    ("--include", "-include"),
    ("--include-directory", "-I"),
    ("--language", "-x"),
    ("--library-directory", "-L"),
    ("--no-warnings", "-w"),
    ("--optimize", "-O"),
    ("--output", "-o"),
    ("--preprocess", "-E"),
    ("--static", "-static"),
    ("--undefine-macro", "-U"),
    ("--user-dependencies", "-MM"),
    ("--write-dependencies", "-MD"),
    ("--write-user-dependencies", "-MMD"),
];
