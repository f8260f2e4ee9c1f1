//! Type checking, which also turns each definition into a [`Term`].
//!
//! Checking is bidirectional, as in "Practical type inference for arbitrary-rank types" by Peyton
//! Jones, Vytiniotis, Weirich and Shields, with the simple subsumption of GHC 9. Generalisation
//! goes by levels. A fault is recorded and checking goes on, so that one run reports many.

mod apply;
mod bindings;
mod boot;
mod constraints;
mod constructors;
mod declarations;
mod defaulting;
mod derive;
mod equalities;
mod expressions;
mod families;
mod finish;
mod foreign;
mod generalise;
mod improve;
mod instances;
mod kinds;
mod matching;
mod patterns;
mod records;
mod solve;
mod statements;
mod unify;

use crate::interface::{self, Definition, Namespace, TypeBody, TypeInfo};
use crate::resolve::Resolved;
use crate::term::{Binder, Cause, Evidence, Failure, Term};
use crate::types::{Shape, Type};
use crate::{ENTRY, Role, Unit, World, builtin};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{self, Ident, Inline, Target};
use lhc_haskell_syntax::{Extension, Language, Local, Name, Symbol, symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use solve::{Givens, Wanted};
use std::rc::Rc;
use unify::Metas;

/// A variable's type.
#[derive(Clone)]
struct Typing {
    ty: Type,
    /// Set inside the recursive group that is inferring the type, whose dictionaries it shares.
    group: Option<u32>,
}

/// A type variable in scope.
struct TypeVariable {
    name: Symbol,
    ty: Type,
    kind: Type,
}

/// What matching a pattern or entering a signature changes, to be put back afterwards.
struct Context {
    level: u32,
    givens: Givens,
    type_variables: usize,
}

struct Checker<'a> {
    world: &'a mut World,
    unit: &'a Unit,
    language: &'a Language,
    /// The modules whose instances count, unless all do.
    visible: Option<FxHashSet<Symbol>>,
    wired_names: FxHashMap<(Namespace, Symbol), Name>,
    faults: Vec<Diagnostic>,

    metas: Metas,
    level: u32,
    givens: Givens,
    type_variables: Vec<TypeVariable>,
    typings: Vec<Option<Typing>>,
    top_level: FxHashMap<Local, Name>,
    /// For `MonoLocalBinds`: the local definitions that use no parameter, however indirectly.
    closed: FxHashSet<Local>,
    /// The outermost variable that is not closed among those that the current definition uses.
    outermost_open: Local,
    /// The head of each instance of a data family, by the data type that stands for it.
    subjects: FxHashMap<Name, Type>,

    wanted: Vec<Wanted>,
    /// Constraints that wait for the end of the module, where defaulting applies.
    deferred: Vec<Wanted>,
    /// The solution of each [`Evidence::Hole`].
    holes: Vec<Option<Evidence>>,
    group_params: Vec<Vec<Local>>,
    /// The type behind each pending representation.
    pending_reps: Vec<Type>,
    /// Types that stand for a type variable, and so must not be unboxed.
    must_be_lifted: Vec<(Type, Span)>,

    definitions: Vec<(Name, Definition)>,
    instances: Vec<instances::Declared<'a>>,
}

pub(crate) fn check(
    module: &ast::Module,
    unit: &Unit,
    resolved: Resolved,
    boot: Option<&interface::Module>,
    world: &mut World,
) -> Result<(), Vec<Diagnostic>> {
    let visible = (unit.role != Role::Line).then(|| world.reachable_from(unit.id));
    let mut checker = Checker {
        world,
        unit,
        language: &module.language,
        visible,
        wired_names: FxHashMap::default(),
        faults: Vec::new(),
        metas: Metas::default(),
        level: 0,
        givens: None,
        type_variables: Vec::new(),
        typings: vec![None; resolved.local_count as usize],
        top_level: FxHashMap::default(),
        closed: FxHashSet::default(),
        outermost_open: Local(u32::MAX),
        subjects: FxHashMap::default(),
        wanted: Vec::new(),
        deferred: Vec::new(),
        holes: Vec::new(),
        group_params: Vec::new(),
        pending_reps: Vec::new(),
        must_be_lifted: Vec::new(),
        definitions: Vec::new(),
        instances: Vec::new(),
    };
    let declarations = &module.declarations;
    checker.import_equations();
    let order = checker.type_declarations(declarations);
    checker.stop_at_faults()?;
    checker.family_equations(declarations);
    checker.stop_at_faults()?;
    checker.instance_heads(declarations, &order);
    declarations.foreigns.iter().for_each(|foreign| checker.foreign(foreign));
    checker.stop_at_faults()?;
    checker.infer_derived_contexts();
    checker.top_bindings(&declarations.bindings);
    checker.default_methods(&declarations.types);
    checker.instance_bodies();
    if let Some(main) = resolved.main {
        checker.entry(main, module.name.is_none_or(|name| name.text == "Main"));
    }
    checker.resolve_deferred(&declarations.defaults);
    checker.check_lifted();
    checker.stop_at_faults()?;
    checker.finish();
    if let Some(boot) = boot {
        checker.fulfil(boot, module.name.map_or(module.span, |name| name.span));
    }
    checker.stop_at_faults()
}

