//! Instance declarations, and the default methods of classes.

use super::bindings::extent;
use super::derive::Derivation;
use super::kinds::constraint_kind;
use super::solve::Reason;
use super::{Checker, faulty};
use crate::interface::{Instance, Method, Methods};
use crate::term::{Cause, Evidence, Term};
use crate::types::{Predicate, Scheme, Shape, Substitution, Type, substitution};
use crate::{Role, builtin};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::source::Span;
use lhc_haskell_syntax::ast::{self, Inline, Overlap};
use lhc_haskell_syntax::{Extension, Name, Symbol};

#[derive(Clone)]
pub(super) enum Body<'a> {
    Written(&'a ast::Bindings),
    /// With whether the context is to be inferred.
    Derived(Derivation, bool),
}

/// An instance of this module.
#[derive(Clone)]
pub(super) struct Declared<'a> {
    pub name: Name,
    pub span: Span,
    pub body: Body<'a>,
}

/// The methods that an instance supplies, before they are abstracted over its context.
pub(super) enum Supplied {
    Terms(Vec<(Symbol, Span, Inline, Term)>),
    Shared(Evidence),
}

impl<'a> Checker<'a> {
    /// Makes every instance known, so that any definition may use it. `order` is that of the types.
    pub(super) fn instance_heads(&mut self, declarations: &'a ast::Declarations, order: &[usize]) {
        for declaration in order.iter().map(|&index| &declarations.types[index]) {
            let ast::TypeBody::Data(data) = &declaration.body else { continue };
            for (strategy, class) in &data.deriving {
                self.metas.refuel(class.span);
                if let Some((variables, head)) = self.deriving_head(self.own(declaration.name.text), class)
                    && let Some(derivation) = self.derivation(&head, strategy, &variables, class.span)
                {
                    self.declare_instance(
                        variables,
                        Vec::new(),
                        head,
                        Overlap::None,
                        class.span,
                        Body::Derived(derivation, true),
                    );
                }
            }
        }
        declarations.instances.iter().for_each(|instance| self.instance_head(instance));
    }

    fn instance_head(&mut self, written: &'a ast::Instance) {
        let (span, faults) = (written.ty.span, self.faults.len());
        self.metas.refuel(span);
        let ty = self.quantified(&written.ty, &constraint_kind());
        let (variables, context, head) = match ty.shape() {
            Shape::Forall(scheme) => (scheme.variables.clone(), scheme.context.clone(), &scheme.body),
            _ => (Vec::new(), Vec::new(), &ty),
        };
        if self.faults.len() > faults {
            return;
        }
        let Some(class) = head.head().filter(|&class| class.module != builtin::module()) else {
            return self.fault(span, "an instance is of one class, applied to types");
        };
        let head = Predicate { class, arguments: head.spine().1 };
        if !self.are_patterns(&head.arguments, span) {
            return;
        }
        if written.derived.is_none() {
            self.apply_family_defaults(&head, &written.families, span);
        }
        let body = match &written.derived {
            None if self.world.is_wired(class, "Typeable") => {
                return self.fault(span, "every type is `Typeable` already");
            }
            _ if self.world.is_wired(class, "Coercible") => {
                return self.fault(span, "only the compiler gives instances of `Coercible`");
            }
            None => Some(Body::Written(&written.body)),
            Some(strategy) => self
                .derivation(&head, strategy, &variables, span)
                .map(|derivation| Body::Derived(derivation, false)),
        };
        if let Some(body) = body {
            self.declare_instance(variables, context, head, written.overlap, span, body);
        }
    }

