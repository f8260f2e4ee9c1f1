//! Derived instances. Their methods are built as terms directly: only the instances that they need
//! of field types go through the type checker.

mod comparison;
mod enumeration;
mod functor;
mod generic;
mod text;

use super::Checker;
use super::instances::{Body, Supplied};
use super::kinds::{constraint_kind, star};
use super::solve::{Mode, Reason};
use crate::interface::{Constructor, Instance, Namespace};
use crate::term::*;
use crate::types::{Predicate, Shape, Substitution, Type, substitution};
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{self, Inline, Strategy};
use lhc_haskell_syntax::{Extension, Name, Symbol, symbol};
use std::rc::Rc;

/// The most nodes in a constraint of an inferred context. It keeps the inference finite.
const MAX_CONSTRAINT_SIZE: usize = 9;
const MAX_ROUNDS: usize = 100;

#[derive(Clone)]
pub(super) enum Derivation {
    Eq,
    Ord,
    Enum,
    Bounded,
    Ix,
    Show,
    Read,
    Functor,
    Foldable,
    Traversable,
    Generic,
    /// The instance of a newtype's representation.
    Newtype,
    /// The instance of another type with the same representation.
    Via(Type),
    /// Only the class's defaults.
    Defaults,
}

/// An unboxed type, its boxed type and constructor, and what its literals end in.
type Boxing = (&'static str, &'static str, &'static str, &'static str);

const BOXINGS: &[Boxing] = &[
    ("Int#", "Int", "I#", "#"),
    ("Word#", "Word", "W#", "##"),
    ("Char#", "Char", "C#", "#"),
    ("Float#", "Float", "F#", "#"),
    ("Double#", "Double", "D#", "##"),
];

type Constructors = Vec<(Name, Rc<Constructor>)>;

/// Builds the methods of one instance.
struct Deriver<'c, 'a> {
    checker: &'c mut Checker<'a>,
    class: Name,
    data: Name,
    /// The data type's arguments. For `Functor` and its like, a rigid variable is added as the last.
    arguments: Vec<Type>,
    constructors: Constructors,
    span: Span,
}

/// A constructor taken apart.
struct Opened {
    pattern: Pattern,
    fields: Vec<(Binder, Type)>,
    /// The constructor, with the dictionaries that it held.
    builder: Term,
}

fn arity(kind: &Type) -> usize {
    if let Shape::Function(_, rest) = kind.shape() { 1 + arity(rest) } else { 0 }
}

fn is_enumeration(constructors: &Constructors) -> bool {
    !constructors.is_empty() && constructors.iter().all(|constructor| constructor.1.fields.is_empty())
}

