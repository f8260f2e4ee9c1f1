//! Random expressions of a given type.

use super::term::{PART, Term};
use super::types::{Datas, Ty, applied, construct, function, int, list, named, pair};

/// After this many terms in one top-level definition, only leaves are added.
const MAX_TERMS: u32 = 250;

/// The type of a parameter that bounds a recursion: an `Int` below 8.
pub fn small() -> Ty {
    named("Small")
}

/// Something that an expression may mention.
#[derive(Clone)]
pub struct Entry {
    pub text: String,
    pub ty: Ty,
    pub polymorphic: bool,
    pub weight: u32,
}

impl Entry {
    pub fn new(text: &str, ty: &Ty, weight: u32) -> Entry {
        Entry { text: text.into(), ty: ty.clone(), polymorphic: false, weight }
    }

    /// The parameters to fill to get a `target`, and what that makes of the type's variables.
    fn route(&self, target: &Ty) -> Option<(Vec<&Ty>, [Option<Ty>; 3])> {
        let (mut params, mut ty) = (Vec::new(), &self.ty);
        loop {
            let mut chosen = [const { None }; 3];
            if if self.polymorphic { ty.matches(target, &mut chosen) } else { ty == target } {
                return Some((params, chosen));
            }
            let (from, to) = ty.as_function()?;
            params.push(from);
            ty = to;
        }
    }
}

