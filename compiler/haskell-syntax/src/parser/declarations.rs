//! Declarations that stand only at the top level.

use super::types::{constraints, head_name, spine};
use super::{Parse, Parser};
use crate::ast::*;
use crate::language::Extension;
use crate::lexer::Kind;
use crate::literal::Literal;
use lhc_core::diagnostic::Diagnostic;

/// The context, name and parameters that start a declaration of a type or class.
type Head = (Vec<Type>, Ident, Vec<TypeBinder>);

impl Parser {
    pub(super) fn top_declaration(&mut self, into: &mut Declarations) -> Parse<()> {
        match self.peek() {
            Kind::Type | Kind::Data | Kind::Newtype | Kind::Class => self.type_declaration(into)?,
            Kind::Instance => self.instance(None, into)?,
            Kind::Deriving => {
                self.advance();
                let strategy = self.strategy();
                let strategy = self.via()?.unwrap_or(strategy);
                self.instance(Some(strategy), into)?;
            }
            Kind::Default => {
                let span = self.advance();
                self.expect(Kind::Open)?;
                into.defaults.push((span, self.commas_until(Kind::Close, Parser::ty)?));
            }
            _ if self.at_word("foreign") && self.ahead(1) == Kind::Import => {
                into.foreigns.push(self.foreign()?)
            }
            _ if self.at_word("foreign")
                && matches!(self.ahead(1), Kind::Var(word) if word.text == "export") =>
            {
                return Err(Diagnostic::new(self.span(), "`foreign export` is unsupported")
                    .hint("a program is linked with no C code that could call it"));
            }
            _ if self.at_word("pattern") && self.has(Extension::PatternSynonyms) => self.synonym(into)?,
            _ => self.declaration(&mut into.bindings)?,
        }
        Ok(())
    }

    fn type_declaration(&mut self, into: &mut Declarations) -> Parse<()> {
        let keyword = self.peek();
        self.advance();
        if keyword != Kind::Class && self.eat(Kind::Instance) {
            return self.family_instance(keyword, into);
        } else if matches!(keyword, Kind::Type | Kind::Data) && self.eat_word("family") {
            let head = self.operator_type()?;
            return self.family(keyword, head, None, into);
        } else if keyword == Kind::Type
            && self.at_word("role")
            && matches!(self.ahead(1), Kind::Con(_) | Kind::Open)
        {
            return self.applied_type().map(drop);
        }
        let (context, name, params) = self.head()?;
        let body = match keyword {
            Kind::Type if params.is_empty() && self.eat(Kind::HasType) => {
                into.kinds.push((name, self.ty()?));
                return Ok(());
            }
            Kind::Type => {
                self.expect(Kind::Equals)?;
                TypeBody::Synonym(self.kinded_type()?)
            }
            Kind::Class => TypeBody::Class(Box::new(self.class(name, context, into)?)),
            _ => TypeBody::Data(self.data(name, keyword == Kind::Newtype)?),
        };
        into.types.push(TypeDeclaration { name, params, body, uses: Vec::new() });
        Ok(())
    }

    fn head(&mut self) -> Parse<Head> {
        let mut head = self.operator_type()?;
        let mut context = Vec::new();
        if self.eat(Kind::Implies) {
            context = constraints(head);
            head = self.operator_type()?;
        }
        let (name, params) = declared(head)?;
        Ok((context, name, params))
    }

    pub(super) fn data(&mut self, name: Ident, is_newtype: bool) -> Parse<Data> {
        let kind = if self.eat(Kind::HasType) { Some(self.ty()?) } else { None };
        let mut constructors = Vec::new();
        if self.eat(Kind::Equals) {
            constructors.push(self.data_constructor()?);
            while self.eat(Kind::Bar) {
                constructors.push(self.data_constructor()?);
            }
        } else if self.eat(Kind::Where) {
            self.block(|parser| parser.constructor_signature(&mut constructors))?;
        }
        if is_newtype {
            match constructors.as_mut_slice() {
                [only]
                    if only.fields.len() == 1 && only.existentials.is_empty() && only.context.is_empty() =>
                {
                    if std::mem::take(&mut only.fields[0].strict) && !self.has(Extension::StrictData) {
                        return Err(Diagnostic::new(
                            only.fields[0].ty.span,
                            "the field of a newtype cannot be marked strict",
                        ));
                    }
                }
                _ => {
                    let message = "a newtype has one constructor with one field, and no context or `forall`";
                    return Err(Diagnostic::new(name.span, message).hint("declare it with `data`"));
                }
            }
        }
        let mut deriving = Vec::new();
        while self.eat(Kind::Deriving) {
            let (strategy, classes) = (self.strategy(), constraints(self.atomic_type()?));
            let strategy = self.via()?.unwrap_or(strategy);
            deriving.extend(classes.into_iter().map(|class| (strategy.clone(), class)));
        }
        Ok(Data { instance_of: None, is_newtype, kind, constructors, deriving })
    }

