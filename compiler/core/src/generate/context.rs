//! Contexts for a definition of a given type: the arguments it gets, and how much of it is demanded.
//!
//! A context is an expression of type `String` that mentions [`HOLE`]. Its value records all that
//! was observed, so two definitions agree in a context if it prints the same for both.

use super::term::{PART, Term};
use super::types::{Datas, Ty, construct, int, list, named};

/// The name that a context gives the definition under test.
pub const HOLE: &str = "hole";

/// The deepest that an observation looks into a recursive type, and the most characters it shows.
const SPINE: u32 = 12;
const SHOWN: u32 = 300;

pub struct Contexts {
    /// The definition's type, which has this many variables.
    ty: Ty,
    variables: usize,
    datas: Datas,
    random: fastrand::Rng,
    scope: Vec<(String, Ty)>,
    names: u32,
    /// One value in so many is undefined.
    partiality: u32,
}

impl Contexts {
    pub fn new(ty: Ty, variables: usize, datas: Datas) -> Contexts {
        Contexts {
            ty,
            variables,
            datas,
            random: fastrand::Rng::with_seed(0),
            scope: Vec::new(),
            names: 0,
            partiality: 1,
        }
    }

    pub fn generate(&mut self, seed: u64) -> Term {
        (self.random, self.names) = (fastrand::Rng::with_seed(seed), 0);
        self.partiality = [u32::MAX, u32::MAX, 12, 4][self.random.usize(..4)];
        let choices = [int(), int(), int(), list(&int())];
        let chosen: Vec<Ty> =
            (0..self.variables).map(|_| choices[self.random.usize(..choices.len())].clone()).collect();
        let ty = self.ty.substitute(&chosen);
        Term::new(PART, vec![self.observe(Term::leaf(HOLE), &ty, 4)])
    }

    fn one_in(&mut self, chances: u32) -> bool {
        self.random.u32(..chances) == 0
    }

