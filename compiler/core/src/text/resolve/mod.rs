//! Finds what each name refers to, groups operators, and notes which bindings use which.

mod fixity;
mod types;

use super::ast::{
    Bindings, Chain, Expr, ExprKind, Fixity, Lambda, Literal, Module, Name, Pattern, PatternKind, Remark,
};
use super::environment::{ConRef, DefId, Environment, Meaning};
use crate::diagnostic::Diagnostic;
use crate::ir::{Lit, PrimOp};
use crate::source::Span;
use crate::wording::count;
use fixity::Operand;
use rustc_hash::FxHashMap;
use std::mem::take;
use std::sync::LazyLock;

static PRIMITIVES: LazyLock<FxHashMap<String, PrimOp>> =
    LazyLock::new(|| PrimOp::named().map(|op| (op.name().into_owned(), op)).collect());

pub fn is_primitive(name: &str) -> bool {
    PRIMITIVES.contains_key(name)
}

/// Resolves a file, and leaves its names in scope.
pub fn module(env: &mut Environment, module: &mut Module) {
    let mut resolver = Resolver::new(env, module.untyped);
    resolver.declare_types(&module.types);
    for (name, function) in &module.foreign {
        resolver.env.values.insert(name.text.clone(), Meaning::Foreign(resolver.env.foreign.len()));
        resolver.env.foreign.push(function.clone());
    }
    resolver.bring_into_scope(&module.imports);
    resolver.bindings(&mut module.bindings, module.types.first().map(|it| it.name.span));
}

pub fn expression(env: &mut Environment, expr: &mut Expr) {
    Resolver::new(env, false).expr(expr);
}

struct Resolver<'a> {
    env: &'a mut Environment,
    untyped: bool,
    /// For each enclosing block, what the binding being resolved has used so far.
    uses: Vec<Vec<usize>>,
    /// The depth of the block, and the place in it, of each variable whose block is being resolved.
    places: FxHashMap<DefId, (usize, usize)>,
}

impl<'a> Resolver<'a> {
    fn new(env: &'a mut Environment, untyped: bool) -> Self {
        Resolver { env, untyped, uses: Vec::new(), places: FxHashMap::default() }
    }

    fn require_distinct(&mut self, names: impl Iterator<Item = Name>) {
        let mut seen = FxHashMap::default();
        for Name { text, span } in names {
            let first = *seen.entry(text.clone()).or_insert(span);
            if first != span && !matches!(&*text, "_!" | "_#" | "_##") {
                let error = Diagnostic::new(span, format!("`{text}` is defined twice"));
                let hint = if text.starts_with(|c: char| c.is_uppercase() || c == ':') {
                    "rename one of them"
                } else {
                    "rename one of them; a function has one equation, and tells its arguments apart with `case`"
                };
                self.env.errors.push(error.related(first, "first defined here").hint(hint));
            }
        }
    }

    fn bring_into_scope(&mut self, defs: &[DefId]) {
        if defs.len() > 1 {
            let name = |&def: &DefId| Name { text: self.env[def].name.clone(), span: self.env[def].span };
            let names: Vec<Name> = defs.iter().map(name).collect();
            self.require_distinct(names.into_iter());
        }
        for &def in defs {
            self.env.values.insert(self.env[def].name.clone(), Meaning::Var(def));
        }
    }

    /// Resolves a block and leaves its names in scope. Its file's types start at `own_types`.
    fn bindings(&mut self, bindings: &mut Bindings, own_types: Option<Span>) {
        let depth = self.uses.len();
        let mut defined = Vec::new();
        for (place, binding) in bindings.items.iter_mut().enumerate() {
            self.pattern(&mut binding.pattern);
            for def in binding.pattern.variables() {
                self.places.insert(def, (depth, place));
                defined.push(def);
            }
        }
        self.bring_into_scope(&defined);
        for (name, remark) in take(&mut bindings.remarks) {
            self.attach(&name, remark, depth, own_types);
        }
        for binding in &mut bindings.items {
            self.uses.push(Vec::new());
            self.expr(&mut binding.rhs);
            binding.uses = self.uses.pop().unwrap_or_default();
        }
        for def in defined {
            self.places.remove(&def);
        }
    }

