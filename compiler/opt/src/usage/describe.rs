//! Usage types as text. docs/usage-analysis.md explains the notation.

use super::infer::{Purpose, analyse};
use super::lanes::{self, CALL, DEMAND, INSPECT, is_many};
use crate::report::Remark;
use crate::shape::{Bits, Input, Key, Output, Scheme, Shape, ShapeRef, many};
use crate::{Options, UsageMode};
use lhc_core::ir::{ConId, Expr, Program, Rep};
use std::fmt::Write;

/// A remark with the most general usage type of each top-level function.
pub fn usage_types(program: &Program, options: &Options) -> Vec<Remark> {
    // Only what is used from outside its group gets a scheme.
    let mut program = program.clone();
    program.exports = program.globals.iter().map(|global| global.var).collect();
    let options = Options { usage: UsageMode::Poly, ..options.clone() };
    let inference = analyse(&program, &options, Purpose::Flags, false).inference;
    let functions = program.globals.iter().filter(|global| matches!(global.rhs, Expr::Lambda(_)));
    functions
        .filter_map(|global| {
            let signature = inference.signature(global.var)?;
            Some(Remark {
                topic: "types",
                outcome: "type",
                reason: None,
                span: program.vars[global.var].span,
                subject: program.vars.name(global.var).into(),
                message: Printer::new(&program, signature.scheme.as_ref()?).function(&signature.reps),
                related: Vec::new(),
            })
        })
        .collect()
}

