//! Puts lessons into a site's files, and writes its `site.json`.

use bytes::Bytes;
use redgreen_runner::{Files, Project, fingerprint};

use super::archive::zip;
use super::deployment::{Deployment, arrange, paths_and_contents};
use super::publish::public_pictures;
use crate::lesson::Lesson;
use crate::site::{Listing, Part, Site};

/// What these hold is no part of another site that the page makes.
const OWN_FOLDERS: [&str; 2] = ["lessons/", "libraries/"];
const SOURCE: &str = "source.zip";

/// A site's files, and its `site.json` as yet unwritten.
#[derive(Clone)]
pub struct Assembly {
    /// By their paths in the site.
    pub files: Files,
    /// What `site.json` will say.
    pub site: Site,
}

/// A lesson on its way into a site.
pub struct Publication<'a> {
    /// As [`publish`](super::publish()) gave it.
    pub lesson: &'a Lesson,
    /// All that its folder holds.
    pub folder: &'a Files,
    /// The part of the course that starts with it.
    pub part: Option<Part>,
    /// Whether the site has that whole folder too, for instructors to start from.
    pub with_source: bool,
}

/// What a learner runs before any edit. A site ships it compiled, as the lesson's `compiled.bin`.
pub fn untouched_project(lesson: &Lesson) -> Project {
    lesson.settings.project(&lesson.starter, lesson.coverage.is_some())
}

fn json(value: &impl serde::Serialize) -> Bytes {
    serde_json::to_vec(value).expect("its keys are strings").into()
}

impl Assembly {
    /// Gives the lesson's folder in the site.
    pub fn add(&mut self, publication: Publication<'_>) -> Result<String, String> {
        let Publication { lesson, folder, part, with_source } = publication;
        let id = &lesson.id;
        if self.site.lessons.iter().any(|other| other.id == *id) {
            return Err(format!("two lessons would have the address {id}: rename one's folder"));
        }
        let mut own = public_pictures(folder);
        own.insert("lesson.json".into(), json(lesson));
        if with_source {
            own.insert(SOURCE.into(), zip(folder, &format!("{id}/"))?.into());
        }
        let top = format!("lessons/{id}");
        self.files.extend(own.into_iter().map(|(path, content)| (format!("{top}/{path}"), content)));
        self.site.lessons.push(Listing {
            id: id.clone(),
            title: lesson.title.clone(),
            summary: lesson.summary.clone(),
            minutes: lesson.minutes,
            part,
            revision: lesson.revision,
            has_source: with_source,
            is_partly_withheld: lesson.is_partly_withheld(),
        });
        Ok(top)
    }

    /// Arranges the files, and names this version. With no `title`, the site has its first lesson's.
    pub fn seal(&mut self, title: Option<String>) {
        let Self { files, site } = self;
        let first_title = site.lessons.first().map(|lesson| lesson.title.clone());
        site.title = title.or(first_title).unwrap_or_default();
        arrange(files);
        site.common = files
            .keys()
            .filter(|path| !OWN_FOLDERS.iter().any(|own| path.starts_with(own)))
            .cloned()
            .collect();
        let description = json(site);
        site.version = fingerprint(paths_and_contents(files).chain([&description[..]]));
    }

    /// All the site's files.
    pub fn into_files(mut self) -> Files {
        let description = json(&Deployment::new(&self.site, &self.files));
        self.files.insert("site.json".into(), description);
        self.files
    }
}
