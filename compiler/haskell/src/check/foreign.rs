//! Foreign imports: Core's primitives, and C functions on scalars.

use super::Checker;
use crate::builtin;
use crate::interface::{Namespace, Sort, Value};
use crate::term::*;
use crate::types::{Shape, Type, substitution};
use lhc_core::ir::PrimOp;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{Foreign, Inline};
use lhc_haskell_syntax::{Name, Symbol, Unboxed, symbol};

/// A newtype that unwraps this many times is taken to be recursive.
const MAX_NEWTYPES: usize = 100;

/// How a Haskell value crosses to C.
#[derive(Clone, Copy)]
enum Wrapping {
    None,
    Constructor(Name),
    Bool(Name),
}

fn c_type(name: &str) -> Option<CType> {
    Some(match name.trim_end_matches('#') {
        "Int" | "Word" | "Word64" | "Addr" | "Ptr" => CType::Signed(64),
        "Char" => CType::Unsigned(32),
        "Bool" => CType::Unsigned(8),
        "Float" => CType::Float,
        "Double" => CType::Double,
        "Int8" | "Int16" | "Int32" | "Int64" => CType::Signed(name[3..].parse().ok()?),
        "Word8" | "Word16" | "Word32" => CType::Unsigned(name[4..].parse().ok()?),
        _ => return None,
    })
}

fn rep_of(scalar: CType) -> Rep {
    if matches!(scalar, CType::Float | CType::Double) { Rep::Double } else { Rep::Word }
}

