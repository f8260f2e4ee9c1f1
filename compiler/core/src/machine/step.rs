//! The machine's state and its transitions.

use super::code::{Block, Case, Code, Object, Operand, Procedure, Shape, Target, Translation};
use super::heap::{Address, Heap, Kind, Value};
use super::{Config, Counts, End, World};
use crate::diagnostic::Diagnostic;
use crate::ir::{ConId, Pattern, Program, Rep, Var};
use crate::source::Span;

/// Every way to stop, the good ones too, travels as an error.
pub type Running<T> = Result<T, Box<End>>;

pub enum Control<'a> {
    Run(&'a Code),
    Evaluate(Value),
    /// Applies the value, evaluated or not, to `Machine::values`.
    Apply(Value),
    Return(Value),
    /// Returns `Machine::values`.
    ReturnTuple,
    Raise(Value),
}

/// The tokens of the paper's stack, and one for `catch#`.
pub enum Continuation<'a> {
    Alternatives {
        case: &'a Case,
        base: usize,
        floor: usize,
    },
    Update(Address),
    /// So many arguments, which lie just below the floor.
    Arguments(usize),
    /// The handler lies just below the floor.
    Catch,
}

pub struct Machine<'a> {
    pub program: &'a Program,
    pub world: &'a mut World,
    pub heap: Heap,
    pub counts: Counts,
    pub memory: usize,
    /// Arguments or results on their way.
    pub values: Vec<Value>,
    code: &'a Translation,
    globals: Vec<Value>,
    continuations: Vec<Continuation<'a>>,
    /// Frames, of which the current one is last.
    stack: Vec<Value>,
    base: usize,
    /// How much of `stack` the continuations need. A call drops the rest, and so is a tail call.
    floor: usize,
    fuel: u64,
    /// The last known place in the source.
    span: Span,
}

pub fn run(program: &Program, code: &Translation, world: &mut World, config: &Config) -> (End, Counts) {
    let mut machine = Machine {
        program,
        world,
        heap: Heap::new(),
        counts: Counts::default(),
        memory: config.memory,
        values: vec![Value::Void],
        code,
        globals: Vec::new(),
        continuations: Vec::new(),
        stack: Vec::new(),
        base: 0,
        floor: 0,
        fuel: config.fuel,
        span: Span::NONE,
    };
    machine.globals = code.globals.iter().map(|object| machine.reserve(object)).collect();
    for (index, object) in code.globals.iter().enumerate() {
        machine.fill(machine.globals[index], object);
    }
    machine.counts = Counts::default();
    let mut control = Control::Apply(machine.globals[code.entry]);
    loop {
        match machine.step(control) {
            Ok(next) => control = next,
            Err(end) => return (*end, machine.counts),
        }
    }
}

