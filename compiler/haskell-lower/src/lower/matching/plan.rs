//! Plans a match as a tree of tests.
//!
//! The next test is always the one that Haskell's order, top to bottom and left to right, would make
//! next, and its outcome is applied to every row, so no value is tested twice. That copies rows, and
//! can take exponential space or need a guarded clause in two places. Such a match is planned again
//! without copying, falling through from one run of rows to the next as in Wadler's "Efficient
//! compilation of pattern-matching".

use super::super::Lowerer;
use super::super::data::Layout;
use super::super::expressions::outer_binder;
use super::super::literals::is_plain_ascii;
use lhc_core::ir::{self, Lit};
use lhc_haskell::builtin;
use lhc_haskell::interface::Namespace;
use lhc_haskell::term::*;
use lhc_haskell_syntax::{Local, Name, Symbol, symbol};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::rc::Rc;

/// A value that the match looks at: a subject, or a field of one.
pub type Place = usize;

pub struct PlaceInfo {
    pub rep: Rep,
    /// The components, for an unboxed tuple.
    pub parts: Vec<Place>,
    /// The first variable that a pattern names it by.
    pub binder: Option<Binder>,
}

/// What a row does with a place once it has matched.
#[derive(Clone, Copy)]
pub enum Naming<'w> {
    Variable(Binder),
    Dictionary(Local),
    Lazy(Binder, &'w [Binding]),
}

pub type Namings<'w> = Vec<(Naming<'w>, Place)>;

/// A test that says nothing about other rows.
#[derive(Clone, Copy)]
pub enum Check<'w> {
    Double(Lit),
    Ascii(&'w [u32]),
    Equals(&'w Numeral, &'w Evidence),
}

/// What a constructor's fields must match.
#[derive(Clone, Copy)]
enum Inside<'w> {
    Fields(&'w [Local], &'w [(u32, Pattern)]),
    Machine(Lit),
    /// The cons cell at the front of these characters.
    Characters(&'w [u32]),
}

#[derive(Clone)]
enum Test<'w> {
    Constructor(Rc<Layout>, Inside<'w>),
    Word(i64),
    Force,
    Check(Check<'w>),
    View(&'w Argument, &'w Pattern),
    /// The row cannot match, but the tests before this one may still diverge.
    Doomed,
}

impl Test<'_> {
    fn key(&self) -> Option<ir::Pattern> {
        match self {
            Test::Constructor(layout, _) => Some(ir::Pattern::Con(layout.con)),
            Test::Word(value) => Some(ir::Pattern::Word(*value)),
            _ => None,
        }
    }
}

#[derive(Clone)]
struct Row<'w> {
    clause: usize,
    /// The next test is the last.
    tests: Vec<(Place, Test<'w>)>,
    namings: Namings<'w>,
}

pub struct Branch<T> {
    pub pattern: ir::Pattern,
    pub layout: Option<Rc<Layout>>,
    /// The place of each entry of the layout that some row looks at.
    pub fields: FxHashMap<usize, Place>,
    pub rest: T,
}

pub enum Tree<'w> {
    Fail,
    /// With what to do if the clause's guards fail.
    Clause(usize, Namings<'w>, Box<Tree<'w>>),
    /// A lone default branch only evaluates the place.
    Switch(Place, Vec<Branch<Tree<'w>>>),
    Check(Place, Check<'w>, Namings<'w>, Box<Tree<'w>>),
    /// Applies a function to the first place, giving the second.
    View(Place, &'w Argument, Place, Namings<'w>, Box<Tree<'w>>),
    OrElse(Box<Tree<'w>>, Box<Tree<'w>>),
}

pub struct Plan<'w> {
    pub tree: Tree<'w>,
    /// The subjects first.
    pub places: Vec<PlaceInfo>,
    /// How often the tree reaches each clause.
    pub arrivals: Vec<u32>,
}

/// A clause's patterns, and whether its guards can fail.
pub type ClauseHead<'w> = (&'w [Pattern], bool);

struct Planner<'l, 'w> {
    lowerer: &'l mut Lowerer<'w>,
    clauses: &'l [ClauseHead<'w>],
    places: Vec<PlaceInfo>,
    arrivals: Vec<u32>,
    /// While rows may be copied, how many more switches the tree may have, and how many more copies.
    allowance: Option<(usize, usize)>,
}

