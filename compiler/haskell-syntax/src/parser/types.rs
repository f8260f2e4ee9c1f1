//! Types, contexts and kinds.

use super::{Parse, Parser};
use crate::ast::{Ident, Link, Type, TypeBinder, TypeKind};
use crate::lexer::Kind;
use crate::symbol;

/// The constraints of what was read as a type before its `=>` was seen.
pub(super) fn constraints(context: Type) -> Vec<Type> {
    match context.kind {
        TypeKind::Tuple(parts) => parts,
        _ => vec![context],
    }
}

/// Splits `T a b` or `a :+: b` into the constructor and its arguments.
pub(super) fn spine(ty: Type) -> Option<(Ident, Vec<Type>)> {
    match ty.kind {
        TypeKind::Con(name) => Some((name, Vec::new())),
        TypeKind::Apply(head, more) => {
            spine(*head).map(|(name, arguments)| (name, arguments.into_iter().chain(more).collect()))
        }
        TypeKind::Operators(links) => match <[_; 3]>::try_from(links).ok()? {
            [Link::Operand(left), Link::Operator(name), Link::Operand(right)] => {
                Some((name, vec![left, right]))
            }
            _ => None,
        },
        _ => None,
    }
}

impl Parser {
    pub(super) fn ty(&mut self) -> Parse<Type> {
        self.nested(|parser| {
            let start = parser.span();
            let kind = if let Some(binders) = parser.forall()? {
                TypeKind::Forall(binders, Box::new(parser.ty()?))
            } else {
                let left = parser.operator_type()?;
                if parser.eat(Kind::Arrow) {
                    TypeKind::Function(Box::new(left), Box::new(parser.ty()?))
                } else if parser.eat(Kind::Implies) {
                    TypeKind::Qualified(constraints(left), Box::new(parser.ty()?))
                } else {
                    return Ok(left);
                }
            };
            Ok(Type { span: parser.since(start), kind })
        })
    }

    /// Takes `forall a b.` if it comes next.
    pub(super) fn forall(&mut self) -> Parse<Option<Vec<TypeBinder>>> {
        if !self.eat_word("forall") && !self.eat_word("∀") {
            return Ok(None);
        }
        let mut binders = Vec::new();
        while !self.eat_word(".") {
            let kinded = self.eat(Kind::Open);
            let Kind::Var(word) = self.peek() else { return Err(self.expected("a type variable or `.`")) };
            let mut binder = TypeBinder { name: self.ident(word), kind: None };
            if kinded {
                self.expect(Kind::HasType)?;
                binder.kind = Some(self.ty()?);
                self.expect(Kind::Close)?;
            }
            binders.push(binder);
        }
        Ok(Some(binders))
    }

    pub(super) fn operator_type(&mut self) -> Parse<Type> {
        let first = self.applied_type()?;
        let start = first.span;
        let mut links = Vec::new();
        while !self.at_word("!")
            && !self.at_word(".")
            && let Some(operator) = self.operator()?
        {
            links.extend([Link::Operator(operator), Link::Operand(self.applied_type()?)]);
        }
        if links.is_empty() {
            return Ok(first);
        }
        links.insert(0, Link::Operand(first));
        Ok(Type { span: self.since(start), kind: TypeKind::Operators(links) })
    }

    pub(super) fn applied_type(&mut self) -> Parse<Type> {
        let head = self.atomic_type()?;
        let mut arguments = Vec::new();
        while self.at_atomic_type() {
            arguments.push(self.atomic_type()?);
        }
        if arguments.is_empty() {
            return Ok(head);
        }
        Ok(Type { span: self.since(head.span), kind: TypeKind::Apply(Box::new(head), arguments) })
    }

    pub(super) fn at_atomic_type(&self) -> bool {
        use Kind::*;
        matches!(self.peek(), Var(_) | Con(_) | Open | OpenUnboxed | OpenBracket | Underscore)
    }

    pub(super) fn atomic_type(&mut self) -> Parse<Type> {
        let start = self.span();
        let kind = match self.peek() {
            Kind::Var(word) if word.qualifier.is_none() => TypeKind::Var(self.ident(word).text),
            Kind::Con(word) => TypeKind::Con(self.ident(word)),
            Kind::Operator(word) if self.at_word("*") => TypeKind::Con(self.ident(word)),
            Kind::Underscore => {
                self.advance();
                TypeKind::Wildcard
            }
            Kind::OpenBracket => {
                self.advance();
                let element = if self.peek() == Kind::CloseBracket { None } else { Some(self.ty()?) };
                self.expect(Kind::CloseBracket)?;
                let span = self.since(start);
                let list = TypeKind::Con(Ident::new(symbol!("[]"), span));
                match element {
                    Some(element) => TypeKind::Apply(Box::new(Type { span, kind: list }), vec![element]),
                    None => list,
                }
            }
            Kind::OpenUnboxed => {
                self.advance();
                TypeKind::UnboxedTuple(self.commas_until(Kind::CloseUnboxed, Parser::ty)?)
            }
            Kind::Open => self.parenthesised_type()?,
            Kind::Literal(_) => return Err(self.unsupported("literals in types", "DataKinds")),
            _ => return Err(self.expected("a type")),
        };
        Ok(Type { span: self.since(start), kind })
    }

    fn parenthesised_type(&mut self) -> Parse<TypeKind> {
        if let (Kind::Operator(_), Kind::Close) = (self.ahead(1), self.ahead(2)) {
            return self.name_if("a type", |_| true).map(TypeKind::Con);
        }
        let start = self.advance();
        if self.eat(Kind::Arrow) {
            self.expect(Kind::Close)?;
            return Ok(TypeKind::Con(Ident::new(symbol!("->"), self.since(start))));
        }
        if self.peek() == Kind::Comma
            && let Some(name) = self.tuple_constructor(start)
        {
            return Ok(TypeKind::Con(name));
        }
        let mut parts = self.commas_until(Kind::Close, |parser| {
            let ty = parser.ty()?;
            if !parser.eat(Kind::HasType) {
                return Ok(ty);
            }
            let kind = parser.ty()?;
            Ok(Type { span: ty.span.to(kind.span), kind: TypeKind::Kinded(Box::new(ty), Box::new(kind)) })
        })?;
        Ok(if parts.len() == 1 { parts.remove(0).kind } else { TypeKind::Tuple(parts) })
    }
}