    fn attach(&mut self, name: &Name, remark: Remark, depth: usize, own_types: Option<Span>) {
        match (self.env.values.get(&name.text), remark) {
            (Some(Meaning::Con(con)), Remark::Fixity(fixity))
                if own_types.is_some_and(|first| first <= self.env[con].span) =>
            {
                self.env[con].fixity = fixity;
            }
            (Some(Meaning::Var(def)), remark) if self.places.get(&def).is_some_and(|it| it.0 == depth) => {
                match remark {
                    Remark::Fixity(fixity) => self.env[def].fixity = fixity,
                    Remark::Inline(inline) => self.env[def].inline = inline,
                    Remark::Signature(written) => {
                        let ty = self.signature(&written);
                        if let Some((_, first)) = self.env[def].signature.replace((ty, written.span)) {
                            let error =
                                Diagnostic::new(name.span, format!("`{}` has two signatures", name.text));
                            self.env
                                .errors
                                .push(error.related(first, "the first").hint("remove one of them"));
                        }
                    }
                }
            }
            _ => {
                let error =
                    Diagnostic::new(name.span, format!("`{}` is declared but not defined", name.text));
                self.env.errors.push(error.hint("define it in the same block, or check the spelling"));
            }
        }
    }

    fn scoped(&mut self, resolve: impl FnOnce(&mut Self)) {
        let mark = self.env.values.mark();
        resolve(self);
        self.env.values.restore(mark);
    }

    fn under(&mut self, patterns: &mut [Pattern], body: &mut Expr) {
        patterns.iter_mut().for_each(|pattern| self.pattern(pattern));
        let variables: Vec<DefId> = patterns.iter().flat_map(Pattern::variables).collect();
        self.scoped(|resolver| {
            resolver.bring_into_scope(&variables);
            resolver.expr(body);
        });
    }

    fn lambda(&mut self, lambda: &mut Lambda) {
        self.under(&mut lambda.params, &mut lambda.body);
    }

