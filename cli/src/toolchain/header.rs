//! The header's stage: our headers in the sysroot, precompiled, and their inline functions as an object.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result};
use bytes::Bytes;
use redgreen_runner::compile::flags::{SYSROOT, language_flags, words};
use redgreen_runner::compile::{PRECOMPILED_PATH, Precompiled};
use redgreen_runner::{
    FileKind, Files, Host, MISUSE_HEADERS, PLATFORM_HEADERS, Settings, fingerprint, pack, recipe, unpack,
};

use super::produce::produce;
use super::sysroot::Resources;
use super::{clang, patches};
use crate::system::{files, stages, terminal};

/// The files of `engine/guest`, by their paths in it.
const GUEST_FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/guest"));
const PROTOCOL: (&str, &str) = ("include/redgreen/protocol.h", redgreen_engine::protocol::CPP_HEADER);
/// How the header's functions, and the glue, are compiled.
pub(super) const OBJECT_FLAGS: &str = "-emit-obj -Oz -Wall -Wextra -Werror -fno-validate-pch";
/// Clang's codes for the records that leave work for the end of each source: the tables of virtual functions to
/// define, the templates to instantiate, and the delegating constructors to check.
const WORK_FOR_THE_END: [u64; 3] = [19, 26, 37];
/// The stage's one file, which is a pack of the parts of [`Header`].
const PACK: &str = "parts";

pub(super) struct Header {
    /// Every header, as a pack.
    pub(super) sysroot: Bytes,
    pub(super) precompiled: Precompiled,
    pub(super) object: Bytes,
}

/// The glue's sources and private headers.
pub(super) fn glue_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    let written = GUEST_FILES.iter().copied().filter(|(path, _)| path.starts_with("src/"));
    written.chain(MISUSE_HEADERS).chain(PLATFORM_HEADERS)
}

fn header_files() -> impl Iterator<Item = (&'static str, &'static str)> {
    GUEST_FILES.iter().copied().filter(|(path, _)| !path.starts_with("src/")).chain([PROTOCOL])
}

pub(super) fn name() -> String {
    let flags = language_flags(FileKind::Cpp, &Settings::default()).join(" ");
    let clang = clang::name();
    let mut inputs = vec![
        include_str!("header.rs"),
        include_str!("sysroot.rs"),
        include_str!("editing.rs"),
        include_str!("posix_headers.rs"),
        recipe::HEADER,
        &flags,
        &clang,
    ];
    inputs.extend(patches::SOURCES);
    inputs.extend(header_files().flat_map(|(path, content)| [path, content]));
    format!("header-{:.16}", fingerprint(inputs))
}

fn sysroot(resources: &Resources) -> Result<Files> {
    let mut sysroot = resources.headers();
    patches::apply(&mut sysroot)?;
    let mut add = |path: &str, content: Bytes| sysroot.insert(format!("{SYSROOT}/redgreen/{path}"), content);
    for (path, content) in header_files() {
        if let Some(path) = path.strip_prefix("include/") {
            add(path, content.into());
        } else if path == "aliases.txt" {
            for (header, aliases) in
                content.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' '))
            {
                for alias in words(aliases) {
                    add(&alias, format!("#include <{header}>\n").into());
                }
            }
        }
    }
    Ok(sysroot)
}

fn stage(host: &impl Host, resources: &Resources) -> Result<PathBuf> {
    stages::stage(&name(), |folder| {
        let _spinner = terminal::spinner("Precompiling the headers");
        let sysroot = Arc::new(sysroot(resources)?);
        let settings = Settings::default();
        // The header's inline functions are compiled here, and not with each source. This flag is what the
        // driver makes of `-fpch-codegen`; `-cc1` accepts that one too, and ignores it.
        let precompiled =
            pollster::block_on(Precompiled::build(host, sysroot.clone(), &settings, "-fmodules-codegen"))?;
        // Those functions keep their checks, as if they were the user's. Their variables get no redzones, which
        // has to be said again: a precompiled header does not remember its ignore list.
        let mut arguments = language_flags(FileKind::Cpp, &settings);
        arguments.extend(
            words(OBJECT_FLAGS)
                .chain(words("-mllvm -asan-stack=0 -x precompiled-header"))
                .chain([PRECOMPILED_PATH.into()]),
        );
        let object = produce(
            host,
            &sysroot,
            &[(PRECOMPILED_PATH.into(), precompiled.header.clone())].into(),
            arguments,
        )?;
        let parts = [
            ("sysroot", pack(&sysroot).into()),
            ("header", precompiled.header),
            ("names", precompiled.names),
            ("object", object),
        ];
        files::write(&folder.join(PACK), pack(&parts.map(|(name, content)| (name.into(), content)).into()))
    })
}

impl Header {
    pub(super) fn get(host: &impl Host, resources: &Resources) -> Result<Self> {
        let parts = unpack(&files::map(&stage(host, resources)?.join(PACK))?)?;
        let part = |name: &str| parts.get(name).cloned().unwrap_or_default();
        let precompiled = Precompiled { header: part("header"), names: part("names") };
        Ok(Self { sysroot: part("sysroot"), precompiled, object: part("object") })
    }

    /// The precompiled header for users' sources. What Clang would do at the end of each was done for `object`.
    pub(super) fn for_users(&self) -> Result<Vec<u8>> {
        redgreen_packing::hide_records(&self.precompiled.header, &WORK_FOR_THE_END)
            .context("the precompiled header is not as expected")
    }
}
