//! Unifies the solved constraints into strategies: the constructor sites and `case`s that must
//! agree on how a value is represented. A strategy can fuse only if it has exactly one `case`.

use crate::flow::{CaseSite, ConSite, Flow, Node, Producer, ProducerId};
use crate::query::is_product;
use crate::shape::address;
use crate::table::VarTable;
use ena::unify::{InPlaceUnificationTable, UnifyKey};
use lhc_core::graph::dependency_order;
use lhc_core::ir::{Atom, ConId, Expr, Pattern, Program, Var};
use lhc_core::source::Span;
use rustc_hash::FxHashMap;

/// A strategy with more cells than this that are bound directly is a literal, best left as data.
const LITERAL_CELLS: usize = 12;
/// A literal this short unrolls its consumer, even with no other producer.
const UNROLLED_CELLS: usize = 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StrategyId(u32);

impl StrategyId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl UnifyKey for StrategyId {
    type Value = ();

    fn index(&self) -> u32 {
        self.0
    }

    fn from_index(index: u32) -> Self {
        StrategyId(index)
    }

    fn tag() -> &'static str {
        "strategy"
    }
}

/// Why a structure stays.
#[derive(Clone)]
pub enum Obstacle {
    TwoConsumers,
    /// With the places that use it.
    UsedTwice(Vec<(Span, String)>),
    Accumulator,
    Escapes,
    Literal,
    Budget,
    Cyclic,
    /// Fusing it would make two loops call each other through closures.
    SecondProducer,
}

/// Why two `case`s share one producer, where unrolling the producer could tell them apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Misalignment {
    FirstCellApart,
    TwoAtATime,
}

pub struct Site {
    pub con: ConId,
    pub span: Span,
    pub owner: Var,
}

pub struct Strategy {
    pub producers: Vec<Site>,
    /// The binder of each `case`, and the global that holds it.
    pub consumers: Vec<(Var, Var)>,
    /// Whether its cells hold further cells of it.
    pub recursive: bool,
    /// The strategy of what its consumer returns.
    pub result: Option<StrategyId>,
    pub obstacle: Option<Obstacle>,
}

#[derive(Default)]
pub struct Strategies {
    pub all: Vec<Strategy>,
    /// The functions worth unrolling.
    pub misaligned: FxHashMap<Var, Misalignment>,
    of_var: VarTable<Option<StrategyId>>,
    /// Indexed by a lambda's first parameter.
    of_result: VarTable<Option<StrategyId>>,
    /// By the address of the node, which stays put until elaboration.
    of_site: FxHashMap<usize, StrategyId>,
}

/// The sites and `case`s of one strategy, while the flow is at hand.
#[derive(Default)]
struct Members<'a> {
    sites: Vec<ConSite<'a>>,
    cases: Vec<CaseSite<'a>>,
    escapes: bool,
}

impl Strategies {
    pub fn unify(program: &Program, flow: &Flow) -> Strategies {
        let (members, of_producer) = connect(flow);
        let of_node = |node: Node| {
            let mut reaching = flow.reaching(node).map(|producer| of_producer[producer.index()]);
            let first = reaching.next()??;
            reaching.all(|other| other == Some(first)).then_some(first)
        };
        let mut strategies = Strategies::default();
        for var in (0..program.vars.count() as u32).map(Var) {
            strategies.of_var[var] = of_node(var.into());
        }
        for (_, producer) in flow.producers() {
            if let Producer::Function { lambda, applied: 0, result } = producer {
                strategies.of_result[lambda.params[0]] = of_node(*result);
            }
        }
        let (uses, is_recursive) = (Uses::of(program), find_recursive(flow, &members, &of_producer));
        for (id, members) in (0..).map(StrategyId).zip(&members) {
            let holds_own = |arg: &Atom| {
                arg.var()
                    .is_some_and(|var| flow.reaching(var).any(|cell| of_producer[cell.index()] == Some(id)))
            };
            let recursive = is_recursive[id.index()];
            let obstacle = obstacle(members, recursive, &uses, program, holds_own);
            if matches!(obstacle, Some(Obstacle::TwoConsumers)) && recursive && !members.escapes {
                strategies.misaligned.extend(misalignment(members));
            }
            let site = |site: &ConSite| {
                let span = if let Expr::Con(_, _, span) = site.expr { *span } else { Span::NONE };
                Site { con: site.con, span, owner: site.owner }
            };
            if obstacle.is_none() {
                strategies.of_site.extend(members.sites.iter().map(|site| (address(site.expr), id)));
            }
            strategies.all.push(Strategy {
                producers: members.sites.iter().map(site).collect(),
                consumers: members.cases.iter().map(|site| (site.case.binder, site.owner)).collect(),
                recursive,
                result: members.cases.first().and_then(|site| of_node(site.result)),
                obstacle,
            });
        }
        strategies
    }

