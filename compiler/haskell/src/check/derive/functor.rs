//! Derived `Functor`, `Foldable` and `Traversable`, by cases on where a field's type holds the last parameter.

use super::{Derived, Deriver, Opened, mentions};
use crate::builtin;
use crate::interface::Namespace;
use crate::term::*;
use crate::types::{Shape, Type};
use lhc_haskell_syntax::{Local, Name, Symbol, symbol};

enum Occurrence {
    Nowhere,
    Itself,
    Tuple(Vec<Type>),
    Function(Type, Type),
    /// As the last argument of a container: that container, and the argument.
    Inside(Type, Type),
}

/// The function and the dictionary that `traverse` or `foldMap` is given.
#[derive(Clone, Copy)]
struct Traversal {
    action: Binder,
    dictionary: Local,
}

impl Deriver<'_, '_> {
    fn occurrence(&mut self, ty: &Type) -> Occurrence {
        let Some(parameter) = self.arguments.last().filter(|parameter| mentions(ty, parameter)) else {
            return Occurrence::Nowhere;
        };
        match (ty.shape(), ty.split()) {
            (Shape::Rigid(_), _) => Occurrence::Itself,
            (Shape::Forall(scheme), _) if scheme.context.is_empty() => {
                let inner = self.checker.enter(ty, false).1;
                self.occurrence(&inner)
            }
            (Shape::Function(from, to), _) => Occurrence::Function(from.clone(), to.clone()),
            _ if ty.head().and_then(builtin::tuple_size).is_some() => Occurrence::Tuple(ty.spine().1),
            (_, Some((container, element))) if !mentions(&container, parameter) => {
                Occurrence::Inside(container, element)
            }
            _ => {
                self.refuse("its last parameter must be the last argument wherever it is used");
                Occurrence::Nowhere
            }
        }
    }

    /// A pattern for a tuple, and its parts.
    fn open_tuple(&mut self, types: Vec<Type>) -> (Name, Pattern, Vec<(Binder, Type)>) {
        let parts: Vec<(Binder, Type)> = types.into_iter().map(|ty| (self.variable(), ty)).collect();
        let name = builtin::tuple(parts.len());
        (name, Pattern::constructor(name, parts.iter().map(|part| part.0.pattern())), parts)
    }

    /// Opens a constructor that is to be built again at another last argument.
    fn open_to_rebuild(&mut self, index: usize) -> Opened {
        let constructor = &self.constructors[index].1;
        if constructor.universals.last().is_some_and(|&last| {
            constructor.equalities.iter().any(|(name, ty)| *name == last || ty.mentions(last))
                || constructor.context.iter().any(|predicate| predicate.as_type().mentions(last))
        }) {
            self.refuse("a constructor constrains its last parameter");
        }
        self.open(index)
    }

    pub(super) fn functor(&mut self) -> Derived {
        let function = self.variable();
        let clauses = self.clauses(|deriver, index| {
            let opened = deriver.open_to_rebuild(index);
            let fields: Vec<Term> = opened
                .fields
                .iter()
                .map(|(field, ty)| deriver.map(function, ty, field.term(), true))
                .collect();
            Some(Clause::new(
                vec![function.pattern(), opened.pattern],
                opened.builder.apply(fields, deriver.span),
            ))
        });
        vec![(symbol!("fmap"), self.function(2, clauses))]
    }

