//! Dumps, sessions, and the lint on faults that no text can express.

use lhc_core::ir::{Expr, Program};
use lhc_core::lint::lint;
use lhc_core::machine::{Config, run};
use lhc_core::source::SourceMap;
use lhc_core::text::{Input, Session, classify, compile, print};

fn read(text: &str) -> Program {
    compile(&mut SourceMap::default(), "test.core", text)
        .unwrap_or_else(|errors| panic!("{errors:?}\n{text}"))
}

const EVERY_FORM: &str = r##"{-# UNTYPED #-}
{-# ENTRY start #-}
{-# EXPORT shared! #-}
{-# IMPORT earlier #-}

data Mixed = Mixed _ !_ Word# Double# | Plain
data Flag = Off | On
foreign pure "cbrt" c_cbrt# :: Double -> Double

shared! = Mixed earlier filler# -1# -0.0##

{-# NOINLINE #-} pick flag! n# =
  join# done r = (# r, n#, 0x7ff8000000000000## #) in
  case flag! of
    On -> jump# done shared!
    _ -> unreachable#

start void# =
  let {-# ONCE #-} thunk = earlier "a\"\0\&1"# in
  let once = \{-# ONCE #-} _ -> thunk in
  let ones = Mixed twos filler# 1# 1e300##
      twos = Mixed ones filler# 2# 2.5##
  in
  let !flag! = fromTag# Flag 1# in
  let !(# r, _#, _## #) = pick flag! 0# in
  case whole! <- r of
    Mixed _ _! n# x## ->
      joinrec# again i# =
                 case i# of
                   0# -> c_cbrt# x##
                   _ -> jump# again 0#
      in
      jump# again n#
    _ -> once whole! ones
"##;

#[test]
fn a_dump_with_every_form_prints_as_it_was_written() {
    assert_eq!(print(&read(EVERY_FORM)), EVERY_FORM);
}

#[test]
fn a_dump_of_deep_nesting_has_bounded_lines_and_reads_back() {
    let deep = || {
        let branches: String =
            (0..60).map(|n| format!("if x == {n} then let y = id x + 1 in y else ")).collect();
        let dump = print(&read(&format!("f x = {branches}0\nmain = f 58")));
        assert!(dump.contains("of {") && dump.lines().all(|line| !line.starts_with(&" ".repeat(120))));
        assert_eq!(run(&read(&dump), &Config::default()).stdout, "59\n");
    };
    std::thread::Builder::new().stack_size(64 << 20).spawn(deep).unwrap().join().unwrap();
}

#[test]
fn only_the_builtins_that_are_reached_are_kept() {
    let dump = print(&read("{-# UNTYPED #-}\n{-# EXPORT f #-}\nf x = not x"));
    assert_eq!(dump.lines().filter(|line| line.starts_with(char::is_alphabetic)).count(), 3, "{dump}");
}

#[test]
fn the_lint_finds_repeated_and_unbound_variables() {
    let mut program = read("{-# UNTYPED #-}\n{-# EXPORT f g #-}\nf x = x\ng y = y");
    let mut copied = program.clone();
    copied.globals[1].rhs = copied.globals[0].rhs.clone();
    assert_eq!(lint(&copied)[0].message, "`x` is bound in two places");
    let Expr::Lambda(first) = &program.globals[0].rhs else { panic!("`f` is a function") };
    program.globals[1].rhs = Expr::var(first.params[0]);
    assert_eq!(lint(&program)[0].message, "`x` is not in scope");
}

#[test]
fn a_session_links_later_input_to_earlier_definitions() {
    let sources = &mut SourceMap::default();
    let mut session = Session::new(sources);
    let first = session.define(sources, "1", "data T = T Int\nwrap n = T n\nunused = 1").unwrap();
    assert!(session.define(sources, "2", "data T = U\nwrap = 1 + True").is_err());
    assert_eq!(session.type_of(sources, "3", "map wrap").unwrap(), "[Int] -> [T]");
    assert_eq!(session.evaluate(sources, "4", "wrap 1").unwrap().imports, [first.exports[0].0]);
    session.define(sources, "5", "data T = T Char").unwrap();
    assert!(session.evaluate(sources, "6", "case wrap 1 of T c -> c").is_err());
}

#[test]
fn interactive_input_is_classified() {
    for (text, kind) in [
        ("f x", Input::Expression),
        ("1 + ) 2", Input::Expression),
        ("f x = x", Input::Declarations),
        ("data T = A", Input::Declarations),
        ("f x = )", Input::Declarations),
        ("f x = case x of", Input::Incomplete),
        ("[1, 2", Input::Incomplete),
    ] {
        assert_eq!(classify(text), kind, "{text}");
    }
}

/// Cuts, repeats and swaps pieces of sound programs. Each result is accepted or refused, without a panic.
#[test]
fn damaged_text_never_panics() {
    let rounds = std::env::var("LHC_DAMAGE_ROUNDS").map_or(150, |rounds| rounds.parse().unwrap());
    let samples = [
        EVERY_FORM,
        include_str!("../../../tests/programs/syntax.core"),
        include_str!("../../../tests/programs/patterns.core"),
        include_str!("../../../tests/programs/untyped.core"),
    ];
    let mut accepted = 0;
    for seed in 0..rounds {
        let mut random = fastrand::Rng::with_seed(seed);
        let header = if random.bool() { "" } else { "{-# UNTYPED #-}\n" };
        let sample = samples[random.usize(..samples.len())];
        let mut pieces: Vec<&str> = sample.split_inclusive([' ', '\n', '(', ')', ',', '"']).collect();
        for _ in 0..random.usize(1..4) {
            let (here, there) = (random.usize(..pieces.len()), random.usize(..pieces.len()));
            match random.u32(0..4) {
                0 => _ = pieces.remove(here),
                1 => pieces.insert(here, pieces[there]),
                2 => pieces[here] = pieces[there],
                _ => pieces.swap(here, there),
            }
        }
        let text = header.to_owned() + &pieces.concat();
        let outcome = std::panic::catch_unwind(|| {
            let mut sources = SourceMap::default();
            match compile(&mut sources, "test.core", &text) {
                Ok(program) => {
                    assert_eq!(lint(&program), []);
                    run(&read(&print(&program)), &Config { fuel: 2000, ..Config::default() });
                    1
                }
                Err(errors) => errors.iter().filter(|it| it.render(&sources, false).is_empty()).count(),
            }
        });
        accepted += outcome.unwrap_or_else(|_| panic!("seed {seed}:\n{text}"));
    }
    assert!(accepted > 0);
}
