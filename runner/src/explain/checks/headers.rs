//! Checks of where a name or a header comes from.

use super::support::{require, tell, value};
use crate::explain::evidence::Evidence;
use crate::explain::pattern::Values;
use crate::files::FileKind;
use crate::files::paths::split_path;
use crate::frameworks::Framework;
use crate::scanning::located::code;
use crate::scanning::skeleton::Skeleton;

const STANDARD_NAMES: &str = include_str!("../../../mistakes/standard-names.txt");
const NOT_IN_SANDBOX: [&str; 16] = [
    "fork",
    "vfork",
    "popen",
    "pclose",
    "execl",
    "execlp",
    "execv",
    "execvp",
    "pipe",
    "waitpid",
    "socket",
    "connect",
    "wait",
    "pthread_create",
    "pthread_exit",
    "pthread_cancel",
];
const OF_WINDOWS: [(&[&str], &str); 5] = [
    (
        &["conio.h", "windows.h", "Windows.h", "dos.h", "tchar.h", "stdafx.h"],
        "remove the #include, and what uses it",
    ),
    (&["getch", "_getch", "getche"], "use getchar(), or leave the waiting out"),
    (&["clrscr", "gotoxy", "kbhit", "_kbhit"], "leave it out"),
    (
        &["scanf_s", "printf_s", "strcpy_s", "strcat_s", "sprintf_s", "fopen_s"],
        "use the function of that name with no _s",
    ),
    (&["itoa", "_itoa"], "use std::to_string or snprintf"),
];
/// How a header's name starts, in lower case, and whose it is.
const FRAMEWORKS: [(&str, &str); 8] = [
    ("boost/test/", "Boost.Test"),
    ("boost/ut.hpp", "Boost.UT"),
    ("cpputest", "CppUTest"),
    ("cppunittest.h", "Microsoft's CppUnitTest"),
    ("cppunit/", "CppUnit"),
    ("cxxtest/", "CxxTest"),
    ("cmocka.h", "cmocka"),
    ("criterion/", "Criterion"),
];
const LIBRARIES: [(&str, &str); 18] = [
    ("absl/", "Abseil"),
    ("approvaltests", "ApprovalTests"),
    ("benchmark/", "Google Benchmark"),
    ("boost/", "Boost"),
    ("curl/", "curl"),
    ("eigen/", "Eigen"),
    ("fmt/", "fmt"),
    ("gsl/", "GSL"),
    ("nlohmann/", "nlohmann/json"),
    ("opencv", "OpenCV"),
    ("openssl/", "OpenSSL"),
    ("qtcore", "Qt"),
    ("sdl", "SDL"),
    ("sfml/", "SFML"),
    ("spdlog/", "spdlog"),
    ("sqlite3.h", "SQLite"),
    ("yaml-cpp/", "yaml-cpp"),
    ("zlib.h", "zlib"),
];

pub(super) fn is_of_windows(_: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = value(values, "name")?;
    let (_, remedy) = OF_WINDOWS.iter().find(|(names, _)| names.contains(&name.as_str()))?;
    tell(values, &[("remedy", remedy)])
}

pub(super) fn is_not_in_sandbox(_: &Evidence<'_>, values: &mut Values) -> Option<()> {
    require(NOT_IN_SANDBOX.contains(&values.get("name")?.as_str()))
}

fn owner(known: &[(&str, &str)], values: &mut Values) -> Option<()> {
    let header = values.get("name")?.to_lowercase();
    let (_, library) = known.iter().find(|(start, _)| header.starts_with(start))?;
    tell(values, &[("library", library)])
}

pub(super) fn is_of_framework(_: &Evidence<'_>, values: &mut Values) -> Option<()> {
    owner(&FRAMEWORKS, values)
}

pub(super) fn is_of_library(_: &Evidence<'_>, values: &mut Values) -> Option<()> {
    owner(&LIBRARIES, values)
}

/// Each header, with its names.
pub(crate) fn standard_headers() -> impl Iterator<Item = (&'static str, &'static str)> {
    STANDARD_NAMES.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' '))
}

pub(super) fn has_similar_header(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = values.get("name")?.to_lowercase();
    let own = evidence.project.files.keys().filter(|path| FileKind::of(path) == FileKind::Header);
    // Only those in a folder, since a hint about `test.h` should not lead to `ctest.h`.
    let frameworks =
        Framework::ALL.iter().map(|framework| framework.header()).filter(|name| name.contains('/'));
    let standard = standard_headers().map(|(header, _)| header).chain(frameworks);
    let is_close = |other: &&str| {
        let other = other.to_lowercase();
        let stem = |header| split_path(header).1.split('.').next();
        stem(&other) == stem(&name) || other.len() > 5 && strsim::damerau_levenshtein(&other, &name) == 1
    };
    let other = own.map(|path| split_path(path).1).chain(standard).find(is_close)?;
    require(other != values["name"] && (FileKind::of(evidence.path) != FileKind::C || other.contains('.')))?;
    tell(values, &[("other", other)])
}

pub(super) fn is_in_other_header(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let name = value(values, "name")?;
    let unit = evidence.unit?;
    let mut headers = evidence
        .project
        .code_with(&name)
        .filter(|(path, _)| FileKind::of(path) == FileKind::Header && !unit.scans.contains_key(path));
    let (path, _) = headers.find(|(_, text)| Skeleton::of(text).line_of(&name).is_some())?;
    tell(values, &[("header", path.strip_prefix(split_path(evidence.path).0).unwrap_or(split_path(path).1))])
}

/// The header of the standard name that the error is at.
fn standard_header(evidence: &Evidence<'_>, name: &str) -> Option<&'static str> {
    let line = code(evidence.line());
    let is_used_as = |listed: &str| match listed.strip_prefix(name) {
        Some("") => true,
        Some(sign) => line.windows(2).any(|pair| pair[0].text == name && pair[1].text == sign),
        None => false,
    };
    standard_headers().find(|(_, names)| names.split(' ').any(is_used_as)).map(|(header, _)| header)
}

pub(super) fn lacks_std(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let header = standard_header(evidence, values.get("name")?).filter(|header| !header.ends_with(".h"))?;
    require(
        evidence.unit?.kind != FileKind::C
            && !evidence.text[..evidence.offset].contains("using namespace std"),
    )?;
    tell(values, &[("header", header)])
}

pub(super) fn lacks_header(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let unit = evidence.unit?;
    let header = standard_header(evidence, values.get("name")?)?;
    let header = match header.strip_suffix(".h") {
        Some(stem) if unit.kind != FileKind::C => format!("c{stem}"),
        None if unit.kind == FileKind::C => return None,
        _ => header.into(),
    };
    require(!unit.libraries.contains(&header))?;
    tell(values, &[("header", &header)])
}

pub(super) fn includes_main(evidence: &Evidence<'_>, values: &mut Values) -> Option<()> {
    let unit = evidence.unit?;
    let (path, _) = unit.scans.iter().find(|&(&path, scan)| path != unit.path && scan.has_main)?;
    tell(values, &[("file", split_path(path).1)])
}
