//! The downloads in `tests/classes`, which the page's tests grade too, and submissions with many files.

use serde_json::{Value, json};

use crate::grading::rows;
use crate::harness::*;

fn fixture(path: &str) -> String {
    root().join("tests/classes").join(path).display().to_string()
}

fn read(path: &str) -> String {
    std::fs::read_to_string(fixture(path)).unwrap()
}

fn texts(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap()).collect()
}

/// A case's download on disk.
struct Download {
    case: Value,
    folder: Folder,
}

impl Download {
    fn of(name: &str) -> Self {
        let case: Value = serde_json::from_str(&read(&format!("cases/{name}"))).unwrap();
        let folder = Folder::new();
        for (path, source) in case["files"].as_object().unwrap() {
            folder.write(&format!("class/{path}"), read(source.as_str().unwrap()));
        }
        Self { case, folder }
    }

    fn grade(&self, more: &[&str]) -> Ran {
        let lesson = fixture(self.case["lesson"].as_str().unwrap());
        let mut options = Vec::new();
        for (name, value) in self.case["options"].as_object().unwrap() {
            options.push(match value.as_str() {
                Some(path) if name == "gradebook" => format!("--gradebook={}", fixture(path)),
                Some(value) => format!("--{name}={value}"),
                None => format!("--{name}"),
            });
        }
        let options = Vec::from_iter(options.iter().map(String::as_str));
        self.folder.redgreen(&[&["grade", &lesson, "--class", "class"], &options[..], more].concat())
    }
}

/// The lines of a CSV file, without the feedback that Moodle's has in its last column.
fn without_feedback(csv: &str) -> Vec<String> {
    let parts = csv.split("\"<pre>").map(|part| part.split_once("</pre>\"").map_or(part, |(_, rest)| rest));
    String::from_iter(parts).lines().map(String::from).collect()
}

#[test(for_each = names_in("tests/classes/cases"))]
fn each_student_gets_their_own_mark(name: &str) {
    let download = Download::of(name);
    let case = &download.case;
    let graded = download.grade(&["--format", "json"]).exits(0);
    let report: Value = serde_json::from_str(&graded.stdout).unwrap();
    let row = |name: &Value, id: &Value, score: &Value| json!([name, id, score.as_f64()]);
    let found = report["submissions"].as_array().unwrap().iter();
    let expected = case["rows"].as_array().unwrap().iter();
    assert_eq!(
        Vec::from_iter(found.map(|own| row(&own["name"], &own["id"], &own["score"]))),
        Vec::from_iter(expected.map(|own| row(&own[0], &own[1], &own[2])))
    );

    let mut told = graded.stderr;
    if let Some(format) = case["import"]["format"].as_str() {
        let imported = download.grade(&["--format", format]);
        told += &imported.stderr;
        match &case["import"]["lines"] {
            Value::Null => assert_eq!(imported.exits(2).stdout, ""),
            lines => assert_eq!(without_feedback(&imported.exits(0).stdout), texts(lines)),
        }
    }
    let notes = texts(&case["notes"]);
    for note in &notes {
        assert!(told.contains(note), "{note} is not in {told}");
    }
    assert_eq!(told.contains("unsure"), notes.contains(&"layout is unsure"), "{told}");
}

#[test]
fn no_report_has_a_control_character_of_a_name() {
    let download = Download::of("control-characters.json");
    for format in ["text", "json", "csv", "junit", "html", "moodle"] {
        let ran =
            download.grade(&["--format", format, "--feedback", "out"]).exits(0).prints("Ann\u{fffd}[2J");
        let all = [
            ran.stdout,
            ran.stderr,
            download.folder.read("out/Ann  2J_11_assignsubmission_file_feedback.txt"),
        ];
        for control in ["\x1b", "\x07", "\u{9b}", "\u{202e}", "\u{2066}", "\\u001b", "\\u0007"] {
            assert!(!all.concat().contains(control), "{control:?} is in {format}: {all:?}");
        }
    }
}

#[test]
fn mistakes_in_the_options_are_refused() {
    let download = Download::of("canvas-group-number.json");
    let [canvas, moodle] = ["canvas", "moodle-groups"].map(|name| fixture(&format!("gradebooks/{name}.csv")));
    for (options, reason) in [
        (&["--out-of", "0"][..], "cannot be out of 0"),
        (&["--out-of", "NaN"], "cannot be out of NaN"),
        (&["--layout", "moodle"], "no student's files in the layout \"Moodle\""),
        (&["--gradebook", &canvas], "\"Quiz (70)\", \"Lab 3 (71)\": name one with --assignment"),
        (&["--gradebook", &moodle], "the gradebook is from Moodle, and the download is not"),
        (&["--gradebook", "missing.csv"], "cannot read missing.csv"),
        (&["--overwrite"], "--gradebook"),
    ] {
        assert_eq!(download.grade(options).exits(2).warns(reason).stdout, "");
    }
}

#[test]
fn an_empty_folder_and_a_link_are_named() {
    let download = Download::of("numbered-folders.json");
    let class = download.folder.path().join("class");
    std::fs::create_dir(class.join("cy")).unwrap();
    std::os::unix::fs::symlink("hw_1_1001_ann", class.join("di")).unwrap();
    download.grade(&[]).exits(0).warns("\"cy\" is an empty folder or a link").warns("\"di\" is an empty");
}

#[test]
fn many_files_are_graded_whole_or_refused() {
    let folder = Folder::new();
    for count in [150, 501] {
        let includes: String = (0..count).map(|index| format!("#include \"part{index}.h\"\n")).collect();
        folder.write(&format!("{count}/sums.cc"), includes + &read("sums/solution/sums.cc"));
        folder.write(&format!("{count}/sums.h"), read("sums/solution/sums.h"));
        for index in 0..count {
            folder.write(&format!("{count}/part{index}.h"), format!("int Part{index}();\n"));
        }
    }
    let rows = rows(&folder, &[&fixture("sums"), "150", "501"]);
    assert_eq!(rows[0]["score"], 10.0, "{:#}", rows[0]);
    assert_eq!(rows[0]["files"]["taken"].as_array().unwrap().len(), 152);
    assert_eq!(rows[1]["status"], "unreadable");
    assert!(rows[1]["error"].as_str().unwrap().ends_with("than the limit of 500"));
}