impl<'a> Machine<'a> {
    fn step(&mut self, control: Control<'a>) -> Running<Control<'a>> {
        match control {
            Control::Run(code) => self.run(code),
            Control::Evaluate(value) => self.evaluate(value),
            Control::Apply(function) => self.apply(function),
            Control::Return(value) => self.give(Some(value)),
            Control::ReturnTuple => self.give(None),
            Control::Raise(exception) => self.raise(exception),
        }
    }

    pub fn report(&self, message: String) -> Diagnostic {
        Diagnostic::new(self.span, message)
    }

    #[cold]
    pub fn wrong<T>(&self, message: impl std::fmt::Display) -> Running<T> {
        Err(Box::new(End::Wrong(self.report(format!("the program went wrong: {message}")))))
    }

    pub fn describe(&self, value: Value) -> String {
        let con = |con: ConId| format!("the constructor `{}`", self.program.con(con).name);
        match value {
            Value::Nullary(it) => con(it),
            Value::Pointer(address) => match self.heap.header(address) {
                (Kind::Con, info, _) => con(ConId(info as u32)),
                (Kind::Function | Kind::CalledFunction | Kind::Partial, ..) => "a function".into(),
                (Kind::Cell, ..) => "a cell".into(),
                (Kind::Array, ..) => "an array".into(),
                (Kind::Bytes, ..) => "a byte array".into(),
                _ => "a thunk".into(),
            },
            Value::Word(word) => format!("the word {word}"),
            Value::Double(double) => format!("the double {double:?}"),
            Value::Filler => "a filler".into(),
            Value::Void | Value::Header { .. } => "void".into(),
        }
    }

    fn get(&self, operand: Operand) -> Value {
        match operand {
            Operand::Slot(offset) => self.stack[self.base.wrapping_add_signed(offset as isize)],
            Operand::Global(index) => self.globals[index],
            Operand::Constant(value) => value,
        }
    }

    fn gather(&mut self, operands: &[Operand]) {
        self.values.clear();
        for &operand in operands {
            self.values.push(self.get(operand));
        }
    }

    fn put(&mut self, target: Target, value: Value) -> Running<()> {
        match (target.rep, value) {
            (Rep::Value, Value::Pointer(address)) if !self.heap.header(address).0.is_evaluated() => {}
            (Rep::Lazy | Rep::Value, Value::Pointer(_) | Value::Nullary(_) | Value::Filler)
            | (Rep::Word, Value::Word(_))
            | (Rep::Double, Value::Double(_))
            | (Rep::Void, Value::Void) => {
                self.stack[self.base + target.slot] = value;
                return Ok(());
            }
            _ => {}
        }
        self.near(target.var);
        let name = self.program.vars.name(target.var);
        self.wrong(format_args!("`{name}` is {:?}, but it is given {}", target.rep, self.describe(value)))
    }

    fn near(&mut self, var: Var) {
        self.span = Some(self.program.vars[var].span).filter(|&it| it != Span::NONE).unwrap_or(self.span);
    }

    /// Binds the parameters of `block` to `values`.
    fn start(&mut self, block: &'a Block) -> Running<&'a Code> {
        if block.params.len() != self.values.len() {
            return self.wrong(format_args!(
                "{} values arrive where {} are expected",
                self.values.len(),
                block.params.len()
            ));
        }
        for (index, &param) in block.params.iter().enumerate() {
            self.put(param, self.values[index])?;
        }
        Ok(&block.body)
    }

    fn reserve(&mut self, object: &Object) -> Value {
        let length = object.contents.len();
        let (kind, info, length) = match object.shape {
            Shape::Con(con) if length == 0 => return Value::Nullary(con),
            Shape::Con(con) => (Kind::Con, con.index(), length),
            Shape::Function(procedure) => (Kind::Function, procedure, length),
            Shape::Thunk(procedure) => (Kind::Thunk, procedure, length.max(1)),
        };
        self.counts.allocations += 1;
        self.counts.thunks += u64::from(kind == Kind::Thunk);
        Value::Pointer(self.heap.allocate(kind, info, length, Value::Void))
    }

    fn fill(&mut self, reserved: Value, object: &Object) {
        if let Value::Pointer(address) = reserved {
            for (index, &operand) in object.contents.iter().enumerate() {
                self.heap.set(address, index, self.get(operand));
            }
        }
    }

    fn run(&mut self, mut code: &'a Code) -> Running<Control<'a>> {
        loop {
            code = match code {
                Code::Let(first, objects, body) => {
                    for (slot, object) in (self.base + first..).zip(objects) {
                        self.stack[slot] = self.reserve(object);
                    }
                    for (slot, object) in (self.base + first..).zip(objects) {
                        self.fill(self.stack[slot], object);
                    }
                    body
                }
                Code::Case(case) => {
                    self.continuations.push(Continuation::Alternatives {
                        case,
                        base: self.base,
                        floor: self.floor,
                    });
                    self.floor = self.stack.len();
                    &case.scrutinee
                }
                Code::Jump(point, args) => {
                    let (block, recursive) = &self.code.points[*point];
                    self.counts.lookups += u64::from(*recursive);
                    self.gather(args);
                    let body = self.start(block)?;
                    self.tick()?;
                    body
                }
                Code::Return(operand) => return Ok(Control::Return(self.get(*operand))),
                Code::Evaluate(operand) => {
                    self.counts.lookups += 1;
                    return self.evaluate(self.get(*operand));
                }
                Code::Make(object) => {
                    let value = self.reserve(object);
                    self.fill(value, object);
                    return Ok(Control::Return(value));
                }
                Code::Tuple(operands) => {
                    self.gather(operands);
                    return Ok(Control::ReturnTuple);
                }
                Code::Call(function, args, span) => {
                    self.counts.lookups += 1;
                    if *span != Span::NONE {
                        self.span = *span;
                    }
                    self.gather(args);
                    return self.apply(self.get(*function));
                }
                Code::Prim(op, args) => {
                    self.gather(args);
                    return self.primitive(*op);
                }
                Code::Unreachable => return self.wrong("it reached `unreachable#`"),
            };
        }
    }

    /// Spends fuel, and collects if it is time. All live values must be on the stack.
    fn tick(&mut self) -> Running<()> {
        self.fuel = self.fuel.checked_sub(1).ok_or_else(|| Box::new(End::OutOfFuel))?;
        let stack_size = size_of_val(&self.stack[..]) + size_of_val(&self.continuations[..]);
        if !self.heap.wants_collection() && stack_size <= self.memory {
            return Ok(());
        }
        self.heap.collect(stack_size, |heap| {
            for value in self.stack.iter_mut().chain(&mut self.globals) {
                *value = heap.keep(*value);
            }
            for continuation in &mut self.continuations {
                if let Continuation::Update(address) = continuation
                    && let Value::Pointer(moved) = heap.keep(Value::Pointer(*address))
                {
                    *address = moved;
                }
            }
        });
        if self.heap.size() + stack_size > self.memory { Err(Box::new(End::OutOfMemory)) } else { Ok(()) }
    }

    /// Replaces the current frame by one for the closure at `address`.
    fn push_frame(&mut self, address: Address, procedure: &Procedure) {
        self.stack.truncate(self.floor);
        self.stack.extend_from_slice(self.heap.contents(address));
        self.base = self.stack.len();
        self.stack.resize(self.base + procedure.slots, Value::Void);
    }

    #[cold]
    fn second_entry<T>(&mut self, procedure: usize, what: &str) -> Running<T> {
        let var = self.code.procedures[procedure].name;
        var.into_iter().for_each(|var| self.near(var));
        let name = var.map_or("", |var| self.program.vars.name(var));
        Err(Box::new(End::SecondEntry(self.report(format!("the {what} `{name}` was entered twice")))))
    }

    fn evaluate(&mut self, value: Value) -> Running<Control<'a>> {
        let Value::Pointer(address) = value else { return Ok(Control::Return(value)) };
        match self.heap.header(address) {
            (Kind::Thunk, info, _) => {
                let procedure = &self.code.procedures[info];
                self.push_frame(address, procedure);
                self.heap.overwrite(
                    address,
                    if procedure.once { Kind::Entered } else { Kind::Running },
                    Value::Void,
                );
                if !procedure.once {
                    self.continuations.push(Continuation::Update(address));
                }
                self.tick()?;
                Ok(Control::Run(&procedure.block.body))
            }
            (Kind::Updated, ..) => Ok(Control::Return(self.heap.contents(address)[0])),
            (Kind::Threw, ..) => Ok(Control::Raise(self.heap.contents(address)[0])),
            (Kind::Running, ..) => Err(Box::new(End::Loop)),
            (Kind::Entered, info, _) => self.second_entry(info, "single-entry thunk"),
            _ => Ok(Control::Return(value)),
        }
    }

    /// Moves `values` from index `from` on to the stack, for `continuation` to take back.
    pub fn suspend(&mut self, from: usize, continuation: Continuation<'a>) {
        self.stack.truncate(self.floor);
        self.stack.extend(self.values.drain(from..));
        self.floor = self.stack.len();
        self.continuations.push(continuation);
    }

    fn apply(&mut self, function: Value) -> Running<Control<'a>> {
        let Value::Pointer(address) = function else {
            return self.wrong(format_args!("{} is applied to arguments", self.describe(function)));
        };
        let (kind, info) = match self.heap.header(address) {
            (kind @ (Kind::Function | Kind::CalledFunction), info, _) => (kind, info),
            (Kind::Partial, ..) => {
                let contents = self.heap.contents(address);
                self.values.splice(0..0, contents[1..].iter().copied());
                return Ok(Control::Apply(contents[0]));
            }
            (kind, ..) if !kind.is_evaluated() => {
                self.suspend(0, Continuation::Arguments(self.values.len()));
                return Ok(Control::Evaluate(function));
            }
            _ => return self.wrong(format_args!("{} is applied to arguments", self.describe(function))),
        };
        let procedure = &self.code.procedures[info];
        let (arity, given) = (procedure.block.params.len(), self.values.len());
        if given < arity {
            let partial = self.heap.allocate(Kind::Partial, 0, given + 1, function);
            (1..).zip(&self.values).for_each(|(index, &value)| self.heap.set(partial, index, value));
            self.counts.allocations += 1;
            return Ok(Control::Return(Value::Pointer(partial)));
        }
        if kind == Kind::CalledFunction {
            return self.second_entry(info, "one-shot lambda");
        }
        if procedure.once {
            self.heap.set_kind(address, Kind::CalledFunction);
        }
        if given > arity {
            self.suspend(arity, Continuation::Arguments(given - arity));
        }
        self.push_frame(address, procedure);
        let body = self.start(&procedure.block)?;
        self.tick()?;
        Ok(Control::Run(body))
    }

    /// Hands a value, or else the tuple in `values`, to the continuation.
    fn give(&mut self, result: Option<Value>) -> Running<Control<'a>> {
        self.stack.truncate(self.floor);
        match (self.continuations.pop(), result) {
            (None, _) => Err(Box::new(End::Exit(0))),
            (Some(Continuation::Alternatives { case, base, floor }), _) => {
                (self.base, self.floor) = (base, floor);
                let block = self.choose(case, result)?;
                self.start(block).map(Control::Run)
            }
            (
                Some(Continuation::Update(address)),
                Some(value @ (Value::Pointer(_) | Value::Nullary(_) | Value::Filler)),
            ) => {
                self.heap.overwrite(address, Kind::Updated, value);
                self.counts.updates += 1;
                Ok(Control::Return(value))
            }
            (Some(Continuation::Arguments(count)), Some(function)) => {
                self.floor -= count;
                self.values.clear();
                self.values.extend(self.stack.drain(self.floor..));
                Ok(Control::Apply(function))
            }
            (Some(Continuation::Catch), None) => {
                self.floor -= 1;
                Ok(Control::ReturnTuple)
            }
            (Some(Continuation::Catch), Some(_)) => self.wrong("an action does not give an unboxed tuple"),
            (Some(_), _) => {
                self.wrong("a thunk, or a function that is given more arguments, gives no pointer")
            }
        }
    }

