//! Finds what a program needs. An expression puts needs on its parts only once it is itself needed.
//!
//! # Where fillers may go
//!
//! A polymorphic function may keep code for one caller that never runs for another, and that other
//! caller may then pass a filler. Later passes run cheap code early and unbox evaluated values, so
//! such code must not be able to see a filler *as evaluated*. Therefore a parameter, field or `case`
//! binder that is not lazy has one need, shared by all instances of the functions around it.

use crate::shape::{Bits, Inference, Key, Node, Port, Role, Rule, Shape, Site, address};
use lhc_core::graph::Component;
use lhc_core::ir::{
    Atom, Behaviour, Binding, Case, ConId, DataId, Expr, Join, Lambda, Pattern, PrimOp, PrimResult, Program,
    Rep, Var,
};
use lhc_core::source::Span;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The expression runs: for its effects, or to see that it ends.
pub const RUN: Bits = 1;
/// Its value is looked at.
pub const VALUE: Bits = 2;
/// A variable is either useless or needed in full.
pub const NEEDED: Bits = RUN | VALUE;

/// Code that has to change if a position is removed. Ranges index `Analysis::positions`, and `at` is
/// the address of an expression.
pub enum Layout {
    Lambda {
        params: Vec<Var>,
        positions: Range<usize>,
    },
    /// The parameters of a join point, or the variables of a tuple pattern.
    Binders {
        vars: Vec<Var>,
        positions: Range<usize>,
    },
    Call {
        at: usize,
        positions: Range<usize>,
    },
    /// A jump or a tuple.
    Atoms {
        at: usize,
        positions: Range<usize>,
    },
    Build {
        at: usize,
        con: ConId,
        span: Span,
        /// What is done with the cell.
        context: Node,
        class: Node,
    },
    Match {
        at: usize,
        alts: Vec<(ConId, Vec<Var>)>,
        data: DataId,
        class: Node,
    },
    /// A use, at the address `occurrence`, of a global that is a constructor without fields.
    Constant {
        occurrence: usize,
        var: Var,
        con: ConId,
        class: Node,
    },
}

pub struct Analysis {
    pub inference: Inference,
    pub needs: Vec<Node>,
    /// The address of each variable that stands as an argument or field, and the need for it there.
    pub occurrences: Vec<(usize, Node)>,
    /// The address of each expression that only makes a value, its representation and its context.
    pub values: Vec<(usize, Rep, Node)>,
    /// The address and context of each function's body.
    pub bodies: Vec<(usize, Node)>,
    pub layouts: Vec<Layout>,
    pub positions: Vec<Node>,
}

impl Analysis {
    pub fn is_looked_at(&self, context: Node) -> bool {
        self.inference.graph.value(context) & VALUE != 0
    }

    pub fn is_needed(&self, var: Var) -> bool {
        self.inference.graph.value(self.needs[var.index()]) != 0
    }
}

struct Walker<'a> {
    program: &'a Program,
    out: Analysis,
    /// Whether each data type's fields are told apart from the cell that holds them.
    structured: Vec<bool>,
    constants: FxHashMap<Var, ConId>,
    labels: FxHashMap<Var, &'a [Var]>,
}

pub fn analyse(program: &Program) -> Analysis {
    let (mut inference, components) = Inference::new(program, true, false);
    inference.store.links = Some(Vec::new());
    let structured = (program.datas.iter())
        .map(|data| match data.cons[..] {
            [only] if matches!(program.con(only).fields[..], [Rep::Word | Rep::Double]) => false,
            _ => data.cons.iter().any(|&con| !program.con(con).fields.is_empty()),
        })
        .collect();
    let out = Analysis {
        inference,
        needs: vec![Node::TOP; program.vars.count()],
        occurrences: Vec::new(),
        values: Vec::new(),
        bodies: Vec::new(),
        layouts: Vec::new(),
        positions: Vec::new(),
    };
    let mut walker =
        Walker { program, out, structured, constants: FxHashMap::default(), labels: FxHashMap::default() };
    for component in &components {
        walker.global_group(component);
    }
    if let Some(entry) = &program.entry {
        walker.call(entry, &[Atom::VOID], Port::UNKNOWN, 0);
    }
    for export in &program.exports {
        walker.variable(export, Port::UNKNOWN);
    }
    walker.out.inference.finish();
    walker.out
}

