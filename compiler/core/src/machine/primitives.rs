//! The primitive operations, with all the checks that compiled code leaves out.

use super::End;
use super::code::TEXT_SHIFT;
use super::heap::{Address, Kind, Value};
use super::step::{Continuation, Control, Machine, Running};
use crate::ir::{PrimOp, Scalar};
use std::ops::Range;

/// The result of an operation on numbers, unless its arguments are wrong or outside its domain.
fn arithmetic(op: PrimOp, args: &[Value]) -> Option<Value> {
    use {PrimOp::*, Value::Double, Value::Word};
    Some(match *args {
        [Word(a), Word(b)] => Word(on_words(op, a, b)?),
        [Word(a)] => match op {
            PopCount => Word(a.count_ones().into()),
            LeadingZeros => Word(a.leading_zeros().into()),
            TrailingZeros => Word(a.trailing_zeros().into()),
            WordToDouble => Double(a as f64),
            BitsToDouble => Double(f64::from_bits(a as u64)),
            _ => return None,
        },
        [Double(a), Double(b)] => match op {
            AddDouble => Double(a + b),
            SubDouble => Double(a - b),
            MulDouble => Double(a * b),
            DivDouble => Double(a / b),
            EqDouble => Word((a == b).into()),
            LtDouble => Word((a < b).into()),
            LeDouble => Word((a <= b).into()),
            _ => return None,
        },
        [Double(a)] => match op {
            NegateDouble => Double(-a),
            AbsDouble => Double(a.abs()),
            SqrtDouble => Double(a.sqrt()),
            DoubleToWord => Word(a as i64),
            RoundToFloat => Double((a as f32).into()),
            DoubleToBits => Word(a.to_bits() as i64),
            _ => return None,
        },
        _ => return None,
    })
}

fn on_words(op: PrimOp, a: i64, b: i64) -> Option<i64> {
    use PrimOp::*;
    let rounds_away = || a.checked_rem(b).map(|rem| rem != 0 && (rem < 0) != (b < 0));
    Some(match op {
        Add => a.wrapping_add(b),
        Sub => a.wrapping_sub(b),
        Mul => a.wrapping_mul(b),
        MulHigh => ((i128::from(a) * i128::from(b)) >> 64) as i64,
        Quot => a.checked_div(b)?,
        Rem => a.checked_rem(b)?,
        Div => a.checked_div(b)? - i64::from(rounds_away()?),
        Mod => a.checked_rem(b)? + if rounds_away()? { b } else { 0 },
        QuotUnsigned => (a as u64).checked_div(b as u64)? as i64,
        RemUnsigned => (a as u64).checked_rem(b as u64)? as i64,
        And => a & b,
        Or => a | b,
        Xor => a ^ b,
        ShiftLeft => a.wrapping_shl(b as u32),
        ShiftRight => a.wrapping_shr(b as u32),
        ShiftRightUnsigned => (a as u64).wrapping_shr(b as u32) as i64,
        Eq => (a == b).into(),
        Ne => (a != b).into(),
        Lt => (a < b).into(),
        Le => (a <= b).into(),
        LtUnsigned => ((a as u64) < b as u64).into(),
        LeUnsigned => (a as u64 <= b as u64).into(),
        AddOverflows => a.checked_add(b).is_none().into(),
        SubOverflows => a.checked_sub(b).is_none().into(),
        MulOverflows => a.checked_mul(b).is_none().into(),
        _ => return None,
    })
}

fn load(element: Scalar, bytes: &[u8]) -> Value {
    let mut wide = [0; 8];
    wide[..bytes.len()].copy_from_slice(bytes);
    let (bits, unused) = (u64::from_le_bytes(wide), 64 - 8 * bytes.len());
    match element {
        Scalar::Float => Value::Double(f32::from_bits(bits as u32).into()),
        Scalar::Double => Value::Double(f64::from_bits(bits)),
        Scalar::U8 | Scalar::U16 | Scalar::U32 => Value::Word(bits as i64),
        Scalar::I8 | Scalar::I16 | Scalar::I32 | Scalar::I64 => {
            Value::Word((bits << unused) as i64 >> unused)
        }
    }
}