struct Printer<'a> {
    program: &'a Program,
    scheme: &'a Scheme,
    /// The inputs that have been named, each with the lane meant.
    variables: Vec<(u32, Bits)>,
    /// The shapes without parts that have been named.
    letters: Vec<u32>,
    /// The shapes being printed, outermost first, and how many more may be.
    open: Vec<u32>,
    fuel: usize,
    /// Whether the function provides the value being printed, rather than receives it.
    provides: bool,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program, scheme: &'a Scheme) -> Self {
        Printer {
            program,
            scheme,
            variables: Vec::new(),
            letters: Vec::new(),
            open: Vec::new(),
            fuel: 64,
            provides: false,
        }
    }

    fn function(mut self, reps: &[Rep]) -> String {
        let mut text = String::new();
        for ((shape, output), rep) in self.scheme.params.iter().zip(reps) {
            let param = match rep {
                Rep::Lazy | Rep::Value => self.position(*shape, Some(output), None, true),
                _ => format!("{rep:?}#"),
            };
            let _ = write!(text, "{param} -> ");
        }
        self.provides = true;
        text + &self.position(self.scheme.result, None, Some(0), false)
    }

    fn slots(&self, shape: ShapeRef) -> impl Iterator<Item = (u32, Key)> + use<'a> {
        let owned =
            (0..).zip(&self.scheme.slots).filter(move |(_, slot)| ShapeRef::Generic(slot.owner) == shape);
        owned.map(|(index, slot)| (index, slot.key))
    }

    /// A shape with its demand, if it is `bound` to a variable, and its use, if that differs.
    fn position(
        &mut self,
        shape: ShapeRef,
        output: Option<&Output>,
        input: Option<u32>,
        bound: bool,
    ) -> String {
        let keys = || self.slots(shape).map(|(_, key)| key);
        let is_function = keys().any(|key| key == Key::Argument);
        let used = match keys().filter_map(|key| self.field_lane(key)).reduce(|all, lane| all | lane) {
            _ if is_function => CALL,
            Some(fields) => fields,
            None => INSPECT,
        };
        let text = self.shape(shape);
        let demand = bound.then(|| self.count(output, input, DEMAND, DEMAND));
        let used = self.count(output, input, used, CALL);
        match demand {
            Some(demand) if demand == used || used == "0" => format!("{text}^{demand}"),
            Some(demand) => format!("{text}^{demand}/{used}"),
            None => format!("{text}^{used}"),
        }
    }

    fn field_lane(&self, key: Key) -> Option<Bits> {
        let Key::Field(con, index) = key else { return None };
        let earlier = &self.program.con(con).fields[..index as usize];
        Some(lanes::field(earlier.iter().filter(|rep| rep.is_pointer()).count()))
    }

    fn slot(&mut self, index: u32, bound: bool) -> String {
        let slot = &self.scheme.slots[index as usize];
        self.position(slot.shape, Some(&slot.output), Some(index + 1), bound)
    }

    /// The largest count among `lanes`: a constant, or the variables that it is the maximum of.
    fn count(&mut self, output: Option<&Output>, input: Option<u32>, lanes: Bits, kind: Bits) -> String {
        let none = Output::default();
        let output = output.unwrap_or(&none);
        let live = output.dependences.iter().fold(output.constant, |bits, next| bits | (next.gives & lanes));
        if (0..16).any(|position| lanes & (1 << position) != 0 && is_many(live, 1 << position)) {
            return "ω".into();
        }
        let mut names = Vec::new();
        if let Some(input) = input.filter(|&input| self.is_read(input, lanes)) {
            names.push(self.variable(input, kind));
        }
        for dependence in output.dependences.iter().filter(|dependence| dependence.gives & many(lanes) != 0) {
            let read = dependence.trigger.unwrap_or(many(lanes));
            match dependence.input {
                Input::Instance(input) => {
                    names.push(self.variable(input, if read == many(DEMAND) { DEMAND } else { CALL }));
                }
                Input::Outer(_) => return "ω".into(),
            }
        }
        // What the function provides and does not look at again may be used freely.
        if self.provides && names.is_empty() {
            return "ω".into();
        }
        names.sort_unstable();
        names.dedup();
        match &names[..] {
            [] => if live & lanes != 0 { "1" } else { "0" }.into(),
            [name] => name.clone(),
            _ => format!("({})", names.join("|")),
        }
    }

    fn is_read(&self, input: u32, lanes: Bits) -> bool {
        let params = self.scheme.params.iter().map(|(_, output)| output);
        let outputs = params.chain(self.scheme.slots.iter().map(|slot| &slot.output));
        outputs.flat_map(|output| &output.dependences).any(|dependence| {
            dependence.input == Input::Instance(input)
                && dependence.trigger.unwrap_or(dependence.gives) & many(lanes) != 0
        })
    }

    fn variable(&mut self, input: u32, kind: Bits) -> String {
        let same_kind = |variables: &[(u32, Bits)]| variables.iter().filter(|other| other.1 == kind).count();
        let place = self.variables.iter().position(|&known| known == (input, kind)).unwrap_or_else(|| {
            self.variables.push((input, kind));
            self.variables.len() - 1
        });
        format!("{}{}", if kind == DEMAND { 'd' } else { 'u' }, same_kind(&self.variables[..=place]))
    }

    fn shape(&mut self, shape: ShapeRef) -> String {
        let id = match shape {
            ShapeRef::Outer(Shape::NONE) => return "#".into(),
            ShapeRef::Outer(Shape::UNKNOWN) => return "?".into(),
            ShapeRef::Generic(id) if self.fuel > 0 => id,
            _ => return "_".into(),
        };
        if let Some(depth) = self.open.iter().rev().position(|&open| open == id) {
            return format!("self{}", "'".repeat(depth));
        }
        let slots: Vec<_> = self.slots(shape).collect();
        if slots.is_empty() && self.scheme.exposed.contains(&id) {
            return "?".into();
        }
        if slots.is_empty() {
            let place = self.letters.iter().position(|&known| known == id).unwrap_or_else(|| {
                self.letters.push(id);
                self.letters.len() - 1
            });
            return ('a'..='t').nth(place).map_or_else(|| format!("t{place}"), String::from);
        }
        self.fuel -= 1;
        self.open.push(id);
        let mut text = String::new();
        let mut last_con: Option<ConId> = None;
        for &(index, key) in &slots {
            let lead = match key {
                Key::Argument => String::new(),
                Key::Result => " -> ".into(),
                Key::Field(con, _) if last_con.replace(con) == Some(con) => " ".into(),
                Key::Field(con, _) => {
                    let name = &self.program.con(con).name;
                    let operator = name.starts_with(':');
                    let separator = if text.is_empty() { "" } else { " | " };
                    if operator { format!("{separator}({name}) ") } else { format!("{separator}{name} ") }
                }
                Key::Component(_) | Key::Layout(_) => if text.is_empty() { "" } else { ", " }.into(),
            };
            text += &lead;
            self.provides ^= key == Key::Argument;
            text += &self.slot(index, key != Key::Result);
            self.provides ^= key == Key::Argument;
        }
        self.open.pop();
        match slots[0].1 {
            Key::Argument | Key::Result => format!("({text})"),
            Key::Component(_) => format!("(# {text} #)"),
            _ => format!("{{{text}}}"),
        }
    }
}
