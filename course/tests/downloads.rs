//! Telling a download's layout and students from its names, with no compiler.
#![cfg(feature = "classes")]

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use redgreen_course::class::{Class, DownloadKind, Options, Upload};

fn read_as(layout: Option<DownloadKind>, paths: &[impl AsRef<str>]) -> Result<Class, String> {
    let files = paths.iter().map(|path| Upload::of(path.as_ref(), "")).collect();
    Class::with_options(
        files,
        &["list.cc".into(), "list.h".into()],
        &Options { layout, ..Options::default() },
    )
}

fn read(paths: &[&str]) -> Class {
    read_as(None, paths).unwrap()
}

/// Each as "NAME|ID|FILES".
fn students(class: &Class) -> Vec<String> {
    let mut students = Vec::new();
    for student in &class.students {
        let files = Vec::from_iter(student.uploads.iter().map(|file| file.path.as_str())).join(" ");
        let id = student.identity.id.as_deref().unwrap_or_default();
        students.push(format!("{}|{id}|{files}", student.identity.name));
    }
    students
}

#[test]
fn the_other_files_tell_which_of_canvas_numbers_is_the_user() {
    let class = read(&[
        "ann_5001_880001_2_list.cc",
        "bo_5002_880002_20260012_list.cc",
        "cs_2026_5003_880003_list.cc",
        "1_2_5004_880004_list.cc",
        "red_1_LATE_5005_880005_3_4_list.cc",
        "red_2_5006_text.html",
        "_5007_880007_list.cc",
        "late_5008_880008_list.cc",
        "anon_1_5009_880009_list.cc",
    ]);
    let expected = [
        "1_2|5004|list.cc",
        "5007|5007|list.cc",
        "ann|5001|2_list.cc",
        "anon_1|5009|list.cc",
        "bo|5002|20260012_list.cc",
        "cs_2026|5003|list.cc",
        "late|5008|list.cc",
        "red_1|5005|3_4_list.cc",
        "red_2|5006|",
    ];
    assert_eq!(students(&class), expected);
    assert_eq!(class.doubts, [""; 0]);
}

#[test]
fn a_guess_at_canvas_user_is_said() {
    let class =
        read(&["team_1_101_9001_list.cc", "team_1_102_9002_list.cc", "ann_103_9003_20260012_list.cc"]);
    assert_eq!(students(&class), ["ann|103|20260012_list.cc", "team_1|101|list.cc", "team_1|102|list.cc"]);
    assert!(class.doubts[0].contains("team_1_101_9001_list.cc as team_1 (101)"), "{:?}", class.doubts);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    /// The names are those that Canvas leaves as they are: it joins up any number between two `_`.
    #[test]
    fn no_name_loses_a_canvas_student(
        uploads in prop::collection::vec(
            ("([0-9]{1,4}_)?[a-k]{1,3}(_[0-9]{1,4})?|[0-9]{1,3}", any::<bool>(), "([0-9]{1,3}_){0,2}"),
            1..12,
        )
    ) {
        let mut paths = vec!["zed_40000_7000000_list.cc".to_owned()];
        let mut expected = vec!["zed|40000|list.cc".to_owned()];
        for ((name, is_late, prefix), user) in uploads.iter().zip(40_001..) {
            let late = if *is_late { "LATE_" } else { "" };
            paths.push(format!("{name}_{late}{user}_{}_{prefix}list.cc", user + 7_000_000));
            expected.push(format!("{name}|{user}|{prefix}list.cc"));
        }
        let mut found = students(&read_as(None, &paths).unwrap());
        found.sort();
        expected.sort();
        prop_assert_eq!(found, expected);
    }
}

#[test]
fn names_that_only_resemble_canvas_are_a_student_each() {
    for paths in [
        ["hw_1_1001_ann/list.cc", "hw_1_1002_bo/list.cc"],
        ["hw_1001_1_ann/list.cc", "hw_1002_1_bo/list.cc"],
        ["hw_1_1001_ann.zip", "hw_1_1002_bo.zip"],
        ["hw_1_1001_list.cc", "hw_1_1002_list.cc"],
        ["ann_2026_01_lab.zip", "bo_2026_01_lab.zip"],
        ["2026_01_ann/list.cc", "2026_01_bo/list.cc"],
        ["ann_101_9001_lab.zip", "bo.zip"],
    ] {
        let class = read(&paths);
        assert_eq!((class.layout, class.students.len()), (DownloadKind::Plain, 2), "{paths:?}");
        assert!(class.doubts[0].ends_with("use --layout canvas."), "{paths:?}");
    }
    let chosen = read_as(Some(DownloadKind::Canvas), &["hw_1_1001_a/list.cc", "hw_1_1002_b/list.h"]).unwrap();
    assert_eq!((students(&chosen), chosen.doubts), (vec!["hw|1|a/list.cc b/list.h".to_owned()], vec![]));
}

