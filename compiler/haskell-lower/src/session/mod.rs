//! A session of the REPL. Each input is a module that sees the ones before it.
//!
//! Nothing is compiled until an input needs it. What has been compiled is exported, and later
//! inputs import it, so a value is computed only once.

mod comparison;

use crate::Options;
use crate::load::{Loader, Outcome};
use crate::lower::{Root, Shared, Sharing, lower};
pub use comparison::Comparison;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::ir::Program;
use lhc_core::source::{Origin, SourceMap, Span};
use lhc_haskell::interface::Namespace;
use lhc_haskell::{Role, Scope, Unit, check_module, describe};
use lhc_haskell_syntax::ast::{
    self, Binding, Clause, Declarations, Expr, ExprKind, Ident, Import, Rhs, Statement, Target,
};
use lhc_haskell_syntax::{Extension, Language, Name, Symbol, parse_line, symbol};
use rustc_hash::FxHashSet;

/// What the code around an input may use. It has a scope of its own, which the user cannot change.
const GLUE_IMPORTS: &str = "import Prelude (IO, Maybe (..), fmap, print, return, seq, (>>=))\n\
    import Lhc.IO (unsafePerformIO)\nimport Lhc.Main (runMainIO, runReplIO)\n";

/// The ways to run an expression called `input'`, of which the first that type-checks is taken.
const WAYS_TO_RUN: [&str; 4] = [
    "main = runReplIO (input' :: IO ())",
    "main = runReplIO (input' >>= print)",
    "main = runReplIO input'",
    "main = runReplIO (print input')\nit = input'",
];

/// Runs the action `input'` once, and keeps its result.
const KEEP_RESULT: &str = "done = unsafePerformIO (fmap Just input')\n{-# NOINLINE done #-}\n\
    Just result = done\nmain = runReplIO (done `seq` return ())";

/// One input as a program. Values of the session are known by number.
#[derive(Default)]
pub struct Compiled {
    pub program: Program,
    pub imports: Vec<u64>,
    pub exports: Vec<u64>,
}

/// How far an input has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Progress {
    Complete,
    Incomplete,
    /// Only the signature of a new name.
    Signature,
}

pub struct Session {
    loader: Loader,
    scope: Scope,
    language: Language,
    /// The modules that were made from inputs.
    inputs: FxHashSet<Symbol>,
    shared: Shared,
}

fn definition(name: Symbol, body: Expr) -> Declarations {
    let clause = Clause { span: body.span, patterns: Vec::new(), rhs: Rhs::plain(body) };
    let mut declarations = Declarations::default();
    declarations.bindings.bindings.push(Binding::Function(Ident::new(name, clause.span), vec![clause]));
    declarations
}

fn import_of(module: Symbol) -> Import {
    Import::whole(Ident::new(module, Span::NONE))
}

impl Session {
    /// A session that sees the Prelude, or else all that the module in a file sees.
    pub fn new(sources: &mut SourceMap, file: Option<(&str, &str)>, options: &Options) -> Outcome<Session> {
        use Extension::*;
        let mut language = options.language.clone();
        for extension in [BangPatterns, ExtendedDefaultRules, ScopedTypeVariables, TypeApplications] {
            language.switch(extension, true);
        }
        let (loader, scope) = (Loader::new(options), Scope::default());
        let mut session =
            Session { loader, scope, language, inputs: FxHashSet::default(), shared: Shared::default() };
        match file {
            Some((name, text)) => {
                session.loader.root(sources, name, text, Role::Imported, &mut session.scope)?
            }
            None => session.declare(
                sources,
                vec![import_of(symbol!("Prelude"))],
                Declarations::default(),
                false,
            )?,
        };
        Ok(session)
    }

    pub fn progress(&self, text: &str) -> Progress {
        let opens_block = |word: &str| matches!(word, "do" | "of" | "where" | "let" | "\\case");
        let is_new = |name: &Ident| self.scope.lookup(Namespace::Value, name.qualifier, name.text).is_empty();
        match parse_line(text, 1, &self.language) {
            _ if text.split_whitespace().last().is_some_and(opens_block) => Progress::Incomplete,
            // Only the end of the input has an empty span.
            Err(fault) if fault.span.start == fault.span.end => Progress::Incomplete,
            Ok(ast::Line::Statement(Statement::Expr(expr))) => match &expr.kind {
                ExprKind::Typed(inner, _) if matches!(&inner.kind, ExprKind::Name(name) if is_new(name)) => {
                    Progress::Signature
                }
                _ => Progress::Complete,
            },
            _ => Progress::Complete,
        }
    }

