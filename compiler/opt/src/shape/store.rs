//! Shapes and their unification.

use super::graph::{Bits, Graph, LIVE, Level, Node};
use lhc_core::ir::{ConId, DataId};
use rustc_hash::FxHashMap;

const END: u32 = u32::MAX;

/// Shapes with more slots than this are searched through a hash table.
const NARROW: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape(u32);

impl Shape {
    /// The shape of whatever unknown code makes or sees. All its parts are unknown too.
    pub const UNKNOWN: Shape = Shape(0);
    /// Stands in for the shape of what is not a pointer. Unification ignores it.
    pub const NONE: Shape = Shape(1);
}

/// Names a part of a shape. Functions are curried.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Key {
    Argument,
    Result,
    /// A component of an unboxed tuple.
    Component(u32),
    Field(ConId, u32),
    /// Stands for the layout of a data type's constructors.
    Layout(DataId),
}

#[derive(Clone, Copy)]
pub struct Slot {
    pub key: Key,
    pub node: Node,
    pub shape: Shape,
    next: u32,
}

struct Class {
    parent: Shape,
    first_slot: u32,
    slot_count: u32,
    /// No part of a shape has a higher level than the shape.
    level: Level,
    exposed: bool,
}

/// What unknown code does with a part of an exposed shape.
fn exposure(key: Key) -> Bits {
    if matches!(key, Key::Field(..)) { LIVE } else { Bits::MAX }
}

pub struct Store {
    classes: Vec<Class>,
    slots: Vec<Slot>,
    wide: FxHashMap<(Shape, Key), u32>,
    pending: Vec<(Shape, Shape)>,
    /// Pairs of slots that one piece of code may reach both of, for analyses that change layouts.
    pub links: Option<Vec<(Node, Node)>>,
}

impl Store {
    pub fn new() -> Store {
        let mut store = Store {
            classes: Vec::new(),
            slots: Vec::new(),
            wide: FxHashMap::default(),
            pending: Vec::new(),
            links: None,
        };
        store.fresh(0);
        store.fresh(0);
        store
    }

    pub fn fresh(&mut self, level: Level) -> Shape {
        let shape = Shape(self.classes.len() as u32);
        self.classes.push(Class { parent: shape, first_slot: END, slot_count: 0, level, exposed: false });
        shape
    }

    fn class(&self, shape: Shape) -> &Class {
        &self.classes[shape.0 as usize]
    }

    fn class_mut(&mut self, shape: Shape) -> &mut Class {
        &mut self.classes[shape.0 as usize]
    }

    pub fn find(&mut self, mut shape: Shape) -> Shape {
        while self.class(shape).parent != shape {
            let grandparent = self.class(self.class(shape).parent).parent;
            self.class_mut(shape).parent = grandparent;
            shape = grandparent;
        }
        shape
    }

    pub fn level(&self, root: Shape) -> Level {
        self.class(root).level
    }

    pub fn slot_count(&self, root: Shape) -> usize {
        self.class(root).slot_count as usize
    }

