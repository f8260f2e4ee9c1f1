//! Lowering checked definitions to Core, on demand from an entry point.
//!
//! A definition is lowered once for each list of dictionaries that it is used at, so overloading is
//! gone from the result wherever the dictionaries are known. Patterns are compiled after that, which
//! lets a literal pattern in overloaded code become a switch.

mod block;
mod calls;
mod data;
mod dictionaries;
mod expressions;
mod lets;
mod literals;
mod matching;
mod primitives;
mod specialise;

use crate::Compiled;
use crate::load::{Loader, Outcome};
use block::{Environment, Steps};
use dictionaries::{Dictionaries, RuntimeDictionaries};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::ir::{self, Atom, Binding, Expr, NameId, Program, TextId, Var, VarInfo};
use lhc_core::source::{SourceMap, Span};
use lhc_haskell::interface::Namespace;
use lhc_haskell::term::Binder;
use lhc_haskell::{World, builtin};
use lhc_haskell_syntax::{Name, Symbol, ast, symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use specialise::{Job, Key, Lineage, Owner};

/// What a program is lowered from.
pub enum Root {
    /// An IO action to run.
    Entry(Name),
    Export(Name),
}

/// What the programs of one session have in common.
#[derive(Default)]
pub struct Shared {
    dictionaries: Dictionaries,
    /// The number of each version of a definition that an earlier program has exported.
    exported: FxHashMap<(Name, Key), u64>,
}

pub struct Sharing<'s> {
    pub shared: &'s mut Shared,
    /// Whether to export a definition of the user's, given whether it is a function.
    pub keeps: &'s dyn Fn(Name, bool) -> bool,
}

struct Lowerer<'w> {
    world: &'w World,
    sources: &'w SourceMap,
    shifts: &'w FxHashMap<Symbol, u32>,
    /// Set in a session.
    keeps: Option<&'w dyn Fn(Name, bool) -> bool>,
    exported: &'w FxHashMap<(Name, Key), u64>,
    exports: Vec<(Name, Key)>,
    output: Compiled,
    faults: Vec<Diagnostic>,

    names: FxHashMap<Symbol, NameId>,
    texts: FxHashMap<Vec<u8>, TextId>,
    wired_names: FxHashMap<(Namespace, Symbol), Name>,
    layouts: data::Layouts,
    primitives: FxHashMap<Symbol, Option<ir::PrimOp>>,
    failure_functions: FxHashMap<(Symbol, bool), Var>,
    dictionaries: &'w mut Dictionaries,
    runtime: RuntimeDictionaries,
    globals: FxHashMap<(Name, Key), Var>,
    version_counts: FxHashMap<Owner, u32>,
    /// How many versions of local definitions hold the code that is being lowered.
    copies: usize,
    jobs: Vec<Job<'w>>,

    /// The module of the definition being lowered.
    module: Symbol,
    lineage: Lineage,
    environment: Environment,
    steps: Steps,
    overloads: Vec<lets::Overload<'w>>,
    used_labels: FxHashSet<Var>,
}

/// Lowers all that `root` reaches. With `sharing`, the program is one of a session's: it shares
/// values with the others, and lays dictionaries out as they do.
pub fn lower(
    loader: &Loader,
    sources: &SourceMap,
    root: Root,
    sharing: Option<Sharing>,
) -> Outcome<Compiled> {
    let mut alone = Shared::default();
    let keeps = sharing.as_ref().map(|sharing| sharing.keeps);
    let Shared { dictionaries, exported } = sharing.map_or(&mut alone, |sharing| sharing.shared);
    let (Root::Entry(name) | Root::Export(name)) = root;
    let mut lowerer = Lowerer {
        world: &loader.world,
        sources,
        shifts: &loader.shifts,
        keeps,
        exported,
        exports: Vec::new(),
        output: Compiled::default(),
        faults: Vec::new(),
        names: FxHashMap::default(),
        texts: FxHashMap::default(),
        wired_names: FxHashMap::default(),
        layouts: data::Layouts::default(),
        primitives: FxHashMap::default(),
        failure_functions: FxHashMap::default(),
        dictionaries,
        runtime: RuntimeDictionaries::default(),
        globals: FxHashMap::default(),
        version_counts: FxHashMap::default(),
        copies: 1,
        jobs: Vec::new(),
        module: name.module,
        lineage: Lineage::default(),
        environment: Environment::default(),
        steps: Steps::default(),
        overloads: Vec::new(),
        used_labels: FxHashSet::default(),
    };
    match root {
        Root::Entry(_) => lowerer.entry(name),
        Root::Export(_) => lowerer.export(name),
    }
    loop {
        while let Some(job) = lowerer.jobs.pop() {
            lowerer.run(job);
        }
        if !lowerer.fill_dictionaries() {
            break;
        }
    }
    lowerer.define_dictionaries();
    let Lowerer { mut output, exports, faults, .. } = lowerer;
    if !faults.is_empty() {
        return Err(faults);
    }
    for version in exports {
        output.exports.push(exported.len() as u64);
        exported.insert(version, exported.len() as u64);
    }
    Ok(output)
}

