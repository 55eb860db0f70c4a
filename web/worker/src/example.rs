//! What a job's files are compiled with.

use redgreen_course::example::Example;
use redgreen_protocol::Job;
use redgreen_runner::{HostError, Project};

use crate::host::BrowserHost;

/// `project` has the files of `job`. An embed's get their hidden lines and their library, and any others nothing.
pub async fn example_of(host: &BrowserHost, job: &Job, project: Project) -> Result<Example, HostError> {
    let Some(surroundings) = &job.surroundings else { return Ok(Example::as_it_is(project)) };
    let library = match &job.library {
        Some(path) => Some(host.library(path).await?),
        None => None,
    };
    Ok(Example::new(project, surroundings, library.as_deref()))
}