    fn name(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn is_printable(&self, ty: &Ty, seen: &mut Vec<String>) -> bool {
        let (name, args) = ty.split();
        if name == "->" || !args.iter().all(|arg| self.is_printable(arg, seen)) {
            return false;
        }
        if seen.iter().any(|it| it == name) {
            return true;
        }
        seen.push(name.into());
        self.datas
            .get(name)
            .into_iter()
            .flatten()
            .flat_map(|(_, fields)| fields)
            .all(|it| self.is_printable(it, seen))
    }

    /// A string that tells something about `subject`, which it mentions once.
    fn observe(&mut self, subject: Term, ty: &Ty, depth: u32) -> Term {
        let inner = depth.saturating_sub(1);
        let observation = match (self.random.u32(0..20), ty.as_function()) {
            (0, _) => Term::new("(const \"\" §)", vec![subject]),
            (1..3, _) => Term::new("(seq § \"\")", vec![subject]),
            (3..8, _) if depth > 0 => {
                let name = self.name("shared");
                let [first, second] = [(); 2].map(|()| self.observe(Term::leaf(&name), ty, inner));
                Term::new(format!("(let {{ {name} = § }} in § ++ §)"), vec![subject, first, second])
                    .binding(&name)
            }
            (8, Some((from, to))) if depth > 0 => {
                let (name, argument) = (self.name("argument"), self.value(from, 3));
                let result = self.observe(Term::new("(§ §)", vec![subject, Term::leaf(&name)]), to, inner);
                let again = self.observe(Term::leaf(&name), from, 0);
                Term::new(format!("(let {{ {name} = § }} in § ++ §)"), vec![argument, result, again])
                    .binding(&name)
            }
            (_, Some((from, to))) => {
                let call = Term::new("(§ §)", vec![subject, self.value(from, 4)]);
                return self.observe(call, to, depth);
            }
            (choice, None)
                if self.is_printable(ty, &mut Vec::new())
                    && (choice < 14 || ty.constructors(&self.datas).is_empty()) =>
            {
                Term::new(format!("(take {SHOWN} (show (§ :: {ty})))"), vec![subject])
            }
            _ if depth == 0 => Term::new("(seq § \"\")", vec![subject]),
            _ => self.observe_spine(subject, ty, inner),
        };
        observation.typed(&named("String"), "\"\"".into())
    }

    /// Walks some way down the recursive fields, and looks at each other field in a way of its own.
    fn observe_spine(&mut self, subject: Term, ty: &Ty, depth: u32) -> Term {
        let walk = self.name("walk");
        let mut parts = Vec::new();
        let mut alts = Vec::new();
        for (index, (con, fields)) in ty.constructors(&self.datas).into_iter().enumerate() {
            let names: Vec<String> = fields.iter().map(|_| self.name("x")).collect();
            let mut body = format!("\"{index}\"");
            for (name, field) in names.iter().zip(&fields) {
                if field == ty {
                    body += &format!(" ++ {walk} (n - 1) {name}");
                } else if self.random.bool() {
                    body += " ++ §";
                    parts.push(self.observe(Term::leaf(name), field, depth));
                }
            }
            alts.push(format!("{} -> {body}", construct(&con, &names)));
        }
        parts.extend([
            Term::leaf(self.random.u32(1..=SPINE).to_string()).typed(&named("Depth"), "1".into()),
            subject,
        ]);
        let case = format!("case v of {{ {} }}", alts.join("; "));
        Term::new(format!("(let {{ {walk} n v = if n == 0 then \"\" else {case} }} in {walk} § §)"), parts)
    }

    fn simplest(&self, ty: &Ty, depth: u32) -> String {
        let plain = ty.constructors(&self.datas).into_iter().min_by_key(|(_, fields)| fields.len());
        match (ty.split(), plain) {
            (("Int", _), _) => "0".into(),
            (("Double", _), _) => "0.0".into(),
            (("Char", _), _) => "'a'".into(),
            (("->", [_, to]), _) => format!("(\\_ -> {})", self.simplest(to, depth)),
            (_, Some((con, fields))) if depth > 0 => construct(
                &con,
                &fields.iter().map(|field| self.simplest(field, depth - 1)).collect::<Vec<_>>(),
            ),
            _ => "undefined".into(),
        }
    }

    fn value(&mut self, ty: &Ty, depth: u32) -> Term {
        let mark = self.scope.len();
        let term = if self.one_in(self.partiality) {
            Term::leaf("undefined")
        } else {
            let used = if self.one_in(3) { None } else { self.use_variable(ty, depth) };
            used.unwrap_or_else(|| self.build(ty, depth))
        };
        self.scope.truncate(mark);
        term.typed(ty, self.simplest(ty, 3))
    }

    /// Makes a function depend on one of its parameters.
    fn use_variable(&mut self, ty: &Ty, depth: u32) -> Option<Term> {
        let (name, found) = self.random.choice(&self.scope)?.clone();
        let stop = depth == 0 || self.random.bool();
        if found == *ty && stop {
            return Some(Term::leaf(name));
        }
        let inner = depth.checked_sub(1).filter(|_| ty.as_function().is_none() || self.one_in(4))?;
        let cons = found.constructors(&self.datas);
        Some(match found.as_function() {
            _ if self.one_in(4) => Term::new(format!("(seq {name} §)"), vec![self.value(ty, inner)]),
            Some((from, to)) => {
                let (argument, result) = (self.value(from, inner), self.bind(to));
                Term::new(
                    format!("(let {{ {result} = {name} § }} in §)"),
                    vec![argument, self.value(ty, inner)],
                )
            }
            None if found == int() && *ty == int() => {
                Term::new(format!("({name} + §)"), vec![self.value(ty, inner)])
            }
            None if found == int() && stop => Term::new(
                format!("(if even {name} then § else §)"),
                vec![self.value(ty, inner), self.value(ty, inner)],
            ),
            None if cons.is_empty() || !stop => return None,
            None => {
                let (con, fields) = &cons[self.random.usize(..cons.len())];
                let otherwise = self.value(ty, inner);
                let names: Vec<String> = fields.iter().map(|field| self.bind(field)).collect();
                let template = format!("(case {name} of {{ {} -> §; _ -> § }})", construct(con, &names));
                Term::new(template, vec![self.value(ty, inner), otherwise])
            }
        })
    }

    fn bind(&mut self, ty: &Ty) -> String {
        let name = self.name("x");
        self.scope.push((name.clone(), ty.clone()));
        name
    }

    fn build(&mut self, ty: &Ty, depth: u32) -> Term {
        let cons = ty.constructors(&self.datas);
        match ty.split() {
            ("Int", _) => Term::leaf(match self.random.u32(0..16) {
                0 => "(-1)".into(),
                1 => "(length [1 .. 20])".into(),
                _ => self.random.u32(0..10).to_string(),
            }),
            ("Double", _) => Term::leaf(format!("({:?})", f64::from(self.random.i32(-4..12)) / 2.0)),
            ("Char", _) => Term::leaf(format!("{:?}", self.random.char('a'..='e'))),
            ("->", [from, to]) => {
                Term::new(format!("(\\{} -> §)", self.bind(from)), vec![self.value(to, depth)])
            }
            _ if depth == 0 || cons.is_empty() => Term::leaf(self.simplest(ty, 2)),
            _ => {
                // The larger of two, so that lists and trees do not mostly end at once.
                let picks = [(); 2].map(|()| &cons[self.random.usize(..cons.len())]);
                let (con, fields) = if picks[0].1.len() > picks[1].1.len() { picks[0] } else { picks[1] };
                let recursive = fields.iter().filter(|&field| field == ty).count();
                if recursive > 0 && self.one_in(8) {
                    return self.infinite(ty, con, fields);
                }
                let deeper = |field| if recursive == 1 && field == ty { depth } else { depth - 1 };
                let parts = fields.iter().map(|field| self.value(field, deeper(field))).collect();
                Term::new(construct(con, &vec![PART; fields.len()]), parts)
            }
        }
    }

    fn infinite(&mut self, ty: &Ty, con: &str, fields: &[Ty]) -> Term {
        let (from, counter) = (self.name("from"), self.bind(&int()));
        let next = format!("({from} ({counter} + 1))");
        let places: Vec<&str> = fields.iter().map(|field| if field == ty { &next } else { PART }).collect();
        let parts = fields.iter().filter(|&field| field != ty).map(|field| self.value(field, 1)).collect();
        Term::new(format!("(let {{ {from} {counter} = {} }} in {from} 0)", construct(con, &places)), parts)
    }
}
