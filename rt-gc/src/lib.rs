//! Heap object layout and the generational copying collector.
