//! The checked tree to the IR. Built-in definitions and types are added as the program reaches them.

mod bindings;
mod expression;
mod matching;
mod show;

use super::ast::{Binding, Bindings, Expr};
use super::environment::{ConRef, DefId, Environment, TypeRef};
use super::types::Type;
use crate::diagnostic::Diagnostic;
use crate::ir::{self, Atom, CFunctionId, ConId, DataId, Inline, Lit, NameId, Program, Rep, Var, VarInfo};
use crate::source::{SourceMap, Span};
use matching::Failure;
use rustc_hash::{FxHashMap, FxHashSet};

/// Definitions that are compiled into each program that reaches them.
#[derive(Default)]
pub struct Library {
    bindings: Vec<Binding>,
    places: FxHashMap<DefId, usize>,
}

impl Library {
    pub fn holds(&self, def: DefId) -> bool {
        self.places.contains_key(&def)
    }

    pub fn add(&mut self, bindings: Bindings) {
        for binding in bindings.items {
            self.places.extend(binding.pattern.variables().into_iter().map(|def| (def, self.bindings.len())));
            self.bindings.push(binding);
        }
    }
}

/// Something done before an expression: the pieces that make its arguments atoms.
enum Step {
    Let(ir::Binding),
    Rec(Vec<ir::Binding>),
    /// A `case` with one alternative.
    Strict {
        scrutinee: ir::Expr,
        binder: Var,
        pattern: ir::Pattern,
        fields: Vec<Var>,
    },
}

fn after(steps: Vec<Step>, body: ir::Expr) -> ir::Expr {
    steps.into_iter().rfold(body, |body, step| match step {
        Step::Let(binding) => ir::Expr::Let(Box::new(binding), Box::new(body)),
        Step::Rec(bindings) => ir::Expr::LetRec(bindings, Box::new(body)),
        Step::Strict { scrutinee, binder, pattern, fields } => {
            ir::Expr::case(scrutinee, binder, vec![ir::Alt::new(pattern, fields, body)])
        }
    })
}

pub struct Elaborator<'a> {
    env: &'a Environment,
    sources: &'a SourceMap,
    library: &'a Library,
    program: Program,
    errors: Vec<Diagnostic>,
    atoms: FxHashMap<DefId, Atom>,
    /// Library definitions that have been reached, but not yet elaborated.
    reached: Vec<&'a Binding>,
    imports: Vec<DefId>,
    datas: FxHashMap<TypeRef, DataId>,
    c_functions: FxHashMap<usize, CFunctionId>,
    texts: FxHashMap<Vec<u8>, Lit>,
    names: FxHashMap<&'a str, NameId>,
    showers: FxHashMap<TypeRef, Var>,
    /// Where a guard that fails goes.
    failure: Failure,
    used_labels: FxHashSet<Var>,
}

impl<'a> Elaborator<'a> {
    pub fn new(env: &'a Environment, sources: &'a SourceMap, library: &'a Library) -> Self {
        Elaborator {
            env,
            sources,
            library,
            program: Program::default(),
            errors: Vec::new(),
            atoms: FxHashMap::default(),
            reached: Vec::new(),
            imports: Vec::new(),
            datas: FxHashMap::default(),
            c_functions: FxHashMap::default(),
            texts: FxHashMap::default(),
            names: FxHashMap::default(),
            showers: FxHashMap::default(),
            failure: Failure::NoMatch(Span::NONE),
            used_labels: FxHashSet::default(),
        }
    }

    pub fn define(&mut self, bindings: &'a Bindings) {
        bindings.items.iter().for_each(|binding| self.declare(&binding.pattern));
        bindings.items.iter().for_each(|binding| self.define_global(binding));
    }

    fn define_global(&mut self, binding: &'a Binding) {
        let globals = self.lazy_bindings(binding);
        self.program.globals.extend(globals);
    }

    pub fn import(&mut self, def: DefId) -> Var {
        let var = self.bind(def);
        self.program.imports.push(var);
        self.imports.push(def);
        var
    }

    pub fn export(&mut self, def: DefId) {
        let var = self.reference(def).var();
        self.program.exports.extend(var);
    }

    pub fn export_expression(&mut self, expr: &'a Expr) {
        let (it, rhs) = (self.fresh("it", Rep::Lazy, expr.span), self.expr(expr));
        self.program.globals.push(ir::Binding::new(it, rhs));
        self.program.exports.push(it);
    }

    pub fn enter_at(&mut self, def: DefId) {
        self.program.entry = self.reference(def).var();
    }

    /// Makes the entry run `main`, or print it if it has a type that is `shown`.
    pub fn enter_with(&mut self, main: &'a Expr, shown: Option<Type>) {
        let mut steps = Vec::new();
        let mut action = self.atom(main, &mut steps);
        if let Some(ty) = shown {
            let show = self.show(ty, main.span);
            let show = self.delay(show, Span::NONE, &mut steps);
            let print = self.call("printWith'", vec![show, action], Span::NONE);
            action = self.delay(print, Span::NONE, &mut steps);
        }
        let body = self.call("runMain'", vec![action, Atom::VOID], Span::NONE);
        let (entry, void) =
            (self.fresh("entry", Rep::Lazy, Span::NONE), self.fresh("_", Rep::Void, Span::NONE));
        self.program.globals.push(ir::Binding::new(entry, ir::Expr::lambda(vec![void], after(steps, body))));
        self.program.entry = Some(entry);
    }

