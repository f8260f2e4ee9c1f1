//! Occurrence analysis: how each variable is used.
//!
//! On the way it makes the rewrites that need nothing else: it drops dead code, splits recursive
//! groups, turns functions that are only tail-called into join points, and merges nested `case`s.

use super::Phase;
use super::recursion::{self, Group};
use crate::query::{can_discard, for_tails_mut};
use crate::table::VarTable;
use lhc_core::graph::dependency_order;
use lhc_core::ir::{
    Atom, Binding, Case, Expr, Inline, Join, JoinPoint, Lambda, Pattern, Program, Rep, Var, Vars,
};
use std::mem::take;

#[derive(Clone, Copy, Default)]
pub struct Occurrence {
    pub count: u32,
    /// Some use is in a lambda or loop that may run many times for one binding.
    pub repeated: bool,
    /// Some use is in another closure than the binding.
    pub captured: bool,
    /// Some use is not the head of an application.
    pub passed: bool,
    /// The binding must not be inlined, so that inlining its recursive group ends.
    pub loop_breaker: bool,
    /// Its recursion goes through other bindings too.
    pub mutually_recursive: bool,
    /// Some use is not a saturated tail call.
    not_only_jumped_to: bool,
}

impl Occurrence {
    pub const MANY: Occurrence = Occurrence {
        count: 2,
        repeated: true,
        captured: true,
        passed: true,
        loop_breaker: false,
        mutually_recursive: false,
        not_only_jumped_to: true,
    };
}

/// Where the walk is. Each number changes on entering a construct of its kind.
#[derive(Clone, Copy, Default)]
struct Place {
    repetition: u32,
    closure: u32,
    tail: u32,
}

#[derive(Clone, Copy, Default)]
struct Declaration {
    place: Place,
    arity: u32,
    /// The recursive group that is being analysed, and the variable's index in it.
    member: Option<(u32, u32)>,
}

/// A recursive group under analysis. Only the members that are reached get analysed.
struct OpenGroup {
    current: Option<usize>,
    uses: Vec<Vec<usize>>,
    reached: Vec<bool>,
    pending: Vec<usize>,
}

#[derive(Default)]
pub struct Occurrences {
    pub of: VarTable<Occurrence>,
    phase: Phase,
    declarations: VarTable<Declaration>,
    groups: Vec<OpenGroup>,
    place: Place,
    places_made: u32,
    /// While in a wrapper, the closure number at its start; variables from before are its free ones.
    wrapper_start: u32,
    keeps_result_tests: bool,
}

impl Occurrences {
    pub fn new(phase: Phase) -> Self {
        Occurrences { phase, ..Occurrences::default() }
    }

    /// Analyses a whole program, and takes its live globals out in dependency order.
    pub fn analyse_globals(&mut self, program: &mut Program) -> Vec<Group> {
        let globals = take(&mut program.globals);
        let program = &*program;
        self.open_group(globals.iter().map(|global| (global.var, arity(&global.rhs))));
        for root in program.roots() {
            self.record(root, None);
            self.of[root].count += 1;
        }
        self.close_bindings(globals, program)
    }

    /// Analyses a copy of a function for inlining. A wrapper's `case` on its worker stays, since it
    /// says which results are evaluated.
    pub fn analyse_unfolding(&mut self, lambda: &mut Lambda, is_wrapper: bool, program: &Program) {
        self.keeps_result_tests = is_wrapper;
        self.analyse_body(&lambda.params, &mut lambda.body, program);
        self.keeps_result_tests = false;
    }

    fn analyse_body(&mut self, params: &[Var], body: &mut Expr, program: &Program) {
        params.iter().for_each(|&param| self.declare(param, 0));
        self.expr(body, program);
    }

    fn declare(&mut self, var: Var, arity: usize) {
        self.of[var] = Occurrence::default();
        self.declarations[var] = Declaration { place: self.place, arity: arity as u32, member: None };
    }

