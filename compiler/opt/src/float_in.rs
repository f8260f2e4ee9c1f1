//! Moves each `let` down to the branches that use it, so that the others do not allocate it.
//!
//! ```text
//! let t = f x in if c then t + 1 else (t, 0)   =>   if c then (let t = f x in t + 1)
//!                                                   else (let u = f x in (u, 0))
//! ```
//!
//! A binding never enters a loop or a lambda that may run twice.

use crate::query::{code_size, is_selector};
use crate::table::VarTable;
use lhc_core::ir::{Binding, Expr, Program, Var, Vars};
use rustc_hash::FxHashMap;
use std::mem::take;

/// A binding up to this size is copied into as many as `MAX_COPIES` exclusive branches.
const COPIED_SIZE: usize = 10;
const MAX_COPIES: usize = 4;
/// A use this many scopes below its binding counts as a use where the binding stands.
const MAX_DISTANCE: u32 = 64;

pub fn float_in(program: &mut Program) {
    let mut floater = Floater::default();
    for global in &mut program.globals {
        floater.scopes.clear();
        floater.scopes.push(Scope { parent: 0, depth: 0, key: (global.var, BODY), kind: Kind::Closure });
        floater.lift_out(&mut global.rhs, 0);
        if !floater.arrivals.is_empty() {
            floater.put_back(&mut global.rhs, &mut program.vars);
        }
    }
}

/// Names a scope by a binder and an index, which stay the same when code moves.
type Key = (Var, u32);
const BODY: u32 = u32::MAX;
const SCRUTINEE: u32 = u32::MAX - 1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Alternative,
    Scrutinee,
    JoinPoint,
    /// A thunk or a one-shot lambda.
    Closure,
    Repeated,
}

/// A piece of code at whose start a binding can be put.
#[derive(Clone, Copy)]
struct Scope {
    parent: usize,
    depth: u32,
    key: Key,
    kind: Kind,
}

/// A `let` or recursive group whose body is being walked.
struct Pending {
    home: usize,
    /// Scopes, of which at most one runs, that together hold every use seen so far.
    targets: Vec<usize>,
    max_targets: usize,
    enters_closures: bool,
    enters_scrutinees: bool,
}

enum Arrival {
    Let(Binding),
    Copy(Binding),
    LetRec(Vec<Binding>),
}

#[derive(Default)]
struct Floater {
    scopes: Vec<Scope>,
    pending: Vec<Pending>,
    pending_of: VarTable<Option<usize>>,
    /// The bindings bound for each scope, innermost first.
    arrivals: FxHashMap<Key, Vec<Arrival>>,
    copy_of: VarTable<Option<Var>>,
}

/// Visits the children of a node other than a `let`, with the scope that each one opens.
fn for_scopes(expr: &mut Expr, mut visit: impl FnMut(&mut Expr, Option<(Key, Kind)>)) {
    match expr {
        Expr::Lambda(lambda) => {
            let kind = if lambda.one_shot { Kind::Closure } else { Kind::Repeated };
            visit(&mut lambda.body, Some(((lambda.params[0], BODY), kind)));
        }
        Expr::Case(case) => {
            visit(&mut case.scrutinee, Some(((case.binder, SCRUTINEE), Kind::Scrutinee)));
            let branches = case.alts.len() > 1;
            for (index, alt) in (0..).zip(&mut case.alts) {
                visit(&mut alt.body, branches.then_some(((case.binder, index), Kind::Alternative)));
            }
        }
        Expr::Join(join) => {
            let kind = if join.recursive { Kind::Repeated } else { Kind::JoinPoint };
            join.points
                .iter_mut()
                .for_each(|point| visit(&mut point.body, Some(((point.label, BODY), kind))));
            visit(&mut join.body, None);
        }
        _ => {}
    }
}

fn is_copyable(rhs: &Expr) -> bool {
    let mut straight = code_size(rhs, COPIED_SIZE) <= COPIED_SIZE;
    if straight {
        rhs.walk(&mut |expr| {
            straight &= match expr {
                Expr::Case(case) => case.alts.len() == 1,
                Expr::Let(..) | Expr::LetRec(..) | Expr::Lambda(_) | Expr::Join(_) => false,
                _ => true,
            }
        });
    }
    straight
}

impl Floater {
    fn open(&mut self, parent: usize, key: Key, kind: Kind) -> usize {
        self.scopes.push(Scope { parent, depth: self.scopes[parent].depth + 1, key, kind });
        self.scopes.len() - 1
    }

    /// Takes the bindings that will move out of `expr`, and files them under their targets.
    fn lift_out(&mut self, expr: &mut Expr, scope: usize) {
        match expr {
            Expr::Let(binding, body) => {
                let targets = self.targets(std::slice::from_ref(binding), body, scope, false);
                if let [target] = targets[..] {
                    self.lift_out_of_rhs(binding, target);
                    if target == scope {
                        return;
                    }
                    self.send(Arrival::Let(Binding { rhs: take(&mut binding.rhs), ..**binding }), target);
                } else {
                    for target in targets {
                        binding.rhs.walk(&mut |part| part.for_uses(|&var| self.record(var, target)));
                        self.send(Arrival::Copy((**binding).clone()), target);
                    }
                }
                *expr = take(&mut **body);
            }
            Expr::LetRec(bindings, body) => {
                let target = self.targets(bindings, body, scope, true)[0];
                bindings.iter_mut().for_each(|binding| self.lift_out_of_rhs(binding, target));
                if target != scope {
                    self.send(Arrival::LetRec(take(bindings)), target);
                    *expr = take(&mut **body);
                }
            }
            _ => {
                expr.for_uses(|&var| self.record(var, scope));
                for_scopes(expr, |child, opened| {
                    let inner = opened.map_or(scope, |(key, kind)| self.open(scope, key, kind));
                    self.lift_out(child, inner);
                });
            }
        }
    }

