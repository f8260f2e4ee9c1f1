//! One version of a definition for each list of known dictionaries, within limits.
//!
//! Polymorphic recursion asks for ever larger dictionaries. Each request remembers the definitions
//! at which the dictionaries grew on the way to it; when one recurs too often, that call gets the
//! version that takes its dictionaries at run time.

use super::Lowerer;
use super::block::Meaning;
use super::dictionaries::Dictionary;
use lhc_core::ir::{Expr, Rep, Var};
use lhc_haskell::interface::Definition;
use lhc_haskell::term::Term;
use lhc_haskell_syntax::ast::Inline;
use lhc_haskell_syntax::{Local, Name, Symbol, symbol};
use std::rc::Rc;

const MAX_GROWTH_OF_ONE: usize = 2;
const MAX_GROWTH: usize = 24;
const MAX_VERSIONS: u32 = 1024;

/// For each dictionary parameter, the dictionary if it is known, or nothing if it is passed.
pub type Key = Vec<Option<Dictionary>>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Owner {
    Global(Name),
    Local(Symbol, Local),
}

/// How a version came to be asked for.
#[derive(Clone, Default)]
pub struct Lineage {
    /// Of its largest dictionary.
    size: u32,
    grew_at: Rc<[Owner]>,
}

pub struct Job<'w> {
    name: Name,
    definition: &'w Definition,
    var: Var,
    key: Key,
    lineage: Lineage,
}

/// The dictionary parameters that a term starts with, and the rest of it.
pub fn split_abstraction(term: &Term) -> (&[Local], &Term) {
    if let Term::Abstract(params, body) = term { (params, body) } else { (&[], term) }
}

impl<'w> Lowerer<'w> {
    pub(super) fn key(&self, dictionaries: &[Dictionary], count: usize) -> Key {
        (0..count)
            .map(|at| {
                dictionaries.get(at).copied().filter(|&dictionary| self.dictionaries.is_known(dictionary))
            })
            .collect()
    }

    /// Decides on a version that does not exist yet. If it is refused, `key` loses its dictionaries.
    pub(super) fn admit(&mut self, owner: Owner, key: &mut Key) -> Lineage {
        let Some(size) = key.iter().flatten().map(|&dictionary| self.dictionaries.size(dictionary)).max()
        else {
            return if let Owner::Local(..) = owner { self.lineage.clone() } else { Lineage::default() };
        };
        let (grows, grew_at) = (size > self.lineage.size, &self.lineage.grew_at);
        let count = self.version_counts.entry(owner).or_default();
        *count += 1;
        let grows_too_much = || {
            grew_at.len() == MAX_GROWTH
                || grew_at.iter().filter(|&&other| other == owner).count() == MAX_GROWTH_OF_ONE
        };
        if *count > MAX_VERSIONS || grows && grows_too_much() {
            key.fill(None);
            return self.admit(owner, key);
        }
        Lineage {
            size,
            grew_at: if grows { grew_at.iter().copied().chain([owner]).collect() } else { grew_at.clone() },
        }
    }

    /// The version of a top-level definition for some dictionaries, and which of them it knows.
    pub(super) fn global(
        &mut self,
        name: Name,
        definition: &'w Definition,
        dictionaries: &[Dictionary],
    ) -> (Var, Key) {
        let mut entry = (name, self.key(dictionaries, split_abstraction(&definition.body).0.len()));
        if let Some(&var) = self.globals.get(&entry) {
            return (var, entry.1);
        }
        let lineage = self.admit(Owner::Global(name), &mut entry.1);
        let key = entry.1.clone();
        if let Some(&var) = self.globals.get(&entry) {
            return (var, key);
        }
        let var = self.fresh(definition.label, Rep::Lazy, self.place_in(name.module, definition.span));
        let exported = self.exported.get(&entry);
        self.globals.insert(entry, var);
        if let Some(&number) = exported {
            self.program().imports.push(var);
            self.output.imports.push(number);
        } else {
            self.set_inline(var, definition.inline);
            self.jobs.push(Job { name, definition, var, key: key.clone(), lineage });
        }
        (var, key)
    }

    pub(super) fn run(&mut self, Job { name, definition, var, key, lineage }: Job<'w>) {
        (self.module, self.lineage) = (name.module, lineage);
        let refines_types = self.world.module(name.module).is_some_and(|module| module.refines_types);
        self.program().mixes_types |= refines_types;
        let rhs = self.version(&definition.body, &key);
        let is_function = matches!(rhs, Expr::Lambda(_));
        // Of the library, only its global state must be the same for the whole session.
        let is_state = definition.inline == Inline::Never && !is_function;
        if self.keeps.is_some_and(|keeps| {
            if self.world.is_library(name.module) { is_state } else { keeps(name, is_function) }
        }) {
            self.program().exports.push(var);
            self.exports.push((name, key));
        }
        self.define(var, rhs);
        self.overloads.clear();
    }

    /// Lowers a definition with some of its dictionaries known, as a function of the others.
    pub(super) fn version(&mut self, term: &'w Term, key: &[Option<Dictionary>]) -> Expr {
        let (params, body) = split_abstraction(term);
        let mut passed = Vec::new();
        let body = self.block(|lowerer| {
            for (at, &param) in params.iter().enumerate() {
                let dictionary = key
                    .get(at)
                    .copied()
                    .flatten()
                    .unwrap_or_else(|| lowerer.dictionary_parameter(&mut passed));
                lowerer.environment.bind(param, Meaning::Dictionary(dictionary));
            }
            lowerer.tail(body)
        });
        function(passed, body)
    }

    pub(super) fn dictionary_parameter(&mut self, into: &mut Vec<Var>) -> Dictionary {
        into.push(self.temporary(symbol!("dictionary"), Rep::Lazy));
        self.dictionaries.held_in(into[into.len() - 1].into())
    }
}

/// A function of `params`, and of those of a lambda that its body is.
pub fn function(mut params: Vec<Var>, body: Expr) -> Expr {
    match body {
        _ if params.is_empty() => body,
        Expr::Lambda(inner) => {
            params.extend(inner.params);
            Expr::lambda(params, inner.body)
        }
        _ => Expr::lambda(params, body),
    }
}