    fn exprs(&mut self, exprs: &mut [Expr]) {
        exprs.iter_mut().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::List(parts) | ExprKind::Unboxed(parts) => self.exprs(parts),
            ExprKind::If(parts) => self.exprs(&mut **parts),
            ExprKind::Try(parts) => self.exprs(&mut **parts),
            ExprKind::App(head, args) | ExprKind::Jump(head, args) => {
                self.expr(head);
                self.exprs(args);
            }
            ExprKind::Lambda(lambda) => self.lambda(lambda),
            ExprKind::Let(bindings, body) => self.scoped(|resolver| {
                resolver.bindings(bindings, None);
                resolver.expr(body);
            }),
            ExprKind::Case(case) => self.scoped(|resolver| {
                resolver.expr(&mut case.scrutinee);
                resolver.bring_into_scope(case.binder.as_slice());
                for alt in &mut case.alts {
                    resolver.under(std::slice::from_mut(&mut alt.pattern), &mut alt.body);
                }
            }),
            ExprKind::Join(join) => self.scoped(|resolver| {
                let labels: Vec<DefId> = join.points.iter().map(|point| point.0).collect();
                resolver.bring_into_scope(if join.recursive { &labels } else { &[] });
                join.points.iter_mut().for_each(|point| resolver.lambda(&mut point.1));
                resolver.bring_into_scope(if join.recursive { &[] } else { &labels });
                resolver.expr(&mut join.body);
            }),
            _ => expr.kind = self.replacement(take(&mut expr.kind), expr.span),
        }
    }

    fn replacement(&mut self, kind: ExprKind, span: Span) -> ExprKind {
        match kind {
            ExprKind::Name(name) => self.name(&name, span),
            ExprKind::Builtin(name) => self.variable(self.env.builtin(name)),
            ExprKind::TupleCon(size) => ExprKind::Con(self.env.tuple(size)),
            ExprKind::Operators(chain) => self.operators(chain).kind,
            ExprKind::Annotated(mut inner, written) => {
                self.expr(&mut inner);
                ExprKind::Typed(inner, self.signature(&written))
            }
            ExprKind::FromTagOf(name) => match self.type_named(&name.text, name.span) {
                Ok(data) => ExprKind::FromTag(data),
                Err(error) => {
                    self.env.errors.push(error);
                    ExprKind::Unreachable
                }
            },
            resolved => resolved,
        }
    }

    fn variable(&mut self, def: DefId) -> ExprKind {
        if let Some(&(depth, place)) = self.places.get(&def) {
            self.uses[depth].push(place);
        }
        ExprKind::Var(def)
    }

    fn name(&mut self, name: &str, span: Span) -> ExprKind {
        match self.env.values.get(name) {
            Some(Meaning::Var(def)) => self.variable(def),
            Some(Meaning::Con(con)) => ExprKind::Con(con),
            Some(Meaning::Foreign(index)) => ExprKind::Foreign(index),
            Some(Meaning::Show) => self.show(),
            Some(Meaning::Print) => {
                let print_with = self.variable(self.env.builtin("printWith'")).at(span);
                ExprKind::App(Box::new(print_with), vec![self.show().at(span)])
            }
            None => PRIMITIVES.get(name).map_or_else(|| self.unknown(name, span), |&op| ExprKind::Prim(op)),
        }
    }

    fn show(&mut self) -> ExprKind {
        let ty = self.env.types.never_generic();
        self.env.shown.push(ty);
        ExprKind::Show(self.env.shown.len() - 1)
    }

    fn unknown(&mut self, name: &str, span: Span) -> ExprKind {
        // Each search reads every name in scope, and only the first errors are shown.
        const SEARCHES: usize = 20;
        let primitives = PRIMITIVES.keys().map(String::as_str);
        let candidates =
            self.env.values.names().chain(primitives).filter(|it| self.untyped || !it.ends_with('#'));
        let hint = match (self.env.errors.len() < SEARCHES).then(|| suggestion(name, candidates)).flatten() {
            Some(near) => format!("did you mean `{near}`?"),
            None if name.starts_with(|c: char| c.is_uppercase() || c == ':') => {
                "declare the constructor in a `data` declaration".to_owned()
            }
            None => "define it, or make it a parameter".to_owned(),
        };
        self.env.errors.push(Diagnostic::new(span, format!("`{name}` is not in scope")).hint(hint));
        ExprKind::Unreachable
    }

    fn fixity(&self, name: &Name) -> Fixity {
        match self.env.values.get(&name.text) {
            Some(Meaning::Var(def)) => self.env[def].fixity,
            Some(Meaning::Con(con)) => self.env[con].fixity,
            _ => Fixity::DEFAULT,
        }
    }

    fn operators(&mut self, mut chain: Chain<Expr>) -> Expr {
        let negate = self.env.builtin("negate");
        let mut operands = Vec::new();
        for (mut minus, mut operand) in chain.operands.drain(..) {
            self.expr(&mut operand);
            // Minus is on `Int`, so a fraction takes its sign before any operator sees it.
            if let (Some(sign), ExprKind::Literal(Literal::Double(value))) = (minus, &mut operand.kind) {
                (*value, operand.span, minus) = (-*value, sign.to(operand.span), None);
            }
            if minus.is_some() {
                self.variable(negate);
            }
            operands.push((minus, Negatable(operand, negate)));
        }
        let operators = chain.operators.into_iter().map(|name| {
            let (operator, fixity) = (self.name(&name.text, name.span).at(name.span), self.fixity(&name));
            (Negatable(operator, negate), name, fixity)
        });
        let operators = operators.collect();
        fixity::group(operands, operators, &mut self.env.errors).0
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        let span = pattern.span;
        let boxed = |con, lit| PatternKind::Con(con, vec![PatternKind::Literal(Literal::Raw(lit)).at(span)]);
        pattern.kind = match take(&mut pattern.kind) {
            PatternKind::Named(name, parts) => self.constructor_pattern(&name, parts),
            PatternKind::Tuple(parts) => PatternKind::Con(self.env.tuple(parts.len()), parts),
            PatternKind::Operators(chain) => {
                let operators = chain.operators.into_iter().map(|name| {
                    let fixity = self.fixity(&name);
                    (PatternKind::Named(name.clone(), Vec::new()).at(span), name, fixity)
                });
                *pattern = fixity::group(chain.operands, operators.collect(), &mut self.env.errors);
                return self.pattern(pattern);
            }
            PatternKind::Literal(Literal::Int(value)) => boxed(self.env.builtin_con("I#"), Lit::Word(value)),
            PatternKind::Literal(Literal::Double(value)) => {
                boxed(self.env.builtin_con("D#"), Lit::double(value))
            }
            PatternKind::Literal(Literal::Char(code)) => {
                boxed(self.env.builtin_con("C#"), Lit::Word(code.into()))
            }
            PatternKind::Literal(Literal::String(codes)) => {
                codes.into_iter().rfold(PatternKind::Con(ConRef::NIL, Vec::new()), |rest, code| {
                    let first = PatternKind::Literal(Literal::Char(code));
                    PatternKind::Con(ConRef::CONS, vec![first.at(span), rest.at(span)])
                })
            }
            other => other,
        };
        match &mut pattern.kind {
            PatternKind::As(_, inner) | PatternKind::Strict(inner) | PatternKind::Lazy(inner) => {
                self.pattern(inner)
            }
            PatternKind::Con(_, parts) | PatternKind::Unboxed(parts) => {
                parts.iter_mut().for_each(|part| self.pattern(part));
            }
            _ => {}
        }
    }

    /// After an error, an unboxed tuple stands in: it binds the variables and has any type.
    fn constructor_pattern(&mut self, name: &Name, parts: Vec<Pattern>) -> PatternKind {
        let ExprKind::Con(con) = self.name(&name.text, name.span) else { return PatternKind::Unboxed(parts) };
        let fields = self.env[con].fields.len();
        if fields == parts.len() {
            return PatternKind::Con(con, parts);
        }
        let message =
            format!("`{}` has {}, but this pattern gives {}", name.text, count(fields, "field"), parts.len());
        let hint =
            "give one pattern for each field (`_` ignores one), and put nested patterns in parentheses";
        self.env.errors.push(Diagnostic::new(name.span, message).hint(hint));
        PatternKind::Unboxed(parts)
    }
}

