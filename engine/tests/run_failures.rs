//! Failures outside tests, from a scripted guest with three suites of one test each.

use redgreen_engine::protocol::{Check, Op, Step, Writer};
use redgreen_engine::{
    Activity, Engine, Event, FailureKind, Options, Part, Record, Recovery, Severity, merge, report,
};

const SUITES: [&str; 3] = ["First", "SetUpTestSuite", "Last"];

/// What goes wrong in a step, for the suite, test or environment with this index.
#[derive(Clone, Copy, PartialEq)]
enum Mishap {
    Crash(Step, u8),
    FailTwice(Step, u8),
}

fn send(engine: &mut Engine, request: &mut Writer) -> Vec<u8> {
    engine.request(&request.0, 0.0).unwrap()
}

fn register(engine: &mut Engine) {
    for suite in SUITES {
        let mut test = Writer::default();
        test.number(Op::RegisterTest).text(suite).text("Test").text("a.cc").index(1);
        send(engine, test.text("").text("").index(0));
    }
}

fn fail(engine: &mut Engine) {
    let mut part = Writer::default();
    part.number(Op::Report).number(Severity::NonFatal as u32).number(Check::Text).text("a.cc").index(2);
    send(engine, part.index(0).index(1).text("Failed").text(""));
}

/// Runs one instance, with one environment. Returns whether it reached the end.
fn instance(engine: &mut Engine, mishaps: &[Mishap]) -> bool {
    register(engine);
    let mut start = Writer::default();
    start.number(Op::StartRun).0.extend(send(engine, Writer::default().number(Op::GetOptions)));
    send(engine, start.index(1));
    loop {
        let reply = send(engine, Writer::default().number(Op::NextStep));
        let step = Step::try_from(u32::from(reply[0])).unwrap();
        if mishaps.contains(&Mishap::Crash(step, reply[4])) {
            return false;
        }
        if mishaps.contains(&Mishap::FailTwice(step, reply[4])) {
            fail(engine);
            fail(engine);
        }
        if step == Step::Done {
            return true;
        }
    }
}

fn run(mishaps: &[Mishap], exit_code: i32) -> Vec<Event> {
    let mut engine = Engine::new(Options::default());
    while !instance(&mut engine, mishaps) {
        if engine.faulted(Part::new(Severity::Fatal, None, "crashed"), 0.0) == Recovery::Finished {
            return engine.take_events();
        }
    }
    engine.exited(exit_code, 0.0);
    engine.take_events()
}

fn record_of(events: &[Event]) -> Record {
    let mut record = Record::default();
    for event in events {
        record.apply(event);
    }
    record
}

/// Each failure's kind, with the tests that it affects.
fn failures(events: &[Event]) -> Vec<(FailureKind, Vec<usize>)> {
    let record = record_of(events);
    let mut failures = Vec::new();
    for failure in &record.run_failures {
        let tests = (0..record.tests.len()).filter(|&test| failure.affects(test));
        failures.push((failure.kind.clone(), tests.collect()));
    }
    failures
}

fn text_of(events: &[Event]) -> String {
    let mut record = Record::default();
    let mut text = String::new();
    for event in events {
        record.apply(event);
        text.extend(report::render(event, &record).into_iter().map(|(_, span)| span));
    }
    text
}

#[test]
fn every_failure_is_kept_with_the_tests_that_it_concerns() {
    let mishaps = [
        Mishap::Crash(Step::TearDownSuite, 0),
        Mishap::Crash(Step::SetUpSuite, 1),
        Mishap::FailTwice(Step::TearDownSuite, 2),
        Mishap::Crash(Step::TearDownEnvironment, 0),
    ];
    let expected = [
        (FailureKind::Fault(Activity::SuiteTearDown), vec![0]),
        (FailureKind::Fault(Activity::SuiteSetUp), vec![1]),
        (FailureKind::Assertion(Activity::SuiteTearDown), vec![2]),
        (FailureKind::Fault(Activity::EnvironmentTearDown), vec![0, 1, 2]),
    ];
    assert_eq!(failures(&run(&mishaps, 0)), expected);
}

#[test]
fn a_failure_in_a_test_is_no_failure_of_the_run() {
    assert_eq!(failures(&run(&[Mishap::Crash(Step::Body, 0), Mishap::FailTwice(Step::Body, 1)], 1)), []);
}

#[test]
fn merging_keeps_a_failure_to_the_tests_of_its_own_program() {
    let runs = vec![run(&[], 0), run(&[], 3), run(&[Mishap::Crash(Step::TearDownSuite, 1)], 0)];
    let expected =
        [(FailureKind::Fault(Activity::SuiteTearDown), vec![7]), (FailureKind::ExitCode(3), vec![3, 4, 5])];
    assert_eq!(failures(&merge(runs)), expected);
}

#[test]
fn a_main_that_runs_no_tests_fails_them_all() {
    let mut engine = Engine::new(Options::default());
    register(&mut engine);
    engine.exited(0, 0.0);
    assert_eq!(failures(&engine.take_events()), [(FailureKind::TestsNotRun, vec![0, 1, 2])]);
}

#[test]
fn the_text_adds_a_line_only_where_googletest_has_none() {
    let mishaps = [
        Mishap::Crash(Step::SetUpSuite, 0),
        Mishap::FailTwice(Step::TearDownSuite, 1),
        Mishap::FailTwice(Step::Done, 1),
    ];
    let text = text_of(&run(&mishaps, 1));
    let lines: Vec<&str> = text.lines().filter(|line| line.contains("The run failed")).collect();
    let expected = [
        "[  FAILED  ] The run failed: a fault in SetUpTestSuite().",
        "[  FAILED  ] The run failed: a failure after the last test.",
    ];
    assert_eq!(lines, expected);
}

#[test]
fn xml_and_json_show_each_failure_once() {
    let record =
        record_of(&merge(vec![run(&[], 3), run(&[Mishap::Crash(Step::SetUpSuite, 0)], 0), run(&[], 4)]));
    for report in [report::json(&record), report::junit(&record)] {
        for words in ["main() returned 3", "crashed", "main() returned 4"] {
            assert!(report.contains(words), "{words} is not in {report}");
        }
        assert!(!report.contains("a fault in"), "{report}");
    }
}