#[test]
fn one_canvas_student_and_unpacked_zips_are_still_canvas() {
    let alone = read(&["ann_101_9001_list.cc", "ann_101_9002_list.h", "grades.csv", "notes.txt"]);
    assert_eq!((students(&alone), alone.doubts), (vec!["ann|101|list.cc list.h".to_owned()], vec![]));
    let unpacked = read(&["ann_101_9001_lab/list.cc", "bo_102_9002_lab/list.cc"]);
    assert_eq!(students(&unpacked), ["ann|101|lab/list.cc", "bo|102|lab/list.cc"]);
    assert!(unpacked.doubts[0].ends_with("use --layout folders."));
}

#[test]
fn a_wrapper_is_no_student() {
    let class = read(&["lab_1_2026_all/ann/list.cc", "lab_1_2026_all/bo/list.cc"]);
    assert_eq!(students(&class), ["ann||list.cc", "bo||list.cc"]);
    let class = read(&["all/ann/list.cc", "all/bo/list.cc", "grades.csv"]);
    assert_eq!((class.students.len(), class.strays), (2, vec!["grades.csv".to_owned()]));
}

#[test]
fn a_dot_hides_no_student() {
    let class = read(&[
        "all/. Bo_12_assignsubmission_file_list.cc",
        "all/._. Bo_12_assignsubmission_file_list.cc",
        "all/Cy_13_assignsubmission_file/.gitignore",
        "__MACOSX/all/Cy_13_assignsubmission_file/._list.cc",
    ]);
    assert_eq!(students(&class), [". Bo|12|list.cc", "Cy|13|"]);
    let class = read(&[".bo/list.cc", ".cy.zip", "ann/list.cc", ".vscode/settings.json", ".DS_Store"]);
    assert_eq!(students(&class), [".bo||list.cc", ".cy||cy.zip", "ann||list.cc"]);
    assert_eq!(students(&read(&["ann_101_9001_list.cc", ".ann_101_9001_list.cc.swp"])), ["ann|101|list.cc"]);
}

#[test]
fn a_files_name_cannot_claim_another_participant() {
    let class = read(&["Ann_7_assignsubmission_file_Bo_8_assignsubmission_file_list.cc"]);
    assert_eq!(students(&class), ["Ann|7|Bo_8_assignsubmission_file_list.cc"]);
}

#[test]
fn moodle_groups_have_no_ids() {
    let paths = ["Team 1_3_assignsubmission_file/list.cc", "Owls_4_assignsubmission_file/list.cc"];
    let guessed = read(&paths);
    assert_eq!(students(&guessed), ["Owls||list.cc", "Team 1||list.cc"]);
    assert!(guessed.doubts[0].ends_with("use --layout moodle."));
    assert_eq!(students(&read_as(Some(DownloadKind::Moodle), &paths).unwrap())[0], "Owls|4|list.cc");

    let with_default =
        ["Owls_4_assignsubmission_file_list.cc", "Standardgruppe_assignsubmission_file_list.cc"];
    let sure = read(&with_default);
    assert_eq!((sure.layout, sure.students.len(), sure.doubts), (DownloadKind::MoodleGroups, 2, vec![]));
    let refusal = read_as(Some(DownloadKind::Moodle), &with_default).err().unwrap();
    assert!(refusal.ends_with("use --layout moodle-groups"));

    let before_4_1 = read(&["Team A-Ann Lee_7_assignsubmission_file_/list.cc"]);
    assert_eq!(students(&before_4_1), ["Team A-Ann Lee|7|list.cc"]);
}

#[test]
fn names_that_differ_only_in_control_characters_are_two_students() {
    let class = read(&["a\u{1}/list.cc", "a\u{202e}/list.h", "می\u{200c}نا/list.cc"]);
    assert_eq!(students(&class), ["a\u{fffd}||list.cc", "a\u{fffd}||list.h", "می\u{200c}نا||list.cc"]);
}

#[test]
fn a_chosen_layout_decides_whether_a_prefix_is_githubs() {
    let paths = ["Lee-Ann/list.cc", "Lee-Bo/list.cc"];
    let read = |layout| students(&read_as(Some(layout), &paths).unwrap());
    assert_eq!(read(DownloadKind::Plain), ["Lee-Ann||list.cc", "Lee-Bo||list.cc"]);
    assert_eq!(read(DownloadKind::GitHubClassroom), ["Ann|Ann|list.cc", "Bo|Bo|list.cc"]);
}
