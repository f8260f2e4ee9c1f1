//! Constraints for expressions. Each is walked with the port that receives its value.

use super::blame::{Note, Notes};
use super::lanes::{self, CALL, COUNTS, DEMAND, FORCE, INSPECT, USES, both};
use super::tally::{Tally, Use};
use crate::shape::{Bits, Inference, Key, Node, Port, Role, Rule, Shape, Site, address, many};
use crate::{DataScheme, Options, UsageMode};
use lhc_core::ir::{Alt, Atom, Case, ConId, Expr, Pattern, PrimOp, PrimResult, Program, Rep, Var};
use lhc_core::source::Span;
use rustc_hash::FxHashMap;

/// A number of uses.
const LONG_BRANCH: usize = 256;

/// What the inference is run for. It records only what that needs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Flags,
    Arity,
    Cells,
}

pub struct Analysis {
    pub inference: Inference,
    pub notes: Notes,
    /// The address of each constructor expression, and the node for the cells that it builds.
    pub cells: Vec<(usize, Node)>,
}

/// Where a variable that a pattern binds comes from.
#[derive(Clone, Copy)]
struct Field {
    cell: Var,
    lane: Bits,
    slot: Node,
}

#[derive(Clone, Copy, Default)]
pub(super) struct VarState {
    field: Option<Field>,
    /// A function whose calls, or a global whose uses, are taken to be many without counting.
    pub uncounted: bool,
    /// For a function or join point, its entry in `Walker::blocks`.
    pub block: Option<u32>,
    /// The last search that met the variable.
    pub stamp: u32,
}

/// What a call of a local function, or a jump, does besides passing its arguments.
pub(super) struct Block {
    /// The parameters of a join point.
    pub params: Vec<Port>,
    /// What one run does with each free variable.
    pub captured: Vec<Use>,
}

pub(super) struct Walker<'a> {
    pub program: &'a Program,
    pub inference: Inference,
    pub notes: Notes,
    pub tally: Tally,
    pub purpose: Purpose,
    scheme: DataScheme,
    cells: Vec<(usize, Node)>,
    pub vars: Vec<VarState>,
    pub blocks: Vec<Block>,
    /// The nodes of the globals whose uses are counted.
    pub global_totals: FxHashMap<Var, Node>,
    pub stamp: u32,
    /// The nearest known source position.
    pub here: Span,
}

pub fn analyse(program: &Program, options: &Options, purpose: Purpose, traced: bool) -> Analysis {
    let (inference, components) = Inference::new(program, options.usage == UsageMode::Poly, traced);
    let mut walker = Walker {
        program,
        inference,
        notes: Notes::new(traced),
        tally: Tally::new(program.vars.count()),
        purpose,
        scheme: options.data_scheme,
        cells: Vec::new(),
        vars: vec![VarState::default(); program.vars.count()],
        blocks: Vec::new(),
        global_totals: FxHashMap::default(),
        stamp: 0,
        here: Span::NONE,
    };
    for component in &components {
        walker.global_group(component);
    }
    walker.roots();
    walker.inference.finish();
    Analysis { inference: walker.inference, notes: walker.notes, cells: walker.cells }
}

