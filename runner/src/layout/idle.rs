//! Tells the statements that have no effect on anything that matters.
//!
//! Only a few plain kinds of statement can be idle. One with anything else in it is taken to have an effect.

use std::collections::BTreeSet;

use crate::compiler::syntax_tree::Node;

/// These have no effect but that of their parts. Clang writes a missing part with no kind.
const PLAIN: [&str; 27] = [
    "",
    "NullStmt",
    "CompoundStmt",
    "DeclStmt",
    "IfStmt",
    "ForStmt",
    "WhileStmt",
    "DoStmt",
    "IntegerLiteral",
    "FloatingLiteral",
    "CharacterLiteral",
    "StringLiteral",
    "CXXBoolLiteralExpr",
    "CXXNullPtrLiteralExpr",
    "DeclRefExpr",
    "MemberExpr",
    "CXXThisExpr",
    "ParenExpr",
    "ConstantExpr",
    "InitListExpr",
    "ArraySubscriptExpr",
    "ConditionalOperator",
    "UnaryExprOrTypeTraitExpr",
    "ImplicitCastExpr",
    "CStyleCastExpr",
    "CXXStaticCastExpr",
    "CXXFunctionalCastExpr",
];
/// These decide what else runs, but change nothing that a function's caller could see.
const JUMPS: [&str; 6] = ["ReturnStmt", "BreakStmt", "ContinueStmt", "SwitchStmt", "CaseStmt", "DefaultStmt"];

/// What is known so far to matter. It only grows.
#[derive(Default)]
pub(super) struct Needed<'a> {
    /// Of functions, classes, members and global variables.
    pub(super) names: BTreeSet<&'a str>,
    /// The IDs of variables in functions.
    pub(super) locals: BTreeSet<&'a str>,
}

/// Judges the statements of one function.
pub(super) struct Judge<'j, 'a> {
    pub(super) needed: &'j Needed<'a>,
    /// The names of the functions that do no more than give a result.
    pub(super) harmless: &'j BTreeSet<&'a str>,
    /// The IDs of the function's parameters and variables.
    pub(super) locals: &'j BTreeSet<&'a str>,
    /// Whether the question is what the function's caller could see, and not what the function itself needs.
    pub(super) is_for_caller: bool,
}

impl Judge<'_, '_> {
    pub(super) fn is_idle(&self, node: &Node) -> bool {
        self.is_idle_itself(node) && node.inner.iter().all(|part| self.is_idle(part))
    }

    fn is_idle_itself(&self, node: &Node) -> bool {
        match node.kind.as_str() {
            "VarDecl" => self.is_unneeded_local(&node.id, node),
            "CallExpr" | "CXXMemberCallExpr" => {
                node.inner.first().and_then(name_of_callee).is_some_and(|name| self.harmless.contains(name))
            }
            // In a template, any operator could be a call.
            "UnaryOperator" | "BinaryOperator" | "CompoundAssignOperator"
                if node.own_type.qual_type == "<dependent type>" =>
            {
                false
            }
            "UnaryOperator" | "BinaryOperator" if !["=", "++", "--"].contains(&node.opcode.as_str()) => true,
            "UnaryOperator" | "BinaryOperator" | "CompoundAssignOperator" => {
                node.inner.first().is_some_and(|target| self.is_unneeded(target))
            }
            kind => {
                PLAIN.contains(&kind)
                    || kind.ends_with("Attr")
                    || (self.is_for_caller && JUMPS.contains(&kind))
            }
        }
    }

    fn is_unneeded_local(&self, id: &str, variable: &Node) -> bool {
        let lasts = variable.storage_class == "static";
        (self.is_for_caller && !lasts) || !self.needed.locals.contains(id)
    }

    /// Whether `target` is a variable whose value nothing needs.
    fn is_unneeded(&self, target: &Node) -> bool {
        match (target.kind.as_str(), &target.referenced_decl) {
            ("DeclRefExpr", Some(variable)) if !variable.own_type.plain().ends_with('&') => {
                if self.locals.contains(variable.id.as_str()) {
                    self.is_unneeded_local(&variable.id, variable)
                } else {
                    !self.needed.names.contains(variable.name.as_str())
                }
            }
            ("MemberExpr", _) => is_of_this(target) && !self.needed.names.contains(target.name.as_str()),
            _ => false,
        }
    }
}

fn without_casts(mut node: &Node) -> &Node {
    while let ("ImplicitCastExpr" | "ParenExpr", [inner]) = (node.kind.as_str(), &node.inner[..]) {
        node = inner;
    }
    node
}

fn is_of_this(member: &Node) -> bool {
    member.inner.first().is_some_and(|object| without_casts(object).kind == "CXXThisExpr")
}

/// None for a method of another object, which may only share its name with one of the learner's.
fn name_of_callee(callee: &Node) -> Option<&str> {
    let callee = without_casts(callee);
    match &callee.referenced_decl {
        Some(function) => Some(&function.name),
        None if callee.kind == "MemberExpr" && is_of_this(callee) => Some(&callee.name),
        None => None,
    }
}
