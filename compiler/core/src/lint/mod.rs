//! Checks the invariants that the IR documents.
//!
//! A program that passes is well scoped, has distinct binders, jumps only in tail position, and
//! gives constructors, primitives, join points and *known* functions atoms that fit.
//!
//! The lint has no types, so it does **not** guarantee that a call of an unknown function passes
//! or expects the right representations, that only functions are applied, that a scrutinee belongs
//! to the type of its patterns, that some alternative matches, that a guarded primitive is within
//! its precondition, or that `Once` and one-shot flags are true. The reference machine checks
//! those, on the paths that it runs.

mod shape;

use crate::diagnostic::Diagnostic;
use crate::ir::{Alt, Atom, Binding, Case, Expr, Join, Lit, Pattern, PrimOp, PrimResult, Program, Rep, Var};
use crate::source::Span;
use crate::wording::count;
use rustc_hash::{FxHashMap, FxHashSet};
use shape::{Expected, Shape};

/// All that is wrong with `program`, each fault at the nearest source position.
pub fn lint(program: &Program) -> Vec<Diagnostic> {
    let mut linter = Linter {
        program,
        states: vec![State::Unseen; program.vars.count()],
        results: FxHashMap::default(),
        calls: Vec::new(),
        region: 0,
        regions: 0,
        span: Span::NONE,
        global: None,
        faults: Vec::new(),
    };
    linter.program();
    linter.faults
}

#[derive(Clone, Copy)]
enum State<'a> {
    Unseen,
    Bound,
    Function(&'a [Var]),
    Label {
        params: &'a [Var],
        region: u32,
    },
    /// Out of scope, and not to be bound again.
    Spent,
}

struct Linter<'a> {
    program: &'a Program,
    states: Vec<State<'a>>,
    /// What each known function returns, where its body shows it.
    results: FxHashMap<Var, Shape>,
    /// The saturated calls of known functions, with what each expects.
    calls: Vec<(Var, Shape, Span, Option<Var>)>,
    /// Identifies the expression that the current one is in tail position of.
    region: u32,
    regions: u32,
    span: Span,
    global: Option<Var>,
    faults: Vec<Diagnostic>,
}

impl<'a> Linter<'a> {
    fn fault(&mut self, message: String) {
        let fault = Diagnostic::new(self.span, message);
        self.faults.push(match self.global {
            Some(global) => fault.hint(format!("this is in the definition of {}", self.name(global))),
            None => fault,
        });
    }

    fn name(&self, var: Var) -> String {
        format!("`{}`", self.program.vars.name(var))
    }

    fn rep(&self, var: Var) -> Rep {
        self.program.vars[var].rep
    }

    fn at(&mut self, span: Span) {
        if span != Span::NONE {
            self.span = span;
        }
    }

    fn program(&mut self) {
        let program = self.program;
        for con in program.cons.iter().filter(|con| con.fields.contains(&Rep::Void)) {
            self.fault(format!("the constructor `{}` has a Void field", con.name));
        }
        program.globals.iter().for_each(|global| self.declare(global));
        for root in program.roots() {
            if matches!(self.states[root.index()], State::Unseen) {
                self.fault(format!("{} is the entry or an export, but not a global", self.name(root)));
            }
        }
        if let Some(entry) = program.entry {
            self.at(program.vars[entry].span);
            self.call(entry, &[Atom::VOID], &mut Expected::Any);
        }
        for &import in &program.imports {
            self.bind(import, State::Bound);
            if !self.rep(import).is_pointer() {
                self.fault(format!("the import {} is not a pointer", self.name(import)));
            }
        }
        for global in &program.globals {
            self.global = Some(global.var);
            self.binding(global);
        }
        for (function, expected, span, global) in std::mem::take(&mut self.calls) {
            if let Some(result) = self.results.get(&function).filter(|result| !result.fits(&expected)) {
                (self.span, self.global) = (span, global);
                self.fault(format!(
                    "{} returns {result}, but this call expects {expected}",
                    self.name(function)
                ));
            }
        }
    }

