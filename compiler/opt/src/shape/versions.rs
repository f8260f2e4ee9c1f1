//! Copies of top-level functions for the call sites that allow better code than the others.
//!
//! A function's code must suit the join of all its instances. Going from callers to callees, we
//! solve each function's constraints again for every distinct way in which it is called. Such a
//! *version* calls its own callees in a way of its own, so the effect cascades. Then, going from
//! callees to callers, versions with equal decisions and equal callees become one.

use super::address;
use super::graph::{Bits, Graph, Node};
use super::inference::{Group, Inference, Site};
use lhc_core::ir::{Binding, Expr, Program, Var};
use rustc_hash::FxHashMap;

/// Groups of more expression nodes than this are never copied.
const MAX_COPIED_SIZE: usize = 600;
/// How many constraints may be solved again for one group.
const MAX_GROUP_WORK: usize = 12_000;
/// Copies may add this share of the program's size, and `FREE_SIZE` nodes.
const BUDGET_PERCENT: usize = 15;
const FREE_SIZE: usize = 600;

/// The version that suits every caller.
const GENERAL: usize = 0;

/// The values of the nodes in one version of a group.
pub struct Solution<'a> {
    graph: &'a Graph,
    first: usize,
    values: Vec<Bits>,
}

impl Solution<'_> {
    pub fn value(&self, node: Node) -> Bits {
        self.values
            .get(node.index().wrapping_sub(self.first))
            .copied()
            .unwrap_or_else(|| self.graph.value(node))
    }
}

#[derive(Default)]
struct Version {
    /// What its callers put into the group's interface.
    seeds: Vec<(Node, Bits)>,
    /// The decision at each site.
    marks: Vec<u32>,
    /// The version that each instance in the group goes to.
    callees: Vec<usize>,
    /// The version that takes this one's place.
    representative: usize,
    admitted: bool,
    reached: bool,
}

struct Family {
    /// The number of expression nodes, if the group may be copied.
    size: Option<usize>,
    versions: Vec<Version>,
    by_key: FxHashMap<(Var, Vec<Bits>), usize>,
}

pub struct Specialised {
    /// Whether any top-level binding was added or removed.
    pub changed: bool,
    /// The decision about each variable that is a site, in copies too; 0 for the others.
    pub marks: Vec<u32>,
    /// The variable of each new top-level function.
    pub copies: Vec<Var>,
    /// For each variable of a copy, the one that it is a copy of.
    pub originals: FxHashMap<Var, Var>,
}

/// Copies functions where that improves what `decide` says of their sites; more is better.
/// `key` keeps the bits of a node that are worth telling calls apart by.
pub fn specialise(
    program: &mut Program,
    inference: &Inference,
    key: fn(Bits) -> Bits,
    decide: impl Fn(&Site, &Solution) -> u32,
) -> Specialised {
    let mut program_size = 0;
    let families = (inference.groups.iter())
        .map(|group| {
            let rhss = group.members.iter().map(|&index| &program.globals[index].rhs);
            let size: usize = rhss.clone().map(Expr::node_count).sum();
            program_size += size;
            let copyable = size <= MAX_COPIED_SIZE && rhss.clone().all(|rhs| matches!(rhs, Expr::Lambda(_)));
            Family {
                size: copyable.then_some(size),
                versions: vec![Version::default()],
                by_key: FxHashMap::default(),
            }
        })
        .collect();
    let mut planner = Planner { inference, families };
    planner.explore(key, decide);
    planner.settle(program);
    planner.keep_to_budget(FREE_SIZE + program_size * BUDGET_PERCENT / 100);
    planner.settle(program);
    planner.build(program)
}

struct Planner<'a> {
    inference: &'a Inference,
    families: Vec<Family>,
}