    fn via(&mut self) -> Parse<Option<Strategy>> {
        Ok(if self.eat_word("via") { Some(Strategy::Via(Box::new(self.ty()?))) } else { None })
    }

    fn strategy(&mut self) -> Strategy {
        if self.eat(Kind::Newtype) {
            Strategy::Newtype
        } else if self.eat_word("stock") {
            Strategy::Stock
        } else if self.eat_word("anyclass") {
            Strategy::AnyClass
        } else {
            Strategy::Unstated
        }
    }

    /// The `forall a. C a =>` of a constructor. Either part may be missing.
    fn constructor_prefix(&mut self) -> Parse<(Vec<TypeBinder>, Vec<Type>)> {
        let existentials = self.forall()?.unwrap_or_default();
        let mut context = Vec::new();
        while let Ok(more) = self.attempt(|parser| {
            let more = parser.operator_type()?;
            parser.expect(Kind::Implies).map(|()| constraints(more))
        }) {
            context.extend(more);
        }
        Ok((existentials, context))
    }

    fn data_constructor(&mut self) -> Parse<Constructor> {
        let (existentials, context) = self.constructor_prefix()?;
        let infix_start = self.attempt(|parser| {
            let left = parser.field(Parser::applied_type)?;
            let operator = parser.operator()?.filter(|operator| operator.text.is_constructor());
            Ok((left, operator.ok_or_else(|| parser.expected("an operator"))?))
        });
        let is_infix = infix_start.is_ok();
        let (name, fields) = if let Ok((left, name)) = infix_start {
            (name, vec![left, self.field(Parser::applied_type)?])
        } else {
            let name = self.constructor()?;
            let mut fields = Vec::new();
            if self.peek() == Kind::OpenBrace {
                fields = self.record_fields()?;
            } else {
                while self.at_atomic_type() || self.at_word("!") || self.at_word("~") {
                    fields.push(self.field(Parser::atomic_type)?);
                }
            }
            (name, fields)
        };
        Ok(Constructor { name, existentials, context, fields, is_infix, result: None })
    }

    fn constructor_signature(&mut self, into: &mut Vec<Constructor>) -> Parse<()> {
        let names = self.commas(Parser::constructor)?;
        self.expect(Kind::HasType)?;
        let (existentials, context) = self.constructor_prefix()?;
        let mut fields = Vec::new();
        if self.peek() == Kind::OpenBrace {
            fields = self.record_fields()?;
            self.expect(Kind::Arrow)?;
        }
        let mut last = self.field(Parser::operator_type)?;
        while self.eat(Kind::Arrow) {
            fields.push(std::mem::replace(&mut last, self.field(Parser::operator_type)?));
        }
        while let TypeKind::Function(from, to) = last.ty.kind {
            fields.push(Field { ty: *from, ..last });
            last.ty = *to;
        }
        let result = Some(last.ty);
        let constructor =
            Constructor { name: names[0], existentials, context, fields, is_infix: false, result };
        into.extend(names.into_iter().map(|name| Constructor { name, ..constructor.clone() }));
        Ok(())
    }

    /// An atomic type with `!` or `~` before it, or else what `unmarked` reads.
    fn field(&mut self, unmarked: fn(&mut Parser) -> Parse<Type>) -> Parse<Field> {
        let (strict, ty) = if self.eat_word("!") {
            (true, self.atomic_type()?)
        } else if self.eat_word("~") {
            (false, self.atomic_type()?)
        } else {
            (self.has(Extension::StrictData), unmarked(self)?)
        };
        Ok(Field { label: None, strict, ty })
    }

    fn record_fields(&mut self) -> Parse<Vec<Field>> {
        self.braces(|parser| {
            let mut fields = Vec::new();
            if parser.peek() != Kind::CloseBrace {
                parser.commas(|parser| {
                    let labels = parser.commas(Parser::variable)?;
                    parser.expect(Kind::HasType)?;
                    let field = parser.field(Parser::ty)?;
                    fields.extend(
                        labels.into_iter().map(|label| Field { label: Some(label), ..field.clone() }),
                    );
                    Ok(())
                })?;
            }
            Ok(fields)
        })
    }