    fn slot_ids(&self, root: Shape) -> impl Iterator<Item = u32> + '_ {
        let present = |id| (id != END).then_some(id);
        std::iter::successors(present(self.class(root).first_slot), move |&id| {
            present(self.slots[id as usize].next)
        })
    }

    pub fn slots(&self, root: Shape) -> impl Iterator<Item = Slot> + '_ {
        self.slot_ids(root).map(|id| self.slots[id as usize])
    }

    /// The slot that `shape` already has for `key`.
    pub fn peek(&self, mut shape: Shape, key: Key) -> Option<Slot> {
        while self.class(shape).parent != shape {
            shape = self.class(shape).parent;
        }
        if self.class(shape).slot_count > NARROW {
            self.wide.get(&(shape, key)).map(|&id| self.slots[id as usize])
        } else {
            self.slots(shape).find(|slot| slot.key == key)
        }
    }

    /// The node and shape of a part of `shape`, which is added if need be.
    pub fn slot(&mut self, graph: &mut Graph, shape: Shape, key: Key) -> (Node, Shape) {
        let root = self.find(shape);
        if root == Shape::UNKNOWN || root == Shape::NONE {
            return (Node::TOP, Shape::UNKNOWN);
        }
        if let Some(slot) = self.peek(root, key) {
            return (slot.node, slot.shape);
        }
        let level = self.level(root);
        let (node, shape) = (graph.node_at(level), self.fresh(level));
        self.slots.push(Slot { key, node, shape, next: END });
        self.attach(root, self.slots.len() as u32 - 1);
        if self.is_exposed(root) {
            graph.raise(node, exposure(key));
            self.class_mut(shape).exposed = true;
        }
        (node, shape)
    }

    fn attach(&mut self, root: Shape, id: u32) {
        let class = &mut self.classes[root.0 as usize];
        self.slots[id as usize].next = std::mem::replace(&mut class.first_slot, id);
        class.slot_count += 1;
        if class.slot_count > NARROW {
            let unlisted = if class.slot_count == NARROW + 1 { NARROW + 1 } else { 1 };
            let mut id = id;
            for _ in 0..unlisted {
                self.wide.insert((root, self.slots[id as usize].key), id);
                id = self.slots[id as usize].next;
            }
        }
    }

    /// Makes `shape` and all its parts visible at `level`, so that nothing further in generalises them.
    pub fn lower(&mut self, graph: &mut Graph, shape: Shape, level: Level) {
        let mut pending = Vec::new();
        let mut next = Some(shape);
        while let Some(shape) = next {
            let root = self.find(shape);
            if self.level(root) > level {
                self.class_mut(root).level = level;
                for slot in self.slots(root) {
                    graph.lower(slot.node, level);
                    pending.push(slot.shape);
                }
            }
            next = pending.pop();
        }
    }

    pub fn is_exposed(&self, root: Shape) -> bool {
        self.class(root).exposed
    }

    /// Says that unknown code may make values of this shape, or be given them as used many times.
    ///
    /// This is milder than `UNKNOWN`: fields only become live. They count per access, so the many
    /// uses of a value that escapes reach all that is in it, and spare the others of its shape.
    pub fn expose(&mut self, graph: &mut Graph, shape: Shape) {
        let mut pending = vec![shape];
        while let Some(shape) = pending.pop() {
            let root = self.find(shape);
            if root != Shape::NONE && !std::mem::replace(&mut self.class_mut(root).exposed, true) {
                for slot in self.slots(root) {
                    graph.raise(slot.node, exposure(slot.key));
                    pending.push(slot.shape);
                }
            }
        }
    }

    pub fn link(&mut self, first: Node, second: Node) {
        if let Some(links) = &mut self.links {
            links.push((first, second));
        }
    }

    pub fn unify(&mut self, graph: &mut Graph, first: Shape, second: Shape) {
        if first == Shape::NONE || second == Shape::NONE {
            return;
        }
        self.pending.push((first, second));
        while let Some((first, second)) = self.pending.pop() {
            let (first, second) = (self.find(first), self.find(second));
            if first == second {
                continue;
            }
            let weight = |shape| (shape == Shape::UNKNOWN, self.slot_count(shape), !shape.0);
            let (kept, merged) =
                if weight(first) > weight(second) { (first, second) } else { (second, first) };
            if kept != Shape::UNKNOWN && self.is_exposed(kept) != self.is_exposed(merged) {
                self.expose(graph, kept);
                self.expose(graph, merged);
            }
            let level = self.level(kept).min(self.level(merged));
            self.lower(graph, kept, level);
            self.lower(graph, merged, level);
            self.class_mut(merged).parent = kept;
            let mut id = self.class(merged).first_slot;
            while id != END {
                let slot = self.slots[id as usize];
                let partner = match kept {
                    Shape::UNKNOWN => Some((Node::TOP, Shape::UNKNOWN)),
                    _ => self.peek(kept, slot.key).map(|partner| (partner.node, partner.shape)),
                };
                if let Some((node, shape)) = partner {
                    graph.copy(node, Bits::MAX, slot.node);
                    graph.copy(slot.node, Bits::MAX, node);
                    self.link(node, slot.node);
                    self.pending.push((shape, slot.shape));
                } else {
                    self.attach(kept, id);
                }
                id = slot.next;
            }
        }
    }
}
