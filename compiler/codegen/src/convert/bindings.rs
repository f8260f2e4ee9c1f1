//! Deciding what each binding becomes: nothing, a static object, or an object on the heap.

use super::functions::Closure;
use super::{Converter, pack};
use crate::stg::{Local, Object, Operand, Static, Step};
use lhc_core::ir::{Atom, Binding, Expr, Rep, Var};
use lhc_rt_gc::layout::tag;
use rustc_hash::{FxHashMap, FxHashSet};

/// A function is lifted only if its arguments and captured variables all fit in registers.
const MAX_LIFTED_ARGUMENTS: usize = 6;

/// What a closure holds.
#[derive(Debug, Default)]
pub struct Captures {
    /// In the code that builds the closure.
    pub fields: Vec<Operand>,
    pub reps: Vec<Rep>,
    /// Which field each variable is.
    vars: Vec<(Var, usize)>,
}

impl Captures {
    pub fn words(&self, header: Operand) -> Vec<Operand> {
        pack(Some(header), &self.fields, &self.reps)
    }
}

impl<'a> Converter<'a> {
    /// The variables with locals that code needs in order to use `free`.
    fn needed(&self, free: impl IntoIterator<Item = Var>) -> Vec<Var> {
        let mut needed = Vec::new();
        for var in free.into_iter().filter(|var| self.constants[var.index()].is_none()) {
            match self.known.get(&var).map(|known| &known.closure) {
                Some(Closure::Lifted(vars)) => needed.extend(vars.iter()),
                _ => needed.push(var),
            }
        }
        needed.sort_unstable();
        needed.dedup();
        needed
    }

    /// The fields of a closure with these free variables. A function does not capture itself.
    pub(super) fn captures(&self, free: &[Var], own: Option<Var>) -> Captures {
        let mut captures = Captures::default();
        let mut places: FxHashMap<Local, usize> = FxHashMap::default();
        for var in self.needed(free.iter().copied()).into_iter().filter(|&var| Some(var) != own) {
            let local = self.scope.locals[&var];
            let place = *places.entry(local).or_insert_with(|| {
                captures.fields.push(local.into());
                captures.reps.push(self.code.body.reps[local.index()]);
                captures.fields.len() - 1
            });
            captures.vars.push((var, place));
        }
        captures
    }

    /// In a closure's own code, binds what it captured.
    pub(super) fn bind_captures(&mut self, captures: &Captures, fields: &[Operand]) {
        captures.vars.iter().for_each(|&(var, place)| self.bind(var, fields[place]));
    }

    pub(super) fn bindings(&mut self, bindings: &[Binding], recursive: bool) {
        if !recursive {
            let Binding { var, rhs, .. } = &bindings[0];
            match rhs {
                Expr::Con(con, fields, _) => {
                    let value = self.construct(*con, &self.atoms(fields));
                    return self.bind(*var, value);
                }
                Expr::Atom(atom) if self.atom(*atom).is_some_and(|value| self.is_evaluated(value)) => {
                    return self.bind(*var, self.atoms(&[*atom])[0]);
                }
                _ => {}
            }
        }
        // A thunk is never made static: it would keep its value for longer than it was meant to.
        if bindings.iter().any(Binding::is_thunk) {
            return self.heap_group(bindings);
        }
        let needed = self.needed_by_group(bindings);
        if needed.is_empty() {
            self.static_group(bindings, false);
        } else if bindings.iter().all(|binding| self.is_worth_lifting(binding, needed.len())) {
            self.lifted_group(bindings, needed);
        } else {
            self.heap_group(bindings);
        }
    }

    fn needed_by_group(&self, bindings: &[Binding]) -> Vec<Var> {
        let members: FxHashSet<Var> = bindings.iter().map(|binding| binding.var).collect();
        let mut free = Vec::new();
        for binding in bindings {
            match &binding.rhs {
                Expr::Lambda(lambda) => free.extend(self.scopes.free_in_lambda(lambda)),
                Expr::Con(_, fields, _) => free.extend(fields.iter().copied().filter_map(Atom::var)),
                _ => free.extend(self.scopes.free_in_thunk(binding.var)),
            }
        }
        self.needed(free.into_iter().filter(|var| !members.contains(var)))
    }

