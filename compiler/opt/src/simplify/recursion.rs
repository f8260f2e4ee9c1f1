//! Splits a group of bindings into its recursive parts, and picks the loop breakers of each.

use super::Phase;
use super::occurrence::Occurrence;
use crate::query::code_size;
use crate::table::VarTable;
use lhc_core::graph::dependency_order;
use lhc_core::ir::{Binding, Expr, Inline, Vars};
use rustc_hash::FxHashMap;

/// Functions above this size are inlined only where they occur once.
const SMALL_FUNCTION: usize = 40;
/// The limit before fusion, for which a copied `case` is a second consumer.
const TINY_FUNCTION: usize = 6;
/// After this many rounds of picking one breaker at a time, all that are left become breakers.
const CAREFUL_ROUNDS: usize = 12;

/// One binding, or bindings that all reach each other. In a recursive group a binding that is not
/// a loop breaker comes before all its uses.
pub struct Group {
    pub bindings: Vec<Binding>,
    pub recursive: bool,
}

impl Group {
    pub fn around(mut self, body: Expr) -> Expr {
        if self.recursive {
            Expr::LetRec(self.bindings, Box::new(body))
        } else {
            Expr::Let(Box::new(self.bindings.remove(0)), Box::new(body))
        }
    }
}

/// The live bindings, each group after those it uses.
pub fn order(
    bindings: Vec<Binding>,
    uses: &[Vec<usize>],
    live: &[bool],
    occurrences: &mut VarTable<Occurrence>,
    vars: &Vars,
    phase: Phase,
) -> Vec<Group> {
    if let [only] = &bindings[..] {
        let recursive = !uses[0].is_empty();
        occurrences[only.var].loop_breaker = recursive;
        return if live[0] { vec![Group { bindings, recursive }] } else { Vec::new() };
    }
    let mut parts = dependency_order(uses);
    parts.retain(|part| live[part.members[0]]);
    for part in parts.iter_mut().filter(|part| part.recursive) {
        let reluctance = |index: usize| {
            let binding = &bindings[index];
            if uses[index].contains(&index) {
                usize::MAX
            } else {
                reluctance(binding, occurrences[binding.var], vars, phase)
            }
        };
        let candidates = part.members.iter().map(|&index| (index, reluctance(index)));
        let (breakers, inlinable): (Vec<_>, Vec<_>) = candidates.partition(|&(_, score)| score == usize::MAX);
        let mut breakers: Vec<usize> = breakers.into_iter().map(|(index, _)| index).collect();
        part.members.clear();
        break_cycles(&inlinable, uses, CAREFUL_ROUNDS, &mut part.members, &mut breakers);
        for &index in &breakers {
            let occurrence = &mut occurrences[bindings[index].var];
            occurrence.loop_breaker = true;
            occurrence.mutually_recursive = part.members.len() + breakers.len() > 1;
        }
        part.members.append(&mut breakers);
    }
    let mut bindings: Vec<Option<Binding>> = bindings.into_iter().map(Some).collect();
    let group = |part: lhc_core::graph::Component| Group {
        bindings: part.members.iter().filter_map(|&index| bindings[index].take()).collect(),
        recursive: part.recursive,
    };
    parts.into_iter().map(group).collect()
}

/// How little is lost by never inlining a binding; `usize::MAX` if nothing is.
fn reluctance(binding: &Binding, occurrence: Occurrence, vars: &Vars, phase: Phase) -> usize {
    let limit = if phase == Phase::BeforeFusion { TINY_FUNCTION } else { SMALL_FUNCTION };
    match (&binding.rhs, vars[binding.var].inline) {
        (_, Inline::Never) => usize::MAX,
        (Expr::Atom(_), _) | (Expr::Lambda(_), Inline::Always) => 0,
        (Expr::Lambda(lambda), _) => match code_size(&lambda.body, SMALL_FUNCTION) {
            size if occurrence.count == 1 && !occurrence.passed => 1 + size.min(SMALL_FUNCTION / 2),
            size if size <= limit => 1 + size,
            _ => usize::MAX,
        },
        _ => usize::MAX,
    }
}

/// Sorts `members`, given with their reluctance, into `ordered` and `breakers`.
fn break_cycles(
    members: &[(usize, usize)],
    uses: &[Vec<usize>],
    rounds: usize,
    ordered: &mut Vec<usize>,
    breakers: &mut Vec<usize>,
) {
    if members.is_empty() {
        return;
    }
    let place: FxHashMap<usize, usize> =
        members.iter().enumerate().map(|(at, &(index, _))| (index, at)).collect();
    let inner_uses = |&(index, _): &(usize, usize)| {
        uses[index].iter().filter_map(|used| place.get(used).copied()).collect()
    };
    for part in dependency_order(&members.iter().map(inner_uses).collect::<Vec<Vec<usize>>>()) {
        let mut cycle: Vec<(usize, usize)> = part.members.iter().map(|&at| members[at]).collect();
        if !part.recursive {
            ordered.push(cycle[0].0);
            continue;
        }
        cycle.sort_by_key(|&(_, score)| score);
        // Wrappers stay inlinable for as long as anything else can break the cycle.
        let wrappers = cycle.partition_point(|&(_, score)| score == 0);
        let kept = if rounds > 0 {
            cycle.len() - 1
        } else if wrappers < cycle.len() {
            wrappers
        } else {
            0
        };
        breakers.extend(cycle.drain(kept..).map(|(index, _)| index));
        break_cycles(&cycle, uses, rounds.saturating_sub(1), ordered, breakers);
    }
}
