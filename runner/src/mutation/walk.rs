//! Goes through one file's part of a tree, and gathers its mutants.

use super::mutant::{Mutant, Operator};
use super::operators::{Change, of_binary, of_literal, of_unary};
use super::source::{Source, bare, is_from_macro};
use super::statements::{
    condition_of, of_condition, of_return, of_statement, picks_an_extreme, statements_in,
};
use super::switches::Switch;
use crate::compiler::syntax_tree::{Node, Origin};

/// A switch copies its text, and so do all those around it.
const SWITCH_LIMIT: usize = 2000;
/// What never runs, or is seen where it is declared.
const SKIPPED: [&str; 8] = [
    "UnaryExprOrTypeTraitExpr",
    "CXXNoexceptExpr",
    "RequiresExpr",
    "ConceptDecl",
    "StaticAssertDecl",
    "TemplateArgument",
    "CXXDefaultArgExpr",
    "CXXDefaultInitExpr",
];

pub(super) struct Candidate {
    pub(super) mutant: Mutant,
    /// With none, it needs a compilation of its own.
    pub(super) switch: Option<Switch>,
    pub(super) is_in_constexpr_function: bool,
}

#[derive(Clone, Copy, Default)]
struct Context {
    /// Whether the compiler has to know the value.
    is_constant: bool,
    is_in_function: bool,
    is_in_constexpr_function: bool,
    is_in_lambda: bool,
    is_operand: bool,
    has_no_boundary: bool,
    /// The ends of the outermost node that starts or ends in a macro.
    macro_ends: [Origin; 2],
}

pub(super) struct Walk<'a> {
    pub(super) source: Source<'a>,
    pub(super) finds_leaks: bool,
    pub(super) candidates: Vec<Candidate>,
    /// Whether a variable outlasts a test, so that one test can pass a mutant's effect on to the next.
    pub(super) has_state: bool,
}

/// Whether its value could be known before the program runs.
fn may_be_constant(node: &Node) -> bool {
    let is_variable = node.referenced_decl.as_ref().is_some_and(|target| match target.kind.as_str() {
        "VarDecl" => !target.own_type.qual_type.starts_with("const "),
        kind => kind == "ParmVarDecl",
    });
    !is_variable && node.kind != "CXXThisExpr" && node.inner.iter().all(may_be_constant)
}

