//! The code that reads and fills a cache: a cell that every major collection empties.

use lhc_core::ir::{Alt, ConId, Expr, Pattern, PrimOp, Program, Rep, Var, Vars};

/// `hit` of the value in `cache` if there is one, and otherwise `miss`.
pub fn look_up(cache: Var, miss: Expr, hit: impl FnOnce(Var, &mut Vars) -> Expr, vars: &mut Vars) -> Expr {
    let [is_full, tested, old, read] =
        [Rep::Word, Rep::Word, Rep::Value, Rep::Void].map(|rep| vars.derive(cache, rep));
    let alts = vec![Alt::new(Pattern::Word(0), Vec::new(), miss), Alt::default(hit(old, vars))];
    let test = Alt::new(Pattern::Tuple, vec![is_full, old], Expr::case(Expr::var(is_full), tested, alts));
    Expr::case(Expr::Prim(PrimOp::ReadCache, vec![cache.into()]), read, vec![test])
}

pub fn store(cache: Var, value: Var, then: Expr, vars: &mut Vars) -> Expr {
    let write = Expr::Prim(PrimOp::WriteCache, vec![cache.into(), value.into()]);
    Expr::case(write, vars.derive(cache, Rep::Void), vec![Alt::new(Pattern::Tuple, Vec::new(), then)])
}

pub fn make(cache: Var, then: Expr) -> Expr {
    Expr::strict_let(cache, Expr::Prim(PrimOp::NewCache, Vec::new()), then)
}

/// A new constructor in which results other than one pointer are cached.
pub fn declare_box(name: &str, fields: Vec<Rep>, program: &mut Program) -> ConId {
    let data = program.add_data(name, [(name.to_string(), fields)]);
    program.datas[data.index()].cons[0]
}
