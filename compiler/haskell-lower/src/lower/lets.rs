//! Local definitions. An overloaded one gets a version for each list of dictionaries that its
//! scope uses it at.

use super::Lowerer;
use super::block::Meaning;
use super::calls::Input;
use super::dictionaries::Dictionary;
use super::matching::Exit;
use super::specialise::{Key, Lineage, Owner, split_abstraction};
use lhc_core::ir::{self, Atom, Expr, Step, Var};
use lhc_haskell::term::{Binding, Cause, Failure, Group, Rep, Term};
use lhc_haskell_syntax::ast::Inline;
use std::ops::Range;

/// Each version of a definition repeats those inside it. Where that makes more copies than this,
/// they take their dictionaries at run time, and so add no further versions.
const MAX_COPIES: usize = 64;

pub struct Overload<'w> {
    binding: &'w Binding,
    versions: Vec<(Key, Var, Lineage)>,
    lowered: usize,
    /// How many times the local definitions around it repeat it.
    copies: usize,
}

/// A group with overloaded definitions.
pub struct Versions {
    overloads: Range<usize>,
    /// The group's other definitions.
    bindings: Vec<ir::Binding>,
    recursive: bool,
}

fn is_overloaded(binding: &Binding) -> bool {
    matches!(binding.value.term, Term::Abstract(..))
}

impl<'w> Lowerer<'w> {
    /// Brings definitions into scope for `body`.
    pub(super) fn groups(&mut self, groups: &'w [Group], body: &mut dyn FnMut(&mut Self) -> Expr) -> Expr {
        for (index, group) in groups.iter().enumerate() {
            match group {
                Group::Single(binding) if !is_overloaded(binding) => self.single(binding),
                Group::Single(binding) => self.group(std::slice::from_ref(binding), false),
                Group::Recursive(bindings) => self.group(bindings, true),
                Group::Strict(pattern, value, span) => {
                    let exit = Exit::Failure(Failure { cause: Cause::PatternBinding, span: *span });
                    let subject = (Input::Argument(value), value.rep.clone());
                    return self.match_one(subject, pattern, &exit, &mut |lowerer| {
                        lowerer.groups(&groups[index + 1..], body)
                    });
                }
            }
        }
        body(self)
    }

    pub(super) fn single(&mut self, Binding { binder, inline, value }: &'w Binding) {
        if value.rep != Rep::Lifted {
            let operand = self.operand(value);
            return self.environment.bind(binder.local, Meaning::Operand(operand));
        }
        let first_new = self.program().vars.count();
        let atom = self.delay(binder.name, self.place(binder.span), |lowerer| lowerer.tail(&value.term));
        if let Atom::Var(var) = atom
            && var.index() >= first_new
            && *inline != Inline::Auto
        {
            self.set_inline(var, *inline);
        }
        self.environment.bind_atom(binder.local, atom);
    }

    fn local_variable(&mut self, binding: &Binding) -> Var {
        let var = self.variable(binding.binder, ir::Rep::Lazy);
        self.set_inline(var, binding.inline);
        var
    }

    fn group(&mut self, group: &'w [Binding], recursive: bool) {
        let first = self.overloads.len();
        let mut plain = Vec::new();
        for binding in group {
            if is_overloaded(binding) {
                self.environment.bind(binding.binder.local, Meaning::Overloaded(self.overloads.len()));
                self.overloads.push(Overload {
                    binding,
                    versions: Vec::new(),
                    lowered: 0,
                    copies: self.copies,
                });
            } else {
                let var = self.local_variable(binding);
                self.environment.bind_atom(binding.binder.local, var);
                plain.push((var, &binding.value.term));
            }
        }
        let (overloads, mut bindings) = (first..self.overloads.len(), Vec::new());
        for (var, term) in plain {
            let rhs = self.block(|lowerer| lowerer.tail(term));
            self.add_to_group(var, rhs, &mut bindings);
        }
        if overloads.is_empty() {
            self.steps.push(Step::LetRec(bindings));
        } else {
            self.steps.push_overloaded(Versions { overloads, bindings, recursive });
        }
    }

    /// The version of an overloaded local definition for some dictionaries, and which of them it knows.
    pub(super) fn local_version(&mut self, index: usize, dictionaries: &[Dictionary]) -> (Var, Key) {
        let binding = self.overloads[index].binding;
        let mut key = self.key(dictionaries, split_abstraction(&binding.value.term).0.len());
        if self.overloads[index].copies > MAX_COPIES {
            key.fill(None);
        }
        let find = |lowerer: &Self, key: &Key| {
            lowerer.overloads[index]
                .versions
                .iter()
                .find(|version| version.0 == *key)
                .map(|version| version.1)
        };
        if let Some(var) = find(self, &key) {
            return (var, key);
        }
        let lineage = self.admit(Owner::Local(self.module, binding.binder.local), &mut key);
        let var = find(self, &key).unwrap_or_else(|| {
            let var = self.local_variable(binding);
            self.overloads[index].versions.push((key.clone(), var, lineage));
            var
        });
        (var, key)
    }

    /// Lowers the versions that `body` has asked for, and those that they ask for in turn.
    pub(super) fn define_versions(
        &mut self,
        Versions { overloads, mut bindings, recursive }: Versions,
        body: Expr,
    ) -> Expr {
        while let Some(overload) = self.overloads[overloads.clone()]
            .iter_mut()
            .find(|overload| overload.lowered < overload.versions.len())
        {
            let ((key, var, lineage), binding) =
                (overload.versions[overload.lowered].clone(), overload.binding);
            overload.lowered += 1;
            let copies = overload.copies.saturating_mul(overload.versions.len());
            let outer =
                (std::mem::replace(&mut self.lineage, lineage), std::mem::replace(&mut self.copies, copies));
            let rhs = self.version(&binding.value.term, &key);
            (self.lineage, self.copies) = outer;
            bindings.push(self.binding(var, rhs));
        }
        if recursive && !bindings.is_empty() {
            return Expr::LetRec(bindings, Box::new(body));
        }
        bindings.into_iter().rfold(body, |body, binding| Expr::Let(Box::new(binding), Box::new(body)))
    }
}
