//! Writing one piece of code.

use super::{Block, BlockId, Body, Callee, End, Local, Object, Operand, Step};
use lhc_core::ir::{PrimOp, Rep, Scalar};
use lhc_rt_gc::layout::WORD;

#[derive(Debug)]
pub struct Builder {
    pub body: Body,
    pub current: BlockId,
}

impl Default for Builder {
    fn default() -> Builder {
        Builder { body: Body { blocks: vec![Block::default()], ..Body::default() }, current: BlockId(0) }
    }
}

impl Builder {
    pub fn local(&mut self, rep: Rep) -> Local {
        self.body.reps.push(rep);
        Local(self.body.reps.len() as u32 - 1)
    }

    /// Adds a parameter to the code.
    pub fn param(&mut self, rep: Rep) -> Local {
        let local = self.local(rep);
        self.body.blocks[0].params.push(local);
        local
    }

    pub fn block(&mut self, params: Vec<Local>) -> BlockId {
        self.body.blocks.push(Block { params, ..Block::default() });
        BlockId(self.body.blocks.len() as u32 - 1)
    }

    pub fn push(&mut self, step: Step) {
        self.body.blocks[self.current.index()].steps.push(step);
    }

    pub fn end(&mut self, end: End) {
        self.body.blocks[self.current.index()].end = end;
    }

    /// Adds a step that defines one new local.
    pub fn define(&mut self, rep: Rep, step: impl FnOnce(Local) -> Step) -> Operand {
        let result = self.local(rep);
        self.push(step(result));
        result.into()
    }

    pub fn in_local(&mut self, value: Operand, rep: Rep) -> Local {
        value.local().unwrap_or_else(|| {
            let result = self.local(rep);
            self.push(Step::Copy { result, value });
            result
        })
    }

    pub fn compute(&mut self, rep: Rep, op: PrimOp, args: impl Into<Vec<Operand>>) -> Operand {
        self.define(rep, |result| Step::Compute { result, op, args: args.into() })
    }

    /// An operation on a word and a constant.
    pub fn with_constant(&mut self, op: PrimOp, word: Operand, constant: usize) -> Operand {
        self.compute(Rep::Word, op, [word, Operand::bits(constant)])
    }

    pub fn load(&mut self, rep: Rep, scalar: Scalar, address: Operand, offset: i32) -> Operand {
        self.define(rep, |result| Step::Load { result, address, offset, scalar })
    }

    pub fn store(&mut self, value: Operand, address: Operand, offset: i32) {
        self.push(Step::Store { value, address, offset, scalar: Scalar::I64 });
    }

    /// Adds one to a word in memory.
    pub fn count(&mut self, address: Operand, offset: usize) {
        let count = self.load(Rep::Word, Scalar::I64, address, offset as i32);
        let count = self.with_constant(PrimOp::Add, count, 1);
        self.store(count, address, offset as i32);
    }

    pub fn call(&mut self, callee: Callee, args: Vec<Operand>, reps: &[Rep]) -> Vec<Operand> {
        let results: Vec<Local> = reps.iter().map(|&rep| self.local(rep)).collect();
        let operands = results.iter().map(|&local| local.into()).collect();
        self.push(Step::Call { results, callee, args });
        operands
    }

    pub fn allocate(&mut self, tag: usize, words: Vec<Operand>) -> Operand {
        self.define(Rep::Value, |local| Step::Allocate(vec![Object { local, tag, words, padding: 0 }]))
    }

    /// Reads the fields, of these representations, of an object whose first lies at `offset` from `base`.
    /// In memory the pointers come first.
    pub fn unpack(&mut self, base: Local, offset: i32, reps: &[Rep]) -> Vec<Operand> {
        let mut next = [reps.iter().filter(|rep| rep.is_pointer()).count(), 0];
        let mut field = |&rep: &Rep| {
            let index = &mut next[usize::from(rep.is_pointer())];
            let offset = offset + (*index * WORD) as i32;
            *index += 1;
            self.define(rep, |result| Step::Field { result, base, offset })
        };
        reps.iter().map(&mut field).collect()
    }

    /// Ends the block with a test of `word` against zero, and returns the blocks for zero and for the rest.
    pub fn branch(&mut self, word: Operand) -> (BlockId, BlockId) {
        let (zero, other) = (self.block(Vec::new()), self.block(Vec::new()));
        self.end(End::Switch { key: word, cases: vec![(0, zero)], default: other });
        (zero, other)
    }
}
