//! Reuses the result of a pure call or primitive that has already run with the same arguments.
//!
//! ```text
//! case height l of a -> .. height l ..     =>     case height l of a -> .. a ..
//! ```
//!
//! Only a `case` makes a result available: two equal thunks stay apart. Numbers and other flat values
//! are simply kept. Any other result could be a long lazy structure, so it is kept only if the call is
//! costly, and then in a [cache](crate::cache).

mod flat;

use crate::encoding::{Encoder, Token};
use crate::pipeline::Context;
use crate::query::{can_discard, code_size, global_order, has_effects, is_comparison};
use crate::report::Remark;
use crate::table::VarTable;
use crate::weights::{self, HEAVY, Weights};
use crate::{cache, usage};
use lhc_core::ir::{Alt, Atom, Case, ConId, Expr, Join, Pattern, PrimOp, Program, Rep, Var, Vars};
use rustc_hash::FxHashMap;
use std::mem::{replace, take};

/// The most code that is compared as a whole, to find that two arguments are equal.
const MAX_ARGUMENT_SIZE: usize = 30;

pub fn reuse_results(program: &mut Program, context: &mut Context) {
    let (weights, order) = (weights::of_globals(program), global_order(program));
    let (mut globals, texts) = (take(&mut program.globals), take(&mut program.texts));
    let mut reuser = Reuser {
        encoder: Encoder::new(&texts),
        is_flat: flat::flat_values(&globals, program),
        program,
        weights,
        available: FxHashMap::default(),
        scopes: Vec::new(),
        place: Place::default(),
        places_made: 0,
        shared_pointer: false,
        remarks: context.options.explain.then_some(&mut context.remarks),
    };
    for part in order {
        let members: Vec<Var> = part.members.iter().map(|&index| globals[index].var).collect();
        reuser.within(&members, |reuser| {
            part.members.iter().for_each(|&index| reuser.closure(&mut globals[index].rhs));
        });
    }
    let shared_pointer = reuser.shared_pointer;
    (program.globals, program.texts) = (globals, texts);
    if shared_pointer {
        usage::annotate(program, context);
    }
}

/// Where the walk is.
#[derive(Clone, Copy, Default, PartialEq)]
struct Place {
    closure: u32,
    /// Changes wherever other code may have run, which also empties the registers.
    stretch: u32,
}

/// What happens to the result of a computation.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Tail,
    Named,
    Tested,
}

/// The result of an enclosing `case`, let or join point.
struct Known {
    results: Vec<Var>,
    is_tuple: bool,
    /// The word that the branch in hand has shown it to be.
    outcome: Option<i64>,
    /// Whether its `case` branches.
    is_tested: bool,
    /// Where its `case` goes on. Without one, it only serves to compare arguments.
    place: Option<Place>,
    /// With the constructor that holds a tuple.
    cache: Option<(Var, Option<ConId>)>,
}

struct Reuser<'a> {
    program: &'a mut Program,
    encoder: Encoder<'a>,
    weights: Weights,
    is_flat: VarTable<bool>,
    /// The innermost of `scopes` for each piece of code.
    available: FxHashMap<Vec<Token<'a>>, usize>,
    scopes: Vec<Known>,
    place: Place,
    places_made: u32,
    shared_pointer: bool,
    remarks: Option<&'a mut Vec<Remark>>,
}

impl<'a> Reuser<'a> {
    fn interrupt(&mut self) {
        self.places_made += 1;
        self.place.stretch = self.places_made;
    }

    /// A repeated call within a recursive group costs exponential time, however light the function.
    fn within(&mut self, group: &[Var], inside: impl FnOnce(&mut Self)) {
        let outside: Vec<_> = group.iter().map(|&var| self.weights[var].replace(HEAVY)).collect();
        inside(self);
        group.iter().zip(outside).for_each(|(&var, weight)| self.weights[var] = weight);
    }

    fn closure(&mut self, body: &mut Expr) {
        let outer = self.place;
        self.interrupt();
        self.place.closure = self.places_made;
        self.expr(body);
        self.place = outer;
    }

    fn expr(&mut self, expr: &mut Expr) {
        match expr {
            Expr::App(..) | Expr::Prim(..) => {
                if let Some(&index) = self.key(expr).and_then(|key| self.available.get(&key)) {
                    self.reuse(index, expr, Position::Tail);
                }
            }
            Expr::Case(case) => self.case(case),
            Expr::Lambda(lambda) => self.closure(&mut lambda.body),
            Expr::Let(binding, body) => {
                let key = self.argument_key(None, &binding.rhs);
                self.closure(&mut binding.rhs);
                self.with_known(key, Known::equal(vec![binding.var]), |this, _| this.expr(body));
            }
            Expr::LetRec(bindings, body) => {
                let members: Vec<Var> = bindings.iter().map(|binding| binding.var).collect();
                self.within(&members, |this| bindings.iter_mut().for_each(|it| this.closure(&mut it.rhs)));
                self.expr(body);
            }
            Expr::Join(join) => self.join(join),
            _ => {}
        }
    }

