//! Where each local is: in a register, in a frame slot, or not yet computed.

use super::{Lowering, Safepoint};
use crate::stg::Local;
use crate::stg::flow::contains;
use crate::stg::reach::Node;
use cranelift_codegen::ir::{Inst, InstBuilder, SourceLoc, Value, types};
use lhc_rt_gc::layout::WORD;
use lhc_rt_gc::tables::Role;
use rustc_hash::FxHashMap;

/// How to compute a local when it is first needed.
#[derive(Clone, Copy, Debug)]
pub enum Recipe {
    /// A field of another local. While that one is live, this needs no slot, even across a call.
    Field(Local, i32),
    /// The other two hold only until the next call.
    Load(Value, i32),
    Offset(Value, i32),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    pub value: Option<Value>,
    pub slot: Option<u32>,
    pub recipe: Option<Recipe>,
    /// How many evaluations it has stayed in a register across.
    pub carried: u8,
}

/// What is known on the path being lowered.
#[derive(Clone, Debug, Default)]
pub struct State {
    pub places: FxHashMap<Local, Place>,
    /// A past value of the allocation pointer, and how much has been allocated since.
    pub heap: Option<(Value, i32)>,
    /// Something has been allocated since the last heap check.
    pub unchecked: bool,
}

impl State {
    /// The part that a block needs in which `live` are live.
    pub fn restricted(&self, live: &[Local]) -> State {
        let mut places = FxHashMap::with_capacity_and_hasher(live.len(), Default::default());
        for &local in live {
            let mut next = Some(local);
            while let Some((local, &place)) = next.and_then(|local| Some((local, self.places.get(&local)?))) {
                let known = places.insert(local, place).is_some();
                next = match place.recipe {
                    Some(Recipe::Field(base, _)) if !known => Some(base),
                    _ => None,
                };
            }
        }
        State { places, heap: self.heap, unchecked: self.unchecked }
    }
}

