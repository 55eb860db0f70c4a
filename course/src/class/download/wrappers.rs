//! Takes a download out of each folder or zip that holds all of it.

use std::collections::BTreeSet;
use std::io::Cursor;

use super::entries::{Naming, entries, is_data_at_top, is_work, system_of, top_of};
use crate::class::download_kind::DownloadKind;
use crate::class::upload::{CLASS_LIMIT, Upload, is_clutter, is_zip, unzip};

/// The most bytes in a download that lies inside a folder or another zip.
const INNER_DOWNLOAD_LIMIT: usize = 1 << 30;
/// The most folders and zips that may lie around a download.
const WRAPPER_LIMIT: usize = 5;

pub(super) struct Unwrapped {
    pub(super) files: Vec<Upload>,
    /// The loose files that lay beside a wrapper.
    pub(super) strays: Vec<String>,
}

impl Unwrapped {
    pub(super) fn of(files: Vec<Upload>, wanted: &[String]) -> Result<Self, String> {
        let mut files = without_clutter_at_top(files, wanted);
        let mut strays = Vec::new();
        for _ in 0..WRAPPER_LIMIT {
            let Some(inside) = inside_wrapper(&files, wanted)? else { break };
            strays.extend(files.into_iter().map(|file| file.path).filter(|path| is_data_at_top(path)));
            files = inside;
        }
        if files.len() > CLASS_LIMIT {
            return Err(format!("it has more files than the limit of {CLASS_LIMIT}"));
        }
        Ok(Self { files, strays })
    }
}

/// A student's name may start with a dot, as that of a hidden folder does.
fn without_clutter_at_top(mut files: Vec<Upload>, wanted: &[String]) -> Vec<Upload> {
    let mut students = BTreeSet::new();
    for Upload { path, .. } in &files {
        let top = top_of(path);
        let is_macos_metadata = top == "__MACOSX" || (path.starts_with("._") && !path.contains('/'));
        if is_clutter(top) && !is_macos_metadata && may_be_students(path, wanted) {
            students.insert(top.to_owned());
        }
    }
    files.retain(|file| !is_clutter(top_of(&file.path)) || students.contains(top_of(&file.path)));
    files
}

/// Canvas drops the dots from a name, so a hidden file with one of its names is an editor's.
fn may_be_students(hidden_path: &str, wanted: &[String]) -> bool {
    let is_canvas_file = system_of(hidden_path) == Some(DownloadKind::Canvas) && !hidden_path.contains('/');
    !is_canvas_file && holds_submission(hidden_path, wanted)
}

fn holds_submission(path: &str, wanted: &[String]) -> bool {
    let inside = path.split_once('/').map_or(path, |(_, inside)| inside);
    system_of(path).is_some() || is_work(inside, wanted) || (is_zip(inside) && !inside.contains('/'))
}

/// None if `files` are the download itself.
fn inside_wrapper(files: &[Upload], wanted: &[String]) -> Result<Option<Vec<Upload>>, String> {
    let entries = entries(files);
    let inside = match Naming::of(&entries) {
        // Canvas's names are so plain that a wrapper may have one, as `lab_1_2026_all` has.
        Naming::Most(DownloadKind::Canvas) if entries.len() == 1 => match inside_only_entry(files) {
            Ok(Some(inside)) if has_several_submissions(&inside, wanted) => inside,
            _ => return Ok(None),
        },
        Naming::Most(_) => return Ok(None),
        Naming::Some(_) | Naming::None => match inside_only_entry(files)? {
            Some(inside) => inside,
            None => return Ok(None),
        },
    };
    let inside = without_clutter_at_top(inside, wanted);
    let is_one_students = inside.iter().any(|file| is_work(&file.path, wanted));
    Ok(if is_one_students { None } else { Some(inside) })
}

fn has_several_submissions(files: &[Upload], wanted: &[String]) -> bool {
    let submitted = files.iter().filter(|file| !file.is_clutter() && holds_submission(&file.path, wanted));
    BTreeSet::from_iter(submitted.map(|file| top_of(&file.path))).len() > 1
}

/// What the one folder or zip at the top holds. None if anything but loose data lies beside it.
fn inside_only_entry(files: &[Upload]) -> Result<Option<Vec<Upload>>, String> {
    let files: Vec<&Upload> = files.iter().filter(|file| !is_data_at_top(&file.path)).collect();
    if let [zip] = files[..]
        && is_zip(&zip.path)
        && !zip.path.contains('/')
    {
        return Ok(Some(unzip(Cursor::new(zip.read(INNER_DOWNLOAD_LIMIT)?))?));
    }
    Ok(inside_only_folder(&files))
}

fn inside_only_folder(files: &[&Upload]) -> Option<Vec<Upload>> {
    let (folder, _) = files.first()?.path.split_once('/')?;
    let mut inside = Vec::new();
    for &file in files {
        let path = file.path.strip_prefix(folder)?.strip_prefix('/')?;
        inside.push(Upload { path: path.into(), ..file.clone() });
    }
    Some(inside)
}
