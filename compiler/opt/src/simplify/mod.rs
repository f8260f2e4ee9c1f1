//! The simplifier: local rewrites, repeated until little is left to gain.
//!
//! Each round analyses occurrences, then walks the program once with a continuation. It inlines,
//! reduces applications and `case`s of known values, pushes `case`s into branches, floats lets,
//! folds constants, and specialises recursive functions on function arguments. It never repeats
//! work: a thunk moves only to a single use, and through a lambda only if that is one-shot.
//! Every `Update` flag is reset, since these rewrites would make it stale.

mod bind;
mod call;
mod cold;
mod conjunction;
mod expr;
mod fold;
mod join;
mod occurrence;
mod recursion;
mod select;
mod state;
mod static_arguments;
mod unfolding;

use crate::query::code_size;
use crate::reachable::compact_vars;
use crate::table::VarTable;
use lhc_core::ir::{Binding, Expr, Program, Rep};
use occurrence::Occurrences;
use state::{Simplifier, Substitute};

/// A global above this size stays apart even if it has one caller: huge functions
/// allocate registers slowly and badly.
const SINGLE_CALLER_LIMIT: usize = 400;
/// A round may inline this much, and in proportion to the program's size.
const MINIMUM_FUEL: isize = 1000;
const FUEL_PER_SIZE: isize = 6;
const MINIMUM_SIZE_LIMIT: usize = 20_000;
const MAX_GROWTH: usize = 12;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Phase {
    /// Fusion is still to come. Loops stay functions: as join points they would absorb the code
    /// that follows them, which fusion would then have to move.
    BeforeFusion,
    #[default]
    Middle,
    /// Only code generation follows, so matched cells are reused and idle wrappers merge back.
    Last,
}

/// The number of variables past which a program that starts like this gets no more fuel. Without
/// it, one that recurses through a data type would grow by a factor in every round.
pub fn size_limit(program: &Program) -> usize {
    MINIMUM_SIZE_LIMIT + MAX_GROWTH * program.vars.count()
}

/// Simplifies for at most `rounds` rounds.
pub fn simplify(program: &mut Program, phase: Phase, rounds: usize, size_limit: usize) {
    for _ in 0..rounds {
        if round(program, phase, size_limit) == 0 {
            break;
        }
    }
    tidy(program, phase);
}

/// Drops the dead code that a round leaves behind.
fn tidy(program: &mut Program, phase: Phase) {
    let groups = Occurrences::new(phase).analyse_globals(program);
    program.globals = groups.into_iter().flat_map(|group| group.bindings).collect();
    let Program { globals, vars, .. } = program;
    for global in globals {
        global.rhs.walk(&mut |expr| {
            if let Expr::Join(join) = expr {
                join.points.iter().for_each(|point| vars[point.label].rep = Rep::Void);
            }
        });
    }
    compact_vars(program);
}

/// Returns the number of rewrites made.
fn round(program: &mut Program, phase: Phase, size_limit: usize) -> usize {
    let mut occurrences = Occurrences::new(phase);
    let groups = occurrences.analyse_globals(program);
    let mut simplifier = Simplifier::new(program, phase, occurrences);
    let (mut globals, mut moved_sizes) = (Vec::new(), VarTable::default());
    let imports = simplifier.program.imports.clone();
    let defined = groups.iter().flat_map(|group| &group.bindings).map(|binding| binding.var);
    defined.chain(imports).for_each(|var| simplifier.is_global[var] = true);
    for group in groups {
        if group.recursive {
            simplifier.declare_recursive(&group.bindings);
        }
        for binding in group.bindings {
            simplifier.global(binding, size_limit, &mut globals, &mut moved_sizes);
        }
    }
    let progress = simplifier.progress;
    program.globals = globals;
    progress
}

impl Simplifier<'_> {
    fn global(
        &mut self,
        binding: Binding,
        size_limit: usize,
        output: &mut Vec<Binding>,
        moved_sizes: &mut VarTable<usize>,
    ) {
        let mut size = code_size(&binding.rhs, usize::MAX);
        let room = size_limit.saturating_sub(self.program.vars.count()) as isize;
        self.fuel = room.min(self.fuel.max(MINIMUM_FUEL) + FUEL_PER_SIZE * size as isize);
        let movable = if binding.is_thunk() {
            self.can_suspend(&binding, self.occurrences.of[binding.var])
        } else {
            self.is_called_once(&binding)
        };
        if movable {
            binding.rhs.walk(&mut |expr| expr.for_uses(|&var| size += moved_sizes[var]));
        }
        if movable && size <= SINGLE_CALLER_LIMIT {
            let var = binding.var;
            moved_sizes[var] = size;
            self.is_global[var] = false;
            self.substitutes[var] = Substitute::Suspended(Box::new(binding));
        } else {
            self.bind_member(binding, output);
        }
    }
}