    /// Lifting saves the closure, but whatever captured the function has to capture all that it needs.
    /// After Graf and Peyton Jones, "Selective Lambda Lifting".
    fn is_worth_lifting(&self, binding: &Binding, needed: usize) -> bool {
        let Expr::Lambda(lambda) = &binding.rhs else { return false };
        let fits = needed + self.non_void(&lambda.params).len() <= MAX_LIFTED_ARGUMENTS;
        !self.scopes.escapes(binding.var) && (needed == 1 || fits && !self.scopes.is_stored(binding.var))
    }

    fn lifted_group(&mut self, bindings: &[Binding], needed: Vec<Var>) {
        let closure = Closure::Lifted(needed.into());
        bindings.iter().for_each(|binding| self.declare_function(binding, closure.clone()));
        for binding in bindings {
            self.define_function(binding, &Captures::default());
        }
    }

    /// Bindings that need no locals.
    pub(super) fn static_group(&mut self, bindings: &[Binding], top_level: bool) {
        let program = self.program;
        let mut objects = Vec::with_capacity(bindings.len());
        for binding in bindings {
            if top_level {
                self.global = program.vars.name(binding.var);
            }
            let tag = match &binding.rhs {
                Expr::Con(con, fields, _) => match self.immediate(*con, |this| this.atoms(fields)) {
                    Some(immediate) => {
                        self.bind(binding.var, immediate);
                        None
                    }
                    None => Some(self.forms[con.index()].tag()),
                },
                Expr::Lambda(_) => {
                    let escapes = self.scopes.escapes(binding.var);
                    self.declare_function(
                        binding,
                        if escapes { Closure::Static } else { Closure::Lifted([].into()) },
                    );
                    escapes.then_some(tag::OBJECT)
                }
                _ => Some(tag::THUNK),
            };
            let object = tag.map(|tag| self.add_static(tag, Vec::new()));
            object.inspect(|&object| self.bind(binding.var, Operand::Static(object)));
            objects.push(object);
        }
        for (binding, object) in bindings.iter().zip(objects) {
            if top_level {
                self.global = program.vars.name(binding.var);
            }
            let words = match &binding.rhs {
                Expr::Con(con, fields, _) => self.constructor_words(*con, &self.atoms(fields)),
                Expr::Lambda(_) => vec![self.define_function(binding, &Captures::default())],
                _ => self.static_thunk(binding),
            };
            if let Some(object) = object {
                self.statics[object.index()] = Static { words, ..self.statics[object.index()] };
            }
        }
    }

    fn heap_group(&mut self, bindings: &[Binding]) {
        let mut members = Vec::with_capacity(bindings.len());
        for binding in bindings {
            match &binding.rhs {
                Expr::Con(con, fields, _)
                    if let Some(value) = self.immediate(*con, |this| this.atoms(fields)) =>
                {
                    self.bind(binding.var, value);
                    continue;
                }
                Expr::Lambda(_) => self.declare_function(binding, Closure::Heap),
                _ => {}
            }
            let local = self.code.local(if binding.is_thunk() { Rep::Lazy } else { Rep::Value });
            self.bind(binding.var, local.into());
            members.push((binding, local));
        }
        let objects = members.into_iter().map(|(binding, local)| self.heap_object(binding, local)).collect();
        self.code.push(Step::Allocate(objects));
    }

    fn heap_object(&mut self, binding: &Binding, local: Local) -> Object {
        let (tag, words) = match &binding.rhs {
            Expr::Con(con, fields, _) => {
                (self.forms[con.index()].tag(), self.constructor_words(*con, &self.atoms(fields)))
            }
            Expr::Lambda(lambda) => {
                let captures = self.captures(self.scopes.free_in_lambda(lambda), Some(binding.var));
                (tag::OBJECT, captures.words(self.define_function(binding, &captures)))
            }
            _ => return self.thunk(binding, local),
        };
        Object { local, tag, words, padding: 0 }
    }
}
