//! Clang's view of the user's own code.

use serde::Deserialize;
use serde::de::IgnoredAny;

use crate::files::paths::normalise;
use crate::files::sysroot::is_in_sysroot;
use crate::frameworks::is_framework_header;

/// Reading the tree takes a call for each level. Clang indents each by four spaces.
const DEPTH_LIMIT: usize = 400;

/// A token in one of the project's files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Spot {
    /// An index into [`Tree::files`].
    pub(crate) file: usize,
    pub(crate) offset: usize,
    pub(crate) length: usize,
}

/// Where a token is. Both are the same unless it comes from a macro.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Origin {
    /// Where its letters are.
    pub(crate) spelt: Option<Spot>,
    /// Where the outermost macro is used.
    pub(crate) used: Option<Spot>,
    /// Whether it comes from a test framework's macro.
    pub(crate) is_frameworks: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Type {
    pub(crate) qual_type: String,
    desugared_qual_type: Option<String>,
}

impl Type {
    /// With no alias at its top.
    pub(crate) fn plain(&self) -> &str {
        self.desugared_qual_type.as_ref().unwrap_or(&self.qual_type)
    }
}

/// What Clang knows of a class that is defined.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct ClassTraits {
    pub(crate) is_aggregate: bool,
}

/// A declaration, a statement or an expression. The fields have the names that Clang gives them.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Node {
    pub(crate) id: String,
    pub(crate) kind: String,
    pub(crate) name: String,
    #[serde(rename = "type")]
    pub(crate) own_type: Type,
    pub(crate) is_implicit: bool,
    pub(crate) opcode: String,
    pub(crate) is_postfix: bool,
    pub(crate) value: serde_json::Value,
    pub(crate) value_category: String,
    pub(crate) cast_kind: String,
    pub(crate) storage_class: String,
    /// Of a declaration.
    pub(crate) constexpr: bool,
    #[serde(rename = "immediate")]
    pub(crate) consteval: bool,
    pub(crate) explicitly_defaulted: Option<IgnoredAny>,
    pub(crate) is_inline: bool,
    /// Of an `enum class`.
    pub(crate) scoped_enum_tag: Option<IgnoredAny>,
    pub(crate) definition_data: ClassTraits,
    /// Of a constructor's call: whether its arguments are in braces.
    #[serde(rename = "list")]
    pub(crate) has_braces: bool,
    /// Of an `if`, or of a loop.
    pub(crate) is_constexpr: bool,
    pub(crate) is_consteval: bool,
    pub(crate) has_init: bool,
    pub(crate) has_var: bool,
    pub(crate) has_else: bool,
    pub(crate) bases: Vec<Node>,
    pub(crate) referenced_decl: Option<Box<Node>>,
    pub(crate) previous_decl: Option<String>,
    /// The class of a member that is defined outside it.
    pub(crate) parent_decl_context_id: Option<String>,
    pub(crate) referenced_member_decl: Option<String>,
    #[serde(alias = "array_filler")]
    pub(crate) inner: Vec<Node>,
    loc: Written,
    range: WrittenRange,
    /// A declaration's name, and any node's first and last tokens.
    #[serde(skip)]
    pub(crate) at: Origin,
    #[serde(skip)]
    pub(crate) first: Origin,
    #[serde(skip)]
    pub(crate) last: Origin,
}

impl Node {
    /// Whether it declares a function, of any kind.
    pub(crate) fn is_function(&self) -> bool {
        ["FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl", "CXXDestructorDecl", "CXXConversionDecl"]
            .contains(&self.kind.as_str())
    }

    /// Whether it declares a template of a function, a class or a variable.
    pub(crate) fn is_template(&self) -> bool {
        ["FunctionTemplateDecl", "ClassTemplateDecl", "VarTemplateDecl"].contains(&self.kind.as_str())
    }

    /// Of a template: its declaration as it is written, and its instantiations.
    pub(crate) fn pattern_and_instances(&self) -> Option<(&Self, &[Self])> {
        if !self.is_template() {
            return None;
        }
        // The parameters and a `requires` clause come first.
        let is_pattern = |child: &Self| child.kind.ends_with("Decl") && !child.kind.ends_with("ParmDecl");
        self.inner[self.inner.iter().position(is_pattern)?..].split_first()
    }
}

/// A place as Clang writes it, which names its file only if the place before was in another.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Written {
    file: Option<String>,
    offset: Option<usize>,
    tok_len: usize,
    spelling_loc: Option<Box<Written>>,
    expansion_loc: Option<Box<Written>>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default)]
