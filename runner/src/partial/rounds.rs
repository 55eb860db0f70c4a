//! Compiles and cuts in turn, until the source compiles.

use std::ops::RangeInclusive;

use redgreen_engine::Location;

use super::choice::{Choice, Chooser};
use super::cut::{Depth, apply};
use super::file::{File, Leeways};
use super::trail::Trail;
use crate::compiler::{CompileOutcome, Diagnostic, Place, flags::words};
use crate::error::HostError;
use crate::files::paths::normalise;
use crate::host::Host;
use crate::project::Project;
use crate::sources::{Compiled, compile};

/// Clang names only the first user of a template that fails, so each such test takes a round. After this many
/// the template itself is cut, which costs its other types too.
const ROUNDS_FOR_USERS: usize = 100;
const ROUND_LIMIT: usize = 120;
const FLAGS: &str = "-w -Wno-invalid-constexpr -ferror-limit 100";

/// A statement, a function's body or a declaration that was cut out of a source.
#[derive(Clone, Debug)]
pub struct LeftOut {
    /// The file that has it, which may be a header.
    pub file: String,
    /// Where it starts.
    pub start: Place,
    /// Its own.
    pub lines: RangeInclusive<u32>,
    /// Those of the declaration that it is, or is in.
    pub declaration_lines: RangeInclusive<u32>,
    /// The name that is no longer declared. None unless it is a whole declaration.
    pub undeclared: Option<String>,
    /// Why. For what merely used a name that had been cut, this is the error that the name had.
    pub error: Diagnostic,
}

impl LeftOut {
    /// Whether `location` is one of its lines.
    pub fn contains(&self, location: &Location) -> bool {
        normalise(&location.file) == self.file && self.lines.contains(&location.line)
    }

    /// Whether `other`, from another build, is the same piece of the same file.
    pub fn is_same_piece(&self, other: &Self) -> bool {
        self.file == other.file && self.lines == other.lines
    }

    fn new(file: &File<'_>, Choice { extent, cut, error, .. }: &Choice<'_>, earlier: &[Self]) -> Self {
        let extent = &file.extents[*extent];
        let is_used = |piece: &&Self| {
            piece
                .undeclared
                .as_ref()
                .is_some_and(|name| name != extent.name && file.has_name(&cut.tokens, name))
        };
        Self {
            file: file.name.clone(),
            start: file.place_of(cut.tokens.start),
            lines: file.lines(&cut.tokens),
            declaration_lines: file.lines(&extent.whole),
            undeclared: if cut.depth == Depth::Declaration { Some(extent.name.into()) } else { None },
            error: earlier.iter().find(is_used).map_or(*error, |cause| &cause.error).clone(),
        }
    }
}

/// A source without the parts of it that do not compile.
pub struct PartlyCompiled {
    /// It has an object, unless the compiler gave up.
    pub compiled: Compiled,
    /// In the order in which they were found.
    pub left_out: Vec<LeftOut>,
}

/// Compiles the source at `path` without what Clang rejects. None if `leeways` do not allow for that.
///
/// The object must be linked with [gaps](crate::link::LinkOptions::allows_gaps).
pub async fn compile_in_part(
    host: &impl Host,
    project: &Project,
    path: &str,
    leeways: &Leeways,
) -> Result<Option<PartlyCompiled>, HostError> {
    let reached = project.reached_from(path);
    let mut project = project.clone();
    project.settings.extra_flags.extend(words(FLAGS));
    let mut left_out = Vec::new();
    for round in 0..ROUND_LIMIT {
        let compiled = compile(host, &project, path).await?;
        if compiled.outcome() != CompileOutcome::Rejected {
            return Ok(Some(PartlyCompiled { compiled, left_out }));
        }
        let file = |&path| File::new(path, str::from_utf8(project.files.get(path)?).ok()?, leeways);
        let files = Vec::from_iter(reached.iter().filter_map(file));
        let Some(texts) = cut_once(&files, &compiled.diagnostics, round, &mut left_out) else { break };
        project.files.extend(texts.into_iter().map(|(path, text)| (path, text.into())));
    }
    Ok(None)
}

/// Gives the new text of each file that is cut, by its path, and adds to `left_out`.
fn cut_once(
    files: &[File<'_>],
    diagnostics: &[Diagnostic],
    round: usize,
    left_out: &mut Vec<LeftOut>,
) -> Option<Vec<(String, String)>> {
    let trails = Vec::from_iter(diagnostics.iter().filter_map(Trail::of));
    let chooser = Chooser { files, is_first_round: round == 0, cuts_templates: round >= ROUNDS_FOR_USERS };
    let choices = chooser.choose(&trails)?;
    let earlier_count = left_out.len();
    let mut texts = Vec::new();
    for of_file in choices.chunk_by(|a, b| a.file == b.file) {
        let file = &files[of_file[0].file];
        let cuts = Vec::from_iter(of_file.iter().map(|choice| &choice.cut));
        texts.push((file.path.to_owned(), apply(file, &cuts, left_out.len())));
        for choice in of_file {
            left_out.push(LeftOut::new(file, choice, &left_out[..earlier_count]));
        }
    }
    Some(texts)
}
