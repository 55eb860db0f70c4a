//! Chooses a program's objects as a native linker would, and links them.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Result, bail};
use redgreen_runner::layout::SourceFacts;
use redgreen_runner::link::{LinkOptions, Outline, Owner};
use redgreen_runner::{Build, Entry, Files, Layout, Piece, Program, Project, assemble, source};

use super::artifact::{Artifact, Kind, Linkage, Member};
use super::trees::Trees;
use crate::native::NativeHost;
use crate::system::{files, terminal};

fn outline(member: &Member) -> Outline {
    Outline::of(&member.source, member.object.clone())
}

/// Every object among `inputs`, and what those need of the libraries.
pub(super) fn choose(inputs: Vec<Artifact>, wrapped: &BTreeSet<String>) -> Vec<Member> {
    let mut chosen = Chosen { wrapped: wrapped.clone(), ..Chosen::default() };
    let (mut shared, mut spare) = (Vec::new(), Vec::new());
    for Artifact { kind, members } in inputs {
        for member in members {
            let outline = outline(&member);
            match kind {
                Kind::Archive => spare.push((member, outline)),
                Kind::SharedLibrary => shared.push((member, outline)),
                Kind::Object | Kind::PlainProgram(..) | Kind::Program(_) => chosen.add(member, outline),
            }
        }
    }
    // A program's own definitions win over a shared library's, as they do when that is loaded.
    for (member, outline) in shared {
        let is_known = chosen.members.iter().any(|known| known.source == member.source);
        let is_hidden = is_known
            || (outline.has_main && chosen.has_main)
            || !outline.exclusive.is_disjoint(&chosen.defined);
        if is_hidden { spare.push((member, outline)) } else { chosen.add(member, outline) }
    }
    while let Some(index) = spare.iter().position(|(_, outline)| chosen.needs(outline)) {
        let (member, outline) = spare.remove(index);
        chosen.add(member, outline);
    }
    chosen.members
}

#[derive(Default)]
struct Chosen {
    members: Vec<Member>,
    defined: BTreeSet<String>,
    needed: BTreeSet<String>,
    wrapped: BTreeSet<String>,
    has_main: bool,
    has_tests: bool,
}

impl Chosen {
    fn add(&mut self, member: Member, outline: Outline) {
        self.members.push(member);
        self.defined.extend(outline.defined);
        for symbol in outline.needed {
            if self.wrapped.contains(&symbol) {
                self.needed.insert(format!("__wrap_{symbol}"));
            }
            self.needed.insert(symbol);
        }
        self.has_main |= outline.has_main;
        self.has_tests |= outline.has_tests;
    }

    fn needs(&self, outline: &Outline) -> bool {
        // Tests with no `main` get ours, and not that of an application in the library under test.
        let gives_main = outline.has_main && !self.has_main && (outline.runs_tests || !self.has_tests);
        gives_main
            || outline
                .defined
                .iter()
                .any(|symbol| self.needed.contains(symbol) && !self.defined.contains(symbol))
    }
}

pub(super) fn entry(members: &[Member]) -> Entry {
    let layout = Layout::of_objects(members.iter().map(|member| (member.source.as_str(), &member.object)));
    // doctest's cases may stand in a library's own sources, and so be linked into its application.
    let is_applications = |source: &SourceFacts| {
        let Outline { has_main, has_tests, runs_tests, needed, .. } = &source.outline;
        let has_doctests = needed.iter().any(|symbol| symbol.contains("7doctest"));
        !runs_tests && (!has_tests || (has_doctests && !has_main))
    };
    let sources = layout.sources();
    if sources.iter().any(|source| source.outline.has_main) && sources.iter().all(is_applications) {
        return Entry::Main;
    }
    Entry::Tests
}

pub(super) fn link(host: &NativeHost, members: &[Member], linkage: &Linkage) -> Result<Build> {
    let paths: BTreeSet<&String> = members.iter().flat_map(|member| &member.files).collect();
    let text = |path: &String| Some((path.clone(), source::decode(&files::read(path.as_ref()).ok()?).into()));
    let mut project =
        Project { files: paths.into_iter().filter_map(text).collect::<Files>(), ..Project::default() };
    project.settings.wrapped = Some(linkage.wrapped.clone());
    let piece = |member: &Member| Piece {
        path: member.source.clone(),
        object: member.object.clone(),
        owner: Owner::Learner,
        is_spare: false,
    };
    let pieces: Vec<Piece> = members.iter().map(piece).collect();
    let with_common_symbols = members.iter().filter(|member| member.recipe.has_common_symbols());
    let common_sources = with_common_symbols.map(|member| member.source.clone()).collect();
    let options = LinkOptions { allows_mismatches: true, common_sources, ..LinkOptions::default() };
    Ok(pollster::block_on(assemble(host, &project, &pieces, entry(members), &options))?)
}

/// The project in which `source` was compiled for the program at `path`, unless its files have changed since.
pub(crate) fn project_of(path: &Path, source: &str) -> Option<Project> {
    let member = Artifact::read(path).ok()?.members.into_iter().find(|member| member.source == source)?;
    member.recipe.project(&member.files)
}

/// A program that is ready to run.
pub(crate) struct Loaded {
    pub(crate) program: Program,
    pub(crate) entry: Entry,
    /// What it may see.
    pub(crate) trees: Trees,
    pub(crate) linkage: Linkage,
}

/// Links the program in the file at `path`.
pub(crate) fn load(host: &NativeHost, path: &Path) -> Result<Loaded> {
    let Artifact { kind, members } = Artifact::read(path)?;
    let linkage = match kind {
        Kind::Program(linkage) => linkage,
        Kind::PlainProgram(source, build) => Linkage { source, build, ..Linkage::default() },
        Kind::Object | Kind::Archive | Kind::SharedLibrary => bail!("{} is not a program", path.display()),
    };
    let built = link(host, &members, &linkage)?;
    let Some(program) = built.program else {
        terminal::show_diagnostics(&built.diagnostics);
        bail!("{} does not link", path.display());
    };
    let trees = Trees { source: linkage.source.clone(), build: linkage.build.clone() };
    Ok(Loaded { program, entry: entry(&members), trees, linkage })
}

/// The sources of the program at `path`, each with its symbols.
pub(crate) fn outlines(path: &Path) -> Result<Vec<(String, Outline)>> {
    Ok(Artifact::read(path)?.members.iter().map(|member| (member.source.clone(), outline(member))).collect())
}
