//! What the Cranelift IR of small, unoptimised programs does and does not contain.

use lhc_codegen::Options;
use lhc_core::source::SourceMap;

/// The IR of a program that exports `f`.
struct Listing(String);

impl Listing {
    fn of(definitions: &str) -> Listing {
        let mut sources = SourceMap::default();
        let text = format!("{{-# UNTYPED #-}}\n{{-# EXPORT f #-}}\n{definitions}\n");
        let program =
            lhc_core::text::compile(&mut sources, "test.core", &text).expect("the program is well formed");
        Listing(lhc_codegen::clif(&program, &sources, &Options::default()).expect("it compiles"))
    }

    /// The opcodes of the function with this source name.
    fn opcodes(&self, name: &str) -> Vec<&str> {
        let is_named = |function: &&str| {
            function
                .split_once('(')
                .and_then(|(symbol, _)| symbol.rsplit_once('.'))
                .is_some_and(|(found, _)| found == name)
        };
        let function =
            self.0.split("function %").find(is_named).unwrap_or_else(|| panic!("no {name} in\n{}", self.0));
        let instructions = function
            .lines()
            .map(|line| line.trim_start_matches(|c: char| c == '@' || c.is_ascii_digit()))
            .skip_while(|line| !line.contains("block0"))
            .filter(|line| line.starts_with(' ') && !line.contains(':'));
        instructions
            .filter_map(|line| {
                line.split("  ;").next()?.rsplit(" = ").next()?.trim().split([' ', '.']).next()
            })
            .collect()
    }

    fn count(&self, name: &str, opcode: &str) -> usize {
        self.opcodes(name).into_iter().filter(|&found| found == opcode).count()
    }
}

#[test]
fn a_single_entry_thunk_tail_calls_its_body_and_has_no_update() {
    let listing = Listing::of(
        "g n# = I# n#\nf n# = let {-# ONCE #-} once = g n# in let shared = g n# in (once, shared)",
    );
    assert_eq!(listing.opcodes("f.once"), ["stack_addr", "load", "return_call"]);
    let shared = listing.opcodes("f.shared");
    let after_call =
        &shared[shared.iter().position(|&opcode| opcode == "call").expect("it calls its body")..];
    assert!(after_call.contains(&"store") && after_call.contains(&"return"), "{shared:?}");
}

#[test]
fn a_single_entry_thunk_only_lets_go_of_its_pointers() {
    let listing = Listing::of("g x = x\nf x = let {-# ONCE #-} once = g x in [once]");
    assert_eq!(listing.opcodes("f.once"), ["stack_addr", "symbol_value", "store", "load", "return_call"]);
}

#[test]
fn an_evaluated_value_is_not_tested() {
    let listing = Listing::of(
        "f pair! = case pair! of (a, _) -> (# a #)\nlazy pair = case pair of (a, _) -> (# a #)\n{-# EXPORT lazy #-}",
    );
    assert_eq!(listing.opcodes("f"), ["stack_addr", "load", "return"]);
    assert_eq!(listing.count("lazy", "call_indirect"), 1);
}

#[test]
fn a_self_tail_call_is_a_loop_and_a_constant_divisor_a_product() {
    let listing = Listing::of(
        "f n# total# = case lt# 0# n# of { 0# -> total#; _ -> f (quot# n# 10#) (add# total# (mod# n# 7#)) }",
    );
    for absent in ["call", "return_call", "store", "sdiv", "srem", "get_pinned_reg"] {
        assert_eq!(listing.count("f", absent), 0, "{absent}");
    }
}

#[test]
fn one_heap_check_covers_a_path() {
    let listing = Listing::of("f a b = let x = (a, b) in let y = (x, a) in let z = [x, y] in Just z");
    assert_eq!((listing.count("f", "set_pinned_reg"), listing.count("f", "brif")), (1, 1));
}

#[test]
fn constants_and_closed_or_lifted_functions_allocate_nothing() {
    let listing = Listing::of(
        "f n# = let { one = 1; ones = one : ones } in let same x = x in let more m# = add# m# n# in \
         let !k# = more 1# in (# ones, same, [(2, 'c')], k# #)",
    );
    assert_eq!((listing.count("f", "set_pinned_reg"), listing.count("f", "call")), (0, 1));
}

#[test]
fn a_loop_on_rounded_doubles_runs_in_single_precision() {
    let mut sources = SourceMap::default();
    let text = "{-# UNTYPED #-}\n{-# ENTRY start #-}\n\
        f x## = case ltDouble# x## 100.0## of { 0# -> (# #); _ -> f (roundToFloat# (mulDouble# x## x##)) }\n\
        start void# = f 1.5##";
    let program = lhc_core::text::compile(&mut sources, "test.core", text).expect("it is well formed");
    let options = Options { target: lhc_codegen::Target::X86_64, ..Options::default() };
    let assembly = lhc_codegen::assembly(&program, &sources, &options).expect("it compiles");
    assert!(
        assembly.contains("mulss") && !assembly.contains("mulsd") && !assembly.contains("cvtss2sd"),
        "{assembly}"
    );
}

#[test]
fn many_alternatives_make_a_jump_table() {
    let listing = Listing::of(
        "data T = A | B | C | D | E | F\nf t! = case t! of { A -> 1#; B -> 5#; C -> 2#; E -> 9#; F -> 4#; _ -> 0# }",
    );
    assert_eq!(listing.count("f", "br_table"), 1);
}
