//! The equations of type families, and the instances of data families.

use super::Checker;
use super::matching::{Fit, Rigidity};
use super::unify::Mismatch;
use crate::interface::{Equation, TypeBody};
use crate::types::{Predicate, Shape, Substitution, Type, substitution};
use lhc_core::source::Span;
use lhc_haskell_syntax::{Name, Symbol, ast};

impl Checker<'_> {
    pub(super) fn import_equations(&mut self) {
        for (module, equation) in self.world.equations() {
            if self.visible.as_ref().is_none_or(|visible| visible.contains(&module)) {
                self.metas.rules.equations.entry(equation.family).or_default().push(equation.clone());
            }
        }
    }

    /// Whether two equations give the same type wherever both apply.
    fn are_compatible(&mut self, first: &Equation, second: &Equation) -> bool {
        let [(ours, our_result), (theirs, their_result)] = [first, second].map(|equation| {
            let mut fresh = Substitution::new();
            for pattern in &equation.patterns {
                pattern.any(&mut |shape| {
                    if let Shape::Bound(name) = shape {
                        fresh.push((*name, self.fresh()));
                    }
                    false
                });
            }
            let patterns: Vec<Type> =
                equation.patterns.iter().map(|pattern| pattern.substitute(&fresh)).collect();
            (patterns, equation.result.substitute(&fresh))
        });
        match ours.iter().zip(&theirs).try_for_each(|(ours, theirs)| self.metas.unify(ours, theirs)) {
            // Comparing with the rules in force could reduce for ever.
            Ok(()) => {
                let rules = std::mem::take(&mut self.metas.rules);
                let are_same = self.metas.compare(&our_result, &their_result, false);
                self.metas.rules = rules;
                are_same
            }
            Err(mismatch) => !matches!(mismatch, Mismatch::Infinite(..)),
        }
    }

    pub(super) fn add_equation(&mut self, family: Name, patterns: Vec<Type>, result: Type, span: Span) {
        let mut equation = Equation { family, patterns, result, yields_to: Vec::new() };
        let known = self.metas.rules.equations.remove(&family).unwrap_or_default();
        let may_overlap = |other: &Equation| {
            let heads = other
                .patterns
                .iter()
                .zip(&equation.patterns)
                .map(|(ours, theirs)| ours.head().zip(theirs.head()));
            heads.flatten().all(|(ours, theirs)| ours == theirs)
        };
        equation.yields_to = (0..known.len())
            .filter(|&at| may_overlap(&known[at]) && !self.are_compatible(&known[at], &equation))
            .collect();
        self.metas.rules.equations.insert(family, known);
        if !equation.yields_to.is_empty()
            && !matches!(self.type_info(family).body, TypeBody::TypeFamily { is_closed: true })
        {
            return self.fault(span, format!("this instance of `{family}` conflicts with another"));
        }
        self.metas.rules.equations.entry(equation.family).or_default().push(equation.clone());
        self.world.module_mut(self.unit.id).equations.push(equation);
    }

    pub(super) fn family_equations(&mut self, declarations: &ast::Declarations) {
        for declaration in &declarations.types {
            let name = self.own(declaration.name.text);
            match &declaration.body {
                ast::TypeBody::Family(ast::Family { equations: Some(closed), .. }) => {
                    closed.iter().for_each(|written| self.declare_equation(written, Some(name)));
                }
                ast::TypeBody::Family(ast::Family { is_data: false, class: Some(class), .. }) => {
                    let class = self.own(*class);
                    let mut declared = self.type_info(class).class().clone();
                    declared.type_families.push(name);
                    self.set_type_body(class, TypeBody::Class(declared));
                }
                ast::TypeBody::Class(class) if !class.defaults.is_empty() => {
                    self.family_defaults(name, &class.defaults)
                }
                _ => {}
            }
        }
        declarations.equations.iter().for_each(|written| self.declare_equation(written, None));
    }

    /// `closed` is the family whose declaration the equation is a part of.
    fn declare_equation(&mut self, written: &ast::Equation, closed: Option<Name>) {
        let Some(equation) = self.equation(written) else { return };
        let (family, span) = (equation.family, written.head.span);
        let is_closed = matches!(self.type_info(family).body, TypeBody::TypeFamily { is_closed: true });
        match closed {
            Some(closed) if closed != family => {
                self.fault(span, format!("expected an equation of `{closed}`"))
            }
            None if is_closed => self.fault(span, format!("the family `{family}` is closed")),
            _ => self.add_equation(family, equation.patterns, equation.result, span),
        }
    }

    fn equation(&mut self, written: &ast::Equation) -> Option<Equation> {
        let (faults, span) = (self.faults.len(), written.head.span);
        self.metas.refuel(span.to(written.result.span));
        let (head, result) = self.scoped(|checker| {
            for name in checker.unbound_variables([&written.head]) {
                checker.bind_type_variable(name, Type::bound(name));
            }
            let kind = checker.fresh();
            (checker.type_of_kind(&written.head, &kind), checker.type_of_kind(&written.result, &kind))
        });
        match head.shape() {
            _ if self.faults.len() > faults => {}
            Shape::Family(family, patterns) if self.are_patterns(patterns, span) => {
                return Some(Equation {
                    family: *family,
                    patterns: patterns.clone(),
                    result,
                    yields_to: Vec::new(),
                });
            }
            Shape::Family(..) => {}
            _ => self.fault(span, "expected a type family, with as many arguments as it is declared with"),
        }
        None
    }

    /// Reports types that cannot be matched against.
    pub(super) fn are_patterns(&mut self, types: &[Type], span: Span) -> bool {
        let has_family = types.iter().any(Type::has_family);
        if has_family {
            self.fault(span, "a type family cannot be used in the head of an instance");
        }
        !has_family
    }

    /// A family's parameters. Those that are not its class's get names that no instance can have.
    fn associated_patterns(&self, family: Name, class_params: &[Symbol]) -> Vec<Type> {
        let param = |&name: &Symbol| {
            if class_params.contains(&name) { name } else { Symbol::new(&format!("${name}")) }
        };
        self.type_info(family).params.iter().map(param).map(Type::bound).collect()
    }

    /// Gives an instance the associated types of that for `via`, or else for the type that it wraps.
    pub(super) fn inherit_families(&mut self, head: &Predicate, via: Option<Type>, span: Span) {
        let info = self.type_info(head.class);
        let Some((own, before)) =
            head.arguments.split_last().filter(|_| !info.class().type_families.is_empty())
        else {
            return;
        };
        let Some(other) = via.or_else(|| self.wrapped(own)) else { return };
        let sides = [own.clone(), other].map(|last| substitution(&info.params, &[before, &[last]].concat()));
        for &family in &info.class().type_families {
            let general = self.associated_patterns(family, &info.params);
            let [patterns, inner] =
                sides.each_ref().map(|side| general.iter().map(|ty| ty.substitute(side)).collect());
            self.add_equation(family, patterns, Shape::Family(family, inner).into(), span);
        }
    }

    /// The type inside a newtype, less as many arguments as the newtype lacks.
    pub(super) fn wrapped(&self, ty: &Type) -> Option<Type> {
        let (data, arguments) = self.data_of(ty)?;
        let constructor = self.world.constructor(*self.type_info(data).constructors().first()?)?;
        let field = constructor.fields.first().filter(|_| constructor.is_newtype)?.ty.clone();
        let inner =
            constructor.universals.iter().skip(arguments.len()).try_rfold(field, |ty, &dropped| {
                let (rest, last) = ty.unaliased().split()?;
                (matches!(last.shape(), Shape::Bound(name) if *name == dropped) && !rest.mentions(dropped))
                    .then_some(rest)
            })?;
        Some(inner.substitute(&substitution(&constructor.universals, &arguments)))
    }

    fn family_defaults(&mut self, class: Name, written: &[ast::Equation]) {
        let info = self.type_info(class);
        let mut declared = info.class().clone();
        for written in written {
            let Some(equation) = self.equation(written) else { continue };
            let patterns = self.associated_patterns(equation.family, &info.params);
            let mut found = Substitution::new();
            if self.metas.fit_all(equation.patterns.iter().zip(&patterns), Rigidity::Distinct, &mut found)
                != Fit::Now
            {
                self.fault(written.head.span, "the arguments of a default are distinct type variables");
            }
            declared.defaults.push(Equation {
                patterns,
                result: equation.result.substitute(&found),
                ..equation
            });
        }
        self.set_type_body(class, TypeBody::Class(declared));
    }

    /// Gives an instance its class's defaults for the families that it has not `defined`.
    pub(super) fn apply_family_defaults(&mut self, head: &Predicate, defined: &[Symbol], span: Span) {
        let info = self.type_info(head.class);
        let arguments = substitution(&info.params, &head.arguments);
        for default in info.class().defaults.iter().filter(|default| !defined.contains(&default.family.text))
        {
            let patterns = default.patterns.iter().map(|pattern| pattern.substitute(&arguments)).collect();
            self.add_equation(default.family, patterns, default.result.substitute(&arguments), span);
        }
    }

    /// Declares that `data` stands for an instance of a data family, and gives the instance's head.
    pub(super) fn data_instance(
        &mut self,
        data: Name,
        written: &ast::Type,
        kind: &Type,
        explicit: usize,
    ) -> Type {
        let params: Vec<Type> = self.type_info(data).params.iter().copied().map(Type::bound).collect();
        let subject = self.type_of_kind(written, kind).apply(params[explicit..].iter().cloned());
        let (head, patterns) = subject.spine();
        match head.head().filter(|&family| matches!(self.type_info(family).body, TypeBody::DataFamily)) {
            Some(family) if self.are_patterns(&patterns, written.span) => {
                let result = Type::con(data).apply(params);
                self.add_equation(family, patterns, result, written.span);
            }
            Some(_) => {}
            None => self.fault(written.span, "expected a data family and its arguments"),
        }
        self.subjects.insert(data, subject.clone());
        subject
    }

    /// The data type that has the constructors of a type, and its arguments. Some may be missing.
    pub(super) fn data_of(&self, ty: &Type) -> Option<(Name, Vec<Type>)> {
        let (head, arguments) = ty.spine();
        let name = head.head()?;
        match self.type_info(name).body {
            TypeBody::Data(_) => Some((name, arguments)),
            TypeBody::DataFamily => self.metas.rules.equations.get(&name)?.iter().find_map(|instance| {
                let (pairs, mut found) = (instance.patterns.iter().zip(&arguments), Vec::new());
                (self.metas.fit_all(pairs, Rigidity::Distinct, &mut found) == Fit::Now).then_some(())?;
                let (data, mut own) = instance.result.substitute(&found).spine();
                own.truncate((own.len() + arguments.len()).saturating_sub(instance.patterns.len()));
                Some((data.head()?, own))
            }),
            _ => None,
        }
    }
}
