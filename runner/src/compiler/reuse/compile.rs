//! Gets a source's object from the cache, from a patch, or from the whole.

use super::code::{Graph, normal_form};
use super::large_source::{Base, LargeSource};
use super::patch::Patch;
use crate::compiler::invoke::{compile_unit, invoke_quickest};
use crate::compiler::output::{CompileOutcome, Output};
use crate::error::HostError;
use crate::host::Host;
use crate::project::{Project, Unit};

/// Compiles a source, with what it can keep of the version before.
pub(crate) async fn compile_changes(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
) -> Result<Output, HostError> {
    let Some(source) = LargeSource::of(project, unit) else {
        return compile_unit(host, project, unit).await;
    };
    if let Some(output) = source.fetch(host) {
        return Ok(output);
    }
    if let Some(base) = source.fetch_base(host)
        && let Some(output) = compile_from(host, &source, &base).await?
    {
        return Ok(output);
    }
    compile_whole(host, &source).await
}

/// Compiles a patch of `base`, and makes the result the next base. None if the whole must be compiled.
pub(super) async fn compile_from(
    host: &impl Host,
    source: &LargeSource<'_>,
    base: &Base,
) -> Result<Option<Output>, HostError> {
    let Some(patch) = Patch::of(source, base) else { return Ok(None) };
    Ok(patch.compile(host).await?.inspect(|output| source.store_as_base(host, base.lookups.clone(), output)))
}

async fn compile_whole(host: &impl Host, source: &LargeSource<'_>) -> Result<Output, HostError> {
    let run = invoke_quickest(host, source.project, source.unit, source.flags.clone()).await?;
    let mut output = Output::from(&run);
    let graph = output.outcome.object().cloned().and_then(Graph::read);
    if let Some(object) = graph.and_then(normal_form) {
        output.outcome = CompileOutcome::Built(object);
        source.store_as_base(host, run.files.lookups, &output);
    } else if output.outcome.limit().is_none() {
        source.store(host, run.files.lookups, &output);
    }
    Ok(output)
}
