//! An example with its library, its hidden lines and the blocks that it continues, as one project.

use std::collections::BTreeSet;

use redgreen_engine::{Part, Severity};
use redgreen_runner::assist::unqualified_names;
use redgreen_runner::compile::{Completion, unpaired_brace};
use redgreen_runner::layout::{Role, SourceFacts, StatedRole, StatedRoles};
use redgreen_runner::snippet::{Form, OWN_OUTPUT, Passage, Whole, may_lack_header, without_raw_strings};
use redgreen_runner::{
    Diagnostic, Host, HostError, Level, Place, ProgramEnding, ProgramRun, Programs, Project, Scan,
    build_programs, compile_programs,
};

use super::hidden::{HIDDEN_FOLDER, IN_HIDDEN_LINE, Source};
use super::library::{LIBRARY_FOLDER, Library};
use super::marks::Marks;
use super::output::stated_in;
use super::stand_in::StandIn;
use super::surroundings::Surroundings;
use crate::expected_output::Whitespace;

/// What there is to do once an example has been through the compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Readiness {
    /// It has errors.
    Rejected,
    /// The compiler was stopped, so nothing is known of it.
    GaveUp,
    /// It compiles, and is marked `compile-only` or has nothing to run.
    Compiled,
    /// It has a `main`, or tests.
    Runnable,
}

/// An example that has been through the compiler.
pub struct Built {
    /// What there is to do.
    pub readiness: Readiness,
    /// It has programs only if it is [`Readiness::Runnable`].
    pub programs: Programs,
}

/// The run of a program, as that of an example.
pub struct Judged {
    /// How it ended.
    pub ending: ProgramEnding,
    /// Without what the earlier blocks printed.
    pub output: String,
    /// How that differs from the stated output, if it does.
    pub diff: Option<String>,
}

/// An example that is ready for the compiler.
pub struct Example {
    /// All that the compiler sees.
    pub project: Project,
    /// The source that stands in for the reader's, where that is not whole.
    stand_in: Option<StandIn>,
    is_wrapped: bool,
    /// Whether no hidden line opens or closes a brace for the reader's.
    has_braces_of_its_own: bool,
    is_compile_only: bool,
    /// Whether having nothing to run is a failure, as it is once a reader has removed the tests.
    must_run: bool,
    stated_output: Option<String>,
}

/// The statements of a `compile-only` block do not run for one that continues it either.
fn earlier_passage(path: &str, text: &str, is_for_compile_only: bool) -> Passage {
    let passage = Passage::new([(path, text)]);
    let is_compile_only = Marks::read(&[], [text]).is_ok_and(|marks| marks.compile_only);
    if is_compile_only && !is_for_compile_only { passage.unrun() } else { passage }
}

/// The names in the `#include`s that the sources of `project` reach.
fn includes_of(project: &Project) -> BTreeSet<String> {
    let paths = project.sources.iter().flat_map(|source| project.reached_from(source));
    let includes = paths.flat_map(|path| Scan::of(&String::from_utf8_lossy(&project.files[path])).includes);
    includes.map(|include| include.name).collect()
}

impl Example {
    /// One with nothing around it, such as a project of the playground.
    pub fn as_it_is(project: Project) -> Self {
        Self {
            project,
            stand_in: None,
            is_wrapped: false,
            has_braces_of_its_own: true,
            is_compile_only: false,
            must_run: true,
            stated_output: None,
        }
    }

