//! Useless-variable elimination, after Kobayashi, *Type-Based Useless-Variable Elimination*.
//!
//! `infer` finds, starting from the program's effects, what is needed. The first step of the paper
//! replaces the rest by fillers; the second, `layout`, removes the parameters, results and fields
//! that then hold nothing else. See docs/useless-variables.md.

mod infer;
mod layout;
mod rewrite;

use crate::Context;
use crate::report::Remark;
use crate::shape::{Site, Solution, specialise};
use lhc_core::ir::Program;
use lhc_core::source::Span;

/// Tells whether the program changed.
pub fn eliminate(program: &mut Program, context: &mut Context) -> bool {
    let mut analysis = infer::analyse(program);
    let is_useless = |site: &Site, solution: &Solution| u32::from(solution.value(site.port.node) == 0);
    let specialised = specialise(program, &analysis.inference, |bits| bits & infer::NEEDED, is_useless);
    if specialised.changed {
        analysis = infer::analyse(program);
    }
    let mut remarks = Remarks(context.options.explain.then_some(&mut context.remarks));
    for &copy in &specialised.copies {
        let message = "copied for callers that need less of what it computes";
        remarks.add("specialised", program.vars[copy].span, program.vars.name(copy), message);
    }
    let plan = layout::plan(program, &analysis, &mut remarks);
    let useless = rewrite::Useless::new(&analysis);
    rewrite::apply(program, useless, plan, &mut remarks) || specialised.changed
}

struct Remarks<'a>(Option<&'a mut Vec<Remark>>);

impl Remarks<'_> {
    fn add(&mut self, outcome: &'static str, span: Span, subject: &str, message: impl ToString) {
        if let Some(remarks) = &mut self.0 {
            let (subject, message) = (subject.into(), message.to_string());
            remarks.push(Remark {
                topic: "uve",
                outcome,
                reason: None,
                span,
                subject,
                message,
                related: Vec::new(),
            });
        }
    }
}
