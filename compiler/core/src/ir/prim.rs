//! The primitive operations.

use super::{CFunctionId, DataId, Program, Rep};
use lhc_rt_services::{Kind, Purity, Service};
use std::borrow::Cow;

/// What the optimiser may do with a primitive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Behaviour {
    /// Pure, cheap and defined everywhere: it may be dropped, shared or run early.
    Total,
    /// Pure, but costly or with a precondition: it may be dropped or shared, but not run early.
    Guarded,
    /// Runs exactly where it stands, in order with other effects.
    Effect,
    /// Throws an exception, which may be traded for another that the program could throw.
    Throws,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PrimResult {
    One(Rep),
    /// An unboxed tuple, perhaps empty.
    Tuple(&'static [Rep]),
    Never,
}

#[derive(Clone, Debug)]
pub struct PrimSignature {
    pub params: Cow<'static, [Rep]>,
    pub result: PrimResult,
    pub behaviour: Behaviour,
}

/// An element of a byte array, whose indices count elements, or a C type.
/// Integers are held as words and `Float` as a double.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    I8,
    I16,
    I32,
    I64,
    U8,
    U16,
    U32,
    Float,
    Double,
}

impl Scalar {
    pub const ALL: [Scalar; 9] = {
        use Scalar::*;
        [I8, I16, I32, I64, U8, U16, U32, Float, Double]
    };

    pub fn rep(self) -> Rep {
        if matches!(self, Scalar::Float | Scalar::Double) { Rep::Double } else { Rep::Word }
    }

    pub fn bytes(self) -> usize {
        match self {
            Scalar::I8 | Scalar::U8 => 1,
            Scalar::I16 | Scalar::U16 => 2,
            Scalar::I32 | Scalar::U32 | Scalar::Float => 4,
            Scalar::I64 | Scalar::Double => 8,
        }
    }
}

