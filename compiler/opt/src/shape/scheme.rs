//! Polymorphic signatures: how they are made, and how they are instantiated.

use super::graph::{Bits, Graph, Node, NoteId, Region, Rule};
use super::inference::{Port, Signature};
use super::store::{Key, Shape, Store};
use super::summary::{Dependence, Input, Output, Summariser};

/// The most slots that the scheme of a function may have, and that of any other definition. Shapes
/// beyond the limit are shared by all instances, so instantiation takes constant time.
const FUNCTION_SLOTS: usize = 48;
const VALUE_SLOTS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ShapeRef {
    /// A shape that each instance has its own copy of.
    Generic(u32),
    Outer(Shape),
}

#[derive(Debug)]
pub struct SchemeSlot {
    pub owner: u32,
    pub key: Key,
    pub shape: ShapeRef,
    pub output: Output,
}

#[derive(Debug)]
pub struct Scheme {
    pub params: Vec<(ShapeRef, Output)>,
    pub result: ShapeRef,
    /// A slot follows the one that first mentions its owner.
    pub slots: Vec<SchemeSlot>,
    /// The nodes of the definition itself that stand for the context and then for each slot.
    pub generic: Vec<Node>,
    /// The generic shapes that are exposed to unknown code.
    pub exposed: Vec<u32>,
    shape_count: usize,
}

/// Gives each of `signatures`, which `region` defines, a scheme.
pub fn generalise(
    graph: &mut Graph,
    store: &mut Store,
    region: &Region,
    signatures: &[&Signature],
) -> Vec<Scheme> {
    for signature in signatures {
        trim(graph, store, region, signature);
    }
    let mut schemes: Vec<_> = signatures.iter().map(|signature| outline(store, region, signature)).collect();
    if schemes.iter().all(|scheme| scheme.params.is_empty() && scheme.slots.is_empty()) {
        return schemes;
    }
    let inputs = schemes.iter().flat_map(|scheme| scheme.generic.iter().copied());
    let mut summariser = Summariser::new(graph, region, inputs);
    for (scheme, signature) in schemes.iter_mut().zip(signatures) {
        summariser.set_inputs(&scheme.generic);
        for ((_, output), param) in scheme.params.iter_mut().zip(&signature.params) {
            *output = summariser.output(param.node);
        }
        for (slot, &node) in scheme.slots.iter_mut().zip(&scheme.generic[1..]) {
            slot.output = summariser.output(node);
        }
    }
    schemes
}

/// Makes the shapes that lie furthest from the signature monomorphic, until the rest are few enough.
fn trim(graph: &mut Graph, store: &mut Store, region: &Region, signature: &Signature) {
    let mut room = if signature.params.is_empty() { VALUE_SLOTS } else { FUNCTION_SLOTS };
    let mut queue = vec![signature.result.shape];
    queue.extend(signature.params.iter().map(|param| param.shape));
    let mut admitted = Vec::new();
    let mut next = 0;
    while let Some(&shape) = queue.get(next) {
        next += 1;
        let root = store.find(shape);
        let count = store.slot_count(root);
        if count == 0 || store.level(root) < region.level || admitted.contains(&root) {
            continue;
        }
        if count > room {
            store.lower(graph, root, region.level - 1);
        } else {
            room -= count;
            admitted.push(root);
            queue.extend(store.slots(root).map(|slot| slot.shape));
        }
    }
}

