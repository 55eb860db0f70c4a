//! Puts data files where the exported tests look for them.

use redgreen_runner::FileKind;

use super::output::Output;

/// The paths in the code's strings that start with `../`, without that.
fn paths_through_parent(output: &Output<'_>) -> Vec<String> {
    let mut paths = Vec::new();
    for file in output.project.files.keys().filter(|path| FileKind::of(path) != FileKind::Data) {
        for line in output.text(file).lines().filter(|line| !line.contains("include")) {
            let strings = line.split("\"../").skip(1).filter_map(|rest| rest.split('"').next());
            paths.extend(strings.map(String::from));
        }
    }
    paths
}

/// The folder that unit tests run in, as CMake spells it. In the sandbox `../` leads to the project's folder too,
/// so tests that use it get a folder of their own, with a copy of the data.
pub(super) fn test_folder(output: &mut Output<'_>) -> &'static str {
    let wanted = paths_through_parent(output);
    let data = output.data_files();
    if wanted.is_empty() || data.is_empty() {
        return "${PROJECT_SOURCE_DIR}";
    }
    for path in data {
        let content = &output.project.files[path];
        output.files.insert(format!("run/{}", output.path(path)), content.clone());
        // The export may have dropped a leading folder that such a path names.
        for name in wanted.iter().filter(|name| !name.is_empty() && !name.starts_with('.')) {
            if let Some(start) = path.rfind(name) {
                output.files.insert(path[start..].into(), content.clone());
            }
        }
    }
    "${PROJECT_SOURCE_DIR}/run"
}
