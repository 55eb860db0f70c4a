//! Sorts sources into test programs.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::facts::SourceFacts;
use super::pool::Pool;
use super::unity;
use crate::build::Entry;

/// One test program.
#[derive(Clone, Debug)]
pub struct ProgramPlan<'a> {
    /// The sources with its tests and its `main`.
    pub roots: Vec<&'a SourceFacts>,
    /// All that it may take from.
    pool: Arc<Pool<'a>>,
}

/// A source in a program.
pub(crate) struct Member<'a> {
    pub(crate) source: &'a SourceFacts,
    /// Whether it is linked only for what the others lack, without its tests and `main`.
    pub(crate) is_spare: bool,
}

fn paths_of<'a>(sources: &[&'a SourceFacts]) -> BTreeSet<&'a str> {
    sources.iter().map(|source| source.path.as_str()).collect()
}

/// Whether all the tests fit in one program: at most one source has a `main`, and no two define the same name.
pub(super) fn tests_fit_together(sources: &[&SourceFacts]) -> bool {
    let tests = Vec::from_iter(sources.iter().filter(|source| source.is_for_tests()));
    let mains = tests.iter().filter(|source| source.outline.has_main).count();
    mains <= 1 && !tests.iter().any(|source| tests.iter().any(|other| source.clashes_with(other)))
}

/// The programs of the frameworks' tests, and then one for each `main` that is a test.
pub(super) fn plan<'a>(sources: &[&'a SourceFacts]) -> Vec<ProgramPlan<'a>> {
    let pool = Arc::new(Pool::of(sources));
    let program = |roots| ProgramPlan { roots, pool: pool.clone() };
    let (of_unity, others) = unity::split(sources, &|source| program(vec![source]).needed());
    let mut plans = Vec::from_iter(of_unity.into_iter().chain(roots_for_frameworks(&others)).map(program));
    for &source in sources.iter().filter(|source| source.main_is_test) {
        plans.push(program(vec![source]));
    }
    plans
}

/// One program if the tests fit together, and otherwise one for each source that has tests.
fn roots_for_frameworks<'a>(sources: &[&'a SourceFacts]) -> Vec<Vec<&'a SourceFacts>> {
    let for_tests = Vec::from_iter(
        sources.iter().copied().filter(|source| source.is_for_tests() && !source.main_is_test),
    );
    if for_tests.is_empty() {
        return Vec::new();
    } else if tests_fit_together(&for_tests) {
        return vec![for_tests];
    }
    let mut plans = Vec::new();
    for &source in for_tests.iter().filter(|source| source.outline.has_tests) {
        let mut roots = vec![source];
        if !source.outline.has_main {
            roots.extend(nearest_mains(source, &for_tests));
        }
        plans.push(roots);
    }
    plans
}

/// The sources with a `main` and no tests of their own. Equally near ones are all given, and the linker refuses them.
fn nearest_mains<'a>(tests: &SourceFacts, sources: &[&'a SourceFacts]) -> Vec<&'a SourceFacts> {
    let mut mains = sources.to_vec();
    mains.retain(|source| source.outline.has_main && !source.outline.has_tests);
    let nearest = mains.iter().map(|main| main.nearness(tests)).max();
    mains.retain(|main| Some(main.nearness(tests)) == nearest);
    mains
}

/// How fit a source is to supply a symbol. The greater is taken.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_library: bool,
    nearness: usize,
}

impl<'a> ProgramPlan<'a> {
    /// What it is built for.
    pub fn entry(&self) -> Entry {
        if self.roots.iter().any(|root| root.main_is_test) { Entry::MainAsTest } else { Entry::Tests }
    }

