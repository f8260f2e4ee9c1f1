//! Name resolution: finds what each name refers to, groups operators, and notes what uses what.

mod bindings;
mod expressions;
mod fixity;
mod patterns;
mod types;

use crate::builtin::promoted;
use crate::interface::{Export, Namespace};
use crate::{Role, Scope, Unit, World, builtin};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::*;
use lhc_haskell_syntax::{Extension, Local, Name, Symbol, symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// Unknown names beyond this many get no suggestions, each of which costs a pass over the scope.
const MAX_FAULTS: usize = 100;

pub(crate) struct Resolved {
    pub local_count: u32,
    /// The variable that a root module starts from.
    pub main: Option<Ident>,
}

#[derive(Clone, Copy)]
struct LocalInfo {
    span: Span,
    fixity: Fixity,
    /// The block and the binding in it that define the variable, unless a clause's pattern does.
    definer: Option<(usize, usize)>,
}

/// A `let`, `where` or top level.
#[derive(Default)]
struct Block {
    /// The binding that is being resolved.
    current: Option<usize>,
    uses: Vec<Vec<(usize, Local)>>,
}

struct Resolver<'a> {
    unit: &'a Unit,
    /// The name that qualifies this module's own definitions.
    qualifier: Symbol,
    has_data_kinds: bool,
    scope: &'a mut Scope,
    world: &'a mut World,
    faults: Vec<Diagnostic>,
    /// This module's top-level entities.
    defined: Vec<Export>,
    defined_at: FxHashMap<(Namespace, Symbol), Span>,
    top_variables: FxHashMap<Symbol, Local>,
    labels: FxHashMap<Symbol, Vec<Symbol>>,
    type_indices: FxHashMap<Symbol, usize>,
    types_used: Vec<usize>,
    locals: Vec<LocalInfo>,
    in_scope: FxHashMap<Symbol, Local>,
    /// What each binding of a local name hid, to be restored when its scope ends.
    hidden: Vec<(Symbol, Option<Local>)>,
    blocks: Vec<Block>,
    /// Every use of a variable so far.
    used: Vec<Local>,
}

pub(crate) fn resolve(
    module: &mut Module,
    unit: &Unit,
    scope: &mut Scope,
    world: &mut World,
) -> Result<Resolved, Vec<Diagnostic>> {
    let mut faults = Vec::new();
    for (import, &id) in module.imports.iter().zip(&unit.dependencies) {
        scope.import(
            import,
            world.module(id).expect("dependencies are loaded first").exports.get(),
            &mut faults,
        );
    }
    if !faults.is_empty() {
        return Err(faults);
    }
    let mut resolver = Resolver {
        unit,
        qualifier: module.name.map_or(symbol!("Main"), |name| name.text),
        has_data_kinds: module.language.has(Extension::DataKinds),
        scope,
        world,
        faults,
        defined: Vec::new(),
        defined_at: FxHashMap::default(),
        top_variables: FxHashMap::default(),
        labels: FxHashMap::default(),
        type_indices: FxHashMap::default(),
        types_used: Vec::new(),
        locals: Vec::new(),
        in_scope: FxHashMap::default(),
        hidden: Vec::new(),
        blocks: Vec::new(),
        used: Vec::new(),
    };
    resolver.declare_entities(&module.declarations);
    resolver.declarations(&mut module.declarations);
    resolver.exports(module);
    let main = if unit.role == Role::Root { resolver.main(module) } else { None };
    let local_count = resolver.locals.len() as u32;
    if resolver.faults.is_empty() { Ok(Resolved { local_count, main }) } else { Err(resolver.faults) }
}

fn defined_twice(name: &Ident, first: Span) -> Diagnostic {
    let (first, second) = (first.min(name.span), first.max(name.span));
    Diagnostic::new(second, format!("`{name}` is defined more than once"))
        .related(first, "first defined here")
}