    /// Code that ends in one join point computes its parameters, as `Integer` arithmetic does.
    fn join(&mut self, join: &mut Join) {
        let key = self.argument_key(Some(join.points[0].label), &join.body).filter(|_| !join.recursive);
        let before = self.place;
        self.expr(&mut join.body);
        self.with_known(key, Known::equal(join.points[0].params.clone()), |this, _| {
            for point in &mut join.points {
                this.place = before;
                this.interrupt();
                this.expr(&mut point.body);
            }
        });
    }

    fn case(&mut self, case: &mut Case) {
        let key = self.key(&case.scrutinee);
        let is_tuple = case.alts[0].pattern == Pattern::Tuple;
        let results = if is_tuple { case.alts[0].fields.clone() } else { vec![case.binder] };
        let earlier = key.as_ref().and_then(|key| self.available.get(key)).copied();
        let is_tested = case.alts.len() > 1;
        let is_boolean = matches!(case.scrutinee, Expr::Prim(op, _) if is_comparison(op));
        match earlier.filter(|&index| self.can_stand_for(index, &results, is_tuple)) {
            Some(index) if is_tested => self.reuse(index, &mut case.scrutinee, Position::Tested),
            Some(index) => self.reuse(index, &mut case.scrutinee, Position::Named),
            None if key.is_none() => {
                // The code after it may still use what is known, so its tails are not the function's.
                if matches!(case.scrutinee, Expr::Let(..) | Expr::LetRec(..) | Expr::Case(_) | Expr::Join(_))
                {
                    self.interrupt();
                }
                self.expr(&mut case.scrutinee);
            }
            None => {}
        }
        match case.scrutinee {
            Expr::Atom(atom) if atom.rep(&self.program.vars) != Rep::Lazy => {}
            Expr::Prim(op, _) if !matches!(op, PrimOp::Service(_) | PrimOp::CCall(_) | PrimOp::Catch) => {}
            Expr::Tuple(_) => {}
            _ => self.interrupt(),
        }
        let (place, first) = (self.place, case.alts[0].pattern);
        let known = Known { is_tuple, is_tested, place: Some(place), ..Known::equal(results) };
        let known = self.with_known(key, known, |this, index| {
            for alt in &mut case.alts {
                this.place = place;
                this.scopes[index].outcome = match (alt.pattern, first) {
                    (Pattern::Word(value), _) => Some(value),
                    (Pattern::Default, Pattern::Word(other @ (0 | 1))) if is_boolean => Some(1 - other),
                    _ => None,
                };
                this.expr(&mut alt.body);
            }
        });
        if let Some((cell, holder)) = known.cache {
            self.fill_cache(case, cell, holder);
        }
    }

    /// Walks `inside` with `known` as the result of `key`, and gives it back.
    fn with_known(
        &mut self,
        key: Option<Vec<Token<'a>>>,
        known: Known,
        inside: impl FnOnce(&mut Self, usize),
    ) -> Known {
        let index = self.scopes.len();
        let hidden = key.clone().and_then(|key| self.available.insert(key, index));
        if let Some(earlier) = hidden.filter(|&it| self.can_stand_for(it, &known.results, known.is_tuple)) {
            for (&result, &same) in known.results.iter().zip(&self.scopes[earlier].results) {
                self.encoder.same_as[result] = Some(self.encoder.canonical(same));
            }
        }
        self.scopes.push(known);
        inside(self, index);
        match (key, hidden) {
            (Some(key), Some(hidden)) => drop(self.available.insert(key, hidden)),
            (Some(key), None) => drop(self.available.remove(&key)),
            (None, _) => {}
        }
        self.scopes.pop().expect("the scope was pushed above")
    }

    fn can_stand_for(&self, index: usize, results: &[Var], is_tuple: bool) -> bool {
        let (known, vars) = (&self.scopes[index], &self.program.vars);
        known.is_tuple == is_tuple
            && known.results.len() == results.len()
            && known.results.iter().zip(results).all(|(&old, &new)| vars[old].rep.fits(vars[new].rep))
    }

