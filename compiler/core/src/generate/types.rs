//! Types as plain trees, which is all that a generator needs.

use rustc_hash::FxHashMap;
use std::fmt;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ty {
    Var(usize),
    /// Also functions (`->`), lists (`[]`) and tuples (`(,)`).
    Con(String, Vec<Ty>),
}

/// Each data type's constructors with their fields, in which `Var(n)` is the type's nth parameter.
pub type Datas = FxHashMap<String, Vec<(String, Vec<Ty>)>>;

pub fn named(name: &str) -> Ty {
    Ty::Con(name.into(), Vec::new())
}

pub fn int() -> Ty {
    named("Int")
}

pub fn applied(name: &str, arg: &Ty) -> Ty {
    Ty::Con(name.into(), vec![arg.clone()])
}

pub fn list(element: &Ty) -> Ty {
    applied("[]", element)
}

pub fn pair(first: &Ty, second: &Ty) -> Ty {
    Ty::Con("(,)".into(), vec![first.clone(), second.clone()])
}

pub fn function<'a>(
    params: impl IntoIterator<Item = &'a Ty, IntoIter: DoubleEndedIterator>,
    result: &Ty,
) -> Ty {
    params
        .into_iter()
        .rfold(result.clone(), |result, param| Ty::Con("->".into(), vec![param.clone(), result]))
}

impl Ty {
    /// The name and arguments. A variable has neither.
    pub fn split(&self) -> (&str, &[Ty]) {
        match self {
            Ty::Var(_) => ("", &[]),
            Ty::Con(name, args) => (name, args),
        }
    }

    pub fn as_function(&self) -> Option<(&Ty, &Ty)> {
        if let ("->", [from, to]) = self.split() { Some((from, to)) } else { None }
    }

    pub fn substitute(&self, args: &[Ty]) -> Ty {
        match self {
            Ty::Var(index) => args[*index].clone(),
            Ty::Con(name, parts) => {
                Ty::Con(name.clone(), parts.iter().map(|it| it.substitute(args)).collect())
            }
        }
    }

    /// Whether some choice of the variables makes this `target`; `chosen` records it.
    pub fn matches(&self, target: &Ty, chosen: &mut [Option<Ty>]) -> bool {
        match (self, target) {
            (Ty::Var(index), _) => chosen[*index].get_or_insert_with(|| target.clone()) == target,
            (Ty::Con(name, args), Ty::Con(other, targets)) => {
                name == other && args.iter().zip(targets).all(|(arg, target)| arg.matches(target, chosen))
            }
            _ => false,
        }
    }

    pub fn contains(&self, test: &impl Fn(&Ty) -> bool) -> bool {
        test(self) || self.split().1.iter().any(|arg| arg.contains(test))
    }

    /// The constructors of this type, with its arguments put into their fields.
    pub fn constructors(&self, datas: &Datas) -> Vec<(String, Vec<Ty>)> {
        let (name, args) = self.split();
        let instance = |(con, fields): &(String, Vec<Ty>)| {
            (con.clone(), fields.iter().map(|it| it.substitute(args)).collect())
        };
        datas.get(name).into_iter().flatten().map(instance).collect()
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.split()) {
            (Ty::Var(index), _) => write!(out, "t{index}"),
            (_, ("->", [from, to])) => write!(out, "({from} -> {to})"),
            (_, ("[]", [element])) => write!(out, "[{element}]"),
            (_, (name, args)) => out.write_str(&construct(name, args)),
        }
    }
}

/// A constructor with its fields, as an atomic expression, pattern or type.
pub fn construct(con: &str, parts: &[impl ToString]) -> String {
    let parts: Vec<String> = parts.iter().map(ToString::to_string).collect();
    match &parts[..] {
        [] if !con.starts_with(':') => con.into(),
        _ if con.starts_with('(') => format!("({})", parts.join(", ")),
        [left, right] if con.starts_with(':') => format!("({left} {con} {right})"),
        _ if con.starts_with(':') => format!("(({con}) {})", parts.join(" ")),
        _ => format!("({con} {})", parts.join(" ")),
    }
}
