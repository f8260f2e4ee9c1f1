//! Eta-expansion where the result of a function, or the value of a thunk, is only called, and once.
//!
//! ```text
//! loop = \i -> if i > n then done else let rest = loop (i + 1) in \s -> ... rest s
//! loop = \i s -> if i > n then done s else let rest = \s -> loop (i + 1) s in ... rest s
//! ```
//!
//! One call at most means that no work is repeated. The result must not be forced either, for it
//! now is a partial application even where it used to diverge.

use super::annotate::set_flags;
use super::bindings::selection;
use super::infer::{Purpose, analyse};
use super::lanes::{self, CALL, FORCE, INSPECT, TAKEN_AS_VALUE, both, many_lanes};
use crate::query::apply_tails;
use crate::shape::{Bits, Inference, Key, Role, Signature, Site, Solution, specialise, split_recursion};
use crate::{Context, UsageMode};
use lhc_core::ir::{Atom, Binding, Expr, Lambda, Program, Rep, Update, Var, Vars};
use lhc_core::source::Span;

/// A decision holds one digit for each new parameter, the first lowest: one more than its place here.
const REPS: [Rep; 5] = [Rep::Lazy, Rep::Value, Rep::Word, Rep::Double, Rep::Void];
const DIGIT_BITS: u32 = 3;
const MAX_NEW_PARAMS: u32 = 6;

/// Of these, a value whose producer is raised has only the one call.
const OBSERVED: Bits = both(CALL) | FORCE | INSPECT;

/// Raises what can be raised, sets `one_shot` everywhere, and tells whether anything was raised.
pub fn raise_arity(program: &mut Program, context: &mut Context) -> bool {
    if context.options.usage == UsageMode::Off {
        return false;
    }
    let mut inference = analyse(program, context.options, Purpose::Arity, false).inference;
    let returns_function = |it: &Signature| inference.store.peek(it.result.shape, Key::Argument).is_some();
    let changed = split_recursion(program, &inference, returns_function, CALL, OBSERVED);
    if changed {
        inference = analyse(program, context.options, Purpose::Arity, false).inference;
    }
    set_flags(program, &inference);
    let key = |bits| many_lanes(bits) | (bits & (CALL | FORCE));
    let marks =
        specialise(program, &inference, key, |site, solution| decide(&inference, site, solution)).marks;
    let mut raiser = Raiser { vars: &mut program.vars, marks, changed };
    for global in &mut program.globals {
        raiser.expr(&mut global.rhs);
        raiser.thunk(global);
    }
    raiser.changed
}

fn decide(inference: &Inference, site: &Site, solution: &Solution) -> u32 {
    if site.role == Role::Runs {
        return 0;
    }
    let (mut node, mut shape) = (site.port.node, site.port.shape);
    let mut digits = 0;
    for place in 0..MAX_NEW_PARAMS {
        if solution.value(node) & OBSERVED != CALL {
            break;
        }
        let (Some(argument), Some(result)) =
            (inference.store.peek(shape, Key::Argument), inference.store.peek(shape, Key::Result))
        else {
            break;
        };
        let Some(digit) = parameter_digit(solution.value(argument.node)) else { break };
        digits |= digit << (place * DIGIT_BITS);
        (node, shape) = (result.node, result.shape);
    }
    digits
}

/// The digit of the one representation that suits every caller and every callee of an argument.
fn parameter_digit(bits: Bits) -> Option<u32> {
    let passed = || REPS.into_iter().filter(move |&rep| bits & lanes::passed(rep) != 0);
    let pointer = if bits & TAKEN_AS_VALUE != 0 { Rep::Value } else { Rep::Lazy };
    let wanted = passed().next().map(|rep| if rep.is_pointer() { pointer } else { rep })?;
    let digit = (1..).zip(REPS).find_map(|(digit, rep)| (rep == wanted).then_some(digit));
    digit.filter(|_| passed().all(|rep| rep.fits(wanted)))
}

struct Raiser<'a> {
    vars: &'a mut Vars,
    marks: Vec<u32>,
    changed: bool,
}

impl Raiser<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        expr.for_children_mut(|child| self.expr(child));
        match expr {
            Expr::Lambda(lambda) => {
                let params = self.new_params(lambda.params[0], &mut lambda.body);
                lambda.params.extend(params);
            }
            Expr::Let(binding, _) => self.thunk(binding),
            Expr::LetRec(bindings, _) => bindings.iter_mut().for_each(|binding| self.thunk(binding)),
            _ => {}
        }
    }

    fn thunk(&mut self, binding: &mut Binding) {
        // As a function, a selection would keep the whole of what it selects from alive.
        if binding.is_thunk() && selection(&binding.rhs).is_none() {
            let params = self.new_params(binding.var, &mut binding.rhs);
            if !params.is_empty() {
                let body = std::mem::take(&mut binding.rhs);
                binding.rhs = Expr::Lambda(Box::new(Lambda { params, body, one_shot: true }));
                binding.update = Update::Shared;
            }
        }
    }

    /// Makes the parameters that were decided on at `site`, and applies `body` to them.
    fn new_params(&mut self, site: Var, body: &mut Expr) -> Vec<Var> {
        let mut digits = self.marks[site.index()];
        let mut params = Vec::new();
        while digits != 0 {
            let rep = REPS[(digits % (1 << DIGIT_BITS)) as usize - 1];
            params.push(self.vars.fresh(if rep == Rep::Void { "s" } else { "eta" }, rep, Span::NONE));
            digits >>= DIGIT_BITS;
        }
        if !params.is_empty() {
            self.changed = true;
            let atoms: Vec<Atom> = params.iter().copied().map(Atom::Var).collect();
            apply_tails(body, &atoms, self.vars[site].span, self.vars);
        }
        params
    }
}