    fn bind(&mut self, var: Var, state: State<'a>) {
        if !matches!(std::mem::replace(&mut self.states[var.index()], state), State::Unseen) {
            self.fault(format!("{} is bound in two places", self.name(var)));
        }
    }

    fn release(&mut self, vars: impl IntoIterator<Item = Var>) {
        vars.into_iter().for_each(|var| self.states[var.index()] = State::Spent);
    }

    fn declare(&mut self, binding: &'a Binding) {
        let state = if let Expr::Lambda(lambda) = &binding.rhs {
            State::Function(&lambda.params)
        } else {
            State::Bound
        };
        self.bind(binding.var, state);
    }

    fn binding(&mut self, binding: &'a Binding) {
        self.at(self.program.vars[binding.var].span);
        let rep = self.rep(binding.var);
        if rep != Rep::Lazy && (rep != Rep::Value || binding.is_thunk()) {
            let bound = if binding.is_thunk() { "a thunk" } else { "a pointer" };
            self.fault(format!("{} is {rep:?}, but it is bound to {bound}", self.name(binding.var)));
        }
        match &binding.rhs {
            Expr::Lambda(lambda) => {
                let result = self.lambda(&lambda.params, &lambda.body);
                self.results.extend(result.map(|shape| (binding.var, shape)));
            }
            rhs => self.apart(rhs, &mut Expected::Exactly(Shape::POINTER)),
        }
    }

    fn lambda(&mut self, params: &[Var], body: &'a Expr) -> Option<Shape> {
        if params.is_empty() {
            self.fault("a lambda has no parameters".into());
        }
        let mut result = Expected::Any;
        params.iter().for_each(|&param| self.bind(param, State::Bound));
        self.apart(body, &mut result);
        self.release(params.iter().copied());
        result.into_shape()
    }

    /// Checks an expression that is not in tail position of the current one.
    fn apart(&mut self, expr: &'a Expr, expected: &mut Expected) {
        self.regions += 1;
        let outer = std::mem::replace(&mut self.region, self.regions);
        self.expr(expr, expected);
        self.region = outer;
    }

    fn atom(&mut self, atom: Atom) -> Rep {
        match atom {
            Atom::Var(var) => match self.states[var.index()] {
                State::Bound | State::Function(_) => {}
                State::Label { .. } => self.fault(format!("the label {} is used as a value", self.name(var))),
                State::Unseen | State::Spent => self.fault(format!("{} is not in scope", self.name(var))),
            },
            Atom::Lit(Lit::Text(text)) if text.index() >= self.program.texts.len() => {
                self.fault("a text literal has no bytes".into());
            }
            Atom::Lit(_) => {}
        }
        atom.rep(&self.program.vars)
    }

    /// Checks the atoms that have a parameter, and then that there are as many of each.
    fn arguments(
        &mut self,
        callee: impl Fn(&Self) -> String,
        args: &[Atom],
        params: impl ExactSizeIterator<Item = Rep>,
    ) {
        if args.len() != params.len() {
            self.fault(format!(
                "{} takes {}, but has {}",
                callee(self),
                count(params.len(), "argument"),
                args.len()
            ));
        }
        for (place, (&arg, param)) in (1..).zip(args.iter().zip(params)) {
            let rep = self.atom(arg);
            if !rep.fits(param) {
                let given = arg.var().map_or("the literal".into(), |var| self.name(var));
                self.fault(format!(
                    "argument {place} of {} must be {param:?}, but {given} is {rep:?}",
                    callee(self)
                ));
            }
        }
    }

    fn gives(&mut self, shape: Shape, expected: &mut Expected) {
        if let Err(wanted) = expected.admit(&shape) {
            self.fault(format!("this gives {shape}, where {wanted} is expected"));
        }
    }

