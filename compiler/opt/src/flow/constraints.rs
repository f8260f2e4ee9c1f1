//! Generates the subtyping constraints of a program.

use super::solver::{Solver, UpperBound};
use super::{CaseSite, ConSite, Node, Producer, ProducerId};
use crate::table::VarTable;
use lhc_core::ir::{Binding, Expr, PrimResult, Program, Var};

pub fn generate(program: &Program) -> Solver<'_> {
    let has_pointers = |con: &_| program.con(*con).fields.iter().any(|rep| rep.is_pointer());
    let mut generator = Generator {
        program,
        solver: Solver::new(&program.vars),
        is_followed: program.datas.iter().map(|data| data.cons.iter().any(has_pointers)).collect(),
        join_params: VarTable::default(),
        owner: Var(0),
    };
    for global in &program.globals {
        generator.owner = global.var;
        generator.binding(global);
    }
    let mut solver = generator.solver;
    program.roots().for_each(|root| solver.add_upper(root.into(), UpperBound::Escape));
    program.imports.iter().for_each(|&import| solver.add_lower(import.into(), ProducerId::UNKNOWN));
    solver.solve();
    solver
}

struct Generator<'a> {
    program: &'a Program,
    solver: Solver<'a>,
    /// For each data type, whether any of its constructors holds a pointer.
    is_followed: Vec<bool>,
    join_params: VarTable<&'a [Var]>,
    owner: Var,
}

impl<'a> Generator<'a> {
    fn binding(&mut self, binding: &'a Binding) {
        self.expr(&binding.rhs, binding.var.into(), Some(binding.var));
    }

    /// Makes the value of `expr` a subtype of `target`.
    fn expr(&mut self, expr: &'a Expr, target: Node, binder: Option<Var>) {
        let producer = match expr {
            Expr::Atom(atom) => return self.solver.flow(*atom, UpperBound::Node(target)),
            Expr::Con(con, ..) if !self.is_followed[self.program.con(*con).data.index()] => {
                ProducerId::UNKNOWN
            }
            Expr::Con(con, args, _) => self.solver.new_producer(Producer::Con(ConSite {
                expr,
                con: *con,
                args,
                binder,
                owner: self.owner,
            })),
            Expr::Tuple(args) => self.solver.new_producer(Producer::Tuple(args)),
            Expr::Lambda(lambda) => {
                let result = self.solver.new_node();
                let whole = self.solver.new_producer(Producer::Function { lambda, applied: 0, result });
                for applied in 1..lambda.params.len() {
                    self.solver.new_producer(Producer::Function { lambda, applied, result });
                }
                self.expr(&lambda.body, result, None);
                whole
            }
            Expr::App(head, args, _) => {
                return self.solver.add_upper((*head).into(), UpperBound::Call { args, result: target });
            }
            Expr::Prim(op, args) => {
                self.solver.escape(args);
                if op.signature(self.program).result == PrimResult::Never {
                    return;
                }
                ProducerId::UNKNOWN
            }
            Expr::Let(binding, body) => {
                self.binding(binding);
                return self.expr(body, target, None);
            }
            Expr::LetRec(bindings, body) => {
                bindings.iter().for_each(|binding| self.binding(binding));
                return self.expr(body, target, None);
            }
            Expr::Case(case) => {
                self.solver.add_upper(case.binder.into(), UpperBound::Case(self.solver.cases.len() as u32));
                self.solver.cases.push(CaseSite { case, result: target, owner: self.owner });
                self.expr(&case.scrutinee, case.binder.into(), None);
                return case.alts.iter().for_each(|alt| self.expr(&alt.body, target, None));
            }
            Expr::Join(join) => {
                join.points.iter().for_each(|point| self.join_params[point.label] = &point.params);
                return expr.for_children(|child| self.expr(child, target, None));
            }
            Expr::Jump(label, args) => return self.solver.bind(args, self.join_params[*label]),
            Expr::Unreachable => return,
        };
        self.solver.add_lower(target, producer);
    }
}