fn global(name: &Ident) -> Name {
    match name.target {
        Target::Global(name) => name,
        _ => unreachable!("`{name}` was resolved as a top-level entity"),
    }
}

fn binder(name: &Ident) -> Binder {
    match name.target {
        Target::Local(local) => Binder { local, name: name.text, span: name.span },
        _ => unreachable!("`{name}` was resolved as a variable of this module"),
    }
}

/// Stands in for an expression with a fault, which is never run.
fn faulty() -> Term {
    Term::Fail(Failure { cause: Cause::Impossible, span: Span::NONE })
}

fn plural(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Checker<'_> {
    fn has(&self, extension: Extension) -> bool {
        self.language.has(extension)
    }

    fn fault(&mut self, span: Span, message: impl Into<String>) {
        self.faults.push(Diagnostic::new(span, message));
    }

    fn stop_at_faults(&mut self) -> Result<(), Vec<Diagnostic>> {
        if let Some(span) = self.metas.exhausted_at() {
            return Err(vec![Diagnostic::new(span, "the types here grow too large to check")]);
        }
        if self.faults.is_empty() { Ok(()) } else { Err(std::mem::take(&mut self.faults)) }
    }

    fn own(&self, text: Symbol) -> Name {
        Name { module: self.unit.id, text }
    }

    fn sees(&self, name: Name) -> bool {
        self.visible.as_ref().is_none_or(|visible| visible.contains(&name.module))
    }

    fn context(&self) -> Context {
        Context { level: self.level, givens: self.givens.clone(), type_variables: self.type_variables.len() }
    }

    fn restore(&mut self, context: Context) {
        self.level = context.level;
        self.set_givens(context.givens);
        self.type_variables.truncate(context.type_variables);
    }

    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let context = self.context();
        let result = inside(self);
        self.restore(context);
        result
    }

    fn fresh_local(&mut self) -> Local {
        self.typings.push(None);
        Local(self.typings.len() as u32 - 1)
    }

    /// A variable that the program cannot mention. `name` starts with `$`.
    fn fresh_binder(&mut self, name: Symbol, span: Span) -> Binder {
        Binder { local: self.fresh_local(), name, span }
    }

    fn set_type(&mut self, local: Local, ty: Type) {
        self.typings[local.0 as usize] = Some(Typing { ty, group: None });
    }

    fn define(&mut self, name: Name, label: Symbol, span: Span, inline: Inline, body: Term) {
        self.definitions.push((name, Definition { label, span, inline, body }));
    }

    /// Blank for a name that a reported fault left without a declaration.
    fn type_info(&self, name: Name) -> Rc<TypeInfo> {
        self.world.type_info(name).unwrap_or_else(|| {
            Rc::new(TypeInfo {
                kind: Type::con(builtin::type_kind()),
                params: Vec::new(),
                body: TypeBody::Primitive,
            })
        })
    }

    /// An entity that the library defines for the compiler. Only the library's own lowest modules
    /// can fail to see one.
    fn wired(&mut self, namespace: Namespace, text: Symbol, span: Span) -> Name {
        if let Some(&name) = self.wired_names.get(&(namespace, text)) {
            return name;
        }
        let Some(name) = self.world.wired(namespace, text).find(|&name| self.sees(name)) else {
            self.fault(span, format!("this needs `{text}`, which no `Lhc` module imported here defines"));
            return builtin::any();
        };
        self.wired_names.insert((namespace, text), name);
        name
    }

    fn wired_type(&mut self, text: Symbol, span: Span) -> Type {
        Type::con(self.wired(Namespace::Type, text, span))
    }

    /// A method of a class, at a dictionary.
    fn method(&mut self, class: Name, text: Symbol, dictionary: Evidence, span: Span) -> Term {
        let Some(index) = self.type_info(class).class().method_index(text) else {
            self.fault(span, format!("this needs the method `{text}` of the class `{class}`"));
            return faulty();
        };
        Term::Method(class, index as u32, span).instantiate(vec![dictionary])
    }

    /// Outside the module `Main`, a `main` that is no action is a definition like any other.
    fn entry(&mut self, main: Ident, is_required: bool) {
        let expected = self.wired_type(symbol!("IO"), main.span).apply([self.fresh()]);
        let declared = self.name(&main).1;
        let body = if let Shape::Forall(scheme) = declared.shape() { &scheme.body } else { &declared };
        if !is_required && self.metas.head(body).head().is_some_and(|head| Some(head) != expected.head()) {
            return;
        }
        let action = self.check(&ast::Expr::name(main), &expected);
        let body = Term::Library(symbol!("runMainIO")).apply([action], Span::NONE);
        self.define(self.own(Symbol::new(ENTRY)), symbol!("entry"), Span::NONE, Inline::Auto, body);
    }
}
