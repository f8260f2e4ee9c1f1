//! Keeps one of each set of top-level functions or constants that differ only in their variables.
//!
//! Specialisation and fusion make many: every `"text" ++ rest` fuses to the same loop. Thunks are
//! not merged, since sharing one could keep its value alive for longer.

use crate::query::global_order;
use crate::table::VarTable;
use lhc_core::ir::{Atom, Binding, ConId, Expr, Inline, Lit, Pattern, PrimOp, Program, Rep, Var};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::mem::{Discriminant, discriminant};

/// Larger groups are not compared; they are rarely equal.
const MAX_NODES: usize = 600;

/// A piece of code with its bound variables numbered in order.
#[derive(PartialEq, Eq, Hash)]
enum Token<'a> {
    Node(Discriminant<Expr>),
    Binder(Rep, Inline),
    Bound(u32),
    Free(Var),
    Lit(Lit),
    Text(&'a [u8]),
    Con(ConId),
    Prim(PrimOp),
    Pattern(Pattern),
    Count(usize),
    Flag(bool),
    /// Functions of different names stay apart, so that reports and profiles name both.
    Name(&'a str),
}

pub fn merge_equal_globals(program: &mut Program) {
    let mut encoder = Encoder {
        program,
        numbers: VarTable::default(),
        replaced: VarTable::default(),
        tokens: Vec::new(),
        bound: 0,
    };
    let (mut seen, mut shared) = (FxHashMap::default(), VarTable::<bool>::default());
    for part in global_order(program) {
        let group: Vec<&Binding> = part.members.iter().map(|&index| &program.globals[index]).collect();
        let can_merge =
            |member: &&Binding| !member.is_thunk() && program.roots().all(|root| root != member.var);
        if !group.iter().all(can_merge)
            || group.iter().map(|member| member.rhs.node_count()).sum::<usize>() > MAX_NODES
        {
            continue;
        }
        match seen.entry(encoder.group(&group)) {
            Entry::Vacant(entry) => drop(entry.insert(group)),
            Entry::Occupied(entry) => {
                for (duplicate, first) in group.iter().zip(entry.get()) {
                    encoder.replaced[duplicate.var] = Some(first.var);
                    shared[first.var] = true;
                }
            }
        }
    }
    let replaced = encoder.replaced;
    program.globals.retain(|global| replaced[global.var].is_none());
    for global in &mut program.globals {
        global.rhs.walk_mut(&mut |expr| expr.for_uses_mut(|var| *var = replaced[*var].unwrap_or(*var)));
        if let Expr::Lambda(lambda) = &mut global.rhs {
            lambda.one_shot &= !shared[global.var];
        }
    }
}

struct Encoder<'a> {
    program: &'a Program,
    numbers: VarTable<Option<u32>>,
    replaced: VarTable<Option<Var>>,
    tokens: Vec<Token<'a>>,
    bound: u32,
}

impl<'a> Encoder<'a> {
    fn group(&mut self, group: &[&Binding]) -> Vec<Token<'a>> {
        self.bound = 0;
        for member in group {
            self.binder(member.var);
            if matches!(member.rhs, Expr::Lambda(_)) {
                self.tokens.push(Token::Name(self.program.vars.name(member.var)));
            }
        }
        group.iter().for_each(|member| member.rhs.walk(&mut |expr| self.node(expr)));
        group.iter().for_each(|member| self.numbers[member.var] = None);
        std::mem::take(&mut self.tokens)
    }

    fn binder(&mut self, var: Var) {
        self.numbers[var] = Some(self.bound);
        self.bound += 1;
        self.tokens.push(Token::Binder(self.program.vars[var].rep, self.program.vars[var].inline));
    }

    fn atoms(&mut self, atoms: &[Atom]) {
        for &atom in atoms {
            self.tokens.push(match atom {
                Atom::Var(var) => {
                    self.numbers[var].map_or(Token::Free(self.replaced[var].unwrap_or(var)), Token::Bound)
                }
                Atom::Lit(Lit::Text(text)) => Token::Text(&self.program.texts[text.index()]),
                Atom::Lit(lit) => Token::Lit(lit),
            });
        }
    }

    fn node(&mut self, expr: &Expr) {
        self.tokens.push(Token::Node(discriminant(expr)));
        expr.for_binders(|&var| self.binder(var));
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
