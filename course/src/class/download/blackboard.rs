//! Blackboard's names: `ASSIGNMENT_USER_attempt_TIME_FILE`, and a receipt with `.txt` in place of `_FILE`.

use std::sync::LazyLock;

use regex_lite::Regex;

use crate::class::label::Label;

static PREFIX: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"^[^/]*?_(?<user>[^_/]+(?:_[^_/]+)*?)_attempt_(?<time>\d{4}(?:-\d\d){5})(?:_|\.txt$)")
        .expect("the pattern is valid")
});

/// None if the path is not Blackboard's.
pub(super) fn label(path: &str) -> Option<Label> {
    // The pattern is slow to fail on a long name.
    if !path.contains("_attempt_") {
        return None;
    }
    let found = PREFIX.captures(path)?;
    let mut label = Label::new("", Some(&found["user"]), &path[found.get(0)?.end()..]);
    label.attempt = found["time"].into();
    Some(label)
}