impl Checker<'_> {
    pub(super) fn foreign(&mut self, foreign: &Foreign) {
        let (name, span) = (foreign.name, foreign.ty.span);
        self.metas.refuel(span);
        let ty = self.signature(&foreign.ty).ty;
        let mut result = if let Shape::Forall(scheme) = ty.shape() { &scheme.body } else { &ty };
        let mut params = Vec::new();
        while let Shape::Function(param, rest) = result.unaliased().shape() {
            params.push(param);
            result = rest;
        }
        // An entity string may also name a header and say `static`.
        let words = foreign.entity.iter().flat_map(|entity| entity.split_whitespace());
        let entity =
            words.filter(|word| *word != "static" && !word.ends_with(".h")).collect::<Vec<_>>().join(" ");
        let entity = if entity.is_empty() { name.text } else { Symbol::new(&entity) };
        let body = if foreign.is_primitive {
            self.primitive(entity, &params, result, name.span)
        } else {
            self.c_call(entity, &params, result, span)
        };
        self.define(
            self.own(name.text),
            name.text,
            name.span,
            Inline::Auto,
            body.unwrap_or_else(super::faulty),
        );
        self.set_value(name.text, Value { ty: ty.clone(), sort: Sort::Plain });
    }

    fn primitive(&mut self, name: Symbol, params: &[&Type], result: &Type, span: Span) -> Option<Term> {
        if !matches!(name.as_str(), "coerce#" | "seq#" | "void#")
            && PrimOp::from_name(name.as_str()).is_none()
        {
            self.fault(span, format!("there is no primitive `{name}`"));
            return None;
        }
        let params = params.iter().map(|param| self.current_rep(param)).collect();
        Some(Term::Primitive(Box::new(Primitive {
            name,
            c_types: None,
            params,
            result: self.current_rep(result),
        })))
    }

    /// The types that `ty` is a newtype of, starting with itself.
    fn unwrappings(&self, ty: &Type) -> impl Iterator<Item = Type> {
        let unwrap = |ty: &Type| {
            let constructor = self.world.constructor(*self.type_info(ty.head()?).constructors().first()?)?;
            let arguments = substitution(&constructor.universals, &ty.spine().1);
            constructor.is_newtype.then(|| constructor.fields[0].ty.substitute(&arguments))
        };
        std::iter::successors(Some(ty.clone()), unwrap).take(MAX_NEWTYPES)
    }

    fn marshal(&mut self, ty: &Type, span: Span) -> Option<(CType, Wrapping)> {
        let names: Vec<Name> = self.unwrappings(ty).filter_map(|ty| ty.head()).collect();
        let scalar = names
            .iter()
            .filter(|name| self.world.is_library(name.module))
            .find_map(|name| c_type(name.text.as_str()));
        let Some((scalar, &innermost)) = scalar.zip(names.last()) else {
            self.fault(span, format!("the type `{ty}` cannot be passed to or from C"));
            return None;
        };
        let wrapping = match self.type_info(innermost).constructors() {
            [] => Wrapping::None,
            [only] => Wrapping::Constructor(*only),
            _ => Wrapping::Bool(innermost),
        };
        Some((scalar, wrapping))
    }

    /// A function that unboxes its arguments, calls C, and boxes the result.
    fn c_call(&mut self, name: Symbol, params: &[&Type], result: &Type, span: Span) -> Option<Term> {
        if !name.as_str().chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
            || name == "dynamic"
            || name == "wrapper"
        {
            self.fault(
                span,
                format!("the import `{name}` is unsupported: only a C function can be imported, by its name"),
            );
            return None;
        }
        let io = self.wired(Namespace::Type, symbol!("IO"), span);
        let action_result =
            self.unwrappings(result).find(|ty| ty.head() == Some(io)).and_then(|ty| ty.spine().1.pop());
        let result = action_result.as_ref().unwrap_or(result);
        let returned =
            if result.head() == Some(builtin::tuple(0)) { None } else { Some(self.marshal(result, span)?) };
        let (mut patterns, mut reps, mut arguments, mut scalars) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for param in params {
            let ((scalar, wrapping), variable) =
                (self.marshal(param, span)?, self.fresh_binder(symbol!("$x"), span));
            patterns.push(match wrapping {
                Wrapping::Constructor(name) => Pattern::constructor(name, [variable.pattern()]),
                _ => variable.pattern(),
            });
            reps.push(self.current_rep(param));
            let term =
                if let Wrapping::Bool(_) = wrapping { tag_of(variable.term()).term } else { variable.term() };
            arguments.push(Argument { rep: rep_of(scalar), term });
            scalars.push(scalar);
        }
        let state = || Argument { rep: Rep::Void, term: Term::UnboxedTuple(Vec::new()) };
        if action_result.is_some() {
            patterns.push(Pattern::Wildcard);
            reps.push(Rep::Void);
            arguments.push(state());
        }
        let raw_rep = returned.map_or(Rep::Void, |returned| rep_of(returned.0));
        let params = arguments.iter().map(|argument| argument.rep.clone()).collect();
        let c_types = Some((scalars, returned.map(|returned| returned.0)));
        let function =
            Term::Primitive(Box::new(Primitive { name, c_types, params, result: raw_rep.clone() }));
        let raw = self.fresh_binder(symbol!("$result"), span);
        let raw_value = Argument { rep: raw_rep.clone(), term: raw.term() };
        let mut body = match returned.map(|returned| returned.1) {
            None => Term::Constructor(builtin::tuple(0), span),
            Some(Wrapping::None) => raw.term(),
            Some(Wrapping::Constructor(name)) => {
                Term::Apply(Box::new(Term::Constructor(name, span)), vec![raw_value], span)
            }
            Some(Wrapping::Bool(name)) => {
                Term::FromTag(name, Box::new(word_operation(symbol!("ne#"), raw_value, word(0)).term))
            }
        };
        if action_result.is_some() {
            body = Term::UnboxedTuple(vec![state(), body.into()]);
        }
        body = Term::unpack(
            Argument { rep: raw_rep, term: Term::Apply(Box::new(function), arguments, span) },
            raw.pattern(),
            body,
        );
        Some(if reps.is_empty() {
            body
        } else {
            Term::Lambda(reps, Match::total(vec![Clause::new(patterns, body)]))
        })
    }
}

pub(super) fn word(value: i64) -> Argument {
    Argument { rep: Rep::Word, term: Term::Unboxed(Unboxed::Int(value)) }
}

fn word_primitive(name: Symbol, arguments: Vec<Argument>) -> Argument {
    let params = arguments.iter().map(|argument| argument.rep.clone()).collect();
    let function = Term::Primitive(Box::new(Primitive { name, c_types: None, params, result: Rep::Word }));
    Argument { rep: Rep::Word, term: Term::Apply(Box::new(function), arguments, Span::NONE) }
}

pub(super) fn word_operation(name: Symbol, left: Argument, right: Argument) -> Argument {
    word_primitive(name, vec![left, right])
}

pub(super) fn tag_of(value: Term) -> Argument {
    word_primitive(symbol!("tagOf#"), vec![value.into()])
}