fn size(pattern: &Pattern) -> usize {
    match pattern {
        Pattern::Wildcard | Pattern::Lazy(..) => 0,
        Pattern::Bind(_, inner) => size(inner),
        Pattern::Bang(inner) | Pattern::View(_, inner) => 1 + size(inner),
        Pattern::Constructor { fields, .. } => 1 + fields.iter().map(|field| size(&field.1)).sum::<usize>(),
        Pattern::UnboxedTuple(parts) => parts.iter().map(size).sum(),
        Pattern::String(codes) => 1 + 3 * codes.len(),
        Pattern::Char(_) | Pattern::Unboxed(_) | Pattern::Number(..) => 2,
    }
}

pub fn plan<'w>(lowerer: &mut Lowerer<'w>, subjects: &[Rep], clauses: &[ClauseHead<'w>]) -> Plan<'w> {
    let size: usize = clauses.iter().flat_map(|clause| clause.0).map(size).sum();
    let mut attempt = |allowance| {
        let mut planner =
            Planner { lowerer, clauses, places: Vec::new(), arrivals: vec![0; clauses.len()], allowance };
        planner.places.extend(subjects.iter().map(|rep| PlaceInfo {
            rep: rep.clone(),
            parts: Vec::new(),
            binder: None,
        }));
        (0..subjects.len()).for_each(|place| planner.add_parts(place));
        let rows = (0..clauses.len()).map(|clause| planner.row(clause)).collect();
        let tree = if clauses.is_empty() { force(0, Tree::Fail) } else { planner.tree(rows)? };
        Some(Plan { tree, places: planner.places, arrivals: planner.arrivals })
    };
    attempt(Some((2 * size + 8, 40 * size + 200)))
        .or_else(|| attempt(None))
        .expect("a plan without copying always exists")
}

fn force(place: Place, rest: Tree) -> Tree {
    Tree::Switch(
        place,
        vec![Branch { pattern: ir::Pattern::Default, layout: None, fields: FxHashMap::default(), rest }],
    )
}

fn or_else<'w>(first: Tree<'w>, second: Tree<'w>) -> Tree<'w> {
    if let Tree::Fail = second { first } else { Tree::OrElse(Box::new(first), Box::new(second)) }
}

impl<'w> Planner<'_, 'w> {
    fn place(&mut self, rep: Rep) -> Place {
        let place = self.places.len();
        self.places.push(PlaceInfo { rep, parts: Vec::new(), binder: None });
        self.add_parts(place);
        place
    }

    fn add_parts(&mut self, place: Place) {
        if let Rep::Tuple(parts) = self.places[place].rep.clone() {
            self.places[place].parts = parts.into_iter().map(|part| self.place(part)).collect();
        }
    }

    fn row(&mut self, clause: usize) -> Row<'w> {
        let mut row = Row { clause, tests: Vec::new(), namings: Vec::new() };
        for (place, pattern) in self.clauses[clause].0.iter().enumerate().rev() {
            self.push(&mut row, place, pattern);
        }
        row
    }

    fn constructor(&mut self, name: Name, inside: Inside<'w>) -> Test<'w> {
        Test::Constructor(self.lowerer.layout(name).expect("only a data constructor is tested for"), inside)
    }

    fn boxed(&mut self, constructor: Symbol, contents: Lit) -> Test<'w> {
        let name = self.lowerer.wired(Namespace::Value, constructor);
        self.constructor(name, Inside::Machine(contents))
    }

    fn characters(&mut self, codes: &'w [u32]) -> Test<'w> {
        match codes {
            [] => self.constructor(builtin::list(), Inside::Fields(&[], &[])),
            _ => self.constructor(builtin::cons(), Inside::Characters(codes)),
        }
    }

    /// Makes matching `pattern` the next thing that a row does.
    fn push(&mut self, row: &mut Row<'w>, place: Place, pattern: &'w Pattern) {
        let info = &mut self.places[place];
        info.binder = info.binder.or_else(|| outer_binder(pattern));
        let test = match pattern {
            Pattern::Wildcard => return,
            Pattern::Lazy(binder, bindings) => {
                return row.namings.push((Naming::Lazy(*binder, bindings), place));
            }
            Pattern::Bind(binder, inner) => {
                row.namings.push((Naming::Variable(*binder), place));
                return self.push(row, place, inner);
            }
            Pattern::UnboxedTuple(parts) => {
                let places = info.parts.clone();
                return parts.iter().zip(places).rev().for_each(|(part, place)| self.push(row, place, part));
            }
            Pattern::Bang(inner) => {
                let before = row.tests.len();
                self.push(row, place, inner);
                let is_forced = row.tests[before..]
                    .last()
                    .is_some_and(|(_, test)| matches!(test, Test::Constructor(..) | Test::Force));
                if is_forced || self.places[place].rep != Rep::Lifted {
                    return;
                }
                Test::Force
            }
            Pattern::Constructor { name, dictionaries, fields } => match self.lowerer.layout(*name) {
                Some(layout) => Test::Constructor(layout, Inside::Fields(dictionaries, fields)),
                None => return fields.iter().for_each(|field| self.push(row, place, &field.1)),
            },
            Pattern::Char(code) => self.boxed(symbol!("C#"), Lit::Word((*code).into())),
            Pattern::String(codes) if codes.len() > 1 && is_plain_ascii(codes) => {
                Test::Check(Check::Ascii(codes))
            }
            Pattern::String(codes) => self.characters(codes),
            Pattern::Unboxed(literal) => machine_test(self.lowerer.unboxed(literal)),
            Pattern::Number(numeral, equality) => match self.lowerer.machine_number(numeral) {
                Some((constructor, value)) if self.lowerer.number_box(equality) == Some(constructor) => {
                    self.boxed(constructor, value)
                }
                _ => Test::Check(Check::Equals(numeral, equality)),
            },
            Pattern::View(function, inner) => Test::View(function, inner),
        };
        row.tests.push((place, test));
    }

    /// Gives nothing if copying rows has to be given up.
    fn tree(&mut self, mut rows: VecDeque<Row<'w>>) -> Option<Tree<'w>> {
        let Some(mut first) = rows.pop_front() else { return Some(Tree::Fail) };
        let Some((place, test)) = first.tests.pop() else {
            self.arrivals[first.clause] += 1;
            let otherwise = match (self.clauses[first.clause].1, self.arrivals[first.clause]) {
                (false, _) => Tree::Fail,
                (true, 1) => self.tree(rows)?,
                (true, _) => return None,
            };
            return Some(Tree::Clause(first.clause, first.namings, Box::new(otherwise)));
        };
        match test {
            Test::Doomed => self.tree(rows),
            Test::Check(check) => {
                let checked =
                    Tree::Check(place, check, first.namings.clone(), Box::new(self.tree([first].into())?));
                Some(or_else(checked, self.tree(rows)?))
            }
            Test::View(function, inner) => {
                let (result, namings) = (self.place(function.rep.clone()), first.namings.clone());
                self.push(&mut first, result, inner);
                let viewed =
                    Tree::View(place, function, result, namings, Box::new(self.tree([first].into())?));
                Some(or_else(viewed, self.tree(rows)?))
            }
            Test::Force => {
                rows.push_front(first);
                Some(force(place, self.tree(rows)?))
            }
            Test::Constructor(..) | Test::Word(_) => {
                first.tests.push((place, test));
                rows.push_front(first);
                if self.allowance.is_some() {
                    return self.switch(place, rows);
                }
                let starts_here = |row: &&Row| {
                    row.tests.last().is_some_and(|next| next.0 == place && next.1.key().is_some())
                };
                let run = rows.drain(..rows.iter().take_while(starts_here).count()).collect();
                Some(or_else(self.switch(place, run)?, self.tree(rows)?))
            }
        }
    }

    /// A GADT can let rows see one place at different types. The first row has shown which it has.
    fn doom_other_types(&mut self, place: Place, rows: &mut VecDeque<Row<'w>>) {
        let Some((_, Test::Constructor(first, _))) = rows[0].tests.last() else { return };
        let program = self.lowerer.program();
        let data = program.siblings(first.con)[0];
        for (tested, test) in rows.iter_mut().flat_map(|row| &mut row.tests) {
            if *tested == place
                && matches!(test, Test::Constructor(layout, _) if program.siblings(layout.con)[0] != data)
            {
                *test = Test::Doomed;
            }
        }
    }

    fn switch(&mut self, place: Place, mut rows: VecDeque<Row<'w>>) -> Option<Tree<'w>> {
        self.doom_other_types(place, &mut rows);
        let position =
            |row: &Row| row.tests.iter().rposition(|(tested, test)| *tested == place && test.key().is_some());
        let mut indices = FxHashMap::default();
        let mut branches: Vec<Branch<VecDeque<Row>>> = Vec::new();
        let branch =
            |pattern, layout| Branch { pattern, layout, fields: FxHashMap::default(), rest: VecDeque::new() };
        for (_, test) in rows.iter().filter_map(|row| Some(&row.tests[position(row)?])) {
            let layout = if let Test::Constructor(layout, _) = test { Some(layout.clone()) } else { None };
            indices.entry(test.key()?).or_insert_with_key(|&key| {
                branches.push(branch(key, layout));
                branches.len() - 1
            });
        }
        if branches[0]
            .layout
            .as_ref()
            .is_none_or(|layout| self.lowerer.program().siblings(layout.con).len() > branches.len())
        {
            branches.push(branch(ir::Pattern::Default, None));
        }
        self.spend(1, 0)?;
        for mut row in rows {
            row.tests.retain(|(tested, test)| *tested != place || !matches!(test, Test::Force));
            let Some(at) = position(&row) else {
                self.copy(&row, branches.iter_mut())?;
                continue;
            };
            let earlier = row.tests.split_off(at + 1);
            let (_, test) = row.tests.pop()?;
            let index = indices[&test.key()?];
            if !earlier.is_empty() {
                let tests = [(place, Test::Doomed)].into_iter().chain(earlier.iter().cloned()).collect();
                let others =
                    branches.iter_mut().enumerate().filter(|other| other.0 != index).map(|other| other.1);
                self.copy(&Row { tests, ..row.clone() }, others)?;
            }
            if let Test::Constructor(layout, inside) = test {
                self.push_fields(&mut row, &layout, inside, &mut branches[index].fields);
            }
            row.tests.extend(earlier);
            branches[index].rest.push_back(row);
        }
        let planned = |Branch { pattern, layout, fields, rest }| {
            Some(Branch { pattern, layout, fields, rest: self.tree(rest)? })
        };
        Some(Tree::Switch(place, branches.into_iter().map(planned).collect::<Option<_>>()?))
    }

    fn spend(&mut self, switches: usize, copies: usize) -> Option<()> {
        if let Some(left) = &mut self.allowance {
            *left = (left.0.checked_sub(switches)?, left.1.checked_sub(copies)?);
        }
        Some(())
    }

    fn copy<'b>(
        &mut self,
        row: &Row<'w>,
        branches: impl Iterator<Item = &'b mut Branch<VecDeque<Row<'w>>>>,
    ) -> Option<()>
    where
        'w: 'b,
    {
        for branch in branches {
            self.spend(0, 1)?;
            if branch.rest.back().is_none_or(|last| !last.tests.is_empty() || self.clauses[last.clause].1) {
                branch.rest.push_back(row.clone());
            }
        }
        Some(())
    }

    fn push_fields(
        &mut self,
        row: &mut Row<'w>,
        layout: &Layout,
        inside: Inside<'w>,
        places: &mut FxHashMap<usize, Place>,
    ) {
        let mut field = |planner: &mut Self, at: usize| {
            *places.entry(at).or_insert_with(|| planner.place(layout.storage[at].source_rep()))
        };
        match inside {
            Inside::Machine(value) => row.tests.push((field(self, 0), machine_test(value))),
            Inside::Characters(codes) => {
                row.tests.push((field(self, 1), self.characters(&codes[1..])));
                row.tests.push((field(self, 0), self.boxed(symbol!("C#"), Lit::Word(codes[0].into()))));
            }
            Inside::Fields(dictionaries, fields) => {
                for (at, &dictionary) in dictionaries.iter().enumerate() {
                    row.namings.push((Naming::Dictionary(dictionary), field(self, at)));
                }
                for (at, pattern) in fields.iter().rev().filter(|field| !matches!(field.1, Pattern::Wildcard))
                {
                    let place = field(self, layout.dictionaries + *at as usize);
                    self.push(row, place, pattern);
                }
            }
        }
    }
}

fn machine_test<'w>(value: Lit) -> Test<'w> {
    if let Lit::Word(word) = value { Test::Word(word) } else { Test::Check(Check::Double(value)) }
}
