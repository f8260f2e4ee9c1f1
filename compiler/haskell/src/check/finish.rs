//! Fills in the dictionaries and representations that were unknown when a term was built, and
//! stores the module's definitions.

use super::Checker;
use crate::builtin;
use crate::interface::{Instance, Methods, Sort, Value};
use crate::term::*;
use crate::types::Type;
use lhc_core::source::Span;
use lhc_haskell_syntax::Local;
use rustc_hash::FxHashMap;

struct Finisher<'c, 'a> {
    checker: &'c mut Checker<'a>,
    /// The holes being filled, each with its name if it has turned out to contain itself.
    open: FxHashMap<u32, Option<Local>>,
}

impl Checker<'_> {
    pub(super) fn finish(&mut self) {
        self.metas.refuel(Span { start: 0, end: u32::MAX });
        for (local, name) in std::mem::take(&mut self.top_level) {
            if let Some(typing) = self.typings[local.0 as usize].take() {
                for meta in self.metas.unsolved([&typing.ty]) {
                    self.metas.solve(meta, Type::con(builtin::any()));
                }
                self.set_value(name.text, Value { ty: self.metas.zonk(&typing.ty), sort: Sort::Plain });
            }
        }
        let (definitions, instances) =
            (std::mem::take(&mut self.definitions), std::mem::take(&mut self.instances));
        let mut finisher = Finisher { checker: self, open: FxHashMap::default() };
        for (name, mut definition) in definitions {
            finisher.term(&mut definition.body);
            finisher.checker.world.module_mut(name.module).definitions.insert(name.text, definition.into());
        }
        for declared in instances {
            let mut instance = Instance::clone(&finisher.checker.world.instance(declared.name));
            instance.supers.iter_mut().for_each(|evidence| finisher.evidence(evidence));
            if let Methods::Shared(evidence) = &mut instance.methods {
                finisher.evidence(evidence);
            }
            finisher.checker.world.set_instance(declared.name, instance);
        }
    }
}

impl Finisher<'_, '_> {
    /// The last of a chain of holes that are each solved by the next, to which they then all point.
    fn representative(&mut self, hole: u32) -> u32 {
        let Some(Evidence::Hole(next)) = self.checker.holes[hole as usize] else { return hole };
        let last = self.representative(next);
        self.checker.holes[hole as usize] = Some(Evidence::Hole(last));
        last
    }

    fn evidence(&mut self, evidence: &mut Evidence) {
        match evidence {
            &mut Evidence::Hole(hole) => {
                let hole = self.representative(hole);
                if let Some(name) = self.open.get_mut(&hole) {
                    *evidence = Evidence::Param(*name.get_or_insert_with(|| self.checker.fresh_local()));
                    return;
                }
                let mut solution =
                    self.checker.holes[hole as usize].clone().expect("an unsolved constraint is a fault");
                self.open.insert(hole, None);
                self.evidence(&mut solution);
                *evidence = match self.open.remove(&hole).flatten() {
                    Some(name) => Evidence::Loop(name, Box::new(solution)),
                    None => solution,
                };
            }
            Evidence::Instance(_, parts) | Evidence::TypeApplication(parts) => {
                parts.iter_mut().for_each(|part| self.evidence(part))
            }
            _ => {}
        }
    }

    fn rep(&mut self, rep: &mut Rep) {
        if let Rep::Pending(index) = *rep {
            *rep = self.checker.current_rep(&self.checker.pending_reps[index as usize]);
        }
    }

    fn argument(&mut self, argument: &mut Argument) {
        self.rep(&mut argument.rep);
        self.term(&mut argument.term);
    }

    fn numeral(&mut self, numeral: &mut Numeral) {
        self.evidence(&mut numeral.dictionary);
        numeral.negation.iter_mut().for_each(|evidence| self.evidence(evidence));
    }