/// An operand, with the function that a minus sign stands for.
struct Negatable(Expr, DefId);

impl Operand for Negatable {
    fn combine(left: Self, operator: Self, right: Self) -> Self {
        let span = left.0.span.to(right.0.span);
        Negatable(operator.0.apply(vec![left.0, right.0], span), left.1)
    }

    fn negate(self, minus: Span) -> Self {
        let span = minus.to(self.0.span);
        let negated = match self.0.kind {
            ExprKind::Literal(Literal::Int(value)) => {
                ExprKind::Literal(Literal::Int(value.wrapping_neg())).at(span)
            }
            _ => ExprKind::Var(self.1).at(minus).apply(vec![self.0], span),
        };
        Negatable(negated, self.1)
    }
}

impl Operand for Pattern {
    fn combine(left: Self, mut operator: Self, right: Self) -> Self {
        operator.span = left.span.to(right.span);
        if let PatternKind::Named(_, parts) = &mut operator.kind {
            *parts = vec![left, right];
        }
        operator
    }

    fn negate(self, _: Span) -> Self {
        unreachable!("the parser makes a minus sign part of a literal pattern")
    }
}

/// The candidate that `name` is most likely a misspelling of.
fn suggestion<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = name.chars().count() / 3;
    let near = candidates.filter(|it| !it.starts_with('%') && it.len().abs_diff(name.len()) <= allowed + 2);
    let distance = |it: &str| strsim::osa_distance(&name.to_lowercase(), &it.to_lowercase());
    near.map(|it| (distance(it), it)).filter(|&(distance, _)| distance <= allowed).min().map(|(_, it)| it)
}
