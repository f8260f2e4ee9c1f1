//! Whole programs: data types, producers, consumers and a `main` that uses them.
//!
//! Every program ends. Recursion is on a part of the argument or on a small counter, and is only
//! possible through a ready-made call, such as `(f rest)`, that is put in scope like a variable.

use super::expressions::{Entry, Generator, small};
use super::term::{PART, Term};
use super::types::{Ty, applied, construct, function, int, list, named, pair};

/// Only `throwIO` decides which exception arrives, and its messages start with `!`.
const PRELUDE: &str = "\
report message = putStrLn (if eqChar (head message) '!' then message else \"failed\")
apply f x = f x
twice f x = f (f x)
";

/// The program that `seed` stands for.
pub fn program(seed: u64) -> Term {
    let mut generator = Generator::new(seed);
    let mut parts: Vec<Term> = PRELUDE.split_inclusive('\n').map(Term::leaf).collect();
    for _ in 0..generator.random.usize(0..=3) {
        parts.push(generator.data());
    }
    generator.choose_favourites();
    generator.scope = library();
    for _ in 0..generator.random.usize(1..=7) {
        generator.terms = 0;
        let group = generator.definitions(4, "\n");
        parts.push(Term::new("§\n", vec![group]));
    }
    parts.push(generator.main());
    Term::new(PART.repeat(parts.len()), parts)
}

fn library() -> Vec<Entry> {
    let (a, b, c) = (&Ty::Var(0), &Ty::Var(1), &Ty::Var(2));
    let (boolean, int, double) = (&named("Bool"), &int(), &named("Double"));
    let (xs, ys, ab) = (&list(a), &list(b), &function([a], b));
    let (test, action, cell) = (&function([a], boolean), &applied("IO", &named("()")), &applied("IORef", a));
    let entries = [
        ("map", function([ab, xs], ys)),
        ("filter", function([test, xs], xs)),
        ("takeWhile", function([test, xs], xs)),
        ("(++)", function([xs, xs], xs)),
        ("concatMap", function([&function([a], ys), xs], ys)),
        ("zipWith", function([&function([a, b], c), xs, ys], &list(c))),
        ("reverse", function([xs], xs)),
        ("take", function([&small(), xs], xs)),
        ("drop", function([&small(), xs], xs)),
        ("replicate", function([&small(), a], xs)),
        ("(enumFromTo 1)", function([&small()], &list(int))),
        ("span", function([test, xs], &pair(xs, xs))),
        ("foldr", function([&function([a, b], b), b, xs], b)),
        ("foldl", function([&function([b, a], b), b, xs], b)),
        ("foldl'", function([&function([b, a], b), b, xs], b)),
        ("length", function([xs], int)),
        ("sum", function([&list(int)], int)),
        ("any", function([test, xs], boolean)),
        ("fst", function([&pair(a, b)], a)),
        ("snd", function([&pair(a, b)], b)),
        ("const", function([a, b], a)),
        ("apply", function([ab, a], b)),
        ("($!)", function([ab, a], b)),
        ("twice", function([&function([a], a), a], a)),
        ("(.)", function([&function([b], c), ab, a], c)),
        ("toDouble", function([int], double)),
        ("truncate", function([double], int)),
        ("mapM_", function([&function([a], action), xs], action)),
        ("when", function([boolean, action], action)),
        ("evaluate", function([a], &applied("IO", a))),
        ("modifyIORef", function([cell, &function([a], a)], action)),
    ];
    entries.map(|(text, ty)| Entry { text: text.into(), ty, polymorphic: true, weight: 1 }).into()
}

