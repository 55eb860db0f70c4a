//! A published lesson as one line of text, for a link or a file. It needs no site of its own.
//!
//! The line is `1.` and then a zip, compressed as a whole with zlib, in URL-safe Base64. The zip has
//! `lesson.json`, the pictures, and the compiled bugs, which that names in place of holding them.
//! `stored_lesson` defines that JSON.

use std::io::{Cursor, Read};

use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD, Engine};
use flate2::Compression;
use flate2::read::{ZlibDecoder, ZlibEncoder};
use redgreen_runner::source::name_problem;
use redgreen_runner::{Files, limits};

use super::archive::{read_all, uncompressed_zip};
use super::folder::lesson_id;
use super::html::standalone_html;
use super::manifest::SECONDS;
use super::publish::public_pictures;
use super::stored_lesson::StoredLesson;
use crate::class::unzip;
use crate::lesson::{FORMAT, Lesson, Overlay};

const VERSION: &str = "1";
const LESSON: &str = "lesson.json";
const NEWER: &str = "it was made by a newer Redgreen than this site has";
const DAMAGED: &str =
    "it is incomplete or damaged, and was probably cut off when it was copied. Ask for the whole of it";

/// `lesson` is as [`publish_for`](super::publish_for) gave it, and `folder` has its pictures.
pub fn encode(mut lesson: Lesson, folder: &Files) -> Result<String, String> {
    let mut files = public_pictures(folder);
    // The bugs are much alike, which zlib would not see in their Base64.
    for (index, object) in objects_mut(&mut lesson).enumerate() {
        let name = format!("objects/{index:04}");
        let bytes = BASE64_STANDARD.decode(&object).map_err(|error| error.to_string())?;
        files.insert(name.clone(), bytes.into());
        *object = name;
    }
    let json = serde_json::to_vec(&StoredLesson::from(lesson)).map_err(|error| error.to_string())?;
    files.insert(LESSON.into(), json.into());

    let text = pack(&files)?;
    // The author must learn now if it is too large to be opened.
    unpack(&text)?;
    Ok(text)
}

/// Anyone may have written `text`, so the lesson's HTML is sanitised again.
pub fn decode(text: &str) -> Result<Lesson, String> {
    let mut files = unpack(text)?;
    let json = files.get(LESSON).ok_or(DAMAGED)?;
    let stored: StoredLesson = serde_json::from_slice(json).map_err(|_| DAMAGED)?;
    let mut lesson = Lesson::from(stored);
    if !is_sound(&lesson) {
        return Err(DAMAGED.into());
    }
    for object in objects_mut(&mut lesson) {
        let bytes = files.remove(object).ok_or(DAMAGED)?;
        *object = BASE64_STANDARD.encode(bytes);
    }
    lesson.html = standalone_html(&lesson.html, &lesson.id, files);
    Ok(lesson)
}

fn objects_mut(lesson: &mut Lesson) -> impl Iterator<Item = &mut String> {
    lesson.overlays_mut().flat_map(|overlay| overlay.objects.values_mut())
}

fn pack(files: &Files) -> Result<String, String> {
    let archive = uncompressed_zip(files)?;
    let mut compressed = Vec::new();
    let mut encoder = ZlibEncoder::new(&archive[..], Compression::best());
    encoder.read_to_end(&mut compressed).map_err(|error| error.to_string())?;
    Ok(format!("{VERSION}.{}", BASE64_URL_SAFE_NO_PAD.encode(compressed)))
}

fn unpack(text: &str) -> Result<Files, String> {
    let (version, data) = text.split_once('.').ok_or(DAMAGED)?;
    if version != VERSION {
        let is_number = version.parse::<u32>().is_ok();
        return Err(if is_number { NEWER } else { DAMAGED }.into());
    }
    let compressed = BASE64_URL_SAFE_NO_PAD.decode(data).map_err(|_| DAMAGED)?;
    let mut archive = Vec::new();
    let mut inflated = ZlibDecoder::new(&compressed[..]).take(limits::PROJECT_BYTES as u64 + 1);
    inflated.read_to_end(&mut archive).map_err(|_| DAMAGED)?;
    if archive.len() > limits::PROJECT_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", limits::PROJECT_BYTES / limits::MIB));
    }
    read_all(&unzip(Cursor::new(archive)).map_err(|_| DAMAGED)?)
}

