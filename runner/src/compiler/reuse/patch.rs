//! Chooses the bodies to take from the base, compiles the rest, and joins the two.

use std::collections::BTreeSet;

use super::code::{Bodies, Graph, Mover, Splice, normal_form, respell};
use super::large_source::{Base, LargeSource};
use super::preamble::{Compiled, Preamble};
use super::text::{Changes, Division, LineMap, Test};
use super::warnings::{Revision, Warning};
use crate::compiler::diagnostic::heads;
use crate::compiler::header_fit::is_worthwhile;
use crate::compiler::invoke::invoke_quickest;
use crate::compiler::output::{CompileOutcome, Output};
use crate::error::HostError;
use crate::files::sysroot::is_in_sysroot;
use crate::host::{Host, Precompiled};
use crate::link::Runtime;

pub(super) struct Patch<'a> {
    source: &'a LargeSource<'a>,
    base: &'a Base,
    old: Division<'a>,
    old_code: Graph,
    old_bodies: Bodies,
    old_warnings: Vec<Warning<'a>>,
    lines: LineMap,
    /// The indices of each test whose body comes from the base, there and in the source, in the source's order.
    reused: Vec<(usize, usize)>,
}

impl<'a> Patch<'a> {
    /// None if no body of `base` can be used.
    pub(super) fn of(source: &'a LargeSource<'a>, base: &'a Base) -> Option<Self> {
        let old = Division::of(&base.text, &source.macros)?;
        let Changes { unchanged: mut reused, lines } = Changes::between(&old, &source.division)?;
        let old_code = Graph::read(base.output.outcome.object()?.clone())?;
        let old_bodies = Bodies::of(&old_code, source.path());
        let old_warnings = Warning::all_in(&base.output.stderr, source.path());
        // A test with a warning is compiled each time, so that Clang gives the warning in its place.
        let warned = BTreeSet::from_iter(old_warnings.iter().flat_map(|warning| warning.tests(&old)));
        reused
            .retain(|(index, _)| !warned.contains(index) && old_bodies.has(&old.tests[*index].stretch.lines));
        if reused.is_empty() || !source.has_scanned(&base.output) {
            return None;
        }
        Some(Self { source, base, old, old_code, old_bodies, old_warnings, lines, reused })
    }

    fn emptied(&self) -> Vec<&Test<'a>> {
        self.reused.iter().map(|&(_, index)| &self.source.division.tests[index]).collect()
    }

    /// What Clang would make of the whole source. None if the patch has errors, or does not fit the base.
    pub(super) async fn compile(&self, host: &impl Host) -> Result<Option<Output>, HostError> {
        let source = self.source;
        let text = source.division.without(&self.emptied());
        if is_worthwhile(source.unit, source.project) {
            let ours = Precompiled::get(host, &source.project.settings).await?;
            if let Some(preamble) = Preamble::of(host, source, &ours)
                && let Some(compiled) = preamble.compile(host, &text).await?
            {
                if compiled.output.outcome.object().is_none() {
                    return Ok(None);
                } else if let Some(output) = self.finish_with_preamble(&compiled, &*host.runtime().await?) {
                    return Ok(Some(output));
                }
            }
        }
        let project = source.project_with(text);
        let output = Output::from(&invoke_quickest(host, &project, source.unit, source.flags.clone()).await?);
        let graph = output.outcome.object().cloned().and_then(Graph::read);
        Ok(graph.and_then(|graph| self.finish(self.splice(graph)?, &output)))
    }

    fn finish_with_preamble(&self, patch: &Compiled, runtime: &Runtime) -> Option<Output> {
        let mut graph = Graph::read(patch.output.outcome.object()?.clone())?;
        respell(&mut graph, &patch.spellings)?;
        let splice = self.splice(graph)?;
        // Any other may be a function of the preamble's that no test has used before.
        if !splice.newly_missing.iter().all(|symbol| runtime.exports(symbol)) {
            return None;
        }
        let output = self.finish(splice, &patch.output)?;
        let places = Vec::from_iter(heads(&output.stderr).filter_map(|said| said.place));
        // The whole source would spell the path of a header differently.
        let names_a_header =
            places.iter().any(|place| place.file != self.source.path() && !is_in_sysroot(&place.file));
        if names_a_header { None } else { Some(output) }
    }

    fn splice(&self, patch: Graph) -> Option<Splice> {
        let emptied = Bodies::of(&patch, self.source.path());
        let mut bodies = Vec::new();
        for &(old, new) in &self.reused {
            let (old, new) = (&self.old.tests[old].stretch, &self.source.division.tests[new].stretch);
            bodies.extend(self.old_bodies.paired(&old.lines, &emptied, &new.lines)?);
        }
        Splice::of(patch, &self.old_code, &bodies, &Mover::new(&self.source.argument, &self.lines))
    }

    fn finish(&self, splice: Splice, patch: &Output) -> Option<Output> {
        let revision = Revision {
            source: self.source,
            old: &self.old,
            old_warnings: &self.old_warnings,
            lines: &self.lines,
            reused: &self.reused,
            copied_statics: &splice.copied_statics,
        };
        Some(Output {
            stderr: revision.warnings_of_whole(&patch.stderr)?,
            outcome: CompileOutcome::Built(normal_form(splice.graph)?),
            seconds: self.base.output.seconds.max(patch.seconds),
            files_read: self.base.output.files_read.clone(),
            frameworks: self.base.output.frameworks.clone(),
        })
    }
}
