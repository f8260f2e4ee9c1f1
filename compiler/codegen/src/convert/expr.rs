//! Expressions.

use super::thunks::Update;
use super::{Converter, FILLER};
use crate::stg::{BlockId, End, Operand, Step};
use lhc_core::ir::{Atom, Case, Expr, Join, Pattern, PrimOp, Rep, Var};

/// What becomes of an expression's results.
#[derive(Clone, Copy, Debug)]
pub enum Next {
    Return,
    Jump(BlockId),
    Update(Update),
}

impl Converter<'_> {
    /// Converts `expr` into the current block, and ends that block and all that it adds.
    pub(super) fn expr(&mut self, mut expr: &Expr, next: Next) {
        loop {
            match expr {
                Expr::Let(binding, body) => {
                    self.bindings(std::slice::from_ref(binding), false);
                    expr = body;
                }
                Expr::LetRec(bindings, body) => {
                    self.bindings(bindings, true);
                    expr = body;
                }
                Expr::Case(case) => return self.case(case, next),
                Expr::Join(join) => return self.join(join, next),
                Expr::Jump(label, args) => return self.jump(self.scope.labels[label], self.atoms(args)),
                Expr::Unreachable => return self.code.end(End::Unreachable),
                _ => return self.leaf(expr, next),
            }
        }
    }

    fn leaf(&mut self, expr: &Expr, next: Next) {
        let reps = match (expr, next) {
            (&Expr::Atom(atom), Next::Return) if self.needs_evaluation(atom) => {
                return self.code.end(End::Enter(self.atoms(&[atom])[0]));
            }
            (Expr::App(head, args, _), Next::Return) => return self.tail_call(*head, args),
            (_, Next::Return) => Vec::new(),
            (_, Next::Jump(block)) => self.param_reps(block),
            (_, Next::Update(_)) => vec![Rep::Value],
        };
        let results = self.results(expr, &reps);
        match next {
            Next::Return => self.code.end(End::Return(results)),
            Next::Jump(block) => self.jump(block, results),
            Next::Update(update) => self.update(update, self.conform(results, &reps)[0]),
        }
    }

    fn needs_evaluation(&self, atom: Atom) -> bool {
        atom.var().is_some_and(|var| self.rep(var) == Rep::Lazy && !self.is_evaluated(self.var(var)))
    }

    /// Computes an expression in line. `reps` says what a call is expected to give.
    fn results(&mut self, expr: &Expr, reps: &[Rep]) -> Vec<Operand> {
        match expr {
            &Expr::Atom(atom) if self.needs_evaluation(atom) => {
                let value = self.atoms(&[atom])[0];
                vec![self.code.define(Rep::Value, |result| Step::Evaluate { result, value })]
            }
            &Expr::Atom(atom) => self.atoms(&[atom]),
            Expr::Tuple(atoms) => self.atoms(atoms),
            Expr::Con(con, fields, _) => vec![self.construct(*con, &self.atoms(fields))],
            Expr::Lambda(lambda) => vec![self.anonymous_function(lambda)],
            Expr::App(head, args, _) => {
                let (callee, args) = self.last_call(*head, args);
                self.code.call(callee, args, reps)
            }
            Expr::Prim(op, args) => self.primitive(*op, self.atoms(args)),
            _ => {
                let params: Vec<_> = reps.iter().map(|&rep| self.code.local(rep)).collect();
                let rest = self.code.block(params.clone());
                self.expr(expr, Next::Jump(rest));
                self.code.current = rest;
                params.into_iter().map(Operand::Local).collect()
            }
        }
    }

    /// Operands of just these representations. They differ only where results are ignored, or
    /// after an expression that does not return.
    fn conform(&self, operands: Vec<Operand>, reps: &[Rep]) -> Vec<Operand> {
        let fit = |(index, &rep): (usize, &Rep)| {
            let same_kind =
                |operand: &Operand| (self.code.body.rep(*operand) == Rep::Double) == (rep == Rep::Double);
            let filler = if rep == Rep::Double { Operand::Double(0) } else { FILLER };
            operands.get(index).copied().filter(same_kind).unwrap_or(filler)
        };
        reps.iter().enumerate().map(fit).collect()
    }

    fn param_reps(&self, block: BlockId) -> Vec<Rep> {
        let body = &self.code.body;
        body.blocks[block.index()].params.iter().map(|param| body.reps[param.index()]).collect()
    }

    pub(super) fn jump(&mut self, block: BlockId, args: Vec<Operand>) {
        let args = self.conform(args, &self.param_reps(block));
        self.code.end(End::Jump(block, args));
    }

    fn join(&mut self, join: &Join, next: Next) {
        for point in &join.points {
            let params = self.bind_fresh(&point.params);
            self.scope.labels.insert(point.label, self.code.block(params));
        }
        self.expr(&join.body, next);
        for point in &join.points {
            self.code.current = self.scope.labels[&point.label];
            self.expr(&point.body, next);
        }
    }

    /// Runs the scrutinee and binds its results.
    fn scrutinise(&mut self, case: &Case) {
        let first = &case.alts[0];
        let binders = self.non_void(if first.pattern == Pattern::Tuple {
            &first.fields
        } else {
            std::slice::from_ref(&case.binder)
        });
        let reps: Vec<Rep> = binders.iter().map(|&binder| self.rep(binder)).collect();
        let results = self.results(&case.scrutinee, &reps);
        binders
            .into_iter()
            .zip(self.conform(results, &reps))
            .for_each(|(binder, result)| self.bind(binder, result));
    }

    fn case(&mut self, case: &Case, next: Next) {
        self.scrutinise(case);
        // In the alternatives, a variable that was scrutinised stands for its value.
        let replaced = match case.scrutinee {
            Expr::Atom(Atom::Var(var)) => self.replace_local(var, case.binder),
            _ => None,
        };
        let blocks = if case.alts.len() == 1 { vec![self.code.current] } else { self.choose(case) };
        for (alt, block) in case.alts.iter().zip(blocks) {
            self.code.current = block;
            if let Pattern::Con(con) = alt.pattern {
                self.bind_fields(con, self.var(case.binder), &alt.fields);
            }
            self.expr(&alt.body, next);
        }
        self.scope.locals.extend(replaced);
    }

    fn replace_local(&mut self, var: Var, by: Var) -> Option<(Var, crate::stg::Local)> {
        let new = *self.scope.locals.get(&by)?;
        Some((var, std::mem::replace(self.scope.locals.get_mut(&var)?, new)))
    }

    /// Ends the block with the choice among several alternatives, and returns their blocks.
    fn choose(&mut self, case: &Case) -> Vec<BlockId> {
        let blocks: Vec<BlockId> = case.alts.iter().map(|_| self.code.block(Vec::new())).collect();
        let (mut words, mut cons, mut default) = (Vec::new(), Vec::new(), None);
        for (alt, &block) in case.alts.iter().zip(&blocks) {
            match alt.pattern {
                Pattern::Word(word) => words.push((word, block)),
                Pattern::Con(con) => cons.push((con, block)),
                Pattern::Default | Pattern::Tuple => default = Some(block),
            }
        }
        let mut key = self.var(case.binder);
        if let Expr::Prim(PrimOp::FromTag(_), place) = &case.scrutinee {
            key = self.atoms(place)[0];
            words.extend(cons.drain(..).map(|(con, block)| (i64::from(self.program.con(con).tag), block)));
        }
        // Whether a remainder by a power of two is zero does not depend on the sign.
        if let (Expr::Prim(PrimOp::Rem, args), [(0, _)], Some(_)) = (&case.scrutinee, &words[..], default)
            && let [dividend, Operand::Word(divisor @ 1..)] = self.atoms(args)[..]
            && divisor.count_ones() == 1
        {
            key = self.code.with_constant(PrimOp::And, dividend, divisor as usize - 1);
        }
        if cons.is_empty() {
            let default = default.unwrap_or(blocks[blocks.len() - 1]);
            words.retain(|case| case.1 != default);
            self.code.end(End::Switch { key, cases: words, default });
        } else {
            self.dispatch(key, &cons, default);
        }
        blocks
    }
}