    /// `project` has the reader's files.
    pub fn new(mut project: Project, surroundings: &Surroundings, library: Option<&Library>) -> Self {
        let text_of = |path: &String| String::from_utf8_lossy(&project.files[path]).into_owned();
        let stated_file = surroundings.file.as_ref().filter(|&file| project.sources.contains(file));
        let file = stated_file.or(project.sources.last()).cloned();
        let own = file.as_ref().map(text_of).unwrap_or_default();
        let is_complete = |text: &str| Passage::new([("", text)]).form() == Form::Complete;
        let others_run =
            project.sources.iter().any(|path| Some(path) != file.as_ref() && is_complete(&text_of(path)));

        let Surroundings { before, after, earlier, .. } = surroundings;
        let [before_path, after_path] = [Source::Before, Source::After].map(Source::path);
        let passage = Passage::new([
            (before_path.as_str(), before.as_str()),
            (file.as_deref().unwrap_or_default(), &own),
            (&after_path, after),
        ]);
        let form = passage.form();
        let must_run = surroundings.has_tests || !passage.has_code();
        let stated_output =
            surroundings.output.clone().or_else(|| stated_in(&without_raw_strings(passage.text())));

        // A whole program with includes of its own must work as the reader would copy it.
        let scan = Scan::of(passage.text());
        let stands_alone = scan.has_main && !scan.includes.is_empty();
        let prelude =
            library.map(|library| &library.prelude).filter(|prelude| !prelude.is_empty() && !stands_alone);
        let mut hidden = Vec::from_iter(prelude.map(|text| (Source::Prelude.path(), text)));
        hidden.extend(earlier.iter().enumerate().map(|(index, text)| (Source::Earlier(index).path(), text)));
        let has_more = !(hidden.is_empty() && before.is_empty() && after.is_empty());
        let is_wrapped = form != Form::Complete && !others_run && !must_run;
        let lacks_includes = scan.has_main && scan.includes.is_empty() && !scan.uses_framework();

        let (passage_text, is_compile_only) = (passage.text().to_owned(), surroundings.marks.compile_only);
        let ends = format!("{before}{after}");
        let has_braces_of_its_own = ends.matches('{').count() == ends.matches('}').count();
        let mut stand_in = None;
        if let Some(file) = file.filter(|_| is_wrapped || has_more || lacks_includes) {
            let mut passages = Vec::from_iter(
                hidden.iter().map(|(path, text)| earlier_passage(path, text, is_compile_only)),
            );
            passages.push(if is_wrapped { passage } else { passage.kept_whole() });
            let is_librarys = |name: &str| library.is_some_and(|library| library.declares(name));
            let source = Whole::of(&passages, &file, is_librarys);
            let (stem, extension) = file.rsplit_once('.').unwrap_or((&file, ""));
            let path = format!("{stem}.whole.{extension}");
            hidden.extend([(before_path, before), (after_path, after)]);
            project.files.extend(hidden.into_iter().map(|(path, text)| (path, text.clone().into())));
            project.files.insert(path.clone(), source.text.clone().into());
            project
                .sources
                .iter_mut()
                .filter(|source| **source == file)
                .for_each(|source| source.clone_from(&path));
            stand_in = Some(StandIn { path, replaces: file, source });
        }
        if let Some(library) = library {
            library.add_to(&mut project);
        }
        // With the precompiled header, a program would have standard names that it does not include.
        if stands_alone
            && !scan.uses_framework()
            && may_lack_header(passage_text.as_str(), &includes_of(&project))
        {
            project.settings.use_precompiled_header = false;
        }
        Self {
            project,
            stand_in,
            is_wrapped,
            has_braces_of_its_own,
            is_compile_only,
            must_run,
            stated_output,
        }
    }

    /// Whether it has neither a `main` nor tests of its own.
    pub fn is_wrapped(&self) -> bool {
        self.is_wrapped
    }

    /// Whether it says what it prints.
    pub fn states_output(&self) -> bool {
        self.stated_output.is_some()
    }

