//! Makes a recursive higher-order function inlinable, which specialises it on its function argument.
//!
//! ```text
//! map f xs = .. map f ys ..     =>     \f xs -> let go xs = .. go ys .. in go xs
//! ```

use super::unfolding::ParamUse;
use crate::query::static_params;
use lhc_core::ir::{Binding, Expr, Lambda, Rep, Var, Vars};
use rustc_hash::FxHashMap;

/// The function with a local loop, if it calls a parameter that its recursion passes on unchanged.
pub fn as_local_loop(function: Var, lambda: &Lambda, uses: &[ParamUse], vars: &mut Vars) -> Option<Lambda> {
    if !uses.iter().any(|param| param.called) {
        return None;
    }
    let is_static = static_params(function, lambda, vars)?;
    let mut is_passed = false;
    lambda.body.walk(&mut |expr| {
        let mut mentions = 0;
        expr.for_uses(|&var| mentions += usize::from(var == function));
        is_passed |= mentions > usize::from(matches!(expr, Expr::App(head, ..) if *head == function));
    });
    let pays = is_static.iter().zip(uses).any(|(&fixed, param)| fixed && param.called);
    if is_passed || !pays || !is_static.contains(&false) {
        return None;
    }

    let params: Vec<Var> = lambda.params.iter().map(|&param| vars.copy(param)).collect();
    let local = vars.derive(function, Rep::Value);
    let mut renaming = FxHashMap::from_iter([(function, local)]);
    let (mut loop_params, mut first_args) = (Vec::new(), Vec::new());
    for ((&old, &outer), &fixed) in lambda.params.iter().zip(&params).zip(&is_static) {
        let new = if fixed { outer } else { vars.copy(old) };
        renaming.insert(old, new);
        if !fixed {
            loop_params.push(new);
            first_args.push(outer.into());
        }
    }
    let mut body = lambda.body.fresh_copy(vars, &mut renaming);
    body.walk_mut(&mut |expr| {
        if let Expr::App(head, args, _) = expr
            && *head == local
        {
            let mut fixed = is_static.iter();
            args.retain(|_| fixed.next() != Some(&true));
        }
    });
    let start = Expr::App(local, first_args, vars[function].span);
    let body = Expr::LetRec(vec![Binding::new(local, Expr::lambda(loop_params, body))], Box::new(start));
    Some(Lambda { params, body, one_shot: false })
}
