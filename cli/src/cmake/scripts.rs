//! The CMake scripts beside the toolchain file: those of `cli/cmake`, and a stand-in for each framework.

use std::collections::BTreeMap;

use redgreen_runner::frameworks::{Discovery, Package, packages};
use redgreen_runner::source::split_path;

const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/cmake"));
/// The scripts in this folder are templates, which are filled in for each package.
const TEMPLATE_FOLDER: &str = "package/";

/// Every script, by its path in the tools' folder.
pub(super) fn scripts() -> BTreeMap<String, String> {
    let mut scripts = BTreeMap::new();
    for &(name, text) in SOURCES.iter().filter(|(name, _)| !name.starts_with(TEMPLATE_FOLDER)) {
        scripts.insert(name.to_owned(), text.to_owned());
    }
    let mut registrations = lists();
    for package in packages() {
        registrations += &filled("register.cmake", package);
        for (path, text) in stand_in(package) {
            scripts.insert(format!("{}/{path}", package.id), text);
        }
    }
    scripts.insert("frameworks.cmake".into(), registrations);
    scripts
}

/// The commands that set the lists which cover all packages.
fn lists() -> String {
    let all = packages();
    let modules = all.iter().flat_map(|package| &package.discovery).flat_map(|discovery| discovery.paths);
    let lists = [
        ("FRAMEWORKS", Vec::from_iter(all.iter().map(|package| package.id))),
        ("SOURCES", all.iter().flat_map(|package| package.sources).copied().collect()),
        ("MODULES", modules.map(|path| split_path(path).1.trim_end_matches(".cmake")).collect()),
    ];
    lists
        .map(|(name, items)| format!("set(REDGREEN_{name} {} CACHE INTERNAL \"\")\n", items.join(" ")))
        .concat()
}

/// The files of the folder that takes the place of `package`.
fn stand_in(package: &Package) -> BTreeMap<String, String> {
    let mut files = BTreeMap::from([("CMakeLists.txt".to_owned(), filled("lists.cmake", package))]);
    for name in package.find_names {
        files.insert(format!("{name}Config.cmake"), filled("config.cmake", package));
        files.insert(format!("{name}ConfigVersion.cmake"), filled("version.cmake", package));
    }
    if let Some(Discovery { script: Some(script), paths, .. }) = package.discovery {
        for &path in paths {
            files.insert(path.into(), source(script).into());
        }
    }
    // The runtime has their code.
    for &path in package.source_paths {
        files.insert(path.into(), String::new());
    }
    files
}

fn source(name: &str) -> &'static str {
    let found = SOURCES.iter().find(|(path, _)| *path == name);
    found.unwrap_or_else(|| panic!("cli/cmake has no {name}")).1
}

fn filled(template: &str, package: &Package) -> String {
    let discovery = package.discovery.as_ref();
    let module = discovery.and_then(|discovery| discovery.paths.first().copied()).unwrap_or_default();
    let module_folder = split_path(module).0.trim_end_matches('/');
    let is_always_on_path = discovery.is_some_and(|discovery| discovery.is_always_on_path);
    let values = [
        ("@ID@", package.id),
        ("@PROJECT@", package.project),
        ("@SUBPROJECTS@", &package.subprojects.join(" ")),
        ("@VERSION@", package.version),
        ("@LANGUAGE@", package.language),
        ("@CMAKE_SIGN@", package.cmake_sign.unwrap_or_default()),
        ("@FOLDER_NAMES@", &package.folder_names.join(" ")),
        ("@FIND_NAMES@", &package.find_names.join(" ")),
        ("@NAMESPACE@", package.find_names[0]),
        ("@TARGETS@", &package.targets.join(" ")),
        ("@FIRST_TARGET@", package.targets[0]),
        ("@ALIASES@", &package.aliases.join(" ")),
        ("@IMPORTED_TARGETS@", &[package.targets, package.aliases].concat().join(" ")),
        ("@MODULE@", module),
        ("@MODULE_FOLDER@", module_folder),
        ("@GLOBAL_MODULE_FOLDER@", if is_always_on_path { module_folder } else { "" }),
        ("@MODULE_VARIABLE@", discovery.and_then(|discovery| discovery.variable).unwrap_or_default()),
    ];
    let mut text = source(&format!("{TEMPLATE_FOLDER}{template}")).to_owned();
    for (placeholder, value) in values {
        text = text.replace(placeholder, value);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Build folders remember these paths.
    #[test]
    fn each_stand_in_is_where_it_was_released() {
        let scripts = scripts();
        for (path, text) in [
            ("googletest/CMakeLists.txt", "redgreen_define_targets(GTest gtest gtest_main gmock gmock_main)"),
            ("googletest/GMockConfig.cmake", "redgreen_import_targets(GTest gtest "),
            ("googletest/GTestConfigVersion.cmake", "1.17.0"),
            ("catch2/Catch2Config.cmake", "redgreen_import_targets(Catch2 Catch2 Catch2WithMain)"),
            ("catch2/contrib/Catch.cmake", "function(catch_discover_tests"),
        ] {
            assert!(scripts[path].contains(text), "{path}");
        }
        assert!(!scripts["frameworks.cmake"].contains('@'));
    }
}
