//! What is put around an example's statements: standard headers, and a function.

use std::collections::BTreeSet;

use crate::explain::standard_headers;
use crate::files::FileKind;
use crate::files::library_headers::is_library_header;
use crate::frameworks::{Framework, Naming};
use crate::scanning::Scan;
use crate::scanning::tokens::{Tokens, names_in};

/// They cost next to nothing, and the table has only some of their names.
const ALWAYS_IN_C: [&str; 5] = ["errno.h", "stdint.h", "stdio.h", "stdlib.h", "string.h"];

/// Nearly every other header of C++'s brings these.
const SELDOM_MISSED: [&str; 7] =
    ["cstddef", "cstdint", "stdbool.h", "stdexcept", "string", "type_traits", "utility"];

/// Whether C++ `code` seems to use a standard header that none of `included` names.
pub fn may_lack_header(code: &str, included: &BTreeSet<String>) -> bool {
    let is_included = |header: &String| {
        let of_c = format!("{}.h", header.strip_prefix('c').unwrap_or(header));
        included.contains(header) || included.contains(&of_c) || SELDOM_MISSED.contains(&header.as_str())
    };
    !standard_headers_for(code, FileKind::Cpp).iter().all(is_included)
}

/// Each standard header that has a name which `code` uses.
pub(super) fn standard_headers_for(code: &str, kind: FileKind) -> BTreeSet<String> {
    let tokens = Vec::from_iter(Tokens(code));
    let used = BTreeSet::from_iter(tokens.windows(2).flat_map(|pair| [(pair[0], ""), (pair[0], pair[1])]));
    let in_std = tokens.windows(4).filter(|four| four[..3] == ["std", ":", ":"]).map(|four| four[3]);
    let in_std = BTreeSet::from_iter(in_std);
    let own_functions = Scan::of(code).functions;
    // In the table, a name such as `list<` counts only before that sign.
    let is_used = |entry: &str| {
        let (name, sign) = entry.split_at(entry.find(['(', '<']).unwrap_or(entry.len()));
        (used.contains(&(name, sign)) && !own_functions.contains(name)) || in_std.contains(name)
    };
    let mut headers = BTreeSet::new();
    if kind == FileKind::C {
        headers.extend(ALWAYS_IN_C.map(String::from));
    }
    for (header, _) in standard_headers().filter(|(_, names)| names.split(' ').any(is_used)) {
        match (kind, header.strip_suffix(".h")) {
            (FileKind::C, None) => {}
            (FileKind::C, Some(_)) | (_, None | Some("stdbool")) => _ = headers.insert(header.to_owned()),
            (_, Some(stem)) => _ = headers.insert(format!("c{stem}")),
        }
    }
    if kind != FileKind::C {
        let namesakes = in_std.iter().copied().filter(|name| is_library_header(name));
        headers.extend(namesakes.chain(["type_traits"]).map(String::from));
    }
    headers
}

fn with_assertion(name: &str) -> Option<Framework> {
    let is_it =
        |pattern: &&str| pattern.strip_suffix('*').map_or(name == *pattern, |start| name.starts_with(start));
    Framework::ALL.iter().copied().find(|framework| framework.entry().assertions.iter().any(is_it))
}

/// The framework whose assertions or mocks `code` uses. `is_own` tells a macro that the library or the example defines.
pub(super) fn framework_of(code: &str, is_own: impl Fn(&str) -> bool) -> Option<Framework> {
    let scan = Scan::of(code);
    let included = scan.includes.iter().filter_map(|include| Framework::of_header(&include.name));
    let called = scan.test_macros.iter().filter(|(name, _)| !is_own(name)).map(|&(_, framework)| framework);
    let asserted = BTreeSet::from_iter(names_in(code))
        .into_iter()
        .filter_map(|name| with_assertion(name).filter(|_| !is_own(name)));
    included.chain(called).chain(asserted).next()
}

/// The head of a test of `framework`. gMock has no test macro, and uses GoogleTest's.
pub(super) fn test_head(framework: Framework) -> String {
    let test = framework.entry().tests.first().unwrap_or(&Framework::GoogleTest.entry().tests[0]);
    match test.naming {
        Naming::SuiteAndName => format!("{}(Example, Statements)", test.name),
        Naming::Title(_) | Naming::AtRunTime => format!("{}(\"Example\")", test.name),
    }
}
