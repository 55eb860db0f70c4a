//! Handouts of version 1 open whole, and are written again as they were. No compiler is needed.
#![cfg(feature = "authoring")]

use std::collections::{BTreeMap, BTreeSet};
use std::io::{Cursor, Read};

use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD, Engine};
use flate2::Compression;
use flate2::read::{ZlibDecoder, ZlibEncoder};
use redgreen_course::authoring::{handout, read_all, zip};
use redgreen_course::class::unzip;
use redgreen_course::{
    Bug, CoverageGoal, Forbidden, GoalKind, Interface, Lesson, LessonSettings, Marking, MutationGoal,
    Overlay, ProgramTest, RequiredTest, Share, Texts, Visibility, Whitespace,
};
use redgreen_runner::layout::Role;
use redgreen_runner::{Files, Standard};
use serde_json::{Value, json};

/// A `lesson.json` in which no key has been left out.
const EVERY_KEY: &str = include_str!("handouts/every-key-1.json");

fn kept_sample() -> &'static str {
    let file = include_str!("../../tests/browser/handout-1.redgreen");
    file.split_once("#handout=").unwrap().1.trim()
}

fn files_in(handout: &str) -> Files {
    let compressed = BASE64_URL_SAFE_NO_PAD.decode(handout.strip_prefix("1.").unwrap()).unwrap();
    let mut archive = Vec::new();
    ZlibDecoder::new(&compressed[..]).read_to_end(&mut archive).unwrap();
    read_all(&unzip(Cursor::new(archive)).unwrap()).unwrap()
}

fn handout_of(lesson: &Value) -> String {
    let files = Files::from([
        ("lesson.json".into(), lesson.to_string().into()),
        ("objects/0000".into(), "faulty".into()),
        ("objects/0001".into(), "correct".into()),
    ]);
    let mut compressed = Vec::new();
    ZlibEncoder::new(&zip(&files, "").unwrap()[..], Compression::fast())
        .read_to_end(&mut compressed)
        .unwrap();
    format!("1.{}", BASE64_URL_SAFE_NO_PAD.encode(compressed))
}

fn every_key() -> Value {
    serde_json::from_str(EVERY_KEY).unwrap()
}

#[track_caller]
fn assert_is_written_again_as_it_was(text: &str) {
    let again = handout::encode(handout::decode(text).unwrap(), &Files::new()).unwrap();
    assert_eq!(files_in(&again), files_in(text));
}

fn one_file(path: &str, text: &str) -> Texts {
    Texts::from([(path.into(), text.into())])
}

fn one_name(name: &str) -> BTreeSet<String> {
    BTreeSet::from([name.into()])
}

fn worth(points: f64) -> Share {
    Share { points: Some(points), partial_credit: None, visibility: None }
}

#[test]
fn the_kept_sample_opens_whole() {
    let files = files_in(kept_sample());
    let stored: Value = serde_json::from_slice(&files["lesson.json"]).unwrap();
    let starter: Texts = serde_json::from_value(stored["starter"].clone()).unwrap();
    assert_eq!(Vec::from_iter(starter.keys()), ["initials.cc", "initials.h", "initials_test.cc"]);
    let objects = one_file("initials.cc", &BASE64_STANDARD.encode(&files["objects/0000"]));
    let expected = Lesson {
        format: 1,
        id: "initials".into(),
        title: "Initials".into(),
        html: "<p>Test <code>Initials</code>.</p>\n".into(),
        points: 10.0,
        settings: LessonSettings {
            std: Standard::Cpp20.into(),
            timeout: 5.0,
            checks: true,
            ..Default::default()
        },
        starter,
        editable: one_name("initials_test.cc"),
        bugs: vec![Bug {
            name: "first-only".into(),
            hint: None,
            overlay: Overlay { files: Texts::new(), objects },
        }],
        toolchain: "36f4eeb4a8d27a03".into(),
        interface: Interface { tests: one_name("initials_test.cc"), ..Interface::default() },
        ..Lesson::default()
    };
    assert_eq!(handout::decode(kept_sample()), Ok(expected));
}

