//! The state of one inference over a program: signatures, schemes and their instances.

use super::address;
use super::graph::{Bits, Graph, Level, Node, NoteId, Region, Rule};
use super::scheme::{self, Instantiation, Scheme};
use super::store::{Key, Shape, Store};
use lhc_core::graph::{Component, dependency_order};
use lhc_core::ir::{Atom, Binding, Expr, Program, Rep, Var, Vars};
use std::ops::Range;

const ABSENT: u32 = u32::MAX;

/// A region is summarised again by each one around it, so deeper definitions stay monomorphic.
const MAX_LEVEL: Level = 3;

/// A place that a value flows into: what is done with the value there, and its shape.
#[derive(Clone, Copy, Debug)]
pub struct Port {
    pub node: Node,
    pub shape: Shape,
}

impl Port {
    pub const UNKNOWN: Port = Port { node: Node::TOP, shape: Shape::UNKNOWN };
}

/// A named function with all its arguments, or any other top-level definition with none.
pub struct Signature {
    pub params: Vec<Port>,
    pub reps: Vec<Rep>,
    /// What the body's result is used for, by recursive calls too.
    pub result: Port,
    /// The part of `result` that comes from instances of the scheme.
    pub context: Node,
    pub scheme: Option<Scheme>,
    /// The top-level group that defines it, once that is complete.
    pub(super) group: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// `var` is bound by `let` or at top level, and the port is all that is done with it.
    Binding,
    /// `var` is the first parameter of a lambda, and the node counts the runs of its body.
    Runs,
    /// `var` is the first parameter of a lambda, and the port receives its result.
    Result,
}

/// A place in the program about which an analysis will decide something.
#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub role: Role,
    pub var: Var,
    pub port: Port,
}

/// A use of a top-level definition from outside its group.
pub(super) struct Instance {
    pub callee: Var,
    /// The address of the variable's occurrence.
    pub occurrence: usize,
    /// Where its nodes start in `Inference::instance_nodes`.
    pub first_node: usize,
    note: NoteId,
}

/// A use of a top-level definition from inside its group.
pub(super) struct RecursiveCall {
    pub callee: Var,
    pub occurrence: usize,
    pub context: Node,
    /// The constraint that passes `context` on to the callee.
    pub constraint: usize,
}

/// Top-level definitions that all reach each other.
pub(super) struct Group {
    /// Indices into `Program::globals`.
    pub members: Vec<usize>,
    pub region: Option<Region>,
    pub instances: Range<usize>,
    pub sites: Range<usize>,
    pub recursive_calls: Vec<RecursiveCall>,
    /// The members are the first to be declared.
    signatures: Range<usize>,
}

pub struct Inference {
    pub graph: Graph,
    pub store: Store,
    pub sites: Vec<Site>,
    polymorphic: bool,
    shapes: Vec<Shape>,
    signature_ids: Vec<u32>,
    signatures: Vec<Signature>,
    /// For each let-bound variable, how often it occurs outside its own group. It stops at 255.
    outside_uses: Vec<u8>,
    scratch_shapes: Vec<Shape>,
    pub(super) groups: Vec<Group>,
    pub(super) instances: Vec<Instance>,
    pub(super) instance_nodes: Vec<Node>,
}

impl Inference {
    /// Also gives the groups of top-level definitions, each after those that it uses.
    pub fn new(program: &Program, polymorphic: bool, traced: bool) -> (Inference, Vec<Component>) {
        let count = program.vars.count();
        let (components, outside_uses) = survey(program);
        let mut shapes = vec![Shape::NONE; count];
        for import in &program.imports {
            shapes[import.index()] = Shape::UNKNOWN;
        }
        let inference = Inference {
            graph: Graph::new(traced),
            store: Store::new(),
            sites: Vec::new(),
            polymorphic,
            shapes,
            signature_ids: vec![ABSENT; count],
            signatures: Vec::new(),
            outside_uses,
            scratch_shapes: Vec::new(),
            groups: Vec::new(),
            instances: Vec::new(),
            instance_nodes: Vec::new(),
        };
        (inference, components)
    }

    pub fn fresh(&mut self) -> Shape {
        self.store.fresh(self.graph.level)
    }

    pub fn expose(&mut self, shape: Shape) {
        self.store.expose(&mut self.graph, shape);
    }

    pub fn fresh_exposed(&mut self) -> Shape {
        let shape = self.fresh();
        self.expose(shape);
        shape
    }

    pub fn slot(&mut self, shape: Shape, key: Key) -> Port {
        let (node, shape) = self.store.slot(&mut self.graph, shape, key);
        Port { node, shape }
    }

    pub fn unify(&mut self, first: Shape, second: Shape) {
        if first != second {
            self.store.unify(&mut self.graph, first, second);
        }
    }