    /// The key of a call or primitive that always gives the same result.
    fn key(&mut self, expr: &Expr) -> Option<Vec<Token<'a>>> {
        let is_pure = match expr {
            Expr::Prim(op, _) => *op != PrimOp::SameObject && can_discard(*op, self.program),
            Expr::App(..) => !has_effects(expr, self.program),
            _ => false,
        };
        is_pure.then(|| self.encoder.encode([], [expr], &self.program.vars))
    }

    /// The key of a small piece of code that may make an argument. The last token sets it apart.
    fn argument_key(&mut self, label: Option<Var>, expr: &Expr) -> Option<Vec<Token<'a>>> {
        let mut is_comparable = code_size(expr, MAX_ARGUMENT_SIZE) <= MAX_ARGUMENT_SIZE;
        if is_comparable {
            // Its thunks count too, since lazy IO gives a different value each time.
            expr.walk(&mut |part| {
                is_comparable &=
                    !(matches!(part, Expr::App(..) | Expr::Prim(..)) && has_effects(part, self.program));
            });
        }
        is_comparable.then(|| {
            let mut key = self.encoder.encode(label, [expr], &self.program.vars);
            key.push(Token::Flag(label.is_some()));
            key
        })
    }

    /// Replaces `computation` by the result that is known for it, where that pays.
    fn reuse(&mut self, index: usize, computation: &mut Expr, position: Position) {
        let known = &self.scopes[index];
        let Some(place) = known.place else { return };
        if let Some(value) = known.outcome {
            *computation = Expr::Atom(Atom::word(value));
            return;
        }
        let is_near = place == self.place;
        let is_flat = |&var: &Var| !self.program.vars[var].rep.is_pointer() || self.is_flat[var];
        let is_flat = known.results.iter().all(is_flat);
        let keeps = match *computation {
            // The simplifier knows which way a repeated test goes.
            Expr::Prim(..)
                if position == Position::Tested && known.is_tested && place.closure == self.place.closure =>
            {
                true
            }
            // A comparison that is used once needs no register.
            Expr::Prim(op, _) if is_comparison(op) => false,
            Expr::Prim(op, _) => is_near || is_costly(op) && is_flat && place.closure == self.place.closure,
            _ => is_flat || is_near && position == Position::Tail,
        };
        // Were it near, the first result would be unused yet, and its user would hold all that the
        // second's evaluates.
        let is_cached =
            !is_near && matches!(*computation, Expr::App(head, ..) if self.weights[head] >= Some(HEAVY));
        if let Some(remarks) = self.remarks.as_mut().filter(|_| keeps || is_cached) {
            let message = "this call takes the result of an equal one that has already run";
            remarks.extend(Remark::on_sharing("reused", computation, message, self.program));
        }
        if keeps {
            self.shared_pointer |= !is_flat && matches!(computation, Expr::App(..));
            *computation = returned(&known.results, known.is_tuple);
        } else if is_cached {
            self.read_cache(index, computation);
        }
    }

    fn read_cache(&mut self, index: usize, call: &mut Expr) {
        let Known { results, is_tuple, cache, .. } = &mut self.scopes[index];
        let (cell, holder) = *cache.get_or_insert_with(|| {
            let reps = results.iter().map(|&var| self.program.vars[var].rep).collect();
            let holder = is_tuple.then(|| cache::declare_box("CachedTuple", reps, self.program));
            (self.program.vars.derive(results[0], Rep::Value), holder)
        });
        let hit = |found, vars: &mut Vars| {
            let Some(con) = holder else { return Expr::var(found) };
            let fields: Vec<Var> = results.iter().map(|&var| vars.copy(var)).collect();
            let opened = Alt::new(Pattern::Con(con), fields.clone(), returned(&fields, true));
            Expr::case(Expr::var(found), vars.copy(found), vec![opened])
        };
        *call = cache::look_up(cell, take(call), hit, &mut self.program.vars);
        self.shared_pointer = true;
    }

    fn fill_cache(&mut self, case: &mut Case, cell: Var, holder: Option<ConId>) {
        let vars = &mut self.program.vars;
        let value = vars.copy(cell);
        if let Some(con) = holder {
            let Alt { fields, body, .. } = &mut case.alts[0];
            let held = Expr::Con(con, fields.iter().map(|&field| field.into()).collect(), vars[cell].span);
            *body = Expr::let_in(value, held, cache::make(cell, cache::store(cell, value, take(body), vars)));
        } else {
            let test = Expr::case(Expr::var(value), replace(&mut case.binder, value), take(&mut case.alts));
            case.alts.push(Alt::default(cache::make(cell, cache::store(cell, value, test, vars))));
        }
    }
}

impl Known {
    fn equal(results: Vec<Var>) -> Known {
        Known { results, is_tuple: false, outcome: None, is_tested: false, place: None, cache: None }
    }
}

fn returned(results: &[Var], is_tuple: bool) -> Expr {
    if is_tuple {
        Expr::Tuple(results.iter().map(|&var| var.into()).collect())
    } else {
        Expr::var(results[0])
    }
}

/// Whether it costs more to run again than to keep its result on the stack.
fn is_costly(op: PrimOp) -> bool {
    use PrimOp::*;
    matches!(
        op,
        Quot | Rem | Div | Mod | QuotUnsigned | RemUnsigned | DivDouble | SqrtDouble | Service(_) | CCall(_)
    )
}
