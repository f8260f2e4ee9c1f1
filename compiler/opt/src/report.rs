//! What the passes have to say about a program, for `lhc explain`.

use lhc_core::ir::{Expr, Program};
use lhc_core::source::Span;

/// One thing that a pass did, or could not do, at a place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// The optimisation that speaks: `usage`, `fusion`, `sharing` or `uve`.
    pub topic: &'static str,
    /// A stable word for what happened, such as `single-entry` or `kept`.
    pub outcome: &'static str,
    /// A stable word for why, where the outcome is a missed optimisation.
    pub reason: Option<&'static str>,
    pub span: Span,
    /// The name of the variable, function or constructor concerned.
    pub subject: String,
    pub message: String,
    /// Other places that take part, each with its role.
    pub related: Vec<(Span, String)>,
}

impl Remark {
    /// Says that the value of `expr` is shared, at the first call in it that is the user's.
    pub(crate) fn on_sharing(
        outcome: &'static str,
        expr: &Expr,
        message: &str,
        program: &Program,
    ) -> Option<Remark> {
        let mut calls = Vec::new();
        expr.walk(&mut |part| {
            if let Expr::App(head, _, span) = part {
                calls.push((*head, *span));
            }
        });
        let &(head, span) = calls.iter().find(|(_, span)| program.is_user_code(*span)).or(calls.first())?;
        let (subject, message) = (program.vars.name(head).into(), message.into());
        Some(Remark { topic: "sharing", outcome, reason: None, span, subject, message, related: Vec::new() })
    }
}