    fn term(&mut self, term: &mut Term) {
        match term {
            Term::Instantiate(function, evidence) => {
                self.term(function);
                if let [Evidence::GroupParams(group)] = evidence[..] {
                    *evidence = self.checker.group_params[group as usize]
                        .iter()
                        .copied()
                        .map(Evidence::Param)
                        .collect();
                }
                evidence.iter_mut().for_each(|evidence| self.evidence(evidence));
                if evidence.is_empty() {
                    *term = std::mem::replace(function, super::faulty());
                }
            }
            Term::Number(numeral) => self.numeral(numeral),
            Term::Apply(function, arguments, _) => {
                self.term(function);
                arguments.iter_mut().for_each(|argument| self.argument(argument));
            }
            Term::Abstract(_, inner) | Term::FromTag(_, inner) | Term::String(_, Some(inner), _) => {
                self.term(inner)
            }
            Term::Lambda(reps, clauses) => {
                reps.iter_mut().for_each(|rep| self.rep(rep));
                self.clauses(clauses);
            }
            Term::Case(subjects, clauses) => {
                subjects.iter_mut().for_each(|subject| self.argument(subject));
                self.clauses(clauses);
            }
            Term::Let(groups, body) => {
                self.groups(groups);
                self.term(body);
            }
            Term::If(parts) => parts.iter_mut().for_each(|part| self.term(part)),
            Term::List(elements, _) => elements.iter_mut().for_each(|element| self.term(element)),
            Term::UnboxedTuple(parts) => parts.iter_mut().for_each(|part| self.argument(part)),
            Term::Comprehension(element, qualifiers, _) => {
                self.guards(qualifiers);
                self.term(element);
            }
            Term::Local(..)
            | Term::Global(..)
            | Term::Constructor(..)
            | Term::Method(..)
            | Term::Library(_) => {}
            Term::Char(..) | Term::String(_, None, _) | Term::Unboxed(_) => {}
            Term::Fail(_) | Term::Describe(_) | Term::Primitive(_) => {}
        }
    }

    fn clauses(&mut self, clauses: &mut Match) {
        for clause in &mut clauses.clauses {
            clause.patterns.iter_mut().for_each(|pattern| self.pattern(pattern));
            self.groups(&mut clause.bindings);
            for (guards, body) in &mut clause.alternatives {
                self.guards(guards);
                self.term(body);
            }
        }
    }

    fn guards(&mut self, guards: &mut [Guard]) {
        for guard in guards {
            match guard {
                Guard::Test(test) => self.term(test),
                Guard::Let(groups) => self.groups(groups),
                Guard::Match(pattern, source) => {
                    self.pattern(pattern);
                    self.argument(source);
                }
            }
        }
    }

    fn groups(&mut self, groups: &mut [Group]) {
        for group in groups {
            match group {
                Group::Single(binding) => self.argument(&mut binding.value),
                Group::Recursive(bindings) => {
                    bindings.iter_mut().for_each(|binding| self.argument(&mut binding.value))
                }
                Group::Strict(pattern, value, _) => {
                    self.pattern(pattern);
                    self.argument(value);
                }
            }
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        match pattern {
            Pattern::Wildcard | Pattern::Char(_) | Pattern::String(_) | Pattern::Unboxed(_) => {}
            Pattern::Bind(_, inner) | Pattern::Bang(inner) => self.pattern(inner),
            Pattern::Constructor { fields, .. } => {
                fields.iter_mut().for_each(|field| self.pattern(&mut field.1))
            }
            Pattern::UnboxedTuple(parts) => parts.iter_mut().for_each(|part| self.pattern(part)),
            Pattern::Lazy(_, bindings) => {
                bindings.iter_mut().for_each(|binding| self.argument(&mut binding.value))
            }
            Pattern::Number(numeral, equality) => {
                self.numeral(numeral);
                self.evidence(equality);
            }
            Pattern::View(function, inner) => {
                self.argument(function);
                self.pattern(inner);
            }
        }
    }
}
