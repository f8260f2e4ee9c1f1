//! Files, definitions and pragmas.

use super::{NESTING, Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::ir::{CFunction, Inline, Scalar};
use crate::text::ast::{
    Associativity, Binding, Bindings, Expr, ExprKind, Fixity, Lambda, Module, Name, Pattern, PatternKind,
    Remark, TypeExpr, TypeHead,
};
use crate::text::lexer::Kind;

impl Parser<'_> {
    pub(super) fn module(&mut self) -> Module {
        let mut module = Module { untyped: self.untyped, mixes_types: self.mixes_types, ..Module::default() };
        if self.eat("module") {
            while self.token().kind != Kind::End && !self.eat("where") {
                self.bump();
            }
        }
        let parsed = self.block(|parser| {
            let parsed = parser.top_level(&mut module).and_then(|()| match parser.reserved() {
                ";" | "}" => Ok(()),
                _ if *parser.kind() == Kind::End => Ok(()),
                _ => Err(parser.expected("the end of the definition")),
            });
            parsed.or_else(|error| parser.recover(error))
        });
        match parsed {
            Err(error) => self.env.errors.push(*error),
            Ok(()) if self.token().kind != Kind::End => self.env.errors.push(*self.expected("a definition")),
            Ok(()) => {}
        }
        module
    }

    /// Records an error and skips to the next declaration, where indentation shows it.
    fn recover(&mut self, error: Box<Diagnostic>) -> Parsed<()> {
        if self.indent == 0 {
            return Err(error);
        }
        self.env.errors.push(*error);
        if self.at == self.item_start {
            self.bump();
        }
        while self.token().kind != Kind::End && (!self.offside() || self.at_closer()) {
            self.bump();
        }
        Ok(())
    }

    fn top_level(&mut self, module: &mut Module) -> Parsed<()> {
        match self.reserved() {
            "data" | "type" => module.types.push(self.type_declaration()?),
            "foreign" => module.foreign.push(self.foreign()?),
            "newtype" => return Err(self.unsupported("`newtype`", "write `data`, or `type` for a synonym")),
            "class" | "instance" => {
                return Err(self.unsupported("classes", "pass the operations as arguments, or write Haskell"));
            }
            "import" => return Err(self.unsupported("imports", "all built-in names are in scope already")),
            _ => match self.pragma_words() {
                Some((word @ ("ENTRY" | "EXPORT" | "IMPORT"), names)) => {
                    self.require_untyped()?;
                    match (word, &names[..]) {
                        ("ENTRY", [name]) if module.entry.is_none() => module.entry = Some(name.clone()),
                        ("ENTRY", _) => return Err(self.expected("one entry for the whole program")),
                        ("EXPORT", _) => module.exports.extend(names),
                        _ => module.imports.extend(names.into_iter().map(|it| self.env.add_definition(it))),
                    }
                    self.bump();
                }
                _ => self.declaration(&mut module.bindings)?,
            },
        }
        Ok(())
    }

    /// `foreign [pure] "symbol" name :: I32 -> Double -> Double`
    fn foreign(&mut self) -> Parsed<(Name, CFunction)> {
        self.require_untyped()?;
        self.bump();
        let pure = self.token().text == "pure";
        if pure {
            self.bump();
        }
        let Kind::String(codes) = self.kind() else { return Err(self.expected("the C name, in quotes")) };
        let symbol = codes.iter().copied().filter_map(char::from_u32).collect();
        self.bump();
        let name = self.variable().ok_or_else(|| self.expected("a name for the function"))?;
        self.expect("::")?;
        let mut ty = &self.type_expr()?;
        let mut params = Vec::new();
        while let (TypeHead::Function, [param, result]) = (&ty.head, &ty.args[..]) {
            params.push(scalar(param)?);
            ty = result;
        }
        let is_unit = matches!(ty.head, TypeHead::Tuple) && ty.args.is_empty();
        let result = if is_unit { None } else { Some(scalar(ty)?) };
        Ok((name, CFunction { symbol, params, result, pure }))
    }

    pub(super) fn bindings(&mut self) -> Parsed<Bindings> {
        let mut bindings = Bindings::default();
        self.nested(NESTING, |parser| parser.block(|parser| parser.declaration(&mut bindings)))?;
        Ok(bindings)
    }

    fn declaration(&mut self, bindings: &mut Bindings) -> Parsed<()> {
        let after_name = self.name_length(&Kind::Var, &Kind::VarOp).map(|length| self.reserved_ahead(length));
        if matches!(after_name, Some("::" | ",")) {
            let names = self.commas(|parser| parser.variable().ok_or_else(|| parser.expected("a name")))?;
            self.expect("::")?;
            let ty = self.type_expr()?;
            bindings.remarks.extend(names.into_iter().map(|name| (name, Remark::Signature(ty.clone()))));
            return Ok(());
        }
        let associativity = match self.reserved() {
            "infixl" => Associativity::Left,
            "infixr" => Associativity::Right,
            "infix" => Associativity::Neither,
            _ => return self.binding_with_pragmas(bindings),
        };
        self.bump();
        let mut fixity = Fixity { associativity, precedence: 9 };
        if let Kind::Int(precedence @ 0..=9) = *self.kind() {
            fixity.precedence = precedence as u8;
            self.bump();
        }
        let names = self.commas(|parser| parser.operator().ok_or_else(|| parser.expected("an operator")))?;
        bindings.remarks.extend(names.into_iter().map(|name| (name, Remark::Fixity(fixity))));
        Ok(())
    }

    /// A pragma that names nothing speaks of the binding that follows it.
    fn binding_with_pragmas(&mut self, bindings: &mut Bindings) -> Parsed<()> {
        let mut inline = Inline::Auto;
        if let Some((word @ ("INLINE" | "NOINLINE"), names)) = self.pragma_words() {
            inline = if word == "INLINE" { Inline::Always } else { Inline::Never };
            self.bump();
            if !names.is_empty() {
                bindings.remarks.extend(names.into_iter().map(|name| (name, Remark::Inline(inline))));
                return Ok(());
            }
            self.item_start = self.at;
        }
        let once = self.eat_once()?;
        self.item_start = self.at;
        let (pattern, params) = self.left_side()?;
        if let Some(def) = pattern.variable() {
            self.env[def].inline = inline;
        }
        let (mut rhs, guarded) = self.right_side("=")?;
        let span = self.since(pattern.span);
        if guarded {
            rhs = ExprKind::Try(Box::new([rhs, ExprKind::NoMatch.at(span)])).at(span);
        }
        if !params.is_empty() {
            rhs = ExprKind::Lambda(Box::new(Lambda { params, body: rhs, one_shot: false })).at(span);
        }
        bindings.items.push(Binding { pattern, rhs, once, uses: Vec::new() });
        Ok(())
    }

    /// What is bound, and its parameters if it is a function.
    fn left_side(&mut self) -> Parsed<(Pattern, Vec<Pattern>)> {
        if self.name_length(&Kind::Var, &Kind::VarOp).is_none() && !self.starts_pattern() {
            return Err(self.expected("a definition"));
        }
        let first = self.pattern()?;
        if let Some(operator) = self.infix_name(&Kind::Var, &Kind::VarOp) {
            let span = operator.span;
            let name = PatternKind::Var(self.env.add_definition(operator)).at(span);
            return Ok((name, vec![first, self.pattern()?]));
        }
        let params = if first.variable().is_some() { self.atomic_patterns()? } else { Vec::new() };
        Ok((first, params))
    }

    /// A body with its guards and `where`, and whether it has guards.
    pub(super) fn right_side(&mut self, separator: &str) -> Parsed<(Expr, bool)> {
        let guarded = self.reserved() == "|";
        let mut body = if guarded {
            self.guarded(separator)?
        } else {
            self.expect(separator)?;
            self.expression()?
        };
        if self.eat("where") {
            let span = body.span;
            body = ExprKind::Let(self.bindings()?, Box::new(body)).at(span);
        }
        Ok((body, guarded))
    }
}

impl<'a> Parser<'a> {
    /// The first word and the names of the pragma that comes next.
    fn pragma_words(&self) -> Option<(&'a str, Vec<Name>)> {
        if *self.kind() != Kind::Pragma {
            return None;
        }
        let token = self.token();
        let mut words = token.text.split_whitespace();
        let first = words.next()?;
        let name = |word: &str| Name { text: word.trim_matches(['(', ')', ',']).into(), span: token.span };
        Some((first, words.map(name).collect()))
    }
}

fn scalar(ty: &TypeExpr) -> Parsed<Scalar> {
    let named =
        |scalar: &Scalar| matches!(&ty.head, TypeHead::Named(name) if **name == format!("{scalar:?}"));
    Scalar::ALL.into_iter().find(named).ok_or_else(|| {
        let hint = format!("the C types are {:?}, and `()` for no result", Scalar::ALL);
        Box::new(Diagnostic::new(ty.span, "this is not a C type").hint(hint))
    })
}
