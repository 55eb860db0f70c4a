//! A configured project's folders and targets, as CMake's file API describes them.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::system::files;

const QUERY: &str = ".cmake/api/v1/query/client-redgreen/codemodel-v2";
const REPLIES: &str = ".cmake/api/v1/reply";

/// One configuration of a project.
pub(crate) struct Codemodel {
    /// Its name, if the generator has several.
    pub(crate) configuration: Option<String>,
    build: PathBuf,
    details: Configuration,
}

/// A target that is a program.
pub(crate) struct Executable {
    pub(crate) name: String,
    pub(crate) path: PathBuf,
    /// The folder of the `CMakeLists.txt` that defines it, from the top of the project if it is inside that.
    pub(crate) source_folder: PathBuf,
    pub(crate) build_folder: PathBuf,
}

#[derive(Deserialize)]
struct Index {
    cmake: Tool,
    objects: Vec<Object>,
}

#[derive(Deserialize)]
struct Tool {
    generator: Generator,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Generator {
    multi_config: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Object {
    kind: String,
    json_file: String,
}

#[derive(Deserialize)]
struct Model {
    configurations: Vec<Configuration>,
}

#[derive(Deserialize)]
struct Configuration {
    name: String,
    directories: Vec<Directory>,
    targets: Vec<TargetReference>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Directory {
    build: PathBuf,
    parent_index: Option<usize>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct TargetReference {
    name: String,
    json_file: String,
}

#[derive(Deserialize)]
struct Target {
    #[serde(rename = "type")]
    kind: String,
    #[serde(default)]
    artifacts: Vec<Artifact>,
    paths: TargetFolders,
    #[serde(rename = "backtraceGraph")]
    origin: Origin,
}

#[derive(Deserialize)]
struct Origin {
    /// Those that had a part in defining the target.
    commands: Vec<String>,
}

#[derive(Deserialize)]
struct Artifact {
    path: PathBuf,
}

#[derive(Deserialize)]
struct TargetFolders {
    source: PathBuf,
    build: PathBuf,
}

fn reply<T: DeserializeOwned>(build: &Path, name: impl AsRef<Path>) -> Result<T> {
    let path = build.join(REPLIES).join(name);
    serde_json::from_slice(&files::read(&path)?)
        .with_context(|| format!("{} is damaged: remove its folder, and build again", path.display()))
}

fn newest_index(build: &Path) -> Result<Index> {
    let entries = std::fs::read_dir(build.join(REPLIES)).into_iter().flatten().flatten();
    let names = entries.map(|entry| entry.file_name());
    let newest = names.filter(|name| name.to_string_lossy().starts_with("index-")).max();
    reply(build, newest.with_context(|| format!("CMake left no list of targets in {}", build.display()))?)
}

impl Codemodel {
    /// Has CMake write one when it next configures `build`.
    pub(crate) fn request(build: &Path) -> Result<()> {
        files::write(&build.join(QUERY), "")
    }

    /// Of several configurations, this is the one called `wanted`, or the first if that is none.
    pub(crate) fn read(build: &Path, wanted: Option<&str>) -> Result<Self> {
        let index = newest_index(build)?;
        let object = index.objects.iter().find(|object| object.kind == "codemodel");
        let model: Model = reply(build, &object.context("CMake left no list of targets")?.json_file)?;
        let has_several = index.cmake.generator.multi_config;
        let names = Vec::from_iter(model.configurations.iter().map(|each| each.name.as_str())).join(", ");
        let is_wanted = |each: &Configuration| {
            !has_several || wanted.is_none_or(|wanted| each.name.eq_ignore_ascii_case(wanted))
        };
        let details = model.configurations.into_iter().find(is_wanted).with_context(|| {
            format!("there is no configuration {}: use one of {names}", wanted.unwrap_or_default())
        })?;
        let configuration = if has_several { Some(details.name.clone()) } else { None };
        Ok(Self { configuration, build: build.into(), details })
    }

    pub(crate) fn has_target(&self, name: &str) -> bool {
        self.details.targets.iter().any(|target| target.name == name)
    }

    /// The build folders of the directories that the top one adds.
    pub(crate) fn subdirectories(&self) -> Vec<PathBuf> {
        let children = self.details.directories.iter().filter(|directory| directory.parent_index == Some(0));
        children.map(|directory| self.build.join(&directory.build)).collect()
    }

    /// The names of the targets that `ExternalProject_Add` has defined.
    pub(crate) fn external_projects(&self) -> Result<Vec<&str>> {
        let mut names = Vec::new();
        for reference in &self.details.targets {
            let target: Target = reply(&self.build, &reference.json_file)?;
            if target.origin.commands.iter().any(|name| name.eq_ignore_ascii_case("ExternalProject_Add")) {
                names.push(reference.name.as_str());
            }
        }
        Ok(names)
    }

    pub(crate) fn executables(&self) -> Result<Vec<Executable>> {
        let mut executables = Vec::new();
        for reference in &self.details.targets {
            let target: Target = reply(&self.build, &reference.json_file)?;
            if let ("EXECUTABLE", [artifact, ..]) = (target.kind.as_str(), &target.artifacts[..]) {
                executables.push(Executable {
                    name: reference.name.clone(),
                    path: self.build.join(&artifact.path),
                    source_folder: target.paths.source,
                    build_folder: self.build.join(target.paths.build),
                });
            }
        }
        Ok(executables)
    }
}
