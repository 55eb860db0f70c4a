//! Goes through one source's tree, and adds what it shows to the survey of each file.
//!
//! An instantiation's nodes have the places of the template's text, and real types. So the walk takes in the whole
//! tree: Clang lists an instantiation under the template's first declaration, which may be in another file.

use std::collections::BTreeMap;
use std::ops::Range;

use super::declared::{Declared, Instances};
use super::gap::GapReason;
use super::literals::of_literal;
use super::mutant::Operator;
use super::offer::Offer;
use super::operators::{Surroundings, can_be_swapped, is_dependent, of_binary, of_fold, of_unary, operands};
use super::parts::{Part, PartKey, PartKind};
use super::returns::{Function, of_return};
use super::sites::{Setting, View};
use super::source::{Source, bare, is_from_macro};
use super::statements::{
    condition_of, is_reservation, of_condition, of_statement, picks_an_extreme, statements_in,
};
use super::survey::Survey;
use crate::compiler::syntax_tree::{Node, Origin};
use crate::files::FileKind;

/// What never runs, or is seen where it is declared.
const SKIPPED: [&str; 12] = [
    "UnaryExprOrTypeTraitExpr",
    "CXXNoexceptExpr",
    "RequiresExpr",
    "ConceptDecl",
    "ConceptSpecializationExpr",
    "StaticAssertDecl",
    "TemplateArgument",
    "NonTypeTemplateParmDecl",
    "SubstNonTypeTemplateParmExpr",
    "TypeAliasTemplateDecl",
    "CXXDefaultArgExpr",
    "CXXDefaultInitExpr",
];
const BODIES: [&str; 3] = ["CompoundStmt", "CXXTryStmt", "CoroutineBodyStmt"];
const CLASSES: [&str; 3] =
    ["CXXRecordDecl", "ClassTemplateSpecializationDecl", "ClassTemplatePartialSpecializationDecl"];
const VARIABLES: [&str; 3] =
    ["VarDecl", "VarTemplateSpecializationDecl", "VarTemplatePartialSpecializationDecl"];
const LITERALS: [&str; 4] = ["IntegerLiteral", "FloatingLiteral", "CXXBoolLiteralExpr", "UserDefinedLiteral"];
/// With the literals, what would have mutants if it were not in a macro's body.
const LOGIC: [&str; 12] = [
    "BinaryOperator",
    "CompoundAssignOperator",
    "UnaryOperator",
    "ConditionalOperator",
    "CallExpr",
    "CXXMemberCallExpr",
    "CXXOperatorCallExpr",
    "CXXThrowExpr",
    "IfStmt",
    "WhileStmt",
    "ForStmt",
    "ReturnStmt",
];

#[derive(Clone, Copy, Default)]
struct Context<'a> {
    /// Set in a template as it is written.
    pattern: Option<Instances>,
    is_in_instance: bool,
    /// With its file's index among the tree's.
    part: Option<(usize, PartKey)>,
    /// Whether the compiler has to know the value.
    is_constant: bool,
    is_in_function: bool,
    constexpr_function: Option<PartKey>,
    deduces_result: bool,
    /// The lambda that the function being entered belongs to.
    lambda: Option<&'a Node>,
    is_operand: bool,
    has_no_boundary: bool,
    /// The type that braces convert this very node to.
    narrowed_to: Option<&'a str>,
    is_in_braces: bool,
    /// The ends of the outermost node that starts or ends in a macro.
    macro_ends: [Origin; 2],
}

