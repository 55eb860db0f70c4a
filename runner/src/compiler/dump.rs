//! Has Clang print a source's syntax tree.
//!
//! It prints nothing of a precompiled header, and would print a hundred megabytes of the library otherwise. So a
//! source whose headers are not all in ours gets one of its own.

use bytes::Bytes;

use super::flags::{language_flags, source_flags, words};
use super::header_fit::{Fit, is_heavy, is_worthwhile};
use super::header_index::Index;
use super::invoke::invoke;
use super::precompiled::PRECOMPILED_PATH;
use super::syntax_tree::Tree;
use super::tool::run_tool;
use crate::error::HostError;
use crate::files::FileKind;
use crate::fingerprint::fingerprint;
use crate::frameworks::Framework;
use crate::host::{Host, Precompiled};
use crate::limits;
use crate::project::{Project, Unit};
use crate::sandbox::FileSystem;

const OWN_HEADER_SOURCE: &str = ".headers";

/// There is a tree even of a source with errors, as far as Clang understood it.
pub(crate) async fn syntax_tree(
    host: &impl Host,
    project: &Project,
    unit: &Unit<'_>,
) -> Result<Option<Tree>, HostError> {
    let flags = source_flags(unit, project, &["-ast-dump=json", "-w", "-ferror-limit", "0"]);
    if !is_worthwhile(unit, project) {
        return Ok(Tree::read(&invoke(host, project, unit, flags, None).await?.stdout));
    }
    let Precompiled { header, names } = Precompiled::get(host, &project.settings).await?;
    if let Some(fit) = Index::read(&names).and_then(|index| fit_of_shared_header(&index, unit, project)) {
        let run = invoke(host, project, unit, flags.clone(), Some(header)).await?;
        if run.succeeded || !fit.may_have_changed(&run) {
            return Ok(Tree::read(&run.stdout));
        }
    }
    let source = source_of_own_header(project, unit);
    let header = own_header(host, project, &source).await?;
    // Clang opens a header's source again when it has to put two places in order.
    let mut project = project.clone();
    project.files.insert(OWN_HEADER_SOURCE.into(), source.into());
    Ok(Tree::read(&invoke(host, &project, unit, flags, header).await?.stdout))
}

/// None if our header lacks one that the source includes, or would change its meaning.
fn fit_of_shared_header<'a>(index: &Index<'a>, unit: &'a Unit<'_>, project: &Project) -> Option<Fit<'a>> {
    let mut heavy =
        unit.libraries.iter().filter(|name| is_heavy(name) && Framework::of_header(name).is_none());
    if heavy.all(|name| index.has(name)) { Fit::of(index, unit, project) } else { None }
}

fn source_of_own_header(project: &Project, unit: &Unit<'_>) -> String {
    let frameworks = unit.frameworks(project).into_iter().map(|framework| framework.header());
    let headers = unit.libraries.iter().map(String::as_str).filter(|name| is_heavy(name)).chain(frameworks);
    headers.map(|name| format!("#if __has_include(<{name}>)\n#include <{name}>\n#endif\n")).collect()
}

async fn own_header(host: &impl Host, project: &Project, source: &str) -> Result<Option<Bytes>, HostError> {
    let mut flags = language_flags(FileKind::Cpp, &project.settings);
    let key = fingerprint([host.toolchain_id(), &flags.join(" "), source]);
    if let Some(header) = host.fetch(&key) {
        return Ok(Some(header));
    }
    flags.extend(
        words("-emit-pch -w -fno-pch-timestamp -x c++-header -o")
            .chain([PRECOMPILED_PATH.into(), OWN_HEADER_SOURCE.into()]),
    );
    let files = FileSystem::new(
        host.sysroot().await?,
        &[(OWN_HEADER_SOURCE.into(), source.to_owned().into())].into(),
    );
    // It has only the library, and is often cached, so the limit for the source does not apply.
    let mut run = run_tool(host, flags, files, limits::TOOLCHAIN_SECONDS).await?;
    let header = run.files.take(PRECOMPILED_PATH).filter(|_| run.succeeded);
    Ok(header.inspect(|header| host.store(&key, header.clone())))
}
