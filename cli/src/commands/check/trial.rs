//! Builds and runs one example, and compares how it ended with how it should.

use anyhow::Result;
use pollster::block_on;
use redgreen_course::example::{
    Built, Example, Judged, Library, Marks, Readiness, Status, with_lines_renumbered,
};
use redgreen_engine::Part;
use redgreen_pages::Origin;
use redgreen_runner::snippet::Passage;
use redgreen_runner::{Diagnostic, Level, ProgramEnding, Programs, run_program, run_programs};

use super::examples::PageExample;
use super::origins::PageLine;
use super::report::{Depth, Failure, Verdict};
use crate::native::NativeHost;

/// The last lines of a program's output that are shown when it fails.
const OUTPUT_LINES: usize = 20;

/// How an example ended.
struct Ending {
    status: Status,
    /// What went wrong, with the page's places in it.
    story: String,
    /// The first of those.
    place: Option<PageLine>,
    compared_output: bool,
    /// Whether it fails whatever its marks say.
    is_inexcusable: bool,
}

impl Ending {
    fn new(status: Status) -> Self {
        Self { status, story: String::new(), place: None, compared_output: false, is_inexcusable: false }
    }

    fn add_errors(&mut self, page: &PageExample<'_>, diagnostics: &[Diagnostic]) {
        for error in diagnostics.iter().filter(|own| own.level == Level::Error && !own.follows) {
            let file = error.place.as_ref().map_or("", |place| &place.file);
            let in_page = |line| Some(page.origins.of(file, line)?.line as u32);
            let hint = error.hint.as_ref().map(|hint| with_lines_renumbered(hint, in_page));
            self.is_inexcusable |= self.story.is_empty() && page.is_earlier_block(file);
            self.story += &page.origins.rewrite(&Diagnostic { hint, ..error.clone() }.text());
            // An error in a template of the library leads with the library's line, and has the example's in a note.
            let notes = error.detail.lines().filter_map(|line| {
                let mut parts = line.split(':');
                Some((parts.next()?, parts.next()?.parse().ok()?))
            });
            let places = error.place.iter().map(|place| (place.file.as_str(), place.line)).chain(notes);
            self.place =
                self.place.take().or(places.filter_map(|(file, line)| page.origins.of(file, line)).next());
        }
    }

    fn add_failure(&mut self, page: &PageExample<'_>, part: &Part) {
        self.status = Status::Failed;
        let place = part.location.as_ref().map(|location| format!("{location}: ")).unwrap_or_default();
        self.story += &page.origins.rewrite(&format!("{place}{}", part.message));
        if let Some(hint) = &part.hint {
            self.story += &format!("hint: {hint}\n");
        }
        for note in &part.platform_notes {
            self.story += &page.origins.rewrite(&note.to_string());
        }
        let in_page =
            part.location.as_ref().and_then(|location| page.origins.of(&location.file, location.line));
        self.place = self.place.take().or(in_page);
    }
}

fn as_program(
    host: &NativeHost,
    page: &PageExample<'_>,
    example: &Example,
    built: &Programs,
) -> Result<Ending> {
    let settings = page.settings.open_run_settings(&page.files);
    let run = block_on(run_program(host, &built.programs[0], &[settings]))?.remove(0);
    let platform_notes = run.platform_notes.clone();
    let Judged { ending: end, output, diff } = example.judge(run);
    let mut ending = Ending { compared_output: true, ..Ending::new(Status::Failed) };
    match &end {
        ProgramEnding::Faulted(part) => ending.add_failure(page, part),
        ProgramEnding::Exited(0) => ending.status = Status::Passed,
        ProgramEnding::Exited(code) => ending.story = format!("It exits with code {code}.\n"),
    }
    if let Some(diff) = diff.filter(|_| ending.status == page.surroundings.marks.expected) {
        ending.story = format!(
            "It does not print what the page states (- stated, + printed):\n{}",
            quoted(diff.lines())
        );
        for note in platform_notes {
            ending.story += &page.origins.rewrite(&note.to_string());
        }
        return Ok(Ending { place: None, is_inexcusable: true, ..ending });
    }
    // A failed `assert` prints its place.
    let output = page.origins.rewrite_places(&output);
    let count = output.lines().count();
    if count > 0 {
        let lead = if count > OUTPUT_LINES { "Its output ends with" } else { "It printed" };
        ending.story +=
            &format!("{lead}:\n{}", quoted(output.lines().skip(count.saturating_sub(OUTPUT_LINES))));
    }
    Ok(ending)
}

fn quoted<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    lines.map(|line| format!("  | {line}\n")).collect()
}

fn as_tests(host: &NativeHost, page: &PageExample<'_>, built: &Programs) -> Result<Ending> {
    let settings = page.settings.open_run_settings(&page.files);
    let record = block_on(run_programs(host, &built.programs, &settings, drop))?.record;
    let mut ending = Ending::new(if record.passed() { Status::Passed } else { Status::Failed });
    for (_, _, part) in record.parts().filter(|(_, _, part)| part.failed()) {
        ending.add_failure(page, part);
    }
    if let Some(reason) = record.why_empty() {
        ending.story += &format!("{reason}\n");
    }
    Ok(ending)
}

/// Why a block that does not build is no failure, if it is not: nothing says that it was meant to be an example.
fn excuse(page: &PageExample<'_>, example: &Example) -> Option<&'static str> {
    if page.origin == Origin::Embed || page.surroundings.marks != Marks::default() {
        None
    } else if !page.surroundings.has_tests
        && page.files.values().any(|text| Passage::new([("", &text[..])]).has_omission())
    {
        Some("it has `...` in the place of code")
    } else if !page.has_manifest && example.is_wrapped() {
        Some("it does not build on its own, and there is no redgreen.toml")
    } else {
        None
    }
}

pub(super) fn verdict(
    host: &NativeHost,
    page: &PageExample<'_>,
    library: Option<&Library>,
) -> Result<Verdict> {
    let example = page.with(library);
    let Built { readiness, programs } = block_on(example.build(host))?;
    let mut ending = Ending::new(Status::BuildFailed);
    match readiness {
        Readiness::Rejected | Readiness::GaveUp => ending.add_errors(page, &programs.diagnostics),
        Readiness::Compiled => ending.status = Status::Passed,
        Readiness::Runnable if programs.layout.is_application() => {
            ending = as_program(host, page, &example, &programs)?
        }
        Readiness::Runnable => ending = as_tests(host, page, &programs)?,
    }
    let Ending { status, story, place, compared_output, is_inexcusable } = ending;
    let place = place.unwrap_or_else(|| page.origins.block.clone());
    let expected = page.surroundings.marks.expected;
    if readiness == Readiness::GaveUp || is_inexcusable {
        return Ok(Verdict::Failed(Failure { place, story }));
    } else if status == expected {
        let depth = if readiness == Readiness::Compiled { Depth::Compiled } else { Depth::Whole };
        let has_unchecked_output = example.states_output() && !compared_output && status == Status::Passed;
        return Ok(Verdict::Held { depth, has_unchecked_output });
    }
    if let Some(reason) = excuse(page, &example).filter(|_| status == Status::BuildFailed) {
        return Ok(Verdict::NotRun(format!("{reason}\n  {}", story.lines().next().unwrap_or_default())));
    }
    let remedy = match status {
        Status::Passed => format!("remove its mark `{expected}`"),
        Status::Failed | Status::BuildFailed => format!("mark it `{status}`"),
    };
    let story =
        format!("{story}Its status is {status}, and should be {expected}. If that is meant, {remedy}.\n");
    Ok(Verdict::Failed(Failure { place, story }))
}
