//! Writes the results of the inference into the program, as flags.

use super::infer::{Analysis, Purpose, analyse};
use super::lanes::{CALL, DEMAND, is_many, many_lanes};
use crate::report::Remark;
use crate::shape::{Inference, Role, Site, Solution, specialise};
use crate::{Context, UsageMode};
use lhc_core::ir::{Binding, Expr, Program, Update, Var};
use rustc_hash::FxHashMap;

/// Sets `one_shot` on every lambda and `update` on every local thunk, after a pass has shared values
/// that may hold functions.
pub fn annotate(program: &mut Program, context: &mut Context) {
    for global in &mut program.globals {
        global.rhs.walk_mut(&mut |expr| {
            if let Expr::Lambda(lambda) = expr {
                lambda.one_shot = false;
            }
        });
    }
    if context.options.usage != UsageMode::Off {
        let analysis = analyse(program, context.options, Purpose::Flags, false);
        set_flags(program, &analysis.inference);
    }
}

/// Sets the same flags, and copies functions whose thunks are single-entry for some callers only.
/// Any later transformation may make the flags wrong.
pub fn finalise(program: &mut Program, context: &mut Context) {
    if context.options.usage == UsageMode::Off {
        return;
    }
    let analysis = analyse(program, context.options, Purpose::Flags, context.options.explain);
    set_flags(program, &analysis.inference);
    let single_entry = |site: &Site, solution: &Solution| {
        u32::from(site.role == Role::Binding && !is_many(solution.value(site.port.node), DEMAND))
    };
    let specialised = specialise(program, &analysis.inference, many_lanes, single_entry);
    for global in &mut program.globals {
        global.rhs.walk_mut(&mut |expr| set_updates(expr, |var| specialised.marks[var.index()] != 0));
    }
    if context.options.explain {
        report(program, &analysis, &specialised.originals, &mut context.remarks);
        context.remarks.extend(specialised.copies.iter().map(|&copy| Remark {
            topic: "usage",
            outcome: "specialised",
            reason: None,
            span: program.vars[copy].span,
            subject: program.vars.name(copy).into(),
            message: "copied for callers that let more of its thunks be single-entry".into(),
            related: Vec::new(),
        }));
    }
}

pub(super) fn set_flags(program: &mut Program, inference: &Inference) {
    let mut once = vec![false; program.vars.count()];
    for site in &inference.sites {
        let bits = inference.graph.value(site.port.node);
        match site.role {
            Role::Binding => once[site.var.index()] = !is_many(bits, DEMAND),
            Role::Runs => once[site.var.index()] = !is_many(bits, CALL),
            Role::Result => {}
        }
    }
    for global in &mut program.globals {
        global.update = Update::Shared;
        global.rhs.walk_mut(&mut |expr| match expr {
            Expr::Lambda(lambda) => lambda.one_shot = once[lambda.params[0].index()],
            _ => set_updates(expr, |var| once[var.index()]),
        });
    }
}

fn set_updates(expr: &mut Expr, once: impl Fn(Var) -> bool) {
    let bindings = match expr {
        Expr::Let(binding, _) => std::slice::from_mut(&mut **binding),
        Expr::LetRec(bindings, _) => bindings,
        _ => return,
    };
    for binding in bindings {
        binding.update = if once(binding.var) { Update::Once } else { Update::Shared };
    }
}

fn report(
    program: &Program,
    analysis: &Analysis,
    originals: &FxHashMap<Var, Var>,
    remarks: &mut Vec<Remark>,
) {
    let sites = analysis.inference.sites.iter().filter(|site| site.role == Role::Binding);
    let nodes: FxHashMap<_, _> = sites.map(|site| (site.var, site.port.node)).collect();
    let mut remark = |binding: &Binding| {
        let Some(&node) = nodes.get(originals.get(&binding.var).unwrap_or(&binding.var)) else { return };
        let mut remark = Remark {
            topic: "usage",
            outcome: "single-entry",
            reason: None,
            span: program.vars[binding.var].span,
            subject: program.vars.name(binding.var).into(),
            message: "this thunk is entered at most once, and is not updated".into(),
            related: Vec::new(),
        };
        if binding.update == Update::Shared {
            let blame = analysis.notes.blame(program, &analysis.inference.graph, node, DEMAND);
            remark.outcome = "updated";
            remark.reason = Some(blame.reason);
            remark.message = format!("this thunk is updated: {}", blame.summary());
            remark.related = blame.places;
        }
        remarks.push(remark);
    };
    for global in &program.globals {
        global.rhs.walk(&mut |expr| match expr {
            Expr::Let(binding, _) => remark(binding),
            Expr::LetRec(bindings, _) => bindings.iter().for_each(&mut remark),
            _ => {}
        });
    }
}