#[test]
fn the_kept_sample_is_written_again_as_it_was() {
    assert_is_written_again_as_it_was(kept_sample());
}

fn program_test_with_every_key() -> ProgramTest {
    ProgramTest {
        name: "prints".into(),
        args: vec!["-v".into()],
        stdin: "1 2".into(),
        exit_code: Some(4),
        pass_regex: Some("yes".into()),
        fail_regex: Some("no".into()),
        will_fail: true,
        timeout: Some(1.5),
        stdout: Some("3".into()),
        whitespace: Whitespace::Loose,
        partial_credit: false,
        stdin_file: Some("in.txt".into()),
        stdout_file: Some("out.txt".into()),
        files: one_file("data.txt", "5"),
        hidden: true,
        visibility: Some(Visibility::AfterDueDate),
        points: Some(6.0),
    }
}

fn marking_with_every_key() -> Marking {
    let goals = [
        (
            GoalKind::Tests,
            Share { partial_credit: Some(true), visibility: Some(Visibility::Visible), ..worth(1.0) },
        ),
        (
            GoalKind::Code,
            Share { partial_credit: Some(false), visibility: Some(Visibility::AfterPublished), ..worth(2.0) },
        ),
        (GoalKind::Coverage, Share { visibility: Some(Visibility::Hidden), ..worth(3.0) }),
        (GoalKind::Program, worth(6.0)),
        (GoalKind::Mutation, worth(8.0)),
    ];
    Marking {
        states_total: true,
        goals: goals.into(),
        suites: [("Sum".into(), worth(2.0))].into(),
        tests: [("Sum.Adds".into(), worth(0.5))].into(),
        bugs: [("minus".into(), 1.0)].into(),
        forbidden: Forbidden { headers: vec!["numeric".into()], names: vec!["goto".into()] },
        forbidden_penalty: Some(7.0),
        leak_penalty: Some(0.25),
    }
}

#[test]
fn every_key_opens_as_its_own_field() {
    let overlay = |header: &str, object: &str| Overlay {
        files: one_file("sum.h", header),
        objects: one_file("sum.cc", &BASE64_STANDARD.encode(object)),
    };
    let mutant = Overlay { files: one_file("sum.h", "changed"), objects: Texts::new() };
    let expected = Lesson {
        format: 1,
        id: "sums".into(),
        title: "Sums".into(),
        summary: None,
        minutes: None,
        html: "<p>Add.</p>".into(),
        points: 20.0,
        hints: vec!["Carry.".into()],
        settings: LessonSettings {
            std: Standard::Cpp17.into(),
            timeout: 2.5,
            checks: false,
            allow: Default::default(),
            leaks: true,
            publish_solution: true,
            publish_hidden: false,
            publish_bugs: true,
        },
        starter: one_file("sum.cc", "start"),
        editable: one_name("sum.cc"),
        solution: one_file("sum.cc", "solved"),
        hidden: one_file("more_test.cc", "secret"),
        withheld_tests: 3,
        reference: overlay("right", "correct"),
        bugs: vec![Bug {
            name: "minus".into(),
            hint: Some("Look.".into()),
            overlay: overlay("wrong", "faulty"),
        }],
        coverage: Some(CoverageGoal { lines: Some(90), branches: Some(80) }),
        required: vec![RequiredTest { name: "Sum.Adds".into(), file: "more_test.cc".into(), hidden: true }],
        program_tests: vec![program_test_with_every_key()],
        toolchain: "0123456789abcdef".into(),
        editable_patterns: vec!["*.cc".into()],
        interface: Interface {
            tests: one_name("sum_test.cc"),
            mains: one_name("main.cc"),
            uses_framework: true,
            macros: one_name("SUM_H"),
            functions: one_name("Sum"),
            names: one_name("Total"),
        },
        roles: BTreeMap::new(),
        marking: marking_with_every_key(),
        mutation: Some(MutationGoal { score: 70, files: vec!["sum.*".into()] }),
        mutants: vec![Bug { name: "sum.h".into(), hint: None, overlay: mutant }],
        mutation_gaps: Vec::new(),
        revision: 2,
        check_mutants: true,
        withheld_points: None,
        published_code: None,
    };
    assert_eq!(handout::decode(&handout_of(&every_key())), Ok(expected));
}

