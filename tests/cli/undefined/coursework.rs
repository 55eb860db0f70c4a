//! Students' mistakes, and correct programs that look like them, which were written with no sight of the checks.

use std::fs;

use regex_lite::Regex;

use crate::harness::*;

const FOLDER: &str = "tests/coursework";
/// docs/limits.md lists these.
const NOT_CAUGHT: [&str; 1] = ["MemberCalledBeforeBaseIsBuilt"];

/// A mark is `// HERE Name: what is wrong`, on the line at which the test `Name` must stop.
#[test(for_each = names_in("tests/coursework"))]
fn just_the_mistakes_fail(name: &str) {
    let case = root().join(FOLDER).join(name);
    let files = if case.is_dir() { names_in(&format!("{FOLDER}/{name}")) } else { vec![name.into()] };
    let (folder, mark) = (Folder::new(), Regex::new(r"// HERE (\w+):").unwrap());
    let mut expected = Vec::new();
    for file in files {
        let text = fs::read_to_string(if case.is_dir() { case.join(&file) } else { case.clone() }).unwrap();
        for (number, line) in (1..).zip(text.lines()) {
            if mark.captures(line).is_some_and(|found| !NOT_CAUGHT.contains(&&found[1])) {
                expected.push(format!("{file}:{number}"));
            }
        }
        folder.write(&file, text);
    }
    assert_eq!(expected.is_empty(), name.starts_with("right"));
    let ran = folder.redgreen(&["run", "."]).exits(if expected.is_empty() { 0 } else { 1 });
    let mut found = Vec::from_iter(ran.stdout.lines().filter_map(|line| line.strip_suffix(": Failure")));
    found.sort();
    expected.sort();
    assert_eq!(found, expected, "{}", ran.stdout);
}