/// The scheme of `signature`, without its outputs.
fn outline(store: &mut Store, region: &Region, signature: &Signature) -> Scheme {
    let mut shapes = Vec::new();
    let refer = |store: &mut Store, shapes: &mut Vec<Shape>, shape| {
        let root = store.find(shape);
        if store.level(root) < region.level {
            return ShapeRef::Outer(root);
        }
        ShapeRef::Generic(shapes.iter().position(|&known| known == root).unwrap_or_else(|| {
            shapes.push(root);
            shapes.len() - 1
        }) as u32)
    };
    let params = (signature.params.iter())
        .map(|param| (refer(store, &mut shapes, param.shape), Output::default()))
        .collect();
    let result = refer(store, &mut shapes, signature.result.shape);
    let (mut slots, mut generic) = (Vec::new(), vec![signature.context]);
    let mut parts = Vec::new();
    let mut owner = 0;
    while let Some(&root) = shapes.get(owner as usize) {
        parts.extend(store.slots(root));
        parts.sort_unstable_by_key(|part| part.key);
        for part in parts.drain(..) {
            let shape = refer(store, &mut shapes, part.shape);
            slots.push(SchemeSlot { owner, key: part.key, shape, output: Output::default() });
            generic.push(part.node);
        }
        owner += 1;
    }
    let exposed = (0..).zip(&shapes).filter(|&(_, &root)| store.is_exposed(root)).map(|it| it.0).collect();
    Scheme { params, result, slots, generic, exposed, shape_count: shapes.len() }
}

/// One use of a scheme, as it is being built.
pub struct Instantiation<'a> {
    pub graph: &'a mut Graph,
    pub store: &'a mut Store,
    pub note: NoteId,
    /// Gains the instance's nodes, in the order of `Scheme::generic`.
    pub nodes: &'a mut Vec<Node>,
    pub shapes: &'a mut Vec<Shape>,
}

impl Instantiation<'_> {
    /// Matches the scheme against the shapes of a call, and sets the node of each argument.
    pub fn run(mut self, scheme: &Scheme, signature: &Signature, arguments: &mut [Port], result: Port) {
        self.shapes.clear();
        self.shapes.resize(scheme.shape_count, Shape::NONE);
        let first = self.nodes.len();
        for ((shape, _), argument) in scheme.params.iter().zip(arguments.iter()) {
            self.bind(*shape, argument.shape);
        }
        self.bind(scheme.result, result.shape);
        self.nodes.push(result.node);
        for (slot, &generic) in scheme.slots.iter().zip(&scheme.generic[1..]) {
            let owner = &mut self.shapes[slot.owner as usize];
            if *owner == Shape::NONE {
                *owner = self.store.fresh(self.graph.level);
            }
            let (node, shape) = self.store.slot(self.graph, *owner, slot.key);
            self.bind(slot.shape, shape);
            self.store.link(node, generic);
            self.nodes.push(node);
        }
        for &index in &scheme.exposed {
            self.store.expose(self.graph, self.shapes[index as usize]);
        }
        for (index, slot) in (1..).zip(&scheme.slots) {
            self.constrain(&slot.output, first, scheme.generic[index], self.nodes[first + index]);
        }
        for (((_, output), param), argument) in scheme.params.iter().zip(&signature.params).zip(arguments) {
            argument.node = if output.dependences.is_empty() {
                self.graph.noted_constant(output.constant, self.note, Some(param.node))
            } else {
                let node = self.graph.node();
                self.constrain(output, first, param.node, node);
                node
            };
        }
    }

    fn bind(&mut self, shape: ShapeRef, actual: Shape) {
        let known = match shape {
            ShapeRef::Generic(index) if self.shapes[index as usize] == Shape::NONE => {
                self.shapes[index as usize] = actual;
                return;
            }
            ShapeRef::Generic(index) => self.shapes[index as usize],
            ShapeRef::Outer(shape) => shape,
        };
        self.store.unify(self.graph, known, actual);
    }

    fn constrain(&mut self, output: &Output, first: usize, generic: Node, target: Node) {
        if output.constant != 0 {
            let from = self.graph.noted_constant(output.constant, self.note, Some(generic));
            self.graph.copy(from, Bits::MAX, target);
        }
        for &Dependence { input, trigger, gives } in &output.dependences {
            let from = match input {
                Input::Instance(index) => self.nodes[first + index as usize],
                Input::Outer(node) => node,
            };
            let rule = match trigger {
                Some(any) => Rule::Trigger { from, any, gives },
                None => Rule::Copy { from, mask: gives },
            };
            self.graph.require(rule, target, self.note);
        }
    }
}
