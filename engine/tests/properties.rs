//! Seeded property tests: the engine against a guest that sends anything, and the filter and the diff.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use redgreen_engine::protocol::{Op, Writer};
use redgreen_engine::{Engine, Options, Part, Record, Recovery, Severity, Stream, diff_lines, report};

/// A request whose fields are mostly small numbers, so that many make some sense.
fn request() -> impl Strategy<Value = Vec<u8>> {
    let op = prop_oneof![3 => Just(u32::from(Op::NextStep)), 5 => 0..32_u32];
    let field = prop_oneof![8 => Just(0_u32), 4 => 0..4_u32, 1 => any::<u32>()];
    (op, prop::collection::vec(field, 0..14))
        .prop_map(|(op, fields)| [op].into_iter().chain(fields).flat_map(u32::to_le_bytes).collect())
}

fn start(engine: &mut Engine) {
    for name in ["a", "b", "DISABLED_c"] {
        let mut test = Writer::default();
        test.number(Op::RegisterTest)
            .text("Suite")
            .text(name)
            .text("file")
            .index(1)
            .text("")
            .text("")
            .index(0);
        engine.request(&test.0, 0.0).unwrap();
    }
    let options = engine.request(&u32::from(Op::GetOptions).to_le_bytes(), 0.0).unwrap();
    engine
        .request(&[&u32::from(Op::StartRun).to_le_bytes()[..], &options, &[1, 0, 0, 0]].concat(), 0.0)
        .unwrap();
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..ProptestConfig::default() })]

    #[test]
    fn a_refused_request_never_ends_in_a_pass(requests in prop::collection::vec(request(), 0..60), output: Vec<u8>) {
        let (mut engine, mut refusals, mut is_over) = (Engine::new(Options::default()), 0, false);
        start(&mut engine);
        for request in requests {
            engine.output(Stream::Stdout, &output);
            if let Err(error) = engine.request(&request, 0.0) {
                refusals += 1;
                is_over = engine.faulted(Part::new(Severity::Fatal, None, error.to_string()), 0.0) == Recovery::Finished;
                if is_over { break } else { start(&mut engine) }
            }
        }
        match () {
            _ if is_over => {}
            _ if engine.may_exit() => _ = engine.exited(0, 0.0),
            _ => engine.abandon("the guest left", 0.0),
        }
        let mut record = Record::default();
        for event in engine.take_events() {
            record.apply(&event);
            report::render(&event, &record);
        }
        prop_assert_eq!(&record, engine.record());
        prop_assert!(refusals == 0 || !record.passed());
        prop_assert!(serde_json::from_str::<serde_json::Value>(&report::json(&record)).is_ok());
    }

    #[test]
    fn a_filter_agrees_with_backtracking(pattern in "[ab*?]{1,6}", name in "[ab]{1,6}") {
        fn naive(pattern: &[u8], name: &[u8]) -> bool {
            match pattern {
                [] => name.is_empty(),
                [b'*', rest @ ..] => (0..=name.len()).any(|skip| naive(rest, &name[skip..])),
                [first, rest @ ..] => name.first().is_some_and(|c| first == c || *first == b'?') && naive(rest, &name[1..]),
            }
        }
        let matches = |filter| Options { filter, ..Options::default() }.matches(&name);
        prop_assert_eq!(matches(pattern.clone()), naive(pattern.as_bytes(), name.as_bytes()));
        prop_assert_ne!(matches(format!("-{pattern}")), matches(pattern));
    }

    #[test]
    fn a_diff_holds_both_sides(left in "[abc ]{0,24}", right in "[abc ]{0,24}") {
        let [left, right] = [&left, &right].map(|text| text.split(' ').collect::<Vec<_>>());
        let side = |other| diff_lines(&left, &right).into_iter().filter(|(edit, _)| edit.sign() != other).map(|(_, line)| line).collect::<Vec<_>>();
        prop_assert_eq!((side('+'), side('-')), (left.clone(), right.clone()));
    }
}
