//! Gives each use of a small function its own copy, and takes back the copies that stay unchanged.
//!
//! A copy that fusion does not touch still equals its original, so its users can go back to that.
//! The originals wait outside the program meanwhile.

use super::strategy::{Misalignment, Strategies};
use crate::query::{for_tails_mut, global_order, is_product};
use crate::reachable::drop_unreachable;
use crate::table::VarTable;
use lhc_core::ir::{Binding, ConId, Expr, Inline, Pattern, Program, Var};
use lhc_core::source::Span;
use rustc_hash::FxHashMap;
use std::mem::take;

/// A function is copied only if it has at most this many nodes, with all that it calls.
const COPY_LIMIT: usize = 240;
/// All copies together stay below this many nodes plus twice the program's.
const BASE_BUDGET: usize = 8000;

/// One copy of a group of functions: each member with its original.
type Instance = Vec<(Var, Var)>;

#[derive(Default)]
pub struct Copies {
    /// The groups of functions that are copied, each with its size.
    originals: Vec<(Vec<Binding>, usize)>,
    group_of: VarTable<Option<usize>>,
    /// Each comes after those that it uses.
    instances: Vec<Instance>,
    /// For each group, the instance that all its uses share once the budget is spent.
    shared: FxHashMap<usize, usize>,
    budget: usize,
}

fn is_fusible_type(con: ConId, program: &Program) -> bool {
    program.siblings(con).iter().any(|&con| program.con(con).fields.iter().any(|rep| rep.is_pointer()))
}

/// Gives each argument `[]` a constructor of its own, so that lists that end in it stay apart.
pub fn localise_empty_constructors(program: &mut Program) {
    let mut globals = take(&mut program.globals);
    let mut empty = VarTable::<Option<ConId>>::default();
    let mut note = |binding: &Binding| match binding.rhs {
        Expr::Con(con, ref fields, _) if fields.is_empty() && is_fusible_type(con, program) => {
            empty[binding.var] = Some(con)
        }
        _ => {}
    };
    for global in &globals {
        note(global);
        global.rhs.walk(&mut |expr| {
            if let Expr::Let(binding, _) = expr {
                note(binding);
            }
        });
    }
    for global in globals.iter_mut().filter(|global| !matches!(global.rhs, Expr::Con(..))) {
        localise(&mut global.rhs, &empty, program);
    }
    program.globals = globals;
}

fn localise(expr: &mut Expr, empty: &VarTable<Option<ConId>>, program: &mut Program) {
    // A bound constructor must stay directly under its binder, so its lets go around the binding.
    let is_binding = matches!(expr, Expr::Let(..) | Expr::LetRec(..));
    expr.for_children_mut(|child| {
        if !is_binding || !matches!(child, Expr::Con(..)) {
            localise(child, empty, program);
        }
    });
    let mut local = Vec::new();
    let mut rename = |var: &mut Var| {
        if let Some(con) = empty[*var] {
            *var = program.vars.copy(*var);
            local.push((*var, con));
        }
    };
    expr.for_uses_mut(&mut rename);
    if is_binding {
        expr.for_children_mut(|child| {
            if let Expr::Con(..) = child {
                child.for_uses_mut(&mut rename);
            }
        });
    }
    for (var, con) in local {
        *expr = Expr::let_in(var, Expr::Con(con, Vec::new(), program.vars[var].span), take(expr));
    }
}

impl Copies {
    pub fn make(program: &mut Program) -> Copies {
        let mut copies = Copies { budget: BASE_BUDGET, ..Copies::default() };
        let order = global_order(program);
        let mut globals: Vec<Option<Binding>> = take(&mut program.globals).into_iter().map(Some).collect();
        let mut users = Vec::new();
        for part in order {
            let group: Vec<Binding> =
                part.members.iter().filter_map(|&index| globals[index].take()).collect();
            let (size, handles_data) = copies.measure(&group, program);
            let is_copied = |binding: &Binding| {
                matches!(binding.rhs, Expr::Lambda(_))
                    && program.vars[binding.var].inline != Inline::Never
                    && program.roots().all(|root| root != binding.var)
            };
            if handles_data && size <= COPY_LIMIT && group.iter().all(is_copied) {
                group.iter().for_each(|binding| copies.group_of[binding.var] = Some(copies.originals.len()));
                copies.originals.push((group, size));
            } else {
                users.extend(group);
            }
        }
        copies.budget += 2 * users.iter().map(|user| user.rhs.node_count()).sum::<usize>();
        for mut user in users {
            copies.instantiate_uses(&mut user.rhs, program);
            program.globals.push(user);
        }
        copies
    }

    /// A group's size with its callees' copies, and whether fusion could have any use for it.
    fn measure(&self, group: &[Binding], program: &Program) -> (usize, bool) {
        let (mut size, mut handles_data) = (0, false);
        let is_recursive = |con, binding: &Binding| {
            !is_product(con, program) || binding.rhs.free_vars().contains(&binding.var)
        };
        for binding in group {
            let mut cons = Vec::new();
            binding.rhs.walk(&mut |expr| {
                size += 1;
                expr.for_uses(|&var| {
                    if let Some(callee) = self.group_of[var] {
                        size += self.originals[callee].1;
                        handles_data = true;
                    }
                });
                match expr {
                    Expr::Con(con, ..) => cons.push(*con),
                    Expr::Case(case) if let Pattern::Con(con) = case.alts[0].pattern => cons.push(con),
                    _ => {}
                }
            });
            handles_data = handles_data
                || size <= COPY_LIMIT
                    && cons
                        .into_iter()
                        .any(|con| is_fusible_type(con, program) && is_recursive(con, binding));
        }
        (size, handles_data)
    }

