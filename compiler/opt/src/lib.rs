//! The optimiser: analyses and transformations of Core.

mod base_case;
mod cache;
mod call_patterns;
mod common;
mod effects;
mod encoding;
mod evaluated;
mod float_in;
mod flow;
mod fusion;
mod hoist;
mod invariants;
mod merge;
mod options;
mod pipeline;
mod position;
mod query;
mod reachable;
pub mod report;
mod saturate;
mod shape;
mod simplify;
mod strictness;
mod table;
pub mod usage;
pub mod uve;
mod weights;

pub use options::{DataScheme, Level, Options, UsageMode};
pub use pipeline::{Context, Pass, optimise, passes};
