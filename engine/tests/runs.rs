//! Whole runs against a scripted guest, with no compiler.

use redgreen_engine::protocol::{Check, Op, Step, Writer};
use redgreen_engine::{Engine, Options, Part, Recovery, Severity, Status};

/// What a test of the scripted guest does in its body.
#[derive(Clone, Copy)]
enum Body {
    Passes,
    Reports(Severity),
    Crashes,
}

fn request(engine: &mut Engine, op: Op, fields: impl FnOnce(&mut Writer) -> &mut Writer) -> Vec<u8> {
    let mut request = Writer::default();
    engine.request(&fields(request.number(op)).0, 0.0).unwrap()
}

/// Runs one instance. Returns whether it reached the end.
fn instance(engine: &mut Engine, tests: &[(&str, Body)]) -> bool {
    for (name, _) in tests {
        request(engine, Op::RegisterTest, |test| {
            test.text("Suite").text(name).text("a.cc").index(1).text("").text("").index(0)
        });
    }
    let options = request(engine, Op::GetOptions, |none| none);
    request(engine, Op::StartRun, |start| {
        start.0.extend(options);
        start.index(0)
    });
    loop {
        let reply = request(engine, Op::NextStep, |none| none);
        match (Step::try_from(u32::from(reply[0])).unwrap(), tests.get(usize::from(reply[4]))) {
            (Step::Done, _) => return true,
            (Step::Body, Some((_, Body::Crashes))) => return false,
            (Step::Body, Some(&(_, Body::Reports(severity)))) => {
                request(engine, Op::Report, |part| {
                    part.number(severity as u32).number(Check::Text).text("a.cc").index(2);
                    part.index(0).index(1).text("Failed").text("")
                });
            }
            _ => {}
        }
    }
}

fn run(options: Options, tests: &[(&str, Body)]) -> Engine {
    let mut engine = Engine::new(options);
    while !instance(&mut engine, tests) {
        if engine.faulted(Part::new(Severity::Fatal, None, "crashed"), 0.0) == Recovery::Finished {
            return engine;
        }
    }
    engine.exited(0, 0.0);
    engine
}

fn statuses(engine: &Engine) -> Vec<Status> {
    engine.record().tests.iter().map(|test| test.status()).collect()
}

#[test]
fn each_test_gets_the_verdict_of_what_it_reported() {
    let tests =
        [("A", Body::Passes), ("B", Body::Reports(Severity::NonFatal)), ("C", Body::Reports(Severity::Skip))];
    let engine = run(Options::default(), &tests);
    assert_eq!(statuses(&engine), [Status::Passed, Status::Failed, Status::Skipped]);
    assert!(!engine.record().passed(), "an exit code of 0 hides no failure");
}

#[test]
fn a_crash_fails_its_own_test_and_the_rest_still_run() {
    let engine = run(Options::default(), &[("A", Body::Crashes), ("B", Body::Passes), ("C", Body::Crashes)]);
    assert_eq!(statuses(&engine), [Status::Failed, Status::Passed, Status::Failed]);
    assert_eq!(engine.record().tests[0].parts[0].place(), "a.cc:1");
}

#[test]
fn fail_fast_skips_what_follows_a_failure() {
    let options = Options { fail_fast: true, ..Options::default() };
    let engine = run(options, &[("A", Body::Reports(Severity::Fatal)), ("B", Body::Passes)]);
    assert_eq!(statuses(&engine), [Status::Failed, Status::Skipped]);
}

#[test]
fn filtered_and_disabled_tests_do_not_run() {
    let options = Options { filter: "-*.B".into(), ..Options::default() };
    let engine = run(options, &[("A", Body::Passes), ("B", Body::Crashes), ("DISABLED_C", Body::Crashes)]);
    assert_eq!(statuses(&engine), [Status::Passed, Status::NotRun, Status::NotRun]);
    assert!(engine.record().passed());
}

#[test]
fn a_run_with_no_tests_does_not_pass() {
    assert!(!run(Options::default(), &[]).record().passed());
}
