//! Constant folding and algebraic identities of primitives.

use super::state::{Known, Simplifier};
use lhc_core::ir::{Atom, ConId, Lit, PrimOp};

pub enum Folded {
    Atom(Atom),
    Con(ConId),
    Prim(PrimOp, Atom, Atom),
}

pub fn fold(op: PrimOp, args: &[Atom], context: &Simplifier) -> Option<Folded> {
    use Lit::{Double, Word};
    let constant = |lit| Folded::Atom(Atom::Lit(lit));
    match *args {
        [Atom::Lit(Word(a)), Atom::Lit(Word(b))] => two_words(op, a, b).map(Word).map(constant),
        [Atom::Lit(Double(a)), Atom::Lit(Double(b))] => {
            two_doubles(op, f64::from_bits(a), f64::from_bits(b)).map(constant)
        }
        [Atom::Lit(Word(tag))] if let PrimOp::FromTag(data) = op => {
            context.program.datas[data.index()].cons.get(usize::try_from(tag).ok()?).copied().map(Folded::Con)
        }
        [Atom::Lit(Word(a))] => one_word(op, a).map(constant),
        [Atom::Lit(Double(a))] => one_double(op, f64::from_bits(a)).map(constant),
        [value] if op == PrimOp::TagOf => match *context.known_of(value) {
            Known::Con(con, _) => Some(constant(Word(context.program.con(con).tag.into()))),
            Known::Prim(PrimOp::FromTag(_), tag, _) => Some(Folded::Atom(tag)),
            _ => None,
        },
        [left @ Atom::Lit(Word(_)), right @ Atom::Var(_)] if commutes(op) => {
            Some(Folded::Prim(op, right, left))
        }
        [left, Atom::Lit(Word(right))] => with_constant(op, left, right, context),
        [left @ Atom::Var(_), right] if left == right => match op {
            PrimOp::Eq | PrimOp::Le | PrimOp::LeUnsigned => Some(constant(Word(1))),
            PrimOp::Ne | PrimOp::Lt | PrimOp::LtUnsigned | PrimOp::Sub | PrimOp::Xor => {
                Some(constant(Word(0)))
            }
            _ => None,
        },
        _ => None,
    }
}

fn commutes(op: PrimOp) -> bool {
    use PrimOp::*;
    matches!(op, Add | Mul | And | Or | Xor | Eq | Ne | AddOverflows | MulOverflows)
}

fn with_constant(op: PrimOp, left: Atom, right: i64, context: &Simplifier) -> Option<Folded> {
    use PrimOp::*;
    let with = |op, operand, constant| Folded::Prim(op, operand, Atom::word(constant));
    let is_power_of_two = right > 0 && right.count_ones() == 1;
    Some(match (op, right, context.known_of(left)) {
        (Add | Sub | Or | Xor | ShiftLeft | ShiftRight | ShiftRightUnsigned, 0, _)
        | (Mul | Quot | Div | QuotUnsigned, 1, _)
        | (And, -1, _) => Folded::Atom(left),
        (Mul | And | AddOverflows | SubOverflows, 0, _)
        | (Rem | Mod | RemUnsigned, 1, _)
        | (MulOverflows, 0 | 1, _) => Folded::Atom(Atom::word(0)),
        (Sub, _, _) => with(Add, left, right.wrapping_neg()),
        (Div, _, _) if is_power_of_two => with(ShiftRight, left, right.trailing_zeros().into()),
        (Mod | RemUnsigned, _, _) if is_power_of_two => with(And, left, right - 1),
        (Add | Mul | And, _, &Known::Prim(inner, operand, Atom::Lit(Lit::Word(first)))) if inner == op => {
            with(op, operand, two_words(op, first, right)?)
        }
        _ => return None,
    })
}

fn two_words(op: PrimOp, a: i64, b: i64) -> Option<i64> {
    use PrimOp::*;
    let (unsigned_a, unsigned_b) = (a as u64, b as u64);
    let rounds_down = || a.checked_rem(b).map(|remainder| remainder != 0 && (remainder < 0) != (b < 0));
    Some(match op {
        Add => a.wrapping_add(b),
        Sub => a.wrapping_sub(b),
        Mul => a.wrapping_mul(b),
        MulHigh => ((i128::from(a) * i128::from(b)) >> 64) as i64,
        Quot => a.checked_div(b)?,
        Rem => a.checked_rem(b)?,
        Div => a.checked_div(b)? - i64::from(rounds_down()?),
        Mod => a.checked_rem(b)? + if rounds_down()? { b } else { 0 },
        QuotUnsigned => unsigned_a.checked_div(unsigned_b)? as i64,
        RemUnsigned => unsigned_a.checked_rem(unsigned_b)? as i64,
        And => a & b,
        Or => a | b,
        Xor => a ^ b,
        ShiftLeft => a.wrapping_shl(b as u32),
        ShiftRight => a.wrapping_shr(b as u32),
        ShiftRightUnsigned => unsigned_a.wrapping_shr(b as u32) as i64,
        Eq => (a == b).into(),
        Ne => (a != b).into(),
        Lt => (a < b).into(),
        Le => (a <= b).into(),
        LtUnsigned => (unsigned_a < unsigned_b).into(),
        LeUnsigned => (unsigned_a <= unsigned_b).into(),
        AddOverflows => a.checked_add(b).is_none().into(),
        SubOverflows => a.checked_sub(b).is_none().into(),
        MulOverflows => a.checked_mul(b).is_none().into(),
        _ => return None,
    })
}

fn one_word(op: PrimOp, a: i64) -> Option<Lit> {
    Some(match op {
        PrimOp::PopCount => Lit::Word(a.count_ones().into()),
        PrimOp::LeadingZeros => Lit::Word(a.leading_zeros().into()),
        PrimOp::TrailingZeros => Lit::Word(a.trailing_zeros().into()),
        PrimOp::WordToDouble => Lit::double(a as f64),
        _ => return None,
    })
}

fn two_doubles(op: PrimOp, a: f64, b: f64) -> Option<Lit> {
    match op {
        PrimOp::AddDouble => number(a + b),
        PrimOp::SubDouble => number(a - b),
        PrimOp::MulDouble => number(a * b),
        PrimOp::DivDouble => number(a / b),
        PrimOp::EqDouble => Some(Lit::Word((a == b).into())),
        PrimOp::LtDouble => Some(Lit::Word((a < b).into())),
        PrimOp::LeDouble => Some(Lit::Word((a <= b).into())),
        _ => None,
    }
}

fn one_double(op: PrimOp, a: f64) -> Option<Lit> {
    match op {
        PrimOp::NegateDouble => number(-a),
        PrimOp::AbsDouble => number(a.abs()),
        PrimOp::SqrtDouble => number(a.sqrt()),
        PrimOp::RoundToFloat => number(f64::from(a as f32)),
        PrimOp::DoubleToWord => Some(Lit::Word(a as i64)),
        _ => None,
    }
}

/// A NaN's bits depend on the target, so it is left to run time.
fn number(value: f64) -> Option<Lit> {
    (!value.is_nan()).then(|| Lit::double(value))
}
