//! What an embed's example is built with, besides the files in the editor.

use redgreen_course::Texts;
use redgreen_course::example::Surroundings;
use redgreen_runner::Scan;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Example {
    pub(crate) surroundings: Surroundings,
    /// Its path in the site.
    pub(crate) library: Option<String>,
}

impl Example {
    /// The editor's `files` as a script gets and sets them.
    pub(crate) fn with_hidden_lines(&self, files: &Texts) -> Texts {
        let Surroundings { file, before, after, .. } = &self.surroundings;
        let mut files = files.clone();
        if let Some(text) = file.as_ref().and_then(|name| files.get_mut(name)) {
            let line_end = if after.is_empty() || text.ends_with('\n') { "" } else { "\n" };
            *text = format!("{before}{text}{line_end}{after}");
        }
        files
    }

    /// Whether `files` make the same program in the playground, which adds nothing to them, not even a `main`.
    pub(crate) fn stands_alone(&self, files: &Texts) -> bool {
        let Surroundings { earlier, before, after, marks, .. } = &self.surroundings;
        let can_run = |text: &String| {
            let scan = Scan::of(text);
            scan.has_main || scan.defines_tests()
        };
        let needs_more =
            self.library.is_some() || !earlier.is_empty() || !before.is_empty() || !after.is_empty();
        !needs_more && !marks.compile_only && files.values().any(can_run)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(text: &str) -> (Texts, Example) {
        let (files, surroundings) =
            Surroundings::split(vec![("a.cc".into(), text.into())], Default::default()).unwrap();
        (files, Example { surroundings, library: None })
    }

    #[test]
    fn hidden_lines_go_back_around_an_edit_on_lines_of_their_own() {
        let text = "int a; // redgreen: hide\nf();\ng(); // redgreen: hide\n";
        let (files, example) = split(text);
        assert_eq!(example.with_hidden_lines(&files)["a.cc"], text);
        let edited = [("a.cc".into(), "h();".into())].into();
        assert_eq!(example.with_hidden_lines(&edited)["a.cc"], text.replace("f()", "h()"));
    }

    #[test]
    fn only_a_whole_program_stands_alone() {
        for (text, stands_alone) in [
            ("int main() {}", true),
            ("TEST(A, B) {}", true),
            ("puts(\"a\");", false),
            ("int a; // redgreen: hide\nint main() { return a; }", false),
            ("int f();\nint main() { f(); } // redgreen: compile-only", false),
        ] {
            let (files, example) = split(text);
            assert_eq!(example.stands_alone(&files), stands_alone, "{text}");
            assert!(!Example { library: Some("library/a".into()), ..example }.stands_alone(&files));
        }
    }
}
