//! Unknown calls, by eval/apply, and the other code that the compiler adds to a program.
//!
//! A call that finds a function of the right arity goes straight to its entry. Any other goes to a
//! stub for its pattern of arguments. A partial application is an ordinary function, whose code
//! puts the arguments that it holds in front of those that it is given.

use super::{Converter, offset, pack};
use crate::lower::WORD_REGISTERS;
use crate::stg::{Body, Callee, CodeId, End, Operand, Step};
use lhc_core::ir::{PrimOp, Rep, Scalar};
use lhc_rt_gc::layout::{Header, Kind, WORD, tag};
use lhc_runtime::abi::{Routine, Shared};

/// In a pattern, each argument is `Lazy`, `Word` or `Void`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Stub {
    Apply(Vec<Rep>),
    /// The code of a partial application that holds these arguments.
    Partial(Vec<Rep>),
    Raise,
    Catch,
    Remember,
    CheckAndEnter,
    Blackhole,
    Rethrow,
    Share,
    /// In an instrumented program: a shared thunk that has been entered once.
    Evaluated,
    /// In an instrumented program: a single-entry thunk that has been entered.
    Spent,
}

impl Stub {
    fn name(&self) -> String {
        let letter = |rep: &Rep| match rep {
            Rep::Word => 'w',
            Rep::Void => 'v',
            _ => 'p',
        };
        match self {
            Stub::Apply(pattern) => format!("lhc.apply_{}", pattern.iter().map(letter).collect::<String>()),
            Stub::Partial(pattern) => {
                format!("lhc.partial_{}", pattern.iter().map(letter).collect::<String>())
            }
            other => format!("lhc.{other:?}").to_lowercase(),
        }
    }
}

/// An argument of an unknown call, with its representation. `None` is void.
type Argument = Option<(Operand, Rep)>;

