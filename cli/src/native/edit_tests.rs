//! After an edit, a build that keeps the unchanged tests must give what a build with an empty cache gives.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use bytes::Bytes;
use pollster::block_on;
use redgreen_runner::compile::{Job, Precompiled};
use redgreen_runner::link::Runtime;
use redgreen_runner::sandbox::Process;
use redgreen_runner::{
    Diagnostic, Entry, Files, Host, HostError, Program, Project, RunSettings, Settings, TestRun, build,
    run_tests,
};

use super::host::NativeHost;

const HEADER: &str = include_str!("../../../tests/edits/shelf.h");
const GOOGLETEST: &str = include_str!("../../../tests/edits/googletest.cc");
const CATCH2: &str = include_str!("../../../tests/edits/catch2.cc");
const DOCTEST: &str = include_str!("../../../tests/edits/doctest.cc");
const EDIT: &str = "  // Edit.";
const ADD: &str = "// Add.\n";
/// What the last test of each source prints, and what it prints once its code has been in the cache.
const FRESH: &str = "fresh body";
const KEPT: &str = "older body";

/// The real host with a cache of its own, which marks the code that it keeps.
struct MarkingHost<'a> {
    real: &'a NativeHost,
    cache: RefCell<HashMap<String, Bytes>>,
}

impl Host for MarkingHost<'_> {
    type Module = <NativeHost as Host>::Module;

    fn toolchain_id(&self) -> &str {
        self.real.toolchain_id()
    }
    async fn sysroot(&self) -> Result<Arc<Files>, HostError> {
        self.real.sysroot().await
    }
    async fn precompiled(&self) -> Result<Precompiled, HostError> {
        self.real.precompiled().await
    }
    async fn runtime(&self) -> Result<Arc<Runtime>, HostError> {
        self.real.runtime().await
    }
    async fn prepare_compiler(&self) -> Result<(), HostError> {
        self.real.complete_compiler().await
    }
    async fn run_compiler(&self, process: &Process) -> Result<(), HostError> {
        self.real.run_compiler(process).await
    }
    async fn load(&self, program: &Program) -> Result<Self::Module, HostError> {
        self.real.load(program).await
    }
    async fn run(&self, module: &Self::Module, process: &Process) -> Result<(), HostError> {
        self.real.run(module, process).await
    }
    fn fetch(&self, key: &str) -> Option<Bytes> {
        self.cache.borrow().get(key).cloned()
    }
    fn store(&self, key: &str, value: Bytes) {
        let mut value = value.to_vec();
        if let Some(at) = value.windows(FRESH.len()).position(|bytes| bytes == FRESH.as_bytes()) {
            value[at..][..KEPT.len()].copy_from_slice(KEPT.as_bytes());
        }
        self.cache.borrow_mut().insert(key.into(), value.into());
    }
    fn now(&self) -> f64 {
        self.real.now()
    }
}

/// All that a user sees of a build and its run.
#[derive(Debug, PartialEq)]
struct Seen {
    diagnostics: Vec<Diagnostic>,
    /// The plan, and each test's results and output.
    results: Vec<String>,
    seconds: Vec<CountedTime>,
}

/// Clang leaves out the landing pad of a call once it has seen that the callee cannot throw. So the order in which it
/// comes upon functions can change a test's count by a few instructions.
#[derive(Debug)]
struct CountedTime(f64);

impl PartialEq for CountedTime {
    fn eq(&self, other: &Self) -> bool {
        (self.0 - other.0).abs() <= 0.002 * self.0
    }
}

impl<'a> MarkingHost<'a> {
    fn new(real: &'a NativeHost) -> Self {
        Self { real, cache: RefCell::default() }
    }

    /// Also tells whether the last test's code came from the cache.
    fn see(&self, source: &str) -> (Seen, bool) {
        let built = block_on(build(self, &project(source), Entry::Tests)).unwrap();
        let (mut results, mut seconds) = (Vec::new(), Vec::new());
        if let Some(program) = &built.program {
            let TestRun { record, test_seconds, .. } =
                block_on(run_tests(self, program, &RunSettings::default(), drop)).unwrap();
            seconds = test_seconds.into_iter().map(CountedTime).collect();
            results.push(format!("{:?} {}", record.plan, record.run.output));
            results.extend(record.tests.iter().map(|test| format!("{:?} {}", test.parts, test.output)));
        }
        let was_kept = results.iter().any(|result| result.contains(KEPT));
        let results = results.iter().map(|result| result.replace(KEPT, FRESH)).collect();
        (Seen { diagnostics: built.diagnostics, results, seconds }, was_kept)
    }

    /// As the command does. Gives the count of jobs.
    fn compile_on_three_cores(&self, source: &str) -> usize {
        let project = project(source);
        let jobs = block_on(Job::all(self, &project, 3)).unwrap();
        let results = jobs.iter().map(|job| block_on(job.run(self)).unwrap()).collect();
        block_on(Job::finish(self, &jobs, results)).unwrap();
        jobs.len()
    }

    /// Checks `source` against a build from nothing, and tells whether any code was kept.
    #[track_caller]
    fn keeps_code_for(&self, source: &str) -> bool {
        let (warm, was_kept) = self.see(source);
        assert_eq!(warm, Self::new(self.real).see(source).0, "for\n{source}");
        was_kept
    }
}

