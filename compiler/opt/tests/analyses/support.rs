use lhc_core::ir::{Binding, Expr, Program, Update};
use lhc_core::machine::{self, Config, Counts, End, Outcome};
use lhc_core::source::SourceMap;
use lhc_core::{lint, text};
use lhc_opt::report::Remark;
use lhc_opt::{Context, Level, Options, optimise, passes};
use std::ops::ControlFlow;

/// A program after a transformation that has been checked not to change what it does.
pub struct Checked {
    pub program: Program,
    pub sources: SourceMap,
    pub remarks: Vec<Remark>,
    pub before: Counts,
    pub after: Counts,
}

/// The reachable part of a program, not optimised.
pub fn compile(source: &str) -> (Program, SourceMap) {
    let mut sources = SourceMap::default();
    let mut program = text::compile(&mut sources, "test.core", source).expect("the test program compiles");
    let options = Options { level: Level::O0, ..Options::default() };
    optimise(&mut program, passes(), &options, |_, _, _| ControlFlow::Continue(()));
    (program, sources)
}

pub fn run(program: &Program) -> Outcome {
    machine::run(program, &Config { fuel: 2_000_000, ..Config::default() })
}

pub fn check<T>(source: &str, options: Options, transform: fn(&mut Program, &mut Context) -> T) -> Checked {
    let (mut program, sources) = compile(source);
    let before = run(&program);
    assert!(matches!(before.end, End::Exit(_)), "the test program ends with {}", before.end);
    let options = Options { explain: true, ..options };
    let mut context = Context::new(&program, &options);
    transform(&mut program, &mut context);
    assert_eq!(lint::lint(&program), [], "{}", text::print(&program));
    let after = run(&program);
    assert_eq!((after.end, after.stdout, after.stderr), (before.end, before.stdout, before.stderr));
    let mut remarks = context.remarks;
    remarks.retain(|remark| sources.is_user_code(remark.span));
    Checked { program, sources, remarks, before: before.counts, after: after.counts }
}

impl Checked {
    /// Every binding of that name in the test's own code.
    pub fn bindings(&self, name: &str) -> Vec<&Binding> {
        let mut all: Vec<&Binding> = self.program.globals.iter().collect();
        for global in &self.program.globals {
            global.rhs.walk(&mut |expr| match expr {
                Expr::Let(binding, _) => all.push(binding),
                Expr::LetRec(bindings, _) => all.extend(bindings),
                _ => {}
            });
        }
        let vars = &self.program.vars;
        all.retain(|it| vars.name(it.var) == name && self.sources.is_user_code(vars[it.var].span));
        all
    }

    /// How many copies of the thunk are single-entry, and how many are updated.
    pub fn updates(&self, name: &str) -> (usize, usize) {
        let bindings = self.bindings(name);
        assert!(bindings.iter().all(|binding| binding.is_thunk()), "`{name}` is no thunk");
        let once = bindings.iter().filter(|binding| binding.update == Update::Once).count();
        (once, bindings.len() - once)
    }

    /// The number of parameters of each copy of a definition, in increasing order.
    pub fn arities(&self, name: &str) -> Vec<usize> {
        let arity = |binding: &Binding| if let Expr::Lambda(it) = &binding.rhs { it.params.len() } else { 0 };
        let mut arities: Vec<usize> = self.bindings(name).into_iter().map(arity).collect();
        arities.sort_unstable();
        arities
    }

    /// The subjects of the remarks with an outcome, in alphabetical order.
    pub fn subjects(&self, outcome: &str) -> Vec<&str> {
        let remarks = self.remarks.iter().filter(|remark| remark.outcome == outcome);
        let mut subjects: Vec<&str> = remarks.map(|remark| remark.subject.as_str()).collect();
        subjects.sort_unstable();
        subjects
    }
}
