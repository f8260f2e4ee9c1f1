//! The IR with each variable resolved to a place. It keeps the IR's shape and does not optimise.

use super::heap::Value;
use crate::diagnostic::Diagnostic;
use crate::ir::{self, Atom, ConId, Expr, Lit, Pattern, PrimOp, Program, Rep, Update, Var};
use crate::source::Span;
use rustc_hash::FxHashMap;

/// A text's address is its number, from 1, shifted this far; the low bits are an offset into it.
pub const TEXT_SHIFT: u32 = 32;

#[derive(Clone, Copy)]
pub enum Operand {
    /// An offset from the frame's base: captured variables lie below it, and the others from it on.
    Slot(i32),
    Global(usize),
    Constant(Value),
}

/// Where a binder's value goes.
#[derive(Clone, Copy)]
pub struct Target {
    pub slot: usize,
    pub var: Var,
    pub rep: Rep,
}

#[derive(Clone, Copy)]
pub enum Shape {
    Con(ConId),
    Function(usize),
    Thunk(usize),
}

pub struct Object {
    pub shape: Shape,
    /// Fields, or captured variables.
    pub contents: Vec<Operand>,
}

pub enum Code {
    Return(Operand),
    Evaluate(Operand),
    Make(Object),
    Tuple(Vec<Operand>),
    Call(Operand, Vec<Operand>, Span),
    Prim(PrimOp, Vec<Operand>),
    /// Objects for consecutive slots, from the given one on. They may refer to each other.
    Let(usize, Vec<Object>, Box<Code>),
    Case(Box<Case>),
    Jump(usize, Vec<Operand>),
    Unreachable,
}

pub struct Case {
    pub scrutinee: Code,
    pub binder: Target,
    /// The first alternative's pattern, which shows what kind they all are.
    pub kind: Pattern,
    /// Sorted by word or constructor number.
    pub alts: Vec<(i64, Block)>,
    /// The default or tuple alternative.
    pub otherwise: Option<Block>,
}

pub struct Block {
    pub params: Vec<Target>,
    pub body: Code,
}

/// The code of a lambda or thunk.
pub struct Procedure {
    pub block: Block,
    pub slots: usize,
    pub once: bool,
    /// The variable that it is bound to, or else its first parameter.
    pub name: Option<Var>,
}

#[derive(Default)]
pub struct Translation {
    pub procedures: Vec<Procedure>,
    /// Join points, each with whether it is recursive.
    pub points: Vec<(Block, bool)>,
    pub globals: Vec<Object>,
    pub entry: usize,
}

pub fn translate(program: &Program) -> Result<Translation, Diagnostic> {
    let globals: FxHashMap<Var, usize> = program.globals.iter().map(|global| global.var).zip(0..).collect();
    let entry = program.entry.and_then(|entry| globals.get(&entry).copied());
    let entry = entry.ok_or_else(|| Diagnostic::new(Span::NONE, "the program has no entry"))?;
    let out = Translation { entry, ..Translation::default() };
    let mut translator = Translator { program, globals, frames: vec![Frame::default()], out, fault: None };
    translator.out.globals = program.globals.iter().map(|global| translator.binding(global)).collect();
    translator.fault.map_or(Ok(translator.out), Err)
}

#[derive(Default)]
struct Frame {
    slots: FxHashMap<Var, i32>,
    labels: FxHashMap<Var, usize>,
    captured: Vec<Var>,
    /// The slots in use, and the most that have been. Branches reuse each other's.
    depth: usize,
    deepest: usize,
}

struct Translator<'a> {
    program: &'a Program,
    globals: FxHashMap<Var, usize>,
    frames: Vec<Frame>,
    out: Translation,
    fault: Option<Diagnostic>,
}

