//! Names that lead to a file only on Windows or macOS: those with backslashes, or with other capitals.

use super::paths::normalise;

/// `name` as every system reads it, if it leads from `folder` to a file on Windows. It keeps its length.
/// `names_in` lists a folder.
pub fn portable_name(
    folder: &str,
    name: &str,
    mut names_in: impl FnMut(&str) -> Vec<String>,
) -> Option<String> {
    let mut parts: Vec<String> = Vec::new();
    let mut inside = folder.to_owned();
    for written in name.split(['/', '\\']) {
        let part = match written {
            "" | "." | ".." => written.to_owned(),
            _ => only_match(written, names_in(&inside))?,
        };
        if !inside.is_empty() && !inside.ends_with('/') {
            inside.push('/');
        }
        inside += &part;
        parts.push(part);
    }
    Some(parts.join("/"))
}

fn only_match(written: &str, mut names: Vec<String>) -> Option<String> {
    if names.iter().any(|name| name == written) {
        return Some(written.into());
    }
    names.retain(|name| name.eq_ignore_ascii_case(written));
    names.sort();
    names.dedup();
    if names.len() == 1 { names.pop() } else { None }
}

/// The names in `folder`, where there are files at `paths`.
pub(crate) fn names_among<'a>(paths: impl IntoIterator<Item = &'a String>, folder: &str) -> Vec<String> {
    let folder = normalise(folder);
    let start = if folder.is_empty() { folder } else { folder + "/" };
    let name = |path: &String| Some(normalise(path).strip_prefix(&start)?.split('/').next()?.to_owned());
    paths.into_iter().filter_map(name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_gets_slashes_and_the_capitals_of_the_only_file_that_fits() {
        let paths = ["Src/Tally.h", "a/x.h", "a/X.h", "tests/t.cc"].map(String::from);
        let portable = |name| portable_name("tests/", name, |folder| names_among(&paths, folder));
        assert_eq!(portable(r"..\src\tally.h").unwrap(), "../Src/Tally.h");
        assert_eq!(portable(r"..\\A\\X.h").unwrap(), "..//a//X.h");
        assert_eq!([portable("../a/x.H"), portable("tally.h")], [None, None]);
    }
}
