//! Paths, which have `/` on every system.

/// Resolves `.` and `..` without looking at any file. A leading `/` goes; a leading `..` stays.
pub fn normalise(path: &str) -> String {
    let mut parts: Vec<&str> = Vec::new();
    for part in path.split('/') {
        match part {
            "" | "." => {}
            ".." if parts.last().is_some_and(|&last| last != "..") => _ = parts.pop(),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

/// The folder of `path`, with its last `/`, and the file's own name.
pub fn split_path(path: &str) -> (&str, &str) {
    path.split_at(path.rfind('/').map_or(0, |slash| slash + 1))
}

/// Why `name` cannot name a file inside a project folder on every system, if it cannot.
pub fn name_problem(name: &str) -> Option<&'static str> {
    if name.is_empty() || name.len() > 200 {
        Some("a file name has 1 to 200 characters")
    } else if name.chars().any(|c| c.is_control() || "\\:*?\"<>|;$".contains(c)) {
        Some("a file name cannot contain \\ : * ? \" < > | ; or $")
    } else if name.split('/').any(|part| part.is_empty() || part.starts_with('.') || part != part.trim()) {
        Some("no part of a file name can be empty, start with a dot, or start or end with a space")
    } else {
        None
    }
}

/// The longest folder, with its last `/`, that holds all of `paths`.
pub fn common_folder(mut paths: impl Iterator<Item = String>) -> String {
    let mut folder = split_path(&paths.next().unwrap_or_default()).0.to_owned();
    for path in paths {
        while !path.starts_with(&folder) {
            folder = split_path(folder.trim_end_matches('/')).0.into();
        }
    }
    folder
}
