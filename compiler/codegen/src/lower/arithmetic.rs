//! Primitives on words and doubles.

use super::clif::{Clif, Symbol};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value, types};
use lhc_core::ir::{PrimOp, Scalar};
use lhc_rt_gc::layout::tag;

impl Clif<'_> {
    /// `divisor` is the second argument, if that is a constant word.
    pub fn compute(&mut self, op: PrimOp, args: &[Value], divisor: Option<i64>) -> Value {
        let (x, y) = (args[0], args[args.len() - 1]);
        if let Some(flag) = self.test(op, x, y) {
            return self.ins().uextend(types::I64, flag);
        }
        match op {
            PrimOp::Add => self.ins().iadd(x, y),
            PrimOp::Sub => self.ins().isub(x, y),
            PrimOp::Mul => match divisor {
                Some(factor) if factor > 0 && factor.count_ones() == 1 => {
                    self.ins().ishl_imm_u(x, i64::from(factor.ilog2()))
                }
                _ => self.ins().imul(x, y),
            },
            PrimOp::MulHigh => self.ins().smulhi(x, y),
            PrimOp::Quot
            | PrimOp::Rem
            | PrimOp::Div
            | PrimOp::Mod
            | PrimOp::QuotUnsigned
            | PrimOp::RemUnsigned => match divisor.filter(|&divisor| divisor > 0) {
                Some(divisor) => self.divide_by_constant(op, x, divisor),
                None => self.divide(op, x, y),
            },
            PrimOp::And => self.ins().band(x, y),
            PrimOp::Or => self.ins().bor(x, y),
            PrimOp::Xor => self.ins().bxor(x, y),
            PrimOp::ShiftLeft => self.ins().ishl(x, y),
            PrimOp::ShiftRight => self.ins().sshr(x, y),
            PrimOp::ShiftRightUnsigned => self.ins().ushr(x, y),
            PrimOp::PopCount => self.ins().popcnt(x),
            PrimOp::LeadingZeros => self.ins().clz(x),
            PrimOp::TrailingZeros => self.ins().ctz(x),
            PrimOp::AddDouble => self.ins().fadd(x, y),
            PrimOp::SubDouble => self.ins().fsub(x, y),
            PrimOp::MulDouble => self.ins().fmul(x, y),
            PrimOp::DivDouble => self.ins().fdiv(x, y),
            PrimOp::NegateDouble => self.ins().fneg(x),
            PrimOp::AbsDouble => self.ins().fabs(x),
            PrimOp::SqrtDouble => self.ins().sqrt(x),
            PrimOp::WordToDouble => self.ins().fcvt_from_sint(types::F64, x),
            PrimOp::DoubleToWord => self.ins().fcvt_to_sint_sat(types::I64, x),
            PrimOp::RoundToFloat => {
                let single = self.narrow(Scalar::Float, x);
                self.widen(Scalar::Float, single)
            }
            PrimOp::DoubleToBits => self.ins().bitcast(types::I64, MemFlagsData::new(), x),
            PrimOp::BitsToDouble => self.ins().bitcast(types::F64, MemFlagsData::new(), x),
            PrimOp::TagOf => self.place_in_type(x),
            _ => unreachable!("{op:?} is expanded by the conversion to STG"),
        }
    }

    fn test(&mut self, op: PrimOp, x: Value, y: Value) -> Option<Value> {
        Some(match op {
            PrimOp::Eq => self.ins().icmp(IntCC::Equal, x, y),
            PrimOp::Ne => self.ins().icmp(IntCC::NotEqual, x, y),
            PrimOp::Lt => self.ins().icmp(IntCC::SignedLessThan, x, y),
            PrimOp::Le => self.ins().icmp(IntCC::SignedLessThanOrEqual, x, y),
            PrimOp::LtUnsigned => self.ins().icmp(IntCC::UnsignedLessThan, x, y),
            PrimOp::LeUnsigned => self.ins().icmp(IntCC::UnsignedLessThanOrEqual, x, y),
            PrimOp::AddOverflows => self.ins().sadd_overflow(x, y).1,
            PrimOp::SubOverflows => self.ins().ssub_overflow(x, y).1,
            PrimOp::MulOverflows => self.ins().smul_overflow(x, y).1,
            PrimOp::EqDouble => self.compare_doubles(FloatCC::Equal, x, y),
            PrimOp::LtDouble => self.compare_doubles(FloatCC::LessThan, x, y),
            PrimOp::LeDouble => self.compare_doubles(FloatCC::LessThanOrEqual, x, y),
            _ => return None,
        })
    }

    fn compare_doubles(&mut self, condition: FloatCC, x: Value, y: Value) -> Value {
        let (x, y) = self.as_single(x).zip(self.as_single(y)).unwrap_or((x, y));
        self.ins().fcmp(condition, x, y)
    }

    /// The place of a constructor whose type is not known.
    fn place_in_type(&mut self, value: Value) -> Value {
        let (other, _) = self.block(&[]);
        let (done, place) = self.block(&[types::I64]);
        let value_tag = self.ins().band_imm_u(value, tag::MASK as i64);
        let mut has_tag = |wanted: usize| self.ins().icmp_imm_u(IntCC::Equal, value_tag, wanted as i64);
        let [nullary, small, first_pair, second_pair] =
            [tag::NULLARY, tag::SMALL, tag::PAIRS[0], tag::PAIRS[1]].map(&mut has_tag);
        let shifted = self.ins().ushr_imm_u(value, i64::from(tag::BITS));
        self.branch(nullary, (done, &[shifted]), (other, &[]));

        self.switch_to(other);
        let (object, anywhere) = (self.ins().isub(value, value_tag), self.address(Symbol::Data, 0));
        let readable = self.ins().select(small, anywhere, object);
        let header = self.load_scalar(Scalar::U32, readable, 0);
        let mut result = self.ins().ushr_imm_u(header, i64::from(tag::BITS));
        for (condition, place) in [(small, 0), (first_pair, 0), (second_pair, 1)] {
            let place = self.word(place);
            result = self.ins().select(condition, place, result);
        }
        self.jump(done, &[result]);
        self.switch_to(done);
        place[0]
    }
}
