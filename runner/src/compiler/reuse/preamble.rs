//! A source's leading `#include`s, precompiled on top of our own header, so that a patch need not read them.
//!
//! A patch that uses the preamble has no code for the functions in it, and gets that from the base.

use std::collections::BTreeMap;

use bytes::Bytes;

use super::large_source::LargeSource;
use crate::compiler::cache::Key;
use crate::compiler::diagnostic::heads;
use crate::compiler::flags::{as_argument, source_flags, words};
use crate::compiler::header_fit::{Fit, is_heavy, is_worthwhile};
use crate::compiler::header_index::Index;
use crate::compiler::invoke::invoke;
use crate::compiler::output::{CompileOutcome, Output};
use crate::compiler::precompiled::PRECOMPILED_PATH;
use crate::error::HostError;
use crate::files::paths::{normalise, split_path};
use crate::files::sysroot::is_in_sysroot;
use crate::host::{Host, Precompiled};
use crate::scanning::located::code;

const PREAMBLE_PATH: &str = "/.preamble";
/// The file with its text, beside the source. Hidden files are never part of a project.
const TEXT_NAME: &str = ".preamble.h";
/// With `-H` Clang lists each header, spelt as it found it.
const PRECOMPILE: &str = "-emit-pch -fmodules-codegen -fno-pch-timestamp -H -sys-header-deps -o";
/// Without this, the functions that the headers use are instantiated at the end of each patch, as in the whole source.
const INSTANTIATE_EARLY: &str = "-fpch-instantiate-templates";
/// Clang reads this many bytes of a project's headers in about the time that it takes to start.
const LEAST_HEADER_BYTES: usize = 8 << 10;

/// The start of a source, where that is worth precompiling.
pub(super) struct Preamble<'a> {
    source: &'a LargeSource<'a>,
    text: &'a str,
    /// Our own header, unless the source must go without.
    header: Option<(Bytes, Fit<'a>)>,
    /// Whether it has a part of the C++ library that our header lacks. Reading that is then much of the source's time.
    pub(super) is_heavy: bool,
}

/// What Clang made of a patch with a preamble.
pub(super) struct Compiled {
    pub(super) output: Output,
    /// By its normal path, each of the project's headers as the whole source would spell it.
    pub(super) spellings: BTreeMap<String, String>,
}

impl<'a> Preamble<'a> {
    pub(super) fn of(host: &impl Host, source: &'a LargeSource<'a>, ours: &'a Precompiled) -> Option<Self> {
        let LargeSource { project, unit, .. } = *source;
        let text = source.division.preamble()?;
        // Clang's core cannot write a header, and making the whole takes far longer than any source.
        if host.compiler_is_partial() || !is_worthwhile(unit, project) {
            return None;
        }
        let index = Index::read(&ours.names)?;
        let header = Fit::of(&index, unit, project).map(|fit| (ours.header.clone(), fit));
        let is_heavy =
            header.is_none() || unit.libraries.iter().any(|name| is_heavy(name) && !index.has(name));
        let headers = unit.scans.keys().filter(|&&path| path != unit.path).map(|&path| &project.files[path]);
        if !is_heavy && headers.clone().map(Bytes::len).sum::<usize>() < LEAST_HEADER_BYTES {
            return None;
        }
        if headers.map(|header| String::from_utf8_lossy(header)).any(|text| defines_for_others(&text)) {
            return None;
        }
        Some(Self { source, text, header, is_heavy })
    }

    /// Compiles it, or finds it in the cache. The object is the header, and the messages are the project's headers.
    pub(super) async fn get(&self, host: &impl Host) -> Result<Output, HostError> {
        let unit = self.source.unit;
        let path = format!("{}{TEXT_NAME}", split_path(unit.path).0);
        let mut project = self.source.project_with(self.text.to_owned());
        project.files.insert(path.clone(), self.text.to_owned().into());
        let mut action = Vec::from_iter(PRECOMPILE.split(' ').chain([PREAMBLE_PATH]));
        if !self.source.division.extends_preamble {
            action.push(INSTANTIATE_EARLY);
        }
        let mut flags = source_flags(unit, self.source.project, &action);
        flags.pop();
        flags.push(as_argument(&path));
        let header = self.header.as_ref().map(|(header, _)| header.clone());
        let chained = if header.is_some() { PRECOMPILED_PATH } else { "" };
        let key = Key::new(host, &project, unit, &[&flags[..], &[chained.into()]].concat());
        if let Some(output) = key.fetch(host, &project) {
            return Ok(output);
        }
        let mut run = invoke(host, &project, unit, flags, header).await?;
        let mut output = Output::from(&run);
        if output.outcome.limit().is_some() {
            return Ok(output);
        }
        // A patch would not repeat a warning.
        output.outcome = match run.files.take(PREAMBLE_PATH) {
            Some(preamble) if run.succeeded && heads(&run.stderr).next().is_none() => {
                CompileOutcome::Built(preamble)
            }
            _ => CompileOutcome::Rejected,
        };
        let included = run.stderr.lines().filter_map(|line| line.strip_prefix('.')?.split_once(' '));
        output.stderr =
            included.filter(|(_, path)| !is_in_sysroot(path)).flat_map(|(_, path)| [path, "\n"]).collect();
        key.store(host, &project, run.files.lookups, &output);
        Ok(output)
    }

    /// Compiles `patch`, which starts with the preamble's text. None if that has to be done without the preamble.
    pub(super) async fn compile(&self, host: &impl Host, patch: &str) -> Result<Option<Compiled>, HostError> {
        let Output { outcome: CompileOutcome::Built(preamble), stderr: headers, .. } = self.get(host).await?
        else {
            return Ok(None);
        };
        let blank = String::from_iter(self.text.matches('\n'));
        let mut project = self.source.project_with(blank + &patch[self.text.len()..]);
        let path = format!("{}{TEXT_NAME}", split_path(self.source.unit.path).0);
        project.files.insert(path, self.text.to_owned().into());
        project.files.insert(normalise(PREAMBLE_PATH), preamble);
        if let Some((header, _)) = &self.header {
            project.files.insert(normalise(PRECOMPILED_PATH), header.clone());
        }
        let mut flags = self.source.flags.clone();
        flags.extend(words(&format!("-include-pch {PREAMBLE_PATH} -fno-validate-pch")));
        let run = invoke(host, &project, self.source.unit, flags, None).await?;
        if self.header.as_ref().is_some_and(|(_, fit)| fit.may_have_changed(&run)) {
            return Ok(None);
        }
        // Of a header's spellings the first counts, since its guard leaves out the others.
        let spellings = headers.lines().rev().map(|path| (normalise(path), path.to_owned())).collect();
        Ok(Some(Compiled { output: Output::from(&run), spellings }))
    }
}

/// Whether it may have an explicit instantiation or a weak function. Another source may need those, and a patch
/// would get them from the base only if it used them itself.
fn defines_for_others(header: &str) -> bool {
    code(header).windows(3).any(|tokens| {
        let [before, token, after] = [0, 1, 2].map(|index| tokens[index].text);
        let instantiates =
            token == "template" && after != "<" && ![".", ">", "::", "extern"].contains(&before);
        instantiates || (["weak", "__weak__"].contains(&token) && ["(", ",", "::"].contains(&before))
    })
}
