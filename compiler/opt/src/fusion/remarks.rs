//! Tells `lhc explain` what was fused, and why each other structure stays.

use super::strategy::{Obstacle, Strategies, Strategy};
use crate::query::is_product;
use crate::report::Remark;
use lhc_core::ir::{Program, Rep, Var};
use lhc_core::source::Span;

/// A remark names at most this many producers and this many consumers.
const MAX_PLACES: usize = 4;

pub fn report(program: &Program, strategies: &Strategies, remarks: &mut Vec<Remark>) {
    for strategy in strategies.all.iter().filter(|strategy| is_of_interest(strategy, program)) {
        remarks.push(describe(program, strategy));
    }
}

fn is_of_interest(strategy: &Strategy, program: &Program) -> bool {
    let fields = || strategy.producers.iter().flat_map(|site| &program.con(site.con).fields);
    // Lone products and numbers are the business of unboxing, and empty constructors cost nothing.
    let is_structure = strategy.recursive
        || !is_product(strategy.producers[0].con, program) && fields().any(|&rep| rep == Rep::Lazy);
    // Library code takes the position of its call, so this one never leaves a call such as `read`.
    let is_internal = |&(binder, _): &(Var, Var)| {
        let span = program.vars[binder].span;
        program.is_user_code(span) && strategy.producers.iter().any(|site| site.span == span)
    };
    is_structure && !strategy.consumers.iter().all(is_internal)
}

fn describe(program: &Program, strategy: &Strategy) -> Remark {
    let cells = strategy.producers.iter().filter(|site| !program.con(site.con).fields.is_empty());
    let mut producers = places(
        cells.map(|site| (site.span, format!("built here, in `{}`", program.vars.name(site.owner)))),
        program,
    );
    let consumed = |&(binder, owner): &(_, _)| {
        // A match that is spread over several equations has no position of its own.
        let named = if program.vars[binder].span == Span::NONE { owner } else { binder };
        (program.vars[named].span, format!("taken apart here, in `{}`", program.vars.name(owner)))
    };
    let consumers = places(strategy.consumers.iter().map(consumed), program);
    let (reason, message) = strategy.obstacle.as_ref().map_or(
        (None, "is never built: its consumer's code runs in its place"),
        |obstacle| {
            let (reason, message) = explanation(obstacle);
            (Some(reason), message)
        },
    );
    let span = producers.remove(0).0;
    let mut related = [producers, consumers].concat();
    if let Some(Obstacle::UsedTwice(uses)) = &strategy.obstacle {
        related.extend(uses.iter().cloned());
    }
    let subject = program.datas[program.con(strategy.producers[0].con).data.index()].name.clone();
    let outcome = if reason.is_some() { "kept" } else { "fused" };
    // "This `[]`" would read as the empty list.
    let noun = if subject == "[]" { "list".into() } else { format!("`{subject}`") };
    Remark {
        topic: "fusion",
        outcome,
        reason,
        span,
        message: format!("this {noun} {message}"),
        subject,
        related,
    }
}

/// The first few distinct places, the user's before the library's.
fn places(all: impl Iterator<Item = (Span, String)>, program: &Program) -> Vec<(Span, String)> {
    let mut places: Vec<_> = all.collect();
    places.sort_by_key(|&(span, _)| (!program.is_user_code(span), span));
    places.dedup_by_key(|&mut (span, _)| span);
    places.truncate(MAX_PLACES);
    places
}

fn explanation(obstacle: &Obstacle) -> (&'static str, &'static str) {
    match obstacle {
        Obstacle::TwoConsumers => ("two-consumers", "stays: more than one place takes it apart or forces it"),
        Obstacle::UsedTwice(_) => {
            ("used-twice", "stays: it may be used twice, and fusing would repeat its work")
        }
        Obstacle::Accumulator => {
            ("accumulator", "stays: it grows in an argument, so fusing would only trade it for closures")
        }
        Obstacle::Escapes => {
            ("escapes", "stays: it is kept whole, or mixes with values that fusion cannot follow")
        }
        Obstacle::Literal => {
            ("literal", "stays: it is written out or built in place, not returned by a producer")
        }
        Obstacle::Budget => {
            ("budget", "stays: its consumer is too large, or needs too many variables, to move")
        }
        Obstacle::Cyclic => ("cyclic", "stays: its consumer also produces it, so fusing would never end"),
        Obstacle::SecondProducer => {
            ("second-producer", "stays: its consumer is already fused with another producer")
        }
    }
}
