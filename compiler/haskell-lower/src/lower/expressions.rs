//! Terms other than applications: functions, guards and comprehensions among them.

use super::Lowerer;
use super::block::Operand;
use super::calls::Input;
use super::matching::{Exit, Subject};
use super::specialise::function;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::ir::{self, Alt, Atom, Expr, PrimOp, Step};
use lhc_core::source::Span;
use lhc_haskell::builtin;
use lhc_haskell::term::*;
use lhc_haskell_syntax::symbol;

/// The variable that a pattern names its whole subject by.
pub fn outer_binder(pattern: &Pattern) -> Option<Binder> {
    match pattern {
        Pattern::Bind(binder, _) => Some(*binder),
        Pattern::Bang(inner) => outer_binder(inner),
        _ => None,
    }
}

/// Where a term is written, as far as it records that.
fn span_of(term: &Term) -> Span {
    match term {
        Term::Apply(.., span)
        | Term::String(.., span)
        | Term::List(_, span)
        | Term::Comprehension(.., span) => *span,
        Term::Local(_, span)
        | Term::Global(_, span)
        | Term::Constructor(_, span)
        | Term::Method(.., span) => *span,
        Term::Lambda(_, clauses) | Term::Case(_, clauses) => clauses.failure.span,
        Term::Instantiate(inner, _) | Term::Abstract(_, inner) | Term::Let(_, inner) => span_of(inner),
        Term::If(parts) => span_of(&parts[0]),
        _ => Span::NONE,
    }
}

impl<'w> Lowerer<'w> {
    /// Lowers a term that is to be evaluated.
    pub(super) fn tail(&mut self, term: &'w Term) -> Expr {
        self.call(term, Vec::new(), Span::NONE)
    }

    pub(super) fn lazy(&mut self, term: &'w Term) -> Atom {
        self.delay(symbol!("argument"), self.place(span_of(term)), |lowerer| lowerer.tail(term))
    }

    /// Lowers a term that [`Lowerer::call`] does not take apart itself.
    pub(super) fn plain(&mut self, term: &'w Term) -> Expr {
        match term {
            Term::Char(code, span) => self.character(*code, self.place(*span)),
            Term::String(codes, rest, span) => {
                let rest = rest.as_ref().map(|rest| self.lazy(rest));
                self.string(codes, rest, self.place(*span))
            }
            Term::Unboxed(literal) => Expr::Atom(Atom::Lit(self.unboxed(literal))),
            Term::Number(numeral) => self.number(numeral),
            Term::Abstract(..) => self.version(term, &[]),
            Term::Lambda(reps, clauses) => self.lambda(reps, clauses),
            Term::Case(subjects, clauses) => self.clauses(
                subjects.iter().map(|subject| (Input::Argument(subject), subject.rep.clone())).collect(),
                clauses,
            ),
            Term::Let(groups, body) => self.groups(groups, &mut |lowerer| lowerer.tail(body)),
            Term::If(parts) => {
                let [condition, yes, no] = &**parts;
                let condition = self.tail(condition);
                self.choose(condition, |lowerer| lowerer.tail(yes), |lowerer| lowerer.tail(no))
            }
            Term::List(elements, span) => {
                let span = self.place(*span);
                let elements: Vec<Atom> = elements.iter().map(|element| self.lazy(element)).collect();
                elements.into_iter().rfold(self.nil(span), |rest, first| self.cons(first, rest, span))
            }
            Term::UnboxedTuple(parts) => {
                let results = Operand::Tuple(parts.iter().map(|part| self.operand(part)).collect()).results();
                if results.len() > Expr::MAX_RESULTS {
                    let message =
                        format!("an unboxed tuple of more than {} values is unsupported", Expr::MAX_RESULTS);
                    let span = parts.iter().map(|part| span_of(&part.term)).find(|&span| span != Span::NONE);
                    self.faults.push(Diagnostic::new(self.place(span.unwrap_or_default()), message));
                }
                Expr::Tuple(results)
            }
            Term::Comprehension(element, qualifiers, span) => {
                let span = self.place(*span);
                let end = self.nil(span);
                self.comprehension(element, qualifiers, &end, span)
            }
            Term::Fail(failure) => self.fail(failure.cause, self.place(failure.span)),
            Term::Describe(failure) => {
                self.string_of(&self.failure_message(failure.cause, self.place(failure.span)).1)
            }
            Term::FromTag(data, tag) => {
                let tag = self.tail(tag);
                Expr::Prim(PrimOp::FromTag(self.data(*data)), vec![self.evaluate(tag, ir::Rep::Word)])
            }
            _ => self.tail(term),
        }
    }

    /// Branches on a `Bool`.
    pub(super) fn choose(
        &mut self,
        condition: Expr,
        yes: impl FnOnce(&mut Self) -> Expr,
        no: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let (yes, no) = (self.block(yes), self.block(no));
        if let Expr::Prim(PrimOp::FromTag(_), tag) = condition {
            let alts = vec![Alt::new(ir::Pattern::Word(0), Vec::new(), no), Alt::default(yes)];
            return Expr::case(Expr::Atom(tag[0]), self.temporary(symbol!("flag"), ir::Rep::Word), alts);
        }
        let alts = [(symbol!("False"), no), (symbol!("True"), yes)]
            .map(|(name, body)| Alt::new(ir::Pattern::Con(self.wired_con(name)), Vec::new(), body));
        Expr::case(condition, self.temporary(symbol!("condition"), ir::Rep::Value), alts.into())
    }

