//! Declarations of types and classes.

use super::kinds::{constraint_kind, star};
use super::{Checker, TypeVariable};
use crate::builtin;
use crate::interface::*;
use crate::term::{Cause, Clause, Match, Pattern, Rep, Term};
use crate::types::{Predicate, Shape, Type, substitution};
use lhc_core::diagnostic::Diagnostic;
use lhc_core::graph::dependency_order;
use lhc_haskell_syntax::ast::{self, Ident, Inline, TypeDeclaration};
use lhc_haskell_syntax::{Extension, Name, Symbol};
use rustc_hash::FxHashMap;

/// The kinds of a declaration's parameters, and of the declared thing applied to them.
struct Kinds {
    params: Vec<Type>,
    result: Type,
}

impl Checker<'_> {
    /// Declares every type and class, and gives an order in which each follows those it uses.
    pub(super) fn type_declarations(&mut self, declarations: &[TypeDeclaration]) -> Vec<usize> {
        let ranks = self.synonym_ranks(declarations);
        self.reject_superclass_cycles(declarations);
        if !self.faults.is_empty() {
            return Vec::new();
        }
        let uses: Vec<Vec<usize>> = declarations.iter().map(|declaration| declaration.uses.clone()).collect();
        let mut order = Vec::new();
        for mut component in dependency_order(&uses) {
            component.members.sort_by_key(|&index| ranks[index]);
            self.type_group(&component.members.iter().map(|&index| &declarations[index]).collect::<Vec<_>>());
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
            ast::TypeBody::Data(_) => Vec::new(),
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

    pub(super) fn set_value(&mut self, name: Symbol, value: Value) {
        self.world.module_mut(self.unit.id).values.insert(name, value.into());
    }

    fn type_group(&mut self, group: &[&TypeDeclaration]) {
        let kinds: Vec<Kinds> = group.iter().map(|declaration| self.assume_kinds(declaration)).collect();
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
                    ast::TypeBody::Data(data) => TypeBody::Data(checker.data(name, &assumed.params, data)),
                    ast::TypeBody::Class(class) => {
                        TypeBody::Class(checker.class(name, &assumed.params, class))
                    }
                }
            });
            self.set_type_info(
                name.text,
                TypeInfo { kind: assumed.kind.clone(), params: assumed.params.clone(), body },
            );
        }
        let mut variables = Vec::new();
        for declaration in group {
            let info = self.type_info(self.own(declaration.name.text));
            for meta in self.metas.unsolved([&info.kind]) {
                let variable = Symbol::new(&format!("k{meta}"));
                variables.extend(self.has(Extension::PolyKinds).then_some(variable));
                self.metas.solve(meta, if variables.is_empty() { star() } else { Type::bound(variable) });
            }
            let kind = Type::forall(variables.clone(), Vec::new(), self.metas.zonk(&info.kind));
            self.set_type_info(
                declaration.name.text,
                TypeInfo { kind, params: info.params.clone(), body: info.body.clone() },
            );
        }
    }

    /// Declares a type with a kind that is still to be inferred, for its own group to use.
    fn assume_kinds(&mut self, declaration: &TypeDeclaration) -> Kinds {
        let mut names: Vec<Symbol> = declaration.params.iter().map(|param| param.name.text).collect();
        let params: Vec<Type> = declaration.params.iter().map(|param| self.binder_kind(param)).collect();
        let result = match &declaration.body {
            ast::TypeBody::Synonym(_) => self.fresh(),
            ast::TypeBody::Class(_) => constraint_kind(),
            ast::TypeBody::Data(data) => data.kind.as_ref().map_or_else(star, |kind| self.kind(kind)),
        };
        let mut rest = &result;
        while let Shape::Function(_, after) = rest.shape() {
            names.push(Symbol::new(&format!("p{}", names.len())));
            rest = after;
        }
        let kind = Type::functions(params.clone(), result.clone());
        self.set_type_info(
            declaration.name.text,
            TypeInfo { kind, params: names, body: TypeBody::Primitive },
        );
        Kinds { params, result }
    }

    fn data(&mut self, data: Name, params: &[Symbol], written: &ast::Data) -> Vec<Name> {
        let mut selectors: Vec<(Ident, Type, Vec<Clause>)> = Vec::new();
        let mut selector_indices = FxHashMap::default();
        for (tag, declared) in (0..).zip(&written.constructors) {
            let constructor = Constructor {
                data,
                tag,
                is_newtype: written.is_newtype,
                ..self.data_constructor(data, params, declared)
            };
            let name = self.own(declared.name.text);
            for (position, (field, declared)) in (0..).zip(constructor.fields.iter().zip(&declared.fields)) {
                if field.ty.head() == Some(builtin::unboxed_tuple()) {
                    self.fault(declared.ty.span, "a field that is an unboxed tuple is unsupported");
                } else if written.is_newtype {
                    self.require_lifted(&field.ty, declared.ty.span);
                }
                let Some(label) = declared.label else { continue };
                let index = *selector_indices.entry(label.text).or_insert(selectors.len());
                if index == selectors.len() {
                    // A field of existential type can be matched and built, but has no selector.
                    let is_hidden =
                        constructor.existentials.iter().any(|&variable| field.ty.mentions(variable));
                    selectors.push((
                        label,
                        if is_hidden { Type::con(builtin::any()) } else { field.ty.clone() },
                        Vec::new(),
                    ));
                } else if constructor.existentials.is_empty()
                    && !self.metas.compare(&selectors[index].1, &field.ty, false)
                {
                    let fault = Diagnostic::new(
                        label.span,
                        format!("the field `{label}` has different types in two constructors"),
                    );
                    self.faults.push(
                        fault
                            .related(selectors[index].0.span, format!("it is `{}` here", selectors[index].1)),
                    );
                }
                let variable = self.fresh_binder(label.text, label.span);
                let pattern = Pattern::Constructor {
                    name,
                    dictionaries: Vec::new(),
                    fields: vec![(position, variable.pattern())],
                };
                selectors[index].2.push(Clause::new(vec![pattern], variable.term()));
            }
            self.set_value(name.text, constructor.into());
        }
        let subject = Type::con(data).apply(params.iter().copied().map(Type::bound));
        for (label, ty, clauses) in selectors {
            let ty = Type::forall(params.to_vec(), Vec::new(), Type::function(subject.clone(), ty));
            self.set_value(label.text, Value { ty, sort: Sort::Field { data } });
            let body =
                Term::Lambda(vec![Rep::Lifted], Match::new(clauses, Cause::Selector(label.text), label.span));
            self.define(self.own(label.text), label.text, label.span, Inline::Auto, body);
        }
        written.constructors.iter().map(|constructor| self.own(constructor.name.text)).collect()
    }

    /// A constructor, but for its tag and whether it is a newtype's.
    fn data_constructor(&mut self, data: Name, params: &[Symbol], written: &ast::Constructor) -> Constructor {
        // A constructor with its own signature does not see the declaration's parameters.
        let outer = written.result.as_ref().map(|_| std::mem::take(&mut self.type_variables));
        let constructor = self.scoped(|checker| {
            let mut variables = checker.bind_type_binders(&written.existentials);
            let mut universals = params.to_vec();
            if let Some(result) = &written.result {
                let fields = written.fields.iter().map(|field| &field.ty);
                for name in checker.unbound_variables(written.context.iter().chain(fields).chain([result])) {
                    checker.bind_type_variable(name, Type::bound(name));
                    variables.push(name);
                }
                universals = checker.result_variables(data, result);
                variables.retain(|variable| !universals.contains(variable));
            }
            let fresh =
                |name: Symbol| if params.contains(&name) { Symbol::new(&format!("{name}'")) } else { name };
            let existentials: Vec<Symbol> = variables.iter().map(|&name| fresh(name)).collect();
            let new_names: Vec<Type> = params.iter().chain(&existentials).copied().map(Type::bound).collect();
            let renaming = substitution(&[universals, variables].concat(), &new_names);
            let context = checker
                .predicates(&written.context)
                .iter()
                .map(|predicate| predicate.substitute(&renaming))
                .collect();
            let field = |field: &ast::Field| Field {
                label: field.label.map(|label| label.text),
                strict: field.strict,
                ty: checker.type_of_kind(&field.ty, &star()).substitute(&renaming),
            };
            let fields = written.fields.iter().map(field).collect();
            let (universals, is_infix) = (params.to_vec(), written.is_infix);
            Constructor {
                data,
                tag: 0,
                universals,
                existentials,
                context,
                fields,
                is_infix,
                is_newtype: false,
            }
        });
        if let Some(outer) = outer {
            self.type_variables = outer;
        }
        constructor
    }

    /// The distinct variables that the result of a constructor's signature applies `data` to.
    fn result_variables(&mut self, data: Name, result: &ast::Type) -> Vec<Symbol> {
        let (head, arguments) = self.type_of_kind(result, &star()).spine();
        let mut variables = Vec::new();
        for argument in &arguments {
            if let Shape::Bound(name) = argument.shape()
                && !variables.contains(name)
            {
                variables.push(*name);
            }
        }
        if head.head() != Some(data) {
            self.fault(result.span, format!("a constructor of `{data}` must give a `{data}`"));
        } else if variables.len() < arguments.len() {
            self.fault(
                result.span,
                "a result type with more than variables needs the extension `GADTs`, which is unsupported",
            );
        }
        variables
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