    /// The program, and the definition behind each of its imports.
    pub fn finish(mut self) -> Result<(Program, Vec<DefId>), Vec<Diagnostic>> {
        while let Some(binding) = self.reached.pop() {
            self.define_global(binding);
        }
        if self.errors.is_empty() { Ok((self.program, self.imports)) } else { Err(self.errors) }
    }

    fn error(&mut self, span: Span, message: impl Into<String>, hint: &str) -> ir::Expr {
        self.errors.push(Diagnostic::new(span, message).hint(hint));
        ir::Expr::Unreachable
    }

    fn fresh(&mut self, name: &'a str, rep: Rep, span: Span) -> Var {
        let name = name.trim_start_matches('%');
        let name = *self.names.entry(name).or_insert_with(|| self.program.vars.add_name(name));
        self.program.vars.add(VarInfo { name, rep, span, inline: Inline::Auto })
    }

    /// A new variable with the name and position of `def`.
    fn named_after(&mut self, def: DefId, rep: Rep) -> Var {
        let definition = &self.env[def];
        let marks = if definition.rep == Rep::Lazy { &[][..] } else { &['#', '!'] };
        let var = self.fresh(definition.name.trim_end_matches(marks), rep, definition.span);
        self.program.vars[var].inline = definition.inline;
        var
    }

    fn bind(&mut self, def: DefId) -> Var {
        let var = self.named_after(def, self.env[def].rep);
        self.atoms.insert(def, var.into());
        var
    }

    fn reference(&mut self, def: DefId) -> Atom {
        if let Some(&atom) = self.atoms.get(&def) {
            return atom;
        }
        let Some(&place) = self.library.places.get(&def) else { return self.import(def).into() };
        let binding = &self.library.bindings[place];
        self.declare(&binding.pattern);
        self.reached.push(binding);
        self.atoms[&def]
    }

    fn builtin(&mut self, name: &str) -> Atom {
        self.reference(self.env.builtin(name))
    }

    fn call(&mut self, builtin: &str, args: Vec<Atom>, span: Span) -> ir::Expr {
        let function = self.builtin(builtin).var().expect("a global is a variable");
        ir::Expr::App(function, args, span)
    }

    fn rep(&self, atom: Atom) -> Rep {
        atom.rep(&self.program.vars)
    }

    fn data(&mut self, data: TypeRef) -> DataId {
        let (env, program) = (self.env, &mut self.program);
        *self.datas.entry(data).or_insert_with(|| {
            let describe = |&con: &ConRef| {
                (env[con].name.to_string(), env[con].fields.iter().map(|it| it.rep).collect())
            };
            program.add_data(&env[data].name, env[data].cons.iter().map(describe))
        })
    }

    fn con(&mut self, con: ConRef) -> ConId {
        let data = self.data(self.env[con].data);
        self.program.datas[data.index()].cons[self.env[con].tag]
    }

    fn text(&mut self, bytes: Vec<u8>) -> Atom {
        let program = &mut self.program;
        Atom::Lit(*self.texts.entry(bytes).or_insert_with_key(|bytes| Lit::Text(program.add_text(bytes))))
    }

    /// UTF-8 that ends with a zero byte. The character 0 takes two bytes, so as not to end it.
    fn encoded(&mut self, codes: impl IntoIterator<Item = u32>) -> Atom {
        let mut bytes = Vec::new();
        for code in codes {
            let (lead, following) = match code {
                1..0x80 => (0, 0),
                0 | 0x80..0x800 => (0xC0, 1),
                0x800..0x10000 => (0xE0, 2),
                _ => (0xF0, 3),
            };
            bytes.push(lead | (code >> (6 * following)) as u8);
            bytes.extend((0..following).rev().map(|place| 0x80 | ((code >> (6 * place)) & 0x3F) as u8));
        }
        bytes.push(0);
        self.text(bytes)
    }

    /// Names `rhs` without evaluating it.
    fn delay(&mut self, rhs: ir::Expr, span: Span, steps: &mut Vec<Step>) -> Atom {
        if let ir::Expr::Atom(atom) = rhs {
            return atom;
        }
        let var = self.fresh("arg", Rep::Lazy, span);
        steps.push(Step::Let(ir::Binding::new(var, rhs)));
        var.into()
    }

    /// Evaluates `scrutinee`, which gives a `rep`, and names the result.
    fn force(&mut self, scrutinee: ir::Expr, rep: Rep, span: Span, steps: &mut Vec<Step>) -> Atom {
        match scrutinee {
            ir::Expr::Atom(atom) if rep != Rep::Value || self.rep(atom) != Rep::Lazy => atom,
            _ => {
                let binder = self.fresh("value", rep, span);
                steps.push(Step::Strict {
                    scrutinee,
                    binder,
                    pattern: ir::Pattern::Default,
                    fields: Vec::new(),
                });
                binder.into()
            }
        }
    }
}
