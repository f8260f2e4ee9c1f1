//! Writes code as a sequence of tokens, so that pieces that differ only in their bound variables
//! compare and hash as equal.

use crate::table::VarTable;
use lhc_core::ir::{Atom, ConId, Expr, Inline, Lit, Pattern, PrimOp, Rep, Var, Vars};
use std::mem::{Discriminant, discriminant};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Token<'a> {
    Node(Discriminant<Expr>),
    Binder(Rep, Inline),
    /// Bound variables are numbered in order.
    Bound(u32),
    Free(Var),
    Lit(Lit),
    Text(&'a [u8]),
    Con(ConId),
    Prim(PrimOp),
    Pattern(Pattern),
    Count(usize),
    Flag(bool),
}

pub struct Encoder<'a> {
    texts: &'a [Box<[u8]>],
    /// What a free variable is known to equal.
    pub same_as: VarTable<Option<Atom>>,
    numbers: VarTable<Option<u32>>,
    bound: Vec<Var>,
    tokens: Vec<Token<'a>>,
}

impl<'a> Encoder<'a> {
    pub fn new(texts: &'a [Box<[u8]>]) -> Self {
        let (same_as, numbers, bound, tokens) = Default::default();
        Encoder { texts, same_as, numbers, bound, tokens }
    }

    /// The tokens of `bodies`, in which `binders` are bound.
    pub fn encode<'e>(
        &mut self,
        binders: impl IntoIterator<Item = Var>,
        bodies: impl IntoIterator<Item = &'e Expr>,
        vars: &Vars,
    ) -> Vec<Token<'a>> {
        binders.into_iter().for_each(|var| self.binder(var, vars));
        bodies.into_iter().for_each(|body| body.walk(&mut |expr| self.node(expr, vars)));
        self.bound.drain(..).for_each(|var| self.numbers[var] = None);
        std::mem::take(&mut self.tokens)
    }

    pub fn canonical(&self, var: Var) -> Atom {
        self.same_as[var].unwrap_or(var.into())
    }

    fn binder(&mut self, var: Var, vars: &Vars) {
        self.numbers[var] = Some(self.bound.len() as u32);
        self.bound.push(var);
        self.tokens.push(Token::Binder(vars[var].rep, vars[var].inline));
    }

    fn atoms(&mut self, atoms: &[Atom]) {
        for &atom in atoms {
            let number = atom.var().and_then(|var| self.numbers[var]);
            self.tokens.push(match (number, atom.var().map_or(atom, |var| self.canonical(var))) {
                (Some(number), _) => Token::Bound(number),
                (_, Atom::Var(var)) => Token::Free(var),
                (_, Atom::Lit(Lit::Text(text))) => Token::Text(&self.texts[text.index()]),
                (_, Atom::Lit(lit)) => Token::Lit(lit),
            });
        }
    }

    fn node(&mut self, expr: &Expr, vars: &Vars) {
        self.tokens.push(Token::Node(discriminant(expr)));
        expr.for_binders(|&var| self.binder(var, vars));
        match expr {
            Expr::Atom(atom) => self.atoms(&[*atom]),
            Expr::Con(con, args, _) => {
                self.tokens.push(Token::Con(*con));
                self.atoms(args);
            }
            Expr::Tuple(args) => self.atoms(args),
            Expr::Lambda(lambda) => self.tokens.push(Token::Flag(lambda.one_shot)),
            Expr::App(head, args, _) | Expr::Jump(head, args) => {
                self.atoms(&[Atom::Var(*head)]);
                self.atoms(args);
            }
            Expr::Prim(op, args) => {
                self.tokens.push(Token::Prim(*op));
                self.atoms(args);
            }
            Expr::Case(case) => {
                self.tokens.extend(
                    case.alts
                        .iter()
                        .flat_map(|alt| [Token::Pattern(alt.pattern), Token::Count(alt.fields.len())]),
                );
            }
            Expr::Join(join) => {
                self.tokens.push(Token::Flag(join.recursive));
                self.tokens.extend(join.points.iter().map(|point| Token::Count(point.params.len())));
            }
            Expr::Let(..) | Expr::LetRec(..) | Expr::Unreachable => {}
        }
    }
}