impl Translator<'_> {
    fn frame(&mut self) -> &mut Frame {
        self.frames.last_mut().expect("the top level has a frame")
    }

    fn out_of_scope(&mut self, var: Var) {
        let message = format!("`{}` is not in scope", self.program.vars.name(var));
        self.fault.get_or_insert(Diagnostic::new(self.program.vars[var].span, message));
    }

    fn bind(&mut self, var: Var) -> Target {
        let frame = self.frame();
        let slot = frame.depth;
        frame.slots.insert(var, slot as i32);
        frame.depth += 1;
        frame.deepest = frame.deepest.max(frame.depth);
        Target { slot, var, rep: self.program.vars[var].rep }
    }

    fn operand(&mut self, atom: Atom) -> Operand {
        Operand::Constant(match atom {
            Atom::Var(var) => return self.variable(var),
            Atom::Lit(Lit::Word(word)) => Value::Word(word),
            Atom::Lit(Lit::Double(bits)) => Value::Double(f64::from_bits(bits)),
            Atom::Lit(Lit::Text(text)) => Value::Word(i64::from(text.0 + 1) << TEXT_SHIFT),
            Atom::Lit(Lit::Void) => Value::Void,
            Atom::Lit(Lit::Filler) => Value::Filler,
        })
    }

    fn variable(&mut self, var: Var) -> Operand {
        if let Some(&index) = self.globals.get(&var) {
            return Operand::Global(index);
        }
        if self.frames.len() == 1 {
            self.out_of_scope(var);
        }
        let Frame { slots, captured, .. } = self.frame();
        Operand::Slot(*slots.entry(var).or_insert_with(|| {
            captured.push(var);
            -(captured.len() as i32)
        }))
    }

    fn operands(&mut self, atoms: &[Atom]) -> Vec<Operand> {
        atoms.iter().map(|&atom| self.operand(atom)).collect()
    }

    fn binding(&mut self, binding: &ir::Binding) -> Object {
        self.value(&binding.rhs, Some(binding.var)).unwrap_or_else(|| {
            self.closure(&[], &binding.rhs, binding.update == Update::Once, Some(binding.var))
        })
    }

    fn value(&mut self, expr: &Expr, name: Option<Var>) -> Option<Object> {
        match expr {
            Expr::Con(con, fields, _) => {
                Some(Object { shape: Shape::Con(*con), contents: self.operands(fields) })
            }
            Expr::Lambda(it) => {
                Some(self.closure(&it.params, &it.body, it.one_shot, name.or(it.params.first().copied())))
            }
            _ => None,
        }
    }

    fn closure(&mut self, params: &[Var], body: &Expr, once: bool, name: Option<Var>) -> Object {
        self.frames.push(Frame::default());
        let block = self.block(params, body);
        let frame = self.frames.pop().unwrap_or_default();
        let index = self.out.procedures.len();
        self.out.procedures.push(Procedure { block, slots: frame.deepest, once, name });
        let contents = frame.captured.iter().rev().map(|&var| self.variable(var)).collect();
        Object {
            shape: if params.is_empty() { Shape::Thunk(index) } else { Shape::Function(index) },
            contents,
        }
    }

    fn block(&mut self, params: &[Var], body: &Expr) -> Block {
        let depth = self.frame().depth;
        let params = params.iter().map(|&param| self.bind(param)).collect();
        let body = self.expr(body);
        self.frame().depth = depth;
        Block { params, body }
    }

    fn expr(&mut self, expr: &Expr) -> Code {
        match expr {
            Expr::Atom(atom) if atom.rep(&self.program.vars) == Rep::Lazy => {
                Code::Evaluate(self.operand(*atom))
            }
            Expr::Atom(atom) => Code::Return(self.operand(*atom)),
            Expr::Con(..) | Expr::Lambda(_) => self.value(expr, None).map_or(Code::Unreachable, Code::Make),
            Expr::Tuple(atoms) => Code::Tuple(self.operands(atoms)),
            Expr::App(function, args, span) => {
                Code::Call(self.variable(*function), self.operands(args), *span)
            }
            Expr::Prim(op, args) => Code::Prim(*op, self.operands(args)),
            Expr::Let(binding, body) => self.bindings(std::slice::from_ref(binding), body),
            Expr::LetRec(bindings, body) => self.bindings(bindings, body),
            Expr::Case(case) => Code::Case(self.case(case)),
            Expr::Join(join) => self.join(join),
            Expr::Jump(label, args) => match self.frame().labels.get(label).copied() {
                Some(point) => Code::Jump(point, self.operands(args)),
                None => {
                    self.out_of_scope(*label);
                    Code::Unreachable
                }
            },
            Expr::Unreachable => Code::Unreachable,
        }
    }

    fn bindings(&mut self, bindings: &[ir::Binding], body: &Expr) -> Code {
        let first = self.frame().depth;
        for binding in bindings {
            self.bind(binding.var);
        }
        let objects = bindings.iter().map(|binding| self.binding(binding)).collect();
        Code::Let(first, objects, Box::new(self.expr(body)))
    }

    fn case(&mut self, case: &ir::Case) -> Box<Case> {
        let scrutinee = self.block(&[], &case.scrutinee).body;
        let binder = self.bind(case.binder);
        let (mut alts, mut otherwise) = (Vec::new(), None);
        for alt in &case.alts {
            let block = self.block(&alt.fields, &alt.body);
            match alt.pattern {
                Pattern::Con(con) => alts.push((con.0.into(), block)),
                Pattern::Word(word) => alts.push((word, block)),
                Pattern::Tuple | Pattern::Default => otherwise = Some(block),
            }
        }
        alts.sort_by_key(|&(key, _)| key);
        let kind = case.alts.first().map_or(Pattern::Default, |alt| alt.pattern);
        Box::new(Case { scrutinee, binder, kind, alts, otherwise })
    }

    fn join(&mut self, join: &ir::Join) -> Code {
        let first = self.out.points.len();
        for (index, point) in (first..).zip(&join.points) {
            self.frame().labels.insert(point.label, index);
            self.out.points.push((Block { params: Vec::new(), body: Code::Unreachable }, join.recursive));
        }
        for (index, point) in (first..).zip(&join.points) {
            self.out.points[index].0 = self.block(&point.params, &point.body);
        }
        self.expr(&join.body)
    }
}
