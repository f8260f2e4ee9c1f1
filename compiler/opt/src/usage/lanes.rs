//! What the lanes of a node count.
//!
//! # Totals and accesses
//!
//! The node of a variable counts all that is done with it. The node of a part of a shape counts
//! what is done *per access*: per call for an argument or result, and each time that a field is
//! taken out. Where a cell is built, the two are multiplied:
//!
//! ```text
//! let p = (a, b) in fst p + snd p
//! p:  demanded twice, inspected twice, first field taken once, second field taken once
//! a:  (first field taken once) x (what one access does: demand it once)
//! ```
//!
//! So sharing a value changes its variable's node and leaves its shape alone. That is why shapes can
//! be unified with little loss: a shared list does not poison a fresh one that goes the same way.

use crate::shape::{Bits, many};
use lhc_core::ir::Rep;

/// The binding is looked up. A thunk is entered this often unless it is updated.
pub const DEMAND: Bits = 1;
/// The value is applied to an argument.
pub const CALL: Bits = 1 << 1;
/// The value is matched against constructors.
pub const INSPECT: Bits = 1 << 2;
/// The value is evaluated for some other purpose than an immediate call.
pub const FORCE: Bits = 1 << 3;

const FIRST_FIELD: usize = 4;
const FIELD_LANES: usize = 9;

/// The lane that counts accesses to a constructor's `index`th pointer. Wide constructors share lanes.
pub fn field(index: usize) -> Bits {
    1 << (FIRST_FIELD + index % FIELD_LANES)
}

pub const fn both(lanes: Bits) -> Bits {
    lanes | many(lanes)
}

/// Every lane that counts something.
pub const COUNTS: Bits = both((1 << (FIRST_FIELD + FIELD_LANES)) - 1);
/// Those that concern a value, whichever binding it is reached through.
pub const USES: Bits = COUNTS & !both(DEMAND);

/// The six bits left over tell, in an argument's node, how the argument is represented.
pub fn passed(rep: Rep) -> Bits {
    match rep {
        Rep::Lazy => 1 << 13,
        Rep::Value => 1 << 14,
        Rep::Word => 1 << 15,
        Rep::Double => 1 << 29,
        Rep::Void => 1 << 30,
    }
}

/// Some function relies on the argument being evaluated.
pub const TAKEN_AS_VALUE: Bits = 1 << 31;

pub fn is_many(bits: Bits, lane: Bits) -> bool {
    bits & both(lane) == both(lane)
}

/// The many bits of the lanes that are live, apart from `FORCE`, whose count nothing asks for.
pub fn many_lanes(bits: Bits) -> Bits {
    bits & many(bits) & COUNTS & !many(FORCE)
}