    pub fn live(&self) -> impl Iterator<Item = StrategyId> {
        (0..self.all.len() as u32).map(StrategyId).filter(|&id| self.is_live(id))
    }

    pub fn is_live(&self, id: StrategyId) -> bool {
        self.all[id.index()].obstacle.is_none()
    }

    pub fn reject(&mut self, id: StrategyId, obstacle: Obstacle) {
        self.all[id.index()].obstacle = Some(obstacle);
    }

    /// The live strategy of every value that `var` can hold. For a case binder, the `case` is its consumer.
    pub fn of_var(&self, var: Var) -> Option<StrategyId> {
        self.of_var[var].filter(|&id| self.is_live(id))
    }

    pub fn of_result(&self, first_param: Var) -> Option<StrategyId> {
        self.of_result[first_param].filter(|&id| self.is_live(id))
    }

    pub fn of_site(&self, expr: &Expr) -> Option<StrategyId> {
        self.of_site.get(&address(expr)).copied().filter(|&id| self.is_live(id))
    }

    /// Whether elaboration changes this node.
    pub fn touches(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Con(..) => self.of_site(expr).is_some(),
            Expr::Lambda(lambda) => self.of_result(lambda.params[0]).is_some(),
            Expr::Case(case) => self.of_var(case.binder).is_some(),
            Expr::Let(binding, _) => self.of_var(binding.var).is_some(),
            Expr::LetRec(bindings, _) => bindings.iter().any(|binding| self.of_var(binding.var).is_some()),
            _ => false,
        }
    }
}

/// Groups the constructor sites that meet a common `case`.
fn connect<'a>(flow: &Flow<'a>) -> (Vec<Members<'a>>, Vec<Option<StrategyId>>) {
    let is_con = |&producer: &ProducerId| matches!(flow.producer(producer), Producer::Con(_));
    let mut classes = InPlaceUnificationTable::<StrategyId>::new();
    flow.producers().for_each(|_| {
        classes.new_key(());
    });
    for site in flow.cases() {
        flow.reaching(site.case.binder).filter(is_con).map(|producer| StrategyId(producer.0)).reduce(
            |first, other| {
                classes.union(first, other);
                first
            },
        );
    }
    let (mut members, mut numbers) = (Vec::<Members>::new(), FxHashMap::default());
    let mut of_producer = Vec::new();
    for (id, producer) in flow.producers() {
        let Producer::Con(site) = producer else {
            of_producer.push(None);
            continue;
        };
        let strategy = *numbers.entry(classes.find(StrategyId(id.0))).or_insert_with(|| {
            members.push(Members::default());
            StrategyId(members.len() as u32 - 1)
        });
        members[strategy.index()].sites.push(*site);
        members[strategy.index()].escapes |= flow.escapes(id);
        of_producer.push(Some(strategy));
    }
    for site in flow.cases() {
        if let Some(strategy) =
            flow.reaching(site.case.binder).find_map(|producer| of_producer[producer.index()])
        {
            members[strategy.index()].cases.push(*site);
            members[strategy.index()].escapes |=
                !flow.reaching(site.case.binder).all(|producer| is_con(&producer));
        }
    }
    (members, of_producer)
}