impl Checker<'_> {
    fn stock(&self, class: Name) -> Option<Derivation> {
        use Derivation::*;
        let derivation = match class.text.as_str() {
            "Eq" => Eq,
            "Ord" => Ord,
            "Enum" => Enum,
            "Bounded" => Bounded,
            "Ix" => Ix,
            "Show" => Show,
            "Read" => Read,
            "Functor" => Functor,
            "Foldable" => Foldable,
            "Traversable" => Traversable,
            "Generic" => Generic,
            _ => return None,
        };
        self.world.is_wired(class, class.text.as_str()).then_some(derivation)
    }

    pub(super) fn is_derivable(&self, class: Name) -> bool {
        self.stock(class).is_some()
    }

    fn constructors_of(&self, data: Name) -> Constructors {
        self.type_info(data)
            .constructors()
            .iter()
            .filter_map(|&name| Some((name, self.world.constructor(name)?)))
            .collect()
    }

    /// The variables and head of the instance that a `deriving` clause of `data` asks for.
    pub(super) fn deriving_head(
        &mut self,
        data: Name,
        written: &ast::Type,
    ) -> Option<(Vec<Symbol>, Predicate)> {
        let params = self.type_info(data).params.clone();
        let mut variables = self.unbound_variables([written]);
        variables.retain(|variable| !params.contains(variable));
        let (class, kind) = self.scoped(|checker| {
            params
                .iter()
                .chain(&variables)
                .for_each(|&name| checker.bind_type_variable(name, Type::bound(name)));
            checker.type_application(written)
        });
        let subject_kind = self
            .as_function(&kind, written.span)
            .filter(|(_, rest)| self.metas.compare(rest, &constraint_kind(), false));
        let (Some((subject_kind, _)), Some(name)) = (subject_kind, class.head()) else {
            self.fault(
                written.span,
                format!("`{class}` is not a class of one more type, so it cannot be derived"),
            );
            return None;
        };
        let kept = params.len().saturating_sub(arity(&self.metas.zonk(&subject_kind)));
        let (data_kind, kept_kinds) = (self.kind_of(data), self.fresh_types(kept));
        if self.metas.unify(&data_kind, &Type::functions(kept_kinds, subject_kind.clone())).is_err() {
            let kind = self.show(&subject_kind);
            self.fault(
                written.span,
                format!("cannot derive `{name}` for `{data}`: the class is for types of kind `{kind}`"),
            );
            return None;
        }
        let mut arguments = class.spine().1;
        let subject =
            self.subjects.get(&data).cloned().unwrap_or_else(|| Constructor::of(data, &params).subject);
        let Some(subject) = params[kept..].iter().try_rfold(subject, |ty, &dropped| {
            let (rest, last) = ty.split()?;
            (matches!(last.shape(), Shape::Bound(name) if *name == dropped) && !rest.mentions(dropped))
                .then_some(rest)
        }) else {
            self.fault(
                written.span,
                format!("cannot derive `{name}`: this instance does not end in enough variables"),
            );
            return None;
        };
        arguments.push(subject);
        variables.extend(&params[..kept]);
        Some((variables, Predicate { class: name, arguments }))
    }

    /// How to derive an instance. Nothing is to be done for `Typeable`, or after a fault.
    pub(super) fn derivation(
        &mut self,
        head: &Predicate,
        strategy: &Strategy,
        variables: &[Symbol],
        span: Span,
    ) -> Option<Derivation> {
        use Derivation::*;
        if self.world.is_wired(head.class, "Typeable") {
            return None;
        }
        match strategy {
            Strategy::AnyClass => return Some(Defaults),
            Strategy::Via(written) if !head.arguments.is_empty() => {
                return Some(Via(self.scoped(|checker| {
                    variables.iter().for_each(|&name| checker.bind_type_variable(name, Type::bound(name)));
                    let kind = checker.last_kind(head);
                    checker.type_of_kind(written, &kind)
                })));
            }
            _ => {}
        }
        let Some((data, _)) = head.arguments.last().and_then(|last| self.data_of(last)) else {
            self.fault(span, "an instance can be derived only for a `data` or `newtype`");
            return None;
        };
        let constructors = self.constructors_of(data);
        let is_newtype = constructors.iter().any(|constructor| constructor.1.is_newtype);
        let has_hidden = constructors.iter().any(|(_, constructor)| constructor.provides());
        let outcome = match (strategy, self.stock(head.class)) {
            (Strategy::Unstated, None) if self.has(Extension::DeriveAnyClass) => Ok(Defaults),
            (Strategy::Newtype, _) | (Strategy::Unstated, None | Some(Eq | Ord | Enum | Bounded | Ix))
                if is_newtype =>
            {
                Ok(Newtype)
            }
            (Strategy::Newtype, _) => Err("it is not a newtype"),
            (_, None) => Err(
                "only Eq, Ord, Enum, Bounded, Ix, Show, Read, Functor, Foldable, Traversable and Generic can be derived for `data`",
            ),
            (_, Some(Enum | Bounded | Ix | Read | Generic)) if has_hidden => {
                Err("a constructor has a hidden type, an equality or a context")
            }
            (_, Some(Enum)) if !is_enumeration(&constructors) => {
                Err("it needs constructors that have no fields")
            }
            (_, Some(Bounded | Ix)) if !is_enumeration(&constructors) && constructors.len() != 1 => {
                Err("it needs a single constructor, or constructors that have no fields")
            }
            (_, Some(stock)) => Ok(stock),
        };
        outcome
            .map_err(|why| self.fault(span, format!("cannot derive `{}` for `{data}`: {why}", head.class)))
            .ok()
    }

    /// Finds the least contexts that let the `deriving` clauses go through, by iteration from none.
    pub(super) fn infer_derived_contexts(&mut self) {
        for _ in 0..MAX_ROUNDS {
            let mut changed = false;
            for declared in self.instances.clone() {
                let instance = self.world.instance(declared.name);
                if let Body::Derived(derivation, true) = &declared.body
                    && !instance.variables.is_empty()
                {
                    self.metas.refuel(declared.span);
                    let context =
                        self.scoped(|checker| checker.needed_context(&instance, derivation, declared.span));
                    let is_known = |new: &Predicate| {
                        instance.context.iter().any(|old| self.metas.compare_predicates(old, new, false))
                    };
                    if !context.iter().all(is_known) {
                        self.world
                            .set_instance(declared.name, Instance { context, ..Instance::clone(&instance) });
                        changed = true;
                    }
                }
            }
            if !changed {
                return;
            }
        }
    }

    /// Builds the instance only to see what it asks for. Faults wait until it is built for good.
    fn needed_context(&mut self, instance: &Instance, derivation: &Derivation, span: Span) -> Vec<Predicate> {
        let (faults, first_wanted) = (self.faults.len(), self.wanted.len());
        let rigids = self.make_rigid(&instance.variables);
        let head = instance.head.substitute(&rigids);
        self.want_superclasses(&head, span);
        if let Supplied::Terms(terms) = self.derive(derivation, &head, &rigids, span) {
            self.narrower_defaults(&head, &terms, span);
        }
        let wanted = self.wanted.split_off(first_wanted);
        let stuck = self.simplify(wanted, Mode::Collect);
        self.faults.truncate(faults);
        let id = |rigid: &Type| {
            if let Shape::Rigid(rigid) = rigid.shape() { Some((rigid.id, rigid.name)) } else { None }
        };
        let names = rigids.iter().filter_map(|entry| id(&entry.1)).collect();
        let closed = self
            .minimal_context(&stuck)
            .into_iter()
            .map(|predicate| predicate.map(|ty| self.close(ty, &names, &mut Vec::new())));
        let is_unfit = |ty: &Type| {
            let mut size = 0..MAX_CONSTRAINT_SIZE;
            ty.any(&mut |shape| size.next().is_none() || matches!(shape, Shape::Meta(_) | Shape::Rigid(_)))
        };
        closed.filter(|predicate| !predicate.arguments.iter().any(is_unfit)).collect()
    }

    /// `rigids` stand for the variables of the instance.
    pub(super) fn derive(
        &mut self,
        derivation: &Derivation,
        head: &Predicate,
        rigids: &Substitution,
        span: Span,
    ) -> Supplied {
        let Some((data, mut arguments)) = (match derivation {
            Derivation::Defaults => None,
            Derivation::Via(ty) => return Supplied::Shared(self.via(head, ty.substitute(rigids), span)),
            _ => head.arguments.last().and_then(|last| self.data_of(last)),
        }) else {
            return Supplied::Terms(Vec::new());
        };
        let given = arguments.len();
        let info = self.type_info(data);
        arguments.extend(info.params.iter().skip(given).map(|&name| self.metas.rigid(name, self.level)));
        let constructors = self.constructors_of(data);
        let mut deriver = Deriver { checker: self, class: head.class, data, arguments, constructors, span };
        let methods = match derivation {
            Derivation::Eq => deriver.eq(),
            Derivation::Ord => deriver.ord(),
            Derivation::Enum => deriver.enumeration(),
            Derivation::Bounded => deriver.bounded(),
            Derivation::Ix => deriver.ix(),
            Derivation::Show => deriver.show(),
            Derivation::Read => deriver.read(),
            Derivation::Functor => deriver.functor(),
            Derivation::Foldable => deriver.foldable(),
            Derivation::Traversable => deriver.traversable(),
            Derivation::Generic => deriver.generic(),
            Derivation::Defaults | Derivation::Via(_) => Vec::new(),
            Derivation::Newtype => return Supplied::Shared(deriver.representation(head)),
        };
        Supplied::Terms(methods.into_iter().map(|(name, term)| (name, span, Inline::Auto, term)).collect())
    }

    /// The kind of a class's last parameter.
    fn last_kind(&mut self, head: &Predicate) -> Type {
        let mut kinds = (star(), self.kind_of(head.class));
        for _ in &head.arguments {
            if let Shape::Function(param, rest) = kinds.1.shape() {
                kinds = (param.clone(), rest.clone());
            }
        }
        kinds.0
    }

    /// The dictionary of a class for `other`, which must be represented as the instance's own type is.
    fn via(&mut self, head: &Predicate, other: Type, span: Span) -> Evidence {
        let mut predicate = head.clone();
        let own = std::mem::replace(
            predicate.arguments.last_mut().expect("`via` stands for the last argument"),
            other.clone(),
        );
        let missing = arity(&self.last_kind(head));
        let extra: Vec<Type> = (0..missing).map(|_| self.metas.rigid(symbol!("a"), self.level)).collect();
        let class = self.wired(Namespace::Type, symbol!("Coercible"), span);
        let arguments = [own, other].map(|ty| ty.apply(extra.iter().cloned())).into();
        self.want(Predicate { class, arguments }, Reason::Deriving(head.class), span);
        self.want(predicate, Reason::Deriving(head.class), span)
    }
}