#[test]
fn the_roles_of_files_are_kept_where_a_handout_has_them() {
    let mut stored = every_key();
    stored["roles"] = json!({ "fake.h": "test-helper", "sum.h": "code-under-test" });
    let lesson = handout::decode(&handout_of(&stored)).unwrap();
    assert_eq!(lesson.role_of("fake.h"), Some(Role::TestHelper));
    assert_eq!(
        handout::decode(&handout::encode(lesson.clone(), &Files::new()).unwrap()).unwrap().roles,
        lesson.roles
    );
}

#[test]
fn the_places_that_have_no_mutant_are_kept_where_a_handout_has_them() {
    let mut stored = every_key();
    stored["mutation_gaps"] = json!(["sum.h:2 (a macro's body)"]);
    let lesson = handout::decode(&handout_of(&stored)).unwrap();
    assert_eq!(lesson.mutation_gaps, ["sum.h:2 (a macro's body)"]);
    assert_eq!(handout::decode(&handout::encode(lesson.clone(), &Files::new()).unwrap()), Ok(lesson));
}

#[test]
fn withheld_points_and_the_compiled_solution_are_kept_where_a_handout_has_them() {
    let mut stored = every_key();
    stored["withheld_points"] = json!(4.5);
    stored["published_code"] = json!({ "overlay": stored["reference"].take(), "is_complete": true });
    stored["reference"] = json!({ "files": {}, "objects": {} });
    let lesson = handout::decode(&handout_of(&stored)).unwrap();
    assert_eq!(lesson.checked_points(), 15.5);
    let code = lesson.published_code.clone().unwrap();
    assert!(code.is_complete);
    assert_eq!(code.overlay.objects, one_file("sum.cc", &BASE64_STANDARD.encode("correct")));
    assert_eq!(handout::decode(&handout::encode(lesson.clone(), &Files::new()).unwrap()), Ok(lesson));
}

#[test]
fn every_key_is_written_again_as_it_was() {
    assert_is_written_again_as_it_was(&handout_of(&every_key()));
}

#[test]
fn every_standard_and_rule_for_white_space_keeps_its_name() {
    for (std_name, std, rule_name, rule) in [
        ("c++14", Standard::Cpp14, "exact", Whitespace::Exact),
        ("c++17", Standard::Cpp17, "trailing", Whitespace::Trailing),
        ("c++20", Standard::Cpp20, "loose", Whitespace::Loose),
        ("c++23", Standard::Cpp23, "ignore", Whitespace::Ignore),
    ] {
        let mut stored = every_key();
        stored["settings"]["std"] = json!(std_name);
        stored["program_tests"][0]["whitespace"] = json!(rule_name);
        let lesson = handout::decode(&handout_of(&stored)).unwrap();
        assert_eq!((lesson.settings.std.cpp, lesson.program_tests[0].whitespace), (std, rule));
        assert_is_written_again_as_it_was(&handout_of(&stored));
    }
}

#[test]
fn a_version_of_c_keeps_its_key() {
    let mut stored = every_key();
    let settings = stored["settings"].as_object_mut().unwrap();
    settings.shift_insert(1, "c_std".into(), json!({ "edition": "c89", "gnu": true }));
    let handout = handout_of(&stored);
    assert_eq!(handout::decode(&handout).unwrap().settings.std.c.to_string(), "gnu89");
    assert_is_written_again_as_it_was(&handout);
}
