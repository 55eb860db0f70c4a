//! The commands that write a folder: `new`, `build`, `export` and `setup --copy-to`. None overwrites
//! what it did not write.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use redgreen_course::export::{export_with_layout, warnings};
use redgreen_runner::source::name_problem;
use redgreen_runner::{FileKind, Files, Layout, Project};
use walkdir::WalkDir;

use super::site_options::SiteArguments;
use crate::input::course::{LessonFolder, template};
use crate::input::project::{ProjectArguments, collect};
use crate::native::NativeHost;
use crate::site;
use crate::system::{cache_folder, files, terminal};
use crate::toolchain::{clang, runtime};

/// What a site has of its scripts, course, library and toolchain. Nothing withdrawn stays in these after a new build.
const SITE_FOLDERS: [&str; 5] = ["app", "lessons", site::LIBRARIES, "examples", "toolchain"];

fn require_empty(folder: &Path) -> Result<()> {
    let is_empty = !folder.exists()
        || fs::read_dir(folder).is_ok_and(|mut entries| {
            entries.all(|entry| entry.is_ok_and(|entry| entry.file_name() == ".git"))
        });
    ensure!(is_empty, "{} exists and is not empty: choose a new folder", folder.display());
    Ok(())
}

/// Removes from `folder` what an earlier build left in [`SITE_FOLDERS`], and `site` does not have.
fn remove_withdrawn(folder: &Path, site: &Files) -> Result<()> {
    for part in SITE_FOLDERS.map(|part| folder.join(part)).iter().filter(|part| part.exists()) {
        for entry in WalkDir::new(part).follow_root_links(false).min_depth(1).contents_first(true) {
            let entry = entry?;
            let path = entry.path();
            if entry.file_type().is_dir() {
                // Only an empty one goes.
                _ = fs::remove_dir(path);
            } else if !site.contains_key(&files::with_slashes(path.strip_prefix(folder)?)) {
                fs::remove_file(path).with_context(|| format!("cannot remove {}", path.display()))?;
            }
        }
    }
    Ok(())
}

pub(super) fn new(folder: &Path) -> Result<()> {
    require_empty(folder)?;
    files::write_all(folder, template())?;
    terminal::tell(&format!(
        "Wrote a lesson. Next:\n  redgreen check {0}\n  redgreen serve {0}",
        folder.display()
    ));
    Ok(())
}

pub(super) fn build(arguments: &SiteArguments, folder: &Path) -> Result<()> {
    let is_ours = folder.join("site.json").is_file() && folder.join("embed.js").is_file();
    if !is_ours {
        require_empty(folder)?;
    }
    let course = arguments.course()?;
    for lesson in course.lessons.iter().filter(|_| is_ours) {
        ensure!(
            !lesson.path.canonicalize()?.starts_with(folder.canonicalize()?),
            "the lessons are inside {}: build into another folder",
            folder.display()
        );
    }
    let host = NativeHost::new()?;
    let files =
        site::build(&host, &course, &arguments.libraries(&host)?, site::Audience::Public)?.into_files();
    files::write_all(folder, &files)?;
    remove_withdrawn(folder, &files)?;
    terminal::tell(&format!(
        "Wrote the site to {}. Any static host can serve it, under any path.",
        folder.display()
    ));
    Ok(())
}

pub(super) fn export(arguments: &ProjectArguments, folder: &Path) -> Result<()> {
    require_empty(folder)?;
    let mut data = Files::new();
    let (project, program_tests) = match &arguments.paths[..] {
        [path] if path.join("lesson.toml").is_file() => {
            let lesson = LessonFolder::read(path)?.parse()?;
            let mut files = lesson.with_work(&lesson.solution);
            files.extend(lesson.hidden.clone());
            (lesson.settings.project(&files, false), lesson.timed_program_tests())
        }
        _ => {
            let collected = collect(arguments)?;
            data = collected.data;
            data.retain(|path, _| FileKind::of(path) == FileKind::Data);
            (collected.project, Vec::new())
        }
    };
    let layout = compiled_layout(&project).unwrap_or_else(|error| {
        terminal::tell(&format!("note: the sources are sorted into targets by their text alone: {error:#}"));
        Layout::without_compiler(&project)
    });
    for warning in warnings(&layout) {
        terminal::tell(&format!("note: {warning}"));
    }
    let name =
        std::path::absolute(folder)?.file_name().unwrap_or("project".as_ref()).to_string_lossy().into_owned();
    let mut exported =
        export_with_layout(&name, &project, &layout, &program_tests).map_err(|problem| anyhow!(problem))?;
    for (path, content) in data.into_iter().filter(|(path, _)| is_opened_as(path, &project)) {
        exported.entry(path).or_insert(content);
    }
    files::write_all(folder, exported)?;
    terminal::tell(&format!(
        "Wrote a CMake project to {}. Its README.md says how to build it.",
        folder.display()
    ));
    Ok(())
}

fn compiled_layout(project: &Project) -> Result<Layout> {
    let host = NativeHost::new()?;
    host.compile_ahead(project)?;
    Ok(pollster::block_on(Layout::of(&host, project))?)
}

/// Whether the code may open a data file by `path`, one of those that `run` gives it.
fn is_opened_as(path: &str, project: &Project) -> bool {
    let start = format!("\"{}", path.split('/').next().unwrap_or(path));
    let mut code = project.files.iter().filter(|(path, _)| FileKind::of(path) != FileKind::Data);
    name_problem(path).is_none()
        && (!path.contains('/') || code.any(|(_, text)| String::from_utf8_lossy(text).contains(&start)))
}

pub(super) fn setup(page: bool, copy_to: Option<&Path>) -> Result<()> {
    let host = NativeHost::new()?;
    host.set_up()?;
    let mut stages = if page { site::stages(&host, site::Audience::Public)?.to_vec() } else { Vec::new() };
    if let Some(target) = copy_to {
        stages.extend([clang::stage()?, runtime::stage(&host)?]);
        for stage in stages {
            for file in fs::read_dir(&stage)? {
                let file = file?;
                let name = stage.file_name().unwrap_or_default();
                files::write(&target.join(name).join(file.file_name()), files::read(&file.path())?)?;
            }
        }
    }
    terminal::tell(&format!("The toolchain is ready, in {}.", cache_folder::root().display()));
    Ok(())
}
