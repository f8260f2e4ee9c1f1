//! Types as a shared graph, with unification and generalisation by levels.

mod display;
pub mod infer;

pub use display::Namer;

use super::ast::Symbol;
use super::environment::TypeRef;

/// The most nodes in one instance of a type. A few nested `let`s can double the size at each step.
pub const MAX_TYPE_SIZE: usize = 20_000;
/// The most nodes in all types together, since many instances of a large type add up.
const MAX_NODES: usize = 20_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type(u32);

#[derive(Clone)]
enum Node {
    /// Still to be found. The level counts the bindings around the outermost place that mentions it.
    Var(u32),
    /// Quantified; one from a signature has a name.
    Generic(Option<Symbol>),
    /// A signature's variable, inside the definition that must work for all types.
    Rigid(Symbol, u32),
    /// Agrees with everything: the type of an error, or of untyped code.
    Unknown,
    Link(Type),
    Con(TypeRef, Vec<Type>),
}

pub enum Mismatch {
    Different,
    Infinite,
    Rigid(Symbol),
    Escapes(Symbol),
}

#[derive(Default)]
pub struct Types {
    nodes: Vec<Node>,
    /// For each node, the last traversal that saw it and what it became there.
    visits: Vec<(u32, Type)>,
    traversal: u32,
    /// Nodes that are known to hold no variable, which traversals need not enter.
    closed: Vec<bool>,
}

impl Types {
    fn add(&mut self, node: Node) -> Type {
        let ty = Type(self.nodes.len() as u32);
        self.nodes.push(node);
        self.visits.push((0, ty));
        self.closed.push(false);
        ty
    }

    fn var(&mut self, level: u32) -> Type {
        self.add(Node::Var(level))
    }

    /// A variable that no binding generalises, because code is generated from what it becomes.
    pub fn never_generic(&mut self) -> Type {
        self.var(0)
    }

    pub fn generic(&mut self, name: Option<Symbol>) -> Type {
        self.add(Node::Generic(name))
    }

    pub fn unknown(&mut self) -> Type {
        self.add(Node::Unknown)
    }

    pub fn con(&mut self, head: TypeRef, args: Vec<Type>) -> Type {
        self.add(Node::Con(head, args))
    }

    pub fn function(&mut self, from: Type, to: Type) -> Type {
        self.con(TypeRef::FUNCTION, vec![from, to])
    }

    pub fn list(&mut self, element: Type) -> Type {
        self.con(TypeRef::LIST, vec![element])
    }

    /// The one node that stands for all that have been unified with `ty`.
    pub fn find(&self, mut ty: Type) -> Type {
        while let Node::Link(next) = self.nodes[ty.0 as usize] {
            ty = next;
        }
        ty
    }

    /// As `find`, and shortens the path.
    fn compress(&mut self, mut ty: Type) -> Type {
        let root = self.find(ty);
        while let Node::Link(next) = &mut self.nodes[ty.0 as usize] {
            ty = std::mem::replace(next, root);
        }
        root
    }

    fn node(&self, ty: Type) -> &Node {
        &self.nodes[self.find(ty).0 as usize]
    }

    pub fn as_con(&self, ty: Type) -> Option<(TypeRef, &[Type])> {
        match self.node(ty) {
            Node::Con(head, args) => Some((*head, args)),
            _ => None,
        }
    }

    pub fn as_function(&self, ty: Type) -> Option<(Type, Type)> {
        self.as_con(ty).filter(|it| it.0 == TypeRef::FUNCTION).map(|(_, args)| (args[0], args[1]))
    }

