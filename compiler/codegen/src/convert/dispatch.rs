//! Choosing an alternative by a value's constructor.

use super::constructors::{Form, nullary};
use super::{Converter, offset};
use crate::stg::{BlockId, End, Operand};
use lhc_core::ir::{ConId, PrimOp, Rep, Scalar};
use lhc_rt_gc::layout::tag;
use rustc_hash::FxHashMap;

/// From this many cases on, keys are made dense so that they suit a jump table.
const TABLE_CASES: usize = 4;

impl Converter<'_> {
    /// Ends the block. Without a `default`, the constructors that `cases` leaves out cannot occur.
    pub(super) fn dispatch(&mut self, value: Operand, cases: &[(ConId, BlockId)], default: Option<BlockId>) {
        let targets: FxHashMap<ConId, BlockId> = cases.iter().copied().collect();
        let mut by_tag: [Vec<(u32, BlockId)>; tag::MASK + 1] = Default::default();
        for &con in self.program.siblings(cases[0].0) {
            let Some(target) = targets.get(&con).copied().or(default) else { continue };
            let case = (self.program.con(con).tag, target);
            match self.forms[con.index()] {
                Form::Nullary => by_tag[tag::NULLARY].push(case),
                Form::Small => [tag::SMALL, tag::OBJECT].into_iter().for_each(|tag| by_tag[tag].push(case)),
                form => by_tag[form.tag()].push(case),
            }
        }
        let start = self.code.current;
        let tags: Vec<(usize, BlockId)> = (by_tag.into_iter().enumerate())
            .filter(|(_, places)| !places.is_empty())
            .map(|(tag, places)| (tag, self.choose_by_place(value, tag, places, default)))
            .collect();
        self.code.current = start;
        self.choose_by_tag(value, &tags);
    }

    /// A block that tells apart the constructors that share a tag.
    fn choose_by_place(
        &mut self,
        value: Operand,
        tag: usize,
        mut places: Vec<(u32, BlockId)>,
        default: Option<BlockId>,
    ) -> BlockId {
        let last = places[places.len() - 1].1;
        let default =
            default.filter(|&default| places.iter().any(|place| place.1 == default)).unwrap_or(last);
        places.retain(|place| place.1 != default);
        if places.is_empty() {
            return default;
        }
        let block = self.code.block(Vec::new());
        self.code.current = block;
        let (mut key, mut encode): (Operand, fn(u32) -> i64) = match tag {
            tag::NULLARY => (value, nullary),
            _ => (self.code.load(Rep::Word, Scalar::U32, value, offset(tag, 0)), |place| {
                i64::from(place) << tag::BITS
            }),
        };
        if places.len() >= TABLE_CASES {
            (key, encode) =
                (self.code.with_constant(PrimOp::ShiftRightUnsigned, key, tag::BITS as usize), i64::from);
        }
        let cases = places.into_iter().map(|(place, target)| (encode(place), target)).collect();
        self.code.end(End::Switch { key, cases, default });
        block
    }

    /// Tests one bit of the tag at a time, first the bit that settles most.
    fn choose_by_tag(&mut self, value: Operand, tags: &[(usize, BlockId)]) {
        let settled = |side: &[(usize, BlockId)]| side.iter().all(|case| case.1 == side[0].1);
        if settled(tags) {
            return self.code.end(End::Jump(tags[0].1, Vec::new()));
        }
        let split = |bit: usize| -> (Vec<_>, Vec<_>) { tags.iter().partition(|case| case.0 & bit == 0) };
        let merit = |&bit: &usize| match split(bit) {
            (clear, set) if clear.is_empty() || set.is_empty() => 0,
            (clear, set) => 1 + usize::from(settled(&clear)) + usize::from(settled(&set)),
        };
        let bit = [4, 2, 1].into_iter().max_by_key(merit).unwrap_or(1);
        let tested = self.code.with_constant(PrimOp::And, value, bit);
        let (if_clear, if_set) = self.code.branch(tested);
        let (clear, set) = split(bit);
        for (block, side) in [(if_clear, clear), (if_set, set)] {
            self.code.current = block;
            self.choose_by_tag(value, &side);
        }
    }
}
