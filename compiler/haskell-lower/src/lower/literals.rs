//! Literals, and the messages of run-time failures.

use super::Lowerer;
use super::calls::Input;
use super::dictionaries::{Node, Source};
use dashu_int::UBig;
use dashu_int::ops::Gcd;
use lhc_core::ir::{Atom, Expr, Inline, Lit, Rep};
use lhc_core::source::Span;
use lhc_haskell::builtin;
use lhc_haskell::term::{Cause, Evidence, Numeral};
use lhc_haskell_syntax::{Number, Symbol, Unboxed, symbol};

/// Whether `unpackAscii#` can read these characters.
pub fn is_plain_ascii(codes: &[u32]) -> bool {
    codes.iter().all(|code| (1..0x80).contains(code))
}

/// UTF-8, except that NUL takes two bytes so that it does not end the text, and surrogates are allowed.
fn encode(codes: &[u32]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(codes.len() + 1);
    for &code in codes {
        let (lead, extra) = match code {
            1..0x80 => (0, 0),
            0 | 0x80..0x800 => (0xc0, 1),
            0x800..0x1_0000 => (0xe0, 2),
            _ => (0xf0, 3),
        };
        bytes.push(lead | (code >> (6 * extra)) as u8);
        bytes.extend((0..extra).rev().map(|group| 0x80 | (code >> (6 * group)) as u8 & 0x3f));
    }
    bytes
}

fn codes_of(text: &str) -> Vec<u32> {
    text.chars().map(u32::from).collect()
}

impl<'w> Lowerer<'w> {
    fn text(&mut self, mut bytes: Vec<u8>) -> Lit {
        bytes.push(0);
        Lit::Text(*self.texts.entry(bytes).or_insert_with_key(|bytes| self.output.program.add_text(bytes)))
    }

    pub(super) fn address(&mut self, codes: &[u32]) -> Atom {
        Atom::Lit(self.text(encode(codes)))
    }

    pub(super) fn unboxed(&mut self, literal: &Unboxed) -> Lit {
        match *literal {
            Unboxed::Int(value) | Unboxed::Word(value) => Lit::Word(value),
            Unboxed::Char(code) => Lit::Word(code.into()),
            Unboxed::Double(value) => Lit::double(value),
            Unboxed::Float(value) => Lit::double(value.into()),
            Unboxed::Bytes(ref bytes) => self.text(bytes.to_vec()),
        }
    }

    pub(super) fn character(&mut self, code: u32, span: Span) -> Expr {
        Expr::Con(self.wired_con(symbol!("C#")), vec![Atom::word(code.into())], span)
    }

    pub(super) fn nil(&mut self, span: Span) -> Expr {
        Expr::Con(self.con(builtin::list()), Vec::new(), span)
    }

    pub(super) fn cons(&mut self, first: Atom, rest: Expr, span: Span) -> Expr {
        let rest = self.name(symbol!("rest"), span, rest);
        Expr::Con(self.con(builtin::cons()), vec![first, rest], span)
    }

    /// Characters in front of the list `rest`, or alone.
    pub(super) fn string(&mut self, codes: &[u32], rest: Option<Atom>, span: Span) -> Expr {
        let unpack = match (codes.len() > 1, is_plain_ascii(codes), rest) {
            (true, true, None) => symbol!("unpackAscii#"),
            (true, true, Some(_)) => symbol!("unpackAppendAscii#"),
            (true, false, None) => symbol!("unpackUtf8#"),
            _ => {
                let end = rest.map_or_else(|| self.nil(span), Expr::Atom);
                return codes.iter().rfold(end, |rest, &code| {
                    let first = self.character(code, span);
                    let first = self.name(symbol!("char"), span, first);
                    self.cons(first, rest, span)
                });
            }
        };
        let inputs = [self.address(codes)].into_iter().chain(rest).map(Input::from).collect();
        self.call_library(unpack, inputs, span)
    }

    pub(super) fn string_of(&mut self, text: &str) -> Expr {
        self.string(&codes_of(text), None, Span::NONE)
    }