    /// Compiles it, and links it if it is to run.
    pub async fn build(&self, host: &impl Host) -> Result<Built, HostError> {
        let project = &self.project;
        let mut programs = Programs::default();
        let mut is_to_run = self.must_run && !self.is_compile_only;
        if !is_to_run {
            programs = compile_programs(host, project).await?;
            let has_entry = |source: &SourceFacts| {
                source.object().is_some() && (source.outline.has_main || source.outline.has_tests)
            };
            is_to_run = !self.is_compile_only && programs.layout.sources().iter().any(has_entry);
        }
        if is_to_run {
            // Every file is open in the editor, so an error in any of them is shown.
            programs = build_programs(host, project, &project.sources).await?;
        }
        programs.diagnostics = self.for_reader(programs.diagnostics);
        let outcomes = || programs.layout.sources().iter().filter_map(|source| source.outcome.as_ref());
        let readiness = if !programs.programs.is_empty() {
            Readiness::Runnable
        } else if outcomes().any(|outcome| outcome.limit().is_some()) {
            Readiness::GaveUp
        } else if is_to_run || programs.diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error)
        {
            Readiness::Rejected
        } else {
            Readiness::Compiled
        };
        Ok(Built { readiness, programs })
    }

    /// The library is not the reader's code, so no mutant is made in it, and its lines do not count in coverage.
    pub fn library_roles(&self) -> StatedRoles {
        let paths = self.project.files.keys().filter(|path| path.starts_with(LIBRARY_FOLDER));
        paths.map(|path| (path.clone(), StatedRole::Fixed(Role::TestHelper))).collect()
    }

    /// Whether the compiler has `path` in the place of one of the reader's files.
    pub fn is_stand_in(&self, path: &str) -> bool {
        self.stand_in.as_ref().is_some_and(|stand_in| stand_in.path == path)
    }

    /// The names of its library that it can use with no qualifier, and those of the text that the reader does not see.
    pub fn library_names(&self) -> Vec<Completion> {
        let texts_where = |is_wanted: fn(&str) -> bool| {
            let files = self.project.files.iter().filter(|(path, _)| is_wanted(path));
            Vec::from_iter(files.filter_map(|(_, content)| str::from_utf8(content).ok()))
        };
        // Both the library's files and the hidden ones start with a dot.
        unqualified_names(
            &texts_where(|path| path.starts_with('.')),
            &texts_where(|path| !path.starts_with(LIBRARY_FOLDER)),
        )
    }

    /// Where the compiler sees what is at `place` in the editor.
    pub fn in_project(&self, place: Place) -> Place {
        match &self.stand_in {
            Some(stand_in) => stand_in.inside(place),
            None => place,
        }
    }

    /// The reverse of [`Example::in_project`].
    pub fn in_editor(&self, place: Place) -> Place {
        match &self.stand_in {
            Some(stand_in) => stand_in.outside(place),
            None => place,
        }
    }

    /// `diagnostics` without the warnings about the library, and with the reader's own places.
    pub fn for_reader(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let is_librarys = |diagnostic: &Diagnostic| {
            diagnostic.place.as_ref().is_some_and(|place| place.file.starts_with(LIBRARY_FOLDER))
        };
        diagnostics.retain(|diagnostic| diagnostic.level == Level::Error || !is_librarys(diagnostic));
        let Some(stand_in) = &self.stand_in else { return diagnostics };
        // With a brace too many or too few, Clang's errors are about the lines that are put around the reader's.
        if diagnostics.iter().any(|diagnostic| diagnostic.level == Level::Error)
            && self.has_braces_of_its_own
            && let Some(cause) = unpaired_brace(&self.project, &stand_in.replaces)
        {
            return vec![cause];
        }
        for diagnostic in &mut diagnostics {
            stand_in.hide_in(diagnostic);
            if diagnostic.place.as_ref().is_some_and(|place| place.file.starts_with(HIDDEN_FOLDER)) {
                diagnostic.hint.get_or_insert_with(|| IN_HIDDEN_LINE.into());
            }
        }
        diagnostics
    }

    /// The stated output may be all that the reader sees, or only what goes to stdout.
    pub fn judge(&self, run: ProgramRun) -> Judged {
        let own = |all: &'_ str| all.split_once(OWN_OUTPUT).map_or(all, |(_, own)| own).to_owned();
        let output = own(&run.output);
        let compare = |printed: &str| Whitespace::Trailing.compare(self.stated_output.as_ref()?, printed);
        let mismatch = compare(&own(&run.stdout)).and_then(|_| compare(&output));
        let has_marker = self.stand_in.as_ref().is_some_and(|stand_in| stand_in.source.marks_output);
        let mut ending = run.ending;
        if has_marker && !run.stdout.contains(OWN_OUTPUT) && ending == ProgramEnding::Exited(0) {
            let message = "An earlier block ended the program, so this one did not run.";
            ending = ProgramEnding::Faulted(Part::new(Severity::Fatal, None, message).into());
        }
        if let ProgramEnding::Faulted(part) = &mut ending
            && part.location.as_ref().is_some_and(|location| location.file.starts_with(HIDDEN_FOLDER))
        {
            part.hint.get_or_insert_with(|| IN_HIDDEN_LINE.into());
        }
        Judged { ending, diff: mismatch.map(|mismatch| mismatch.diff), output }
    }
}