impl Generator {
    /// The first constructor is not recursive, so that the type has a simplest value.
    fn data(&mut self) -> Term {
        let name = self.name("T");
        let (mut written, mut cons) = (Vec::new(), Vec::new());
        for index in 0..self.random.usize(1..=4) {
            let count = if self.one_in(12) { 8 } else { self.random.usize(0..=3) };
            let field = |it: &mut Self| if index > 0 && it.one_in(2) { named(&name) } else { it.ty(1) };
            let (con, fields): (_, Vec<Ty>) = (self.name("C"), (0..count).map(|_| field(self)).collect());
            let marked = fields.iter().map(|ty| format!(" {}{ty}", if self.one_in(4) { "!" } else { "" }));
            written.push(con.clone() + &marked.collect::<String>());
            cons.push((con, fields));
        }
        self.datas.insert(name.clone(), cons);
        self.declared.push(named(&name));
        Term::leaf(format!("data {name} = {}\n", written.join(" | ")))
    }

    /// Most structures have one of a few types, so that producers and consumers meet.
    fn choose_favourites(&mut self) {
        let recursive = |ty: &&Ty| ty.constructors(&self.datas).iter().any(|(_, fields)| fields.contains(ty));
        self.favourites.extend(self.declared.iter().filter(recursive).cloned().collect::<Vec<_>>());
        if self.one_in(3) {
            let element = self.ty(1);
            self.favourites.push(list(&element));
        }
    }

    /// One definition, or two that call each other. They stay in scope.
    pub(super) fn definitions(&mut self, depth: u32, separator: &str) -> Term {
        let polymorphic = separator == "\n" && self.one_in(5);
        let count = if self.one_in(10) { self.random.usize(5..=9) } else { self.random.usize(0..=2) };
        let mut params: Vec<Ty> = (0..count).map(|_| self.ty(1)).collect();
        let mut result = match self.random.u32(0..8) {
            0 => applied("IO", &self.ty(0)),
            1..4 => self.favourite(),
            4 => pair(&self.ty(0), &self.ty(0)),
            _ => self.ty(1),
        };
        if polymorphic {
            let a = Ty::Var(0);
            params.extend([
                self.pick(&[function([&a], &int()), function([&a], &a), function([&int(), &a], &a)]),
                a.clone(),
            ]);
            result = self.pick(&[result, pair(&a, &int()), list(&a), a]);
        }
        let driver = match self.random.u32(0..8) {
            0..3 => Some(small()),
            3..6 => Some(self.favourite()),
            _ => None,
        };
        let members = if driver.is_some() && self.one_in(5) { 2 } else { 1 };
        let names: Vec<String> = (0..members).map(|_| self.name("f")).collect();
        let rest = function(&params, &result);
        let parts = (0..members).map(|index| {
            let callee = Entry::new(&names[(index + 1) % members], &rest, 30);
            self.definition(&names[index], driver.as_ref(), &params, &result, &callee, depth)
        });
        let parts: Vec<Term> = parts.collect();
        let ty = function(&driver, &rest);
        self.scope.push(Entry { polymorphic, ..Entry::new(&names[0], &ty, 14) });
        Term::new(vec![PART; members].join(separator), parts)
    }

    /// A function that recurses, if at all, on a first parameter of type `driver`, by calling `callee`.
    fn definition(
        &mut self,
        name: &str,
        driver: Option<&Ty>,
        params: &[Ty],
        result: &Ty,
        callee: &Entry,
        depth: u32,
    ) -> Term {
        let mark = self.scope.len();
        let params: String = params
            .iter()
            .map(|ty| format!(" {}{}", if self.one_in(12) { "!" } else { "" }, self.bind(ty)))
            .collect();
        let pragma = if self.one_in(8) { "{-# NOINLINE #-} " } else { "" };
        let recursion = |on: &str| Entry { text: format!("({} {on})", callee.text), ..callee.clone() };
        let definition = match driver {
            None => Term::new(format!("{pragma}{name}{params} = §"), vec![self.term(result, depth)]),
            Some(ty) if *ty == small() => {
                let counter = self.bind(&int());
                let base = self.term(result, depth.min(2));
                let step = self.step(result, vec![recursion(&format!("({counter} - 1)"))], depth);
                Term::new(
                    format!("{pragma}{name} {counter}{params} = if {counter} <= 0 then § else §"),
                    vec![base, step],
                )
            }
            Some(ty) => {
                let subject = if self.one_in(6) { self.bind(ty) } else { self.name("s") };
                let alts = ty.constructors(&self.datas).into_iter().map(|(con, fields)| {
                    let mark = self.scope.len();
                    let names: Vec<String> = fields
                        .iter()
                        .map(|it| if it == ty && !self.one_in(6) { self.name("r") } else { self.bind(it) })
                        .collect();
                    let calls = names
                        .iter()
                        .zip(&fields)
                        .filter(|(_, it)| *it == ty)
                        .map(|(name, _)| recursion(name));
                    let body = self.step(result, calls.collect(), depth);
                    self.scope.truncate(mark);
                    Term::new(format!("{} -> §; ", construct(&con, &names)), vec![body])
                });
                let alts: Vec<Term> = alts.collect();
                Term::new(
                    format!(
                        "{pragma}{name} {subject}{params} = case {subject} of {{ {}}}",
                        PART.repeat(alts.len())
                    ),
                    alts,
                )
            }
        };
        self.scope.truncate(mark);
        definition
    }

