//! Names of types and classes. Type variables are left to the kind check.

use super::fixity::is_type_variable;
use super::{Resolver, defined_twice};
use crate::builtin;
use crate::interface::Namespace;
use lhc_haskell_syntax::ast::*;
use lhc_haskell_syntax::{Name, Symbol};

impl Resolver<'_> {
    pub(super) fn type_declaration(&mut self, declaration: &mut TypeDeclaration) {
        self.types_used.clear();
        self.type_binders(&mut declaration.params);
        match &mut declaration.body {
            TypeBody::Synonym(meaning) => self.ty(meaning),
            TypeBody::Family(family) => family.kind.iter_mut().for_each(|kind| self.ty(kind)),
            TypeBody::Data(data) => {
                if let Some((_, head)) = &mut data.instance_of {
                    self.ty(head);
                    let mut variables = Vec::new();
                    head.free_variables(&mut Vec::new(), &mut variables);
                    let param = |text| TypeBinder { name: Ident::new(text, head.span), kind: None };
                    declaration.params = variables.into_iter().map(param).collect();
                }
                data.kind.iter_mut().for_each(|kind| self.ty(kind));
                for Constructor { existentials, context, fields, result, .. } in &mut data.constructors {
                    self.type_binders(existentials);
                    let fields = fields.iter_mut().map(|field| &mut field.ty);
                    context.iter_mut().chain(fields).chain(result).for_each(|ty| self.ty(ty));
                }
            }
            TypeBody::Class(class) => {
                let signatures = class.body.signatures.iter_mut().map(|signature| &mut signature.ty);
                class.context.iter_mut().chain(signatures).for_each(|ty| self.ty(ty));
            }
        }
        declaration.uses = std::mem::take(&mut self.types_used);
        // The declaration's kind does not depend on these.
        match &mut declaration.body {
            TypeBody::Synonym(_) => {}
            TypeBody::Family(family) => family.equations.iter_mut().for_each(|closed| self.equations(closed)),
            TypeBody::Data(data) => {
                for (strategy, class) in &mut data.deriving {
                    self.strategy(strategy);
                    self.ty(class);
                }
            }
            TypeBody::Class(class) => {
                self.equations(&mut class.defaults);
                self.methods(&mut class.body);
            }
        }
    }

    pub(super) fn equations(&mut self, equations: &mut [Equation]) {
        equations.iter_mut().flat_map(|Equation { head, result }| [head, result]).for_each(|ty| self.ty(ty));
    }

    pub(super) fn strategy(&mut self, strategy: &mut Strategy) {
        if let Strategy::Via(ty) = strategy {
            self.ty(ty);
        }
    }

    fn type_binders(&mut self, binders: &mut [TypeBinder]) {
        for (index, binder) in binders.iter().enumerate() {
            if let Some(twin) = binders[..index].iter().find(|other| other.name.text == binder.name.text) {
                self.faults.push(defined_twice(&binder.name, twin.name.span));
            }
        }
        binders.iter_mut().flat_map(|binder| &mut binder.kind).for_each(|kind| self.ty(kind));
    }

    fn is_in_scope(&self, namespace: Namespace, name: &Ident) -> bool {
        !self.scope.lookup(namespace, name.qualifier, name.text).is_empty()
    }

    /// The data constructor that a name in a type stands for, if it does.
    fn as_promoted(&self, name: &Ident) -> Option<Ident> {
        if let Some(text) = name.text.as_str().strip_prefix('\'') {
            return Some(Ident { text: Symbol::new(text), ..*name });
        }
        let is_only_value =
            || !self.is_in_scope(Namespace::Type, name) && self.is_in_scope(Namespace::Value, name);
        (name.is(":") || self.has_data_kinds && name.text.is_constructor() && is_only_value())
            .then_some(*name)
    }

    fn type_constructor(&mut self, name: &mut Ident, is_infix: bool) {
        if name.target != Target::Unresolved {
            return;
        }
        let found = if name.is("*") && !is_infix {
            Some(builtin::type_kind())
        } else if builtin::is_literal(name.text) {
            Some(builtin::named(name.text))
        } else if let Some(constructor) = self.as_promoted(name) {
            let found = self.global(Namespace::Value, &constructor);
            found.map(|found| Name { text: builtin::promoted(found.text), ..found })
        } else {
            self.global(Namespace::Type, name)
        };
        let Some(found) = found else { return };
        name.target = Target::Global(found);
        if found.module == self.unit.id {
            self.types_used.extend(self.type_indices.get(&found.text));
        }
    }

    pub(super) fn ty(&mut self, ty: &mut Type) {
        match &mut ty.kind {
            TypeKind::Var(_) | TypeKind::Wildcard => {}
            TypeKind::Con(name) => self.type_constructor(name, false),
            TypeKind::Apply(first, more) | TypeKind::Qualified(more, first) => {
                self.ty(first);
                more.iter_mut().for_each(|part| self.ty(part));
            }
            TypeKind::Function(left, right) | TypeKind::Kinded(left, right) => {
                self.ty(left);
                self.ty(right);
            }
            TypeKind::Operators(links) => {
                for link in links.iter_mut() {
                    match link {
                        Link::Operand(operand) => self.ty(operand),
                        Link::Operator(operator) if !is_type_variable(operator) => {
                            self.type_constructor(operator, true)
                        }
                        Link::Operator(_) | Link::Minus(_) => {}
                    }
                }
                *ty = self.group(std::mem::take(links));
            }
            TypeKind::Tuple(parts) | TypeKind::UnboxedTuple(parts) => {
                parts.iter_mut().for_each(|part| self.ty(part))
            }
            TypeKind::Forall(binders, body) => {
                self.type_binders(binders);
                self.ty(body);
            }
        }
    }
}
