//! Module headers, imports and lines of the REPL.

use super::{Parse, Parser};
use crate::ast::{Declarations, Ident, Import, Item, Line, Module};
use crate::language::Extension;
use crate::lexer::Kind;
use crate::symbol::Symbol;
use lhc_core::diagnostic::Diagnostic;

impl Parser {
    pub fn module(mut self) -> Parse<Module> {
        let span = self.span();
        let (mut name, mut exports) = (None, None);
        if self.eat(Kind::Module) {
            name = Some(self.module_name()?);
            exports = self.item_list()?;
            self.expect(Kind::Where)?;
        }
        let (imports, declarations) = self.body()?;
        Ok(Module { name, span, language: self.language, exports, imports, declarations })
    }

    pub fn line(mut self) -> Parse<Line> {
        let as_statement = self.attempt(|parser| {
            let statement = parser.statement()?;
            parser.expect(Kind::End).map(|()| statement)
        });
        let statement_fault = match as_statement {
            Ok(statement) => return Ok(Line::Statement(statement)),
            Err(fault) => fault,
        };
        match self.body() {
            Ok((imports, declarations)) => Ok(Line::Declarations(imports, Box::new(declarations))),
            // The reading that got further is more likely the one that was meant.
            Err(fault) => {
                Err(if fault.span.start > statement_fault.span.start { fault } else { statement_fault })
            }
        }
    }

    fn body(&mut self) -> Parse<(Vec<Import>, Declarations)> {
        let (mut imports, mut declarations, mut past_imports) = (Vec::new(), Declarations::default(), false);
        self.block(|parser| {
            if parser.peek() != Kind::Import {
                past_imports = true;
                return parser.top_declaration(&mut declarations);
            }
            if past_imports {
                return Err(Diagnostic::new(parser.span(), "imports come before all other declarations"));
            }
            parser.import().map(|import| imports.push(import))
        })?;
        if self.peek() != Kind::End {
            let token = self.token();
            let fault = Diagnostic::new(token.span, format!("unexpected {}", token.kind));
            return Err(match token.kind {
                _ if token.starts_line => fault.hint("this line's indentation matches no enclosing block"),
                Kind::Equals => fault.hint("is a `let` missing, or is this definition indented too far?"),
                Kind::From => fault.hint("is a `do` missing, or is this statement indented too far?"),
                _ => fault,
            });
        }
        super::synonyms::annotate_matchers(&mut declarations)?;
        Ok((imports, declarations))
    }

    fn module_name(&mut self) -> Parse<Ident> {
        let Kind::Con(word) = self.peek() else { return Err(self.expected("a module name")) };
        let name = self.ident(word);
        Ok(Ident::new(Symbol::new(&name.to_string()), name.span))
    }

    fn import(&mut self) -> Parse<Import> {
        self.advance();
        let is_source = self.eat(Kind::SourcePragma);
        self.eat_word("safe");
        let mut qualified = self.eat_word("qualified");
        if let Kind::Literal(_package) = self.peek() {
            self.advance();
        }
        let module = self.module_name()?;
        qualified |= self.eat_word("qualified");
        let alias = if self.eat_word("as") { Some(self.module_name()?.text) } else { None };
        let hiding = self.eat_word("hiding");
        let items = self.item_list()?;
        if hiding && items.is_none() {
            return Err(self.expected("`(`"));
        }
        Ok(Import { module, is_source, qualified, alias, hiding, items })
    }

    fn item_list(&mut self) -> Parse<Option<Vec<Item>>> {
        if !self.eat(Kind::Open) {
            return Ok(None);
        }
        let mut items = Vec::new();
        loop {
            while self.eat(Kind::Comma) {}
            if self.eat(Kind::Close) {
                return Ok(Some(items));
            }
            items.push(self.item()?);
            if !matches!(self.peek(), Kind::Comma | Kind::Close) {
                return Err(self.expected("`,` or `)`"));
            }
        }
    }

    fn item(&mut self) -> Parse<Item> {
        if self.eat(Kind::Module) {
            return self.module_name().map(Item::Module);
        }
        if self.at_word("pattern") && self.has(Extension::PatternSynonyms) {
            self.advance();
            return self.constructor().map(Item::Value);
        }
        let is_type = self.eat(Kind::Type);
        let name = self.name_if("a name", |_| true)?;
        if !is_type && !name.text.is_constructor() {
            return Ok(Item::Value(name));
        }
        let (mut members, mut all) = (Vec::new(), false);
        let is_bare = !self.eat(Kind::Open);
        if !is_bare {
            self.commas_until(Kind::Close, |parser| {
                parser.eat(Kind::Type);
                if parser.eat(Kind::DotDot) {
                    all = true;
                    return Ok(());
                }
                parser.name_if("a constructor, field or method", |_| true).map(|member| members.push(member))
            })?;
        }
        Ok(Item::Type { name, members, all, is_bare })
    }
}
