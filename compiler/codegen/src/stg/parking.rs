//! Where very many locals are live at once, the long-lived ones are *parked* in arrays.
//!
//! Liveness, frames and the collector's tables all cost the number of live locals at each call, which
//! is quadratic in the worst case. A parked local is stored when it is defined and loaded for each
//! use, so all of them together count as two. Its element is cleared at its last use on each path.

use super::flow::Order;
use super::{Body, Callee, End, Local, Operand, Step};
use lhc_core::ir::{Rep, Scalar};
use lhc_rt_gc::layout::{WORD, array, tag};
use lhc_runtime::abi::Routine;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use std::mem::take;

/// Code is left as it is up to this many.
const MAX_LIVE: usize = 200;
const LIVE_AFTER_PARKING: usize = 16;
const EMPTY: Operand = Operand::Word(tag::NULLARY as i64);

pub fn park(body: &mut Body) {
    if body.reps.len() <= MAX_LIVE {
        return;
    }
    let order = Order::of(body);
    let lives = lives(body, &order);
    if longest_beyond(MAX_LIVE, &lives).is_empty() {
        return;
    }
    let mut parked = longest_beyond(LIVE_AFTER_PARKING, &lives);
    parked.sort_unstable_by_key(|life| life.start);
    let (pointers, numbers): (Vec<_>, Vec<_>) =
        parked.into_iter().partition(|life| body.reps[life.local.index()].is_pointer());
    let mut places = vec![None; body.reps.len()];
    for lives in [&pointers, &numbers] {
        lives.iter().enumerate().for_each(|(place, life)| places[life.local.index()] = Some(place));
    }
    let last_uses = last_uses(body, &order, &pointers);
    let arrays = [0, 1].map(|index| Local((body.reps.len() + index) as u32));
    body.reps.extend([Rep::Value; 2]);
    let mut parker = Parker {
        reps: &mut body.reps,
        places,
        last_uses,
        pointers: arrays[0],
        numbers: arrays[1],
        pointer_count: pointers.len(),
        steps: Vec::new(),
        marked_card: None,
    };
    parker.allocate(numbers.len());
    for block in order.blocks {
        parker.block(block.index(), &mut body.blocks[block.index()]);
    }
}

/// From a local's definition to its last use, counting steps through the blocks in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Life {
    end: usize,
    start: usize,
    local: Local,
}

/// Sorted by start.
fn lives(body: &Body, order: &Order) -> Vec<Life> {
    let (mut starts, mut ends) = (Vec::new(), vec![0; body.reps.len()]);
    let mut now = 0;
    for block in order.blocks.iter().map(|block| &body.blocks[block.index()]) {
        starts.extend(block.params.iter().map(|&param| (param, now)));
        let mut used =
            |operand: Operand, now| operand.local().into_iter().for_each(|it| ends[it.index()] = now);
        for step in &block.steps {
            now += 1;
            step.for_operands(|operand| used(operand, now));
            starts.extend(step.results().into_iter().map(|result| (result, now)));
        }
        block.end.for_operands(|operand| used(operand, now + 1));
        now += 2;
    }
    let is_updating = |local| body.updating.is_some_and(|updating| updating.thunk == local);
    let lives = starts.into_iter().map(|(local, start)| Life { end: ends[local.index()], start, local });
    lives.filter(|life| life.end > life.start && !is_updating(life.local)).collect()
}

/// What has to go for at most `most` lives to overlap. After Poletto and Sarkar, "Linear Scan
/// Register Allocation".
fn longest_beyond(most: usize, lives: &[Life]) -> Vec<Life> {
    let (mut active, mut beyond) = (BTreeSet::<Life>::new(), Vec::new());
    for &life in lives {
        while active.first().is_some_and(|first| first.end <= life.start) {
            active.pop_first();
        }
        active.insert(life);
        if active.len() > most {
            beyond.extend(active.pop_last());
        }
    }
    beyond
}

/// The block, the step and the local of each use of `parked` that no other can follow.
/// It works on 64 locals at a time, one bit for each.
fn last_uses(body: &Body, order: &Order, parked: &[Life]) -> FxHashSet<(usize, usize, Local)> {
    let mut places = vec![None; body.reps.len()];
    parked.iter().enumerate().for_each(|(place, life)| places[life.local.index()] = Some(place));
    // For each batch, in order: the block, the step, the place, and whether it is a use.
    let mut events = vec![Vec::new(); parked.len().div_ceil(64)];
    for index in order.blocks.iter().map(|block| block.index()) {
        let block = &body.blocks[index];
        let mut note = |step, local: Option<Local>, is_use| {
            if let Some(place) = local.and_then(|local| places[local.index()]) {
                events[place / 64].push((index, step, place, is_use));
            }
        };
        block.params.iter().for_each(|&param| note(0, Some(param), false));
        for (number, step) in block.steps.iter().enumerate() {
            let results: FxHashSet<Local> = step.results().into_iter().collect();
            step.for_operands(|it| note(number, it.local().filter(|it| !results.contains(it)), true));
            results.into_iter().for_each(|result| note(number, Some(result), false));
        }
        block.end.for_operands(|operand| note(block.steps.len(), operand.local(), true));
    }

    let mut last = FxHashSet::default();
    let has_loop = order.is_loop.contains(&true);
    for events in events {
        let mut live_at_start = vec![0u64; body.blocks.len()];
        let (mut changed, mut found) = (true, Vec::new());
        while take(&mut changed) {
            found.clear();
            let mut events = events.iter().rev().peekable();
            for index in order.blocks.iter().rev().map(|block| block.index()) {
                let successors = order.successors[index].iter();
                let mut live = successors.fold(0, |live, next| live | live_at_start[next.index()]);
                while let Some(&(_, step, place, is_use)) = events.next_if(|event| event.0 == index) {
                    let bit = 1 << (place % 64);
                    if is_use && live & bit == 0 {
                        found.push((index, step, parked[place].local));
                    }
                    live = if is_use { live | bit } else { live & !bit };
                }
                changed |= order.is_loop[index] && live != live_at_start[index];
                live_at_start[index] = live;
                // Every definition has been passed.
                if !has_loop && events.peek().is_none() {
                    break;
                }
            }
        }
        last.extend(found);
    }
    last
}