    /// The shape of a variable in scope that is a pointer and has no signature; otherwise `NONE`.
    pub fn shape(&self, var: Var) -> Shape {
        self.shapes[var.index()]
    }

    pub fn bind(&mut self, vars: &Vars, var: Var, shape: Shape) {
        if vars[var].rep.is_pointer() {
            self.shapes[var.index()] = shape;
        }
    }

    /// Brings `var` into scope with a shape of its own.
    pub fn bind_fresh(&mut self, vars: &Vars, var: Var) -> Shape {
        if vars[var].rep.is_pointer() {
            self.shapes[var.index()] = self.fresh();
        }
        self.shape(var)
    }

    /// A shape for one occurrence of an atom. That of a polymorphic variable is yet to be filled in.
    pub fn atom_shape(&mut self, atom: Atom) -> Shape {
        match atom {
            Atom::Var(var) if self.signature(var).is_some() => self.fresh(),
            Atom::Var(var) => self.shape(var),
            Atom::Lit(_) => Shape::NONE,
        }
    }

    pub fn outside_uses(&self, var: Var) -> usize {
        self.outside_uses[var.index()].into()
    }

    pub fn signature(&self, var: Var) -> Option<&Signature> {
        self.signatures.get(self.signature_ids[var.index()] as usize)
    }

    /// Gives `var` a monomorphic signature, and brings its parameters into scope.
    pub fn declare(&mut self, vars: &Vars, var: Var, params: &[Var]) -> Port {
        let reps = params.iter().map(|&param| vars[param].rep).collect();
        let params = (params.iter())
            .map(|&param| Port { node: self.graph.node(), shape: self.bind_fresh(vars, param) })
            .collect();
        let result = Port { node: self.graph.node(), shape: self.fresh() };
        let context = self.graph.node();
        self.graph.connect(Rule::Copy { from: context, mask: Bits::MAX }, result.node, None);
        self.signature_ids[var.index()] = self.signatures.len() as u32;
        self.signatures.push(Signature { params, reps, result, context, scheme: None, group: None });
        result
    }

    /// Starts on a group of local definitions. It gets a region only if polymorphism could matter.
    pub fn open_local(&mut self, bindings: &[Binding]) -> Option<Region> {
        let worthwhile = self.polymorphic
            && self.graph.level < MAX_LEVEL
            && bindings.iter().all(|binding| matches!(binding.rhs, Expr::Lambda(_)))
            && bindings.iter().map(|binding| self.outside_uses(binding.var)).sum::<usize>() > 1;
        worthwhile.then(|| self.graph.open())
    }

    pub fn close_local(&mut self, region: Option<Region>, bindings: &[Binding]) {
        if let Some(mut region) = region {
            self.generalise(&mut region, bindings.iter().map(|binding| binding.var));
        }
    }

    pub fn open_group(&mut self, members: &[usize]) {
        let (instances, sites) = (self.instances.len(), self.sites.len());
        self.groups.push(Group {
            members: members.to_vec(),
            region: self.polymorphic.then(|| self.graph.open()),
            instances: instances..instances,
            sites: sites..sites,
            recursive_calls: Vec::new(),
            signatures: self.signatures.len()..self.signatures.len() + members.len(),
        });
    }

    pub fn close_group(&mut self, program: &Program) {
        let mut group = self.groups.pop().expect("a group is open");
        group.instances.end = self.instances.len();
        group.sites.end = self.sites.len();
        let vars = group.members.iter().map(|&index| program.globals[index].var);
        if let Some(region) = &mut group.region {
            self.generalise(region, vars.clone());
        }
        for var in vars {
            self.signatures[self.signature_ids[var.index()] as usize].group = Some(self.groups.len());
        }
        self.groups.push(group);
    }

    fn generalise(&mut self, region: &mut Region, vars: impl Iterator<Item = Var>) {
        self.graph.close(region);
        let ids: Vec<usize> = (vars.filter(|&var| self.outside_uses(var) > 0))
            .map(|var| self.signature_ids[var.index()] as usize)
            .collect();
        let signatures: Vec<_> = ids.iter().map(|&id| &self.signatures[id]).collect();
        let schemes = scheme::generalise(&mut self.graph, &mut self.store, region, &signatures);
        for (id, scheme) in ids.into_iter().zip(schemes) {
            self.signatures[id].scheme = Some(scheme);
        }
    }

