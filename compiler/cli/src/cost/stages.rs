//! Holds each stage of the optimiser to the one before: the same result, at no higher cost.

use lhc_core::ir::Program;
use lhc_core::machine::{self, Config, End, Outcome};

/// A stage may add this many lookups, and this share of the cost before it. docs/improvement.md says why.
const ALLOWED_LOOKUPS: u64 = 20;
const ALLOWED_PERCENT: u64 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Improves,
    /// The cost rose, within the allowance.
    Allowed,
    Costlier,
    Changed,
}

pub struct Stage {
    pub name: &'static str,
    pub outcome: Outcome,
    pub verdict: Verdict,
}

pub struct Stages {
    config: Config,
    stages: Vec<Stage>,
}

/// Whether two runs mean the same. Which of several faults ends a program is not defined, and a
/// thunk that needs itself is one of them, so standard error counts only after success.
pub fn same_result(left: &Outcome, right: &Outcome) -> bool {
    let fails = |outcome: &Outcome| matches!(outcome.end, End::Exit(1) | End::Loop);
    let same_end = left.end == right.end && (left.end != End::Exit(0) || left.stderr == right.stderr);
    left.stdout == right.stdout && (same_end || (fails(left) && fails(right)))
}

impl Stages {
    /// Runs the program as the front end left it.
    pub fn start(program: &Program, mut config: Config) -> Stages {
        let outcome = machine::run(program, &config);
        // A pass that makes the program run for ever must not take the check with it.
        config.fuel = outcome.counts.lookups.saturating_mul(1000).saturating_add(100_000);
        Stages {
            config,
            stages: vec![Stage { name: crate::driver::FRONT_END, outcome, verdict: Verdict::Improves }],
        }
    }

    pub fn original(&self) -> &Outcome {
        &self.stages[0].outcome
    }

    pub fn add(&mut self, name: &'static str, program: &Program) {
        let outcome = machine::run(program, &self.config);
        let (before, after) =
            (self.stages[self.stages.len() - 1].outcome.counts.lookups, outcome.counts.lookups);
        let verdict = if !same_result(self.original(), &outcome) {
            Verdict::Changed
        } else if after <= before {
            Verdict::Improves
        } else if after - before <= ALLOWED_LOOKUPS + before * ALLOWED_PERCENT / 100 {
            Verdict::Allowed
        } else {
            Verdict::Costlier
        };
        self.stages.push(Stage { name, outcome, verdict });
    }

    pub fn first(&self, verdict: Verdict) -> Option<&Stage> {
        self.stages.iter().find(|stage| stage.verdict == verdict)
    }

    /// The stages that lowered the cost.
    pub fn gainful(&self) -> impl Iterator<Item = &'static str> {
        let cost = |stage: &Stage| stage.outcome.counts.lookups;
        self.stages.windows(2).filter(move |pair| cost(&pair[1]) < cost(&pair[0])).map(|pair| pair[1].name)
    }

    /// The original result beside that of `stage`.
    pub fn difference(&self, stage: &Stage) -> String {
        let describe = |it: &Outcome| format!("{}, output {:?}, errors {:?}", it.end, it.stdout, it.stderr);
        format!("before: {}\nafter:  {}\n", describe(self.original()), describe(&stage.outcome))
    }

    pub fn table(&self) -> String {
        let mut table =
            format!("{:<18}{:>12}{:>13}{:>12}  result\n", "stage", "lookups", "allocations", "updates");
        for Stage { name, outcome, verdict } in &self.stages {
            let mark = match verdict {
                Verdict::Improves => "",
                Verdict::Allowed => "  <- raises the cost, within the allowance",
                Verdict::Costlier => "  <- RAISES THE COST",
                Verdict::Changed => "  <- CHANGES THE RESULT",
            };
            let machine::Counts { lookups, allocations, updates, .. } = outcome.counts;
            table += &format!(
                "{name:<18}{lookups:>12}{allocations:>13}{updates:>12}  {}{mark}\n",
                summary(outcome)
            );
        }
        table
    }
}

/// The start of the output on one line, and how the run ended unless it ended well.
fn summary(outcome: &Outcome) -> String {
    const WIDTH: usize = 48;
    let output = outcome.stdout.trim_end();
    let printable = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let mut summary: String = output.chars().take(WIDTH).map(printable).collect();
    if output.chars().nth(WIDTH).is_some() {
        summary += "...";
    }
    if outcome.end == End::Exit(0) {
        summary
    } else {
        format!("{summary} [{}]", outcome.end).trim_start().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use lhc_core::ir::{Atom, Expr, Lit};
    use lhc_core::source::SourceMap;

    const SHARES: &str = "main = let total = sum [1 .. 50] in map (\\n -> n + total) [1 .. 20]";

    /// A faulty pass: it moves `let x = e` into a lambda that is bound next.
    fn inline_under_lambda(expr: &mut Expr) {
        let Expr::Let(shared, rest) = expr else { return };
        let Expr::Let(function, _) = &mut **rest else { return };
        let Expr::Lambda(lambda) = &mut function.rhs else { return };
        if lambda.body.free_vars().contains(&shared.var) {
            lambda.body = Expr::Let(shared.clone(), Box::new(std::mem::take(&mut lambda.body)));
            *expr = std::mem::take(rest);
        }
    }

    fn after(mut pass: impl FnMut(&mut Expr)) -> Stages {
        let mut program = lhc_core::text::compile(&mut SourceMap::default(), "test.core", SHARES).unwrap();
        let mut stages = Stages::start(&program, Config::default());
        program.globals.iter_mut().for_each(|global| global.rhs.walk_mut(&mut pass));
        assert_eq!(lhc_core::lint::lint(&program), []);
        stages.add("faulty", &program);
        stages
    }

    #[test]
    fn a_pass_that_does_nothing_is_an_improvement() {
        assert_eq!(after(|_| {}).stages[1].verdict, Verdict::Improves);
    }

    #[test]
    fn inlining_under_a_lambda_is_caught() {
        let stages = after(inline_under_lambda);
        assert_eq!(stages.stages[1].verdict, Verdict::Costlier);
        assert!(stages.table().ends_with("RAISES THE COST\n"));
    }

    #[test]
    fn a_changed_constant_is_caught() {
        let stages = after(|expr| {
            if let Expr::Con(_, fields, _) = expr
                && let [Atom::Lit(Lit::Word(word @ 50))] = &mut fields[..]
            {
                *word = 49;
            }
        });
        assert_eq!(stages.stages[1].verdict, Verdict::Changed);
    }
}
