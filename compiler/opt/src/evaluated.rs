//! Finds the parameters and constructor fields that only ever receive values, and evaluates cheap
//! thunks at once.
//!
//! The two feed each other. In `from n = n : from (n + 1)`, called as `from 1`, `n + 1` is cheap if
//! `n` is evaluated, and `n` is evaluated if `n + 1` is. So everything is assumed evaluated, and
//! laziness then spreads from the thunks that must stay and from unknown code, along the paths that
//! [`crate::flow`] finds through calls, closures and data.

use crate::flow::Flow;
use crate::query::{can_speculate, code_size};
use crate::table::VarTable;
use lhc_core::ir::{Atom, Expr, Lit, Pattern, Program, Rep, Var};
use rustc_hash::FxHashMap;
use std::mem::take;

/// The largest thunk that is cheaper to run than to build, force and update.
const CHEAP_SIZE: usize = 14;

pub fn mark_evaluated(program: &mut Program) {
    let mut graph = Graph::of(program);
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
    /// If the first place may hold a thunk, so may the second.
    edges: Vec<(u32, u32)>,
    sources: Vec<usize>,
    /// Each pattern variable's field. The variable is lazy only if that is too.
    field_of: VarTable<Option<u32>>,
}

impl<'a> Graph<'a> {
    fn of(program: &'a Program) -> Self {
        let mut places = program.vars.count();
        let mut first_field = Vec::new();
        for con in &program.cons {
            first_field.push(places);
            places += con.fields.len();
        }
        let (edges, sources, field_of) = Default::default();
        let mut graph = Graph { program, first_field, places, edges, sources, field_of };
        if !program.imports.is_empty() || !program.exports.is_empty() {
            graph.sources.extend(program.vars.count()..places);
        }
        let flow = Flow::of(program);
        flow.bindings().iter().for_each(|&(atom, var)| graph.flow(atom, var.index()));
        flow.bound_by_unknown_code().iter().chain(&program.imports).for_each(|&var| graph.make_lazy(var));
        for global in &program.globals {
            // Only the variables inside globals are retyped, so a lazy global stays a source.
            graph.make_lazy(global.var);
            global.rhs.walk(&mut |expr| graph.node(expr));
        }
        graph
    }

    fn lazy_places(&mut self) -> Vec<bool> {
        self.edges.sort_unstable();
        let (mut lazy, mut pending) = (vec![false; self.places], take(&mut self.sources));
        let mut waiting_for = FxHashMap::<u32, Vec<usize>>::default();
        while let Some(place) = pending.pop() {
            if let Some(field) = self.field_of[Var(place as u32)].filter(|&field| !lazy[field as usize]) {
                waiting_for.entry(field).or_default().push(place);
            } else if !std::mem::replace(&mut lazy[place], true) {
                let first = self.edges.partition_point(|&(from, _)| (from as usize) < place);
                let onward = self.edges[first..].iter().take_while(|&&(from, _)| from as usize == place);
                pending.extend(onward.map(|&(_, to)| to as usize));
                pending.extend(waiting_for.remove(&(place as u32)).unwrap_or_default());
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

    fn flow(&mut self, atom: Atom, place: usize) {
        if let Some(var) = atom.var().filter(|&var| self.is_lazy(var)) {
            self.edges.push((var.0, place as u32));
        }
        // Code that is useless to this caller alone may inspect the place, and must not run early.
        if atom == Atom::Lit(Lit::Filler) {
            self.sources.push(place);
        }
    }

    fn node(&mut self, expr: &Expr) {
        match expr {
            Expr::Let(binding, _) if binding.is_thunk() && self.is_cheap(&binding.rhs) => {
                binding.rhs.walk(&mut |part| {
                    if let Expr::Atom(forced) = part {
                        self.flow(*forced, binding.var.index());
                    }
                });
            }
            Expr::Let(binding, _) if binding.is_thunk() => self.make_lazy(binding.var),
            Expr::LetRec(bindings, _) => {
                bindings
                    .iter()
                    .filter(|binding| binding.is_thunk())
                    .for_each(|binding| self.make_lazy(binding.var));
            }
            Expr::Con(con, args, _) => {
                (self.first_field[con.index()]..).zip(args).for_each(|(field, &arg)| self.flow(arg, field));
            }
            Expr::Case(case) => {
                for alt in &case.alts {
                    if let Pattern::Con(con) = alt.pattern {
                        let fields = (self.first_field[con.index()] as u32..).zip(&alt.fields);
                        fields.for_each(|(field, &var)| self.field_of[var] = Some(field));
                    }
                }
            }
            _ => {}
        }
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