impl<'a> Walker<'a> {
    fn need(&self, var: Var) -> Node {
        self.out.needs[var.index()]
    }

    /// `target` is needed once `from` has one of `any`.
    fn implies(&mut self, from: Node, any: Bits, target: Node) {
        self.out.inference.graph.require(Rule::Trigger { from, any, gives: NEEDED }, target, None);
    }

    fn when(&mut self, from: Node, any: Bits) -> Node {
        self.out.inference.graph.derive(Rule::Trigger { from, any, gives: NEEDED }, None)
    }

    fn guarded(&mut self, guard: Node, lane: Bits, port: Port) -> Port {
        Port {
            node: self.out.inference.graph.derive(Rule::Scale { guard, lane, value: port.node }, None),
            ..port
        }
    }

    /// Binds a variable that receives a value from elsewhere, and passes its need on to `source`.
    fn receive(&mut self, var: Var, source: Port) {
        let (inference, vars) = (&mut self.out.inference, &self.program.vars);
        let level = if vars[var].rep == Rep::Lazy { inference.graph.level } else { 0 };
        let need = inference.graph.node_at(level);
        inference.bind(vars, var, source.shape);
        inference.graph.copy(need, NEEDED, source.node);
        self.out.needs[var.index()] = need;
    }

    fn positions(&mut self, nodes: impl IntoIterator<Item = Node>) -> Range<usize> {
        let start = self.out.positions.len();
        self.out.positions.extend(nodes);
        start..self.out.positions.len()
    }

    fn pin(&mut self, position: Node) {
        self.out.inference.store.link(position, Node::TOP);
    }

    fn global_group(&mut self, component: &Component) {
        let program = self.program;
        let bindings = component.members.iter().map(|&index| &program.globals[index]);
        self.out.inference.open_group(&component.members);
        for binding in bindings.clone() {
            self.out.needs[binding.var.index()] = self.out.inference.graph.node_at(0);
            match &binding.rhs {
                Expr::Lambda(lambda) => {
                    self.out.inference.declare(&program.vars, binding.var, &lambda.params)
                }
                _ => self.out.inference.declare(&program.vars, binding.var, &[]),
            };
        }
        for binding in bindings {
            match &binding.rhs {
                // Each use may want the constructor of another type.
                Expr::Con(con, atoms, _) if atoms.is_empty() => {
                    self.constants.insert(binding.var, *con);
                }
                _ => self.definition(binding),
            }
        }
        self.out.inference.close_group(program);
    }

    fn local_group(&mut self, bindings: &'a [Binding]) {
        let (inference, vars) = (&mut self.out.inference, &self.program.vars);
        for binding in bindings {
            let node = inference.graph.node();
            self.out.needs[binding.var.index()] = node;
            inference.sites.push(Site {
                role: Role::Binding,
                var: binding.var,
                port: Port { node, shape: Shape::NONE },
            });
        }
        let region = inference.open_local(bindings);
        for binding in bindings {
            if let Expr::Lambda(lambda) = &binding.rhs {
                inference.declare(vars, binding.var, &lambda.params);
            } else {
                inference.bind_fresh(vars, binding.var);
            }
        }
        for binding in bindings {
            self.definition(binding);
        }
        self.out.inference.close_local(region, bindings);
    }

    fn definition(&mut self, binding: &'a Binding) {
        let signature = self.out.inference.signature(binding.var);
        if let (Expr::Lambda(lambda), Some(signature)) = (&binding.rhs, signature) {
            let (params, result) = (signature.params.clone(), signature.result);
            return self.function(lambda, &params, result);
        }
        let shape =
            signature.map_or(self.out.inference.shape(binding.var), |signature| signature.result.shape);
        self.expr(&binding.rhs, Port { node: self.need(binding.var), shape });
    }

