//! Blocks of bindings: the order to check them in, and what each becomes.

use super::kinds::Signature;
use super::{Checker, Typing, binder};
use crate::term::*;
use crate::types::{Shape, Type};
use lhc_core::graph::{Component, dependency_order};
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{self, Ident, Inline, PatternKind};
use lhc_haskell_syntax::{Extension, Local, Symbol, symbol};
use rustc_hash::FxHashMap;

/// A binding after checking.
enum Checked {
    Function(Binding),
    Pattern { pattern: Pattern, value: Argument, is_strict: bool, span: Span },
}

struct Block<'b> {
    written: &'b ast::Bindings,
    signatures: FxHashMap<Local, Signature>,
    inlines: FxHashMap<Symbol, Inline>,
    is_top_level: bool,
    /// Variables after this one are bound inside the block's definitions.
    last_variable: Local,
}

/// From the start of a binding to the end of its last body.
pub(super) fn extent(binding: &ast::Binding) -> Span {
    match binding {
        ast::Binding::Function(_, clauses) => clauses[0].span.to(clauses[clauses.len() - 1].span),
        ast::Binding::Pattern(pattern, rhs) => {
            let local = rhs.bindings.iter().filter_map(|block| block.bindings.last()).map(extent);
            rhs.alternatives
                .iter()
                .map(|alternative| alternative.body.span)
                .chain(local)
                .fold(pattern.span, Span::to)
        }
    }
}

fn components(uses: &[Vec<usize>]) -> Vec<Component> {
    match uses {
        [only] => vec![Component { members: vec![0], recursive: !only.is_empty() }],
        _ => dependency_order(uses),
    }
}

