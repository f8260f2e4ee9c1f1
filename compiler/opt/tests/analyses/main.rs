//! The usage analysis and useless-variable elimination, mostly on programs that no other pass has seen.

mod arity;
mod generated;
mod scale;
mod single_entry;
mod support;
mod usage_types;
mod useless;