    fn function(&mut self, lambda: &'a Lambda, params: &[Port], result: Port) {
        for (&param, &port) in lambda.params.iter().zip(params) {
            self.receive(param, port);
        }
        let positions = self.positions(params.iter().map(|port| port.node));
        self.out.layouts.push(Layout::Lambda { params: lambda.params.clone(), positions });
        self.out.bodies.push((address(&lambda.body), result.node));
        self.expr(&lambda.body, result);
    }

    /// The arguments of a function value that goes to `port`, and the context of its body.
    fn arrows(&mut self, port: Port, count: usize) -> (Vec<Port>, Port) {
        let mut result = port;
        let mut arguments = Vec::with_capacity(count);
        for _ in 0..count {
            arguments.push(self.out.inference.slot(result.shape, Key::Argument));
            result = self.out.inference.slot(result.shape, Key::Result);
        }
        (arguments, if count == 0 { port } else { self.guarded(port.node, VALUE, result) })
    }

    /// Calls a function value, and gives its arguments' ports.
    fn apply(&mut self, mut shape: Shape, count: usize, port: Port) -> Vec<Port> {
        let mut arguments = Vec::with_capacity(count);
        for remaining in (0..count).rev() {
            arguments.push(self.out.inference.slot(shape, Key::Argument));
            let result = self.out.inference.slot(shape, Key::Result);
            if remaining > 0 {
                self.implies(port.node, RUN, result.node);
            } else {
                self.out.inference.graph.copy(port.node, NEEDED, result.node);
            }
            shape = result.shape;
        }
        self.out.inference.unify(shape, port.shape);
        arguments
    }

    /// Passes an atom to `port`, if `context` has the bit `lane`.
    fn pass(&mut self, atom: &Atom, context: Node, lane: Bits, port: Port) {
        if let Atom::Var(var) = atom {
            let port = self.guarded(context, lane, port);
            self.out.occurrences.push((address(var), port.node));
            self.variable(var, port);
        }
    }

    /// An occurrence of a variable that is needed if `port` is.
    fn variable(&mut self, var: &Var, port: Port) {
        self.implies(port.node, NEEDED, self.need(*var));
        if self.out.inference.signature(*var).is_none() {
            return self.out.inference.unify(self.out.inference.shape(*var), port.shape);
        }
        if let Some(&con) = self.constants.get(var) {
            if let Some(class) = self.class(port.shape, con) {
                self.out.layouts.push(Layout::Constant { occurrence: address(var), var: *var, con, class });
            }
            return;
        }
        self.known_call(var, &[], port);
    }

    /// A call with at most as many atoms as the function has parameters.
    fn known_call(&mut self, function: &Var, given: &[Atom], port: Port) {
        let signature = self.out.inference.signature(*function).expect("the function is declared");
        let params: Vec<Node> = signature.params.iter().map(|param| param.node).collect();
        let (missing, result) = self.arrows(port, params.len() - given.len());
        let inference = &mut self.out.inference;
        let mut arguments: Vec<Port> =
            given.iter().map(|&atom| Port { node: Node::ZERO, shape: inference.atom_shape(atom) }).collect();
        arguments.extend(&missing);
        inference.call(function, &mut arguments, result, None);
        for (position, slot) in (given.len()..).zip(missing) {
            inference.graph.copy(arguments[position].node, NEEDED, slot.node);
            inference.store.link(params[position], slot.node);
        }
        for (atom, argument) in given.iter().zip(arguments) {
            self.pass(atom, result.node, RUN, argument);
        }
    }

