//! Calls of primitives and C functions, with state tokens erased.

use super::Lowerer;
use super::block::core_rep;
use super::calls::Input;
use lhc_core::diagnostic::Diagnostic;
use lhc_core::ir::{self, Atom, CFunction, CFunctionId, Expr, Pattern, PrimOp, PrimResult, Scalar, Step};
use lhc_core::source::Span;
use lhc_haskell::term::{CType, Primitive, Rep};
use lhc_haskell_syntax::symbol;

fn scalar(ty: CType) -> Scalar {
    match ty {
        CType::Signed(8) => Scalar::I8,
        CType::Signed(16) => Scalar::I16,
        CType::Signed(32) => Scalar::I32,
        CType::Unsigned(8) => Scalar::U8,
        CType::Unsigned(16) => Scalar::U16,
        CType::Unsigned(32) => Scalar::U32,
        CType::Signed(_) | CType::Unsigned(_) => Scalar::I64,
        CType::Float => Scalar::Float,
        CType::Double => Scalar::Double,
    }
}

impl<'w> Lowerer<'w> {
    pub(super) fn call_primitive(
        &mut self,
        primitive: &'w Primitive,
        inputs: Vec<Input<'w>>,
        span: Span,
    ) -> Expr {
        self.saturate(&primitive.params, inputs, |lowerer, mut inputs, rest| {
            match (primitive.name.as_str(), inputs.len()) {
                ("void#", 0) => Expr::Tuple(Vec::new()),
                ("coerce#", 1) => lowerer.call_input(inputs.remove(0), rest, span),
                ("seq#", 2) => {
                    let first = inputs.remove(0);
                    if !matches!(first, Input::Argument(argument) if argument.rep != Rep::Lifted) {
                        lowerer.force(first);
                    }
                    lowerer.call_input(inputs.remove(0), rest, span)
                }
                _ => {
                    let result = lowerer.operation(primitive, inputs, span);
                    lowerer.apply(result, rest, span)
                }
            }
        })
    }

    fn prim_op(&mut self, primitive: &Primitive) -> Option<PrimOp> {
        if let Some((params, result)) = &primitive.c_types {
            let function = CFunction {
                symbol: primitive.name.to_string(),
                params: params.iter().copied().map(scalar).collect(),
                result: result.map(scalar),
                pure: !primitive.params.contains(&Rep::Void),
            };
            let known = &mut self.program().c_functions;
            let index = known.iter().position(|other| *other == function).unwrap_or_else(|| {
                known.push(function);
                known.len() - 1
            });
            return Some(PrimOp::CCall(CFunctionId(index as u32)));
        }
        *self.primitives.entry(primitive.name).or_insert_with(|| PrimOp::from_name(primitive.name.as_str()))
    }

    fn operation(&mut self, primitive: &Primitive, inputs: Vec<Input<'w>>, span: Span) -> Expr {
        let Some(op) = self.prim_op(primitive) else { return self.misdeclared(primitive, span) };
        let signature = op.signature(self.program());
        let mut atoms: Vec<Atom> = Vec::new();
        for (input, declared) in inputs.into_iter().zip(&primitive.params) {
            if signature.params.get(atoms.len()) == Some(&ir::Rep::Value) && *declared == Rep::Lifted {
                atoms.push(self.force(input));
            } else {
                atoms.extend(self.input(input).results());
            }
        }
        if atoms.len() != signature.params.len()
            || !atoms.iter().zip(&*signature.params).all(|(&atom, &rep)| self.rep(atom).fits(rep))
        {
            return self.misdeclared(primitive, span);
        }
        let call = Expr::Prim(op, atoms);
        match (signature.result, core_rep(&primitive.result)) {
            (PrimResult::One(rep), ir::Rep::Void) => {
                let result = self.evaluate(call, rep);
                Expr::Tuple(if primitive.result == Rep::Void { Vec::new() } else { vec![result] })
            }
            (PrimResult::Tuple(&[rep]), ir::Rep::Lazy) => {
                let (binder, result) =
                    (self.temporary(symbol!("void"), ir::Rep::Void), self.temporary(symbol!("result"), rep));
                self.steps.push(Step::Case {
                    scrutinee: call,
                    binder,
                    pattern: Pattern::Tuple,
                    fields: vec![result],
                });
                Expr::var(result)
            }
            _ => call,
        }
    }

    fn misdeclared(&mut self, primitive: &Primitive, span: Span) -> Expr {
        self.faults.push(Diagnostic::new(
            span,
            format!("the primitive `{}` is imported with a type that does not suit it", primitive.name),
        ));
        Expr::Unreachable
    }
}
