//! A little polymorphic recursion: two copies of a function whose own calls use its result differently.
//!
//! ```text
//! run (Both a b)   = run a >> run b
//! run (Repeat n a) = replicateM_ n (run a)
//! ```
//!
//! A group is monomorphic in itself, so the last line makes every result of `run` shared. We solve
//! the group as if only well-behaved callers came in, and make a copy for the calls that are then
//! well-behaved. That is always sound; the next inference finds what it has gained.

use super::graph::{Bits, Node};
use super::inference::{Group, Inference, Signature};
use super::versions::{changes_in_order, redirect};
use lhc_core::ir::{Binding, Program, Var};
use rustc_hash::FxHashMap;

/// The most expression nodes that are copied from one group.
const MAX_SIZE: usize = 2000;

/// Copies the recursive functions that `concerns` selects, for the calls whose context has exactly
/// the bits `wanted` among `mask`. Tells whether there were any; `inference` is then out of date.
pub fn split_recursion(
    program: &mut Program,
    inference: &Inference,
    concerns: impl Fn(&Signature) -> bool,
    wanted: Bits,
    mask: Bits,
) -> bool {
    let graph = &inference.graph;
    let mut names: FxHashMap<Var, Var> = FxHashMap::default();
    let mut copies = Vec::new();
    for group in inference.groups.iter().filter(|group| !group.recursive_calls.is_empty()) {
        let global = |member: usize| &program.globals[member];
        let selected = |var| inference.signature(var).is_some_and(|it| !it.params.is_empty() && concerns(it));
        let members: Vec<usize> =
            group.members.iter().copied().filter(|&it| selected(global(it).var)).collect();
        if members.is_empty()
            || members.iter().map(|&it| global(it).rhs.node_count()).sum::<usize>() > MAX_SIZE
        {
            continue;
        }
        let calls: Vec<_> = group.recursive_calls.iter().filter(|call| selected(call.callee)).collect();
        let skipped: Vec<usize> = calls.iter().map(|call| call.constraint).collect();
        let Some(region) = &group.region else { continue };
        let values = graph.solve(region, &seeds(program, inference, group, selected, wanted), 0, &skipped);
        let value = |node: Node| {
            values.get(node.index().wrapping_sub(region.nodes.start)).copied().unwrap_or(graph.value(node))
        };
        let good: Vec<_> = calls.iter().filter(|call| value(call.context) & mask == wanted).collect();
        if good.is_empty() || good.len() == calls.len() {
            continue;
        }
        for &member in &members {
            let var = program.globals[member].var;
            names.insert(var, program.vars.copy(var));
        }
        let redirected = good.iter().map(|call| (call.occurrence, names[&call.callee])).collect();
        for member in members {
            let original = &program.globals[member];
            let mut rhs = original.rhs.fresh_copy(&mut program.vars, &mut FxHashMap::default());
            redirect(&mut rhs, changes_in_order(&original.rhs, &redirected));
            copies.push(Binding::new(names[&original.var], rhs));
        }
    }
    if copies.is_empty() {
        return false;
    }
    let outside = (inference.instances.iter()).map(|instance| {
        (instance.occurrence, instance.callee, inference.instance_nodes[instance.first_node])
    });
    let inside = (inference.groups.iter().flat_map(|group| &group.recursive_calls))
        .map(|call| (call.occurrence, call.callee, call.context));
    let redirected = (outside.chain(inside))
        .filter(|&(_, _, context)| graph.value(context) & mask == wanted)
        .filter_map(|(occurrence, callee, _)| Some((occurrence, *names.get(&callee)?)))
        .collect();
    for global in &mut program.globals {
        let changes = changes_in_order(&global.rhs, &redirected);
        redirect(&mut global.rhs, changes);
    }
    program.globals.extend(copies);
    true
}

/// The inputs of `group` as its callers make them, but with `wanted` as each selected context.
fn seeds(
    program: &Program,
    inference: &Inference,
    group: &Group,
    selected: impl Fn(Var) -> bool,
    wanted: Bits,
) -> Vec<(Node, Bits)> {
    let mut seeds = Vec::new();
    for var in group.members.iter().map(|&member| program.globals[member].var) {
        let Some(signature) = inference.signature(var) else { continue };
        let actual = |node| (node, inference.graph.value(node));
        seeds.push(if selected(var) { (signature.context, wanted) } else { actual(signature.context) });
        seeds.extend(
            signature.scheme.iter().flat_map(|scheme| scheme.generic[1..].iter().copied()).map(actual),
        );
    }
    seeds
}
