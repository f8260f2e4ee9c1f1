//! `lhc repl`, through a pipe and on a pseudo-terminal.

use nix::pty::{Winsize, openpty};
use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use tempfile::TempDir;

const LHC: &str = env!("CARGO_BIN_EXE_lhc");

/// Gives the exit status, standard output and standard error.
fn piped(folder: &Path, args: &[&str], script: &str) -> (i32, String, String) {
    let input = folder.join("script");
    std::fs::write(&input, script).unwrap();
    let mut command = Command::new(LHC);
    command.arg("repl").args(args).current_dir(folder).stdin(File::open(input).unwrap());
    let output = command.env("LHC_HEAP_MAX", "32m").env("LHC_STACK_MAX", "8m").output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// Runs a Core script, checks all of its results, and gives its standard error.
fn check(script: &str, results: &str) -> String {
    let (status, stdout, stderr) = piped(TempDir::new().unwrap().path(), &["--core", "--lint"], script);
    assert_eq!((status, stdout.as_str()), (0, results), "{stderr}");
    stderr
}

fn assert_mentions(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

#[test]
fn a_pipe_gets_only_results() {
    let script = "1 + 2\n\n-- a comment\ndata T = A | B Int\nlet x = B 4\n(x, \"é\")\nputStrLn \"run\"\n:t B\n:quit\n5";
    assert_eq!(check(script, "3\n(B 4,\"\\233\")\nrun\nB :: Int -> T\n"), "");
}

#[test]
fn redefinition_leaves_earlier_uses_alone() {
    let script =
        "x = 1\nf y = x + y\nx = 'c'\n(f 1, x)\ndata T = A\nold = A\ndata T = B | A\n(old, A)\n[old, A]\n";
    assert_mentions(&check(script, "(2,'c')\n(A,A)\n"), &["<input 9>:1:"]);
}

#[test]
fn input_may_take_several_lines() {
    let script = "\
name n = case n of
  0 -> \"none\"
  _ -> \"some\"
map name [0,
  1]
double :: Int -> Int
double n = 2 * n
:{
isEven n = n == 0 || isOdd (n - 1)
isOdd n = n /= 0 && isEven (n - 1)
:}
(1 +
isOdd (double 3)
";
    assert_mentions(&check(script, "[\"none\",\"some\"]\nFalse\n"), &["<input 12>:1:"]);
}

#[test]
fn a_computed_value_stays_computed() {
    let script = "xs = map (\\n -> n * n) [1 .. 100000]\n:time length xs\n:time\nlength xs\n:time\n1";
    let stderr = check(script, "100000\n100000\n1\n");
    let bytes = |line: &str| line.split(' ').nth(2).unwrap().parse::<u64>().unwrap();
    let allocated: Vec<u64> = stderr.lines().map(bytes).collect();
    assert!(allocated.len() == 2 && allocated[0] > 1_000_000 && allocated[1] < 10_000, "{stderr}");
}

#[test]
fn a_fault_leaves_every_definition_usable() {
    let script = "\
xs = [1, 2, error \"third\"]
xs
xs
knot = knot + 1
knot
deep n = 1 + deep (n + 1)
deep 0
all = [1 ..]
(length all, head all)
nothing
:wrong
(take 2 xs, take 2 all)
";
    let stderr = check(script, "[1,2,\n[1,2,\n(\n([1,2],[1,2])\n");
    assert_eq!(stderr.matches("third").count(), 2);
    assert_mentions(
        &stderr,
        &["<<loop>>", "stack", "heap", "`nothing` is not in scope", "no command `:wrong`"],
    );
}

#[test]
fn the_optimiser_can_be_asked_about_definitions_and_expressions() {
    let script = "twice f x = f (f x)\n:usage twice\n:usage map\n:core \\n -> n + 1\n:explain \\n -> sum (map (\\k -> k * k) [1 .. n])\n:help";
    let (_, stdout, stderr) = piped(TempDir::new().unwrap().path(), &["--core"], script);
    assert_eq!(stderr, "");
    assert_mentions(&stdout, &["twice :: ", "map :: ", "add#", "fused", ":reload"]);
}

#[test]
fn a_file_replaces_the_definitions_unless_it_is_faulty() {
    let folder = TempDir::new().unwrap();
    for (name, text) in [("a.core", "x = 1"), ("b c.core", "y = 2"), ("bad.core", "z = w")] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let script = "x\n:load bad.core\nx\n:l b c.core\nx\ny\ny = 3\n:r\ny\n:load gone.core\n";
    let (status, stdout, stderr) = piped(folder.path(), &["a.core"], script);
    assert_eq!((status, stdout.as_str()), (0, "1\n1\n2\n2\n"));
    assert_mentions(&stderr, &["bad.core:1:5", "`x` is not in scope", "cannot read gone.core"]);
    assert_eq!(piped(folder.path(), &["bad.core"], "1").0, 1);
    assert_eq!(piped(folder.path(), &["gone.core"], "1").0, 2);
}

#[test]
fn an_infinite_result_streams_until_its_reader_leaves() {
    let mut command = Command::new(LHC);
    let mut child =
        command.args(["repl", "--core"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"[1 ..]\n").unwrap();
    let mut start = [0; 6];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    assert_eq!(&start, b"[1,2,3");
    assert!(child.wait().unwrap().success());
}

/// A session on a pseudo-terminal that is its controlling one, so that Ctrl-C is a signal.
struct Terminal {
    child: Child,
    keyboard: File,
    screen: Receiver<Vec<u8>>,
    unread: String,
}

impl Terminal {
    fn open(home: &Path) -> Terminal {
        let pty = openpty(&Winsize { ws_row: 24, ws_col: 100, ws_xpixel: 0, ws_ypixel: 0 }, None).unwrap();
        let side = || Stdio::from(pty.slave.try_clone().unwrap());
        let mut command = Command::new("setsid");
        command
            .args(["--ctty", "--wait", LHC, "repl", "--core"])
            .env("TERM", "xterm")
            .env("XDG_STATE_HOME", home);
        let child = command.stdin(side()).stdout(side()).stderr(side()).spawn().unwrap();
        let keyboard = File::from(pty.master);
        let mut display = keyboard.try_clone().unwrap();
        let (sender, screen) = channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = display.read(&mut buffer) {
                _ = sender.send(buffer[..count].to_vec());
            }
        });
        Terminal { child, keyboard, screen, unread: String::new() }
    }

    fn expect(&mut self, text: &str) {
        while !self.unread.contains(text) {
            let Ok(bytes) = self.screen.recv_timeout(Duration::from_secs(60)) else {
                panic!("{text:?} never came after {:?}", self.unread);
            };
            self.unread += &String::from_utf8_lossy(&bytes);
        }
        self.unread.drain(..self.unread.find(text).unwrap() + text.len());
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// Types at a fresh prompt, and waits for the answer.
    fn enter(&mut self, keys: &str, answer: &str) {
        self.expect("core> ");
        self.press(keys);
        self.expect(answer);
    }

    fn close(mut self) {
        self.enter("\x04", "");
        assert!(self.child.wait().unwrap().success());
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
    }
}

#[test]
fn control_c_returns_to_the_prompt() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(home.path());
    terminal.enter("spin n = if n < 0 then n else spin (n `mod` 7 + 1)\r", "\n");
    terminal.enter("pair = (6 * 7, spin 1)\r", "\n");
    // The second time, the thunk that was cut short must run again and not seem to be a loop.
    for _ in 0..2 {
        terminal.enter("do { print (fst pair); print (snd pair) }\r", "42");
        terminal.press("\x03");
        terminal.expect("Interrupted.");
    }
    terminal.enter("[1 ..]\r", "999,1000,");
    terminal.press("\x03");
    terminal.expect("Interrupted.");
    terminal.enter("do { print (6 * 9); line <- getLine; putStrLn line }\r", "54");
    terminal.press("\x03");
    terminal.expect("Interrupted.");
    terminal.enter("do { print (6 * 9); line <- getLine; putStrLn (reverse line) }\r", "54");
    terminal.press("stressed\r");
    terminal.expect("desserts");
    terminal.enter("half typed\x03", "\n");
    terminal.enter("fst pair + 1\r", "43");
    terminal.close();
}

#[test]
fn a_terminal_has_completion_continuation_and_history() {
    let home = TempDir::new().unwrap();
    let mut terminal = Terminal::open(home.path());
    terminal.enter("magnitude n =\r", "| ");
    terminal.press("1000 * n\r");
    terminal.expect("\n");
    terminal.expect("| ");
    terminal.press("\r");
    terminal.enter("magn\t 7\r", "7000");
    terminal.enter(":ty\t magnitude\r", "Int -> Int");
    terminal.enter("111 * 3\r", "333");
    terminal.close();

    let mut later = Terminal::open(home.path());
    later.enter("\x1b[A\r", "333");
    later.close();
}
