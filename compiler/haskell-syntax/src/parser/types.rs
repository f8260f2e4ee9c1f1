//! Types, contexts and kinds.

use super::{Parse, Parser};
use crate::ast::{Ident, Link, Type, TypeBinder, TypeKind};
use crate::language::Extension;
use crate::lexer::Kind;
use crate::literal::{Literal, Number};
use crate::{Symbol, symbol};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;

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

/// The constructor that a type applies, after any context.
pub(super) fn head_name(ty: &mut Type) -> Option<&mut Ident> {
    match &mut ty.kind {
        TypeKind::Con(name) => Some(name),
        TypeKind::Apply(inner, _) | TypeKind::Forall(_, inner) | TypeKind::Qualified(_, inner) => {
            head_name(inner)
        }
        TypeKind::Operators(links) => match &mut links[..] {
            [_, Link::Operator(name), _] => Some(name),
            _ => None,
        },
        _ => None,
    }
}

fn promoted(name: Ident) -> Ident {
    Ident { text: Symbol::new(&format!("'{name}", name = name.text)), ..name }
}

fn applied(text: Symbol, arguments: Vec<Type>, span: Span) -> Type {
    let head = Type { span, kind: TypeKind::Con(Ident::new(text, span)) };
    if arguments.is_empty() { head } else { Type { span, kind: TypeKind::Apply(Box::new(head), arguments) } }
}

fn promoted_list(elements: Vec<Type>, span: Span) -> TypeKind {
    let nil = applied(symbol!("'[]"), Vec::new(), span);
    elements.into_iter().rfold(nil, |rest, first| applied(symbol!("':"), vec![first, rest], span)).kind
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
        while let Some(operator) = self.type_operator()? {
            links.extend([Link::Operator(operator), Link::Operand(self.applied_type()?)]);
        }
        if links.is_empty() {
            return Ok(first);
        }
        links.insert(0, Link::Operand(first));
        Ok(Type { span: self.since(start), kind: TypeKind::Operators(links) })
    }

    fn type_operator(&mut self) -> Parse<Option<Ident>> {
        if self.at_word("!") || self.at_word(".") {
            return Ok(None);
        }
        let is_promoted = self.eat(Kind::Tick);
        Ok(self.operator()?.map(|name| if is_promoted { promoted(name) } else { name }))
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
        match self.peek() {
            Var(_) | Con(_) | Open | OpenUnboxed | OpenBracket | Underscore | Literal(_) => true,
            Tick => matches!(self.ahead(1), Con(_) | Open | OpenBracket),
            _ => false,
        }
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
                if self.has(Extension::DataKinds) {
                    let elements = self.commas_until(Kind::CloseBracket, Parser::kinded_type)?;
                    if elements.len() > 1 {
                        return Ok(Type {
                            span: self.since(start),
                            kind: promoted_list(elements, self.since(start)),
                        });
                    }
                    return Ok(applied(symbol!("[]"), elements, self.since(start)));
                }
                let element =
                    if self.peek() == Kind::CloseBracket { None } else { Some(self.kinded_type()?) };
                self.expect(Kind::CloseBracket)?;
                applied(symbol!("[]"), element.into_iter().collect(), self.since(start)).kind
            }
            Kind::Tick => self.promoted_type()?,
            Kind::OpenUnboxed => {
                self.advance();
                TypeKind::UnboxedTuple(self.commas_until(Kind::CloseUnboxed, Parser::ty)?)
            }
            Kind::Open => self.parenthesised_type()?,
            Kind::Literal(index) => TypeKind::Con(Ident::new(self.type_literal(index)?, self.advance())),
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
        let mut parts = self.commas_until(Kind::Close, Parser::kinded_type)?;
        Ok(if parts.len() == 1 { parts.remove(0).kind } else { TypeKind::Tuple(parts) })
    }

    pub(super) fn kinded_type(&mut self) -> Parse<Type> {
        let ty = self.ty()?;
        if !self.eat(Kind::HasType) {
            return Ok(ty);
        }
        let kind = self.ty()?;
        Ok(Type { span: ty.span.to(kind.span), kind: TypeKind::Kinded(Box::new(ty), Box::new(kind)) })
    }

    /// `'Z`, `'[a, b]` or `'(a, b)`.
    fn promoted_type(&mut self) -> Parse<TypeKind> {
        let start = self.advance();
        if self.eat(Kind::OpenBracket) {
            let elements = self.commas_until(Kind::CloseBracket, Parser::kinded_type)?;
            return Ok(promoted_list(elements, self.since(start)));
        }
        let ty = self.nested(Parser::atomic_type)?;
        match ty.kind {
            TypeKind::Con(name) if name.text.is_constructor() => Ok(TypeKind::Con(promoted(name))),
            TypeKind::Tuple(parts) => {
                let text = format!("'({})", ",".repeat(parts.len().saturating_sub(1)));
                Ok(applied(Symbol::new(&text), parts, ty.span).kind)
            }
            _ => Err(Diagnostic::new(ty.span, "only a constructor, a list or a tuple can be promoted")),
        }
    }

    fn type_literal(&self, index: u32) -> Parse<Symbol> {
        let text = match &self.literals[index as usize] {
            _ if !self.has(Extension::DataKinds) => {
                return Err(Diagnostic::new(
                    self.span(),
                    "a literal in a type needs the extension `DataKinds`",
                ));
            }
            Literal::Number(Number::Small(value)) => value.to_string(),
            Literal::Number(Number::Big(digits)) => digits.to_string(),
            Literal::String(codes) => {
                format!("\"{}\"", codes.iter().filter_map(|&code| char::from_u32(code)).collect::<String>())
            }
            _ => {
                return Err(Diagnostic::new(
                    self.span(),
                    "a literal in a type is a whole number or a string",
                ));
            }
        };
        Ok(Symbol::new(&text))
    }
}