/// Whether each strategy's cells hold, however indirectly, further cells of it.
fn find_recursive(flow: &Flow, members: &[Members], of_producer: &[Option<StrategyId>]) -> Vec<bool> {
    let held = |members: &Members| {
        let fields = members.sites.iter().flat_map(|site| site.args).filter_map(|arg| arg.var());
        let cells = fields.flat_map(|field| flow.reaching(field));
        cells.filter_map(|cell| Some(of_producer[cell.index()]?.index())).collect()
    };
    let mut recursive = vec![false; members.len()];
    for part in dependency_order(&members.iter().map(held).collect::<Vec<_>>()) {
        part.members.iter().for_each(|&member| recursive[member] = part.recursive);
    }
    recursive
}

#[derive(Default)]
struct Uses {
    used: VarTable<bool>,
    passed: VarTable<bool>,
    is_param: VarTable<bool>,
}

impl Uses {
    fn of(program: &Program) -> Uses {
        let mut uses = Uses::default();
        for global in &program.globals {
            global.rhs.walk(&mut |expr| {
                expr.for_uses(|&var| uses.used[var] = true);
                match expr {
                    Expr::App(..) | Expr::Jump(..) => expr.for_uses(|&var| uses.passed[var] = true),
                    Expr::Lambda(_) | Expr::Join(_) => expr.for_binders(|&var| uses.is_param[var] = true),
                    _ => {}
                }
            });
        }
        uses
    }
}

fn obstacle(
    members: &Members,
    recursive: bool,
    uses: &Uses,
    program: &Program,
    holds_own: impl Fn(&Atom) -> bool,
) -> Option<Obstacle> {
    if members.sites.iter().filter(|site| site.binder.is_some() && !site.args.is_empty()).count()
        > LITERAL_CELLS
    {
        return Some(Obstacle::Literal);
    }
    if members.cases.len() > 1 {
        return Some(Obstacle::TwoConsumers);
    }
    let ([consumer], false) = (&members.cases[..], members.escapes) else { return Some(Obstacle::Escapes) };
    let data = program.con(members.sites[0].con).data;
    let of_this_type = |pattern| matches!(pattern, Pattern::Con(con) if program.con(con).data == data);
    if uses.used[consumer.case.binder]
        || !of_this_type(consumer.case.alts[0].pattern)
        || members.sites.iter().any(|site| program.con(site.con).data != data)
    {
        return Some(Obstacle::Escapes);
    }
    // A cell that is bound, not returned, would only become a closure. See the paper's 2.6.2.
    let (bound, returned): (Vec<&ConSite>, Vec<&ConSite>) =
        members.sites.iter().filter(|site| !site.args.is_empty()).partition(|site| site.binder.is_some());
    let accumulates = |site: &&ConSite| {
        site.binder.is_some_and(|cell| uses.passed[cell])
            && site.args.iter().any(|arg| holds_own(arg) && arg.var().is_some_and(|var| uses.is_param[var]))
    };
    let is_global = |site: &ConSite| site.binder == Some(site.owner);
    let most_bound = match (returned.is_empty(), recursive) {
        (false, _) => LITERAL_CELLS,
        (true, true) => UNROLLED_CELLS,
        (true, false) => 0,
    };
    if bound.iter().any(accumulates) {
        Some(Obstacle::Accumulator)
    } else if bound.is_empty() && returned.is_empty()
        || bound.len() > most_bound
        || members.sites.iter().any(is_global)
    {
        Some(Obstacle::Literal)
    } else if !recursive && is_product(members.sites[0].con, program) {
        // Unboxing the result removes it without moving any code.
        Some(Obstacle::Budget)
    } else {
        None
    }
}

fn misalignment(members: &Members) -> Option<(Var, Misalignment)> {
    let ([first, second], producer) = (&members.cases[..], members.sites[0].owner) else { return None };
    if members.sites.iter().any(|site| site.owner != producer) {
        return None;
    }
    let opens_field_of = |inner: &CaseSite, outer: &CaseSite| matches!(inner.case.scrutinee, Expr::Atom(Atom::Var(var)) if outer.case.alts.iter().any(|alt| alt.fields.contains(&var)));
    let is_nested = opens_field_of(first, second) || opens_field_of(second, first);
    Some((producer, if is_nested { Misalignment::TwoAtATime } else { Misalignment::FirstCellApart }))
}
