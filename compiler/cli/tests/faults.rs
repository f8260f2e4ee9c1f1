//! Trouble outside lhc: linkers, disks, the cache, signals, other builds and `ulimit`.

mod support;

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::time::{Duration, Instant};
use support::project::{Project, after_shell, assert_fails};
use support::run;

/// A project with an old output, and folders of its own for tools and temporary files.
struct Workshop(Project);

impl Workshop {
    fn new(source: &str) -> Workshop {
        let project = Project::new(source);
        project.write("main", "old");
        ["tmp", "tools"].into_iter().for_each(|name| fs::create_dir(project.path(name)).unwrap());
        Workshop(project)
    }

    fn command(&self, line: &str) -> Command {
        let mut command = self.0.command(line);
        command.env("TMPDIR", self.0.path("tmp")).stderr(Stdio::piped());
        command
    }

    fn with_linker(&self, line: &str, script: &str) -> Command {
        // Another test's child could inherit a descriptor of ours, and the script would then be busy.
        let path = self.0.path("tools/linker");
        let write = ["-c", "printf '#!/bin/sh\\n%s\\n' \"$1\" > \"$2\"", "sh", script];
        assert!(Command::new("sh").args(write).arg(&path).status().unwrap().success());
        fs::set_permissions(&path, fs::Permissions::from_mode(0o755)).unwrap();
        let mut command = self.command(line);
        command.env("LHC_LINKER", path);
        command
    }

    /// The number that a child writes to `tools/pid`.
    fn await_pid(&self) -> String {
        let pid = || fs::read_to_string(self.0.path("tools/pid")).ok().filter(|pid| pid.ends_with('\n'));
        wait_until(|| pid().is_some());
        let pid = pid().unwrap().trim().into();
        fs::remove_file(self.0.path("tools/pid")).unwrap();
        pid
    }

    #[track_caller]
    fn assert_untouched(&self) {
        assert_eq!(self.0.read("main"), b"old");
        assert_eq!(self.0.list(""), ["main", "main.core", "tmp", "tools"]);
        assert_eq!(self.0.list("tmp"), [""; 0]);
    }
}

#[track_caller]
fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}

fn send(child: &Child, signal: Signal) {
    kill(Pid::from_raw(child.id() as i32), signal).unwrap();
}

#[track_caller]
fn assert_ends_by(mut child: Child, signal: Signal) {
    send(&child, signal);
    assert_eq!(child.wait().unwrap().signal(), Some(signal as i32));
}

fn has_ended(pid: &str) -> bool {
    fs::read_to_string(format!("/proc/{pid}/stat")).map_or(true, |status| status.contains(") Z "))
}

#[test]
fn a_linker_that_fails_is_named() {
    let shop = Workshop::new("main = 1");
    assert_fails(run(shop.command("build main.core").env("PATH", "")), 1, "cannot find the linker `cc`");
    assert_eq!(run(shop.command("run main.core").env("PATH", "")).stdout, "1\n");
    assert_fails(run(shop.command("build main.core").env("LHC_LINKER", "./main")), 1, "Permission denied");
    for (script, message) in [
        ("echo half > \"$2\"; echo out of luck >&2; exit 3", "(exit status: 3):\nout of luck"),
        (": > \"$TMPDIR/litter\"; kill -9 $$", "SIGKILL"),
        ("true", "wrote no executable"),
    ] {
        assert_fails(run(&mut shop.with_linker("build main.core", script)), 1, message);
    }
    shop.assert_untouched();
}

#[test]
fn a_full_disk_is_named_and_leaves_nothing_behind() {
    let shop = Workshop::new("main = [1 .. 3]");
    for (line, message) in [
        ("build main.core", "cannot write temporary files in"),
        ("build main.core --emit=obj -o main", "cannot write main: File too large"),
        ("dump main.core -o main", "cannot write main: File too large"),
    ] {
        assert_fails(run(&mut after_shell("ulimit -f 1", &shop.command(line))), 1, message);
    }
    assert_fails(run(&mut shop.command("build main.core -o /dev/full")), 1, "No space left on device");
    for line in ["dump main.core", "run main.core", "cost main.core", "explain main.core"] {
        let full = File::create("/dev/full").unwrap();
        assert_fails(run(shop.command(line).stdout(full)), 1, "No space left on device");
    }
    shop.assert_untouched();
    assert_eq!(run(shop.command("build main.core").env("TMPDIR", "missing")).status, Some(0));
    assert_eq!(shop.0.list(""), ["main", "main.core", "tmp", "tools"]);
}