struct WrittenRange {
    begin: Written,
    end: Written,
}

pub(crate) struct Tree {
    /// By their normal paths.
    pub(crate) files: Vec<String>,
    pub(crate) root: Node,
}

#[derive(Default)]
struct Placer {
    files: Vec<String>,
    current: Option<usize>,
    is_in_framework: bool,
}

impl Placer {
    fn spot(&mut self, written: &Written) -> Option<Spot> {
        if let Some(file) = &written.file {
            self.is_in_framework = is_framework_header(file);
            let is_users = !is_in_sysroot(file) && !file.starts_with('<');
            self.current = if is_users { Some(self.number_of(normalise(file))) } else { None };
        }
        Some(Spot { file: self.current?, offset: written.offset?, length: written.tok_len })
    }

    fn number_of(&mut self, path: String) -> usize {
        if let Some(number) = self.files.iter().position(|known| *known == path) {
            return number;
        }
        self.files.push(path);
        self.files.len() - 1
    }

    fn origin(&mut self, written: Written) -> Origin {
        if let (Some(spelling), Some(expansion)) = (&written.spelling_loc, &written.expansion_loc) {
            let spelt = self.spot(spelling);
            let is_frameworks = self.is_in_framework;
            return Origin { spelt, used: self.spot(expansion), is_frameworks };
        }
        let spot = self.spot(&written);
        Origin { spelt: spot, used: spot, is_frameworks: false }
    }

    fn place(&mut self, node: &mut Node) {
        node.at = self.origin(std::mem::take(&mut node.loc));
        node.first = self.origin(std::mem::take(&mut node.range.begin));
        node.last = self.origin(std::mem::take(&mut node.range.end));
        node.inner.iter_mut().for_each(|child| self.place(child));
        // Clang gives no start to a template that has no keyword, such as `void Print(auto value)`.
        if node.first.used.is_none()
            && let Some((pattern, _)) = node.pattern_and_instances()
        {
            node.first = pattern.first;
        }
    }
}

impl Tree {
    /// Reads what `-ast-dump=json` printed. Gives nothing if that is cut off, or nested too deeply.
    pub(super) fn read(json: &[u8]) -> Option<Self> {
        let is_too_deep =
            |line: &[u8]| line.get(..4 * DEPTH_LIMIT).is_some_and(|start| start.trim_ascii().is_empty());
        if json.split(|&byte| byte == b'\n').any(is_too_deep) {
            return None;
        }
        let mut reader = serde_json::Deserializer::from_slice(json);
        reader.disable_recursion_limit();
        let mut root = Node::deserialize(&mut reader).ok()?;
        let mut placer = Placer::default();
        placer.place(&mut root);
        root.inner.retain(|declaration| declaration.first.used.is_some());
        Some(Self { files: placer.files, root })
    }

    /// The index of the file at `path` among [`Tree::files`], if any node is in it.
    pub(crate) fn file_number(&self, path: &str) -> Option<usize> {
        let path = normalise(path);
        self.files.iter().position(|known| *known == path)
    }

    /// Every node with its parent, outermost first.
    pub(crate) fn nodes(&self) -> Vec<(&Node, &Node)> {
        let mut nodes = Vec::from_iter(self.root.inner.iter().map(|child| (child, &self.root)));
        let mut next = 0;
        while let Some(&(node, _)) = nodes.get(next) {
            nodes.extend(node.inner.iter().map(|child| (child, node)));
            next += 1;
        }
        nodes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_place_is_in_the_file_that_was_named_last() {
        let json = r#"{"inner": [
            {"name": "ours", "range": {"begin": {"file": "/.sysroot/c/a.h", "offset": 1}}},
            {"name": "also ours", "range": {"begin": {"offset": 2}}},
            {"name": "own", "range": {"begin": {"file": "./a.h", "offset": 3},
                "end": {"spellingLoc": {"file": "<scratch space>", "offset": 4}, "expansionLoc": {"file": "a.h", "offset": 5}}}}]}"#;
        let tree = Tree::read(json.as_bytes()).unwrap();
        let [own] = &tree.root.inner[..] else { panic!("{:?}", tree.root) };
        assert_eq!((own.last.spelt, own.last.used.unwrap().offset), (None, 5));
        assert_eq!(tree.files, ["a.h"]);
    }
}
