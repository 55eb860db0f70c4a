//! The objects of `engine/guest/src`. Each is a stage, so a change compiles only the sources that it reaches.

use std::sync::Arc;

use anyhow::{Result, ensure};
use bytes::Bytes;
use redgreen_runner::compile::PRECOMPILED_PATH;
use redgreen_runner::compile::flags::{language_flags, words};
use redgreen_runner::{FileKind, Files, Host, Settings, fingerprint};

use super::header::{self, OBJECT_FLAGS, glue_files};
use super::produce::produce;
use crate::system::{cache_folder, files, parallel, stages, terminal};

/// The memory checks run at every turn, and must call no function that is itself checked.
const MEMORY_FLAGS: &str = "-O2 -fno-builtin-memset -fno-builtin-memcpy -fno-builtin-memmove -fno-builtin-strlen \
    -Wno-missing-field-initializers";
/// A stage's one file.
const OBJECT: &str = "object";

/// A name for all that the objects depend on, besides the header's stage.
pub(super) fn name() -> String {
    let texts = glue_files().flat_map(|(path, content)| [path, content]);
    fingerprint([include_str!("glue.rs")].into_iter().chain(texts))
}

/// The objects, in the order of their paths. An error tells of every source that does not compile.
pub(super) fn objects(
    host: &(impl Host + Sync),
    sysroot: &Arc<Files>,
    precompiled: &Bytes,
) -> Result<Vec<Bytes>> {
    let all: Files = glue_files().map(|(path, content)| (path.into(), content.into())).collect();
    let sources: Vec<&String> = all.keys().filter(|path| FileKind::of(path).is_source()).collect();
    let parent = cache_folder::trusted_root()?.join("toolchain/glue");
    let recipe = fingerprint([include_str!("glue.rs"), &header::name()]);
    let bar = terminal::progress("Building the test frameworks", sources.len());
    let results = parallel::map(&sources, |path| {
        let mut inputs = inputs(&all, path);
        let texts = inputs.iter().flat_map(|(path, content)| [path.as_bytes(), content]);
        let name = format!("{:.16}", fingerprint([recipe.as_bytes()].into_iter().chain(texts)));
        let folder = stages::stage_in(&parent, &name, |folder| {
            inputs.insert(PRECOMPILED_PATH.into(), precompiled.clone());
            files::write(&folder.join(OBJECT), produce(host, sysroot, &inputs, arguments(path))?)
        });
        bar.inc(1);
        files::read(&folder?.join(OBJECT))
    });
    let errors: Vec<String> =
        results.iter().filter_map(|result| Some(result.as_ref().err()?.to_string())).collect();
    ensure!(errors.is_empty(), errors.join("\n"));
    results.into_iter().collect()
}

fn arguments(source: &str) -> Vec<String> {
    let mut arguments = language_flags(FileKind::Cpp, &Settings::default());
    arguments.retain(|flag| !flag.starts_with("-fsanitize"));
    arguments.extend(words(OBJECT_FLAGS));
    if source.starts_with("src/memory/") {
        arguments.extend(words(MEMORY_FLAGS));
    }
    arguments.extend(["-include-pch", PRECOMPILED_PATH, source].map(String::from));
    arguments
}

/// `source`, and the private headers that it names, directly or through others.
///
/// Clang is given no other file, so one that is missed here is an error, and never a stale object.
fn inputs(all: &Files, source: &str) -> Files {
    let mut inputs = Files::new();
    let mut waiting = vec![source];
    while let Some(path) = waiting.pop() {
        if inputs.insert(path.into(), all[path].clone()).is_some() {
            continue;
        }
        let text = String::from_utf8_lossy(&all[path]);
        for header in all.keys().filter(|path| !FileKind::of(path).is_source()) {
            let file_name = header.rsplit('/').next().unwrap_or(header);
            if text.contains(&format!("{file_name}\"")) {
                waiting.push(header);
            }
        }
    }
    inputs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_source_depends_only_on_the_headers_that_it_reaches() {
        let all = [
            ("src/a.cc", "#include \"memory/heap.h\""),
            ("src/b.cc", "#include \"rule.h\""),
            ("src/host.h", "#include \"memory/heap.h\""),
            ("src/memory/heap.h", "#include \"../host.h\""),
            ("src/rule.h", ""),
        ];
        let all: Files = all.map(|(path, content)| (path.into(), content.into())).into();
        let paths = Vec::from_iter(inputs(&all, "src/a.cc").into_keys());
        assert_eq!(paths, ["src/a.cc", "src/host.h", "src/memory/heap.h"]);
    }
}