    /// Notes one use, with the number of arguments if it is a call.
    fn record(&mut self, var: Var, arguments: Option<usize>) {
        let Declaration { place, arity, member } = self.declarations[var];
        let occurrence = &mut self.of[var];
        occurrence.count += if place.closure < self.wrapper_start { 2 } else { 1 };
        occurrence.repeated |= place.repetition != self.place.repetition;
        occurrence.captured |= place.closure != self.place.closure;
        occurrence.passed |= arguments.is_none();
        let is_jump = place.tail == self.place.tail && arguments == Some(arity as usize);
        occurrence.not_only_jumped_to |= !is_jump;
        if let Some((group, index)) = member {
            let (group, index) = (&mut self.groups[group as usize], index as usize);
            if let Some(current) = group.current {
                group.uses[current].push(index);
            }
            if !std::mem::replace(&mut group.reached[index], true) {
                group.pending.push(index);
            }
        }
    }

    fn new_place(&mut self) -> u32 {
        self.places_made += 1;
        self.places_made
    }

    fn at(&mut self, place: Place, analyse: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.place, place);
        analyse(self);
        self.place = outer;
    }

    fn expr(&mut self, expr: &mut Expr, program: &Program) {
        match expr {
            Expr::App(head, args, _) | Expr::Jump(head, args) => {
                self.record(*head, Some(args.len()));
                args.iter().filter_map(|arg| arg.var()).for_each(|var| self.record(var, None));
            }
            Expr::Lambda(lambda) => self.lambda(lambda, None, program),
            Expr::Let(..) => self.plain_let(expr, program),
            Expr::LetRec(bindings, body) => {
                let (bindings, mut body) = (take(bindings), take(&mut **body));
                self.open_group(bindings.iter().map(|binding| (binding.var, arity(&binding.rhs))));
                self.expr(&mut body, program);
                *expr = self.recursive_let(bindings, body, program);
            }
            Expr::Case(case) => {
                if let Some(simpler) = self.case(case, program) {
                    *expr = simpler;
                }
            }
            Expr::Join(join) if join.recursive => {
                let Join { points, body, .. } = take_join(join);
                *expr = self.recursive_join(points, body, program);
            }
            Expr::Join(join) => {
                let point = &mut join.points[0];
                self.declare(point.label, point.params.len());
                self.expr(&mut join.body, program);
                if self.of[point.label].count == 0 {
                    *expr = take(&mut join.body);
                } else {
                    self.analyse_body(&point.params, &mut point.body, program);
                }
            }
            leaf => leaf.for_uses(|&var| self.record(var, None)),
        }
    }

    /// `tail` is given for a member of a recursive group, to see its tail calls to the others.
    fn lambda(&mut self, lambda: &mut Lambda, tail: Option<u32>, program: &Program) {
        let fresh = self.new_place();
        let repetition = if lambda.one_shot { self.place.repetition } else { fresh };
        let place = Place { repetition, closure: fresh, tail: tail.unwrap_or(fresh) };
        self.at(place, |this| this.analyse_body(&lambda.params, &mut lambda.body, program));
    }

    fn binding(&mut self, binding: &mut Binding, tail: Option<u32>, program: &Program) {
        match &mut binding.rhs {
            Expr::Lambda(lambda) => {
                let outer = self.wrapper_start;
                // A wrapper will be copied, so the uses inside it count as many.
                if self.phase != Phase::Last && program.vars[binding.var].inline == Inline::Always {
                    self.wrapper_start = self.places_made + 1;
                }
                self.lambda(lambda, tail, program);
                self.wrapper_start = outer;
            }
            con @ Expr::Con(..) => self.expr(con, program),
            thunk => {
                let fresh = self.new_place();
                self.at(Place { closure: fresh, tail: fresh, ..self.place }, |this| {
                    this.expr(thunk, program)
                });
            }
        }
    }

    fn plain_let(&mut self, expr: &mut Expr, program: &Program) {
        let Expr::Let(binding, body) = expr else { return };
        self.declare(binding.var, arity(&binding.rhs));
        self.expr(body, program);
        let occurrence = self.of[binding.var];
        if occurrence.count == 0 {
            *expr = take(&mut **body);
        } else if !occurrence.not_only_jumped_to && program.vars[binding.var].inline == Inline::Auto {
            let mut point = into_join_point(binding);
            self.analyse_body(&point.params, &mut point.body, program);
            calls_to_jumps(body, &[point.label]);
            *expr = Expr::join(point, take(&mut **body));
        } else {
            self.binding(binding, None, program);
        }
    }

    fn open_group(&mut self, members: impl Iterator<Item = (Var, usize)>) {
        let group = self.groups.len() as u32;
        let mut size = 0;
        for (var, arity) in members {
            self.declare(var, arity);
            self.declarations[var].member = Some((group, size as u32));
            size += 1;
        }
        let (uses, reached) = (vec![Vec::new(); size], vec![false; size]);
        self.groups.push(OpenGroup { current: None, uses, reached, pending: Vec::new() });
    }

    /// The next member of the innermost open group that is reached and not yet analysed.
    fn next_member(&mut self) -> Option<usize> {
        let group = self.groups.last_mut()?;
        group.current = group.pending.pop();
        group.current
    }

    fn close_group(&mut self, members: impl Iterator<Item = Var>) -> OpenGroup {
        members.for_each(|var| self.declarations[var].member = None);
        self.groups.pop().expect("a group is open")
    }

    fn close_bindings(&mut self, mut bindings: Vec<Binding>, program: &Program) -> Vec<Group> {
        // The members share a new tail position, so that calls among them can count as jumps
        // while calls to outer functions do not.
        let tail = self.new_place();
        bindings.iter().for_each(|binding| self.declarations[binding.var].place.tail = tail);
        while let Some(index) = self.next_member() {
            self.binding(&mut bindings[index], Some(tail), program);
        }
        let open = self.close_group(bindings.iter().map(|binding| binding.var));
        recursion::order(bindings, &open.uses, &open.reached, &mut self.of, &program.vars, self.phase)
    }

    fn recursive_let(&mut self, bindings: Vec<Binding>, mut body: Expr, program: &Program) -> Expr {
        let mut groups = self.close_bindings(bindings, program);
        if let [Group { bindings, recursive: true }] = &mut groups[..]
            && self.phase != Phase::BeforeFusion
            && bindings.iter().all(|binding| self.can_join_loop(binding.var, program))
        {
            let mut points: Vec<JoinPoint> = bindings.iter_mut().map(into_join_point).collect();
            let labels: Vec<Var> = points.iter().map(|point| point.label).collect();
            points.iter_mut().for_each(|point| calls_to_jumps(&mut point.body, &labels));
            calls_to_jumps(&mut body, &labels);
            return Expr::Join(Box::new(Join { recursive: true, points, body }));
        }
        groups.into_iter().rev().fold(body, |body, group| group.around(body))
    }

    /// A wrapper must be inlined first, which the points of a loop never are.
    fn can_join_loop(&self, function: Var, program: &Program) -> bool {
        let uses = self.of[function];
        !uses.not_only_jumped_to && (uses.loop_breaker || program.vars[function].inline != Inline::Always)
    }

    fn recursive_join(&mut self, mut points: Vec<JoinPoint>, mut body: Expr, program: &Program) -> Expr {
        self.open_group(points.iter().map(|point| (point.label, point.params.len())));
        self.expr(&mut body, program);
        let place = Place { repetition: self.new_place(), ..self.place };
        while let Some(index) = self.next_member() {
            let point = &mut points[index];
            self.at(place, |this| this.analyse_body(&point.params, &mut point.body, program));
        }
        let open = self.close_group(points.iter().map(|point| point.label));
        let mut points: Vec<Option<JoinPoint>> = points.into_iter().map(Some).collect();
        let live = dependency_order(&open.uses).into_iter().filter(|part| open.reached[part.members[0]]);
        live.rev().fold(body, |body, part| {
            let points = part.members.iter().filter_map(|&index| points[index].take()).collect();
            Expr::Join(Box::new(Join { recursive: part.recursive, points, body }))
        })
    }

    /// Returns what replaces the `case`, if it turns out to be needless.
    fn case(&mut self, case: &mut Case, program: &Program) -> Option<Expr> {
        self.declare(case.binder, 0);
        for alt in &mut case.alts {
            self.analyse_body(&alt.fields, &mut alt.body, program);
        }
        self.merge_inner_case(case);
        if let ([alt], Expr::Prim(op, _)) = (&mut case.alts[..], &case.scrutinee)
            && alt.fields.iter().chain([&case.binder]).all(|&var| self.of[var].count == 0)
            && can_discard(*op, program)
        {
            return Some(take(&mut alt.body));
        }
        let is_evaluated = |&field: &Var| program.vars[field].rep == Rep::Value;
        let informs_callers = (self.wrapper_start > 0 || self.keeps_result_tests)
            && case.alts[0].pattern == Pattern::Tuple
            && case.alts[0].fields.iter().any(is_evaluated);
        if returns_its_scrutinee(case, &program.vars) && !informs_callers {
            self.expr(&mut case.scrutinee, program);
            return Some(take(&mut case.scrutinee));
        }
        let place = Place { tail: self.new_place(), ..self.place };
        self.at(place, |this| this.expr(&mut case.scrutinee, program));
        None
    }

    /// `case e of x { A -> a; _ -> case x of { B -> b } }` becomes `case e of x { A -> a; B -> b }`.
    fn merge_inner_case(&mut self, case: &mut Case) {
        let Some(last) = case.alts.last_mut().filter(|alt| alt.pattern == Pattern::Default) else { return };
        let Expr::Case(inner) = &mut last.body else { return };
        let Expr::Atom(Atom::Var(tested)) = inner.scrutinee else { return };
        // An unboxed variable is its own value, so a test of it needs no binder.
        let same_word = matches!(case.scrutinee, Expr::Atom(Atom::Var(var)) if var == tested)
            && matches!(inner.alts[0].pattern, Pattern::Word(_));
        if tested != case.binder && !same_word {
            return;
        }
        let (inner_binder, inner_is_used) = (inner.binder, self.of[inner.binder].count > 0);
        if inner_is_used && (same_word || self.of[tested].count > 1) {
            return;
        }
        let inner_alts = take(&mut inner.alts);
        case.alts.pop();
        if inner_is_used {
            case.binder = inner_binder;
        } else {
            self.of[tested].count -= 1;
        }
        let outer = case.alts.len();
        for alt in inner_alts {
            if case.alts[..outer].iter().all(|earlier| earlier.pattern != alt.pattern) {
                case.alts.push(alt);
            }
        }
    }
}