struct Parker<'a> {
    reps: &'a mut Vec<Rep>,
    /// The element of each parked local, in the array for its kind.
    places: Vec<Option<usize>>,
    last_uses: FxHashSet<(usize, usize, Local)>,
    pointers: Local,
    numbers: Local,
    pointer_count: usize,
    /// Of the block being rewritten.
    steps: Vec<Step>,
    /// The card that the write barrier has marked since the collector last could run.
    marked_card: Option<usize>,
}

fn offset(byte: usize) -> i32 {
    (array::ELEMENTS + byte - tag::OBJECT) as i32
}

impl Parker<'_> {
    fn allocate(&mut self, number_count: usize) {
        for (result, routine, count, args) in [
            (
                self.pointers,
                Routine::NewArray,
                self.pointer_count,
                vec![Operand::bits(self.pointer_count), EMPTY],
            ),
            (self.numbers, Routine::NewBytes, number_count, vec![Operand::bits(number_count * WORD)]),
        ] {
            if count > 0 {
                self.steps.push(Step::Call { results: vec![result], callee: Callee::Routine(routine), args });
            }
        }
    }

    /// The array, offset and scalar of a parked local.
    fn element(&self, local: Local) -> Option<(Local, i32, Scalar)> {
        let rep = self.reps[local.index()];
        let array = if rep.is_pointer() { self.pointers } else { self.numbers };
        let scalar = if rep == Rep::Double { Scalar::Double } else { Scalar::I64 };
        Some((array, offset(self.places[local.index()]? * WORD), scalar))
    }

    fn block(&mut self, index: usize, block: &mut super::Block) {
        self.marked_card = None;
        block.params.iter().for_each(|&param| self.store(param));
        let count = block.steps.len();
        for (number, mut step) in take(&mut block.steps).into_iter().enumerate() {
            let results = step.results();
            let own: FxHashSet<Local> = results.iter().copied().collect();
            // An object may have any number of fields, so each is loaded only as it is written.
            let deferred = matches!(step, Step::Allocate(_));
            let mut clears = Vec::new();
            step.for_locals_mut(|local| {
                if !own.contains(local) {
                    clears.extend(self.clear(index, number, *local));
                    *local = self.load(*local, deferred);
                }
            });
            if matches!(step, Step::Call { .. } | Step::Evaluate { .. }) {
                self.steps.append(&mut clears);
                self.marked_card = None;
            }
            self.steps.push(step);
            self.steps.append(&mut clears);
            results.into_iter().for_each(|result| self.store(result));
        }
        let mut clears = Vec::new();
        let goes_on = matches!(block.end, End::Jump(..) | End::Switch { .. });
        block.end.for_locals_mut(|local| {
            clears.extend(self.clear(index, count, *local).filter(|_| goes_on));
            *local = self.load(*local, false);
        });
        self.steps.append(&mut clears);
        block.steps = take(&mut self.steps);
    }

    fn load(&mut self, local: Local, deferred: bool) -> Local {
        let Some((base, offset, scalar)) = self.element(local) else { return local };
        let result = Local(self.reps.len() as u32);
        self.reps.push(self.reps[local.index()]);
        self.steps.push(if deferred {
            Step::Field { result, base, offset }
        } else {
            Step::Load { result, address: base.into(), offset, scalar }
        });
        result
    }

    fn clear(&self, block: usize, step: usize, local: Local) -> Option<Step> {
        let (array, offset, scalar) = self.element(local)?;
        let clear = Step::Store { value: EMPTY, address: array.into(), offset, scalar };
        self.last_uses.contains(&(block, step, local)).then_some(clear)
    }

    fn store(&mut self, local: Local) {
        let Some((array, element, scalar)) = self.element(local) else { return };
        let address = array.into();
        self.steps.push(Step::Store { value: local.into(), address, offset: element, scalar });
        let card = self.places[local.index()].map(|place| place >> array::CARD_BITS);
        if let Some(card) = card.filter(|&card| array == self.pointers && self.marked_card != Some(card)) {
            let offset = offset(self.pointer_count * WORD + card);
            self.steps.push(Step::Store { value: Operand::Word(1), address, offset, scalar: Scalar::U8 });
            if self.marked_card.replace(card).is_none() {
                self.steps.push(Step::Written(address));
            }
        }
    }
}
