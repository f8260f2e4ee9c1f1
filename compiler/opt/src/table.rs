//! A side table over variables that grows as passes make new ones.

use lhc_core::ir::Var;
use std::ops::{Index, IndexMut};

/// Every variable starts with the default value.
#[derive(Default)]
pub struct VarTable<T> {
    entries: Vec<T>,
    default: T,
}

impl<T: Default> Index<Var> for VarTable<T> {
    type Output = T;

    fn index(&self, var: Var) -> &T {
        self.entries.get(var.index()).unwrap_or(&self.default)
    }
}

impl<T: Default> IndexMut<Var> for VarTable<T> {
    fn index_mut(&mut self, var: Var) -> &mut T {
        if var.index() >= self.entries.len() {
            self.entries.resize_with(var.index() + 256, T::default);
        }
        &mut self.entries[var.index()]
    }
}
