//! Finds the parameters and constructor fields that only ever receive values, and evaluates cheap
//! thunks at once.
//!
//! The two feed each other. In `from n = n : from (n + 1)`, called as `from 1`, `n + 1` is cheap if
//! `n` is evaluated, and `n` is evaluated if `n + 1` is. So everything is assumed evaluated, and
//! laziness then spreads from the thunks that must stay and from unknown callers.

use crate::query::{can_speculate, code_size};
use crate::table::VarTable;
use lhc_core::ir::{Atom, Binding, ConId, Expr, Lit, Pattern, Program, Rep, Var};
use std::mem::take;

/// The largest thunk that is cheaper to run than to build, force and update.
const CHEAP_SIZE: usize = 14;

pub fn mark_evaluated(program: &mut Program) {
    let graph = Graph::of(program);
    let (lazy, first_field) = (graph.lazy_places(), graph.first_field);
    let Program { vars, cons, globals, .. } = program;
    for (con, first) in cons.iter_mut().zip(first_field) {
        for (rep, &is_lazy) in con.fields.iter_mut().zip(&lazy[first..]) {
            if *rep == Rep::Lazy && !is_lazy {
                *rep = Rep::Value;
            }
        }
    }
    for global in globals {
        global.rhs.walk_mut(&mut |expr| {
            if let Expr::Let(binding, body) = expr
                && binding.is_thunk()
                && !lazy[binding.var.index()]
            {
                *expr = Expr::strict_let(binding.var, take(&mut binding.rhs), take(&mut **body));
            }
            expr.for_binders(|&var| {
                if vars[var].rep == Rep::Lazy && !lazy[var.index()] {
                    vars[var].rep = Rep::Value;
                }
            });
        });
    }
}

/// Places are the variables, followed by the fields of every constructor.
struct Graph<'a> {
    program: &'a Program,
    first_field: Vec<usize>,
    places: usize,
    params_of: VarTable<&'a [Var]>,
    /// If the first place may hold a thunk, so may the second.
    edges: Vec<(u32, u32)>,
    sources: Vec<usize>,
}

impl<'a> Graph<'a> {
    fn of(program: &'a Program) -> Self {
        let mut places = program.vars.count();
        let mut first_field = Vec::new();
        for con in &program.cons {
            first_field.push(places);
            places += con.fields.len();
        }
        let (params_of, edges, sources) = Default::default();
        let mut graph = Graph { program, first_field, places, params_of, edges, sources };
        if !program.imports.is_empty() || !program.exports.is_empty() {
            graph.sources.extend(program.vars.count()..places);
        }
        graph.group(&program.globals);
        program.imports.iter().for_each(|&import| graph.make_lazy(import));
        for root in program.roots() {
            graph.make_lazy(root);
            graph.escape(root);
        }
        // Only the variables inside globals are retyped, so a lazy global stays a source.
        program.globals.iter().for_each(|global| graph.make_lazy(global.var));
        graph
    }

    fn lazy_places(&self) -> Vec<bool> {
        let mut edges = self.edges.clone();
        edges.sort_unstable();
        let (mut lazy, mut pending) = (vec![false; self.places], self.sources.clone());
        while let Some(place) = pending.pop() {
            if !std::mem::replace(&mut lazy[place], true) {
                let first = edges.partition_point(|&(from, _)| (from as usize) < place);
                let onward = edges[first..].iter().take_while(|&&(from, _)| from as usize == place);
                pending.extend(onward.map(|&(_, to)| to as usize));
            }
        }
        lazy
    }

    fn is_lazy(&self, var: Var) -> bool {
        self.program.vars[var].rep == Rep::Lazy
    }

    fn make_lazy(&mut self, var: Var) {
        if self.is_lazy(var) {
            self.sources.push(var.index());
        }
    }

    fn escape(&mut self, function: Var) {
        self.params_of[function].iter().for_each(|&param| self.make_lazy(param));
    }

    fn flow(&mut self, atom: Atom, place: usize) {
        if let Some(var) = atom.var().filter(|&var| self.is_lazy(var)) {
            self.edges.push((var.0, place as u32));
        }
        // Code that is useless to this caller alone may inspect the place, and must not run early.
        if atom == Atom::Lit(Lit::Filler) {
            self.sources.push(place);
        }
    }

    fn field(&self, con: ConId, index: usize) -> usize {
        self.first_field[con.index()] + index
    }

    fn group(&mut self, bindings: &'a [Binding]) {
        for binding in bindings {
            match &binding.rhs {
                Expr::Lambda(lambda) => self.params_of[binding.var] = &lambda.params,
                Expr::Con(..) => {}
                _ => self.make_lazy(binding.var),
            }
        }
        for binding in bindings {
            self.expr(if let Expr::Lambda(lambda) = &binding.rhs { &lambda.body } else { &binding.rhs });
        }
    }

    fn expr(&mut self, expr: &'a Expr) {
        match expr {
            Expr::Let(binding, body) if binding.is_thunk() && self.is_cheap(&binding.rhs) => {
                binding.rhs.walk(&mut |part| {
                    if let Expr::Atom(forced) = part {
                        self.flow(*forced, binding.var.index());
                    }
                });
                self.expr(&binding.rhs);
                return self.expr(body);
            }
            Expr::Let(binding, body) => {
                self.group(std::slice::from_ref(binding));
                return self.expr(body);
            }
            Expr::LetRec(bindings, body) => {
                self.group(bindings);
                return self.expr(body);
            }
            Expr::App(head, args, _) | Expr::Jump(head, args) => {
                let params = self.params_of[*head];
                if args.len() < params.len() {
                    self.escape(*head);
                }
                args.iter().zip(params).for_each(|(&arg, param)| self.flow(arg, param.index()));
                return args.iter().filter_map(|arg| arg.var()).for_each(|var| self.escape(var));
            }
            Expr::Con(con, args, _) => {
                args.iter().enumerate().for_each(|(index, &arg)| self.flow(arg, self.field(*con, index)));
            }
            Expr::Lambda(lambda) => lambda.params.iter().for_each(|&param| self.make_lazy(param)),
            Expr::Join(join) => {
                join.points.iter().for_each(|point| self.params_of[point.label] = &point.params)
            }
            Expr::Case(case) => {
                for alt in &case.alts {
                    for (index, &field) in alt.fields.iter().enumerate() {
                        match alt.pattern {
                            Pattern::Con(con) => self.edges.push((self.field(con, index) as u32, field.0)),
                            _ => self.make_lazy(field),
                        }
                    }
                }
            }
            _ => {}
        }
        expr.for_uses(|&var| self.escape(var));
        expr.for_children(|child| self.expr(child));
    }

    /// Whether `rhs` ends quickly and without a fault, given that what it forces is evaluated.
    fn is_cheap(&self, rhs: &Expr) -> bool {
        let mut cheap = code_size(rhs, CHEAP_SIZE) <= CHEAP_SIZE;
        if cheap {
            rhs.walk(&mut |part| {
                cheap &= match part {
                    Expr::Atom(_) | Expr::Con(..) | Expr::Case(_) | Expr::Jump(..) => true,
                    Expr::Prim(op, args) => can_speculate(*op, args, self.program),
                    Expr::Let(binding, _) => matches!(binding.rhs, Expr::Con(..)),
                    Expr::Join(join) => !join.recursive,
                    _ => false,
                }
            });
        }
        cheap
    }
}
