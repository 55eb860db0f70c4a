//! What the name at a place is, and where it is defined.

use serde::{Deserialize, Serialize};

use crate::compiler::syntax_tree::{Node, Origin, Tree};
use crate::compiler::{Place, syntax_tree};
use crate::error::HostError;
use crate::explain::plainer;
use crate::files::paths::normalise;
use crate::host::Host;
use crate::project::{Project, Unit};
use crate::scanning::located::{Token, code, code_and_directives};
use crate::scanning::skeleton::Skeleton;
use crate::scanning::tokens::is_name;

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Meaning {
    /// As it would be declared, with its type.
    pub declaration: String,
    /// None if that is outside the project.
    pub definition: Option<Place>,
}

/// What the name at `place` stands for.
pub async fn meaning(
    host: &impl Host,
    project: &Project,
    place: &Place,
) -> Result<Option<Meaning>, HostError> {
    let Some((path, content)) = project.find(&place.file) else { return Ok(None) };
    let text = String::from_utf8_lossy(content);
    let offset = place.offset_in(&text);
    let tokens = code(&text);
    let Some(token) =
        tokens.iter().find(|token| is_name(token.text) && (token.offset..=token.end()).contains(&offset))
    else {
        return Ok(None);
    };
    let tree = syntax_tree(host, project, &Unit::new(project, path)).await?;
    let search = |tree| Search { tree, project, name: token.text }.at(path, token.offset);
    Ok(tree.as_ref().and_then(search).or_else(|| by_name_alone(project, token.text)))
}

/// Clang's tree has no node for the use of a class's or a macro's name.
fn by_name_alone(project: &Project, name: &str) -> Option<Meaning> {
    project.code_with(name).find_map(|(path, text)| {
        let (tokens, directives) = code_and_directives(&text);
        let is_it = |directive: &&Vec<Token<'_>>| matches!(directive[..], [_, word, own, ..] if word.text == "define" && own.text == name);
        let of_type = tokens.windows(3).find(|three| {
            ["class", "struct", "union", "enum", "using"].contains(&three[0].text) && three[1].text == name && three[2].text != ";"
        });
        let offset = directives.iter().find(is_it).map(|directive| directive[2].offset).or(of_type.map(|three| three[1].offset))?;
        let place = Place::at(path, &text, offset);
        let line = text.lines().nth(place.line as usize - 1)?;
        Some(Meaning { declaration: line.split(['{', ';']).next()?.trim().into(), definition: Some(place) })
    })
}

struct Search<'a> {
    tree: &'a Tree,
    project: &'a Project,
    name: &'a str,
}

fn is_function(node: &Node) -> bool {
    ["FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl"].contains(&node.kind.as_str())
}

fn parameters(function: &Node) -> impl Iterator<Item = &Node> {
    function.inner.iter().filter(|child| child.kind == "ParmVarDecl")
}

fn declaration(node: &Node) -> String {
    let own_type = &node.own_type.qual_type;
    let text = match own_type.split_once('(') {
        Some((result, rest)) if is_function(node) && parameters(node).next().is_none() => {
            format!("{result}{}({rest}", node.name)
        }
        Some((result, rest)) if is_function(node) => {
            let tail = rest.rsplit_once(')').map_or("", |(_, tail)| tail);
            format!(
                "{result}{}({}){tail}",
                node.name,
                Vec::from_iter(parameters(node).map(declaration)).join(", ")
            )
        }
        _ => {
            // Such as `value_type`, which says nothing outside its class.
            let own_type = if own_type.contains("__") || own_type.ends_with("_type") {
                node.own_type.plain()
            } else {
                own_type
            };
            let (element, extent) = own_type.split_at(own_type.find('[').unwrap_or(own_type.len()));
            format!("{element}{}{}{extent}", if element.ends_with(['*', '&']) { "" } else { " " }, node.name)
        }
    };
    plainer(text.trim())
}

impl Search<'_> {
    fn at(&self, path: &str, offset: usize) -> Option<Meaning> {
        let file = self.tree.files.iter().position(|known| *known == normalise(path))?;
        let is_here =
            |origin: Origin| origin.spelt.is_some_and(|spot| (spot.file, spot.offset) == (file, offset));
        let nodes = self.tree.nodes();
        let by_id =
            |id: &str| nodes.iter().find(|(node, _)| node.id == id && !node.own_type.qual_type.is_empty());
        nodes.iter().find_map(|&(node, parent)| {
            let target = node.referenced_decl.as_deref().unwrap_or(node);
            let is_declaration = node.kind.ends_with("Decl") && !node.is_implicit && is_here(node.at);
            let is_use = node.kind.ends_with("Expr")
                && (is_here(node.last) || is_here(node.first) && node.inner.is_empty());
            if target.name != self.name || target.own_type.qual_type.is_empty() || !(is_declaration || is_use)
            {
                return None;
            }
            Some(match by_id(node.referenced_member_decl.as_ref().unwrap_or(&target.id)) {
                Some(&(own, owner)) => {
                    Meaning { declaration: declaration(own), definition: self.definition(own, owner) }
                }
                None if target.own_type.qual_type.starts_with("<bound") => Meaning {
                    declaration: format!("{} {}(…)", plainer(parent.own_type.plain()), self.name),
                    definition: None,
                },
                None => Meaning { declaration: declaration(target), definition: None },
            })
        })
    }

    /// A function's body may be in a file that this source does not include.
    fn definition(&self, node: &Node, parent: &Node) -> Option<Place> {
        let class = if parent.kind == "CXXRecordDecl" { parent.name.as_str() } else { "" };
        let lacks_body = is_function(node) && node.inner.iter().all(|child| child.kind != "CompoundStmt");
        let mut bodies = Vec::new();
        for (path, text) in self.project.code_with(self.name).filter(|_| lacks_body) {
            for function in Skeleton::of(&text).functions {
                let own = Vec::from_iter(function.parameters.iter().filter(|parameter| *parameter != "void"));
                if function.has_body
                    && function.name == self.name
                    && function.owner == class
                    && own.len() == parameters(node).count()
                {
                    let first_word = |node: &Node| {
                        node.own_type
                            .qual_type
                            .replace("const ", "")
                            .split([' ', '<'])
                            .next()
                            .map(String::from)
                    };
                    let likeness = own
                        .iter()
                        .zip(parameters(node))
                        .filter(|(text, node)| first_word(node).is_some_and(|word| text.contains(&word)));
                    bodies.push((likeness.count(), Place::at(path, &text, function.name_offset)));
                }
            }
        }
        bodies.into_iter().max_by_key(|(likeness, _)| *likeness).map(|(_, place)| place).or_else(|| {
            let spot = node.at.spelt.or(node.at.used)?;
            let (path, content) = self.project.find(&self.tree.files[spot.file])?;
            let text = String::from_utf8_lossy(content);
            Some(Place::at(path, &text, text.floor_char_boundary(spot.offset)))
        })
    }
}
