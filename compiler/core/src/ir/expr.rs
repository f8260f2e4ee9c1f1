//! Expressions.

use super::{ConId, PrimOp, Rep, TextId, Var, Vars};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lit {
    Word(i64),
    /// The bits of an `f64`, so that literals compare and hash exactly.
    Double(u64),
    /// The address of constant bytes, as a word. Adding to it steps through them.
    Text(TextId),
    Void,
    /// An evaluated pointer that stands for a useless value. It may be forced, but not inspected.
    Filler,
}

impl Lit {
    pub fn double(value: f64) -> Lit {
        Lit::Double(value.to_bits())
    }

    pub fn rep(self) -> Rep {
        match self {
            Lit::Word(_) | Lit::Text(_) => Rep::Word,
            Lit::Double(_) => Rep::Double,
            Lit::Void => Rep::Void,
            Lit::Filler => Rep::Value,
        }
    }

    /// A harmless stand-in for an unused value of representation `rep`.
    pub fn filler(rep: Rep) -> Lit {
        match rep {
            Rep::Lazy | Rep::Value => Lit::Filler,
            Rep::Word => Lit::Word(0),
            Rep::Double => Lit::Double(0),
            Rep::Void => Lit::Void,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    Var(Var),
    Lit(Lit),
}

impl Atom {
    pub const VOID: Atom = Atom::Lit(Lit::Void);

    pub fn word(value: i64) -> Atom {
        Atom::Lit(Lit::Word(value))
    }

    pub fn var(self) -> Option<Var> {
        match self {
            Atom::Var(var) => Some(var),
            Atom::Lit(_) => None,
        }
    }

    pub fn rep(self, vars: &Vars) -> Rep {
        match self {
            Atom::Var(var) => vars[var].rep,
            Atom::Lit(lit) => lit.rep(),
        }
    }
}

impl From<Var> for Atom {
    fn from(var: Var) -> Atom {
        Atom::Var(var)
    }
}

/// An expression gives one evaluated value or an unboxed tuple, unless it diverges.
#[derive(Clone, Debug, Default)]
pub enum Expr {
    /// Returns the atom, evaluating it first if it is lazy.
    Atom(Atom),
    /// Builds a constructor. Each atom fits its field, so strict fields are already evaluated.
    Con(ConId, Vec<Atom>, Span),
    /// Returns up to [`Expr::MAX_RESULTS`] atoms as they are, without evaluating or allocating.
    Tuple(Vec<Atom>),
    Lambda(Box<Lambda>),
    /// Evaluates the variable and applies it to one or more atoms. Functions are curried.
    App(Var, Vec<Atom>, Span),
    /// A primitive with all its arguments.
    Prim(PrimOp, Vec<Atom>),
    Let(Box<Binding>, Box<Expr>),
    LetRec(Vec<Binding>, Box<Expr>),
    Case(Box<Case>),
    Join(Box<Join>),
    /// Goes to a join point. It stands only in tail position of the [`Join`] that binds the label.
    Jump(Var, Vec<Atom>),
    /// Control never gets here.
    #[default]
    Unreachable,
}

/// Whether a thunk stores its value for later entries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Update {
    #[default]
    Shared,
    /// The thunk is entered at most once, and so is never updated.
    Once,
}

/// Names a heap object: a function if `rhs` is a lambda, a constructor if it is one, and
/// otherwise a thunk, whose `rhs` gives a pointer.
#[derive(Clone, Debug)]
pub struct Binding {
    pub var: Var,
    pub rhs: Expr,
    pub update: Update,
}

#[derive(Clone, Debug)]
pub struct Lambda {
    /// At least one. Each caller passes atoms that fit them, even where the callee is unknown.
    pub params: Vec<Var>,
    pub body: Expr,
    /// The body runs at most once for each time the lambda itself is built.
    pub one_shot: bool,
}

/// Evaluates `scrutinee`, names its value `binder`, and takes the alternative that matches.
///
/// One always matches. With a lone default this is a strict `let`. The binder is never `Lazy`,
/// and is an unused `Void` if the scrutinee gives a tuple.
#[derive(Clone, Debug)]
pub struct Case {
    pub scrutinee: Expr,
    pub binder: Var,
    /// At least one, with distinct patterns, and any default last.
    pub alts: Vec<Alt>,
}

#[derive(Clone, Debug)]
pub struct Alt {
    pub pattern: Pattern,
    /// One for each field of the constructor or tuple, with that field's representation.
    /// A tuple's field may be bound as `Lazy` even if it is returned as a `Value`, and a lazy field
    /// as a `Value` if every cell that can arrive here holds one.
    pub fields: Vec<Var>,
    pub body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Con(ConId),
    Word(i64),
    /// The only alternative of its `case`.
    Tuple,
    Default,
}

/// Labelled blocks that `body` may end by jumping to. They allocate nothing.
#[derive(Clone, Debug)]
pub struct Join {
    /// Whether the points may jump to each other. If not, there is exactly one.
    pub recursive: bool,
    pub points: Vec<JoinPoint>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct JoinPoint {
    pub label: Var,
    pub params: Vec<Var>,
    pub body: Expr,
}

impl Binding {
    pub fn new(var: Var, rhs: Expr) -> Binding {
        Binding { var, rhs, update: Update::Shared }
    }

    pub fn is_thunk(&self) -> bool {
        !self.rhs.is_value()
    }
}

impl Alt {
    pub fn new(pattern: Pattern, fields: Vec<Var>, body: Expr) -> Alt {
        Alt { pattern, fields, body }
    }

    pub fn default(body: Expr) -> Alt {
        Alt::new(Pattern::Default, Vec::new(), body)
    }
}

impl Expr {
    /// The most non-void atoms in a tuple: the result registers that both targets have.
    pub const MAX_RESULTS: usize = 6;

    pub fn var(var: Var) -> Expr {
        Expr::Atom(Atom::Var(var))
    }

    pub fn lambda(params: Vec<Var>, body: Expr) -> Expr {
        Expr::Lambda(Box::new(Lambda { params, body, one_shot: false }))
    }

    pub fn let_in(var: Var, rhs: Expr, body: Expr) -> Expr {
        Expr::Let(Box::new(Binding::new(var, rhs)), Box::new(body))
    }

    pub fn case(scrutinee: Expr, binder: Var, alts: Vec<Alt>) -> Expr {
        Expr::Case(Box::new(Case { scrutinee, binder, alts }))
    }

    /// Evaluates `rhs`, names it `binder`, and goes on with `body`.
    pub fn strict_let(binder: Var, rhs: Expr, body: Expr) -> Expr {
        Expr::case(rhs, binder, vec![Alt::default(body)])
    }

    pub fn join(point: JoinPoint, body: Expr) -> Expr {
        Expr::Join(Box::new(Join { recursive: false, points: vec![point], body }))
    }

    /// Whether binding this allocates the value itself, not a thunk.
    pub fn is_value(&self) -> bool {
        matches!(self, Expr::Con(..) | Expr::Lambda(_))
    }
}
