//! `case` expressions: known scrutinees, and what each alternative may assume.

use super::occurrence::Occurrence;
use super::state::{Continuation, Known, NOT_SPECULABLE, Select, Simplifier, Substitute};
use crate::query::{can_discard, can_speculate, is_product};
use lhc_core::ir::{Alt, Atom, Binding, ConId, Expr, Lit, Pattern, PrimOp, Rep, Step, Var};
use lhc_core::source::Span;
use std::rc::Rc;

/// A default alternative remembers at most this many patterns that its value is not.
const EXCLUSION_LIMIT: usize = 8;

fn take_matching(alts: Vec<Alt>, pattern: Pattern) -> Option<Alt> {
    alts.into_iter().find(|alt| alt.pattern == pattern || alt.pattern == Pattern::Default)
}

impl Simplifier<'_> {
    fn take_branch(&mut self, alt: Option<Alt>, fields: Vec<Atom>, next: Continuation) -> Expr {
        let Some(alt) = alt else { return Expr::Unreachable };
        self.progress += 1;
        self.bind_parameters(&alt.fields, fields);
        self.expr(alt.body, next)
    }

    /// Selects on a lambda or constructor that is input, by binding it to the case binder.
    pub fn select_value(&mut self, value: Expr, select: Select, next: Continuation) -> Expr {
        let named = self.program.vars.copy(select.binder);
        let atom = self.bind_here(Binding::new(named, value));
        self.select_atom(atom, select, next)
    }

    pub fn select_constructor(
        &mut self,
        con: ConId,
        args: Vec<Atom>,
        span: Span,
        select: Select,
        next: Continuation,
    ) -> Expr {
        if self.occurrences.of[select.binder].count > 0 {
            return self.select_value(Expr::Con(con, args, span), select, next);
        }
        self.take_branch(take_matching(select.alts, Pattern::Con(con)), args, next)
    }

    pub fn select_atom(&mut self, atom: Atom, mut select: Select, next: Continuation) -> Expr {
        if self.rep(atom) == Rep::Lazy {
            return self.select_unknown(Expr::Atom(atom), select, next);
        }
        let (pattern, fields) = match (atom, self.known_of(atom)) {
            (Atom::Lit(Lit::Word(value)), _) => (Pattern::Word(value), Vec::new()),
            (_, Known::Con(con, fields)) => (Pattern::Con(*con), fields.to_vec()),
            (Atom::Lit(Lit::Filler), _) => (Pattern::Default, Vec::new()),
            (_, known) => {
                if let Known::Not(excluded) = known {
                    select.alts.retain(|alt| !excluded.contains(&alt.pattern));
                }
                if select.alts.first().is_some_and(|alt| alt.pattern != Pattern::Default) {
                    return self.select_unknown(Expr::Atom(atom), select, next);
                }
                (Pattern::Default, Vec::new())
            }
        };
        self.substitutes[select.binder] = Substitute::Atom(atom);
        self.take_branch(take_matching(select.alts, pattern), fields, next)
    }

    /// Builds a `case` on an output atom, call or primitive.
    pub fn select_unknown(&mut self, scrutinee: Expr, mut select: Select, mut next: Continuation) -> Expr {
        if let Some(word) = self.test_operand_instead(&scrutinee, &mut select) {
            return self.select_atom(word, select, next);
        }
        let Select { binder, mut alts, shared_test, .. } = select;
        if let Some(label) = shared_test {
            alts = vec![Alt::default(Expr::Jump(label, vec![binder.into()]))];
        }
        if alts.len() > 1 {
            alts.retain(|alt| !matches!(alt.body, Expr::Unreachable));
        }
        self.name_last_constructor(&mut alts, binder);
        let scrutinee = self.emit(scrutinee);
        if alts.len() > 1 {
            // Its join points stand outside the `case`, so they must not see the binder.
            self.make_copyable(&mut next);
        }
        let subject = self.name_scrutinee(&scrutinee, binder);
        if let [only] = &mut alts[..] {
            let cost = self.cost_of_test(&scrutinee, only.pattern);
            let (pattern, fields, body) =
                (only.pattern, std::mem::take(&mut only.fields), std::mem::take(&mut only.body));
            self.assume(subject, pattern, &fields, None);
            self.push(Step::Case { scrutinee, binder, pattern, fields }, cost);
            return self.expr(body, next);
        }
        if alts.is_empty() {
            return Expr::strict_let(binder, scrutinee, Expr::Unreachable);
        }
        let tested = tested_patterns(&alts);
        for alt in &mut alts {
            self.simplify_alternative(subject, alt, tested.clone(), &next);
        }
        Expr::case(scrutinee, binder, alts)
    }

    pub fn simplify_alternative(
        &mut self,
        subject: Var,
        alt: &mut Alt,
        tested: Option<Rc<[Pattern]>>,
        next: &Continuation,
    ) {
        let mark = self.mark();
        self.assume(subject, alt.pattern, &alt.fields, tested);
        let next = self.copy_continuation(next);
        let tail = self.expr(std::mem::take(&mut alt.body), next);
        alt.body = self.close(mark, tail);
    }

    /// Makes one variable stand for the scrutinee's value in the alternatives, and returns it.
    fn name_scrutinee(&mut self, scrutinee: &Expr, binder: Var) -> Var {
        match *scrutinee {
            Expr::Atom(Atom::Var(var)) if self.program.vars[var].rep == Rep::Lazy => {
                self.learn(var, Known::Alias(binder.into()));
            }
            Expr::Atom(Atom::Var(var)) => {
                self.substitutes[binder] = Substitute::Atom(var.into());
                return var;
            }
            Expr::Prim(op, ref args) if (1..=2).contains(&args.len()) && can_discard(op, self.program) => {
                self.known[binder] = Known::Prim(op, args[0], args[args.len() - 1]);
            }
            _ => {}
        }
        binder
    }

    fn assume(&mut self, subject: Var, pattern: Pattern, fields: &[Var], tested: Option<Rc<[Pattern]>>) {
        match (pattern, tested) {
            (Pattern::Con(con), _) => {
                self.learn(subject, Known::Con(con, fields.iter().map(|&field| field.into()).collect()));
                if let Some(&first) = fields.first() {
                    self.learn(first, Known::FirstFieldOf(subject));
                }
            }
            (Pattern::Word(value), _) => self.learn(subject, Known::Alias(Atom::word(value))),
            (Pattern::Default, Some(mut tested)) => {
                if let Known::Not(earlier) = &self.known[subject] {
                    tested = tested.iter().chain(earlier.iter()).take(EXCLUSION_LIMIT).copied().collect();
                }
                self.learn(subject, Known::Not(tested));
            }
            _ => {}
        }
    }

    fn cost_of_test(&self, scrutinee: &Expr, pattern: Pattern) -> u64 {
        let safe = match (scrutinee, pattern) {
            (Expr::Prim(op, args), Pattern::Default) => can_speculate(*op, args, self.program),
            (Expr::Atom(atom), Pattern::Con(con)) => {
                self.rep(*atom) == Rep::Value && is_product(con, self.program)
            }
            _ => false,
        };
        if safe { 1 } else { NOT_SPECULABLE }
    }

    /// Replaces a default that only one constructor can reach by that constructor.
    fn name_last_constructor(&mut self, alts: &mut [Alt], binder: Var) {
        let [tested @ .., last] = alts else { return };
        let (Some(Pattern::Con(con)), Pattern::Default) =
            (tested.first().map(|alt| alt.pattern), last.pattern)
        else {
            return;
        };
        let siblings = self.program.siblings(con);
        if siblings.len() != tested.len() + 1 || siblings.len() > EXCLUSION_LIMIT {
            return;
        }
        let is_untested = |&con: &ConId| tested.iter().all(|alt| alt.pattern != Pattern::Con(con));
        let Some(missing) = siblings.iter().copied().find(is_untested) else { return };
        last.pattern = Pattern::Con(missing);
        for rep in self.program.con(missing).fields.clone() {
            last.fields.push(self.program.vars.derive(binder, rep));
        }
    }

    /// Turns a test of `fromTag# t` into one of `t`, and a test of `eq# x 3` into one of `x`, so
    /// that chains of comparisons merge into one switch. Returns the new scrutinee.
    fn test_operand_instead(&mut self, scrutinee: &Expr, select: &mut Select) -> Option<Atom> {
        let Expr::Prim(op, args) = scrutinee else { return None };
        if self.occurrences.of[select.binder].count > 0 {
            return None;
        }
        let operand = match (op, &args[..]) {
            (PrimOp::FromTag(_), &[tag]) => {
                for alt in &mut select.alts {
                    if let Pattern::Con(con) = alt.pattern {
                        alt.pattern = Pattern::Word(self.program.con(con).tag.into());
                    }
                }
                select.alts.last_mut()?.pattern = Pattern::Default;
                tag
            }
            (PrimOp::Eq | PrimOp::Ne, &[operand, Atom::Lit(Lit::Word(value))]) if select.alts.len() == 2 => {
                let Pattern::Word(first @ (0 | 1)) = select.alts[0].pattern else { return None };
                if !matches!(select.alts[1].pattern, Pattern::Default | Pattern::Word(0 | 1)) {
                    return None;
                }
                if (first == 1) != (*op == PrimOp::Eq) {
                    select.alts.swap(0, 1);
                }
                select.alts[0].pattern = Pattern::Word(value);
                select.alts[1].pattern = Pattern::Default;
                operand
            }
            _ => return None,
        };
        select.binder = self.program.vars.derive(select.binder, Rep::Word);
        self.occurrences.of[select.binder] = Occurrence::default();
        select.shared_test = None;
        Some(operand)
    }
}

/// The patterns that a final default alternative excludes.
pub fn tested_patterns(alts: &[Alt]) -> Option<Rc<[Pattern]>> {
    let (last, tested) = alts.split_last()?;
    (last.pattern == Pattern::Default && !tested.is_empty())
        .then(|| tested.iter().take(EXCLUSION_LIMIT).map(|alt| alt.pattern).collect())
}