    /// Its roots, and the sources that they cannot do without.
    pub fn needed(&self) -> Vec<&'a SourceFacts> {
        let mut taken = self.roots.clone();
        if self.entry() == Entry::MainAsTest {
            taken.extend(
                self.pool.self_registering.iter().copied().filter(|source| self.is_nearest_to(source)),
            );
        }
        self.with_their_needs(taken)
    }

    /// Whether no other test program is nearer to `source`, and this one can have it.
    fn is_nearest_to(&self, source: &SourceFacts) -> bool {
        let mains = self.pool.sources.iter().filter(|main| main.main_is_test);
        let nearest = mains.map(|main| main.nearness(source)).max();
        self.roots.iter().any(|root| Some(root.nearness(source)) == nearest && !root.clashes_with(source))
    }

    /// Its roots, what they need, and the libraries that it can have as well.
    pub fn sources(&self) -> Vec<&'a SourceFacts> {
        let [members, _] = self.choices();
        members.into_iter().filter(|member| !member.is_spare).map(|member| member.source).collect()
    }

    /// Where several sources define a symbol, the nearest wins, and a tie is left for the linker to refuse.
    fn with_their_needs(&self, mut taken: Vec<&'a SourceFacts>) -> Vec<&'a SourceFacts> {
        let mut paths = paths_of(&taken);
        let mut next = 0;
        while let Some(&user) = taken.get(next) {
            next += 1;
            // A source that alone has one symbol comes first, as it may settle another that several have.
            let mut needs =
                Vec::from_iter(user.outline.needed.iter().map(|symbol| self.pool.definers_of(symbol)));
            needs.sort_by_key(|definers| definers.len());
            for definers in needs {
                if definers.iter().any(|source| paths.contains(source.path.as_str())) {
                    continue;
                }
                let rank = |source: &SourceFacts| Rank {
                    is_library: source.is_library(),
                    nearness: source.nearness(user),
                };
                let best = definers.iter().copied().map(rank).max();
                for &source in definers.iter().filter(|source| Some(rank(source)) == best) {
                    paths.insert(&source.path);
                    taken.push(source);
                }
            }
        }
        taken
    }

    /// What to link. A library that nothing refers to may still register something as it starts, so the first list
    /// has those too. The second, which has only what is needed, is for when that does not link.
    pub(crate) fn choices(&self) -> [Vec<Member<'a>>; 2] {
        let needed = self.needed();
        let (needed_paths, roots) = (paths_of(&needed), paths_of(&self.roots));
        let mut with_libraries = needed.clone();
        for &library in self.pool.sources.iter().filter(|source| source.is_library()) {
            let mut clashing = self.pool.clashing_with(library);
            let has_rival = clashing.any(|other| other.is_library() || roots.contains(other.path.as_str()));
            if !has_rival && !needed_paths.contains(library.path.as_str()) {
                with_libraries.push(library);
            }
        }
        [self.members(&self.with_their_needs(with_libraries), &needed), self.members(&needed, &needed)]
    }

    fn members(&self, chosen: &[&'a SourceFacts], needed: &[&SourceFacts]) -> Vec<Member<'a>> {
        let (mut chosen, roots) = (paths_of(chosen), paths_of(&self.roots));
        // Programs with no framework are natively built from the few files that each needs.
        if self.entry() == Entry::Tests {
            for &source in needed {
                let rivals = self.pool.clashing_with(source).filter(|other| are_rivals(other, source));
                chosen.extend(rivals.map(|rival| rival.path.as_str()));
            }
        }
        let mut members = Vec::new();
        let mut unneeded = Vec::new();
        for &source in &self.pool.sources {
            if chosen.contains(source.path.as_str()) {
                // Another program's tests and `main` stay out, even where a helper beside them is needed.
                let is_spare = !source.is_library() && !roots.contains(source.path.as_str());
                members.push(Member { source, is_spare });
            } else if source.is_library() {
                // An error can point out a definition in one of these that is nearly right.
                unneeded.push(Member { source, is_spare: true });
            }
        }
        members.extend(unneeded);
        members
    }
}

/// Both define the same name. Two libraries in one folder that do so are a mistake, for the linker to see.
fn are_rivals(source: &SourceFacts, needed: &SourceFacts) -> bool {
    source.is_library() && needed.is_library() && source.nearness(needed) == needed.nearness(needed)
}