    /// Takes imports, declarations, `x <- action`, or an expression to print or run. After a fault
    /// the session is as it was.
    pub fn submit(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Outcome<Compiled> {
        let (imports, declarations) = match self.parse(sources, name, text, Origin::User)? {
            ast::Line::Declarations(imports, declarations) => (imports, *declarations),
            ast::Line::Statement(Statement::Let(bindings)) => {
                (Vec::new(), Declarations { bindings: *bindings, ..Declarations::default() })
            }
            ast::Line::Statement(Statement::Parallel(_) | Statement::Recursive(_)) => {
                unreachable!("these are only inside comprehensions and blocks")
            }
            ast::Line::Statement(Statement::Expr(expr)) => return self.evaluate(sources, *expr),
            ast::Line::Statement(Statement::Bind(pattern, action)) => {
                return self.bind(sources, *pattern, *action);
            }
        };
        self.declare(sources, imports, declarations, false).map(|_| Compiled::default())
    }

    pub fn type_of(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Outcome<String> {
        let expr = self.expression(sources, name, text)?;
        let declared = match &expr.kind {
            ExprKind::Name(name) => self.scope.lookup(Namespace::Value, name.qualifier, name.text).pop(),
            _ => None,
        };
        let input = self.name_input(sources, expr, false)?;
        let value = self.loader.world.value(declared.map_or(input, |declared| declared.name));
        Ok(value.map_or(String::new(), |value| value.ty.to_string()))
    }

    /// The declarations, fixities and instances of all that a name means.
    pub fn info(&self, sources: &mut SourceMap, name: &str, text: &str) -> Outcome<String> {
        let bare = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
        let line = parse_line(&format!("({bare})"), 1, &self.language);
        let mut descriptions = Vec::new();
        if let Ok(ast::Line::Statement(Statement::Expr(expr))) = &line
            && let ExprKind::Name(wanted) =
                if let ExprKind::Parens(inner) = &expr.kind { &inner.kind } else { &expr.kind }
        {
            let found = [Namespace::Type, Namespace::Value]
                .map(|namespace| self.scope.lookup(namespace, wanted.qualifier, wanted.text));
            descriptions
                .extend(found.into_iter().flatten().map(|entity| describe(entity, &self.loader.world)));
        }
        if descriptions.is_empty() {
            let start = sources.add(name, text, Origin::User);
            let mut fault = Diagnostic::new(
                Span { start, end: start + text.len() as u32 },
                format!("`{text}` is not a name in scope"),
            );
            fault.hints.extend(lhc_haskell::near_misses(bare, self.names()));
            return Err(vec![fault]);
        }
        Ok(descriptions.join("\n"))
    }

    /// A whole program that exports an expression, or the definition that it names.
    pub fn isolate(&mut self, sources: &mut SourceMap, name: &str, text: &str) -> Outcome<Program> {
        // Defaulting shows the code as it would run; where it cannot apply, dictionaries are passed.
        let mut attempt = |is_monomorphic| {
            let expr = self.expression(sources, name, text)?;
            self.name_input(sources, expr, is_monomorphic)
        };
        let input = attempt(true).or_else(|_| attempt(false))?;
        Ok(lower(&self.loader, sources, Root::Export(input), None)?.program)
    }

    pub fn names(&self) -> impl Iterator<Item = String> {
        [Namespace::Value, Namespace::Type].into_iter().flat_map(|namespace| self.scope.spellings(namespace))
    }

    fn parse(&self, sources: &mut SourceMap, name: &str, text: &str, origin: Origin) -> Outcome<ast::Line> {
        parse_line(text, sources.add(name, text, origin), &self.language).map_err(|fault| vec![fault])
    }

    fn expression(&self, sources: &mut SourceMap, name: &str, text: &str) -> Outcome<Expr> {
        let start = sources.add(name, text, Origin::User);
        match parse_line(text, start, &self.language).map_err(|fault| vec![fault])? {
            ast::Line::Statement(Statement::Expr(expr)) => Ok(*expr),
            _ => Err(vec![Diagnostic::new(
                Span { start, end: start + text.len() as u32 },
                "this is not an expression",
            )]),
        }
    }

    /// Checks declarations as a new module. With `input`, they see that and not the session's names.
    fn check(
        &mut self,
        sources: &mut SourceMap,
        imports: Vec<Import>,
        declarations: Declarations,
        is_monomorphic: bool,
        input: Option<Name>,
    ) -> Outcome<Symbol> {
        let mut language = self.language.clone();
        language.switch(Extension::MonomorphismRestriction, is_monomorphic);
        let id = Symbol::new(&format!("Input'{}", self.inputs.len() + 1));
        let mut module =
            ast::Module { name: None, span: Span::NONE, language, exports: None, imports, declarations };
        let origin = if input.is_some() { Origin::Library } else { Origin::User };
        let mut dependencies = self.loader.dependencies(sources, id, origin, &module)?;
        self.loader.complete_boots(sources)?;
        let mut own_scope = Scope::default();
        if let Some(input) = input {
            dependencies.insert(0, input.module);
            module.imports.insert(0, import_of(input.module));
        }
        let scope = if input.is_some() { &mut own_scope } else { &mut self.scope };
        check_module(module, &Unit { id, dependencies, role: Role::Line }, scope, &mut self.loader.world)?;
        self.inputs.insert(id);
        Ok(id)
    }

    fn declare(
        &mut self,
        sources: &mut SourceMap,
        imports: Vec<Import>,
        declarations: Declarations,
        is_monomorphic: bool,
    ) -> Outcome<Symbol> {
        self.check(sources, imports, declarations, is_monomorphic, None)
    }

    /// Defines an expression under a name that later inputs do not see.
    fn name_input(&mut self, sources: &mut SourceMap, expr: Expr, is_monomorphic: bool) -> Outcome<Name> {
        let (text, scope_size) = (symbol!("input'"), self.scope.size());
        let module = self.declare(sources, Vec::new(), definition(text, expr), is_monomorphic)?;
        self.scope.truncate(scope_size);
        Ok(Name { module, text })
    }

    /// Checks code of ours that uses an input, and lays any fault at the input's `span`.
    fn glue(
        &mut self,
        sources: &mut SourceMap,
        code: &str,
        input: Name,
        is_monomorphic: bool,
        span: Span,
    ) -> Outcome<Symbol> {
        let ast::Line::Declarations(imports, declarations) =
            self.parse(sources, "<repl>", &format!("{GLUE_IMPORTS}{code}"), Origin::Library)?
        else {
            unreachable!("it starts with an import")
        };
        self.check(sources, imports, *declarations, is_monomorphic, Some(input)).map_err(|mut faults| {
            faults.truncate(1);
            faults[0].span = span;
            faults[0].message = faults[0]
                .message
                .replace("this use of `input'`", "this input")
                .replace("this use of `print`", "printing this");
            faults
        })
    }

    fn evaluate(&mut self, sources: &mut SourceMap, expr: Expr) -> Outcome<Compiled> {
        let span = expr.span;
        let input = self.name_input(sources, expr, false)?;
        let mut ways = WAYS_TO_RUN.into_iter();
        let glue = loop {
            match self.glue(sources, ways.next().unwrap_or_default(), input, false, span) {
                Err(_) if ways.len() > 0 => {}
                outcome => break outcome?,
            }
        };
        let compiled = self.compile(sources, glue, input)?;
        let it = Name { module: glue, text: symbol!("it") };
        if self.loader.world.value(it).is_some() {
            self.scope.hide_with(it);
        }
        Ok(compiled)
    }

    fn bind(&mut self, sources: &mut SourceMap, pattern: ast::Pattern, action: Expr) -> Outcome<Compiled> {
        let span = action.span;
        let input = self.name_input(sources, action, false)?;
        let glue = self.glue(sources, KEEP_RESULT, input, true, span)?;
        let result = Name { module: glue, text: symbol!("result") };
        let result = Expr::name(Ident { target: Target::Global(result), ..Ident::new(result.text, span) });
        let mut declarations = Declarations::default();
        declarations.bindings.bindings.push(Binding::Pattern(pattern, Rhs::plain(result)));
        self.declare(sources, Vec::new(), declarations, true)?;
        self.compile(sources, glue, input)
    }

    fn compile(&mut self, sources: &SourceMap, glue: Symbol, input: Name) -> Outcome<Compiled> {
        // Keeping the input itself would keep the whole of a list that is printed as it is made.
        // A file's functions are compiled again for each input, as a whole program is faster.
        let keeps = |name: Name, is_function: bool| {
            name != input && (!is_function || self.inputs.contains(&name.module))
        };
        let entry = Root::Entry(Name { module: glue, text: symbol!("main") });
        lower(&self.loader, sources, entry, Some(Sharing { shared: &mut self.shared, keeps: &keeps }))
    }
}
