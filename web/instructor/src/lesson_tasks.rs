//! What an author asks of a draft that needs the compiler.

use redgreen_browser_host::BrowserHost;
use redgreen_course::Texts;
use redgreen_course::authoring::{
    Assembly, Publication, Reach, check_lesson, handout, publish, publish_for, solution_campaign,
    untouched_project, zip,
};
use redgreen_course::site::Site;
use redgreen_runner::compile::compile_project;
use redgreen_runner::mutation::{Fate, Gap, Verdict};
use redgreen_runner::{Files, Host, HostError};
use serde::Deserialize;

use crate::answer::{Answer, JsonAnswer, MutantOffer, MutantOffers};
use crate::chosen::Chosen;
use crate::folder::Folder;

/// The most mutants that are offered as bugs. Each comes with the whole of its file.
const OFFERED_MUTANTS: usize = 300;

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "LessonTask"))]
pub(crate) enum Task {
    /// As `redgreen check`.
    Check,
    /// Lists the mutants of the correct code, with what the solution's tests make of each.
    Mutants,
    /// Gives a handout that is quick to make, and good only for this toolchain.
    Trial,
    /// Gives one for learners.
    Handout,
    /// Gives the zip of a site, which is made from this one's `site.json` and common files.
    Site(Chosen),
}

fn text_of(error: HostError) -> String {
    error.0
}

pub(crate) async fn perform(host: &BrowserHost, folder: &Folder, task: Task) -> Result<Answer, String> {
    let files = folder.as_read().map_err(|mistake| mistake.to_string())?;
    match task {
        Task::Check => {
            let findings = check_lesson(host, &folder.load(host).await?, &files).await.map_err(text_of)?;
            Ok(Answer::Json(JsonAnswer::Findings(findings)))
        }
        Task::Mutants => mutants(host, folder).await,
        Task::Trial => make_handout(host, folder, &files, Reach::ThisToolchain).await,
        Task::Handout => make_handout(host, folder, &files, Reach::LaterToolchains).await,
        Task::Site(model) => site(host, folder, &files, &model).await.map(Answer::File),
    }
}

async fn make_handout(
    host: &impl Host,
    folder: &Folder,
    files: &Files,
    reach: Reach,
) -> Result<Answer, String> {
    let lesson = publish_for(host, &folder.load(host).await?, reach).await.map_err(text_of)?;
    match handout::encode(lesson, files) {
        Ok(text) => Ok(Answer::Json(JsonAnswer::Text(text))),
        Err(problem) => Err(format!("Only a site can hold this lesson: {problem}.")),
    }
}

async fn mutants(host: &impl Host, folder: &Folder) -> Result<Answer, String> {
    let lesson = folder.parse().map_err(|mistake| mistake.to_string())?;
    let campaign = match solution_campaign(host, &lesson).await.map_err(text_of)? {
        Ok(campaign) => campaign,
        Err(refusal) => return Err(format!("No mutant can be tried: with the solution, {refusal}.")),
    };
    let correct = lesson.with_work(&lesson.solution);
    let total = campaign.mutants().count();
    let tried = total.min(OFFERED_MUTANTS);
    let mut outcomes = Vec::new();
    for number in 0..tried {
        host.count("Trying the mutants", number + 1, tried);
        outcomes.push(campaign.judge(host, number).await.map_err(text_of)?);
    }
    let report = campaign.report(outcomes);
    let counted = report.verdicts.iter().filter(|verdict| !matches!(verdict.fate, Fate::Ignored(_)));
    Ok(Answer::Json(JsonAnswer::Mutants(MutantOffers {
        offers: counted.map(|verdict| offer_as_bug(verdict, &correct)).collect(),
        untried: total - tried,
        gaps: report.gaps.iter().map(Gap::to_string).collect(),
    })))
}

fn offer_as_bug(verdict: &Verdict, correct: &Texts) -> MutantOffer {
    let mutant = &verdict.mutant;
    MutantOffer {
        name: format!("{}-line-{}", mutant.operator.name(), mutant.line),
        file: mutant.file.clone(),
        text: mutant.applied(&correct[&mutant.file]),
        hint: mutant.nudge().into(),
        supposition: mutant.supposition(),
        survives: verdict.fate.is_missed(),
    }
}

/// The page and the toolchain of `model`, with no lesson.
fn empty_site(model: &Chosen) -> Result<Assembly, String> {
    let mut files = Files::new();
    for upload in model.uploads()? {
        let bytes = (upload.content)(u64::MAX).map_err(|error| error.to_string())?;
        files.insert(upload.path, bytes.into());
    }
    let description = files.remove("site.json").unwrap_or_default();
    let Site { examples, toolchain, assets, .. } =
        serde_json::from_slice(&description).map_err(|error| error.to_string())?;
    Ok(Assembly { files, site: Site { examples, toolchain, assets, ..Site::default() } })
}

async fn site(host: &BrowserHost, folder: &Folder, files: &Files, model: &Chosen) -> Result<Vec<u8>, String> {
    let lesson = &publish(host, &folder.load(host).await?).await.map_err(text_of)?;
    let mut assembly = empty_site(model)?;
    let top = assembly.add(Publication { lesson, folder: files, part: None, with_source: false })?;
    let project = untouched_project(lesson);
    compile_project(host, &project).await.map_err(text_of)?;
    let entries = host.entries_used_by(compile_project(host, &project)).await.map_err(text_of)?;
    assembly.files.insert(format!("{top}/compiled.bin"), entries.into());
    assembly.seal(None);
    zip(&assembly.into_files(), "")
}