pub struct Generator {
    pub random: fastrand::Rng,
    pub datas: Datas,
    pub declared: Vec<Ty>,
    pub favourites: Vec<Ty>,
    pub scope: Vec<Entry>,
    names: u32,
    pub terms: u32,
    /// One leaf in so many is an error.
    faultiness: u32,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        let (a, b) = (Ty::Var(0), Ty::Var(1));
        let datas = [
            ("Bool", vec![("False", vec![]), ("True", vec![])]),
            ("()", vec![("()", vec![])]),
            ("[]", vec![("[]", vec![]), (":", vec![a.clone(), list(&a)])]),
            ("Maybe", vec![("Nothing", vec![]), ("Just", vec![a.clone()])]),
            ("(,)", vec![("(,)", vec![a, b])]),
        ];
        let owned = |(name, cons): (&str, Vec<(&str, _)>)| {
            (name.into(), cons.into_iter().map(|(con, it)| (con.into(), it)).collect())
        };
        let mut random = fastrand::Rng::with_seed(seed);
        let faultiness = [u32::MAX, u32::MAX, 60, 15][random.usize(..4)];
        let (declared, favourites, scope) = (Vec::new(), vec![list(&int())], Vec::new());
        Generator {
            random,
            datas: datas.into_iter().map(owned).collect(),
            declared,
            favourites,
            scope,
            names: 0,
            terms: 0,
            faultiness,
        }
    }

    pub fn one_in(&mut self, chances: u32) -> bool {
        self.random.u32(..chances) == 0
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())].clone()
    }

    pub fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// Puts a new variable in scope.
    pub fn bind(&mut self, ty: &Ty) -> String {
        let name = self.name("x");
        self.scope.push(Entry::new(&name, ty, 12));
        name
    }

    pub fn favourite(&mut self) -> Ty {
        self.favourites[self.random.usize(..self.favourites.len())].clone()
    }

    pub fn ty(&mut self, depth: u32) -> Ty {
        match self.random.u32(0..if depth == 0 { 14 } else { 22 }) {
            0 => named("Bool"),
            1 => named("Double"),
            2..5 => self.favourite(),
            5 if !self.declared.is_empty() => self.pick(&self.declared.clone()),
            14..16 => pair(&self.ty(depth - 1), &self.ty(depth - 1)),
            16..18 => function([&self.ty(depth - 1)], &self.ty(depth - 1)),
            18..20 => function([&self.ty(depth - 1)], &self.ty(depth)),
            20 => applied("Maybe", &self.ty(depth - 1)),
            21 => list(&self.ty(depth - 1)),
            _ => int(),
        }
    }

    pub fn printable_type(&mut self) -> Ty {
        let ty = self.ty(1);
        if self.holds_function(&ty) { int() } else { ty }
    }

    fn holds_function(&self, ty: &Ty) -> bool {
        ty.contains(&|part| {
            let mut fields = part.constructors(&self.datas).into_iter().flat_map(|(_, fields)| fields);
            part.as_function().is_some()
                || (self.declared.contains(part) && fields.any(|it| it != *part && self.holds_function(&it)))
        })
    }

    fn simplest(&self, ty: &Ty) -> String {
        match ty.split() {
            ("Int" | "Small", _) => "1".into(),
            ("Double", _) => "1.0".into(),
            ("->", [_, to]) => format!("(\\_ -> {})", self.simplest(to)),
            ("IO", [result]) => format!("(return {})", self.simplest(result)),
            _ => match ty.constructors(&self.datas).first() {
                Some((con, fields)) => {
                    construct(con, &fields.iter().map(|it| self.simplest(it)).collect::<Vec<_>>())
                }
                None => self
                    .scope
                    .iter()
                    .find(|it| it.ty == *ty && !it.polymorphic)
                    .map_or("undefined", |it| &it.text)
                    .into(),
            },
        }
    }

    pub fn typed(&self, term: Term, ty: &Ty) -> Term {
        term.typed(ty, self.simplest(ty))
    }

    pub fn term(&mut self, ty: &Ty, depth: u32) -> Term {
        let mark = self.scope.len();
        self.terms += 1;
        let depth = if self.terms > MAX_TERMS { 0 } else { depth };
        let term = if *ty == small() {
            self.counter(depth)
        } else if self.one_in(self.faultiness) {
            Term::leaf("(error \"fault\")")
        } else if depth == 0 || self.one_in(8) {
            let variable = if self.one_in(5) { None } else { self.mention(ty, 0) };
            variable.unwrap_or_else(|| self.introduce(ty, 0))
        } else {
            self.compound(ty, depth - 1)
        };
        self.scope.truncate(mark);
        self.typed(term, ty)
    }

    pub fn fresh_condition(&mut self) -> Term {
        let comparison = self.introduce(&named("Bool"), 1);
        self.typed(comparison, &named("Bool"))
    }

    fn counter(&mut self, depth: u32) -> Term {
        if depth > 0 && self.one_in(4) {
            return Term::new("(§ `mod` 6)", vec![self.term(&int(), depth - 1)]);
        }
        Term::leaf(self.random.u32(1..8).to_string())
    }

    fn build(&mut self, template: &str, types: &[&Ty], depth: u32) -> Term {
        Term::new(template, types.iter().map(|ty| self.term(ty, depth)).collect())
    }

    fn compound(&mut self, ty: &Ty, depth: u32) -> Term {
        match self.random.u32(0..42) {
            0..15 => self.mention(ty, depth + 1).unwrap_or_else(|| self.introduce(ty, depth + 1)),
            15..25 => self.introduce(ty, depth + 1),
            25..29 => {
                let bound = self.ty(1);
                let (rhs, bang) = (self.term(&bound, depth), if self.one_in(6) { "!" } else { "" });
                let template = format!("(let {{ {bang}{} = § }} in §)", self.bind(&bound));
                Term::new(template, vec![rhs, self.term(ty, depth)])
            }
            29..33 => self.case(ty, depth),
            33..35 => self.build("(if § then § else §)", &[&named("Bool"), ty, ty], depth),
            35..37 => {
                let forced = if self.one_in(2) { self.type_in_scope() } else { self.ty(1) };
                Term::new("(seq § §)", vec![self.term(&forced, depth / 2), self.term(ty, depth)])
            }
            37 if depth > 1 => Term::new(
                "(let { § } in §)",
                vec![self.definitions(depth.min(3), "; "), self.term(ty, depth)],
            ),
            38 => self.knot(ty, depth),
            39..41 => self.repetition(ty, depth),
            _ => {
                let from = self.ty(1);
                self.build("(§ §)", &[&function([&from], ty), &from], depth)
            }
        }
    }

    /// Forces a call, and offers the same call to the code that follows.
    fn repetition(&mut self, ty: &Ty, depth: u32) -> Term {
        let repeated = if self.one_in(2) { ty.clone() } else { self.ty(1) };
        let Some(call) = self.mention(&repeated, 1) else { return self.term(ty, depth) };
        self.scope.push(Entry::new(&call.to_string(), &repeated, 120));
        Term::new("(seq § §)", vec![call, self.term(ty, depth)])
    }

    fn type_in_scope(&mut self) -> Ty {
        let usable = |entry: &&Entry| !entry.polymorphic && !entry.ty.contains(&|part| *part == small());
        let types: Vec<Ty> = self.scope.iter().filter(usable).map(|entry| entry.ty.clone()).collect();
        if types.is_empty() { int() } else { self.pick(&types) }
    }

    /// Something in scope, with the arguments that make it a `ty`. At depth 0 it must need none.
    fn mention(&mut self, ty: &Ty, depth: u32) -> Option<Term> {
        let weight = |entry: &Entry| match entry.route(ty) {
            Some((params, _)) if params.is_empty() && depth > 1 => entry.weight.div_ceil(4),
            Some((params, _)) if params.is_empty() || depth > 0 => entry.weight,
            _ => 0,
        };
        let weights: Vec<u32> = self.scope.iter().map(weight).collect();
        let total: u32 = weights.iter().sum();
        let mut ticket = self.random.u32(..total.max(1));
        let place = weights
            .iter()
            .position(|&weight| ticket.checked_sub(weight).map(|left| ticket = left).is_none())?;
        Some(self.call(&self.scope[place].clone(), ty, depth.saturating_sub(1)))
    }

    pub fn call(&mut self, entry: &Entry, ty: &Ty, depth: u32) -> Term {
        let (params, chosen) = entry.route(ty).unwrap_or_default();
        let chosen = chosen.map(|ty| ty.unwrap_or_else(|| self.ty(0)));
        let depth = if params.len() > 4 { depth.min(1) } else { depth };
        let params =
            params.into_iter().map(|it| if entry.polymorphic { it.substitute(&chosen) } else { it.clone() });
        let args: Vec<Term> = params.map(|param| self.argument(&param, depth)).collect();
        let call = if args.is_empty() {
            entry.text.clone()
        } else {
            format!("({}{})", entry.text, " §".repeat(args.len()))
        };
        self.typed(Term::new(call, args), ty)
    }

    /// A structure that is passed on comes straight from a producer more often than not.
    fn argument(&mut self, ty: &Ty, depth: u32) -> Term {
        let produced = self.favourites.contains(ty) && depth > 0 && !self.one_in(3);
        produced.then(|| self.mention(ty, depth)).flatten().unwrap_or_else(|| self.term(ty, depth))
    }

    /// A literal, constructor, lambda or basic operation of the type itself.
    fn introduce(&mut self, ty: &Ty, depth: u32) -> Term {
        let inner = depth.saturating_sub(1);
        match ty.split() {
            ("Int", _) if depth == 0 && self.one_in(12) => Term::leaf(self.pick(&[
                "maxBound",
                "minBound",
                "(-1)",
                "1152921504606846976",
                "(-1152921504606846977)",
                "4294967296",
            ])),
            ("Int", _) if depth == 0 => Term::leaf(self.random.u32(0..10).to_string()),
            ("Int", _) if self.one_in(5) => {
                let operator = self.pick(&["div", "mod", "quot", "rem"]);
                let divisor = self.pick(&["1", "2", "3", "7", "8", "1000", "(-3)", "(-4)", "(bitOr 1 §)"]);
                self.build(
                    &format!("(§ `{operator}` {divisor})"),
                    &vec![ty; 1 + divisor.matches(PART).count()],
                    inner,
                )
            }
            ("Int", _) => {
                let template = self.pick(&[
                    "(§ + §)",
                    "(§ + §)",
                    "(§ + §)",
                    "(§ - §)",
                    "(§ * §)",
                    "(max § §)",
                    "(xor § §)",
                ]);
                self.build(template, &[ty, ty], inner)
            }
            ("Double", _) if depth == 0 => {
                Term::leaf(self.pick(&["0.0", "1.0", "0.5", "(-2.25)", "1.0e100"]))
            }
            ("Double", _) => {
                let template = self.pick(&["(§ +. §)", "(§ -. §)", "(§ *. §)", "(§ /. §)"]);
                self.build(template, &[ty, ty], inner)
            }
            ("Bool", _) if depth > 0 => {
                let (int, double) = (&int(), &named("Double"));
                let (template, operand) = self.pick(&[
                    ("(§ < §)", int),
                    ("(§ <= §)", int),
                    ("(§ == §)", int),
                    ("(§ /= §)", int),
                    ("(odd (§ + §))", int),
                    ("(§ && §)", ty),
                    ("(§ || §)", ty),
                    ("(§ <. §)", double),
                ]);
                self.build(template, &[operand, operand], inner)
            }
            ("->", [from, to]) => {
                let template = format!("(\\{} -> §)", self.bind(from));
                let depth = if depth == 0 && self.one_in(3) { 1 } else { depth };
                Term::new(template, vec![self.term(to, depth)])
            }
            ("IO", [result]) => self.action(ty, result, depth),
            ("[]", [element]) if self.one_in(2) => self.build("[§, §, §]", &[element; 3], inner / 2),
            _ => match &ty.constructors(&self.datas)[..] {
                [] => Term::leaf(self.simplest(ty)),
                cons => {
                    let (con, fields) =
                        if depth == 0 && cons[0].0 != "False" { cons[0].clone() } else { self.pick(cons) };
                    let depth = if fields.len() > 4 { inner.min(1) } else { inner };
                    self.build(
                        &construct(&con, &vec![PART; fields.len()]),
                        &fields.iter().collect::<Vec<_>>(),
                        depth,
                    )
                }
            },
        }
    }

    fn action(&mut self, ty: &Ty, result: &Ty, depth: u32) -> Term {
        let Some(inner) = depth.checked_sub(1) else { return self.build("(return §)", &[result], 0) };
        let io = |ty: &Ty| applied("IO", ty);
        match self.random.u32(0..12) {
            0..3 => {
                Term::new("(putStrLn (showInt §) >> §)", vec![self.term(&int(), inner), self.term(ty, inner)])
            }
            3..6 => {
                let first = if self.one_in(2) { named("()") } else { self.ty(1) };
                let action = self.term(&io(&first), inner);
                Term::new(format!("(§ >>= \\{} -> §)", self.bind(&first)), vec![action, self.term(ty, inner)])
            }
            6..8 => {
                let held = self.ty(1);
                let initial = self.term(&held, inner / 2);
                let cell = self.bind(&applied("IORef", &held));
                self.scope.push(Entry::new(&format!("(readIORef {cell})"), &io(&held), 30));
                self.scope.push(Entry::new(
                    &format!("(writeIORef {cell})"),
                    &function([&held], &io(&named("()"))),
                    30,
                ));
                let change = self.term(&io(&named("()")), inner);
                let template = format!(
                    "(newIORef § >>= \\{cell} -> § >> readIORef {cell} >>= \\{} -> §)",
                    self.bind(&held)
                );
                Term::new(template, vec![initial, change, self.term(ty, inner)])
            }
            8..10 => self.build("(catch § (\\message -> report message >> §))", &[ty, ty], inner),
            10 => {
                let template = format!("(if § then throwIO \"!{}\" else §)", self.name("e"));
                self.build(&template, &[&named("Bool"), ty], inner)
            }
            _ => self.build("(return §)", &[result], inner),
        }
    }

    fn case(&mut self, ty: &Ty, depth: u32) -> Term {
        let subject = if self.one_in(2) { self.type_in_scope() } else { self.ty(1) };
        let mut parts = vec![self.term(&subject, depth)];
        let mut cons = subject.constructors(&self.datas);
        if subject == int() {
            cons = (0..self.random.u32(1..6)).map(|number| (number.to_string(), Vec::new())).collect();
        }
        let complete = !cons.is_empty() && subject != int() && !self.one_in(4);
        cons.retain(|_| complete || self.random.bool());
        for (con, fields) in cons {
            let mark = self.scope.len();
            let names: Vec<String> =
                fields.iter().map(|it| if self.one_in(5) { "_".into() } else { self.bind(it) }).collect();
            let guard = if !complete && self.one_in(3) { " | §" } else { "" };
            let mut body: Vec<Term> = guard.matches(PART).map(|_| self.fresh_condition()).collect();
            body.push(self.term(ty, depth));
            let lazy = if con == "(,)" && self.one_in(3) { "~" } else { "" };
            parts.push(Term::new(format!("{lazy}{}{guard} -> §; ", construct(&con, &names)), body));
            self.scope.truncate(mark);
        }
        if !complete {
            parts.push(Term::new(format!("{} -> § ", self.bind(&subject)), vec![self.term(ty, depth)]));
        }
        Term::new(format!("(case § of {{ {}}})", PART.repeat(parts.len() - 1)), parts)
    }

    /// A value that is defined in terms of itself, in a way that is sure to be productive.
    fn knot(&mut self, ty: &Ty, depth: u32) -> Term {
        let (name, element) = (self.name("k"), self.ty(0));
        let first = self.term(&element, depth / 2);
        let (template, second) = match self.random.u32(0..3) {
            0 => {
                (format!("{name} = § : map § {name}"), self.term(&function([&element], &element), depth / 2))
            }
            1 => (format!("{name} = § : § ++ {name}"), self.term(&list(&element), depth / 2)),
            _ => {
                self.scope.push(Entry::new(&format!("(fst {name})"), &element, 40));
                let other = self.ty(1);
                let second = self.term(&other, depth);
                self.scope.push(Entry::new(&format!("(snd {name})"), &other, 40));
                return Term::new(
                    format!("(let {{ {name} = (§, §) }} in §)"),
                    vec![first, second, self.term(ty, depth)],
                );
            }
        };
        self.scope.push(Entry::new(&format!("(take 5 {name})"), &list(&element), 40));
        self.scope.push(Entry::new(&format!("({name} !! 3)"), &element, 20));
        Term::new(format!("(let {{ {template} }} in §)"), vec![first, second, self.term(ty, depth)])
    }
}
