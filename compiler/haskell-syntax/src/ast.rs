//! The syntax tree.
//!
//! Name resolution completes it in place: it fills each [`Ident::target`] and [`Bindings::uses`],
//! turns every `Operators` node into applications, and spells out record puns and wildcards.

use crate::language::Language;
use crate::literal::{Literal, Number};
use crate::symbol::{Local, Name, Symbol};
use lhc_core::source::Span;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Unresolved,
    Global(Name),
    /// A variable that this module binds, at the top level or below.
    Local(Local),
}

#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub qualifier: Option<Symbol>,
    pub text: Symbol,
    pub span: Span,
    pub target: Target,
}

impl Ident {
    pub fn new(text: Symbol, span: Span) -> Ident {
        Ident { qualifier: None, text, span, target: Target::Unresolved }
    }

    /// Whether this is `text`, unqualified.
    pub fn is(&self, text: &str) -> bool {
        self.qualifier.is_none() && self.text == text
    }
}

impl fmt::Display for Ident {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(out, "{qualifier}.{}", self.text),
            None => self.text.fmt(out),
        }
    }
}

#[derive(Debug)]
pub struct Module {
    /// `None` if the header is left out.
    pub name: Option<Ident>,
    /// Where the module starts.
    pub span: Span,
    pub language: Language,
    pub exports: Option<Vec<Item>>,
    pub imports: Vec<Import>,
    pub declarations: Declarations,
}

/// One input of the REPL.
#[derive(Debug)]
pub enum Line {
    Declarations(Vec<Import>, Box<Declarations>),
    Statement(Statement),
}

#[derive(Debug, Default)]
pub struct Declarations {
    pub types: Vec<TypeDeclaration>,
    /// The instances of open type families, associated ones too.
    pub equations: Vec<Equation>,
    /// Each `type T :: kind`.
    pub kinds: Vec<(Ident, Type)>,
    pub instances: Vec<Instance>,
    pub foreigns: Vec<Foreign>,
    pub defaults: Vec<(Span, Vec<Type>)>,
    pub bindings: Bindings,
    pub synonyms: Vec<Synonym>,
}

/// A pattern synonym. Its matcher, and its builder if it has one, are among the bindings.
#[derive(Debug)]
pub struct Synonym {
    pub name: Ident,
    pub arity: usize,
    pub has_builder: bool,
}

#[derive(Clone, Debug)]
pub struct Import {
    pub module: Ident,
    /// `{-# SOURCE #-}`: the import is of the module's boot file.
    pub is_source: bool,
    pub qualified: bool,
    pub alias: Option<Symbol>,
    pub hiding: bool,
    pub items: Option<Vec<Item>>,
}

/// An entry of an import or export list.
#[derive(Clone, Debug)]
pub enum Item {
    Value(Ident),
    /// A type or class, with the constructors, fields or methods listed; `all` stands for `(..)`.
    Type {
        name: Ident,
        members: Vec<Ident>,
        all: bool,
        /// Whether no parentheses follow the name.
        is_bare: bool,
    },
    Module(Ident),
}

#[derive(Debug)]
pub struct TypeDeclaration {
    pub name: Ident,
    pub params: Vec<TypeBinder>,
    pub body: TypeBody,
    /// The indices of the module's type declarations that this one mentions.
    pub uses: Vec<usize>,
}

#[derive(Debug)]
pub enum TypeBody {
    Synonym(Type),
    Data(Data),
    Class(Box<Class>),
    Family(Family),
}

#[derive(Debug)]
pub struct Family {
    pub is_data: bool,
    /// The kind of the family applied to its parameters.
    pub kind: Option<Type>,
    /// The equations of a closed family.
    pub equations: Option<Vec<Equation>>,
    /// The class that declares it.
    pub class: Option<Symbol>,
}

/// `F a [b] = t`.
#[derive(Debug)]
pub struct Equation {
    pub head: Type,
    pub result: Type,
}

#[derive(Debug)]
pub struct Data {
    /// For an instance of a data family, the family and the whole head. The declaration's own name
    /// is then made up, and its parameters are the variables of the head.
    pub instance_of: Option<(Ident, Type)>,
    pub is_newtype: bool,
    pub kind: Option<Type>,
    pub constructors: Vec<Constructor>,
    pub deriving: Vec<(Strategy, Type)>,
}

#[derive(Clone, Debug)]
pub enum Strategy {
    Unstated,
    Stock,
    Newtype,
    AnyClass,
    Via(Box<Type>),
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Ident,
    pub existentials: Vec<TypeBinder>,
    pub context: Vec<Type>,
    pub fields: Vec<Field>,
    pub is_infix: bool,
    /// The result type, where the constructor is declared by its signature.
    pub result: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub label: Option<Ident>,
    pub strict: bool,
    pub ty: Type,
}