    fn class(&mut self, name: Ident, context: Vec<Type>, into: &mut Declarations) -> Parse<Class> {
        let variables = |parser: &mut Parser| {
            let mut variables = Vec::new();
            while let Kind::Var(word) = parser.peek() {
                variables.push(parser.ident(word));
            }
            variables
        };
        let mut dependencies = Vec::new();
        if self.eat(Kind::Bar) {
            dependencies = self.commas(|parser| {
                let from = variables(parser);
                parser.expect(Kind::Arrow)?;
                Ok((from, variables(parser)))
            })?;
        }
        let mut defaults = Vec::new();
        let body =
            self.methods(|parser, keyword| parser.associated(keyword, name.text, &mut defaults, into))?;
        Ok(Class { context, dependencies, defaults, body })
    }

    /// The body of a class or instance. `associated` reads what follows `type`, `data` or `newtype`.
    fn methods(&mut self, mut associated: impl FnMut(&mut Parser, Kind) -> Parse<()>) -> Parse<Bindings> {
        let mut body = Bindings::default();
        if self.eat(Kind::Where) {
            self.block(|parser| match parser.peek() {
                keyword @ (Kind::Type | Kind::Data | Kind::Newtype) => {
                    parser.advance();
                    associated(parser, keyword)
                }
                Kind::Default => {
                    parser.advance();
                    parser.signature(&mut body, true)
                }
                _ => parser.declaration(&mut body),
            })?;
        }
        Ok(body)
    }

    fn instance(&mut self, derived: Option<Strategy>, into: &mut Declarations) -> Parse<()> {
        self.expect(Kind::Instance)?;
        let overlap = match self.peek() {
            Kind::OverlapPragma(stated) => {
                self.advance();
                stated
            }
            _ if self.has(Extension::IncoherentInstances) => Overlap::Incoherent,
            _ if self.has(Extension::OverlappingInstances) => Overlap::Both,
            _ => Overlap::None,
        };
        let (mut ty, first_equation, mut body) = (self.ty()?, into.equations.len(), Bindings::default());
        if derived.is_none() {
            body = self.methods(|parser, keyword| {
                parser.eat(Kind::Instance);
                parser.family_instance(keyword, into)
            })?;
        }
        // A family of a class that is imported qualified is named without the qualifier here.
        let (qualifier, mut families) = (head_name(&mut ty).and_then(|class| class.qualifier), Vec::new());
        for family in
            into.equations[first_equation..].iter_mut().filter_map(|equation| head_name(&mut equation.head))
        {
            family.qualifier = family.qualifier.or(qualifier);
            families.push(family.text);
        }
        into.instances.push(Instance { ty, overlap, derived, families, body });
        Ok(())
    }

    fn foreign(&mut self) -> Parse<Foreign> {
        self.at += 2;
        let is_primitive = self.eat_word("prim");
        if !is_primitive && !["ccall", "stdcall", "capi"].iter().any(|word| self.eat_word(word)) {
            return Err(self.expected("the calling convention `ccall`"));
        }
        if self.ahead(1) != Kind::HasType {
            let _safety = ["safe", "unsafe", "interruptible"].iter().any(|word| self.eat_word(word));
        }
        let mut entity = None;
        if let Kind::Literal(index) = self.peek()
            && let Literal::String(codes) = &self.literals[index as usize]
        {
            entity = Some(codes.iter().filter_map(|&code| char::from_u32(code)).collect());
            self.advance();
        }
        let name = self.variable()?;
        self.expect(Kind::HasType)?;
        Ok(Foreign { name, is_primitive, entity, ty: self.ty()? })
    }
}

/// The name and the parameters in the head of a declaration.
pub(super) fn declared(head: Type) -> Parse<(Ident, Vec<TypeBinder>)> {
    let span = head.span;
    let is_name =
        |name: &Ident| name.text.is_operator() || name.text.as_str().starts_with(crate::lexer::is_capital);
    let (name, arguments) = spine(head)
        .filter(|(name, _)| is_name(name))
        .ok_or_else(|| Diagnostic::new(span, "expected the name being declared, and its parameters"))?;
    Ok((name, arguments.into_iter().map(binder).collect::<Parse<_>>()?))
}

fn binder(ty: Type) -> Parse<TypeBinder> {
    match ty.kind {
        TypeKind::Var(name) => Ok(TypeBinder { name: Ident::new(name, ty.span), kind: None }),
        TypeKind::Kinded(variable, kind) => Ok(TypeBinder { kind: Some(*kind), ..binder(*variable)? }),
        _ => Err(Diagnostic::new(ty.span, "a parameter of a type or class must be a type variable")),
    }
}