/// It has a child and a temporary file, and never ends.
const STUCK_LINKER: &str = ": > \"$TMPDIR/litter\"; sleep 600 & echo $! > tools/pid; wait";

#[test]
fn a_signal_ends_the_linker_and_leaves_nothing_behind() {
    let shop = Workshop::new("main = 1");
    // A shell's background job ignores SIGINT. With a handler here, children get the default again.
    signal_hook::flag::register_conditional_default(Signal::SIGINT as i32, Arc::new(true.into())).unwrap();
    for line in ["build main.core", "bench main.core --no-ghc --json report"] {
        for signal in [Signal::SIGTERM, Signal::SIGINT] {
            let child = shop.with_linker(line, STUCK_LINKER).spawn().unwrap();
            let grandchild = shop.await_pid();
            assert_ends_by(child, signal);
            wait_until(|| has_ended(&grandchild));
            shop.assert_untouched();
        }
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let shop = Workshop::new("main = 1");
    let script = "echo $$ > tools/pid; until test -e tools/go; do sleep 0.01; done; echo new > \"$2\"";
    let mut child = after_shell("trap '' HUP", &shop.with_linker("build main.core", script)).spawn().unwrap();
    shop.await_pid();
    send(&child, Signal::SIGHUP);
    shop.0.write("tools/go", "");
    assert!(child.wait().unwrap().success());
    assert_eq!(shop.0.read("main"), b"new\n");
}

#[test]
fn a_signal_ends_a_program_that_is_being_run_or_measured() {
    let shop = Workshop::new("main = [1 ..]");
    let mut child = shop.command("run main.core").stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    assert_ends_by(child, Signal::SIGTERM);
    let program = "#!/bin/sh\\nsleep 600 & echo $! > tools/pid; wait\\n";
    let linker = format!("printf '{program}' > \"$2\"; chmod +x \"$2\"");
    let child = shop.with_linker("bench main.core --no-ghc -c default", &linker).spawn().unwrap();
    let grandchild = shop.await_pid();
    assert_ends_by(child, Signal::SIGTERM);
    wait_until(|| has_ended(&grandchild));
    shop.assert_untouched();
}

#[test]
fn builds_share_an_output_and_a_cache_whatever_its_state() {
    let project = Project::new("");
    project.write("main.hs", "main = print (6 * 7)");
    let command = |line, cache| {
        let mut command = project.command(line);
        command.env("LHC_CACHE_DIR", project.path(cache)).stdout(Stdio::piped());
        command
    };
    for mut build in [(); 2].map(|()| command("build main.hs -O0", "cache").spawn().unwrap()) {
        assert!(build.wait().unwrap().success());
    }
    assert_eq!(run(&mut Command::new(project.path("main"))).stdout, "42\n");

    let folder = project.path("cache").join(&project.list("cache")[0]);
    let entries = project.list(&folder);
    let prelude = folder.join(entries.iter().find(|name| name.starts_with("Prelude-")).unwrap());
    let whole = project.read(&prelude);
    let draft = File::create(folder.join(".draft-of-a-killed-build")).unwrap();
    draft.set_modified(std::time::UNIX_EPOCH).unwrap();
    project.write(&prelude, &whole[..whole.len() / 2]);
    let is_quiet_success = |ran: support::Ran| (&*ran.stdout, &*ran.stderr) == ("42\n", "");
    assert!(is_quiet_success(run(&mut after_shell("ulimit -f 0", &command("run main.hs -O0", "cache")))));
    assert!(is_quiet_success(run(&mut command("run main.hs -O0", "cache"))));
    assert_eq!((project.list(&folder), project.read(&prelude).len()), (entries, whole.len()));
}

#[test]
fn an_executable_fits_itself_into_a_small_address_space() {
    let project = Project::new("main = getArgs >>= \\[n] -> print (last (reverse [1 .. readInt n]))");
    let mut limited = after_shell("ulimit -v 50000", &project.built());
    assert_eq!(run(limited.arg("50000")).stdout, "1\n");
    let mut limited = after_shell("ulimit -v 50000", &Command::new(project.path("main")));
    assert_fails(run(limited.arg("50000000")), 1, "heap overflow");
    assert_fails(
        run(&mut after_shell("ulimit -v 12000", &Command::new(project.path("main")))),
        1,
        "ulimit -v",
    );
}
