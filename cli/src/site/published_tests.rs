//! What a learner's page makes of a published lesson, tried here with the same Clang and grader.

use std::path::Path;

use pollster::block_on;
use redgreen_course::authoring::{exposure_warnings, handout, publish};
use redgreen_course::{Grade, Lesson, Texts, grade};
use redgreen_runner::Files;

use crate::input::course::LessonFolder;
use crate::native::NativeHost;

const HEADER: &str = include_str!("../../../tests/publishing/published-class-work/c.h");
const SOURCE: &str = include_str!("../../../tests/publishing/published-class-work/c.cc");
const TESTS: &str = include_str!("../../../tests/publishing/published-class-work/c_test.cc");
const MANIFEST: &str = "format = 1\ntitle = \"Counter\"\n";
const HALF_CHECKED: &str = "5 of 5 checked here; 5 more points come from tests that your instructor runs";

/// A lesson, whole and as its handout opens.
struct BothForms {
    host: NativeHost,
    whole: Lesson,
    public: Lesson,
}

impl BothForms {
    /// The lesson in which learners write a class and test it, with `changes` to its files. No text removes one.
    fn of_counter(changes: &[(&str, &str)]) -> Self {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/publishing/published-class");
        let mut folder = LessonFolder::read(&path).unwrap();
        folder.files.extend(changes.iter().map(|&(path, text)| (path.into(), text.to_owned().into())));
        folder.files.retain(|_, text| !text.is_empty());
        let host = NativeHost::new().unwrap();
        let whole = folder.load(&host).unwrap();
        let text = handout::encode(block_on(publish(&host, &whole)).unwrap(), &Files::new()).unwrap();
        Self { host, whole, public: handout::decode(&text).unwrap() }
    }

    /// What the instructor's grading and the page give correct work with `changes`.
    fn grades(&self, changes: &[(&str, &str)]) -> (Grade, Grade) {
        let files = [("c.h", HEADER), ("c.cc", SOURCE), ("c_test.cc", TESTS)];
        let work: Texts =
            files.iter().chain(changes).map(|&(path, text)| (path.into(), text.into())).collect();
        let of = |lesson| block_on(grade(&self.host, lesson, &work)).unwrap();
        (of(&self.whole), of(&self.public))
    }

    fn exposed_files(&self) -> Vec<String> {
        let warnings = exposure_warnings(&self.whole, &self.public);
        warnings.iter().map(|warning| warning.split(' ').next().unwrap().into()).collect()
    }

    fn shows(&self, text: &str) -> bool {
        serde_json::to_string(&self.public).unwrap().contains(text)
    }
}

#[test]
fn a_class_with_other_private_members_gets_the_mark_that_grading_gives() {
    let lesson = BothForms::of_counter(&[]);
    let (whole, page) = lesson.grades(&[]);
    assert_eq!(whole.score_in_words(), "10 of 10 points");
    assert_eq!(page.score_in_words(), HALF_CHECKED);
    assert!(page.meets_all_that_was_checked() && !page.passed());

    let (whole, page) = lesson.grades(&[("c_test.cc", &TESTS.replace("Next(), 1", "Next() < 9, true"))]);
    assert_eq!((whole.score, page.score, page.max_score), (5.0, 0.0, 5.0));

    assert_eq!(lesson.exposed_files(), ["solution/c.h"]);
    assert!(!lesson.shows("MODEL ANSWER") && !lesson.shows("++n_"));
}

#[test]
fn a_header_that_a_macro_names_is_still_the_solutions() {
    let source =
        |body: &str| format!("#define OWN \"c.h\"\n#include OWN\nint Counter::Next() {{ return {body}; }}");
    let lesson =
        BothForms::of_counter(&[("solution/c.cc", &source("++n_")), ("bugs/post/c.cc", &source("n_++"))]);
    assert_eq!(lesson.grades(&[]).1.score_in_words(), HALF_CHECKED);
}

#[test]
fn a_header_that_the_solution_leaves_alone_gives_nothing_away() {
    let header = include_str!("../../../tests/publishing/published-class/solution/c.h");
    let manifest = format!("{MANIFEST}editable = [\"c.h\", \"c.cc\", \"c_test.cc\"]");
    let lesson =
        BothForms::of_counter(&[("starter/c.h", header), ("solution/c.h", ""), ("lesson.toml", &manifest)]);
    let (whole, page) = lesson.grades(&[]);
    assert_eq!((whole.score, page.score_in_words().as_str()), (10.0, HALF_CHECKED));
    assert!(lesson.exposed_files().is_empty() && !lesson.shows("MODEL ANSWER"));
}

#[test]
fn tests_that_need_the_learners_own_header_get_no_mark_in_the_page() {
    let lesson = BothForms::of_counter(&[]);
    let header = include_str!("../../../tests/publishing/published-class/solution/c.h")
        .replace(" private:", " int Peek() { return n_; }\n private:");
    let tests = TESTS
        .replace("EXPECT_EQ(Counter().Next(), 1);", "Counter c; int n = c.Next(); EXPECT_EQ(n, c.Peek());");
    let source = SOURCE.replace("count_", "n_");
    let (_, page) = lesson.grades(&[("c.h", &header), ("c.cc", &source), ("c_test.cc", &tests)]);
    assert!(page.score_in_words().starts_with("no score here; 5 points cannot be checked here"), "{page:#?}");
}

#[test]
fn a_mistake_in_code_that_no_bug_replaces_is_settled_by_the_compiled_solution() {
    let calling_step =
        |body: &str| format!("#include \"c.h\"\nint Step();\nint Counter::Next() {{ {body} }}");
    let lesson = BothForms::of_counter(&[
        ("starter/step.cc", "int Step() { return 0; }"),
        ("solution/step.cc", "int Step() { return 1; }  // SECRET STEP"),
        ("solution/c.cc", &calling_step("return n_ += Step();")),
        ("bugs/post/c.cc", &calling_step("return (n_ += Step()) - 1;")),
    ]);
    let (whole, page) = lesson.grades(&[("step.cc", "int Step() { return 2; }")]);
    assert_eq!((whole.score, page.score_in_words().as_str()), (10.0, HALF_CHECKED));
    assert!(!lesson.shows("SECRET STEP"));
}

#[test]
fn without_the_bugs_none_of_the_solution_is_published() {
    let manifest = format!("{MANIFEST}[settings]\npublish_bugs = false\npublish_hidden = true");
    let lesson = BothForms::of_counter(&[("lesson.toml", &manifest)]);
    assert_eq!(lesson.grades(&[]).1.score_in_words(), HALF_CHECKED);
    assert!(lesson.exposed_files().is_empty() && !lesson.shows("n_ = 0"));
}

#[test]
fn with_everything_published_the_page_passes_the_lesson() {
    let manifest = format!("{MANIFEST}[settings]\npublish_solution = true\npublish_hidden = true");
    let (whole, page) = BothForms::of_counter(&[("lesson.toml", &manifest)]).grades(&[]);
    assert!(page.passed());
    assert_eq!(page.goals, whole.goals);
}
