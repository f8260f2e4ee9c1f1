//! Writing results: never half a file, and never over a source.

use crate::failure::Failure;
use crate::interrupt;
use lhc_core::source::SourceMap;
use std::fs::Permissions;
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

/// Writes to standard output. A reader that has left, as in `lhc dump FILE | head`, is no failure.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::System(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Refuses an output that is a folder, lies in a missing one, or is one of `sources` by any name.
pub fn check_target(path: &Path, sources: &SourceMap) -> Result<(), Failure> {
    let identity = |path: &Path| path.metadata().ok().map(|metadata| (metadata.dev(), metadata.ino()));
    let is_source = |target| sources.files().iter().any(|file| identity(file.name.as_ref()) == Some(target));
    // A source's name is kept as text, so one that is not UTF-8 can only be recognised by its look.
    let looks_like_source = || {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_alike = |source: &str| {
            source.contains(char::REPLACEMENT_CHARACTER) && Path::new(source).ends_with(&*name)
        };
        sources.files().iter().any(|file| is_alike(&file.name))
    };
    let why = if path.is_dir() {
        "it is a folder"
    } else if !folder_of(path).is_dir() {
        "its folder does not exist"
    } else if identity(path).is_some_and(|target| is_source(target) || looks_like_source()) {
        "it is a source file of the program"
    } else {
        return Ok(());
    };
    Err(Failure::Call(format!("cannot write {}: {why}; choose another name with -o", path.display())))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether `path` is something like /dev/null, which is to be written to and not replaced.
pub fn is_device(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| !metadata.is_file()) || path.starts_with("/dev/stdout")
}

/// Puts `bytes` at `path` in one step, so that a failure leaves what was there.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = || -> io::Result<()> {
        if is_device(path) {
            return std::fs::write(path, bytes);
        }
        let _signals = interrupt::postpone();
        let mut builder = tempfile::Builder::new();
        let mut file =
            builder.prefix(".lhc").permissions(Permissions::from_mode(0o666)).tempfile_in(folder_of(path))?;
        file.as_file_mut().write_all(bytes)?;
        file.persist(path).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|error| Failure::System(format!("cannot write {}: {error}", path.display())))
}

/// Writes text to the file that `-o` names, or else to standard output.
pub fn deliver(path: Option<&Path>, text: &str, sources: &SourceMap) -> Result<(), Failure> {
    let Some(path) = path else { return print(text) };
    check_target(path, sources)?;
    write_file(path, text.as_bytes())
}
