//! What a consumer's branches need from around them, once they move to the producer.
//!
//! The local functions and join points that the branches call are lifted to the top level rather
//! than passed along, so that those calls stay direct. Their own needs are then the branches' too.

use crate::query::{code_size, has_effects};
use crate::table::VarTable;
use lhc_core::ir::{Case, Expr, Program, Rep, Var};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The most functions that a consumer may drag to the top level, and the largest of them.
const MAX_CALLEES: usize = 12;
const MAX_CALLEE_SIZE: usize = 3000;

/// The free local variables of some code.
#[derive(Clone, Default)]
pub struct Captures {
    pub vars: Vec<Var>,
    /// The local functions and join points that it calls.
    pub callees: Vec<Var>,
    /// Whether it has effects, and so needs a void parameter as a function.
    pub effects: bool,
}

impl Captures {
    pub fn reps(&self, program: &Program) -> Vec<Rep> {
        self.vars.iter().map(|&var| program.vars[var].rep).chain(self.effects.then_some(Rep::Void)).collect()
    }
}

pub struct CaptureFinder<'a> {
    program: &'a Program,
    is_global: VarTable<bool>,
    /// The parameters and body of each local function and join point.
    definitions: VarTable<Option<(&'a [Var], &'a Expr)>>,
    cases: VarTable<Option<&'a Case>>,
    direct: FxHashMap<Var, Option<Rc<Captures>>>,
}

impl<'a> CaptureFinder<'a> {
    pub fn new(program: &'a Program) -> Self {
        let (is_global, definitions, cases, direct) = Default::default();
        let mut finder = CaptureFinder { program, is_global, definitions, cases, direct };
        program.imports.iter().for_each(|&import| finder.is_global[import] = true);
        for global in &program.globals {
            finder.is_global[global.var] = true;
            global.rhs.walk(&mut |expr| {
                let bindings = match expr {
                    Expr::Let(binding, _) => std::slice::from_ref(&**binding),
                    Expr::LetRec(bindings, _) => bindings,
                    Expr::Case(case) => return finder.cases[case.binder] = Some(case),
                    Expr::Join(join) => {
                        return join.points.iter().for_each(|point| {
                            finder.definitions[point.label] = Some((&point.params, &point.body))
                        });
                    }
                    _ => return,
                };
                for binding in bindings {
                    if let Expr::Lambda(lambda) = &binding.rhs {
                        finder.definitions[binding.var] = Some((&lambda.params, &lambda.body));
                    }
                }
            });
        }
        finder
    }

    pub fn case(&self, binder: Var) -> Option<&'a Case> {
        self.cases[binder]
    }

    /// `None` if the branches call too much code.
    pub fn of_branches(&mut self, case: &Case) -> Option<Captures> {
        let direct = self.direct_captures(case.alts.iter().map(|alt| (&alt.fields[..], &alt.body)));
        self.close(direct)
    }

    /// For a callee of some branches that have captures.
    pub fn of_callee(&mut self, callee: Var) -> Captures {
        let direct = self.of_definition(callee).map(|direct| (*direct).clone());
        let mut captures =
            direct.and_then(|it| self.close(it)).expect("it calls no more than its caller does");
        // A function's own parameters say whether it has effects.
        captures.effects &= self.program.vars[callee].rep == Rep::Void;
        captures
    }

    fn of_definition(&mut self, callee: Var) -> Option<Rc<Captures>> {
        if !self.direct.contains_key(&callee) {
            let is_small = |(_, body): &(&[Var], &Expr)| code_size(body, MAX_CALLEE_SIZE) <= MAX_CALLEE_SIZE;
            let small = self.definitions[callee].filter(is_small);
            let direct = small.map(|definition| Rc::new(self.direct_captures([definition].into_iter())));
            self.direct.insert(callee, direct);
        }
        self.direct[&callee].clone()
    }

    fn close(&mut self, mut captures: Captures) -> Option<Captures> {
        let mut next = 0;
        while let Some(&callee) = captures.callees.get(next) {
            let inner = self.of_definition(callee).filter(|_| captures.callees.len() <= MAX_CALLEES)?;
            extend_distinct(&mut captures.vars, &inner.vars);
            extend_distinct(&mut captures.callees, &inner.callees);
            captures.effects |= inner.effects && self.program.vars[callee].rep == Rep::Void;
            next += 1;
        }
        Some(captures)
    }

    fn direct_captures<'e>(&self, parts: impl Iterator<Item = (&'e [Var], &'e Expr)>) -> Captures {
        let mut captures = Captures::default();
        let (mut bound, mut seen) = (FxHashSet::default(), FxHashSet::default());
        for (params, body) in parts {
            bound.extend(params.iter().copied());
            captures.effects |= has_effects(body, self.program);
            body.walk(&mut |expr| {
                expr.for_binders(|&var| {
                    bound.insert(var);
                });
                let mut is_call = matches!(expr, Expr::App(head, ..) | Expr::Jump(head, _) if self.definitions[*head].is_some());
                expr.for_uses(|&var| {
                    let is_callee = std::mem::take(&mut is_call);
                    if !self.is_global[var] && !bound.contains(&var) && seen.insert((var, is_callee)) {
                        if is_callee { &mut captures.callees } else { &mut captures.vars }.push(var);
                    }
                });
            });
        }
        captures
    }
}

fn extend_distinct(list: &mut Vec<Var>, more: &[Var]) {
    let present: FxHashSet<Var> = list.iter().copied().collect();
    list.extend(more.iter().filter(|var| !present.contains(var)));
}
