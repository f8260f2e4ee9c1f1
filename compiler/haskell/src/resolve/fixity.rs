//! Grouping operators by their fixities (section 10.6 of the Report).

use super::Resolver;
use crate::show::fixity_text;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::*;
use lhc_haskell_syntax::symbol;

const NEGATION: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

pub(super) trait Operand: Sized {
    fn binary(left: Self, operator: Ident, right: Self) -> Self;

    /// The parser leaves a minus sign only among expressions.
    fn negated(self, _minus: Span) -> Self {
        self
    }
}

impl Operand for Expr {
    fn binary(left: Expr, mut operator: Ident, right: Expr) -> Expr {
        super::expressions::unroll_power(&mut operator, &right);
        Expr {
            span: left.span.to(right.span),
            kind: ExprKind::Apply(Box::new(Expr::name(operator)), vec![left, right]),
        }
    }

    fn negated(self, minus: Span) -> Expr {
        Expr { span: minus.to(self.span), kind: ExprKind::Negate(Box::new(self)) }
    }
}

impl Operand for Pattern {
    fn binary(left: Pattern, operator: Ident, right: Pattern) -> Pattern {
        Pattern { span: left.span.to(right.span), kind: PatternKind::Con(operator, vec![left, right]) }
    }
}

/// Whether a type operator is a variable in backquotes.
pub(super) fn is_type_variable(operator: &Ident) -> bool {
    !operator.text.is_operator()
        && !operator.text.is_constructor()
        && !operator.text.as_str().starts_with('\'')
}

impl Operand for Type {
    fn binary(left: Type, operator: Ident, right: Type) -> Type {
        let kind =
            if is_type_variable(&operator) { TypeKind::Var(operator.text) } else { TypeKind::Con(operator) };
        let head = Box::new(Type { span: operator.span, kind });
        Type { span: left.span.to(right.span), kind: TypeKind::Apply(head, vec![left, right]) }
    }
}

/// An operator that waits for its right operand. Negation has no left one.
struct Waiting<T> {
    left: Option<T>,
    operator: Ident,
    fixity: Fixity,
}

impl<T: Operand> Waiting<T> {
    fn complete(self, right: T) -> T {
        match self.left {
            Some(left) => T::binary(left, self.operator, right),
            None => right.negated(self.operator.span),
        }
    }

    fn clash(&self, next: &Ident, fixity: Fixity) -> Diagnostic {
        let (first, second) = (fixity_text(self.fixity), fixity_text(fixity));
        let message = format!("`{}` ({first}) and `{next}` ({second}) cannot be mixed", self.operator);
        Diagnostic::new(next.span, message).hint("add parentheses")
    }
}

impl Resolver<'_> {
    /// Makes one tree of a chain whose names are resolved.
    pub(super) fn group<T: Operand>(&mut self, links: Vec<Link<T>>) -> T {
        let mut waiting: Vec<Waiting<T>> = Vec::new();
        let mut operand = None;
        for link in links {
            match link {
                Link::Operand(next) => operand = Some(next),
                Link::Minus(span) => {
                    let operator = Ident::new(symbol!("-"), span);
                    if let Some(before) =
                        waiting.last().filter(|before| before.fixity.precedence >= NEGATION.precedence)
                    {
                        self.faults.push(before.clash(&operator, NEGATION));
                    }
                    waiting.push(Waiting { left: None, operator, fixity: NEGATION });
                }
                Link::Operator(operator) => {
                    let fixity = self.fixity(&operator);
                    let binds_tighter = |before: &mut Waiting<T>| {
                        before.fixity.precedence >= fixity.precedence
                            && !(before.fixity == fixity && fixity.associativity == Associativity::Right)
                    };
                    while let Some(before) = waiting.pop_if(binds_tighter) {
                        let associates =
                            before.fixity == fixity && fixity.associativity == Associativity::Left;
                        let are_known = operator.target != Target::Unresolved && self.faults.is_empty();
                        if before.fixity.precedence == fixity.precedence && !associates && are_known {
                            self.faults.push(before.clash(&operator, fixity));
                        }
                        operand = operand.map(|right| before.complete(right));
                    }
                    waiting.push(Waiting { left: operand.take(), operator, fixity });
                }
            }
        }
        let last = operand.expect("a chain ends with an operand");
        waiting.into_iter().rfold(last, |right, before| before.complete(right))
    }

    /// Reports a section such as `(a + b *)`, whose operator would not take the whole operand.
    pub(super) fn check_section(&mut self, operator: &Ident, operand: &Expr, side: Associativity) {
        let inner = match &operand.kind {
            ExprKind::Negate(_) => NEGATION,
            ExprKind::Apply(head, _) if head.span.start > operand.span.start => match &head.kind {
                ExprKind::Name(name) => self.fixity(name),
                _ => return,
            },
            _ => return,
        };
        self.check_operand(operator, inner, side, "this section");
    }

    /// Reports an operator that binds more tightly than the `inner` one of its operand.
    pub(super) fn check_operand(
        &mut self,
        operator: &Ident,
        inner: Fixity,
        side: Associativity,
        place: &str,
    ) {
        let outer = self.fixity(operator);
        let is_tighter = inner.precedence > outer.precedence || inner == outer && inner.associativity == side;
        if !is_tighter && self.faults.is_empty() {
            let message = format!("`{operator}` ({}) binds too tightly for {place}", fixity_text(outer));
            self.faults.push(Diagnostic::new(operator.span, message).hint("put its operand in parentheses"));
        }
    }
}
