//! The compilations of a project, for a host that can run several at once.

use super::compile::{compile_changes, compile_from};
use super::large_source::LargeSource;
use super::preamble::Preamble;
use super::shards::{Shard, Shares};
use crate::compiler::header_fit::is_worthwhile;
use crate::error::HostError;
use crate::host::{Host, Precompiled};
use crate::project::{Project, Unit};

#[derive(Clone, Copy)]
enum Work {
    Source,
    Shard {
        index: usize,
        count: usize,
    },
    /// For the next edit.
    Preamble,
}

/// One run of Clang that needs no other.
pub struct Job<'a> {
    project: &'a Project,
    path: &'a str,
    work: Work,
}

/// What a [`Job`] leaves for [`Job::finish`].
pub struct JobResult(Option<Shard>);

impl<'a> Job<'a> {
    /// Those that put every source of `project` in the cache, where `cores` of them run at once.
    pub async fn all(host: &impl Host, project: &'a Project, cores: usize) -> Result<Vec<Self>, HostError> {
        let large = Vec::from_iter(project.sources.iter().filter(|path| LargeSource::may_be(project, path)));
        let mut jobs = Vec::new();
        for path in &project.sources {
            let mut works = vec![Work::Source];
            if cores > 1 && large.contains(&path) {
                works = works_for(host, project, path, (cores / large.len()).max(1)).await?;
            }
            jobs.extend(works.into_iter().map(|work| Self { project, path, work }));
        }
        Ok(jobs)
    }

    /// Does it.
    pub async fn run(&self, host: &impl Host) -> Result<JobResult, HostError> {
        let unit = Unit::new(self.project, self.path);
        match (self.work, self.large_source(&unit)) {
            (Work::Shard { index, count }, Some(source)) => {
                return Ok(JobResult(Some(Shares::of(&source, count).compile(host, index).await?)));
            }
            (Work::Preamble, Some(source)) => {
                let ours = Precompiled::get(host, &self.project.settings).await?;
                if let Some(preamble) = Preamble::of(host, &source, &ours) {
                    preamble.get(host).await?;
                }
            }
            _ => _ = compile_changes(host, self.project, &unit).await?,
        }
        Ok(JobResult(None))
    }

    fn large_source<'u>(&'u self, unit: &'u Unit<'u>) -> Option<LargeSource<'u>> {
        if matches!(self.work, Work::Source) { None } else { LargeSource::of(self.project, unit) }
    }

    /// Joins the shards among `results`, which has one for each of `jobs`. A source whose shards do not fit together
    /// is left for the build to compile.
    pub async fn finish(host: &impl Host, jobs: &[Self], results: Vec<JobResult>) -> Result<(), HostError> {
        let mut shards = Vec::new();
        for (job, JobResult(shard)) in jobs.iter().zip(results) {
            shards.extend(shard);
            let Work::Shard { count, .. } = job.work else { continue };
            if shards.len() < count {
                continue;
            }
            let shards = std::mem::take(&mut shards);
            let unit = Unit::new(job.project, job.path);
            let Some(source) = job.large_source(&unit) else { continue };
            match Shares::of(&source, count).join(shards) {
                Some(base) if base.output.stderr.is_empty() => {
                    source.store_as_base(host, base.lookups, &base.output)
                }
                // A patch with the tests that have warnings gives those in order.
                Some(base) => _ = compile_from(host, &source, &base).await?,
                None => {}
            }
        }
        Ok(())
    }
}

async fn works_for(
    host: &impl Host,
    project: &Project,
    path: &str,
    cores: usize,
) -> Result<Vec<Work>, HostError> {
    let unit = Unit::new(project, path);
    let Some(source) = LargeSource::of(project, &unit) else { return Ok(vec![Work::Source]) };
    if source.fetch(host).is_some() {
        return Ok(Vec::new());
    } else if cores == 1 || !is_worthwhile(&unit, project) || source.fetch_base(host).is_some() {
        return Ok(vec![Work::Source]);
    }
    let ours = Precompiled::get(host, &project.settings).await?;
    let preamble = Preamble::of(host, &source, &ours);
    let is_heavy = preamble.as_ref().is_some_and(|preamble| preamble.is_heavy);
    let count = Shares::most(&source).min(cores - usize::from(is_heavy));
    let mut works = match count {
        0 | 1 => vec![Work::Source],
        _ => (0..count).map(|index| Work::Shard { index, count }).collect(),
    };
    if preamble.is_some() {
        works.push(Work::Preamble);
    }
    Ok(works)
}
