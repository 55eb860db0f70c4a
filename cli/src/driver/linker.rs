//! Chooses a program's objects as a native linker would, and links them.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Result, bail};
use redgreen_runner::link::{LinkOptions, Outline, Owner};
use redgreen_runner::{Build, Entry, Files, Layout, Piece, Program, Project, assemble, source};

use super::artifact::{Artifact, Kind, Member};
use super::trees::Trees;
use crate::native::NativeHost;
use crate::system::{files, terminal};

fn outline(member: &Member) -> Outline {
    Outline::of(&member.source, member.object.clone())
}

/// Every object among `inputs`, and what those need of the libraries.
pub(super) fn choose(inputs: Vec<Artifact>) -> Vec<Member> {
    let mut chosen = Chosen::default();
    let (mut shared, mut spare) = (Vec::new(), Vec::new());
    for Artifact { kind, members } in inputs {
        for member in members {
            let outline = outline(&member);
            match kind {
                Kind::Archive => spare.push((member, outline)),
                Kind::SharedLibrary => shared.push((member, outline)),
                Kind::Object | Kind::Program(..) => chosen.add(member, outline),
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
    has_main: bool,
    has_tests: bool,
}

impl Chosen {
    fn add(&mut self, member: Member, outline: Outline) {
        self.members.push(member);
        self.defined.extend(outline.defined);
        self.needed.extend(outline.needed);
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

fn entry(members: &[Member]) -> Entry {
    Layout::of_objects(members.iter().map(|member| (member.source.as_str(), &member.object))).entry()
}

pub(super) fn link(host: &NativeHost, members: &[Member]) -> Result<Build> {
    let paths: BTreeSet<&String> = members.iter().flat_map(|member| &member.files).collect();
    let text = |path: &String| Some((path.clone(), source::decode(&files::read(path.as_ref()).ok()?).into()));
    let project =
        Project { files: paths.into_iter().filter_map(text).collect::<Files>(), ..Project::default() };
    let piece = |member: &Member| Piece {
        path: member.source.clone(),
        object: member.object.clone(),
        owner: Owner::Learner,
        is_spare: false,
    };
    let pieces: Vec<Piece> = members.iter().map(piece).collect();
    let options = LinkOptions { allows_mismatches: true, ..LinkOptions::default() };
    Ok(pollster::block_on(assemble(host, &project, &pieces, entry(members), &options))?)
}

/// The project in which `source` was compiled for the program at `path`, unless its files have changed since.
pub(crate) fn project_of(path: &Path, source: &str) -> Option<Project> {
    let member = Artifact::read(path).ok()?.members.into_iter().find(|member| member.source == source)?;
    member.recipe.project(&member.files)
}

/// The program in the file at `path`, what it is for, and what it may see.
pub(crate) fn load(host: &NativeHost, path: &Path) -> Result<(Program, Entry, Trees)> {
    let Artifact { kind: Kind::Program(source, build), members } = Artifact::read(path)? else {
        bail!("{} is not a program", path.display());
    };
    let built = link(host, &members)?;
    let Some(program) = built.program else {
        terminal::show_diagnostics(&built.diagnostics);
        bail!("{} does not link", path.display());
    };
    Ok((program, entry(&members), Trees { source, build }))
}

/// The sources of the program at `path`, each with its symbols.
pub(crate) fn outlines(path: &Path) -> Result<Vec<(String, Outline)>> {
    Ok(Artifact::read(path)?.members.iter().map(|member| (member.source.clone(), outline(member))).collect())
}
