//! Grouping operands by the fixities of the operators between them.

use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::text::ast::{Associativity, Fixity, Name};

/// How the pieces of a chain are put together.
pub trait Operand: Sized {
    fn combine(left: Self, operator: Self, right: Self) -> Self;
    fn negate(self, minus: Span) -> Self;
}

enum Pending<T> {
    Minus(Span),
    Binary(T, T, Name, Fixity),
}

const MINUS: Fixity = Fixity { associativity: Associativity::Left, precedence: 6 };

/// Joins `operands` with the one fewer `operators`, each given with what it means.
pub fn group<T: Operand>(
    operands: Vec<(Option<Span>, T)>,
    operators: Vec<(T, Name, Fixity)>,
    errors: &mut Vec<Diagnostic>,
) -> T {
    let mut stack: Vec<Pending<T>> = Vec::new();
    let mut operators = operators.into_iter();
    for (minus, mut operand) in operands {
        stack.extend(minus.map(Pending::Minus));
        let next = operators.next();
        let binds_first = |pending: &mut Pending<T>, errors: &mut Vec<Diagnostic>| match (&next, pending) {
            (None, _) => true,
            (Some((_, _, fixity)), Pending::Minus(_)) => fixity.precedence <= MINUS.precedence,
            (Some((_, right, after)), Pending::Binary(_, _, left, before)) => {
                left_wins((left, *before), (right, *after), errors)
            }
        };
        while let Some(pending) = stack.pop_if(|pending| binds_first(pending, errors)) {
            operand = match pending {
                Pending::Minus(minus) => operand.negate(minus),
                Pending::Binary(left, operator, ..) => T::combine(left, operator, operand),
            };
        }
        match next {
            Some((operator, name, fixity)) => stack.push(Pending::Binary(operand, operator, name, fixity)),
            None => return operand,
        }
    }
    unreachable!("a chain ends with an operand")
}

fn left_wins(left: (&Name, Fixity), right: (&Name, Fixity), errors: &mut Vec<Diagnostic>) -> bool {
    if left.1.precedence != right.1.precedence {
        return left.1.precedence > right.1.precedence;
    }
    if left.1.associativity != right.1.associativity || left.1.associativity == Associativity::Neither {
        let message = format!("`{}` and `{}` cannot be chained", left.0.text, right.0.text);
        let hint =
            format!("both have precedence {}; add parentheses to say which comes first", left.1.precedence);
        errors.push(Diagnostic::new(right.0.span, message).hint(hint));
    }
    left.1.associativity != Associativity::Right
}
