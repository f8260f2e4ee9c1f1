//! Decides which of the strategies that could fuse will.

use super::captures::{CaptureFinder, Captures};
use super::strategy::{Obstacle, Strategies, StrategyId};
use crate::Options;
use crate::query::code_size;
use crate::usage::{self, CellUse};
use lhc_core::ir::{Atom, Expr, Lit, Pattern, Program, Rep, Var};
use rustc_hash::FxHashMap;

/// The most arguments that a producer gains, for a recursive structure and for a single cell.
const MAX_ARGUMENTS: usize = 12;
const MAX_ARGUMENTS_FOR_ONE_CELL: usize = 3;
const MAX_CONSUMER_SIZE: usize = 1500;

/// How one strategy's consumer is called.
#[derive(Default)]
pub struct Plan {
    pub captures: Captures,
    /// The pattern of each branch.
    pub patterns: Vec<Pattern>,
    /// What a fused value is applied to: the captures, then the arguments of the consumer's own
    /// result if that is fused too.
    pub arguments: Vec<Rep>,
}

#[derive(Default)]
pub struct Plans {
    pub of_strategy: FxHashMap<StrategyId, Plan>,
    /// The captures of every function or join point that some consumer calls.
    pub of_callee: FxHashMap<Var, Captures>,
}

pub fn plan_captures(program: &Program, strategies: &mut Strategies) -> Plans {
    let (mut finder, mut plans) = (CaptureFinder::new(program), Plans::default());
    for id in strategies.live().collect::<Vec<_>>() {
        let strategy = &strategies.all[id.index()];
        let case = finder.case(strategy.consumers[0].0).expect("a consumer is a case of the program");
        if case.alts.iter().map(|alt| code_size(&alt.body, MAX_CONSUMER_SIZE)).sum::<usize>()
            > MAX_CONSUMER_SIZE
        {
            strategies.reject(id, Obstacle::Budget);
            continue;
        }
        let limit = if strategy.recursive { MAX_ARGUMENTS } else { MAX_ARGUMENTS_FOR_ONE_CELL };
        let Some(captures) = finder.of_branches(case).filter(|captures| captures.vars.len() <= limit) else {
            strategies.reject(id, Obstacle::Budget);
            continue;
        };
        for &callee in &captures.callees {
            plans.of_callee.entry(callee).or_insert_with(|| finder.of_callee(callee));
        }
        let patterns = case.alts.iter().map(|alt| alt.pattern).collect();
        plans.of_strategy.insert(id, Plan { captures, patterns, arguments: Vec::new() });
    }
    plans
}

/// Only a cell that is taken apart at most once may be rebuilt by each use. This is what makes
/// its function one-shot, so that the lambda can float out of the producer.
pub fn require_single_use(program: &Program, strategies: &mut Strategies, options: &Options) {
    let uses = usage::cell_uses(program, options);
    for global in &program.globals {
        global.rhs.walk(&mut |expr| {
            if let Expr::Con(..) = expr
                && let Some(id) = strategies.of_site(expr)
                && let CellUse::Many { related, .. } = uses.of(expr)
            {
                strategies.reject(id, Obstacle::UsedTwice(related));
            }
        });
    }
}

/// Links each consumer to the strategy of its result, and works out the arguments of each chain.
pub fn chain(program: &Program, strategies: &mut Strategies, plans: &mut Plans) {
    keep_one_of_zipped(strategies, plans);
    for id in strategies.live().collect::<Vec<_>>() {
        link(id, program, strategies, plans, &mut Vec::new());
    }
}

/// In `zip`, each list's consumer captures the other list. The outer one is fused.
fn keep_one_of_zipped(strategies: &mut Strategies, plans: &Plans) {
    let captured = |id: StrategyId, strategies: &Strategies| -> Vec<StrategyId> {
        plans.of_strategy[&id].captures.vars.iter().filter_map(|&var| strategies.of_var(var)).collect()
    };
    let mut live: Vec<StrategyId> = strategies.live().collect();
    // The inner consumer also captures the outer one's fields.
    live.sort_by_key(|id| std::cmp::Reverse(plans.of_strategy[id].captures.vars.len()));
    for id in live {
        if captured(id, strategies)
            .into_iter()
            .any(|other| other != id && captured(other, strategies).contains(&id))
        {
            strategies.reject(id, Obstacle::SecondProducer);
        }
    }
}

fn link(
    id: StrategyId,
    program: &Program,
    strategies: &mut Strategies,
    plans: &mut Plans,
    path: &mut Vec<StrategyId>,
) {
    if !strategies.is_live(id) || !plans.of_strategy[&id].arguments.is_empty() {
        return;
    }
    if path.contains(&id) {
        // Its consumer would have to be inlined into itself without end.
        return strategies.reject(id, Obstacle::Cyclic);
    }
    let mut arguments = plans.of_strategy[&id].captures.reps(program);
    if let Some(result) = strategies.all[id.index()].result {
        path.push(id);
        link(result, program, strategies, plans, path);
        path.pop();
        if strategies.is_live(result) {
            arguments.extend(&plans.of_strategy[&result].arguments);
        }
    }
    if arguments.len() > MAX_ARGUMENTS && strategies.is_live(id) {
        return strategies.reject(id, Obstacle::Budget);
    }
    if arguments.is_empty() {
        arguments.push(Rep::Word);
    }
    plans.of_strategy.entry(id).or_default().arguments = arguments;
}

/// The argument of a fused value whose consumer needs none, since a function takes at least one.
pub const PLACEHOLDER: Atom = Atom::Lit(Lit::Word(0));