type Derived = Vec<(Symbol, Term)>;

impl Deriver<'_, '_> {
    fn refuse(&mut self, why: &str) {
        self.checker.fault(self.span, format!("cannot derive `{}` for `{}`: {why}", self.class, self.data));
    }

    /// The dictionary for the type that a newtype wraps.
    fn representation(&mut self, head: &Predicate) -> Evidence {
        let Some(ty) = head.arguments.last().and_then(|own| self.checker.wrapped(own)) else {
            self.refuse("the type that it wraps does not end in the same parameters");
            return Evidence::Trivial;
        };
        let mut predicate = head.clone();
        predicate.arguments.pop();
        predicate.arguments.push(ty);
        self.checker.want(predicate, Reason::Deriving(self.class), self.span)
    }

    /// The type that the instance is for, with all its arguments.
    fn subject(&self) -> Type {
        let constructor = &self.constructors[0].1;
        constructor.subject.substitute(&substitution(&constructor.universals, &self.arguments))
    }

    fn variable(&mut self) -> Binder {
        self.checker.fresh_binder(symbol!("$x"), self.span)
    }

    fn open(&mut self, index: usize) -> Opened {
        let (name, constructor) = self.constructors[index].clone();
        let (dictionaries, types) = self.checker.open_constructor(&constructor, &self.arguments);
        let (mut fields, mut patterns) = (Vec::new(), Vec::new());
        for (position, mut ty) in (0..).zip(types) {
            let variable = self.variable();
            let mut pattern = variable.pattern();
            if let Some(&(_, boxed, constructor, _)) = self.boxing(&ty) {
                pattern = Pattern::View(
                    Box::new(self.constant(Symbol::new(constructor)).into()),
                    Box::new(pattern),
                );
                ty = self.checker.wired_type(Symbol::new(boxed), self.span);
            }
            fields.push((variable, ty));
            patterns.push((position, pattern));
        }
        let builder = Term::Constructor(name, self.span)
            .instantiate(dictionaries.iter().copied().map(Evidence::Param).collect());
        Opened { pattern: Pattern::Constructor { name, dictionaries, fields: patterns }, fields, builder }
    }