    fn map(&mut self, function: Binder, ty: &Type, value: Term, is_covariant: bool) -> Term {
        let span = self.span;
        match self.occurrence(ty) {
            Occurrence::Nowhere => value,
            Occurrence::Itself => {
                if !is_covariant {
                    self.refuse("its last parameter is the argument of a function");
                }
                function.term().apply([value], span)
            }
            Occurrence::Tuple(types) => {
                let (name, pattern, parts) = self.open_tuple(types);
                let parts = parts.iter().map(|(part, ty)| self.map(function, ty, part.term(), is_covariant));
                Term::unpack(value, pattern, Term::Constructor(name, span).apply(parts, span))
            }
            Occurrence::Function(from, to) => {
                let param = self.variable();
                let result = value.apply([self.map(function, &from, param.term(), !is_covariant)], span);
                Term::lambda(vec![param.pattern()], self.map(function, &to, result, is_covariant))
            }
            Occurrence::Inside(container, element) => {
                let param = self.variable();
                let each = match self.occurrence(&element) {
                    Occurrence::Itself if is_covariant => function.term(),
                    _ => Term::lambda(
                        vec![param.pattern()],
                        self.map(function, &element, param.term(), is_covariant),
                    ),
                };
                self.call(symbol!("fmap"), &container, [each, value])
            }
        }
    }

    pub(super) fn foldable(&mut self) -> Derived {
        let (step, rest) = (self.variable(), self.variable());
        let clauses = self.clauses(|deriver, index| {
            let opened = deriver.open(index);
            let body = deriver.fold_all(step, &opened.fields, rest.term());
            Some(Clause::new(vec![step.pattern(), rest.pattern(), opened.pattern], body))
        });
        let summary = Traversal { action: self.variable(), dictionary: self.checker.fresh_local() };
        let summaries = self.clauses(|deriver, index| {
            let opened = deriver.open(index);
            Some(Clause::new(
                vec![summary.action.pattern(), opened.pattern],
                deriver.summarise_all(summary, &opened.fields),
            ))
        });
        let fold_map = self.function(2, summaries).abstracted(vec![summary.dictionary]);
        vec![(symbol!("foldr"), self.function(3, clauses)), (symbol!("foldMap"), fold_map)]
    }

    /// Joins the fields' results as the constructors nest, which floating-point sums can tell from a `foldr`.
    fn summarise_all(&mut self, summary: Traversal, parts: &[(Binder, Type)]) -> Term {
        let results: Vec<Term> =
            parts.iter().filter_map(|(part, ty)| self.summarise(summary, ty, part.term())).collect();
        let (class, span) = (self.checker.wired(Namespace::Type, symbol!("Monoid"), self.span), self.span);
        let mut method = |name| self.checker.method(class, name, Evidence::Param(summary.dictionary), span);
        let joined = results
            .into_iter()
            .rev()
            .reduce(|rest, first| method(symbol!("mappend")).apply([first, rest], span));
        joined.unwrap_or_else(|| method(symbol!("mempty")))
    }

    fn summarise(&mut self, summary: Traversal, ty: &Type, value: Term) -> Option<Term> {
        self.visit(summary, symbol!("foldMap"), ty, value, |deriver, _, parts| {
            deriver.summarise_all(summary, parts)
        })
    }

    fn fold_all(&mut self, step: Binder, parts: &[(Binder, Type)], rest: Term) -> Term {
        parts.iter().rfold(rest, |rest, (part, ty)| self.fold(step, ty, part.term(), rest))
    }

    fn fold(&mut self, step: Binder, ty: &Type, value: Term, rest: Term) -> Term {
        match self.occurrence(ty) {
            Occurrence::Nowhere => rest,
            Occurrence::Itself => step.term().apply([value, rest], self.span),
            Occurrence::Tuple(types) => {
                let (_, pattern, parts) = self.open_tuple(types);
                Term::unpack(value, pattern, self.fold_all(step, &parts, rest))
            }
            Occurrence::Function(..) => {
                self.refuse("a field is a function");
                rest
            }
            Occurrence::Inside(container, element) => {
                let (item, after) = (self.variable(), self.variable());
                let each = match self.occurrence(&element) {
                    Occurrence::Itself => step.term(),
                    _ => Term::lambda(
                        vec![item.pattern(), after.pattern()],
                        self.fold(step, &element, item.term(), after.term()),
                    ),
                };
                self.call(symbol!("foldr"), &container, [each, rest, value])
            }
        }
    }

