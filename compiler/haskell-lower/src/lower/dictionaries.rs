//! Dictionaries: those known while compiling, and the records that stand for the rest at run time.
//!
//! A record has a field only for each method and superclass that is somewhere selected from a
//! record of its class, so putting a value in an existential type does not compile all its methods.

use super::Lowerer;
use super::block::Meaning;
use super::calls::Input;
use super::specialise::{Key, Lineage, Owner, function};
use lhc_core::ir::{Alt, Atom, Binding, Expr, Lit, Pattern, Rep, Step, Var};
use lhc_core::source::Span;
use lhc_haskell::builtin;
use lhc_haskell::interface::{Instance, Methods, Namespace};
use lhc_haskell::term::Evidence;
use lhc_haskell_syntax::{Name, Symbol, symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// A newtype whose methods are shared through this many others is taken to wrap itself.
const MAX_SHARING: usize = 100;
/// A superclass that is found only through this many others is left to run time.
const MAX_SELECTIONS: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Dictionary(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    Instance(Name),
    TypeConstructor(Name),
    TypeApplication,
    Equality,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Built(Source, Vec<Dictionary>),
    Held(Atom),
    /// A superclass of a dictionary that exists only at run time.
    Super(Dictionary, Name, u32),
    /// A dictionary that contains itself, as the `Knot` of the same number.
    Loop(u32, Dictionary),
    Knot(u32),
}

#[derive(Default)]
pub struct Dictionaries {
    /// Each with its size, if it is wholly known.
    nodes: Vec<(Node, Option<u32>)>,
    numbers: FxHashMap<Node, Dictionary>,
    /// The superclasses that are being looked for.
    selecting: FxHashSet<(Dictionary, u32)>,
}

impl Dictionaries {
    fn intern(&mut self, node: Node) -> Dictionary {
        if let Some(&known) = self.numbers.get(&node) {
            return known;
        }
        let size = match &node {
            Node::Built(_, parts) => parts
                .iter()
                .try_fold(1u32, |sum, part| Some(sum.saturating_add(self.nodes[part.0 as usize].1?))),
            _ => None,
        };
        let dictionary = Dictionary(self.nodes.len() as u32);
        self.nodes.push((node.clone(), size));
        self.numbers.insert(node, dictionary);
        dictionary
    }

    pub fn held_in(&mut self, atom: Atom) -> Dictionary {
        self.intern(Node::Held(atom))
    }

    pub fn node(&self, dictionary: Dictionary) -> &Node {
        &self.nodes[dictionary.0 as usize].0
    }

    pub fn is_known(&self, dictionary: Dictionary) -> bool {
        self.nodes[dictionary.0 as usize].1.is_some()
    }

    pub fn size(&self, dictionary: Dictionary) -> u32 {
        self.nodes[dictionary.0 as usize].1.unwrap_or(0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Super(u32),
    Method(u32),
}

/// A global that builds the record of an instance, from the records of its context.
struct Builder {
    var: Var,
    class: usize,
    params: Vec<Var>,
    dictionary: Dictionary,
    lineage: Lineage,
    fields: Vec<Expr>,
}

#[derive(Default)]
pub struct RuntimeDictionaries {
    /// Each class's fields so far, with the global that selects each.
    classes: Vec<(Name, Vec<(Slot, Var)>)>,
    builders: Vec<Builder>,
    builder_vars: FxHashMap<(Source, Key), Var>,
    knots: FxHashMap<u32, Var>,
    type_reps: FxHashMap<Dictionary, Var>,
}

impl<'w> Lowerer<'w> {
    pub(super) fn evidence(&mut self, evidence: &Evidence) -> Dictionary {
        let (source, parts) = match evidence {
            Evidence::Param(local) => {
                return match self.environment.get(*local) {
                    Some(Meaning::Dictionary(dictionary)) => *dictionary,
                    // A pattern is being planned, and this is stored in a constructor that it matches.
                    _ => self.dictionaries.held_in(Atom::Lit(Lit::Filler)),
                };
            }
            Evidence::Super(inner, class, index) => {
                let inner = self.evidence(inner);
                return self.superclass(inner, *class, *index);
            }
            Evidence::Loop(local, inner) => {
                let (number, scope) = (self.dictionaries.nodes.len() as u32, self.environment.mark());
                let knot = self.dictionaries.intern(Node::Knot(number));
                self.environment.bind(*local, Meaning::Dictionary(knot));
                let inner = self.evidence(inner);
                self.environment.undo(scope);
                return self.dictionaries.intern(Node::Loop(number, inner));
            }
            Evidence::Instance(name, parts) => (Source::Instance(*name), &parts[..]),
            Evidence::TypeConstructor(name) => (Source::TypeConstructor(*name), &[][..]),
            Evidence::TypeApplication(halves) => (Source::TypeApplication, &halves[..]),
            Evidence::Trivial => (Source::Equality, &[][..]),
            Evidence::Hole(_) | Evidence::GroupParams(_) => unreachable!("a checked module has no holes"),
        };
        let parts = parts.iter().map(|part| self.evidence(part)).collect();
        self.dictionaries.intern(Node::Built(source, parts))
    }

    /// Evidence that belongs to an instance, at the dictionaries of its context.
    fn instance_evidence(
        &mut self,
        instance: &Instance,
        parts: &[Dictionary],
        evidence: &Evidence,
    ) -> Dictionary {
        let scope = self.environment.mark();
        for (&param, &part) in instance.params.iter().zip(parts) {
            self.environment.bind(param, Meaning::Dictionary(part));
        }
        let dictionary = self.evidence(evidence);
        self.environment.undo(scope);
        dictionary
    }

    fn superclass(&mut self, dictionary: Dictionary, class: Name, index: u32) -> Dictionary {
        let Node::Built(Source::Instance(name), parts) = self.dictionaries.node(dictionary).clone() else {
            return self.dictionaries.intern(Node::Super(dictionary, class, index));
        };
        let instance = self.world.instance(name);
        // Instances whose superclasses come from each other loop when the program runs, not here.
        if instance.head.class != class
            || self.dictionaries.selecting.len() == MAX_SELECTIONS
            || !self.dictionaries.selecting.insert((dictionary, index))
        {
            return self.dictionaries.intern(Node::Super(dictionary, class, index));
        }
        let superclass = self.instance_evidence(&instance, &parts, &instance.supers[index as usize]);
        self.dictionaries.selecting.remove(&(dictionary, index));
        superclass
    }

    /// The dictionary whose methods `dictionary` has: itself, unless it is a newtype's.
    pub(super) fn provider(&mut self, mut dictionary: Dictionary) -> Dictionary {
        for _ in 0..MAX_SHARING {
            let Node::Built(Source::Instance(name), parts) = self.dictionaries.node(dictionary).clone()
            else {
                break;
            };
            let instance = self.world.instance(name);
            let Methods::Shared(evidence) = &instance.methods else { break };
            dictionary = self.instance_evidence(&instance, &parts, evidence);
        }
        dictionary
    }

    /// The `TypeRep` that a `Typeable` dictionary holds, computed once if the type is known.
    pub(super) fn type_rep(&mut self, dictionary: Dictionary) -> Expr {
        if let Some(&var) = self.runtime.type_reps.get(&dictionary) {
            return Expr::var(var);
        }
        let rhs = self.block(|lowerer| match lowerer.dictionaries.node(dictionary).clone() {
            Node::Built(Source::TypeConstructor(name), _) => {
                let parts = [name.module, name.text].map(|part| lowerer.string_of(part.as_str()));
                let parts = parts.map(|part| lowerer.name(symbol!("name"), Span::NONE, part).into());
                lowerer.call_library(symbol!("mkTyCon"), parts.into(), Span::NONE)
            }
            Node::Built(_, halves) => {
                let half = |half| {
                    lowerer.delay(symbol!("type"), Span::NONE, |lowerer| lowerer.type_rep(half)).into()
                };
                let halves = halves.into_iter().map(half).collect();
                lowerer.call_library(symbol!("mkTyApp"), halves, Span::NONE)
            }
            _ => {
                let class = lowerer.wired(Namespace::Type, symbol!("Typeable"));
                lowerer.call_method(class, 0, vec![Input::Dictionary(dictionary)], Span::NONE)
            }
        });
        if !self.dictionaries.is_known(dictionary) {
            return rhs;
        }
        let var = self.temporary(symbol!("typeRep"), Rep::Lazy);
        self.runtime.type_reps.insert(dictionary, var);
        self.define(var, rhs);
        Expr::var(var)
    }

    fn class_index(&mut self, class: Name) -> usize {
        if let Some(index) = self.runtime.classes.iter().position(|known| known.0 == class) {
            return index;
        }
        let index = self.runtime.classes.len();
        self.runtime.classes.push((class, Vec::new()));
        // Other lines of a session may select anything.
        if let Some(info) = self.world.type_info(class).filter(|_| self.keeps.is_some()) {
            let supers = (0..info.class().supers.len() as u32).map(Slot::Super);
            for slot in supers.chain((0..info.class().methods.len() as u32).map(Slot::Method)) {
                self.selector(class, slot);
            }
        }
        index
    }

    /// The global function that selects a field from the records of a class.
    pub(super) fn selector(&mut self, class: Name, slot: Slot) -> Var {
        let index = self.class_index(class);
        if let Some(known) = self.runtime.classes[index].1.iter().find(|known| known.0 == slot) {
            return known.1;
        }
        let name = match (slot, self.world.type_info(class)) {
            (Slot::Method(method), Some(info)) => info.class().methods[method as usize].name.text,
            _ => symbol!("superclass"),
        };
        let var = self.temporary(name, Rep::Lazy);
        self.runtime.classes[index].1.push((slot, var));
        var
    }

    /// A dictionary as a record at run time.
    pub(super) fn reify(&mut self, dictionary: Dictionary) -> Atom {
        self.delay(symbol!("dictionary"), Span::NONE, |lowerer| lowerer.record(dictionary))
    }

    fn record(&mut self, dictionary: Dictionary) -> Expr {
        match self.dictionaries.node(dictionary).clone() {
            Node::Held(atom) => Expr::Atom(atom),
            Node::Built(Source::Equality, _) => Expr::Atom(Atom::Lit(Lit::Filler)),
            Node::Knot(number) => Expr::var(self.runtime.knots[&number]),
            Node::Super(inner, class, index) => {
                Expr::App(self.selector(class, Slot::Super(index)), vec![self.reify(inner)], Span::NONE)
            }
            Node::Loop(number, inner) => {
                let var = self.temporary(symbol!("dictionary"), Rep::Lazy);
                self.runtime.knots.insert(number, var);
                let rhs = self.block(|lowerer| lowerer.record(inner));
                self.steps.push(Step::LetRec(vec![Binding::new(var, rhs)]));
                Expr::var(var)
            }
            Node::Built(source, parts) => {
                let (builder, key) = self.builder(source, &parts);
                self.apply_version(
                    builder,
                    &key,
                    parts.into_iter().map(Input::Dictionary).collect(),
                    Span::NONE,
                )
            }
        }
    }

    fn builder(&mut self, source: Source, parts: &[Dictionary]) -> (Var, Key) {
        let mut entry = (source, self.key(parts, parts.len()));
        if let Some(&var) = self.runtime.builder_vars.get(&entry) {
            return (var, entry.1);
        }
        let (owner, class) = match source {
            Source::Instance(name) => (name, self.world.instance(name).head.class),
            _ => (builtin::any(), self.wired(Namespace::Type, symbol!("Typeable"))),
        };
        let lineage = self.admit(Owner::Global(owner), &mut entry.1);
        let key = entry.1.clone();
        if let Some(&var) = self.runtime.builder_vars.get(&entry) {
            return (var, key);
        }
        let var = self.temporary(Symbol::new(&format!("instance{class}")), Rep::Lazy);
        self.runtime.builder_vars.insert(entry, var);
        let mut params = Vec::new();
        let parts =
            key.iter().map(|part| part.unwrap_or_else(|| self.dictionary_parameter(&mut params))).collect();
        let (class, dictionary) =
            (self.class_index(class), self.dictionaries.intern(Node::Built(source, parts)));
        self.runtime.builders.push(Builder { var, class, params, dictionary, lineage, fields: Vec::new() });
        (var, key)
    }

    /// Lowers the fields that records have come to need, and tells whether there were any.
    pub(super) fn fill_dictionaries(&mut self) -> bool {
        let mut has_filled = false;
        for index in 0..self.runtime.builders.len() {
            loop {
                let builder = &self.runtime.builders[index];
                let (class, slots) = &self.runtime.classes[builder.class];
                let Some(&(slot, _)) = slots.get(builder.fields.len()) else { break };
                let (class, dictionary) = (*class, builder.dictionary);
                self.lineage = builder.lineage.clone();
                let field = self.block(|lowerer| match slot {
                    Slot::Method(method) => {
                        lowerer.call_method(class, method, vec![Input::Dictionary(dictionary)], Span::NONE)
                    }
                    Slot::Super(position) => {
                        let superclass = lowerer.superclass(dictionary, class, position);
                        lowerer.record(superclass)
                    }
                });
                self.runtime.builders[index].fields.push(field);
                has_filled = true;
            }
        }
        has_filled
    }

    /// Declares each class's record, now that its fields are known, with its selectors and builders.
    pub(super) fn define_dictionaries(&mut self) {
        let RuntimeDictionaries { classes, builders, .. } = std::mem::take(&mut self.runtime);
        let mut records = Vec::new();
        for (class, slots) in classes {
            let name = format!("{class}Dictionary");
            let data = self.program().add_data(&name, [(name.clone(), vec![Rep::Lazy; slots.len()])]);
            let record = self.program().datas[data.index()].cons[0];
            records.push(record);
            for (index, &(_, selector)) in slots.iter().enumerate() {
                let fields: Vec<Var> =
                    slots.iter().map(|_| self.temporary(symbol!("field"), Rep::Lazy)).collect();
                let [param, binder] =
                    [Rep::Lazy, Rep::Value].map(|rep| self.temporary(symbol!("dictionary"), rep));
                let selected = Expr::var(fields[index]);
                let body = Expr::case(
                    Expr::var(param),
                    binder,
                    vec![Alt::new(Pattern::Con(record), fields, selected)],
                );
                self.define(selector, Expr::lambda(vec![param], body));
            }
        }
        for Builder { var, class, params, fields, .. } in builders {
            let body = self.block(|lowerer| {
                let fields = fields
                    .into_iter()
                    .map(|field| lowerer.name(symbol!("field"), Span::NONE, field))
                    .collect();
                Expr::Con(records[class], fields, Span::NONE)
            });
            self.define(var, function(params, body));
        }
    }
}