impl Resolver<'_> {
    fn fault(&mut self, span: Span, message: String) {
        self.faults.push(Diagnostic::new(span, message));
    }

    fn own(&self, text: Symbol) -> Name {
        Name { module: self.unit.id, text }
    }

    fn define(&mut self, namespace: Namespace, name: &Ident, parent: Option<Name>) {
        if name.qualifier.is_some() {
            self.fault(name.span, format!("`{name}` is qualified, so it cannot be defined here"));
        } else if let Some(first) = self.defined_at.insert((namespace, name.text), name.span) {
            self.faults.push(defined_twice(name, first));
        } else if !name.text.is_made_up() {
            let entity = Export { namespace, name: self.own(name.text), parent };
            self.defined.push(entity);
            self.scope.add(entity, self.qualifier, true, self.unit.role == Role::Line);
        }
    }

    /// Brings every top-level name into scope, but those of plain bindings.
    fn declare_entities(&mut self, declarations: &Declarations) {
        let mut fixities = declarations.bindings.fixities.clone();
        for (index, declaration) in declarations.types.iter().enumerate() {
            let class = if let TypeBody::Family(family) = &declaration.body { family.class } else { None };
            self.define(Namespace::Type, &declaration.name, class.map(|class| self.own(class)));
            self.type_indices.insert(declaration.name.text, index);
        }
        for (index, declaration) in declarations.types.iter().enumerate() {
            let mut parent = Some(self.own(declaration.name.text));
            match &declaration.body {
                TypeBody::Synonym(_) | TypeBody::Family(_) => {}
                TypeBody::Data(data) => {
                    if let Some((family, _)) = &data.instance_of {
                        parent = self.global(Namespace::Type, family);
                    }
                    let mut owners = FxHashMap::default();
                    for constructor in &data.constructors {
                        self.define(Namespace::Value, &constructor.name, parent);
                        self.type_indices.insert(promoted(constructor.name.text), index);
                        let labels = constructor.fields.iter().filter_map(|field| field.label);
                        for label in labels.clone() {
                            // Constructors of one type may share a field.
                            if owners
                                .insert(label.text, constructor.name.text)
                                .is_none_or(|owner| owner == constructor.name.text)
                            {
                                self.define(Namespace::Value, &label, parent);
                            }
                        }
                        self.labels.insert(constructor.name.text, labels.map(|label| label.text).collect());
                    }
                }
                TypeBody::Class(class) => {
                    fixities.extend(&class.body.fixities);
                    for signature in class.body.signatures.iter().filter(|signature| !signature.is_default) {
                        self.define(Namespace::Value, &signature.name, parent);
                    }
                }
            }
        }
        for foreign in &declarations.foreigns {
            self.define(Namespace::Value, &foreign.name, None);
        }
        for synonym in declarations.synonyms.iter().filter(|synonym| !synonym.has_builder) {
            self.define(Namespace::Value, &synonym.name, None);
        }
        for (name, fixity) in fixities {
            if self.world.module_mut(self.unit.id).fixities.insert(name.text, fixity).is_some() {
                self.fault(name.span, format!("`{name}` has more than one fixity declaration"));
            }
        }
    }

    fn declarations(&mut self, declarations: &mut Declarations) {
        self.bindings(&mut declarations.bindings, true);
        for declaration in &mut declarations.types {
            self.type_declaration(declaration);
        }
        for (name, kind) in &mut declarations.kinds {
            self.types_used.clear();
            self.ty(kind);
            match self.type_indices.get(&name.text) {
                Some(&index) => declarations.types[index].uses.append(&mut self.types_used),
                None => self.fault(name.span, format!("`{name}` has a kind signature but no declaration")),
            }
        }
        self.equations(&mut declarations.equations);
        for instance in &mut declarations.instances {
            self.ty(&mut instance.ty);
            instance.derived.iter_mut().for_each(|strategy| self.strategy(strategy));
            instance.body.signatures.iter_mut().for_each(|signature| self.ty(&mut signature.ty));
            self.methods(&mut instance.body);
        }
        declarations.foreigns.iter_mut().for_each(|foreign| self.ty(&mut foreign.ty));
        declarations.defaults.iter_mut().flat_map(|default| &mut default.1).for_each(|ty| self.ty(ty));
    }

    fn exports(&mut self, module: &Module) {
        let exports = match &module.exports {
            None => self.defined.clone(),
            Some(items) => {
                let imported = module.imports.iter().map(|import| import.alias.unwrap_or(import.module.text));
                self.scope.export(
                    items,
                    &imported.chain([self.qualifier]).collect::<Vec<_>>(),
                    &mut self.faults,
                )
            }
        };
        self.world.module_mut(self.unit.id).exports = exports.into();
    }

    fn main(&mut self, module: &Module) -> Option<Ident> {
        let text = symbol!("main");
        let span = module.name.map_or(module.span, |name| name.span);
        let mut main =
            Ident::new(text, self.defined_at.get(&(Namespace::Value, text)).copied().unwrap_or(span));
        if self.top_variables.contains_key(&text) {
            main.qualifier = Some(self.qualifier);
        } else if self.scope.lookup(Namespace::Value, None, text).is_empty() {
            if self.qualifier == "Main" {
                self.fault(span, "the module `Main` does not define `main`".into());
            }
            return None;
        }
        self.value(&mut main);
        let exports = self.world.module_mut(self.unit.id).exports.get();
        let is_hidden = module.exports.is_some() && !exports.iter().any(|export| export.name.text == text);
        if is_hidden && self.qualifier == "Main" && self.faults.is_empty() {
            self.fault(span, "the module `Main` does not export `main`".into());
        }
        Some(main)
    }

    fn global(&mut self, namespace: Namespace, name: &Ident) -> Option<Name> {
        let is_syntax = match name.text.as_str() {
            ":" | "[]" | "->" | "~" => true,
            text => text.starts_with('('),
        };
        if is_syntax {
            return Some(builtin::named(name.text));
        }
        if self.faults.len() >= MAX_FAULTS {
            return None;
        }
        let locals = self.in_scope.keys().filter(|_| namespace == Namespace::Value).map(Symbol::to_string);
        self.scope
            .resolve(namespace, name, locals)
            .map_err(|fault| self.faults.push(fault))
            .ok()
            .map(|found| found.name)
    }

    /// Resolves a use of a variable or constructor.
    fn value(&mut self, name: &mut Ident) {
        if name.target != Target::Unresolved {
            return;
        }
        let local = match self.in_scope.get(&name.text).filter(|_| name.qualifier.is_none()) {
            Some(&local) => local,
            None => {
                let Some(global) = self.global(Namespace::Value, name) else { return };
                name.target = Target::Global(global);
                let Some(&local) =
                    self.top_variables.get(&name.text).filter(|_| global.module == self.unit.id)
                else {
                    return;
                };
                local
            }
        };
        self.use_local(name, local);
    }

    /// Resolves the head of a pattern. A pattern synonym stands for the function that matches it.
    fn constructor(&mut self, name: &mut Ident) {
        let Some(global) = self.global(Namespace::Value, name) else { return };
        name.target = Target::Global(global);
        if global.module != self.unit.id {
            if self.world.constructor(global).is_none() {
                name.target = Target::Global(Name { text: name.text.matcher(), ..global });
            }
        } else if !self.labels.contains_key(&name.text)
            && let Some(&matcher) = self.top_variables.get(&name.text.matcher())
        {
            self.use_local(name, matcher);
        }
    }

    fn use_local(&mut self, name: &mut Ident, local: Local) {
        name.target = Target::Local(local);
        self.used.push(local);
        if let Some((block, binding)) = self.locals[local.0 as usize].definer {
            let block = &mut self.blocks[block];
            if let Some(current) = block.current {
                block.uses[current].push((binding, local));
            }
        }
    }

    fn fixity(&self, operator: &Ident) -> Fixity {
        match operator.target {
            Target::Local(local) => self.locals[local.0 as usize].fixity,
            Target::Global(name) => self.world.fixity(name),
            Target::Unresolved => Fixity::default(),
        }
    }

    /// Runs `inside`, and then takes the local names that it bound out of scope.
    fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let mark = self.hidden.len();
        inside(self);
        for (text, earlier) in self.hidden.drain(mark..).rev() {
            match earlier {
                Some(local) => self.in_scope.insert(text, local),
                None => self.in_scope.remove(&text),
            };
        }
    }

    /// The field labels of a resolved constructor that are in scope.
    fn labels_of(&self, constructor: &Ident) -> Vec<Symbol> {
        match constructor.target {
            Target::Global(name) if name.module == self.unit.id => {
                self.labels.get(&name.text).cloned().unwrap_or_default()
            }
            Target::Global(name) => self.world.constructor(name).map_or(Vec::new(), |found| {
                let labels = found.fields.iter().filter_map(|field| field.label);
                labels.filter(|&text| self.scope.has(Namespace::Value, Name { text, ..name })).collect()
            }),
            _ => Vec::new(),
        }
    }

    /// Spells out puns, and `..` as the missing fields that `is_available` accepts.
    fn expand_fields<T>(
        &mut self,
        constructor: Option<&Ident>,
        record: &mut Fields<T>,
        is_available: impl Fn(&Self, Symbol) -> bool,
        variable: impl Fn(Ident) -> T,
    ) {
        let mut given = FxHashSet::default();
        for (label, _) in &record.fields {
            if !given.insert(label.text) {
                self.fault(label.span, format!("the field `{label}` is given more than once"));
            }
        }
        if let (Some(constructor), Some(span)) = (constructor, record.wildcard) {
            let missing = self.labels_of(constructor).into_iter().filter(|label| !given.contains(label));
            record.fields.extend(
                missing
                    .filter(|&label| is_available(self, label))
                    .map(|label| (Ident::new(label, span), None)),
            );
        }
        for (label, value) in &mut record.fields {
            value.get_or_insert_with(|| variable(Ident::new(label.text, label.span)));
        }
    }
}
