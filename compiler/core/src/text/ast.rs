//! The syntax tree. The parser removes most sugar; name resolution then rewrites the tree in place.

use super::environment::{ConRef, DefId, TypeRef};
use super::types::Type;
use crate::ir::{CFunction, Inline, Lit, PrimOp};
use crate::source::Span;
use std::rc::Rc;

pub type Symbol = Rc<str>;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: Symbol,
    pub span: Span,
}

#[derive(Debug, Default)]
pub struct Module {
    pub untyped: bool,
    pub mixes_types: bool,
    pub types: Vec<TypeDeclaration>,
    pub foreign: Vec<(Name, CFunction)>,
    pub bindings: Bindings,
    pub entry: Option<Name>,
    pub exports: Vec<Name>,
    pub imports: Vec<DefId>,
}

#[derive(Debug)]
pub struct TypeDeclaration {
    pub name: Name,
    pub params: Vec<Name>,
    pub body: TypeBody,
}

#[derive(Debug)]
pub enum TypeBody {
    Data(Vec<ConDeclaration>),
    Synonym(TypeExpr),
}

#[derive(Debug)]
pub struct ConDeclaration {
    pub name: Name,
    /// Each with whether it is strict.
    pub fields: Vec<(bool, TypeExpr)>,
    pub infix: bool,
}

#[derive(Clone, Debug)]
pub struct TypeExpr {
    pub head: TypeHead,
    pub args: Vec<TypeExpr>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeHead {
    Var(Symbol),
    Named(Symbol),
    Function,
    List,
    Tuple,
    Wildcard,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    Neither,
}

#[derive(Clone, Copy, Debug)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Fixity {
    pub const DEFAULT: Fixity = Fixity { associativity: Associativity::Left, precedence: 9 };
}

/// The definitions of a file, a `let` or a `where`.
#[derive(Debug, Default)]
pub struct Bindings {
    pub items: Vec<Binding>,
    /// What is said about the names, until resolution attaches it to them.
    pub remarks: Vec<(Name, Remark)>,
}

#[derive(Debug)]
pub enum Remark {
    Signature(TypeExpr),
    Fixity(Fixity),
    Inline(Inline),
}

#[derive(Debug)]
pub struct Binding {
    /// A function's is just its name.
    pub pattern: Pattern,
    pub rhs: Expr,
    pub once: bool,
    /// The places in the same block of the bindings that this one mentions.
    pub uses: Vec<usize>,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug, Default)]
pub enum ExprKind {
    // These six are gone after resolution.
    Name(Symbol),
    /// A built-in name, which the program cannot shadow.
    Builtin(&'static str),
    TupleCon(usize),
    Operators(Chain<Expr>),
    FromTagOf(Name),
    Annotated(Box<Expr>, TypeExpr),

    Var(DefId),
    Con(ConRef),
    Prim(PrimOp),
    FromTag(TypeRef),
    /// An index into the environment's C functions.
    Foreign(usize),
    /// `show` at one type: an index into the environment's shown types.
    Show(usize),
    Literal(Literal),
    List(Vec<Expr>),
    App(Box<Expr>, Vec<Expr>),
    Lambda(Box<Lambda>),
    Let(Bindings, Box<Expr>),
    If(Box<[Expr; 3]>),
    Case(Box<Case>),
    Typed(Box<Expr>, Type),
    /// The first expression, or the second where the first falls.
    Try(Box<[Expr; 2]>),
    /// Guards have failed: on to the enclosing `Try` or the next alternative.
    Fall,
    NoMatch,
    Unboxed(Vec<Expr>),
    Join(Box<Join>),
    Jump(Box<Expr>, Vec<Expr>),
    /// Also stands in for what has been reported as an error.
    #[default]
    Unreachable,
}

#[derive(Clone, Debug)]
pub enum Literal {
    Int(i64),
    Double(f64),
    Char(u32),
    String(Vec<u32>),
    Raw(Lit),
    Text(Vec<u8>),
}

/// Operands and operators in source order, before fixities are known.
#[derive(Debug)]
pub struct Chain<T> {
    /// Each with the minus sign in front of it, if any.
    pub operands: Vec<(Option<Span>, T)>,
    pub operators: Vec<Name>,
}

#[derive(Debug)]
pub struct Lambda {
    pub params: Vec<Pattern>,
    pub body: Expr,
    pub one_shot: bool,
}

#[derive(Debug)]
pub struct Case {
    pub scrutinee: Expr,
    pub binder: Option<DefId>,
    pub alts: Vec<Alt>,
    /// A pattern guard falls where no alternative matches.
    pub is_guard: bool,
}

#[derive(Debug)]
pub struct Alt {
    pub pattern: Pattern,
    pub body: Expr,
    pub guarded: bool,
}

#[derive(Debug)]
pub struct Join {
    pub recursive: bool,
    pub points: Vec<(DefId, Lambda)>,
    pub body: Expr,
}

#[derive(Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Debug, Default)]
pub enum PatternKind {
    // These three are gone after resolution, as are all literals but raw ones.
    Named(Name, Vec<Pattern>),
    Tuple(Vec<Pattern>),
    Operators(Chain<Pattern>),

    #[default]
    Wildcard,
    Var(DefId),
    As(DefId, Box<Pattern>),
    Strict(Box<Pattern>),
    Lazy(Box<Pattern>),
    Con(ConRef, Vec<Pattern>),
    Literal(Literal),
    Unboxed(Vec<Pattern>),
}

impl ExprKind {
    pub fn at(self, span: Span) -> Expr {
        Expr { kind: self, span }
    }
}

impl PatternKind {
    pub fn at(self, span: Span) -> Pattern {
        Pattern { kind: self, span }
    }
}

impl Expr {
    /// Applies `self` to more arguments; the result covers `span`.
    pub fn apply(self, mut args: Vec<Expr>, span: Span) -> Expr {
        match self.kind {
            _ if args.is_empty() => self,
            ExprKind::App(head, mut first) => {
                first.append(&mut args);
                ExprKind::App(head, first).at(span)
            }
            _ => ExprKind::App(Box::new(self), args).at(span),
        }
    }
}

impl Pattern {
    /// The variables that a resolved pattern binds.
    pub fn variables(&self) -> Vec<DefId> {
        fn collect(pattern: &Pattern, found: &mut Vec<DefId>) {
            match &pattern.kind {
                PatternKind::Var(def) => found.push(*def),
                PatternKind::As(def, inner) => {
                    found.push(*def);
                    collect(inner, found);
                }
                PatternKind::Strict(inner) | PatternKind::Lazy(inner) => collect(inner, found),
                PatternKind::Con(_, parts) | PatternKind::Unboxed(parts) => {
                    parts.iter().for_each(|part| collect(part, found));
                }
                _ => {}
            }
        }
        let mut found = Vec::new();
        collect(self, &mut found);
        found
    }

    pub fn variable(&self) -> Option<DefId> {
        match self.kind {
            PatternKind::Var(def) => Some(def),
            _ => None,
        }
    }
}
