//! Finds a student's work among the files that they handed in.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use redgreen_runner::limits::MIB;
use redgreen_runner::source::{decode, is_text, name_problem, split_path};
use redgreen_runner::{FileKind, Project, Scan, Spelling, encoding};
use serde::{Deserialize, Serialize};

use super::names::{Fit, fit, is_in_build_folder};
use super::upload::{Unpacked, Upload};
use crate::includes;
use crate::interface::is_for_tests;
use crate::lesson::Lesson;
use crate::texts::Texts;

/// The most bytes that one submitted file may have, once expanded.
const FILE_LIMIT: usize = MIB;
/// The most files that are taken besides the lesson's, and the most copies of one that are compared.
const EXTRA_LIMIT: usize = 100;

/// A file that was taken for one of another name.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Renamed {
    /// Its path in the submission.
    pub from: String,
    /// The lesson's name for it.
    pub to: String,
}

/// What became of a submission's files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct FileReport {
    /// Those that were graded, by their paths in the submission.
    pub taken: Vec<String>,
    /// Those of them that have another name in the lesson.
    pub renamed: Vec<Renamed>,
    /// The lesson's files that were handed in just as the starter has them.
    pub unchanged: Vec<String>,
    /// The lesson's files that were not handed in, so that the starter's were graded.
    pub missing: Vec<String>,
    /// All the others, but for what systems leave behind.
    pub ignored: Vec<String>,
}

/// A student's work, as the grader takes it.
#[derive(Debug, Default)]
pub struct Submission {
    /// By the lesson's names.
    pub work: Texts,
    /// Encodings that were assumed, and files that could not be read.
    pub notes: Vec<String>,
    /// For each file of `work`, its path in the submission.
    origins: BTreeMap<String, String>,
    paths: Vec<String>,
}

struct Finder<'a> {
    lesson: &'a Lesson,
    files: &'a [Upload],
    found: Submission,
}

fn is_same_text(a: &str, b: &str) -> bool {
    a.split_whitespace().eq(b.split_whitespace())
}

impl Submission {
    /// Fails, with the reason, if there is nothing to grade or no telling what is meant.
    pub fn find(lesson: &Lesson, uploads: Vec<Upload>) -> Result<Self, String> {
        let Unpacked { files, problems, .. } = Unpacked::of(uploads)?;
        let paths = files.iter().map(|file| file.path.clone()).collect();
        let mut finder =
            Finder { lesson, files: &files, found: Self { notes: problems, paths, ..Self::default() } };
        for wanted in &lesson.editable {
            finder.take_best(wanted)?;
        }
        finder.take_matches_of_patterns();
        finder.take_by_content();
        if finder.found.work.is_empty() {
            let names = Vec::from_iter(lesson.editable.clone()).join(", ");
            return Err(finder
                .found
                .notes
                .pop()
                .unwrap_or(format!("it has none of the files to edit ({names})")));
        }
        finder.take_helpers();
        Ok(finder.found)
    }

    /// `linked` has the sources that were of use.
    pub(super) fn report(&self, lesson: &Lesson, linked: &BTreeSet<String>) -> FileReport {
        let mut report = FileReport::default();
        let project = lesson.settings.project(&self.work, false);
        let is_used = |path: &String| lesson.is_editable(path) || linked.contains(path);
        let used: BTreeSet<&str> = self
            .work
            .keys()
            .filter(|path| is_used(path))
            .flat_map(|path| project.reached_from(path))
            .collect();
        for (path, origin) in self.origins.iter().filter(|(path, _)| used.contains(path.as_str())) {
            report.taken.push(origin.clone());
            if split_path(path).1 != split_path(origin).1 {
                report.renamed.push(Renamed { from: origin.clone(), to: path.clone() });
            }
            if lesson.starter.get(path).is_some_and(|starter| is_same_text(starter, &self.work[path])) {
                report.unchanged.push(path.clone());
            }
        }
        report.missing =
            lesson.editable.iter().filter(|path| !self.work.contains_key(*path)).cloned().collect();
        report.ignored = self.paths.iter().filter(|path| !report.taken.contains(path)).cloned().collect();
        report
    }
}

/// A file's text, and the encoding that was assumed if that needs saying.
fn read_text(file: &Upload) -> Result<(String, Option<String>), String> {
    let bytes = file.read(FILE_LIMIT)?;
    if !is_text(&bytes) {
        return Err(format!("{} is not a text file", file.path));
    }
    let mut files = [(file.path.clone(), bytes.into())].into();
    let assumptions =
        encoding::to_unicode(&mut files, |_| true).map_err(|ambiguity| ambiguity.to_string())?;
    Ok((decode(&files[&file.path]), assumptions.first().map(ToString::to_string)))
}

