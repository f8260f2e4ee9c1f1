//! Lowers Core to machine code through Cranelift.
