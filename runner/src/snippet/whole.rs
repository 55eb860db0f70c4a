//! Writes the source. Its `#line`s have Clang, the faults and the stepper name the author's own lines.

use std::collections::BTreeSet;

use super::frame::{framework_of, standard_headers_for, test_head};
use super::kinds::Kind;
use super::passage::{Form, Passage, WRAPPER};
use super::pieces::{Run, placed, runs};
use super::placement::Scope;
use crate::compiler::Place;
use crate::files::FileKind;
use crate::scanning::Scan;

/// A program prints this line after the statements of the earlier blocks. What follows is the example's own output.
pub const OWN_OUTPUT: &str = "\u{1e}redgreen\u{1e}\n";

/// An example often only shows how a value is made.
const QUIET: &str = "#pragma clang diagnostic ignored \"-Wunused\"\n\
    #pragma clang diagnostic ignored \"-Wunused-parameter\"\n\
    #pragma clang diagnostic ignored \"-Wunused-result\"\n";

/// The one source of an example.
#[derive(Debug, Default)]
pub struct Whole {
    /// Its text.
    pub text: String,
    /// Whether it prints [`OWN_OUTPUT`].
    pub marks_output: bool,
    /// For each of its lines that is the author's, the file and the line there.
    origins: Vec<Option<Origin>>,
}

#[derive(Clone, Debug)]
struct Origin {
    file: String,
    line: usize,
    /// The first column that this line of the source has. Two statements on one line may have been parted.
    column: usize,
}

impl Whole {
    /// The source that runs the last of `passages`, after the others. `file` is the part of that which the reader sees.
    /// `is_librarys` tells the library's own macros.
    pub fn of(passages: &[Passage], file: &str, is_librarys: impl Fn(&str) -> bool) -> Self {
        let mut whole = Self::default();
        let Some(own) = passages.last() else { return whole };
        let (form, kind) = (own.form(), FileKind::of(file));
        let code = String::from_iter(passages.iter().map(Passage::text));
        let defined = Scan::of(&code).defines;
        let mut framework = None;
        if kind != FileKind::C && form != Form::Complete {
            framework = framework_of(&code, |name| defined.contains(name) || is_librarys(name));
        }
        if form != Form::Complete || Scan::of(&own.text).includes.is_empty() || passages.len() > 1 {
            for header in standard_headers_for(&code, kind) {
                whole.add(&format!("#include <{header}>\n"));
            }
            whole.add(QUIET);
        }
        if let Some(framework) = framework
            && !Scan::of(&code).uses_framework()
        {
            whole.add(&format!("#include <{}>\n", framework.header()));
        }

        let (pieces, scopes) = placed(passages);
        for run in runs(&pieces, &scopes, Scope::File) {
            let has_earlier_main = run.passage + 1 < passages.len()
                && Scan::of(&passages[run.passage].text[run.range.clone()]).has_main;
            if has_earlier_main {
                whole.add(&format!(
                    "#define main redgreen_main_{}\n#pragma clang diagnostic ignored \"-Wreturn-type\"\n",
                    run.passage
                ));
            }
            whole.copy(passages, &run);
            if has_earlier_main {
                whole.add("#undef main\n");
            }
        }
        if form != Form::Statements && !scopes.contains(&Scope::Function) {
            return whole;
        }
        // The function's lines pass the same directives again.
        let macros = pieces.iter().filter_map(|piece| match piece.chunk.kind {
            Kind::Directive { defines } => defines,
            _ => None,
        });
        for name in BTreeSet::from_iter(macros) {
            whole.add(&format!("#undef {name}\n"));
        }
        let head = match (form, framework) {
            (Form::Statements, Some(framework)) => test_head(framework),
            (Form::Statements, None) => "int main(int argc, char** argv)".into(),
            _ if kind == FileKind::C => "__attribute__((constructor)) static void redgreen_start(void)".into(),
            _ => "static struct RedgreenStart { RedgreenStart(); } redgreen_start;\nRedgreenStart::RedgreenStart()".into(),
        };
        let earlier_run = pieces
            .iter()
            .zip(&scopes)
            .any(|(piece, &scope)| scope == Scope::Function && piece.passage + 1 < passages.len());
        whole.marks_output = earlier_run && framework.is_none() && !Scan::of(&code).defines_tests();
        let runs = runs(&pieces, &scopes, Scope::Function);
        // The stepper goes only into a function that starts in a file which the reader sees.
        let mut starts = runs.iter().map(|run| passages[run.passage].origin(run.line));
        let line = starts.find(|(own, _)| *own == file).map_or(1, |(_, line)| line);
        whole.add(&format!("#line {line} {}\n", quoted(file)));
        whole.function(passages, &head, &runs);
        whole
    }

    /// Each passage has a scope inside that of the one before, so it may use a name again.
    fn function(&mut self, passages: &[Passage], head: &str, runs: &[Run]) {
        self.add(&format!("{head} {{\n#line 1 \"{WRAPPER}\"\n"));
        let mut runs = runs.iter().peekable();
        for index in 0..passages.len() {
            if self.marks_output && index + 1 == passages.len() {
                self.add(&format!(
                    "__builtin_printf(\"{}\");\n",
                    OWN_OUTPUT.replace('\u{1e}', "\\036").replace('\n', "\\n")
                ));
            }
            self.add("{\n");
            while let Some(run) = runs.next_if(|run| run.passage == index) {
                self.copy(passages, run);
            }
        }
        // A variable's destructor, or a `;` that is missing, then belongs to the example's last line.
        if let Some(Origin { file, line, .. }) = self.origins.iter().flatten().next_back() {
            self.add(&format!("#line {line} {}\n", quoted(file)));
        }
        self.add(&format!("{}\n", "}".repeat(passages.len() + 1)));
    }

    fn add(&mut self, lines: &str) {
        self.text += lines;
        self.origins.extend(lines.lines().map(|_| None));
    }

    fn copy(&mut self, passages: &[Passage], run: &Run) {
        let passage = &passages[run.passage];
        let mut indent =
            passage.text[..run.range.start].bytes().rev().take_while(|&byte| byte != b'\n').count();
        for (number, text) in (run.line..).zip(passage.text[run.range.clone()].lines()) {
            let (file, line) = passage.origin(number);
            if number == run.line || line == 1 {
                self.add(&format!("#line {line} {}\n", quoted(file)));
            }
            self.text += &format!("{}{text}\n", " ".repeat(indent));
            self.origins.push(Some(Origin { file: file.into(), line, column: indent + 1 }));
            indent = 0;
        }
    }

    /// The line of this source that has `place`. The columns are the same.
    pub fn line_of(&self, place: &Place) -> Option<u32> {
        let has_it = |origin: &Origin| {
            origin.file == place.file
                && origin.line == place.line as usize
                && origin.column <= place.column.max(1) as usize
        };
        let candidates = (1..).zip(&self.origins).filter_map(|(line, origin)| {
            Some((origin.as_ref().filter(|origin| has_it(origin))?.column, line))
        });
        candidates.max().map(|(_, line)| line)
    }

    /// The author's file and line that is nearest to a line of this source.
    pub fn origin_of(&self, line: u32) -> Option<(&str, u32)> {
        let (before, after) = self.origins.split_at((line as usize).min(self.origins.len()));
        let nearest = before.last().into_iter().chain(after).chain(before.iter().rev()).flatten().next()?;
        Some((&nearest.file, nearest.line as u32))
    }
}

fn quoted(file: &str) -> String {
    format!("\"{}\"", file.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', " "))
}