    fn call(&mut self, function: &Var, atoms: &[Atom], port: Port, at: usize) {
        let inference = &mut self.out.inference;
        let known = inference.signature(*function).map_or(&[][..], |signature| &signature.params);
        let mut positions: Vec<Node> = known.iter().take(atoms.len()).map(|param| param.node).collect();
        let (given, extra) = atoms.split_at(positions.len());
        let mut head = port;
        if !extra.is_empty() {
            let shape = inference.atom_shape(Atom::Var(*function));
            head = Port { node: self.when(port.node, RUN), shape };
            for (atom, argument) in extra.iter().zip(self.apply(shape, extra.len(), port)) {
                positions.push(argument.node);
                self.pass(atom, port.node, RUN, argument);
            }
        }
        if given.is_empty() {
            self.variable(function, head);
        } else {
            self.implies(port.node, RUN, self.need(*function));
            self.known_call(function, given, head);
        }
        let positions = self.positions(positions);
        self.out.layouts.push(Layout::Call { at, positions });
    }

    /// The node that stands for the layout of `con`'s type in `shape`, if that layout may change.
    fn class(&mut self, shape: Shape, con: ConId) -> Option<Node> {
        let data = self.program.con(con).data;
        self.structured[data.index()].then(|| self.out.inference.slot(shape, Key::Layout(data)).node)
    }

    fn expr(&mut self, expr: &'a Expr, port: Port) {
        let at = address(expr);
        match expr {
            Expr::Atom(Atom::Lit(_)) | Expr::Unreachable => {}
            Expr::Atom(Atom::Var(var)) => {
                let rep = self.program.vars[*var].rep;
                if rep != Rep::Lazy {
                    self.out.values.push((at, rep, port.node));
                }
                let node = self.when(port.node, if rep == Rep::Lazy { RUN } else { VALUE });
                self.variable(var, Port { node, ..port });
            }
            Expr::Con(con, atoms, span) => {
                if !atoms.is_empty() {
                    self.out.values.push((at, Rep::Value, port.node));
                }
                let class = self.class(port.shape, *con);
                self.out.layouts.extend(class.map(|class| Layout::Build {
                    at,
                    con: *con,
                    span: *span,
                    context: port.node,
                    class,
                }));
                for (index, atom) in (0..).zip(atoms) {
                    let field = match class {
                        Some(_) => self.out.inference.slot(port.shape, Key::Field(*con, index)),
                        None => Port { node: self.out.inference.graph.constant(NEEDED), shape: Shape::NONE },
                    };
                    self.pass(atom, port.node, VALUE, field);
                }
            }
            Expr::Tuple(atoms) => {
                let components = self.components(port.shape, atoms.len());
                self.pass_all(at, atoms, port.node, &components);
            }
            Expr::Lambda(lambda) => {
                self.out.values.push((at, Rep::Value, port.node));
                let (params, result) = self.arrows(port, lambda.params.len());
                self.function(lambda, &params, result);
            }
            Expr::App(function, atoms, _) => self.call(function, atoms, port, at),
            Expr::Prim(op, atoms) => self.primitive(at, *op, atoms, port),
            Expr::Let(binding, body) => {
                self.local_group(std::slice::from_ref(binding));
                self.expr(body, port);
            }
            Expr::LetRec(bindings, body) => {
                self.local_group(bindings);
                self.expr(body, port);
            }
            Expr::Case(case) => self.case(at, case, port),
            Expr::Join(join) => self.join(join, port),
            Expr::Jump(label, atoms) => {
                let port_of =
                    |&param| Port { node: self.need(param), shape: self.out.inference.shape(param) };
                let params: Vec<Port> = self.labels[label].iter().map(port_of).collect();
                self.pass_all(at, atoms, port.node, &params);
            }
        }
    }

    fn components(&mut self, shape: Shape, count: usize) -> Vec<Port> {
        (0..count as u32).map(|index| self.out.inference.slot(shape, Key::Component(index))).collect()
    }

    fn pass_all(&mut self, at: usize, atoms: &[Atom], context: Node, ports: &[Port]) {
        for (atom, &port) in atoms.iter().zip(ports) {
            self.pass(atom, context, RUN, port);
        }
        let positions = self.positions(ports.iter().map(|port| port.node));
        self.out.layouts.push(Layout::Atoms { at, positions });
    }

