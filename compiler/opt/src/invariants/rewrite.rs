//! Puts the largest invariant expressions behind caches, and makes each cache outside its loop.

use super::levels::{DEEPEST, Found};
use crate::cache;
use crate::pipeline::Context;
use crate::report::Remark;
use crate::shape::address;
use crate::table::VarTable;
use lhc_core::ir::{Alt, Atom, Binding, ConId, Expr, Lambda, Pattern, PrimOp, Program, Rep, Var, Vars};
use std::mem::take;

/// Each entry to a loop makes its caches, so it gets only a few, for code that many turns reach:
/// at least one in this many, if all branches are equally likely.
const MAX_LOCAL_CACHES: usize = 4;
const MAX_RARITY: usize = 8;

/// Returns whether anything is cached.
pub fn apply(program: &mut Program, found: &Found, context: &mut Context) -> bool {
    let vars_before = program.vars.count();
    let boxes = [("CachedWord", Rep::Word), ("CachedDouble", Rep::Double)]
        .map(|(name, rep)| cache::declare_box(name, vec![rep], program));
    let mut globals = take(&mut program.globals);
    let top = Scope { repeats: false, binds_static_params: false, caches: Vec::new() };
    let mut rewriter = Rewriter {
        program,
        context,
        found,
        boxes,
        scopes: vec![top],
        made: Vec::new(),
        busiest_use: VarTable::default(),
        owner: Var(0),
    };
    for global in &mut globals {
        rewriter.owner = global.var;
        rewriter.binding(global, Place { runs_per: 0, rarity: 1, in_thunk: false });
    }
    for cache in rewriter.made {
        rewriter.program.vars[cache].rep = Rep::Lazy;
        globals.push(Binding::new(cache, Expr::Prim(PrimOp::NewCache, Vec::new())));
    }
    program.globals = globals;
    program.vars.count() > vars_before
}

struct Scope {
    /// Whether it may run many times for one run of the code around it.
    repeats: bool,
    /// It is the outer of a self-recursive function's two scopes.
    binds_static_params: bool,
    /// The caches to make just outside it.
    caches: Vec<Var>,
}

#[derive(Clone, Copy)]
struct Place {
    /// The code runs at most once for each run of this scope.
    runs_per: usize,
    /// The number of ways through the branches between that scope and here.
    rarity: usize,
    /// The code gives the value of a thunk, which is a pointer.
    in_thunk: bool,
}

struct Rewriter<'a, 'o> {
    program: &'a mut Program,
    context: &'a mut Context<'o>,
    found: &'a Found,
    /// The constructors in which a word and a double are cached.
    boxes: [ConId; 2],
    scopes: Vec<Scope>,
    /// The caches of the scopes just left, which the enclosing node must make.
    made: Vec<Var>,
    /// For each variable, the deepest `runs_per` among its uses.
    busiest_use: VarTable<usize>,
    owner: Var,
}

impl Rewriter<'_, '_> {
    fn scope(&mut self, repeats: bool, place: Place, inside: impl FnOnce(&mut Self, Place)) {
        let place = if repeats { Place { runs_per: self.scopes.len(), rarity: 1, ..place } } else { place };
        self.scopes.push(Scope { repeats, binds_static_params: false, caches: Vec::new() });
        inside(self, place);
        self.made.extend(self.scopes.pop().into_iter().flat_map(|scope| scope.caches));
    }

    /// Makes the caches that were asked for since `mark`, in front of `expr`.
    fn make_caches(&mut self, mark: usize, expr: &mut Expr) {
        for cell in self.made.drain(mark..) {
            *expr = cache::make(cell, take(expr));
        }
    }

    fn lambda(&mut self, lambda: &mut Lambda, place: Place) {
        let place = Place { in_thunk: false, ..place };
        self.scope(!lambda.one_shot, place, |this, place| this.expr(&mut lambda.body, place));
    }

    fn binding(&mut self, binding: &mut Binding, place: Place) {
        let (function, place) = (binding.var, Place { in_thunk: false, ..place });
        match &mut binding.rhs {
            Expr::Lambda(lambda) if self.found.has_static_params[function] => {
                self.scope(true, place, |this, place| {
                    let mark = this.made.len();
                    this.scopes[place.runs_per].binds_static_params = true;
                    this.scope(true, place, |this, place| this.expr(&mut lambda.body, place));
                    if this.made.len() > mark {
                        this.enter_through_wrapper(function, lambda);
                        this.make_caches(mark, &mut lambda.body);
                    }
                })
            }
            Expr::Lambda(lambda) => self.lambda(lambda, place),
            rhs @ Expr::Con(..) => self.expr(rhs, place),
            thunk => self.value(thunk, Rep::Value, Place { in_thunk: true, ..place }),
        }
    }

    /// Turns the function's own calls into those of a local loop, so that there is an outside.
    fn enter_through_wrapper(&mut self, function: Var, lambda: &mut Lambda) {
        let inner = self.program.vars.derive(function, Rep::Value);
        lambda.body.walk_mut(&mut |expr| match expr {
            Expr::App(head, ..) if *head == function => *head = inner,
            _ => {}
        });
        let params: Vec<Var> = lambda.params.iter().map(|&param| self.program.vars.copy(param)).collect();
        let start = Expr::App(
            inner,
            params.iter().map(|&param| Atom::Var(param)).collect(),
            self.program.vars[function].span,
        );
        let definition = Expr::lambda(std::mem::replace(&mut lambda.params, params), take(&mut lambda.body));
        lambda.body = Expr::LetRec(vec![Binding::new(inner, definition)], Box::new(start));
    }

