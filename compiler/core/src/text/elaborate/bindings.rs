//! `let`, `where` and top-level definitions, with patterns on their left.

use super::matching::{Body, Failure, Row};
use super::{Elaborator, Step, after};
use crate::graph::{Component, dependency_order};
use crate::ir::{self, Atom, Rep, Update, Var};
use crate::text::ast::{Binding, Bindings, Expr, Pattern, PatternKind};

impl<'a> Elaborator<'a> {
    pub(super) fn declare(&mut self, pattern: &Pattern) {
        for def in pattern.variables() {
            self.bind(def);
        }
    }

    pub(super) fn let_in(&mut self, bindings: &'a Bindings, body: &'a Expr) -> ir::Expr {
        let groups = match &bindings.items[..] {
            [only] => vec![Component { members: vec![0], recursive: !only.uses.is_empty() }],
            items => {
                let mut uses: Vec<_> = items.iter().map(|binding| binding.uses.clone()).collect();
                // Strict bindings that look only backwards run in the order written, as they may be effects.
                if uses.iter().enumerate().all(|(place, used)| used.iter().all(|&used| used <= place)) {
                    (1..uses.len()).for_each(|place| uses[place].push(place - 1));
                }
                dependency_order(&uses)
            }
        };
        self.groups(&bindings.items, &groups, body)
    }

    /// Binds the `groups` of `items` in turn, around `body`.
    pub(super) fn groups(&mut self, items: &'a [Binding], groups: &[Component], body: &'a Expr) -> ir::Expr {
        let mut steps = Vec::new();
        for (index, group) in groups.iter().enumerate() {
            let first = &items[group.members[0]];
            if group.recursive {
                self.recursive_group(group.members.iter().map(|&place| &items[place]), &mut steps);
            } else if self.is_strict(&first.pattern) {
                let rest = Body::Groups(items, &groups[index + 1..], body, self.failure);
                let rows = vec![Row::new(vec![&first.pattern], rest, false)];
                let matched = self.scrutinise(&first.rhs, None, rows, Failure::NoMatch(first.pattern.span));
                return after(steps, matched);
            } else if let Some(def) = first.pattern.variable() {
                let rhs = self.right_side(&first.rhs, &mut steps);
                steps.push(Step::Let(ir::Binding { var: self.bind(def), rhs, update: update(first) }));
            } else {
                self.declare(&first.pattern);
                steps.extend(self.lazy_bindings(first).into_iter().map(Step::Let));
            }
        }
        let body = self.expr(body);
        after(steps, body)
    }

    fn is_strict(&self, pattern: &Pattern) -> bool {
        matches!(pattern.kind, PatternKind::Strict(_) | PatternKind::Unboxed(_))
            || !self.pattern_rep(pattern).is_pointer()
    }

    fn recursive_group(&mut self, group: impl Iterator<Item = &'a Binding> + Clone, steps: &mut Vec<Step>) {
        group.clone().for_each(|binding| self.declare(&binding.pattern));
        let (mut bindings, mut forcing) = (Vec::new(), Vec::new());
        for binding in group {
            let parts = self.lazy_bindings(binding);
            if self.is_strict(&binding.pattern) {
                self.force(ir::Expr::var(parts[0].var), Rep::Value, binding.pattern.span, &mut forcing);
            }
            bindings.extend(parts);
        }
        steps.push(Step::Rec(bindings));
        steps.append(&mut forcing);
    }

    /// The whole value of a declared binding, followed by the parts that its pattern names.
    pub(super) fn lazy_bindings(&mut self, binding: &'a Binding) -> Vec<ir::Binding> {
        let rhs = self.expr(&binding.rhs);
        if let Some(Atom::Var(var)) = binding.pattern.variable().map(|def| self.atoms[&def]) {
            return vec![ir::Binding { var, rhs, update: update(binding) }];
        }
        let whole = self.fresh("whole", Rep::Lazy, binding.pattern.span);
        let mut bindings = vec![ir::Binding { var: whole, rhs, update: update(binding) }];
        bindings.extend(self.selectors(&binding.pattern, whole.into()));
        bindings
    }

    /// Defines each variable of a declared `pattern` as a thunk that matches `whole` against it.
    pub(super) fn selectors(&mut self, pattern: &'a Pattern, whole: Atom) -> Vec<ir::Binding> {
        let variables = pattern.variables();
        let declared: Vec<Var> = variables.iter().filter_map(|def| self.atoms[def].var()).collect();
        let selector = |(&def, &var)| {
            let rows = vec![Row::new(vec![pattern], Body::Variable(def), false)];
            ir::Binding::new(var, self.match_rows(vec![whole], rows, Failure::NoMatch(pattern.span)))
        };
        let bindings = variables.iter().zip(&declared).map(selector).collect();
        // Matching bound the variables to fields, which are in scope only inside each selector.
        self.atoms.extend(variables.into_iter().zip(declared.into_iter().map(Atom::Var)));
        bindings
    }
}

fn update(binding: &Binding) -> Update {
    if binding.once { Update::Once } else { Update::Shared }
}
