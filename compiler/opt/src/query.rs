//! Questions about expressions that several passes ask.

use crate::table::VarTable;
use lhc_core::graph::{Component, dependency_order};
use lhc_core::ir::{Atom, Behaviour, ConId, Expr, Lambda, Lit, Pattern, PrimOp, Program, Rep, Var, Vars};
use lhc_core::source::Span;

/// Whether a primitive may run although its result might not be needed.
pub fn can_speculate(op: PrimOp, args: &[Atom], program: &Program) -> bool {
    use PrimOp::{Div, Mod, Quot, QuotUnsigned, Rem, RemUnsigned};
    match op {
        Quot | Rem | Div | Mod | QuotUnsigned | RemUnsigned => {
            matches!(args[1], Atom::Lit(Lit::Word(divisor)) if divisor > 0)
        }
        _ => op.signature(program).behaviour == Behaviour::Total,
    }
}

/// Whether a primitive may be dropped when its result is not needed.
pub fn can_discard(op: PrimOp, program: &Program) -> bool {
    matches!(op.signature(program).behaviour, Behaviour::Total | Behaviour::Guarded)
}

/// Whether a primitive of two arguments gives 0 or 1.
pub fn is_comparison(op: PrimOp) -> bool {
    use PrimOp::*;
    matches!(op, Eq | Ne | Lt | Le | LtUnsigned | LeUnsigned | EqDouble | LtDouble | LeDouble)
        || matches!(op, AddOverflows | SubOverflows | MulOverflows)
}

/// Whether a thunk only picks a field. The collector evaluates such thunks, so that they do not
/// hold the other fields; moving one into another closure would bring that leak back.
pub fn is_selector(rhs: &Expr) -> bool {
    let Expr::Case(case) = rhs else { return false };
    let (Expr::Atom(Atom::Var(_)), [alt]) = (&case.scrutinee, &case.alts[..]) else { return false };
    matches!(alt.pattern, Pattern::Con(_))
        && alt.fields.len() > 1
        && matches!(alt.body, Expr::Atom(Atom::Var(field)) if alt.fields.contains(&field))
}

/// Whether `con` is the only constructor of its type.
pub fn is_product(con: ConId, program: &Program) -> bool {
    program.siblings(con).len() == 1
}

/// Whether `con` is a box like that of `Int` or `Double`.
pub fn is_scalar_box(con: ConId, program: &Program) -> bool {
    is_product(con, program) && matches!(program.con(con).fields[..], [Rep::Word | Rep::Double])
}

/// Visits the expressions whose value is the value of `expr`.
pub fn for_tails<'a>(expr: &'a Expr, visit: &mut impl FnMut(&'a Expr)) {
    match expr {
        Expr::Let(_, body) | Expr::LetRec(_, body) => for_tails(body, visit),
        Expr::Case(case) => case.alts.iter().for_each(|alt| for_tails(&alt.body, visit)),
        Expr::Join(join) => {
            join.points.iter().for_each(|point| for_tails(&point.body, visit));
            for_tails(&join.body, visit);
        }
        tail => visit(tail),
    }
}

/// As [`for_tails`], to change them.
pub fn for_tails_mut(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    match expr {
        Expr::Let(_, body) | Expr::LetRec(_, body) => for_tails_mut(body, visit),
        Expr::Case(case) => case.alts.iter_mut().for_each(|alt| for_tails_mut(&mut alt.body, visit)),
        Expr::Join(join) => {
            join.points.iter_mut().for_each(|point| for_tails_mut(&mut point.body, visit));
            for_tails_mut(&mut join.body, visit);
        }
        tail => visit(tail),
    }
}