impl Converter<'_> {
    pub(super) fn unknown_call(&mut self, function: Operand, args: &[Argument]) -> (Callee, Vec<Operand>) {
        let mut operands = vec![function];
        let mut pattern = Vec::with_capacity(args.len());
        for &arg in args {
            pattern
                .push(arg.map_or(Rep::Void, |(_, rep)| if rep.is_pointer() { Rep::Lazy } else { Rep::Word }));
            operands.extend(arg.map(|(operand, rep)| match rep {
                Rep::Double => self.code.compute(Rep::Word, PrimOp::DoubleToBits, [operand]),
                _ => operand,
            }));
        }
        let otherwise = self.stub(Stub::Apply(pattern));
        let callee = match function {
            Operand::Local(_) => {
                Callee::Unknown { arity: args.len() as u8, evaluated: self.is_evaluated(function), otherwise }
            }
            _ => Callee::Code(otherwise),
        };
        (callee, operands)
    }

    pub(super) fn stub(&mut self, stub: Stub) -> CodeId {
        if let Some(&code) = self.stubs.get(&stub) {
            return code;
        }
        let code = self.add_code(stub.name(), Body::default());
        self.stubs.insert(stub.clone(), code);
        self.codes[code.index()].body = self.nested(|this| match &stub {
            Stub::Apply(pattern) => this.apply_stub(pattern),
            Stub::Partial(held) => this.partial_stub(held),
            Stub::Raise => {
                let exception = this.code.param(Rep::Lazy).into();
                this.code.call(Callee::Routine(Routine::Raise), vec![exception, Operand::FramePointer], &[]);
            }
            Stub::Catch => {
                let (action, handler) =
                    (this.code.param(Rep::Lazy).into(), this.code.param(Rep::Lazy).into());
                let run = this.stub(Stub::Apply(vec![Rep::Void]));
                let recover = this.stub(Stub::Apply(vec![Rep::Lazy, Rep::Void]));
                this.code.end(End::Catch { action, handler, run, recover });
            }
            Stub::Remember => {
                let (thunk, value) = (this.code.param(Rep::Lazy).into(), this.code.param(Rep::Value).into());
                let top = this.code.load(Rep::Word, Scalar::I64, Operand::Shared, Shared::REMEMBERED as i32);
                this.code.store(thunk, top, 0);
                let top = this.code.with_constant(PrimOp::Add, top, WORD);
                this.code.store(top, Operand::Shared, Shared::REMEMBERED as i32);
                this.code.push(Step::WantHeapCheck);
                this.code.end(End::Return(vec![value]));
            }
            Stub::CheckAndEnter => {
                let thunk = this.code.param(Rep::Lazy).into();
                this.code.push(Step::WantHeapCheck);
                this.code.end(End::Enter(thunk));
            }
            Stub::Blackhole => _ = this.code.call(Callee::Routine(Routine::Loop), Vec::new(), &[]),
            Stub::Rethrow => this.rethrow_stub(),
            Stub::Share => this.share_stub(),
            Stub::Evaluated => this.evaluated_stub(),
            Stub::Spent => this.spent_stub(),
        });
        code
    }

    fn arity_of(&mut self, function: Operand) -> Operand {
        let top_byte = self.code.load(Rep::Word, Scalar::U8, function, offset(tag::OBJECT, Header::TOP_BYTE));
        self.code.with_constant(PrimOp::And, top_byte, Header::MAX_ARITY)
    }

    fn apply_stub(&mut self, pattern: &[Rep]) {
        let value = self.code.param(Rep::Lazy).into();
        let args: Vec<Argument> = pattern
            .iter()
            .map(|&rep| (rep != Rep::Void).then(|| (self.code.param(rep).into(), rep)))
            .collect();
        let function = self.code.define(Rep::Value, |result| Step::Evaluate { result, value });
        let with_first = |count: usize| -> Vec<Operand> {
            [function].into_iter().chain(args[..count].iter().flatten().map(|arg| arg.0)).collect()
        };
        let arity = self.arity_of(function);
        let cases: Vec<_> =
            (1..=args.len()).rev().map(|arity| (arity as i64, self.code.block(Vec::new()))).collect();
        let too_few = self.code.block(Vec::new());
        self.code.end(End::Switch { key: arity, cases: cases.clone(), default: too_few });
        for (arity, block) in cases {
            self.code.current = block;
            let (mut callee, mut operands) = (Callee::Entry, with_first(arity as usize));
            if (arity as usize) < args.len() {
                let result = self.code.call(callee, operands, &[Rep::Value])[0];
                (callee, operands) = self.unknown_call(result, &args[arity as usize..]);
            }
            self.code.end(End::TailCall(callee, operands));
        }

        self.code.current = too_few;
        let held: Vec<Rep> = args.iter().flatten().map(|arg| arg.1).collect();
        let reps = [&[Rep::Value], &held[..]].concat();
        let header = Operand::Header(self.stub(Stub::Partial(held)), self.header(Kind::Function, &reps, 0));
        let missing = self.code.with_constant(PrimOp::Sub, arity, args.len());
        let missing = self.code.with_constant(PrimOp::ShiftLeft, missing, Header::TOP_BYTE * 8);
        let header = self.code.compute(Rep::Word, PrimOp::Or, [header, missing]);
        let partial = self.code.allocate(tag::OBJECT, pack(Some(header), &with_first(args.len()), &reps));
        self.code.end(End::Return(vec![partial]));
    }

    /// It cannot know what its arguments are, so it passes on every register and never collects.
    fn partial_stub(&mut self, held: &[Rep]) {
        let partial = self.code.param(Rep::Value);
        let given: Vec<Operand> = (1..WORD_REGISTERS).map(|_| self.code.param(Rep::Word).into()).collect();
        let mut args = self.code.unpack(partial, offset(tag::OBJECT, WORD), &[&[Rep::Value], held].concat());
        args.extend(given);
        if args.len() > WORD_REGISTERS {
            let arity = self.arity_of(partial.into());
            let fits = self.code.with_constant(PrimOp::Lt, arity, WORD_REGISTERS.saturating_sub(held.len()));
            let (overflowing, fitting) = self.code.branch(fits);
            self.code.current = fitting;
            self.code.end(End::TailCall(Callee::Entry, args[..WORD_REGISTERS].to_vec()));
            self.code.current = overflowing;
            self.code.call(Callee::Routine(Routine::ShiftArguments), vec![Operand::bits(held.len())], &[]);
        }
        self.code.end(End::TailCall(Callee::Entry, args));
    }

    /// An entry for `code`, which wants doubles as such, or more arguments than an entry can take.
    /// In that case it returns a function that holds the original closure and the arguments `so_far`.
    pub(super) fn adapter(
        &mut self,
        code: CodeId,
        takes_closure: bool,
        so_far: &[Rep],
        rest: &[Rep],
    ) -> CodeId {
        let (now, later) = rest.split_at(rest.len().min(Header::MAX_ARITY));
        let body = self.nested(|this| {
            let closure = this.code.param(Rep::Value);
            let mut reps = so_far.to_vec();
            let mut args = this.code.unpack(closure, offset(tag::OBJECT, WORD), &reps);
            if so_far.is_empty() {
                reps.push(Rep::Value);
                args.push(closure.into());
            }
            for &rep in now.iter().filter(|&&rep| rep != Rep::Void) {
                let param = this.code.param(if rep == Rep::Double { Rep::Word } else { rep }).into();
                reps.push(rep);
                args.push(if rep == Rep::Double {
                    this.code.compute(rep, PrimOp::BitsToDouble, [param])
                } else {
                    param
                });
            }
            if later.is_empty() {
                return this
                    .code
                    .end(End::TailCall(Callee::Code(code), args.split_off(usize::from(!takes_closure))));
            }
            let header =
                this.header(Kind::Function, &reps, 0).with_number(later.len().min(Header::MAX_ARITY));
            let header = Operand::Header(this.adapter(code, takes_closure, &reps, later), header);
            let function = this.code.allocate(tag::OBJECT, pack(Some(header), &args, &reps));
            this.code.end(End::Return(vec![function]));
        });
        self.add_code(format!("{}.entry", self.codes[code.index()].name), body)
    }
}