impl Checker<'_> {
    /// Types the block's variables that have signatures, and splits it into recursive groups.
    fn open_block<'b>(
        &mut self,
        written: &'b ast::Bindings,
        is_top_level: bool,
    ) -> (Block<'b>, Vec<Component>) {
        let mut signatures = FxHashMap::default();
        for declared in &written.signatures {
            if is_top_level {
                self.metas.refuel(declared.ty.span);
            }
            let (local, signature) = (binder(&declared.name).local, self.signature(&declared.ty));
            self.set_type(local, signature.ty.clone());
            if self.has(Extension::MonoLocalBinds)
                && !signature.ty.any(&mut |shape| matches!(shape, Shape::Rigid(_) | Shape::Meta(_)))
            {
                self.closed.insert(local);
            }
            signatures.insert(local, signature);
        }
        let uses: Vec<Vec<usize>> =
            written.uses.iter().map(|uses| uses.iter().map(|used| used.0).collect()).collect();
        let variables = written.bindings.iter().flat_map(ast::Binding::variables);
        let last_variable = variables.map(|name| binder(&name).local).max().unwrap_or(Local(0));
        let inlines = written.inlines.iter().copied().collect();
        (Block { written, signatures, inlines, is_top_level, last_variable }, components(&uses))
    }

    pub(super) fn top_bindings(&mut self, written: &ast::Bindings) {
        let variables: Vec<Binder> =
            written.bindings.iter().flat_map(ast::Binding::variables).map(|name| binder(&name)).collect();
        self.top_level = variables.iter().map(|variable| (variable.local, self.own(variable.name))).collect();
        let (block, components) = self.open_block(written, true);
        // A faulty signature would be blamed again at each use.
        if !self.faults.is_empty() {
            return;
        }
        for component in components {
            for checked in self.component(&block, &component) {
                for Binding { binder, inline, value } in self.lazy_bindings(checked, &block) {
                    let made_up = || self.own(Symbol::new(&format!("{} {}", binder.name, binder.local.0)));
                    let name = self.top_level.get(&binder.local).copied().unwrap_or_else(made_up);
                    self.top_level.insert(binder.local, name);
                    self.define(name, binder.name, binder.span, inline, value.term);
                }
            }
        }
        for variable in variables {
            if let Some(typing) = self.typings[variable.local.0 as usize].clone() {
                self.require_lifted(&typing.ty, variable.span);
            }
        }
    }

    pub(super) fn local_bindings(&mut self, written: &ast::Bindings) -> Vec<Group> {
        let (block, components) = self.open_block(written, false);
        let mut groups = Vec::new();
        for component in components {
            let (mut bindings, mut forced) = (Vec::new(), Vec::new());
            for checked in self.component(&block, &component) {
                match checked {
                    Checked::Pattern { pattern, value, is_strict: true, span } if !component.recursive => {
                        groups.push(Group::Strict(pattern, value, span));
                    }
                    Checked::Pattern { pattern, value, is_strict: true, span } => {
                        let whole = self.fresh_binder(symbol!("$strict"), span);
                        bindings.push(Binding::new(whole, value));
                        let selections = self.selections(pattern, whole.term(), span);
                        forced.push(selections[0].binder);
                        bindings.extend(selections);
                    }
                    Checked::Function(binding) => {
                        let is_value = matches!(binding.value.term, Term::Lambda(..) | Term::Abstract(..));
                        forced.extend((self.has(Extension::Strict) && !is_value).then_some(binding.binder));
                        bindings.push(binding);
                    }
                    lazy => bindings.extend(self.lazy_bindings(lazy, &block)),
                }
            }
            if component.recursive {
                for binding in &bindings {
                    if let Some(typing) = self.typings[binding.binder.local.0 as usize].clone() {
                        self.require_lifted(&typing.ty, binding.binder.span);
                    }
                }
                groups.push(Group::Recursive(bindings));
            } else {
                groups.extend(bindings.into_iter().map(Group::Single));
            }
            let force = |binder: Binder| {
                let rep = self.typings[binder.local.0 as usize]
                    .as_ref()
                    .map_or(Rep::Lifted, |typing| self.current_rep(&typing.ty));
                Group::Strict(
                    Pattern::Bang(Box::new(Pattern::Wildcard)),
                    Argument { rep, term: binder.term() },
                    binder.span,
                )
            };
            groups.extend(forced.into_iter().map(force));
        }
        groups
    }

    fn lazy_bindings(&mut self, checked: Checked, block: &Block) -> Vec<Binding> {
        match checked {
            Checked::Function(binding) => vec![binding],
            Checked::Pattern { pattern, value, span, .. } => {
                let mut bindings = self.selections(pattern, value.term, span);
                // The first holds the computation, which is what a pragma on any variable is about.
                let inline = bindings.iter().find_map(|binding| block.inlines.get(&binding.binder.name));
                bindings[0].inline = inline.copied().unwrap_or(Inline::Auto);
                if block.is_top_level && bindings.len() > 1 {
                    let whole = bindings[0].binder;
                    let name = self.own(Symbol::new(&format!("{} {}", whole.name, whole.local.0)));
                    for selection in &mut bindings[1..] {
                        if let Term::Case(subjects, _) = &mut selection.value.term {
                            subjects[0].term = Term::Global(name, span);
                        }
                    }
                }
                bindings
            }
        }
    }

    /// Checks bindings that all use each other. A use of a variable with a signature does not hold
    /// its user's type back, so these may fall into smaller groups for inference.
    fn component(&mut self, block: &Block, component: &Component) -> Vec<Checked> {
        let members = &component.members;
        let unsigned_uses = |&member: &usize| {
            let uses =
                block.written.uses[member].iter().filter(|used| !block.signatures.contains_key(&used.1));
            uses.filter_map(|used| members.binary_search(&used.0).ok()).collect()
        };
        let mut checked = Vec::new();
        for group in components(&members.iter().map(unsigned_uses).collect::<Vec<_>>()) {
            let bindings: Vec<&ast::Binding> =
                group.members.iter().map(|&at| &block.written.bindings[members[at]]).collect();
            if block.is_top_level {
                self.metas.refuel(
                    bindings.iter().map(|binding| extent(binding)).fold(bindings[0].span(), Span::to),
                );
            }
            match bindings[..] {
                [written @ ast::Binding::Function(name, clauses)]
                    if let Some(signature) = block.signatures.get(&binder(name).local) =>
                {
                    let term = self.polymorphic(&signature.ty, signature.is_scoped, |checker, ty| {
                        checker.function(clauses, ty, Cause::Function(name.text), extent(written))
                    });
                    checked.push(self.function_binding(name, term, &signature.ty, block));
                }
                _ => checked.extend(self.infer_group(&bindings, block)),
            }
            if block.is_top_level {
                self.settle();
            }
        }
        checked
    }

    fn function_binding(&mut self, name: &Ident, term: Term, ty: &Type, block: &Block) -> Checked {
        let inline = block.inlines.get(&name.text).copied().unwrap_or(Inline::Auto);
        Checked::Function(Binding {
            binder: binder(name),
            inline,
            value: Argument { rep: self.rep(ty), term },
        })
    }

    fn infer_group(&mut self, bindings: &[&ast::Binding], block: &Block) -> Vec<Checked> {
        let is_restricted = bindings.iter().any(|binding| match binding {
            ast::Binding::Function(_, clauses) => {
                clauses[0].patterns.is_empty() && self.has(Extension::MonomorphismRestriction)
            }
            ast::Binding::Pattern(..) => true,
        });
        let group = (!is_restricted).then(|| {
            self.group_params.push(Vec::new());
            self.group_params.len() as u32 - 1
        });
        let (outside, first_wanted) = (self.context(), self.wanted.len());
        self.level += 1;
        let (mut inferred, mut signed) = (Vec::new(), Vec::new());
        for variable in bindings.iter().flat_map(|binding| binding.variables()) {
            let local = binder(&variable).local;
            let ty = match block.signatures.get(&local) {
                Some(signature) => {
                    signed.push((local, signature.ty.clone()));
                    self.monomorphic_part(&variable, &signature.ty)
                }
                None => self.fresh(),
            };
            inferred.extend((!block.signatures.contains_key(&local)).then(|| (local, ty.clone())));
            self.typings[local.0 as usize] = Some(Typing { ty, group });
        }
        let may_be_open = self.has(Extension::MonoLocalBinds) && !block.is_top_level;
        self.closed.extend(inferred.iter().map(|variable| variable.0).filter(|_| may_be_open));
        let open_before = std::mem::replace(&mut self.outermost_open, Local(u32::MAX));
        let mut checked: Vec<Checked> =
            bindings.iter().map(|binding| self.infer_binding(binding, block)).collect();
        let is_open = may_be_open && self.outermost_open <= block.last_variable;
        self.outermost_open = self.outermost_open.min(open_before);
        // A type variable that a binding's pattern names stays in scope with the binding.
        self.level = outside.level;
        self.set_givens(outside.givens);
        signed.into_iter().for_each(|(local, ty)| self.set_type(local, ty));
        if is_open {
            inferred.iter().for_each(|variable| _ = self.closed.remove(&variable.0));
            self.keep_monomorphic(&inferred);
            return checked;
        }
        let params = self.generalise(&inferred, first_wanted, is_restricted);
        for binding in &mut checked {
            if let Checked::Function(binding) = binding {
                binding.value.term =
                    std::mem::replace(&mut binding.value.term, super::faulty()).abstracted(params.clone());
            }
        }
        if let Some(group) = group {
            self.group_params[group as usize] = params;
        }
        checked
    }

    /// The type that a pattern must give a variable with this signature.
    fn monomorphic_part(&mut self, variable: &Ident, ty: &Type) -> Type {
        let Shape::Forall(scheme) = ty.unaliased().shape() else { return ty.clone() };
        if !scheme.context.is_empty() {
            self.fault(
                variable.span,
                format!("`{variable}` is bound by a pattern, so its signature cannot have a context"),
            );
        }
        let rigids: Vec<_> =
            scheme.variables.iter().map(|&name| (name, self.metas.rigid(name, self.level))).collect();
        scheme.body.substitute(&rigids)
    }

    fn infer_binding(&mut self, binding: &ast::Binding, block: &Block) -> Checked {
        let span = extent(binding);
        match binding {
            ast::Binding::Function(name, clauses) => {
                let ty = self.typings[binder(name).local.0 as usize]
                    .clone()
                    .expect("the group has typed its variables")
                    .ty;
                let term = self.function(clauses, &ty, Cause::Function(name.text), span);
                self.function_binding(name, term, &ty, block)
            }
            ast::Binding::Pattern(written, rhs) => {
                let (written, is_marked_strict) = match &written.kind {
                    PatternKind::Lazy(inner) => (&**inner, false),
                    kind => (written, matches!(kind, PatternKind::Bang(_)) || self.has(Extension::Strict)),
                };
                let ty = self.fresh();
                let mut pattern = self.lazy_pattern(written, &ty);
                let term = self.rhs(rhs, &ty, Cause::PatternBinding, span);
                let is_unboxed = |name: &Ident| {
                    self.typings[binder(name).local.0 as usize]
                        .as_ref()
                        .is_some_and(|typing| self.current_rep(&typing.ty) != Rep::Lifted)
                };
                let is_strict = is_marked_strict
                    || self.current_rep(&ty) != Rep::Lifted
                    || binding.variables().iter().any(is_unboxed);
                if is_strict {
                    pattern = Pattern::Bang(Box::new(pattern));
                }
                Checked::Pattern { pattern, value: Argument { rep: self.rep(&ty), term }, is_strict, span }
            }
        }
    }
}
