//! Values, and a heap that is one vector of them with a copying collector.

use crate::ir::ConId;
use std::mem::take;

/// The place of an object's header.
pub type Address = usize;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Void,
    Filler,
    Word(i64),
    Double(f64),
    Nullary(ConId),
    Pointer(Address),
    /// Only in the heap: starts an object, and is followed by `length` values.
    Header {
        kind: Kind,
        info: u32,
        length: u32,
    },
}

/// `info` is the number of the constructor, procedure or byte vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Con,
    Function,
    /// A one-shot function that has been called.
    CalledFunction,
    /// A function, followed by fewer arguments than it takes.
    Partial,
    Cell,
    Array,
    Bytes,
    /// It has room for one value at least, for what it becomes.
    Thunk,
    Running,
    /// A single-entry thunk that has been entered.
    Entered,
    Updated,
    /// A thunk that threw, with the exception.
    Threw,
}

impl Kind {
    pub fn is_evaluated(self) -> bool {
        !matches!(self, Kind::Thunk | Kind::Running | Kind::Entered | Kind::Updated | Kind::Threw)
    }
}

const SMALLEST_HEAP: usize = 1 << 20;

pub struct Heap {
    cells: Vec<Value>,
    pub bytes: Vec<Vec<u8>>,
    bytes_held: usize,
    next_collection: usize,
    /// The other space of each, in use during a collection.
    old_cells: Vec<Value>,
    old_bytes: Vec<Vec<u8>>,
}

impl Heap {
    pub fn new() -> Heap {
        let (cells, bytes, old_cells, old_bytes) = Default::default();
        Heap { cells, bytes, bytes_held: 0, next_collection: SMALLEST_HEAP, old_cells, old_bytes }
    }

    /// A new object, all of whose values are `initial`.
    pub fn allocate(&mut self, kind: Kind, info: usize, length: usize, initial: Value) -> Address {
        let address = self.cells.len();
        self.cells.push(Value::Header { kind, info: info as u32, length: length as u32 });
        self.cells.resize(address + 1 + length, initial);
        address
    }

    pub fn allocate_bytes(&mut self, bytes: Vec<u8>) -> Address {
        self.bytes_held += bytes.len() + size_of::<Vec<u8>>();
        self.bytes.push(bytes);
        self.allocate(Kind::Bytes, self.bytes.len() - 1, 0, Value::Void)
    }

    pub fn header(&self, address: Address) -> (Kind, usize, usize) {
        match self.cells[address] {
            Value::Header { kind, info, length } => (kind, info as usize, length as usize),
            _ => unreachable!("an address is that of a header"),
        }
    }

    pub fn contents(&self, address: Address) -> &[Value] {
        &self.cells[address + 1..][..self.header(address).2]
    }

    pub fn set(&mut self, address: Address, index: usize, value: Value) {
        self.cells[address + 1 + index] = value;
    }

    pub fn set_kind(&mut self, address: Address, new: Kind) {
        if let Value::Header { kind, .. } = &mut self.cells[address] {
            *kind = new;
        }
    }

    /// Moves a thunk to its next state, in which it holds only `value`.
    pub fn overwrite(&mut self, address: Address, kind: Kind, value: Value) {
        self.cells[address] = Value::Header { kind, info: self.header(address).1 as u32, length: 1 };
        self.cells[address + 1] = value;
    }

    pub fn size(&self) -> usize {
        self.cells.len() * size_of::<Value>() + self.bytes_held
    }

    pub fn wants_collection(&self) -> bool {
        self.size() > self.next_collection
    }

    /// Keeps what is reachable from the values that `roots` passes to [`Heap::keep`].
    /// `root_size` is in bytes: scanning a deep stack must be paid for by allocation, too.
    pub fn collect(&mut self, root_size: usize, roots: impl FnOnce(&mut Heap)) {
        std::mem::swap(&mut self.cells, &mut self.old_cells);
        self.old_bytes = take(&mut self.bytes);
        self.bytes_held = 0;
        roots(self);
        let mut scanned = 0;
        while let Some(&value) = self.cells.get(scanned) {
            self.cells[scanned] = self.keep(value);
            scanned += 1;
        }
        self.old_cells.clear();
        self.old_bytes.clear();
        self.next_collection = SMALLEST_HEAP + 2 * self.size() + root_size;
    }

    /// What `value` becomes in the collection under way.
    pub fn keep(&mut self, value: Value) -> Value {
        let Value::Pointer(old) = value else { return value };
        let moved = match self.old_cells[old] {
            Value::Header { kind: Kind::Updated, .. } => self.keep(self.old_cells[old + 1]),
            Value::Header { kind: Kind::Bytes, info, .. } => {
                let bytes = take(&mut self.old_bytes[info as usize]);
                Value::Pointer(self.allocate_bytes(bytes))
            }
            Value::Header { length, .. } => {
                let address = self.cells.len();
                self.cells.extend_from_slice(&self.old_cells[old..=old + length as usize]);
                Value::Pointer(address)
            }
            moved => moved,
        };
        self.old_cells[old] = moved;
        moved
    }
}
