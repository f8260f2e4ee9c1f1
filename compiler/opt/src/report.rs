//! What the passes have to say about a program, for `lhc explain`.

use lhc_core::source::Span;

/// One thing that a pass did, or could not do, at a place in the source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    /// The optimisation that speaks: `usage`, `fusion` or `uve`.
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