    /// Visits each distinct leaf of `ty` once.
    fn for_leaves(&mut self, ty: Type, mut visit: impl FnMut(Type, &mut Node)) {
        self.traversal += 1;
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            let ty = self.compress(ty);
            let last_visit = std::mem::replace(&mut self.visits[ty.0 as usize].0, self.traversal);
            if last_visit != self.traversal && !self.closed[ty.0 as usize] {
                match &mut self.nodes[ty.0 as usize] {
                    Node::Con(_, args) => pending.extend(args.iter()),
                    leaf => visit(ty, leaf),
                }
            }
        }
    }

    fn unify(&mut self, left: Type, right: Type) -> Result<(), Mismatch> {
        let (left, right) = (self.compress(left), self.compress(right));
        match (self.node(left), self.node(right)) {
            _ if left == right => Ok(()),
            (&Node::Var(level), _) => self.bind(left, level, right),
            (_, &Node::Var(level)) => self.bind(right, level, left),
            (Node::Unknown, _) | (_, Node::Unknown) => Ok(()),
            (Node::Con(head, args), Node::Con(other_head, other_args)) if head == other_head => {
                let pairs: Vec<_> = args.iter().copied().zip(other_args.iter().copied()).collect();
                pairs.into_iter().try_for_each(|(arg, other)| self.unify(arg, other))?;
                // Linking equal nodes keeps a shared part from being compared again.
                let (left, right) = (self.find(left), self.find(right));
                if left != right {
                    self.nodes[left.0.max(right.0) as usize] = Node::Link(Type(left.0.min(right.0)));
                }
                Ok(())
            }
            (Node::Rigid(name, _), _) | (_, Node::Rigid(name, _)) => Err(Mismatch::Rigid(name.clone())),
            _ => Err(Mismatch::Different),
        }
    }

    fn bind(&mut self, var: Type, level: u32, to: Type) -> Result<(), Mismatch> {
        let mut outcome = Ok(());
        self.for_leaves(to, |leaf, node| match node {
            _ if leaf == var => outcome = Err(Mismatch::Infinite),
            Node::Var(other) => *other = level.min(*other),
            Node::Rigid(name, other) if *other > level => outcome = Err(Mismatch::Escapes(name.clone())),
            _ => {}
        });
        outcome.map(|()| self.nodes[var.0 as usize] = Node::Link(to))
    }

    /// Quantifies the variables that nothing outside `level` mentions.
    fn generalise(&mut self, ty: Type, level: u32) {
        self.for_leaves(ty, |_, node| {
            if matches!(node, Node::Var(inner) if *inner > level) {
                *node = Node::Generic(None);
            }
        });
    }

    /// Settles every variable in `ty` as `default`.
    pub fn default_to(&mut self, ty: Type, default: Type) {
        self.for_leaves(ty, |_, node| {
            if matches!(node, Node::Var(_)) {
                *node = Node::Link(default);
            }
        });
    }

    /// A copy with fresh variables for the generic ones, unless it would be too large.
    fn instantiate(&mut self, ty: Type, level: u32) -> Option<Type> {
        let before = self.nodes.len();
        self.traversal += 1;
        let copy = (before < MAX_NODES).then(|| self.copy(ty, &|_| Node::Var(level)));
        copy.filter(|_| self.nodes.len() - before <= MAX_TYPE_SIZE)
    }

    fn make_rigid(&mut self, signature: Type, level: u32) -> Type {
        self.traversal += 1;
        self.copy(signature, &|name| name.map_or(Node::Var(level), |name| Node::Rigid(name, level)))
    }

    /// Replaces each of the generic `params` in `ty` by its argument.
    pub fn substitute(&mut self, ty: Type, params: &[Type], args: &[Type]) -> Type {
        self.traversal += 1;
        for (param, &arg) in params.iter().zip(args) {
            self.visits[param.0 as usize] = (self.traversal, arg);
        }
        let before = self.nodes.len();
        let copy = self.copy(ty, &|_| Node::Unknown);
        if self.nodes.len() - before <= MAX_TYPE_SIZE { copy } else { self.unknown() }
    }

    fn copy(&mut self, ty: Type, generic: &impl Fn(Option<Symbol>) -> Node) -> Type {
        let ty = self.compress(ty);
        if let (traversal, copy) = self.visits[ty.0 as usize]
            && traversal == self.traversal
        {
            return copy;
        }
        let copy = match self.nodes[ty.0 as usize].clone() {
            _ if self.closed[ty.0 as usize] => ty,
            Node::Generic(name) => self.add(generic(name)),
            Node::Con(head, mut args) => {
                let mut changed = false;
                for arg in &mut args {
                    let original = self.find(*arg);
                    *arg = self.copy(original, generic);
                    changed |= *arg != original;
                }
                self.closed[ty.0 as usize] = !changed && args.iter().all(|arg| self.closed[arg.0 as usize]);
                if changed { self.con(head, args) } else { ty }
            }
            _ => ty,
        };
        self.visits[ty.0 as usize] = (self.traversal, copy);
        copy
    }
}
