//! Tells the statements that have no effect on anything that matters.
//!
//! Only a few plain kinds of statement can be idle. One with anything else in it is taken to have an effect.

use std::collections::BTreeSet;

use crate::compiler::syntax_tree::Node;

/// These have no effect but that of their parts. Clang writes a missing part with no kind.
const PLAIN: [&str; 32] = [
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
    "ExprWithCleanups",
    "MaterializeTemporaryExpr",
    "CXXBindTemporaryExpr",
    "CXXDefaultArgExpr",
    "CXXStdInitializerListExpr",
];
/// These own their elements, so their methods change nothing else.
const CONTAINERS: [&str; 8] = ["string", "basic_string", "vector", "array", "deque", "list", "map", "set"];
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
        if let Some(operands) = self.operands_of_unneeded_container(node) {
            return operands.iter().all(|operand| is_read_only(operand) && self.is_idle(operand));
        }
        self.is_idle_itself(node) && node.inner.iter().all(|part| self.is_idle(part))
    }

    /// The arguments, if `node` makes a container, or calls a method of one that nothing needs.
    fn operands_of_unneeded_container<'n>(&self, node: &'n Node) -> Option<&'n [Node]> {
        let (object, operands) = match (node.kind.as_str(), &node.inner[..]) {
            ("CXXConstructExpr", operands) if is_container(node) => return Some(operands),
            ("CXXMemberCallExpr", [method, operands @ ..]) => (method.inner.first()?, operands),
            ("CXXOperatorCallExpr", [_, object, operands @ ..]) => (object, operands),
            _ => return None,
        };
        let object = without_casts(object);
        if is_container(object) && self.is_unneeded(object) { Some(operands) } else { None }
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
                keeps_value(node) || node.inner.first().is_some_and(|target| self.is_unneeded(target))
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

fn is_container(node: &Node) -> bool {
    let name = node.own_type.plain().trim_start_matches("const ").strip_prefix("std::").unwrap_or_default();
    !name.ends_with('*')
        && !name.contains(">::")
        && CONTAINERS.contains(&name.split('<').next().unwrap_or(name))
}

/// Whether a function that gets `argument` cannot change a variable through it.
fn is_read_only(argument: &Node) -> bool {
    let is_const = argument.own_type.plain().starts_with("const ");
    is_const || argument.kind == "MaterializeTemporaryExpr" || argument.value_category == "prvalue"
}

/// Whether an assignment is one such as `n = n`, `n += 0` or `n = n * 1`.
fn keeps_value(assignment: &Node) -> bool {
    let [target, value] = &assignment.inner[..] else { return false };
    let value = without_casts(value);
    match (assignment.opcode.strip_suffix('='), &value.inner[..]) {
        (Some(""), [left, right]) if value.kind == "BinaryOperator" => {
            is_same_variable(target, without_casts(left)) && is_neutral(&value.opcode, right)
        }
        (Some(""), _) => is_same_variable(target, value),
        (Some(operator), _) => is_neutral(operator, value),
        (None, _) => false,
    }
}

fn is_neutral(operator: &str, operand: &Node) -> bool {
    let operand = without_casts(operand);
    let neutral = match operator {
        "+" | "-" | "|" | "^" | "<<" | ">>" => "0",
        "*" | "/" => "1",
        _ => return false,
    };
    operand.kind == "IntegerLiteral" && operand.value == neutral
}

fn is_same_variable(a: &Node, b: &Node) -> bool {
    match (&a.referenced_decl, &b.referenced_decl) {
        (Some(a), Some(b)) => a.id == b.id,
        _ => [a, b].iter().all(|node| node.kind == "MemberExpr" && is_of_this(node)) && a.name == b.name,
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