    /// One clause for each constructor that `clause` gives one for. What it opens is given only there.
    fn clauses(&mut self, mut clause: impl FnMut(&mut Self, usize) -> Option<Clause>) -> Vec<Clause> {
        let count = self.constructors.len();
        let scoped = |index| {
            let context = self.checker.context();
            let clause = clause(self, index);
            self.checker.restore(context);
            clause
        };
        (0..count).filter_map(scoped).collect()
    }

    /// An unboxed field is compared and shown as the boxed value.
    fn boxing(&self, ty: &Type) -> Option<&'static Boxing> {
        let name = ty.head().filter(|name| name.module == crate::builtin::module())?;
        let only_reads_fields = matches!(
            self.checker.stock(self.class),
            Some(Derivation::Eq | Derivation::Ord | Derivation::Show)
        );
        BOXINGS.iter().find(|boxing| only_reads_fields && name.text == boxing.0)
    }

    fn build(&self, index: usize, fields: impl IntoIterator<Item = Term>) -> Term {
        Term::Constructor(self.constructors[index].0, self.span).apply(fields, self.span)
    }

    fn dictionary(&mut self, class: Name, ty: &Type) -> Evidence {
        self.checker.want(Predicate::new(class, ty.clone()), Reason::Deriving(self.class), self.span)
    }

    /// A call of a method of the class being derived, at another type.
    fn call(&mut self, method: Symbol, ty: &Type, arguments: impl IntoIterator<Item = Term>) -> Term {
        let dictionary = self.dictionary(self.class, ty);
        self.checker.method(self.class, method, dictionary, self.span).apply(arguments, self.span)
    }

    fn wired_constructor(&mut self, text: Symbol) -> Name {
        self.checker.wired(Namespace::Value, text, self.span)
    }

    fn constant(&mut self, text: Symbol) -> Term {
        Term::Constructor(self.wired_constructor(text), self.span)
    }

    /// Boxes an `Int#`.
    fn int(&mut self, value: Argument) -> Term {
        Term::Apply(Box::new(self.constant(symbol!("I#"))), vec![value], self.span)
    }

    /// A comparison of two `Int#`, as a `Bool`.
    fn test(&mut self, primitive: Symbol, left: Argument, right: Argument) -> Term {
        let bool = self.checker.wired(Namespace::Type, symbol!("Bool"), self.span);
        Term::FromTag(bool, Box::new(super::foreign::word_operation(primitive, left, right).term))
    }

    /// A pattern for an `Int`, and the `Int#` inside.
    fn int_pattern(&mut self) -> (Pattern, impl Fn() -> Argument + use<>) {
        let raw = self.variable();
        (Pattern::constructor(self.wired_constructor(symbol!("I#")), [raw.pattern()]), move || Argument {
            rep: Rep::Word,
            term: raw.term(),
        })
    }

    /// A function whose last parameter is the derived type, which may have no constructors.
    fn function(&mut self, arity: usize, mut clauses: Vec<Clause>) -> Term {
        if clauses.is_empty() {
            let patterns =
                (1..arity).map(|_| Pattern::Wildcard).chain([Pattern::Bang(Box::new(Pattern::Wildcard))]);
            clauses.push(Clause::new(patterns.collect(), super::faulty()));
        }
        Term::function(arity, clauses)
    }
}

/// Whether `ty` holds the rigid variable `variable`.
fn mentions(ty: &Type, variable: &Type) -> bool {
    ty.any(&mut |shape| matches!((shape, variable.shape()), (Shape::Rigid(found), Shape::Rigid(wanted)) if found == wanted))
}
