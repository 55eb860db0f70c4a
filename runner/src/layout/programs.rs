//! Sorts sources into test programs.

use super::conventions::has_test_programs_name;
use super::facts::SourceFacts;
use crate::build::Entry;

/// One test program.
#[derive(Clone, Debug)]
pub struct ProgramPlan<'a> {
    /// The sources with its tests and its `main`.
    pub roots: Vec<&'a SourceFacts>,
    /// All that it may take from.
    sources: Vec<&'a SourceFacts>,
}

/// A source in a program.
pub(crate) struct Member<'a> {
    pub(crate) source: &'a SourceFacts,
    /// Whether it is linked only for what the others lack, without its tests and `main`.
    pub(crate) is_spare: bool,
}

fn is_among(source: &SourceFacts, others: &[&SourceFacts]) -> bool {
    others.iter().any(|other| other.path == source.path)
}

/// Whether all the tests fit in one program: at most one source has a `main`, and no two define the same name.
pub(super) fn tests_fit_together(sources: &[&SourceFacts]) -> bool {
    let tests = Vec::from_iter(sources.iter().filter(|source| source.is_for_tests()));
    let mains = tests.iter().filter(|source| source.outline.has_main).count();
    mains <= 1 && !tests.iter().any(|source| tests.iter().any(|other| source.clashes_with(other)))
}

/// The programs of the frameworks' tests, and then one for each `main` that is a test.
pub(super) fn plan<'a>(sources: &[&'a SourceFacts]) -> Vec<ProgramPlan<'a>> {
    let mut plans = plan_for_frameworks(sources);
    for &source in sources.iter().filter(|source| source.main_is_test) {
        plans.push(ProgramPlan { roots: vec![source], sources: sources.to_vec() });
    }
    plans
}

/// One program if the tests fit together, and otherwise one for each source that has tests.
fn plan_for_frameworks<'a>(sources: &[&'a SourceFacts]) -> Vec<ProgramPlan<'a>> {
    let program = |roots| ProgramPlan { roots, sources: sources.to_vec() };
    let for_tests = Vec::from_iter(
        sources.iter().copied().filter(|source| source.is_for_tests() && !source.main_is_test),
    );
    if for_tests.is_empty() {
        return Vec::new();
    } else if tests_fit_together(&for_tests) {
        return vec![program(for_tests)];
    }
    let mut plans = Vec::new();
    for &source in for_tests.iter().filter(|source| source.outline.has_tests) {
        let mut roots = vec![source];
        if !source.outline.has_main {
            roots.extend(nearest_mains(source, &for_tests));
        }
        plans.push(program(roots));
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
            taken.extend(self.sources.iter().copied().filter(|source| self.may_register_tests(source)));
        }
        self.with_their_needs(taken)
    }

    /// With a harness such as CppUTest, a test file adds its tests as the program starts, and nothing refers to it.
    fn may_register_tests(&self, source: &SourceFacts) -> bool {
        let nearness = |main: &SourceFacts| main.nearness(source);
        let nearest = self.sources.iter().copied().filter(|main| main.main_is_test).map(nearness).max();
        source.is_library()
            && has_test_programs_name(&source.path)
            && self.roots.iter().any(|root| Some(nearness(root)) == nearest && !root.clashes_with(source))
            && self.sources.iter().all(|other| other.outline.needed.is_disjoint(&source.outline.defined))
    }

    /// Its roots, what they need, and the libraries that it can have as well.
    pub fn sources(&self) -> Vec<&'a SourceFacts> {
        let [members, _] = self.choices();
        members.into_iter().filter(|member| !member.is_spare).map(|member| member.source).collect()
    }

    /// Where several sources define a symbol, the nearest wins, and a tie is left for the linker to refuse.
    fn with_their_needs(&self, mut taken: Vec<&'a SourceFacts>) -> Vec<&'a SourceFacts> {
        let mut next = 0;
        while let Some(&user) = taken.get(next) {
            next += 1;
            // A source that alone has one symbol comes first, as it may settle another that several have.
            let mut needed = Vec::from_iter(&user.outline.needed);
            needed.sort_by_cached_key(|&symbol| {
                self.sources.iter().filter(|source| source.outline.defined.contains(symbol)).count()
            });
            for symbol in needed {
                let defines = |source: &&SourceFacts| source.outline.defined.contains(symbol);
                if taken.iter().any(defines) {
                    continue;
                }
                let rank = |source: &SourceFacts| Rank {
                    is_library: source.is_library(),
                    nearness: source.nearness(user),
                };
                let definers = self.sources.iter().copied().filter(defines);
                let best = definers.clone().map(rank).max();
                taken.extend(definers.filter(|source| Some(rank(source)) == best));
            }
        }
        taken
    }

    /// What to link. A library that nothing refers to may still register something as it starts, so the first list
    /// has those too. The second, which has only what is needed, is for when that does not link.
    pub(crate) fn choices(&self) -> [Vec<Member<'a>>; 2] {
        let needed = self.needed();
        let libraries = Vec::from_iter(self.sources.iter().copied().filter(|source| source.is_library()));
        let mut with_libraries = needed.clone();
        for &library in &libraries {
            let has_rival = libraries.iter().chain(&self.roots).any(|other| library.clashes_with(other));
            if !has_rival && !is_among(library, &needed) {
                with_libraries.push(library);
            }
        }
        [self.members(&self.with_their_needs(with_libraries), &needed), self.members(&needed, &needed)]
    }

    fn members(&self, chosen: &[&SourceFacts], needed: &[&SourceFacts]) -> Vec<Member<'a>> {
        let mut members = Vec::new();
        let mut unneeded = Vec::new();
        for &source in &self.sources {
            if is_among(source, chosen) || needed.iter().any(|other| are_rivals(source, other)) {
                // Another program's tests and `main` stay out, even where a helper beside them is needed.
                let is_spare = !source.is_library() && !is_among(source, &self.roots);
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

/// Two libraries in one folder that define the same name are a mistake, which the linker has to see.
fn are_rivals(source: &SourceFacts, needed: &SourceFacts) -> bool {
    source.is_library()
        && needed.is_library()
        && source.clashes_with(needed)
        && source.nearness(needed) == needed.nearness(needed)
}
