//! Builds a program again, with other texts for its sources.

use redgreen_engine::Location;

use crate::as_desktop::Variant;
use crate::build::{Entry, Piece, assemble};
use crate::compiler::{Level, compile_unit, parse};
use crate::files::paths::normalise;
use crate::host::Host;
use crate::link::{LinkOptions, Object, Owner, Program};
use crate::project::{Project, Unit};

/// A retrial is only advice, and is not worth building a large project again.
const SOURCE_LIMIT: usize = 12;
/// The bytes of objects that are made again, with a strong sign and with a weak one.
pub(super) const LARGE_BUDGET: usize = 2 << 20;
pub(super) const SMALL_BUDGET: usize = 400 << 10;

/// What a source was compiled in, where that is not the program's own project.
#[derive(Clone)]
pub struct View {
    /// The path of its piece.
    pub path: String,
    /// The owner of that.
    pub owner: Owner,
    /// All that existed while it was compiled.
    pub project: Project,
    /// Its path there.
    pub path_in_view: String,
}

/// How programs were built. The default is an ordinary build of one project.
#[derive(Clone, Default)]
pub struct Origins {
    /// If there are any, a source with none is never compiled again.
    pub views: Vec<View>,
    /// How they were linked.
    pub options: LinkOptions,
}

pub(super) struct Subject<'a> {
    pub(super) program: &'a Program,
    pub(super) entry: Entry,
    pub(super) origins: &'a Origins,
}

/// Why there is no program.
pub(super) enum Unbuilt {
    /// Clang has errors on these lines of the user's.
    Rejected(Vec<Location>),
    /// No text has changed, or it cannot be tried.
    Untried,
}

impl Subject<'_> {
    pub(super) fn project(&self) -> &Project {
        &self.program.map.project
    }

    /// The project and the path with which to compile the source of `object`. None if it came as an object.
    fn view_of<'a>(&'a self, object: &'a Object) -> Option<(&'a Project, &'a str)> {
        let (project, source) = (self.project(), &object.source);
        if self.origins.views.is_empty() {
            let is_given = project.objects.contains_key(source) || project.library.contains_key(source);
            return if is_given || !project.files.contains_key(source) {
                None
            } else {
                Some((project, source))
            };
        }
        let mut views = self.origins.views.iter();
        let view = views.find(|view| view.path == *source && view.owner == object.owner)?;
        Some((&view.project, &view.path_in_view))
    }

    /// The path and the text of each file that went into the program.
    pub(super) fn texts(&self) -> Vec<(String, String)> {
        let project = self.project();
        let sources = self.program.sources().filter(|source| project.files.contains_key(*source));
        let mut paths = Vec::from_iter(sources.flat_map(|source| project.reached_from(source)));
        paths.sort_unstable();
        paths.dedup();
        let text_of = |path: &str| String::from_utf8_lossy(&project.files[path]).into_owned();
        paths.into_iter().map(|path| (normalise(path), text_of(path))).collect()
    }

    /// `vary` gets a source's project and its path. An object is kept unless its variant [is changed](Variant).
    pub(super) async fn rebuild(
        &self,
        host: &impl Host,
        budget: usize,
        vary: impl Fn(&Project, &str) -> Variant,
    ) -> Result<Program, Unbuilt> {
        let mut pieces = Vec::new();
        let mut changed = Vec::new();
        for object in &self.program.map.objects {
            if let Some((project, path)) = self.view_of(object) {
                let variant = vary(project, path);
                if variant.is_changed {
                    changed.push((pieces.len(), variant.project, path));
                }
            }
            let (path, owner, is_spare) = (object.source.clone(), object.owner, object.is_spare);
            pieces.push(Piece { path, object: object.bytes.clone(), owner, is_spare });
        }
        let bytes: usize = changed.iter().map(|&(index, ..)| pieces[index].object.len()).sum();
        if changed.is_empty() || changed.len() > SOURCE_LIMIT || bytes > budget {
            return Err(Unbuilt::Untried);
        }
        let mut rejected = None;
        for (index, project, path) in changed {
            let output = compile_unit(host, &project, &Unit::new(&project, path)).await;
            let output = output.map_err(|_| Unbuilt::Untried)?;
            match output.outcome.object() {
                Some(object) => pieces[index].object = object.clone(),
                None if output.outcome.limit().is_some() => return Err(Unbuilt::Untried),
                None => rejected.get_or_insert_with(Vec::new).extend(lines_with_errors(&output.stderr)),
            }
        }
        if let Some(lines) = rejected {
            return Err(Unbuilt::Rejected(lines));
        }
        let built = assemble(host, self.project(), &pieces, self.entry, &self.origins.options).await;
        built.ok().and_then(|built| built.program).ok_or(Unbuilt::Untried)
    }
}

fn lines_with_errors(stderr: &str) -> impl Iterator<Item = Location> {
    let errors = parse(stderr).into_iter().filter(|diagnostic| diagnostic.level == Level::Error);
    errors.filter_map(|error| error.place).map(|place| Location { file: place.file, line: place.line })
}
