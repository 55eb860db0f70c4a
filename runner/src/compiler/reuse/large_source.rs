//! A source whose tests are worth keeping, and its versions in the cache.

use std::collections::BTreeSet;

use bytes::Bytes;

use super::text::{Division, Macros, Test};
use crate::compiler::cache::Key;
use crate::compiler::flags::{as_argument, source_flags};
use crate::compiler::invoke::{EMIT_OBJECT, may_have_opt_outs};
use crate::compiler::output::Output;
use crate::compiler::precompiled::PRECOMPILED_PATH;
use crate::files::FileKind;
use crate::files::paths::{normalise, split_path};
use crate::files::sysroot::shown_path;
use crate::fingerprint::fingerprint;
use crate::frameworks::Framework;
use crate::host::Host;
use crate::project::{Project, Unit};
use crate::recipe;

/// With fewer bytes in the bodies of its tests, a source takes little longer than its patch would.
pub(super) const LEAST_TEST_BYTES: usize = 4096;

pub(super) struct LargeSource<'a> {
    pub(super) project: &'a Project,
    pub(super) unit: &'a Unit<'a>,
    /// Its path as Clang is given it.
    pub(super) argument: String,
    pub(super) flags: Vec<String>,
    pub(super) macros: Macros,
    pub(super) division: Division<'a>,
}

/// An earlier version of a source, with its object in normal form.
pub(super) struct Base {
    pub(super) text: String,
    pub(super) output: Output,
    /// The paths that Clang looked at.
    pub(super) lookups: BTreeSet<String>,
}

/// The text of a large source with nothing in its tests. None for any other source.
pub(crate) fn without_test_bodies(project: &Project, unit: &Unit<'_>) -> Option<String> {
    let division = LargeSource::of(project, unit)?.division;
    Some(division.without(&Vec::from_iter(&division.tests)))
}

impl<'a> LargeSource<'a> {
    /// Whether the source at `path` is long enough, and compiled plainly enough. This reads nothing.
    pub(super) fn may_be(project: &Project, path: &str) -> bool {
        let settings = &project.settings;
        let is_plain = !settings.coverage
            && settings.use_precompiled_header
            && settings.extra_flags.iter().all(|flag| flag.starts_with("-W"));
        let is_long = project.files.get(path).is_some_and(|text| text.len() >= LEAST_TEST_BYTES);
        is_plain && is_long && FileKind::of(path) == FileKind::Cpp
    }

    /// None for one that is always compiled as a whole. The cache has no say in that.
    pub(super) fn of(project: &'a Project, unit: &'a Unit<'a>) -> Option<Self> {
        // Unity's tests are not registered in the way that a patch relies on.
        if !Self::may_be(project, unit.path)
            || unit.frameworks(project).contains(&Framework::Unity)
            || may_have_opt_outs(unit, project)
        {
            return None;
        }
        let settings = &project.settings;
        let text = str::from_utf8(&project.files[unit.path]).ok()?;
        let defines =
            settings.defines.iter().map(|define| format!("#define {}", define.replacen('=', " ", 1)));
        let headers = unit.scans.keys().filter(|&&path| path != unit.path);
        let headers = headers.map(|&path| String::from_utf8_lossy(&project.files[path]).into_owned());
        let headers = Vec::from_iter(defines.chain(headers));
        let macros = Macros::of(split_path(unit.path).1, text, headers.iter().map(String::as_str))?;
        let division = Division::of(text, &macros)?;
        if division.tests.len() < 2 || division.tests.iter().map(Test::size).sum::<usize>() < LEAST_TEST_BYTES
        {
            return None;
        }
        let flags = source_flags(unit, project, &EMIT_OBJECT);
        Some(Self { project, unit, argument: as_argument(unit.path), flags, macros, division })
    }

    pub(super) fn text(&self) -> &'a str {
        self.division.text
    }

    /// Its path in diagnostics and line tables.
    pub(super) fn path(&self) -> &str {
        shown_path(&self.argument)
    }

    /// The project with `text` in its place.
    pub(super) fn project_with(&self, text: impl Into<Bytes>) -> Project {
        let mut project = self.project.clone();
        project.files.insert(self.unit.path.into(), text.into());
        project
    }

    /// Whether the scan for macros has seen every file that Clang read.
    pub(super) fn has_scanned(&self, output: &Output) -> bool {
        let scanned = BTreeSet::from_iter(
            self.unit.scans.keys().chain([&PRECOMPILED_PATH]).map(|path| normalise(path)),
        );
        output.files_read.is_subset(&scanned)
    }

    /// Apart from that of Clang's own object, which grading uses.
    fn key(&self, host: &impl Host, project: &Project) -> Key {
        Key::new(host, project, self.unit, &[&self.flags[..], &["in normal form".into()]].concat())
    }

    /// The entry that has the text of the base.
    fn base_key(&self, host: &impl Host) -> String {
        let context = self.division.context.iter().map(|stretch| stretch.text);
        let flags = self.flags.iter().map(String::as_str);
        fingerprint([host.toolchain_id(), recipe::OBJECTS, "base"].into_iter().chain(flags).chain(context))
    }

    fn fetch_in(&self, host: &impl Host, project: &Project) -> Option<Output> {
        let seconds = host.compile_seconds(self.unit.path, project.settings.compile_seconds);
        self.key(host, project).fetch(host, project).filter(|output| output.fits(seconds))
    }

    pub(super) fn fetch(&self, host: &impl Host) -> Option<Output> {
        self.fetch_in(host, self.project)
    }

    /// The last version with the same context and the same headers.
    pub(super) fn fetch_base(&self, host: &impl Host) -> Option<Base> {
        let text = host.fetch(&self.base_key(host))?;
        let project = self.project_with(text.clone());
        Some(Base {
            text: String::from_utf8(text.into()).ok()?,
            output: self.fetch_in(host, &project)?,
            lookups: self.key(host, &project).lookups(host)?.into_iter().collect(),
        })
    }

    pub(super) fn store(&self, host: &impl Host, lookups: BTreeSet<String>, output: &Output) {
        self.key(host, self.project).store(host, self.project, lookups, output);
    }

    /// Also makes it the base. Its object must be in normal form.
    pub(super) fn store_as_base(&self, host: &impl Host, lookups: BTreeSet<String>, output: &Output) {
        self.store(host, lookups, output);
        host.store(&self.base_key(host), self.project.files[self.unit.path].clone());
    }
}
