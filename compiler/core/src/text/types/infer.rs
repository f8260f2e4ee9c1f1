//! Hindley-Milner inference. The expected type is pushed inwards, so that errors point at small parts.
//!
//! The forms of untyped Core have whatever type is expected of them.

use super::{MAX_TYPE_SIZE, Mismatch, Namer, Type};
use crate::diagnostic::Diagnostic;
use crate::graph::dependency_order;
use crate::ir::Lit;
use crate::source::Span;
use crate::text::ast::{Binding, Bindings, Expr, ExprKind, Lambda, Literal, Pattern, PatternKind};
use crate::text::environment::{DefId, Environment, TypeRef};
use crate::wording::count;

/// Gives each of the top-level `bindings` its type.
pub fn bindings(env: &mut Environment, bindings: &Bindings) {
    Checker { env, level: 0 }.bindings(bindings);
}

/// The most general type of `expr`.
pub fn expression(env: &mut Environment, expr: &Expr) -> Type {
    let ty = Checker { env, level: 1 }.infer(expr);
    env.types.generalise(ty, 0);
    ty
}

/// The most general type that is an instance of both, if there is one.
pub fn common_instance(env: &mut Environment, left: Type, right: Type) -> Option<Type> {
    let (left, right) = (env.types.instantiate(left, 1)?, env.types.instantiate(right, 1)?);
    env.types.unify(left, right).ok().map(|()| left)
}

struct Checker<'a> {
    env: &'a mut Environment,
    level: u32,
}

