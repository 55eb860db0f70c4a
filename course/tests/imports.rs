//! The files that Canvas and Moodle import, from marks that are made up.
#![cfg(feature = "classes")]

use redgreen_course::Lesson;
use redgreen_course::class::{Class, Controls, Options, Outcome, Reports, Row, Upload, read_gradebook};

const WORKSHEET: &str = "Identifier,Full name,Group,Grade,Maximum Grade,Grade can be changed,Last modified (grade),Feedback comments\n";

#[derive(Debug)]
struct Import {
    /// Without the headings, and with no more of the feedback than `<pre>`.
    lines: Vec<String>,
    notes: String,
}

/// Everyone gets 8 of 10, but for those whose name starts with `error`.
fn import(paths: &[&str], gradebook: &str, options: Options) -> Result<Import, String> {
    let lesson = Lesson { title: "Lists".into(), points: 10.0, ..Lesson::default() };
    let gradebook = read_gradebook(&Upload::of("a.csv", gradebook), &lesson, None, Controls::Flags)?;
    let options = Options { gradebook: Some(gradebook), ..options };
    let files = paths.iter().map(|path| Upload::of(path, "")).collect();
    let class = Class::with_options(files, &["list.cc".into()], &options)?;
    let reports = Reports { lesson: &lesson, download: Some(class.layout), options: &options };
    reports.check(&class.students)?;

    let mut rows = Vec::new();
    for student in class.students {
        let has_error = student.identity.name.starts_with("error");
        let outcome = if has_error { Outcome::HostFailed("no memory".into()) } else { Outcome::Graded };
        let mut row = Row::ungraded(&lesson, student.identity, outcome);
        row.grade.score = 8.0;
        row.scale_to(options.points(&lesson));
        rows.push(row);
    }
    let format = reports.import_format().unwrap();
    let text = reports.render(format, &rows)?;
    let mut lines = Vec::new();
    for record in csv::Reader::from_reader(text.as_bytes()).records() {
        let line = Vec::from_iter(&record.unwrap()).join("|");
        lines.push(line.split_inclusive("<pre>").next().unwrap().to_owned());
    }
    Ok(Import { lines, notes: [class.doubts, reports.import_notes(format, &rows)].concat().join("\n") })
}

fn into_moodle(names: &[&str], participants: &str, options: Options) -> Result<Import, String> {
    let paths = Vec::from_iter(names.iter().map(|name| format!("{name}_assignsubmission_file/list.cc")));
    import(&Vec::from_iter(paths.iter().map(String::as_str)), &format!("{WORKSHEET}{participants}"), options)
}

#[test]
fn moodle_keeps_marks_and_comments_unless_told_otherwise() {
    let names = ["Ann_1", "Bo_2", "Cy_3", "Di_4", "error_5"];
    let participants = "Participant 1,Ann,,16.00,20.00,Yes,Monday,\nParticipant 2,Bo,,19.00,20.00,Yes,Tuesday,\n\
        Participant 3,Cy,,,20.00,Yes,Friday,See me\nParticipant 4,Di,,,20.00,No,-,\nParticipant 5,error,,,20.00,Yes,-,\n";
    let kept = into_moodle(&names, participants, Options::default()).unwrap();
    assert_eq!(kept.lines, ["Participant 1|Ann|16|20|Monday|<pre>", "Participant 3|Cy|16|20|Friday|See me"]);
    for note in ["\"Bo\" keeps the mark 19.00", "comments of \"Cy\" are kept", "is locked", "mark: no memory"]
    {
        assert!(kept.notes.contains(note), "{note}: {kept:?}");
    }

    let replaced =
        into_moodle(&names, participants, Options { overwrite: true, ..Options::default() }).unwrap();
    assert_eq!(
        replaced.lines[1..],
        ["Participant 2|Bo|16|20|Tuesday|<pre>", "Participant 3|Cy|16|20|Friday|<pre>"]
    );
    assert!(replaced.notes.contains("from 19.00 to 16") && replaced.notes.contains("replaces the comments"));
}

#[test]
fn a_worksheet_that_does_not_suit_is_refused() {
    let refusal = |participants, out_of| {
        into_moodle(&["Ann_1"], participants, Options { out_of, ..Options::default() }).unwrap_err()
    };
    assert!(refusal("Participant 1,Ann,,,20,Yes,-,", Some(21.0)).ends_with("skips any above 20"));
    assert!(refusal("Participant 2,Bo,,,20,Yes,-,", None).contains("none of the download's students"));
    assert!(refusal("Participant 1,Ann,,,,Yes,-,", None).contains("grade type to Point"));
    assert!(
        import(&[], "Kennung,Bewertung\nTeilnehmer/in1,", Options::default())
            .unwrap_err()
            .contains("English")
    );
}

#[test]
fn a_group_is_found_by_its_name_and_never_by_its_number() {
    let participants = "Participant 1,Ann Lee,red_1,,10,Yes,-,\nParticipant 2,Bo Ray,A/B,,10,Yes,-,\n\
        Participant 3,Cy Fox,AB,,10,Yes,-,\nParticipant 4,Di Low,Default group,,10,Yes,-,\n";
    let names = ["red 1_2", "AB_3", "Gone_1", "Default group"];
    let groups = into_moodle(&names, participants, Options::default()).unwrap();
    assert_eq!(groups.lines, ["Participant 4|Di Low|8|10||<pre>", "Participant 1|Ann Lee|8|10||<pre>"]);
    assert!(groups.notes.contains("\"AB\" is left out") && groups.notes.contains("\"Gone\" is left out"));

    let before_4_1 = into_moodle(&["AB-Cy Fox_3"], participants, Options::default()).unwrap();
    assert_eq!(before_4_1.lines, ["Participant 3|Cy Fox|8|10||<pre>"]);
}

#[test]
fn two_submissions_for_one_student_give_no_mark() {
    let participants = "Participant 1,Ann,,,10,Yes,-,\nParticipant 2,Bo,,,10,Yes,-,\n";
    let import = into_moodle(&["Ann_1", "Ann again_1", "Bo_2"], participants, Options::default()).unwrap();
    assert_eq!(import.lines, ["Participant 2|Bo|8|10||<pre>"]);
    assert_eq!(import.notes.matches("would go to the same student").count(), 2);
}

#[test]
fn canvas_gradebook_settles_the_user_in_any_of_its_forms() {
    let paths = ["cs_101_5001_9001_list.cc", "bo_5002_text.html"];
    for gradebook in [
        "Student,ID,Section,Quiz (1),Lists (2)\n    Points Possible,,,1,\"1,000.50\"\n\"Lee, Ann\",5001,A,1,\nBo,5002,A,,EX",
        "\u{feff}Student;ID;Section;Other (2)\r\n    Points Possible;;;1.000,50\r\nLee, Ann;5001;A;\r\nBo;5002;A;EX\r\n",
        "LastName,FirstName,ID,Section,lists (2)\n    Points Possible,,,,1000.5\nLee,Ann,5001,A,\nBo,,5002,A,EX",
    ] {
        let import = import(&paths, gradebook, Options::default()).unwrap();
        assert_eq!(import.lines, ["Points Possible|||||1000.5", "Lee, Ann|5001||||800.4"]);
        assert!(import.notes.contains("\"Bo\" keeps the mark EX") && !import.notes.contains("unsure"));
    }
}