impl Walk<'_> {
    pub(super) fn declaration(&mut self, declaration: &Node) {
        // A test that includes a source with `main` in it never runs that.
        if self.source.range(declaration).is_some() && declaration.name != "main" {
            self.node(declaration, Context::default());
        }
    }

    fn add(&mut self, changes: impl IntoIterator<Item = Change>, node: &Node, context: Context) {
        let is_part_of_macro = [node.first, node.last]
            .iter()
            .zip(context.macro_ends)
            .any(|(own, outer)| is_from_macro(*own) && own.used == outer.used && own.spelt != outer.spelt);
        for Change { operator, range, replacement, switch } in changes {
            let text = self.source.text;
            let around = &text[switch.around.clone()];
            let has_directive = around.lines().skip(1).any(|line| line.trim_start().starts_with('#'));
            if (operator == Operator::Boundary && context.has_no_boundary)
                || has_directive && range == switch.around
            {
                continue;
            }
            let can_switch =
                !context.is_constant && !is_part_of_macro && !has_directive && around.len() < SWITCH_LIMIT;
            let mutant = Mutant {
                file: self.source.path.into(),
                line: self.source.line_at(range.start),
                original: text[range.clone()].into(),
                range,
                replacement,
                operator,
            };
            let is_in_constexpr_function = context.is_in_constexpr_function;
            self.candidates.push(Candidate {
                mutant,
                switch: can_switch.then_some(switch),
                is_in_constexpr_function,
            });
        }
    }

    fn node(&mut self, node: &Node, mut context: Context) {
        let kind = node.kind.as_str();
        let only_reserves = kind == "CXXMemberCallExpr" && is_reservation(node);
        if node.is_implicit
            || SKIPPED.contains(&kind)
            || kind.ends_with("TemplateParmDecl")
            || only_reserves
            || node.cast_kind == "NullToPointer"
        {
            return;
        }
        let source = &self.source;
        let mut changes = Vec::new();
        match kind {
            "BinaryOperator" | "CompoundAssignOperator" | "CXXOperatorCallExpr" => {
                changes.extend(of_binary(node, context.is_operand, source).into_iter().flatten());
            }
            "UnaryOperator" => changes.extend(of_unary(node, source)),
            "IntegerLiteral" | "FloatingLiteral" | "CXXBoolLiteralExpr" => {
                changes.extend(of_literal(node, source).into_iter().flatten())
            }
            "ReturnStmt" => {
                changes.extend(of_return(node, context.is_in_lambda, source).into_iter().flatten())
            }
            _ if !node.is_constexpr => changes.extend(of_condition(node, source).into_iter().flatten()),
            _ => {}
        }
        let removable = statements_in(node).iter().filter(|statement| !is_reservation(bare(statement)));
        changes.extend(removable.filter_map(|statement| of_statement(statement, self.finds_leaks, source)));
        let picks_an_extreme = picks_an_extreme(node, source) == Some(true);
        self.add(changes, node, context);

        self.enter(node, &mut context);
        for child in children(node) {
            let is_condition = condition_of(node).is_some_and(|condition| std::ptr::eq(condition, child));
            let has_no_boundary = if kind.ends_with("Expr") && std::ptr::eq(bare(node), bare(child)) {
                context.has_no_boundary
            } else {
                picks_an_extreme && is_condition
            };
            // Another branch of an `if constexpr` seldom compiles, and another `case` is as good as none.
            if !(is_condition && node.is_constexpr || kind == "CaseStmt" && child.kind == "ConstantExpr") {
                self.node(child, Context { has_no_boundary, ..context });
            }
        }
    }

    /// Makes `context` that of the children of `node`.
    fn enter(&mut self, node: &Node, context: &mut Context) {
        for (own, outer) in [node.first, node.last].into_iter().zip(&mut context.macro_ends) {
            if is_from_macro(own) && own.used != outer.used {
                *outer = own;
            }
        }
        context.is_operand = node.kind == "BinaryOperator" && node.opcode != "="
            || node.kind == "ImplicitCastExpr" && context.is_operand;
        match node.kind.as_str() {
            "FunctionDecl" | "CXXMethodDecl" | "CXXConstructorDecl" | "CXXDestructorDecl"
            | "CXXConversionDecl" | "LambdaExpr" => {
                context.is_constant = node.consteval;
                context.is_in_function = true;
                context.is_in_lambda = node.kind == "LambdaExpr" || self.source.is_auto(node);
                context.is_in_constexpr_function |= node.constexpr;
            }
            "VarDecl" => {
                let is_lasting = !context.is_in_function || node.storage_class == "static";
                let is_const = node.own_type.qual_type.starts_with("const ");
                self.has_state |= is_lasting && !is_const;
                context.is_constant |= is_lasting || node.constexpr || is_const && may_be_constant(node);
            }
            "ConstantExpr" | "EnumConstantDecl" => context.is_constant = true,
            _ => {}
        }
    }
}

/// A call that changes only how much room a container has.
fn is_reservation(call: &Node) -> bool {
    call.inner.first().is_some_and(|callee| ["reserve", "shrink_to_fit"].contains(&callee.name.as_str()))
}

fn children(node: &Node) -> Vec<&Node> {
    let mut children = Vec::from_iter(&node.inner);
    if node.kind.ends_with("TemplateDecl") {
        // After the parameters comes the template as it is written, and then its instances.
        children.retain(|child| !child.kind.ends_with("TemplateParmDecl"));
        children.truncate(1);
    }
    children
}