fn bits(element: Scalar, value: Value) -> Option<u64> {
    match (element, value) {
        (Scalar::Float, Value::Double(double)) => Some((double as f32).to_bits().into()),
        (Scalar::Double, Value::Double(double)) => Some(double.to_bits()),
        (_, Value::Word(word)) => Some(word as u64),
        _ => None,
    }
}

/// What is left of `value` after a round trip through the C type `element`.
pub fn narrow(element: Scalar, value: Value) -> Option<Value> {
    Some(load(element, &bits(element, value)?.to_le_bytes()[..element.bytes()]))
}

fn within(start: i64, count: i64, length: usize) -> Option<Range<usize>> {
    let start = usize::try_from(start).ok()?;
    let end = start.checked_add(usize::try_from(count).ok()?)?;
    (end <= length).then_some(start..end)
}

impl<'a> Machine<'a> {
    /// Applies `op` to `values`.
    pub fn primitive(&mut self, op: PrimOp) -> Running<Control<'a>> {
        if let Some(value) = arithmetic(op, &self.values) {
            return Ok(Control::Return(value));
        }
        let control = match (op, &self.values[..]) {
            (PrimOp::Raise | PrimOp::RaiseIo, &[exception]) => Some(Control::Raise(exception)),
            (PrimOp::Catch, &[action, _]) => {
                self.suspend(1, Continuation::Catch);
                self.values[0] = Value::Void;
                Some(Control::Apply(action))
            }
            (PrimOp::Exit, &[Value::Word(status)]) => return Err(Box::new(End::Exit(status as i32))),
            (PrimOp::NewArray, &[Value::Word(length), _]) | (PrimOp::NewBytes, &[Value::Word(length)])
                if length
                    > (self.memory / if op == PrimOp::NewArray { size_of::<Value>() } else { 1 }) as i64 =>
            {
                return Err(Box::new(End::OutOfMemory));
            }
            (PrimOp::Service(service), _) => self.service(service),
            (PrimOp::CCall(id), _) => self.c_call(&self.program.c_functions[id.index()])?,
            _ => self.inspect(op).map(Control::Return).or_else(|| self.access(op)),
        };
        control.map_or_else(|| self.misuse(op), Ok)
    }

    #[cold]
    fn misuse<T>(&self, op: PrimOp) -> Running<T> {
        let args: Vec<String> = self.values.iter().map(|&value| self.describe(value)).collect();
        self.wrong(format_args!("`{}` is not defined on {}", op.name(), args.join(" and ")))
    }

    fn object(&self, value: Value, kind: Kind) -> Option<Address> {
        let Value::Pointer(address) = value else { return None };
        (self.heap.header(address).0 == kind).then_some(address)
    }

    /// The place in `Heap::bytes` of a byte array.
    pub fn byte_array(&self, value: Value) -> Option<usize> {
        Some(self.heap.header(self.object(value, Kind::Bytes)?).1)
    }

    fn element(&self, array: Value, element: Scalar, index: i64) -> Option<(usize, Range<usize>)> {
        let (array, size) = (self.byte_array(array)?, element.bytes() as i64);
        Some((array, within(index.checked_mul(size)?, size, self.heap.bytes[array].len())?))
    }

    fn elements(&self, array: Value, start: i64, count: i64) -> Option<(Address, Range<usize>)> {
        let array = self.object(array, Kind::Array)?;
        Some((array, within(start, count, self.heap.header(array).2)?))
    }

    /// The operations that give one value and change nothing.
    fn inspect(&self, op: PrimOp) -> Option<Value> {
        use Value::Word;
        let program = self.program;
        Some(match (op, &self.values[..]) {
            (PrimOp::TextByte, &[Word(address)]) => {
                let text = program.texts.get(((address >> TEXT_SHIFT) as usize).checked_sub(1)?)?;
                Word((*text.get(address as u32 as usize)?).into())
            }
            (PrimOp::TagOf, &[value]) => Word(program.con(self.constructor(value)?).tag.into()),
            (PrimOp::FromTag(data), &[Word(tag)]) => {
                Value::Nullary(*program.datas[data.index()].cons.get(tag as usize)?)
            }
            (PrimOp::SameObject, [a, b]) => Word((a == b).into()),
            (PrimOp::ArrayLength, &[array]) => {
                Word(self.heap.header(self.object(array, Kind::Array)?).2 as i64)
            }
            (PrimOp::BytesLength, &[array]) => Word(self.heap.bytes[self.byte_array(array)?].len() as i64),
            (PrimOp::IndexBytes(element) | PrimOp::ReadBytes(element), &[array, Word(index)]) => {
                let (array, range) = self.element(array, element, index)?;
                load(element, &self.heap.bytes[array][range])
            }
            _ => return None,
        })
    }

    pub fn made(&mut self, address: Address) -> Control<'a> {
        self.counts.allocations += 1;
        Control::Return(Value::Pointer(address))
    }

    /// The operations that make, read or write cells and arrays.
    fn access(&mut self, op: PrimOp) -> Option<Control<'a>> {
        use Value::Word;
        let mut read = None;
        let made = match (op, &self.values[..]) {
            (PrimOp::NewCell, &[initial]) => Some(self.heap.allocate(Kind::Cell, 0, 1, initial)),
            (PrimOp::NewCache, []) => Some(self.heap.allocate(Kind::Cell, 0, 2, Word(0))),
            (PrimOp::NewArray, &[Word(length), initial]) => {
                Some(self.heap.allocate(Kind::Array, 0, length.try_into().ok()?, initial))
            }
            (PrimOp::NewBytes, &[Word(length)]) => {
                Some(self.heap.allocate_bytes(vec![0; length.try_into().ok()?]))
            }
            _ => None,
        };
        match (op, &self.values[..]) {
            _ if made.is_some() => return made.map(|address| self.made(address)),
            (PrimOp::ReadCell, &[cell]) => read = Some(self.heap.contents(self.object(cell, Kind::Cell)?)[0]),
            (PrimOp::WriteCell, &[cell, value]) => self.heap.set(self.object(cell, Kind::Cell)?, 0, value),
            (PrimOp::ReadCache, &[cache]) => {
                self.values = match *self.heap.contents(self.object(cache, Kind::Cell)?) {
                    [Word(1), value] => vec![Word(1), value],
                    _ => vec![Word(0), Value::Filler],
                };
                return Some(Control::ReturnTuple);
            }
            (PrimOp::WriteCache, &[cache, value]) => {
                let cache = self.object(cache, Kind::Cell)?;
                self.heap.set(cache, 0, Word(1));
                self.heap.set(cache, 1, value);
            }
            (PrimOp::IndexArray | PrimOp::ReadArray, &[array, Word(index)]) => {
                let (array, range) = self.elements(array, index, 1)?;
                read = Some(self.heap.contents(array)[range.start]);
            }
            (PrimOp::WriteArray, &[array, Word(index), value]) => {
                let (array, range) = self.elements(array, index, 1)?;
                self.heap.set(array, range.start, value);
            }
            (PrimOp::CopyArray, &[source, Word(from), target, Word(to), Word(count)]) => {
                let ((source, from), (target, to)) =
                    (self.elements(source, from, count)?, self.elements(target, to, count)?);
                let copied = self.heap.contents(source)[from].to_vec();
                to.zip(copied).for_each(|(index, value)| self.heap.set(target, index, value));
            }
            (PrimOp::WriteBytes(element), &[array, Word(index), value]) => {
                let (array, range) = self.element(array, element, index)?;
                self.heap.bytes[array][range]
                    .copy_from_slice(&bits(element, value)?.to_le_bytes()[..element.bytes()]);
            }
            (PrimOp::CopyBytes, &[source, Word(from), target, Word(to), Word(count)]) => {
                let (source, target) = (self.byte_array(source)?, self.byte_array(target)?);
                let bytes = &mut self.heap.bytes;
                let (from, to) =
                    (within(from, count, bytes[source].len())?, within(to, count, bytes[target].len())?);
                let copied = bytes[source][from].to_vec();
                bytes[target][to].copy_from_slice(&copied);
            }
            _ => return None,
        }
        self.values.clear();
        self.values.extend(read);
        Some(Control::ReturnTuple)
    }
}
