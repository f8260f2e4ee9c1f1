//! Takes text through all the stages, against the definitions that came before it.

use super::ast::{Expr, ExprKind, Module, Name};
use super::elaborate::{Elaborator, Library};
use super::environment::{DefId, Environment, Meaning, TypeRef};
use super::lexer::{Kind, lex};
use super::types::{Namer, Type, infer};
use super::{parse, resolve};
use crate::diagnostic::Diagnostic;
use crate::ir::Program;
use crate::lint::lint;
use crate::source::{Origin, SourceMap, Span};
use std::mem::take;

const BUILTINS: &str = concat!(
    include_str!("builtins/numbers.core"),
    include_str!("builtins/prelude.core"),
    include_str!("builtins/text.core"),
    include_str!("builtins/io.core"),
);

type Checked<T> = Result<T, Vec<Diagnostic>>;

/// The built-in definitions, and all that has been added to them. A call that fails changes nothing.
pub struct Session {
    pub(super) env: Environment,
    library: Library,
}

/// A program that is one step of a [`Session`].
pub struct Unit {
    pub program: Program,
    /// The earlier definition behind each of `program.imports`.
    pub imports: Vec<DefId>,
    /// The definition, with its name, behind each of `program.exports`.
    pub exports: Vec<(DefId, String)>,
}

impl Session {
    pub fn new(sources: &mut SourceMap) -> Session {
        let mut env = Environment::new();
        let base = sources.add("<built-in>", BUILTINS, Origin::Library);
        let mut module = parse::module(&mut env, BUILTINS, base);
        resolve::module(&mut env, &mut module);
        debug_assert!(
            env.errors.is_empty(),
            "{}",
            crate::diagnostic::render_all(&env.errors, sources, false)
        );
        // A test checks the signatures, so that each run need not.
        for def in defined(&module) {
            env[def].ty = env[def].signature.map(|(ty, _)| ty);
        }
        env.seal_builtins();
        let mut library = Library::default();
        library.add(module.bindings);
        Session { env, library }
    }

