//! From a whole lesson to its published form.

use redgreen_runner::{Files, Host, HostError};

use super::code::{Reach, compile_code};
use super::withholding::withhold_goals;
use crate::authoring::html::is_image;
use crate::grading::FairHost;
use crate::lesson::Lesson;

/// The pictures in a lesson's folder that learners may see.
pub(in crate::authoring) fn public_pictures(folder: &Files) -> Files {
    let is_secret =
        |path: &str| ["solution/", "hidden/", "bugs/"].iter().any(|secret| path.starts_with(secret));
    let mut pictures = folder.clone();
    pictures.retain(|path, _| is_image(path) && !is_secret(path));
    pictures
}

/// What a site shows of `lesson`: no solution or hidden test unless it opts in, and bugs compiled.
pub async fn publish(host: &impl Host, lesson: &Lesson) -> Result<Lesson, HostError> {
    publish_for(host, lesson, Reach::ThisToolchain).await
}

/// The same as [`publish`], for a lesson that may travel without its toolchain.
pub async fn publish_for(host: &impl Host, lesson: &Lesson, reach: Reach) -> Result<Lesson, HostError> {
    let mut public = Lesson { toolchain: host.toolchain_id().into(), ..lesson.clone() };
    withhold_goals(&mut public);
    // A source that this machine fails to compile must not go as text for that.
    let host = FairHost::new(host, &lesson.solution);
    compile_code(&host, &mut public, reach).await?;
    host.rule_out_slow_machine(lesson).await?;
    Ok(public)
}
