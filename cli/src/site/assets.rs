//! The parts of a site that are the same for every course: the page, and the compressed toolchain.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use bytes::Bytes;
use redgreen_course::site::Asset;
use redgreen_runner::{Files, fingerprint};

use crate::native::NativeHost;
use crate::system::{cache_folder, checksums, files, parallel, stages, terminal};
use crate::toolchain::clang::Form;
use crate::toolchain::runtime;

/// Brotli's qualities. The best takes ten times as long as the quick one, and is for what a first Run waits for.
pub(super) const QUICK: u32 = 9;
const BEST: u32 = 11;
/// For what is large, and seldom waited for.
const QUICKEST: u32 = 5;
const WINDOW_BITS: u32 = 24;
/// The program that builds the page, which `cargo xtask` sets to itself. Otherwise it is compiled afresh.
const XTASK: &str = "REDGREEN_XTASK";

/// Who downloads a site, which decides how long the toolchain's compression may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Audience {
    Public,
    /// Size is of no account here. The public's files serve too, if they have been made.
    ThisMachine,
}

pub(super) fn compress(bytes: &[u8], quality: u32) -> Result<Vec<u8>> {
    let mut writer = brotli::CompressorWriter::new(Vec::new(), 1 << 16, quality, WINDOW_BITS);
    writer.write_all(bytes)?;
    Ok(writer.into_inner())
}

fn xtask() -> Command {
    if let Some(program) = std::env::var_os(XTASK) {
        return Command::new(program);
    }
    let mut cargo = Command::new("cargo");
    cargo.arg("xtask");
    cargo
}

/// The stage with the page's own files. A release has it; any other binary builds it from its checkout.
fn app() -> Result<PathBuf> {
    stages::stage(concat!("app-", env!("REDGREEN_APP_ID")), |folder| {
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("");
        ensure!(
            checkout.join("Trunk.toml").is_file(),
            "the page is not built, and its sources are gone: install Redgreen again"
        );
        terminal::tell("Building the page (some minutes, the first time)…");
        // A build folder that another checkout had used would give that one's xtask.
        let built = tempfile::tempdir_in(cache_folder::trusted_root()?)?;
        let mut xtask = xtask();
        xtask.arg("app").arg(folder).current_dir(checkout).stdout(std::io::stderr());
        let status = xtask.env("CARGO_TARGET_DIR", built.path()).status();
        ensure!(status.context("building the page needs cargo")?.success(), "cannot build the page");
        Ok(())
    })
}

/// Packing would make the runtime no smaller, and all of Clang would take much memory to unpack.
const PACKED: [&str; 2] = ["core", "header"];

/// A file of the toolchain, as the page knows it.
struct Download {
    name: &'static str,
    content: Bytes,
    quality: u32,
}

impl Download {
    /// Writes it as `NAME-FINGERPRINT.br`.
    fn write(&self, folder: &Path) -> Result<()> {
        let Self { name, content, quality } = self;
        let packed = if PACKED.contains(name) { redgreen_packing::pack(content) } else { None };
        let compressed = compress(packed.as_deref().unwrap_or(content), *quality)?;
        files::write(&folder.join(format!("{name}-{}.br", fingerprint([content]))), compressed)
    }
}

/// A stage with the compressed forms of some files.
fn compressed(
    stage: &str,
    audience: Audience,
    downloads: impl FnOnce() -> Result<Vec<Download>>,
) -> Result<PathBuf> {
    let recipe = fingerprint(redgreen_packing::SOURCES.into_iter().chain([include_str!("assets.rs")]));
    let public = format!("web-{stage}-{recipe:.8}");
    let is_quick = audience == Audience::ThisMachine && !stages::is_available(&public);
    stages::stage(&if is_quick { format!("{public}-quick") } else { public }, |folder| {
        let mut downloads = downloads()?;
        if is_quick {
            downloads.iter_mut().for_each(|download| download.quality = QUICKEST);
        }
        let bar = terminal::progress("Compressing the toolchain for the page", downloads.len());
        parallel::map(&downloads, |download| download.write(folder).inspect(|()| bar.inc(1)))
            .into_iter()
            .collect()
    })
}

/// The folders of the stages that a site is made from, built if need be.
pub(crate) fn stages(host: &NativeHost, audience: Audience) -> Result<[PathBuf; 3]> {
    use runtime::{CHECKED_RUNTIME, HEADER, NAMES, RUNTIME, SYMBOLS, SYSROOT};
    let form =
        |name, form: Form, quality| anyhow::Ok(Download { name, content: form.module()?.into(), quality });
    let part = |name, file, quality| {
        anyhow::Ok(Download { name, content: files::read(&host.toolchain_file(file)?)?, quality })
    };
    Ok([
        app()?,
        compressed(&Form::PageCore.name(), audience, || {
            Ok(vec![form("compiler", Form::PageWhole, QUICKEST)?, form("core", Form::PageCore, BEST)?])
        })?,
        compressed(&runtime::id(), audience, || {
            Ok(vec![
                part("header", HEADER, BEST)?,
                part("runtime", CHECKED_RUNTIME, BEST)?,
                part("symbols", SYMBOLS, BEST)?,
                part("sysroot", SYSROOT, BEST)?,
                part("names", NAMES, BEST)?,
                part("unchecked", RUNTIME, QUICK)?,
            ])
        })?,
    ])
}

/// The files of the page and the toolchain, and the list of the latter.
pub(super) fn read(host: &NativeHost, audience: Audience) -> Result<(Files, BTreeMap<String, Asset>)> {
    let mut files = Files::new();
    let mut assets = BTreeMap::new();
    for stage in stages(host, audience)? {
        for entry in std::fs::read_dir(stage)? {
            let path = entry?.path();
            let mut url = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
            if url == checksums::LIST {
                continue;
            }
            let content = files::read(&path)?;
            if let Some((name, hash)) = url.clone().strip_suffix(".br").and_then(|stem| stem.split_once('-'))
            {
                url = format!("toolchain/{name}-{}.bin", &hash[..12]);
                assets
                    .insert(name.into(), Asset { url: url.clone(), size: content.len(), hash: hash.into() });
            }
            files.insert(url, content);
        }
    }
    files.insert("toolchain/NOTICES.txt".into(), files::read(&host.toolchain_file(runtime::NOTICES)?)?);
    Ok((files, assets))
}
