//! Pattern matching: turns a plan into `case` expressions, with a join point for each clause that
//! is reached in more than one way.

mod plan;

use super::Lowerer;
use super::block::{Meaning, Operand};
use super::calls::Input;
use super::data::Storage;
use lhc_core::ir::{self, Alt, Atom, Expr, JoinPoint, PrimOp, Var};
use lhc_core::source::Span;
use lhc_haskell::term::{Failure, Pattern, Rep};
use lhc_haskell_syntax::{Local, symbol};
use plan::{Branch, Check, ClauseHead, Naming, Namings, Place, PlaceInfo, Tree};

/// Where to go when nothing matches.
pub enum Exit {
    Failure(Failure),
    /// An expression that binds no variables, and so may be repeated.
    Expr(Expr),
}

pub type Subject<'w> = (Input<'w>, Rep);

/// Lowers a clause, given its number and where its guards go if they fail.
type Bodies<'b, 'w> = &'b mut dyn FnMut(&mut Lowerer<'w>, usize, &Exit) -> Expr;

/// A clause that has a join point, whose parameters are the values that it names.
struct Shared<'w> {
    label: Var,
    params: Vec<Var>,
    named: Vec<(Naming<'w>, Operand)>,
}

struct Matcher<'b, 'w> {
    places: Vec<PlaceInfo>,
    values: Vec<Operand>,
    arrivals: Vec<u32>,
    shared: Vec<Option<Shared<'w>>>,
    bodies: Bodies<'b, 'w>,
}

impl Naming<'_> {
    fn local(&self) -> Local {
        match self {
            Naming::Variable(binder) | Naming::Lazy(binder, _) => binder.local,
            Naming::Dictionary(local) => *local,
        }
    }
}

/// Whether the first thing that a tree does is to evaluate a place.
fn starts_with(tree: &Tree, place: Place) -> bool {
    match tree {
        Tree::Switch(first, _) | Tree::Check(first, Check::Ascii(_), ..) => *first == place,
        Tree::OrElse(first, _) => starts_with(first, place),
        _ => false,
    }
}

impl<'w> Lowerer<'w> {
    pub(super) fn exit(&mut self, exit: &Exit) -> Expr {
        match exit {
            Exit::Failure(failure) => self.fail(failure.cause, self.place(failure.span)),
            Exit::Expr(expr) => {
                if let Expr::Jump(label, _) = expr {
                    self.used_labels.insert(*label);
                }
                expr.clone()
            }
        }
    }

    /// Runs `first`, and `second` if that takes the exit which it is given.
    pub(super) fn or_else(
        &mut self,
        first: impl FnOnce(&mut Self, &Exit) -> Expr,
        second: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let (label, body) = self.with_label(first);
        self.join_if_used(label, body, second)
    }

    fn with_label(&mut self, lower: impl FnOnce(&mut Self, &Exit) -> Expr) -> (Var, Expr) {
        let label = self.temporary(symbol!("otherwise"), ir::Rep::Void);
        (label, self.block(|lowerer| lower(lowerer, &Exit::Expr(Expr::Jump(label, Vec::new())))))
    }

    fn join_if_used(&mut self, label: Var, body: Expr, point: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if !self.used_labels.remove(&label) {
            return body;
        }
        Expr::join(JoinPoint { label, params: Vec::new(), body: self.block(point) }, body)
    }

    pub(super) fn match_one(
        &mut self,
        subject: Subject<'w>,
        pattern: &'w Pattern,
        exit: &Exit,
        body: &mut dyn FnMut(&mut Self) -> Expr,
    ) -> Expr {
        self.matches(vec![subject], &[(std::slice::from_ref(pattern), false)], exit, &mut |lowerer, _, _| {
            body(lowerer)
        })
    }

