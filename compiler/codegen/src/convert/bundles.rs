//! Closures with very many free variables capture them in *bundles*: trees of small records.
//!
//! With flat closures, a chain of n lambdas whose last uses every parameter would copy n²/2 words,
//! with as much code. Here each lambda passes on the few bundles that it was given, and a variable
//! is taken out where it is used. The price is that a value lives as long as its bundle.

use lhc_core::ir::{Alt, Atom, Binding, ConId, Expr, Pattern, Program, Rep, Var};
use lhc_core::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::take;
use std::ops::Range;

/// The most variables that a closure captures one by one.
pub const MAX_CAPTURES: usize = 256;
/// The same for the closures inside one that had more.
const MAX_INNER_CAPTURES: usize = 16;
const BUNDLE_SIZE: usize = 8;

pub fn bundle_captures(program: &Program) -> Program {
    let mut program = program.clone();
    let mut globals = take(&mut program.globals);
    let mut uses = Uses::default();
    uses.group(&globals);
    let mut bundler = Bundler {
        program,
        closures: take(&mut uses.closures).into_iter(),
        uses,
        bound: FxHashSet::default(),
        at_hand: Vec::new(),
        first_at_hand: 0,
        most: MAX_CAPTURES,
        homes: FxHashMap::default(),
        bundles: FxHashMap::default(),
        cons: FxHashMap::default(),
    };
    bundler.closures.next();
    globals.iter_mut().for_each(|global| bundler.inside(&mut global.rhs));
    Program { globals, ..bundler.program }
}

/// Every use of a variable, numbered in the order of the text.
#[derive(Default)]
struct Uses {
    vars: Vec<Var>,
    /// Those of a bundle are those of its members.
    numbers: FxHashMap<Var, Vec<usize>>,
    /// The uses inside each anonymous lambda, and inside the right-hand sides of each `let`.
    closures: Vec<Range<usize>>,
}

impl Uses {
    fn of(&self, var: Var, within: &Range<usize>) -> &[usize] {
        let numbers = self.numbers.get(&var).map_or(&[][..], |numbers| numbers);
        let place = |bound| numbers.partition_point(|&number| number < bound);
        &numbers[place(within.start)..place(within.end)]
    }

    fn closure<'a>(&mut self, parts: impl IntoIterator<Item = &'a Expr>) {
        let index = self.closures.len();
        self.closures.push(self.vars.len()..0);
        for part in parts {
            self.expr(if let Expr::Lambda(lambda) = part { &lambda.body } else { part });
        }
        self.closures[index].end = self.vars.len();
    }

    fn group(&mut self, bindings: &[Binding]) {
        self.closure(bindings.iter().map(|binding| &binding.rhs));
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Lambda(_) => self.closure([expr]),
            Expr::Let(binding, body) => {
                self.closure([&binding.rhs]);
                self.expr(body);
            }
            Expr::LetRec(bindings, body) => {
                self.group(bindings);
                self.expr(body);
            }
            _ => {
                expr.for_uses(|&var| {
                    self.numbers.entry(var).or_default().push(self.vars.len());
                    self.vars.push(var);
                });
                expr.for_children(|child| self.expr(child));
            }
        }
    }
}

struct Bundle {
    con: ConId,
    members: Vec<Var>,
    /// One more than that of its members. A plain variable has none.
    level: usize,
}

/// A bundle, and the variables that name its members at one use.
type Opening = (Var, ConId, Vec<Var>);

struct Bundler {
    program: Program,
    uses: Uses,
    closures: std::vec::IntoIter<Range<usize>>,
    /// The local variables that have been met, other than void ones.
    bound: FxHashSet<Var>,
    /// From `first_at_hand` on, what the current closure has captured or bound.
    at_hand: Vec<Var>,
    first_at_hand: usize,
    most: usize,
    /// The bundle and the place of each variable that the current closure reaches only that way.
    homes: FxHashMap<Var, (Var, usize)>,
    bundles: FxHashMap<Var, Bundle>,
    cons: FxHashMap<Vec<Rep>, ConId>,
}

impl Bundler {
    fn define(&mut self, var: Var) {
        if self.program.vars[var].rep != Rep::Void {
            self.bound.insert(var);
            self.at_hand.push(var);
        }
    }

    /// Rewrites the code of a function or thunk.
    fn inside(&mut self, closure: &mut Expr) {
        let Expr::Lambda(lambda) = closure else { return self.expr(closure) };
        let outer = self.at_hand.len();
        lambda.params.iter().for_each(|&param| self.define(param));
        self.expr(&mut lambda.body);
        self.at_hand.truncate(outer);
    }

    fn expr(&mut self, expr: &mut Expr) {
        let outer = self.at_hand.len();
        let mut openings = Vec::new();
        let made = match expr {
            Expr::Lambda(_) => self.closure(|this| this.inside(expr)),
            Expr::Let(binding, body) => self.group(std::slice::from_mut(binding), body, &mut openings),
            Expr::LetRec(bindings, body) => self.group(bindings, body, &mut openings),
            _ => {
                expr.for_uses_mut(|var| *var = self.take_out(*var, &mut openings));
                expr.for_binders(|&var| self.define(var));
                expr.for_children_mut(|child| self.expr(child));
                Vec::new()
            }
        };
        self.at_hand.truncate(outer);
        for var in made.into_iter().rev() {
            let Bundle { con, members, .. } = &self.bundles[&var];
            let record = Expr::Con(*con, members.iter().copied().map(Atom::Var).collect(), Span::default());
            *expr = Expr::let_in(var, record, take(expr));
        }
        for (bundle, con, fields) in openings.into_iter().rev() {
            let alt = Alt::new(Pattern::Con(con), fields, take(expr));
            *expr = Expr::case(Expr::var(bundle), self.program.vars.copy(bundle), vec![alt]);
        }
    }