    fn expr(&mut self, expr: &'a Expr, expected: &mut Expected) {
        let program = self.program;
        match expr {
            Expr::Atom(atom) => {
                let rep = self.atom(*atom);
                self.gives(Shape::evaluated(rep), expected);
            }
            Expr::Con(con, args, span) => {
                self.at(*span);
                let con = program.con(*con);
                self.arguments(|_| format!("`{}`", con.name), args, con.fields.iter().copied());
                self.gives(Shape::POINTER, expected);
            }
            Expr::Tuple(atoms) => {
                let reps: Vec<Rep> = atoms.iter().map(|&atom| self.atom(atom)).collect();
                self.tuple_size(&reps);
                self.gives(Shape::Tuple(reps), expected);
            }
            Expr::Lambda(lambda) => {
                self.gives(Shape::POINTER, expected);
                self.lambda(&lambda.params, &lambda.body);
            }
            Expr::App(function, args, span) => {
                self.at(*span);
                self.call(*function, args, expected);
            }
            Expr::Prim(op, args) => self.primitive(*op, args, expected),
            Expr::Let(binding, body) => {
                self.binding(binding);
                self.declare(binding);
                self.expr(body, expected);
                self.release([binding.var]);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter().for_each(|binding| self.declare(binding));
                bindings.iter().for_each(|binding| self.binding(binding));
                self.expr(body, expected);
                self.release(bindings.iter().map(|binding| binding.var));
            }
            Expr::Case(case) => self.case(case, expected),
            Expr::Join(join) => self.join(join, expected),
            Expr::Jump(label, args) => self.jump(*label, args),
            Expr::Unreachable => {}
        }
    }

    fn tuple_size(&mut self, reps: &[Rep]) {
        if reps.iter().filter(|&&rep| rep != Rep::Void).count() > Expr::MAX_RESULTS {
            self.fault(format!("an unboxed tuple holds more than {} values", Expr::MAX_RESULTS));
        }
    }

    fn call(&mut self, function: Var, args: &[Atom], expected: &mut Expected) {
        let rep = self.atom(function.into());
        if !rep.is_pointer() || args.is_empty() {
            self.fault(format!(
                "{}, which is {rep:?}, is applied to {} arguments",
                self.name(function),
                args.len()
            ));
        }
        let mut checked = 0;
        if let State::Function(params) = self.states[function.index()] {
            checked = params.len().min(args.len());
            let vars = &self.program.vars;
            self.arguments(
                |it| it.name(function),
                &args[..checked],
                params[..checked].iter().map(|&it| vars[it].rep),
            );
            if args.len() < params.len() {
                self.gives(Shape::POINTER, expected);
            } else if args.len() > params.len() {
                self.calls.push((function, Shape::POINTER, self.span, self.global));
            } else if let Expected::Exactly(shape) = expected {
                self.calls.push((function, shape.clone(), self.span, self.global));
            }
        }
        for &arg in &args[checked..] {
            self.atom(arg);
        }
    }

    fn primitive(&mut self, op: PrimOp, args: &[Atom], expected: &mut Expected) {
        let program = self.program;
        if let PrimOp::FromTag(data) = op
            && program.datas[data.index()].cons.iter().any(|&con| !program.con(con).fields.is_empty())
        {
            self.fault(format!(
                "`fromTag#` is used at `{}`, which has fields",
                program.datas[data.index()].name
            ));
        }
        let signature = op.signature(program);
        self.arguments(|_| format!("`{}`", op.name()), args, signature.params.iter().copied());
        match signature.result {
            PrimResult::One(rep) => self.gives(Shape::evaluated(rep), expected),
            PrimResult::Tuple(reps) => self.gives(Shape::Tuple(reps.to_vec()), expected),
            PrimResult::Never => {}
        }
    }

