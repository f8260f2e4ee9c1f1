//! All the modules that have been loaded.

use crate::builtin;
use crate::interface::*;
use lhc_haskell_syntax::ast::Fixity;
use lhc_haskell_syntax::{Name, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Default)]
struct ClassInstances {
    all: Vec<Name>,
    by_head: FxHashMap<Option<Name>, Vec<Name>>,
}

/// A type of tuples, and its constructor.
type Tuple = (Rc<TypeInfo>, Rc<Value>);

pub struct World {
    modules: FxHashMap<Symbol, Module>,
    /// The modules named `Lhc.*`, which define the names that the compiler itself refers to.
    wired_modules: Vec<Symbol>,
    instances: FxHashMap<Name, ClassInstances>,
    tuples: RefCell<FxHashMap<Name, Tuple>>,
}

impl Default for World {
    fn default() -> World {
        let modules = FxHashMap::from_iter([(builtin::module(), builtin::interface())]);
        World {
            modules,
            wired_modules: Vec::new(),
            instances: FxHashMap::default(),
            tuples: RefCell::default(),
        }
    }
}

impl World {
    pub fn insert(&mut self, module: Module) {
        if module.is_library && module.id.as_str().starts_with("Lhc.") {
            self.wired_modules.push(module.id);
        }
        for &key in &module.instance_keys {
            self.index_instance(module.id, key);
        }
        self.modules.insert(module.id, module);
    }

    pub fn remove(&mut self, id: Symbol) -> Option<Module> {
        let module = self.modules.remove(&id)?;
        self.wired_modules.retain(|&other| other != id);
        for key in &module.instance_keys {
            let known = self.instances.entry(key.class).or_default();
            known.all.retain(|name| name.module != id);
            known.by_head.entry(key.head).or_default().retain(|name| name.module != id);
        }
        Some(module)
    }

    fn index_instance(&mut self, module: Symbol, key: InstanceKey) {
        let known = self.instances.entry(key.class).or_default();
        known.all.push(Name { module, text: key.instance });
        known.by_head.entry(key.head).or_default().push(Name { module, text: key.instance });
    }

    /// Adds an instance, or replaces the one of that name.
    pub(crate) fn set_instance(&mut self, name: Name, instance: Instance) {
        let head = instance.head.arguments.last().and_then(|last| last.head());
        let key = InstanceKey { instance: name.text, class: instance.head.class, head };
        let module = self.module_mut(name.module);
        if module.instances.insert(name.text, instance.into()).is_none() {
            module.instance_keys.push(key);
            self.index_instance(name.module, key);
        }
    }

    pub fn module(&self, id: Symbol) -> Option<&Module> {
        self.modules.get(&id)
    }

    pub(crate) fn module_mut(&mut self, id: Symbol) -> &mut Module {
        self.modules.get_mut(&id).expect("a module is added before it is checked")
    }

    /// The module and all that it depends on, however indirectly.
    pub(crate) fn reachable_from(&self, id: Symbol) -> FxHashSet<Symbol> {
        let (mut seen, mut pending) = (FxHashSet::from_iter([id]), vec![id]);
        while let Some(next) = pending.pop() {
            pending.extend(self.modules[&next].dependencies.iter().filter(|&&other| seen.insert(other)));
        }
        seen
    }

    pub(crate) fn equations(&self) -> impl Iterator<Item = (Symbol, &Equation)> {
        self.modules.values().flat_map(|module| module.equations.iter().map(|equation| (module.id, equation)))
    }

    /// The entities called `text` that the library defines for the compiler's use.
    pub fn wired(&self, namespace: Namespace, text: Symbol) -> impl Iterator<Item = Name> {
        let defines = move |module: &Module| match namespace {
            Namespace::Value => module.values.contains_key(&text),
            Namespace::Type => module.types.contains_key(&text),
        };
        self.wired_modules
            .iter()
            .filter(move |id| defines(&self.modules[id]))
            .map(move |&module| Name { module, text })
    }

    pub fn is_library(&self, id: Symbol) -> bool {
        self.modules.get(&id).is_some_and(|module| module.is_library)
    }

    pub fn is_wired(&self, name: Name, text: &str) -> bool {
        name.text == text && self.wired_modules.contains(&name.module)
    }

    fn tuple(&self, name: Name) -> Option<Tuple> {
        let mut tuples = self.tuples.borrow_mut();
        if !tuples.contains_key(&name) {
            let (info, value) = builtin::tuple_declaration(name)?;
            return Some(tuples.entry(name).or_insert((info.into(), value.into())).clone());
        }
        tuples.get(&name).cloned()
    }

    pub fn type_info(&self, name: Name) -> Option<Rc<TypeInfo>> {
        let declared = self.modules.get(&name.module)?.types.get(&name.text);
        declared.map(|info| info.get().clone()).or_else(|| Some(self.tuple(name)?.0))
    }

    pub fn value(&self, name: Name) -> Option<Rc<Value>> {
        let declared = self.modules.get(&name.module)?.values.get(&name.text);
        declared.map(|value| value.get().clone()).or_else(|| Some(self.tuple(name)?.1))
    }

    pub fn constructor(&self, name: Name) -> Option<Rc<Constructor>> {
        match &self.value(name)?.sort {
            Sort::Constructor(constructor) => Some(constructor.clone()),
            _ => None,
        }
    }

    pub fn definition(&self, name: Name) -> Option<&Definition> {
        Some(self.modules.get(&name.module)?.definitions.get(&name.text)?.get())
    }

    pub fn instance(&self, name: Name) -> Rc<Instance> {
        self.modules[&name.module].instances[&name.text].get().clone()
    }

    pub fn fixity(&self, name: Name) -> Fixity {
        let name = builtin::demoted(name).unwrap_or(name);
        self.modules
            .get(&name.module)
            .and_then(|module| module.fixities.get(&name.text))
            .copied()
            .unwrap_or_default()
    }

    pub(crate) fn all_instances(&self, class: Name) -> &[Name] {
        self.instances.get(&class).map_or(&[], |known| &known.all)
    }

    /// The instances whose last argument starts with `head`, or else with a variable.
    pub(crate) fn instances_at(&self, class: Name, head: Option<Name>) -> &[Name] {
        self.instances.get(&class).and_then(|known| known.by_head.get(&head)).map_or(&[], Vec::as_slice)
    }

    /// The instances of a class, or for a type.
    pub(crate) fn instances_about(&self, name: Name) -> Vec<Name> {
        let for_type = self.instances.values().filter_map(|known| known.by_head.get(&Some(name))).flatten();
        self.all_instances(name).iter().chain(for_type).copied().collect()
    }
}
