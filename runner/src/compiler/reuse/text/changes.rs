//! Which tests two versions of a source share, and where their lines have gone.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use super::division::{Division, Stretch};

struct Move {
    from: RangeInclusive<u32>,
    /// Where the first of those lines is now.
    to: u32,
    is_pinned: bool,
}

/// From the lines of the old version to those of the new.
#[derive(Default)]
pub(crate) struct LineMap {
    /// In order of their old lines.
    moves: Vec<Move>,
}

impl LineMap {
    /// False if `old` must be compiled again to be at the place of `new`.
    fn add(&mut self, old: &Stretch<'_>, new: &Stretch<'_>) -> bool {
        let can_move = !old.is_pinned || old.lines == new.lines;
        if can_move {
            self.moves.push(Move {
                from: old.lines.clone(),
                to: *new.lines.start(),
                is_pinned: old.is_pinned,
            });
        }
        can_move
    }

    fn move_of(&self, line: u32) -> Option<&Move> {
        let found = self.moves.get(self.moves.partition_point(|known| *known.from.end() < line))?;
        if found.from.contains(&line) { Some(found) } else { None }
    }

    /// None if the new version does not have the line.
    pub(crate) fn get(&self, line: u32) -> Option<u32> {
        self.move_of(line).map(|found| line - found.from.start() + found.to)
    }

    /// Whether the code at `line` has stayed, and may use its place in ways of its own.
    pub(crate) fn is_pinned(&self, line: u32) -> bool {
        self.move_of(line).is_some_and(|found| found.is_pinned)
    }

    pub(crate) fn moves_nothing(&self) -> bool {
        self.moves.iter().all(|known| *known.from.start() == known.to)
    }
}

pub(crate) struct Changes {
    /// The indices of each unchanged test in the old version and in the new, in the new one's order.
    pub(crate) unchanged: Vec<(usize, usize)>,
    pub(crate) lines: LineMap,
}

impl Changes {
    /// None unless the two have the same context.
    pub(crate) fn between(old: &Division<'_>, new: &Division<'_>) -> Option<Self> {
        let mut lines = LineMap::default();
        if old.context.len() != new.context.len() {
            return None;
        }
        for (before, now) in old.context.iter().zip(&new.context) {
            if before.text != now.text || !lines.add(before, now) {
                return None;
            }
        }
        let mut known = HashMap::new();
        for (index, test) in old.tests.iter().enumerate() {
            known.insert((test.context_before, test.stretch.text), index);
        }
        let mut unchanged = Vec::new();
        for (index, test) in new.tests.iter().enumerate() {
            if let Some(before) = known.remove(&(test.context_before, test.stretch.text))
                && lines.add(&old.tests[before].stretch, &test.stretch)
            {
                unchanged.push((before, index));
            }
        }
        lines.moves.sort_by_key(|known| *known.from.start());
        Some(Self { unchanged, lines })
    }
}

#[cfg(test)]
mod tests {
    use super::super::macros::Macros;
    use super::*;

    const TWO_TESTS: &str = "TEST(A, One) {\n  f(1);\n}\nTEST(A, Two) {\n  g(2);\n}\n";

    /// The text that is compiled when `from` becomes `to` in `old`. None if that is done from the start.
    fn patch(old: &str, from: &str, to: &str) -> Option<String> {
        let new = old.replace(from, to);
        let macros = Macros::of("a.cc", &new, [])?;
        let (old, new) = (Division::of(old, &macros)?, Division::of(&new, &macros)?);
        let unchanged = Changes::between(&old, &new)?.unchanged;
        Some(new.without(&Vec::from_iter(unchanged.iter().map(|&(_, index)| &new.tests[index]))))
    }

    #[test]
    fn an_unchanged_body_leaves_only_its_line_breaks() {
        let expected = "TEST(A, One) {\n  f(3);\n\n}\nTEST(A, Two) {\n\n}\n";
        assert_eq!(patch(TWO_TESTS, "f(1);", "f(3);\n").unwrap(), expected);
        let for_windows = format!("#define M \\\n  1\n{TWO_TESTS}").replace('\n', "\r\n");
        assert!(!patch(&for_windows, "f(1)", "f(3)").unwrap().contains("g(2)"));
    }

    #[test]
    fn a_new_test_or_comment_leaves_the_others_unchanged() {
        let patch = patch(TWO_TESTS, "TEST(A, Two)", "// New.\nTEST(A, New) { h(); }\nTEST(A, Two)").unwrap();
        assert!(patch.contains("h()") && !patch.contains("f(1)") && !patch.contains("g(2)"), "{patch}");
    }

    #[test]
    fn what_can_reach_another_test_is_context() {
        for edit in [
            "\n#define g h\n",
            "_Pragma(\"pack(1)\")",
            "} int g; void k() {",
            "END",
            "extern int g;",
            "__COUNTER__;",
        ] {
            assert_eq!(patch(&format!("#define END }}\n{TWO_TESTS}"), "f(1);", edit), None, "{edit}");
        }
        assert_eq!(patch(&format!("#define TEST(a, b) struct b\n{TWO_TESTS}"), "f(1)", "f(3)"), None);
        assert_eq!(patch(&format!("int n = 1;\n{TWO_TESTS}"), "n = 1", "n = 2"), None);
    }

    #[test]
    fn a_test_that_uses_its_line_is_compiled_again_once_it_moves() {
        let heads = [
            "#define g(n) __LINE__",
            "#define HERE __LINE__\n#define g(n) HERE",
            "#define AT_2 __LINE__\n#define g(n) AT_##n",
            "void g(int, std::source_location = std::source_location::current());",
        ];
        for head in heads {
            let old = format!("{head}\n{TWO_TESTS}");
            assert!(!patch(&old, "f(1)", "f(3)").unwrap().contains("g(2)"), "{head}");
            assert!(patch(&old, "f(1)", "f(3)\n").unwrap().contains("g(2)"), "{head}");
        }
        assert_eq!(patch(&format!("{TWO_TESTS}const int end = __LINE__;"), "f(1)", "f(1)\n"), None);
    }
}