    fn join(&mut self, join: &'a Join, port: Port) {
        for point in &join.points {
            self.labels.insert(point.label, &point.params);
            let start = self.out.positions.len();
            for &param in &point.params {
                self.out.inference.bind_fresh(&self.program.vars, param);
                self.out.needs[param.index()] = self.out.inference.graph.node();
                self.out.positions.push(self.need(param));
            }
            let positions = start..self.out.positions.len();
            self.out.layouts.push(Layout::Binders { vars: point.params.clone(), positions });
        }
        for point in &join.points {
            self.expr(&point.body, port);
        }
        self.expr(&join.body, port);
    }

    fn case(&mut self, at: usize, case: &'a Case, port: Port) {
        let inference = &mut self.out.inference;
        let scrutinee = Port { node: inference.graph.node(), shape: inference.fresh() };
        inference.graph.copy(port.node, RUN, scrutinee.node);
        self.receive(case.binder, Port { node: Node::TOP, ..scrutinee });
        let binder = self.need(case.binder);
        self.out.inference.graph.copy(binder, VALUE, scrutinee.node);
        if case.alts.len() > 1 {
            self.implies(port.node, RUN, binder);
        }
        self.expr(&case.scrutinee, scrutinee);
        let mut class = None;
        if let Pattern::Con(con) = case.alts[0].pattern {
            class = self.class(scrutinee.shape, con);
            let data = self.program.con(con).data;
            let alts = case.alts.iter().filter_map(|alt| match alt.pattern {
                Pattern::Con(con) if !alt.fields.is_empty() => Some((con, alt.fields.clone())),
                _ => None,
            });
            self.out.layouts.extend(class.map(|class| Layout::Match {
                at,
                alts: alts.collect(),
                data,
                class,
            }));
        }
        for alt in &case.alts {
            if let Pattern::Con(con) = alt.pattern {
                for (index, &var) in (0..).zip(&alt.fields) {
                    let field =
                        class.map(|_| self.out.inference.slot(scrutinee.shape, Key::Field(con, index)));
                    self.receive(var, field.unwrap_or(Port::UNKNOWN));
                    if case.alts.len() == 1 {
                        self.implies(self.need(var), NEEDED, binder);
                    }
                }
            } else if !alt.fields.is_empty() {
                let components = self.components(scrutinee.shape, alt.fields.len());
                for (&var, &component) in alt.fields.iter().zip(&components) {
                    self.receive(var, component);
                }
                let positions = self.positions(components.iter().map(|port| port.node));
                self.out.layouts.push(Layout::Binders { vars: alt.fields.clone(), positions });
            }
            self.expr(&alt.body, port);
        }
    }

    fn primitive(&mut self, at: usize, op: PrimOp, atoms: &[Atom], port: Port) {
        let signature = op.signature(self.program);
        let needed = self.out.inference.graph.constant(NEEDED);
        let mut lane = RUN;
        match signature.result {
            PrimResult::One(rep) => {
                if matches!(signature.behaviour, Behaviour::Total | Behaviour::Guarded) {
                    self.out.values.push((at, rep, port.node));
                    lane = VALUE;
                }
                if rep.is_pointer() && !matches!(op, PrimOp::FromTag(_)) {
                    self.out.inference.unify(port.shape, Shape::UNKNOWN);
                }
            }
            PrimResult::Tuple(reps) => {
                for component in self.components(port.shape, reps.len()) {
                    self.pin(component.node);
                    if op != PrimOp::Catch {
                        self.out.inference.unify(component.shape, Shape::UNKNOWN);
                    }
                }
            }
            PrimResult::Never => {}
        }
        for (position, atom) in atoms.iter().enumerate() {
            let shape = match op {
                PrimOp::TagOf => Shape::NONE,
                // The action takes a void argument, and the handler an exception before that.
                PrimOp::Catch => {
                    let shape = self.out.inference.fresh();
                    for argument in self.apply(shape, position + 1, port) {
                        self.pin(argument.node);
                        self.out.inference.unify(argument.shape, Shape::UNKNOWN);
                    }
                    shape
                }
                _ => Shape::UNKNOWN,
            };
            self.pass(atom, port.node, lane, Port { node: needed, shape });
        }
    }
}
