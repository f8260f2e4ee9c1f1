//! The simplifier's walk over an expression and its continuation.

use super::Phase;
use super::fold::{Folded, fold};
use super::state::{Continuation, Frame, Known, NOT_SPECULABLE, Select, Simplifier};
use crate::position::{blame_call, is_from_library};
use lhc_core::ir::{Atom, Case, ConId, Expr, Lambda, Lit, Pattern, PrimOp, PrimResult, Rep, Step};
use lhc_core::source::Span;

impl Simplifier<'_> {
    /// Simplifies `expr` in `next` to a closed piece of output.
    pub fn block(&mut self, expr: Expr, next: Continuation) -> Expr {
        let mark = self.mark();
        let tail = self.expr(expr, next);
        self.close(mark, tail)
    }

    /// Simplifies `expr` in `next`. The result belongs inside the steps that this pushes.
    pub fn expr(&mut self, mut expr: Expr, mut next: Continuation) -> Expr {
        loop {
            expr = match expr {
                Expr::Let(binding, body) => {
                    self.bind(binding);
                    *body
                }
                Expr::LetRec(bindings, body) => {
                    let mut group = Vec::new();
                    self.bind_recursive(bindings, &mut group);
                    if !group.is_empty() {
                        self.push(Step::LetRec(group), 0);
                    }
                    *body
                }
                Expr::Case(case) => {
                    let Case { scrutinee, binder, alts } = *case;
                    next.push(Frame::Select(Select { binder, alts, copyable: false, shared_test: None }));
                    scrutinee
                }
                Expr::Join(join) => self.bind_join(*join, &mut next),
                Expr::App(head, mut args, span) => {
                    let vars = args.iter().filter_map(|arg| arg.var()).chain([head]);
                    self.call_depth = vars.map(|var| self.depths[var]).max().unwrap_or(0);
                    if let Some(Frame::Apply(later, _)) =
                        next.pop_if(|frame| matches!(frame, Frame::Apply(..)))
                    {
                        args.extend(later);
                    }
                    next.push(Frame::Apply(args, span));
                    Expr::var(head)
                }
                Expr::Atom(atom) => {
                    let atom = self.resolve(atom);
                    let Some(mut binding) = self.take_suspended(atom) else { return self.atom(atom, next) };
                    self.progress += 1;
                    if let (Expr::Lambda(_), Some(&Frame::Apply(_, call))) = (&binding.rhs, next.last())
                        && is_from_library(binding.var, self.program)
                    {
                        blame_call(&mut binding.rhs, call, self.program);
                    }
                    binding.rhs
                }
                Expr::Lambda(lambda) => {
                    if !matches!(next.last(), Some(Frame::Apply(..))) {
                        return self.lambda_value(lambda, next);
                    }
                    self.beta_reduce(*lambda, &mut next)
                }
                Expr::Con(con, args, span) => return self.constructor(con, args, span, next),
                Expr::Tuple(args) => return self.tuple(args, next),
                Expr::Prim(op, args) => return self.primitive(op, args, next),
                Expr::Jump(label, args) => return self.jump(label, args, next),
                Expr::Unreachable => return Expr::Unreachable,
            };
        }
    }

    fn atom(&mut self, atom: Atom, mut next: Continuation) -> Expr {
        if let Known::Diverges = self.known_of(atom) {
            let failure = self.emit(Expr::Atom(atom));
            // The continuation goes, but not the mark that this gives no pointer to its context.
            return match atom.var().filter(|_| !next.is_empty()) {
                Some(var) => {
                    Expr::strict_let(self.program.vars.derive(var, Rep::Value), failure, Expr::Unreachable)
                }
                None => failure,
            };
        }
        match (next.pop(), atom) {
            (Some(Frame::Apply(args, span)), Atom::Var(head)) => self.call(head, args, span, next),
            (Some(Frame::Apply(..)), Atom::Lit(_)) => Expr::Unreachable,
            (Some(Frame::Select(select)), _) => self.select_atom(atom, select, next),
            (None, _) => match self.known_of(atom) {
                Known::Con(con, fields) if fields.is_empty() => Expr::Con(
                    *con,
                    Vec::new(),
                    atom.var().map_or(Span::NONE, |var| self.program.vars[var].span),
                ),
                _ => self.emit(Expr::Atom(atom)),
            },
        }
    }

    fn lambda_value(&mut self, mut lambda: Box<Lambda>, mut next: Continuation) -> Expr {
        if let Some(Frame::Select(select)) = next.pop() {
            return self.select_value(Expr::Lambda(lambda), select, next);
        }
        lambda.body = self.block(std::mem::take(&mut lambda.body), Vec::new());
        if let Expr::Lambda(inner) = &mut lambda.body {
            lambda.params.append(&mut inner.params);
            lambda.one_shot &= inner.one_shot;
            lambda.body = std::mem::take(&mut inner.body);
            self.progress += 1;
        }
        Expr::Lambda(lambda)
    }

    /// Binds as many parameters as the innermost frame has arguments, and returns what is left.
    fn beta_reduce(&mut self, mut lambda: Lambda, next: &mut Continuation) -> Expr {
        let Some(Frame::Apply(mut args, span)) = next.pop() else { unreachable!("the caller saw the frame") };
        self.progress += 1;
        if args.len() < lambda.params.len() {
            // The parameters' uses are now under the remaining lambda, so nothing may be suspended.
            for (param, arg) in lambda.params.drain(..args.len()).zip(args) {
                let arg = self.operand(arg, Rep::Lazy);
                self.bind_parameter(param, arg);
            }
            return Expr::Lambda(Box::new(lambda));
        }
        let extra = args.split_off(lambda.params.len());
        if !extra.is_empty() {
            next.push(Frame::Apply(extra, span));
        }
        self.bind_parameters(&lambda.params, args);
        lambda.body
    }

    fn constructor(&mut self, con: ConId, mut args: Vec<Atom>, span: Span, mut next: Continuation) -> Expr {
        match next.pop() {
            Some(Frame::Select(select)) => return self.select_constructor(con, args, span, select, next),
            Some(Frame::Apply(..)) => return Expr::Unreachable,
            None => {}
        }
        for (index, arg) in args.iter_mut().enumerate() {
            *arg = self.operand(*arg, self.program.con(con).fields[index]);
        }
        let built = self.existing_cell(con, &args).map_or(Expr::Con(con, args, span), Expr::Atom);
        self.emit(built)
    }

    /// A cell that was just taken apart into exactly `args`. Reusing it keeps the matched value
    /// alive, which would block fusion and unboxing, so it waits for the last phase.
    fn existing_cell(&self, con: ConId, args: &[Atom]) -> Option<Atom> {
        // Boxing a word allocates nothing.
        if self.phase != Phase::Last || self.program.con(con).fields == [Rep::Word] {
            return None;
        }
        let &Known::FirstFieldOf(cell) = self.known_of(*args.first()?) else { return None };
        let Known::Con(matched, fields) = &self.known[cell] else { return None };
        (*matched == con && **fields == *args).then_some(cell.into())
    }

    fn tuple(&mut self, mut args: Vec<Atom>, mut next: Continuation) -> Expr {
        match next.pop() {
            Some(Frame::Select(mut select)) if select.alts[0].pattern == Pattern::Tuple => {
                let alt = select.alts.swap_remove(0);
                self.progress += 1;
                self.bind_parameters(&alt.fields, args);
                self.expr(alt.body, next)
            }
            Some(_) => Expr::Unreachable,
            None => {
                args.iter_mut().for_each(|arg| *arg = self.operand(*arg, Rep::Lazy));
                self.emit(Expr::Tuple(args))
            }
        }
    }

    fn primitive(&mut self, op: PrimOp, mut args: Vec<Atom>, mut next: Continuation) -> Expr {
        let signature = op.signature(self.program);
        for (arg, &rep) in args.iter_mut().zip(signature.params.iter()) {
            *arg = self.operand(*arg, rep);
        }
        if let (PrimOp::Rem, &[number, Atom::Lit(Lit::Word(divisor))]) = (op, &args[..])
            && divisor > 0
            && divisor.count_ones() == 1
            && self.only_tests_for_zero(&next)
        {
            return self.primitive(PrimOp::And, vec![number, Atom::word(divisor - 1)], next);
        }
        if op == PrimOp::And
            && self.phase != Phase::BeforeFusion
            && self.only_tests_for_zero(&next)
            && let Some(tests) = self.split_conjunction(&args, &mut next)
        {
            return self.expr(tests, next);
        }
        match fold(op, &args, self) {
            Some(folded) => {
                self.progress += 1;
                match folded {
                    Folded::Atom(atom) => self.expr(Expr::Atom(atom), next),
                    Folded::Con(con) => self.constructor(con, Vec::new(), Span::NONE, next),
                    Folded::Prim(op, left, right) => self.primitive(op, vec![left, right], next),
                }
            }
            None if signature.result == PrimResult::Never => self.emit(Expr::Prim(op, args)),
            None => self.resume(Expr::Prim(op, args), next),
        }
    }

    fn only_tests_for_zero(&self, next: &Continuation) -> bool {
        matches!(next.last(), Some(Frame::Select(select))
            if self.occurrences.of[select.binder].count == 0
                && select.alts.iter().map(|alt| alt.pattern).eq([Pattern::Word(0), Pattern::Default]))
    }

    /// Continues with `next` after a call or primitive about whose result nothing is known.
    pub fn resume(&mut self, computation: Expr, mut next: Continuation) -> Expr {
        match next.pop() {
            None => self.emit(computation),
            Some(Frame::Select(select)) => self.select_unknown(computation, select, next),
            Some(Frame::Apply(args, span)) => {
                let binder = self.program.vars.fresh("function", Rep::Value, span);
                let scrutinee = self.emit(computation);
                self.push(
                    Step::Case { scrutinee, binder, pattern: Pattern::Default, fields: Vec::new() },
                    NOT_SPECULABLE,
                );
                self.call(binder, args, span, next)
            }
        }
    }
}
