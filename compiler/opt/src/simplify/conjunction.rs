//! Turns a check of several conditions at once into one branch for each.
//!
//! ```text
//! case and# (lt# i n) (lt# j m) of          join fail = error .. in
//!   0 -> error ..                     =>    case lt# i n of 0 -> jump fail
//!   _ -> ..                                                 _ -> case lt# j m of ..
//! ```
//!
//! Bounds checks are written the first way, which keeps them small while they are inlined. Branches
//! that never fail are cheaper to run, and a repeated one can be dropped.

use super::occurrence::Occurrence;
use super::state::{Continuation, Frame, Known, Simplifier};
use crate::query::{for_tails, is_comparison};
use lhc_core::ir::{Alt, Atom, Expr, JoinPoint, Pattern, PrimOp, Rep};

const MAX_CONDITIONS: usize = 8;

impl Simplifier<'_> {
    /// The innermost frame of `next` tests `and#` of `operands` for zero. If this gives input to
    /// simplify in their place, it has taken that frame.
    pub fn split_conjunction(&mut self, operands: &[Atom], next: &mut Continuation) -> Option<Expr> {
        let Some(Frame::Select(select)) = next.last() else { return None };
        let mut fails = self.never_returns(&select.alts[0].body);
        for_tails(&select.alts[0].body, &mut |tail| fails &= !matches!(tail, Expr::Jump(..)));
        let mut conditions = Vec::new();
        if !fails || !operands.iter().all(|&operand| self.add_conditions(operand, &mut conditions)) {
            return None;
        }
        let Some(Frame::Select(mut select)) = next.pop() else { return None };
        let (success, failure) = (select.alts.pop()?.body, select.alts.pop()?.body);
        let label = self.program.vars.derive(select.binder, Rep::Void);
        self.occurrences.of[label] = Occurrence::MANY;
        let tests = conditions.into_iter().rev().fold(success, |rest, condition| {
            let failing = Alt::new(Pattern::Word(0), Vec::new(), Expr::Jump(label, Vec::new()));
            Expr::case(condition, self.program.vars.copy(select.binder), vec![failing, Alt::default(rest)])
        });
        Some(Expr::join(JoinPoint { label, params: Vec::new(), body: failure }, tests))
    }

    /// Whether `operand` is a comparison, or a conjunction of a few.
    fn add_conditions(&self, operand: Atom, conditions: &mut Vec<Expr>) -> bool {
        match *self.known_of(operand) {
            Known::Prim(op, left, right) if is_comparison(op) && conditions.len() < MAX_CONDITIONS => {
                conditions.push(Expr::Prim(op, vec![left, right]));
                true
            }
            Known::Prim(PrimOp::And, left, right) => {
                self.add_conditions(left, conditions) && self.add_conditions(right, conditions)
            }
            _ => false,
        }
    }
}