    /// Binds the case's binder, and leaves the fields of the matching alternative in `values`.
    fn choose(&mut self, case: &'a Case, result: Option<Value>) -> Running<&'a Block> {
        let key = match (case.kind, result) {
            (Pattern::Tuple, None) => None,
            (_, None) => return self.wrong("an unboxed tuple arrives where one value is expected"),
            (_, Some(value)) => {
                self.values.clear();
                self.put(case.binder, value)?;
                self.key(case, value)?
            }
        };
        if let Some(found) = key.and_then(|key| case.alts.binary_search_by_key(&key, |alt| alt.0).ok()) {
            if let Some(Value::Pointer(address)) = result {
                self.values.extend_from_slice(self.heap.contents(address));
            }
            return Ok(&case.alts[found].1);
        }
        case.otherwise.as_ref().map_or_else(|| self.wrong("no alternative matches"), Ok)
    }

    fn key(&mut self, case: &Case, value: Value) -> Running<Option<i64>> {
        let data = |con| self.program.con(con).data;
        match (case.kind, value, self.constructor(value)) {
            (Pattern::Default, ..) => Ok(None),
            (Pattern::Word(_), Value::Word(word), _) => Ok(Some(word)),
            (Pattern::Con(first), _, Some(con)) if data(first) == data(con) => Ok(Some(con.0.into())),
            _ => {
                self.near(case.binder.var);
                self.wrong(format_args!("{} meets patterns of another type", self.describe(value)))
            }
        }
    }

    pub fn constructor(&self, value: Value) -> Option<ConId> {
        match value {
            Value::Nullary(con) => Some(con),
            Value::Pointer(address) => {
                let (kind, info, _) = self.heap.header(address);
                (kind == Kind::Con).then_some(ConId(info as u32))
            }
            _ => None,
        }
    }

    fn raise(&mut self, exception: Value) -> Running<Control<'a>> {
        loop {
            match self.continuations.pop() {
                None => return self.wrong("an exception escapes from the entry"),
                Some(Continuation::Alternatives { floor, .. }) => self.floor = floor,
                Some(Continuation::Update(address)) => self.heap.overwrite(address, Kind::Threw, exception),
                Some(Continuation::Arguments(count)) => self.floor -= count,
                Some(Continuation::Catch) => {
                    self.floor -= 1;
                    self.values = vec![exception, Value::Void];
                    return Ok(Control::Apply(self.stack[self.floor]));
                }
            }
        }
    }
}