impl Planner<'_> {
    fn group_of(&self, global: Var) -> Option<usize> {
        self.inference.signature(global)?.group
    }

    fn callee_group(&self, instance: usize) -> usize {
        self.group_of(self.inference.instances[instance].callee).expect("instances are of complete groups")
    }

    fn explore(&mut self, key: fn(Bits) -> Bits, decide: impl Fn(&Site, &Solution) -> u32) {
        let inference = self.inference;
        for (index, group) in inference.groups.iter().enumerate().rev() {
            let mut versions = std::mem::take(&mut self.families[index].versions);
            for id in 0..versions.len() {
                let (first, values) = match &group.region {
                    Some(region) if id != GENERAL => {
                        (region.nodes.start, inference.graph.solve(region, &versions[id].seeds, 0, &[]))
                    }
                    _ => (0, Vec::new()),
                };
                let solution = Solution { graph: &inference.graph, first, values };
                let general = |position| versions[GENERAL].marks.get(position).copied().unwrap_or(0);
                versions[id].marks = (inference.sites[group.sites.clone()].iter().enumerate())
                    .map(|(position, site)| decide(site, &solution).max(general(position)))
                    .collect();
                versions[id].callees =
                    group.instances.clone().map(|instance| self.request(instance, &solution, key)).collect();
                versions[id].admitted = true;
            }
            self.families[index].versions = versions;
        }
    }

    /// The version of its callee that an instance needs under `solution`.
    fn request(&mut self, instance: usize, solution: &Solution, key: fn(Bits) -> Bits) -> usize {
        let (inference, index) = (self.inference, self.callee_group(instance));
        let (group, family) = (&inference.groups[index], &mut self.families[index]);
        let instance = &inference.instances[instance];
        let scheme = inference.signature(instance.callee).and_then(|signature| signature.scheme.as_ref());
        let (Some(_), Some(scheme), Some(region)) = (family.size, scheme, &group.region) else {
            return GENERAL;
        };
        let graph = &inference.graph;
        let pairs = || scheme.generic.iter().copied().zip(&inference.instance_nodes[instance.first_node..]);
        let read = || pairs().filter(|&(generic, _)| graph.is_read(generic));
        let never_runs = solution.value(inference.instance_nodes[instance.first_node]) == 0;
        if never_runs
            || read().all(|(generic, &actual)| key(graph.value(generic)) == key(solution.value(actual)))
        {
            return GENERAL;
        }
        let wanted = (instance.callee, read().map(|(_, &actual)| key(solution.value(actual))).collect());
        let id = match family.by_key.get(&wanted) {
            Some(&id) => id,
            None if family.versions.len() * region.constraints.len() > MAX_GROUP_WORK => return GENERAL,
            None => {
                let seeds = scheme.generic.iter().map(|&node| (node, 0)).collect();
                family.by_key.insert(wanted, family.versions.len());
                family.versions.push(Version { seeds, ..Version::default() });
                family.versions.len() - 1
            }
        };
        for (seed, (_, &actual)) in family.versions[id].seeds.iter_mut().zip(pairs()) {
            seed.1 |= solution.value(actual);
        }
        id
    }

    /// The group and version that each instance of a version ends up calling.
    fn targets(&self, group: &Group, version: &Version) -> Vec<(usize, usize)> {
        (group.instances.clone().zip(&version.callees))
            .map(|(instance, &id)| {
                let callee = self.callee_group(instance);
                (callee, self.families[callee].versions[id].representative)
            })
            .collect()
    }

    /// Merges equal versions, and finds those that the program then reaches.
    fn settle(&mut self, program: &Program) {
        let groups = &self.inference.groups;
        for (index, group) in groups.iter().enumerate() {
            let versions = &self.families[index].versions;
            let mut distinct = FxHashMap::default();
            let representatives: Vec<usize> = (versions.iter().enumerate())
                .map(|(id, version)| match version.admitted && versions.len() > 1 {
                    true => *distinct.entry((&version.marks, self.targets(group, version))).or_insert(id),
                    false => GENERAL,
                })
                .collect();
            let family = &mut self.families[index];
            for (version, representative) in family.versions.iter_mut().zip(representatives) {
                (version.representative, version.reached) = (representative, false);
            }
            family.versions[GENERAL].reached = family.versions.len() == 1;
        }
        for root in program.roots() {
            if let Some(index) = self.group_of(root) {
                self.families[index].versions[GENERAL].reached = true;
            }
        }
        for (index, group) in groups.iter().enumerate().rev() {
            let reached = self.families[index].versions.iter().filter(|version| version.reached);
            for (callee, id) in reached.flat_map(|version| self.targets(group, version)).collect::<Vec<_>>() {
                self.families[callee].versions[id].reached = true;
            }
        }
    }

    /// Admits the smallest of the versions that are wanted.
    fn keep_to_budget(&mut self, mut budget: usize) {
        let mut families: Vec<&mut Family> = self.families.iter_mut().collect();
        families.sort_by_key(|family| family.size);
        for family in families {
            let mut cost = if family.versions[GENERAL].reached { family.size.unwrap_or(0) } else { 0 };
            for id in 1..family.versions.len() {
                let Version { representative, reached, .. } = family.versions[id];
                family.versions[id].admitted = if representative != id {
                    family.versions[representative].admitted
                } else if reached && cost <= budget {
                    budget -= std::mem::replace(&mut cost, family.size.unwrap_or(0));
                    true
                } else {
                    false
                };
            }
        }
    }

    fn build(&self, program: &mut Program) -> Specialised {
        let inference = self.inference;
        let mut result = Specialised {
            changed: false,
            marks: vec![0; program.vars.count()],
            copies: Vec::new(),
            originals: FxHashMap::default(),
        };
        // The name that a top-level function has in a version which is a copy.
        let mut names: FxHashMap<(Var, usize), Var> = FxHashMap::default();
        let mut copies = Vec::new();
        let mut unused = vec![false; program.globals.len()];
        for (group, family) in inference.groups.iter().zip(&self.families) {
            let reached: Vec<_> =
                family.versions.iter().enumerate().filter(|(_, version)| version.reached).collect();
            group.members.iter().for_each(|&member| unused[member] = reached.is_empty());
            // The first version keeps the original code, so it is rewritten after it has been copied.
            for (position, &(id, version)) in reached.iter().enumerate().rev() {
                let redirected: FxHashMap<usize, Var> =
                    (group.instances.clone().zip(self.targets(group, version)))
                        .filter_map(|(instance, (_, callee))| {
                            let instance = &inference.instances[instance];
                            Some((instance.occurrence, *names.get(&(instance.callee, callee))?))
                        })
                        .collect();
                let mut renaming = FxHashMap::default();
                if position > 0 {
                    for &member in &group.members {
                        let var = program.globals[member].var;
                        let copy = program.vars.copy(var);
                        renaming.insert(var, copy);
                        names.insert((var, id), copy);
                        result.copies.push(copy);
                    }
                }
                for &member in &group.members {
                    let global = &mut program.globals[member];
                    let changes = changes_in_order(&global.rhs, &redirected);
                    if position == 0 {
                        redirect(&mut global.rhs, changes);
                    } else {
                        let mut rhs = global.rhs.fresh_copy(&mut program.vars, &mut renaming);
                        redirect(&mut rhs, changes);
                        copies.push(Binding::new(renaming[&global.var], rhs));
                    }
                }
                result.marks.resize(program.vars.count(), 0);
                for (site, &mark) in inference.sites[group.sites.clone()].iter().zip(&version.marks) {
                    result.marks[renaming.get(&site.var).unwrap_or(&site.var).index()] |= mark;
                }
                result.originals.extend(renaming.into_iter().map(|(original, copy)| (copy, original)));
            }
        }
        result.changed = !copies.is_empty() || unused.contains(&true);
        let mut unused = unused.into_iter();
        program.globals.retain(|_| unused.next() != Some(true));
        program.globals.extend(copies);
        result
    }
}

/// The replacement, if any, for each use of a variable in `expr`.
pub(super) fn changes_in_order(expr: &Expr, redirected: &FxHashMap<usize, Var>) -> Vec<Option<Var>> {
    let mut changes = Vec::new();
    if !redirected.is_empty() {
        expr.walk(&mut |expr| expr.for_uses(|var| changes.push(redirected.get(&address(var)).copied())));
    }
    changes
}

pub(super) fn redirect(expr: &mut Expr, changes: Vec<Option<Var>>) {
    if !changes.is_empty() {
        let mut changes = changes.into_iter();
        expr.walk_mut(&mut |expr| expr.for_uses_mut(|var| *var = changes.next().flatten().unwrap_or(*var)));
    }
}
