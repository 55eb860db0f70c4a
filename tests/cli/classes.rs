//! `redgreen grade --class`.

use serde_json::json;

use crate::grading::{rows, zipped};
use crate::harness::*;
use crate::lessons::new_lesson;

#[test]
fn downloads_from_canvas_and_moodle_give_a_row_for_each_student() {
    let lesson = root().join("lessons/15-red-green-refactor");
    let [code, test] = ["bowling.cc", "bowling_test.cc"]
        .map(|name| std::fs::read(lesson.join("solution").join(name)).unwrap());
    let flat = zipped(&[("bowling.cc", &code), ("bowling_test.cc", &test)]);
    let nested = zipped(&[
        ("hw/bowling.cc", &code),
        ("hw/bowling_test.cc", &test),
        ("__MACOSX/hw/._bowling.cc", b"\0"),
    ]);
    let folder = Folder::new();
    for (path, content) in [
        ("canvas/student01_101_9001_bowling.cc", &code),
        ("canvas/student01_101_9002_bowling_test.cc", &test),
        ("canvas/student02_LATE_102_9003_bowling-1.cc", &code),
        ("canvas/student02_LATE_102_9004_bowling_test-1.cc", &test),
        ("canvas/student03_103_9005_15-red-green-refactor.zip", &flat),
        ("canvas/student04_104_9006_hw-2.zip", &nested),
        ("moodle/Student Four_204_assignsubmission_file/bowling (1).cc", &code),
        ("moodle/Student Four_204_assignsubmission_file/bowling_test.cc", &test),
        ("moodle/Student Three_203_assignsubmission_file/Bowling.CC", &code),
        ("moodle/Student Three_203_assignsubmission_file/Bowling_Test.cc", &test),
        ("moodle/Student Two_202_assignsubmission_file/15-red-green-refactor.zip", &flat),
    ] {
        folder.write(path, content);
    }
    let lesson = lesson.display().to_string();
    let canvas = folder.redgreen(&["grade", &lesson, "--class", "canvas", "--format", "canvas"]).exits(0);
    canvas.warns("4 students (Canvas)").prints("Student,ID,SIS User ID,SIS Login ID,Section,").prints(
        "\nPoints Possible,,,,,10\nstudent01,101,,,,10\nstudent02,102,,,,10\nstudent03,103,,,,10\nstudent04,104,,,,10\n");
    let moodle = rows(&folder, &[&lesson, "--class", "moodle", "--feedback", "out"]);
    assert_eq!(
        json!([moodle[0]["name"], moodle[0]["id"], moodle[0]["late"]]),
        json!(["Student Four", "204", null])
    );
    assert_eq!(Vec::from_iter(moodle.iter().map(|row| row["score"].clone())), [10.0; 3]);
    assert!(
        folder
            .read("out/Student Four_204_assignsubmission_file_feedback.txt")
            .contains("bowling (1).cc as bowling.cc")
    );
    folder
        .redgreen(&["grade", &lesson, "--class", "moodle", "--format", "canvas"])
        .exits(2)
        .warns("the download from Canvas");
}

#[test]
fn a_download_becomes_a_gradebook_feedback_and_a_report() {
    let folder = new_lesson();
    let good = folder.read("leap/solution/leap_test.cc").into_bytes();
    let inner = zipped(&[("work.zip", &zipped(&[("src/Leap_Test.cpp", &good)]))]);
    let download = zipped(&[
        ("=Ann <b>_1_assignsubmission_file/all.zip", &inner),
        ("Bo_2_assignsubmission_file/work.zip", b"PK"),
        ("Cy_3_assignsubmission_file/leap_test.cc", b"TEST(A, B) { FAIL() << \"<script>\"; }"),
        ("__MACOSX/Cy_3_assignsubmission_file/._leap_test.cc", b"\0"),
    ]);
    folder.write("class.zip", download);
    let arguments = [
        "grade",
        "leap",
        "--class",
        "class.zip",
        "--format",
        "moodle",
        "--feedback",
        "out",
        "--report",
        "class.html",
    ];
    let ran = folder
        .redgreen(&arguments)
        .exits(0)
        .warns("\"Bo\" is left out, for you to mark: work.zip: it is not a zip");
    let ran = ran.prints("Identifier,Full name,Grade,Maximum grade,Last modified (grade),Feedback comments\nParticipant 1,'=Ann <b>,10,10,,");
    ran.prints("\nParticipant 3,Cy,0,10,,")
        .never_says("Participant 2")
        .prints("&lt;script&gt;")
        .never_says("<script>");
    assert_eq!(std::fs::read_dir(folder.path().join("out")).unwrap().count(), 3);
    let report = folder.read("class.html");
    assert!(
        report.contains("2 of 3 submissions graded")
            && report.contains("Mean 5, median 5")
            && report.contains("Bug 2: ignores-centuries")
    );
    assert!(report.contains("Ann &lt;b&gt;"), "{report}");
    assert!(!report.contains("<script") && !report.contains("<b>"));
    folder
        .redgreen(&["grade", "leap", "--class", "class.zip", "--format", "csv"])
        .exits(0)
        .prints("summary,id,late,files\n")
        .prints("\nBo,0,10,unreadable,");
    folder.redgreen(&["grade", "leap", "--class", "leap/solution"]).exits(2).warns("without --class");
}
