//! A static site: the page, the toolchain, the examples, and perhaps a course and a library.

use anyhow::{Error, Result};
use pollster::block_on;
use redgreen_course::authoring::{Assembly, Publication, exposure_warnings, publish, untouched_project, zip};
use redgreen_course::site::{Example, Site};
use redgreen_course::{Lesson, LessonSettings, Texts};
use redgreen_runner::compile::compile_project;
use redgreen_runner::{Host, Project, mistakes, pack};

use super::assets::{self, Audience};
use super::libraries::Libraries;
use super::{catalogue, reference};
use crate::input::course::{CourseFolder, LessonFolder, template};
use crate::native::NativeHost;
use crate::system::{parallel, terminal};

const EXAMPLE_FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples"));
/// The folders of `examples/playground`, in the menu's order.
const EXAMPLES: [(&str, &str); 9] = [
    ("first", "A first test"),
    ("fixture", "Fixture"),
    ("parameterised", "Parameterised test"),
    ("mock", "Mock"),
    ("ctest", "CTEST macros"),
    ("c", "C code"),
    ("catch2", "Catch2"),
    ("doctest", "doctest"),
    ("unity", "Unity"),
];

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

/// A lesson as a site has it.
struct PublishedFolder {
    lesson: Lesson,
    /// A sentence for each file of the solution that learners can read, though the lesson does not publish it.
    warnings: Vec<String>,
}

fn publish_folder(
    host: &NativeHost,
    course: &CourseFolder,
    folder: &LessonFolder,
) -> Result<PublishedFolder> {
    let whole = folder.load(host)?;
    let lesson = block_on(publish(host, &whole))?;
    let mut warnings = exposure_warnings(&whole, &lesson);
    if course.publish_source && !whole.settings.publish_solution {
        warnings.extend(whole.solution.keys().map(|path| {
            format!("solution/{path} is published as text in source.zip, since course.toml has publish_source = true.")
        }));
    }
    Ok(PublishedFolder { lesson, warnings })
}

/// Builds the site of `course`, and warns of each file of a solution that it gives away.
pub(crate) fn build(
    host: &NativeHost,
    course: &CourseFolder,
    libraries: &Libraries,
    audience: Audience,
) -> Result<Assembly> {
    course.lessons.iter().try_for_each(|folder| folder.parse().map(drop))?;
    let (mut files, assets) = assets::read(host, audience)?;
    files.extend(libraries.files.clone());
    let site = Site {
        assets,
        introduction: course.introduction.clone(),
        ending: course.ending.clone(),
        libraries: libraries.listings.clone(),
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

    let lessons =
        parallel::map(&course.lessons, |folder| publish_folder(host, course, folder).inspect(|_| bar.inc(1)));
    let mut assembly = Assembly { files, site };
    for (lesson, folder) in lessons.into_iter().zip(&course.lessons) {
        let PublishedFolder { lesson, warnings } = &lesson?;
        for warning in warnings {
            terminal::tell(&format!("warning: {}: {warning}", folder.path.display()));
        }
        let publication = Publication {
            lesson,
            folder: &folder.files,
            part: folder.part.clone(),
            with_source: course.publish_source,
        };
        projects.push((assembly.add(publication).map_err(Error::msg)?, untouched_project(lesson)));
    }
    let files = &mut assembly.files;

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
    files.insert("template.zip".into(), zip(&template(), "leap-years/").map_err(Error::msg)?.into());
    assembly.seal(course.title.clone());
    Ok(assembly)
}
