//! Chooses what to cut out for each error, and makes the cuts. Every line keeps its number.

use std::collections::BTreeMap;
use std::ops::Range;

use super::file::{File, Leeway};
use super::trail::Trail;
use crate::compiler::{Diagnostic, is_left_out, left_out_body};
use crate::frameworks::test_macros_named;
use crate::scanning::extents::{Extent, ExtentKind};

/// A declaration with one of these checks something for every test, so the tests must not run without it.
const CHECKS_FOR_ALL: [&str; 3] = ["static_assert", "_Static_assert", "AddGlobalTestEnvironment"];

/// From the least to the most.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Depth {
    /// The body of a typed test, for this one type.
    BodyForType(String),
    Body,
    Declaration,
}

pub(super) struct Cut<'a> {
    pub(super) depth: Depth,
    pub(super) error: &'a Diagnostic,
}

/// By the index of the file, and that of the declaration in it.
pub(super) type Cuts<'a> = BTreeMap<(usize, usize), Cut<'a>>;

/// One compilation's view of what may be cut.
pub(super) struct Chooser<'a> {
    pub(super) files: &'a [File<'a>],
    /// Whether nothing has been cut yet, so that each error is the source's own.
    pub(super) is_first_round: bool,
    /// Whether to cut a template that fails, for all its users. Otherwise each user goes, as Clang comes to it.
    pub(super) cuts_templates: bool,
}

/// A declaration on an error's trail.
struct Stop {
    file: usize,
    extent: usize,
    is_in_body: bool,
}

impl Chooser<'_> {
    /// None if there is an error that no cut would mend.
    pub(super) fn choose<'e>(&self, trails: &[Trail<'e>]) -> Option<Cuts<'e>> {
        let mut cuts = Cuts::new();
        let mut unmended = Vec::new();
        for trail in trails {
            let stops = self.stops(trail);
            let body = stops.iter().find_map(|stop| Some((stop, self.cut_of_body(stop, trail)?)));
            let declaration = stops.iter().find(|stop| self.may_remove(stop));
            let Some((stop, depth)) = body.or(declaration.map(|stop| (stop, Depth::Declaration))) else {
                unmended.push(stops);
                continue;
            };
            let key = (stop.file, stop.extent);
            if cuts.get(&key).is_none_or(|known| known.depth < depth) {
                cuts.insert(key, Cut { depth, error: trail.error });
            }
        }
        // The body of a function that is no member of its class has many errors, which go with it.
        let is_removed = |stop: &Stop| {
            cuts.get(&(stop.file, stop.extent)).is_some_and(|cut| cut.depth == Depth::Declaration)
        };
        let is_mended = unmended.iter().all(|stops| stops.iter().any(is_removed));
        if is_mended && !cuts.is_empty() { Some(cuts) } else { None }
    }

    /// In the order in which they are considered.
    fn stops(&self, trail: &Trail<'_>) -> Vec<Stop> {
        let mut stops = Vec::new();
        for place in &trail.places {
            stops.extend(self.files.iter().enumerate().find_map(|(file, text)| {
                let (extent, is_in_body) = text.extent_at(place)?;
                Some(Stop { file, extent, is_in_body })
            }));
        }
        if !self.cuts_templates {
            stops.reverse();
        }
        stops
    }

    fn cut_of_body(&self, stop: &Stop, trail: &Trail<'_>) -> Option<Depth> {
        let file = &self.files[stop.file];
        let extent = &file.extents[stop.extent];
        let is_own_mistake = file.leeway == Leeway::Misdeclared && self.is_first_round && !trail.is_requested;
        let is_cut_already =
            file.tokens[extent.body.clone()].get(2).is_some_and(|name| is_left_out(name.text));
        if !stop.is_in_body || is_own_mistake || is_cut_already {
            return None;
        }
        if extent.name.starts_with("TYPED_TEST")
            && let Some(test_type) = &trail.test_type
            && !file.text[file.bytes(&extent.body)].contains(&type_check(test_type))
        {
            return Some(Depth::BodyForType(test_type.clone()));
        }
        Some(Depth::Body)
    }

    fn may_remove(&self, stop: &Stop) -> bool {
        let file = &self.files[stop.file];
        let extent = &file.extents[stop.extent];
        if stop.is_in_body {
            return false;
        } else if file.leeway == Leeway::Misdeclared {
            return extent.kind == ExtentKind::Function;
        } else if test_macros_named(extent.name).next().is_some() {
            return true;
        }
        let checks_for_all = extent.kind == ExtentKind::Other
            && CHECKS_FOR_ALL.iter().any(|name| file.has_name(&extent.whole, name));
        !checks_for_all && !extent.name.starts_with("redgreen_") && !self.could_be_replaced(extent)
    }

    /// Whether the tests could get a function or a class of that name from the code under test in its place.
    fn could_be_replaced(&self, extent: &Extent<'_>) -> bool {
        let mut under_test = self.files.iter().filter(|file| file.leeway == Leeway::Misdeclared);
        extent.kind != ExtentKind::Other
            && under_test.any(|file| file.has_name(&(0..file.tokens.len()), extent.name))
    }
}

