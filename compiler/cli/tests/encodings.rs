//! Bytes that are not UTF-8, in a program's input and in paths, under any locale.

mod support;

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;
use std::process::Command;
use support::project::{Project, assert_fails};
use support::{Ran, run};

fn name(bytes: &[u8]) -> &OsStr {
    OsStr::from_bytes(bytes)
}

fn feed(project: &Project, command: &mut Command, locale: &str) -> Ran {
    project.write("input", b"caf\xC3\xA9\nab\xE9\nxy\xC3");
    command.args([name(b"n\xE9"), name("é".as_bytes())]).env("V", name(b"v\xFF")).env("LC_ALL", locale);
    run(command.stdin(File::open(project.path("input")).unwrap()))
}

const HASKELL: &str = r#"
import Control.Exception
import System.Environment
import System.IO
attempt action = action `catch` \e -> print (e :: IOException)
main = do
  args@[odd, _] <- getArgs
  value <- getEnv "V"
  print (args, value)
  writeFile odd "é"
  attempt (putStrLn value)
  getLine >>= putStrLn
  attempt (getLine >>= print)
  hSetBinaryMode stdin True
  getLine >>= print
  hSetEncoding stdin utf8
  attempt (getContents >>= mapM_ print)
  errorWithoutStackTrace (odd ++ "!")
"#;

/// What GHC prints in a UTF-8 locale.
const HASKELL_OUTPUT: &str = r#"(["n\56553","\233"],"v\56575")
v<stdout>: commitBuffer: invalid argument (invalid character)
café
<stdin>: hGetLine: invalid argument (invalid byte sequence)
"ab\233"
'x'
'y'
<stdin>: hGetContents: invalid argument (invalid byte sequence)
"#;

#[test]
fn haskell_keeps_names_and_refuses_bad_input() {
    let project = Project::new("");
    project.write("main.hs", HASKELL);
    project.build("build -O0 main.hs");
    for locale in ["C", "C.UTF-8"] {
        let ran = feed(&project, Command::new(project.path("main")).current_dir(project.path("")), locale);
        assert_eq!((ran.status, &*ran.stdout, &*ran.stderr), (Some(1), HASKELL_OUTPUT, "main: n\u{FFFD}!\n"));
        assert_eq!(project.read(name(b"n\xE9")), "é".as_bytes());
    }
}

#[test]
fn core_does_the_same() {
    let project = Project::new(
        "main = do { args <- getArgs; print args; getLine >>= putStrLn; \
         catch (getLine >>= print) putStrLn; error (head args ++ \"→\") }",
    );
    let ran = feed(&project, &mut project.command("run main.core"), "C");
    let stdout = "[\"n\\56553\",\"\\233\"]\ncafé\nstandard input: invalid byte sequence\n";
    assert_eq!((ran.status, &*ran.stdout, &*ran.stderr), (Some(1), stdout, "n\u{FFFD}→\n"));
}

#[test]
fn a_path_may_hold_any_bytes() {
    let project = Project::new("");
    let (folder, main, output) = (name(b"-d\xE9 x"), name(b"-d\xE9 x/-m\xE9 n.hs"), name(b"-m\xE9 n"));
    let source = "import Answer\nmain = print answer";
    fs::create_dir(project.path(folder)).unwrap();
    project.write(main, source);
    project.write(name(b"-d\xE9 x/Answer.hs"), "module Answer where answer = 'é'");
    let ran = run(project.command("build -O0 --").arg(main).env("LC_ALL", "C").env("TMPDIR", folder));
    assert_eq!(ran.stderr, "");
    assert_eq!(run(&mut Command::new(project.path(output))).stdout, "'\\233'\n");
    assert_fails(
        run(project.command("dump -O0 -o").arg(project.path(main)).arg("--").arg(main)),
        2,
        "source file",
    );
    assert_eq!(project.read(main), source.as_bytes());
}