/// How many of the last folders of `path` are those of `wanted`.
fn shared_folders(path: &str, wanted: &str) -> usize {
    let [folders, wanted] = [path, wanted].map(|path| split_path(path).0.to_lowercase());
    folders.rsplit('/').zip(wanted.rsplit('/')).skip(1).take_while(|(a, b)| a == b).count()
}

impl<'a> Finder<'a> {
    /// The lesson's file that `path` stands for, if just one fits it best.
    fn counterpart(&self, path: &str) -> Option<(&'a String, Fit)> {
        let rank = |wanted: &'a String| {
            Some((
                (fit(path, wanted)?, Reverse(shared_folders(path, wanted)), wanted.matches('/').count()),
                wanted,
            ))
        };
        let mut ranked: Vec<_> = self.lesson.starter.keys().filter_map(rank).collect();
        ranked.sort();
        match ranked[..] {
            [(first, _), (second, _), ..] if first == second => None,
            _ => ranked.first().map(|&((fit, ..), wanted)| (wanted, fit)),
        }
    }

    fn is_taken(&self, file: &Upload) -> bool {
        self.found.origins.values().any(|origin| *origin == file.path)
    }

    /// The files that stand for none of the lesson's, and are not taken yet.
    fn others(&self) -> Vec<&'a Upload> {
        let is_other = |file: &&Upload| {
            !is_in_build_folder(&file.path) && self.counterpart(&file.path).is_none() && !self.is_taken(file)
        };
        self.files.iter().filter(is_other).collect()
    }

    /// Returns whether it could be read.
    fn take(&mut self, file: &Upload, path: &str) -> bool {
        if self.found.work.len() >= self.lesson.editable.len() + EXTRA_LIMIT {
            return false;
        }
        match read_text(file) {
            Ok((text, assumption)) => {
                self.found.notes.extend(assumption);
                self.found.work.insert(path.into(), text);
                self.found.origins.insert(path.into(), file.path.clone());
            }
            Err(problem) if self.found.notes.contains(&problem) => {}
            Err(problem) => self.found.notes.push(problem),
        }
        self.found.work.contains_key(path)
    }

    fn take_best(&mut self, wanted: &String) -> Result<(), String> {
        let copies = self.files.iter().filter_map(|file| {
            Some((file, self.counterpart(&file.path).filter(|(path, _)| *path == wanted)?.1))
        });
        let mut ranked = Vec::new();
        for (file, fit) in copies.take(EXTRA_LIMIT) {
            // One that cannot be read still wins, and is reported, so that an older copy is not graded unseen.
            let text = read_text(file).map(|(text, _)| text).ok();
            let is_untouched =
                text.as_ref().is_some_and(|text| is_same_text(text, &self.lesson.starter[wanted]));
            let depth = (Reverse(shared_folders(&file.path, wanted)), file.path.matches('/').count());
            ranked.push((
                (is_untouched, is_in_build_folder(&file.path), Reverse(file.order), fit, depth),
                file,
                text,
            ));
        }
        ranked.sort_by_key(|(rank, ..)| *rank);
        let Some((best, file, text)) = ranked.first() else { return Ok(()) };
        if let Some((_, rival, _)) =
            ranked.iter().find(|(rank, _, other)| rank == best && other != text && !best.0)
        {
            return Err(format!("it has {wanted} twice, as {} and as {}", file.path, rival.path));
        }
        self.take(file, wanted);
        Ok(())
    }

    fn take_matches_of_patterns(&mut self) {
        for file in self.others() {
            let mut endings = [0]
                .into_iter()
                .chain(file.path.match_indices('/').map(|(at, _)| at + 1))
                .map(|at| &file.path[at..]);
            let is_free = |path: &&str| {
                name_problem(path).is_none()
                    && !self.found.work.contains_key(*path)
                    && !self.lesson.starter.contains_key(*path)
            };
            if let Some(path) = endings.rfind(|path| self.lesson.is_editable(path)).filter(is_free) {
                self.take(file, path);
            }
        }
    }

    /// A file of any name is taken for a missing one, if each is the only one that plays its part.
    fn take_by_content(&mut self) {
        let interface = &self.lesson.interface;
        let is_alone = self.files.len() == 1;
        let part_of_wanted = |path: &String| {
            (FileKind::of(path), interface.tests.contains(path), interface.mains.contains(path))
        };
        let part_of = |file: &Upload| {
            let scan = Scan::of(&read_text(file).ok()?.0);
            Some((FileKind::of(&file.path), is_for_tests(&scan), scan.has_main && !is_for_tests(&scan)))
        };
        let missing: Vec<&String> =
            self.lesson.editable.iter().filter(|path| !self.found.work.contains_key(*path)).collect();
        for &wanted in missing.iter().filter(|wanted| is_alone || FileKind::of(wanted).is_source()) {
            let of_its_kind = self
                .others()
                .into_iter()
                .filter(|file| FileKind::of(&file.path) == FileKind::of(wanted))
                .take(EXTRA_LIMIT);
            let is_only_of_kind = is_alone
                && missing.iter().filter(|other| FileKind::of(other) == FileKind::of(wanted)).count() == 1;
            let fitting: Vec<&Upload> = of_its_kind
                .filter(|file| is_only_of_kind || part_of(file) == Some(part_of_wanted(wanted)))
                .collect();
            let rivals =
                missing.iter().filter(|other| part_of_wanted(other) == part_of_wanted(wanted)).count();
            if let ([file], 1) = (&fitting[..], rivals) {
                self.take(file, wanted);
            }
        }
    }

    /// Takes the headers that the work includes, and the sources that may define what it lacks.
    fn take_helpers(&mut self) {
        let mut done = BTreeSet::new();
        while let Some(path) = self.found.work.keys().find(|path| !done.contains(*path)).cloned() {
            done.insert(path.clone());
            if FileKind::of(&path) == FileKind::Data {
                continue;
            }
            let text = self.found.work[&path].clone();
            let origin = self.found.origins[&path].clone();
            let text = includes::rewrite(&text, |directive| {
                let target = self.included(&origin, &path, directive.name, directive.is_quoted)?;
                let known = self.lesson.starter.keys().chain(self.found.work.keys());
                let is_found = includes::resolve(&path, directive.name, known) == Some(&target);
                (!is_found).then(|| includes::relative(&path, &target))
            });
            self.found.work.insert(path.clone(), text);
            let stem = |path: &str| split_path(path).1.split('.').next().map(str::to_lowercase);
            let is_related = |file: &Upload| {
                split_path(&file.path).0 == split_path(&origin).0 || stem(&file.path) == stem(&origin)
            };
            for file in self
                .others()
                .into_iter()
                .filter(|file| FileKind::of(&file.path).is_source() && is_related(file))
            {
                self.take_beside(file, &path);
            }
        }
    }

    /// The path in the work of what an `#include` in the file that came from `origin` means.
    fn included(&mut self, origin: &str, includer: &str, name: &str, is_quoted: bool) -> Option<String> {
        if Spelling::of_header(name).is_some() || Project::is_copy_of_catch2(name) {
            return None;
        }
        let name = name.replace('\\', "/");
        let exact = includes::resolve(origin, &name, self.files.iter().map(|file| &file.path));
        let exact = exact.and_then(|path| self.files.iter().find(|file| file.path == *path));
        let alike = self.files.iter().filter(|file| is_quoted && fit(&file.path, &name).is_some());
        let file = exact.or(alike.min_by_key(|file| {
            (is_in_build_folder(&file.path), Reverse(file.order), fit(&file.path, &name))
        }));
        if let Some((path, _)) =
            self.found.origins.iter().find(|(_, origin)| Some(*origin) == file.map(|file| &file.path))
        {
            return Some(path.clone());
        }
        let counterpart = self.counterpart(file.map_or(&name, |file| &file.path)).filter(|_| is_quoted);
        counterpart.map(|(path, _)| path.clone()).or_else(|| self.take_beside(file?, includer))
    }

    /// Takes a file that the lesson has no name for, into the folder of `neighbour`.
    fn take_beside(&mut self, file: &Upload, neighbour: &str) -> Option<String> {
        let name: String = split_path(&file.path)
            .1
            .chars()
            .map(|c| if name_problem(&format!("a{c}a")).is_some() { '_' } else { c })
            .collect();
        let name = if FileKind::of(&name) == FileKind::Data { name + ".inc" } else { name };
        let folder = split_path(neighbour).0;
        let paths = [format!("{folder}{name}")]
            .into_iter()
            .chain((2..).map(|number| format!("{folder}{number}-{name}")));
        let path = paths
            .into_iter()
            .find(|path| !self.found.work.contains_key(path) && !self.lesson.starter.contains_key(path))?;
        self.take(file, &path).then_some(path)
    }
}
