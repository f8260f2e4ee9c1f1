//! Expressions: arguments become atoms, and constructors and primitives are saturated.

use super::matching::Failure;
use super::{Elaborator, Step, after};
use crate::ir::{self, Atom, CFunctionId, Lit, PrimOp, PrimResult, Rep};
use crate::source::Span;
use crate::text::ast::{Expr, ExprKind, Join, Literal};
use crate::text::environment::{ConRef, DefId, Field};
use crate::wording::count;

impl<'a> Elaborator<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) -> ir::Expr {
        let mut steps = Vec::new();
        let body = self.after_steps(expr, &mut steps);
        after(steps, body)
    }

    fn after_steps(&mut self, expr: &'a Expr, steps: &mut Vec<Step>) -> ir::Expr {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Var(def) => ir::Expr::Atom(self.reference(*def)),
            ExprKind::Literal(literal) => self.literal(literal, span),
            ExprKind::App(head, args) => self.application(head, args, span, steps),
            ExprKind::Con(_) | ExprKind::Prim(_) | ExprKind::FromTag(_) | ExprKind::Foreign(_) => {
                self.application(expr, &[], span, steps)
            }
            ExprKind::Show(index) => self.show(self.env.shown[*index], span),
            ExprKind::List(elements) => {
                let nil = ir::Expr::Con(self.con(ConRef::NIL), Vec::new(), span);
                elements.iter().rfold(nil, |rest, element| {
                    let fields = vec![self.atom(element, steps), self.delay(rest, span, steps)];
                    ir::Expr::Con(self.con(ConRef::CONS), fields, span)
                })
            }
            ExprKind::Lambda(lambda) => {
                let (params, body) = self.function(lambda, span);
                ir::Expr::Lambda(Box::new(ir::Lambda { params, body, one_shot: lambda.one_shot }))
            }
            ExprKind::Let(bindings, body) => self.let_in(bindings, body),
            ExprKind::If(parts) if self.is_builtin(&parts[0], "otherwise") => self.expr(&parts[1]),
            ExprKind::If(parts) => {
                let (yes, no) = (self.expr(&parts[1]), self.expr(&parts[2]));
                self.branch(&parts[0], yes, no)
            }
            ExprKind::Case(case) => self.case(case, span),
            ExprKind::Typed(inner, _) => self.after_steps(inner, steps),
            ExprKind::Try(parts) => {
                self.or_else(span, |it, failure| it.body(&parts[0], failure), |it| it.expr(&parts[1]))
            }
            ExprKind::Fall => self.fail(self.failure),
            ExprKind::NoMatch => self.fail(Failure::NoMatch(span)),
            ExprKind::Unboxed(parts) => ir::Expr::Tuple(self.atoms(parts, steps)),
            ExprKind::Join(join) => self.join(join, span),
            ExprKind::Jump(label, args) => match self.atom(label, steps) {
                Atom::Var(label) => ir::Expr::Jump(label, self.atoms(args, steps)),
                Atom::Lit(_) => self.error(label.span, "this is not a label", "bind one with `join#`"),
            },
            _ => ir::Expr::Unreachable,
        }
    }

    fn is_builtin(&self, expr: &Expr, name: &str) -> bool {
        matches!(expr.kind, ExprKind::Var(def) if def == self.env.builtin(name))
    }

    /// As `expr`, but the fields of a lazy constructor are named in `steps`, so it needs no thunk.
    pub(super) fn right_side(&mut self, expr: &'a Expr, steps: &mut Vec<Step>) -> ir::Expr {
        let is_lazy_constructor = match &expr.kind {
            ExprKind::List(_) => true,
            ExprKind::App(head, args) => matches!(head.kind, ExprKind::Con(con)
                if self.env[con].fields.len() == args.len()
                    && self.env[con].fields.iter().all(|field| field.rep == Rep::Lazy)),
            _ => false,
        };
        if is_lazy_constructor { self.after_steps(expr, steps) } else { self.expr(expr) }
    }

    pub(super) fn atom(&mut self, expr: &'a Expr, steps: &mut Vec<Step>) -> Atom {
        let rhs = self.right_side(expr, steps);
        match self.known_rep(&rhs) {
            Some(rep @ (Rep::Word | Rep::Double)) => self.force(rhs, rep, expr.span, steps),
            _ => self.delay(rhs, expr.span, steps),
        }
    }

    /// What `expr` gives, where it ends in a primitive or an atom.
    pub(super) fn known_rep(&self, mut expr: &ir::Expr) -> Option<Rep> {
        loop {
            match expr {
                ir::Expr::Atom(atom) => return Some(self.rep(*atom)),
                ir::Expr::Prim(op, _) => {
                    let PrimResult::One(rep) = op.signature(&self.program).result else { return None };
                    return Some(rep);
                }
                ir::Expr::Case(case) if !self.program.vars[case.binder].rep.is_pointer() => {
                    expr = &case.alts[0].body;
                }
                _ => return None,
            }
        }
    }

    fn atoms(&mut self, exprs: &'a [Expr], steps: &mut Vec<Step>) -> Vec<Atom> {
        exprs.iter().map(|expr| self.atom(expr, steps)).collect()
    }

    fn argument(&mut self, expr: &'a Expr, rep: Rep, steps: &mut Vec<Step>) -> Atom {
        let atom = if rep == Rep::Lazy {
            self.atom(expr, steps)
        } else {
            let rhs = self.expr(expr);
            self.force(rhs, rep, expr.span, steps)
        };
        if !self.rep(atom).fits(rep) {
            let hint =
                "a box holds a raw value, as in `I# n#`: match it to get the value, or build one around it";
            self.error(expr.span, format!("this must be {rep:?}, but it is {:?}", self.rep(atom)), hint);
        }
        atom
    }

    fn literal(&mut self, literal: &Literal, span: Span) -> ir::Expr {
        let (wrapper, lit) = match *literal {
            Literal::Int(value) => ("I#", Lit::Word(value)),
            Literal::Double(value) => ("D#", Lit::double(value)),
            Literal::Char(code) => ("C#", Lit::Word(code.into())),
            Literal::Raw(lit) => return ir::Expr::Atom(Atom::Lit(lit)),
            Literal::Text(ref bytes) => return ir::Expr::Atom(self.text(bytes.clone())),
            Literal::String(ref codes) => return self.string(codes, span),
        };
        ir::Expr::Con(self.con(self.env.builtin_con(wrapper)), vec![Atom::Lit(lit)], span)
    }

    pub(super) fn string(&mut self, codes: &[u32], span: Span) -> ir::Expr {
        if codes.is_empty() {
            return ir::Expr::Con(self.con(ConRef::NIL), Vec::new(), span);
        }
        let is_ascii = codes.iter().all(|code| (1..0x80).contains(code));
        let address = self.encoded(codes.iter().copied());
        self.call(if is_ascii { "unpackAscii'" } else { "unpackUtf8'" }, vec![address], span)
    }

    fn branch(&mut self, condition: &'a Expr, yes: ir::Expr, no: ir::Expr) -> ir::Expr {
        let alts = [("True", yes), ("False", no)].map(|(name, body)| {
            ir::Alt::new(ir::Pattern::Con(self.con(self.env.builtin_con(name))), Vec::new(), body)
        });
        ir::Expr::case(self.expr(condition), self.fresh("condition", Rep::Value, condition.span), alts.into())
    }

    fn application(
        &mut self,
        head: &'a Expr,
        args: &'a [Expr],
        span: Span,
        steps: &mut Vec<Step>,
    ) -> ir::Expr {
        let op = match head.kind {
            ExprKind::Con(con) => return self.construction(con, args, span, steps),
            ExprKind::Prim(op) => op,
            ExprKind::FromTag(data) => PrimOp::FromTag(self.data(data)),
            ExprKind::Foreign(index) => PrimOp::CCall(*self.c_functions.entry(index).or_insert_with(|| {
                self.program.c_functions.push(self.env.foreign[index].clone());
                CFunctionId(self.program.c_functions.len() as u32 - 1)
            })),
            _ => {
                if let (ExprKind::Var(def), [left, right]) = (&head.kind, args)
                    && let Some(expr) = self.control_operator(*def, [left, right], span, steps)
                {
                    return expr;
                }
                let (function, args) = (self.atom(head, steps), self.atoms(args, steps));
                return self.apply(function, args, span);
            }
        };
        let params = op.signature(&self.program).params;
        if params.len() != args.len() {
            let message =
                format!("`{}` takes {}, but has {}", op.name(), count(params.len(), "argument"), args.len());
            return self.error(span, message, "a primitive is always given all its arguments");
        }
        ir::Expr::Prim(
            op,
            args.iter().zip(&*params).map(|(arg, &rep)| self.argument(arg, rep, steps)).collect(),
        )
    }

    fn apply(&mut self, function: Atom, args: Vec<Atom>, span: Span) -> ir::Expr {
        match function {
            Atom::Var(function) => ir::Expr::App(function, args, span),
            Atom::Lit(_) => self.error(span, "a literal is applied to arguments", "only a function can be"),
        }
    }

    /// Expands the built-in operators that end by running their second operand, so that a call
    /// there is a tail call even without the optimiser.
    fn control_operator(
        &mut self,
        def: DefId,
        [left, right]: [&'a Expr; 2],
        span: Span,
        steps: &mut Vec<Step>,
    ) -> Option<ir::Expr> {
        let name = &*self.env[def].name;
        if !matches!(name, "seq" | "&&" | "||" | "$" | "$!") || def != self.env.builtin(name) {
            return None;
        }
        let mut constant = |name| ir::Expr::Con(self.con(self.env.builtin_con(name)), Vec::new(), span);
        Some(match name {
            "&&" => {
                let (no, yes) = (constant("False"), self.expr(right));
                self.branch(left, yes, no)
            }
            "||" => {
                let (yes, no) = (constant("True"), self.expr(right));
                self.branch(left, yes, no)
            }
            "seq" => {
                self.argument(left, Rep::Value, steps);
                self.expr(right)
            }
            _ => {
                let arg = self.argument(right, if name == "$" { Rep::Lazy } else { Rep::Value }, steps);
                match self.after_call(left, steps) {
                    ir::Expr::App(function, mut args, _) => {
                        args.push(arg);
                        ir::Expr::App(function, args, span)
                    }
                    function => {
                        let function = self.delay(function, left.span, steps);
                        self.apply(function, vec![arg], span)
                    }
                }
            }
        })
    }

    fn after_call(&mut self, expr: &'a Expr, steps: &mut Vec<Step>) -> ir::Expr {
        if matches!(expr.kind, ExprKind::App(..)) { self.after_steps(expr, steps) } else { self.expr(expr) }
    }

    fn construction(&mut self, con: ConRef, args: &'a [Expr], span: Span, steps: &mut Vec<Step>) -> ir::Expr {
        let (name, fields) = (&self.env[con].name, &self.env[con].fields);
        if args.len() > fields.len() {
            let message =
                format!("`{name}` has {}, but is given {}", count(fields.len(), "field"), args.len());
            return self.error(span, message, "a constructed value is not a function");
        }
        if args.len() == fields.len() {
            let atoms = args.iter().zip(fields).map(|(arg, field)| match field.boxed_by {
                None => self.argument(arg, field.rep, steps),
                Some(_) => {
                    let value = self.expr(arg);
                    self.store(value, field, arg.span, steps)
                }
            });
            let atoms = atoms.collect();
            return ir::Expr::Con(self.con(con), atoms, span);
        }
        let given = self.atoms(args, steps);
        let param_rep = |field: &Field| match field.rep {
            Rep::Word | Rep::Double if field.boxed_by.is_none() => field.rep,
            _ => Rep::Lazy,
        };
        let params: Vec<_> =
            fields[args.len()..].iter().map(|it| self.fresh("field", param_rep(it), span)).collect();
        let mut inner = Vec::new();
        let atoms = given.into_iter().chain(params.iter().copied().map(Atom::Var)).zip(fields);
        let atoms =
            atoms.map(|(atom, field)| self.store(ir::Expr::Atom(atom), field, span, &mut inner)).collect();
        ir::Expr::lambda(params, after(inner, ir::Expr::Con(self.con(con), atoms, span)))
    }

    /// Evaluates and unboxes `value` as far as `field` asks.
    fn store(&mut self, value: ir::Expr, field: &Field, span: Span, steps: &mut Vec<Step>) -> Atom {
        let Some(wrapper) = field.boxed_by else { return self.force(value, field.rep, span, steps) };
        let (binder, raw) = (self.fresh("value", Rep::Value, span), self.fresh("raw", field.rep, span));
        let pattern = ir::Pattern::Con(self.con(wrapper));
        steps.push(Step::Strict { scrutinee: value, binder, pattern, fields: vec![raw] });
        raw.into()
    }

    fn join(&mut self, join: &'a Join, span: Span) -> ir::Expr {
        let mut label = |&(def, _): &(DefId, _)| {
            let label = self.named_after(def, Rep::Void);
            self.atoms.insert(def, label.into());
            label
        };
        let labels: Vec<_> = join.points.iter().map(&mut label).collect();
        let points = labels.into_iter().zip(&join.points).map(|(label, (_, point))| {
            let (params, body) = self.function(point, span);
            ir::JoinPoint { label, params, body }
        });
        let points = points.collect();
        ir::Expr::Join(Box::new(ir::Join { recursive: join.recursive, points, body: self.expr(&join.body) }))
    }
}