    /// The constructor of the machine number type whose own instance a dictionary is, if it is one.
    pub(super) fn number_box(&mut self, evidence: &Evidence) -> Option<Symbol> {
        let dictionary = self.evidence(evidence);
        let provider = self.provider(dictionary);
        let &Node::Built(Source::Instance(instance), _) = self.dictionaries.node(provider) else {
            return None;
        };
        let ty = self.world.instance(instance).head.arguments[0]
            .head()
            .filter(|_| self.world.is_library(instance.module))?;
        let constructor = match ty.text.as_str() {
            "Int" => symbol!("I#"),
            "Word" => symbol!("W#"),
            "Integer" => symbol!("IS"),
            "Double" => symbol!("D#"),
            "Float" => symbol!("F#"),
            _ => return None,
        };
        self.world.is_wired(ty, ty.text.as_str()).then_some(constructor)
    }

    /// A literal as a constructor around a machine number, where its type allows.
    pub(super) fn machine_number(&mut self, numeral: &Numeral) -> Option<(Symbol, Lit)> {
        let constructor = self.number_box(&numeral.dictionary)?;
        if numeral.negation.as_ref().is_some_and(|negation| self.number_box(negation) != Some(constructor)) {
            return None;
        }
        let sign: i8 = if numeral.negation.is_some() { -1 } else { 1 };
        let value = match (constructor.as_str(), &numeral.value) {
            ("D#", value) => Lit::double(value.rounded::<f64>() * f64::from(sign)),
            ("F#", value) => Lit::double(f64::from(value.rounded::<f32>()) * f64::from(sign)),
            ("IS", Number::Big(_)) => return None,
            (_, value) => Lit::Word(value.wrapped().wrapping_mul(sign.into())),
        };
        Some((constructor, value))
    }

    pub(super) fn number(&mut self, numeral: &Numeral) -> Expr {
        let span = self.place(numeral.span);
        if let Some((constructor, value)) = self.machine_number(numeral) {
            return Expr::Con(self.wired_con(constructor), vec![Atom::Lit(value)], span);
        }
        let is_known = |evidence| {
            let dictionary = self.evidence(evidence);
            self.dictionaries.is_known(dictionary)
        };
        if ![&numeral.dictionary].into_iter().chain(&numeral.negation).all(is_known) {
            return self.converted(numeral, span);
        }
        // A global, so that a literal in a loop is converted only once.
        let (var, rhs) = (
            self.fresh(symbol!("number"), Rep::Lazy, span),
            self.block(|lowerer| lowerer.converted(numeral, span)),
        );
        self.define(var, rhs);
        Expr::var(var)
    }

    fn converted(&mut self, numeral: &Numeral, span: Span) -> Expr {
        let (class, method, exact) = match &numeral.value {
            Number::Small(value) => {
                (symbol!("Num"), symbol!("fromInteger"), self.integer(&value.to_string(), span))
            }
            Number::Big(digits) => (symbol!("Num"), symbol!("fromInteger"), self.integer(digits, span)),
            Number::Fraction { digits, exponent } => {
                (symbol!("Fractional"), symbol!("fromRational"), self.rational(digits, *exponent, span))
            }
        };
        let dictionary = Input::Dictionary(self.evidence(&numeral.dictionary));
        let positive = |lowerer: &mut Self| {
            lowerer.call_wired_method(class, method, vec![dictionary, exact.into()], span)
        };
        let Some(negation) = &numeral.negation else { return positive(self) };
        let inputs = vec![
            Input::Dictionary(self.evidence(negation)),
            self.delay(symbol!("number"), span, positive).into(),
        ];
        self.call_wired_method(symbol!("Num"), symbol!("negate"), inputs, span)
    }

    /// An `Integer`. A large one is a global, so that its digits are read only once.
    fn integer(&mut self, digits: &str, span: Span) -> Atom {
        if let Ok(small) = digits.parse() {
            let value = Expr::Con(self.wired_con(symbol!("IS")), vec![Atom::word(small)], span);
            return self.name(symbol!("integer"), span, value);
        }
        let rhs = self.block(|lowerer| {
            let digits = lowerer.delay(symbol!("digits"), span, |lowerer| lowerer.string_of(digits));
            lowerer.call_library(symbol!("integerLiteral"), vec![digits.into()], span)
        });
        let var = self.fresh(symbol!("integer"), Rep::Lazy, span);
        self.define(var, rhs);
        var.into()
    }

