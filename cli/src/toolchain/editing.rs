//! Changes to the text of a header in the sysroot, which fail if the header is not as expected.

use anyhow::{Context, Result, ensure};
use bytes::Bytes;
use redgreen_runner::Files;
use redgreen_runner::compile::flags::SYSROOT;

fn header<'a>(sysroot: &'a mut Files, name: &str) -> Result<&'a mut Bytes> {
    sysroot.get_mut(&format!("{SYSROOT}/{name}")).with_context(|| format!("the sysroot has no {name}"))
}

pub(super) fn replace(sysroot: &mut Files, name: &str, old: &str, new: &str) -> Result<()> {
    let header = header(sysroot, name)?;
    let text = String::from_utf8_lossy(header);
    ensure!(text.contains(old), "{name} is not as expected: it lacks `{old}`");
    *header = text.replace(old, new).into();
    Ok(())
}

/// Adds `lines` at the end of the header, inside its guard.
pub(super) fn append(sysroot: &mut Files, name: &str, lines: &str) -> Result<()> {
    let header = header(sysroot, name)?;
    let mut text = String::from_utf8_lossy(header).into_owned();
    let end = text.rfind("#endif").with_context(|| format!("{name} has no guard"))?;
    text.insert_str(end, lines);
    *header = text.into();
    Ok(())
}