/// Whether every alternative just returns what it matched. Dropping such a `case` is what keeps a
/// worker's tail calls.
fn returns_its_scrutinee(case: &Case, vars: &Vars) -> bool {
    let is =
        |atom: Atom, var: Var| atom == Atom::Var(var) || atom == Atom::VOID && vars[var].rep == Rep::Void;
    case.alts.iter().all(|alt| {
        let are_fields = |atoms: &[Atom]| {
            atoms.len() == alt.fields.len()
                && atoms.iter().zip(&alt.fields).all(|(&atom, &field)| is(atom, field))
        };
        match (&alt.body, alt.pattern) {
            (Expr::Tuple(atoms), Pattern::Tuple) => are_fields(atoms),
            (_, Pattern::Tuple) => false,
            (Expr::Atom(atom), _) => is(*atom, case.binder),
            (Expr::Con(built, atoms, _), Pattern::Con(matched)) => *built == matched && are_fields(atoms),
            _ => false,
        }
    })
}

fn arity(rhs: &Expr) -> usize {
    if let Expr::Lambda(lambda) = rhs { lambda.params.len() } else { 0 }
}

fn take_join(join: &mut Join) -> Join {
    Join { recursive: join.recursive, points: take(&mut join.points), body: take(&mut join.body) }
}

/// The label keeps the function's variable; the simplifier makes it void when it meets the join.
fn into_join_point(binding: &mut Binding) -> JoinPoint {
    let Expr::Lambda(lambda) = take(&mut binding.rhs) else { unreachable!("only a lambda has an arity") };
    JoinPoint { label: binding.var, params: lambda.params, body: lambda.body }
}

fn calls_to_jumps(expr: &mut Expr, labels: &[Var]) {
    for_tails_mut(expr, &mut |tail| {
        if let Expr::App(head, args, _) = tail
            && labels.contains(head)
        {
            *tail = Expr::Jump(*head, take(args));
        }
    });
}
