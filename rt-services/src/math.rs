//! Floating-point functions that have no machine instruction.

pub fn sin(x: f64) -> f64 {
    x.sin()
}