    /// Each clause is lowered at most once.
    pub(super) fn matches(
        &mut self,
        subjects: Vec<Subject<'w>>,
        clauses: &[ClauseHead<'w>],
        exit: &Exit,
        bodies: Bodies<'_, 'w>,
    ) -> Expr {
        let reps: Vec<Rep> = subjects.iter().map(|subject| subject.1.clone()).collect();
        let plan::Plan { tree, places, arrivals } = plan::plan(self, &reps, clauses);
        let (values, shared) =
            (vec![Operand::Atom(Atom::VOID); places.len()], clauses.iter().map(|_| None).collect());
        let mut matcher = Matcher { places, values, arrivals, shared, bodies };
        let mut whole = self.block(|lowerer| {
            if let ([(input @ Input::Argument(_), rep)], Tree::Switch(0, branches)) = (&subjects[..], &tree)
                && *rep == Rep::Lifted
            {
                let scrutinee = lowerer.input_expr(input.clone());
                return matcher.switch(lowerer, 0, scrutinee, branches, exit);
            }
            for (place, (input, rep)) in subjects.into_iter().enumerate() {
                let is_forced =
                    rep == Rep::Lifted && matches!(input, Input::Argument(_)) && starts_with(&tree, place);
                let value =
                    if is_forced { Operand::Atom(lowerer.force(input)) } else { lowerer.input(input) };
                matcher.set(place, value);
            }
            matcher.tree(lowerer, &tree, exit)
        });
        for (clause, shared) in std::mem::take(&mut matcher.shared).into_iter().enumerate() {
            let Some(Shared { label, params, named }) = shared else { continue };
            let body = self.block(|lowerer| {
                lowerer.bind_all(named);
                (matcher.bodies)(lowerer, clause, exit)
            });
            whole = Expr::join(JoinPoint { label, params, body }, whole);
        }
        whole
    }

    fn bind_all(&mut self, named: Vec<(Naming<'w>, Operand)>) {
        let mut lazy = Vec::new();
        for (naming, value) in named {
            let meaning = match (naming, &value) {
                (Naming::Dictionary(_), Operand::Atom(atom)) => {
                    Meaning::Dictionary(self.dictionaries.held_in(*atom))
                }
                _ => Meaning::Operand(value),
            };
            self.environment.bind(naming.local(), meaning);
            if let Naming::Lazy(_, bindings) = naming {
                lazy.extend(bindings);
            }
        }
        lazy.into_iter().for_each(|binding| self.single(binding));
    }
}

impl<'w> Matcher<'_, 'w> {
    fn set(&mut self, place: Place, value: Operand) {
        if let Operand::Tuple(parts) = &value {
            for (place, part) in self.places[place].parts.clone().into_iter().zip(parts) {
                self.set(place, part.clone());
            }
        }
        self.values[place] = value;
    }

    fn bind(&self, lowerer: &mut Lowerer<'w>, namings: &Namings<'w>) {
        lowerer
            .bind_all(namings.iter().map(|&(naming, place)| (naming, self.values[place].clone())).collect());
    }

    fn fresh(&self, lowerer: &mut Lowerer<'w>, place: Option<Place>, rep: ir::Rep) -> Var {
        match place.and_then(|place| self.places[place].binder) {
            Some(binder) => lowerer.variable(binder, rep),
            None => lowerer.temporary(symbol!("x"), rep),
        }
    }

    fn tree(&mut self, lowerer: &mut Lowerer<'w>, tree: &Tree<'w>, exit: &Exit) -> Expr {
        match tree {
            Tree::Fail => lowerer.exit(exit),
            Tree::Switch(place, branches) => {
                self.switch(lowerer, *place, self.values[*place].expr(), branches, exit)
            }
            Tree::OrElse(first, second) => {
                let (label, body) = lowerer.with_label(|lowerer, next| self.tree(lowerer, first, next));
                lowerer.join_if_used(label, body, |lowerer| self.tree(lowerer, second, exit))
            }
            Tree::Clause(clause, namings, _) if self.arrivals[*clause] > 1 => {
                self.jump(lowerer, *clause, namings)
            }
            Tree::Clause(clause, namings, otherwise) => {
                let mut body = |lowerer: &mut Lowerer<'w>, exit: &Exit| {
                    self.bind(lowerer, namings);
                    (self.bodies)(lowerer, *clause, exit)
                };
                if let Tree::Fail = **otherwise {
                    return body(lowerer, exit);
                }
                let (label, body) = lowerer.with_label(body);
                lowerer.join_if_used(label, body, |lowerer| self.tree(lowerer, otherwise, exit))
            }
            Tree::View(place, function, result, namings, rest) => {
                self.bind(lowerer, namings);
                let view = |lowerer: &mut Lowerer<'w>| {
                    lowerer.call(&function.term, vec![Input::Ready(self.values[*place].clone())], Span::NONE)
                };
                let value = if function.rep == Rep::Lifted {
                    Operand::Atom(lowerer.delay(symbol!("view"), Span::NONE, view))
                } else {
                    let viewed = view(lowerer);
                    lowerer.evaluate_unlifted(viewed, &function.rep)
                };
                self.set(*result, value);
                self.tree(lowerer, rest, exit)
            }
            Tree::Check(place, check, namings, rest) => {
                let subject = self.values[*place].clone();
                let condition = match *check {
                    Check::Double(value) => {
                        let flag = lowerer.evaluate(
                            Expr::Prim(PrimOp::EqDouble, vec![subject.results()[0], Atom::Lit(value)]),
                            ir::Rep::Word,
                        );
                        let truth = lowerer.wired_con(symbol!("True"));
                        Expr::Prim(PrimOp::FromTag(lowerer.program().con(truth).data), vec![flag])
                    }
                    Check::Ascii(codes) => {
                        let inputs = vec![lowerer.address(codes).into(), Input::Ready(subject)];
                        lowerer.call_library(symbol!("matchAscii#"), inputs, Span::NONE)
                    }
                    Check::Equals(numeral, equality) => {
                        self.bind(lowerer, namings);
                        let span = lowerer.place(numeral.span);
                        let number =
                            lowerer.delay(symbol!("number"), span, |lowerer| lowerer.number(numeral));
                        let inputs = vec![
                            Input::Dictionary(lowerer.evidence(equality)),
                            Input::Ready(subject),
                            number.into(),
                        ];
                        lowerer.call_wired_method(symbol!("Eq"), symbol!("=="), inputs, span)
                    }
                };
                lowerer.choose(
                    condition,
                    |lowerer| self.tree(lowerer, rest, exit),
                    |lowerer| lowerer.exit(exit),
                )
            }
        }
    }

    fn jump(&mut self, lowerer: &mut Lowerer<'w>, clause: usize, namings: &Namings<'w>) -> Expr {
        // Different paths come upon a clause's variables in different orders.
        let mut namings = namings.clone();
        namings.sort_by_key(|naming| naming.0.local());
        let shared = self.shared[clause].get_or_insert_with(|| {
            let mut params = Vec::new();
            let named = namings.iter().map(|&(naming, place)| {
                let (name, span) = match naming {
                    Naming::Variable(binder) | Naming::Lazy(binder, _) => {
                        (binder.name, lowerer.place(binder.span))
                    }
                    Naming::Dictionary(_) => (symbol!("dictionary"), Span::NONE),
                };
                (naming, lowerer.parameters(&self.places[place].rep, name, span, false, &mut params))
            });
            Shared {
                named: named.collect(),
                params,
                label: lowerer.temporary(symbol!("clause"), ir::Rep::Void),
            }
        });
        Expr::Jump(shared.label, namings.iter().flat_map(|naming| self.values[naming.1].results()).collect())
    }

    fn switch(
        &mut self,
        lowerer: &mut Lowerer<'w>,
        place: Place,
        scrutinee: Expr,
        branches: &[Branch<Tree<'w>>],
        exit: &Exit,
    ) -> Expr {
        let rep = match super::block::core_rep(&self.places[place].rep) {
            ir::Rep::Lazy => ir::Rep::Value,
            unlifted => unlifted,
        };
        let outside = self.values[place].clone();
        let result = match (&scrutinee, branches) {
            (&Expr::Atom(atom), [only])
                if only.pattern == ir::Pattern::Default && lowerer.rep(atom) == rep =>
            {
                self.values[place] = Operand::Atom(atom);
                self.tree(lowerer, &only.rest, exit)
            }
            (Expr::Tuple(_), [only]) => self.tree(lowerer, &only.rest, exit),
            _ => {
                let binder = self.fresh(lowerer, Some(place), rep);
                self.values[place] = Operand::Atom(binder.into());
                Expr::case(
                    scrutinee,
                    binder,
                    branches.iter().map(|branch| self.alt(lowerer, branch, exit)).collect(),
                )
            }
        };
        self.values[place] = outside;
        result
    }

    fn alt(&mut self, lowerer: &mut Lowerer<'w>, branch: &Branch<Tree<'w>>, exit: &Exit) -> Alt {
        let mut fields = Vec::new();
        let body = lowerer.block(|lowerer| {
            let stored = branch.layout.iter().flat_map(|layout| layout.storage.iter().enumerate());
            for (at, storage) in stored.filter(|(_, storage)| storage.rep() != ir::Rep::Void) {
                let place = branch.fields.get(&at).copied();
                let field = self.fresh(lowerer, place, storage.rep());
                fields.push(field);
                let Some(place) = place else { continue };
                self.values[place] = Operand::Atom(match storage {
                    Storage::Unpacked(con, _) => {
                        let name = self.places[place].binder.map_or(symbol!("x"), |binder| binder.name);
                        let span = lowerer.program().vars[field].span;
                        lowerer.name(name, span, Expr::Con(*con, vec![field.into()], span))
                    }
                    _ => field.into(),
                });
            }
            self.tree(lowerer, &branch.rest, exit)
        });
        Alt::new(branch.pattern, fields, body)
    }
}
