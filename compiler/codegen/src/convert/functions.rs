//! The code of functions, and calls.

use super::bindings::Captures;
use super::expr::Next;
use super::{Converter, offset};
use crate::stg::{BlockId, Body, Callee, CodeId, End, Local, Operand};
use lhc_core::ir::{Atom, Binding, Expr, Lambda, Rep, Var};
use lhc_rt_gc::layout::{Header, Kind, WORD, tag};
use std::rc::Rc;

/// How a function gets at its free variables.
#[derive(Clone, Debug)]
pub enum Closure {
    /// It has no closure, and takes these variables after its arguments.
    Lifted(Rc<[Var]>),
    /// It has no free variables, but is used as a value.
    Static,
    Heap,
}

/// A function whose code its callers know.
#[derive(Clone, Debug)]
pub struct Known {
    pub closure: Closure,
    code: CodeId,
    arity: usize,
    /// Its code takes its closure first, as an entry does. A static function ignores it.
    takes_closure: bool,
    /// It is used as a value, but its code cannot serve as the entry.
    needs_adapter: bool,
}

impl Converter<'_> {
    fn describe(&mut self, name: &str, lambda: &Lambda, closure: Closure, escapes: bool) -> Known {
        let arity = lambda.params.len();
        let has_double = lambda.params.iter().any(|&param| self.rep(param) == Rep::Double);
        let needs_adapter = escapes && (has_double || arity > Header::MAX_ARITY);
        let takes_closure = match closure {
            Closure::Lifted(_) => false,
            Closure::Static => !needs_adapter,
            Closure::Heap => true,
        };
        let code = self.add_code(self.code_name(name), Body::default());
        Known { closure, code, arity, takes_closure, needs_adapter }
    }

    /// Makes a binding of a lambda known to its callers.
    pub(super) fn declare_function(&mut self, binding: &Binding, closure: Closure) {
        let Expr::Lambda(lambda) = &binding.rhs else { unreachable!("only lambdas are declared") };
        let known = self.describe(
            self.program.vars.name(binding.var),
            lambda,
            closure,
            self.scopes.escapes(binding.var),
        );
        self.known.insert(binding.var, known);
    }

    /// Writes the code of a declared function, and returns the header of its closure.
    pub(super) fn define_function(&mut self, binding: &Binding, captures: &Captures) -> Operand {
        let Expr::Lambda(lambda) = &binding.rhs else { unreachable!("only lambdas are declared") };
        self.function(Some(binding.var), lambda, &self.known[&binding.var].clone(), captures)
    }

    pub(super) fn anonymous_function(&mut self, lambda: &Lambda) -> Operand {
        let captures = self.captures(self.scopes.free_in_lambda(lambda), None);
        let closed = captures.fields.is_empty();
        let known =
            self.describe("lambda", lambda, if closed { Closure::Static } else { Closure::Heap }, true);
        let words = captures.words(self.function(None, lambda, &known, &captures));
        if closed {
            Operand::Static(self.add_static(tag::OBJECT, words))
        } else {
            self.code.allocate(tag::OBJECT, words)
        }
    }

    fn function(&mut self, var: Option<Var>, lambda: &Lambda, known: &Known, captures: &Captures) -> Operand {
        let lifted: Vec<(Var, Rep)> = match &known.closure {
            Closure::Lifted(vars) => {
                vars.iter().map(|&var| (var, self.code.body.rep(self.var(var)))).collect()
            }
            _ => Vec::new(),
        };
        self.codes[known.code.index()].body = self.nested(|this| {
            let on_heap = matches!(known.closure, Closure::Heap);
            let closure =
                known.takes_closure.then(|| this.code.param(if on_heap { Rep::Value } else { Rep::Word }));
            let params = this.bind_fresh(&lambda.params);
            this.code.body.blocks[0].params.extend(&params);
            for (var, rep) in lifted {
                let param = this.code.param(rep);
                this.bind(var, param.into());
            }
            if let Some(closure) = closure.filter(|_| on_heap) {
                let fields = this.code.unpack(closure, offset(tag::OBJECT, WORD), &captures.reps);
                this.bind_captures(captures, &fields);
                var.inspect(|&var| this.bind(var, closure.into()));
            }
            let start = this.code.block(params);
            this.scope.own_loop = var.map(|var| (var, start));
            this.code.current = start;
            this.expr(&lambda.body, Next::Return);
            this.close_loop(start);
        });
        let mut entry = known.code;
        if known.needs_adapter {
            let params: Vec<Rep> = lambda.params.iter().map(|&param| self.rep(param)).collect();
            entry = self.adapter(known.code, known.takes_closure, &[], &params);
        }
        let header = self.header(Kind::Function, &captures.reps, 0);
        Operand::Header(entry, header.with_number(known.arity.min(Header::MAX_ARITY)))
    }

    /// Links the first block to `start`, which keeps only the parameters that some jump to it changes.
    fn close_loop(&mut self, start: BlockId) {
        let params = std::mem::take(&mut self.code.body.blocks[start.index()].params);
        let mut changes = vec![false; params.len()];
        for args in jumps_to(&mut self.code.body, start) {
            (0..params.len()).for_each(|place| changes[place] |= args[place] != params[place].into());
        }
        for args in jumps_to(&mut self.code.body, start) {
            let mut changes = changes.iter();
            args.retain(|_| changes.next() == Some(&true));
        }
        let changing: Vec<Local> =
            params.into_iter().zip(changes).filter(|pair| pair.1).map(|pair| pair.0).collect();
        let mut first_values = Vec::new();
        for &param in &changing {
            let first = self.code.local(self.code.body.reps[param.index()]);
            let incoming = self.code.body.blocks[0].params.iter_mut().find(|incoming| **incoming == param);
            incoming.into_iter().for_each(|incoming| *incoming = first);
            first_values.push(first.into());
        }
        self.code.body.blocks[start.index()].params = changing;
        self.code.body.blocks[0].end = End::Jump(start, first_values);
    }

    pub(super) fn tail_call(&mut self, head: Var, args: &[Atom]) {
        match self.scope.own_loop {
            Some((own, start)) if own == head && self.known[&own].arity == args.len() => {
                self.jump(start, self.atoms(args))
            }
            _ => {
                let (callee, args) = self.last_call(head, args);
                self.code.end(End::TailCall(callee, args));
            }
        }
    }

    /// Makes all but the last of the calls that an application needs, and returns the last.
    pub(super) fn last_call(&mut self, head: Var, mut args: &[Atom]) -> (Callee, Vec<Operand>) {
        let mut call = self.known.get(&head).filter(|known| known.arity <= args.len()).map(|known| {
            let mut operands = match known.closure {
                Closure::Heap => vec![self.var(head)],
                _ if known.takes_closure => vec![Operand::Word(0)],
                _ => Vec::new(),
            };
            operands.extend(self.atoms(&args[..known.arity]));
            args = &args[known.arity..];
            if let Closure::Lifted(vars) = &known.closure {
                operands.extend(vars.iter().map(|&var| self.var(var)));
            }
            (Callee::Code(known.code), operands)
        });
        for chunk in args.chunks(Header::MAX_ARITY) {
            let function = match call {
                Some((callee, operands)) => self.code.call(callee, operands, &[Rep::Value])[0],
                None => self.var(head),
            };
            let typed = |&atom: &Atom| self.atom(atom).map(|operand| (operand, atom.rep(&self.program.vars)));
            call = Some(self.unknown_call(function, &chunk.iter().map(typed).collect::<Vec<_>>()));
        }
        call.expect("an application has an argument")
    }
}

fn jumps_to(body: &mut Body, start: BlockId) -> impl Iterator<Item = &mut Vec<Operand>> {
    body.blocks.iter_mut().filter_map(move |block| match &mut block.end {
        End::Jump(target, args) if *target == start => Some(args),
        _ => None,
    })
}