    /// Relates one call of `callee`, which has a signature, to its definition. Each argument comes
    /// with its shape, and leaves with the node for what the call does with it.
    pub fn call(&mut self, callee: &Var, arguments: &mut [Port], result: Port, note: NoteId) {
        let id = self.signature_ids[callee.index()] as usize;
        let signature = &self.signatures[id];
        let Some(scheme) = &signature.scheme else {
            for (argument, param) in arguments.iter_mut().zip(&signature.params) {
                self.store.unify(&mut self.graph, argument.shape, param.shape);
                argument.node = param.node;
            }
            self.store.unify(&mut self.graph, result.shape, signature.result.shape);
            if result.node == Node::ZERO {
                return;
            }
            if let Some(group) = self.groups.last_mut().filter(|group| group.signatures.contains(&id)) {
                let (occurrence, constraint) = (address(callee), self.graph.constraint_count());
                group.recursive_calls.push(RecursiveCall {
                    callee: *callee,
                    occurrence,
                    context: result.node,
                    constraint,
                });
            }
            self.graph.connect(
                Rule::Copy { from: result.node, mask: Bits::MAX },
                signature.result.node,
                note,
            );
            return self.graph.propagate();
        };
        let first_node = self.instance_nodes.len();
        let instantiation = Instantiation {
            graph: &mut self.graph,
            store: &mut self.store,
            note,
            nodes: &mut self.instance_nodes,
            shapes: &mut self.scratch_shapes,
        };
        instantiation.run(scheme, signature, arguments, result);
        if signature.group.is_some() {
            self.instances.push(Instance { callee: *callee, occurrence: address(callee), first_node, note });
        } else {
            join_instance(&mut self.graph, scheme, &self.instance_nodes[first_node..], note);
            self.graph.propagate();
        }
    }

    /// Passes what callers do on to the top-level definitions. Going from callers to callees, each
    /// definition's constraints fire about once, and not once for each caller that adds something.
    pub fn finish(&mut self) {
        let signature = |instance: &Instance| self.signature_ids[instance.callee.index()] as usize;
        let mut instances: Vec<&Instance> = self.instances.iter().collect();
        instances.sort_by_key(|instance| std::cmp::Reverse(signature(instance)));
        for same in instances.chunk_by(|first, second| signature(first) == signature(second)) {
            let scheme = self.signatures[signature(same[0])].scheme.as_ref().expect("instances have schemes");
            for instance in same {
                join_instance(
                    &mut self.graph,
                    scheme,
                    &self.instance_nodes[instance.first_node..],
                    instance.note,
                );
            }
            self.graph.propagate();
        }
    }
}

/// The code of a definition serves every instance, so its own nodes hold their join.
fn join_instance(graph: &mut Graph, scheme: &Scheme, nodes: &[Node], note: NoteId) {
    for (&from, &generic) in nodes.iter().zip(&scheme.generic).filter(|&(&from, _)| from != Node::ZERO) {
        graph.connect(Rule::Copy { from, mask: Bits::MAX }, generic, note);
    }
}

/// Orders the top-level definitions, and counts the uses of each variable outside its own group.
fn survey(program: &Program) -> (Vec<Component>, Vec<u8>) {
    struct Survey {
        global_index: Vec<u32>,
        being_defined: Vec<bool>,
        counts: Vec<u8>,
        used: Vec<usize>,
    }

    impl Survey {
        fn visit(&mut self, expr: &Expr) {
            if let Expr::LetRec(bindings, body) = expr {
                bindings.iter().for_each(|binding| self.being_defined[binding.var.index()] = true);
                bindings.iter().for_each(|binding| self.visit(&binding.rhs));
                bindings.iter().for_each(|binding| self.being_defined[binding.var.index()] = false);
                return self.visit(body);
            }
            expr.for_uses(|var| match self.global_index[var.index()] {
                ABSENT if self.being_defined[var.index()] => {}
                ABSENT => self.count(*var),
                index => self.used.push(index as usize),
            });
            expr.for_children(|child| self.visit(child));
        }

        fn count(&mut self, var: Var) {
            self.counts[var.index()] = self.counts[var.index()].saturating_add(1);
        }
    }

    let count = program.vars.count();
    let mut survey = Survey {
        global_index: vec![ABSENT; count],
        being_defined: vec![false; count],
        counts: vec![0; count],
        used: Vec::new(),
    };
    for (index, global) in (0..).zip(&program.globals) {
        survey.global_index[global.var.index()] = index;
    }
    let uses: Vec<Vec<usize>> = (program.globals.iter())
        .map(|global| {
            survey.visit(&global.rhs);
            std::mem::take(&mut survey.used)
        })
        .collect();
    let components = dependency_order(&uses);
    for component in &components {
        for &used in component.members.iter().flat_map(|&member| &uses[member]) {
            if component.members.binary_search(&used).is_err() {
                survey.count(program.globals[used].var);
            }
        }
    }
    program.roots().for_each(|root| survey.count(root));
    (components, survey.counts)
}