    fn declare_instance(
        &mut self,
        variables: Vec<Symbol>,
        context: Vec<Predicate>,
        head: Predicate,
        overlap: Overlap,
        span: Span,
        body: Body<'a>,
    ) {
        let is_same = |&other: &Name| {
            let other = self.world.instance(other);
            self.metas.covers(&other.head.arguments, &head.arguments)
                && self.metas.covers(&head.arguments, &other.head.arguments)
        };
        if let Some(twin) = self.candidates(&head).into_iter().find(is_same) {
            let message = format!("there is more than one instance `{}`", head.as_type());
            return self.faults.push(match self.instances.iter().find(|declared| declared.name == twin) {
                Some(other) => Diagnostic::new(span.max(other.span), message)
                    .related(span.min(other.span), "the other one"),
                None => Diagnostic::new(span, message).hint("an imported module has the other one"),
            });
        }
        let prefix = if self.unit.role == Role::Boot { "$promised" } else { "$instance" };
        let name = self.own(Symbol::new(&format!("{prefix}{}", self.instances.len())));
        match &body {
            Body::Derived(Derivation::Generic, _) => self.generic_representation(&head, span),
            Body::Derived(Derivation::Defaults, _) => self.apply_family_defaults(&head, &[], span),
            Body::Derived(Derivation::Via(other), _) => {
                self.inherit_families(&head, Some(other.clone()), span)
            }
            Body::Derived(Derivation::Newtype, _) => self.inherit_families(&head, None, span),
            _ => {}
        }
        let (params, supers, methods) = (Vec::new(), Vec::new(), Methods::Defined(Vec::new()));
        self.world.set_instance(
            name,
            Instance { span, variables, context, head, overlap, params, supers, methods },
        );
        self.instances.push(Declared { name, span, body });
    }

    pub(super) fn want_superclasses(&mut self, head: &Predicate, span: Span) -> Vec<Evidence> {
        self.superclasses(head)
            .into_iter()
            .map(|superclass| self.want(superclass, Reason::Superclass(head.class), span))
            .collect()
    }

    pub(super) fn instance_bodies(&mut self) {
        if self.unit.role == Role::Boot {
            return;
        }
        for declared in self.instances.clone() {
            self.metas.refuel(declared.span);
            self.scoped(|checker| checker.instance_body(declared));
            self.settle();
        }
    }

    fn instance_body(&mut self, Declared { name, span, body }: Declared) {
        let mut instance = Instance::clone(&self.world.instance(name));
        let rigids = self.make_rigid(&instance.variables);
        let head = instance.head.substitute(&rigids);
        instance.params = self.assume(instance.context.iter().map(|predicate| predicate.substitute(&rigids)));
        instance.supers = self.scoped(|checker| {
            // Without variables, a superclass of the context may come from this very instance.
            if rigids.is_empty() {
                checker.forget_superclasses();
            }
            checker.want_superclasses(&head, span)
        });
        let supplied = match body {
            Body::Written(written) => Supplied::Terms(self.written_methods(written, &head, &rigids)),
            Body::Derived(derivation, _) => self.derive(&derivation, &head, &rigids, span),
        };
        instance.methods = match supplied {
            Supplied::Shared(dictionary) => Methods::Shared(dictionary),
            Supplied::Terms(mut terms) => {
                terms.extend(self.narrower_defaults(&head, &terms, span));
                let info = self.type_info(head.class);
                let mut definitions = vec![None; info.class().methods.len()];
                for (method, span, inline, term) in terms {
                    let Some(index) = info.class().method_index(method) else { continue };
                    let definition = self.own(Symbol::new(&format!("{name} {method}")));
                    self.define(definition, method, span, inline, term.abstracted(instance.params.clone()));
                    definitions[index] = Some(definition);
                }
                Methods::Defined(definitions)
            }
        };
        self.world.set_instance(name, instance);
    }

    /// A method's type at an instance.
    fn method_type(&self, method: &Method, head: &Predicate) -> Type {
        let value = self.world.value(method.name).expect("a class declares its methods");
        let Shape::Forall(scheme) = value.ty.shape() else {
            unreachable!("a method's type has its class as context")
        };
        let (class_variables, own) = scheme.variables.split_at(head.arguments.len());
        Type::forall(own.to_vec(), scheme.context[1..].to_vec(), scheme.body.clone())
            .substitute(&substitution(class_variables, &head.arguments))
    }