macro_rules! primitives {
    ($($(#[$doc:meta])* $variant:ident $name:literal ($($param:ident),*) -> $result:expr, $behaviour:ident;)*) => {
        /// No primitive evaluates an argument or checks a bound.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum PrimOp {
            $($(#[$doc])* $variant,)*
            /// Reads `(bytes, index)` of an array that is no longer written.
            IndexBytes(Scalar),
            /// Reads `(bytes, index)`.
            ReadBytes(Scalar),
            /// Stores `(bytes, index, element)`.
            WriteBytes(Scalar),
            /// Reads C's memory at an address.
            Peek(Scalar),
            /// Writes C's memory at an address.
            Poke(Scalar),
            /// The constructor with a given tag, in a type whose constructors have no fields.
            FromTag(DataId),
            Service(Service),
            CCall(CFunctionId),
        }

        const PLAIN: &[(PrimOp, &str)] = &[$((PrimOp::$variant, $name)),*];

        fn plain_signature(op: PrimOp) -> Option<PrimSignature> {
            use {PrimResult::*, Rep::*};
            match op {
                $(PrimOp::$variant => Some(PrimSignature {
                    params: Cow::Borrowed(&[$($param),*]),
                    result: $result,
                    behaviour: Behaviour::$behaviour,
                }),)*
                _ => None,
            }
        }
    };
}

primitives! {
    Add "add#" (Word, Word) -> One(Word), Total;
    Sub "sub#" (Word, Word) -> One(Word), Total;
    Mul "mul#" (Word, Word) -> One(Word), Total;
    /// The high word of the signed product.
    MulHigh "mulHigh#" (Word, Word) -> One(Word), Total;
    /// The four signed divisions need a divisor other than 0, and a quotient that fits.
    Quot "quot#" (Word, Word) -> One(Word), Guarded;
    Rem "rem#" (Word, Word) -> One(Word), Guarded;
    Div "div#" (Word, Word) -> One(Word), Guarded;
    Mod "mod#" (Word, Word) -> One(Word), Guarded;
    QuotUnsigned "quotUnsigned#" (Word, Word) -> One(Word), Guarded;
    RemUnsigned "remUnsigned#" (Word, Word) -> One(Word), Guarded;
    And "and#" (Word, Word) -> One(Word), Total;
    Or "or#" (Word, Word) -> One(Word), Total;
    Xor "xor#" (Word, Word) -> One(Word), Total;
    /// The three shifts take their distance modulo 64.
    ShiftLeft "shiftLeft#" (Word, Word) -> One(Word), Total;
    ShiftRight "shiftRight#" (Word, Word) -> One(Word), Total;
    ShiftRightUnsigned "shiftRightUnsigned#" (Word, Word) -> One(Word), Total;
    PopCount "popCount#" (Word) -> One(Word), Total;
    LeadingZeros "leadingZeros#" (Word) -> One(Word), Total;
    TrailingZeros "trailingZeros#" (Word) -> One(Word), Total;
    /// Comparisons and overflow tests give 1 or 0.
    Eq "eq#" (Word, Word) -> One(Word), Total;
    Ne "ne#" (Word, Word) -> One(Word), Total;
    Lt "lt#" (Word, Word) -> One(Word), Total;
    Le "le#" (Word, Word) -> One(Word), Total;
    LtUnsigned "ltUnsigned#" (Word, Word) -> One(Word), Total;
    LeUnsigned "leUnsigned#" (Word, Word) -> One(Word), Total;
    AddOverflows "addOverflows#" (Word, Word) -> One(Word), Total;
    SubOverflows "subOverflows#" (Word, Word) -> One(Word), Total;
    MulOverflows "mulOverflows#" (Word, Word) -> One(Word), Total;

    AddDouble "addDouble#" (Double, Double) -> One(Double), Total;
    SubDouble "subDouble#" (Double, Double) -> One(Double), Total;
    MulDouble "mulDouble#" (Double, Double) -> One(Double), Total;
    DivDouble "divDouble#" (Double, Double) -> One(Double), Total;
    NegateDouble "negateDouble#" (Double) -> One(Double), Total;
    AbsDouble "absDouble#" (Double) -> One(Double), Total;
    SqrtDouble "sqrtDouble#" (Double) -> One(Double), Total;
    EqDouble "eqDouble#" (Double, Double) -> One(Word), Total;
    LtDouble "ltDouble#" (Double, Double) -> One(Word), Total;
    LeDouble "leDouble#" (Double, Double) -> One(Word), Total;
    WordToDouble "wordToDouble#" (Word) -> One(Double), Total;
    /// Rounds towards zero, saturates, and takes NaN to 0.
    DoubleToWord "doubleToWord#" (Double) -> One(Word), Total;
    /// The nearest single-precision number. `Float` is a double rounded after each operation.
    RoundToFloat "roundToFloat#" (Double) -> One(Double), Total;
    DoubleToBits "doubleToBits#" (Double) -> One(Word), Total;
    BitsToDouble "bitsToDouble#" (Word) -> One(Double), Total;

    /// The byte at an address inside a text literal.
    TextByte "textByte#" (Word) -> One(Word), Guarded;
    /// A constructor's place in its type.
    TagOf "tagOf#" (Value) -> One(Word), Total;
    /// Whether two cells or arrays are the same one.
    SameObject "sameObject#" (Value, Value) -> One(Word), Total;

    NewCell "newCell#" (Lazy) -> One(Value), Effect;
    ReadCell "readCell#" (Value) -> Tuple(&[Lazy]), Effect;
    WriteCell "writeCell#" (Value, Lazy) -> Tuple(&[]), Effect;
    /// An empty cell for a value that can be computed again. The collector may empty it at any time.
    NewCache "newCache#" () -> One(Value), Effect;
    /// Gives 1 and the value, or 0 and a filler.
    ReadCache "readCache#" (Value) -> Tuple(&[Word, Value]), Effect;
    WriteCache "writeCache#" (Value, Value) -> Tuple(&[]), Effect;
    /// From a length and the initial element.
    NewArray "newArray#" (Word, Lazy) -> One(Value), Effect;
    ArrayLength "arrayLength#" (Value) -> One(Word), Total;
    /// Reads an array that is no longer written.
    IndexArray "indexArray#" (Value, Word) -> Tuple(&[Lazy]), Guarded;
    ReadArray "readArray#" (Value, Word) -> Tuple(&[Lazy]), Effect;
    WriteArray "writeArray#" (Value, Word, Lazy) -> Tuple(&[]), Effect;
    /// From source, its offset, target, its offset and a count. The ranges may overlap.
    CopyArray "copyArray#" (Value, Word, Value, Word, Word) -> Tuple(&[]), Effect;
    /// That many zero bytes.
    NewBytes "newBytes#" (Word) -> One(Value), Effect;
    BytesLength "bytesLength#" (Value) -> One(Word), Total;
    /// As `CopyArray`, counting in bytes.
    CopyBytes "copyBytes#" (Value, Word, Value, Word, Word) -> Tuple(&[]), Effect;

    Raise "raise#" (Lazy) -> Never, Throws;
    /// Throws exactly this exception, exactly here.
    RaiseIo "raiseIo#" (Lazy) -> Never, Effect;
    /// Runs an IO action; if that throws, runs the handler applied to the exception instead.
    Catch "catch#" (Lazy, Lazy) -> Tuple(&[Lazy]), Effect;
    /// Flushes all output and ends the program with a status.
    Exit "exit#" (Word) -> Never, Effect;
}

impl PrimOp {
    /// Every primitive that has a name of its own: all but `FromTag` and `CCall`.
    pub fn named() -> impl Iterator<Item = PrimOp> {
        let byte_access = |element| {
            [PrimOp::IndexBytes, PrimOp::ReadBytes, PrimOp::WriteBytes, PrimOp::Peek, PrimOp::Poke]
                .map(|op| op(element))
        };
        (PLAIN.iter().map(|&(op, _)| op))
            .chain(Scalar::ALL.into_iter().flat_map(byte_access))
            .chain(Service::ALL.iter().copied().map(PrimOp::Service))
    }

    pub fn from_name(name: &str) -> Option<PrimOp> {
        PrimOp::named().find(|op| op.name() == name)
    }

    pub fn name(self) -> Cow<'static, str> {
        match self {
            PrimOp::IndexBytes(element) => format!("index{element:?}#").into(),
            PrimOp::ReadBytes(element) => format!("read{element:?}#").into(),
            PrimOp::WriteBytes(element) => format!("write{element:?}#").into(),
            PrimOp::Peek(element) => format!("peek{element:?}#").into(),
            PrimOp::Poke(element) => format!("poke{element:?}#").into(),
            PrimOp::FromTag(_) => "fromTag#".into(),
            PrimOp::CCall(_) => "ccall#".into(),
            PrimOp::Service(service) => service.signature().name.into(),
            plain => PLAIN.iter().find(|&&(op, _)| op == plain).map_or("", |&(_, name)| name).into(),
        }
    }

    pub fn signature(self, program: &Program) -> PrimSignature {
        use {PrimResult::*, Rep::*};
        let impure_unless = |pure| if pure { Behaviour::Guarded } else { Behaviour::Effect };
        let (params, result, behaviour): (Cow<[Rep]>, _, _) = match self {
            PrimOp::IndexBytes(element) => ((&[Value, Word]).into(), One(element.rep()), Behaviour::Guarded),
            PrimOp::ReadBytes(element) => ((&[Value, Word]).into(), One(element.rep()), Behaviour::Effect),
            PrimOp::WriteBytes(element) => {
                (vec![Value, Word, element.rep()].into(), Tuple(&[]), Behaviour::Effect)
            }
            PrimOp::Peek(element) => ((&[Word]).into(), One(element.rep()), Behaviour::Effect),
            PrimOp::Poke(element) => (vec![Word, element.rep()].into(), Tuple(&[]), Behaviour::Effect),
            PrimOp::FromTag(_) => ((&[Word]).into(), One(Value), Behaviour::Guarded),
            PrimOp::Service(service) => {
                let signature = service.signature();
                let params = signature.params.iter().filter_map(|&kind| service_rep(kind)).collect();
                let result = service_rep(signature.result).map_or(Tuple(&[]), One);
                (params, result, impure_unless(signature.purity == Purity::Pure))
            }
            PrimOp::CCall(id) => {
                let function = &program.c_functions[id.index()];
                let rep = |scalar: &Scalar| scalar.rep();
                let result = function.result.as_ref().map(rep).map_or(Tuple(&[]), One);
                (function.params.iter().map(rep).collect(), result, impure_unless(function.pure))
            }
            plain => return plain_signature(plain).expect("every other primitive is in the table"),
        };
        PrimSignature { params, result, behaviour }
    }
}

fn service_rep(kind: Kind) -> Option<Rep> {
    match kind {
        Kind::Word => Some(Rep::Word),
        Kind::Double => Some(Rep::Double),
        Kind::Bytes => Some(Rep::Value),
        Kind::Unit => None,
    }
}
