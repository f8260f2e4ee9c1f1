//! Names of types and classes. Type variables are left to the kind check.

use super::{Resolver, defined_twice};
use crate::builtin;
use crate::interface::Namespace;
use lhc_haskell_syntax::ast::*;

impl Resolver<'_> {
    pub(super) fn type_declaration(&mut self, declaration: &mut TypeDeclaration) {
        self.types_used.clear();
        self.type_binders(&mut declaration.params);
        match &mut declaration.body {
            TypeBody::Synonym(meaning) => self.ty(meaning),
            TypeBody::Data(data) => {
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
            TypeBody::Data(data) => data.deriving.iter_mut().for_each(|(_, class)| self.ty(class)),
            TypeBody::Class(class) => self.methods(&mut class.body),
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

    fn type_constructor(&mut self, name: &mut Ident) {
        if name.target != Target::Unresolved {
            return;
        }
        let found =
            if name.is("*") { Some(builtin::type_kind()) } else { self.global(Namespace::Type, name) };
        let Some(found) = found else { return };
        name.target = Target::Global(found);
        if found.module == self.unit.id {
            self.types_used.push(self.type_indices[&found.text]);
        }
    }

    pub(super) fn ty(&mut self, ty: &mut Type) {
        match &mut ty.kind {
            TypeKind::Var(_) | TypeKind::Wildcard => {}
            TypeKind::Con(name) => self.type_constructor(name),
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
                        Link::Operator(operator) => self.type_constructor(operator),
                        Link::Minus(_) => {}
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
