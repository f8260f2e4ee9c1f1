//! Backward analysis of which variables, and which of their fields, an expression is sure to need.
//!
//! Nothing counts as strict after an effect that could be seen, so no exception moves in front of
//! one. `catch#` is lazy in its action, so no exception moves out of it.

use super::demand::{Demand, Usage};
use super::nesting::tall_loops;
use crate::effects::Effects;
use crate::query::{can_speculate, is_product};
use crate::table::VarTable;
use lhc_core::graph::Component;
use lhc_core::ir::{Atom, Behaviour, Binding, Case, Expr, Join, Pattern, Program, Rep, Var};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The most variables in one usage. Past it they count as used lazily wherever they are in scope,
/// which keeps the analysis linear in code with thousands of live variables.
const MAX_TRACKED: usize = 160;

/// A function's or join point's usage of its parameters and free variables, when it is called.
pub struct Signature {
    pub params: Vec<Var>,
    pub usage: Usage,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Need {
    #[default]
    Lazy,
    Strict,
    Never,
}

#[derive(Default)]
pub struct Facts {
    pub signatures: VarTable<Option<Rc<Signature>>>,
    /// For the variable of each non-recursive `let`.
    pub needs: VarTable<Need>,
    /// The functions that have a direct, saturated call.
    pub called: VarTable<bool>,
    /// The variables with any other use.
    pub passed: VarTable<bool>,
    /// The global thunks that fail.
    pub fails: VarTable<bool>,
    /// The loops that are too deeply nested to analyse.
    pub is_tall: VarTable<bool>,
    /// Filled in for the case binders that are keys at the start.
    pub strict_in_branches: FxHashMap<Var, FxHashSet<Var>>,
}

pub fn analyse(program: &Program, order: &[Component], facts: Facts) -> Facts {
    let facts = Facts { is_tall: tall_loops(program), ..facts };
    let (is_global, is_untracked) = Default::default();
    let mut analysis = Analysis { program, effects: Effects::of(program), is_global, is_untracked, facts };
    program.globals.iter().for_each(|global| analysis.is_global[global.var] = true);
    program.imports.iter().for_each(|&import| analysis.is_global[import] = true);
    for part in order {
        let members: Vec<&Binding> = part.members.iter().map(|&index| &program.globals[index]).collect();
        if part.recursive {
            analysis.recursive_group(&members);
        } else if let Expr::Lambda(lambda) = &members[0].rhs {
            analysis.define(members[0].var, &lambda.params, &lambda.body, &Demand::RETURNED);
        } else {
            analysis.facts.fails[members[0].var] = analysis.expr(&members[0].rhs, &Demand::STRICT).diverges;
        }
    }
    analysis.facts
}

struct Analysis<'a> {
    program: &'a Program,
    effects: Effects,
    is_global: VarTable<bool>,
    is_untracked: VarTable<bool>,
    facts: Facts,
}

/// A function or join point: its name, parameters and body.
type Definition<'a> = (Var, &'a [Var], &'a Expr);