    /// A whole program, which starts at `main` unless its pragmas say otherwise.
    pub fn program(mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Program> {
        let base = sources.add(name, text, Origin::User);
        let module = self.check_module(text, base)?;
        let entry = module.entry.as_ref().map(|name| self.own_definition(&module, name)).transpose()?;
        let exports = module.exports.iter().map(|name| self.own_definition(&module, name));
        let exports = exports.collect::<Checked<Vec<_>>>()?;
        let start = Span { start: base, end: base };
        let main = match self.own_definition(&module, &Name { text: "main".into(), span: start }) {
            _ if entry.is_some() => None,
            Err(_) if !exports.is_empty() => None,
            found => Some(found?),
        };
        let main = main.map(|def| (ExprKind::Var(def).at(self.env[def].span), self.env[def].ty));
        let mut elaborator = Elaborator::new(&self.env, sources, &self.library);
        for &def in &module.imports {
            elaborator.import(def);
        }
        elaborator.define(&module.bindings);
        exports.into_iter().for_each(|def| elaborator.export(def));
        entry.into_iter().for_each(|def| elaborator.enter_at(def));
        if let Some((main, ty)) = &main {
            elaborator.enter_with(main, ty.filter(|&ty| self.is_printed(ty, module.untyped)));
        }
        finish(elaborator, module.untyped)
            .map(|unit| Program { mixes_types: module.mixes_types, ..unit.program })
    }

    /// Adds declarations, and gives a program that exports each definition. Later units import them.
    pub fn define(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Unit> {
        self.declare(sources, name, text).map(|(unit, _)| unit)
    }

    /// Adds declarations like the built-in ones: a later unit holds its own copy of those it reaches.
    pub fn include(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<()> {
        let (_, module) = self.declare(sources, name, text)?;
        self.library.add(module.bindings);
        Ok(())
    }

    fn declare(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<(Unit, Module)> {
        let base = sources.add(name, text, Origin::User);
        let marks = (self.env.values.mark(), self.env.type_names.mark());
        let declared = self.check_module(text, base).and_then(|module| {
            let mut elaborator = Elaborator::new(&self.env, sources, &self.library);
            elaborator.define(&module.bindings);
            defined(&module).for_each(|def| elaborator.export(def));
            let exports = defined(&module).map(|def| (def, self.env[def].name.to_string())).collect();
            Ok((Unit { exports, ..finish(elaborator, module.untyped)? }, module))
        });
        if declared.is_err() {
            self.env.values.restore(marks.0);
            self.env.type_names.restore(marks.1);
        }
        declared
    }

    /// A program that treats an expression as `main`: it runs an action, and prints anything else.
    pub fn evaluate(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Unit> {
        let (expr, ty) = self.check_expression(sources, name, text)?;
        let mut elaborator = Elaborator::new(&self.env, sources, &self.library);
        elaborator.enter_with(&expr, Some(ty).filter(|&ty| self.is_printed(ty, false)));
        finish(elaborator, false)
    }

    /// A program that exports an expression as `it`, and defines nothing.
    pub fn isolate(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<Unit> {
        let (expr, _) = self.check_expression(sources, name, text)?;
        let mut elaborator = Elaborator::new(&self.env, sources, &self.library);
        elaborator.export_expression(&expr);
        finish(elaborator, false)
    }

    pub fn defines(&self, name: &str) -> bool {
        self.env.values.get(name).is_some()
    }

    pub fn type_of(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Checked<String> {
        let (_, ty) = self.check_expression(sources, name, text)?;
        let [text] = Namer::new(&self.env).show([ty]);
        Ok(text)
    }

    /// The variables and constructors in scope, in no particular order.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.env.values.names().filter(|name| !name.ends_with('#'))
    }

    fn is_printed(&self, ty: Type, untyped: bool) -> bool {
        let is_action = |head| head == self.env.builtin_type("IO") || (untyped && head == TypeRef::FUNCTION);
        self.env.types.as_con(ty).is_some_and(|(head, _)| !is_action(head))
    }

    fn own_definition(&self, module: &Module, name: &Name) -> Checked<DefId> {
        match self.env.values.get(&name.text) {
            Some(Meaning::Var(def)) if !self.library.holds(def) && !module.imports.contains(&def) => Ok(def),
            _ => {
                let hint = format!("add `{} = ...` at the top level", name.text);
                Err(vec![Diagnostic::new(name.span, format!("`{}` is not defined", name.text)).hint(hint)])
            }
        }
    }

    fn errors(&mut self) -> Checked<()> {
        if self.env.errors.is_empty() { Ok(()) } else { Err(in_source_order(take(&mut self.env.errors))) }
    }

    fn check_module(&mut self, text: &str, base: u32) -> Checked<Module> {
        let first_shown = self.env.shown.len();
        let mut module = parse::module(&mut self.env, text, base);
        self.errors()?;
        resolve::module(&mut self.env, &mut module);
        if !module.untyped {
            infer::bindings(&mut self.env, &module.bindings);
            self.default_shown(first_shown);
            return self.errors().map(|()| module);
        }
        self.errors()?;
        if module.entry.is_none() || self.env.shown.len() > first_shown {
            // Types still decide how values are printed, as far as they can be found.
            infer::bindings(&mut self.env, &module.bindings);
            self.env.errors.clear();
        }
        Ok(module)
    }

    pub(super) fn check_expression(
        &mut self,
        sources: &mut SourceMap,
        name: &str,
        text: &str,
    ) -> Checked<(Expr, Type)> {
        let first_shown = self.env.shown.len();
        let base = sources.add(name, text, Origin::User);
        let Some(mut expr) = parse::expression(&mut self.env, text, base) else {
            return Err(take(&mut self.env.errors));
        };
        resolve::expression(&mut self.env, &mut expr);
        let ty = infer::expression(&mut self.env, &expr);
        self.default_shown(first_shown);
        self.errors().map(|()| (expr, ty))
    }

    /// Fixes the open parts of the types at which `show` is used, so that later input cannot.
    fn default_shown(&mut self, first: usize) {
        let unit = self.env.tuple_type(Vec::new());
        for &ty in &self.env.shown[first..] {
            self.env.types.default_to(ty, unit);
        }
    }
}

fn defined(module: &Module) -> impl Iterator<Item = DefId> {
    module.bindings.items.iter().flat_map(|binding| binding.pattern.variables())
}

fn in_source_order(mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
    errors.sort_by_key(|error| error.span.start);
    errors.dedup();
    errors
}

fn finish(elaborator: Elaborator, untyped: bool) -> Checked<Unit> {
    let (program, imports) = elaborator.finish().map_err(in_source_order)?;
    let faults = if untyped { lint(&program) } else { Vec::new() };
    if faults.is_empty() {
        Ok(Unit { program, imports, exports: Vec::new() })
    } else {
        Err(in_source_order(faults))
    }
}

/// What a piece of interactive input is meant to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Declarations,
    Expression,
    /// It is sound as far as it goes, and needs another line.
    Incomplete,
}

pub fn classify(text: &str) -> Input {
    let lexed = lex(text, 1);
    let end = lexed.tokens[lexed.tokens.len() - 1].span;
    let mut env = Environment::new();
    if lexed.tokens[0].kind != Kind::End && parse::expression(&mut env, text, 1).is_some() {
        return Input::Expression;
    }
    let expression_reach = take(&mut env.errors).first().map(|error| error.span);
    parse::module(&mut env, text, 1);
    // Of two readings that fail, the one that gets further is the likelier.
    match env.errors.first().map(|error| error.span) {
        None => Input::Declarations,
        reach if reach.max(expression_reach) == Some(end) => Input::Incomplete,
        reach if reach > expression_reach => Input::Declarations,
        _ => Input::Expression,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::render_all;

    #[test]
    fn the_builtins_have_the_types_they_claim() {
        let mut sources = SourceMap::default();
        let mut env = Environment::new();
        let mut module =
            parse::module(&mut env, BUILTINS, sources.add("built-in", BUILTINS, Origin::Library));
        resolve::module(&mut env, &mut module);
        infer::bindings(&mut env, &module.bindings);
        assert!(env.errors.is_empty(), "{}", render_all(&env.errors, &sources, false));
        env.seal_builtins();
        for def in defined(&module).filter(|&def| env.values.get(&env[def].name).is_some()) {
            assert!(env[def].signature.is_some(), "`{}` has no signature", env[def].name);
        }
    }

    #[test]
    fn the_builtins_pass_the_lint() {
        let mut sources = SourceMap::default();
        let base = sources.add("built-in", BUILTINS, Origin::Library);
        let mut env = Environment::new();
        let mut module = parse::module(&mut env, BUILTINS, base);
        resolve::module(&mut env, &mut module);
        let library = Library::default();
        let mut elaborator = Elaborator::new(&env, &sources, &library);
        elaborator.define(&module.bindings);
        if let Err(errors) = finish(elaborator, true) {
            panic!("{}", render_all(&errors, &sources, false));
        }
    }
}