impl Lowering<'_> {
    /// `value` is a word or a double.
    pub(super) fn define(&mut self, local: Local, value: Value) {
        let value = self.in_class_of(local, value);
        self.state.places.insert(local, Place { value: Some(value), ..Place::default() });
    }

    fn in_class_of(&mut self, local: Local, value: Value) -> Value {
        if self.class_of(local) == types::F32 { self.clif.round(value) } else { value }
    }

    /// Reads a local from an object, or from among the arguments in memory.
    pub(super) fn fetch(&mut self, local: Local, address: Value, offset: i32) -> Value {
        let value = self.clif.load(super::class(self.body.reps[local.index()]), address, offset);
        self.in_class_of(local, value)
    }

    pub(super) fn defer(&mut self, local: Local, recipe: Recipe) {
        self.state.places.insert(local, Place { recipe: Some(recipe), ..Place::default() });
    }

    pub(super) fn place(&mut self, local: Local) -> &mut Place {
        self.state.places.get_mut(&local).expect("a live local has a place")
    }

    pub(super) fn value(&mut self, local: Local) -> Value {
        let (place, class) = (*self.place(local), self.class_of(local));
        let value = match (place.value, place.slot, place.recipe) {
            (Some(value), ..) => return value,
            (_, Some(slot), _) => self.clif.load(class, self.frame, slot_offset(slot)),
            (.., Some(Recipe::Field(base, offset))) => {
                let base = self.value(base);
                self.fetch(local, base, offset)
            }
            (.., Some(Recipe::Load(base, offset))) => self.fetch(local, base, offset),
            (.., Some(Recipe::Offset(base, 0))) => base,
            (.., Some(Recipe::Offset(base, offset))) => self.clif.ins().iadd_imm_s(base, i64::from(offset)),
            (None, None, None) => unreachable!("a live local is somewhere"),
        };
        self.place(local).value = Some(value);
        value
    }

    pub(super) fn values(&mut self, locals: &[Local]) -> Vec<Value> {
        locals.iter().map(|&local| self.value(local)).collect()
    }

    pub(super) fn is_updating(&self, local: Local) -> bool {
        self.body.updating.is_some_and(|updating| updating.thunk == local)
    }

    /// Whether a local would outlast a call as it is, given what else is `live`.
    pub(super) fn is_settled(&self, local: Local, live: &[Local]) -> bool {
        let place = &self.state.places[&local];
        place.slot.is_some() || self.is_anchored(place, live)
    }

    fn is_anchored(&self, place: &Place, live: &[Local]) -> bool {
        matches!(place.recipe, Some(Recipe::Field(base, _)) if contains(live, base) && !self.is_updating(base))
    }

    /// Forgets all but `live`. Of those, `kept` end up in registers, and the rest able to outlast a call.
    pub(super) fn settle(&mut self, live: &[Local], kept: &[Local]) {
        // What is read from a local that is about to be forgotten has to hold on to its value.
        for &local in live {
            let place = *self.place(local);
            if let Some(Recipe::Field(base, offset)) = place.recipe
                && !self.is_anchored(&place, live)
            {
                let needed = place.value.is_none() && place.slot.is_none();
                self.place(local).recipe = needed.then(|| Recipe::Load(self.value(base), offset));
            }
        }
        self.values(kept);
        self.state.places.retain(|&local, _| contains(live, local));

        let mut taken: Vec<u32> = self.state.places.values().filter_map(|place| place.slot).collect();
        taken.sort_unstable();
        let mut free = (0..).filter(|slot| taken.binary_search(slot).is_err());
        let spilled: Vec<Local> = live
            .iter()
            .copied()
            .filter(|&local| !kept.contains(&local) && !self.is_settled(local, live))
            .collect();
        // Those that are in registers go first, to make room for loading the others.
        let (ready, deferred): (Vec<_>, Vec<_>) =
            spilled.into_iter().partition(|local| self.state.places[local].value.is_some());
        for local in ready.into_iter().chain(deferred) {
            let (value, slot) = (self.value(local), free.next().unwrap_or_default());
            self.spill(local, value, slot);
            self.place(local).slot = Some(slot);
        }
        for (local, place) in &mut self.state.places {
            place.value = place.value.filter(|_| kept.contains(local));
            place.recipe = place.recipe.filter(|recipe| matches!(recipe, Recipe::Field(..)));
        }
    }

    /// The thunk being evaluated is spilled before any other code runs, so that is when it is blackholed.
    pub(super) fn spill(&mut self, local: Local, value: Value, slot: u32) {
        self.slot_count = self.slot_count.max(slot + 1);
        self.clif.store(value, self.frame, slot_offset(slot));
        if self.is_updating(local)
            && let Some(blackhole) = self.body.updating.and_then(|updating| updating.blackhole)
        {
            let header = self.operand(blackhole);
            self.clif.store(header, value, 0);
        }
    }

    /// Records the frame for a call that has just been added, after `settle`.
    pub(super) fn safepoint(&mut self, call: Inst, node: Node) {
        let pointers =
            self.state.places.iter().filter(|(local, _)| self.body.reps[local.index()].is_pointer());
        let pointer_slots: Vec<u32> = pointers.filter_map(|(_, place)| place.slot).collect();
        let thunk = self.body.updating.and_then(|updating| self.state.places.get(&updating.thunk)?.slot);
        if !pointer_slots.is_empty() || node.is_some() {
            self.record(
                call,
                Safepoint { node, role: thunk.map_or(Role::Plain, Role::Update), pointer_slots },
            );
        }
    }

    pub(super) fn record(&mut self, call: Inst, safepoint: Safepoint) {
        self.clif.builder.func.set_srcloc(call, SourceLoc::new(self.safepoints.len() as u32));
        self.safepoints.push(safepoint);
    }
}

pub fn slot_offset(slot: u32) -> i32 {
    slot as i32 * WORD as i32
}