impl Checker<'_> {
    fn fresh(&mut self) -> Type {
        self.env.types.var(self.level)
    }

    fn instantiate(&mut self, ty: Type, span: Span) -> Type {
        self.env.types.instantiate(ty, self.level).unwrap_or_else(|| {
            let hint =
                format!("the limit is {MAX_TYPE_SIZE} parts; use a `data` type for the repeated structure");
            self.env.errors.push(Diagnostic::new(span, "the type of this is too large").hint(hint));
            self.env.types.unknown()
        })
    }

    fn signature(&self, binding: &Binding) -> Option<Type> {
        Some(self.env[binding.pattern.variable()?].signature?.0)
    }

    fn bindings(&mut self, bindings: &Bindings) {
        let items = &bindings.items;
        for binding in items {
            for def in binding.pattern.variables() {
                self.env[def].ty = self.env[def].signature.map(|(ty, _)| ty);
            }
        }
        if let [only] = &items[..] {
            return self.group(&[only]);
        }
        // A signature breaks a cycle, which is what allows polymorphic recursion.
        let unsigned = |binding: &Binding| {
            binding.uses.iter().copied().filter(|&used| self.signature(&items[used]).is_none()).collect()
        };
        for component in dependency_order(&items.iter().map(unsigned).collect::<Vec<_>>()) {
            self.group(&component.members.iter().map(|&place| &items[place]).collect::<Vec<_>>());
        }
    }

    fn group(&mut self, group: &[&Binding]) {
        if let Some(signature) = self.signature(group[0]) {
            return self.check_against_signature(&group[0].rhs, signature);
        }
        self.level += 1;
        let types: Vec<Type> = group.iter().map(|_| self.fresh()).collect();
        for (binding, &ty) in group.iter().zip(&types) {
            self.pattern(&binding.pattern, ty);
        }
        for (binding, &ty) in group.iter().zip(&types) {
            self.check(&binding.rhs, ty);
        }
        let defs: Vec<DefId> = group.iter().flat_map(|binding| binding.pattern.variables()).collect();
        for &def in &defs {
            if let (Some((signature, span)), Some(found)) = (self.env[def].signature, self.env[def].ty) {
                let rigid = self.env.types.make_rigid(signature, self.level);
                self.unify(rigid, found, span);
                self.env[def].ty = Some(signature);
            }
        }
        self.level -= 1;
        for def in defs {
            if let Some(ty) = self.env[def].ty {
                self.env.types.generalise(ty, self.level);
            }
        }
    }

    fn check_against_signature(&mut self, expr: &Expr, signature: Type) {
        self.level += 1;
        let rigid = self.env.types.make_rigid(signature, self.level);
        self.check(expr, rigid);
        self.level -= 1;
    }

    fn infer(&mut self, expr: &Expr) -> Type {
        self.leaf_type(expr).unwrap_or_else(|| {
            let ty = self.fresh();
            self.check(expr, ty);
            ty
        })
    }

    fn leaf_type(&mut self, expr: &Expr) -> Option<Type> {
        Some(match &expr.kind {
            ExprKind::Var(def) => match self.env[*def].ty {
                Some(ty) if self.env[*def].rep.is_pointer() => self.instantiate(ty, expr.span),
                _ => self.env.types.unknown(),
            },
            ExprKind::Con(con) => self.instantiate(self.env[*con].ty, expr.span),
            ExprKind::Literal(Literal::Int(_)) => self.env.simple_type("Int"),
            ExprKind::Literal(Literal::Double(_)) => self.env.simple_type("Double"),
            ExprKind::Literal(Literal::Char(_)) => self.env.simple_type("Char"),
            ExprKind::Literal(Literal::String(_)) => self.string(),
            ExprKind::Show(index) => {
                let string = self.string();
                self.env.types.function(self.env.shown[*index], string)
            }
            _ => return None,
        })
    }

    fn string(&mut self) -> Type {
        let character = self.env.simple_type("Char");
        self.env.types.list(character)
    }

    fn check(&mut self, expr: &Expr, expected: Type) {
        match &expr.kind {
            ExprKind::App(head, args) => self.application(head, args, expected, expr.span),
            ExprKind::Lambda(lambda) => self.lambda(lambda, expected),
            ExprKind::List(elements) => {
                let known = self.env.types.as_con(expected).filter(|it| it.0 == TypeRef::LIST);
                let element = known.map(|(_, args)| args[0]).unwrap_or_else(|| self.fresh());
                let list = self.env.types.list(element);
                let agrees = self.env.types.unify(expected, list).is_ok();
                elements.iter().for_each(|it| self.check(it, element));
                if !agrees {
                    self.unify(expected, list, expr.span);
                }
            }
            ExprKind::Let(bindings, body) => {
                self.bindings(bindings);
                self.check(body, expected);
            }
            ExprKind::If(parts) => {
                let boolean = self.env.simple_type("Bool");
                parts.iter().zip([boolean, expected, expected]).for_each(|(part, ty)| self.check(part, ty));
            }
            ExprKind::Try(parts) => parts.iter().for_each(|part| self.check(part, expected)),
            ExprKind::Case(case) => {
                let scrutinee = self.infer(&case.scrutinee);
                if let Some(binder) = case.binder {
                    self.env[binder].ty = Some(scrutinee);
                }
                for alt in &case.alts {
                    self.pattern(&alt.pattern, scrutinee);
                    self.check(&alt.body, expected);
                }
            }
            ExprKind::Typed(inner, signature) => {
                self.check_against_signature(inner, *signature);
                let found = self.instantiate(*signature, expr.span);
                self.unify(expected, found, expr.span);
            }
            ExprKind::Join(join) => {
                join.points.iter().for_each(|(_, point)| self.untyped_parameters(point, expected));
                self.check(&join.body, expected);
            }
            ExprKind::Unboxed(parts) | ExprKind::Jump(_, parts) => self.infer_each(parts),
            _ => {
                if let Some(found) = self.leaf_type(expr) {
                    self.unify(expected, found, expr.span);
                }
            }
        }
    }

    fn infer_each(&mut self, exprs: &[Expr]) {
        for expr in exprs {
            self.infer(expr);
        }
    }

    fn split_function(&mut self, ty: Type) -> Option<(Type, Type)> {
        self.env.types.as_function(ty).or_else(|| {
            let (from, to) = (self.fresh(), self.fresh());
            let function = self.env.types.function(from, to);
            self.env.types.unify(ty, function).ok().map(|()| (from, to))
        })
    }

    fn application(&mut self, head: &Expr, args: &[Expr], expected: Type, span: Span) {
        let is_void = |arg: &Expr| matches!(arg.kind, ExprKind::Literal(Literal::Raw(Lit::Void)));
        if let Some(place) = args.iter().position(is_void) {
            let action = self.fresh();
            self.application(head, &args[..place], action, span);
            return self.infer_each(&args[place..]);
        }
        let whole = self.infer(head);
        if matches!(head.kind, ExprKind::Con(_)) && self.env.types.as_con(expected).is_none() {
            // From the outside in, nested constructors need no occurs check of all that is inside.
            let built = args.iter().try_fold(whole, |ty, _| Some(self.env.types.as_function(ty)?.1));
            built.into_iter().for_each(|built| _ = self.env.types.unify(expected, built));
        }
        let mut result = whole;
        for (taken, arg) in args.iter().enumerate() {
            let Some((param, rest)) = self.split_function(result) else {
                let [ty] = Namer::new(self.env).show([whole]);
                let message = match taken {
                    0 => format!("this is applied to an argument, but its type `{ty}` is not a function"),
                    _ => format!(
                        "this is given {}, but its type `{ty}` takes {taken}",
                        count(args.len(), "argument")
                    ),
                };
                let error =
                    Diagnostic::new(head.span, message).related(arg.span, "this argument is too many");
                self.env.errors.push(error.hint("look for a missing operator, comma or pair of parentheses"));
                return self.infer_each(&args[taken..]);
            };
            self.check(arg, param);
            result = rest;
        }
        self.unify(expected, result, span);
    }

    fn untyped_parameters(&mut self, lambda: &Lambda, result: Type) {
        for param in &lambda.params {
            let ty = self.fresh();
            self.pattern(param, ty);
        }
        self.check(&lambda.body, result);
    }

    fn lambda(&mut self, lambda: &Lambda, expected: Type) {
        let mut result = expected;
        for param in &lambda.params {
            let split = if matches!(param.kind, PatternKind::Literal(Literal::Raw(Lit::Void))) {
                Some((self.fresh(), self.fresh()))
            } else {
                self.split_function(result)
            };
            let (from, to) = split.unwrap_or_else(|| {
                let [ty] = Namer::new(self.env).show([expected]);
                let error =
                    Diagnostic::new(param.span, format!("the type `{ty}` has no place for this parameter"));
                self.env.errors.push(error.hint("a function's type has one `->` for each parameter"));
                (self.env.types.unknown(), self.env.types.unknown())
            });
            self.pattern(param, from);
            result = to;
        }
        self.check(&lambda.body, result);
    }

    fn pattern(&mut self, pattern: &Pattern, expected: Type) {
        match &pattern.kind {
            PatternKind::Var(def) => self.env[*def].ty = Some(expected),
            PatternKind::As(def, inner) => {
                self.env[*def].ty = Some(expected);
                self.pattern(inner, expected);
            }
            PatternKind::Strict(inner) | PatternKind::Lazy(inner) => self.pattern(inner, expected),
            PatternKind::Con(con, parts) => {
                let mut ty = self.instantiate(self.env[*con].ty, pattern.span);
                let mut fields = Vec::new();
                while let Some((field, rest)) = self.env.types.as_function(ty) {
                    fields.push(field);
                    ty = rest;
                }
                self.unify(expected, ty, pattern.span);
                parts.iter().zip(fields).for_each(|(part, field)| self.pattern(part, field));
            }
            PatternKind::Unboxed(parts) => {
                let unknown = self.env.types.unknown();
                parts.iter().for_each(|part| self.pattern(part, unknown));
            }
            _ => {}
        }
    }

    fn unify(&mut self, expected: Type, found: Type, span: Span) {
        let Err(mismatch) = self.env.types.unify(expected, found) else { return };
        let [wanted, given] = Namer::new(self.env).show([expected, found]);
        let message = format!("expected `{wanted}`, found `{given}`");
        let (message, hint) = match mismatch {
            Mismatch::Different if wanted == given => (message, "two different types have this name".into()),
            Mismatch::Different => (message, self.advice(expected, found).into()),
            Mismatch::Infinite => (
                format!("infinite type: {message}"),
                "a type cannot contain itself; check the arguments' order and number, or declare a `data` type".into(),
            ),
            Mismatch::Rigid(name) => (message, format!("the signature promises that `{name}` may be any type")),
            Mismatch::Escapes(name) => (
                format!("this needs one particular type, but `{name}` in the signature stands for any"),
                "a variable from outside the definition, `show` or `print` fixes the type; name it in the signature"
                    .into(),
            ),
        };
        self.env.errors.push(Diagnostic::new(span, message).hint(hint));
    }

    fn advice(&self, expected: Type, found: Type) -> &'static str {
        let env = &*self.env;
        let pair = |wanted, given| env.is_builtin_type(expected, wanted) && env.is_builtin_type(found, given);
        let is_function = |ty| env.types.as_function(ty).is_some();
        if pair("Int", "Double") {
            "`+`, `<` and the like are on `Int`; for `Double` write `+.` and `<.`, or convert with `truncate`"
        } else if pair("Double", "Int") {
            "write a `Double` with a point, as in `1.0`, or convert with `toDouble`"
        } else if pair("Int", "Char") {
            "`==` and `<` are on `Int`; for characters use `eqChar`, `ltChar` or `ord`"
        } else if pair("Bool", "Int") {
            "a number is not a condition; compare it, as in `n /= 0`"
        } else if is_function(found) && !is_function(expected) {
            "this is a function; it may be missing an argument"
        } else if env.is_builtin_type(expected, "IO") && !env.is_builtin_type(found, "IO") {
            "an action is needed here; `return` makes one from a value, and `print` shows one"
        } else if env.is_builtin_type(found, "IO") && !env.is_builtin_type(expected, "IO") {
            "this is an action; run it with `x <- ...` in a `do` block to get its result"
        } else {
            "the expected type comes from how this is used, from an earlier branch, or from a signature"
        }
    }
}
