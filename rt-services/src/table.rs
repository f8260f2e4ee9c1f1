//! The list of services, from which the compiler's table and the runtime's entry points are made.

/// Calls the macro `$make` with every service, as `Variant module::function(Kind, ..) -> Kind, Purity;`.
///
/// A `Pure` function takes just its arguments; an `Effect` one takes `&mut World` before them.
/// An `InPlace` one is pure, and takes an [`Output`](crate::Output) for its result before them.
#[macro_export]
macro_rules! for_each_service {
    ($make:ident) => {
        $make! {
            HandleOpen handle::open(Bytes, Word) -> Word, Effect;
            HandleOpenTemporary handle::open_temporary(Bytes, Bytes) -> Word, Effect;
            HandleClose handle::close(Word) -> Word, Effect;
            HandleName handle::name(Word) -> Bytes, Effect;
            HandlePutChar handle::put_char(Word, Word) -> Word, Effect;
            HandleWrite handle::write(Word, Bytes, Word) -> Word, Effect;
            HandleComplain handle::complain(Bytes) -> Unit, Effect;
            HandleBeginWriting handle::begin_writing(Word) -> Word, Effect;
            HandleFlush handle::flush(Word) -> Word, Effect;
            HandleGetChar handle::get_char(Word) -> Word, Effect;
            HandleLookAhead handle::look_ahead(Word) -> Word, Effect;
            HandleAtEnd handle::at_end(Word) -> Word, Effect;
            HandleWait handle::wait(Word, Word) -> Word, Effect;
            HandleReadLine handle::read_line(Word) -> Bytes, Effect;
            HandleSemiClose handle::semi_close(Word) -> Word, Effect;
            HandleReadChunk handle::read_chunk(Word) -> Bytes, Effect;
            HandleReadBytes handle::read_bytes(Word, Word, Word) -> Bytes, Effect;
            HandleWriteBytes handle::write_bytes(Word, Bytes, Word, Word) -> Word, Effect;
            HandleBuffering handle::buffering(Word) -> Word, Effect;
            HandleSetBuffering handle::set_buffering(Word, Word) -> Word, Effect;
            HandleEncoding handle::encoding(Word) -> Word, Effect;
            HandleSetEncoding handle::set_encoding(Word, Word) -> Word, Effect;
            HandleSetNewlines handle::set_newlines(Word, Word) -> Word, Effect;
            HandleSetEcho handle::set_echo(Word, Word) -> Word, Effect;
            HandleState handle::state(Word) -> Word, Effect;
            HandleAbilities handle::abilities(Word) -> Word, Effect;
            HandleSeek handle::seek(Word, Word, Word) -> Word, Effect;
            HandleSize handle::size(Word) -> Word, Effect;
            HandleSetSize handle::set_size(Word, Word) -> Word, Effect;

            DirectoryKind directory::kind(Bytes) -> Word, Effect;
            DirectoryFileSize directory::file_size(Bytes) -> Word, Effect;
            DirectoryRemoveFile directory::remove_file(Bytes) -> Word, Effect;
            DirectoryCreate directory::create(Bytes) -> Word, Effect;
            DirectoryRemove directory::remove(Bytes) -> Word, Effect;
            DirectoryRemoveAll directory::remove_all(Bytes) -> Word, Effect;
            DirectoryRename directory::rename(Bytes, Bytes) -> Word, Effect;
            DirectoryEnter directory::enter(Bytes) -> Word, Effect;
            DirectoryCurrent directory::current() -> Bytes, Effect;
            DirectoryList directory::list(Bytes) -> Bytes, Effect;

            ErrorSet error::set(Word) -> Unit, Effect;
            ErrorKind error::kind() -> Word, Effect;
            ErrorText error::text() -> Bytes, Effect;

            ProcessArgCount process::arg_count() -> Word, Effect;
            ProcessArg process::arg(Word) -> Bytes, Effect;
            ProcessName process::name() -> Bytes, Effect;
            ProcessResetArgs process::reset_args(Bytes) -> Unit, Effect;
            ProcessPushArg process::push_arg(Bytes) -> Unit, Effect;
            ProcessExecutablePath process::executable_path() -> Bytes, Effect;
            ProcessVariableCount process::variable_count() -> Word, Effect;
            ProcessFindVariable process::find_variable(Bytes) -> Word, Effect;
            ProcessVariableName process::variable_name(Word) -> Bytes, Effect;
            ProcessVariableValue process::variable_value(Word) -> Bytes, Effect;
            ProcessSetVariable process::set_variable(Bytes, Bytes) -> Word, Effect;
            ProcessCpuNanoseconds process::cpu_nanoseconds() -> Word, Effect;
            ProcessClock process::clock() -> Word, Effect;
            ProcessSleep process::sleep(Word) -> Unit, Effect;

            BytesMismatch bytes::mismatch(Bytes, Word, Bytes, Word, Word) -> Word, Pure;
            BytesFind bytes::find(Bytes, Word, Word, Word) -> Word, Pure;
            BytesCount bytes::count(Bytes, Word, Word, Word) -> Word, Pure;
            BytesSearch bytes::search(Bytes, Word, Word, Bytes, Word, Word) -> Word, Pure;

            IntegerFromWord integer::from_word(Word) -> Bytes, InPlace;
            IntegerFromUnsigned integer::from_unsigned(Word) -> Bytes, InPlace;
            IntegerCompare integer::compare(Bytes, Bytes) -> Word, Pure;
            IntegerNegate integer::negate(Bytes) -> Bytes, InPlace;
            IntegerAdd integer::add(Bytes, Bytes) -> Bytes, InPlace;
            IntegerAddWord integer::add_word(Bytes, Word) -> Bytes, InPlace;
            IntegerSub integer::sub(Bytes, Bytes) -> Bytes, InPlace;
            IntegerSubWord integer::sub_word(Bytes, Word) -> Bytes, InPlace;
            IntegerMul integer::mul(Bytes, Bytes) -> Bytes, InPlace;
            IntegerMulWord integer::mul_word(Bytes, Word) -> Bytes, InPlace;
            IntegerMulWords integer::mul_words(Word, Word) -> Bytes, InPlace;
            IntegerQuotient integer::quotient(Bytes, Bytes, Word) -> Bytes, InPlace;
            IntegerQuotientWord integer::quotient_word(Bytes, Word, Word) -> Bytes, InPlace;
            IntegerRemainder integer::remainder(Bytes, Bytes, Word) -> Bytes, InPlace;
            IntegerRemainderWord integer::remainder_word(Bytes, Word, Word) -> Word, Pure;
            IntegerDivision integer::division(Bytes, Bytes, Word) -> Bytes, InPlace;
            IntegerPart integer::part(Bytes, Word) -> Bytes, InPlace;
            IntegerGcd integer::gcd(Bytes, Bytes) -> Bytes, InPlace;
            IntegerGcdWords integer::gcd_words(Word, Word) -> Word, Pure;
            IntegerAnd integer::and(Bytes, Bytes) -> Bytes, InPlace;
            IntegerOr integer::or(Bytes, Bytes) -> Bytes, InPlace;
            IntegerXor integer::xor(Bytes, Bytes) -> Bytes, InPlace;
            IntegerShiftLeft integer::shift_left(Bytes, Word) -> Bytes, InPlace;
            IntegerShiftRight integer::shift_right(Bytes, Word) -> Bytes, InPlace;
            IntegerTestBit integer::test_bit(Bytes, Word) -> Word, Pure;
            IntegerPopCount integer::pop_count(Bytes) -> Word, Pure;
            IntegerShow integer::show(Bytes) -> Bytes, Pure;
            IntegerParse integer::parse(Bytes, Word) -> Bytes, InPlace;

            FloatMantissa float::mantissa(Double, Word) -> Word, Pure;
            FloatExponent float::exponent(Double, Word) -> Word, Pure;
            FloatEncodeWord float::encode_word(Word, Word) -> Double, Pure;
            FloatEncode float::encode(Bytes, Word) -> Double, Pure;
            FloatTruncate float::truncate(Double, Word) -> Bytes, Pure;
            FloatFromRatio float::from_ratio(Bytes, Bytes, Word) -> Double, Pure;
            FloatParse float::parse(Bytes, Word) -> Double, Pure;
            FloatShow float::show(Double, Word) -> Bytes, Pure;
            FloatToDigits float::to_digits(Word, Bytes, Word, Word, Word) -> Bytes, Pure;

            UnicodeCategory unicode::category(Word) -> Word, Pure;
            UnicodeToUpper unicode::to_upper(Word) -> Word, Pure;
            UnicodeFullUpper unicode::full_upper(Word) -> Bytes, Pure;
            UnicodeToLower unicode::to_lower(Word) -> Word, Pure;
            UnicodeToTitle unicode::to_title(Word) -> Word, Pure;

            Exp math::exp(Double) -> Double, Pure;
            ExpSingle math::exp_single(Double) -> Double, Pure;
            Expm1 math::expm1(Double) -> Double, Pure;
            Expm1Single math::expm1_single(Double) -> Double, Pure;
            Log math::log(Double) -> Double, Pure;
            LogSingle math::log_single(Double) -> Double, Pure;
            Log1p math::log1p(Double) -> Double, Pure;
            Log1pSingle math::log1p_single(Double) -> Double, Pure;
            Sin math::sin(Double) -> Double, Pure;
            SinSingle math::sin_single(Double) -> Double, Pure;
            Cos math::cos(Double) -> Double, Pure;
            CosSingle math::cos_single(Double) -> Double, Pure;
            Tan math::tan(Double) -> Double, Pure;
            TanSingle math::tan_single(Double) -> Double, Pure;
            Asin math::asin(Double) -> Double, Pure;
            AsinSingle math::asin_single(Double) -> Double, Pure;
            Acos math::acos(Double) -> Double, Pure;
            AcosSingle math::acos_single(Double) -> Double, Pure;
            Atan math::atan(Double) -> Double, Pure;
            AtanSingle math::atan_single(Double) -> Double, Pure;
            Sinh math::sinh(Double) -> Double, Pure;
            SinhSingle math::sinh_single(Double) -> Double, Pure;
            Cosh math::cosh(Double) -> Double, Pure;
            CoshSingle math::cosh_single(Double) -> Double, Pure;
            Tanh math::tanh(Double) -> Double, Pure;
            TanhSingle math::tanh_single(Double) -> Double, Pure;
            Pow math::pow(Double, Double) -> Double, Pure;
            PowSingle math::pow_single(Double, Double) -> Double, Pure;
            Asinh math::asinh(Double) -> Double, Pure;
            Acosh math::acosh(Double) -> Double, Pure;
            Atanh math::atanh(Double) -> Double, Pure;
        }
    };
}

