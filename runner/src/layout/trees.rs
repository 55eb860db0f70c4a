//! The syntax trees that coverage reads.

use std::collections::BTreeMap;

use crate::compiler::syntax_tree;
use crate::compiler::syntax_tree::Tree;
use crate::error::HostError;
use crate::host::Host;
use crate::project::{Project, Unit};
use crate::scanning::located::{Token, code_and_directives};

/// The syntax trees of a project, each of which is made once.
pub(super) struct Trees<'a> {
    pub(super) project: &'a Project,
    /// By the file that was compiled. None if its tree is too large.
    pub(super) known: BTreeMap<String, Option<Tree>>,
}

impl Trees<'_> {
    pub(super) async fn get(&mut self, host: &impl Host, path: &str) -> Result<Option<&Tree>, HostError> {
        if !self.known.contains_key(path) {
            let tree = syntax_tree(host, self.project, &Unit::new(self.project, path)).await?;
            self.known.insert(path.into(), tree);
        }
        Ok(self.known[path].as_ref())
    }
}

/// `project` with only the directives after the last `#include` of each such file. The tests' own code would be most
/// of a tree.
pub(super) fn without_code_after_includes(project: &Project, is_such: impl Fn(&str) -> bool) -> Project {
    let mut shortened = project.clone();
    for (_, content) in shortened.files.iter_mut().filter(|(path, _)| is_such(path)) {
        let Ok(text) = str::from_utf8(content) else { continue };
        let (code, directives) = code_and_directives(text);
        let is_include =
            |directive: &&Vec<Token<'_>>| directive.get(1).is_some_and(|name| name.text == "include");
        let last_include = directives.iter().rfind(is_include).map_or(0, |directive| directive[0].offset);
        let mut bytes = text.as_bytes().to_vec();
        for token in code.iter().filter(|token| token.offset > last_include) {
            bytes[token.offset..token.end()].fill(b' ');
        }
        *content = bytes.into();
    }
    shortened
}
