//! Runs in which a scripted `main` starts its tests one by one.

use redgreen_engine::protocol::{Op, Step, Writer};
use redgreen_engine::{
    Activity, Engine, Event, FailureKind, Options, Part, Record, Recovery, Rules, Severity, Shard, Status,
    Stream, merge,
};

/// What `main` does next.
#[derive(Clone, Copy)]
enum Action {
    Pass(&'static str),
    CrashInTest(&'static str),
    /// The test runs short of room once, and is run again.
    Retry(&'static str),
    Print(&'static str),
    Crash,
}
use Action::*;

fn send(engine: &mut Engine, request: &mut Writer) -> Vec<u8> {
    engine.request(&request.0, 0.0).unwrap()
}

fn crash(engine: &mut Engine) -> Recovery {
    engine.faulted(Part::new(Severity::Fatal, None, "crashed"), 0.0)
}

/// Takes steps until the body is due, or the test is over. Returns which.
fn comes_to_body(engine: &mut Engine) -> bool {
    loop {
        match Step::try_from(u32::from(send(engine, Writer::default().number(Op::NextStep))[0])).unwrap() {
            Step::Body => return true,
            Step::Done => return false,
            _ => {}
        }
    }
}

fn instance(engine: &mut Engine, script: &[Action], is_first: bool) -> Recovery {
    let mut start = Writer::default();
    start.number(Op::StartSequence).0.extend(send(engine, Writer::default().number(Op::GetOptions)));
    send(engine, start.index(0));
    for &action in script {
        let name = match action {
            Pass(name) | CrashInTest(name) | Retry(name) => name,
            Print(text) => {
                engine.output(Stream::Stdout, text.as_bytes());
                continue;
            }
            Crash => return crash(engine),
        };
        let (suite, name) = name.split_once('.').unwrap();
        let mut test = Writer::default();
        test.number(Op::RegisterTest).text(suite).text(name).text("a.c").index(1);
        send(engine, test.text("").text("").index(0));
        if comes_to_body(engine) {
            assert!(!engine.may_exit());
            match action {
                CrashInTest(_) => return crash(engine),
                Retry(_) if is_first => return engine.retry_test("short of room").unwrap(),
                _ => assert!(!comes_to_body(engine)),
            }
        }
    }
    assert!(engine.may_exit());
    engine.exited(0, 0.0)
}

fn run_in(mut engine: Engine, script: &[Action]) -> Vec<Event> {
    let mut is_first = true;
    while instance(&mut engine, script, is_first) == Recovery::Restart {
        is_first = false;
    }
    engine.take_events()
}

fn run(options: Options, script: &[Action]) -> Vec<Event> {
    run_in(Engine::new(options), script)
}

fn record_of(events: &[Event]) -> Record {
    let mut record = Record::default();
    events.iter().for_each(|event| record.apply(event));
    record
}

/// The tests that took part, as in "A.x Passed".
fn verdicts(events: &[Event]) -> String {
    let record = record_of(events);
    let verdict = |test| format!("{} {:?}", record.full_name(test), record.tests[test].status());
    Vec::from_iter(record.selected().map(verdict)).join(", ")
}

#[test]
fn a_crash_fails_one_test_and_nothing_is_shown_twice() {
    let script = [
        Print("1"),
        Pass("A.x"),
        Print("2"),
        CrashInTest("B.y"),
        Print("3"),
        Pass("A.x"),
        CrashInTest("A.z"),
    ];
    let events = run(Options::default(), &script);
    assert_eq!(verdicts(&events), "A.x Passed, B.y Failed, A.x/2 Passed, A.z Failed");
    let record = record_of(&events);
    assert_eq!((record.run.output.as_str(), record.run_failures.len()), ("123", 0));
    assert_eq!(record.plan.suites[0].tests, [0, 2, 3]);
}

#[test]
fn a_crash_between_tests_fails_the_run() {
    let record = record_of(&run(Options::default(), &[Pass("A.x"), Crash, Pass("A.y")]));
    assert_eq!(record.run_failures[0].kind, FailureKind::Fault(Activity::BetweenTests));
    assert!(!record.passed() && record.tests[0].status() == Status::Passed);
}

#[test]
fn a_test_that_is_retried_runs_alone() {
    let events = run(Options::default(), &[Pass("A.x"), Retry("A.y"), Pass("A.z")]);
    assert_eq!(verdicts(&events), "A.x Passed, A.y Passed, A.z Passed");
    assert_eq!(events.iter().filter(|event| matches!(event, Event::TestStarted(..))).count(), 3);
}

#[test]
fn a_main_that_starts_no_test_does_not_pass() {
    let record = record_of(&run(Options::default(), &[]));
    assert!(!record.passed() && record.why_empty().unwrap().contains("RUN_TEST"));
}

#[test]
fn the_flags_and_the_rules_choose_the_tests() {
    let script = [Pass("A.x"), CrashInTest("A.y"), Pass("B.z")];
    let with = |options| verdicts(&run(options, &script));
    let default = Options::default;
    assert_eq!(with(Options { filter: "-*.y".into(), ..default() }), "A.x Passed, B.z Passed");
    assert_eq!(with(Options { fail_fast: true, ..default() }), "A.x Passed, A.y Failed, B.z Skipped");
    assert_eq!(with(Options { list_tests: true, ..default() }), "A.x NotRun, A.y NotRun, B.z NotRun");
    assert_eq!(with(Options { shard: Some(Shard { index: 1, total: 2 }), ..default() }), "A.y Failed");
    let rules = Rules { only: Some(["B.z".into()].into()), ..Rules::default() };
    assert_eq!(verdicts(&run_in(Engine::with_rules(default(), rules), &script)), "B.z Passed");

    let repeated = run(Options { repeat: 3, ..default() }, &script);
    assert_eq!(repeated.iter().filter(|event| matches!(event, Event::TestStarted(..))).count(), 9);
}

#[test]
fn two_such_runs_merge() {
    let runs = [[Pass("A.x"), CrashInTest("B.y")], [CrashInTest("C.x"), Pass("C.y")]];
    let events = merge(runs.iter().map(|script| run(Options::default(), script)).collect());
    assert_eq!(verdicts(&events), "A.x Passed, B.y Failed, C.x Failed, C.y Passed");
}
