//! Propagates lower bounds to upper bounds.

use super::{CaseSite, Node, Producer, ProducerId};
use lhc_core::ir::{Atom, Pattern, Var, Vars};
use rustc_hash::FxHashSet;

/// The most lower bounds that one node keeps, besides the unknown one.
const MAX_PRODUCERS: u8 = 24;
const END: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub enum UpperBound<'a> {
    Node(Node),
    /// An index into the solver's cases.
    Case(u32),
    Call {
        args: &'a [Atom],
        result: Node,
    },
    Escape,
}

/// Both kinds of bound are linked lists in shared arenas, since most nodes have one or two.
#[derive(Clone, Copy)]
struct Bounds {
    lower: u32,
    upper: u32,
    lower_count: u8,
}

const UNBOUNDED: Bounds = Bounds { lower: END, upper: END, lower_count: 0 };

pub struct Solver<'a> {
    vars: &'a Vars,
    pub producers: Vec<Producer<'a>>,
    pub escaped: Vec<bool>,
    pub cases: Vec<CaseSite<'a>>,
    pub bindings: Vec<(Atom, Var)>,
    pub bound_by_unknown_code: Vec<Var>,
    nodes: Vec<Bounds>,
    lower: Vec<(ProducerId, u32)>,
    upper: Vec<(UpperBound<'a>, u32)>,
    meetings: Vec<(ProducerId, UpperBound<'a>)>,
    /// The arguments left over for what a function returns, which many functions may lead to.
    further_calls: FxHashSet<(u32, *const Atom)>,
}

impl<'a> Solver<'a> {
    pub fn new(vars: &'a Vars) -> Self {
        Solver {
            vars,
            producers: vec![Producer::Unknown],
            escaped: vec![true],
            cases: Vec::new(),
            bindings: Vec::new(),
            bound_by_unknown_code: Vec::new(),
            nodes: vec![UNBOUNDED; vars.count()],
            lower: Vec::new(),
            upper: Vec::new(),
            meetings: Vec::new(),
            further_calls: FxHashSet::default(),
        }
    }

    pub fn new_node(&mut self) -> Node {
        self.nodes.push(UNBOUNDED);
        Node(self.nodes.len() as u32 - 1)
    }

    pub fn new_producer(&mut self, producer: Producer<'a>) -> ProducerId {
        self.producers.push(producer);
        self.escaped.push(false);
        ProducerId(self.producers.len() as u32 - 1)
    }

    pub fn lower_bounds(&self, node: Node) -> impl Iterator<Item = ProducerId> {
        chain(&self.lower, self.nodes[node.0 as usize].lower)
    }

    pub fn add_lower(&mut self, node: Node, mut producer: ProducerId) {
        if self.lower_bounds(node).any(|known| known == producer) {
            return;
        }
        if producer != ProducerId::UNKNOWN && self.nodes[node.0 as usize].lower_count >= MAX_PRODUCERS {
            self.meetings.push((producer, UpperBound::Escape));
            producer = ProducerId::UNKNOWN;
            if self.lower_bounds(node).any(|known| known == producer) {
                return;
            }
        }
        let bounds = &mut self.nodes[node.0 as usize];
        self.lower.push((producer, bounds.lower));
        bounds.lower = self.lower.len() as u32 - 1;
        bounds.lower_count += 1;
        self.meetings.extend(chain(&self.upper, bounds.upper).map(|bound| (producer, bound)));
    }

    pub fn add_upper(&mut self, node: Node, bound: UpperBound<'a>) {
        let bounds = &mut self.nodes[node.0 as usize];
        self.upper.push((bound, bounds.upper));
        bounds.upper = self.upper.len() as u32 - 1;
        self.meetings.extend(chain(&self.lower, bounds.lower).map(|producer| (producer, bound)));
    }

    /// Makes whatever `atom` holds a lower bound of `bound`.
    pub fn flow(&mut self, atom: Atom, bound: UpperBound<'a>) {
        match atom {
            Atom::Var(var) if self.vars[var].rep.is_pointer() => self.add_upper(var.into(), bound),
            _ => self.meetings.push((ProducerId::UNKNOWN, bound)),
        }
    }

    pub fn bind(&mut self, atoms: &[Atom], vars: &[Var]) {
        for (&atom, &var) in atoms.iter().zip(vars) {
            if self.vars[var].rep.is_pointer() {
                self.bindings.push((atom, var));
                self.flow(atom, UpperBound::Node(var.into()));
            }
        }
    }

    pub fn escape(&mut self, atoms: &[Atom]) {
        atoms.iter().for_each(|&atom| self.flow(atom, UpperBound::Escape));
    }

    fn make_unknown(&mut self, vars: &[Var]) {
        self.bound_by_unknown_code.extend(vars);
        vars.iter().for_each(|&var| self.add_lower(var.into(), ProducerId::UNKNOWN));
    }

    pub fn solve(&mut self) {
        while let Some((id, bound)) = self.meetings.pop() {
            match bound {
                UpperBound::Node(node) => self.add_lower(node, id),
                UpperBound::Case(index) => self.meet_case(id, self.cases[index as usize]),
                UpperBound::Call { args, result } => self.meet_call(id, args, result),
                UpperBound::Escape => self.meet_unknown_code(id),
            }
        }
    }

    fn meet_case(&mut self, id: ProducerId, site: CaseSite<'a>) {
        let (pattern, atoms) = match self.producers[id.index()] {
            Producer::Con(built) => (Pattern::Con(built.con), built.args),
            Producer::Tuple(atoms) => (Pattern::Tuple, atoms),
            Producer::Function { .. } => return,
            Producer::Unknown => return site.case.alts.iter().for_each(|alt| self.make_unknown(&alt.fields)),
        };
        if let Some(alt) = site.case.alts.iter().find(|alt| alt.pattern == pattern) {
            self.bind(atoms, &alt.fields);
        }
    }

    fn meet_call(&mut self, id: ProducerId, args: &'a [Atom], result: Node) {
        match self.producers[id.index()] {
            Producer::Function { lambda, applied, result: returned } => {
                let params = &lambda.params[applied..];
                self.bind(args, params);
                if args.len() < params.len() {
                    // A lambda's partial applications are numbered right after it.
                    self.add_lower(result, ProducerId(id.0 + args.len() as u32));
                } else if args.len() == params.len() {
                    self.add_upper(returned, UpperBound::Node(result));
                } else if self.further_calls.insert((returned.0, &args[params.len()])) {
                    self.add_upper(returned, UpperBound::Call { args: &args[params.len()..], result });
                }
            }
            Producer::Unknown => {
                self.escape(args);
                self.add_lower(result, ProducerId::UNKNOWN);
            }
            Producer::Con(_) | Producer::Tuple(_) => {}
        }
    }

    fn meet_unknown_code(&mut self, id: ProducerId) {
        if std::mem::replace(&mut self.escaped[id.index()], true) {
            return;
        }
        match self.producers[id.index()] {
            Producer::Con(site) => self.escape(site.args),
            Producer::Tuple(atoms) => self.escape(atoms),
            Producer::Function { lambda, applied, result } => {
                self.make_unknown(&lambda.params[applied..]);
                self.add_upper(result, UpperBound::Escape);
            }
            Producer::Unknown => {}
        }
    }
}

fn chain<T: Copy>(arena: &[(T, u32)], first: u32) -> impl Iterator<Item = T> {
    let entry = |index: u32| arena.get(index as usize).copied();
    std::iter::successors(entry(first), move |&(_, next)| entry(next)).map(|(item, _)| item)
}
