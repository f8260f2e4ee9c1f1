//! Subtype inference of producers and consumers, after Chen and Parreaux, "The Long Way to
//! Deforestation", section 5.
//!
//! Every variable and function result is a type variable, here called a node. Constructors,
//! tuples and lambdas are its lower bounds; `case`s and calls are its upper bounds. Solving brings
//! each lower bound to the upper bounds that it can reach, and each meeting adds constraints
//! between their parts. A node keeps a bounded number of lower bounds, which makes solving
//! linear; what does not fit is treated as escaping to unknown code.

mod constraints;
mod solver;

use lhc_core::ir::{Atom, Case, ConId, Expr, Lambda, Program, Var};
use solver::Solver;

/// A type variable. The first ones are the program's variables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Node(u32);

impl From<Var> for Node {
    fn from(var: Var) -> Node {
        Node(var.0)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ProducerId(pub u32);

impl ProducerId {
    /// Values from unknown code, and those that hold no pointers and so are not followed.
    pub const UNKNOWN: ProducerId = ProducerId(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub enum Producer<'a> {
    Unknown,
    Con(ConSite<'a>),
    Tuple(&'a [Atom]),
    /// A lambda that has been given its first `applied` arguments.
    Function {
        lambda: &'a Lambda,
        applied: usize,
        result: Node,
    },
}

#[derive(Clone, Copy)]
pub struct ConSite<'a> {
    pub expr: &'a Expr,
    pub con: ConId,
    pub args: &'a [Atom],
    /// The variable that it is bound to directly; none if it is some expression's result.
    pub binder: Option<Var>,
    /// The global that holds it.
    pub owner: Var,
}

/// A `case`, which takes apart whatever reaches its binder.
#[derive(Clone, Copy)]
pub struct CaseSite<'a> {
    pub case: &'a Case,
    /// Where its own value goes.
    pub result: Node,
    pub owner: Var,
}

/// The solved constraints of a program.
pub struct Flow<'a> {
    solver: Solver<'a>,
}

impl<'a> Flow<'a> {
    pub fn of(program: &'a Program) -> Flow<'a> {
        Flow { solver: constraints::generate(program) }
    }

    pub fn producers(&self) -> impl Iterator<Item = (ProducerId, &Producer<'a>)> {
        (0..).map(ProducerId).zip(&self.solver.producers)
    }

    pub fn producer(&self, id: ProducerId) -> &Producer<'a> {
        &self.solver.producers[id.index()]
    }

    pub fn cases(&self) -> &[CaseSite<'a>] {
        &self.solver.cases
    }

    /// Every argument, field or component that meets a parameter or pattern variable, with that variable.
    pub fn bindings(&self) -> &[(Atom, Var)] {
        &self.solver.bindings
    }

    /// The variables that may be bound by code that the analysis does not follow.
    pub fn bound_by_unknown_code(&self) -> &[Var] {
        &self.solver.bound_by_unknown_code
    }

    /// The lower bounds of a node.
    pub fn reaching(&self, node: impl Into<Node>) -> impl Iterator<Item = ProducerId> {
        self.solver.lower_bounds(node.into())
    }

    /// Whether code that the analysis does not follow may get hold of the value.
    pub fn escapes(&self, producer: ProducerId) -> bool {
        self.solver.escaped[producer.index()]
    }
}
