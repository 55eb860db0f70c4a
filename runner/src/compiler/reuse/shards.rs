//! Compiles a source that has no base on several cores. Each *shard* has a share of the bodies, and the rest emptied.

use std::collections::BTreeSet;

use super::code::{Bodies, Graph, Mover, Splice, normal_form};
use super::large_source::{Base, LEAST_TEST_BYTES, LargeSource};
use super::text::{LineMap, Test};
use super::warnings::Warning;
use crate::compiler::invoke::invoke_quickest;
use crate::compiler::output::{CompileOutcome, Output};
use crate::error::HostError;
use crate::host::Host;

/// Each shard reads the whole context and holds a Clang's memory, so more gain little.
const SHARD_LIMIT: usize = 4;

/// What Clang made of one shard.
pub(super) struct Shard {
    output: Output,
    lookups: BTreeSet<String>,
}

/// Which shard has each test's body.
pub(super) struct Shares<'a> {
    source: &'a LargeSource<'a>,
    owners: Vec<usize>,
}

impl<'a> Shares<'a> {
    /// The most shards that `source` is worth.
    pub(super) fn most(source: &LargeSource<'_>) -> usize {
        let tests = &source.division.tests;
        let bytes: usize = tests.iter().filter(|test| !test.is_conditional).map(Test::size).sum();
        (bytes / LEAST_TEST_BYTES).min(tests.len()).min(SHARD_LIMIT)
    }

    /// Neighbours stay together, since they often instantiate the same templates.
    pub(super) fn of(source: &'a LargeSource<'a>, count: usize) -> Self {
        let tests = &source.division.tests;
        let total: usize = tests.iter().map(Test::size).sum();
        let mut before = 0;
        let mut owners = Vec::new();
        for test in tests {
            let middle = before + test.size() / 2;
            // A test that an `#if` may hide has no body to tell that it was found, so it is never copied.
            owners.push(if test.is_conditional { 0 } else { (middle * count / total).min(count - 1) });
            before += test.size();
        }
        Self { source, owners }
    }

    fn tests(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<&Test<'a>> {
        let owned = self.source.division.tests.iter().zip(&self.owners);
        owned.filter(|&(_, &owner)| is_wanted(owner)).map(|(test, _)| test).collect()
    }

    pub(super) async fn compile(&self, host: &impl Host, index: usize) -> Result<Shard, HostError> {
        let source = self.source;
        let project = source.project_with(source.division.without(&self.tests(|owner| owner != index)));
        let run = invoke_quickest(host, &project, source.unit, source.flags.clone()).await?;
        Ok(Shard { output: Output::from(&run), lookups: run.files.lookups })
    }

    /// The source as its own base. It has every warning, but maybe twice or out of order. None if a shard has errors.
    pub(super) fn join(&self, shards: Vec<Shard>) -> Option<Base> {
        let source = self.source;
        let read = |shard: &Shard| Graph::read(shard.output.outcome.object()?.clone());
        let mut graph = read(shards.first()?)?;
        let lines = LineMap::default();
        for (index, shard) in shards.iter().enumerate().skip(1) {
            let other = read(shard)?;
            let (filled, emptied) = (Bodies::of(&other, source.path()), Bodies::of(&graph, source.path()));
            let mut bodies = Vec::new();
            for test in self.tests(|owner| owner == index) {
                bodies.extend(filled.paired(&test.stretch.lines, &emptied, &test.stretch.lines)?);
            }
            graph = Splice::of(graph, &other, &bodies, &Mover::new(&source.argument, &lines))?.graph;
        }
        let stderr = self.warnings(&shards);
        let seconds = shards.iter().map(|shard| shard.output.seconds).sum();
        let Shard { output, lookups } = shards.into_iter().next()?;
        let output =
            Output { outcome: CompileOutcome::Built(normal_form(graph)?), stderr, seconds, ..output };
        if source.has_scanned(&output) {
            Some(Base { text: source.text().into(), output, lookups })
        } else {
            None
        }
    }

    /// A declaration is unused only if it is so in every shard.
    fn warnings(&self, shards: &[Shard]) -> String {
        let all = Vec::from_iter(
            shards.iter().map(|shard| Warning::all_in(&shard.output.stderr, self.source.path())),
        );
        let division = &self.source.division;
        let is_unused_in = |warnings: &[Warning<'_>], warning: &Warning<'_>| {
            warnings
                .iter()
                .any(|other| other.head.place == warning.head.place && other.unused_name(division).is_some())
        };
        let is_true = |warning: &&Warning<'_>| {
            warning.unused_name(division).is_none()
                || all.iter().all(|warnings| is_unused_in(warnings, warning))
        };
        all.iter().flatten().filter(is_true).flat_map(|warning| warning.printed.iter().copied()).collect()
    }
}
