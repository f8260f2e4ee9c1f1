//! Which doubles always hold a single-precision number.
//!
//! Core has no such representation: a `Float` is a double that is rounded after each operation.
//! Where the operands are known to be rounded already, the lowering keeps them in single precision
//! and does each operation with one instruction in place of three.
//!
//! A double is *wide* if it may come from anything but a rounding or an exact literal. Wideness flows
//! through calls, jumps, results and constructor fields, and starts wherever code is not known.

use super::scopes::Scopes;
use crate::stg::reach::spread;
use lhc_core::ir::{Atom, Binding, ConId, Expr, Lambda, Lit, Pattern, PrimOp, Program, Rep, Scalar, Var};
use rustc_hash::FxHashMap;

/// For each variable, whether it is such a double. Empty if the program never rounds.
pub fn single_precision(program: &Program, scopes: &Scopes) -> Vec<bool> {
    let mut rounds = false;
    for binding in &program.globals {
        binding.rhs.walk(&mut |expr| rounds |= matches!(expr, Expr::Prim(PrimOp::RoundToFloat, _)));
    }
    // Other programs may build the same constructors.
    if !rounds || !program.imports.is_empty() || !program.exports.is_empty() {
        return Vec::new();
    }
    let mut flows = Flows {
        program,
        scopes,
        edges: vec![Vec::new(); program.vars.count()],
        wide: Vec::new(),
        functions: FxHashMap::default(),
        fields: FxHashMap::default(),
    };
    flows.bindings(&program.globals);
    let wide = spread(flows.wide, &flows.edges);
    (0..program.vars.count())
        .map(|var| !wide[var] && program.vars[Var(var as u32)].rep == Rep::Double)
        .collect()
}

/// Variables are the first nodes. Results and constructor fields come after them.
type Node = usize;

struct Flows<'a> {
    program: &'a Program,
    scopes: &'a Scopes,
    edges: Vec<Vec<Node>>,
    wide: Vec<Node>,
    /// The parameters of each function and label, and the nodes of a function's double results.
    functions: FxHashMap<Var, (&'a [Var], Vec<Node>)>,
    fields: FxHashMap<(ConId, usize), Node>,
}

impl<'a> Flows<'a> {
    fn node(&mut self) -> Node {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    fn field(&mut self, con: ConId, place: usize) -> Node {
        let node = self.fields.get(&(con, place)).copied().unwrap_or_else(|| self.node());
        *self.fields.entry((con, place)).or_insert(node)
    }

    fn is_double(&self, atom: Atom) -> bool {
        atom.rep(&self.program.vars) == Rep::Double
    }

    fn doubles(&self, vars: &[Var]) -> Vec<Node> {
        vars.iter().filter(|&&var| self.is_double(var.into())).map(|var| var.index()).collect()
    }

    /// The doubles among `atoms` go to `targets`, in order.
    fn pass(&mut self, atoms: &[Atom], targets: &[Node]) {
        let doubles: Vec<Atom> = atoms.iter().copied().filter(|&atom| self.is_double(atom)).collect();
        for (atom, &target) in doubles.into_iter().zip(targets) {
            match atom {
                Atom::Var(var) => self.edges[var.index()].push(target),
                Atom::Lit(Lit::Double(bits))
                    if f64::from(f64::from_bits(bits) as f32) == f64::from_bits(bits) => {}
                Atom::Lit(_) => self.wide.push(target),
            }
        }
    }

    fn lambda(&mut self, lambda: &'a Lambda, escapes: bool, results: &[Node]) {
        if escapes {
            self.wide.extend(self.doubles(&lambda.params));
        }
        self.expr(&lambda.body, results);
    }

    fn bindings(&mut self, bindings: &'a [Binding]) {
        for binding in bindings {
            if let Expr::Lambda(lambda) = &binding.rhs {
                let results = (0..Expr::MAX_RESULTS).map(|_| self.node()).collect();
                self.functions.insert(binding.var, (&lambda.params, results));
            }
        }
        for binding in bindings {
            match &binding.rhs {
                Expr::Lambda(lambda) => {
                    self.lambda(
                        lambda,
                        self.scopes.escapes(binding.var),
                        &self.functions[&binding.var].1.clone(),
                    );
                }
                rhs => self.expr(rhs, &[]),
            }
        }
    }

    /// The expression's double results go to `results`.
    fn expr(&mut self, expr: &'a Expr, results: &[Node]) {
        match expr {
            Expr::Atom(atom) => self.pass(&[*atom], results),
            Expr::Tuple(atoms) | Expr::Prim(PrimOp::NegateDouble | PrimOp::AbsDouble, atoms) => {
                self.pass(atoms, results)
            }
            Expr::Prim(
                PrimOp::RoundToFloat | PrimOp::IndexBytes(Scalar::Float) | PrimOp::ReadBytes(Scalar::Float),
                _,
            )
            | Expr::Prim(PrimOp::Raise | PrimOp::RaiseIo | PrimOp::Exit, _)
            | Expr::Unreachable => {}
            Expr::Prim(..) => self.wide.extend(results),
            Expr::Con(con, atoms, _) => {
                for (place, &atom) in atoms.iter().enumerate() {
                    if self.is_double(atom) {
                        let field = self.field(*con, place);
                        self.pass(&[atom], &[field]);
                    }
                }
            }
            Expr::Lambda(lambda) => self.lambda(lambda, true, &[]),
            Expr::App(head, args, _) | Expr::Jump(head, args) => {
                let Some((params, given)) = self.functions.get(head).cloned() else {
                    return self.wide.extend(results);
                };
                self.pass(args, &self.doubles(params));
                if args.len() != params.len() {
                    self.wide.extend(results);
                }
                given.into_iter().zip(results).for_each(|(from, &to)| self.edges[from].push(to));
            }
            Expr::Let(binding, body) => {
                self.bindings(std::slice::from_ref(binding));
                self.expr(body, results);
            }
            Expr::LetRec(bindings, body) => {
                self.bindings(bindings);
                self.expr(body, results);
            }
            Expr::Join(join) => {
                self.functions
                    .extend(join.points.iter().map(|point| (point.label, (&point.params[..], Vec::new()))));
                expr.for_children(|child| self.expr(child, results));
            }
            Expr::Case(case) => {
                let first = &case.alts[0];
                let binders =
                    if first.pattern == Pattern::Tuple { &first.fields[..] } else { &[case.binder] };
                self.expr(&case.scrutinee, &self.doubles(binders));
                for alt in &case.alts {
                    for (place, &var) in alt.fields.iter().enumerate() {
                        if let (Pattern::Con(con), true) = (alt.pattern, self.is_double(var.into())) {
                            let field = self.field(con, place);
                            self.edges[field].push(var.index());
                        }
                    }
                    self.expr(&alt.body, results);
                }
            }
        }
    }
}