pub(super) struct Walk<'a, 'f> {
    /// By their files' indices among the tree's.
    pub(super) surveys: BTreeMap<usize, &'a mut Survey<'f>>,
    pub(super) declared: &'a Declared<'a>,
    /// That of the source.
    pub(super) kind: FileKind,
    pub(super) finds_leaks: bool,
    pub(super) derives_inequality: bool,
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

fn is_skipped(node: &Node) -> bool {
    let kind = node.kind.as_str();
    // What a range-based `for` runs over is in a variable of the compiler's.
    (node.is_implicit && !node.name.starts_with("__range"))
        || node.explicitly_defaulted.is_some()
        || SKIPPED.contains(&kind)
        || kind.ends_with("Attr")
        || (kind == "CXXMemberCallExpr" && is_reservation(node))
        || node.cast_kind == "NullToPointer"
        // The result of `<=>` can be compared only with a literal 0.
        || (kind == "CXXConstructExpr" && node.own_type.plain().ends_with("_CmpUnspecifiedParam"))
        // A test that includes a source with `main` in it never runs that.
        || (kind == "FunctionDecl" && node.name == "main")
}

fn body_of(function: &Node) -> Option<&Node> {
    function.inner.iter().find(|child| BODIES.contains(&child.kind.as_str()))
}

fn is_expression(node: &Node) -> bool {
    !node.value_category.is_empty()
}

/// The children that are code as it is written, and that can run.
fn children(node: &Node) -> Vec<&Node> {
    let mut children = Vec::from_iter(&node.inner);
    match node.kind.as_str() {
        // Its class has the body too, and the instantiations of a generic one.
        "LambdaExpr" => {
            let class = node.inner.first().map_or(&[][..], |class| &class.inner);
            children.retain(|capture| is_expression(capture));
            children.extend(class.iter().filter(|member| member.name == "operator()"));
        }
        "CoroutineBodyStmt" | "CoawaitExpr" | "CoyieldExpr" | "CoreturnStmt" => children.truncate(1),
        "UserDefinedLiteral" => children.clear(),
        // Another `case` is as good as none.
        "CaseStmt" => return Vec::from_iter(node.inner.last()),
        // An expression here is a `requires` clause.
        kind if node.is_function() || CLASSES.contains(&kind) => {
            children.retain(|child| !is_expression(child));
        }
        _ => {}
    }
    children
}

impl<'a, 'f: 'a> Walk<'a, 'f> {
    pub(super) fn run(&mut self, root: &'a Node) {
        self.note_places(root);
        self.node(root, Context::default());
    }

    /// Tells the directives what Clang made of them.
    fn note_places(&mut self, node: &Node) {
        let has_logic = LOGIC.contains(&node.kind.as_str()) || LITERALS.contains(&node.kind.as_str());
        for origin in [node.first, node.last] {
            if let Some(used) = origin.used
                && let Some(survey) = self.surveys.get_mut(&used.file)
            {
                survey.directives.note_compiled(used.offset);
            }
            if has_logic
                && let Some(spelt) = origin.spelt
                && let Some(survey) = self.surveys.get_mut(&spelt.file)
            {
                survey.directives.note_expanded(spelt.offset);
            }
        }
        node.inner.iter().for_each(|child| self.note_places(child));
    }

    /// None unless `node` starts in code under test.
    fn source_at(&self, node: &Node) -> Option<(usize, Source<'a>)> {
        let start = node.first.used?;
        let survey = self.surveys.get(&start.file)?;
        if !survey.extent.contains(start.offset) {
            return None;
        }
        let folds = self.declared.folds_in(start.file);
        Some((start.file, Source::at(node, survey.file, start.file, self.kind, folds)?))
    }

    fn node(&mut self, node: &'a Node, mut context: Context<'a>) {
        if is_skipped(node) {
            return;
        }
        if let Some((pattern, instances)) = node.pattern_and_instances() {
            self.node(pattern, Context { pattern: context.pattern.or(Some(Instances::Listed)), ..context });
            for instance in instances {
                self.node(instance, Context { is_in_instance: true, ..context });
            }
            return;
        }
        let source = self.source_at(node);
        if let Some((file, source)) = &source {
            if source.macro_of(node) == Some("assert") {
                return self.skip(*file, node, GapReason::Assertion, context);
            }
            self.offer(*file, node, source, context);
        }
        let picks_an_extreme =
            source.is_some_and(|(_, source)| picks_an_extreme(node, &source) == Some(true));

        self.enter(node, &mut context);
        for child in children(node) {
            let is_condition = condition_of(node).is_some_and(|condition| std::ptr::eq(condition, child));
            let has_no_boundary = if node.kind.ends_with("Expr") && std::ptr::eq(bare(node), bare(child)) {
                context.has_no_boundary
            } else {
                picks_an_extreme && is_condition
            };
            let context = Context { has_no_boundary, ..context };
            let is_branch = || statements_in(node).iter().any(|branch| std::ptr::eq(branch, child));
            match (node.is_constexpr, is_condition) {
                // Another branch of an `if constexpr` seldom compiles.
                (true, true) => {}
                (true, false) if is_branch() => self.branch(node, child, context),
                _ => self.node(child, context),
            }
        }
    }

