//! Nested patterns to flat `case`s, column by column. Rows that fail go on through join points,
//! so no body is copied, and a `case` that is already flat comes out as it went in.

use super::{Elaborator, Step, after};
use crate::graph::Component;
use crate::ir::{self, Atom, Lit, PrimOp, Rep, Var};
use crate::source::Span;
use crate::text::ast::{Binding, Case, Expr, Lambda, Literal, Pattern, PatternKind};
use crate::text::environment::DefId;
use rustc_hash::FxHashMap;
use std::mem::replace;

#[derive(Clone, Copy)]
pub enum Failure {
    Jump(Var),
    NoMatch(Span),
}

#[derive(Clone, Copy)]
pub enum Body<'a, 'g> {
    Expr(&'a Expr),
    Variable(DefId),
    /// What follows a strict binding in its block, and where guards there fall.
    Groups(&'a [Binding], &'g [Component], &'a Expr, Failure),
}

pub struct Row<'a, 'g> {
    /// Still to be matched, the next one last.
    patterns: Vec<&'a Pattern>,
    /// Lazy patterns that have been passed, each with what it matches.
    deferred: Vec<(&'a Pattern, Atom)>,
    body: Body<'a, 'g>,
    guarded: bool,
}

impl<'a, 'g> Row<'a, 'g> {
    pub fn new(patterns: Vec<&'a Pattern>, body: Body<'a, 'g>, guarded: bool) -> Self {
        Row { patterns, deferred: Vec::new(), body, guarded }
    }

    fn next(&self) -> &'a Pattern {
        self.patterns[self.patterns.len() - 1]
    }

    /// Whether the row is taken for certain once its next pattern's own test passes.
    fn is_sure(&self) -> bool {
        let others = &self.patterns[..self.patterns.len() - 1];
        !self.guarded && parts(self.next()).iter().chain(others.iter().copied()).all(|it| !tests(it))
    }
}

/// The pattern under any names and bangs.
fn core(pattern: &Pattern) -> &Pattern {
    match &pattern.kind {
        PatternKind::As(_, inner) | PatternKind::Strict(inner) => core(inner),
        _ => pattern,
    }
}

fn parts(pattern: &Pattern) -> &[Pattern] {
    match &core(pattern).kind {
        PatternKind::Con(_, parts) | PatternKind::Unboxed(parts) => parts,
        _ => &[],
    }
}

fn raw(pattern: &Pattern) -> Option<Lit> {
    match core(pattern).kind {
        PatternKind::Literal(Literal::Raw(lit)) => Some(lit),
        _ => None,
    }
}

fn tests(pattern: &Pattern) -> bool {
    matches!(core(pattern).kind, PatternKind::Con(..) | PatternKind::Unboxed(_))
        || raw(pattern).is_some_and(|lit| lit != Lit::Void)
}

fn name(pattern: &Pattern) -> Option<DefId> {
    match &pattern.kind {
        PatternKind::Var(def) | PatternKind::As(def, _) => Some(*def),
        PatternKind::Strict(inner) => name(inner),
        _ => None,
    }
}

impl<'a> Elaborator<'a> {
    pub(super) fn pattern_rep(&self, pattern: &Pattern) -> Rep {
        match (name(pattern), raw(pattern)) {
            (Some(def), _) => self.env[def].rep,
            (_, Some(lit)) => lit.rep(),
            _ => Rep::Lazy,
        }
    }

    fn forces(&self, pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Lazy(_) => false,
            PatternKind::Var(def) => self.env[*def].rep != Rep::Lazy,
            PatternKind::As(def, inner) => self.env[*def].rep != Rep::Lazy || self.forces(inner),
            _ => true,
        }
    }

    /// A variable for what `pattern` is matched against.
    fn subject(&mut self, pattern: &Pattern, rep: Rep) -> Var {
        match name(pattern) {
            Some(def) => self.named_after(def, rep),
            None => self.fresh("_", rep, pattern.span),
        }
    }

    pub(super) fn function(&mut self, lambda: &'a Lambda, span: Span) -> (Vec<Var>, ir::Expr) {
        let params: Vec<Var> =
            lambda.params.iter().map(|it| self.subject(it, self.pattern_rep(it))).collect();
        let row = Row::new(lambda.params.iter().rev().collect(), Body::Expr(&lambda.body), false);
        let subjects = params.iter().rev().copied().map(Atom::Var).collect();
        (params, self.match_rows(subjects, vec![row], Failure::NoMatch(span)))
    }

    pub(super) fn case(&mut self, case: &'a Case, span: Span) -> ir::Expr {
        let rows =
            case.alts.iter().map(|alt| Row::new(vec![&alt.pattern], Body::Expr(&alt.body), alt.guarded));
        let failure = if case.is_guard { self.failure } else { Failure::NoMatch(span) };
        self.scrutinise(&case.scrutinee, case.binder, rows.collect(), failure)
    }

    pub(super) fn scrutinise(
        &mut self,
        scrutinee: &'a Expr,
        binder: Option<DefId>,
        rows: Vec<Row<'a, '_>>,
        failure: Failure,
    ) -> ir::Expr {
        let first = rows[0].next();
        if binder.is_none() && !self.forces(first) {
            let mut steps = Vec::new();
            let subject = self.atom(scrutinee, &mut steps);
            let matched = self.match_rows(vec![subject], rows, failure);
            return after(steps, matched);
        }
        let scrutinee = self.expr(scrutinee);
        let rep = match (&core(first).kind, binder.map_or(self.pattern_rep(first), |def| self.env[def].rep)) {
            (PatternKind::Unboxed(_), _) => Rep::Void,
            (_, Rep::Lazy) => {
                self.known_rep(&scrutinee).filter(|rep| !rep.is_pointer()).unwrap_or(Rep::Value)
            }
            (_, rep) => rep,
        };
        let var = match binder {
            Some(def) => self.named_after(def, rep),
            None => self.subject(first, rep),
        };
        self.atoms.extend(binder.map(|def| (def, var.into())));
        self.evaluate(scrutinee, var, Vec::new(), rows, failure)
    }

    pub(super) fn fail(&mut self, failure: Failure) -> ir::Expr {
        match failure {
            Failure::Jump(label) => {
                self.used_labels.insert(label);
                ir::Expr::Jump(label, Vec::new())
            }
            Failure::NoMatch(span) => {
                let place = self.sources.locate(span).map_or(String::new(), |place| format!("{place}: "));
                let message = self.encoded(format!("{place}no matching alternative").chars().map(u32::from));
                self.call("fail'", vec![message], span)
            }
        }
    }

    /// `first`, which is given a way to fail over to `second`.
    pub(super) fn or_else(
        &mut self,
        span: Span,
        first: impl FnOnce(&mut Self, Failure) -> ir::Expr,
        second: impl FnOnce(&mut Self) -> ir::Expr,
    ) -> ir::Expr {
        let label = self.fresh("next", Rep::Void, span);
        let body = first(self, Failure::Jump(label));
        if !self.used_labels.remove(&label) {
            return body;
        }
        ir::Expr::join(ir::JoinPoint { label, params: Vec::new(), body: second(self) }, body)
    }

    /// Elaborates an expression whose guards fall to `failure`.
    pub(super) fn body(&mut self, expr: &'a Expr, failure: Failure) -> ir::Expr {
        let outer = replace(&mut self.failure, failure);
        let body = self.expr(expr);
        self.failure = outer;
        body
    }

    fn take_row(&mut self, row: Row<'a, '_>, failure: Failure) -> ir::Expr {
        let mut steps = Vec::new();
        for (pattern, whole) in row.deferred {
            self.declare(pattern);
            steps.extend(self.selectors(pattern, whole).into_iter().map(Step::Let));
        }
        let body = match row.body {
            Body::Expr(expr) => self.body(expr, failure),
            Body::Variable(def) => ir::Expr::Atom(self.reference(def)),
            Body::Groups(items, groups, body, failure) => {
                let outer = replace(&mut self.failure, failure);
                let body = self.groups(items, groups, body);
                self.failure = outer;
                body
            }
        };
        after(steps, body)
    }

    /// Matches `subjects`, of which the last comes first, against each row in turn.
    pub(super) fn match_rows(
        &mut self,
        mut subjects: Vec<Atom>,
        mut rows: Vec<Row<'a, '_>>,
        failure: Failure,
    ) -> ir::Expr {
        if rows.is_empty() {
            return self.fail(failure);
        }
        let Some(subject) = subjects.pop() else {
            let first = rows.remove(0);
            if rows.is_empty() {
                return self.take_row(first, failure);
            }
            let second = |it: &mut Self| it.match_rows(Vec::new(), rows, failure);
            return self.or_else(Span::NONE, |it, failure| it.take_row(first, failure), second);
        };
        let rep = self.rep(subject);
        let passes = |row: &Row| if rep == Rep::Lazy { !self.forces(row.next()) } else { !tests(row.next()) };
        let (passing, first) = (rows.iter().take_while(|row| passes(row)).count(), rows[0].next());
        let double = raw(first).filter(|lit| lit.rep() == Rep::Double);
        if passing == 0 && double.is_none() {
            let binder = self.subject(first, if rep == Rep::Lazy { Rep::Value } else { rep });
            return self.evaluate(ir::Expr::Atom(subject), binder, subjects, rows, failure);
        }
        let rest = rows.split_off(passing.max(1));
        rows.iter_mut().for_each(|row| self.pass(row, subject));
        let matched = |it: &mut Self, subjects, failure| {
            let matched = it.match_rows(subjects, rows, failure);
            let Some(double) = double else { return matched };
            let alts = vec![
                ir::Alt::new(ir::Pattern::Word(1), Vec::new(), matched),
                ir::Alt::default(it.fail(failure)),
            ];
            let equal = ir::Expr::Prim(PrimOp::EqDouble, vec![subject, Atom::Lit(double)]);
            ir::Expr::case(equal, it.fresh("equal", Rep::Word, first.span), alts)
        };
        if rest.is_empty() {
            return matched(self, subjects, failure);
        }
        let all = [&subjects[..], &[subject]].concat();
        self.or_else(
            first.span,
            |it, next| matched(it, subjects, next),
            |it| it.match_rows(all, rest, failure),
        )
    }

    /// Takes the next pattern off `row`, and binds its outer names to `subject`.
    fn pass(&mut self, row: &mut Row<'a, '_>, subject: Atom) {
        let mut next = row.patterns.pop();
        while let Some(pattern) = next {
            if let PatternKind::Var(def) | PatternKind::As(def, _) = pattern.kind {
                let (definition, rep) = (&self.env[def], self.rep(subject));
                if !rep.fits(definition.rep) {
                    let message = format!(
                        "`{}` is {:?}, but what it matches is {rep:?}",
                        definition.name, definition.rep
                    );
                    self.error(
                        definition.span,
                        message,
                        "a name ends in `!` for Value, `#` for Word and `##` for Double",
                    );
                }
                self.atoms.insert(def, subject);
            }
            next = match &pattern.kind {
                PatternKind::As(_, inner) | PatternKind::Strict(inner) => Some(inner),
                PatternKind::Lazy(inner) => return row.deferred.push((inner, subject)),
                _ => None,
            };
        }
    }

    fn test(&mut self, pattern: &Pattern) -> Option<ir::Pattern> {
        match core(pattern).kind {
            PatternKind::Con(con, _) => Some(ir::Pattern::Con(self.con(con))),
            PatternKind::Unboxed(_) => Some(ir::Pattern::Tuple),
            PatternKind::Literal(Literal::Raw(Lit::Word(word))) => Some(ir::Pattern::Word(word)),
            _ => None,
        }
    }

    /// Evaluates `scrutinee` into `binder`, and matches that against the rows' next patterns.
    fn evaluate(
        &mut self,
        scrutinee: ir::Expr,
        binder: Var,
        subjects: Vec<Atom>,
        mut rows: Vec<Row<'a, '_>>,
        failure: Failure,
    ) -> ir::Expr {
        let tests: Vec<ir::Pattern> = rows.iter().map_while(|row| self.test(row.next())).collect();
        let all = [&subjects[..], &[binder.into()]].concat();
        if tests.is_empty() {
            return ir::Expr::strict_let(binder, scrutinee, self.match_rows(all, rows, failure));
        }
        let rest = rows.split_off(tests.len());
        let block = tests.into_iter().zip(rows).collect::<Vec<_>>();
        if rest.is_empty() || block.iter().all(|(_, row)| row.is_sure()) {
            let alts =
                self.alternatives(binder, &subjects, block, failure, |it| it.match_rows(all, rest, failure));
            return ir::Expr::case(scrutinee, binder, alts);
        }
        let switch = |it: &mut Self, next| {
            let alts = it.alternatives(binder, &subjects, block, next, |it| it.fail(next));
            ir::Expr::case(ir::Expr::var(binder), it.program.vars.copy(binder), alts)
        };
        let body =
            self.or_else(self.program.vars[binder].span, switch, |it| it.match_rows(all, rest, failure));
        ir::Expr::strict_let(binder, scrutinee, body)
    }

    fn alternatives(
        &mut self,
        binder: Var,
        subjects: &[Atom],
        block: Vec<(ir::Pattern, Row<'a, '_>)>,
        failure: Failure,
        otherwise: impl FnOnce(&mut Self) -> ir::Expr,
    ) -> Vec<ir::Alt> {
        let mut places = FxHashMap::default();
        let mut groups: Vec<(ir::Pattern, Vec<Row>)> = Vec::new();
        for (test, row) in block {
            let place = *places.entry((test, parts(row.next()).len())).or_insert(groups.len());
            if place == groups.len() {
                groups.push((test, Vec::new()));
            }
            groups[place].1.push(row);
        }
        let complete = match groups[0].0 {
            ir::Pattern::Con(con) => groups.len() >= self.program.siblings(con).len(),
            other => other == ir::Pattern::Tuple,
        };
        let alternative = |(test, rows)| self.alternative(test, binder, subjects.to_vec(), rows, failure);
        let mut alts: Vec<ir::Alt> = groups.into_iter().map(alternative).collect();
        if !complete {
            alts.extend(
                Some(otherwise(self)).filter(|it| !matches!(it, ir::Expr::Unreachable)).map(ir::Alt::default),
            );
        }
        alts
    }

    fn alternative(
        &mut self,
        test: ir::Pattern,
        binder: Var,
        mut subjects: Vec<Atom>,
        mut rows: Vec<Row<'a, '_>>,
        failure: Failure,
    ) -> ir::Alt {
        let first = core(rows[0].next());
        let (mut fields, mut steps, mut inner) = (Vec::new(), Vec::new(), Vec::new());
        for (index, part) in parts(first).iter().enumerate() {
            let declared = match first.kind {
                PatternKind::Con(con, _) => Some(self.env[con].fields[index]),
                _ => None,
            };
            let field = self.subject(part, declared.map_or(self.pattern_rep(part), |field| field.rep));
            fields.push(field);
            let is_used =
                || rows.iter().any(|row| !matches!(parts(row.next())[index].kind, PatternKind::Wildcard));
            inner.push(match declared.and_then(|field| field.boxed_by).filter(|_| is_used()) {
                None => Atom::Var(field),
                Some(wrapper) => {
                    let boxed = self.subject(part, Rep::Value);
                    let rhs = ir::Expr::Con(self.con(wrapper), vec![field.into()], part.span);
                    steps.push(Step::Let(ir::Binding::new(boxed, rhs)));
                    Atom::Var(boxed)
                }
            });
        }
        subjects.extend(inner.into_iter().rev());
        for row in &mut rows {
            let parts = parts(row.next());
            self.pass(row, binder.into());
            row.patterns.extend(parts.iter().rev());
        }
        let body = self.match_rows(subjects, rows, failure);
        ir::Alt::new(test, fields, after(steps, body))
    }
}
