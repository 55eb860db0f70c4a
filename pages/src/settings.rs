//! The settings of a page's generator that change which blocks it has. Each file is read when it is first needed.

use std::cell::OnceCell;
use std::io;
use std::path::{Component, Path, PathBuf};

const MAX_FOLDERS_ABOVE: usize = 16;
const MAX_SEARCH_FOLDERS: usize = 32;

#[derive(Default)]
pub(crate) struct Sphinx {
    /// Where a path that starts with `/` starts.
    pub(crate) root: Option<PathBuf>,
    pub(crate) highlight_language: String,
}

pub(crate) struct Settings<'a> {
    read: &'a dyn Fn(&Path) -> io::Result<String>,
    /// The page's folder and those above it.
    folders: Vec<PathBuf>,
    sphinx: OnceCell<Sphinx>,
    is_poxy: OnceCell<bool>,
    hidden_prefixes: OnceCell<Option<toml::Value>>,
    snippet_folders: OnceCell<Vec<PathBuf>>,
    example_folders: OnceCell<Vec<PathBuf>>,
}

fn above(folder: &Path) -> Option<PathBuf> {
    match folder.components().next_back() {
        Some(Component::Normal(_)) => folder.parent().map(PathBuf::from),
        Some(Component::RootDir | Component::Prefix(_)) => None,
        _ => Some(folder.join("..")),
    }
}

impl<'a> Settings<'a> {
    pub(crate) fn new(page: &Path, read: &'a dyn Fn(&Path) -> io::Result<String>) -> Self {
        let folders = std::iter::successors(above(page), |folder| above(folder));
        Self {
            read,
            folders: folders.take(MAX_FOLDERS_ABOVE).collect(),
            sphinx: OnceCell::new(),
            is_poxy: OnceCell::new(),
            hidden_prefixes: OnceCell::new(),
            snippet_folders: OnceCell::new(),
            example_folders: OnceCell::new(),
        }
    }

    /// The folder and the text of the nearest file that has one of these names.
    fn nearest(&self, names: &[&str]) -> Option<(PathBuf, String)> {
        let mut paths = self.folders.iter().flat_map(|folder| names.iter().map(|name| folder.join(name)));
        paths.find_map(|path| Some((path.parent()?.into(), (self.read)(&path).ok()?)))
    }

    /// Docusaurus reads `.md` as MDX.
    pub(crate) fn is_docusaurus(&self) -> bool {
        self.nearest(&["docusaurus.config.js", "docusaurus.config.ts", "docusaurus.config.mjs"]).is_some()
    }

    /// Poxy runs Doxygen with commands of its own, such as `@cpp`.
    pub(crate) fn is_poxy(&self) -> bool {
        *self
            .is_poxy
            .get_or_init(|| self.nearest(&["poxy.toml", "docs/poxy.toml", "doc/poxy.toml"]).is_some())
    }

    pub(crate) fn sphinx(&self) -> &Sphinx {
        self.sphinx.get_or_init(|| {
            let Some((root, text)) = self.nearest(&["conf.py", "conf.py.in"]) else {
                return Sphinx::default();
            };
            let value = text.lines().rev().find_map(|line| assigned(line, "highlight_language"));
            let language = value.and_then(|value| value.split(['"', '\'']).nth(1));
            Sphinx { root: Some(root), highlight_language: language.unwrap_or_default().into() }
        })
    }

    /// What starts the lines that mdBook hides in blocks of `language`.
    pub(crate) fn hidden_prefix(&self, language: &str) -> Option<&str> {
        let prefixes = self.hidden_prefixes.get_or_init(|| {
            let book: toml::Table = self.nearest(&["book.toml"])?.1.parse().ok()?;
            book.get("output")?.get("html")?.get("code")?.get("hidelines").cloned()
        });
        prefixes.as_ref()?.get(language)?.as_str()
    }

    /// Where MkDocs looks for the file of a `--8<--`.
    pub(crate) fn snippet_folders(&self) -> &[PathBuf] {
        self.snippet_folders.get_or_init(|| {
            let Some((root, text)) = self.nearest(&["mkdocs.yml", "mkdocs.yaml"]) else {
                return self.folders.clone();
            };
            let docs = yaml_values(&text, "docs_dir").first().copied().unwrap_or("docs");
            let mut folders = Vec::new();
            for value in yaml_values(&text, "base_path").into_iter().take(MAX_SEARCH_FOLDERS) {
                folders.push(match value.strip_prefix("!relative").map(str::trim) {
                    Some("") => self.folders[0].clone(),
                    Some(path) => {
                        root.join(path.replacen("$config_dir", ".", 1).replacen("$docs_dir", docs, 1))
                    }
                    None => root.join(value),
                });
            }
            // Paths start where MkDocs is run, which with `-f` is often a folder above.
            let starts = self.folders.iter().skip_while(|folder| **folder != root);
            folders.extend(starts.cloned());
            folders
        })
    }

    /// Where Doxygen looks for the file of an `@include`: `EXAMPLE_PATH`, and then the usual places, since a build
    /// system often fills that in.
    pub(crate) fn example_folders(&self) -> &[PathBuf] {
        self.example_folders.get_or_init(|| {
            let names = [
                "Doxyfile",
                "Doxyfile.in",
                "docs/Doxyfile",
                "docs/Doxyfile.in",
                "doc/Doxyfile",
                "doc/Doxyfile.in",
            ];
            let mut folders = Vec::new();
            if let Some((root, text)) = self.nearest(&names) {
                let text = text.replace("\\\r\n", " ").replace("\\\n", " ");
                let values = text.lines().filter_map(|line| assigned(line.trim_start(), "EXAMPLE_PATH"));
                for value in values.flat_map(crate::label::tokens).take(MAX_SEARCH_FOLDERS) {
                    // What follows a variable such as `@PROJECT_SOURCE_DIR@/` starts at or above the file.
                    let value = value.trim_matches('"').rsplit(['@', ')']).next().unwrap_or_default();
                    let value = value.trim_start_matches('/');
                    folders.push(root.join(value));
                    folders.extend(above(&root).map(|parent| parent.join(value)));
                }
            }
            for folder in &self.folders {
                folders.extend([folder.clone(), folder.join("examples")]);
            }
            folders
        })
    }
}

/// What follows `name =` or `name +=`.
fn assigned<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    line.strip_prefix(name)?.trim_start().trim_start_matches('+').strip_prefix('=')
}

/// The value of the first `key`, or the items if it is a list. `mkdocs.yml` has Python tags, which YAML readers refuse.
fn yaml_values<'a>(text: &'a str, key: &str) -> Vec<&'a str> {
    let lines = text.lines().map(|line| line.split(" #").next().unwrap_or(line).trim());
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    let values = match lines.find_map(|line| line.strip_prefix(key)?.strip_prefix(':')).map(str::trim) {
        None => Vec::new(),
        Some("") => lines.map_while(|line| line.strip_prefix("- ")).collect(),
        Some(value) => value.trim_matches(['[', ']']).split(',').collect(),
    };
    values.into_iter().map(|value| value.trim().trim_matches(['"', '\''])).collect()
}