    /// The body of a recursive branch. It mostly makes each of `calls` once, as real functions do.
    fn step(&mut self, result: &Ty, calls: Vec<Entry>, depth: u32) -> Term {
        if calls.is_empty() {
            return self.term(result, depth.min(2));
        }
        if self.one_in(4) {
            self.scope.extend(calls);
            return self.term(result, depth);
        }
        let call =
            |it: &mut Self, index: usize| it.call(&calls[index % calls.len()], result, depth.min(3) - 1);
        let recursive = |(_, fields): &(String, Vec<Ty>)| fields.contains(result);
        let cons: Vec<_> = result.constructors(&self.datas).into_iter().filter(recursive).collect();
        let body = if self.one_in(4) {
            call(self, 0)
        } else if !cons.is_empty() {
            let (con, fields) = self.pick(&cons);
            let parts = fields
                .iter()
                .enumerate()
                .map(|(index, ty)| if ty == result { call(self, index) } else { self.term(ty, 2) });
            Term::new(construct(&con, &vec![PART; fields.len()]), parts.collect())
        } else if *result == int() {
            let mut parts: Vec<Term> = (0..calls.len()).map(|index| call(self, index)).collect();
            parts.push(self.term(result, 2));
            Term::new(format!("({})", vec![PART; parts.len()].join(" + ")), parts)
        } else if let ("(,)", [left, right]) = result.split() {
            let (first, mark) = (call(self, 0), self.scope.len());
            let pattern = format!("({}, {})", self.bind(left), self.bind(right));
            let parts = vec![first, self.term(left, 2), self.term(right, 2)];
            self.scope.truncate(mark);
            let lazily = format!("(let {{ {pattern} = § }} in (§, §))");
            Term::new(self.pick(&[lazily, format!("(case § of {{ {pattern} -> (§, §) }})")]), parts)
        } else {
            let (first, name) = (call(self, 0), self.bind(result));
            let rest = self.term(result, depth - 1);
            self.scope.pop();
            Term::new(format!("(let {{ {name} = § }} in §)"), vec![first, rest])
        };
        let body = self.typed(body, result);
        if !self.one_in(4) {
            return body;
        }
        let choice = Term::new("(if § then § else §)", vec![self.fresh_condition(), body, call(self, 1)]);
        self.typed(choice, result)
    }

    fn main(&mut self) -> Term {
        let mut statements = Vec::new();
        for _ in 0..self.random.usize(1..=4) {
            self.terms = 0;
            let action = if self.one_in(4) {
                self.term(&applied("IO", &named("()")), 5)
            } else {
                let ty = if self.one_in(2) { int() } else { self.printable_type() };
                Term::new(format!("(print (§ :: {ty}))"), vec![self.term(&ty, 5)])
            };
            statements
                .push(Term::new(if self.one_in(8) { "  §\n" } else { "  catch § report\n" }, vec![action]));
        }
        Term::new(format!("main = do\n{}  return ()\n", PART.repeat(statements.len())), statements)
    }
}
