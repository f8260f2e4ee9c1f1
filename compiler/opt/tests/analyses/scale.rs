//! Programs whose types or call graphs would make a naive inference explode.

use crate::support::check;
use lhc_core::ir::Program;
use lhc_opt::{Context, Options, usage, uve};

fn all_analyses(program: &mut Program, context: &mut Context) {
    uve::eliminate(program, context);
    usage::raise_arity(program, context);
    usage::finalise(program, context);
}

fn survives(source: String) {
    let thread = std::thread::Builder::new().stack_size(1 << 28);
    let work = move || drop(check(&source, Options::default(), all_analyses));
    thread.spawn(work).expect("a thread starts").join().expect("the analyses succeed");
}

#[test]
fn shapes_that_double_in_depth() {
    let mut source = "{-# UNTYPED #-}\nf0 x = (x, x)\n".to_owned();
    source.extend((1..200).map(|n| format!("f{n} x = f{0} (f{0} x)\n", n - 1)));
    survives(source + "main = print (length [f199 1])");
}

#[test]
fn call_paths_that_double_in_number() {
    let mut source = "f0 n = [n + 1]\n".to_owned();
    let step = |n| format!("f{n} n = if n > 0 then f{0} n else let xs = f{0} n in xs ++ xs\n", n - 1);
    source.extend((1..300).map(step));
    survives(source + "main = sum (f299 1)");
}

#[test]
fn a_type_with_many_constructors() {
    let cons: Vec<_> = (0..300).map(|n| format!("K{n} Int T")).collect();
    let alts: Vec<_> = (0..300).map(|n| format!("K{n} x t -> x + size t")).collect();
    survives(format!(
        "data T = End | {}\nsize t = case t of {{ End -> 0; {} }}\nmain = size (K7 (1 + 1) (K299 2 End))",
        cons.join(" | "),
        alts.join("; ")
    ));
}

#[test]
fn a_loop_with_many_free_variables() {
    let lets: Vec<_> = (0..200).map(|n| format!("x{n} = {n} + 1")).collect();
    let sum: Vec<_> = (0..200).map(|n| format!("x{n}")).collect();
    survives(format!(
        "main = let {{ {}; go n = if n == 0 then 0 else {} + go (n - 1) }} in go 2",
        lets.join("; "),
        sum.join(" + ")
    ));
}