    fn instantiate_uses(&mut self, expr: &mut Expr, program: &mut Program) {
        expr.walk_mut(&mut |expr| {
            let call = if let Expr::App(_, _, span) = expr { Some(*span) } else { None };
            expr.for_uses_mut(|var| {
                if let Some(group) = self.group_of[*var] {
                    let instance = self.instance(group, call, program);
                    let member = self.instances[instance].iter().find(|&&(_, original)| original == *var);
                    *var = member.map_or(*var, |&(copy, _)| copy);
                }
            });
        });
    }

    fn instance(&mut self, group: usize, call: Option<Span>, program: &mut Program) -> usize {
        let (originals, size) = &self.originals[group];
        let is_shared = self.budget < *size;
        if is_shared && let Some(&instance) = self.shared.get(&group) {
            return instance;
        }
        let members: Instance =
            originals.iter().map(|original| (program.vars.copy(original.var), original.var)).collect();
        let mut renaming = members.iter().map(|&(copy, original)| (original, copy)).collect();
        let bodies: Vec<Expr> = originals
            .iter()
            .map(|original| original.rhs.fresh_copy(&mut program.vars, &mut renaming))
            .collect();
        for (&(var, _), mut rhs) in members.iter().zip(bodies) {
            self.budget = self.budget.saturating_sub(rhs.node_count());
            if let Some(call) = call.filter(|_| crate::position::is_from_library(var, program)) {
                crate::position::blame_call(&mut rhs, call, program);
            }
            self.instantiate_uses(&mut rhs, program);
            program.globals.push(Binding::new(var, rhs));
        }
        self.instances.push(members);
        if is_shared {
            self.shared.insert(group, self.instances.len() - 1);
        }
        self.instances.len() - 1
    }

    /// Unrolls each misaligned producer that is a copy of its own, and returns whether any was.
    ///
    /// The producer gets a twin, which takes over its delayed recursive calls. Its tail calls stay,
    /// since their cells go to the same consumer.
    pub fn unroll(&mut self, program: &mut Program, misaligned: &FxHashMap<Var, Misalignment>) -> bool {
        let mut instance_of = VarTable::<Option<usize>>::default();
        for (index, instance) in self.instances.iter().enumerate() {
            if let [(only, _)] = instance[..] {
                instance_of[only] = Some(index);
            }
        }
        let Program { globals, vars, .. } = program;
        let mut twins = Vec::new();
        for global in globals.iter_mut() {
            let (Some(&kind), Some(instance)) = (misaligned.get(&global.var), instance_of[global.var]) else {
                continue;
            };
            if !global.rhs.free_vars().contains(&global.var) {
                continue;
            }
            let twin = vars.copy(global.var);
            let mut rhs = global.rhs.fresh_copy(vars, &mut FxHashMap::from_iter([(global.var, twin)]));
            redirect_delayed_calls(&mut global.rhs, global.var, twin);
            if kind == Misalignment::TwoAtATime {
                redirect_delayed_calls(&mut rhs, twin, global.var);
            }
            let original = self.instances[instance][0].1;
            self.instances[instance].push((twin, original));
            twins.push(Binding::new(twin, rhs));
        }
        let unrolled = !twins.is_empty();
        globals.append(&mut twins);
        unrolled
    }

    /// Sends the users of the copies that no live strategy needs back to the originals.
    pub fn drop_idle(&mut self, program: &mut Program, strategies: &Strategies) {
        let mut bodies = VarTable::<Option<&Expr>>::default();
        program.globals.iter().for_each(|global| bodies[global.var] = Some(&global.rhs));
        let (mut is_kept, mut original_of) =
            (VarTable::<bool>::default(), VarTable::<Option<Var>>::default());
        self.instances.retain(|instance| {
            let mut needed = false;
            for body in instance.iter().filter_map(|&(copy, _)| bodies[copy]) {
                body.walk(&mut |expr| {
                    needed |= strategies.touches(expr);
                    expr.for_uses(|&var| needed |= is_kept[var]);
                });
            }
            for &(copy, original) in instance {
                is_kept[copy] = needed;
                original_of[copy] = (!needed).then_some(original);
            }
            needed
        });
        program.globals.retain(|global| original_of[global.var].is_none());
        for global in &mut program.globals {
            global
                .rhs
                .walk_mut(&mut |expr| expr.for_uses_mut(|var| *var = original_of[*var].unwrap_or(*var)));
        }
        // What is not reached now may be after the next call.
        let mut waiting: Vec<Binding> =
            take(&mut self.originals).into_iter().flat_map(|(group, _)| group).collect();
        program.globals.append(&mut waiting);
        self.originals = vec![(drop_unreachable(program), 0)];
    }
}

fn redirect_delayed_calls(function: &mut Expr, from: Var, to: Var) {
    function.walk_mut(&mut |expr| expr.for_uses_mut(|var| *var = if *var == from { to } else { *var }));
    let Expr::Lambda(lambda) = function else { return };
    for_tails_mut(&mut lambda.body, &mut |tail| match tail {
        Expr::App(head, ..) if *head == to => *head = from,
        _ => {}
    });
}
