//! Ambiguous types: defaulting them (section 4.3.4 of the Report), or reporting them.

use super::Checker;
use super::kinds::star;
use super::solve::{Mode, Reason, Wanted, needed_by};
use crate::interface::Namespace;
use crate::show::Printer;
use crate::types::{Predicate, Shape, Type};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::{Extension, Name, ast, symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

impl Checker<'_> {
    /// Solves all that is left at the end of the module.
    pub(super) fn resolve_deferred(&mut self, declarations: &[(Span, Vec<ast::Type>)]) {
        let defaults = self.default_types(declarations);
        self.settle();
        self.metas
            .refuel(Span { start: self.deferred.first().map_or(0, |first| first.span.start), end: u32::MAX });
        let mut stuck = std::mem::take(&mut self.deferred);
        let mut chosen = FxHashMap::default();
        loop {
            stuck = self.simplify_releasing(stuck, 0);
            let solved_before = self.metas.solved_count;
            self.default_variables(&stuck, &defaults, &mut chosen);
            if self.metas.solved_count == solved_before {
                let count = self.holes.len() + stuck.len();
                stuck = self.simplify(stuck, Mode::Final);
                if self.holes.len() + stuck.len() == count {
                    break;
                }
            }
        }
        // After another fault, a type is often unknown only because of that.
        if self.faults.is_empty() {
            self.report_ambiguities(&stuck);
        }
    }

    fn default_types(&mut self, declarations: &[(Span, Vec<ast::Type>)]) -> Vec<Type> {
        if let Some((span, _)) = declarations.get(1) {
            self.fault(*span, "a module has at most one `default` declaration");
        }
        if let Some((_, written)) = declarations.first() {
            let declared = |written: &ast::Type| {
                let kind = if self.has(Extension::ExtendedDefaultRules) { self.fresh() } else { star() };
                let ty = self.type_of_kind(written, &kind);
                if !self.has(Extension::ExtendedDefaultRules) && !self.has(Extension::OverloadedStrings) {
                    self.want_wired(symbol!("Num"), &ty, "`default` declaration", written.span);
                }
                ty
            };
            return written.iter().map(declared).collect();
        }
        let find =
            |text| self.world.wired(Namespace::Type, text).find(|&name| self.sees(name)).map(Type::con);
        let unit = self.has(Extension::ExtendedDefaultRules).then(|| Type::tuple(Vec::new()));
        let string = find(symbol!("Char")).filter(|_| self.has(Extension::OverloadedStrings)).map(Type::list);
        let list = unit.as_ref().map(|_| Type::con(crate::builtin::list()));
        [unit, find(symbol!("Integer")), find(symbol!("Double")), string, list]
            .into_iter()
            .flatten()
            .collect()
    }

    /// `chosen` remembers the type that suits each list of classes.
    fn default_variables(
        &mut self,
        stuck: &[Wanted],
        defaults: &[Type],
        chosen: &mut FxHashMap<Vec<Name>, Option<Type>>,
    ) {
        let mut classes: BTreeMap<u32, Vec<Name>> = BTreeMap::new();
        for Predicate { class, arguments } in stuck.iter().map(|wanted| &wanted.predicate) {
            if let [only] = &arguments[..]
                && let Shape::Meta(meta) = self.metas.resolve(only).shape()
            {
                let known = classes.entry(*meta).or_default();
                if !known.contains(class) {
                    known.push(*class);
                }
            }
        }
        for (meta, classes) in classes {
            if !chosen.contains_key(&classes) {
                let is_allowed = self.may_default(&classes);
                let suitable = defaults.iter().find(|ty| is_allowed && self.satisfies(ty, &classes));
                chosen.insert(classes.clone(), suitable.cloned());
            }
            if let Some(ty) = &chosen[&classes] {
                self.metas.solve(meta, ty.clone());
            }
        }
    }

    fn may_default(&self, classes: &[Name]) -> bool {
        let is_standard = |class: &Name| self.world.is_library(class.module);
        self.has(Extension::ExtendedDefaultRules)
            || classes.iter().all(is_standard) && classes.iter().any(|&class| self.is_numeric(class))
    }

    fn is_numeric(&self, class: Name) -> bool {
        self.world.is_wired(class, "Num")
            || self.world.is_wired(class, "IsString") && self.has(Extension::OverloadedStrings)
            || self.type_info(class).class().supers.iter().any(|superclass| self.is_numeric(superclass.class))
    }

    fn satisfies(&mut self, ty: &Type, classes: &[Name]) -> bool {
        let faults = self.faults.len();
        for &class in classes {
            self.want(Predicate::new(class, ty.clone()), Reason::Syntax("default"), Span::NONE);
        }
        let wanted = std::mem::take(&mut self.wanted);
        let holds = self.simplify(wanted, Mode::Final).is_empty() && self.faults.len() == faults;
        self.faults.truncate(faults);
        holds
    }

    fn report_ambiguities(&mut self, stuck: &[Wanted]) {
        let mut reported = FxHashSet::default();
        for wanted in stuck {
            let is_equality = wanted.predicate.class == crate::builtin::equality();
            let Some(&meta) =
                self.metas.unsolved(&wanted.predicate.arguments).first().filter(|_| !is_equality)
            else {
                self.faults.push(self.unsolved(wanted));
                continue;
            };
            if reported.insert(meta) {
                let mut printer = Printer::default();
                let constraint = printer.show(&self.metas.zonk(&wanted.predicate.as_type()));
                let variable = printer.show(&Shape::Meta(meta).into());
                let message = format!(
                    "the type `{variable}` is ambiguous in `{constraint}`, {}",
                    needed_by(wanted.reason)
                );
                self.faults.push(
                    Diagnostic::new(wanted.span, message)
                        .hint("add a type annotation that says which type is meant"),
                );
            }
        }
    }
}
