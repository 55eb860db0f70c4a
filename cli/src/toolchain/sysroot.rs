//! The headers and the C library from Clang's package, cut down to what a test program can use.

use anyhow::{Context, Result};
use bytes::Bytes;
use redgreen_runner::Files;
use redgreen_runner::compile::flags::SYSROOT;

use super::{clang, fetch};
use crate::system::files;

/// Clang's own headers that are not about some processor's instructions start with these.
const COMPILER_HEADERS: [&str; 9] =
    ["std", "__std", "float.h", "inttypes.h", "iso646.h", "limits.h", "tgmath.h", "unwind.h", "varargs.h"];
/// In order of precedence: the first has a `printf` that knows `long double`.
const ARCHIVES: [&str; 6] = [
    "wasm32-wasip1/libc-printscan-long-double.a",
    "wasm32-wasip1/libc.a",
    "wasm32-wasip1/libwasi-emulated-signal.a",
    "wasm32-wasip1/libwasi-emulated-process-clocks.a",
    "wasm32-wasip1/libwasi-emulated-getpid.a",
    "wasm32-unknown-wasip1/libclang_rt.builtins.a",
];
/// Members that are large and of no use in a sandbox, or that the glue replaces.
const LEFT_OUT: [&str; 9] = [
    "crypt",
    "encrypt",
    "iconv",
    "fts",
    "__main_void",
    "emutls",
    "enable_execute_stack",
    "gcc_personality",
    "clear_cache",
];

pub(super) struct Resources(Files);

impl Resources {
    pub(super) fn read() -> Result<Self> {
        fetch::untar(&files::read(&clang::stage()?.join(clang::RESOURCES))?[..]).map(Self)
    }

    pub(super) fn headers(&self) -> Files {
        let place = |(path, content): (&String, &Bytes)| {
            let path = path.strip_prefix("include/")?;
            let (path, content) = match (path.strip_prefix("c++/v1/"), path.strip_prefix("wasm32-wasip1/")) {
                (Some(path), _) if !path.starts_with("__cxx03") => {
                    (format!("c++/{path}"), without_comments(content))
                }
                (_, Some(path)) => (format!("c/{path}"), with_temporary_files(content)),
                _ if COMPILER_HEADERS.iter().any(|start| path.starts_with(start)) => {
                    (format!("clang/{path}"), content.clone())
                }
                _ => return None,
            };
            Some((format!("{SYSROOT}/{path}"), content))
        };
        self.0.iter().filter_map(place).collect()
    }

    /// The objects of the C library and of the compiler's support routines, in link order.
    pub(super) fn objects(&self) -> Result<Vec<Bytes>> {
        let mut objects: Vec<(String, Bytes)> = Vec::new();
        for name in ARCHIVES {
            let members = self
                .0
                .get(&format!("lib/{name}"))
                .and_then(members)
                .with_context(|| format!("cannot read {name}"))?;
            let is_replaced = |name: &String| objects.iter().any(|(earlier, _)| earlier == name);
            let is_wanted =
                |name: &String| !is_replaced(name) && !LEFT_OUT.iter().any(|start| name.starts_with(start));
            let wanted: Vec<_> = members.into_iter().filter(|(name, _)| is_wanted(name)).collect();
            objects.extend(wanted);
        }
        Ok(objects.into_iter().map(|(_, object)| object).collect())
    }
}

/// Declares `tmpfile` and its kin, which the glue defines.
fn with_temporary_files(header: &[u8]) -> Bytes {
    let left_out = "#ifdef __wasilibc_unmodified_upstream /* WASI has no temp directories */";
    String::from_utf8_lossy(header).replace(left_out, "#if 1").into()
}

/// Empties the lines that hold only a comment, which are a third of the download.
fn without_comments(header: &[u8]) -> Bytes {
    let text = String::from_utf8_lossy(header);
    let is_comment =
        |line: &str| line.trim_start().starts_with("//") && !line.ends_with('\\') && !line.contains("*/");
    text.lines().flat_map(|line| [if is_comment(line) { "" } else { line }, "\n"]).collect::<String>().into()
}

/// The objects in a GNU `ar` archive: each has 60 bytes of header, and long names are in a member `//`.
fn members(archive: &Bytes) -> Option<Vec<(String, Bytes)>> {
    let mut at = "!<arch>\n".len();
    let mut long_names = String::new();
    let mut members = Vec::new();
    while let Some(header) = archive.get(at..at + 60) {
        let header = std::str::from_utf8(header).ok()?;
        let size: usize = header[48..58].trim().parse().ok()?;
        let content = archive.slice_ref(archive.get(at + 60..at + 60 + size)?);
        match header[..16].trim() {
            "/" => {}
            "//" => long_names = String::from_utf8_lossy(&content).into_owned(),
            name => {
                let long = name.strip_prefix('/').and_then(|offset| long_names.get(offset.parse().ok()?..));
                members.push((long.unwrap_or(name).split('/').next()?.into(), content));
            }
        }
        at += 60 + size.next_multiple_of(2);
    }
    Some(members)
}
