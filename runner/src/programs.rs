//! Finds the test programs in a folder of sources, which may also hold applications and tools.

use std::collections::BTreeSet;

use crate::build::{Build, Entry, Piece, assemble, build};
use crate::compiler::{Diagnostic, Level};
use crate::error::HostError;
use crate::files::paths::split_path;
use crate::host::Host;
use crate::link::{LinkOptions, Outline, Owner, Program};
use crate::project::Project;
use crate::scanning::Scan;
use crate::sources::{compile, compile_project};

/// The result of building a folder.
#[derive(Default)]
pub struct Programs {
    /// In the order of their sources; none if there were errors.
    pub programs: Vec<Program>,
    /// The errors, warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
}

impl From<Build> for Programs {
    fn from(build: Build) -> Self {
        Self { programs: Vec::from_iter(build.program), diagnostics: build.diagnostics }
    }
}

struct Compiled {
    piece: Piece,
    outline: Outline,
}

impl Compiled {
    fn clashes_with(&self, other: &Self) -> bool {
        self.piece.path != other.piece.path && !self.outline.exclusive.is_disjoint(&other.outline.exclusive)
    }

    fn is_for_tests(&self) -> bool {
        self.outline.has_tests || self.outline.runs_tests
    }

    /// How many leading folders its path shares with that of `other`.
    fn nearness(&self, other: &Self) -> usize {
        let [own, other] = [self, other].map(|source| split_path(&source.piece.path).0.split_terminator('/'));
        own.zip(other).take_while(|(a, b)| a == b).count()
    }
}

/// Builds `project` as one program if it is one, and otherwise each test file as its own. A source that no test
/// needs may have errors, unless it is among `named`.
pub async fn build_programs(
    host: &impl Host,
    project: &Project,
    named: &[String],
) -> Result<Programs, HostError> {
    let compiled = compile_project(host, project).await?;
    let mut sources = Vec::new();
    let mut broken = Vec::new();
    for source in compiled.sources {
        let Some(object) = source.object else {
            broken.push(source.path);
            continue;
        };
        let outline = Outline::of(&source.path, object.clone());
        sources.push(Compiled {
            piece: Piece { path: source.path, object, owner: Owner::Learner, is_spare: false },
            outline,
        });
    }
    let is_wanted = |path: &String| {
        let has_tests =
            |file: &&str| Scan::of(&String::from_utf8_lossy(&project.files[*file])).defines_tests();
        named.contains(path)
            || !project.frameworks(path).is_empty()
            || project.reached_from(path).iter().any(has_tests)
    };
    let failed = Programs { programs: Vec::new(), diagnostics: compiled.diagnostics };
    if broken.iter().any(is_wanted)
        || (!broken.is_empty() && !sources.iter().any(|source| source.outline.has_tests))
    {
        return Ok(failed);
    } else if !sources.iter().any(|source| source.outline.has_tests)
        || project.sources.iter().all(|path| named.contains(path))
    {
        return Ok(build(host, project, Entry::Tests).await?.into());
    }

    let mut result = Programs::default();
    for roots in groups(&sources) {
        let built = link(host, project, &sources, &roots).await?;
        match built.program {
            Some(program) => {
                result.programs.push(program);
                result
                    .diagnostics
                    .extend(built.diagnostics.into_iter().filter(|new| new.level == Level::Warning));
            }
            // What is missing is most likely in a source that does not compile.
            None if !broken.is_empty() => return Ok(failed),
            None => {
                return Ok(Programs {
                    programs: Vec::new(),
                    diagnostics: [failed.diagnostics, built.diagnostics].concat(),
                });
            }
        }
    }
    let linked: BTreeSet<&str> = result.programs.iter().flat_map(Program::sources).collect();
    for path in sources.iter().map(|source| &source.piece.path).chain(&broken) {
        let mut diagnostics = if linked.contains(&path[..]) {
            compile(host, project, path).await?.diagnostics
        } else {
            Vec::new()
        };
        diagnostics.retain(|new| !result.diagnostics.contains(new));
        result.diagnostics.extend(diagnostics);
    }
    result.diagnostics.extend(notes(&sources, &broken, &linked));
    Ok(result)
}

