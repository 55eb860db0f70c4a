//! A static site: the page, the toolchain, the examples, and a course if there is one.

use anyhow::{Result, ensure};
use pollster::block_on;
use redgreen_course::authoring::{is_image, publish};
use redgreen_course::site::{Example, Listing, Site};
use redgreen_course::{LessonSettings, Texts};
use redgreen_runner::compile::compile_project;
use redgreen_runner::{Files, Host, Project, fingerprint, mistakes, pack};

use super::{assets, catalogue, reference};
use crate::input::course::CourseFolder;
use crate::native::NativeHost;
use crate::system::{parallel, terminal};

const EXAMPLE_FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples"));
/// The folders of `examples/playground`, in the menu's order.
const EXAMPLES: [(&str, &str); 7] = [
    ("first", "A first test"),
    ("fixture", "Fixture"),
    ("parameterised", "Parameterised test"),
    ("mock", "Mock"),
    ("ctest", "CTEST macros"),
    ("c", "C code"),
    ("catch2", "Catch2"),
];

/// A site's files, and its `site.json` as yet unwritten.
#[derive(Clone)]
pub(crate) struct Built {
    pub(crate) files: Files,
    pub(crate) site: Site,
}

impl Built {
    pub(crate) fn into_files(mut self) -> Result<Files> {
        self.files.insert("site.json".into(), serde_json::to_vec(&self.site)?.into());
        Ok(self.files)
    }
}

fn example((id, title): (&str, &str)) -> Example {
    let own = EXAMPLE_FILES
        .iter()
        .filter_map(|(path, text)| Some((path.strip_prefix(id)?.strip_prefix('/')?.into(), (*text).into())));
    Example { id: id.into(), title: title.into(), files: own.collect::<Texts>() }
}

fn compile_all(host: &NativeHost, project: &Project) -> Result<()> {
    block_on(compile_project(host, project))?;
    Ok(())
}

/// Builds the site of `course`.
pub(crate) fn build(host: &NativeHost, course: &CourseFolder) -> Result<Built> {
    course.lessons.iter().try_for_each(|folder| folder.parse().map(drop))?;
    let (mut files, assets) = assets::read(host)?;
    let mut site = Site {
        assets,
        toolchain: host.toolchain_id().into(),
        examples: EXAMPLES.map(example).into(),
        ..Site::default()
    };
    let bar = terminal::progress("Building the site", course.lessons.len() + 1);
    let settings = LessonSettings::default();
    let mut projects: Vec<_> = site
        .examples
        .iter()
        .map(|example| (format!("examples/{}", example.id), settings.project(&example.files, false)))
        .collect();

    let lessons = parallel::map(&course.lessons, |folder| {
        anyhow::Ok(block_on(publish(host, &folder.load(host)?))?).inspect(|_| bar.inc(1))
    });
    for (lesson, folder) in lessons.into_iter().zip(&course.lessons) {
        let lesson = lesson?;
        ensure!(
            site.lessons.iter().all(|other| other.id != lesson.id),
            "two lessons would have the address {}: rename one's folder",
            lesson.id
        );
        let top = format!("lessons/{}", lesson.id);
        let is_public = |path: &str| {
            is_image(path) && !["solution/", "hidden/", "bugs/"].iter().any(|secret| path.starts_with(secret))
        };
        files.extend(
            folder
                .files
                .iter()
                .filter(|(path, _)| is_public(path))
                .map(|(path, image)| (format!("{top}/{path}"), image.clone())),
        );
        files.insert(format!("{top}/lesson.json"), serde_json::to_vec(&lesson)?.into());
        projects.push((top, lesson.settings.project(&lesson.starter, lesson.coverage.is_some())));
        site.lessons.push(Listing {
            id: lesson.id,
            title: lesson.title,
            part: folder.part.clone(),
            revision: lesson.revision,
        });
    }

    // Each project ships the cache entries that it uses, so that it runs untouched with no compiler.
    parallel::map(&projects, |(_, project)| compile_all(host, project))
        .into_iter()
        .collect::<Result<()>>()?;
    for (top, project) in projects {
        let entries = host.entries_used_by(|| compile_all(host, &project))?;
        files.insert(format!("{top}/compiled.bin"), assets::compress(&pack(&entries), assets::QUICK)?.into());
    }
    files.insert("catalogue.json".into(), serde_json::to_vec(&catalogue::entries())?.into());
    files.extend(reference::pages());
    files.insert("mistakes.json".into(), serde_json::to_vec(&mistakes())?.into());

    site.title =
        course.title.clone().or(site.lessons.first().map(|lesson| lesson.title.clone())).unwrap_or_default();
    let small = files.iter().filter(|(path, _)| !path.starts_with("toolchain/") && !path.ends_with(".txt"));
    // The tables of the legacy encodings, the stepper and the grader are fetched only by those who need them.
    site.offline = small
        .clone()
        .map(|(path, _)| path.clone())
        .filter(|path| {
            !["redgreen-decoder", "redgreen-stepper", "stepping.", "redgreen-instructor", "grade."]
                .iter()
                .any(|name| path.starts_with(name))
        })
        .collect();
    site.version =
        fingerprint(small.map(|(_, content)| &content[..]).chain([&serde_json::to_vec(&site)?[..]]));
    Ok(Built { files, site })
}
