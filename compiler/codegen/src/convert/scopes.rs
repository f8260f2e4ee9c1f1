//! Free variables of closures, and how each function is used.

use lhc_core::ir::{Binding, Expr, Lambda, Program, Rep, Var};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Default)]
struct Facts {
    /// How many closures enclose the binder. Zero for a variable that is never captured.
    depth: u32,
    /// Of a variable bound to a lambda.
    arity: u32,
    escapes: bool,
    stored: bool,
}

pub struct Scopes {
    facts: Vec<Facts>,
    /// By the variable of a thunk or the first parameter of a lambda.
    free: FxHashMap<Var, Vec<Var>>,
}

impl Scopes {
    /// Gives nothing if a closure has more than `most` free variables.
    pub fn of(program: &Program, most: usize) -> Option<Scopes> {
        let scopes =
            Scopes { facts: vec![Facts::default(); program.vars.count()], free: FxHashMap::default() };
        let mut walker = Walker { program, scopes, open: Vec::new(), closures: Vec::new(), most: Some(most) };
        walker.bindings(&program.globals);
        walker.most?;
        let Walker { mut scopes, closures, .. } = walker;
        program.roots().for_each(|root| scopes.facts[root.index()].escapes = true);
        for (key, function) in closures {
            if function.is_none_or(|function| scopes.escapes(function)) {
                scopes.free[&key].iter().for_each(|var| scopes.facts[var.index()].stored = true);
            }
        }
        Some(scopes)
    }

    /// Whether a function is used other than by calling it with enough arguments.
    pub fn escapes(&self, function: Var) -> bool {
        self.facts[function.index()].escapes
    }

    /// Whether a thunk or an escaping function captures the variable.
    pub fn is_stored(&self, var: Var) -> bool {
        self.facts[var.index()].stored
    }

    /// The local variables, other than void ones, that a lambda uses from outside.
    pub fn free_in_lambda(&self, lambda: &Lambda) -> &[Var] {
        &self.free[&lambda.params[0]]
    }

    pub fn free_in_thunk(&self, thunk: Var) -> &[Var] {
        &self.free[&thunk]
    }
}

struct Walker<'a> {
    program: &'a Program,
    scopes: Scopes,
    /// The free variables so far of each enclosing closure.
    open: Vec<Vec<Var>>,
    /// Each closure's key, and its name if it is a function with one.
    closures: Vec<(Var, Option<Var>)>,
    /// The limit on free variables, until a closure exceeds it.
    most: Option<usize>,
}

impl Walker<'_> {
    fn define(&mut self, var: Var) {
        if self.program.vars[var].rep != Rep::Void {
            self.scopes.facts[var.index()].depth = self.open.len() as u32;
        }
    }

    fn mention(&mut self, var: Var) {
        let depth = self.scopes.facts[var.index()].depth as usize;
        if depth != 0 && depth < self.open.len() {
            self.open.last_mut().into_iter().for_each(|free| free.push(var));
        }
    }

    fn closure(&mut self, key: Var, function: Option<Var>, params: &[Var], body: &Expr) {
        self.open.push(Vec::new());
        params.iter().for_each(|&param| self.define(param));
        self.expr(body);
        let mut free = self.open.pop().unwrap_or_default();
        free.sort_unstable();
        free.dedup();
        self.most = self.most.filter(|&most| free.len() <= most);
        if self.most.is_none() {
            return;
        }
        free.iter().for_each(|&var| self.mention(var));
        self.scopes.free.insert(key, free);
        self.closures.push((key, function));
    }

    fn bindings(&mut self, bindings: &[Binding]) {
        for binding in bindings {
            self.define(binding.var);
            if let Expr::Lambda(lambda) = &binding.rhs {
                self.scopes.facts[binding.var.index()].arity = lambda.params.len() as u32;
            }
        }
        for binding in bindings {
            match &binding.rhs {
                Expr::Lambda(lambda) => {
                    self.closure(lambda.params[0], Some(binding.var), &lambda.params, &lambda.body)
                }
                Expr::Con(..) => self.expr(&binding.rhs),
                rhs => self.closure(binding.var, None, &[], rhs),
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Lambda(lambda) => self.closure(lambda.params[0], None, &lambda.params, &lambda.body),
            Expr::Let(binding, body) => {
                self.bindings(std::slice::from_ref(binding));
                self.expr(body);
            }
            Expr::LetRec(bindings, body) => {
                self.bindings(bindings);
                self.expr(body);
            }
            _ => {
                expr.for_binders(|&var| self.define(var));
                let mut called = match expr {
                    Expr::App(head, args, _) => args.len() as u32 >= self.scopes.facts[head.index()].arity,
                    _ => false,
                };
                // The head of a call is its first use.
                expr.for_uses(|&var| {
                    self.scopes.facts[var.index()].escapes |= !std::mem::take(&mut called);
                    self.mention(var);
                });
                expr.for_children(|child| self.expr(child));
            }
        }
    }
}