    fn branch(&mut self, statement: &Node, branch: &'a Node, mut context: Context<'a>) {
        // This is what an instantiation has in place of a branch that it discards.
        if ["NullStmt", "CompoundStmt"].contains(&branch.kind.as_str()) && branch.inner.is_empty() {
            return;
        }
        if let Some((file, _)) = self.source_at(statement)
            && context.pattern.is_none()
            && !context.is_in_instance
            && is_discarded(statement, branch)
        {
            return self.skip(file, branch, GapReason::DiscardedBranch, context);
        }
        if let Some((file, source)) = self.source_at(statement)
            && let Some(range) = source.own_range(branch)
        {
            self.enter_part(file, range.start, PartKind::Branch, range, &mut context);
        }
        self.node(branch, context);
    }

    fn skip(&mut self, file: usize, node: &Node, reason: GapReason, context: Context<'_>) {
        if context.pattern.is_none()
            && let (Some(survey), Some(start)) = (self.surveys.get_mut(&file), node.first.used)
        {
            survey.skipped.push((start.offset, reason));
        }
    }

    fn offers_of(&self, node: &Node, source: &Source<'_>, context: Context<'_>) -> Option<Vec<Offer>> {
        let Self { declared, derives_inequality, .. } = *self;
        let surroundings = Surroundings { declared, is_operand: context.is_operand, derives_inequality };
        let unary = || Some(vec![of_unary(node, declared, source)?]);
        match node.kind.as_str() {
            "BinaryOperator" | "CompoundAssignOperator" => of_binary(node, surroundings, source),
            "CXXOperatorCallExpr" => of_binary(node, surroundings, source).or_else(unary),
            "UnaryOperator" => unary(),
            "CXXFoldExpr" => of_fold(node, source),
            "ReturnStmt" => {
                let function =
                    Function { deduces_result: context.deduces_result, is_instance: context.is_in_instance };
                of_return(node, function, declared, source)
            }
            kind if LITERALS.contains(&kind) => of_literal(node, context.narrowed_to, source),
            _ if node.is_constexpr => None,
            _ => of_condition(node, source),
        }
    }

    fn offer(&mut self, file: usize, node: &Node, source: &Source<'_>, context: Context<'_>) {
        let own = self.offers_of(node, source, context);
        if own.is_none()
            && can_be_swapped(&node.opcode)
            && source.macro_of(node).is_some()
            && operands(node)
                .is_some_and(|[left, right]| source.is_sign_in_argument(&node.opcode, left, right))
        {
            self.skip(file, node, GapReason::MacroArgument, context);
        }
        let mut offers = Vec::from_iter(own.into_iter().flatten().map(|offer| (offer, node)));
        for statement in statements_in(node) {
            offers.extend(of_statement(statement, self.finds_leaks, source).map(|offer| (offer, statement)));
        }
        offers.retain(|(offer, _)| !(offer.operator == Operator::Boundary && context.has_no_boundary));

        let is_part_of_macro = [node.first, node.last]
            .iter()
            .zip(context.macro_ends)
            .any(|(own, outer)| is_from_macro(*own) && own.used == outer.used && own.spelt != outer.spelt);
        let can_switch = !context.is_constant && (!is_part_of_macro || source.is_in_macro_argument());
        let part = part_in(file, context);
        let Some(survey) = self.surveys.get_mut(&file) else { return };
        for (offer, subject) in offers {
            let view = match context.pattern {
                Some(_) if subject.kind == "CXXFoldExpr" => View::Fold,
                Some(_) if is_dependent(subject) => View::DependentPattern,
                Some(_) => View::Pattern,
                None if context.is_in_instance => View::Instance,
                None => View::Plain,
            };
            let constexpr_function = context.constexpr_function;
            survey.sites.add(offer, Setting { part, can_switch, constexpr_function, view });
        }
    }

    /// Makes `context` that of the children of `node`.
    fn enter(&mut self, node: &'a Node, context: &mut Context<'a>) {
        for (own, outer) in [node.first, node.last].into_iter().zip(&mut context.macro_ends) {
            if is_from_macro(own) && own.used != outer.used {
                *outer = own;
            }
        }
        let kind = node.kind.as_str();
        context.is_operand = kind == "BinaryOperator" && node.opcode != "="
            || kind == "ImplicitCastExpr" && context.is_operand;
        context.pattern =
            context.pattern.or(self.declared.pattern_of_class(node)).or(self.declared.pattern_around(node));
        self.enter_braces(node, context);
        match kind {
            "LambdaExpr" => context.lambda = Some(node),
            "ConstantExpr" | "EnumConstantDecl" => context.is_constant = true,
            "ClassTemplateSpecializationDecl" => context.is_in_instance = true,
            "FieldDecl" | "ParmVarDecl" => self.enter_initialiser(node, context),
            _ if node.is_function() => self.enter_function(node, context),
            _ if VARIABLES.contains(&kind) => self.enter_variable(node, context),
            _ => {}
        }
    }