/// Applies each function that `expr` may give to `atoms`.
pub fn apply_tails(expr: &mut Expr, atoms: &[Atom], span: Span, vars: &mut Vars) {
    for_tails_mut(expr, &mut |tail| match tail {
        Expr::Atom(Atom::Var(var)) if vars[*var].rep.is_pointer() => {
            *tail = Expr::App(*var, atoms.to_vec(), span)
        }
        Expr::App(_, given, _) => given.extend(atoms),
        Expr::Lambda(_) => {
            let function = vars.fresh("raised", Rep::Value, Span::NONE);
            *tail = Expr::let_in(function, std::mem::take(tail), Expr::App(function, atoms.to_vec(), span));
        }
        Expr::Atom(_) | Expr::Con(..) | Expr::Tuple(_) => *tail = Expr::Unreachable,
        // A primitive here throws: none returns a function.
        _ => {}
    });
}

/// Whether evaluating `expr` may itself have effects, so that a function made of it needs a void
/// parameter.
pub fn has_effects(expr: &Expr, program: &Program) -> bool {
    match expr {
        Expr::Prim(op, _) => op.signature(program).behaviour == Behaviour::Effect,
        Expr::App(_, args, _) => args.iter().any(|arg| arg.rep(&program.vars) == Rep::Void),
        Expr::Let(_, body) | Expr::LetRec(_, body) => has_effects(body, program),
        Expr::Case(_) | Expr::Join(_) => {
            let mut found = false;
            expr.for_children(|child| found = found || has_effects(child, program));
            found
        }
        _ => false,
    }
}

/// An estimate of the machine code for `expr`, in which a primitive counts 1.
/// Counting stops soon after `limit`, so that asking about a huge expression is cheap.
pub fn code_size(expr: &Expr, limit: usize) -> usize {
    fn add(expr: &Expr, total: &mut usize, limit: usize) {
        if *total > limit {
            return;
        }
        let allocation = |rhs: &Expr| match rhs {
            Expr::Con(_, fields, _) => fields.len() / 2,
            Expr::Lambda(_) => 0,
            _ => 3,
        };
        *total += match expr {
            Expr::Atom(_) | Expr::Tuple(_) | Expr::Unreachable | Expr::Join(_) => 0,
            Expr::Con(_, fields, _) => fields.len().min(1),
            Expr::Lambda(_) => 3,
            Expr::App(_, args, _) => call_size(args.len()),
            Expr::Prim(..) | Expr::Jump(..) => 1,
            Expr::Let(binding, _) => allocation(&binding.rhs),
            Expr::LetRec(bindings, _) => bindings.iter().map(|binding| allocation(&binding.rhs)).sum(),
            Expr::Case(case) if matches!(case.scrutinee, Expr::Atom(_)) => case.alts.len(),
            Expr::Case(case) => case.alts.len() - 1,
        };
        expr.for_children(|child| add(child, total, limit));
    }
    let mut total = 0;
    add(expr, &mut total, limit);
    total
}

pub fn call_size(arguments: usize) -> usize {
    2 + arguments
}

/// The globals' indices, in recursive groups that each follow those they use.
pub fn global_order(program: &Program) -> Vec<Component> {
    let mut place = VarTable::<Option<usize>>::default();
    program.globals.iter().enumerate().for_each(|(index, global)| place[global.var] = Some(index));
    let uses = program.globals.iter().map(|global| {
        let mut used = Vec::new();
        global.rhs.walk(&mut |expr| expr.for_uses(|&var| used.extend(place[var])));
        used
    });
    dependency_order(&uses.collect::<Vec<_>>())
}

/// For a function that calls itself, which parameters every such call passes on unchanged.
/// A void parameter never counts, since it marks the calls that have effects.
pub fn static_params(function: Var, lambda: &Lambda, vars: &Vars) -> Option<Vec<bool>> {
    let mut is_static: Vec<bool> = lambda.params.iter().map(|&param| vars[param].rep != Rep::Void).collect();
    let mut calls_itself = false;
    lambda.body.walk(&mut |expr| {
        if let Expr::App(head, args, _) = expr
            && *head == function
        {
            calls_itself = true;
            for (index, &param) in lambda.params.iter().enumerate() {
                is_static[index] &= args.get(index) == Some(&Atom::Var(param));
            }
        }
    });
    calls_itself.then_some(is_static)
}
