//! Straight-line code under construction.

use super::{Alt, Binding, Expr, Join, JoinPoint, Pattern, Var};

/// An expression that lacks its body, and will enclose whatever comes next.
pub enum Step {
    Let(Binding),
    LetRec(Vec<Binding>),
    /// A `case` with one alternative.
    Case {
        scrutinee: Expr,
        binder: Var,
        pattern: Pattern,
        fields: Vec<Var>,
    },
    Join {
        recursive: bool,
        points: Vec<JoinPoint>,
    },
}

impl Step {
    pub fn around(self, body: Expr) -> Expr {
        match self {
            Step::Let(binding) => Expr::Let(Box::new(binding), Box::new(body)),
            Step::LetRec(bindings) => Expr::LetRec(bindings, Box::new(body)),
            Step::Case { scrutinee, binder, pattern, fields } => {
                Expr::case(scrutinee, binder, vec![Alt::new(pattern, fields, body)])
            }
            Step::Join { recursive, points } => Expr::Join(Box::new(Join { recursive, points, body })),
        }
    }
}
