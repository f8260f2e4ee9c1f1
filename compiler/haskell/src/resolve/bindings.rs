//! Blocks of bindings, and the variables that they and patterns introduce.

use super::{Block, LocalInfo, Resolver, defined_twice};
use crate::interface::Namespace;
use crate::scope::{near_misses, with_hint};
use lhc_core::diagnostic::Diagnostic;
use lhc_haskell_syntax::Local;
use lhc_haskell_syntax::ast::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// What the variables that are bound together share.
#[derive(Clone, Copy)]
pub(super) struct Site {
    /// The number of the first of them: no two from there on may have the same name.
    first: u32,
    definer: Option<(usize, usize)>,
    is_top_level: bool,
}

impl Resolver<'_> {
    pub(super) fn site(&self) -> Site {
        Site { first: self.locals.len() as u32, definer: None, is_top_level: false }
    }

    pub(super) fn bind(&mut self, name: &mut Ident, site: Site) {
        let local = Local(self.locals.len() as u32);
        let mut fixity = Fixity::default();
        name.target = Target::Local(local);
        if site.is_top_level {
            self.define(Namespace::Value, name, None);
            self.top_variables.insert(name.text, local);
            fixity = self.world.fixity(self.own(name.text));
        } else if name.qualifier.is_some() {
            self.fault(name.span, format!("`{name}` is qualified, so it cannot be defined here"));
        } else {
            let earlier = self.in_scope.insert(name.text, local);
            self.hidden.push((name.text, earlier));
            if let Some(twin) = earlier.filter(|earlier| earlier.0 >= site.first) {
                self.faults.push(defined_twice(name, self.locals[twin.0 as usize].span));
            }
        }
        self.locals.push(LocalInfo { span: name.span, fixity, definer: site.definer });
    }

    /// Resolves a block, and leaves its variables in scope.
    pub(super) fn bindings(&mut self, block: &mut Bindings, is_top_level: bool) {
        let id = self.declare(block, Site { is_top_level, ..self.site() });
        self.define_all(block, id, is_top_level);
    }

    /// Brings a block's variables into scope, and gives its number.
    fn declare(&mut self, block: &mut Bindings, site: Site) -> usize {
        let id = self.blocks.len();
        self.blocks.push(Block { current: None, uses: vec![Vec::new(); block.bindings.len()] });
        // Functions come first, since a view pattern may call one.
        for (index, binding) in block.bindings.iter_mut().enumerate() {
            if let Binding::Function(name, _) = binding {
                self.bind(name, Site { definer: Some((id, index)), ..site });
            }
        }
        for (index, binding) in block.bindings.iter_mut().enumerate() {
            if let Binding::Pattern(pattern, _) = binding {
                self.blocks[id].current = Some(index);
                self.pattern(pattern, Site { definer: Some((id, index)), ..site });
            }
        }
        if !block.signatures.is_empty() || !block.fixities.is_empty() {
            self.annotations(block, site.is_top_level);
        }
        self.blocks[id].current = None;
        id
    }

    fn define_all(&mut self, block: &mut Bindings, id: usize, is_top_level: bool) {
        for (operator, constructor, side) in &mut block.infix_heads {
            let variables = if is_top_level { &self.top_variables } else { &self.in_scope };
            operator.target =
                variables.get(&operator.text).map_or(Target::Unresolved, |&local| Target::Local(local));
            self.constructor(constructor);
            self.check_operand(operator, self.fixity(constructor), *side, "this definition");
        }
        for (index, binding) in block.bindings.iter_mut().enumerate() {
            self.blocks[id].current = Some(index);
            match binding {
                Binding::Function(_, clauses) => clauses.iter_mut().for_each(|clause| self.clause(clause)),
                Binding::Pattern(_, rhs) => self.rhs(rhs),
            }
        }
        block.uses = std::mem::take(&mut self.blocks[id]).uses;
    }

    /// Ties signatures and fixity declarations to the variables beside them.
    fn annotations(&mut self, block: &mut Bindings, is_top_level: bool) {
        let variables: FxHashMap<_, _> =
            block.bindings.iter().flat_map(Binding::variables).map(|name| (name.text, name.target)).collect();
        let lacks_definition = |name: &Ident, what: &str| {
            let hint = near_misses(name.text.as_str(), variables.keys().map(|known| known.as_str()));
            with_hint(
                Diagnostic::new(name.span, format!("`{name}` has a {what} but no definition beside it")),
                hint,
            )
        };
        let mut signed = FxHashSet::default();
        for Signature { name, ty, .. } in &mut block.signatures {
            self.ty(ty);
            match variables.get(&name.text) {
                Some(&target) if signed.insert(name.text) => name.target = target,
                Some(_) => self.fault(name.span, format!("`{name}` has more than one signature")),
                None => self.faults.push(lacks_definition(name, "signature")),
            }
        }
        for (name, fixity) in &block.fixities {
            let is_defined = |namespace| self.defined_at.contains_key(&(namespace, name.text));
            match variables.get(&name.text) {
                Some(Target::Local(local)) => self.locals[local.0 as usize].fixity = *fixity,
                _ if is_top_level && (is_defined(Namespace::Value) || is_defined(Namespace::Type)) => {}
                _ => self.faults.push(lacks_definition(name, "fixity declaration")),
            }
        }
    }

    /// The definitions in a class or instance, which bind no names of their own.
    pub(super) fn methods(&mut self, body: &mut Bindings) {
        let mut seen = FxHashMap::default();
        for binding in &mut body.bindings {
            match binding {
                Binding::Function(name, clauses) => {
                    if let Some(first) = seen.insert(name.text, name.span) {
                        self.faults.push(defined_twice(name, first));
                    }
                    clauses.iter_mut().for_each(|clause| self.clause(clause));
                }
                Binding::Pattern(pattern, _) => {
                    self.fault(pattern.span, "a pattern cannot define a method".into())
                }
            }
        }
    }

    pub(super) fn clause(&mut self, clause: &mut Clause) {
        self.scoped(|resolver| {
            let site = resolver.site();
            clause.patterns.iter_mut().for_each(|pattern| resolver.pattern(pattern, site));
            resolver.rhs(&mut clause.rhs);
        });
    }

    pub(super) fn rhs(&mut self, rhs: &mut Rhs) {
        self.scoped(|resolver| {
            if let Some(bindings) = &mut rhs.bindings {
                resolver.bindings(bindings, false);
            }
            for Guarded { guards, body } in &mut rhs.alternatives {
                resolver.scoped(|resolver| {
                    resolver.statements(guards);
                    resolver.expr(body);
                });
            }
        });
    }

    /// Resolves statements that all see each other's variables.
    fn recursive(&mut self, Recursive { statements, knots, .. }: &mut Recursive) {
        let (site, mut ends, mut blocks) = (self.site(), Vec::new(), Vec::new());
        for statement in statements.iter_mut() {
            match statement {
                Statement::Bind(pattern, _) => self.pattern(pattern, site),
                Statement::Let(block) => blocks.push(self.declare(block, site)),
                _ => {}
            }
            ends.push(self.locals.len() as u32);
        }
        blocks.reverse();
        for (index, statement) in statements.iter_mut().enumerate() {
            let first_use = self.used.len();
            match statement {
                Statement::Bind(_, action) | Statement::Expr(action) => self.expr(action),
                Statement::Let(block) => {
                    self.define_all(block, blocks.pop().expect("each was declared"), false)
                }
                _ => {}
            }
            // A `let` needs no knot to use its own variables.
            let needs_knot = index + usize::from(matches!(statement, Statement::Let(_)))..ends.len();
            let uses = self.used[first_use..].iter().filter(|local| local.0 >= site.first);
            let definers = uses.map(|local| ends.partition_point(|&end| end <= local.0));
            match (definers.filter(|definer| needs_knot.contains(definer)).max(), knots.last_mut()) {
                (Some(last), Some(knot)) if knot.end > index => knot.end = knot.end.max(last + 1),
                (Some(last), _) => knots.push(index..last + 1),
                (None, _) => {}
            }
        }
    }

    /// Resolves statements, and leaves their variables in scope.
    pub(super) fn statements(&mut self, statements: &mut [Statement]) {
        for statement in statements {
            match statement {
                Statement::Expr(expr) => self.expr(expr),
                Statement::Let(bindings) => self.bindings(bindings, false),
                Statement::Bind(pattern, source) => {
                    self.expr(source);
                    self.pattern(pattern, self.site());
                }
                Statement::Recursive(block) => self.recursive(block),
                Statement::Parallel(branches) => {
                    branches
                        .iter_mut()
                        .for_each(|branch| self.scoped(|resolver| resolver.statements(branch)));
                    statement.for_variables(&mut |name| {
                        if let Target::Local(local) = name.target {
                            self.hidden.push((name.text, self.in_scope.insert(name.text, local)));
                        }
                    });
                }
            }
        }
    }
}