    /// `expr` gives a `rep`, and is not a tail call that could recur.
    fn value(&mut self, expr: &mut Expr, rep: Rep, place: Place) {
        let level = self.found.levels.get(&address(expr)).copied();
        let Some(level) = level.filter(|&level| level < place.runs_per && place.runs_per < DEEPEST) else {
            return self.expr(expr, place);
        };
        let home =
            (level + 1..=place.runs_per).find(|&depth| self.scopes[depth].repeats).unwrap_or(place.runs_per);
        if home > 1 && (place.rarity > MAX_RARITY || self.scopes[home].caches.len() >= MAX_LOCAL_CACHES) {
            return self.expr(expr, place);
        }
        if self.context.options.explain {
            let message = "this does not depend on the loop or function around it, and its value is kept until the next major collection";
            self.context.remarks.extend(Remark::on_sharing("cached", expr, message, self.program));
        }
        let runs_per = (0..home).rev().find(|&depth| self.scopes[depth].repeats).unwrap_or(0);
        self.expr(expr, Place { runs_per, ..place });
        let cache = self.program.vars.fresh("cache", Rep::Value, self.program.vars[self.owner].span);
        self.scopes[home].caches.push(cache);
        if rep == Rep::Value {
            *expr = through_cache(cache, take(expr), &mut self.program.vars);
            return;
        }
        let con = self.boxes[usize::from(rep == Rep::Double)];
        let [computed, found, cell] = [rep, rep, Rep::Value].map(|rep| self.program.vars.derive(cache, rep));
        let boxed = Expr::strict_let(
            computed,
            take(expr),
            Expr::Con(con, vec![computed.into()], self.program.vars[cache].span),
        );
        let opened = Alt::new(Pattern::Con(con), vec![found], Expr::var(found));
        *expr = Expr::case(through_cache(cache, boxed, &mut self.program.vars), cell, vec![opened]);
    }

    fn expr(&mut self, expr: &mut Expr, place: Place) {
        expr.for_uses(|&var| self.busiest_use[var] = self.busiest_use[var].max(place.runs_per));
        let mark = self.made.len();
        match expr {
            Expr::Lambda(lambda) => self.lambda(lambda, place),
            Expr::Let(binding, body) => {
                self.expr(body, place);
                // What only cached code uses is computed only when that misses.
                let runs_per = place.runs_per.min(self.busiest_use[binding.var]);
                self.binding(binding, Place { runs_per, ..place });
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter_mut().for_each(|binding| self.binding(binding, place));
                self.expr(body, place);
            }
            // This is behind a cache already.
            Expr::Case(case) if matches!(case.scrutinee, Expr::Prim(PrimOp::ReadCache, _)) => {
                case.alts.iter_mut().for_each(|alt| self.expr(&mut alt.body, Place { runs_per: 0, ..place }));
            }
            Expr::Case(case) => {
                let inner = Place { in_thunk: false, ..place };
                match self.program.vars[case.binder].rep {
                    Rep::Void => self.expr(&mut case.scrutinee, inner),
                    rep => self.value(&mut case.scrutinee, rep, inner),
                }
                let place = Place { rarity: place.rarity.saturating_mul(case.alts.len()), ..place };
                case.alts.iter_mut().for_each(|alt| self.branch(&mut alt.body, place));
            }
            Expr::Join(join) => {
                for point in &mut join.points {
                    self.scope(join.recursive, place, |this, place| this.expr(&mut point.body, place));
                }
                self.expr(&mut join.body, place);
            }
            _ => {}
        }
        self.make_caches(mark, expr);
    }

    fn branch(&mut self, body: &mut Expr, mut place: Place) {
        let innermost = self.scopes.iter().rposition(|scope| scope.repeats);
        if self.found.exits.contains(&address(body)) && innermost == Some(place.runs_per) {
            // A local loop is taken to be entered once, but a global one many times.
            let is_local_function = place.runs_per > 2 && self.scopes[place.runs_per - 1].binds_static_params;
            let outside = &self.scopes[..place.runs_per - usize::from(is_local_function)];
            place.runs_per = outside.iter().rposition(|scope| scope.repeats).unwrap_or(0);
        }
        // A closed expression cannot reach itself again, so it may lose its tail position.
        if place.in_thunk && self.found.levels.get(&address(body)) == Some(&0) {
            self.value(body, Rep::Value, place);
        } else {
            self.expr(body, place);
        }
    }
}

fn through_cache(home: Var, computation: Expr, vars: &mut Vars) -> Expr {
    let [cell, new] = [Rep::Value; 2].map(|rep| vars.derive(home, rep));
    let miss = Expr::strict_let(new, computation, cache::store(cell, new, Expr::var(new), vars));
    Expr::strict_let(cell, Expr::var(home), cache::look_up(cell, miss, |old, _| Expr::var(old), vars))
}
