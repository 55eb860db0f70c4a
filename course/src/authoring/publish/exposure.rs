//! Finds the files of a solution that learners can read in its published form.

use redgreen_runner::FileKind;

use crate::lesson::Lesson;

const REMEDY: &str = "To keep it back, move what is secret into a .cc file, or turn off the setting that publishes the bugs \
                      (publish_bugs).";

/// A sentence for each file of the solution of `lesson` that `public`, its published form, has as text. There is
/// none if the author publishes the solution.
pub fn exposure_warnings(lesson: &Lesson, public: &Lesson) -> Vec<String> {
    let mut warnings = Vec::new();
    if lesson.settings.publish_solution {
        return warnings;
    }
    for path in lesson.solution.keys().filter(|path| lesson.is_changed_by_solution(path)) {
        if !public.overlays().any(|overlay| overlay.files.contains_key(path)) {
            continue;
        }
        let (reason, remedy) = if !lesson.reference.files.contains_key(path) {
            ("the bugs are compiled with it, so learners' tests must be too", REMEDY)
        } else if FileKind::of(path).is_source() {
            (
                "a version of it in a bug cannot be compiled on its own",
                "To keep it back, make each version compile, and let no file include it.",
            )
        } else {
            ("a bug or a mutant replaces it, and only a .c or .cc file can be published compiled", REMEDY)
        };
        warnings.push(format!(
            "solution/{path} is published as text, which learners can read: {reason}. {remedy}"
        ));
    }
    warnings
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lesson::{Bug, Overlay};
    use crate::texts::Texts;

    fn texts(paths: &[&str], text: &str) -> Texts {
        paths.iter().map(|&path| (path.into(), text.into())).collect()
    }

    #[test]
    fn each_file_that_gives_the_solution_away_is_named_once() {
        let mut lesson = Lesson {
            starter: texts(&["a.h", "b.cc", "c.cc", "same.h", "given.h"], "start"),
            solution: texts(&["a.h", "b.cc", "c.cc"], "secret"),
            ..Lesson::default()
        };
        lesson.solution.insert("same.h".into(), "start".into());
        let overlay = Overlay {
            files: texts(&["a.h", "b.cc", "same.h", "given.h"], "faulty"),
            objects: texts(&["c.cc"], ""),
        };
        let public =
            Lesson { bugs: vec![Bug { name: "b".into(), hint: None, overlay }; 2], ..Lesson::default() };
        let warnings = exposure_warnings(&lesson, &public);
        let named = Vec::from_iter(warnings.iter().filter_map(|warning| warning.split(' ').next()));
        assert_eq!(named, ["solution/a.h", "solution/b.cc"]);

        lesson.settings.publish_solution = true;
        assert!(exposure_warnings(&lesson, &public).is_empty());
    }
}
