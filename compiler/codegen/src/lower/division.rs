//! Division. By a constant it is a multiplication, after Granlund and Montgomery, "Division by
//! Invariant Integers using Multiplication".

use super::clif::Clif;
use cranelift_codegen::ir::{InstBuilder, Value};
use lhc_core::ir::PrimOp;

impl Clif<'_> {
    pub fn divide(&mut self, op: PrimOp, x: Value, y: Value) -> Value {
        match op {
            PrimOp::QuotUnsigned => return self.ins().udiv(x, y),
            PrimOp::RemUnsigned => return self.ins().urem(x, y),
            PrimOp::Quot => return self.ins().sdiv(x, y),
            PrimOp::Rem => return self.ins().srem(x, y),
            _ => {}
        }
        let quotient = (op == PrimOp::Div).then(|| self.ins().sdiv(x, y));
        let remainder = match quotient {
            Some(quotient) => self.remainder(x, y, quotient),
            None => self.ins().srem(x, y),
        };
        // All ones if the remainder is not zero and its sign differs from the divisor's.
        let signs = self.ins().bxor(remainder, y);
        let differ = self.sign(signs);
        let adjustment = self.ins().select(remainder, differ, remainder);
        match quotient {
            Some(quotient) => self.ins().iadd(quotient, adjustment),
            None => {
                let addend = self.ins().band(adjustment, y);
                self.ins().iadd(remainder, addend)
            }
        }
    }

    /// `divisor` is positive.
    pub fn divide_by_constant(&mut self, op: PrimOp, x: Value, divisor: i64) -> Value {
        if divisor.count_ones() == 1 {
            return self.divide_by_power_of_two(op, x, i64::from(divisor.ilog2()));
        }
        let bits = divisor.ilog2() + 1;
        let (y, wide) = (self.word(divisor), divisor as u128);
        if matches!(op, PrimOp::QuotUnsigned | PrimOp::RemUnsigned) {
            let multiplier = self.word(((((1 << bits) - wide) << 64) / wide + 1) as i64);
            let high = self.ins().umulhi(x, multiplier);
            let rest = self.ins().isub(x, high);
            let half = self.ins().ushr_imm_u(rest, 1);
            let sum = self.ins().iadd(high, half);
            let quotient = self.ins().ushr_imm_u(sum, i64::from(bits - 1));
            return if op == PrimOp::QuotUnsigned { quotient } else { self.remainder(x, y, quotient) };
        }
        // This multiplier is exact for every dividend up to 2^63.
        let multiplier = self.word(((1 << (63 + bits)) / wide + 1) as i64);
        let sign = self.sign(x);
        let quotient = if matches!(op, PrimOp::Quot | PrimOp::Rem) {
            let high = self.ins().smulhi(x, multiplier);
            let sum = self.ins().iadd(high, x);
            let floor = self.ins().sshr_imm_u(sum, i64::from(bits - 1));
            self.ins().isub(floor, sign)
        } else {
            // Rounding down commutes with the complement: `x div d = !(!x div d)`.
            let magnitude = self.ins().bxor(x, sign);
            let high = self.ins().umulhi(magnitude, multiplier);
            let floor = self.ins().ushr_imm_u(high, i64::from(bits - 1));
            self.ins().bxor(floor, sign)
        };
        if matches!(op, PrimOp::Quot | PrimOp::Div) { quotient } else { self.remainder(x, y, quotient) }
    }

    fn divide_by_power_of_two(&mut self, op: PrimOp, x: Value, bits: i64) -> Value {
        let mask = (1 << bits) - 1;
        match op {
            PrimOp::QuotUnsigned => return self.ins().ushr_imm_u(x, bits),
            PrimOp::Div => return self.ins().sshr_imm_u(x, bits),
            PrimOp::RemUnsigned | PrimOp::Mod => return self.ins().band_imm_s(x, mask),
            _ => {}
        }
        let sign = self.sign(x);
        let bias = self.ins().band_imm_s(sign, mask);
        let biased = self.ins().iadd(x, bias);
        if op == PrimOp::Quot {
            return self.ins().sshr_imm_u(biased, bits);
        }
        let multiple = self.ins().band_imm_s(biased, !mask);
        self.ins().isub(x, multiple)
    }

    /// All ones for a negative word, and otherwise zero.
    fn sign(&mut self, x: Value) -> Value {
        self.ins().sshr_imm_u(x, 63)
    }

    fn remainder(&mut self, x: Value, y: Value, quotient: Value) -> Value {
        let product = self.ins().imul(quotient, y);
        self.ins().isub(x, product)
    }
}
