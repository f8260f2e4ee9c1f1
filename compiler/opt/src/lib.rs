//! The optimiser: analyses and transformations of Core.

mod options;
mod pipeline;
pub mod report;

pub use options::{Level, Options, UsageMode};
pub use pipeline::{Context, Pass, optimise, passes};