/// With a long comment at each place to edit, which makes the source a large one.
fn project(source: &str) -> Project {
    let source = source.replace(EDIT, &format!("{EDIT}{}", ".".repeat(2000)));
    let files = [("a.cc".into(), source.into()), ("shelf.h".into(), HEADER.into())];
    Project::new(files.into(), Settings::default())
}

/// Makes edits in an order that a seed decides, each of which must leave the last test's code as it was.
fn edit_at_random(original: &str, new_test: fn(usize) -> String, own_statement: &str) {
    const STATEMENTS: [&str; 6] = [
        "printf(\"%d\\n\", Count() + NextOf<int>() + NextOf<long>());\n",
        "printf(\"%d\\n\", UsedByNoTestAtFirst());",
        "{ int never_read = 0; }\n",
        "{ static std::string text = Twice(std::string(Word())); puts(text.c_str()); }\n\n\n",
        "if (Count() % 2) Twice(2147483647);\n",
        "/* Enough lines for a longer number in the code. */\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n",
    ];
    let mut state: u64 = std::env::var("REDGREEN_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut below = |limit: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % limit
    };
    let mut edits =
        Vec::from_iter(STATEMENTS.iter().chain([&own_statement]).map(|&text| (EDIT, text.to_owned())));
    edits.extend((0..2).map(|number| (ADD, new_test(number))));

    let real = NativeHost::new().unwrap();
    let host = MarkingHost::new(&real);
    let mut source = original.to_owned();
    assert!(host.see(&source).0.results.len() > 1);
    while !edits.is_empty() {
        for _ in 0..edits.len().min(3) {
            let (mark, text) = edits.remove(below(edits.len()));
            let places = Vec::from_iter(source.match_indices(mark).map(|(at, _)| at));
            source.insert_str(places[below(places.len())], &text);
        }
        assert!(host.keeps_code_for(&source), "all was compiled for\n{source}");
    }
    let undone = original.replacen(EDIT, &format!("\n{EDIT}"), 1);
    assert!(host.keeps_code_for(&undone), "all was compiled once the edits were undone");
}

#[test]
fn an_edited_googletest_source_gives_the_results_of_a_new_one() {
    let new_test = |number| format!("TEST(New, Test{number}) {{\n  EXPECT_EQ(Next(), total);\n}}\n");
    edit_at_random(GOOGLETEST, new_test, "{ SCOPED_TRACE(Next()); ADD_FAILURE(); }\n");
}

#[test]
fn an_edited_catch2_source_gives_the_results_of_a_new_one() {
    let new_test = |number| format!("TEST_CASE(\"new {number}\") {{\n  CHECK(Count() == total);\n}}\n");
    edit_at_random(CATCH2, new_test, "SECTION(\"new\") { CAPTURE(total); FAIL(); }\n");
}

#[test]
fn an_edited_doctest_source_gives_the_results_of_a_new_one() {
    let new_test = |number| format!("TEST_CASE(\"new {number}\") {{\n  CHECK(Count() == total);\n}}\n");
    edit_at_random(DOCTEST, new_test, "SUBCASE(\"new\") { CAPTURE(total); FAIL(\"new\"); }\n");
}

#[test]
fn an_edit_that_reaches_beyond_its_test_has_the_whole_compiled() {
    let real = NativeHost::new().unwrap();
    let host = MarkingHost::new(&real);
    host.see(CATCH2);
    // An error, the last use of a function, and a variable that the start-up initialises.
    for edited in ["total += unknown;", "total += 1;", "total += Announced<int>::kValue + Spare();"] {
        assert!(!host.keeps_code_for(&CATCH2.replace("total += Spare();", edited)), "{edited}");
    }
}

#[test]
fn shards_give_the_results_of_the_whole() {
    let real = NativeHost::new().unwrap();
    for source in [GOOGLETEST, CATCH2] {
        let host = MarkingHost::new(&real);
        assert_eq!(host.compile_on_three_cores(source), 3, "two shards and a preamble");
        assert!(host.keeps_code_for(source), "the shards were not joined");
    }
}

/// What is seen of a source with two tests when it is compiled in shards, and then after an edit to the last.
fn see_in_shards_and_after_an_edit(source: &str) -> [Seen; 2] {
    let real = NativeHost::new().unwrap();
    let host = MarkingHost::new(&real);
    let padded = source.replace(EDIT, &format!("{EDIT}\n").repeat(3));
    host.compile_on_three_cores(&padded);
    let (before, after) = padded.rsplit_once(EDIT).unwrap();
    [host.see(&padded).0, host.see(&format!("{before}EXPECT_TRUE(true);{after}")).0]
}

#[test]
fn a_test_that_depends_on_what_clang_saw_before_it_passes() {
    for source in [
        include_str!("../../../tests/edits/lambda_arguments.cc"),
        include_str!("../../../tests/edits/defined_friend.cc"),
        include_str!("../../../tests/edits/late_operator.cc"),
        include_str!("../../../tests/edits/operator_after_header.cc"),
    ] {
        for seen in see_in_shards_and_after_an_edit(source) {
            assert_eq!(seen.results[1..], ["[] ", "[] "], "for\n{source}");
        }
    }
}

#[test]
fn an_error_that_takes_two_tests_is_reported() {
    for seen in see_in_shards_and_after_an_edit(include_str!("../../../tests/edits/redefined_friend.cc")) {
        assert!(seen.results.is_empty(), "{seen:?}");
        assert!(seen.diagnostics.iter().any(|said| said.message.contains("redefinition")), "{seen:?}");
    }
}
