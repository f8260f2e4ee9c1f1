//! Single-precision arithmetic, made from doubles that are rounded after each operation.
//!
//! A double has more than twice the digits, so rounding the sum, difference, product, quotient or
//! root of singles twice gives what rounding it once would (Figueroa, "When is double rounding
//! innocuous?"). The instructions that this leaves unused are not emitted.

use super::clif::Clif;
use cranelift_codegen::ir::{InstBuilder, InstructionData, Opcode, Value, types};

impl Clif<'_> {
    /// The single that `double` is just an extension of.
    pub fn as_single(&mut self, double: Value) -> Option<Value> {
        match self.definition(double)? {
            InstructionData::Unary { opcode: Opcode::Fpromote, arg } => Some(arg),
            InstructionData::UnaryIeee64 { imm, .. } => {
                let number = f64::from_bits(imm.bits());
                (f64::from(number as f32) == number).then(|| self.ins().f32const(number as f32))
            }
            _ => None,
        }
    }

    /// The single nearest to `double`.
    pub fn round(&mut self, double: Value) -> Value {
        (self.as_single(double).or_else(|| self.redo_in_single(double)))
            .unwrap_or_else(|| self.ins().fdemote(types::F32, double))
    }

    fn redo_in_single(&mut self, double: Value) -> Option<Value> {
        let (opcode, [x, y]) = match self.definition(double)? {
            InstructionData::Unary { opcode: opcode @ (Opcode::Sqrt | Opcode::Fneg | Opcode::Fabs), arg } => {
                (opcode, [arg; 2])
            }
            InstructionData::Binary { opcode, args } => (opcode, args),
            _ => return None,
        };
        let (x, y) = (self.as_single(x)?, self.as_single(y)?);
        Some(match opcode {
            Opcode::Fadd => self.ins().fadd(x, y),
            Opcode::Fsub => self.ins().fsub(x, y),
            Opcode::Fmul => self.ins().fmul(x, y),
            Opcode::Fdiv => self.ins().fdiv(x, y),
            Opcode::Sqrt => self.ins().sqrt(x),
            Opcode::Fneg => self.ins().fneg(x),
            Opcode::Fabs => self.ins().fabs(x),
            _ => return None,
        })
    }
}