    /// Braces let a constant into a narrower type only if it fits, which a switch would not show.
    fn enter_braces(&self, node: &'a Node, context: &mut Context<'a>) {
        context.narrowed_to = None;
        if context.is_in_braces && node.cast_kind.starts_with("Integral") && self.kind != FileKind::C {
            if node.inner.iter().all(|operand| LITERALS.contains(&operand.kind.as_str())) {
                context.narrowed_to = Some(node.own_type.plain().trim_start_matches("const "));
            } else {
                context.is_constant |= may_be_constant(node);
            }
        }
        let is_wrapper = node.kind == "MaterializeTemporaryExpr";
        context.is_in_braces =
            node.kind == "InitListExpr" || node.has_braces || (is_wrapper && context.is_in_braces);
    }

    fn enter_function(&mut self, function: &'a Node, context: &mut Context<'a>) {
        let lambda = context.lambda.take();
        context.is_constant = function.consteval;
        context.is_in_function = true;
        context.constexpr_function = None;
        let written = lambda.unwrap_or(function);
        let (Some(body), Some((file, source))) = (body_of(function), self.source_at(written)) else { return };
        context.deduces_result = source.deduces_result(written, body);
        let (Some(whole), Some(body_range)) = (source.own_range(written), source.range(body)) else { return };
        if function.constexpr {
            context.constexpr_function = Some(body_range.start);
        }
        let kind = match lambda {
            Some(_) => PartKind::Lambda,
            None => {
                PartKind::Function { name: function.name.clone(), has_statements: !body.inner.is_empty() }
            }
        };
        // A report gives the line of its name, and not that of `template`.
        let name = written.at.used.map(|name| name.offset).filter(|name| whole.contains(name));
        self.enter_part(file, body_range.start, kind, name.unwrap_or(whole.start)..whole.end, context);
    }

    fn enter_variable(&mut self, variable: &Node, context: &mut Context<'a>) {
        let is_lasting = !context.is_in_function || variable.storage_class == "static";
        let is_const = variable.own_type.qual_type.starts_with("const ");
        self.has_state |= is_lasting && !is_const && self.source_at(variable).is_some();
        context.is_constant |= is_lasting || variable.constexpr || is_const && may_be_constant(variable);
        if variable.kind == "VarTemplatePartialSpecializationDecl" {
            context.pattern = context.pattern.or(Some(Instances::Listed));
        }
        if !context.is_in_function {
            self.enter_initialiser(variable, context);
        }
    }

    fn enter_initialiser(&mut self, declaration: &Node, context: &mut Context<'a>) {
        let Some(value) = declaration.inner.iter().rfind(|child| is_expression(child)) else { return };
        let Some((file, source)) = self.source_at(value) else { return };
        let Some(range) = source.range(value) else { return };
        // Each declaration of a function has its parameters' defaults, but only one has their text.
        let name = declaration.at.used.filter(|_| declaration.kind != "ParmVarDecl");
        let key = name.map_or(range.start, |name| name.offset);
        self.enter_part(file, key, PartKind::Initialiser { name: declaration.name.clone() }, range, context);
    }

    fn enter_part(
        &mut self,
        file: usize,
        key: PartKey,
        kind: PartKind,
        range: Range<usize>,
        context: &mut Context<'a>,
    ) {
        let parent = part_in(file, *context);
        let Some(survey) = self.surveys.get_mut(&file) else { return };
        // All that one macro makes starts at one place.
        if parent == Some(key) {
            return;
        }
        let lines = survey.file.line_at(range.start)..=survey.file.line_at(range.end);
        let instances = context.pattern.unwrap_or(Instances::Listed);
        survey.parts.add(key, Part { kind, range, lines, parent, instances }, context.pattern.is_some());
        context.part = Some((file, key));
    }
}

/// The part that `context` is in, unless that starts in another file.
fn part_in(file: usize, context: Context<'_>) -> Option<PartKey> {
    let (own_file, key) = context.part?;
    if own_file == file { Some(key) } else { None }
}

/// Outside a template, Clang keeps both branches of an `if constexpr`, and gives the value of its condition.
fn is_discarded(statement: &Node, branch: &Node) -> bool {
    let is_else = statement.has_else && statement.inner.last().is_some_and(|last| std::ptr::eq(last, branch));
    let taking_the_other = if is_else { "true" } else { "false" };
    statement.inner.iter().any(|part| part.kind == "ConstantExpr" && part.value == taking_the_other)
}