impl Walker<'_> {
    pub fn constant(&mut self, bits: Bits) -> Node {
        self.inference.graph.constant(bits)
    }

    pub fn masked(&mut self, from: Node, mask: Bits) -> Node {
        self.inference.graph.derive(Rule::Copy { from, mask }, None)
    }

    pub fn add_use(&mut self, var: Var, node: Node) {
        self.tally.add(Use { var, node, span: self.here });
    }

    /// The sum of all uses of a variable whose scope has been walked.
    pub fn total(&mut self, var: Var) -> Node {
        self.tally.take(&mut self.inference.graph, &mut self.notes, var, 0).node
    }

    pub fn drain(&mut self, mark: usize) -> Vec<Use> {
        self.tally.drain(&mut self.inference.graph, &mut self.notes, mark)
    }

    pub fn site(&mut self, role: Role, var: Var, port: Port) {
        if role != Role::Result || self.purpose == Purpose::Arity {
            self.inference.sites.push(Site { role, var, port });
        }
    }

    pub fn next_stamp(&mut self) -> u32 {
        self.stamp += 1;
        self.stamp
    }

    pub fn expr(&mut self, expr: &Expr, port: Port) {
        match expr {
            Expr::Atom(Atom::Var(var)) if self.program.vars[*var].rep == Rep::Lazy => {
                let node = self.demanded(port.node);
                self.occurrence(var, &[], Port { node, ..port });
            }
            Expr::Atom(atom) => self.atom(atom, port),
            Expr::Con(con, atoms, span) => {
                if self.purpose == Purpose::Cells {
                    self.cells.push((address(expr), port.node));
                }
                self.here = *span;
                self.construct(*con, atoms, port);
            }
            Expr::Tuple(atoms) => {
                for (index, atom) in (0..).zip(atoms) {
                    if atom.rep(&self.program.vars).is_pointer() {
                        let component = self.inference.slot(port.shape, Key::Component(index));
                        self.atom(atom, component);
                    }
                }
            }
            Expr::Lambda(lambda) => self.lambda(lambda, port),
            Expr::App(function, atoms, span) => {
                self.here = *span;
                self.occurrence(function, atoms, port);
            }
            Expr::Prim(op, atoms) => self.primitive(*op, atoms, port),
            Expr::Let(binding, body) => self.let_in(binding, body, port),
            Expr::LetRec(bindings, body) => self.let_rec(bindings, body, port),
            Expr::Case(case) => self.case(case, port),
            Expr::Join(join) => self.join(join, port),
            Expr::Jump(label, atoms) => self.jump(*label, atoms),
            Expr::Unreachable => {}
        }
    }

    /// One demand, and then the `uses` of the value.
    pub fn demanded(&mut self, uses: Node) -> Node {
        let (masked, demand) = (self.masked(uses, USES), self.constant(DEMAND));
        let graph = &mut self.inference.graph;
        if graph.is_constant(masked) {
            return graph.derive(Rule::Max(masked, demand), None);
        }
        graph.raise(masked, DEMAND);
        masked
    }

    pub fn atom(&mut self, atom: &Atom, port: Port) {
        if let Atom::Var(var) = atom {
            self.occurrence(var, &[], port);
        }
    }

    fn construct(&mut self, con: ConId, atoms: &[Atom], port: Port) {
        let program = self.program;
        let pointers = (0..).zip(atoms).filter(|(_, atom)| atom.rep(&program.vars).is_pointer());
        for (position, (index, atom)) in pointers.enumerate() {
            if atom.var().is_none() {
                continue;
            }
            let slot = self.field_slot(port.shape, con, index);
            let lane = if self.scheme == DataScheme::Deep { lanes::field(position) } else { INSPECT };
            let note = self.notes.add(Note::Stored(con, self.here));
            let rule = Rule::Scale { guard: port.node, lane, value: slot.node };
            let node = self.inference.graph.derive(rule, note);
            self.atom(atom, Port { node, shape: slot.shape });
        }
    }

    fn field_slot(&mut self, shape: Shape, con: ConId, index: u32) -> Port {
        let shape = if self.scheme == DataScheme::Many { Shape::UNKNOWN } else { shape };
        let slot = self.inference.slot(shape, Key::Field(con, index));
        if self.scheme != DataScheme::Deep {
            self.inference.graph.raise(slot.node, both(CALL));
        }
        slot
    }

    fn case(&mut self, case: &Case, port: Port) {
        let shape = match &case.scrutinee {
            Expr::Atom(atom) => self.inference.atom_shape(*atom),
            _ => self.inference.fresh(),
        };
        self.inference.bind(&self.program.vars, case.binder, shape);
        if let [alt] = &case.alts[..] {
            self.alternative(case.binder, shape, alt, port);
        } else {
            let start = self.tally.mark();
            let mut branches = Vec::with_capacity(case.alts.len());
            for alt in &case.alts {
                let mark = self.tally.mark();
                self.alternative(case.binder, shape, alt, port);
                // One long branch stays where it is, or a chain of them would take quadratic time.
                if mark > start || self.tally.mark() - mark <= LONG_BRANCH {
                    branches.push(self.drain(mark));
                }
            }
            self.merge(start, branches);
        }
        self.locate(case.binder);
        let own_use = match case.alts[0].pattern {
            Pattern::Con(_) => INSPECT | FORCE,
            Pattern::Default if starts_by_calling(&case.alts[0].body, case.binder) => 0,
            _ => FORCE,
        };
        let own_use = self.constant(own_use);
        self.add_use(case.binder, own_use);
        let mut node = self.total(case.binder);
        if !matches!(case.scrutinee, Expr::Atom(Atom::Var(var)) if self.program.vars[var].rep == Rep::Lazy) {
            node = self.masked(node, USES);
        }
        self.expr(&case.scrutinee, Port { node, shape });
    }

    pub fn locate(&mut self, var: Var) {
        let span = self.program.vars[var].span;
        if span != Span::NONE {
            self.here = span;
        }
    }

    fn alternative(&mut self, binder: Var, shape: Shape, alt: &Alt, port: Port) {
        let vars = &self.program.vars;
        let pointers = (0..).zip(&alt.fields).filter(|&(_, &var)| vars[var].rep.is_pointer());
        for (position, (index, &var)) in pointers.enumerate() {
            let (slot, lane) = match alt.pattern {
                Pattern::Con(con) => (self.field_slot(shape, con, index), lanes::field(position)),
                _ => (self.inference.slot(shape, Key::Component(index)), 0),
            };
            self.inference.bind(vars, var, slot.shape);
            self.vars[var.index()].field = Some(Field { cell: binder, lane, slot: slot.node });
        }
        self.locate(binder);
        self.expr(&alt.body, port);
        self.locate(binder);
        for &var in &alt.fields {
            let node = self.total(var);
            self.access(var, node);
        }
    }

    /// Charges the uses `node` of a field's variable to its cell, as one access.
    fn access(&mut self, var: Var, node: Node) {
        let Some(field) = self.vars[var.index()].field.filter(|_| node != Node::ZERO) else { return };
        self.inference.graph.copy(node, COUNTS, field.slot);
        let access = match self.scheme {
            DataScheme::Equal if field.lane != 0 => {
                let rule = Rule::Trigger { from: node, any: many(DEMAND | INSPECT), gives: many(INSPECT) };
                self.inference.graph.derive(rule, None)
            }
            DataScheme::Deep => self.constant(field.lane),
            _ => return,
        };
        self.add_use(field.cell, access);
    }

    /// Adds the uses of branches of which only one runs. Those since `start` are one more.
    ///
    /// # Fields that are used in place of their cell
    ///
    /// ```text
    /// case xs of x : rest -> if p x then go rest else other xs
    /// ```
    ///
    /// Here the tail is taken from the cell once, on either path. Charging the access where the
    /// pattern stands would add it to that of `other`. So a field is charged in the branch that uses
    /// it whenever its cell is used in one of the branches too.
    fn merge(&mut self, start: usize, mut branches: Vec<Vec<Use>>) {
        let (mark, stamp) = (self.tally.mark(), self.next_stamp());
        for used in branches.iter().flatten() {
            self.vars[used.var.index()].stamp = stamp;
        }
        let competes = |walker: &Self, used: &Use| {
            let field = walker.vars[used.var.index()].field;
            field.is_some_and(|field| field.lane != 0 && walker.vars[field.cell.index()].stamp == stamp)
        };
        for branch in &mut branches {
            if self.scheme == DataScheme::Deep && branch.iter().any(|used| competes(self, used)) {
                for used in branch.iter() {
                    self.here = used.span;
                    if competes(self, used) {
                        self.access(used.var, used.node)
                    } else {
                        self.tally.add(*used)
                    }
                }
                *branch = self.drain(mark);
            }
        }
        for used in branches.into_iter().flatten() {
            self.tally.add_alternative(&mut self.inference.graph, &mut self.notes, start, used);
        }
    }

    fn primitive(&mut self, op: PrimOp, atoms: &[Atom], port: Port) {
        match (op, atoms) {
            (PrimOp::Catch, [action, handler]) => {
                let exception = (Rep::Lazy, self.inference.fresh_exposed());
                let void = (Rep::Void, Shape::NONE);
                for (atom, arguments) in [(action, &[void][..]), (handler, &[exception, void])] {
                    let shape = self.inference.fresh();
                    self.apply(shape, arguments.iter().copied(), port);
                    let node = self.constant(DEMAND | CALL);
                    self.atom(atom, Port { node, shape });
                }
            }
            (PrimOp::TagOf, [atom]) => {
                let node = self.constant(INSPECT | FORCE);
                self.atom(atom, Port { node, shape: Shape::NONE });
            }
            (PrimOp::FromTag(_), _) => {}
            _ => {
                // What goes into a cell, an array or an exception may come out any number of times.
                let program = self.program;
                for atom in atoms.iter().filter(|atom| atom.rep(&program.vars).is_pointer()) {
                    let note = self.notes.add(Note::Primitive(op, self.here));
                    let node = self.inference.graph.noted_constant(COUNTS, note, None);
                    let shape = self.inference.fresh_exposed();
                    self.atom(atom, Port { node, shape });
                }
                match op.signature(program).result {
                    PrimResult::One(rep) if rep.is_pointer() => self.inference.expose(port.shape),
                    PrimResult::Tuple(reps) => {
                        for index in 0..reps.len() as u32 {
                            let component = self.inference.slot(port.shape, Key::Component(index));
                            self.inference.expose(component.shape);
                        }
                    }
                    _ => {}
                }
            }
        }
    }
}

/// Whether the first thing that `expr` does, after allocating, is to call `function`.
fn starts_by_calling(mut expr: &Expr, function: Var) -> bool {
    loop {
        expr = match expr {
            Expr::Let(_, body) | Expr::LetRec(_, body) => body,
            Expr::Case(case) => &case.scrutinee,
            Expr::App(head, ..) => return *head == function,
            _ => return false,
        };
    }
}