    pub(super) fn traversable(&mut self) -> Derived {
        let traversal = Traversal { action: self.variable(), dictionary: self.checker.fresh_local() };
        let clauses = self.clauses(|deriver, index| {
            let opened = deriver.open_to_rebuild(index);
            let body = deriver.traverse_all(traversal, opened.builder, &opened.fields);
            Some(Clause::new(vec![traversal.action.pattern(), opened.pattern], body))
        });
        vec![(symbol!("traverse"), self.function(2, clauses).abstracted(vec![traversal.dictionary]))]
    }

    /// A method of `Applicative`, or of its superclass `Functor`.
    fn applicative(&mut self, traversal: Traversal, method: Symbol, arguments: Vec<Term>) -> Term {
        let mut class = self.checker.wired(Namespace::Type, symbol!("Applicative"), self.span);
        let mut dictionary = Evidence::Param(traversal.dictionary);
        if let Some(functor) =
            self.checker.type_info(class).class().supers.first().filter(|_| method == "fmap")
        {
            dictionary = Evidence::Super(Box::new(dictionary), class, 0);
            class = functor.class;
        }
        self.checker.method(class, method, dictionary, self.span).apply(arguments, self.span)
    }

    /// Runs the actions of a constructor's fields in order, and builds it again from their results.
    fn traverse_all(&mut self, traversal: Traversal, constructor: Term, parts: &[(Binder, Type)]) -> Term {
        let (mut params, mut actions, mut fields) = (Vec::new(), Vec::new(), Vec::new());
        for &(mut part, ref ty) in parts {
            if let Some(action) = self.traverse(traversal, ty, part.term()) {
                part = self.variable();
                params.push(part.pattern());
                actions.push(action);
            }
            fields.push(part.term());
        }
        let rebuilt = constructor.apply(fields, self.span);
        let (method, at_once) = match actions.len() {
            0 => return self.applicative(traversal, symbol!("pure"), vec![rebuilt]),
            1 => (symbol!("fmap"), 1),
            _ => (symbol!("liftA2"), 2),
        };
        let later = actions.split_off(at_once);
        actions.insert(0, Term::lambda(params, rebuilt));
        let start = self.applicative(traversal, method, actions);
        later
            .into_iter()
            .fold(start, |before, action| self.applicative(traversal, symbol!("<*>"), vec![before, action]))
    }

    fn traverse(&mut self, traversal: Traversal, ty: &Type, value: Term) -> Option<Term> {
        self.visit(traversal, symbol!("traverse"), ty, value, |deriver, tuple, parts| {
            deriver.traverse_all(traversal, Term::Constructor(tuple, deriver.span), parts)
        })
    }

    /// What `method` gives for a value, if its type holds the parameter at all. `join` does a tuple.
    fn visit(
        &mut self,
        traversal: Traversal,
        method: Symbol,
        ty: &Type,
        value: Term,
        join: impl FnOnce(&mut Self, Name, &[(Binder, Type)]) -> Term,
    ) -> Option<Term> {
        match self.occurrence(ty) {
            Occurrence::Nowhere => None,
            Occurrence::Itself => Some(traversal.action.term().apply([value], self.span)),
            Occurrence::Tuple(types) => {
                let (name, pattern, parts) = self.open_tuple(types);
                Some(Term::unpack(value, pattern, join(self, name, &parts)))
            }
            Occurrence::Function(..) => {
                self.refuse("a field is a function");
                None
            }
            Occurrence::Inside(container, element) => {
                let item = self.variable();
                let each = match self.occurrence(&element) {
                    Occurrence::Itself => traversal.action.term(),
                    _ => Term::lambda(
                        vec![item.pattern()],
                        self.visit(traversal, method, &element, item.term(), join)?,
                    ),
                };
                let dictionary = self.dictionary(self.class, &container);
                let method = self.checker.method(self.class, method, dictionary, self.span);
                Some(
                    method
                        .instantiate(vec![Evidence::Param(traversal.dictionary)])
                        .apply([each, value], self.span),
                )
            }
        }
    }
}