    fn group(&mut self, bindings: &mut [Binding], body: &mut Expr, openings: &mut Vec<Opening>) -> Vec<Var> {
        let members: Vec<Var> = bindings.iter().map(|binding| binding.var).collect();
        let parts = bindings.iter_mut().map(|binding| &mut binding.rhs);
        let (records, closures): (Vec<_>, Vec<_>) = parts.partition(|rhs| matches!(rhs, Expr::Con(..)));
        for record in records {
            record.for_uses_mut(|var| *var = self.take_out(*var, openings));
        }
        let made = if closures.is_empty() {
            self.closures.next();
            Vec::new()
        } else {
            self.closure(|this| {
                members.iter().for_each(|&member| this.define(member));
                closures.into_iter().for_each(|closure| this.inside(closure));
            })
        };
        members.into_iter().for_each(|member| self.define(member));
        self.expr(body);
        made
    }

    /// A name for `var` that is in scope once `openings` have been made.
    fn take_out(&mut self, var: Var, openings: &mut Vec<Opening>) -> Var {
        let Some(&(home, place)) = self.homes.get(&var) else { return var };
        let opened = self.take_out(home, openings);
        let Bundle { con, members, .. } = &self.bundles[&home];
        let fields: Vec<Var> = members.iter().map(|&member| self.program.vars.copy(member)).collect();
        let name = fields[place];
        openings.push((opened, *con, fields));
        name
    }

    /// Enters the next closure, and returns the bundles that have to be built before it.
    fn closure(&mut self, rewrite: impl FnOnce(&mut Self)) -> Vec<Var> {
        let uses = self.closures.next().expect("both walks meet the same closures");
        let mut captured = self.captured(&uses);
        let outer = (self.first_at_hand, self.most);
        let mut made = Vec::new();
        if captured.len() > self.most {
            self.most = MAX_INNER_CAPTURES;
            captured = self.pack(captured, &uses, &mut made);
        }
        self.first_at_hand = self.at_hand.len();
        self.at_hand.extend(captured);
        rewrite(self);
        self.at_hand.truncate(self.first_at_hand);
        (self.first_at_hand, self.most) = outer;
        for member in made.iter().flat_map(|bundle| &self.bundles[bundle].members) {
            self.homes.remove(member);
        }
        made
    }

    /// What is at hand and serves any of `uses`. Looking from the smaller side keeps this near linear.
    fn captured(&self, uses: &Range<usize>) -> Vec<Var> {
        let at_hand = &self.at_hand[self.first_at_hand..];
        if at_hand.len() <= uses.len() {
            return at_hand.iter().copied().filter(|&var| !self.uses.of(var, uses).is_empty()).collect();
        }
        let outermost = |var| std::iter::successors(Some(var), |var| Some(self.homes.get(var)?.0)).last();
        let used = self.uses.vars[uses.clone()].iter().copied().filter(|var| self.bound.contains(var));
        let mut captured: Vec<Var> = used.filter_map(outermost).collect();
        captured.sort_unstable();
        captured.dedup();
        captured
    }

    /// Bundles things of one level, as a counter carries, and returns what is left to capture.
    fn pack(&mut self, mut rest: Vec<Var>, uses: &Range<usize>, made: &mut Vec<Var>) -> Vec<Var> {
        let mut captured = Vec::new();
        for level in 0.. {
            let is_due = |var: &mut Var| self.bundles.get(var).map_or(0, |bundle| bundle.level) == level;
            let mut due: Vec<Var> = rest.extract_if(.., is_due).collect();
            // Those that die together go together, and those that die first stay single.
            due.sort_by_cached_key(|&var| self.uses.of(var, uses).last().copied());
            let (single, groups) = due.as_rchunks::<BUNDLE_SIZE>();
            captured.extend(single);
            for members in groups {
                let bundle = self.bundle(members, level + 1, uses);
                made.push(bundle);
                rest.push(bundle);
            }
            if rest.is_empty() {
                break;
            }
        }
        captured
    }

    fn bundle(&mut self, members: &[Var], level: usize, uses: &Range<usize>) -> Var {
        let reps: Vec<Rep> = members.iter().map(|&member| self.program.vars[member].rep).collect();
        let con = *self.cons.entry(reps).or_insert_with_key(|reps| {
            let data = self.program.add_data("Bundle", [("Bundle".into(), reps.clone())]);
            self.program.datas[data.index()].cons[0]
        });
        let var = self.program.vars.fresh("bundle", Rep::Value, Span::default());
        let mut numbers: Vec<usize> =
            members.iter().flat_map(|&member| self.uses.of(member, uses)).copied().collect();
        numbers.sort_unstable();
        self.uses.numbers.insert(var, numbers);
        self.homes.extend(members.iter().enumerate().map(|(place, &member)| (member, (var, place))));
        self.bundles.insert(var, Bundle { con, members: members.to_vec(), level });
        var
    }
}
