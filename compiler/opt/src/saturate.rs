//! Gives a function that returns a function a second version, for the calls that pass both sets of
//! arguments at once.
//!
//! ```text
//! parser p = let table = .. in \input -> ..        parser a text
//!   =>
//! parser' p input = let table = .. in ..           parser' a text
//! ```
//!
//! Such a call makes a closure that nothing else can see, so no work is shared through it. The other
//! uses keep the original. Arity raising changes the function itself, and needs all uses to agree.

use crate::query::{apply_tails, code_size, for_tails, for_tails_mut};
use crate::table::VarTable;
use lhc_core::ir::{Atom, Binding, Expr, Inline, Lambda, Program, Rep, Var, Vars};
use rustc_hash::FxHashMap;

const MAX_SIZE: usize = 500;
/// Each version copies those inside it, which would be exponential in the depth of nesting.
const MAX_NESTED: usize = 3;
/// How many tail calls may lie between a function and the lambda that it returns.
const ROUNDS: usize = 3;

#[derive(Default)]
struct Callee {
    params: Vec<Rep>,
    /// What its result takes, if that is known to be a function.
    further: Vec<Rep>,
}

/// Returns whether anything changed.
pub fn saturate(program: &mut Program) -> bool {
    let callees = find_callees(program);
    let mut versions = VarTable::<Option<Var>>::default();
    let Program { globals, vars, .. } = program;
    for (var, lambda) in functions(globals).into_iter().rev() {
        if callees[var].further.is_empty()
            || vars[var].inline != Inline::Auto
            || code_size(&lambda.body, MAX_SIZE) > MAX_SIZE
        {
            continue;
        }
        let mut nested = 0;
        lambda
            .body
            .walk(&mut |expr| expr.for_binders(|&inner| nested += usize::from(versions[inner].is_some())));
        if nested <= MAX_NESTED {
            versions[var] = Some(vars.derive(var, Rep::Value));
        }
    }
    let mut saturator = Saturator { vars, callees, versions, changed: false };
    globals.iter_mut().for_each(|global| saturator.expr(&mut global.rhs));
    saturator.extend_group(globals);
    saturator.changed
}

/// Every named function, each before those inside it.
fn functions(globals: &[Binding]) -> Vec<(Var, &Lambda)> {
    let mut bindings: Vec<&Binding> = globals.iter().collect();
    for global in globals {
        global.rhs.walk(&mut |expr| match expr {
            Expr::Let(binding, _) => bindings.push(binding),
            Expr::LetRec(group, _) => bindings.extend(group),
            _ => {}
        });
    }
    let function = |binding| match binding {
        &Binding { var, rhs: Expr::Lambda(ref lambda), .. } => Some((var, &**lambda)),
        _ => None,
    };
    bindings.into_iter().filter_map(function).collect()
}

fn find_callees(program: &Program) -> VarTable<Callee> {
    let reps = |lambda: &Lambda| lambda.params.iter().map(|&param| program.vars[param].rep).collect();
    let mut callees = VarTable::<Callee>::default();
    let functions = functions(&program.globals);
    functions.iter().for_each(|&(var, lambda)| callees[var].params = reps(lambda));
    for _ in 0..ROUNDS {
        for &(var, lambda) in &functions {
            let mut returned: Vec<Vec<Rep>> = Vec::new();
            for_tails(&lambda.body, &mut |tail| {
                let (head, given) = match tail {
                    Expr::Lambda(inner) => return returned.push(reps(inner)),
                    Expr::Atom(Atom::Var(head)) => (&callees[*head], 0),
                    Expr::App(head, args, _) => (&callees[*head], args.len()),
                    _ => return,
                };
                let rest = if given == head.params.len() {
                    Some(&head.further[..])
                } else {
                    head.params.get(given..)
                };
                returned.extend(rest.filter(|rest| !rest.is_empty()).map(<[Rep]>::to_vec));
            });
            let shortest = returned.iter().min_by_key(|reps| reps.len());
            let agreed = shortest.filter(|&shortest| returned.iter().all(|reps| reps.starts_with(shortest)));
            callees[var].further = agreed.cloned().unwrap_or_default();
        }
    }
    callees
}

struct Saturator<'a> {
    vars: &'a mut Vars,
    callees: VarTable<Callee>,
    versions: VarTable<Option<Var>>,
    changed: bool,
}

impl Saturator<'_> {
    /// Makes every version, and leaves it to the simplifier to drop those that nothing calls.
    fn expr(&mut self, expr: &mut Expr) {
        expr.for_children_mut(|child| self.expr(child));
        match expr {
            Expr::App(..) => self.redirect(expr),
            Expr::LetRec(bindings, _) => self.extend_group(bindings),
            Expr::Let(binding, body) => {
                if let Some(version) = self.version(binding) {
                    **body = Expr::let_in(version.var, version.rhs, std::mem::take(body));
                }
            }
            _ => {}
        }
    }

    fn extend_group(&mut self, bindings: &mut Vec<Binding>) {
        let versions: Vec<Binding> = bindings.iter().filter_map(|binding| self.version(binding)).collect();
        bindings.extend(versions);
    }

    fn version(&mut self, binding: &Binding) -> Option<Binding> {
        let var = self.versions[binding.var]?;
        let Expr::Lambda(copy) = binding.rhs.fresh_copy(self.vars, &mut FxHashMap::default()) else {
            return None;
        };
        let Lambda { mut params, mut body, .. } = *copy;
        let further = &self.callees[binding.var].further;
        let added: Vec<Atom> = further.iter().map(|&rep| self.vars.derive(params[0], rep).into()).collect();
        let span = self.vars[var].span;
        apply_tails(&mut body, &added, span, self.vars);
        let was_changed = self.changed;
        for_tails_mut(&mut body, &mut |tail| self.redirect(tail));
        self.changed = was_changed;
        params.extend(added.iter().filter_map(|atom| atom.var()));
        Some(Binding::new(var, Expr::lambda(params, body)))
    }

    fn redirect(&mut self, call: &mut Expr) {
        let Expr::App(head, args, _) = call else { return };
        let Some(version) = self.versions[*head] else { return };
        let Callee { params, further } = &self.callees[*head];
        let passed = args.get(params.len()..params.len() + further.len());
        let fits = |(arg, &rep): (&Atom, &Rep)| arg.rep(self.vars).fits(rep);
        if passed.is_some_and(|passed| passed.iter().zip(further).all(fits)) {
            *head = version;
            self.changed = true;
        }
    }
}