    fn lift_out_of_rhs(&mut self, binding: &mut Binding, scope: usize) {
        let inner =
            if binding.is_thunk() { self.open(scope, (binding.var, BODY), Kind::Closure) } else { scope };
        self.lift_out(&mut binding.rhs, inner);
    }

    fn send(&mut self, arrival: Arrival, target: usize) {
        self.arrivals.entry(self.scopes[target].key).or_default().push(arrival);
    }

    /// Walks `body`, and returns the scopes where `bindings` belong.
    fn targets(&mut self, bindings: &[Binding], body: &mut Expr, home: usize, recursive: bool) -> Vec<usize> {
        let first = &bindings[0].rhs;
        self.pending.push(Pending {
            home,
            targets: Vec::new(),
            max_targets: if !recursive && is_copyable(first) { MAX_COPIES } else { 1 },
            enters_closures: !bindings.iter().any(|binding| is_selector(&binding.rhs)),
            // There a function's calls may all be tail calls, which makes it a join point.
            enters_scrutinees: matches!(first, Expr::Lambda(_)),
        });
        bindings.iter().for_each(|binding| self.pending_of[binding.var] = Some(self.pending.len() - 1));
        self.lift_out(body, home);
        bindings.iter().for_each(|binding| self.pending_of[binding.var] = None);
        let targets = self.pending.pop().map(|pending| pending.targets).unwrap_or_default();
        if targets.is_empty() { vec![home] } else { targets }
    }

    fn record(&mut self, var: Var, used_in: usize) {
        let Some(index) = self.pending_of[var] else { return };
        let (scopes, pending) = (&self.scopes, &mut self.pending[index]);
        if pending.targets == [pending.home] {
            return;
        }
        let near = scopes[used_in].depth - scopes[pending.home].depth <= MAX_DISTANCE;
        let mut at = if near { used_in } else { pending.home };
        let mut target = at;
        while at != pending.home {
            let enters = match scopes[at].kind {
                Kind::Alternative | Kind::JoinPoint => true,
                Kind::Scrutinee => pending.enters_scrutinees,
                Kind::Closure => pending.enters_closures,
                Kind::Repeated => false,
            };
            at = scopes[at].parent;
            target = if enters { target } else { at };
        }
        let crowded = pending.targets.len() >= pending.max_targets;
        while let Some(place) =
            pending.targets.iter().position(|&other| crowded || !meet(scopes, target, other).1)
        {
            target = meet(scopes, target, pending.targets.swap_remove(place)).0;
        }
        pending.targets.push(target);
    }

    fn put_back(&mut self, expr: &mut Expr, vars: &mut Vars) {
        match expr {
            Expr::Let(binding, body) => {
                self.put_back_in_rhs(binding, vars);
                self.put_back(body, vars);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|binding| self.put_back_in_rhs(binding, vars));
                self.put_back(body, vars);
            }
            _ => {
                expr.for_uses_mut(|var| *var = self.copy_of[*var].unwrap_or(*var));
                for_scopes(expr, |child, opened| self.enter(child, opened.map(|(key, _)| key), vars));
            }
        }
    }

    fn put_back_in_rhs(&mut self, binding: &mut Binding, vars: &mut Vars) {
        let key = binding.is_thunk().then_some((binding.var, BODY));
        self.enter(&mut binding.rhs, key, vars);
    }

    fn enter(&mut self, expr: &mut Expr, key: Option<Key>, vars: &mut Vars) {
        for arrival in key.and_then(|key| self.arrivals.remove(&key)).unwrap_or_default() {
            let body = Box::new(take(expr));
            *expr = match arrival {
                Arrival::Let(binding) => Expr::Let(Box::new(binding), body),
                Arrival::LetRec(bindings) => Expr::LetRec(bindings, body),
                Arrival::Copy(binding) => {
                    let var = vars.copy(binding.var);
                    // Every use lies in one of the exclusive targets, which sets this anew.
                    self.copy_of[binding.var] = Some(var);
                    let rhs = binding.rhs.fresh_copy(vars, &mut FxHashMap::default());
                    Expr::Let(Box::new(Binding::new(var, rhs)), body)
                }
            };
        }
        self.put_back(expr, vars);
    }
}

/// The innermost scope around both, and whether they lie in different alternatives of one `case`.
fn meet(scopes: &[Scope], mut a: usize, mut b: usize) -> (usize, bool) {
    while a != b {
        let (left, right) = (scopes[a], scopes[b]);
        if left.parent == right.parent && left.depth == right.depth {
            let forks = left.kind == Kind::Alternative
                && right.kind == Kind::Alternative
                && left.key.0 == right.key.0;
            return (left.parent, forks);
        }
        if left.depth >= right.depth { a = left.parent } else { b = right.parent }
    }
    (a, false)
}
