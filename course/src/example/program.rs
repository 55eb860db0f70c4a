//! An example with its library, its hidden lines and the blocks that it continues, as one project.

use redgreen_runner::assist::unqualified_names;
use redgreen_runner::compile::Completion;
use redgreen_runner::layout::SourceFacts;
use redgreen_runner::snippet::{Form, OWN_OUTPUT, Passage, Whole};
use redgreen_runner::{
    Diagnostic, Host, HostError, Level, Place, ProgramRun, Programs, Project, Scan, build_programs,
    compile_programs,
};

use super::library::{LIBRARY_FOLDER, Library};
use super::output::stated_in;
use super::surroundings::Surroundings;
use crate::expected_output::Whitespace;

/// A text of an example that is none of the reader's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The library's prelude.
    Prelude,
    /// A block that it continues, by its index in [`Surroundings::earlier`].
    Earlier(usize),
    /// [`Surroundings::before`].
    Before,
    /// [`Surroundings::after`].
    After,
}

impl Source {
    /// Its name in the project, and so in messages. No file of a reader's starts with a dot.
    pub fn path(self) -> String {
        match self {
            Self::Prelude => ".hidden/prelude.h".into(),
            Self::Earlier(index) => format!(".hidden/earlier-block-{}.h", index + 1),
            Self::Before => ".hidden/first-lines.h".into(),
            Self::After => ".hidden/last-lines.h".into(),
        }
    }
}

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

/// What a program printed.
pub struct Printed {
    /// Without what the earlier blocks printed.
    pub output: String,
    /// How that differs from the stated output, if it does.
    pub diff: Option<String>,
}

/// An example that is ready for the compiler.
pub struct Example {
    /// All that the compiler sees.
    pub project: Project,
    /// The source that stands in for the reader's, where that is not whole, and its path.
    whole: Option<(String, Whole)>,
    is_wrapped: bool,
    is_compile_only: bool,
    /// Whether having nothing to run is a failure, as it is once a reader has removed the tests.
    must_run: bool,
    stated_output: Option<String>,
}

impl Example {
    /// One with nothing around it, such as a project of the playground.
    pub fn as_it_is(project: Project) -> Self {
        Self {
            project,
            whole: None,
            is_wrapped: false,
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
        let stated_output = surroundings.output.clone().or_else(|| stated_in(passage.text()));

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

        let mut whole = None;
        if let Some(file) = file.filter(|_| is_wrapped || has_more || lacks_includes) {
            let mut passages = Vec::from_iter(
                hidden.iter().map(|(path, text)| Passage::new([(path.as_str(), text.as_str())])),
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
            whole = Some((path, source));
        }
        if let Some(library) = library {
            library.add_to(&mut project);
        }
        let is_compile_only = surroundings.marks.compile_only;
        Self { project, whole, is_wrapped, is_compile_only, must_run, stated_output }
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
        match self.whole.as_ref().and_then(|(path, whole)| Some((path, whole.line_of(&place)?))) {
            Some((path, line)) => Place { file: path.clone(), line, ..place },
            None => place,
        }
    }

    /// The reverse of [`Example::in_project`].
    pub fn in_editor(&self, place: Place) -> Place {
        let whole = self.whole.as_ref().filter(|(path, _)| *path == place.file);
        match whole.and_then(|(_, whole)| whole.origin_of(place.line)) {
            Some((file, line)) => Place { file: file.into(), line, ..place },
            None => place,
        }
    }

    /// `diagnostics` without the warnings about the library, and with the reader's own places.
    pub fn for_reader(&self, mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let is_librarys = |diagnostic: &Diagnostic| {
            diagnostic.place.as_ref().is_some_and(|place| place.file.starts_with(LIBRARY_FOLDER))
        };
        diagnostics.retain(|diagnostic| diagnostic.level == Level::Error || !is_librarys(diagnostic));
        for diagnostic in &mut diagnostics {
            diagnostic.place = diagnostic.place.take().map(|place| self.in_editor(place));
            // Clang's fixes have the file that a `#line` gives, with the line that it does not.
            if let Some((path, _)) = &self.whole {
                diagnostic.fixes.clear();
                diagnostic.message = diagnostic.message.replace(path, "the example");
            }
        }
        diagnostics
    }

    /// The stated output may be all that the reader sees, or only what goes to stdout.
    pub fn printed(&self, run: &ProgramRun) -> Printed {
        let own = |all: &'_ str| all.split_once(OWN_OUTPUT).map_or(all, |(_, own)| own).to_owned();
        let output = own(&run.output);
        let compare = |printed: &str| Whitespace::Trailing.compare(self.stated_output.as_ref()?, printed);
        let mismatch = compare(&own(&run.stdout)).and_then(|_| compare(&output));
        Printed { diff: mismatch.map(|mismatch| mismatch.diff), output }
    }
}