    fn rational(&mut self, digits: &str, exponent: i32, span: Span) -> Atom {
        let power = |exponent: i32| UBig::from(10u8).pow(exponent.max(0) as usize);
        let (above, below) = (digits.parse::<UBig>().unwrap_or_default() * power(exponent), power(-exponent));
        let common = (&above).gcd(&below);
        self.delay(symbol!("ratio"), span, |lowerer| {
            let parts = [above, below].map(|part| {
                let part = lowerer.integer(&(part / &common).to_string(), span);
                lowerer.force(part.into())
            });
            let ratio = lowerer.wired_con(symbol!(":%"));
            Expr::Con(ratio, parts.into(), span)
        })
    }

    /// A span as GHC shows it.
    fn position(&self, span: Span) -> String {
        let end = Span { start: span.end, end: span.end };
        match (self.sources.locate(span), self.sources.locate(end)) {
            (Some(from), Some(to)) if from.line != to.line => {
                format!("{}:({},{})-({},{})", from.file, from.line, from.column, to.line, to.column - 1)
            }
            (Some(from), Some(to)) if to.column > from.column + 1 => format!("{from}-{}", to.column - 1),
            (Some(from), _) => from.to_string(),
            _ => "<unknown>".into(),
        }
    }

    /// The library function that reports a failure at `span`, and its message.
    pub(super) fn failure_message(&self, cause: Cause, span: Span) -> (Symbol, String) {
        let at = self.position(span);
        let unmatched =
            |what: &str| (symbol!("patternMatchFailure"), format!("{at}: Non-exhaustive {what}\n"));
        match cause {
            Cause::Function(name) => unmatched(&format!("patterns in function {name}")),
            Cause::Case | Cause::Impossible => unmatched("patterns in case"),
            Cause::Lambda => unmatched("patterns in lambda"),
            Cause::MultiWayIf => unmatched("guards in multi-way if"),
            Cause::Update => unmatched("patterns in record update"),
            Cause::PatternBinding => {
                let file = self.sources.file(span);
                let text = file.and_then(|file| {
                    file.text.get((span.start - file.base) as usize..(span.end - file.base) as usize)
                });
                let pattern = text
                    .unwrap_or_default()
                    .lines()
                    .next()
                    .unwrap_or_default()
                    .split(" =")
                    .next()
                    .unwrap_or_default();
                unmatched(&format!("patterns in {}", pattern.trim_start_matches('~')))
            }
            Cause::Statement => {
                (symbol!("patternMatchFailure"), format!("Pattern match failure in do expression at {at}"))
            }
            Cause::Selector(name) => {
                (symbol!("recordSelectFailure"), format!("No match in record selector {name}"))
            }
            Cause::MissingField(name) => {
                let name = name.map_or(String::new(), |name| format!(" {name}"));
                (
                    symbol!("recordConstructFailure"),
                    format!("{at}: Missing field in record construction{name}\n"),
                )
            }
            Cause::MissingMethod(name) => (
                symbol!("noMethodFailure"),
                format!("{at}: No instance nor default method for class operation {name}\n"),
            ),
        }
    }

    /// A call that throws, which binds no variables and so may be repeated. `span` is already placed.
    pub(super) fn fail(&mut self, cause: Cause, span: Span) -> Expr {
        if let Cause::Impossible = cause {
            return Expr::Unreachable;
        }
        let (report, message) = self.failure_message(cause, span);
        let message = codes_of(&message);
        let key = (report, is_plain_ascii(&message));
        if !self.failure_functions.contains_key(&key) {
            let (var, address) =
                (self.temporary(report, Rep::Lazy), self.temporary(symbol!("message"), Rep::Word));
            self.failure_functions.insert(key, var);
            self.program().vars[var].inline = Inline::Never;
            let body = self.block(|lowerer| {
                let unpack = if key.1 { symbol!("unpackAscii#") } else { symbol!("unpackUtf8#") };
                let text = lowerer.call_library(unpack, vec![Atom::Var(address).into()], Span::NONE);
                let text = lowerer.name(symbol!("message"), Span::NONE, text);
                lowerer.call_library(report, vec![text.into()], Span::NONE)
            });
            self.define(var, Expr::lambda(vec![address], body));
        }
        Expr::App(self.failure_functions[&key], vec![self.address(&message)], span)
    }
}
