//! The commands that write a folder: `new`, `build`, `export` and `setup --copy-to`. None overwrites
//! what it did not write.

use std::fs;
use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use redgreen_course::export::export as export_project;
use redgreen_runner::Files;

use crate::collect::{ProjectArguments, collect};
use crate::course::{CourseFolder, LessonFolder};
use crate::{NativeHost, cache, site, toolchain};

const LESSON_TEMPLATE: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/lesson"));
/// What a site has of its course and toolchain. A new build empties these, so nothing withdrawn stays.
const SITE_FOLDERS: [&str; 3] = ["lessons", "examples", "toolchain"];

fn require_empty(folder: &Path) -> Result<()> {
    let is_empty = !folder.exists()
        || fs::read_dir(folder).is_ok_and(|mut entries| {
            entries.all(|entry| entry.is_ok_and(|entry| entry.file_name() == ".git"))
        });
    ensure!(is_empty, "{} exists and is not empty: choose a new folder", folder.display());
    Ok(())
}

fn write_all(folder: &Path, files: &Files) -> Result<()> {
    files.iter().try_for_each(|(path, content)| cache::write(&folder.join(path), content))
}

pub(super) fn new(folder: &Path) -> Result<()> {
    require_empty(folder)?;
    write_all(folder, &LESSON_TEMPLATE.iter().map(|&(path, text)| (path.into(), text.into())).collect())?;
    eprintln!("Wrote a lesson. Next:\n  redgreen check {0}\n  redgreen serve {0}", folder.display());
    Ok(())
}

pub(super) fn build(course: Option<&Path>, folder: &Path) -> Result<()> {
    let is_ours = folder.join("site.json").is_file() && folder.join("embed.js").is_file();
    if !is_ours {
        require_empty(folder)?;
    }
    let course = course.map(CourseFolder::read).transpose()?.unwrap_or_default();
    for lesson in course.lessons.iter().filter(|_| is_ours) {
        ensure!(
            !lesson.path.canonicalize()?.starts_with(folder.canonicalize()?),
            "the lessons are inside {}: build into another folder",
            folder.display()
        );
    }
    let files = site::build(&NativeHost::new()?, &course)?.into_files()?;
    SITE_FOLDERS.iter().filter(|_| is_ours).for_each(|part| _ = fs::remove_dir_all(folder.join(part)));
    write_all(folder, &files)?;
    eprintln!("Wrote the site to {}. Any static host can serve it, under any path.", folder.display());
    Ok(())
}

pub(super) fn export(arguments: &ProjectArguments, folder: &Path) -> Result<()> {
    require_empty(folder)?;
    let (project, program_tests) = match &arguments.paths[..] {
        [path] if path.join("lesson.toml").is_file() => {
            let lesson = LessonFolder::read(path)?.parse()?;
            let mut files = lesson.with_work(&lesson.solution);
            files.extend(lesson.hidden);
            (lesson.settings.project(&files, false), lesson.program_tests)
        }
        _ => (collect(arguments)?.project, Vec::new()),
    };
    let name =
        std::path::absolute(folder)?.file_name().unwrap_or("project".as_ref()).to_string_lossy().into_owned();
    write_all(folder, &export_project(&name, &project, &program_tests).map_err(|problem| anyhow!(problem))?)?;
    eprintln!("Wrote a CMake project to {}. Its README.md says how to build it.", folder.display());
    Ok(())
}

pub(super) fn setup(page: bool, copy_to: Option<&Path>) -> Result<()> {
    let host = NativeHost::new()?;
    host.set_up()?;
    let mut stages = if page { site::stages(&host)?.to_vec() } else { Vec::new() };
    if let Some(target) = copy_to {
        stages.extend([toolchain::clang()?, toolchain::guest(&host)?]);
        for stage in stages {
            for file in fs::read_dir(&stage)? {
                let (file, name) = (file?, stage.file_name().unwrap_or_default());
                cache::write(&target.join(name).join(file.file_name()), cache::read(&file.path())?)?;
            }
        }
    }
    eprintln!("The toolchain is ready, in {}.", cache::root().display());
    Ok(())
}
