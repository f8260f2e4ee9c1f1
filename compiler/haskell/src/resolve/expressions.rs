//! Names in expressions.

use super::Resolver;
use crate::interface::Namespace;
use crate::scope::with_hint;
use lhc_core::diagnostic::Diagnostic;
use lhc_haskell_syntax::ast::*;
use lhc_haskell_syntax::{Literal, Number, symbol};

/// GHC's optimiser computes a literal power from 3 to 5 as a plain product, which rounds differently
/// from repeated squaring. Programs' recorded results depend on that, so `^` does the same here.
pub(super) fn unroll_power(operator: &mut Ident, exponent: &Expr) {
    if let Target::Global(name) = &mut operator.target
        && (name.module, name.text) == (symbol!("Lhc.Real"), symbol!("^"))
        && let ExprKind::Literal(Literal::Number(Number::Small(3..=5))) = exponent.kind
    {
        name.text = symbol!("smallPower");
    }
}

impl Resolver<'_> {
    pub(super) fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Name(name) => self.value(name),
            ExprKind::Literal(_) => {}
            ExprKind::Apply(head, arguments) => {
                self.expr(head);
                arguments.iter_mut().for_each(|argument| self.expr(argument));
            }
            ExprKind::TypeArgument(ty) => self.ty(ty),
            ExprKind::Operators(links) => {
                for link in links.iter_mut() {
                    match link {
                        Link::Operand(operand) => self.expr(operand),
                        Link::Operator(operator) => self.value(operator),
                        Link::Minus(_) => {}
                    }
                }
                *expr = self.group(std::mem::take(links));
            }
            ExprKind::Negate(inner) | ExprKind::Parens(inner) => self.expr(inner),
            ExprKind::LeftSection(operator, operand) => self.section(operator, operand, Associativity::Left),
            ExprKind::RightSection(operator, operand) => {
                self.section(operator, operand, Associativity::Right);
                if let ExprKind::Name(name) = &mut operator.kind {
                    unroll_power(name, operand);
                }
            }
            ExprKind::Lambda(clause) => self.clause(clause),
            ExprKind::LambdaCase(clauses) => clauses.iter_mut().for_each(|clause| self.clause(clause)),
            ExprKind::Let(bindings, body) => self.scoped(|resolver| {
                resolver.bindings(bindings, false);
                resolver.expr(body);
            }),
            ExprKind::If(parts) => parts.iter_mut().for_each(|part| self.expr(part)),
            ExprKind::MultiWayIf(rhs) => self.rhs(rhs),
            ExprKind::Case(scrutinee, clauses) => {
                self.expr(scrutinee);
                clauses.iter_mut().for_each(|clause| self.clause(clause));
            }
            ExprKind::Do(statements) => self.scoped(|resolver| resolver.statements(statements)),
            ExprKind::Tuple(parts) => parts.iter_mut().flatten().for_each(|part| self.expr(part)),
            ExprKind::UnboxedTuple(parts) | ExprKind::List(parts) => {
                parts.iter_mut().for_each(|part| self.expr(part))
            }
            ExprKind::Range { from, then, to } => {
                [from].into_iter().chain(then).chain(to).for_each(|part| self.expr(part))
            }
            ExprKind::Comprehension(element, qualifiers) => self.scoped(|resolver| {
                resolver.statements(qualifiers);
                resolver.expr(element);
            }),
            ExprKind::Construct(constructor, record) => {
                self.value(constructor);
                self.field_values(Some(constructor), record);
            }
            ExprKind::Update(subject, record) => {
                self.expr(subject);
                self.field_values(None, record);
                for (label, _) in &mut record.fields {
                    label.target =
                        self.global(Namespace::Value, label).map_or(Target::Unresolved, Target::Global);
                }
            }
            ExprKind::Typed(inner, ty) => {
                self.expr(inner);
                self.ty(ty);
            }
            ExprKind::Pattern(pattern) => {
                let hint = match pattern.kind {
                    PatternKind::As(..) => Some(
                        "a type argument needs the extension `TypeApplications`, and no space after its `@`",
                    ),
                    PatternKind::Bang(_) => Some("if `!` is meant as an operator, put a space after it"),
                    _ => None,
                };
                let fault = Diagnostic::new(expr.span, "this is a pattern, but an expression belongs here");
                self.faults.push(with_hint(fault, hint.map(String::from)));
            }
        }
    }

    fn section(&mut self, operator: &mut Expr, operand: &mut Expr, side: Associativity) {
        self.expr(operator);
        self.expr(operand);
        if let ExprKind::Name(name) = &operator.kind {
            self.check_section(name, operand, side);
        }
    }

    fn field_values(&mut self, constructor: Option<&Ident>, record: &mut Fields<Expr>) {
        self.expand_fields(
            constructor,
            record,
            |resolver, label| resolver.in_scope.contains_key(&label),
            Expr::name,
        );
        record.fields.iter_mut().flat_map(|field| &mut field.1).for_each(|value| self.expr(value));
    }
}