impl Analysis<'_> {
    fn use_atom(&mut self, usage: &mut Usage, atom: Atom, demand: Demand) {
        atom.var().into_iter().for_each(|var| self.facts.passed[var] = true);
        let Some(var) = atom.var().filter(|&var| !self.is_global[var]) else { return };
        usage.add(var, demand);
        // A function that is passed on may be called later.
        if let Some(signature) = &self.facts.signatures[var] {
            let free = signature.usage.demands.iter().filter(|(var, _)| !signature.params.contains(var));
            free.for_each(|(&var, demand)| usage.add(var, demand.clone().lazy()));
        }
    }

    fn use_lazily(&mut self, usage: &mut Usage, atoms: &[Atom]) {
        atoms.iter().for_each(|&atom| self.use_atom(usage, atom, Demand::LAZY));
    }

    /// Takes the demand on `var` out of the usage of its scope.
    fn leave_scope(&self, usage: &mut Usage, var: Var) -> Option<Demand> {
        let tracked = usage.demands.remove(&var);
        if self.is_untracked[var] {
            Some(tracked.map_or(Demand::LAZY, |it| it.both(Demand::LAZY)))
        } else {
            tracked
        }
    }

    /// The usage of a function's body, with all its demands on the parameters.
    fn body(&mut self, params: &[Var], body: &Expr, demand: &Demand) -> Usage {
        let mut usage = self.expr(body, demand);
        params
            .iter()
            .filter(|&&param| self.is_untracked[param])
            .for_each(|&param| usage.add(param, Demand::LAZY));
        usage
    }

    /// The usage of evaluating `expr`, whose value is then used as `demand` says.
    fn expr(&mut self, expr: &Expr, demand: &Demand) -> Usage {
        let mut usage = self.exact(expr, demand);
        if usage.demands.len() > MAX_TRACKED {
            std::mem::take(&mut usage.demands).into_keys().for_each(|var| self.is_untracked[var] = true);
        }
        usage
    }

    fn exact(&mut self, expr: &Expr, demand: &Demand) -> Usage {
        let mut usage = Usage::default();
        match expr {
            Expr::Atom(atom) => {
                self.use_atom(&mut usage, *atom, Demand { strict: true, ..demand.clone() });
                usage.diverges = atom.var().is_some_and(|var| self.facts.fails[var]);
            }
            Expr::Con(con, args, _) => {
                for (index, &arg) in args.iter().enumerate() {
                    let field = if is_product(*con, self.program) {
                        demand.field(*con, index)
                    } else {
                        Some(Demand::LAZY)
                    };
                    field.into_iter().for_each(|field| self.use_atom(&mut usage, arg, field));
                }
            }
            Expr::Tuple(args) => {
                args.iter().for_each(|&arg| self.use_atom(&mut usage, arg, Demand::RETURNED.lazy()));
            }
            Expr::Lambda(lambda) => {
                usage = self.expr(&lambda.body, &Demand::RETURNED).lazy();
                lambda.params.iter().for_each(|param| drop(usage.demands.remove(param)));
            }
            Expr::App(head, args, _) | Expr::Jump(head, args) => return self.call(*head, args),
            Expr::Prim(op, args) => {
                self.use_lazily(&mut usage, args);
                usage.diverges = op.signature(self.program).behaviour == Behaviour::Throws;
                usage.effects = self.effects.can_be_seen(*op, self.program);
            }
            Expr::Let(binding, body) => return self.plain_let(binding, body, demand),
            Expr::LetRec(bindings, body) => {
                let delayed = self.recursive_group(&bindings.iter().collect::<Vec<_>>());
                usage = delayed.then(self.expr(body, demand));
                bindings.iter().for_each(|binding| drop(usage.demands.remove(&binding.var)));
            }
            Expr::Case(case) => return self.case(case, demand),
            Expr::Join(join) => return self.join(join, demand),
            Expr::Unreachable => usage.diverges = true,
        }
        usage
    }

    fn call(&mut self, head: Var, args: &[Atom]) -> Usage {
        let vars = &self.program.vars;
        let passes_void = |args: &[Atom]| args.iter().any(|arg| arg.rep(vars) == Rep::Void);
        let Some(signature) =
            self.facts.signatures[head].clone().filter(|known| known.params.len() <= args.len())
        else {
            let mut usage =
                Usage { effects: passes_void(args), diverges: self.facts.fails[head], ..Usage::default() };
            self.use_atom(&mut usage, head.into(), Demand::STRICT);
            self.use_lazily(&mut usage, args);
            return usage;
        };
        self.facts.called[head] = true;
        let (given, extra) = args.split_at(signature.params.len());
        let mut usage = signature.usage.clone();
        let demands: Vec<_> = signature.params.iter().map(|param| usage.demands.remove(param)).collect();
        // A function without a void parameter is pure, whatever it does inside.
        let is_label = vars[head].rep == Rep::Void;
        usage.effects = usage.effects && (is_label || passes_void(given)) || passes_void(extra);
        if !is_label && !self.is_global[head] {
            usage.add(head, Demand::STRICT);
        }
        for (&arg, demand) in given.iter().zip(demands) {
            demand.into_iter().for_each(|demand| self.use_atom(&mut usage, arg, demand));
        }
        self.use_lazily(&mut usage, extra);
        usage
    }

    fn define(&mut self, var: Var, params: &[Var], body: &Expr, demand: &Demand) {
        let usage = self.body(params, body, demand);
        self.facts.signatures[var] = Some(Rc::new(Signature { params: params.to_vec(), usage }));
    }

    fn plain_let(&mut self, binding: &Binding, body: &Expr, demand: &Demand) -> Usage {
        if let Expr::Lambda(lambda) = &binding.rhs {
            self.define(binding.var, &lambda.params, &lambda.body, &Demand::RETURNED);
        }
        let mut usage = self.expr(body, demand);
        let Some(needed) = self.leave_scope(&mut usage, binding.var) else {
            self.facts.needs[binding.var] = Need::Never;
            return usage;
        };
        self.facts.needs[binding.var] = if needed.strict { Need::Strict } else { Need::Lazy };
        if matches!(binding.rhs, Expr::Lambda(_)) {
            return usage;
        }
        let mut own = self.expr(&binding.rhs, &needed);
        own.effects = false;
        if needed.strict { own } else { own.lazy() }.then(usage)
    }

    fn case(&mut self, case: &Case, demand: &Demand) -> Usage {
        let mut usages = Vec::with_capacity(case.alts.len());
        let mut on_scrutinee = if case.alts.len() > 1 { Demand::STRICT } else { Demand::FORCED };
        let mut binder_is_used = false;
        for alt in &case.alts {
            let mut usage = self.expr(&alt.body, demand);
            let fields = alt.fields.iter().map(|&field| self.leave_scope(&mut usage, field)).collect();
            match alt.pattern {
                Pattern::Con(con) if is_product(con, self.program) => {
                    on_scrutinee = Demand::unpacked(con, fields)
                }
                Pattern::Default => {}
                _ => on_scrutinee = Demand::STRICT,
            }
            if let Some(on_binder) = self.leave_scope(&mut usage, case.binder) {
                binder_is_used = true;
                if case.alts.len() == 1 {
                    on_scrutinee = on_scrutinee.both(on_binder);
                }
            }
            usages.push(usage);
        }
        let alternatives = usages.into_iter().reduce(Usage::or).unwrap_or_else(Usage::diverging);
        if let Some(strict) = self.facts.strict_in_branches.get_mut(&case.binder) {
            *strict = alternatives
                .demands
                .iter()
                .filter(|(_, demand)| demand.strict)
                .map(|(&var, _)| var)
                .collect();
        }
        if let (Expr::Prim(op, args), [alt]) = (&case.scrutinee, &case.alts[..])
            && alt.pattern == Pattern::Default
            && !binder_is_used
            && can_speculate(*op, args, self.program)
            && args.iter().all(|arg| !arg.rep(&self.program.vars).is_pointer())
        {
            return alternatives;
        }
        self.expr(&case.scrutinee, &on_scrutinee).then(alternatives)
    }

    fn join(&mut self, join: &Join, demand: &Demand) -> Usage {
        if join.recursive {
            let points: Vec<Definition> =
                join.points.iter().map(|point| (point.label, &point.params[..], &point.body)).collect();
            let delayed = self.fixed_point(&points, demand);
            return delayed.then(self.expr(&join.body, demand));
        }
        let point = &join.points[0];
        self.define(point.label, &point.params, &point.body, demand);
        self.expr(&join.body, demand)
    }

    /// Analyses a recursive group, and returns the usage of its thunks and constructors.
    fn recursive_group(&mut self, members: &[&Binding]) -> Usage {
        let mut functions: Vec<Definition> = Vec::new();
        for member in members {
            if let Expr::Lambda(lambda) = &member.rhs {
                functions.push((member.var, &lambda.params, &lambda.body));
            }
        }
        let unanalysed = self.fixed_point(&functions, &Demand::RETURNED);
        let delayed = members.iter().filter(|member| !matches!(member.rhs, Expr::Lambda(_)));
        delayed.fold(unanalysed, |usage, member| usage.then(self.expr(&member.rhs, &Demand::STRICT).lazy()))
    }

    /// Signatures only ever weaken, and a nested group starts from where it ended last time, which
    /// keeps nested loops from taking exponential time. Returns the usage that no signature holds.
    fn fixed_point(&mut self, definitions: &[Definition], demand: &Demand) -> Usage {
        if definitions.iter().any(|&(var, ..)| self.facts.is_tall[var]) {
            return self.assume_nothing(definitions);
        }
        for &(var, params, _) in definitions {
            self.facts.signatures[var].get_or_insert_with(|| {
                Rc::new(Signature { params: params.to_vec(), usage: Usage::diverging() })
            });
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &(var, params, body) in definitions {
                let found = self.body(params, body, demand);
                let Some(old) = self.facts.signatures[var].clone() else { continue };
                let usage = found.or(old.usage.clone());
                if usage != old.usage {
                    changed = true;
                    self.facts.signatures[var] = Some(Rc::new(Signature { params: params.to_vec(), usage }));
                }
            }
        }
        Usage::default()
    }

    fn assume_nothing(&mut self, definitions: &[Definition]) -> Usage {
        for &(var, params, _) in definitions {
            let demands = params.iter().map(|&param| (param, Demand::LAZY)).collect();
            let usage = Usage { demands, diverges: false, effects: true };
            self.facts.signatures[var] = Some(Rc::new(Signature { params: params.to_vec(), usage }));
            self.facts.is_tall[var] = true;
        }
        definitions.iter().fold(Usage::default(), |usage, &(_, params, body)| {
            let mut inside = self.expr(body, &Demand::STRICT).lazy();
            params.iter().for_each(|param| drop(inside.demands.remove(param)));
            usage.then(inside)
        })
    }
}
