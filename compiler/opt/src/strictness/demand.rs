//! The abstract values of strictness analysis.

use lhc_core::ir::{ConId, Var};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Demands reach this many constructors deep.
const MAX_DEPTH: usize = 3;

/// How much of a value is needed in one piece, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Whole {
    /// Only the fields that are named.
    No,
    /// All of it, but only on the way to an error.
    OnFailure,
    /// All of it, as the function's result.
    Returned,
    /// It is stored or passed on as it is, so unboxing it means building it again.
    Kept,
}

/// How a value is used. An unused value has no demand at all.
#[derive(Clone, Debug, PartialEq)]
pub struct Demand {
    /// It is evaluated before any effect, unless the computation fails.
    pub strict: bool,
    pub whole: Whole,
    pub product: Option<Rc<Product>>,
}

/// The demands on the fields of a type with one constructor. A field is strict only if the whole is.
#[derive(Debug, PartialEq)]
pub struct Product {
    pub con: ConId,
    pub fields: Vec<Option<Demand>>,
}

impl Demand {
    pub const LAZY: Demand = Demand { strict: false, whole: Whole::Kept, product: None };
    pub const STRICT: Demand = Demand { strict: true, whole: Whole::Kept, product: None };
    pub const RETURNED: Demand = Demand { strict: true, whole: Whole::Returned, product: None };
    pub const FORCED: Demand = Demand { strict: true, whole: Whole::No, product: None };

    pub fn unpacked(con: ConId, fields: Vec<Option<Demand>>) -> Demand {
        let fields =
            fields.into_iter().map(|field| field.map(|demand| demand.truncated(MAX_DEPTH - 1))).collect();
        Demand { strict: true, whole: Whole::No, product: Some(Rc::new(Product { con, fields })) }
    }

    fn truncated(self, depth: usize) -> Demand {
        match &self.product {
            Some(_) if depth == 0 => Demand { whole: Whole::Kept, product: None, ..self },
            _ => self.map_fields(|field| field.truncated(depth - 1)),
        }
    }

    fn map_fields(self, change: impl Fn(Demand) -> Demand) -> Demand {
        let product = self.product.map(|product| {
            let fields = product.fields.iter().map(|field| field.clone().map(&change)).collect();
            Rc::new(Product { con: product.con, fields })
        });
        Demand { product, ..self }
    }

    pub fn lazy(self) -> Demand {
        if self.strict { Demand { strict: false, ..self }.map_fields(Demand::lazy) } else { self }
    }

    fn on_failure(self) -> Demand {
        Demand { strict: false, whole: self.whole.min(Whole::OnFailure), ..self }
            .map_fields(Demand::on_failure)
    }

    /// The demand on one field, with what the use of the whole implies for it.
    pub fn field(&self, con: ConId, index: usize) -> Option<Demand> {
        let named = match &self.product {
            Some(product) if product.con == con => product.fields[index].clone(),
            Some(_) => Some(Demand::LAZY),
            None => None,
        };
        let implied = (self.whole > Whole::No).then_some(Demand { whole: self.whole, ..Demand::LAZY });
        combine(named, implied, Mode::Both)
    }

    pub fn both(self, other: Demand) -> Demand {
        self.merge(other, Mode::Both)
    }

    fn merge(self, other: Demand, mode: Mode) -> Demand {
        let strict =
            if mode == Mode::Both { self.strict || other.strict } else { self.strict && other.strict };
        let whole = self.whole.max(other.whole);
        let product = match (self.product, other.product) {
            (Some(left), Some(right)) if Rc::ptr_eq(&left, &right) => Some(left),
            (Some(left), Some(right)) if left.con == right.con => {
                let pairs = left.fields.iter().cloned().zip(right.fields.iter().cloned());
                Some(Rc::new(Product {
                    con: left.con,
                    fields: pairs.map(|(a, b)| combine(a, b, mode)).collect(),
                }))
            }
            (Some(_), Some(_)) => return Demand { strict, whole: Whole::Kept, product: None },
            (product, None) | (None, product) if mode == Mode::Either => {
                return Demand { strict, whole, product }.map_fields(Demand::lazy);
            }
            (left, right) => left.or(right),
        };
        Demand { strict, whole, product }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Both,
    Either,
}

fn combine(left: Option<Demand>, right: Option<Demand>, mode: Mode) -> Option<Demand> {
    match (left, right) {
        (Some(left), Some(right)) => Some(left.merge(right, mode)),
        (left, right) if mode == Mode::Both => left.or(right),
        (left, right) => left.or(right).map(Demand::lazy),
    }
}

/// What evaluating an expression does to its free local variables.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Usage {
    pub demands: FxHashMap<Var, Demand>,
    /// It throws or loops, before any effect.
    pub diverges: bool,
    /// It may have an effect that someone could see.
    pub effects: bool,
}

impl Usage {
    pub fn diverging() -> Usage {
        Usage { diverges: true, ..Usage::default() }
    }

    pub fn add(&mut self, var: Var, demand: Demand) {
        let merged = match self.demands.remove(&var) {
            Some(earlier) => earlier.both(demand),
            None => demand,
        };
        self.demands.insert(var, merged);
    }

    fn map(&mut self, change: impl Fn(Demand) -> Demand) {
        self.demands
            .values_mut()
            .for_each(|demand| *demand = change(std::mem::replace(demand, Demand::LAZY)));
    }

    /// The usage of code that may never run.
    pub fn lazy(mut self) -> Usage {
        self.map(Demand::lazy);
        Usage { demands: self.demands, diverges: false, effects: false }
    }

    /// The usage of running `self` and then `later`.
    pub fn then(self, later: Usage) -> Usage {
        let later = if self.effects { later.lazy() } else { later };
        let diverges = self.diverges || later.diverges;
        let effects = !diverges && (self.effects || later.effects);
        let (mut large, small) =
            if self.demands.len() >= later.demands.len() { (self, later) } else { (later, self) };
        small.demands.into_iter().for_each(|(var, demand)| large.add(var, demand));
        Usage { demands: large.demands, diverges, effects }
    }

    /// The usage of running one or the other. A branch that fails counts as needing everything.
    pub fn or(mut self, mut other: Usage) -> Usage {
        match (self.diverges, other.diverges) {
            (true, true) => self.then(other),
            (true, false) => other.or(self),
            (false, true) => {
                other.demands.into_iter().for_each(|(var, demand)| self.add(var, demand.on_failure()));
                self
            }
            (false, false) => {
                for (var, demand) in &mut self.demands {
                    let own = std::mem::replace(demand, Demand::LAZY);
                    *demand = match other.demands.remove(var) {
                        Some(theirs) => own.merge(theirs, Mode::Either),
                        None => own.lazy(),
                    };
                }
                self.demands.extend(other.demands.into_iter().map(|(var, demand)| (var, demand.lazy())));
                self.effects |= other.effects;
                self
            }
        }
    }
}