    /// The defaults with signatures of their own that an instance takes, which must suit it.
    pub(super) fn narrower_defaults(
        &mut self,
        head: &Predicate,
        supplied: &[(Symbol, Span, Inline, Term)],
        span: Span,
    ) -> Vec<(Symbol, Span, Inline, Term)> {
        let mut terms = Vec::new();
        for method in &self.type_info(head.class).class().methods {
            if let (Some(default), Some(ty)) = (method.default, &method.default_type)
                && !supplied.iter().any(|term| term.0 == method.name.text)
            {
                let expected = self.method_type(method, head);
                let term = self.coerce(
                    Term::Global(default, span),
                    ty,
                    &expected,
                    Reason::Use(method.name.text),
                    span,
                );
                terms.push((method.name.text, span, Inline::Auto, term));
            }
        }
        terms
    }

    fn written_methods(
        &mut self,
        written: &ast::Bindings,
        head: &Predicate,
        rigids: &Substitution,
    ) -> Vec<(Symbol, Span, Inline, Term)> {
        let info = self.type_info(head.class);
        let signatures: Vec<_> = self.scoped(|checker| {
            rigids.iter().for_each(|(name, rigid)| checker.bind_type_variable(*name, rigid.clone()));
            written
                .signatures
                .iter()
                .map(|signature| (signature.name, checker.signature(&signature.ty)))
                .collect()
        });
        for (name, _) in &signatures {
            self.method_named(info.class(), head.class, name);
        }
        if self.has(Extension::ScopedTypeVariables) {
            rigids.iter().for_each(|(name, rigid)| self.bind_type_variable(*name, rigid.clone()));
        }
        let mut terms = Vec::new();
        for binding in &written.bindings {
            let ast::Binding::Function(name, _) = binding else { continue };
            let Some(index) = self.method_named(info.class(), head.class, name) else { continue };
            let expected = self.method_type(&info.class().methods[index], head);
            let term = match signatures.iter().find(|signature| signature.0.text == name.text) {
                None => self.method_body(binding, &expected, false),
                Some((at, signature)) => {
                    let term = self.method_body(binding, &signature.ty, signature.is_scoped);
                    self.coerce(term, &signature.ty, &expected, Reason::Syntax("signature"), at.span)
                }
            };
            terms.push((name.text, name.span, inline_of(written, name.text), term));
            self.settle();
        }
        terms
    }

    fn method_body(&mut self, binding: &ast::Binding, ty: &Type, is_scoped: bool) -> Term {
        let ast::Binding::Function(name, clauses) = binding else { return faulty() };
        self.metas.refuel(extent(binding));
        self.polymorphic(ty, is_scoped, |checker, ty| {
            checker.function(clauses, ty, Cause::Function(name.text), extent(binding))
        })
    }

    pub(super) fn default_methods(&mut self, declarations: &[ast::TypeDeclaration]) {
        for declaration in declarations {
            let ast::TypeBody::Class(class) = &declaration.body else { continue };
            let info = self.type_info(self.own(declaration.name.text));
            for binding in &class.body.bindings {
                let ast::Binding::Function(name, _) = binding else { continue };
                let method = info.class().method_index(name.text).map(|index| &info.class().methods[index]);
                let Some((method, (default, value))) = method
                    .and_then(|method| Some((method, method.default.zip(self.world.value(method.name))?)))
                else {
                    continue;
                };
                let ty = method.default_type.as_ref().unwrap_or(&value.ty);
                // Only the class's own variables are in scope, so they are quantified on their own.
                let Shape::Forall(scheme) = ty.shape() else { continue };
                let (params, own) = scheme.variables.split_at(info.params.len());
                let body = Type::forall(own.to_vec(), scheme.context.clone(), scheme.body.clone());
                let ty =
                    Shape::Forall(Scheme { variables: params.to_vec(), context: Vec::new(), body }).into();
                let term = self.method_body(binding, &ty, self.has(Extension::ScopedTypeVariables));
                self.define(default, name.text, name.span, inline_of(&class.body, name.text), term);
                self.settle();
            }
        }
    }
}

fn inline_of(block: &ast::Bindings, name: Symbol) -> Inline {
    block.inlines.iter().find(|pragma| pragma.0 == name).map_or(Inline::Auto, |pragma| pragma.1)
}
