//! Join points, and sharing a continuation between branches.
//!
//! # Case of case
//!
//! Before a continuation goes into several branches, its large alternatives become join points:
//!
//! ```text
//! case (if a then Just x else f y) of        join j v = BIG in
//!   Nothing -> 0                       =>    if a then jump j x
//!   Just v  -> BIG                           else case f y of { Nothing -> 0; Just v -> jump j v }
//! ```

use super::occurrence::Occurrence;
use super::select::tested_patterns;
use super::state::{Continuation, Frame, Known, NOT_SPECULABLE, Select, Simplifier, Substitute};
use super::unfolding::Function;
use lhc_core::ir::{Alt, Atom, Expr, Join, JoinPoint, Rep, Step, Var};
use std::mem::take;
use std::rc::Rc;

/// A test with more alternatives than this is copied only where it can be decided.
const COPIED_ALTERNATIVES: usize = 2;

impl Simplifier<'_> {
    /// Simplifies the points of `join` in `next`, and returns its body, which is still input.
    pub fn bind_join(&mut self, join: Join, next: &mut Continuation) -> Expr {
        let Join { recursive, mut points, body } = join;
        let uses = self.occurrences.of[points[0].label];
        // The exit of a loop stays outside it, where it is seen to run once.
        if !recursive && uses.count == 1 && !uses.repeated {
            let point = points.remove(0);
            let label = point.label;
            self.substitutes[label] = Substitute::Join(Box::new(point));
            return body;
        }
        self.make_copyable(next);
        let mut unused = Vec::new();
        for point in &points {
            self.program.vars[point.label].rep = Rep::Void;
            let mut target = Function::opaque(&point.params);
            target.dropped =
                point.params.iter().map(|&param| self.occurrences.of[param].count == 0).collect();
            unused.push(target.dropped.clone());
            self.known[point.label] = Known::Function(Rc::new(target));
        }
        for (point, dropped) in points.iter_mut().zip(unused) {
            let next = self.copy_continuation(next);
            point.body = self.block(take(&mut point.body), next);
            if !recursive {
                let target = Function { dropped: dropped.clone(), ..self.describe_join(point) };
                self.known[point.label] = Known::Function(Rc::new(target));
            }
            let mut dropped = dropped.iter();
            point.params.retain(|_| dropped.next() == Some(&false));
        }
        self.push(Step::Join { recursive, points }, NOT_SPECULABLE);
        body
    }

    /// A point that was simplified where it stands has absorbed `next` already.
    pub fn jump(&mut self, label: Var, args: Vec<Atom>, next: Continuation) -> Expr {
        if let Substitute::Join(point) = take(&mut self.substitutes[label]) {
            self.progress += 1;
            self.bind_parameters(&point.params, args);
            return self.expr(point.body, next);
        }
        let Known::Function(target) = self.known[label].clone() else {
            unreachable!("a label is bound by a join")
        };
        let mut operands = Vec::with_capacity(args.len());
        if args.len() == target.params.len()
            && let Some(copy) = self.inline_jump(&target, &args)
        {
            self.bind_parameters(&copy.params, args);
            return self.expr(copy.body, Vec::new());
        }
        // A jump that is output already, in a copied alternative or unfolding, lacks the dropped ones.
        let complete = args.len() == target.params.len();
        let places = (0..target.params.len()).filter(|&index| complete || !target.drops(index));
        for (index, arg) in places.zip(args) {
            if !target.drops(index) {
                operands.push(self.operand(arg, self.program.vars[target.params[index]].rep));
            }
        }
        self.emit(Expr::Jump(label, operands))
    }

    /// Shrinks `next` until it may be copied, binding join points and arguments for the rest.
    pub fn make_copyable(&mut self, next: &mut Continuation) {
        match next.pop() {
            None => {}
            Some(Frame::Apply(mut args, span)) => {
                self.make_copyable(next);
                args.iter_mut().for_each(|arg| *arg = self.operand(*arg, Rep::Lazy));
                next.push(Frame::Apply(args, span));
            }
            Some(Frame::Select(select)) if select.copyable => next.push(Frame::Select(select)),
            Some(Frame::Select(select)) => {
                self.make_copyable(next);
                let shared = self.share_alternatives(select, &take(next));
                next.push(Frame::Select(shared));
            }
        }
    }

    fn share_alternatives(&mut self, select: Select, next: &Continuation) -> Select {
        let Select { binder, alts, .. } = select;
        let tested = tested_patterns(&alts);
        let mut binder_is_used = false;
        let mut shared = Vec::with_capacity(alts.len());
        for mut alt in alts {
            // Each alternative gets a binder of its own, since each may become a join point.
            let own_binder = self.program.vars.copy(binder);
            self.substitutes[binder] = Substitute::Atom(own_binder.into());
            self.simplify_alternative(own_binder, &mut alt, tested.clone(), next);
            binder_is_used |= self.emitted[own_binder];
            shared.push((own_binder, alt));
        }
        let binder = self.program.vars.copy(binder);
        self.occurrences.of[binder] = if binder_is_used { Occurrence::MANY } else { Occurrence::default() };
        let alts = shared
            .into_iter()
            .map(|(own_binder, alt)| self.small_alternative(alt, own_binder, binder))
            .collect();
        let mut select = Select { binder, alts, copyable: true, shared_test: None };
        if select.alts.len() > COPIED_ALTERNATIVES {
            select.shared_test = Some(self.share_test(&select));
        }
        select
    }

    /// An alternative for `binder` that does what `alt` does with `own_binder`, in one node.
    fn small_alternative(&mut self, alt: Alt, own_binder: Var, binder: Var) -> Alt {
        let Alt { pattern, fields: own_fields, mut body } = alt;
        let mut is_leaf = true;
        body.for_children(|_| is_leaf = false);
        if !is_leaf {
            let params: Vec<Var> =
                own_fields.iter().copied().chain([own_binder]).filter(|&var| self.emitted[var]).collect();
            let args = params.iter().map(|&param| param.into()).collect();
            let label = self.program.vars.derive(binder, Rep::Void);
            let point = JoinPoint { label, params, body };
            self.known[label] = Known::Function(Rc::new(self.describe_join(&point)));
            self.push(Step::Join { recursive: false, points: vec![point] }, NOT_SPECULABLE);
            body = Expr::Jump(label, args);
        }
        let mut fields = own_fields.clone();
        self.freshen(&mut fields, [&mut body]);
        for (&own, &field) in own_fields.iter().zip(&fields) {
            self.occurrences.of[field] =
                if self.emitted[own] { Occurrence::MANY } else { Occurrence::default() };
        }
        body.for_uses_mut(|var| *var = if *var == own_binder { binder } else { *var });
        Alt { pattern, fields, body }
    }

    fn share_test(&mut self, select: &Select) -> Var {
        let Select { binder, alts, .. } = self.copy_select(select);
        let (label, param) = (self.program.vars.derive(binder, Rep::Void), self.program.vars.copy(binder));
        self.known[label] = Known::Function(Rc::new(Function::opaque(&[param])));
        let point =
            JoinPoint { label, params: vec![param], body: Expr::case(Expr::var(param), binder, alts) };
        point.body.walk(&mut |expr| expr.for_uses(|&var| self.emitted[var] = true));
        self.push(Step::Join { recursive: false, points: vec![point] }, NOT_SPECULABLE);
        label
    }

    pub fn copy_continuation(&mut self, next: &Continuation) -> Continuation {
        let copy = |frame: &Frame| match frame {
            Frame::Apply(args, span) => Frame::Apply(args.clone(), *span),
            Frame::Select(select) => Frame::Select(self.copy_select(select)),
        };
        next.iter().map(copy).collect()
    }

    fn copy_select(&mut self, select: &Select) -> Select {
        let (mut binder, mut alts) = (select.binder, select.alts.clone());
        let (fields, bodies): (Vec<_>, Vec<_>) =
            alts.iter_mut().map(|alt| (&mut alt.fields, &mut alt.body)).unzip();
        self.freshen(fields.into_iter().flatten().chain([&mut binder]), bodies);
        Select { binder, alts, ..*select }
    }
}