impl<'w> Lowerer<'w> {
    fn entry(&mut self, name: Name) {
        let definition = self.world.definition(name).expect("the caller has found the entry");
        let (var, token) =
            (self.temporary(symbol!("entry"), ir::Rep::Lazy), self.temporary(symbol!("void"), ir::Rep::Void));
        let body = self.block(|lowerer| {
            lowerer.call(&definition.body, vec![calls::Input::from(Atom::VOID)], Span::NONE)
        });
        self.define(var, Expr::lambda(vec![token], body));
        self.program().entry = Some(var);
    }

    fn export(&mut self, name: Name) {
        let definition = self.world.definition(name).expect("the caller has defined the export");
        let rhs = self.version(&definition.body, &[]);
        let var = if let Expr::Atom(Atom::Var(var)) = rhs {
            var
        } else {
            self.fresh(symbol!("it"), ir::Rep::Lazy, definition.span)
        };
        if !matches!(rhs, Expr::Atom(Atom::Var(_))) {
            self.define(var, rhs);
        }
        self.program().exports.push(var);
    }

    fn program(&mut self) -> &mut Program {
        &mut self.output.program
    }

    fn rep(&self, atom: Atom) -> ir::Rep {
        atom.rep(&self.output.program.vars)
    }

    /// Where a span of the current module lies in this run's source map.
    fn place(&self, span: Span) -> Span {
        self.place_in(self.module, span)
    }

    fn place_in(&self, module: Symbol, span: Span) -> Span {
        let shift = self.shifts.get(&module).filter(|_| span != Span::NONE).copied().unwrap_or(0);
        Span { start: span.start.wrapping_add(shift), end: span.end.wrapping_add(shift) }
    }

    /// A new variable. `span` is already placed.
    fn fresh(&mut self, name: Symbol, rep: ir::Rep, span: Span) -> Var {
        let vars = &mut self.output.program.vars;
        let name = *self
            .names
            .entry(name)
            .or_insert_with(|| vars.add_name(&name.as_str()[usize::from(name.is_made_up())..]));
        vars.add(VarInfo { name, rep, span, inline: ir::Inline::Auto })
    }

    fn temporary(&mut self, name: Symbol, rep: ir::Rep) -> Var {
        self.fresh(name, rep, Span::NONE)
    }

    fn variable(&mut self, binder: Binder, rep: ir::Rep) -> Var {
        self.fresh(binder.name, rep, self.place(binder.span))
    }

    fn set_inline(&mut self, var: Var, inline: ast::Inline) {
        self.program().vars[var].inline = match inline {
            ast::Inline::Auto => ir::Inline::Auto,
            ast::Inline::Always => ir::Inline::Always,
            ast::Inline::Never => ir::Inline::Never,
        };
    }

    fn binding(&mut self, var: Var, rhs: Expr) -> Binding {
        if rhs.is_value() {
            self.program().vars[var].rep = ir::Rep::Value;
        }
        Binding::new(var, rhs)
    }

    /// Adds `var = rhs` to a recursive group. Where `rhs` only names some parts and builds a value
    /// from them, the parts join the group, so that `var` is that value and not a thunk.
    fn add_to_group(&mut self, var: Var, mut rhs: Expr, group: &mut Vec<Binding>) {
        let mut inner = &rhs;
        while let Expr::Let(_, body) | Expr::LetRec(_, body) = inner {
            inner = body;
        }
        if inner.is_value() {
            loop {
                rhs = match rhs {
                    Expr::Let(binding, body) => {
                        group.push(*binding);
                        *body
                    }
                    Expr::LetRec(bindings, body) => {
                        group.extend(bindings);
                        *body
                    }
                    _ => break,
                };
            }
        }
        group.push(self.binding(var, rhs));
    }

    fn define(&mut self, var: Var, rhs: Expr) {
        let mut globals = std::mem::take(&mut self.program().globals);
        self.add_to_group(var, rhs, &mut globals);
        self.program().globals = globals;
    }

    /// An entity that the library defines for the compiler.
    fn wired(&mut self, namespace: Namespace, text: Symbol) -> Name {
        *self.wired_names.entry((namespace, text)).or_insert_with(|| {
            self.world.wired(namespace, text).next().unwrap_or_else(|| {
                self.faults.push(Diagnostic::new(
                    Span::NONE,
                    format!("no `Lhc` module of the library defines `{text}`"),
                ));
                builtin::tuple(0)
            })
        })
    }
}
