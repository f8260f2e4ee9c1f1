//! Checked definitions: no types, explicit dictionaries, and still Haskell's nested patterns.

use lhc_core::source::Span;
use lhc_haskell_syntax::ast::Inline;
use lhc_haskell_syntax::{Local, Name, Number, Symbol, Unboxed};
use serde::{Deserialize, Serialize};

/// All that is left of a type.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rep {
    Lifted,
    /// An array or a cell, which is never a thunk.
    Pointer,
    Word,
    Double,
    /// A state token.
    Void,
    Tuple(Vec<Rep>),
    /// Only while the module is being checked.
    Pending(u32),
}

/// A dictionary.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Evidence {
    Param(Local),
    Instance(Name, Vec<Evidence>),
    /// A superclass, by its position, of a dictionary of the class named.
    Super(Box<Evidence>, Name, u32),
    /// `Typeable` for a type constructor.
    TypeConstructor(Name),
    /// `Typeable` for an application, from that of its halves.
    TypeApplication(Vec<Evidence>),
    /// A dictionary that is built from itself, which it refers to as a parameter.
    Loop(Local, Box<Evidence>),
    /// For an equality, which holds nothing.
    Trivial,
    /// Only while the module is being checked: a constraint that may not be solved yet.
    Hole(u32),
    /// Only while the module is being checked: all the parameters that a recursive group will get.
    GroupParams(u32),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Term {
    Local(Local, Span),
    Global(Name, Span),
    Constructor(Name, Span),
    /// A class, and the position of the method in it.
    Method(Name, u32, Span),
    /// A function that the library defines for the compiler, looked up when a program is lowered.
    Library(Symbol),
    Char(u32, Span),
    /// Characters in front of a list, or alone.
    String(Box<[u32]>, Option<Box<Term>>, Span),
    Unboxed(Unboxed),
    Number(Box<Numeral>),
    Apply(Box<Term>, Vec<Argument>, Span),
    Instantiate(Box<Term>, Vec<Evidence>),
    Abstract(Vec<Local>, Box<Term>),
    Lambda(Vec<Rep>, Box<Match>),
    /// The clauses have one pattern for each subject. With no subjects, only guards choose.
    Case(Vec<Argument>, Box<Match>),
    Let(Vec<Group>, Box<Term>),
    If(Box<[Term; 3]>),
    List(Vec<Term>, Span),
    UnboxedTuple(Vec<Argument>),
    /// Each [`Guard::Match`] here draws from a list.
    Comprehension(Box<Term>, Vec<Guard>, Span),
    Fail(Failure),
    /// The message of a failure, as a string.
    Describe(Failure),
    Primitive(Box<Primitive>),
    /// The constructor of a type without fields whose tag is the given `Int#`.
    FromTag(Name, Box<Term>),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Argument {
    pub rep: Rep,
    pub term: Term,
}

/// An overloaded literal.
#[derive(Debug, Serialize, Deserialize)]
pub struct Numeral {
    pub value: Number,
    /// `Num`, or `Fractional` for a fraction.
    pub dictionary: Evidence,
    /// `Num`, if a minus sign comes first.
    pub negation: Option<Evidence>,
    pub span: Span,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Primitive {
    /// The name of one of Core's primitives, or a C symbol.
    pub name: Symbol,
    /// Set for a C function.
    pub c_types: Option<(Vec<CType>, Option<CType>)>,
    pub params: Vec<Rep>,
    pub result: Rep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum CType {
    Signed(u8),
    Unsigned(u8),
    Float,
    Double,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Match {
    pub clauses: Vec<Clause>,
    pub failure: Failure,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Failure {
    pub cause: Cause,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Cause {
    Function(Symbol),
    Case,
    Lambda,
    MultiWayIf,
    PatternBinding,
    Statement,
    Selector(Symbol),
    Update,
    MissingField(Option<Symbol>),
    MissingMethod(Symbol),
    Impossible,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    pub bindings: Vec<Group>,
    pub alternatives: Vec<(Vec<Guard>, Term)>,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Guard {
    Test(Term),
    Match(Pattern, Argument),
    Let(Vec<Group>),
}

/// Local definitions, which follow all that they use.
#[derive(Debug, Serialize, Deserialize)]
pub enum Group {
    Single(Binding),
    Recursive(Vec<Binding>),
    /// A pattern that is matched before going on.
    Strict(Pattern, Argument, Span),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Binding {
    pub binder: Binder,
    pub inline: Inline,
    pub value: Argument,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Binder {
    pub local: Local,
    pub name: Symbol,
    pub span: Span,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Pattern {
    Wildcard,
    Bind(Binder, Box<Pattern>),
    /// The stored dictionaries, and some fields by position, in the order that they are matched.
    Constructor {
        name: Name,
        dictionaries: Vec<Local>,
        fields: Vec<(u32, Pattern)>,
    },
    Char(u32),
    String(Box<[u32]>),
    Unboxed(Unboxed),
    /// With the dictionary for `Eq`.
    Number(Box<Numeral>, Evidence),
    UnboxedTuple(Vec<Pattern>),
    Bang(Box<Pattern>),
    /// Names the subject, and then binds each variable to a selection from it.
    Lazy(Binder, Vec<Binding>),
    /// A function, with the representation of its result, and a pattern for that result.
    View(Box<Argument>, Box<Pattern>),
}

impl From<Term> for Argument {
    fn from(term: Term) -> Argument {
        Argument { rep: Rep::Lifted, term }
    }
}

impl Term {
    /// An application to lifted arguments.
    pub fn apply(self, arguments: impl IntoIterator<Item = Term>, span: Span) -> Term {
        Term::Apply(Box::new(self), arguments.into_iter().map(Argument::from).collect(), span)
    }

    pub fn instantiate(self, evidence: Vec<Evidence>) -> Term {
        if evidence.is_empty() { self } else { Term::Instantiate(Box::new(self), evidence) }
    }

    pub fn abstracted(self, params: Vec<Local>) -> Term {
        match self {
            _ if params.is_empty() => self,
            Term::Abstract(inner, body) => Term::Abstract([params, inner].concat(), body),
            _ => Term::Abstract(params, Box::new(self)),
        }
    }

    pub fn with(self, groups: Vec<Group>) -> Term {
        if groups.is_empty() { self } else { Term::Let(groups, Box::new(self)) }
    }

    pub fn string(text: &str) -> Term {
        Term::String(text.chars().map(u32::from).collect(), None, Span::NONE)
    }

    pub fn choose(condition: Term, yes: Term, no: Term) -> Term {
        Term::If(Box::new([condition, yes, no]))
    }

    /// A function of lifted arguments whose clauses cover every case.
    pub fn function(arity: usize, clauses: Vec<Clause>) -> Term {
        Term::Lambda(vec![Rep::Lifted; arity], Match::total(clauses))
    }

    pub fn lambda(patterns: Vec<Pattern>, body: Term) -> Term {
        Term::function(patterns.len(), vec![Clause::new(patterns, body)])
    }

    /// Takes a value apart with a pattern that cannot fail.
    pub fn unpack(subject: impl Into<Argument>, pattern: Pattern, body: Term) -> Term {
        Term::Case(vec![subject.into()], Match::total(vec![Clause::new(vec![pattern], body)]))
    }
}

impl Match {
    pub fn new(clauses: Vec<Clause>, cause: Cause, span: Span) -> Box<Match> {
        Box::new(Match { clauses, failure: Failure { cause, span } })
    }

    pub fn total(clauses: Vec<Clause>) -> Box<Match> {
        Match::new(clauses, Cause::Impossible, Span::NONE)
    }
}

impl Clause {
    pub fn new(patterns: Vec<Pattern>, body: Term) -> Clause {
        Clause { patterns, bindings: Vec::new(), alternatives: vec![(Vec::new(), body)] }
    }
}

impl Binding {
    pub fn new(binder: Binder, value: impl Into<Argument>) -> Binding {
        Binding { binder, inline: Inline::Auto, value: value.into() }
    }
}

impl Binder {
    pub fn term(self) -> Term {
        Term::Local(self.local, self.span)
    }

    pub fn pattern(self) -> Pattern {
        Pattern::Bind(self, Box::new(Pattern::Wildcard))
    }
}

impl Pattern {
    pub fn constructor(name: Name, fields: impl IntoIterator<Item = Pattern>) -> Pattern {
        Pattern::Constructor { name, dictionaries: Vec::new(), fields: (0..).zip(fields).collect() }
    }

    /// The variables that this binds, from left to right.
    pub fn binders(&self, into: &mut Vec<Binder>) {
        match self {
            Pattern::Bind(binder, inner) => {
                into.push(*binder);
                inner.binders(into);
            }
            Pattern::Constructor { fields, .. } => fields.iter().for_each(|field| field.1.binders(into)),
            Pattern::UnboxedTuple(parts) => parts.iter().for_each(|part| part.binders(into)),
            Pattern::Bang(inner) | Pattern::View(_, inner) => inner.binders(into),
            Pattern::Lazy(_, bindings) => {
                into.extend(
                    bindings.iter().map(|binding| binding.binder).filter(|binder| !binder.name.is_made_up()),
                );
            }
            _ => {}
        }
    }
}