/// Whether it has nothing that reading a lesson's folder would have refused.
fn is_sound(lesson: &Lesson) -> bool {
    lesson.format == FORMAT
        && lesson.id == lesson_id(&lesson.id)
        && !lesson.starter.is_empty()
        && lesson.editable.iter().all(|path| lesson.starter.contains_key(path))
        && lesson.withheld_points.is_none_or(|points| (0.0..=lesson.points).contains(&points))
        && has_valid_paths(lesson)
        && has_valid_timeouts(lesson)
}

fn has_valid_paths(lesson: &Lesson) -> bool {
    let texts = lesson.starter.keys().chain(lesson.solution.keys()).chain(lesson.hidden.keys());
    texts.chain(lesson.overlays().flat_map(Overlay::paths)).all(|path| name_problem(path).is_none())
}

fn has_valid_timeouts(lesson: &Lesson) -> bool {
    let mut of_program_tests = lesson.program_tests.iter().filter_map(|test| test.timeout);
    SECONDS.contains(&lesson.settings.timeout) && of_program_tests.all(|seconds| SECONDS.contains(&seconds))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lesson::Bug;

    fn lesson() -> Lesson {
        let objects = [("a.cc".into(), BASE64_STANDARD.encode(b"\0asm"))].into();
        Lesson {
            format: FORMAT,
            id: "l".into(),
            starter: [("a.cc".into(), "int a;".into())].into(),
            bugs: vec![Bug {
                name: "b".into(),
                hint: None,
                overlay: Overlay { objects, ..Overlay::default() },
            }],
            ..Lesson::default()
        }
    }

    fn sent(lesson: Lesson, folder: &Files) -> Result<Lesson, String> {
        decode(&encode(lesson, folder).unwrap())
    }

    #[test]
    fn a_handout_opens_whole_or_not_at_all() {
        let text = encode(lesson(), &Files::new()).unwrap();
        assert_eq!(decode(&text), Ok(lesson()));
        for length in 0..text.len() {
            assert!(
                decode(&text[..length]).map_or_else(|problem| problem == DAMAGED, |whole| whole == lesson())
            );
        }
        assert_eq!(decode(&text[..text.len() / 2]), Err(DAMAGED.into()));
        assert!(decode("2.AAAA").unwrap_err().contains("newer"));
    }

    #[test]
    fn a_strangers_html_runs_nothing_and_only_public_pictures_travel() {
        let html = "<img src=\"lessons/l/./a%20b.JPG\" onerror=\"go()\"><img src=\"lessons/l/hidden/c.png\">\
            <a href=\"javascript:go()\">x</a><a href=\"lessons/l/lesson.json\">y</a><script>go()</script>";
        let folder = [("a b.JPG".into(), "one".into()), ("hidden/c.png".into(), "two".into())].into();
        assert_eq!(
            sent(Lesson { html: html.into(), ..lesson() }, &folder).unwrap().html,
            "<img src=\"data:image/jpeg;base64,b25l\"><img>\
            <a rel=\"noopener noreferrer\">x</a><a rel=\"noopener noreferrer\">y</a>"
        );
    }

    #[test]
    fn what_no_folder_could_hold_is_refused() {
        let mut slow = lesson();
        slow.settings.timeout = 1e9;
        let outside = Lesson { starter: [("../a.cc".into(), String::new())].into(), ..lesson() };
        let overdrawn = Lesson { withheld_points: Some(1.0), ..lesson() };
        for wrong in [slow, outside, overdrawn, Lesson { id: "../l".into(), ..lesson() }] {
            assert_eq!(sent(wrong, &Files::new()), Err(DAMAGED.into()));
        }
    }
}
