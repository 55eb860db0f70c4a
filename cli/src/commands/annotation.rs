//! Annotations in GitHub Actions.

use crate::system::terminal;

#[derive(Clone, Copy)]
pub(super) enum Severity {
    Error,
    Warning,
}

/// In GitHub Actions, marks a line of a file.
pub(super) fn annotate(severity: Severity, place: Option<(&str, u32)>, title: &str, message: &str) {
    if std::env::var_os("GITHUB_ACTIONS").is_none_or(|value| value != "true") {
        return;
    }
    let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let mut properties = format!("title={}", property(if title.is_empty() { "Redgreen" } else { title }));
    if let Some((file, line)) = place {
        // GitHub wants a path from the top of the repository.
        let path = std::path::absolute(file).unwrap_or_default();
        let inside =
            std::env::var_os("GITHUB_WORKSPACE").and_then(|top| path.strip_prefix(top).ok()?.to_str());
        properties += &format!(",file={},line={line}", property(inside.unwrap_or(file)));
    }
    let command = match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
    };
    terminal::tell(&format!("::{command} {properties}::{}", data(message.trim_end())));
}
