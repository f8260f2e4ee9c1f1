//! Constraints for lambdas, calls and partial applications.

use super::blame::Note;
use super::infer::{Purpose, Walker};
use super::lanes::{self, CALL, COUNTS, DEMAND, TAKEN_AS_VALUE, USES};
use super::tally::Use;
use crate::shape::{Key, Node, Port, Role, Rule, Shape};
use lhc_core::ir::{Atom, Lambda, Rep, Var};
use lhc_core::source::Span;

/// One arrow of a function's shape.
#[derive(Clone, Copy)]
struct Arrow {
    /// What is done with the function that takes this argument.
    function: Node,
    argument: Port,
}

impl Walker<'_> {
    /// The first `count` arrows of the function that flows to `port`, and the port of its result.
    fn arrows(&mut self, mut port: Port, count: usize) -> (Vec<Arrow>, Port) {
        let mut arrows = Vec::with_capacity(count);
        for _ in 0..count {
            arrows.push(Arrow {
                function: port.node,
                argument: self.inference.slot(port.shape, Key::Argument),
            });
            port = self.inference.slot(port.shape, Key::Result);
        }
        (arrows, port)
    }

    /// Given what one run of a function's body does with each argument, constrains its `arrows`, and
    /// returns how often the body runs. A partial application that is called twice uses the
    /// arguments that it holds twice.
    fn curry(&mut self, arrows: &[Arrow], uses: &[Node], span: Span) -> Node {
        let mut runs = self.constant(CALL);
        for (position, (arrow, &value)) in arrows.iter().zip(uses).enumerate().rev() {
            let note = if position + 1 < arrows.len() { self.notes.add(Note::Partial(span)) } else { None };
            let graph = &mut self.inference.graph;
            let total = graph.derive(Rule::Scale { guard: runs, lane: CALL, value }, note);
            graph.copy(total, COUNTS, arrow.argument.node);
            runs = graph.derive(Rule::Scale { guard: arrow.function, lane: CALL, value: runs }, None);
        }
        runs
    }

    /// Adds `uses` once for each call that `runs` counts.
    pub fn repeat(&mut self, uses: &[Use], runs: Node, note: impl Fn(Var) -> Note) {
        for &used in uses {
            let note = self.notes.add(note(used.var));
            let node =
                self.inference.graph.derive(Rule::Scale { guard: runs, lane: CALL, value: used.node }, note);
            self.tally.add(Use { node, ..used });
        }
    }

    fn takes(&mut self, argument: Port, rep: Rep) {
        if rep == Rep::Value && self.purpose == Purpose::Arity {
            self.inference.graph.raise(argument.node, TAKEN_AS_VALUE);
        }
    }

    pub fn lambda(&mut self, lambda: &Lambda, port: Port) {
        let vars = &self.program.vars;
        let (arrows, result) = self.arrows(port, lambda.params.len());
        for (&param, arrow) in lambda.params.iter().zip(&arrows) {
            self.inference.bind(vars, param, arrow.argument.shape);
            self.takes(arrow.argument, vars[param].rep);
        }
        self.locate(lambda.params[0]);
        let (mark, span) = (self.tally.mark(), self.here);
        self.expr(&lambda.body, result);
        let uses: Vec<Node> = lambda.params.iter().map(|&param| self.total(param)).collect();
        let runs = self.curry(&arrows, &uses, span);
        let captured = self.drain(mark);
        self.repeat(&captured, runs, |var| Note::Captured(var, span));
        self.site(Role::Runs, lambda.params[0], Port { node: runs, shape: Shape::NONE });
        self.site(Role::Result, lambda.params[0], result);
    }

    /// Calls a function of the given shape, and returns the port of each argument.
    pub fn apply(
        &mut self,
        mut shape: Shape,
        arguments: impl ExactSizeIterator<Item = (Rep, Shape)>,
        port: Port,
    ) -> Vec<Port> {
        let count = arguments.len();
        let mut ports = Vec::with_capacity(count);
        for (position, (rep, actual)) in arguments.enumerate() {
            let argument = self.inference.slot(shape, Key::Argument);
            let result = self.inference.slot(shape, Key::Result);
            self.inference.unify(argument.shape, actual);
            if self.purpose == Purpose::Arity {
                self.inference.graph.raise(argument.node, lanes::passed(rep));
            }
            if position + 1 < count {
                self.inference.graph.raise(result.node, CALL);
            } else {
                self.inference.graph.copy(port.node, USES, result.node);
            }
            ports.push(argument);
            shape = result.shape;
        }
        self.inference.unify(shape, port.shape);
        ports
    }

    /// The port of a function that is applied to `atoms`, with the result going to `port`.
    fn applied(&mut self, shape: Shape, atoms: &[Atom], port: Port) -> Port {
        let vars = &self.program.vars;
        let ports = self.apply(shape, atoms.iter().map(|atom| (atom.rep(vars), Shape::NONE)), port);
        for (atom, port) in atoms.iter().zip(ports) {
            self.atom(atom, port);
        }
        Port { node: self.constant(DEMAND | CALL), shape }
    }

    /// An occurrence of `var`, applied to `atoms` if there are any.
    pub fn occurrence(&mut self, var: &Var, atoms: &[Atom], port: Port) {
        let Some(arity) = self.inference.signature(*var).map(|signature| signature.params.len()) else {
            let shape = self.inference.shape(*var);
            if shape != Shape::NONE {
                let port = if atoms.is_empty() { port } else { self.applied(shape, atoms, port) };
                self.inference.unify(shape, port.shape);
                self.add_use(*var, port.node);
            }
            return;
        };
        let (given, extra) = atoms.split_at(arity.min(atoms.len()));
        let port = if extra.is_empty() {
            port
        } else {
            let shape = self.inference.fresh();
            self.applied(shape, extra, port)
        };
        if arity == 0 {
            self.inference.call(var, &mut [], Port { node: Node::ZERO, ..port }, None);
            return self.count(*var, port.node);
        }
        self.known_call(var, given, arity, port);
    }

    /// A call with too few arguments is treated as a lambda around a full call. So schemes say nothing
    /// about partial application, and one that is shared harms no other call.
    fn known_call(&mut self, function: &Var, given: &[Atom], arity: usize, port: Port) {
        let span = self.here;
        let (arrows, result) = self.arrows(port, arity - given.len());
        let mut arguments: Vec<Port> = Vec::with_capacity(arity);
        for &atom in given {
            arguments.push(Port { node: Node::ZERO, shape: self.inference.atom_shape(atom) });
        }
        arguments.extend(arrows.iter().map(|arrow| arrow.argument));
        let note = self.notes.add(Note::Passed(*function, span));
        self.inference.call(function, &mut arguments, result, note);
        for (position, arrow) in (given.len()..).zip(&arrows) {
            let rep =
                self.inference.signature(*function).map_or(Rep::Lazy, |signature| signature.reps[position]);
            self.takes(arrow.argument, rep);
        }
        let missing: Vec<Node> = arguments[given.len()..].iter().map(|argument| argument.node).collect();
        let runs = self.curry(&arrows, &missing, span);
        for (atom, argument) in given.iter().zip(arguments) {
            let note = if arrows.is_empty() { None } else { self.notes.add(Note::Partial(span)) };
            let node = self
                .inference
                .graph
                .derive(Rule::Scale { guard: runs, lane: CALL, value: argument.node }, note);
            self.atom(atom, Port { node, ..argument });
        }
        self.count(*function, runs);
        if let Some(block) = self.vars[function.index()].block {
            let captured = std::mem::take(&mut self.blocks[block as usize].captured);
            let function_span = self.program.vars[*function].span;
            self.repeat(&captured, runs, |var| Note::Captured(var, function_span));
            self.blocks[block as usize].captured = captured;
        }
    }

    fn count(&mut self, var: Var, node: Node) {
        if !self.vars[var.index()].uncounted {
            self.add_use(var, node);
        }
    }
}
