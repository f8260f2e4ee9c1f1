//! Why something is used many times, in terms of the source.

use crate::shape::{Bits, Graph, Node, NoteId};
use lhc_core::ir::{ConId, PrimOp, Program, Var};
use lhc_core::source::Span;

/// How far a chain of causes is followed, and how many of its last places are reported.
const MAX_STEPS: usize = 2000;
const MAX_PLACES: usize = 16;

/// The reason for a constraint.
#[derive(Clone, Copy, Debug)]
pub enum Note {
    /// The variable has uses at both places, on one path.
    Twice(Var, Span, Span),
    /// The variable is free in the function defined there.
    Captured(Var, Span),
    Partial(Span),
    Stored(ConId, Span),
    Passed(Var, Span),
    Primitive(PrimOp, Span),
    Global(Var),
}

/// Notes are kept only when a report is wanted.
pub struct Notes(Option<Vec<Note>>);

pub struct Blame {
    /// A stable word for the root cause.
    pub reason: &'static str,
    /// The places that the value passes, ending with the root cause.
    pub places: Vec<(Span, String)>,
}

impl Notes {
    pub fn new(kept: bool) -> Notes {
        Notes(kept.then(Vec::new))
    }

    pub fn add(&mut self, note: Note) -> NoteId {
        let notes = self.0.as_mut()?;
        notes.push(note);
        Some(notes.len() as u32 - 1)
    }

    /// Explains why `lane` of `node` is many.
    pub fn blame(&self, program: &Program, graph: &Graph, node: Node, lane: Bits) -> Blame {
        let mut blame = Blame { reason: "used-twice", places: Vec::new() };
        let Some(notes) = &self.0 else { return blame };
        let name = |var| program.vars.name(var);
        let mut chain = Vec::new();
        let mut current = Some((node, lane));
        for _ in 0..MAX_STEPS {
            let Some(cause) = current.and_then(|(node, lane)| graph.cause(node, lane)) else { break };
            let note = cause.note.map(|id| notes[id as usize]);
            // A sum, product or store matters only where it changes what is being counted.
            let turns = cause.from.is_none_or(|(_, from)| Some(from) != current.map(|(_, lane)| lane));
            chain.extend(note.filter(|note| turns || matches!(note, Note::Passed(..) | Note::Stored(..))));
            current = cause.from;
        }
        for note in chain {
            let place = match note {
                Note::Twice(var, first, second) => {
                    let (first, second) = (first.min(second), first.max(second));
                    let bound = program.vars[var].span;
                    if first != bound && second != bound {
                        blame.places.push((bound, format!("`{}` is used more than once", name(var))));
                    }
                    if first == second {
                        (first, format!("`{}` has several uses here", name(var)))
                    } else {
                        blame.places.push((first, format!("`{}` is used here", name(var))));
                        (second, format!("`{}` is used here", name(var)))
                    }
                }
                Note::Captured(var, span) => {
                    blame.reason = "captured";
                    (span, format!("`{}` is free in this function, which may be called again", name(var)))
                }
                Note::Partial(span) => {
                    blame.reason = "partial-application";
                    (span, "it is held by this partial application, which may be called again".into())
                }
                Note::Stored(con, span) => {
                    (span, format!("it is stored in this `{}`", program.con(con).name))
                }
                Note::Passed(function, span) => {
                    (span, format!("it goes through this use of `{}`", name(function)))
                }
                Note::Primitive(op, span) => {
                    blame.reason = "escapes";
                    (span, format!("it is given to `{}`, and may come back any number of times", op.name()))
                }
                Note::Global(var) => {
                    blame.reason = "top-level";
                    (program.vars[var].span, format!("`{}` is shared by the whole program", name(var)))
                }
            };
            if blame.places.last() != Some(&place) {
                blame.places.push(place);
            }
        }
        if current.is_some_and(|(node, _)| node == Node::TOP) {
            blame.reason = "escapes";
        }
        blame.places.retain(|&(span, _)| span != Span::NONE);
        if blame.places.len() > MAX_PLACES {
            blame.places.drain(MAX_PLACES / 2..blame.places.len() - MAX_PLACES / 2);
        }
        blame
    }
}

impl Blame {
    pub fn summary(&self) -> &'static str {
        match self.reason {
            "captured" => "it is reached from a function that may be called more than once",
            "partial-application" => "it is reached from a shared partial application",
            "escapes" => "it may reach a mutable cell, an array, an exception or later code",
            "top-level" => "it is reached from a shared top-level value",
            _ => "it may be used more than once",
        }
    }
}