fn notes(sources: &[Compiled], broken: &[String], linked: &BTreeSet<&str>) -> Vec<Diagnostic> {
    let mut notes = Vec::new();
    for Compiled { piece: Piece { path, .. }, outline } in sources {
        if outline.has_main && !outline.runs_tests && !outline.has_tests {
            notes.push(format!("the main() in {path} runs no tests, so it is left out"));
        } else if !linked.contains(&path[..]) {
            notes.push(format!("no test needs {path}, so it is left out"));
        }
    }
    notes.extend(broken.iter().map(|path| {
        format!("{path} does not compile, but no test needs it: name it on the command line to see why")
    }));
    notes.into_iter().map(|note| Diagnostic::new(Level::Note, None, note)).collect()
}

/// The sources with the tests and the `main` of each program.
fn groups(sources: &[Compiled]) -> Vec<Vec<&Compiled>> {
    let all: Vec<&Compiled> = sources.iter().filter(|source| source.is_for_tests()).collect();
    let mains = all.iter().filter(|source| source.outline.has_main).count();
    if mains <= 1 && !all.iter().any(|source| all.iter().any(|other| source.clashes_with(other))) {
        return vec![all];
    }
    let mut groups: Vec<Vec<&Compiled>> = Vec::new();
    for &source in all.iter().filter(|source| source.outline.has_tests) {
        let runners = all.iter().copied().filter(|other| other.outline.has_main && !other.outline.has_tests);
        // Of equally near ones none is chosen, so the linker refuses them.
        let best =
            runners.clone().map(|runner| runner.nearness(source)).max().filter(|_| !source.outline.has_main);
        let nearest = runners.filter(|runner| Some(runner.nearness(source)) == best);
        groups.push([source].into_iter().chain(nearest).collect());
    }
    groups
}

/// `roots`, and what they need. Where several sources define a symbol, the nearest wins, and a tie is left for
/// the linker to refuse.
fn needed_by<'a>(sources: &'a [Compiled], roots: &[&'a Compiled]) -> Vec<&'a Compiled> {
    let mut taken = roots.to_vec();
    let mut next = 0;
    while let Some(&user) = taken.get(next) {
        next += 1;
        for symbol in &user.outline.needed {
            if taken.iter().any(|source| source.outline.defined.contains(symbol)) {
                continue;
            }
            let rank = |source: &Compiled| {
                (!source.outline.has_main && !source.is_for_tests(), source.nearness(user))
            };
            let definers = sources.iter().filter(|source| source.outline.defined.contains(symbol));
            let best = definers.clone().map(rank).max();
            taken.extend(definers.filter(|source| Some(rank(source)) == best));
        }
    }
    taken
}

async fn link(
    host: &impl Host,
    project: &Project,
    sources: &[Compiled],
    roots: &[&Compiled],
) -> Result<Build, HostError> {
    let is_among = |source: &Compiled, others: &[&Compiled]| {
        others.iter().any(|other| other.piece.path == source.piece.path)
    };
    let needed = needed_by(sources, roots);
    // A source that nothing refers to may still register something as it starts.
    let is_library = |source: &&Compiled| !source.outline.has_main && !source.is_for_tests();
    let mut extras: Vec<&Compiled> = sources.iter().filter(is_library).collect();
    let libraries = extras.clone();
    extras.retain(|source| !libraries.iter().chain(roots).any(|other| source.clashes_with(other)));
    let mut built = Build::default();
    for chosen in [needed_by(sources, &[&needed[..], &extras[..]].concat()), needed.clone()] {
        let piece = |source: &Compiled| {
            // Another program's tests and `main` stay out, even where a helper beside them is needed.
            let is_spare = (source.is_for_tests() || source.outline.has_main) && !is_among(source, roots);
            Piece { is_spare, ..source.piece.clone() }
        };
        let is_rival = |source: &Compiled| {
            is_library(&source)
                && needed.iter().any(|other| {
                    is_library(other)
                        && source.clashes_with(other)
                        && source.nearness(other) == other.nearness(other)
                })
        };
        let (taken, left): (Vec<_>, Vec<_>) =
            sources.iter().partition(|source| is_among(source, &chosen) || is_rival(source));
        // Nothing needs these, but an error can point out a definition in one that is nearly right.
        let spares = left
            .into_iter()
            .filter(is_library)
            .map(|source| Piece { is_spare: true, ..source.piece.clone() });
        let pieces: Vec<Piece> = taken.into_iter().map(piece).chain(spares).collect();
        built = assemble(host, project, &pieces, Entry::Tests, &LinkOptions::default()).await?;
        if built.program.is_some() {
            break;
        }
    }
    Ok(built)
}
