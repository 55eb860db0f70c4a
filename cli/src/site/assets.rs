//! The parts of a site that are the same for every course: the page, and the compressed toolchain.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use redgreen_course::site::Asset;
use redgreen_runner::{Files, fingerprint};

use crate::{NativeHost, cache, parallel, terminal, toolchain};

/// Brotli's best takes ten times as long as this, which only the runtime is small enough for.
pub(super) const QUICK: u32 = 9;
const BEST: u32 = 11;
const WINDOW_BITS: u32 = 24;

pub(super) fn compress(bytes: &[u8], quality: u32) -> Result<Vec<u8>> {
    let mut writer = brotli::CompressorWriter::new(Vec::new(), 1 << 16, quality, WINDOW_BITS);
    writer.write_all(bytes)?;
    Ok(writer.into_inner())
}

/// The stage with the page's own files. A release has it; any other binary builds it from its checkout.
fn app() -> Result<PathBuf> {
    cache::stage(concat!("app-", env!("REDGREEN_APP_ID")), |folder| {
        let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("");
        ensure!(
            checkout.join("Trunk.toml").is_file(),
            "the page is not built, and its sources are gone: install Redgreen again"
        );
        eprintln!("Building the page (some minutes, the first time)…");
        // A build folder that another checkout had used would give that one's xtask.
        let built = tempfile::tempdir_in(cache::root())?;
        let mut xtask = Command::new("cargo");
        xtask.args(["xtask", "app"]).arg(folder).current_dir(checkout).stdout(std::io::stderr());
        let status = xtask.env("CARGO_TARGET_DIR", built.path()).status();
        ensure!(status.context("building the page needs cargo")?.success(), "cannot build the page");
        Ok(())
    })
}

/// A stage with the compressed forms of some files, each named `NAME-FINGERPRINT.br`.
fn compressed(
    stage: &str,
    sources: impl FnOnce() -> Result<Vec<(&'static str, PathBuf)>>,
) -> Result<PathBuf> {
    cache::stage(&format!("web-{stage}"), |folder| {
        let sources = sources()?;
        let _spinner = terminal::spinner("Compressing the toolchain for the page");
        let write = |(name, path): &(&str, PathBuf)| {
            let content = cache::read(path)?;
            let quality = if ["runtime", "symbols"].contains(name) { BEST } else { QUICK };
            cache::write(
                &folder.join(format!("{name}-{}.br", fingerprint([&content]))),
                compress(&content, quality)?,
            )
        };
        parallel::map(&sources, write).into_iter().collect()
    })
}

/// The folders of the stages that a site is made from, built if need be.
pub(crate) fn stages(host: &NativeHost) -> Result<[PathBuf; 3]> {
    use toolchain::{HEADER, NAMES, RUNTIME, SYMBOLS, SYSROOT};
    let guest = [
        ("header", HEADER),
        ("names", NAMES),
        ("sysroot", SYSROOT),
        ("runtime", RUNTIME),
        ("symbols", SYMBOLS),
    ];
    Ok([
        app()?,
        compressed(toolchain::CLANG, || {
            Ok(vec![("compiler", toolchain::clang()?.join(toolchain::COMPILER))])
        })?,
        compressed(&toolchain::id(), || {
            guest.iter().map(|&(name, file)| Ok((name, host.guest_file(file)?))).collect()
        })?,
    ])
}

/// The files of the page and the toolchain, and the list of the latter.
pub(super) fn read(host: &NativeHost) -> Result<(Files, BTreeMap<String, Asset>)> {
    let (mut files, mut assets) = (Files::new(), BTreeMap::new());
    for stage in stages(host)? {
        for entry in std::fs::read_dir(stage)? {
            let path = entry?.path();
            let (mut url, content) =
                (path.file_name().unwrap_or_default().to_string_lossy().into_owned(), cache::read(&path)?);
            if let Some((name, hash)) = url.clone().strip_suffix(".br").and_then(|stem| stem.split_once('-'))
            {
                url = format!("toolchain/{name}-{}.bin", &hash[..12]);
                assets
                    .insert(name.into(), Asset { url: url.clone(), size: content.len(), hash: hash.into() });
            }
            files.insert(url, content);
        }
    }
    files.insert("toolchain/NOTICES.txt".into(), cache::read(&host.guest_file(toolchain::NOTICES)?)?);
    Ok((files, assets))
}