    fn case(&mut self, case: &'a Case, expected: &mut Expected) {
        self.at(self.program.vars[case.binder].span);
        let (rep, span) = (self.rep(case.binder), self.span);
        let tuple = case.alts.iter().find(|alt| alt.pattern == Pattern::Tuple);
        if rep == Rep::Lazy || case.alts.is_empty() || (tuple.is_some() && case.alts.len() > 1) {
            self.fault(
                "a case needs an evaluated binder, and alternatives of which a tuple is the only one".into(),
            );
        }
        let shape = match tuple {
            Some(alt) => Shape::Tuple(alt.fields.iter().map(|&field| self.rep(field)).collect()),
            None => Shape::evaluated(rep),
        };
        self.apart(&case.scrutinee, &mut Expected::Exactly(shape));
        self.bind(case.binder, if tuple.is_some() { State::Spent } else { State::Bound });
        let mut seen = FxHashSet::default();
        for alt in &case.alts {
            self.span = span;
            if seen.contains(&Pattern::Default) || !seen.insert(alt.pattern) {
                self.fault("an alternative repeats a pattern, or follows the default".into());
            }
            self.pattern(alt, case);
            alt.fields.iter().for_each(|&field| self.bind(field, State::Bound));
            self.expr(&alt.body, expected);
            self.release(alt.fields.iter().copied());
        }
        self.release([case.binder]);
    }

    fn pattern(&mut self, alt: &Alt, case: &Case) {
        let program = self.program;
        let bound: Vec<Rep> = alt.fields.iter().map(|&field| self.rep(field)).collect();
        let (matches, fields): (_, &[Rep]) = match alt.pattern {
            Pattern::Con(con) => {
                if matches!(case.alts[0].pattern, Pattern::Con(first) if program.con(first).data != program.con(con).data)
                {
                    self.fault(format!(
                        "`{}` is not of the type of the first alternative",
                        program.con(con).name
                    ));
                }
                (Rep::Value, &program.con(con).fields)
            }
            Pattern::Word(_) => (Rep::Word, &[]),
            Pattern::Tuple => {
                self.tuple_size(&bound);
                (Rep::Void, &bound)
            }
            Pattern::Default => (self.rep(case.binder), &[]),
        };
        if matches != self.rep(case.binder) {
            self.fault(format!(
                "a pattern needs a {matches:?} binder, but the case has {:?}",
                self.rep(case.binder)
            ));
        }
        if bound.len() != fields.len() || !bound.iter().zip(fields).all(|(bound, &field)| bound.fits(field)) {
            self.fault(format!("a pattern binds {bound:?}, but its fields are {fields:?}"));
        }
    }

    fn join(&mut self, join: &'a Join, expected: &mut Expected) {
        if join.points.is_empty() || (!join.recursive && join.points.len() > 1) {
            self.fault("a join has one point, or at least one if it is recursive".into());
        }
        let declare = |linter: &mut Self| {
            for point in &join.points {
                linter.bind(point.label, State::Label { params: &point.params, region: linter.region });
            }
        };
        if join.recursive {
            declare(self);
        }
        for point in &join.points {
            self.at(self.program.vars[point.label].span);
            if self.rep(point.label) != Rep::Void {
                self.fault(format!("the label {} is not Void", self.name(point.label)));
            }
            point.params.iter().for_each(|&param| self.bind(param, State::Bound));
            self.expr(&point.body, expected);
            self.release(point.params.iter().copied());
        }
        if !join.recursive {
            declare(self);
        }
        self.expr(&join.body, expected);
        self.release(join.points.iter().map(|point| point.label));
    }

    fn jump(&mut self, label: Var, args: &[Atom]) {
        let State::Label { params, region } = self.states[label.index()] else {
            return self.fault(format!("{} is not a label in scope", self.name(label)));
        };
        if region != self.region {
            self.fault(format!("the jump to {} is not in tail position of its join", self.name(label)));
        }
        let vars = &self.program.vars;
        self.arguments(|it| it.name(label), args, params.iter().map(|&param| vars[param].rep));
    }
}
