//! Chooses what to cut out for each error.

use std::cmp::Reverse;

use super::cut::{Cut, Depth, type_check};
use super::file::{File, Leeway};
use super::trail::Trail;
use crate::compiler::{Diagnostic, is_left_out};
use crate::frameworks::test_macros_named;
use crate::scanning::extents::{Extent, ExtentKind};

/// A declaration with one of these checks something for every test, so the tests must not run without it.
const CHECKS_FOR_ALL: [&str; 3] = ["static_assert", "_Static_assert", "AddGlobalTestEnvironment"];

/// A cut, with its place and its reason.
pub(super) struct Choice<'a> {
    /// The indices of its file, and of the declaration there.
    pub(super) file: usize,
    pub(super) extent: usize,
    pub(super) cut: Cut,
    pub(super) error: &'a Diagnostic,
}

/// One compilation's view of what may be cut.
pub(super) struct Chooser<'a> {
    pub(super) files: &'a [File<'a>],
    /// Whether nothing has been cut yet, so that each error is the source's own.
    pub(super) is_first_round: bool,
    /// Whether to cut a template that fails, for all its users. Otherwise each user goes, as Clang comes to it.
    pub(super) cuts_templates: bool,
}

/// A place on an error's trail, by its indices.
struct Stop {
    file: usize,
    extent: usize,
    token: usize,
}

impl Chooser<'_> {
    /// In order, and none within another. None if there is an error that no cut would mend.
    pub(super) fn choose<'e>(&self, trails: &[Trail<'e>]) -> Option<Vec<Choice<'e>>> {
        let mut choices = Vec::new();
        let mut unmended = Vec::new();
        for trail in trails {
            let stops = self.stops(trail);
            let in_body = stops.iter().find_map(|stop| Some((stop, self.cut_in_body(stop, trail)?)));
            let removal = || stops.iter().find_map(|stop| Some((stop, self.removal(stop)?)));
            match in_body.or_else(removal) {
                Some((&Stop { file, extent, .. }, cut)) => {
                    choices.push(Choice { file, extent, cut, error: trail.error })
                }
                None => unmended.push(stops),
            }
        }
        choices.sort_by_key(|Choice { file, cut, .. }| (*file, cut.tokens.start, Reverse(cut.depth.clone())));
        choices.dedup_by(|next, kept| next.file == kept.file && next.cut.tokens.start < kept.cut.tokens.end);
        // The body of a function that is no member of its class has many errors, which go with it.
        let is_cut = |stop: &Stop| {
            choices.iter().any(|choice| choice.file == stop.file && choice.cut.tokens.contains(&stop.token))
        };
        let is_mended = unmended.iter().all(|stops| stops.iter().any(is_cut));
        if is_mended && !choices.is_empty() { Some(choices) } else { None }
    }

    /// In the order in which they are considered.
    fn stops(&self, trail: &Trail<'_>) -> Vec<Stop> {
        let mut stops = Vec::new();
        for place in &trail.places {
            stops.extend(self.files.iter().enumerate().find_map(|(file, text)| {
                let (extent, token) = text.extent_at(place)?;
                Some(Stop { file, extent, token })
            }));
        }
        if !self.cuts_templates {
            stops.reverse();
        }
        stops
    }

    fn cut_in_body(&self, stop: &Stop, trail: &Trail<'_>) -> Option<Cut> {
        let file = &self.files[stop.file];
        let Extent { name, body, .. } = &file.extents[stop.extent];
        let is_own_mistake = file.leeway == Leeway::Misdeclared && self.is_first_round && !trail.is_requested;
        let is_cut_already = file.tokens[body.clone()].get(2).is_some_and(|name| is_left_out(name.text));
        if !body.contains(&stop.token) || is_own_mistake || is_cut_already {
            return None;
        }
        if matches!(file.leeway, Leeway::StopsAtStatements | Leeway::SkipsStatements)
            && let Some(tokens) = file.statement_at(body, stop.token)
        {
            return Some(Cut { depth: Depth::Statement, tokens });
        }
        let depth = match &trail.test_type {
            Some(test_type)
                if name.starts_with("TYPED_TEST")
                    && !file.text[file.bytes(body)].contains(&type_check(test_type)) =>
            {
                Depth::BodyForType(test_type.clone())
            }
            _ => Depth::Body,
        };
        Some(Cut { depth, tokens: body.clone() })
    }

    fn removal(&self, stop: &Stop) -> Option<Cut> {
        let file = &self.files[stop.file];
        let extent = &file.extents[stop.extent];
        if extent.body.contains(&stop.token) || !self.may_remove(file, extent) {
            return None;
        }
        Some(Cut { depth: Depth::Declaration, tokens: extent.whole.clone() })
    }

    fn may_remove(&self, file: &File<'_>, extent: &Extent<'_>) -> bool {
        match file.leeway {
            Leeway::Misdeclared => extent.kind == ExtentKind::Function,
            Leeway::SkipsStatements => true,
            Leeway::Bodies | Leeway::StopsAtStatements => {
                let is_test = test_macros_named(extent.name).next().is_some();
                let checks_for_all = extent.kind == ExtentKind::Other
                    && CHECKS_FOR_ALL.iter().any(|name| file.has_name(&extent.whole, name));
                is_test
                    || !(checks_for_all
                        || extent.name.starts_with("redgreen_")
                        || self.could_be_replaced(extent))
            }
        }
    }

    /// Whether the tests could get a function or a class of that name from the code under test in its place.
    fn could_be_replaced(&self, extent: &Extent<'_>) -> bool {
        let mut under_test = self.files.iter().filter(|file| file.leeway == Leeway::Misdeclared);
        extent.kind != ExtentKind::Other
            && under_test.any(|file| file.has_name(&(0..file.tokens.len()), extent.name))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compiler::parse;
    use crate::partial::file::Leeways;

    /// What is cut for errors at the marks `@` in a file of tests, beside a header of code under test.
    fn cut_in(tests: &str, header: &str) -> Option<Vec<String>> {
        let leeways = Leeways::from([("t.cc".into(), Leeway::Bodies), ("a.h".into(), Leeway::Misdeclared)]);
        let mut said = String::new();
        for (path, text) in [("t.cc", tests), ("a.h", header)] {
            said.extend(text.match_indices('@').map(|(at, _)| format!("{path}:1:{}: error: no\n", at + 1)));
        }
        let errors = parse(&said);
        let files =
            [("t.cc", tests), ("a.h", header)].map(|(path, text)| File::new(path, text, &leeways).unwrap());
        let chooser = Chooser { files: &files, is_first_round: true, cuts_templates: false };
        let cuts = chooser.choose(&Vec::from_iter(errors.iter().filter_map(Trail::of)))?;
        let shown = |choice: &Choice<'_>| {
            format!("{:?} of {}", choice.cut.depth, files[choice.file].extents[choice.extent].name)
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
}
