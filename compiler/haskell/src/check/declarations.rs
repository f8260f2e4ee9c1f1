//! Declarations of types and classes.

use super::kinds::{constraint_kind, star};
use super::{Checker, TypeVariable};
use crate::interface::*;
use crate::types::{Predicate, Shape, Type};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::graph::dependency_order;
use lhc_haskell_syntax::ast::{self, Ident, TypeDeclaration};
use lhc_haskell_syntax::{Extension, Name, Symbol};
use rustc_hash::FxHashMap;

/// The kinds of a declaration's parameters, and of the declared thing applied to them.
struct Kinds {
    params: Vec<Type>,
    result: Type,
}

impl Checker<'_> {
    /// Declares every type and class, and gives an order in which each follows those it uses.
    pub(super) fn type_declarations(&mut self, all: &ast::Declarations) -> Vec<usize> {
        let declarations = &all.types;
        let signatures = all.kinds.iter().map(|(name, kind)| (name.text, kind)).collect();
        let ranks = self.synonym_ranks(declarations);
        self.reject_superclass_cycles(declarations);
        if !self.faults.is_empty() {
            return Vec::new();
        }
        let uses: Vec<Vec<usize>> = declarations.iter().map(|declaration| declaration.uses.clone()).collect();
        let mut order = Vec::new();
        for mut component in dependency_order(&uses) {
            component.members.sort_by_key(|&index| ranks[index]);
            self.type_group(
                &component.members.iter().map(|&index| &declarations[index]).collect::<Vec<_>>(),
                &signatures,
            );
            order.extend(component.members);
        }
        order
    }

    /// Numbers synonyms so that each follows those it expands to, and all precede other declarations.
    fn synonym_ranks(&mut self, declarations: &[TypeDeclaration]) -> Vec<usize> {
        let is_synonym = |index: usize| matches!(declarations[index].body, ast::TypeBody::Synonym(_));
        let uses =
            |index: usize| if is_synonym(index) { declarations[index].uses.clone() } else { Vec::new() };
        let mut ranks = vec![usize::MAX; declarations.len()];
        for (rank, component) in
            dependency_order(&(0..declarations.len()).map(uses).collect::<Vec<_>>()).iter().enumerate()
        {
            let first = component.members[0];
            if component.recursive {
                let name = declarations[first].name;
                let fault =
                    Diagnostic::new(name.span, format!("the type synonym `{name}` expands to itself"));
                self.faults.push(fault.hint("a recursive type needs `newtype` or `data`"));
            } else if is_synonym(first) {
                ranks[first] = rank;
            }
        }
        ranks
    }

    fn reject_superclass_cycles(&mut self, declarations: &[TypeDeclaration]) {
        let indices: FxHashMap<Name, usize> = declarations
            .iter()
            .enumerate()
            .map(|(index, declaration)| (self.own(declaration.name.text), index))
            .collect();
        let index_of = |mut constraint: &ast::Type| loop {
            match &constraint.kind {
                ast::TypeKind::Apply(head, _) => constraint = head,
                ast::TypeKind::Con(name) => return indices.get(&super::global(name)).copied(),
                _ => return None,
            }
        };
        let supers = |declaration: &TypeDeclaration| match &declaration.body {
            ast::TypeBody::Class(class) => class.context.iter().filter_map(index_of).collect(),
            ast::TypeBody::Synonym(_) => declaration.uses.clone(),
            ast::TypeBody::Data(_) | ast::TypeBody::Family(_) => Vec::new(),
        };
        for component in dependency_order(&declarations.iter().map(supers).collect::<Vec<_>>()) {
            let mut members = component.members.iter().map(|&index| &declarations[index]);
            if let Some(class) =
                members.find(|member| component.recursive && matches!(member.body, ast::TypeBody::Class(_)))
            {
                self.fault(class.name.span, format!("the class `{}` is its own superclass", class.name));
            }
        }
    }

    fn set_type_info(&mut self, name: Symbol, info: TypeInfo) {
        self.world.module_mut(self.unit.id).types.insert(name, info.into());
    }

    pub(super) fn set_type_body(&mut self, name: Name, body: TypeBody) {
        let info = self.type_info(name);
        self.set_type_info(
            name.text,
            TypeInfo { kind: info.kind.clone(), params: info.params.clone(), body },
        );
    }

    pub(super) fn set_value(&mut self, name: Symbol, value: Value) {
        self.world.module_mut(self.unit.id).values.insert(name, value.into());
    }

    fn type_group(&mut self, group: &[&TypeDeclaration], signatures: &FxHashMap<Symbol, &ast::Type>) {
        let kinds: Vec<Kinds> = (group.iter())
            .map(|declaration| {
                self.assume_kinds(declaration, signatures.get(&declaration.name.text).copied())
            })
            .collect();
        for (declaration, kinds) in group.iter().zip(&kinds) {
            self.metas.refuel(declaration.name.span);
            let name = self.own(declaration.name.text);
            let assumed = self.type_info(name);
            let body = self.scoped(|checker| {
                for (param, kind) in declaration.params.iter().zip(&kinds.params) {
                    let name = param.name.text;
                    checker.type_variables.push(TypeVariable {
                        name,
                        ty: Type::bound(name),
                        kind: kind.clone(),
                    });
                }
                match &declaration.body {
                    ast::TypeBody::Synonym(meaning) => {
                        TypeBody::Synonym(checker.type_of_kind(meaning, &kinds.result))
                    }
                    ast::TypeBody::Family(_) => assumed.body.clone(),
                    ast::TypeBody::Data(data) => {
                        let mut plain = Constructor::of(name, &assumed.params);
                        if let Some((_, head)) = &data.instance_of {
                            plain.subject =
                                checker.data_instance(name, head, &kinds.result, kinds.params.len());
                        }
                        TypeBody::Data(checker.data(&plain, data))
                    }
                    ast::TypeBody::Class(class) => {
                        TypeBody::Class(checker.class(name, &assumed.params, class))
                    }
                }
            });
            self.set_type_body(name, body);
        }
        let mut variables = Vec::new();
        for declaration in group {
            let info = self.type_info(self.own(declaration.name.text));
            // A family's kind would follow from its class or its equations, which come later.
            let is_general =
                self.has(Extension::PolyKinds) || matches!(declaration.body, ast::TypeBody::Family(_));
            for meta in self.metas.unsolved([&info.kind]) {
                let variable = Symbol::new(&format!("k{meta}"));
                variables.extend(is_general.then_some(variable));
                self.metas.solve(meta, if is_general { Type::bound(variable) } else { star() });
            }
            let kind = Type::forall(variables.clone(), Vec::new(), self.metas.zonk(&info.kind));
            self.set_type_info(
                declaration.name.text,
                TypeInfo { kind, params: info.params.clone(), body: info.body.clone() },
            );
        }
    }

    /// Declares a type with a kind that is still to be inferred, for its own group to use.
    fn assume_kinds(&mut self, declaration: &TypeDeclaration, signature: Option<&ast::Type>) -> Kinds {
        let mut names: Vec<Symbol> = declaration.params.iter().map(|param| param.name.text).collect();
        let params: Vec<Type> = declaration.params.iter().map(|param| self.binder_kind(param)).collect();
        let (written, body) = match &declaration.body {
            ast::TypeBody::Family(family) if family.is_data => (&family.kind, TypeBody::DataFamily),
            ast::TypeBody::Family(family) => {
                (&family.kind, TypeBody::TypeFamily { is_closed: family.equations.is_some() })
            }
            ast::TypeBody::Data(data) => (&data.kind, TypeBody::Primitive),
            ast::TypeBody::Synonym(_) | ast::TypeBody::Class(_) => (&None, TypeBody::Primitive),
        };
        let result = match (written, &declaration.body) {
            (Some(kind), _) => self.kind(kind),
            (_, ast::TypeBody::Class(_)) => constraint_kind(),
            (
                _,
                ast::TypeBody::Synonym(_) | ast::TypeBody::Family(ast::Family { equations: Some(_), .. }),
            ) => self.fresh(),
            _ if signature.is_some() => self.fresh(),
            _ => star(),
        };
        let kind = Type::functions(params.clone(), result.clone());
        if let Some(written) = signature {
            let stated = self.kind(written);
            self.expect_kind(&stated, &kind, &Type::con(self.own(declaration.name.text)), written.span);
        }
        let mut rest = self.metas.zonk(&result);
        while let (Shape::Function(_, after), ast::TypeBody::Data(_)) = (rest.shape(), &declaration.body) {
            names.push(Symbol::new(&format!("p'{}", names.len())));
            rest = after.clone();
        }
        self.set_type_info(declaration.name.text, TypeInfo { kind, params: names, body });
        Kinds { params, result }
    }

    fn class(&mut self, class: Name, params: &[Symbol], written: &ast::Class) -> Class {
        let supers = self.predicates(&written.context);
        let itself = Predicate { class, arguments: params.iter().copied().map(Type::bound).collect() };
        let mut declared = Class { supers, ..Class::default() };
        let (defaults, signatures): (Vec<_>, Vec<_>) =
            written.body.signatures.iter().partition(|signature| signature.is_default);
        let method_type = |checker: &mut Self, written: &ast::Type| {
            Type::forall(params.to_vec(), vec![itself.clone()], checker.signature(written).ty)
        };
        for (index, signature) in (0..).zip(signatures) {
            let ty = method_type(self, &signature.ty);
            self.set_value(signature.name.text, Value { ty, sort: Sort::Method { class, index } });
            declared.methods.push(Method {
                name: self.own(signature.name.text),
                default: None,
                default_type: None,
            });
        }
        for signature in defaults {
            if let Some(index) = self.method_named(&declared, class, &signature.name) {
                declared.methods[index].default_type = Some(method_type(self, &signature.ty));
            }
        }
        for name in written.body.bindings.iter().flat_map(ast::Binding::variables) {
            if let Some(index) = self.method_named(&declared, class, &name) {
                declared.methods[index].default = Some(self.own(Symbol::new(&format!("$default {name}"))));
            }
        }
        let mut positions = |variables: &[Ident]| -> Vec<usize> {
            let position = |variable: &Ident| {
                let found = params.iter().position(|&param| param == variable.text);
                if found.is_none() {
                    self.fault(
                        variable.span,
                        format!("`{variable}` is not a parameter of the class `{class}`"),
                    );
                }
                found
            };
            variables.iter().filter_map(position).collect()
        };
        declared.dependencies =
            written.dependencies.iter().map(|(from, to)| (positions(from), positions(to))).collect();
        declared
    }

    /// The position of the method that a class or instance body defines as `name`.
    pub(super) fn method_named(&mut self, declared: &Class, class: Name, name: &Ident) -> Option<usize> {
        let index = declared.method_index(name.text);
        if index.is_none() {
            let hint = crate::near_misses(
                name.text.as_str(),
                declared.methods.iter().map(|method| method.name.text.as_str()),
            );
            let fault =
                Diagnostic::new(name.span, format!("`{name}` is not a method of the class `{class}`"));
            self.faults.push(crate::scope::with_hint(fault, hint));
        }
        index
    }
}