#[derive(Debug)]
pub struct Class {
    pub context: Vec<Type>,
    /// Each `a b -> c`.
    pub dependencies: Vec<(Vec<Ident>, Vec<Ident>)>,
    /// The defaults of its type families.
    pub defaults: Vec<Equation>,
    /// The signatures declare the methods, and the bindings are their defaults.
    pub body: Bindings,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Overlap {
    None,
    Overlapping,
    Overlappable,
    Both,
    Incoherent,
}

#[derive(Debug)]
pub struct Instance {
    /// The head, with its context.
    pub ty: Type,
    pub overlap: Overlap,
    /// Set for a standalone `deriving instance`.
    pub derived: Option<Strategy>,
    /// The type families that the body has equations for.
    pub families: Vec<Symbol>,
    pub body: Bindings,
}

#[derive(Debug)]
pub struct Foreign {
    pub name: Ident,
    /// `prim`, as against `ccall`.
    pub is_primitive: bool,
    pub entity: Option<String>,
    pub ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Associativity {
    Left,
    Right,
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fixity {
    pub associativity: Associativity,
    pub precedence: u8,
}

impl Default for Fixity {
    fn default() -> Fixity {
        Fixity { associativity: Associativity::Left, precedence: 9 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Inline {
    Auto,
    Always,
    Never,
}

/// The value declarations of a module, `let`, `where`, class or instance.
#[derive(Debug, Default)]
pub struct Bindings {
    pub bindings: Vec<Binding>,
    pub signatures: Vec<Signature>,
    pub fixities: Vec<(Ident, Fixity)>,
    pub inlines: Vec<(Symbol, Inline)>,
    /// For `x : xs +++ ys = ...`: the operator defined, the constructor, and the side that it is on.
    pub infix_heads: Vec<(Ident, Ident, Associativity)>,
    /// For each binding, the variables of this block that it uses, each with its binding's index.
    pub uses: Vec<Vec<(usize, Local)>>,
}

#[derive(Debug)]
pub struct Signature {
    pub name: Ident,
    pub ty: Type,
    /// A class's `default f :: ...`.
    pub is_default: bool,
}

#[derive(Debug)]
pub enum Binding {
    /// A plain `x = e` is one clause without patterns.
    Function(Ident, Vec<Clause>),
    Pattern(Pattern, Rhs),
}

/// An equation, a lambda or an alternative of `case`.
#[derive(Debug)]
pub struct Clause {
    pub span: Span,
    pub patterns: Vec<Pattern>,
    pub rhs: Rhs,
}

#[derive(Debug)]
pub struct Rhs {
    pub alternatives: Vec<Guarded>,
    pub bindings: Option<Box<Bindings>>,
}

#[derive(Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub body: Expr,
}

/// A statement, a guard or a qualifier of a comprehension.
#[derive(Debug)]
pub enum Statement {
    Bind(Box<Pattern>, Box<Expr>),
    Let(Box<Bindings>),
    Expr(Box<Expr>),
    /// The branches of a parallel comprehension.
    Parallel(Vec<Vec<Statement>>),
    Recursive(Box<Recursive>),
}

/// A `rec` block, or all of an `mdo` but its last expression. It holds no other.
#[derive(Debug)]
pub struct Recursive {
    pub span: Span,
    pub statements: Vec<Statement>,
    /// The runs of statements that are each tied into a knot. For an `mdo` it starts empty, and
    /// name resolution finds the shortest.
    pub knots: Vec<Range<usize>>,
}

/// A part of an operator expression whose fixities are not yet known.
#[derive(Clone, Debug)]
pub enum Link<T> {
    Operand(T),
    Operator(Ident),
    Minus(Span),
}

/// What stands between the braces of a record. A field without a value is a pun.
#[derive(Debug)]
pub struct Fields<T> {
    pub fields: Vec<(Ident, Option<T>)>,
    pub wildcard: Option<Span>,
}

#[derive(Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Debug)]
pub enum ExprKind {
    /// A variable or a constructor.
    Name(Ident),
    Literal(Literal),
    Apply(Box<Expr>, Vec<Expr>),
    /// The `@t` among the arguments of an application.
    TypeArgument(Box<Type>),
    Operators(Vec<Link<Expr>>),
    Negate(Box<Expr>),
    Parens(Box<Expr>),
    /// `(e op)`, as the operator and the operand.
    LeftSection(Box<Expr>, Box<Expr>),
    /// `(op e)`, as the operator and the operand.
    RightSection(Box<Expr>, Box<Expr>),
    Lambda(Box<Clause>),
    LambdaCase(Vec<Clause>),
    Let(Box<Bindings>, Box<Expr>),
    If(Box<[Expr; 3]>),
    MultiWayIf(Rhs),
    Case(Box<Expr>, Vec<Clause>),
    Do(Vec<Statement>),
    /// A missing component makes it a tuple section.
    Tuple(Vec<Option<Expr>>),
    UnboxedTuple(Vec<Expr>),
    List(Vec<Expr>),
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    Comprehension(Box<Expr>, Vec<Statement>),
    Construct(Box<Ident>, Fields<Expr>),
    Update(Box<Expr>, Fields<Expr>),
    Typed(Box<Expr>, Box<Type>),
    /// Patterns are first read as expressions. This is a part that can only be a pattern.
    Pattern(Box<Pattern>),
}

#[derive(Debug)]
pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

#[derive(Debug)]
pub enum PatternKind {
    Wildcard,
    Var(Ident),
    As(Ident, Box<Pattern>),
    Literal(Literal),
    Negative(Number),
    NPlusK(Ident, Number),
    Con(Ident, Vec<Pattern>),
    Record(Ident, Fields<Pattern>),
    Operators(Vec<Link<Pattern>>),
    Tuple(Vec<Pattern>),
    UnboxedTuple(Vec<Pattern>),
    List(Vec<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
    View(Box<Expr>, Box<Pattern>),
    Typed(Box<Pattern>, Box<Type>),
}

#[derive(Clone, Debug)]
pub struct TypeBinder {
    pub name: Ident,
    pub kind: Option<Type>,
}

/// A type, a constraint or a kind.
#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Var(Symbol),
    /// The name of a promoted constructor starts with `'`, and that of a literal is its text.
    Con(Ident),
    Apply(Box<Type>, Vec<Type>),
    Function(Box<Type>, Box<Type>),
    Operators(Vec<Link<Type>>),
    /// `()` too.
    Tuple(Vec<Type>),
    UnboxedTuple(Vec<Type>),
    Forall(Vec<TypeBinder>, Box<Type>),
    Qualified(Vec<Type>, Box<Type>),
    Kinded(Box<Type>, Box<Type>),
    Wildcard,
}

impl Import {
    /// All of a module's names, qualified or not.
    pub fn whole(module: Ident) -> Import {
        Import { module, is_source: false, qualified: false, alias: None, hiding: false, items: None }
    }
}

impl Rhs {
    pub fn plain(body: Expr) -> Rhs {
        Rhs { alternatives: vec![Guarded { guards: Vec::new(), body }], bindings: None }
    }
}

impl Expr {
    pub fn name(name: Ident) -> Expr {
        Expr { span: name.span, kind: ExprKind::Name(name) }
    }
}

impl Binding {
    pub fn span(&self) -> Span {
        match self {
            Binding::Function(name, _) => name.span,
            Binding::Pattern(pattern, _) => pattern.span,
        }
    }

    /// The variables that this defines.
    pub fn variables(&self) -> Vec<Ident> {
        match self {
            Binding::Function(name, _) => vec![*name],
            Binding::Pattern(pattern, _) => {
                let mut variables = Vec::new();
                pattern.for_variables(&mut |variable| variables.push(*variable));
                variables
            }
        }
    }
}

impl Statement {
    /// Visits the variables that a resolved statement binds.
    pub fn for_variables(&self, visit: &mut impl FnMut(&Ident)) {
        match self {
            Statement::Bind(pattern, _) => pattern.for_variables(visit),
            Statement::Let(block) => {
                block.bindings.iter().flat_map(Binding::variables).for_each(|name| visit(&name))
            }
            Statement::Expr(_) => {}
            Statement::Recursive(block) => block.statements.iter().for_each(|part| part.for_variables(visit)),
            Statement::Parallel(branches) => {
                branches.iter().flatten().for_each(|part| part.for_variables(visit))
            }
        }
    }
}

impl Pattern {
    /// Visits the variables that a resolved pattern binds.
    pub fn for_variables(&self, visit: &mut impl FnMut(&Ident)) {
        use PatternKind::*;
        match &self.kind {
            Wildcard | Literal(_) | Negative(_) | Operators(_) => {}
            Var(name) | NPlusK(name, _) => visit(name),
            As(name, inner) => {
                visit(name);
                inner.for_variables(visit);
            }
            Con(_, parts) | Tuple(parts) | UnboxedTuple(parts) | List(parts) => {
                parts.iter().for_each(|part| part.for_variables(visit));
            }
            Record(_, record) => {
                record.fields.iter().flat_map(|field| &field.1).for_each(|part| part.for_variables(visit));
            }
            Lazy(inner) | Bang(inner) | View(_, inner) | Typed(inner, _) => inner.for_variables(visit),
        }
    }
}

impl Type {
    /// Adds the type variables that no `forall` in here binds to `found`, in order of appearance.
    pub fn free_variables(&self, bound: &mut Vec<Symbol>, found: &mut Vec<Symbol>) {
        let mut visit = |ty: &Type| ty.free_variables(bound, found);
        match &self.kind {
            TypeKind::Var(name) => {
                if !bound.contains(name) && !found.contains(name) {
                    found.push(*name);
                }
            }
            TypeKind::Con(_) | TypeKind::Wildcard | TypeKind::Operators(_) => {}
            TypeKind::Apply(head, arguments) => std::iter::once(&**head).chain(arguments).for_each(visit),
            TypeKind::Function(from, to) => [&**from, to].into_iter().for_each(visit),
            TypeKind::Tuple(parts) | TypeKind::UnboxedTuple(parts) => parts.iter().for_each(visit),
            TypeKind::Qualified(context, body) => context.iter().chain([&**body]).for_each(visit),
            TypeKind::Kinded(ty, _) => visit(ty),
            TypeKind::Forall(binders, body) => {
                bound.extend(binders.iter().map(|binder| binder.name.text));
                body.free_variables(bound, found);
                bound.truncate(bound.len() - binders.len());
            }
        }
    }
}