/// The Rust type of a service's argument or result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `i64`.
    Word,
    /// `f64`.
    Double,
    /// A byte array on the heap: `&[u8]` as an argument, a fresh `Vec<u8>` as a result.
    Bytes,
    /// No result.
    Unit,
}

/// Whether a service's result depends on its arguments alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purity {
    Pure,
    Effect,
}

/// How a service is named and called.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    /// The name in Core text and in `foreign import prim`.
    pub name: &'static str,
    pub params: &'static [Kind],
    pub result: Kind,
    pub purity: Purity,
}

macro_rules! purity {
    (Effect) => {
        Purity::Effect
    };
    ($other:ident) => {
        Purity::Pure
    };
}

macro_rules! define_table {
    ($($variant:ident $module:ident::$function:ident($($param:ident),*) -> $result:ident, $purity:ident;)*) => {
        /// A function of the runtime that compiled code may call.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Service { $($variant),* }

        impl Service {
            pub const ALL: &[Service] = &[$(Service::$variant),*];

            pub fn signature(self) -> Signature {
                match self {
                    $(Service::$variant => Signature {
                        name: concat!(stringify!($module), "_", stringify!($function), "#"),
                        params: &[$(Kind::$param),*],
                        result: Kind::$result,
                        purity: purity!($purity),
                    }),*
                }
            }
        }
    };
}

for_each_service!(define_table);
