//! Types and their declarations.

use super::{NESTING, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::text::ast::{ConDeclaration, TypeBody, TypeDeclaration, TypeExpr, TypeHead};
use crate::text::lexer::Kind;

impl Parser<'_> {
    pub(super) fn type_declaration(&mut self) -> Parsed<TypeDeclaration> {
        let is_data = self.reserved() == "data";
        self.bump();
        if *self.kind() != Kind::Con {
            return Err(self.expected("a type name, which starts with a capital letter"));
        }
        let name = self.take_name();
        let mut params = Vec::new();
        while *self.kind() == Kind::Var {
            params.push(self.take_name());
        }
        if !is_data {
            self.expect("=")?;
            return Ok(TypeDeclaration { name, params, body: TypeBody::Synonym(self.type_expr()?) });
        }
        let mut cons = Vec::new();
        while self.eat(if cons.is_empty() { "=" } else { "|" }) {
            cons.push(self.con_declaration()?);
        }
        // There are no classes, but a declaration copied from Haskell may still name some.
        if self.eat("deriving") {
            self.atomic_type()?;
        }
        Ok(TypeDeclaration { name, params, body: TypeBody::Data(cons) })
    }

    fn con_declaration(&mut self) -> Parsed<ConDeclaration> {
        let start = self.at;
        if let Some(name) = self.constructor() {
            if self.reserved() == "{" {
                return Err(
                    self.unsupported("records", "list the fields' types, and select them with `case`")
                );
            }
            let mut fields = Vec::new();
            while *self.kind() == Kind::Prefix || self.starts_type() {
                fields.push((self.eat_bang(), self.atomic_type()?));
            }
            if self.constructor_operator().is_none() {
                return Ok(ConDeclaration { name, fields, infix: false });
            }
            self.at = start;
        }
        let left = (self.eat_bang(), self.applied_type()?);
        let Some(name) = self.constructor_operator() else {
            self.at = start;
            return Err(self.expected("a constructor, which starts with a capital letter"));
        };
        let right = (self.eat_bang(), self.applied_type()?);
        Ok(ConDeclaration { name, fields: vec![left, right], infix: true })
    }

    fn eat_bang(&mut self) -> bool {
        let found = *self.kind() == Kind::Prefix && self.token().text == "!";
        if found {
            self.bump();
        }
        found
    }

    pub(super) fn type_expr(&mut self) -> Parsed<TypeExpr> {
        let left = self.applied_type()?;
        if self.reserved() == "=>" {
            return Err(
                self.unsupported("classes", "drop the context: arithmetic and comparison are on `Int`")
            );
        }
        if !self.eat("->") {
            return Ok(left);
        }
        let right = self.nested(NESTING, Self::type_expr)?;
        Ok(TypeExpr { span: left.span.to(right.span), head: TypeHead::Function, args: vec![left, right] })
    }

    fn applied_type(&mut self) -> Parsed<TypeExpr> {
        let mut ty = self.atomic_type()?;
        while self.starts_type() {
            if !matches!(ty.head, TypeHead::Named(_)) {
                let error = Diagnostic::new(ty.span, "this type takes no arguments");
                return Err(Box::new(error.hint("only a declared type can be applied; is a `->` missing?")));
            }
            ty.args.push(self.atomic_type()?);
            ty.span = self.since(ty.span);
        }
        Ok(ty)
    }

    fn starts_type(&self) -> bool {
        matches!(self.kind(), Kind::Var | Kind::Con) || matches!(self.reserved(), "(" | "[" | "_")
    }

    fn atomic_type(&mut self) -> Parsed<TypeExpr> {
        let start = self.token().span;
        let inner = |parser: &mut Self| parser.nested(NESTING, Self::type_expr);
        let (head, args) = match (self.kind(), self.reserved()) {
            (Kind::Var, _) => (TypeHead::Var(self.take_name().text), Vec::new()),
            (Kind::Con, _) => (TypeHead::Named(self.take_name().text), Vec::new()),
            (_, "_") => {
                self.require_untyped()?;
                self.bump();
                (TypeHead::Wildcard, Vec::new())
            }
            (_, "[") => {
                self.bump();
                let element = inner(self)?;
                self.close("]", start)?;
                (TypeHead::List, vec![element])
            }
            (_, "(") => match <[TypeExpr; 1]>::try_from(self.bracketed(")", inner)?) {
                Ok([only]) => return Ok(only),
                Err(parts) => (TypeHead::Tuple, parts),
            },
            _ => return Err(self.expected("a type")),
        };
        Ok(TypeExpr { head, args, span: self.since(start) })
    }
}