    fn lambda(&mut self, reps: &[Rep], clauses: &'w Match) -> Expr {
        let (mut params, mut subjects) = (Vec::new(), Vec::new());
        for (index, rep) in reps.iter().enumerate() {
            let binder = clauses.clauses.iter().find_map(|clause| outer_binder(&clause.patterns[index]));
            let (name, span) =
                binder.map_or((symbol!("x"), clauses.failure.span), |binder| (binder.name, binder.span));
            subjects.push((
                Input::Ready(self.parameters(rep, name, self.place(span), true, &mut params)),
                rep.clone(),
            ));
        }
        function(params, self.block(|lowerer| lowerer.clauses(subjects, clauses)))
    }

    fn clauses(&mut self, subjects: Vec<Subject<'w>>, Match { clauses, failure }: &'w Match) -> Expr {
        let can_fail = |clause: &Clause| {
            clause.alternatives.iter().all(|(guards, _)| guards.iter().any(|guard| self.can_fail(guard)))
        };
        let rows: Vec<_> = clauses.iter().map(|clause| (&clause.patterns[..], can_fail(clause))).collect();
        self.matches(subjects, &rows, &Exit::Failure(*failure), &mut |lowerer, index, exit| {
            let clause = &clauses[index];
            lowerer.groups(&clause.bindings, &mut |lowerer| lowerer.alternatives(&clause.alternatives, exit))
        })
    }

    /// Whether a condition is `True` or `otherwise`.
    fn always_holds(&self, condition: &Term) -> bool {
        let is_true =
            |term: &Term| matches!(term, Term::Constructor(name, _) if self.world.is_wired(*name, "True"));
        match condition {
            Term::Global(name, _) => {
                self.world.definition(*name).is_some_and(|definition| is_true(&definition.body))
            }
            _ => is_true(condition),
        }
    }

    fn can_fail(&self, guard: &Guard) -> bool {
        match guard {
            Guard::Test(condition) => !self.always_holds(condition),
            Guard::Match(..) => true,
            Guard::Let(_) => false,
        }
    }

    fn alternatives(&mut self, alternatives: &'w [(Vec<Guard>, Term)], exit: &Exit) -> Expr {
        let Some(((guards, body), later)) = alternatives.split_first() else { return self.exit(exit) };
        match &guards[..] {
            _ if later.is_empty() || !guards.iter().any(|guard| self.can_fail(guard)) => {
                self.guards(guards, body, exit)
            }
            [Guard::Test(condition)] => {
                let condition = self.tail(condition);
                self.choose(
                    condition,
                    |lowerer| lowerer.tail(body),
                    |lowerer| lowerer.alternatives(later, exit),
                )
            }
            _ => self.or_else(
                |lowerer, next| lowerer.guards(guards, body, next),
                |lowerer| lowerer.alternatives(later, exit),
            ),
        }
    }

    fn guards(&mut self, guards: &'w [Guard], body: &'w Term, exit: &Exit) -> Expr {
        let Some((first, later)) = guards.split_first() else { return self.tail(body) };
        self.guard(first, exit, &mut |lowerer| lowerer.guards(later, body, exit))
    }

    fn guard(&mut self, guard: &'w Guard, exit: &Exit, rest: &mut dyn FnMut(&mut Self) -> Expr) -> Expr {
        match guard {
            Guard::Test(condition) if self.always_holds(condition) => rest(self),
            Guard::Test(condition) => {
                let condition = self.tail(condition);
                self.choose(condition, rest, |lowerer| lowerer.exit(exit))
            }
            Guard::Let(groups) => self.groups(groups, rest),
            Guard::Match(pattern, source) => {
                self.match_one((Input::Argument(source), source.rep.clone()), pattern, exit, rest)
            }
        }
    }

    /// A comprehension in front of `end`, which binds no variables and so may be repeated. Each
    /// generator is a local function, and no list is built but the result.
    ///
    /// ```text
    /// [e | p <- xs, more] ++ end  =  let each []       = end
    ///                                    each (p : ys) = [e | more] ++ each ys
    ///                                    each (_ : ys) = each ys
    ///                                in  each xs
    /// ```
    fn comprehension(&mut self, element: &'w Term, qualifiers: &'w [Guard], end: &Expr, span: Span) -> Expr {
        let Some((first, later)) = qualifiers.split_first() else {
            let element = self.lazy(element);
            return self.cons(element, end.clone(), span);
        };
        let Guard::Match(pattern, source) = first else {
            return self.guard(first, &Exit::Expr(end.clone()), &mut |lowerer| {
                lowerer.comprehension(element, later, end, span)
            });
        };
        let each = self.fresh(symbol!("comprehension"), ir::Rep::Value, span);
        let source_span = self.place(span_of(&source.term));
        let [list, others] =
            [symbol!("list"), symbol!("others")].map(|name| self.fresh(name, ir::Rep::Lazy, source_span));
        let item = match outer_binder(pattern) {
            Some(binder) => self.variable(binder, ir::Rep::Lazy),
            None => self.fresh(symbol!("item"), ir::Rep::Lazy, source_span),
        };
        let next = Expr::App(each, vec![others.into()], span);
        let on_item = self.block(|lowerer| {
            let subject = (Atom::Var(item).into(), Rep::Lifted);
            lowerer.match_one(subject, pattern, &Exit::Expr(next.clone()), &mut |lowerer| {
                lowerer.comprehension(element, later, &next, span)
            })
        });
        let alts = vec![
            Alt::new(ir::Pattern::Con(self.con(builtin::list())), Vec::new(), end.clone()),
            Alt::new(ir::Pattern::Con(self.con(builtin::cons())), vec![item, others], on_item),
        ];
        let body = Expr::case(Expr::var(list), self.fresh(symbol!("list"), ir::Rep::Value, span), alts);
        self.steps.push(Step::LetRec(vec![ir::Binding::new(each, Expr::lambda(vec![list], body))]));
        Expr::App(each, vec![self.lazy(&source.term)], span)
    }
}
