//! Primitives that touch memory or call out. Those on numbers go to the lowering as they are.

use super::apply::Stub;
use super::constructors::fits_immediate;
use super::{Converter, offset};
use crate::stg::{Callee, Operand, Step};
use lhc_core::ir::{PrimOp, PrimResult, Rep, Scalar};
use lhc_rt_gc::layout::{Header, Kind, WORD, array, tag};
use lhc_runtime::abi::Routine;

const CONTENTS: i32 = offset(tag::OBJECT, WORD);
const IS_FULL: i32 = offset(tag::OBJECT, 2 * WORD);
const LENGTH: i32 = offset(tag::OBJECT, array::LENGTH);
const ELEMENTS: i32 = offset(tag::OBJECT, array::ELEMENTS);

impl Converter<'_> {
    pub(super) fn primitive(&mut self, op: PrimOp, args: Vec<Operand>) -> Vec<Operand> {
        let result = op.signature(self.program).result;
        let callee = match op {
            PrimOp::NewArray => Callee::Routine(Routine::NewArray),
            PrimOp::NewBytes => Callee::Routine(Routine::NewBytes),
            PrimOp::CopyArray => Callee::Routine(Routine::CopyArray),
            PrimOp::CopyBytes => Callee::Routine(Routine::CopyBytes),
            PrimOp::Exit => Callee::Routine(Routine::Exit),
            PrimOp::Raise | PrimOp::RaiseIo => Callee::Code(self.stub(Stub::Raise)),
            PrimOp::Catch => Callee::Code(self.stub(Stub::Catch)),
            PrimOp::ReadCache => {
                let is_full = self.code.load(Rep::Word, Scalar::I64, args[0], IS_FULL);
                return vec![is_full, self.code.load(Rep::Value, Scalar::I64, args[0], CONTENTS)];
            }
            PrimOp::Service(service) => Callee::Service(service),
            PrimOp::CCall(function) => Callee::C(function),
            _ => {
                let value = self.inline_primitive(op, &args, result);
                if self.is_small(op, &args) {
                    self.scope.small.extend(value.and_then(Operand::local));
                }
                return value.into_iter().collect();
            }
        };
        match result {
            PrimResult::One(rep) => self.code.call(callee, args, &[rep]),
            PrimResult::Tuple(reps) => self.code.call(callee, args, reps),
            PrimResult::Never => {
                self.code.call(callee, args, &[]);
                // Whatever follows goes to a block that nothing reaches.
                self.code.current = self.code.block(Vec::new());
                Vec::new()
            }
        }
    }

    fn inline_primitive(&mut self, op: PrimOp, args: &[Operand], result: PrimResult) -> Option<Operand> {
        Some(match op {
            PrimOp::TextByte => self.code.load(Rep::Word, Scalar::U8, args[0], 0),
            PrimOp::SameObject => self.code.compute(Rep::Word, PrimOp::Eq, args),
            PrimOp::FromTag(_) => {
                let shifted = self.code.with_constant(PrimOp::ShiftLeft, args[0], tag::BITS as usize);
                self.code.compute(Rep::Value, PrimOp::Add, [shifted, Operand::bits(tag::NULLARY)])
            }
            PrimOp::NewCell => {
                self.code.allocate(tag::OBJECT, vec![Operand::bits(Header::new(Kind::Cell, 1, 0).0), args[0]])
            }
            PrimOp::ReadCell => self.code.load(Rep::Lazy, Scalar::I64, args[0], CONTENTS),
            PrimOp::NewCache => {
                self.code.allocate(tag::OBJECT, [Header::CACHE.0, tag::NULLARY, 0].map(Operand::bits).into())
            }
            PrimOp::WriteCell | PrimOp::WriteCache => {
                if op == PrimOp::WriteCache {
                    self.code.store(Operand::Word(1), args[0], IS_FULL);
                }
                self.code.store(args[1], args[0], CONTENTS);
                if args[1].local().is_some() {
                    self.code.push(Step::Written(args[0]));
                }
                return None;
            }
            PrimOp::ArrayLength | PrimOp::BytesLength => {
                self.code.load(Rep::Word, Scalar::I64, args[0], LENGTH)
            }
            PrimOp::IndexArray | PrimOp::ReadArray => {
                let address = self.element(args[0], args[1], Scalar::I64);
                self.code.load(Rep::Lazy, Scalar::I64, address, ELEMENTS)
            }
            PrimOp::WriteArray => {
                self.write_array(args[0], args[1], args[2]);
                return None;
            }
            PrimOp::IndexBytes(scalar) | PrimOp::ReadBytes(scalar) => {
                let address = self.element(args[0], args[1], scalar);
                self.code.load(scalar.rep(), scalar, address, ELEMENTS)
            }
            PrimOp::WriteBytes(scalar) => {
                let address = self.element(args[0], args[1], scalar);
                self.code.push(Step::Store { value: args[2], address, offset: ELEMENTS, scalar });
                return None;
            }
            PrimOp::Peek(scalar) => self.code.load(scalar.rep(), scalar, args[0], 0),
            PrimOp::Poke(scalar) => {
                self.code.push(Step::Store { value: args[1], address: args[0], offset: 0, scalar });
                return None;
            }
            _ => self.code.compute(if let PrimResult::One(rep) = result { rep } else { Rep::Word }, op, args),
        })
    }

    /// An address inside an array. It is used at once, so the collector never sees it.
    fn element(&mut self, array: Operand, mut index: Operand, scalar: Scalar) -> Operand {
        if scalar.bytes() > 1 {
            index = self.code.with_constant(PrimOp::ShiftLeft, index, scalar.bytes().ilog2() as usize);
        }
        self.code.compute(Rep::Word, PrimOp::Add, [array, index])
    }

    fn write_array(&mut self, array: Operand, index: Operand, value: Operand) {
        let address = self.element(array, index, Scalar::I64);
        self.code.store(value, address, ELEMENTS);
        // A constant is never young.
        if value.local().is_some() {
            let length = self.code.load(Rep::Word, Scalar::I64, array, LENGTH);
            let cards = self.element(array, length, Scalar::I64);
            let card = self.code.with_constant(PrimOp::ShiftRightUnsigned, index, array::CARD_BITS as usize);
            let address = self.element(cards, card, Scalar::U8);
            self.code.push(Step::Store {
                value: Operand::Word(1),
                address,
                offset: ELEMENTS,
                scalar: Scalar::U8,
            });
            self.code.push(Step::Written(array));
        }
    }

    /// Whether the result of a primitive always fits an immediate.
    fn is_small(&self, op: PrimOp, args: &[Operand]) -> bool {
        use PrimOp::*;
        let constant = |place: usize| match args[place] {
            Operand::Word(word) if word >= 0 && fits_immediate(word) => Some(word),
            _ => None,
        };
        match op {
            TextByte | TagOf | ArrayLength | BytesLength | PopCount | LeadingZeros | TrailingZeros => true,
            Eq | Ne | Lt | Le | LtUnsigned | LeUnsigned | EqDouble | LtDouble | LeDouble => true,
            IndexBytes(scalar) | ReadBytes(scalar) => scalar.bytes() < WORD,
            And => constant(0).or(constant(1)).is_some(),
            Rem | Mod | RemUnsigned => constant(1).is_some(),
            Quot | Div | QuotUnsigned => constant(1).is_some_and(|divisor| divisor >= 16),
            ShiftRight | ShiftRightUnsigned => {
                constant(1).is_some_and(|distance| (4..64).contains(&distance))
            }
            _ => false,
        }
    }
}
