//! Holds a module to what its boot file promised the modules that were checked before it.

use super::Checker;
use crate::interface::{Constructor, Instance, Module, Sort, TypeBody, TypeInfo, Value};
use crate::types::{Predicate, Type};
use lhc_core::source::Span;
use lhc_haskell_syntax::Symbol;

fn instance_type(instance: &Instance) -> Type {
    Type::forall(instance.variables.clone(), instance.context.clone(), instance.head.as_type())
}

impl Checker<'_> {
    pub(super) fn fulfil(&mut self, boot: &Module, span: Span) {
        let mut broken = Vec::new();
        for (&text, promised) in &boot.types {
            if !self
                .world
                .type_info(self.own(text))
                .is_some_and(|real| self.keeps_type(promised.get(), &real))
            {
                broken.push(text.to_string());
            }
        }
        let is_exported = |text: Symbol| boot.exports.get().iter().any(|export| export.name.text == text);
        for (&text, promised) in boot.values.iter().filter(|value| is_exported(*value.0)) {
            if !self.world.value(self.own(text)).is_some_and(|real| self.keeps_value(promised.get(), &real)) {
                broken.push(text.to_string());
            }
        }
        for key in &boot.instance_keys {
            let promised = boot.instances[&key.instance].get();
            let real = (self.candidates(&promised.head).into_iter())
                .map(|name| self.world.instance(name))
                .collect::<Vec<_>>()
                .into_iter()
                .find(|real| self.are_same(&instance_type(promised), &instance_type(real)));
            match real {
                Some(real) => {
                    _ = self
                        .world
                        .module_mut(boot.id)
                        .instances
                        .insert(key.instance, Instance::clone(&real).into())
                }
                None => broken.push(format!("instance {}", promised.head.as_type())),
            }
        }
        broken.sort();
        if !broken.is_empty() {
            self.fault(
                span,
                format!("this module does not define `{}` as its boot file declares", broken.join("`, `")),
            );
        }
    }

    fn are_same(&mut self, promised: &Type, real: &Type) -> bool {
        self.metas.has_postponed = false;
        self.metas.unify(promised, real).is_ok() && !self.metas.has_postponed
    }

    /// A data type or class that the boot file leaves empty may have any contents.
    fn keeps_type(&mut self, promised: &TypeInfo, real: &TypeInfo) -> bool {
        let closed = |params: &[Symbol], context: &[Predicate], ty: &Type| {
            Type::forall(params.to_vec(), context.to_vec(), ty.clone())
        };
        self.are_same(&promised.kind, &real.kind)
            && match (&promised.body, &real.body) {
                (TypeBody::Data(ours), TypeBody::Data(theirs)) => ours.is_empty() || ours == theirs,
                (TypeBody::Synonym(ours), TypeBody::Synonym(theirs)) => {
                    self.are_same(&closed(&promised.params, &[], ours), &closed(&real.params, &[], theirs))
                }
                (TypeBody::Class(ours), TypeBody::Class(theirs)) => {
                    let unit = Type::tuple(Vec::new());
                    ours.supers.is_empty()
                        || self.are_same(
                            &closed(&promised.params, &ours.supers, &unit),
                            &closed(&real.params, &theirs.supers, &unit),
                        )
                }
                (TypeBody::TypeFamily { is_closed: false }, TypeBody::TypeFamily { is_closed: false })
                | (TypeBody::DataFamily, TypeBody::DataFamily) => promised.params.len() == real.params.len(),
                _ => false,
            }
    }

    fn keeps_value(&mut self, promised: &Value, real: &Value) -> bool {
        let shape = |constructor: &Constructor| {
            (
                constructor.is_newtype,
                constructor.fields.iter().map(|field| (field.label, field.strict)).collect::<Vec<_>>(),
            )
        };
        self.are_same(&promised.ty, &real.ty)
            && match (&promised.sort, &real.sort) {
                (Sort::Plain, Sort::Plain) | (Sort::Plain | Sort::Field { .. }, Sort::Field { .. }) => true,
                (Sort::Method { index: ours, .. }, Sort::Method { index: theirs, .. }) => ours == theirs,
                (Sort::Constructor(ours), Sort::Constructor(theirs)) => shape(ours) == shape(theirs),
                _ => false,
            }
    }
}