fn type_check(test_type: &str) -> String {
    format!("if constexpr (__is_same(TypeParam, {test_type}))")
}

/// The text of `file` with `cuts` made, each at its declaration. Their bodies are numbered from `first_number`.
pub(super) fn apply(file: &File<'_>, cuts: &[(&Extent<'_>, &Depth)], first_number: usize) -> String {
    let mut is_removed = vec![false; file.tokens.len()];
    let mut remove = |tokens: &Range<usize>| is_removed[tokens.clone()].fill(true);
    let mut before = BTreeMap::new();
    let mut after = BTreeMap::new();
    let mut removed_until = 0;
    for (number, &(extent, depth)) in (first_number..).zip(cuts) {
        if extent.whole.start < removed_until {
            continue;
        }
        match depth {
            Depth::Declaration => {
                remove(&extent.whole);
                removed_until = extent.whole.end;
            }
            Depth::Body => {
                remove(&extent.body);
                before.insert(extent.body.start, left_out_body(number));
            }
            Depth::BodyForType(test_type) => {
                let start = format!("{{ {} {} else ", type_check(test_type), left_out_body(number));
                before.insert(extent.body.start, start);
                after.insert(extent.body.end - 1, " }");
            }
        }
    }
    // Directives are no tokens here, so each `#if` keeps its `#endif`.
    let mut text = String::new();
    let mut copied = 0;
    for (index, token) in file.tokens.iter().enumerate() {
        text += &file.text[copied..token.offset];
        text += before.get(&index).map_or("", String::as_str);
        if is_removed[index] {
            text.extend(token.text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        } else {
            text += token.text;
        }
        text += after.get(&index).unwrap_or(&"");
        copied = token.end();
    }
    text + &file.text[copied..]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compiler::parse;
    use crate::partial::file::Leeways;

    /// What is cut for errors at the marks `@` in a file of tests, beside a header of code under test.
    fn cut_in(tests: &str, header: &str) -> Option<Vec<String>> {
        let leeways = Leeways::from([("t.cc".into(), Leeway::Any), ("a.h".into(), Leeway::Misdeclared)]);
        let mut said = String::new();
        for (path, text) in [("t.cc", tests), ("a.h", header)] {
            said.extend(text.match_indices('@').map(|(at, _)| format!("{path}:1:{}: error: no\n", at + 1)));
        }
        let errors = parse(&said);
        let files =
            [("t.cc", tests), ("a.h", header)].map(|(path, text)| File::new(path, text, &leeways).unwrap());
        let chooser = Chooser { files: &files, is_first_round: true, cuts_templates: false };
        let cuts = chooser.choose(&Vec::from_iter(errors.iter().filter_map(Trail::of)))?;
        let shown = |(&(file, extent), cut): (&(usize, usize), &Cut<'_>)| {
            format!("{:?} of {}", cut.depth, files[file].extents[extent].name)
        };
        Some(cuts.iter().map(shown).collect())
    }

    #[test]
    fn tests_lose_the_least_that_has_the_error() {
        let tests = "struct F { @I it; int n; void g() { @x; } }; TEST(A, B) { @x; @y; } TEST(A, C) {}";
        assert_eq!(cut_in(tests, "").unwrap(), ["Declaration of it", "Body of g", "Body of TEST"]);
    }

    #[test]
    fn code_under_test_loses_only_a_function_with_a_wrong_head() {
        assert_eq!(cut_in("", "int A::@f() { return @n; }").unwrap(), ["Declaration of f"]);
        assert_eq!(cut_in("", "int A::@f() {} int g() { @x; }"), None);
        assert_eq!(cut_in("", "struct A { @I n; };"), None);
    }

    #[test]
    fn no_cut_spares_the_code_under_test_a_check() {
        assert_eq!(cut_in("static_assert(@false);", ""), None);
        assert_eq!(cut_in("auto* e = testing::AddGlobalTestEnvironment(new @E);", ""), None);
        assert_eq!(cut_in("const bool redgreen_canary = [] { @x; }();", ""), None);
        assert_eq!(cut_in("void @Verify() { FAIL(); }", "void Verify() {}"), None);
    }

    #[test]
    fn a_cut_keeps_the_lines_and_the_directives() {
        let text = "#line 1 \"t.cc\"\nint f() {\n#if A\n  R\"(a\nb)\";\n#endif\n}\nint n;\nint kept;";
        let file = File::new("secret.cc", text, &[("t.cc".into(), Leeway::Any)].into()).unwrap();
        let cut =
            apply(&file, &[(&file.extents[0], &Depth::Body), (&file.extents[1], &Depth::Declaration)], 0);
        let head = format!("int f() {}", left_out_body(0));
        let lines = Vec::from_iter(cut.lines().skip(1).map(str::trim));
        assert_eq!(lines, [&head, "#if A", "", "", "#endif", "", "", "int kept;"]);
        assert_eq!(file.lines(&file.extents[0]), 1..=6);
    }
}
